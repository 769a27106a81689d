#include "formats/statements/csv-balances.h"

#include <glib/gi18n.h>
#include <string.h>

/* With more holes than this, the table is a choice of rows rather than a statement. */
#define MAX_BREAKS 100
/* Sums of a file's worth of smaller amounts cannot overflow. */
#define MAX_AMOUNT G_GINT64_CONSTANT (1000000000000)

typedef struct {
  TolarTransaction **items;
  guint n_items;
  TolarDate date;
  gint64 booked, pending; /* what the row moves */
  gint64 balance;
  gboolean has_balance;
} Step;

/* One reading of the table. */
typedef struct {
  GArray *steps; /* oldest first */
  guint n_breaks;
} Reading;

static Step *
get_step (GArray *steps, guint index)
{
  return &g_array_index (steps, Step, index);
}

static Step
make_step (GPtrArray *items, const TolarBalanceRow *row)
{
  Step step = { (TolarTransaction **) items->pdata + row->first_item, row->n_items };
  gboolean is_booked = step.items[0]->status == TOLAR_STATUS_BOOKED;
  gint64 sum = 0;

  for (guint i = 0; i < step.n_items; i++)
    sum += CLAMP (step.items[i]->amount.minor, -MAX_AMOUNT, MAX_AMOUNT);
  step.date = step.items[0]->date;
  step.booked = is_booked ? sum : 0;
  step.pending = sum - step.booked;
  step.balance = row->balance.minor;
  /* Beside a pending row stands an available balance, if any. */
  step.has_balance =
      is_booked && tolar_money_is_set (row->balance) && ABS (step.balance) < G_MAXINT64 / 4;
  return step;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return ((const Step *) a)->date - ((const Step *) b)->date;
}

/* Some tables repeat the day's last balance, or today's, beside each row. Of equal balances with a
 * movement between them, only the later one can be true. */
static void
drop_repeated_balances (GArray *steps)
{
  Step *before = NULL;
  gint64 moved = 0;

  for (guint i = 0; i < steps->len; i++) {
    Step *step = get_step (steps, i);

    moved += step->booked;
    if (!step->has_balance)
      continue;
    if (before && moved != 0 && before->balance == step->balance)
      before->has_balance = FALSE;
    before = step;
    moved = 0;
  }
}

static void
take_out_holds (GArray *steps)
{
  gint64 held = 0;

  for (guint i = 0; i < steps->len; i++) {
    held += get_step (steps, i)->pending;
    if (get_step (steps, i)->has_balance)
      get_step (steps, i)->balance -= held;
  }
}

/* Rows that follow from each other's balances. */
typedef struct {
  guint end;
  gint64 opening, closing;
  gboolean has_balances;
} Run;

static Run
find_run (GArray *steps, guint start, guint limit)
{
  Run run = { start };
  gint64 moved = 0;

  for (guint i = start; i < limit; i++) {
    const Step *step = get_step (steps, i);

    moved += step->booked;
    if (!step->has_balance)
      continue;
    if (run.has_balances && run.opening + moved != step->balance)
      return run;
    run = (Run){ i + 1, step->balance - moved, step->balance, TRUE };
  }
  return (Run){ limit, run.opening, run.opening + moved, run.has_balances };
}

static guint
count_breaks (GArray *steps)
{
  guint count = 0;

  for (guint i = 0; (i = find_run (steps, i, steps->len).end) < steps->len;)
    count++;
  return count;
}

/* The row from @first on that starts from @balance, or @end. */
static guint
find_successor (const Step *day, guint first, guint end, gint64 balance)
{
  while (first < end && day[first].balance - day[first].booked != balance)
    first++;
  return first;
}

static gboolean
chain_from (Step *day, guint length, guint first)
{
  for (guint i = 0, next = first; next < length; i++) {
    Step displaced = day[i];

    day[i] = day[next];
    day[next] = displaced;
    if (i + 1 == length)
      return TRUE;
    next = find_successor (day, i + 1, length, day[i].balance);
  }
  return FALSE;
}

/* For a day whose rows were sorted by something else. It stays as it is unless all of it joins. */
static void
chain_day (Step *day, guint length)
{
  Step trial[64];

  if (length > G_N_ELEMENTS (trial))
    return;
  for (guint i = 0; i < length; i++)
    if (!day[i].has_balance)
      return;
  for (guint first = 0; first < length; first++) {
    memcpy (trial, day, length * sizeof *day);
    if (chain_from (trial, length, first)) {
      memcpy (day, trial, length * sizeof *day);
      return;
    }
  }
}

static void
chain_days (GArray *steps)
{
  for (guint start = 0, end = 0; start < steps->len; start = end) {
    while (end < steps->len && get_step (steps, end)->date == get_step (steps, start)->date)
      end++;
    if (find_run (steps, start, end).end < end)
      chain_day (get_step (steps, start), end - start);
  }
}

