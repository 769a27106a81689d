#pragma once

#include <gtk/gtk.h>

#include "core/history/account.h"

/* Adds the account's balances and numbers to @box. */
void ui_add_account_card (GtkWidget *box, const TolarAccount *account);
