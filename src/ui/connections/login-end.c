#include "ui/connections/login-end.h"

#include "ui/app/syncer.h"

static void
work_finish (TolarWorkspace *workspace, UiJob *job)
{
  tolar_login_finish (workspace, job->input, job->text, NULL, &job->error);
}

static void
on_finished (GtkWidget *dialog, UiJob *job)
{
  ui_sync (job->id, TRUE);
  ui_dialog_close (dialog);
}

void
ui_end_login (GtkWidget *inside, TolarLogin *login, const char *address,
              void (*failed) (GtkWidget *dialog, UiJob *job))
{
  g_return_if_fail (login != NULL && address != NULL);

  ui_run_in_dialog (inside, (UiJob){ work_finish, on_finished, failed, .id = login->connection_id,
                                     .text = g_strstrip (g_strdup (address)), .input = login });
}
