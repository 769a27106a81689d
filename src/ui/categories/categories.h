#pragma once

#include <gtk/gtk.h>

void ui_show_categories (GtkWidget *source, gint64 id);

/* Adds every category, and the lack of one, to a ui_choice(). */
void ui_add_category_choices (GtkWidget *choice);

/* A row that says, once it is known, why the transaction has its category. */
GtkWidget *ui_add_category_reason (GtkWidget *group, gint64 transaction_id);
/* Says there that the user has just chosen it. */
void ui_show_choice_reason (GtkWidget *row);
