/* Anchors that agree form a run. Between two runs something is missing or wrong. */

#include "core/history/proof.h"

#include "core/history/anchor.h"
#include "core/values/calendar.h"

#define MAX_STRAYS 200
#define MIN_SILENT_DAYS 14

typedef struct {
  const TolarAnchor *first, *last;
  TolarOffsets offsets; /* those that all its anchors allow */
  guint n_from_bank;
} Run;

typedef struct {
  TolarAccount *account;
  const TolarEvidence *evidence;
  GArray *anchors, *runs, *holes;
  TolarDate today, told_until;
} Proof;

static gboolean
agrees (const Run *run, const TolarAnchor *anchor)
{
  return tolar_offsets_intersect (&run->offsets, &anchor->offsets).count > 0;
}

/* The index of the next anchor that goes on with @run, or 0. */
static guint
find_next (const Proof *proof, const Run *run, guint start)
{
  for (guint i = start; i < MIN (proof->anchors->len, start + MAX_STRAYS); i++) {
    const TolarAnchor *anchor = &g_array_index (proof->anchors, TolarAnchor, i);

    if (agrees (run, anchor))
      return i;
    if (!tolar_anchor_may_stray (anchor, proof->evidence))
      break;
  }
  return 0;
}

static void
list_runs (Proof *proof)
{
  for (guint i = 0; i < proof->anchors->len; i++) {
    const TolarAnchor *first = &g_array_index (proof->anchors, TolarAnchor, i);
    Run run = { first, first, first->offsets, first->kind != TOLAR_ANCHOR_STATED };

    for (guint next; (next = find_next (proof, &run, i + 1)) != 0; i = next) {
      run.last = &g_array_index (proof->anchors, TolarAnchor, next);
      run.offsets = tolar_offsets_intersect (&run.last->offsets, &run.offsets);
      run.n_from_bank += run.last->kind != TOLAR_ANCHOR_STATED;
    }
    g_array_append_val (proof->runs, run);
  }
}

static gint64
subtract (guint64 value, guint64 other)
{
  return MAX ((gint64) (value - other), -G_MAXINT64);
}

/* Two readings are compared in the same way each, whichever explains the most. */
static gint64
find_missing (const Run *before, const Run *after)
{
  gint64 least = subtract (after->offsets.values[0], before->offsets.values[0]);

  if (before->last->kind != TOLAR_ANCHOR_READING || after->first->kind != TOLAR_ANCHOR_READING)
    return least;
  for (int i = 0; i < TOLAR_N_BASES; i++) {
    guint64 old = before->last->offsets.values[i], new = after->first->offsets.values[i];

    if (tolar_offsets_have (&before->offsets, old) && tolar_offsets_have (&after->offsets, new) &&
        ABS (subtract (new, old)) < ABS (least))
      least = subtract (new, old);
  }
  return least;
}

static TolarDateRange
get_days_between (const TolarAnchor *before, const TolarAnchor *after)
{
  gboolean ends_its_day =
      before->kind == TOLAR_ANCHOR_CLOSING || before->kind == TOLAR_ANCHOR_STATED;

  return (TolarDateRange){ before->day + ends_its_day,
                           after->day - (after->kind == TOLAR_ANCHOR_OPENING) };
}

static void
widen (TolarDateRange *range, TolarDateRange days, TolarDateRange limits)
{
  days = (TolarDateRange){ MAX (days.from, limits.from), MIN (days.to, limits.to) };
  if (days.from > days.to)
    return;
  range->from = range->from > range->to ? days.from : MIN (range->from, days.from);
  range->to = MAX (range->to, days.to);
}

/* From the first of @days of which no source tells to the last; empty if there is none. */
static TolarDateRange
find_untold (const Proof *proof, TolarDateRange days)
{
  TolarDateRange untold = { 1, 0 };

  if (proof->account->is_kept_by_hand)
    return untold;
  for (guint i = 0; i < proof->holes->len; i++)
    widen (&untold, g_array_index (proof->holes, TolarHole, i).days, days);
  widen (&untold, (TolarDateRange){ proof->told_until + 1, days.to }, days);
  return untold;
}

