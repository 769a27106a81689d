#include "ui/app/model.h"

#include "core/values/text.h"
#include "services/connections/connections.h"
#include "services/history/categories.h"
#include "services/history/history.h"
#include "services/opening.h"

G_DEFINE_FINAL_TYPE (UiModel, ui_model, G_TYPE_OBJECT)

static UiModel *model;
static guint generation = 1;

static void
ui_model_class_init (UiModelClass *class)
{
  g_signal_new ("changed", UI_TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ui_model_init (UiModel *self)
{
}

static void
replace (GPtrArray **array, GPtrArray *fresh)
{
  g_clear_pointer (array, g_ptr_array_unref);
  *array = fresh ? fresh : g_ptr_array_new ();
}

static void
announce (void)
{
  generation++;
  g_signal_emit_by_name (model, "changed");
}

/* Takes @error, which may be NULL. */
static void
reload (GError *error)
{
  TolarWorkspace *workspace = model->workspace;

  model->revision = workspace ? tolar_workspace_get_revision (workspace) : 0;
  replace (&model->connections, error ? NULL : tolar_list_connections (workspace, &error));
  replace (&model->accounts, error ? NULL : tolar_list_accounts (workspace, &error));
  replace (&model->categories, error ? NULL : tolar_list_categories (workspace, &error));

  g_autoptr (GArray) doubts = error ? NULL : tolar_list_doubts (workspace, &error);
  model->n_doubts = doubts ? doubts->len : 0;
  tolar_text_set (&model->problem, error && !model->is_upgrading ? error->message : NULL);
  g_clear_error (&error);
  announce ();
}

static void
note_upgrade (double fraction, gpointer data)
{
  g_atomic_int_set (&model->upgraded_permille, (int) (fraction * 1000));
}

static void
upgrade (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  TolarWorkspace *workspace =
      tolar_workspace_open_slowly (model->data_dir, (TolarProgress){ note_upgrade }, &error);

  if (workspace != NULL)
    g_task_return_pointer (task, workspace, (GDestroyNotify) tolar_workspace_free);
  else
    g_task_return_error (task, error);
}

static void
on_upgraded (GObject *source, GAsyncResult *result, gpointer data)
{
  GError *error = NULL;

  model->is_upgrading = FALSE;
  model->workspace = g_task_propagate_pointer (G_TASK (result), &error);
  reload (error);
  g_application_release (g_application_get_default ());
}

void
ui_model_reopen (void)
{
  GError *error = NULL;

  if (model->is_upgrading)
    return;
  g_clear_pointer (&model->workspace, tolar_workspace_free);
  model->workspace = tolar_workspace_open_at_once (model->data_dir, &error);
  model->is_upgrading = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK);
  if (model->is_upgrading) {
    g_autoptr (GTask) task = g_task_new (NULL, NULL, on_upgraded, NULL);

    g_application_hold (g_application_get_default ());
    g_task_run_in_thread (task, upgrade);
  }
  reload (error);
}

void
ui_model_check (void)
{
  if (model->workspace && tolar_workspace_get_revision (model->workspace) != model->revision)
    reload (NULL);
}

static gboolean
on_tick (gpointer data)
{
  ui_model_check ();
  return G_SOURCE_CONTINUE;
}

static void
on_looks_changed (GSettings *settings)
{
  tolar_money_set_hidden (g_settings_get_boolean (settings, "hide-amounts"));
  announce ();
}

void
ui_model_create (const char *data_dir, GSettings *settings)
{
  model = g_object_new (UI_TYPE_MODEL, NULL);
  model->data_dir = g_strdup (data_dir);
  model->settings = settings;
  g_signal_connect (settings, "changed::hide-amounts", G_CALLBACK (on_looks_changed), NULL);
  g_signal_connect (settings, "changed::currency", G_CALLBACK (on_looks_changed), NULL);
  on_looks_changed (settings);
  ui_model_reopen ();
  g_timeout_add_seconds (2, on_tick, NULL);
}

UiModel *
ui_model (void)
{
  return model;
}

TolarAccount *
ui_get_account (gint64 id)
{
  return tolar_accounts_get (model->accounts, id);
}

TolarConnection *
ui_get_connection (gint64 id)
{
  return tolar_connections_get (model->connections, id);
}

TolarConnection *
ui_get_connection_of (gint64 account_id)
{
  const TolarAccount *account = ui_get_account (account_id);

  return account ? ui_get_connection (account->connection_id) : NULL;
}

typedef struct {
  void (*refresh) (GtkWidget *widget);
  guint generation;
} Follower;

static void
catch_up (GtkWidget *widget)
{
  Follower *follower = g_object_get_data (G_OBJECT (widget), "follower");

  if (gtk_widget_get_mapped (widget) && follower->generation != generation) {
    follower->generation = generation;
    follower->refresh (widget);
  }
}

void
ui_follow_model (GtkWidget *widget, void (*refresh) (GtkWidget *widget))
{
  g_object_set_data_full (G_OBJECT (widget), "follower",
                          g_memdup2 (&(Follower){ refresh }, sizeof (Follower)), g_free);
  g_signal_connect_object (model, "changed", G_CALLBACK (catch_up), widget, G_CONNECT_SWAPPED);
  g_signal_connect_after (widget, "map", G_CALLBACK (catch_up), NULL);
  catch_up (widget);
}
