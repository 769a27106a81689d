#include "ui/payments/result.h"

#include "services/payments/order-text.h"
#include "ui/kit/properties.h"
#include "ui/kit/text.h"

/* In the order of the list. */
typedef enum {
  UNKNOWN,
  REJECTED,
  NOT_SENT,
  BLOCKED,
  LEFT_OUT,
  ACCEPTED,
  N_OUTCOMES
} Outcome;

typedef struct {
  gint64 id;
  gboolean was_tried;
  char *reason;
  Outcome outcome; /* N_OUTCOMES while the order is not loaded */
  UiOrderItem *item;
} Line;

G_DEFINE_FINAL_TYPE (UiResult, ui_result, G_TYPE_OBJECT)

static void
clear_line (gpointer line)
{
  g_free (((Line *) line)->reason);
  g_clear_object (&((Line *) line)->item);
}

static void
finalize (GObject *object)
{
  UiResult *self = UI_RESULT (object);

  g_object_unref (self->orders);
  g_array_unref (self->lines);
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_result_parent_class)->finalize (object);
}

static void
ui_result_class_init (UiResultClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiResult, items, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiResult, summary, G_TYPE_STRING),
    UI_PROPERTY (UiResult, tone, G_TYPE_UINT),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
}

static void
ui_result_init (UiResult *self)
{
  self->items = g_list_store_new (UI_TYPE_ORDER_ITEM);
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  g_array_set_clear_func (self->lines, clear_line);
}

void
ui_result_add_tried (UiResult *result, gint64 id, const char *failure)
{
  g_array_append_vals (result->lines, &(Line){ id, TRUE, g_strdup (failure), N_OUTCOMES }, 1);
}

void
ui_result_add_left_out (UiResult *result, gint64 id, const char *obstacle)
{
  g_array_append_vals (result->lines, &(Line){ id, FALSE, g_strdup (obstacle), N_OUTCOMES }, 1);
}

static Outcome
get_outcome (const Line *line, const TolarOrder *order)
{
  if (!line->was_tried)
    return line->reason ? BLOCKED : LEFT_OUT;
  if (tolar_order_is_at_bank (order))
    return ACCEPTED;
  if (order->state == TOLAR_ORDER_REJECTED || order->state == TOLAR_ORDER_CANCELLED)
    return REJECTED;
  return order->state == TOLAR_ORDER_DRAFT ? NOT_SENT : UNKNOWN;
}

/* What happened, and what to do about it. */
static const char *
explain (const Line *line, const UiOrderItem *live)
{
  const char *reason = ui_summary (line->reason);

  switch (line->outcome) {
  case UNKNOWN:
    return ui_format ("%s\n%s", _ ("Outcome unknown"), tolar_text_or (reason, ""));
  case REJECTED:
    return ui_format ("%s\n%s", live->remark,
                      _ ("Open it and repeat it, to mend it and send it anew."));
  case NOT_SENT:
    return ui_format ("%s\n%s", _ ("Not sent. It stays a draft, and you can send it again."),
                      tolar_text_or (reason, ""));
  case BLOCKED:
    return ui_format ("%s\n%s", _ ("Left out, and still a draft"), reason);
  case LEFT_OUT:
    return _ ("Left out, and still a draft");
  default:
    return live->remark;
  }
}

static const char *
summarise (const guint *counts, guint total)
{
  guint n_left_out = counts[BLOCKED] + counts[LEFT_OUT];

  if (counts[ACCEPTED] == total)
    return ui_format (
        ngettext ("The bank has taken %u order.", "The bank has taken %u orders.", total), total);
  return ui_join (ui_format (_ ("Accepted: %u"), counts[ACCEPTED]),
                  counts[REJECTED] ? ui_format (_ ("Rejected: %u"), counts[REJECTED]) : NULL,
                  counts[UNKNOWN] ? ui_format (_ ("Unknown: %u"), counts[UNKNOWN]) : NULL,
                  counts[NOT_SENT] ? ui_format (_ ("Not sent: %u"), counts[NOT_SENT]) : NULL,
                  n_left_out ? ui_format (_ ("Left out: %u"), n_left_out) : NULL);
}

static UiTone
get_tone (const guint *counts)
{
  if (counts[REJECTED] + counts[NOT_SENT] > 0)
    return UI_ERROR;
  return counts[UNKNOWN] + counts[BLOCKED] > 0 || counts[ACCEPTED] == 0 ? UI_WARNING : UI_SUCCESS;
}

/* Returns TRUE if its place in the list has changed. */
static gboolean
update_line (Line *line, const UiOrderItem *live)
{
  static const UiTone tones[N_OUTCOMES] = { UI_WARNING, UI_ERROR,  UI_ERROR,
                                            UI_WARNING, UI_NOTICE, UI_SUCCESS };
  Outcome old = line->outcome;

  line->outcome = live ? get_outcome (line, live->reviewed->order) : N_OUTCOMES;
  if (live == NULL)
    return line->outcome != old;

  TolarReviewed *reviewed = g_new0 (TolarReviewed, 1);
  reviewed->order = tolar_order_copy (live->reviewed->order);
  if (line->item == NULL)
    line->item = ui_order_item_new ();
  ui_order_item_update (line->item, reviewed, FALSE);
  g_object_set (line->item, "has-tick", FALSE, "remark", explain (line, live), "tone",
                tones[line->outcome], NULL);
  return line->outcome != old;
}

static void
update (UiResult *self)
{
  guint counts[N_OUTCOMES + 1] = { 0 };
  gboolean has_moved = FALSE;

  for (guint i = 0; i < self->lines->len; i++) {
    Line *line = &g_array_index (self->lines, Line, i);

    has_moved |= update_line (line, ui_orders_find (self->orders, line->id));
    counts[line->outcome]++;
  }
  g_object_set (self, "summary", summarise (counts, self->lines->len - counts[N_OUTCOMES]), "tone",
                get_tone (counts), NULL);
  if (!has_moved)
    return;
  g_list_store_remove_all (self->items);
  for (Outcome outcome = 0; outcome < N_OUTCOMES; outcome++)
    for (guint i = 0; i < self->lines->len; i++)
      if (g_array_index (self->lines, Line, i).outcome == outcome)
        g_list_store_append (self->items, g_array_index (self->lines, Line, i).item);
}

UiResult *
ui_result_new (UiOrders *orders)
{
  UiResult *self = g_object_new (UI_TYPE_RESULT, NULL);

  self->orders = g_object_ref (orders);
  g_signal_connect_object (orders, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  /* What is loaded is older than the bank's answers. */
  ui_orders_reload (orders);
  return self;
}
