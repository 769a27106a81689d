#include "services/payments/twins.h"

#include <glib/gi18n.h>

#include "core/payments/order-log.h"
#include "services/payments/resemblance.h"
#include "services/payments/sender.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"
#include "store/payments/orders.h"
#include "store/payments/standing-orders.h"

#define DAYS_BACK (2 * 365)
#define STANDING_ORDER_DAYS 7

/* The gravest last. */
typedef enum {
  TWIN_NONE,
  TWIN_DRAFT,
  TWIN_STANDING_ORDER,
  TWIN_PAID,
  TWIN_MAY_HAVE_LEFT,
  TWIN_AT_BANK,
} TwinKind;

typedef struct {
  TwinKind kind;
  gint64 order_id; /* 0 for what is no order */
  TolarDate date;
} Twin;

/* The two gravest from different orders, as an order is not its own twin. */
typedef struct {
  Twin first, second;
} Twins;

struct TolarTwins {
  GHashTable *by_key;
  GPtrArray *standing_orders;
};

static gboolean
is_graver (Twin twin, Twin other)
{
  return twin.kind > other.kind || (twin.kind == other.kind && twin.date > other.date);
}

/* Takes @key. */
static void
add (TolarTwins *twins, char *key, Twin twin)
{
  Twins *known = g_hash_table_lookup (twins->by_key, key);

  if (known == NULL)
    g_hash_table_insert (twins->by_key, g_steal_pointer (&key), known = g_new0 (Twins, 1));
  g_free (key);

  gboolean is_other = known->first.order_id != twin.order_id;
  if (is_graver (twin, known->first)) {
    known->second = is_other ? known->first : known->second;
    known->first = twin;
  } else if (is_other && is_graver (twin, known->second)) {
    known->second = twin;
  }
}

/* A bank that can still be asked may yet contradict the user's "not paid". */
static gboolean
may_be_revived (const TolarOrder *order, GPtrArray *accounts, GPtrArray *connections)
{
  const TolarAccount *account = tolar_accounts_get (accounts, order->account_id);

  return account && tolar_order_awaits_status (
                        order, tolar_connections_get (connections, account->connection_id));
}

static TwinKind
get_kind (const TolarOrder *order)
{
  if (order->state == TOLAR_ORDER_DONE)
    return TWIN_PAID;
  if (order->settled_as == TOLAR_ORDER_CANCELLED || order->is_template)
    return TWIN_NONE;
  if (tolar_order_may_be_at_bank (order))
    return TWIN_AT_BANK;
  if (order->handed_over || order->is_restored || order->has_clashed)
    return TWIN_MAY_HAVE_LEFT;
  return tolar_order_is_draft (order) ? TWIN_DRAFT : TWIN_NONE;
}

static gboolean
add_orders (TolarTwins *twins, TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);
  g_autoptr (GPtrArray) connections = accounts ? tolar_store_list_connections (store, error) : NULL;
  g_autoptr (GPtrArray) orders = connections ? tolar_store_list_orders (store, error) : NULL;

  for (guint i = 0; orders && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    TwinKind kind = get_kind (order);

    if (kind == TWIN_NONE && may_be_revived (order, accounts, connections))
      kind = TWIN_AT_BANK;
    if (kind != TWIN_NONE)
      add (twins, tolar_order_dup_key (order), (Twin){ kind, order->id, order->date });
    for (guint k = 0; order->earlier && k < order->earlier->len; k++) {
      const TolarOrder *version = order->earlier->pdata[k];

      add (twins, tolar_order_dup_key (version),
           (Twin){ TWIN_MAY_HAVE_LEFT, order->id, version->date });
    }
  }
  return orders != NULL;
}

static void
add_amount (TolarTwins *twins, const TolarTransaction *transaction, TolarMoney amount)
{
  amount.minor = transaction->amount.minor < 0 ? -ABS (amount.minor) : ABS (amount.minor);
  add (twins,
       tolar_payment_key (transaction->counterparty_account, amount, transaction->symbols.vs),
       (Twin){ TWIN_PAID, 0, transaction->date });
}

