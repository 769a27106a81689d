#pragma once

#include <glib.h>

/* Fio's XML answer: to an upload, or to any request during an outage. Owns its strings; NULL is
 * absent. */
typedef struct {
  char *status;
  char *code;
  char *batch;
  char *messages; /* all but those that say "ok" */
} TolarFioAnswer;

/* Empty for a body that is not XML. */
TolarFioAnswer tolar_fio_answer_read (GBytes *body);
void tolar_fio_answer_clear (TolarFioAnswer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarFioAnswer, tolar_fio_answer_clear)

/* TRUE if the fault is the bank's, and not the request's. */
gboolean tolar_fio_answer_is_outage (const TolarFioAnswer *answer);
