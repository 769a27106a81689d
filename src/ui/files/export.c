/* Exports and backups. */

#include "services/history/export.h"
#include "services/backup.h"
#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/files/files.h"
#include "ui/history/history.h"

static const struct {
  const char *id, *title, *purpose, *file;
} formats[] = {
  { "csv", "CSV", N_ ("For a Czech spreadsheet"), "tolar.csv" },
  { "ofx", "OFX", N_ ("For other finance programs"), "tolar.ofx" },
  { "ledger", "Ledger", N_ ("A journal for ledger and hledger"), "tolar.journal" },
  { "json", "JSON", N_ ("For scripts"), "tolar.json" },
};

static void
free_filter (gpointer filter)
{
  tolar_filter_clear (filter);
  g_free (filter);
}

static void
on_saved (GtkWidget *dialog, UiJob *job)
{
  ui_toast (ui_dialog_close (dialog), _ ("Saved"));
}

static void
on_exported (GtkWidget *dialog, UiJob *job)
{
  if (*job->other_text == '\0') {
    on_saved (dialog, job);
    return;
  }

  GtkWindow *window = GTK_WINDOW (ui_dialog_close (dialog));
  GtkWidget *notice = adw_message_dialog_new (window, _ ("Saved"), job->other_text);
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (notice), "close", _ ("Close"));
  gtk_window_present (GTK_WINDOW (notice));
}

static void
work_export (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  tolar_export_to_file (workspace, job->input, formats[job->id].id, job->text, warnings,
                        &job->error);
  g_ptr_array_add (warnings, NULL);
  job->other_text = g_strjoinv ("\n\n", (GStrv) warnings->pdata);
}

static void
export_to (GtkWidget *dialog, GStrv paths, gint64 format)
{
  GtkWidget *scope = g_object_get_data (G_OBJECT (dialog), "scope");
  TolarFilter filter = ui_choice_get (scope) && ui_get_shown_filter ()
                           ? tolar_filter_copy (ui_get_shown_filter ())
                           : (TolarFilter){ 0 };

  ui_run_in_dialog (
      dialog, (UiJob){ work_export, on_exported, .id = format, .text = g_strdup (paths[0]),
                       .input = g_memdup2 (&filter, sizeof filter), .free_input = free_filter });
}

static void
choose_export (GtkWidget *source, gint64 format)
{
  ui_choose_target (ui_root (source), _ ("Export"), formats[format].file, export_to, format);
}

static void
work_back_up (TolarWorkspace *workspace, UiJob *job)
{
  tolar_back_up (workspace, job->text, &job->error);
}

static void
back_up_to (GtkWidget *dialog, GStrv paths, gint64 id)
{
  ui_run_in_dialog (dialog, (UiJob){ work_back_up, on_saved, .text = g_strdup (paths[0]) });
}

static void
choose_backup (GtkWidget *source, gint64 id)
{
  ui_choose_target (ui_root (source), _ ("Save a Backup"),
                    ui_format ("tolar-%s.db", tolar_date_to_iso (tolar_date_today ()).text),
                    back_up_to, 0);
}

static void
work_restore (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_restore (job->other_text, job->text, &job->error);
}

static void
on_restored (GtkWidget *window, UiJob *job)
{
  ui_forget_workspaces ();
  ui_model_reopen ();
  ui_toast (window, _ ("The backup is restored"));
}

static void
restore_from (GtkWidget *window, GStrv paths, gint64 id)
{
  ui_syncer_cancel ();
  ui_run (window, (UiJob){ work_restore, on_restored, .text = g_strdup (paths[0]),
                           .other_text = g_strdup (ui_model ()->data_dir), .free_result = g_free,
                           .needs_no_database = TRUE });
}

static void
choose_restore (GtkWidget *window, gint64 id)
{
  ui_choose_files (window, _ ("Restore a Backup"), FALSE, restore_from, 0);
}

void
ui_restore_backup (GtkWidget *source, gint64 unused)
{
  ui_confirm (source, _ ("Restore a Backup"),
              _ ("Everything that is stored will be replaced with the backup."), _ ("Restore…"),
              ADW_RESPONSE_DESTRUCTIVE, choose_restore, 0);
}

void
ui_show_export (GtkWidget *source, gint64 unused)
{
  GtkWidget *box = ui_dialog (source, _ ("Export and Backup"), NULL, NULL),
            *group = ui_group (box, _ ("Export"), NULL),
            *scope = ui_choice (group, _ ("Transactions"));

  if (ui_get_shown_filter ())
    ui_choice_add (scope, _ ("What the list shows"), TRUE);
  ui_choice_add (scope, _ ("Everything"), FALSE);
  g_object_set_data (G_OBJECT (ui_root (box)), "scope", scope);
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    ui_link (group, formats[i].title, _ (formats[i].purpose), choose_export, i);

  group =
      ui_group (box, _ ("Backup"),
                _ ("The whole database, not encrypted. Secrets and certificates are not in it."));
  ui_link (group, _ ("Save a Backup"), NULL, choose_backup, 0);
  ui_link (group, _ ("Restore a Backup"), NULL, ui_restore_backup, 0);
}
