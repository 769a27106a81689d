#include "services/payments/review.h"

#include <glib/gi18n.h>

#include "banks/session.h"
#include "core/payments/order-log.h"
#include "core/values/iso-codes.h"
#include "formats/payments/abo.h"
#include "formats/payments/spayd.h"
#include "services/payments/payees.h"
#include "services/payments/sender.h"
#include "services/payments/twins.h"
#include "services/workspace-private.h"
#include "store/connections/connections.h"
#include "store/figures/rates.h"
#include "store/history/accounts.h"
#include "store/payments/orders.h"

typedef struct {
  TolarWorkspace *workspace;
  TolarReviewFlags flags;
  GPtrArray *accounts; /* their balances fall with each order */
  GPtrArray *connections;
  GHashTable *drawn_on; /* the accounts whose balances have */
  TolarTwins *twins;
  TolarPayees *payees;
} Reviewer;

const char *
tolar_warning_get_id (TolarWarning warning)
{
  static const char *const ids[TOLAR_N_WARNINGS] = { "duplicate", "handed-over", "new-account",
                                                     "restored",  "funds",       "address",
                                                     "format" };

  return ids[warning];
}

void
tolar_reviewed_free (TolarReviewed *reviewed)
{
  if (reviewed == NULL)
    return;
  tolar_order_free (reviewed->order);
  for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++)
    g_free (reviewed->warnings[warning]);
  tolar_parcel_clear (&reviewed->parcel);
  g_clear_error (&reviewed->obstacle);
  g_free (reviewed);
}

guint
tolar_reviewed_get_warnings (const TolarReviewed *reviewed)
{
  guint bits = 0;

  for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++)
    bits |= reviewed->warnings[warning] ? 1U << warning : 0;
  return bits;
}

gboolean
tolar_order_is_at_bank (const TolarOrder *order)
{
  return order->state == TOLAR_ORDER_ACCEPTED || order->state == TOLAR_ORDER_DONE;
}

static char *
warn_of_handing_over (const TolarOrder *order)
{
  g_autofree char *day = order->handed_over ? tolar_date_display (order->handed_over) : NULL;

  /* Translators: a date. */
  return day ? g_strdup_printf (_ ("It was handed over as a file or a QR code on %s, and may have "
                                   "been paid that way."),
                                day)
             : NULL;
}

static char *
warn_of_account (TolarPayees *payees, const TolarOrder *order)
{
  const TolarOrder *last = tolar_payees_find_other_account (payees, order);

  /* Translators: a payee's name, and an account number. */
  return last ? g_strdup_printf (_ ("The account of %s has changed: you last paid to %s. Check it "
                                    "with them by a way you trust."),
                                 order->name, last->to)
              : NULL;
}

static char *
warn_of_address (const TolarOrder *order)
{
  if (!tolar_order_kind_is_cross_border (order->kind) || tolar_order_has_address (order))
    return NULL;

  g_autofree char *country = g_strndup (tolar_text_or (order->to, ""), 2);
  if (order->kind == TOLAR_ORDER_SEPA && tolar_country_is_in_eea (country))
    return NULL;
  return g_strdup (_ ("This payment needs the payee’s town and country, or a bank may return it. "
                      "Without them no address is sent."));
}

static char *
warn_of_format (TolarReviewFlags flags, const TolarOrder *order, const TolarAccount *account)
{
  if (flags & TOLAR_REVIEW_FOR_CODE)
    return tolar_spayd_dup_warning (order->name, order->message);
  if ((flags & TOLAR_REVIEW_FOR_ABO) && account)
    return tolar_abo_dup_warning (order, account);
  return NULL;
}

