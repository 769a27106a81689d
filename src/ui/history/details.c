/* One transaction, with its note and category. */

#include "core/history/merchant.h"
#include "core/values/account-number.h"
#include "services/history/categories.h"
#include "services/history/history.h"
#include "services/history/reader.h"
#include "ui/app/job.h"
#include "ui/categories/categories.h"
#include "ui/history/history.h"
#include "ui/payments/payments.h"

typedef struct {
  TolarTransaction *transaction;
  GtkWidget *reason, *offer;
} Details;

static void
free_details (gpointer details)
{
  tolar_transaction_free (((Details *) details)->transaction);
  g_free (details);
}

static void
work_note (TolarWorkspace *workspace, UiJob *job)
{
  tolar_set_note (workspace, job->id, job->text, &job->error);
}

static void
save_note (GtkWidget *entry, TolarTransaction *transaction)
{
  const char *note = ui_entry_text (entry);

  if (g_str_equal (note, tolar_text_or (transaction->note, "")))
    return;
  tolar_text_set (&transaction->note, note);
  ui_run (entry, (UiJob){ work_note, .id = transaction->id, .text = g_strdup (note) });
}

static void
work_rule (TolarWorkspace *workspace, UiJob *job)
{
  tolar_add_rule_like (workspace, job->id, job->other_id, &job->error);
}

static void
on_rule_added (GtkWidget *dialog, UiJob *job)
{
  gtk_widget_hide (((Details *) ui_dialog_get_state (dialog))->offer);
  ui_toast (dialog, _ ("Rule added"));
}

static void
add_rule (GtkWidget *source, gint64 category_id)
{
  Details *details = ui_dialog_get_state (source);

  ui_run_in_dialog (source, (UiJob){ work_rule, on_rule_added, .id = details->transaction->id,
                                     .other_id = category_id });
}

static void
work_category (TolarWorkspace *workspace, UiJob *job)
{
  tolar_choose_category (workspace, job->id, job->other_id, &job->error);
}

static void
on_category_chosen (GtkWidget *choice)
{
  Details *details = ui_dialog_get_state (choice);
  gint64 id = ui_choice_get (choice);
  g_autoptr (TolarRule) rule = tolar_rule_new_like (details->transaction, NULL);
  gboolean can_offer = id != TOLAR_CATEGORY_NONE && rule != NULL;

  ui_run (ui_root (choice),
          (UiJob){ work_category, .id = details->transaction->id, .other_id = id });
  ui_show_choice_reason (details->reason);
  ui_clear (details->offer);
  gtk_widget_set_visible (details->offer, can_offer);
  ui_button (ui_banner (details->offer, UI_NOTICE,
                        ui_format (_ ("Do the same for all of “%s”, now and in future?"),
                                   rule && tolar_is_through_gateway (details->transaction)
                                       ? rule->words
                                       : tolar_transaction_get_title (details->transaction))),
             _ ("Always"), NULL, add_rule, id);
}

static void
pay_again (GtkWidget *source, gint64 id)
{
  gint64 transaction_id = ((Details *) ui_dialog_get_state (source))->transaction->id;

  ui_pay_again (ui_dialog_close (source), transaction_id);
}

static void
show_other_half (GtkWidget *source, gint64 id)
{
  ui_show_transaction (ui_dialog_close (source), id);
}

static void
add_parts (GtkWidget *box, const TolarTransaction *item)
{
  GtkWidget *group = item->parts ? ui_group (box, _ ("Parts"), NULL) : NULL;

  for (guint i = 0; group && i < item->parts->len; i++) {
    TolarPart part = tolar_transaction_get_part (item, i);

    ui_amount (ui_row (group,
                       tolar_categories_get_label (ui_model ()->categories, part.category_id),
                       NULL),
               tolar_money (part.minor, item->amount.currency));
  }
}

static void
add_facts (GtkWidget *box, const TolarTransaction *item)
{
  GtkWidget *group = ui_group (box, NULL, NULL);

  ui_fact (group, _ ("Other party"), item->counterparty_name);
  ui_copy_button (ui_fact (group, _ ("Other account"),
                           ui_join (item->counterparty_account,
                                    tolar_bank_name_of_account (item->counterparty_account),
                                    item->counterparty_bic)),
                  _ ("Copy Account Number"), item->counterparty_account);
  ui_fact (group, _ ("Message"), item->message);
  ui_add_symbols (group, &item->symbols);
  ui_fact (group, _ ("Original amount"), ui_signed (item->original_amount));
  ui_fact (group, _ ("Exchange rate"), item->exchange_rate);
  ui_fact (group, _ ("Kind"), tolar_transaction_get_kind_label (item));
  ui_fact (group, _ ("Description"), item->description);
  ui_fact (group, _ ("Own account"), ui_account_name (ui_get_account (item->account_id)));
  ui_fact (group, _ ("Balance after it"), ui_money (item->balance));
  ui_fact (group, _ ("Value date"), ui_date (item->value_date));
  ui_fact (group, _ ("Bank’s reference"), item->reference);
  if (item->partner_id != 0)
    ui_link (group, _ ("The Other Half of the Transfer"), NULL, show_other_half, item->partner_id);
}

void
ui_show_transaction (GtkWidget *source, gint64 id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TolarReader) reader = tolar_reader_new (ui_model ()->workspace, &error);
  TolarTransaction *item = reader ? tolar_read_transaction (reader, id, &error) : NULL;

  if (item == NULL) {
    ui_show_error (source, error->message);
    return;
  }

  Details *details = g_memdup2 (&(Details){ item }, sizeof (Details));
  GtkWidget *box = ui_dialog (source, _ ("Transaction"), details, free_details);
  ui_add_headline (
      box, ui_signed (item->amount), tolar_transaction_get_title (item),
      ui_join (ui_date (item->date), item->status == TOLAR_STATUS_BOOKED ? NULL : _ ("Pending")));

  GtkWidget *group = ui_group (box, NULL, NULL), *category = ui_choice (group, _ ("Category")),
            *note = ui_entry (group, _ ("Note"), item->note);
  ui_add_category_choices (category);
  ui_choice_select (category, item->category_id);
  details->reason = ui_add_category_reason (group, item->id);
  details->offer = ui_column (box, 0);
  gtk_widget_hide (details->offer);
  g_signal_connect (note, "entry-activated", G_CALLBACK (save_note), item);
  g_signal_connect (note, "unmap", G_CALLBACK (save_note), item);
  g_signal_connect (category, "notify::selected", G_CALLBACK (on_category_chosen), NULL);
  add_parts (box, item);
  add_facts (box, item);
  if (item->counterparty_account != NULL)
    ui_button (box, item->amount.minor < 0 ? _ ("Pay Again") : _ ("Pay Back"), "pill", pay_again,
               0);
}
