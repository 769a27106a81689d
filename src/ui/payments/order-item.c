#include "ui/payments/order-item.h"

#include "services/payments/order-text.h"
#include "services/payments/outbox.h"
#include "services/payments/sender.h"
#include "ui/app/model.h"
#include "ui/kit/properties.h"
#include "ui/kit/text.h"

G_DEFINE_FINAL_TYPE (UiOrderItem, ui_order_item, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  UiOrderItem *self = UI_ORDER_ITEM (object);

  tolar_reviewed_free (self->reviewed);
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_order_item_parent_class)->finalize (object);
}

static void
ui_order_item_class_init (UiOrderItemClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderItem, title, G_TYPE_STRING),
    UI_PROPERTY (UiOrderItem, amount, G_TYPE_STRING),
    UI_PROPERTY (UiOrderItem, facts, G_TYPE_STRING),
    UI_PROPERTY (UiOrderItem, remark, G_TYPE_STRING),
    UI_PROPERTY (UiOrderItem, tone, G_TYPE_UINT),
    UI_PROPERTY (UiOrderItem, has_tick, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiOrderItem, can_tick, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiOrderItem, is_ticked, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiOrderItem, is_shown, G_TYPE_BOOLEAN),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
  g_signal_new ("updated", UI_TYPE_ORDER_ITEM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("chosen", UI_TYPE_ORDER_ITEM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
ui_order_item_init (UiOrderItem *self)
{
}

UiOrderItem *
ui_order_item_new (void)
{
  return g_object_new (UI_TYPE_ORDER_ITEM, NULL);
}

static void
settle_tick (UiOrderItem *self)
{
  const TolarOrder *order = self->reviewed->order;
  guint warnings = tolar_reviewed_get_warnings (self->reviewed);
  UiConsent consent = self->consent;
  gboolean is_wanted = warnings == 0;

  if (consent.choice == UI_CHOICE_UNTICKED ||
      (consent.choice == UI_CHOICE_NONE && order->is_set_aside))
    is_wanted = FALSE;
  else if (consent.choice == UI_CHOICE_TICKED && consent.n_events == order->n_events)
    is_wanted = (warnings & ~consent.warnings) == 0;
  g_object_set (self, "is-ticked", self->has_tick && self->can_tick && is_wanted, NULL);
}

void
ui_order_item_set_consent (UiOrderItem *item, UiConsent consent)
{
  item->consent = consent;
  if (item->reviewed != NULL)
    settle_tick (item);
}

void
ui_order_item_choose (UiOrderItem *item, gboolean is_ticked)
{
  g_return_if_fail (item->reviewed != NULL);

  guint warnings = item->consent.warnings | tolar_reviewed_get_warnings (item->reviewed);
  ui_order_item_set_consent (
      item, is_ticked ? (UiConsent){ UI_CHOICE_TICKED, warnings, item->reviewed->order->n_events }
                      : (UiConsent){ UI_CHOICE_UNTICKED });
  g_signal_emit_by_name (item, "chosen");
}

static const char *
format_symbol (const char *name, const char *symbol)
{
  return *symbol ? ui_format ("%s\u00a0%s", name, symbol) : NULL;
}

/* Its currency goes without saying, unless the order has another. */
static const char *
format_payer (const TolarOrder *order)
{
  const TolarAccount *account = ui_get_account (order->account_id);

  if (account && g_str_equal (account->currency, order->amount.currency))
    return tolar_account_get_title (account);
  return ui_account_name (account);
}

static const char *
format_facts (const TolarOrder *order, gboolean is_whole)
{
  const char *account = format_payer (order);
  const char *facts = ui_join (
      order->name ? order->to : NULL, format_symbol ("VS", order->symbols.vs),
      order->is_template ? NULL : ui_date (order->date),
      order->kind == TOLAR_ORDER_DOMESTIC ? NULL : tolar_order_kind_get_label (order->kind));

  if (!is_whole)
    return ui_join (facts, ui_model ()->accounts->len > 1 ? account : NULL);
  return ui_join (facts, format_symbol ("KS", order->symbols.ks),
                  format_symbol ("SS", order->symbols.ss), order->bic, order->street, order->town,
                  order->country, order->message, account);
}

static void
add_line (GString *lines, const char *text)
{
  if (text != NULL)
    g_string_append_printf (lines, "%s%s", lines->len ? "\n" : "", text);
}

static UiTone
get_tone (const TolarOrder *order, gboolean is_blocked, gboolean has_remark)
{
  if (is_blocked || order->state == TOLAR_ORDER_REJECTED || order->is_unseen)
    return UI_ERROR;
  if (has_remark || order->state == TOLAR_ORDER_UNKNOWN)
    return UI_WARNING;
  return order->state == TOLAR_ORDER_DONE ? UI_SUCCESS : UI_NOTICE;
}

static gboolean
has_bad_date (const TolarOrder *order)
{
  TolarOrderField field;

  return !tolar_order_check_fields (order, &field, NULL) && field == TOLAR_ORDER_FIELD_DATE &&
         tolar_order_get_nearest_date (order) != order->date;
}

void
ui_order_item_update (UiOrderItem *item, TolarReviewed *reviewed, gboolean is_at_checkout)
{
  TolarReviewed *old = item->reviewed;
  const TolarOrder *order = reviewed->order;
  gboolean has_tick = is_at_checkout || (tolar_order_is_draft (order) && !order->handed_over),
           is_blocked;
  g_autofree char *problem = tolar_order_dup_problem (order, &is_blocked);
  g_autoptr (GString) remark = g_string_new (NULL);

  item->reviewed = reviewed;
  item->has_bad_date = is_blocked && has_bad_date (order);
  is_blocked = has_tick && (is_blocked || reviewed->obstacle);
  if (order->state != TOLAR_ORDER_DRAFT || (order->handed_over && !has_tick))
    add_line (remark,
              ui_join (tolar_order_describe_state (order),
                       order->state == TOLAR_ORDER_DRAFT ? ui_date (order->handed_over) : NULL));

  gsize plain_length = remark->len;
  /* The due date of what was handed over passes, and that is no fault. */
  if (has_tick || order->state != TOLAR_ORDER_DRAFT || order->is_tied)
    add_line (remark, ui_summary (reviewed->obstacle ? reviewed->obstacle->message : problem));
  if (order->state == TOLAR_ORDER_ACCEPTED)
    add_line (remark, order->bank_remark);
  for (TolarWarning warning = 0; has_tick && warning < TOLAR_N_WARNINGS; warning++)
    if (warning != TOLAR_WARNING_RESTORED || !is_blocked)
      add_line (remark, reviewed->warnings[warning]);
  if (reviewed->parcel.is_unconfirmed)
    add_line (remark, tolar_get_unconfirmed_notice ());

  g_object_set (item, "title", tolar_order_get_title (order), "amount", ui_money (order->amount),
                "facts", format_facts (order, is_at_checkout), "remark", remark->str, "tone",
                get_tone (order, is_blocked, remark->len > plain_length), "has-tick", has_tick,
                "can-tick", !is_blocked, NULL);
  settle_tick (item);
  g_signal_emit_by_name (item, "updated");
  tolar_reviewed_free (old);
}

GPtrArray *
ui_list_ticked (GListModel *items)
{
  GPtrArray *ticked = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++) {
    g_autoptr (UiOrderItem) item = g_list_model_get_item (items, i);

    if (item->is_ticked)
      g_ptr_array_add (ticked, g_steal_pointer (&item));
  }
  return ticked;
}

const char *
ui_format_totals (GPtrArray *items)
{
  g_autoptr (GPtrArray) orders = g_ptr_array_new ();

  for (guint i = 0; i < items->len; i++)
    g_ptr_array_add (orders, ((UiOrderItem *) items->pdata[i])->reviewed->order);
  return ui_temp (tolar_orders_dup_totals (orders));
}

gboolean
ui_order_has_sender (const TolarOrder *order)
{
  return tolar_check_sender (ui_get_connection_of (order->account_id),
                             ui_get_account (order->account_id), order->kind, NULL);
}

const char *
ui_order_get_verb (const TolarOrder *order)
{
  if (ui_order_has_sender (order))
    return _ ("Review and Send");
  return order->kind == TOLAR_ORDER_DIRECT_DEBIT ? _ ("Save as a File") : _ ("Pay by QR Code");
}
