#include "ui/payments/checkout.h"

#include "services/connections/health.h"
#include "services/payments/payment-files.h"
#include "services/payments/sending.h"
#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/kit/properties.h"

#define PROGRESS_MS 100

G_DEFINE_FINAL_TYPE (UiCheckout, ui_checkout, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  UiCheckout *self = UI_CHECKOUT (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->batch, ui_batch_free);
  g_object_unref (self->orders);
  g_clear_object (&self->others);
  g_array_unref (self->ids);
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_checkout_parent_class)->finalize (object);
}

static void
ui_checkout_class_init (UiCheckoutClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiCheckout, items, G_TYPE_LIST_STORE),
    UI_PROPERTY (UiCheckout, title, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, notice, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, hidden_notice, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, progress, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, error, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, exact, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, signer, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, secret_name, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, totals, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, verb, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, other_way, G_TYPE_STRING),
    UI_PROPERTY (UiCheckout, is_idle, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, is_stale, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, can_go, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, needs_holder, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, has_exact, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, shows_exact, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, is_saved, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiCheckout, result, UI_TYPE_RESULT),
    UI_PROPERTY (UiCheckout, code, GDK_TYPE_PAINTABLE),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
}

static void
ui_checkout_init (UiCheckout *self)
{
  self->items = g_list_store_new (UI_TYPE_ORDER_ITEM);
}

static UiOrderItem *
get_item (GListModel *items, guint index)
{
  g_autoptr (UiOrderItem) item = g_list_model_get_item (items, index);

  return item; /* the list keeps it */
}

static gboolean
are_amounts_hidden (void)
{
  return g_settings_get_boolean (ui_model ()->settings, "hide-amounts");
}

static void
fill_exact (UiCheckout *self)
{
  g_autoptr (GPtrArray) ticked = ui_list_ticked (G_LIST_MODEL (self->items));
  g_autoptr (GString) exact = g_string_new (NULL);

  for (guint i = 0; self->has_exact && self->shows_exact && i < ticked->len; i++) {
    const TolarParcel *parcel = &((UiOrderItem *) ticked->pdata[i])->reviewed->parcel;

    g_string_append_printf (exact, "%s%s\n%s", i > 0 ? "\n\n" : "", parcel->url, parcel->body);
  }
  g_object_set (self, "exact", exact->str, NULL);
}

static void
count_ticked (UiCheckout *self)
{
  g_autoptr (GPtrArray) ticked = ui_list_ticked (G_LIST_MODEL (self->items));
  gboolean is_hidden = are_amounts_hidden (), shows_some = ticked->len > 0 && !is_hidden;

  g_object_set (self, "totals", ui_format_totals (ticked), "has-exact",
                shows_some && self->way == UI_WAY_SEND, "hidden-notice",
                is_hidden ? _ ("To send, you must see the amounts.") : NULL, "can-go",
                shows_some && self->is_idle && !self->is_stale, NULL);
  fill_exact (self);
}

static void
set_idle (UiCheckout *self, gboolean is_idle)
{
  g_object_set (self, "is-idle", is_idle, NULL);
  count_ticked (self);
}

static void
on_chosen (UiCheckout *self, UiOrderItem *item)
{
  ui_orders_follow_choice (self->orders, item);
  count_ticked (self);
}

static const TolarConnection *
get_connection (UiCheckout *self)
{
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->items)); i++) {
    const TolarReviewed *reviewed = get_item (G_LIST_MODEL (self->items), i)->reviewed;

    if (reviewed->obstacle == NULL)
      return ui_get_connection (reviewed->connection_id);
  }
  return NULL;
}

