/* What can be done with the order in the pane. */

#include "services/payments/outbox.h"
#include "services/payments/sender.h"
#include "ui/app/job.h"
#include "ui/history/history.h"
#include "ui/payments/order-pane.h"
#include "ui/payments/page-private.h"

static const TolarOrder *
get_order (UiPaymentsPage *page)
{
  return page->shown->reviewed->order;
}

static void
send_order (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_SEND);
}

static void
show_code (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_CODE);
}

static void
export_order (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_ABO);
}

static void
edit (UiPaymentsPage *page)
{
  ui_payments_page_edit (page, tolar_order_copy (get_order (page)));
}

static void
repeat (UiPaymentsPage *page)
{
  const TolarOrder *order = get_order (page);
  TolarOrder *draft = tolar_order_repeat (order);

  /* The form points at what the bank refused. */
  if (order->state == TOLAR_ORDER_REJECTED) {
    draft->problem_field = order->problem_field;
    draft->problem = g_strdup (order->problem);
  }
  ui_payments_page_edit (page, draft);
}

static void
show_transaction (UiPaymentsPage *page)
{
  ui_show_transaction (GTK_WIDGET (page), get_order (page)->transaction_id);
}

static void
work_settle (TolarWorkspace *workspace, UiJob *job)
{
  tolar_settle_order (workspace, job->id, job->other_id != 0, &job->error);
}

static void
mark_paid (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page), (UiJob){ work_settle, .id = get_order (page)->id, .other_id = TRUE });
}

static void
mark_not_paid (GtkWidget *window, gint64 id)
{
  ui_run (window, (UiJob){ work_settle, .id = id, .other_id = FALSE });
}

/* This one silences the warning of a duplicate, so it asks. */
static void
ask_to_mark_not_paid (UiPaymentsPage *page)
{
  ui_confirm (GTK_WIDGET (page), _ ("Mark as Not Paid"),
              _ ("Do this only after you have looked the order up in internet banking. It changes "
                 "nothing at the bank."),
              _ ("Mark"), ADW_RESPONSE_DEFAULT, mark_not_paid, get_order (page)->id);
}

static void
work_reopen (TolarWorkspace *workspace, UiJob *job)
{
  tolar_reopen_order (workspace, job->id, &job->error);
}

static void
reopen (GtkWidget *window, gint64 id)
{
  ui_run (window, (UiJob){ work_reopen, .id = id });
}

static void
ask_to_reopen (UiPaymentsPage *page)
{
  const TolarOrder *order = get_order (page);

  if (order->is_linked)
    ui_confirm (GTK_WIDGET (page), _ ("Reopen the Order?"),
                _ ("Its transaction will never be taken for its payment again."), _ ("Reopen"),
                ADW_RESPONSE_DEFAULT, reopen, order->id);
  else
    reopen (GTK_WIDGET (page), order->id);
}

static void
work_keep (TolarWorkspace *workspace, UiJob *job)
{
  tolar_order_free (tolar_keep_template (workspace, job->input, &job->error));
}

static void
on_kept (GtkWidget *page, UiJob *job)
{
  ui_toast (page, _ ("Saved"));
}

static void
keep (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page),
          (UiJob){ work_keep, on_kept, .input = tolar_order_copy (get_order (page)),
                   .free_input = (GDestroyNotify) tolar_order_free });
}

static void
work_delete (TolarWorkspace *workspace, UiJob *job)
{
  tolar_delete_draft (workspace, job->id, &job->error);
}

static void
on_deleted (GtkWidget *page, UiJob *job)
{
  ui_toast_with_action (page, _ ("Deleted"), _ ("Undo"), "win.undelete-draft", job->id);
}

static void
delete_order (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page), (UiJob){ work_delete, on_deleted, .id = get_order (page)->id });
}

typedef enum {
  SEND,
  RESEND,
  SHOW_CODE,
  EXPORT,
  EDIT,
  MARK_PAID,
  MARK_NOT_PAID,
  USE,
  REPEAT,
  SHOW_TRANSACTION,
  REOPEN,
  KEEP,
  DELETE,
  N_ACTIONS
} Action;

