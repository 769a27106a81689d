#include "core/payments/order-merge.h"

typedef enum {
  REACH_NOWHERE,
  REACH_TRIED, /* sent, and certainly did not arrive */
  REACH_HANDED_OVER,
  REACH_ENDED,
  REACH_MAYBE_BANK,
  REACH_BANK,
} Reach;

static Reach
get_reach (const TolarOrder *order)
{
  if (order->state == TOLAR_ORDER_DONE || order->bank_state == TOLAR_ORDER_ACCEPTED)
    return REACH_BANK;
  if (tolar_order_may_be_at_bank (order))
    return REACH_MAYBE_BANK;
  if (order->state != TOLAR_ORDER_DRAFT)
    return REACH_ENDED;
  if (order->handed_over)
    return REACH_HANDED_OVER;
  return order->was_sent ? REACH_TRIED : REACH_NOWHERE;
}

gboolean
tolar_order_has_past (const TolarOrder *order)
{
  return get_reach (order) != REACH_NOWHERE;
}

static gboolean
is_same_event (const TolarEvent *event, const TolarEvent *other)
{
  return event->kind == other->kind && event->time == other->time &&
         event->answer.state == other->answer.state &&
         (event->content == NULL || tolar_order_has_same_content (event->content, other->content));
}

static gboolean
leaves_from (GPtrArray *log, guint first)
{
  for (guint i = first; i < log->len; i++) {
    TolarEventKind kind = ((TolarEvent *) log->pdata[i])->kind;

    if (kind == TOLAR_EVENT_SENT || kind == TOLAR_EVENT_HANDED_OVER || kind == TOLAR_EVENT_FORKED)
      return TRUE;
  }
  return FALSE;
}

TolarMerge
tolar_merge_logs (const TolarOrder *present, GPtrArray *present_log, const TolarOrder *saved,
                  GPtrArray *saved_log)
{
  guint shared = 0;

  while (shared < MIN (present_log->len, saved_log->len) &&
         is_same_event (present_log->pdata[shared], saved_log->pdata[shared]))
    shared++;
  if (shared == saved_log->len || shared == present_log->len)
    return (TolarMerge){ shared == saved_log->len };
  if (!leaves_from (saved_log, shared) || !leaves_from (present_log, shared))
    return (TolarMerge){ !leaves_from (saved_log, shared) };

  Reach reach = get_reach (present), saved_reach = get_reach (saved);
  return (TolarMerge){ reach >= saved_reach, MIN (reach, saved_reach) > REACH_TRIED };
}
