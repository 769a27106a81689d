/* One order, and what can be done with it. */

#include "banks/registry.h"
#include "core/payments/order-fields.h"
#include "services/payments/outbox.h"
#include "ui/history/history.h"
#include "ui/payments/parts.h"

typedef struct {
  gint64 id;
  TolarOrder *order;
} Shown;

static void
free_shown (gpointer shown)
{
  g_clear_pointer (&((Shown *) shown)->order, tolar_order_free);
  g_free (shown);
}

static TolarOrder *
get_order (GtkWidget *inside)
{
  return ((Shown *) ui_dialog_get_state (inside))->order;
}

static GPtrArray *
list_order (GtkWidget *inside)
{
  GPtrArray *orders = tolar_order_array_new ();

  g_ptr_array_add (orders, tolar_order_copy (get_order (inside)));
  return orders;
}

static void
review (GtkWidget *source, gint64 id)
{
  GPtrArray *orders = list_order (source);

  ui_review_orders (ui_dialog_close (source), orders);
}

static void
edit (GtkWidget *source, gint64 is_repeat)
{
  const TolarOrder *order = get_order (source);
  TolarOrder *draft = (is_repeat ? tolar_order_repeat : tolar_order_copy) (order);

  if (is_repeat && order->state == TOLAR_ORDER_REJECTED)
    tolar_order_set_problem (draft, order->problem_field, order->problem);
  ui_edit_order (ui_dialog_close (source), draft);
}

static void
ask_to_repeat (GtkWidget *source, gint64 id)
{
  ui_confirm (source, _ ("Make Another Payment?"),
              _ ("This order may yet be paid. A new one would be paid as well."), _ ("Repeat"),
              ADW_RESPONSE_DESTRUCTIVE, edit, TRUE);
}

static void
show_code (GtkWidget *source, gint64 id)
{
  ui_show_draft_code (source, get_order (source));
}

static void export(GtkWidget *source, gint64 id)
{
  ui_export_drafts (source, list_order (source));
}

static void
work_keep (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_keep_template (workspace, job->input, &job->error);
}

static void
on_kept (GtkWidget *dialog, UiJob *job)
{
  ui_toast (dialog, _ ("Saved"));
}

static void
keep (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source,
                    (UiJob){ work_keep, on_kept, .input = tolar_order_copy (get_order (source)),
                             .free_input = (GDestroyNotify) tolar_order_free,
                             .free_result = (GDestroyNotify) tolar_order_free });
}

static void
work_delete (TolarWorkspace *workspace, UiJob *job)
{
  tolar_delete_draft (workspace, job->id, &job->error);
}

static void
delete_draft (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_delete, ui_close_when_done, .id = id });
}

static void
ask_to_delete (GtkWidget *source, gint64 id)
{
  ui_confirm (source, _ ("Delete It?"), _ ("This cannot be undone."), _ ("Delete"),
              ADW_RESPONSE_DESTRUCTIVE, delete_draft, id);
}

static void
work_settle (TolarWorkspace *workspace, UiJob *job)
{
  tolar_settle_order (workspace, job->id, job->other_id != 0, &job->error);
}

static void
settle (GtkWidget *source, gint64 was_paid)
{
  ui_run_in_dialog (source,
                    (UiJob){ work_settle, .id = ((Shown *) ui_dialog_get_state (source))->id,
                             .other_id = was_paid });
}

static void
ask_to_settle (GtkWidget *source, gint64 was_paid)
{
  ui_confirm (source, was_paid ? _ ("Mark as Paid") : _ ("Mark as Not Paid"),
              _ ("Do this only after you have looked the order up in internet banking. It changes "
                 "nothing at the bank."),
              _ ("Mark"), ADW_RESPONSE_DEFAULT, settle, was_paid);
}

static void
add_actions (GtkWidget *group, const TolarOrder *order)
{
  const TolarConnection *connection = ui_get_connection_of (order->account_id);
  gboolean is_draft = order->state == TOLAR_ORDER_DRAFT && !order->is_template,
           is_open = tolar_order_can_be_settled (order);

  if (is_draft && tolar_connection_can (connection, TOLAR_CAN_PAY))
    ui_link (group, _ ("Review and Send"), NULL, review, 0);
  if (order->state == TOLAR_ORDER_UNKNOWN && connection &&
      tolar_bank_find (connection->bank)->refuses_repeats)
    ui_link (group, _ ("Send Again"), _ ("It keeps its reference, so the bank pays it only once"),
             review, 0);
  if (is_draft) {
    ui_link (group, _ ("Edit"), NULL, edit, FALSE);
    ui_link (group, _ ("Show a QR Code"), _ ("To pay it by phone"), show_code, 0);
    ui_link (group, _ ("Save as a File"), _ ("For internet banking"), export, 0);
  } else {
    ui_link (group, order->is_template ? _ ("New Payment") : _ ("Repeat"), NULL,
             is_open ? ask_to_repeat : edit, TRUE);
  }
  if (order->transaction_id != 0)
    ui_link (group, _ ("Show the Transaction"), NULL, ui_show_transaction, order->transaction_id);
  if (is_open) {
    ui_link (group, _ ("Mark as Paid"), NULL, ask_to_settle, TRUE);
    ui_link (group, _ ("Mark as Not Paid"), NULL, ask_to_settle, FALSE);
  }
  if (!order->is_template)
    ui_link (group, _ ("Keep as a Template"), NULL, keep, 0);
  if (order->state == TOLAR_ORDER_DRAFT)
    ui_link (group, _ ("Delete"), NULL, ask_to_delete, order->id);
}

static void
work_get (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_get_order (workspace, job->id, &job->error);
}

static void
show (GtkWidget *box, UiJob *job)
{
  Shown *shown = ui_dialog_get_state (box);
  TolarOrderField field;

  g_clear_pointer (&shown->order, tolar_order_free);
  shown->order = g_steal_pointer (&job->result);
  ui_clear (box);

  const char *problem = ui_temp (tolar_order_dup_problem (shown->order, NULL, &field));
  ui_banner (box, UI_WARNING,
             shown->order->state == TOLAR_ORDER_UNKNOWN
                 ? _ ("It is unknown whether the bank has this order.")
                 : NULL);
  ui_banner (
      box, UI_ERROR,
      problem && field
          ? ui_format ("%s: %s", tolar_order_field_get_label (field, shown->order->kind), problem)
          : problem);
  ui_add_order_facts (box, shown->order);
  add_actions (ui_group (box, NULL, NULL), shown->order);
}

static void
on_gone (GtkWidget *box, UiJob *job)
{
  ui_dialog_show_error (box, job->error);
}

static void
load (GtkWidget *box)
{
  ui_run (box, (UiJob){ work_get, show, on_gone, .id = ((Shown *) ui_dialog_get_state (box))->id,
                        .free_result = (GDestroyNotify) tolar_order_free });
}

void
ui_show_order (GtkWidget *source, gint64 id)
{
  ui_follow_model (
      ui_dialog (source, _ ("Payment"), g_memdup2 (&(Shown){ id }, sizeof (Shown)), free_shown),
      load);
}
