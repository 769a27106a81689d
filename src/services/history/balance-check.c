/* Banks do not say which of the latest transactions their booked balance holds: today's, those up
 * to yesterday, or those up to the last close. Any of these readings may agree. */

#include "services/history/balance-check.h"

#include "core/values/calendar.h"
#include "store/history/accounts.h"
#include "store/history/anchors.h"

/* Sums start this long before the anchor, so that a late booking with an earlier date counts. */
#define LEAD_DAYS 7

static gboolean
compute_bases (TolarStore *store, gint64 account_id, gint64 booked, TolarDate anchor_day,
               gint64 *bases, GError **error)
{
  TolarDate today = tolar_date_today ();
  const TolarDate ends[TOLAR_ANCHOR_BASES] = { today, today - 1,
                                               tolar_banking_day_until (today - 1) };

  for (int i = 0; i < TOLAR_ANCHOR_BASES; i++) {
    gint64 sum;

    if (!tolar_store_sum_booked (store, account_id,
                                 (TolarDateRange){ anchor_day - LEAD_DAYS, ends[i] }, &sum, error))
      return FALSE;
    if (__builtin_sub_overflow (booked, sum, &bases[i]))
      bases[i] = 0;
  }
  return TRUE;
}

static gint64
find_least_difference (const gint64 *before, const gint64 *now)
{
  gint64 least = G_MAXINT64;

  for (int i = 0; i < TOLAR_ANCHOR_BASES; i++) {
    for (int k = 0; k < TOLAR_ANCHOR_BASES; k++) {
      gint64 difference;

      /* Readings are mixed only to find that all is well. */
      if (!__builtin_sub_overflow (now[k], before[i], &difference) && difference != G_MININT64 &&
          (i == k || difference == 0) && ABS (difference) < ABS (least))
        least = difference;
    }
  }
  return least;
}

gboolean
tolar_check_balance (TolarStore *store, gint64 account_id, TolarMoney booked, GError **error)
{
  TolarDate today = tolar_date_today ();
  TolarAnchor anchor;
  gint64 bases[TOLAR_ANCHOR_BASES];

  if (!tolar_store_get_anchor (store, account_id, &anchor, error))
    return FALSE;
  if (anchor.day != TOLAR_DATE_NONE) {
    g_autoptr (GArray) gaps =
        tolar_store_list_gaps (store, account_id, (TolarDateRange){ anchor.day, today - 1 }, error);

    if (gaps == NULL || !compute_bases (store, account_id, booked.minor, anchor.day, bases, error))
      return FALSE;
    anchor.difference = gaps->len == 0 ? find_least_difference (anchor.bases, bases) : 0;
  }
  if (anchor.difference == 0) {
    anchor.day = today;
    if (!compute_bases (store, account_id, booked.minor, today, anchor.bases, error))
      return FALSE;
  }
  return tolar_store_save_anchor (store, account_id, &anchor, error);
}

gboolean
tolar_forget_difference (TolarStore *store, gint64 account_id, GError **error)
{
  return tolar_store_save_anchor (store, account_id, &(TolarAnchor){ 0 }, error);
}
