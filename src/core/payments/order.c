#include "core/payments/order.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "core/values/text.h"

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

/* The texts of an order's content. */
static const gsize texts[] = {
  offsetof (TolarOrder, to),      offsetof (TolarOrder, name),    offsetof (TolarOrder, bic),
  offsetof (TolarOrder, address), offsetof (TolarOrder, street),  offsetof (TolarOrder, postcode),
  offsetof (TolarOrder, town),    offsetof (TolarOrder, country), offsetof (TolarOrder, message),
};

#define TEXT(order, index) G_STRUCT_MEMBER (char *, (order), texts[index])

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
  order->reference = tolar_text_random (TOLAR_REFERENCE_LENGTH);
  order->amount = tolar_money (0, tolar_order_kind_is_cross_border (kind) ? "EUR" : "CZK");
  order->date = tolar_order_kind_get_first_date (kind);
  return order;
}

void
tolar_order_set_content (TolarOrder *order, const TolarOrder *other)
{
  g_return_if_fail (order != other);

  order->kind = other->kind;
  order->amount = other->amount;
  order->date = other->date;
  order->symbols = other->symbols;
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    tolar_text_set (&TEXT (order, i), TEXT (other, i));
  g_clear_pointer (&order->doubts, g_array_unref);
  for (guint i = 0; i < tolar_order_count_doubts (other); i++)
    tolar_order_hold (order, tolar_order_get_doubt (other, i)->field, "%s",
                      tolar_order_get_doubt (other, i)->text);
}

TolarOrder *
tolar_order_copy (const TolarOrder *order)
{
  TolarOrder *copy = g_memdup2 (order, sizeof *order);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    TEXT (copy, i) = NULL;
  copy->doubts = NULL;
  tolar_order_set_content (copy, order);
  copy->reference = g_strdup (order->reference);
  copy->bank_id = g_strdup (order->bank_id);
  copy->bank_status = g_strdup (order->bank_status);
  copy->bank_remark = g_strdup (order->bank_remark);
  copy->problem = g_strdup (order->problem);
  if (order->earlier != NULL)
    copy->earlier =
        g_ptr_array_copy (order->earlier, (GCopyFunc) (GCallback) tolar_order_copy, NULL);
  return copy;
}

TolarOrder *
tolar_order_repeat (const TolarOrder *order)
{
  TolarOrder *draft = tolar_order_new (order->kind, order->account_id);

  tolar_order_set_content (draft, order);
  draft->date = tolar_order_kind_get_first_date (order->kind);
  return draft;
}

void
tolar_order_free (TolarOrder *order)
{
  if (order == NULL)
    return;
  g_free (order->reference);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (TEXT (order, i));
  g_clear_pointer (&order->doubts, g_array_unref);
  g_clear_pointer (&order->earlier, g_ptr_array_unref);
  g_free (order->bank_remark);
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
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    if (g_strcmp0 (TEXT (order, i), TEXT (other, i)) != 0)
      return FALSE;
  return order->account_id == other->account_id && order->kind == other->kind &&
         order->date == other->date && tolar_money_equal (order->amount, other->amount) &&
         tolar_symbols_equal (&order->symbols, &other->symbols);
}

char *
tolar_payment_key (const char *party, TolarMoney amount, const char *vs)
{
  g_autofree char *account = tolar_account_number_normalize (tolar_text_or (party, ""));

  return g_strdup_printf ("%" G_GINT64_FORMAT " %s %s %s", amount.minor, amount.currency, vs,
                          account);
}

char *
tolar_order_dup_key (const TolarOrder *order)
{
  return tolar_payment_key (order->to, tolar_order_get_flow (order), order->symbols.vs);
}

gboolean
tolar_order_is_same_payment (const TolarOrder *order, const TolarOrder *other)
{
  g_autofree char *key = tolar_order_dup_key (order), *other_key = tolar_order_dup_key (other);

  return g_str_equal (key, other_key);
}

TolarMoney
tolar_order_get_flow (const TolarOrder *order)
{
  gint64 minor = ABS (order->amount.minor);

  return tolar_money (order->kind == TOLAR_ORDER_DIRECT_DEBIT ? minor : -minor,
                      order->amount.currency);
}

static void
clear_doubt (gpointer doubt)
{
  g_free (((TolarOrderDoubt *) doubt)->text);
}

void
tolar_order_hold (TolarOrder *order, TolarOrderField field, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *reason = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *text = tolar_text_clean (reason);
  g_return_if_fail (text != NULL);
  for (guint i = 0; i < tolar_order_count_doubts (order); i++)
    if (g_str_equal (tolar_order_get_doubt (order, i)->text, text))
      return;
  if (order->doubts == NULL) {
    order->doubts = g_array_new (FALSE, FALSE, sizeof (TolarOrderDoubt));
    g_array_set_clear_func (order->doubts, clear_doubt);
  }
  g_array_append_vals (order->doubts, &(TolarOrderDoubt){ field, g_steal_pointer (&text) }, 1);
}

void
tolar_order_release (TolarOrder *order, TolarOrderField field)
{
  for (guint i = tolar_order_count_doubts (order); i > 0; i--)
    if (tolar_order_get_doubt (order, i - 1)->field == field)
      g_array_remove_index (order->doubts, i - 1);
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
