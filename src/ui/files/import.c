/* The preview of an import, in which the user supplies what a file leaves unclear. */

#include "services/history/import.h"
#include "core/history/column.h"
#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/files/files.h"

typedef struct {
  GPtrArray *imports; /* as the last preview left them */
  GtkWidget *action;
} Preview;

static void
free_preview (gpointer preview)
{
  g_ptr_array_unref (((Preview *) preview)->imports);
  g_free (preview);
}

static TolarImport *
get_import (GtkWidget *inside, gint64 index)
{
  return ((Preview *) ui_dialog_get_state (inside))->imports->pdata[index];
}

static void
work_import (TolarWorkspace *workspace, UiJob *job)
{
  tolar_run_imports (workspace, job->input, job->id != 0, &job->error);
}

static void show_preview (GtkWidget *dialog, UiJob *job);

static void
on_imported (GtkWidget *dialog, UiJob *job)
{
  GPtrArray *imports = job->input;
  GtkWidget *parent = ui_dialog_close (dialog);
  gint64 only_id = imports->len == 1 ? ((TolarImport *) imports->pdata[0])->id : 0;
  guint n_new = 0;

  for (guint i = 0; i < imports->len; i++)
    n_new += ((TolarImport *) imports->pdata[i])->n_new;
  ui_toast_with_action (
      parent, ui_format (ngettext ("%u transaction added", "%u transactions added", n_new), n_new),
      _ ("Undo"), only_id ? "win.undo-import" : NULL, only_id);
  ui_fetch_rates ();
}

static void
run (GtkWidget *source, gint64 is_preview)
{
  GPtrArray *last = ((Preview *) ui_dialog_get_state (source))->imports;
  GPtrArray *imports = g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_import_free);

  for (guint i = 0; i < last->len; i++) {
    const TolarImport *import = last->pdata[i];
    /* Importing confirms the columns that were shown. */
    const char *columns = !is_preview && import->used_columns
                              ? ui_temp (tolar_columns_to_string (import->used_columns))
                              : import->columns;

    g_ptr_array_add (imports, tolar_import_new (import->path, import->account, columns));
  }
  ui_run_in_dialog (source,
                    (UiJob){ work_import, is_preview ? show_preview : on_imported, .id = is_preview,
                             .input = imports, .free_input = (GDestroyNotify) g_ptr_array_unref });
}

static void
take_typed_account (GtkWidget *source, gint64 index)
{
  tolar_text_set (&get_import (source, index)->account,
                  ui_entry_text (gtk_widget_get_ancestor (source, ADW_TYPE_ENTRY_ROW)));
  run (source, TRUE);
}

static void
on_account_chosen (GtkWidget *choice, GParamSpec *property, TolarImport *import)
{
  const TolarAccount *account = ui_get_account (ui_choice_get (choice));

  tolar_text_set (
      &import->account,
      account ? ui_format ("%s:%s", tolar_account_get_number (account), account->currency) : NULL);
  run (choice, TRUE);
}

static void
add_account_question (GtkWidget *group, TolarImport *import, guint index)
{
  GPtrArray *accounts = ui_model ()->accounts;

  ui_icon_button (ui_on (ui_entry (group, _ ("Account, as 19-123457/0800:CZK"), import->account),
                         take_typed_account, index),
                  "emblem-ok-symbolic", _ ("Use This Account"), take_typed_account, index);
  if (accounts->len == 0)
    return;

  GtkWidget *choice = ui_choice (group, _ ("Or one of yours"));
  ui_choice_add (choice, "–", 0);
  for (guint i = 0; i < accounts->len; i++)
    ui_choice_add (choice, ui_account_name (accounts->pdata[i]),
                   ((TolarAccount *) accounts->pdata[i])->id);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_account_chosen), import);
}

static void
on_column_chosen (GtkWidget *choice, GParamSpec *property, TolarImport *import)
{
  import->used_columns->data[gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (choice))] =
      ui_choice_get (choice);
  tolar_text_set (&import->columns, ui_temp (tolar_columns_to_string (import->used_columns)));
  run (choice, TRUE);
}

static const char *
get_cell (const TolarImport *import, guint row, guint column)
{
  return row < import->sample->len && column < g_strv_length (import->sample->pdata[row])
             ? ui_temp (tolar_text_clean (((GStrv) import->sample->pdata[row])[column]))
             : NULL;
}

static void
add_columns (GtkWidget *box, TolarImport *import)
{
  GtkWidget *group = ui_group (box, NULL,
                               _ ("Tolar does not know this bank’s table. Check what each column "
                                  "holds; your choice is remembered."));

  for (guint i = 0; i < import->used_columns->len; i++) {
    GtkWidget *choice =
        ui_choice (group, ui_join (ui_format ("%u", i + 1), get_cell (import, 0, i),
                                   get_cell (import, 1, i), get_cell (import, 2, i)));

    for (TolarColumn column = 0; column < TOLAR_N_COLUMNS; column++)
      ui_choice_add (choice, tolar_column_get_label (column), column);
    ui_choice_select (choice, import->used_columns->data[i]);
    g_signal_connect (choice, "notify::selected", G_CALLBACK (on_column_chosen), import);
  }
}

static void
add_file (GtkWidget *box, TolarImport *import, guint index)
{
  GtkWidget *section = ui_column (box, 8);

  ui_label (section, ui_join (ui_temp (g_filename_display_basename (import->path)), import->format),
            "heading");
  ui_banner (section, import->needs_account ? UI_NOTICE : UI_ERROR,
             import->error ? import->error->message : NULL);
  for (guint i = 0; i < MIN (import->warnings->len, 5); i++)
    ui_banner (section, UI_WARNING, import->warnings->pdata[i]);

  GtkWidget *group = ui_group (section, NULL, NULL);
  if (import->needs_account || import->account)
    add_account_question (group, import, index);
  for (guint i = 0; i < import->accounts->len; i++)
    ui_fact (group, _ ("Own account"), import->accounts->pdata[i]);
  if (import->error == NULL)
    ui_fact (group, _ ("Transactions"),
             ui_format (_ ("New: %u · Known: %u · In doubt: %u"),
                        import->n_new - import->n_in_doubt, import->n_known, import->n_in_doubt));
  if (import->sample != NULL)
    add_columns (section, import);
}

static void
show_preview (GtkWidget *dialog, UiJob *job)
{
  Preview *preview = ui_dialog_get_state (dialog);
  GtkWidget *box = ui_dialog_get_box (dialog);
  gboolean can_import = FALSE;

  ui_clear (box);
  g_ptr_array_unref (preview->imports);
  preview->imports = g_steal_pointer (&job->input);
  for (guint i = 0; i < preview->imports->len; i++) {
    add_file (box, preview->imports->pdata[i], i);
    can_import |= get_import (box, i)->error == NULL;
  }
  gtk_widget_set_sensitive (preview->action, can_import);
}

void
ui_import_statements (GtkWidget *source, GStrv paths)
{
  Preview *preview = g_new0 (Preview, 1);
  GtkWidget *box = ui_dialog (source, _ ("Statements"), preview, free_preview);

  preview->imports = g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_import_free);
  for (; *paths; paths++)
    g_ptr_array_add (preview->imports, tolar_import_new (*paths, NULL, NULL));
  preview->action = ui_dialog_add_action (box, _ ("Import"), run, FALSE);
  run (box, TRUE);
}
