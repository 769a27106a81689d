#include "core/payments/order.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "core/values/text.h"

#define REFERENCE_LENGTH 13

typedef struct {
  const char *id;
  const char *label;
} Name;

static const Name kinds[TOLAR_N_ORDER_KINDS] = {
  [TOLAR_ORDER_DOMESTIC] = { "domestic", N_ ("Domestic payment") },
  [TOLAR_ORDER_INSTANT] = { "instant", N_ ("Instant payment") },
  [TOLAR_ORDER_SEPA] = { "sepa", N_ ("SEPA payment") },
  [TOLAR_ORDER_FOREIGN] = { "foreign", N_ ("Foreign payment") },
  [TOLAR_ORDER_DIRECT_DEBIT] = { "direct-debit", N_ ("Direct debit") },
};

static const Name states[TOLAR_N_ORDER_STATES] = {
  [TOLAR_ORDER_DRAFT] = { "draft", N_ ("Not sent") },
  [TOLAR_ORDER_SENDING] = { "sending", N_ ("Sending") },
  [TOLAR_ORDER_ACCEPTED] = { "accepted", N_ ("Accepted by the bank") },
  [TOLAR_ORDER_DONE] = { "done", N_ ("Paid") },
  [TOLAR_ORDER_REJECTED] = { "rejected", N_ ("Rejected") },
  [TOLAR_ORDER_CANCELLED] = { "cancelled", N_ ("Cancelled") },
  [TOLAR_ORDER_UNKNOWN] = { "unknown", N_ ("Outcome unknown") },
};

void
tolar_answer_clear (TolarAnswer *answer)
{
  g_free (answer->bank_id);
  g_free (answer->status);
  g_free (answer->remark);
  *answer = (TolarAnswer){ 0 };
}

TolarOrder *
tolar_order_new (TolarOrderKind kind, gint64 account_id)
{
  TolarOrder *order = g_new0 (TolarOrder, 1);

  order->kind = kind;
  order->account_id = account_id;
  order->reference = tolar_text_random (REFERENCE_LENGTH);
  order->amount = tolar_money (0, tolar_order_kind_is_cross_border (kind) ? "EUR" : "CZK");
  order->date = tolar_order_kind_get_first_date (kind);
  return order;
}

static void
copy_content (TolarOrder *copy, const TolarOrder *order)
{
  copy->amount = order->amount;
  copy->symbols = order->symbols;
  copy->to = g_strdup (order->to);
  copy->name = g_strdup (order->name);
  copy->bic = g_strdup (order->bic);
  copy->address = g_strdup (order->address);
  copy->street = g_strdup (order->street);
  copy->postcode = g_strdup (order->postcode);
  copy->town = g_strdup (order->town);
  copy->country = g_strdup (order->country);
  copy->message = g_strdup (order->message);
}

TolarOrder *
tolar_order_copy (const TolarOrder *order)
{
  TolarOrder *copy = g_memdup2 (order, sizeof *order);

  copy_content (copy, order);
  copy->reference = g_strdup (order->reference);
  copy->bank_id = g_strdup (order->bank_id);
  copy->bank_status = g_strdup (order->bank_status);
  copy->problem = g_strdup (order->problem);
  return copy;
}

TolarOrder *
tolar_order_repeat (const TolarOrder *order)
{
  TolarOrder *draft = tolar_order_new (order->kind, order->account_id);

  copy_content (draft, order);
  return draft;
}

void
tolar_order_free (TolarOrder *order)
{
  if (order == NULL)
    return;
  g_free (order->reference);
  g_free (order->to);
  g_free (order->name);
  g_free (order->bic);
  g_free (order->address);
  g_free (order->street);
  g_free (order->postcode);
  g_free (order->town);
  g_free (order->country);
  g_free (order->message);
  g_free (order->bank_id);
  g_free (order->bank_status);
  g_free (order->problem);
  g_free (order);
}

GPtrArray *
tolar_order_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_order_free);
}

gboolean
tolar_order_has_same_content (const TolarOrder *order, const TolarOrder *other)
{
  return order->account_id == other->account_id && order->kind == other->kind &&
         order->date == other->date && tolar_money_equal (order->amount, other->amount) &&
         tolar_symbols_equal (&order->symbols, &other->symbols) &&
         g_strcmp0 (order->to, other->to) == 0 && g_strcmp0 (order->name, other->name) == 0 &&
         g_strcmp0 (order->bic, other->bic) == 0 &&
         g_strcmp0 (order->address, other->address) == 0 &&
         g_strcmp0 (order->street, other->street) == 0 &&
         g_strcmp0 (order->postcode, other->postcode) == 0 &&
         g_strcmp0 (order->town, other->town) == 0 &&
         g_strcmp0 (order->country, other->country) == 0 &&
         g_strcmp0 (order->message, other->message) == 0;
}

void
tolar_order_set_problem (TolarOrder *order, TolarOrderField field, const char *problem)
{
  order->problem_field = field;
  tolar_text_set (&order->problem, problem);
}

const char *
tolar_order_get_title (const TolarOrder *order)
{
  return tolar_text_or (order->name, tolar_text_or (order->to, _ ("No payee")));
}

gboolean
tolar_order_has_address (const TolarOrder *order)
{
  return order->town != NULL && order->country != NULL;
}

TolarDate
tolar_order_kind_get_first_date (TolarOrderKind kind)
{
  return kind == TOLAR_ORDER_INSTANT ? tolar_date_today ()
                                     : tolar_banking_day_from (tolar_date_today ());
}

TolarOrderKind
tolar_order_kind_guess (const char *to, const char *currency)
{
  g_autofree char *compact = tolar_iban_normalize (tolar_text_or (to, ""));
  gboolean is_czech = !g_ascii_isalpha (*compact) || g_str_has_prefix (compact, "CZ");

  currency = tolar_text_or (currency, is_czech ? "CZK" : "EUR");
  if (is_czech && g_ascii_strcasecmp (currency, "CZK") == 0)
    return TOLAR_ORDER_DOMESTIC;
  return g_ascii_strcasecmp (currency, "EUR") == 0 && (is_czech || tolar_iban_is_in_sepa (compact))
             ? TOLAR_ORDER_SEPA
             : TOLAR_ORDER_FOREIGN;
}

gboolean
tolar_order_kind_is_cross_border (TolarOrderKind kind)
{
  return kind == TOLAR_ORDER_SEPA || kind == TOLAR_ORDER_FOREIGN;
}

gboolean
tolar_order_kind_parse (const char *id, TolarOrderKind *out_kind, GError **error)
{
  for (TolarOrderKind kind = 0; kind < TOLAR_N_ORDER_KINDS; kind++) {
    if (g_str_equal (id, kinds[kind].id)) {
      *out_kind = kind;
      return TRUE;
    }
  }
  return tolar_fail (
      error, TOLAR_ERROR_INVALID,
      _ ("“%s” is not a kind of order. Use domestic, instant, sepa, foreign or direct-debit."), id);
}

const char *
tolar_order_kind_get_id (TolarOrderKind kind)
{
  return kinds[kind].id;
}

const char *
tolar_order_kind_get_label (TolarOrderKind kind)
{
  return _ (kinds[kind].label);
}

gboolean
tolar_order_state_is_finished (TolarOrderState state)
{
  return state == TOLAR_ORDER_DONE || state == TOLAR_ORDER_REJECTED ||
         state == TOLAR_ORDER_CANCELLED;
}

const char *
tolar_order_state_get_id (TolarOrderState state)
{
  return states[state].id;
}

const char *
tolar_order_state_get_label (TolarOrderState state)
{
  return _ (states[state].label);
}
