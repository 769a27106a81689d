#pragma once

#include <gtk/gtk.h>

GtkWidget *ui_overview_page_new (void);
