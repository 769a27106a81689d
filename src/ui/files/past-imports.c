#include "services/history/import.h"
#include "ui/app/job.h"
#include "ui/files/files.h"

static void
work_undo (TolarWorkspace *workspace, UiJob *job)
{
  guint count = 0;

  tolar_undo_import (workspace, job->id, &count, &job->error);
  job->other_id = count;
}

static void
on_undone (GtkWidget *window, UiJob *job)
{
  ui_toast (window, ui_format (ngettext ("%u transaction removed", "%u transactions removed",
                                         job->other_id),
                               (guint) job->other_id));
}

void
ui_undo_import (GtkWidget *source, gint64 id)
{
  ui_run (ui_root (source), (UiJob){ work_undo, on_undone, .id = id });
}

static void
ask_to_undo (GtkWidget *source, gint64 id)
{
  ui_confirm (
      source, _ ("Undo the Import?"),
      _ ("The transactions that only this import brought will be removed, with their notes."),
      _ ("Undo"), ADW_RESPONSE_DESTRUCTIVE, ui_undo_import, id);
}

static void
fill (GtkWidget *box)
{
  g_autoptr (GPtrArray) records =
      ui_model ()->workspace ? tolar_list_imports (ui_model ()->workspace, NULL) : NULL;

  ui_clear (box);
  if (records == NULL || records->len == 0) {
    ui_status (box, "document-open-symbolic", _ ("No Imports Yet"), NULL);
    return;
  }

  GtkWidget *group = ui_group (box, NULL, NULL);
  for (guint i = 0; i < records->len; i++) {
    const TolarImportRecord *record = records->pdata[i];

    ui_button (ui_row (group, record->name,
                       ui_join (ui_time (record->imported_at),
                                ui_format (ngettext ("%u transaction added",
                                                     "%u transactions added", record->n_added),
                                           record->n_added))),
               _ ("Undo"), NULL, ask_to_undo, record->id);
  }
}

void
ui_show_imports (GtkWidget *source, gint64 unused)
{
  ui_follow_model (ui_dialog (source, _ ("Past Imports"), NULL, NULL), fill);
}
