#pragma once

/* Where the banks' forms of the ABO batch differ. */

#include <glib.h>

/* The characters in one part of a message. */
#define TOLAR_ABO_PART_LENGTH 35

typedef struct {
  guint16 code;
  int amount_digits;
  const char *security_codes;  /* the end of the first line */
  const char *file_number;     /* a fixed one; NULL where files are counted */
  gboolean numbers_last_a_day; /* no file number may come twice in a day */
  gboolean bar_starts_note;    /* what follows "|" is the payer's note, not a part of the message */
  gboolean takes_names;        /* "NP:" */
  gboolean takes_instant;
  guint max_orders; /* 0 if no limit is known */
} TolarAboBank;

/* The common form, for a bank that is not known to differ. */
const TolarAboBank *tolar_abo_bank_find (guint code);
