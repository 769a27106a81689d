#include "ui/history/account-card.h"

#include "core/history/findings.h"
#include "core/values/account-number.h"
#include "services/history/accounts.h"
#include "ui/app/job.h"
#include "ui/payments/payments.h"
#include "ui/window/window.h"

static void
work_dismiss (TolarWorkspace *workspace, UiJob *job)
{
  tolar_dismiss_findings (workspace, job->id, &job->error);
}

static void
dismiss_difference (GtkWidget *source, gint64 id)
{
  ui_run (ui_root (source), (UiJob){ work_dismiss, .id = id });
}

static GtkWidget *
add_number (GtkWidget *box, const char *shown)
{
  GtkWidget *line = ui_style (ui_line (box, 2), "number");

  g_object_set (ui_label (line, shown, "numeric"), "hexpand", TRUE, "wrap", FALSE, "ellipsize",
                PANGO_ELLIPSIZE_MIDDLE, NULL);
  return line;
}

static void
add_balances (GtkWidget *box, const TolarAccount *account)
{
  const TolarBalance *balance = &account->balance;
  gboolean has_available = tolar_money_is_set (balance->available);

  if (balance->read_at == 0) {
    ui_label (box, _ ("The balance is not known."), "faint");
    return;
  }
  ui_label (box,
            ui_join (has_available ? _ ("Available balance") : _ ("Booked balance"),
                     account->connection_id ? ui_time (balance->read_at)
                                            : ui_date (tolar_date_from_time (balance->read_at))),
            "caption faint");
  ui_label (box, ui_money (tolar_account_get_funds (account)), "title-1 numeric");
  ui_label (box,
            ui_join (has_available && tolar_money_is_set (balance->booked)
                         ? ui_format (_ ("Booked %s"), ui_money (balance->booked))
                         : NULL,
                     tolar_money_is_set (balance->credit_line)
                         ? ui_format (_ ("Credit line %s"), ui_money (balance->credit_line))
                         : NULL),
            "caption faint numeric");
}

/* Only the newest fault, so that the list stays in sight. */
static void
add_findings (GtkWidget *box, const TolarAccount *account)
{
  const TolarFinding *all = (const TolarFinding *) account->findings->data;
  guint count = account->findings->len;

  if (count > 0 && all[count - 1].kind == TOLAR_FINDING_STALE)
    ui_banner (box, UI_NOTICE, ui_temp (tolar_finding_dup_text (account, &all[--count])));
  if (count == 0)
    return;

  const char *text = ui_temp (tolar_finding_dup_text (account, &all[count - 1]));
  if (count > 1)
    text = ui_format (ngettext ("%s %u earlier period has a fault too.",
                                "%s %u earlier periods have faults too.", count - 1),
                      text, count - 1);
  ui_button (ui_banner (box, UI_WARNING, text), count > 1 ? _ ("Dismiss All") : _ ("Dismiss"), NULL,
             dismiss_difference, account->id);
}

void
ui_add_account_card (GtkWidget *box, const TolarAccount *account)
{
  GtkWidget *card = ui_style (ui_adaptive_box (box, 6), "card tile");
  GtkWidget *balances = ui_column (card, 2), *numbers = ui_column (card, 0);

  gtk_widget_set_hexpand (balances, TRUE);
  g_object_set (numbers, "hexpand", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  add_balances (balances, account);
  if (account->agrees_until != TOLAR_DATE_NONE)
    ui_label (balances,
              ui_format (_ ("✓ Agrees with the bank up to %s"), ui_date (account->agrees_until)),
              "caption success");
  if (account->number != NULL) {
    GtkWidget *line = add_number (numbers, account->number);

    ui_icon_button (line, "tolar-qr-symbolic", _ ("Ask for Money"), ui_request_money, account->id);
    ui_copy_button (line, _ ("Copy Account Number"), account->number);
  }
  if (account->iban != NULL)
    ui_copy_button (add_number (numbers, ui_temp (tolar_iban_display (account->iban))),
                    _ ("Copy IBAN"), account->iban);
  add_findings (box, account);
}
