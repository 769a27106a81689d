#pragma once

/* What the payment pages share. */

#include "ui/app/job.h"
#include "ui/payments/payments.h"

/* A ui_choice() of the accounts, those that can pay first. Without a @selected_id, the first. */
GtkWidget *ui_payer_choice (GtkWidget *group, gint64 selected_id);
GtkWidget *ui_add_order_row (GtkWidget *group, const TolarOrder *order, const char *remark);
void ui_add_order_facts (GtkWidget *box, const TolarOrder *order);
/* Asks for a format and a file, and writes the drafts there. Takes the array. */
void ui_export_drafts (GtkWidget *source, GPtrArray *drafts);