static void
describe_sending (UiCheckout *self)
{
  const TolarConnection *connection = get_connection (self);
  gboolean signs = tolar_connection_can (connection, TOLAR_CAN_SIGN);
  TolarUnlock unlock = signs ? tolar_connection_get_unlock (connection) : TOLAR_UNLOCK_NOTHING;
  const char *signer = signs ? tolar_connection_get_signer_name (connection) : NULL;
  const char *const secrets[] = {
    [TOLAR_UNLOCK_PASSWORD] = _ ("Signing password"), [TOLAR_UNLOCK_PIN] = _ ("PIN")
  };
  const char *verb = signs ? _ ("Sign and Send") : _ ("Send");

  self->only_unlocks = unlock != TOLAR_UNLOCK_NOTHING && signer == NULL;
  if (signer != NULL)
    /* Translators: a person's name, and a date. */
    signer = ui_format (
        _ ("Signer: %s, valid until %s"), signer,
        ui_date (tolar_date_from_time (tolar_connection_get_signer_expiry (connection))));
  else if (connection && !signs)
    signer = _ ("The bank pays nothing until you approve it in internet banking.");
  g_object_set (self, "title",
                connection ? ui_join (C_ ("title", "Review"), connection->name)
                           : C_ ("title", "Review"),
                "signer", signer, "secret-name", secrets[unlock], "verb",
                self->only_unlocks ? _ ("Unlock the Certificate") : verb, "other-way",
                connection ? NULL : _ ("Save as a File Instead"), NULL);
}

static void
describe_handing_over (UiCheckout *self)
{
  const TolarAccount *account =
      ui_get_account (get_item (G_LIST_MODEL (self->items), 0)->reviewed->order->account_id);
  gboolean is_code = self->way == UI_WAY_CODE, is_abo = self->way == UI_WAY_ABO;

  g_object_set (self, "secret-name", NULL, "needs-holder",
                self->way == UI_WAY_PAIN001 && account && account->owner == NULL, NULL);
  if (is_code)
    g_object_set (self, "title", _ ("Pay by QR Code"), "signer", NULL, "verb", _ ("Show the Code"),
                  "other-way", _ ("Save as a File Instead"), NULL);
  else
    g_object_set (self, "title", ui_join (_ ("Save as a File"), is_abo ? "ABO" : "pain.001"),
                  "signer",
                  _ ("Upload the file in internet banking. Each order then waits until its "
                     "transaction comes with a sync or a statement."),
                  "verb", _ ("Save…"), "other-way",
                  is_abo ? _ ("Use pain.001 Instead") : _ ("Use ABO Instead"), NULL);
}

static const char *
describe_others (UiCheckout *self)
{
  guint n_others = g_list_model_get_n_items (self->others);

  return n_others ? ui_format (ngettext ("%u other draft is left out.",
                                         "%u other drafts are left out.", n_others),
                               n_others)
                  : NULL;
}

/* A table that borrows the items, by the ids of their orders. */
static GHashTable *
index_items (GListModel *items)
{
  GHashTable *by_id = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++) {
    UiOrderItem *item = get_item (items, i);

    g_hash_table_insert (by_id, &item->reviewed->order->id, item);
  }
  return by_id;
}

/* To name an order for paying is to tick it, but not to accept its warnings. */
static UiConsent
get_consent (UiCheckout *self, GHashTable *last_review, const TolarReviewed *reviewed)
{
  const UiOrderItem *item = g_hash_table_lookup (last_review, &reviewed->order->id);

  if (item != NULL)
    return item->consent;
  item = ui_orders_find (self->orders, reviewed->order->id);
  if (item && item->consent.choice == UI_CHOICE_TICKED)
    return item->consent;
  return (UiConsent){ UI_CHOICE_TICKED };
}

static void
work_review (TolarWorkspace *workspace, UiJob *job)
{
  UiWay way = (UiWay) job->id;

  job->result = ui_batch_review (workspace, job->input, &way, &job->error);
  job->other_id = way;
}

/* Takes the members of @review. */
static void
replace_items (UiCheckout *self, GPtrArray *review)
{
  g_autoptr (GHashTable) last_review = index_items (G_LIST_MODEL (self->items));
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < review->len; i++) {
    UiOrderItem *item = ui_order_item_new ();

    ui_order_item_set_consent (item, get_consent (self, last_review, review->pdata[i]));
    ui_order_item_update (item, g_steal_pointer (&review->pdata[i]), TRUE);
    g_signal_connect_object (item, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
    g_ptr_array_add (items, item);
  }
  g_list_store_splice (self->items, 0, g_list_model_get_n_items (G_LIST_MODEL (self->items)),
                       items->pdata, items->len);
}