static TolarFinding
describe_break (const Proof *proof, const Run *before, const Run *after)
{
  TolarFinding finding = { TOLAR_FINDING_MISMATCH, get_days_between (before->last, after->first),
                           tolar_money (find_missing (before, after), proof->account->currency),
                           after->first->kind == TOLAR_ANCHOR_READING };
  TolarDateRange untold = find_untold (proof, finding.days);

  if (finding.days.from > finding.days.to) {
    finding.days = (TolarDateRange){ before->last->day, after->first->day };
  } else if (untold.from <= untold.to) {
    finding.kind = TOLAR_FINDING_GAP;
    finding.days = untold;
  }
  return finding;
}

static void
add_finding (const Proof *proof, TolarFinding finding)
{
  for (guint i = 0; i < proof->evidence->dismissed->len; i++) {
    TolarDayAmount dismissed = g_array_index (proof->evidence->dismissed, TolarDayAmount, i);

    if (dismissed.day == finding.days.from && dismissed.amount == finding.amount.minor &&
        finding.kind != TOLAR_FINDING_STALE)
      return;
  }
  g_array_append_val (proof->account->findings, finding);
}

/* The worth of a fund, or a debt of which the user notes only the balance, moves by itself. */
static gboolean
moves_by_itself (const TolarAccount *account)
{
  return account->is_kept_by_hand && (account->type == TOLAR_ACCOUNT_INVESTMENT ||
                                      tolar_course_count_days (account->course) == 0);
}

static void
follow_runs (const Proof *proof)
{
  TolarAccount *account = proof->account;
  const Run *runs = (const Run *) proof->runs->data;

  if (proof->runs->len == 0 && account->is_kept_by_hand)
    tolar_course_set_offset (account->course, TOLAR_DATE_NONE, 0);
  for (guint i = 0; i < proof->runs->len; i++) {
    TolarDate start = runs[i].first->day;

    if (i > 0 && !moves_by_itself (account)) {
      TolarFinding finding = describe_break (proof, &runs[i - 1], &runs[i]);

      if (finding.kind == TOLAR_FINDING_GAP)
        start = MIN (start, finding.days.to + 1);
      add_finding (proof, finding);
    }
    tolar_course_set_offset (account->course, start, runs[i].offsets.values[0]);
  }
}

/* Files that state no period leave a hole wherever the account was quiet. */
static gboolean
is_too_silent (const Proof *proof, TolarDateRange days)
{
  TolarDateRange span = tolar_course_get_span (proof->account->course, proof->today);
  gint64 length = days.to - days.from + 1, others = MAX (span.to - span.from - length, 1);
  gint64 n_spells = MAX ((gint64) tolar_course_count_days (proof->account->course) - 2, 0);
  TolarDate next_month = tolar_date_add_months (tolar_date_get_month_start (days.from - 1), 2);
  gboolean has_whole_month = next_month != TOLAR_DATE_NONE && next_month - 1 <= days.to;

  /* In lengths of the usual spell between two days with transactions. */
  return length >= MIN_SILENT_DAYS && length * n_spells > (has_whole_month ? 2 : 8) * others;
}

/* Between two anchors a hole is already either proven empty, or found. */
static void
find_unmeasured_gaps (const Proof *proof)
{
  const TolarAnchor *anchors = (const TolarAnchor *) proof->anchors->data;

  for (guint i = 0; i < proof->holes->len; i++) {
    TolarHole hole = g_array_index (proof->holes, TolarHole, i);

    if (proof->anchors->len > 0 && anchors[0].day < hole.days.from &&
        anchors[proof->anchors->len - 1].day > hole.days.to)
      continue;
    if (hole.is_certain ? tolar_banking_day_from (hole.days.from) <= hole.days.to
                        : is_too_silent (proof, hole.days))
      add_finding (proof, (TolarFinding){ TOLAR_FINDING_GAP, hole.days });
  }
}

