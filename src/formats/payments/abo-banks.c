#include "formats/payments/abo-banks.h"

#define NO_CODES "000000000000"

static const TolarAboBank common = { 0, 14, NO_CODES };

static const TolarAboBank banks[] = {
  /* Komerční banka. A guess: these are the rules of its Slovak branch. */
  { 100, 14, NO_CODES, .numbers_last_a_day = TRUE, .max_orders = 99999 },
  /* ČSOB */
  { 300, 14, NO_CODES, .takes_names = TRUE, .takes_instant = TRUE },
  /* Česká spořitelna. The limit is that of Business 24; George takes fewer. */
  { 800, 12, NO_CODES, .bar_starts_note = TRUE, .max_orders = 1000 },
  /* Fio banka */
  { 2010, 15, "" },
  /* Raiffeisenbank */
  { 5500, 12, "111111222222", .file_number = "111111" },
};

const TolarAboBank *
tolar_abo_bank_find (guint code)
{
  for (gsize i = 0; i < G_N_ELEMENTS (banks); i++)
    if (banks[i].code == code)
      return &banks[i];
  return &common;
}