static void
on_reviewed (GtkWidget *owner, UiJob *job)
{
  UiCheckout *self = job->model;

  replace_items (self, job->result);
  self->way = (UiWay) job->other_id;
  if (self->way == UI_WAY_SEND)
    describe_sending (self);
  else
    describe_handing_over (self);

  gboolean is_refused = self->is_format_chosen && job->id != job->other_id;
  g_object_set (self, "is-stale", FALSE, "notice", describe_others (self), "error",
                is_refused ? _ ("The other format cannot hold these orders.") : NULL, NULL);
  set_idle (self, TRUE);
  if (self->way == UI_WAY_CODE &&
      tolar_reviewed_get_warnings (get_item (G_LIST_MODEL (self->items), 0)->reviewed) == 0)
    ui_checkout_show_code (self);
}

/* A wrong password or a bad path leaves the review good. */
static void
on_failed (GtkWidget *owner, UiJob *job)
{
  UiCheckout *self = job->model;
  gboolean is_stale = job->work == work_review || tolar_error_is (job->error, TOLAR_ERROR_FAILED) ||
                      tolar_error_is (job->error, TOLAR_ERROR_OUTCOME_UNKNOWN);

  g_object_set (self, "error", job->error->message, "is-stale", is_stale, NULL);
  set_idle (self, TRUE);
}

static void
run (UiCheckout *self, UiJob job)
{
  job.model = self;
  job.failed = job.failed ? job.failed : on_failed;
  g_object_set (self, "error", NULL, NULL);
  set_idle (self, FALSE);
  ui_run (self->orders->owner, job);
}

static void
review_for (UiCheckout *self, UiWay way)
{
  run (self, (UiJob){ work_review, on_reviewed, .id = way, .input = self->ids,
                      .free_result = (GDestroyNotify) g_ptr_array_unref });
}

void
ui_checkout_review (UiCheckout *checkout)
{
  if (checkout->is_idle && checkout->code == NULL && checkout->result == NULL)
    review_for (checkout, checkout->way);
}

void
ui_checkout_take_other_way (UiCheckout *checkout)
{
  checkout->is_format_chosen = checkout->way == UI_WAY_ABO || checkout->way == UI_WAY_PAIN001;
  if (checkout->is_idle)
    review_for (checkout, checkout->way == UI_WAY_ABO ? UI_WAY_PAIN001 : UI_WAY_ABO);
}

static void
add_ticked (UiCheckout *self, GPtrArray *review)
{
  g_autoptr (GPtrArray) ticked = ui_list_ticked (G_LIST_MODEL (self->items));

  for (guint i = 0; i < ticked->len; i++)
    g_ptr_array_add (review, ((UiOrderItem *) ticked->pdata[i])->reviewed);
}

static void
add_unticked (UiResult *result, GListModel *items, gboolean takes_all)
{
  for (guint i = 0; i < g_list_model_get_n_items (items); i++) {
    const UiOrderItem *item = get_item (items, i);

    if (takes_all || !item->is_ticked)
      ui_result_add_left_out (result, item->reviewed->order->id,
                              item->can_tick ? NULL : item->remark);
  }
}

static void
show_result (UiCheckout *self)
{
  const UiBatch *batch = self->batch;
  g_autoptr (UiResult) result = ui_result_new (self->orders);

  for (guint i = 0; i < batch->review->len; i++)
    ui_result_add_tried (result, ((TolarReviewed *) batch->review->pdata[i])->order->id,
                         i < batch->failures->len ? batch->failures->pdata[i]
                                                  : _ ("You stopped the sending."));
  add_unticked (result, G_LIST_MODEL (self->items), FALSE);
  add_unticked (result, self->others, TRUE);
  g_object_set (self, "result", result, NULL);
  ui_poll_orders ();
}

static void
work_send (TolarWorkspace *workspace, UiJob *job)
{
  ui_batch_send (job->input, workspace, job->text, job->id != 0, &job->error);
}

static void
on_sent (GtkWidget *owner, UiJob *job)
{
  UiCheckout *self = job->model;

  g_clear_handle_id (&self->timer, g_source_remove);
  g_object_set (self, "progress", NULL, NULL);
  if (job->error == NULL && job->id == 0)
    show_result (self);
  g_clear_pointer (&self->batch, ui_batch_free);
  if (job->error != NULL) {
    on_failed (owner, job);
  } else if (job->id != 0) {
    describe_sending (self);
    set_idle (self, TRUE);
  }
}

static gboolean
show_progress (gpointer data)
{
  UiCheckout *self = data;
  guint count = self->batch->review->len, n_tried = g_atomic_int_get (&self->batch->n_tried);

  g_object_set (self, "progress",
                ui_format (_ ("Sending %u of %u…"), MIN (n_tried + 1, count), count), NULL);
  return G_SOURCE_CONTINUE;
}

