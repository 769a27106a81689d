/* Exactly what will be signed, then the password, then the bank's answers. */

#include "services/connections/health.h"
#include "services/payments/outbox.h"
#include "services/payments/sending.h"
#include "ui/app/syncer.h"
#include "ui/payments/batch.h"
#include "ui/payments/parts.h"

#define MAX_LINES 500

typedef struct {
  UiBatch *batch;
  GtkWidget *totals, *password, *send, *progress;
  guint n_chosen, timer;
  gboolean only_unlocks;
} Review;

static void
free_review (gpointer review)
{
  ui_batch_free (((Review *) review)->batch);
  g_free (review);
}

static UiBatchLine *
get_line (const Review *review, gint64 index)
{
  return &g_array_index (review->batch->lines, UiBatchLine, index);
}

static void
close_dialog (GtkWidget *source, gint64 id)
{
  ui_dialog_close (source);
}

static void
show_result (GtkWidget *dialog)
{
  Review *review = ui_dialog_get_state (dialog);
  GtkWidget *box = ui_dialog_get_box (dialog);
  guint n_taken = 0;

  for (guint i = 0; i < review->batch->lines->len; i++)
    n_taken += get_line (review, i)->was_tried && !get_line (review, i)->problem;
  gtk_window_set_title (GTK_WINDOW (dialog), _ ("The Bank’s Answer"));
  ui_clear (box);
  ui_banner (box, n_taken == review->n_chosen ? UI_SUCCESS : UI_WARNING,
             n_taken == review->n_chosen
                 ? ui_format (ngettext ("The bank has taken %u order.",
                                        "The bank has taken %u orders.", n_taken),
                              n_taken)
                 : ui_format (_ ("Taken by the bank: %u of %u."), n_taken, review->n_chosen));

  GtkWidget *group = ui_group (box, NULL, NULL);
  for (guint i = 0; i < review->batch->lines->len; i++) {
    const UiBatchLine *line = get_line (review, i);

    if (line->is_chosen)
      ui_on (ui_add_order_row (group, line->order,
                               ui_join (tolar_order_describe_state (line->order), line->problem)),
             ui_show_order, line->order->id);
  }
  gtk_widget_grab_focus (ui_button (box, _ ("Close"), "pill", close_dialog, 0));
  ui_poll_orders ();
}

static void show_review (GtkWidget *dialog, UiJob *job);

static void
work_send (TolarWorkspace *workspace, UiJob *job)
{
  ui_batch_send (job->input, workspace, job->text, job->id != 0, &job->error);
}

static void
on_sent (GtkWidget *dialog, UiJob *job)
{
  Review *review = ui_dialog_get_state (dialog);

  g_clear_handle_id (&review->timer, g_source_remove);
  if (job->error == NULL && job->id != 0) {
    show_review (dialog, job);
    gtk_editable_set_text (GTK_EDITABLE (review->password), job->text);
  } else if (job->error == NULL) {
    show_result (dialog);
  } else if (review->password != NULL) {
    gtk_widget_grab_focus (review->password);
  }
}

static gboolean
show_progress (gpointer data)
{
  Review *review = data;

  gtk_label_set_text (
      GTK_LABEL (review->progress),
      ui_format (_ ("Sending %u of %u…"),
                 MIN ((guint) g_atomic_int_get (&review->batch->n_tried) + 1, review->n_chosen),
                 review->n_chosen));
  return G_SOURCE_CONTINUE;
}

static void
stop (GtkWidget *source, gint64 id)
{
  g_cancellable_cancel (((Review *) ui_dialog_get_state (source))->batch->stop);
  gtk_widget_set_sensitive (source, FALSE);
}

static void
send_batch (GtkWidget *source, gint64 id)
{
  Review *review = ui_dialog_get_state (source);

  if (!gtk_widget_is_sensitive (review->send))
    return;
  ui_dialog_show_error (source, NULL);
  g_cancellable_reset (review->batch->stop);
  if (!review->only_unlocks) {
    GtkWidget *banner = ui_banner (ui_dialog_get_banners (source), UI_NOTICE, "");

    review->progress = gtk_widget_get_last_child (banner);
    if (review->n_chosen > 1)
      ui_button (banner, _ ("Stop"), NULL, stop, 0);
    review->timer = g_timeout_add (100, show_progress, review);
    show_progress (review);
  }
  ui_run_in_dialog (
      source,
      (UiJob){ work_send, on_sent, on_sent, .id = review->only_unlocks, .input = review->batch,
               .text = review->password ? g_strdup (ui_entry_text (review->password)) : NULL });
}

static void
count_chosen (Review *review)
{
  g_autoptr (GPtrArray) chosen = ui_batch_list_chosen (review->batch);

  review->n_chosen = chosen->len;
  if (review->totals != NULL)
    gtk_label_set_text (GTK_LABEL (review->totals), ui_temp (tolar_orders_dup_totals (chosen)));
  if (review->send != NULL)
    gtk_widget_set_sensitive (review->send, chosen->len > 0);
}

static void
on_toggled (GtkCheckButton *check, UiBatchLine *line)
{
  line->is_chosen = gtk_check_button_get_active (check);
  count_chosen (ui_dialog_get_state (GTK_WIDGET (check)));
}

static const char *
get_doubt (const UiBatchLine *line)
{
  return line->parcel.is_unconfirmed ? _ ("The bank’s manual does not show this kind of order, so "
                                          "its form is unconfirmed and the bank may reject it.")
                                     : NULL;
}

