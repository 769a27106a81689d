#include "ui/payments/parts.h"

#include "banks/registry.h"
#include "core/payments/order-fields.h"
#include "core/values/account-number.h"
#include "services/payments/outbox.h"
#include "services/payments/payment-files.h"

GtkWidget *
ui_payer_choice (GtkWidget *group, gint64 selected_id)
{
  GtkWidget *choice = ui_choice (group, _ ("Own account"));

  for (int can_pay = TRUE; can_pay >= FALSE; can_pay--) {
    for (guint i = 0; i < ui_model ()->accounts->len; i++) {
      const TolarAccount *account = ui_model ()->accounts->pdata[i];

      if (tolar_connection_can (ui_get_connection (account->connection_id), TOLAR_CAN_PAY) ==
          can_pay)
        ui_choice_add (choice, ui_account_name (account), account->id);
    }
  }
  ui_choice_select (choice, selected_id);
  return choice;
}

GtkWidget *
ui_add_order_row (GtkWidget *group, const TolarOrder *order, const char *remark)
{
  const char *title = tolar_order_get_title (order);
  const char *facts = ui_join (
      title == order->to ? NULL : order->to,
      *order->symbols.vs ? ui_format ("VS\u00a0%s", order->symbols.vs) : NULL,
      order->is_template ? NULL : ui_date (order->date),
      order->kind == TOLAR_ORDER_DOMESTIC ? NULL : tolar_order_kind_get_label (order->kind));
  GtkWidget *row = ui_row (
      group, title, tolar_text_is_empty (remark) ? facts : ui_format ("%s\n%s", facts, remark));

  ui_add (row, ui_style (gtk_label_new (ui_money (order->amount)), "numeric"));
  return row;
}

void
ui_add_order_facts (GtkWidget *box, const TolarOrder *order)
{
  const TolarAccount *account = ui_get_account (order->account_id);

  ui_add_headline (
      box, ui_money (order->amount), tolar_order_get_title (order),
      ui_join (tolar_order_kind_get_label (order->kind),
               order->is_template ? _ ("Template") : tolar_order_describe_state (order)));

  GtkWidget *group = ui_group (box, NULL, NULL);
  ui_fact (group, _ ("Own account"),
           account ? ui_join (account->name, tolar_account_get_number (account), account->currency)
                   : NULL);
  ui_fact (group, tolar_order_field_get_label (TOLAR_ORDER_FIELD_TO, order->kind),
           ui_join (order->to, tolar_bank_name_of_account (order->to), order->bic));
  ui_fact (group, _ ("Address"), order->address);
  ui_fact (group, _ ("Due date"), order->is_template ? NULL : ui_date (order->date));
  ui_add_symbols (group, &order->symbols);
  ui_fact (group, _ ("Message"), order->message);
  ui_fact (group, _ ("Bank’s status"), order->bank_status);
  ui_fact (group, _ ("Reference"),
           order->attempts > 0 ? ui_join (order->reference, order->bank_id) : NULL);
}

static void
work_export (TolarWorkspace *workspace, UiJob *job)
{
  tolar_export_payments (workspace, job->input, (TolarBatchFormat) job->id, job->text, &job->error);
}

static void
on_exported (GtkWidget *dialog, UiJob *job)
{
  ui_toast (ui_dialog_close (dialog), _ ("Saved"));
}

static void
export_to (GtkWidget *dialog, GStrv paths, gint64 format)
{
  ui_run_in_dialog (dialog,
                    (UiJob){ work_export, on_exported, .id = format, .text = g_strdup (paths[0]),
                             .input = ui_dialog_get_state (dialog) });
}

static void
choose_target (GtkWidget *source, gint64 format)
{
  ui_choose_target (ui_root (source), _ ("Save as a File"),
                    format == TOLAR_BATCH_ABO ? "payments.kpc" : "payments.xml", export_to, format);
}

void
ui_export_drafts (GtkWidget *source, GPtrArray *drafts)
{
  GtkWidget *box =
      ui_dialog (source, _ ("Save as a File"), drafts, (GDestroyNotify) g_ptr_array_unref);
  GtkWidget *group = ui_group (box, ui_temp (tolar_orders_dup_totals (drafts)),
                               _ ("Upload the file in any bank’s internet banking. Then delete the "
                                  "drafts, so that they are not paid twice."));

  ui_link (group, "ABO", _ ("For domestic payments and direct debits"), choose_target,
           TOLAR_BATCH_ABO);
  ui_link (group, "pain.001", _ ("For SEPA, foreign and domestic payments"), choose_target,
           TOLAR_BATCH_PAIN001);
}
