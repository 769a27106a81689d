#pragma once

#include <gtk/gtk.h>

/* A dialog that adds a rule with any tests to the category. */
void ui_show_rule_form (GtkWidget *source, gint64 category_id);