static void
add_line (GtkWidget *group, UiBatchLine *line)
{
  const char *remark = line->problem ? line->problem : ui_join (line->warning, get_doubt (line));
  GtkWidget *row =
      ui_add_order_row (group, line->order, *remark ? ui_format ("⚠ %s", remark) : NULL);
  GtkWidget *check =
      ui_name (g_object_new (GTK_TYPE_CHECK_BUTTON, "active", line->is_chosen, "sensitive",
                             !line->problem, "valign", GTK_ALIGN_CENTER, NULL),
               tolar_order_get_title (line->order));

  ui_set_class (row, "flagged", *remark != '\0');
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), check);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), check);
  g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), line);
}

static void
work_prepare (TolarWorkspace *workspace, UiJob *job)
{
  ui_batch_prepare (job->input, workspace, job->id != 0, &job->error);
}

static void
prepare (GtkWidget *source, gint64 mends_dates)
{
  ui_run_in_dialog (source, (UiJob){ work_prepare, show_review, .id = mends_dates,
                                     .input = ((Review *) ui_dialog_get_state (source))->batch });
}

static void
add_orders (Review *review, GtkWidget *box)
{
  gboolean has_bad_date = FALSE;

  for (guint i = 0; i < review->batch->lines->len; i++)
    has_bad_date |= get_line (review, i)->has_bad_date;
  if (has_bad_date)
    ui_button (ui_banner (box, UI_WARNING, _ ("A due date is past, or is no banking day.")),
               _ ("Use the Nearest"), NULL, prepare, TRUE);

  if (review->batch->lines->len == 1) {
    const UiBatchLine *line = get_line (review, 0);

    ui_banner (box, UI_ERROR, has_bad_date ? NULL : line->problem);
    ui_banner (box, UI_WARNING, line->warning);
    ui_banner (box, UI_WARNING, get_doubt (line));
    ui_add_order_facts (box, line->order);
    return;
  }

  review->totals = ui_label (box, "", "title-3 numeric");
  GtkWidget *group = NULL;
  for (guint i = 0; i < review->batch->lines->len; i++) {
    gint64 account_id = get_line (review, i)->order->account_id;

    if (i == 0 || get_line (review, i - 1)->order->account_id != account_id)
      group = ui_group (box, NULL, ui_account_name (ui_get_account (account_id)));
    add_line (group, get_line (review, i));
  }
}

static void
add_signing (Review *review, GtkWidget *box, const TolarConnection *connection)
{
  gboolean signs = tolar_connection_can (connection, TOLAR_CAN_SIGN);
  TolarUnlock unlock = signs ? tolar_connection_get_unlock (connection) : TOLAR_UNLOCK_NOTHING;
  const char *signer = tolar_connection_get_signer_name (connection);
  GtkWidget *group = ui_group (
      box, NULL,
      signs ? NULL : _ ("The bank pays nothing until you approve it in internet banking."));
  GtkWidget *exact = ui_expander (group, _ ("Exactly what is sent"));

  for (guint i = 0; i < review->batch->lines->len; i++)
    if (!get_line (review, i)->problem)
      ui_style (ui_label (exact,
                          ui_format ("%s\n%s", get_line (review, i)->parcel.url,
                                     get_line (review, i)->parcel.body),
                          NULL),
                "monospace caption exact");
  if (signer != NULL)
    ui_fact (group, _ ("Signer"),
             ui_format (
                 _ ("%s, valid until %s"), signer,
                 ui_date (tolar_date_from_time (tolar_connection_get_signer_expiry (connection)))));
  if (unlock != TOLAR_UNLOCK_NOTHING)
    review->password =
        ui_on (ui_password (group, unlock == TOLAR_UNLOCK_PIN ? _ ("PIN") : _ ("Signing password")),
               send_batch, 0);
  review->only_unlocks = unlock != TOLAR_UNLOCK_NOTHING && signer == NULL;
  review->send = ui_button (box,
                            review->only_unlocks ? _ ("Unlock the Certificate")
                            : signs              ? _ ("Sign and Send")
                                                 : _ ("Send"),
                            "pill suggested-action", send_batch, 0);
}

static void
show_amounts (GtkWidget *source, gint64 id)
{
  g_settings_set_boolean (ui_model ()->settings, "hide-amounts", FALSE);
  tolar_money_set_hidden (FALSE);
  prepare (source, FALSE);
}

static void
show_review (GtkWidget *dialog, UiJob *job)
{
  Review *review = ui_dialog_get_state (dialog);
  const TolarConnection *connection = ui_get_connection (review->batch->connection_id);
  GtkWidget *box = ui_dialog_get_box (dialog);

  ui_clear (box);
  review->totals = review->password = review->send = NULL;
  add_orders (review, box);
  if (g_settings_get_boolean (ui_model ()->settings, "hide-amounts"))
    ui_button (ui_banner (box, UI_NOTICE, _ ("To send, you must see the amounts.")), _ ("Show"),
               NULL, show_amounts, 0);
  else if (connection != NULL)
    add_signing (review, box, connection);
  count_chosen (review);
}

void
ui_review_orders (GtkWidget *source, GPtrArray *orders)
{
  /* The rest stay drafts, for the next round. */
  g_ptr_array_set_size (orders, (int) MIN (orders->len, MAX_LINES));
  prepare (ui_dialog (source, _ ("Review"),
                      g_memdup2 (&(Review){ ui_batch_new (orders) }, sizeof (Review)), free_review),
           FALSE);
}
