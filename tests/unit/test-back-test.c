/* Lives through invented households, importing their statements, and compares each forecast with
 * what then happened. "-m slow" runs the many seeds whose figures docs/forecast.md gives. */

#include "households.h"
#include "services/figures/outlook.h"
#include "services/history/import.h"
#include "support.h"

#define DAYS_AHEAD 30
#define FIRST_HISTORY_DAYS 90
/* No multiple of a week or a month, so that forecasts start on all kinds of days. */
#define DAYS_BETWEEN 37
#define N_FORECASTS 18
/* The rules were tuned on lower seeds. */
#define FIRST_SEED 7001

/* For any one household. Irregular income keeps some above a half. */
#define WORST_RATIO 0.7

/* Sums of absolute errors, in crowns. */
typedef struct {
  gint64 forecast, standstill;
  int n_days;
} Errors;

static void
import_statement (World *world, const Life *life, int account, TolarDateRange days)
{
  g_autoptr (GString) text =
      g_string_new ("Datum;Částka;Typ transakce;Název protiúčtu;Protiúčet;Zpráva;Zůstatek\n");
  int balance = life_get_balance (life, account, days.from - 1), n_rows = 0;

  for (guint i = 0; i < life->entries->len; i++) {
    const LifeEntry *entry = &g_array_index (life->entries, LifeEntry, i);

    if (entry->account != account || !tolar_date_range_contains (days, entry->date))
      continue;
    balance += entry->crowns;
    n_rows++;
    g_string_append_printf (text, "%s;%d,00;%s;%s;%s;%s;%d,00\n",
                            tolar_date_to_iso (entry->date).text, entry->crowns, entry->type,
                            entry->name, entry->party, entry->message, balance);
  }
  if (n_rows == 0)
    return;

  g_autofree char *path = g_build_filename (world->workspace->dir, "statement.csv", NULL);
  g_autoptr (TolarImport) import = tolar_import_new (path, life_accounts[account], NULL);
  g_autoptr (GPtrArray) imports = g_ptr_array_new ();
  g_assert_true (
      g_file_set_contents_full (path, text->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  g_ptr_array_add (imports, import);
  g_assert_true (tolar_run_imports (world->workspace, imports, FALSE, NULL));
  g_assert_no_error (import->error);
  g_assert_cmpint (import->n_new, ==, n_rows);
}

static void
compare (const Life *life, const TolarForecast *forecast, Errors *errors)
{
  int account = g_str_equal (forecast->account->number, life_accounts[1]);
  int now = life_get_balance (life, account, tolar_date_today ());

  for (int day = 1; day <= DAYS_AHEAD; day++) {
    const TolarPoint *point = &g_array_index (forecast->points, TolarPoint, day);
    int then = life_get_balance (life, account, point->date);

    errors->forecast += ABS (point->amount.minor / 100 - then);
    errors->standstill += ABS (now - then);
    errors->n_days++;
  }
}

static void
live_through (int household, guint32 seed, Errors *errors)
{
  TolarDate first = tolar_date_from_ymd (2023, 1, 1) + (int) (seed * 53 % 365);
  TolarDateRange statement = { first, first + FIRST_HISTORY_DAYS };
  g_autoptr (Life) life =
      life_new (household, seed,
                (TolarDateRange){ first, statement.to + N_FORECASTS * DAYS_BETWEEN + DAYS_AHEAD });
  g_autoptr (World) world = world_new ();

  for (int i = 0; i < N_FORECASTS; i++) {
    pass_days (statement.to - tolar_date_today ());
    for (int account = 0; account < N_LIFE_ACCOUNTS; account++)
      import_statement (world, life, account, statement);

    g_autoptr (TolarOutlook) outlook = tolar_make_outlook (world->workspace, NULL, NULL);
    g_assert_cmpuint (outlook->forecasts->len, ==, outlook->accounts->len);
    for (guint k = 0; k < outlook->forecasts->len; k++)
      compare (life, outlook->forecasts->pdata[k], errors);
    statement = (TolarDateRange){ statement.to + 1, statement.to + DAYS_BETWEEN };
  }
}

static void
test_halves_the_error (void)
{
  guint32 n_seeds = g_test_slow () ? 20 : 2;
  double sum = 0;

  for (int household = 0; household < N_HOUSEHOLDS; household++) {
    Errors errors = { 0 };

    for (guint32 seed = FIRST_SEED; seed < FIRST_SEED + n_seeds; seed++)
      live_through (household, seed, &errors);

    double ratio = (double) errors.forecast / (double) errors.standstill;
    g_test_message ("%s: off by %d, against %d for a balance that stays: %.2f",
                    life_get_name (household), (int) (errors.forecast / errors.n_days),
                    (int) (errors.standstill / errors.n_days), ratio);
    g_assert_cmpfloat (ratio, <=, WORST_RATIO);
    sum += ratio;
  }
  g_test_message ("mean: %.2f", sum / N_HOUSEHOLDS);
  g_assert_cmpfloat (sum / N_HOUSEHOLDS, <=, 0.5);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/forecast/halves-the-error-of-a-balance-that-stays", test_halves_the_error);
  return g_test_run ();
}
