#pragma once

#include <gtk/gtk.h>

GtkWidget *ui_standing_orders_page_new (void);