/* In the account's currency; unset for a direct debit, or without a rate. */
static TolarMoney
get_cost (Reviewer *reviewer, const TolarOrder *order, const TolarAccount *account)
{
  TolarDate today = tolar_date_today ();
  TolarMoney cost = { 0 };
  TolarFine fine;

  if (order->kind == TOLAR_ORDER_DIRECT_DEBIT)
    return cost;
  if (g_str_equal (order->amount.currency, account->currency))
    return order->amount;

  g_autoptr (GArray) rates = tolar_store_list_rates (
      reviewer->workspace->store, order->amount.currency, (TolarDateRange){ today, today }, NULL);
  if (rates && tolar_convert (rates, order->amount, today, account->currency, &fine))
    tolar_fine_round (fine, account->currency, &cost, NULL);
  return cost;
}

static void
warn_of_funds (Reviewer *reviewer, TolarReviewed *reviewed, TolarAccount *account)
{
  TolarMoney left = tolar_account_get_funds (account),
             cost = get_cost (reviewer, reviewed->order, account);

  if (!tolar_money_is_set (left) || !tolar_money_is_set (cost))
    return;
  if (cost.minor > left.minor) {
    g_autofree char *amount = tolar_money_display (left);

    if (g_hash_table_contains (reviewer->drawn_on, account))
      /* Translators: an amount. */
      reviewed->warnings[TOLAR_WARNING_FUNDS] = g_strdup_printf (
          _ ("The balance does not cover it: the orders before it leave %s."), amount);
    else
      /* Translators: an amount. */
      reviewed->warnings[TOLAR_WARNING_FUNDS] =
          g_strdup_printf (_ ("The balance does not cover it: the account has %s."), amount);
  }
  if ((reviewer->flags & TOLAR_REVIEW_OFFERED) && tolar_reviewed_get_warnings (reviewed) != 0)
    return;
  tolar_money_add (&left, tolar_money (-cost.minor, cost.currency), NULL);
  account->balance.available = left;
  g_hash_table_add (reviewer->drawn_on, account);
}

static void
add_warnings (Reviewer *reviewer, TolarReviewed *reviewed, TolarAccount *account)
{
  const TolarOrder *order = reviewed->order;

  reviewed->warnings[TOLAR_WARNING_DUPLICATE] = tolar_twins_dup_warning (reviewer->twins, order);
  reviewed->warnings[TOLAR_WARNING_HANDED_OVER] = warn_of_handing_over (order);
  reviewed->warnings[TOLAR_WARNING_NEW_ACCOUNT] = warn_of_account (reviewer->payees, order);
  reviewed->warnings[TOLAR_WARNING_ADDRESS] = warn_of_address (order);
  reviewed->warnings[TOLAR_WARNING_FORMAT] = warn_of_format (reviewer->flags, order, account);
  if (order->is_restored)
    reviewed->warnings[TOLAR_WARNING_RESTORED] =
        g_strdup (_ ("It comes from a backup, and may have been paid since."));
  if (account != NULL)
    warn_of_funds (reviewer, reviewed, account);
}

static void
pack (Reviewer *reviewer, TolarReviewed *reviewed, const TolarAccount *account)
{
  TolarConnection *connection =
      account ? tolar_connections_get (reviewer->connections, account->connection_id) : NULL;

  if (!tolar_check_sender (connection, account, reviewed->order->kind, &reviewed->obstacle))
    return;

  g_autoptr (TolarSession) session = tolar_session_new (tolar_bank_find (connection->bank),
                                                        connection, reviewer->workspace->dir, NULL);
  if (tolar_pack_order (session, account, reviewed->order, NULL, &reviewed->parcel,
                        &reviewed->obstacle))
    reviewed->connection_id = connection->id;
}

static TolarTwins *
load_twins (TolarStore *store, GPtrArray *orders, GError **error)
{
  g_autoptr (GPtrArray) leaving = g_ptr_array_new ();

  for (guint i = 0; i < orders->len; i++)
    if (tolar_order_can_leave (orders->pdata[i]))
      g_ptr_array_add (leaving, orders->pdata[i]);
  return tolar_twins_load (store, leaving, error);
}

