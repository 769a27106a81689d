#include "services/history/import.h"
#include "ui/app/job.h"
#include "ui/files/files.h"
#include "ui/payments/payments.h"

typedef struct {
  GPtrArray *statements; /* paths, then NULL */
  GPtrArray *payments, *names;
} Sorted;

static void
free_sorted (gpointer data)
{
  Sorted *sorted = data;

  g_ptr_array_unref (sorted->statements);
  g_ptr_array_unref (sorted->payments);
  g_ptr_array_unref (sorted->names);
  g_free (sorted);
}

static void
work_sort (TolarWorkspace *workspace, UiJob *job)
{
  Sorted *sorted = job->result = g_new (Sorted, 1);

  *sorted = (Sorted){ g_ptr_array_new_null_terminated (0, NULL, TRUE),
                      g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref),
                      g_ptr_array_new_with_free_func (g_free) };
  for (GStrv path = job->input; *path; path++) {
    g_autoptr (GBytes) contents = tolar_read_user_file (*path, NULL);

    if (contents && tolar_holds_payments (contents)) {
      g_ptr_array_add (sorted->payments, g_steal_pointer (&contents));
      g_ptr_array_add (sorted->names, g_filename_display_basename (*path));
    } else {
      g_ptr_array_add (sorted->statements, *path);
    }
  }
}

static void
on_sorted (GtkWidget *window, UiJob *job)
{
  Sorted *sorted = job->result;

  if (sorted->payments->len > 0)
    ui_import_payments (window, g_ptr_array_ref (sorted->payments),
                        g_ptr_array_ref (sorted->names));
  if (sorted->statements->len > 0)
    ui_import_statements (window, (GStrv) sorted->statements->pdata);
}

void
ui_open_files (GtkWidget *source, GStrv paths, gint64 unused)
{
  ui_run (ui_root (source),
          (UiJob){ work_sort, on_sorted, .input = g_strdupv (paths),
                   .free_input = (GDestroyNotify) g_strfreev, .free_result = free_sorted });
}

void
ui_choose_files_to_open (GtkWidget *source, gint64 unused)
{
  ui_choose_files (ui_root (source), _ ("Import Statements or Payments"), TRUE, ui_open_files, 0);
}

static gboolean
on_drop (GtkWidget *window, const GValue *value)
{
  g_autoptr (GListStore) files = g_list_store_new (G_TYPE_FILE);

  if (G_VALUE_HOLDS (value, GDK_TYPE_TEXTURE)) {
    g_autoptr (GBytes) png = gdk_texture_save_to_png_bytes (g_value_get_object (value));

    ui_import_payment_bytes (window, png);
    return TRUE;
  }
  for (GSList *link = g_value_get_boxed (value); link; link = link->next)
    g_list_store_append (files, link->data);

  g_auto (GStrv) paths = ui_files_to_paths (G_LIST_MODEL (files));
  ui_open_files (window, paths, 0);
  return paths[0] != NULL;
}

void
ui_accept_drops (GtkWidget *window)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes (target, (GType[]){ GDK_TYPE_FILE_LIST, GDK_TYPE_TEXTURE }, 2);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), window);
  gtk_widget_add_controller (window, GTK_EVENT_CONTROLLER (target));
}
