#include "ui/app/job.h"

#include "core/error.h"
#include "services/opening.h"

typedef struct {
  UiJob job;
  GtkWidget *owner;
  gboolean is_in_dialog;
} Task;

static GAsyncQueue *idle_workspaces;

void
ui_forget_workspaces (void)
{
  for (TolarWorkspace *workspace;
       idle_workspaces && (workspace = g_async_queue_try_pop (idle_workspaces));)
    tolar_workspace_free (workspace);
}

static void
work (GTask *thread, gpointer source, gpointer data, GCancellable *cancellable)
{
  UiJob *job = &((Task *) data)->job;
  TolarWorkspace *workspace = g_async_queue_try_pop (idle_workspaces);

  if (workspace == NULL && !job->needs_no_database)
    workspace = tolar_workspace_open (ui_model ()->data_dir, &job->error);
  if (job->error == NULL)
    job->work (workspace, job);
  /* The last one used has the warmest cache. */
  if (workspace != NULL)
    g_async_queue_push_front (idle_workspaces, workspace);
  g_task_return_boolean (thread, TRUE);
}

static gboolean
is_open (GtkWidget *owner)
{
  return ui_root (owner) && gtk_widget_get_realized (ui_root (owner));
}

static void
report (Task *task)
{
  UiJob *job = &task->job;

  if (task->is_in_dialog) {
    ui_dialog_set_busy (task->owner, FALSE);
    ui_dialog_show_error (task->owner, job->error);
  }
  if (job->error == NULL && job->done != NULL)
    job->done (task->owner, job);
  else if (job->error != NULL && job->failed != NULL)
    job->failed (task->owner, job);
  else if (job->error != NULL && !task->is_in_dialog)
    ui_show_error (task->owner, job->error->message);
}

static void
free_task (Task *task)
{
  UiJob *job = &task->job;

  if (job->input && job->free_input)
    job->free_input (job->input);
  if (job->result && job->free_result)
    job->free_result (job->result);
  tolar_secret_free (job->text);
  tolar_secret_free (job->other_text);
  g_clear_object (&job->cancellable);
  g_clear_object (&job->model);
  g_clear_error (&job->error);
  g_object_unref (task->owner);
  g_free (task);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  Task *task = data;
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (source));

  ui_model_check ();
  if (!g_cancellable_is_cancelled (task->job.cancellable)) {
    if (is_open (task->owner))
      report (task);
    else if (task->job.error && window)
      ui_show_error (GTK_WIDGET (window), task->job.error->message);
  }
  free_task (task);
  g_application_release (G_APPLICATION (source));
}

static void
start (Task task)
{
  Task *copy = g_memdup2 (&task, sizeof task);
  g_autoptr (GTask) thread = g_task_new (g_application_get_default (), NULL, on_finished, copy);

  idle_workspaces = idle_workspaces ? idle_workspaces : g_async_queue_new ();
  g_object_ref (task.owner);
  if (task.job.cancellable != NULL)
    g_object_ref (task.job.cancellable);
  if (task.job.model != NULL)
    g_object_ref (task.job.model);
  g_application_hold (g_application_get_default ());
  g_task_set_task_data (thread, copy, NULL);
  g_task_run_in_thread (thread, work);
}

void
ui_run (GtkWidget *owner, UiJob job)
{
  start ((Task){ job, owner });
}

void
ui_run_in_dialog (GtkWidget *inside, UiJob job)
{
  ui_dialog_set_busy (inside, TRUE);
  start ((Task){ job, ui_root (inside), TRUE });
}

void
ui_close_when_done (GtkWidget *dialog, UiJob *job)
{
  ui_dialog_close (dialog);
}

GCancellable *
ui_renew_cancellable (GCancellable **cancellable)
{
  g_cancellable_cancel (*cancellable);
  g_clear_object (cancellable);
  return *cancellable = g_cancellable_new ();
}
