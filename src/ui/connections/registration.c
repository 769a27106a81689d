/* The app's registration at the bank. */

#include "services/connections/connections.h"
#include "ui/app/job.h"
#include "ui/connections/connections.h"
#include "ui/connections/fields.h"

typedef struct {
  gint64 id;
  GtkWidget *fields;
} Registration;

static void manage (GtkWidget *source, gint64 action);

static void
ask_for_secret (GtkWidget *source, gint64 action)
{
  ui_confirm (source, _ ("Issue a New Secret?"),
              _ ("The old secret will stop working, wherever it is used."), _ ("Replace"),
              ADW_RESPONSE_DESTRUCTIVE, manage, action);
}

static void
ask_to_delete (GtkWidget *source, gint64 action)
{
  ui_confirm (source, _ ("Delete the Registration?"),
              _ ("The registration will be deleted at the bank, and the connection removed. The "
                 "history stays."),
              _ ("Delete"), ADW_RESPONSE_DESTRUCTIVE, manage, action);
}

static void
work_manage (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_manage_registration (
      workspace, job->id, (TolarRegistrationAction) job->other_id, job->input, NULL, &job->error);
}

static void
show (GtkWidget *dialog, UiJob *job)
{
  static const char *const facts[][2] = { { "client_id", N_ ("Client ID") },
                                          { "client_name", N_ ("Provider’s name") },
                                          { "redirect_uris", N_ ("Redirect address") },
                                          { "contact", N_ ("Contact e-mail") },
                                          { "logo_uri", N_ ("Logo’s address") },
                                          { "scopes", N_ ("Scopes") } };
  Registration *registration = ui_dialog_get_state (dialog);
  const TolarConnection *connection = ui_get_connection (job->id);
  GtkWidget *box = ui_dialog_get_box (dialog);

  if (connection == NULL) {
    ui_dialog_close (dialog);
    return;
  }
  if (job->other_id != TOLAR_REGISTRATION_SHOW)
    ui_toast (dialog, _ ("Saved"));
  if (job->other_id == TOLAR_REGISTRATION_NEW_SECRET)
    return;
  ui_clear (box);

  GtkWidget *group = ui_group (box, NULL, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (facts); i++)
    ui_fact (group, _ (facts[i][1]), g_hash_table_lookup (job->result, facts[i][0]));
  ui_fact (group, _ ("Client secret"), _ ("Kept in the keyring"));
  ui_label (box, _ ("Fill in only what is to be replaced."), NULL);
  registration->fields =
      ui_add_bank_fields (box, tolar_bank_find (connection->bank), TOLAR_FIELD_REGISTERED);
  ui_button (box, _ ("Save"), "pill", manage, TOLAR_REGISTRATION_UPDATE);
  group = ui_group (box, NULL, NULL);
  ui_link (group, _ ("Issue a New Secret"), NULL, ask_for_secret, TOLAR_REGISTRATION_NEW_SECRET);
  ui_link (group, _ ("Delete the Registration"), NULL, ask_to_delete, TOLAR_REGISTRATION_DELETE);
}

static void
manage (GtkWidget *source, gint64 action)
{
  Registration *registration = ui_dialog_get_state (source);

  ui_run_in_dialog (source, (UiJob){ work_manage, show, .id = registration->id, .other_id = action,
                                     .input = action == TOLAR_REGISTRATION_UPDATE
                                                  ? ui_read_bank_fields (registration->fields)
                                                  : NULL,
                                     .free_input = (GDestroyNotify) g_hash_table_unref,
                                     .free_result = (GDestroyNotify) g_hash_table_unref });
}

void
ui_show_registration (GtkWidget *source, gint64 id)
{
  manage (ui_dialog (source, _ ("Registration"),
                     g_memdup2 (&(Registration){ id }, sizeof (Registration)), g_free),
          TOLAR_REGISTRATION_SHOW);
}