GPtrArray *
tolar_review (TolarWorkspace *workspace, GPtrArray *orders, TolarReviewFlags flags, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (workspace->store, error);
  g_autoptr (GPtrArray) connections =
      accounts ? tolar_store_list_connections (workspace->store, error) : NULL;
  g_autoptr (TolarTwins) twins = connections ? load_twins (workspace->store, orders, error) : NULL;
  g_autoptr (TolarPayees) payees = twins ? tolar_payees_load (workspace, error) : NULL;
  g_autoptr (GHashTable) drawn_on = g_hash_table_new (NULL, NULL);
  Reviewer reviewer = { workspace, flags, accounts, connections, drawn_on, twins, payees };

  if (payees == NULL)
    return NULL;

  GPtrArray *review = g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_reviewed_free);
  for (guint i = 0; i < orders->len; i++) {
    TolarReviewed *reviewed = g_new0 (TolarReviewed, 1);

    reviewed->order = tolar_order_copy (orders->pdata[i]);
    g_ptr_array_add (review, reviewed);

    TolarAccount *account = tolar_accounts_get (accounts, reviewed->order->account_id);
    if (tolar_order_can_leave (reviewed->order))
      add_warnings (&reviewer, reviewed, account);
    if ((flags & TOLAR_REVIEW_SENDING) && !tolar_order_is_at_bank (reviewed->order))
      pack (&reviewer, reviewed, account);
  }
  return review;
}

/* A restore can put another log of the same length in its place. */
static gboolean
has_moved (const TolarOrder *order, const TolarOrder *seen)
{
  return order->n_events != seen->n_events || order->state != seen->state ||
         order->is_restored != seen->is_restored || order->handed_over != seen->handed_over ||
         order->is_deleted != seen->is_deleted ||
         tolar_order_count_doubts (order) != tolar_order_count_doubts (seen);
}

TolarOrder *
tolar_reviewed_reload (TolarWorkspace *workspace, const TolarReviewed *reviewed, GError **error)
{
  const TolarOrder *seen = reviewed->order;
  g_autoptr (TolarOrder) order = tolar_store_get_order (workspace->store, seen->id, error);

  if (order == NULL)
    return NULL;

  gboolean is_same =
      g_str_equal (order->reference, seen->reference) && tolar_order_has_same_content (order, seen);
  if (is_same && (!has_moved (order, seen) || tolar_order_is_at_bank (order)))
    return g_steal_pointer (&order);
  if (order->state == TOLAR_ORDER_UNKNOWN)
    return tolar_fail_null (
        error, TOLAR_ERROR_OUTCOME_UNKNOWN,
        _ ("Order %lld was sent elsewhere meanwhile, and it is unknown whether the bank has it."),
        (long long) order->id);
  return tolar_fail_null (error, TOLAR_ERROR_FAILED,
                          _ ("Order %lld has changed since it was reviewed. Review it again."),
                          (long long) order->id);
}

gboolean
tolar_review_verify (TolarWorkspace *workspace, GPtrArray *review, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();

  for (guint i = 0; i < review->len; i++) {
    const TolarReviewed *reviewed = review->pdata[i];
    TolarOrder *order = tolar_reviewed_reload (workspace, reviewed, error);

    if (order == NULL)
      return FALSE;
    if (tolar_order_can_leave (order) && reviewed->warnings[TOLAR_WARNING_DUPLICATE] == NULL)
      g_ptr_array_add (orders, order);
    else
      tolar_order_free (order);
  }

  g_autoptr (TolarTwins) twins = tolar_twins_load (workspace->store, orders, error);
  for (guint i = 0; twins && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    g_autofree char *warning = tolar_twins_dup_warning (twins, order);

    if (warning != NULL)
      return tolar_fail (error, TOLAR_ERROR_FAILED,
                         _ ("Order %lld has a new warning since it was reviewed. %s"),
                         (long long) order->id, warning);
  }
  return twins != NULL;
}
