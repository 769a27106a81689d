#include "ui/payments/orders.h"

#include "services/payments/outbox.h"
#include "ui/app/job.h"
#include "ui/kit/properties.h"

G_DEFINE_FINAL_TYPE (UiOrders, ui_orders, G_TYPE_OBJECT)

static GHashTable *
new_table (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, g_object_unref);
}

static void
finalize (GObject *object)
{
  UiOrders *self = UI_ORDERS (object);

  g_hash_table_unref (self->items);
  g_clear_object (&self->loading);
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_orders_parent_class)->finalize (object);
}

static void
ui_orders_class_init (UiOrdersClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrders, to_pay, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiOrders, waiting, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiOrders, history, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiOrders, templates, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiOrders, n_to_pay, G_TYPE_UINT),
    UI_PROPERTY (UiOrders, n_waiting, G_TYPE_UINT),
    UI_PROPERTY (UiOrders, n_unseen, G_TYPE_UINT),
    UI_PROPERTY (UiOrders, date_notice, G_TYPE_STRING),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
  g_signal_new ("changed", UI_TYPE_ORDERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ui_orders_init (UiOrders *self)
{
  self->items = new_table ();
  self->to_pay = g_list_store_new (UI_TYPE_ORDER_ITEM);
  self->waiting = g_list_store_new (UI_TYPE_ORDER_ITEM);
  self->history = g_list_store_new (UI_TYPE_ORDER_ITEM);
  self->templates = g_list_store_new (UI_TYPE_ORDER_ITEM);
}

UiOrders *
ui_orders_new (GtkWidget *owner)
{
  UiOrders *self = g_object_new (UI_TYPE_ORDERS, NULL);

  self->owner = owner;
  return self;
}

UiOrderItem *
ui_orders_find (UiOrders *orders, gint64 id)
{
  return g_hash_table_lookup (orders->items, &id);
}

static GArray *
new_ids (void)
{
  return g_array_new (FALSE, FALSE, sizeof (gint64));
}

static void
work_remember (TolarWorkspace *workspace, UiJob *job)
{
  tolar_set_aside (workspace, job->input, job->id != 0, &job->error);
}

/* Takes @ids. */
static void
remember (UiOrders *self, GArray *ids, gboolean is_ticked)
{
  ui_run (self->owner, (UiJob){ work_remember, .id = !is_ticked, .input = ids,
                                .free_input = (GDestroyNotify) g_array_unref });
  g_signal_emit_by_name (self, "changed");
}

void
ui_orders_follow_choice (UiOrders *orders, UiOrderItem *other)
{
  gint64 id = other->reviewed->order->id;
  UiOrderItem *item = ui_orders_find (orders, id);

  if (item != NULL)
    ui_order_item_set_consent (item, other->consent);
  remember (orders, g_array_append_val (new_ids (), id), other->consent.choice == UI_CHOICE_TICKED);
}

void
ui_orders_tick_all (UiOrders *orders, gboolean is_ticked)
{
  GArray *ids = new_ids ();

  for (guint i = 0; i < orders->n_to_pay; i++) {
    g_autoptr (UiOrderItem) item = g_list_model_get_item (G_LIST_MODEL (orders->to_pay), i);

    if (is_ticked && tolar_reviewed_get_warnings (item->reviewed) != 0)
      continue;
    ui_order_item_set_consent (item,
                               (UiConsent){ is_ticked ? UI_CHOICE_TICKED : UI_CHOICE_UNTICKED });
    g_array_append_val (ids, item->reviewed->order->id);
  }
  remember (orders, ids, is_ticked);
}

static GArray *
list_bad_dates (UiOrders *self)
{
  GArray *ids = new_ids ();

  for (guint i = 0; i < self->n_to_pay; i++) {
    g_autoptr (UiOrderItem) item = g_list_model_get_item (G_LIST_MODEL (self->to_pay), i);

    if (item->has_bad_date)
      g_array_append_val (ids, item->reviewed->order->id);
  }
  return ids;
}

static void
work_mend (TolarWorkspace *workspace, UiJob *job)
{
  GArray *ids = job->input;

  for (guint i = 0; i < ids->len && job->error == NULL; i++)
    tolar_mend_date (workspace, g_array_index (ids, gint64, i), &job->error);
}

void
ui_orders_mend_dates (UiOrders *orders)
{
  ui_run (orders->owner, (UiJob){ work_mend, .input = list_bad_dates (orders),
                                  .free_input = (GDestroyNotify) g_array_unref });
}

const char *
ui_order_get_tab (const TolarOrder *order)
{
  if (order->is_template)
    return "templates";
  if (tolar_order_state_is_finished (order->state))
    return "history";
  return tolar_order_is_open (order) ? "waiting" : "to-pay";
}

static gboolean
holds_at (GListStore *list, guint position, gpointer item)
{
  g_autoptr (GObject) held = g_list_model_get_item (G_LIST_MODEL (list), position);

  return held == item;
}

/* Replaces only what differs, so that the list keeps its focus and its place. Returns its length.
 */
static guint
fill (UiOrders *self, const char *tab, GPtrArray *all)
{
  g_autoptr (GListStore) list = NULL;

  g_object_get (self, tab, &list, NULL);

  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  guint n_old = g_list_model_get_n_items (G_LIST_MODEL (list)), head = 0, tail = 0;

  /* Drafts are paid in the order in which they were made; the rest stand newest first. */
  for (guint i = 0; i < all->len; i++) {
    UiOrderItem *item = all->pdata[list == self->to_pay ? i : all->len - 1 - i];

    if (g_str_equal (ui_order_get_tab (item->reviewed->order), tab))
      g_ptr_array_add (items, item);
  }
  while (head < MIN (n_old, items->len) && holds_at (list, head, items->pdata[head]))
    head++;
  while (head + tail < MIN (n_old, items->len) &&
         holds_at (list, n_old - 1 - tail, items->pdata[items->len - 1 - tail]))
    tail++;
  if (head < MAX (n_old, items->len))
    g_list_store_splice (list, head, n_old - head - tail, items->len ? items->pdata + head : NULL,
                         items->len - head - tail);
  return items->len;
}

static UiOrderItem *
keep_or_make_item (UiOrders *self, const TolarOrder *order)
{
  UiOrderItem *item = ui_orders_find (self, order->id);

  /* After a restore, an id can name another order. */
  if (item && g_str_equal (item->reviewed->order->reference, order->reference))
    return g_object_ref (item);
  item = ui_order_item_new ();
  g_signal_connect_object (item, "chosen", G_CALLBACK (ui_orders_follow_choice), self,
                           G_CONNECT_SWAPPED);
  return item;
}

static void
on_loaded (GtkWidget *owner, UiJob *job)
{
  UiOrders *self = job->model;
  GPtrArray *review = job->result;
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  GHashTable *items = new_table ();
  guint n_unseen = 0;

  for (guint i = 0; i < review->len; i++) {
    const TolarOrder *order = ((TolarReviewed *) review->pdata[i])->order;
    UiOrderItem *item = keep_or_make_item (self, order);

    ui_order_item_update (item, g_steal_pointer (&review->pdata[i]), FALSE);
    g_hash_table_insert (items, g_memdup2 (&order->id, sizeof order->id), item);
    g_ptr_array_add (all, item);
    n_unseen += order->is_unseen;
  }
  g_hash_table_unref (self->items);
  self->items = items;
  fill (self, "history", all);
  fill (self, "templates", all);
  g_object_set (self, "n-to-pay", fill (self, "to-pay", all), "n-waiting",
                fill (self, "waiting", all), "n-unseen", n_unseen, NULL);

  g_autoptr (GArray) bad_dates = list_bad_dates (self);
  g_object_set (self, "date-notice",
                bad_dates->len ? _ ("A due date is past, or is no banking day.") : NULL, NULL);
  g_signal_emit_by_name (self, "changed");
}

static void
work_load (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (GPtrArray) orders = tolar_list_orders (workspace, &job->error);
  GPtrArray *templates = orders ? tolar_list_templates (workspace, &job->error) : NULL;
  g_autoptr (GPtrArray) oldest_first = g_ptr_array_new ();

  if (templates == NULL)
    return;
  g_ptr_array_extend_and_steal (orders, templates);
  for (guint i = orders->len; i > 0; i--)
    g_ptr_array_add (oldest_first, orders->pdata[i - 1]);
  job->result = tolar_review (workspace, oldest_first, TOLAR_REVIEW_OFFERED, &job->error);
}

void
ui_orders_reload (UiOrders *orders)
{
  ui_run (orders->owner, (UiJob){ work_load, on_loaded, .model = orders,
                                  .free_result = (GDestroyNotify) g_ptr_array_unref,
                                  .cancellable = ui_renew_cancellable (&orders->loading) });
}
