#pragma once

#include "ui/app/model.h"
#include "ui/kit/dialog.h"

/* A call of the services in a thread. The application does not end before its jobs have. */
typedef struct UiJob UiJob;

struct UiJob {
  /* In the thread. It must touch no widget and no model. */
  void (*work) (TolarWorkspace *workspace, UiJob *job);
  /* In the main thread, after work that did not fail, if @owner's window is still open. May be
   * NULL. */
  void (*done) (GtkWidget *owner, UiJob *job);
  /* The same for a failure; without it, the error is shown. */
  void (*failed) (GtkWidget *owner, UiJob *job);

  /* For the work, and from it. The job owns the texts, and whatever has a function to free it. */
  gint64 id, other_id;
  char *text, *other_text;
  gpointer input, result;
  GDestroyNotify free_input, free_result;
  gpointer model; /* an object for `done` and `failed`, which the job keeps alive; may be NULL */
  GCancellable *cancellable; /* borrowed; a cancelled job reports nothing */
  GError *error;
  gboolean needs_no_database;
};

void ui_run (GtkWidget *owner, UiJob job);
/* The dialog around @inside is the owner: it is busy meanwhile, and shows a failure itself. */
void ui_run_in_dialog (GtkWidget *inside, UiJob job);
/* A job's `done` that closes its dialog. */
void ui_close_when_done (GtkWidget *dialog, UiJob *job);

/* Cancels the job that had *@cancellable, and returns a new one. */
GCancellable *ui_renew_cancellable (GCancellable **cancellable);

/* Closes the threads' idle connections to the database. */
void ui_forget_workspaces (void);
