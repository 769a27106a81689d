#include "ui/app/order-watch.h"

#include "services/payments/order-text.h"
#include "services/payments/outbox.h"
#include "ui/app/job.h"
#include "ui/kit/properties.h"

#define MAX_NOTIFICATIONS 3

G_DEFINE_FINAL_TYPE (UiOrderWatch, ui_order_watch, G_TYPE_OBJECT)

static void
ui_order_watch_class_init (UiOrderWatchClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderWatch, n_urgent, G_TYPE_UINT),
    UI_PROPERTY (UiOrderWatch, unseen, G_TYPE_STRING),
    { NULL },
  };

  ui_class_add_properties (class, properties);
}

static void
ui_order_watch_init (UiOrderWatch *self)
{
  self->notified = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

UiOrderWatch *
ui_order_watch (void)
{
  static UiOrderWatch *watch;

  if (watch == NULL)
    watch = g_object_new (UI_TYPE_ORDER_WATCH, NULL);
  return watch;
}

static const char *
describe (const TolarOrder *order)
{
  return ui_join (tolar_order_get_title (order), ui_money (order->amount),
                  tolar_order_describe_state (order));
}

static void
notify (const TolarOrder *order)
{
  g_autoptr (GNotification) notification = g_notification_new (_ ("A payment was not made"));

  g_notification_set_body (notification, describe (order));
  g_notification_set_priority (notification, G_NOTIFICATION_PRIORITY_HIGH);
  g_notification_set_default_action_and_target (notification, "app.show-order", "x", order->id);
  g_application_send_notification (g_application_get_default (), order->reference, notification);
}

static void
work_list (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_list_orders (workspace, &job->error);
}

static void
on_listed (GtkWidget *owner, UiJob *job)
{
  UiOrderWatch *self = ui_order_watch ();
  GPtrArray *orders = job->result;
  const TolarOrder *unseen = NULL;
  guint n_urgent = 0, n_notified = 0;

  for (guint i = 0; orders && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    n_urgent +=
        order->is_unseen || order->state == TOLAR_ORDER_UNKNOWN || tolar_order_get_question (order);
    if (!order->is_unseen)
      continue;
    unseen = order;
    if (g_hash_table_add (self->notified, g_strdup (order->reference)) &&
        n_notified++ < MAX_NOTIFICATIONS)
      notify (order);
  }
  self->unseen_id = unseen ? unseen->id : 0;
  g_object_set (
      self, "n-urgent", n_urgent, "unseen",
      unseen ? ui_format ("%s: %s", _ ("A payment was not made"), describe (unseen)) : NULL, NULL);
}

/* The window tells of a database that cannot be read. */
static void
reload (GtkWidget *owner)
{
  ui_run (owner, (UiJob){ work_list, on_listed, on_listed,
                          .free_result = (GDestroyNotify) g_ptr_array_unref,
                          .cancellable = ui_renew_cancellable (&ui_order_watch ()->loading) });
}

void
ui_order_watch_start (GtkWidget *owner)
{
  g_signal_connect_object (ui_model (), "changed", G_CALLBACK (reload), owner, G_CONNECT_SWAPPED);
  reload (owner);
}
