#include "services/connections/connections.h"
#include "ui/app/job.h"
#include "ui/connections/connections.h"

enum {
  IBAN,
  AMOUNT,
  CURRENCY,
  ACCOUNT_CURRENCY,
  HOLDER,
  MERCHANT,
  N_FIELDS = MERCHANT + TOLAR_N_MERCHANT_FIELDS
};

static void
work_check (TolarWorkspace *workspace, UiJob *job)
{
  GStrv texts = job->input;
  TolarFundsQuery query = { texts[IBAN], texts[AMOUNT], texts[CURRENCY], texts[ACCOUNT_CURRENCY],
                            texts[HOLDER] };
  gboolean is_sufficient = FALSE;

  for (int i = 0; i < TOLAR_N_MERCHANT_FIELDS; i++)
    query.merchant[i] = texts[MERCHANT + i];
  tolar_check_funds (workspace, job->id, &query, &is_sufficient, NULL, &job->error);
  job->other_id = is_sufficient;
}

static void
on_checked (GtkWidget *dialog, UiJob *job)
{
  ui_banner (ui_dialog_get_banners (dialog), job->other_id ? UI_SUCCESS : UI_WARNING,
             job->other_id ? _ ("The account has enough money.")
                           : _ ("The account does not have enough money."));
}

static void
check (GtkWidget *source, gint64 id)
{
  GtkWidget **entries = ui_dialog_get_state (source);
  GStrv texts = g_new0 (char *, N_FIELDS + 1);

  for (int i = 0; i < N_FIELDS; i++)
    texts[i] = g_strdup (ui_entry_text (entries[i]));
  ui_run_in_dialog (source, (UiJob){ work_check, on_checked, .id = id, .input = texts,
                                     .free_input = (GDestroyNotify) g_strfreev });
}

void
ui_check_funds (GtkWidget *source, gint64 id)
{
  static const char *const labels[N_FIELDS] = {
    N_ ("IBAN"),          N_ ("Amount"),        N_ ("Currency"),   N_ ("Sub-account’s currency"),
    N_ ("Card holder"),   N_ ("Merchant’s ID"), N_ ("Short name"), N_ ("Full name"),
    N_ ("Category code"), N_ ("Type"),          N_ ("Address"),    N_ ("Country code")
  };
  GtkWidget **entries = g_new0 (GtkWidget *, N_FIELDS);
  GtkWidget *box = ui_dialog (source, _ ("Check Funds"), entries, g_free),
            *group = ui_group (box, NULL, NULL);

  for (int i = 0; i < N_FIELDS; i++) {
    group = i == ACCOUNT_CURRENCY ? ui_group (box, _ ("Optional"), NULL) : group;
    entries[i] = ui_on (ui_entry (group, _ (labels[i]), i == CURRENCY ? "CZK" : NULL), check, id);
  }
  ui_dialog_add_action (box, _ ("Check"), check, id);
}
