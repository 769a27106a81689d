#pragma once

#include <gtk/gtk.h>

/* FALSE for an address that a web view shows by itself. */
gboolean ui_address_is_for_other_app (const char *address);

/* Asks, and then hands @address to the system. Does nothing while another question is open. */
void ui_offer_other_app (GtkWidget *source, const char *address);
