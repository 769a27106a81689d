#pragma once

#include <gtk/gtk.h>

#include "banks/registry.h"

/* For a bank that must be sent a certificate, says so and offers to save the public part: of the
 * file in @fields, or else of the connection @id, which is 0 for none. */
void ui_add_certificate_advice (GtkWidget *box, const TolarBank *bank, GtkWidget *fields,
                                gint64 id);
