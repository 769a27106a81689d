#include "services/history/splits.h"

#include <glib/gi18n.h>

#include "services/history/categories.h"
#include "services/workspace-private.h"
#include "store/history/parts.h"
#include "store/history/transactions.h"

static gboolean
fail_excess (TolarMoney whole, GError **error)
{
  g_autofree char *amount = tolar_money_display (tolar_money (ABS (whole.minor), whole.currency));

  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The parts exceed the amount of %s."), amount);
}

/* Takes the part from *@left, which has no sign. */
static gboolean
read_part (TolarWorkspace *workspace, TolarTypedPart typed, TolarMoney whole, gint64 *left,
           TolarPart *out_part, GError **error)
{
  TolarMoney amount;

  if (!tolar_money_parse_typed (typed.amount, whole.currency, &amount, error))
    return FALSE;
  if (amount.minor <= 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Give each part without a sign, and above zero."));
  if (amount.minor > *left)
    return fail_excess (whole, error);
  *left -= amount.minor;
  out_part->minor = whole.minor < 0 ? -amount.minor : amount.minor;
  out_part->category_id = tolar_ensure_category (workspace, typed.category, error);
  return out_part->category_id != 0;
}

gboolean
tolar_split (TolarWorkspace *workspace, gint64 id, const TolarTypedPart *parts, guint n_parts,
             GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (TolarTransaction) whole =
      unit ? tolar_store_get_list_row (workspace->store, id, error) : NULL;
  g_autoptr (GArray) read = g_array_new (FALSE, FALSE, sizeof (TolarPart));

  if (whole == NULL)
    return FALSE;

  gint64 left = ABS (whole->amount.minor);
  for (guint i = 0; i < n_parts; i++) {
    TolarPart part = { 0 };

    if (!read_part (workspace, parts[i], whole->amount, &left, &part, error))
      return FALSE;
    g_array_append_val (read, part);
  }
  return tolar_store_save_parts (workspace->store, id, read, error) &&
         tolar_unit_commit (unit, error);
}