void
ui_checkout_send (UiCheckout *checkout, const char *password)
{
  if (!checkout->can_go)
    return;
  checkout->batch = ui_batch_new ();
  add_ticked (checkout, checkout->batch->review);
  if (!checkout->only_unlocks)
    checkout->timer = g_timeout_add (PROGRESS_MS, show_progress, checkout);
  run (checkout, (UiJob){ work_send, on_sent, on_sent, .id = checkout->only_unlocks,
                          .input = checkout->batch, .text = g_strdup (password) });
}

void
ui_checkout_stop (UiCheckout *checkout)
{
  if (checkout->batch != NULL)
    g_cancellable_cancel (checkout->batch->stop);
}

static void
hand_over (UiCheckout *self, UiJob job)
{
  job.input = g_ptr_array_new ();
  job.free_input = (GDestroyNotify) g_ptr_array_unref;
  add_ticked (self, job.input);
  run (self, job);
}

static void
work_save (TolarWorkspace *workspace, UiJob *job)
{
  tolar_hand_over_file (workspace, job->input, (TolarBatchFormat) job->id, job->other_text,
                        job->text, &job->error);
}

static void
on_saved (GtkWidget *owner, UiJob *job)
{
  g_object_set (job->model, "is-saved", TRUE, NULL);
}

void
ui_checkout_save (UiCheckout *checkout, const char *path, const char *holder)
{
  if (checkout->can_go)
    hand_over (checkout,
               (UiJob){ work_save, on_saved,
                        .id = checkout->way == UI_WAY_ABO ? TOLAR_BATCH_ABO : TOLAR_BATCH_PAIN001,
                        .text = g_strdup (path), .other_text = g_strdup (holder) });
}

static void
work_code (TolarWorkspace *workspace, UiJob *job)
{
  g_autofree char *spayd = tolar_hand_over_code (workspace, job->input, NULL, &job->error);
  g_autoptr (GBytes) png = spayd ? tolar_spayd_to_png (spayd, &job->error) : NULL;

  job->result = png ? gdk_texture_new_from_bytes (png, &job->error) : NULL;
}

static void
on_code_made (GtkWidget *owner, UiJob *job)
{
  const UiOrderItem *item = get_item (G_LIST_MODEL (((UiCheckout *) job->model)->items), 0);

  g_object_set (job->model, "totals", ui_join (item->title, item->amount), "code", job->result,
                NULL);
}

void
ui_checkout_show_code (UiCheckout *checkout)
{
  if (checkout->can_go)
    hand_over (checkout, (UiJob){ work_code, on_code_made, .free_result = g_object_unref });
}

/* Those of @offered that are not among @ids. */
static GListModel *
list_others (GListModel *offered, GArray *ids)
{
  g_autoptr (GHashTable) picked = g_hash_table_new (g_int64_hash, g_int64_equal);
  GListStore *others = g_list_store_new (UI_TYPE_ORDER_ITEM);

  for (guint i = 0; i < ids->len; i++)
    g_hash_table_add (picked, &g_array_index (ids, gint64, i));
  for (guint i = 0; offered && i < g_list_model_get_n_items (offered); i++) {
    UiOrderItem *item = get_item (offered, i);

    if (!g_hash_table_contains (picked, &item->reviewed->order->id))
      g_list_store_append (others, item);
  }
  return G_LIST_MODEL (others);
}

UiCheckout *
ui_checkout_new (UiOrders *orders, GArray *ids, UiWay way, GListModel *offered)
{
  g_return_val_if_fail (ids->len > 0 && (way != UI_WAY_CODE || ids->len == 1), NULL);

  UiCheckout *self =
      g_object_new (UI_TYPE_CHECKOUT, "title", C_ ("title", "Review"), "verb", _ ("Send"), NULL);
  self->orders = g_object_ref (orders);
  self->others = list_others (offered, ids);
  self->ids = ids;
  self->way = way;
  g_signal_connect (self, "notify::shows-exact", G_CALLBACK (fill_exact), NULL);
  g_signal_connect_object (ui_model ()->settings, "changed::hide-amounts",
                           G_CALLBACK (ui_checkout_review), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  review_for (self, way);
  return self;
}
