#pragma once

#include <gtk/gtk.h>

/* Statements go to the import, and payments to the drafts, by what each file holds. */
void ui_open_files (GtkWidget *source, GStrv paths, gint64 unused);
void ui_choose_files_to_open (GtkWidget *source, gint64 unused);
void ui_accept_drops (GtkWidget *window);

void ui_import_statements (GtkWidget *source, GStrv paths);
void ui_show_imports (GtkWidget *source, gint64 unused);
void ui_undo_import (GtkWidget *source, gint64 id);

void ui_show_export (GtkWidget *source, gint64 unused);
void ui_restore_backup (GtkWidget *source, gint64 unused);