static gboolean
add_history (TolarTwins *twins, TolarStore *store, GPtrArray *orders, GError **error)
{
  g_autoptr (GPtrArray) history =
      tolar_list_resembling (store, orders, tolar_date_today () - DAYS_BACK, error);

  for (guint i = 0; history && i < history->len; i++) {
    const TolarTransaction *transaction = history->pdata[i];

    if (transaction->counterparty_account == NULL && *transaction->symbols.vs == '\0')
      continue;
    add_amount (twins, transaction, transaction->amount);
    if (tolar_money_is_set (transaction->original_amount))
      add_amount (twins, transaction, transaction->original_amount);
  }
  return history != NULL;
}

TolarTwins *
tolar_twins_load (TolarStore *store, GPtrArray *orders, GError **error)
{
  g_autoptr (TolarTwins) twins = g_new0 (TolarTwins, 1);

  twins->by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  twins->standing_orders = tolar_store_list_standing_orders (store, error);
  if (twins->standing_orders == NULL || !add_orders (twins, store, error) ||
      !add_history (twins, store, orders, error))
    return NULL;
  return g_steal_pointer (&twins);
}

void
tolar_twins_free (TolarTwins *twins)
{
  g_hash_table_unref (twins->by_key);
  g_clear_pointer (&twins->standing_orders, g_ptr_array_unref);
  g_free (twins);
}

static Twin
look_up (TolarTwins *twins, const TolarOrder *order, const char *key)
{
  const Twins *known = g_hash_table_lookup (twins->by_key, key);

  if (known == NULL)
    return (Twin){ TWIN_NONE };
  return order->id != 0 && known->first.order_id == order->id ? known->second : known->first;
}

static Twin
find_standing_order (TolarTwins *twins, const TolarOrder *order, const char *key)
{
  for (guint i = 0; i < twins->standing_orders->len; i++) {
    const TolarStandingOrder *standing = twins->standing_orders->pdata[i];
    g_autofree char *own_key = tolar_payment_key (
        standing->counterparty_account,
        tolar_money (-standing->amount.minor, standing->amount.currency), standing->symbols.vs);
    TolarDate due =
        g_str_equal (key, own_key)
            ? tolar_standing_order_get_next (standing, order->date - STANDING_ORDER_DAYS)
            : TOLAR_DATE_NONE;

    if (due != TOLAR_DATE_NONE && due <= order->date + STANDING_ORDER_DAYS)
      return (Twin){ TWIN_STANDING_ORDER, 0, due };
  }
  return (Twin){ TWIN_NONE };
}

static char *
describe (Twin twin)
{
  g_autofree char *day = twin.kind != TWIN_NONE ? tolar_date_display (twin.date) : NULL;
  long long id = twin.order_id;

  switch (twin.kind) {
  case TWIN_AT_BANK:
    /* Translators: an order's number, and a date. */
    return g_strdup_printf (_ ("This may be a duplicate: the bank has, or may have, order %lld "
                               "with the same account, amount and variable symbol, due on %s."),
                            id, day);
  case TWIN_MAY_HAVE_LEFT:
    /* Translators: an order's number, and a date. */
    return g_strdup_printf (
        _ ("This may be a duplicate: order %lld had the same account, amount and variable symbol, "
           "due on %s, and may have been paid another way."),
        id, day);
  case TWIN_PAID:
    /* Translators: a date. */
    return g_strdup_printf (_ ("This may be a duplicate: a payment with the same account, amount "
                               "and variable symbol was made on %s."),
                            day);
  case TWIN_STANDING_ORDER:
    /* Translators: a date. */
    return g_strdup_printf (_ ("This may be a duplicate: a standing order with the same account, "
                               "amount and variable symbol is due on %s."),
                            day);
  case TWIN_DRAFT:
    return g_strdup (_ (
        "This may be a duplicate: another draft has the same payee, amount and variable symbol."));
  default:
    return NULL;
  }
}

char *
tolar_twins_dup_warning (TolarTwins *twins, const TolarOrder *order)
{
  g_autofree char *key = tolar_order_dup_key (order);
  /* Some statements do not name the other party. */
  g_autofree char *nameless =
      tolar_payment_key (NULL, tolar_order_get_flow (order), order->symbols.vs);
  Twin found[] = { look_up (twins, order, key), look_up (twins, order, nameless),
                   find_standing_order (twins, order, key) };
  Twin gravest = { TWIN_NONE };

  for (gsize i = 0; i < G_N_ELEMENTS (found); i++)
    gravest = is_graver (found[i], gravest) ? found[i] : gravest;
  return describe (gravest);
}