/* The bank's own figure, unless something has been learnt since. */
static const TolarReading *
find_standing_reading (const Proof *proof, TolarDate day)
{
  GArray *readings = proof->evidence->readings;
  const TolarCourse *course = proof->account->course;
  const TolarReading *last =
      readings->len > 0 ? &g_array_index (readings, TolarReading, readings->len - 1) : NULL;

  if (last == NULL || last->day < day || !tolar_money_is_set (last->booked))
    return NULL;

  guint64 recent = tolar_course_get_sum (course, last->day) -
                   tolar_course_get_sum (course, last->day - TOLAR_BASE_DAYS - 1);
  return !last->has_bases || last->bases[0] + recent == (guint64) last->booked.minor ? last : NULL;
}

/* The latest day at whose end the bank's figure holds. */
static TolarDate
find_reading_date (const TolarCourse *course, const TolarReading *reading)
{
  guint64 offset =
      tolar_course_get_closing (course, reading->day) - tolar_course_get_sum (course, reading->day);

  for (int i = 0; i < TOLAR_N_BASES; i++) {
    TolarDate end = tolar_reading_get_end (reading->day, i);

    if (offset + tolar_course_get_sum (course, end) == (guint64) reading->booked.minor)
      return end;
  }
  return reading->day;
}

static void
set_balance (const Proof *proof)
{
  TolarAccount *account = proof->account;
  TolarDate anchored = TOLAR_DATE_NONE;

  if (proof->runs->len > 0)
    anchored = g_array_index (proof->runs, Run, proof->runs->len - 1).last->day;

  TolarDate moved = tolar_course_get_span (account->course, proof->today).to;
  TolarDate day = MAX (MAX (anchored, moved), proof->told_until);
  if (!tolar_course_is_known (account->course))
    return;
  if (day == TOLAR_DATE_NONE)
    day = proof->today;

  const TolarReading *reading = find_standing_reading (proof, day);
  account->balance_date =
      MIN (reading ? find_reading_date (account->course, reading) : day, proof->today);
  account->balance.booked =
      reading ? reading->booked
              : tolar_money (tolar_course_get_closing (account->course, day), account->currency);
  if (account->balance.read_at == 0 ||
      account->balance_date > tolar_date_from_time (account->balance.read_at))
    account->balance = (TolarBalance){ .booked = account->balance.booked,
                                       .read_at = tolar_date_to_noon (account->balance_date) };
}

static int
compare_findings (gconstpointer a, gconstpointer b)
{
  return ((const TolarFinding *) a)->days.from - ((const TolarFinding *) b)->days.from;
}

static void
sum_up (const Proof *proof)
{
  TolarAccount *account = proof->account;
  const Run *last =
      proof->runs->len ? &g_array_index (proof->runs, Run, proof->runs->len - 1) : NULL;

  g_array_sort (account->findings, compare_findings);
  if (account->findings->len == 0 && last && last->n_from_bank > 1)
    account->agrees_until = MIN (last->last->day, proof->today);

  account->known_until = MIN (proof->told_until, proof->today);
  if (account->is_kept_by_hand)
    account->known_until = proof->today;
  if (!account->is_closed && account->known_until != TOLAR_DATE_NONE &&
      account->known_until < proof->today - TOLAR_FRESH_DAYS)
    add_finding (proof,
                 (TolarFinding){ TOLAR_FINDING_STALE, { account->known_until + 1, proof->today } });
}

void
tolar_account_prove (TolarAccount *account, const TolarEvidence *evidence)
{
  g_return_if_fail (account->course != NULL && account->findings == NULL);

  TolarDate told_until;
  g_autoptr (GArray) anchors = tolar_list_anchors (evidence, account->course);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
  g_autoptr (GArray) holes = tolar_evidence_list_holes (evidence, &told_until);
  Proof proof = { account, evidence, anchors, runs, holes, tolar_date_today (), told_until };

  account->findings = g_array_new (FALSE, FALSE, sizeof (TolarFinding));
  list_runs (&proof);
  follow_runs (&proof);
  find_unmeasured_gaps (&proof);
  set_balance (&proof);
  sum_up (&proof);
}
