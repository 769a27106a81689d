#pragma once

#include "core/history/column.h"

/* Where a statement's table starts, and what its columns hold. */
typedef struct {
  char *id; /* a group of csv-layouts.ini; NULL if the columns are a guess */
  char *title;
  char *bank_code;
  gboolean is_day_first, is_undated_pending, is_fee_extra, is_newest_first;
  int statement_column; /* tells statements apart where each row repeats its own; else -1 */
  char separator;
  int first_line;      /* no row of the table starts before it */
  GPtrArray *preamble; /* the rows above the headings, each a GStrv */
  GPtrArray *sample;   /* the headings, which may be empty, and some rows, each a GStrv */
  GByteArray *columns;
} TolarCsvLayout;

TolarCsvLayout *tolar_csv_layout_find (const char *text, GError **error);
void tolar_csv_layout_free (TolarCsvLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarCsvLayout, tolar_csv_layout_free)

gboolean tolar_columns_suffice (const GByteArray *columns);
