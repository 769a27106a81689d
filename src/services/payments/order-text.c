#include "services/payments/order-text.h"

#include <glib/gi18n.h>

#include "banks/registry.h"
#include "core/history/filter.h"
#include "core/payments/order-fields.h"
#include "core/values/text.h"

static const struct {
  const char *id, *label;
} events[TOLAR_N_EVENT_KINDS] = {
  [TOLAR_EVENT_DRAFTED] = { "drafted", N_ ("Drafted") },
  [TOLAR_EVENT_EDITED] = { "edited", N_ ("Edited") },
  [TOLAR_EVENT_HANDED_OVER] = { "handed-over", N_ ("Handed over") },
  [TOLAR_EVENT_SENT] = { "sent", N_ ("Sent to the bank") },
  [TOLAR_EVENT_ANSWERED] = { "answered" },
  [TOLAR_EVENT_CLASHED] = { "answered", N_ ("The bank already has its reference") },
  [TOLAR_EVENT_SETTLED] = { "settled" },
  [TOLAR_EVENT_LINKED] = { "linked", N_ ("Found in the history") },
  [TOLAR_EVENT_REOPENED] = { "reopened", N_ ("Reopened") },
  [TOLAR_EVENT_UNLINKED] = { "unlinked", N_ ("Its transaction no longer counts") },
  [TOLAR_EVENT_TIED] = { "tied", N_ ("A transaction fits it and another order") },
  [TOLAR_EVENT_UNTIED] = { "untied", N_ ("That transaction no longer fits it") },
  [TOLAR_EVENT_RESTORED] = { "restored", N_ ("Restored from a backup") },
  [TOLAR_EVENT_CARRIED_OVER] = { "carried-over", N_ ("Kept as paid through a restore") },
  [TOLAR_EVENT_FORKED] = { "forked", N_ ("Also left from another copy of the data") },
  [TOLAR_EVENT_SEEN] = { "seen", N_ ("Noted by you") },
  [TOLAR_EVENT_DELETED] = { "deleted", N_ ("Deleted") },
  [TOLAR_EVENT_UNDELETED] = { "undeleted", N_ ("Brought back") },
};

static const char *
describe_answer (TolarOrderState state, const char *status)
{
  for (const TolarBank *const *bank = tolar_banks_list (); status && *bank; bank++) {
    const char *words = (*bank)->describe_status ? (*bank)->describe_status (status) : NULL;

    if (words != NULL)
      return words;
  }
  return status && state == TOLAR_ORDER_ACCEPTED ? status : tolar_order_state_get_label (state);
}

const char *
tolar_order_describe_state (const TolarOrder *order)
{
  if (order->is_template)
    return _ ("Template");
  if (order->state == TOLAR_ORDER_DRAFT && order->handed_over)
    return _ ("Handed over");
  if (order->state == TOLAR_ORDER_CANCELLED && order->settled_as == TOLAR_ORDER_CANCELLED)
    return _ ("Marked as not paid");
  /* The state outranks an older status. */
  return describe_answer (order->state,
                          order->state == order->bank_state ? order->bank_status : NULL);
}

const char *
tolar_get_unconfirmed_notice (void)
{
  return _ ("The bank’s manual does not show this kind of order, so its form is unconfirmed and "
            "the bank may reject it.");
}

const char *
tolar_order_get_question (const TolarOrder *order)
{
  if (order->is_tied && !order->is_deleted)
    return _ ("A transaction fits this order and another one alike. Look in internet banking, and "
              "mark the one that was paid.");
  if (order->state == TOLAR_ORDER_UNKNOWN && order->has_clashed)
    return NULL; /* its problem says what to do */
  if (tolar_order_is_overdue (order))
    return _ ("No transaction has paid it since it was due. Look for it in internet banking.");
  return NULL;
}

/* A bank's refusal says nothing of another way by which the order left. */
static const char *
qualify_refusal (const TolarOrder *order)
{
  if (order->state != order->bank_state ||
      (order->state != TOLAR_ORDER_REJECTED && order->state != TOLAR_ORDER_CANCELLED))
    return NULL;
  if (order->handed_over)
    return _ ("It was also handed over as a file or a QR code, and may have been paid that way.");
  return order->is_restored ? _ ("It comes from a backup, and may have been paid since.") : NULL;
}

