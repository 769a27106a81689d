#include "ui/app/demo.h"

#include <json-glib/json-glib.h>

#include "services/connections/connections.h"
#include "ui/app/job.h"
#include "ui/app/paths.h"
#include "ui/connections/connections.h"

static char *folder;
static GSubprocess *bank;

const char *
ui_demo_prepare (GError **error)
{
  folder = g_dir_make_tmp ("tolar-demo-XXXXXX", error);
  if (folder == NULL)
    return NULL;

  g_autofree char *keyring = g_build_filename (folder, "keyring", NULL);
  g_setenv ("SECRET_BACKEND", "file", TRUE);
  g_setenv ("SECRET_FILE_TEST_PATH", keyring, TRUE);
  g_setenv ("SECRET_FILE_TEST_PASSWORD", "demo", TRUE);
  return folder;
}

gboolean
ui_is_demo (void)
{
  return folder != NULL;
}

static JsonNode *
start_bank (GError **error)
{
  g_autofree char *program = ui_dup_demo_bank_path (),
                  *certificates = g_build_filename (folder, "bank", NULL);

  bank = g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, error,
                           program, certificates, NULL);
  if (bank == NULL)
    return NULL;

  g_autoptr (GDataInputStream) output =
      g_object_new (G_TYPE_DATA_INPUT_STREAM, "base-stream", g_subprocess_get_stdout_pipe (bank),
                    "close-base-stream", FALSE, NULL);
  g_autofree char *line = g_data_input_stream_read_line (output, NULL, NULL, NULL);
  g_output_stream_printf (g_subprocess_get_stdin_pipe (bank), NULL, NULL, NULL,
                          "{\"do\": \"set\", \"fio_unlocked\": 1}\n");
  return line ? json_from_string (line, error)
              : tolar_fail_null (error, TOLAR_ERROR_FAILED, _ ("The demo bank did not start."));
}

static gboolean
connect_bank (TolarWorkspace *workspace, const TolarBank *kind, JsonObject *given, GError **error)
{
  g_autoptr (GHashTable) values = tolar_values_new ();

  for (const TolarBankField *field = kind->fields; field->key; field++)
    if (json_object_has_member (given, field->key))
      g_hash_table_insert (values, (gpointer) field->key,
                           g_strdup (json_object_get_string_member (given, field->key)));

  g_autoptr (TolarConnection) connection =
      tolar_connect (workspace, kind, kind->name, values, NULL, error);
  return connection != NULL;
}

static void
work_start (TolarWorkspace *workspace, UiJob *job)
{
  static const char *const ids[] = { "kb", "ppf", "fio" };

  job->result = start_bank (&job->error);
  for (gsize i = 0; !job->error && i < G_N_ELEMENTS (ids); i++)
    connect_bank (workspace, tolar_bank_find (ids[i]),
                  json_object_get_object_member (json_node_get_object (job->result), ids[i]),
                  &job->error);
}

static void
on_started (GtkWidget *window, UiJob *job)
{
  JsonObject *rates = json_object_get_object_member (json_node_get_object (job->result), "cnb");

  g_settings_set_string (ui_model ()->settings, "rates-url",
                         json_object_get_string_member (rates, TOLAR_KEY_API_URL));
  g_settings_set_string (ui_model ()->settings, "rates-ca-file",
                         json_object_get_string_member (rates, TOLAR_KEY_CA_FILE));
  for (guint i = 0; i < ui_model ()->connections->len; i++)
    ui_fetch_old_history (window, ((TolarConnection *) ui_model ()->connections->pdata[i])->id);
}

void
ui_demo_start (GtkWidget *window)
{
  ui_run (window,
          (UiJob){ work_start, on_started, .free_result = (GDestroyNotify) json_node_unref });
}

void
ui_demo_end (void)
{
  if (bank != NULL) {
    g_output_stream_close (g_subprocess_get_stdin_pipe (bank), NULL, NULL);
    g_subprocess_wait (bank, NULL, NULL);
  }
  if (folder != NULL)
    tolar_remove_tree (folder);
}

void
ui_try_demo (GtkWidget *source, gint64 id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) demo =
      g_subprocess_new (0, &error, ui_temp (ui_dup_own_path ()), "--demo", NULL);

  if (demo == NULL)
    ui_show_error (source, error->message);
}
