#pragma once

#include "services/connections/login.h"
#include "ui/app/job.h"

/* Ends @login at the @address that the bank sent the user to, closes the dialog and syncs. The
 * dialog must own @login. @failed is as in UiJob, and may be NULL. */
void ui_end_login (GtkWidget *inside, TolarLogin *login, const char *address,
                   void (*failed) (GtkWidget *dialog, UiJob *job));