/* The ways to read a table, in combination. The lower number wins a tie. */
enum {
  READ_AGAINST_DATES = 1 << 0, /* or against the layout's habit */
  READ_UNSORTED = 1 << 1,      /* the dates are not those of booking */
  READ_WITH_HOLDS = 1 << 2,    /* the balances have pending rows in them */
  READ_SHUFFLED = 1 << 3,
  N_WAYS = 1 << 4
};

static Reading
read_table (GPtrArray *items, GArray *rows, gboolean is_newest_first, int way)
{
  GArray *steps = g_array_sized_new (FALSE, FALSE, sizeof (Step), rows->len);
  gboolean is_backwards = way & READ_AGAINST_DATES ? !is_newest_first : is_newest_first;

  for (guint i = 0; i < rows->len; i++) {
    guint index = is_backwards ? rows->len - 1 - i : i;
    Step step = make_step (items, &g_array_index (rows, TolarBalanceRow, index));

    g_array_append_val (steps, step);
  }
  if (!(way & READ_UNSORTED))
    g_array_sort (steps, compare_days);
  if (way & READ_WITH_HOLDS)
    take_out_holds (steps);
  if (way & READ_SHUFFLED)
    chain_days (steps);
  if (count_breaks (steps) > 0)
    drop_repeated_balances (steps);
  return (Reading){ steps, count_breaks (steps) };
}

static Reading
find_best_reading (GPtrArray *items, GArray *rows, gboolean is_newest_first)
{
  Reading best = read_table (items, rows, is_newest_first, 0);

  for (int way = 1; way < N_WAYS && best.n_breaks > 0; way++) {
    /* Time does not run against the dates. */
    if (way & READ_UNSORTED && way & (READ_AGAINST_DATES | READ_SHUFFLED))
      continue;

    Reading other = read_table (items, rows, is_newest_first, way);
    if (other.n_breaks < best.n_breaks) {
      g_array_unref (best.steps);
      best = other;
    } else {
      g_array_unref (other.steps);
    }
  }
  return best;
}

/* The new statement takes over the end of the period. */
static TolarStatement *
continue_statement (TolarStatementFile *file, TolarStatement *before)
{
  TolarStatement *statement = tolar_statement_file_add (file);

  statement->iban = g_strdup (before->iban);
  statement->number = g_strdup (before->number);
  statement->name = g_strdup (before->name);
  memcpy (statement->bank_code, before->bank_code, sizeof before->bank_code);
  memcpy (statement->currency, before->currency, sizeof before->currency);
  statement->closing = before->closing;
  statement->closing_date = before->closing_date;
  before->closing = (TolarMoney){ 0 };
  before->closing_date = TOLAR_DATE_NONE;
  return statement;
}

static void
fill_balance (const TolarStatement *statement, TolarMoney *balance, gint64 minor)
{
  if (!tolar_money_is_set (*balance))
    *balance = tolar_money (minor, tolar_statement_get_currency (statement));
}

static void
warn_of_break (TolarStatementFile *file, GArray *steps)
{
  guint end = find_run (steps, 0, steps->len).end;
  g_autofree char *from = tolar_date_display (get_step (steps, end - 1)->date);
  g_autofree char *to = tolar_date_display (get_step (steps, end)->date);

  g_ptr_array_add (file->warnings,
                   g_strdup_printf (_ ("The running balances do not join, first between %s and %s. "
                                       "Rows may be missing from the file."),
                                    from, to));
}

static void
deal_out (TolarStatementFile *file, TolarStatement *statement, GArray *steps, gboolean may_split)
{
  for (guint i = 0; i < steps->len;) {
    Run run = find_run (steps, i, steps->len);
    TolarStatement *next = statement;

    for (; i < run.end; i++)
      for (guint item = 0; item < get_step (steps, i)->n_items; item++)
        g_ptr_array_add (statement->batch.items, get_step (steps, i)->items[item]);
    if (i < steps->len && may_split)
      next = continue_statement (file, statement);
    if (run.has_balances)
      fill_balance (statement, &statement->opening, run.opening);
    if (i == steps->len || may_split) {
      if (run.has_balances)
        fill_balance (statement, &statement->closing, run.closing);
      tolar_statement_sort (statement);
    }
    statement = next;
  }
}

void
tolar_follow_balances (TolarStatementFile *file, TolarStatement *statement, GArray *rows,
                       gboolean is_newest_first)
{
  gboolean is_proven = tolar_money_is_set (statement->opening) &&
                       tolar_money_is_set (statement->closing) &&
                       tolar_statement_adds_up (statement);
  Reading reading = find_best_reading (
      statement->batch.items, rows, tolar_statement_is_newest_first (statement, is_newest_first));
  gboolean is_broken = reading.n_breaks > 0 && !is_proven;
  g_autoptr (GArray) steps = reading.steps;
  g_autofree gpointer *items G_GNUC_UNUSED = g_ptr_array_steal (statement->batch.items, NULL);

  if (is_broken)
    warn_of_break (file, steps);
  deal_out (file, statement, steps, is_broken && reading.n_breaks <= MAX_BREAKS);
}
