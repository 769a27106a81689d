#include "core/payments/order-log.h"

#include <glib/gi18n.h>

#include "core/values/calendar.h"
#include "core/values/text.h"

void
tolar_event_free (TolarEvent *event)
{
  g_free (event->text);
  tolar_answer_clear (&event->answer);
  tolar_order_free (event->content);
  g_free (event);
}

static void
keep_earlier (TolarOrder *order, const TolarOrder *content)
{
  TolarOrder *version = g_new0 (TolarOrder, 1);

  tolar_order_set_content (version, content);
  if (order->earlier == NULL)
    order->earlier = tolar_order_array_new ();
  g_ptr_array_add (order->earlier, version);
}

static void
apply_edit (TolarOrder *order, const TolarOrder *content)
{
  /* What may have left stays known, whatever the draft is made into. */
  if ((order->handed_over || order->is_restored) && !tolar_order_is_same_payment (order, content))
    keep_earlier (order, order);
  tolar_order_set_content (order, content);
  tolar_text_set (&order->problem, NULL);
  order->problem_field = TOLAR_ORDER_FIELD_NONE;
  order->is_edited = TRUE;
}

static void
apply_answer (TolarOrder *order, const TolarEvent *event)
{
  const TolarAnswer *answer = &event->answer;
  gboolean is_refusal =
      answer->state == TOLAR_ORDER_REJECTED || answer->state == TOLAR_ORDER_CANCELLED;

  order->is_unseen = is_refusal && order->bank_state == TOLAR_ORDER_ACCEPTED;
  order->bank_state = answer->state;
  order->settled_as = TOLAR_ORDER_DRAFT;
  order->has_clashed |= event->kind == TOLAR_EVENT_CLASHED;
  order->problem_field = answer->field;
  tolar_text_set (&order->problem, event->text);
  tolar_text_set (&order->bank_status, answer->status);
  if (answer->bank_id != NULL)
    tolar_text_set (&order->bank_id, answer->bank_id);
  if (answer->remark != NULL)
    tolar_text_set (&order->bank_remark, answer->remark);
  if (answer->state == TOLAR_ORDER_DRAFT)
    order->sent_on = TOLAR_DATE_NONE;
}

static void
apply_leaving (TolarOrder *order, const TolarEvent *event)
{
  TolarDate day = event->time ? tolar_date_from_time (event->time) : order->date;

  if (event->kind == TOLAR_EVENT_HANDED_OVER) {
    order->first_handed_over = order->first_handed_over ? order->first_handed_over : day;
    order->handed_over = day;
    order->was_code |= g_strcmp0 (event->text, TOLAR_HANDED_OVER_AS_CODE) == 0;
    return;
  }
  order->sent_on = order->sent_on ? order->sent_on : day;
  order->was_sent = TRUE;
  order->bank_state = TOLAR_ORDER_SENDING;
  order->problem_field = TOLAR_ORDER_FIELD_NONE;
  tolar_text_set (&order->problem, NULL);
}

static void
apply_event (TolarOrder *order, const TolarEvent *event)
{
  switch (event->kind) {
  case TOLAR_EVENT_DRAFTED:
    tolar_order_set_content (order, event->content);
    order->is_edited = event->time == 0; /* nobody knows */
    break;
  case TOLAR_EVENT_EDITED:
    apply_edit (order, event->content);
    break;
  case TOLAR_EVENT_HANDED_OVER:
  case TOLAR_EVENT_SENT:
    apply_leaving (order, event);
    break;
  case TOLAR_EVENT_ANSWERED:
  case TOLAR_EVENT_CLASHED:
    apply_answer (order, event);
    break;
  case TOLAR_EVENT_SETTLED:
    order->settled_as = event->answer.state;
    order->is_carried = FALSE;
    break;
  case TOLAR_EVENT_LINKED:
  case TOLAR_EVENT_UNLINKED:
    order->is_linked = event->kind == TOLAR_EVENT_LINKED;
    if (order->is_carried)
      order->settled_as = TOLAR_ORDER_DRAFT;
    break;
  case TOLAR_EVENT_REOPENED:
    if (!order->is_linked)
      order->settled_as = TOLAR_ORDER_DRAFT;
    order->is_linked = FALSE;
    break;
  case TOLAR_EVENT_TIED:
  case TOLAR_EVENT_UNTIED:
    order->is_tied = event->kind == TOLAR_EVENT_TIED;
    break;
  case TOLAR_EVENT_RESTORED:
    order->is_restored = TRUE;
    if (order->state == TOLAR_ORDER_DRAFT)
      tolar_order_hold (order, TOLAR_ORDER_FIELD_NONE, "%s",
                        _ ("This draft comes from a backup, and may have been paid since. "
                           "Check that, then edit it to release it."));
    break;
  case TOLAR_EVENT_CARRIED_OVER:
    order->is_linked = FALSE;
    order->is_carried = order->is_carried || order->settled_as != TOLAR_ORDER_DONE;
    order->settled_as = TOLAR_ORDER_DONE;
    break;
  case TOLAR_EVENT_FORKED:
    order->is_restored = TRUE;
    keep_earlier (order, event->content);
    break;
  case TOLAR_EVENT_SEEN:
    order->is_unseen = FALSE;
    break;
  default:
    order->is_deleted = event->kind == TOLAR_EVENT_DELETED;
  }
}

void
tolar_order_apply (TolarOrder *order, const TolarEvent *event)
{
  apply_event (order, event);
  order->n_events++;
  if (order->is_linked)
    order->state = TOLAR_ORDER_DONE;
  else if (order->settled_as != TOLAR_ORDER_DRAFT)
    order->state = order->settled_as;
  else
    order->state = order->bank_state;
  if (tolar_order_state_is_finished (order->state))
    order->is_tied = FALSE;
}

gboolean
tolar_order_is_draft (const TolarOrder *order)
{
  return order->state == TOLAR_ORDER_DRAFT && !order->is_template && !order->is_deleted;
}

gboolean
tolar_order_can_leave (const TolarOrder *order)
{
  return tolar_order_is_draft (order) || order->state == TOLAR_ORDER_UNKNOWN ||
         order->state == TOLAR_ORDER_SENDING;
}

gboolean
tolar_order_is_open (const TolarOrder *order)
{
  return !tolar_order_state_is_finished (order->state) && !order->is_deleted &&
         tolar_order_get_day_left (order) != TOLAR_DATE_NONE;
}

gboolean
tolar_order_may_be_at_bank (const TolarOrder *order)
{
  return order->bank_state != TOLAR_ORDER_DRAFT && order->bank_state != TOLAR_ORDER_REJECTED &&
         order->bank_state != TOLAR_ORDER_CANCELLED;
}

gboolean
tolar_order_is_overdue (const TolarOrder *order)
{
  if (!tolar_order_is_open (order) || order->state == TOLAR_ORDER_SENDING)
    return FALSE;

  TolarDate next = tolar_banking_day_from (order->date + 1);
  return tolar_date_today () >= tolar_banking_day_from (next + 1);
}

TolarDate
tolar_order_get_day_left (const TolarOrder *order)
{
  if (order->handed_over)
    return order->first_handed_over;
  return tolar_order_may_be_at_bank (order) ? order->sent_on : TOLAR_DATE_NONE;
}
