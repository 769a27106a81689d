#include "core/history/findings.h"

#include <glib/gi18n.h>

const char *
tolar_finding_get_id (TolarFindingKind kind)
{
  static const char *const ids[] = { "gap", "mismatch", "stale" };

  return ids[kind];
}

char *
tolar_finding_dup_text (const TolarAccount *account, const TolarFinding *finding)
{
  g_autofree char *name = tolar_account_dup_label (account);
  g_autofree char *from = tolar_date_display (finding->days.from),
                  *to = tolar_date_display (finding->days.to);

  if (finding->kind == TOLAR_FINDING_STALE)
    /* Translators: an account and a day. */
    return g_strdup_printf (_ ("Nothing is known of %s from %s on."), name, from);
  if (!tolar_money_is_set (finding->amount))
    /* Translators: an account and two days. */
    return g_strdup_printf (_ ("A statement of %s seems to be missing, from %s to %s."), name, from,
                            to);

  g_autofree char *amount = tolar_money_display_signed (finding->amount);
  if (finding->kind == TOLAR_FINDING_GAP)
    /* Translators: an account, two days and an amount. */
    return g_strdup_printf (
        _ ("The history of %s is missing from %s to %s, when its balance moved by %s."), name, from,
        to, amount);
  if (finding->is_from_sync)
    return g_strdup_printf (
        _ ("Since %s, the bank’s balance of %s differs from the stored transactions by %s."), from,
        name, amount);
  /* Translators: two days, an account and an amount. */
  return g_strdup_printf (
      _ ("Between %s and %s, the balance of %s differs from its transactions by %s."), from, to,
      name, amount);
}

TolarMoney
tolar_account_get_difference (const TolarAccount *account)
{
  TolarMoney sum = tolar_money (0, account->currency);

  for (guint i = 0; i < account->findings->len; i++) {
    const TolarFinding *finding = &g_array_index (account->findings, TolarFinding, i);

    if (finding->kind == TOLAR_FINDING_MISMATCH && finding->is_from_sync)
      tolar_money_add (&sum, finding->amount, NULL);
  }
  return sum.minor != 0 ? sum : (TolarMoney){ 0 };
}

char *
tolar_account_dup_agreement (const TolarAccount *account)
{
  if (account->agrees_until == TOLAR_DATE_NONE)
    return NULL;

  g_autofree char *name = tolar_account_dup_label (account);
  g_autofree char *day = tolar_date_display (account->agrees_until);
  /* Translators: an account and a day. */
  return g_strdup_printf (_ ("%s agrees with the bank up to %s."), name, day);
}

static GPtrArray *
list_texts (GPtrArray *accounts, const TolarScope *scope, TolarDateRange range, gboolean with_stale)
{
  GPtrArray *caveats = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    for (guint k = 0; tolar_scope_has (scope, account) && k < account->findings->len; k++) {
      const TolarFinding *finding = &g_array_index (account->findings, TolarFinding, k);

      if (finding->days.from <= range.to && finding->days.to >= range.from &&
          (with_stale || finding->kind != TOLAR_FINDING_STALE))
        g_ptr_array_add (caveats, tolar_finding_dup_text (account, finding));
    }
  }
  return caveats;
}

GPtrArray *
tolar_list_faults (GPtrArray *accounts)
{
  return list_texts (accounts, NULL, TOLAR_ALL_DAYS, FALSE);
}

GPtrArray *
tolar_list_caveats (GPtrArray *accounts, const TolarScope *scope, TolarDateRange range)
{
  return list_texts (accounts, scope, range, TRUE);
}