static const struct {
  const char *name, *label;
  void (*run) (UiPaymentsPage *page);
} actions[N_ACTIONS] = {
  [SEND] = { "order.send", N_ ("Send This One"), send_order },
  [RESEND] = { "order.resend", N_ ("Send Again"), send_order },
  [SHOW_CODE] = { "order.code", N_ ("Pay by QR Code"), show_code },
  [EXPORT] = { "order.export", N_ ("Save as a File"), export_order },
  [EDIT] = { "order.edit", N_ ("Edit"), edit },
  [MARK_PAID] = { "order.paid", N_ ("Mark as Paid"), mark_paid },
  [MARK_NOT_PAID] = { "order.not-paid", N_ ("Mark as Not Paid"), ask_to_mark_not_paid },
  [USE] = { "order.use", N_ ("Use the Template"), repeat },
  [REPEAT] = { "order.repeat", N_ ("Repeat"), repeat },
  [SHOW_TRANSACTION] = { "order.transaction", N_ ("Show the Transaction"), show_transaction },
  [REOPEN] = { "order.reopen", N_ ("Reopen"), ask_to_reopen },
  [KEEP] = { "order.keep", N_ ("Keep as a Template"), keep },
  [DELETE] = { "order.delete", N_ ("Delete"), delete_order },
};

static void
activate (GtkWidget *widget, const char *name, GVariant *parameter)
{
  for (Action action = 0; action < N_ACTIONS; action++)
    if (g_str_equal (actions[action].name, name))
      actions[action].run (UI_PAYMENTS_PAGE (widget));
}

void
ui_payments_page_install_order_actions (GtkWidgetClass *widget_class)
{
  for (Action action = 0; action < N_ACTIONS; action++)
    gtk_widget_class_install_action (widget_class, actions[action].name, NULL, activate);
}

static void
find_possible (const TolarOrder *order, gboolean *is_possible)
{
  const TolarConnection *connection = ui_get_connection_of (order->account_id);
  gboolean is_ready = tolar_order_is_draft (order) && tolar_order_check (order, NULL, NULL);
  gboolean has_sender = ui_order_has_sender (order);

  is_possible[SEND] = is_ready && has_sender;
  is_possible[RESEND] = order->state == TOLAR_ORDER_UNKNOWN && !order->has_clashed && has_sender &&
                        tolar_bank_find (connection->bank)->refuses_repeats;
  is_possible[SHOW_CODE] = is_ready && tolar_check_code (order, NULL);
  is_possible[EXPORT] = is_ready;
  is_possible[EDIT] = is_possible[DELETE] = order->state == TOLAR_ORDER_DRAFT;
  is_possible[MARK_PAID] = is_possible[MARK_NOT_PAID] =
      tolar_order_is_open (order) && order->state != TOLAR_ORDER_SENDING &&
      !tolar_order_awaits_status (order, connection);
  is_possible[USE] = order->is_template;
  is_possible[REPEAT] = order->state != TOLAR_ORDER_DRAFT;
  is_possible[SHOW_TRANSACTION] = order->transaction_id != 0;
  is_possible[REOPEN] = tolar_order_can_be_reopened (order);
  is_possible[KEEP] = !order->is_template;
}

/* The first possible one of @wishes, which end with N_ACTIONS. */
static UiOffer
pick (const gboolean *is_possible, const Action *wishes)
{
  while (*wishes != N_ACTIONS && !is_possible[*wishes])
    wishes++;
  return *wishes == N_ACTIONS ? (UiOffer){ NULL }
                              : (UiOffer){ actions[*wishes].name, _ (actions[*wishes].label) };
}

/* Paying an open order another way is left to the menu. */
void
ui_payments_page_offer_order_actions (UiPaymentsPage *page)
{
  static const Action while_open[] = { RESEND, MARK_PAID, N_ACTIONS };
  static const Action first[] = { SEND, SHOW_CODE, EXPORT, USE, REPEAT, N_ACTIONS };
  static const Action second[] = { EDIT, SHOW_TRANSACTION, N_ACTIONS };
  g_autoptr (GMenu) menu = g_menu_new ();
  gboolean is_possible[N_ACTIONS] = { FALSE };

  if (page->shown != NULL)
    find_possible (get_order (page), is_possible);
  for (Action action = 0; action < N_ACTIONS; action++) {
    gtk_widget_action_set_enabled (GTK_WIDGET (page), actions[action].name, is_possible[action]);
    if (is_possible[action])
      g_menu_append (menu, _ (actions[action].label), actions[action].name);
  }

  gboolean is_open = page->shown && tolar_order_is_open (get_order (page));
  ui_order_pane_offer (
      UI_ORDER_PANE (page->order_pane), pick (is_possible, is_open ? while_open : first),
      is_open ? (UiOffer){ NULL } : pick (is_possible, second), G_MENU_MODEL (menu));
}