char *
tolar_order_dup_problem (const TolarOrder *order, gboolean *out_blocks)
{
  g_autoptr (GError) error = NULL;
  gboolean blocks = tolar_order_is_draft (order) && !tolar_order_check (order, NULL, &error);
  const char *question = tolar_order_get_question (order);
  const char *problem = order->state == order->bank_state ? order->problem : NULL;

  if (out_blocks != NULL)
    *out_blocks = blocks;
  if (question == NULL)
    question = qualify_refusal (order);
  if (blocks)
    problem = error->message;
  if (question && problem)
    return g_strjoin (" ", question, problem, NULL);
  return g_strdup (question ? question : problem);
}

char *
tolar_orders_dup_totals (GPtrArray *orders)
{
  g_autoptr (TolarSelection) sums = tolar_selection_new ();
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < orders->len; i++)
    tolar_selection_add (sums, 0, tolar_order_get_flow (orders->pdata[i]), NULL);
  g_string_printf (text, ngettext ("%u order", "%u orders", orders->len), orders->len);
  for (guint i = 0; i < sums->totals->len; i++) {
    TolarTotal total = g_array_index (sums->totals, TolarTotal, i);
    g_autofree char *paid =
        tolar_money_display (tolar_money (-total.spending.minor, total.spending.currency));
    g_autofree char *collected = tolar_money_display (total.income);

    if (total.spending.minor != 0)
      g_string_append_printf (text, " · %s", paid);
    if (total.income.minor != 0)
      g_string_append_printf (g_string_append (text, " · "), _ ("%s to collect"), collected);
  }
  return g_string_free (text, FALSE);
}

const char *
tolar_event_get_id (const TolarEvent *event)
{
  return events[event->kind].id;
}

const char *
tolar_event_get_label (const TolarEvent *event)
{
  if (event->kind == TOLAR_EVENT_ANSWERED)
    return describe_answer (event->answer.state, event->answer.status);
  if (event->kind == TOLAR_EVENT_SETTLED)
    return event->answer.state == TOLAR_ORDER_DONE ? _ ("Marked as paid")
                                                   : _ ("Marked as not paid");
  return _ (events[event->kind].label);
}

static void
append (GString *detail, const char *text)
{
  if (!tolar_text_is_empty (text))
    g_string_append_printf (detail, "%s%s", detail->len ? " · " : "", text);
}

static char *
dup_value (const TolarOrder *content, TolarOrderField field)
{
  if (field == TOLAR_ORDER_FIELD_AMOUNT)
    return tolar_money_display (content->amount);
  return field == TOLAR_ORDER_FIELD_DATE ? tolar_date_display (content->date)
                                         : tolar_order_dup_field (content, field);
}

static void
append_change (GString *detail, const char *label, const char *old, const char *value)
{
  g_autofree char *text =
      g_strdup_printf ("%s: %s → %s", label, tolar_text_or (old, "–"), tolar_text_or (value, "–"));

  append (detail, g_str_equal (old, value) ? NULL : text);
}

static void
append_changes (GString *detail, GPtrArray *log, guint index)
{
  const TolarEvent *event = log->pdata[index];
  const TolarOrder *content = event->content, *before = NULL;

  while (event->kind == TOLAR_EVENT_EDITED && before == NULL && index > 0) {
    const TolarEvent *older = log->pdata[--index];

    before = older->kind != TOLAR_EVENT_FORKED ? older->content : NULL;
  }
  if (before == NULL) {
    g_autofree char *amount = tolar_money_display (content->amount);

    append (detail, amount);
    append (detail, content->to);
    return;
  }
  append_change (detail, _ ("Kind"), tolar_order_kind_get_label (before->kind),
                 tolar_order_kind_get_label (content->kind));
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    g_autofree char *old = dup_value (before, field), *value = dup_value (content, field);

    append_change (detail, tolar_order_field_get_label (field, content->kind), old, value);
  }
}

char *
tolar_log_dup_detail (GPtrArray *log, guint index)
{
  g_return_val_if_fail (index < log->len, NULL);

  const TolarEvent *event = log->pdata[index];
  TolarDate day =
      event->kind == TOLAR_EVENT_LINKED ? tolar_date_from_iso (event->text) : TOLAR_DATE_NONE;
  g_autofree char *text = day ? tolar_date_display (day) : tolar_text_clean (event->text);
  GString *detail = g_string_new (text);

  if (event->content != NULL)
    append_changes (detail, log, index);
  append (detail, event->answer.status);
  append (detail, event->answer.remark);
  append (detail, event->answer.bank_id);
  return g_string_free (detail, detail->len == 0);
}
