#include "core/history/filter.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/values/text.h"

TolarFilter
tolar_filter_copy (const TolarFilter *filter)
{
  TolarFilter copy = *filter;

  copy.search = g_strdup (filter->search);
  copy.payee = g_strdup (filter->payee);
  return copy;
}

void
tolar_filter_clear (TolarFilter *filter)
{
  g_free (filter->payee);
  g_free (filter->search);
  *filter = (TolarFilter){ 0 };
}

gboolean
tolar_filter_keeps_days_whole (const TolarFilter *filter)
{
  return tolar_text_is_empty (filter->search) && filter->direction == TOLAR_DIRECTION_ANY &&
         !filter->has_min && !filter->has_max && !filter->has_kind && !filter->has_category &&
         !filter->skips_transfers && filter->payee == NULL &&
         (!filter->has_status || filter->status == TOLAR_STATUS_BOOKED);
}

gboolean
tolar_filter_parse_amount (const char *text, gint64 *out_thousandths, GError **error)
{
  TolarMoney limit;

  /* Any currency with three decimals would do. */
  if (!tolar_money_parse_typed (text, "KWD", &limit, NULL))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an amount."), text);
  *out_thousandths = ABS (limit.minor);
  return TRUE;
}

TolarSelection *
tolar_selection_new (void)
{
  TolarSelection *selection = g_new0 (TolarSelection, 1);

  selection->ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  selection->totals = g_array_new (FALSE, FALSE, sizeof (TolarTotal));
  return selection;
}

static TolarTotal *
ensure_total (GArray *totals, const char *currency)
{
  for (guint i = 0; i < totals->len; i++)
    if (g_str_equal (g_array_index (totals, TolarTotal, i).income.currency, currency))
      return &g_array_index (totals, TolarTotal, i);

  TolarTotal total = { tolar_money (0, currency), tolar_money (0, currency) };
  g_array_append_val (totals, total);
  return &g_array_index (totals, TolarTotal, totals->len - 1);
}

gboolean
tolar_selection_add (TolarSelection *selection, gint64 id, TolarMoney amount, GError **error)
{
  TolarTotal *total = ensure_total (selection->totals, amount.currency);

  g_array_append_val (selection->ids, id);
  return tolar_money_add (amount.minor < 0 ? &total->spending : &total->income, amount, error);
}

void
tolar_selection_free (TolarSelection *selection)
{
  if (selection == NULL)
    return;
  g_array_unref (selection->ids);
  g_array_unref (selection->totals);
  tolar_filter_clear (&selection->filter);
  g_free (selection);
}
