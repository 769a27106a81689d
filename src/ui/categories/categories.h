#pragma once

#include <gtk/gtk.h>

void ui_show_categories (GtkWidget *source, gint64 id);

/* Adds every category, and the lack of one, to a ui_choice(). */
void ui_add_category_choices (GtkWidget *choice);
