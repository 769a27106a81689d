#include "services/figures/top-payees.h"

#include "services/figures/natures.h"
#include "services/figures/valuer.h"
#include "services/workspace-private.h"
#include "store/history/categories.h"

typedef struct {
  char *payee;
  TolarFine spent;
  guint count;
} Tally;

typedef struct {
  const TolarValuer *valuer;
  const TolarScope *scope;
  GPtrArray *categories;
  GHashTable *tallies;
} Count;

static void
count_payment (const TolarFlow *flow, gpointer data)
{
  Count *count = data;
  TolarFine fine;

  if (tolar_find_side (count->categories, flow->category_id, flow->is_income) !=
          TOLAR_SIDE_SPENDING ||
      !tolar_scope_has (count->scope,
                        tolar_accounts_get (count->valuer->accounts, flow->account_id)) ||
      !tolar_valuer_convert (count->valuer, flow, &fine))
    return;

  Tally *tally = g_hash_table_lookup (count->tallies, flow->payee);
  if (tally == NULL) {
    tally = g_new0 (Tally, 1);
    tally->payee = g_strdup (flow->payee);
    g_hash_table_insert (count->tallies, tally->payee, tally);
  }
  tally->spent -= fine;
  tally->count += flow->minor < 0;
}

static int
compare_tallies (gconstpointer a, gconstpointer b)
{
  const Tally *first = a, *second = b;

  return first->spent != second->spent ? (first->spent < second->spent ? 1 : -1)
                                       : g_strcmp0 (first->payee, second->payee);
}

static void
free_total (gpointer total)
{
  g_free (((TolarPayeeTotal *) total)->payee);
  g_free (total);
}

GPtrArray *
tolar_list_top_payees (TolarWorkspace *workspace, const TolarScope *scope, TolarDateRange range,
                       const char *currency, guint limit, GError **error)
{
  g_autoptr (GHashTable) tallies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) totals = g_ptr_array_new_with_free_func (free_total);
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  g_autoptr (GPtrArray) categories = tolar_store_list_categories (workspace->store, error);
  g_auto (TolarValuer) valuer = { 0 };

  if (categories == NULL || !tolar_decide_natures (workspace->store, categories, error) ||
      !tolar_valuer_load (&valuer, workspace->store, currency, range, error) ||
      !tolar_store_walk_payments (workspace->store, range, count_payment,
                                  &(Count){ &valuer, scope, categories, tallies }, error))
    return NULL;

  g_autoptr (GList) sorted = g_list_sort (g_hash_table_get_values (tallies), compare_tallies);
  for (GList *link = sorted; link && totals->len < limit; link = link->next) {
    const Tally *tally = link->data;

    if (tally->spent <= 0)
      break;

    TolarPayeeTotal *total =
        g_memdup2 (&(TolarPayeeTotal){ g_strdup (tally->payee), .count = tally->count },
                   sizeof (TolarPayeeTotal));

    g_ptr_array_add (totals, total);
    if (!tolar_fine_round (tally->spent, currency, &total->spending, error))
      return NULL;
  }
  return g_steal_pointer (&totals);
}
