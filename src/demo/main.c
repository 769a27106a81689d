/* Starts the bank, says how to connect to it, and obeys its standard input until that ends. */

#include <gio/gunixinputstream.h>
#include <locale.h>
#include <stdio.h>

#include "demo/banks.h"
#include "demo/certificates.h"
#include "demo/control.h"
#include "demo/history.h"
#include "demo/ledger.h"
#include "demo/server.h"

static void
introduce (const char *dir, const char *api, const char *pages)
{
  g_autofree char *ca = g_build_filename (dir, "ca.pem", NULL);
  g_autofree char *client = g_build_filename (dir, "client.pem", NULL);
  g_autofree char *signer = g_build_filename (dir, "signer.pem", NULL);
  g_autoptr (GString) json = g_string_new (NULL);
  const char *client_id, *secret;

  demo_kb_open (&client_id, &secret);
  demo_append (json,
               "{'kb':{'api-url':%s,'login-url':'%r/autfe/"
               "ssologin','ca-file':%s,'cert':%s,'tpp-name':'Tolar "
               "Demo','redirect-uri':%s,'client-id':%s,'client-secret':%s},",
               api, pages, ca, client, DEMO_REDIRECT_URI, client_id, secret);
  demo_append (
      json,
      "'ppf':{'api-url':%s,'ca-file':%s,'cert':%s,'client-id':%s,'user-id':%s,'signing-cert':%s},",
      api, ca, client, DEMO_PPF_CLIENT_ID, DEMO_PPF_USER_ID, signer);
  demo_append (json, "'fio':{'api-url':%s,'ca-file':%s,'token':%s},", api, ca,
               demo_fio_get_token ());
  demo_append (json, "'cnb':{'api-url':%s,'ca-file':%s},'signing-password':%s}", api, ca,
               DEMO_SIGNING_PASSWORD);
  puts (json->str);
  fflush (stdout);
}

static void
on_line (GObject *input, GAsyncResult *result, gpointer loop)
{
  g_autofree char *line =
      g_data_input_stream_read_line_finish (G_DATA_INPUT_STREAM (input), result, NULL, NULL);

  if (line == NULL) {
    g_main_loop_quit (loop);
    return;
  }

  g_autofree char *answer = demo_control (line);
  puts (answer);
  fflush (stdout);
  g_data_input_stream_read_line_async (G_DATA_INPUT_STREAM (input), G_PRIORITY_DEFAULT, NULL,
                                       on_line, loop);
}

static gboolean
run (const char *dir, int n_extra, GError **error)
{
  g_autofree char *api_origin = NULL, *page_origin = NULL;
  g_autoptr (SoupServer) api =
      demo_make_certificates (dir, error) ? demo_listen (dir, TRUE, &api_origin, error) : NULL;
  g_autoptr (SoupServer) pages = api ? demo_listen (dir, FALSE, &page_origin, error) : NULL;

  if (pages == NULL)
    return FALSE;

  demo_ledger_open ();
  demo_invent_history (n_extra);
  introduce (dir, api_origin, page_origin);

  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (GInputStream) pipe = g_unix_input_stream_new (0, FALSE);
  g_autoptr (GDataInputStream) input = g_data_input_stream_new (pipe);
  g_data_input_stream_read_line_async (input, G_PRIORITY_DEFAULT, NULL, on_line, loop);
  g_main_loop_run (loop);
  return TRUE;
}

int
main (int argc, char **argv)
{
  int n_extra = 0;
  const GOptionEntry entries[] = {
    { "transactions", 0, 0, G_OPTION_ARG_INT, &n_extra, "Add N card payments to the history", "N" },

    { NULL },
  };
  g_autoptr (GOptionContext) options = g_option_context_new ("FOLDER");
  g_autoptr (GError) error = NULL;

  setlocale (LC_CTYPE, "");
  g_option_context_set_summary (options,
                                "Simulates the banks on the loopback address, until standard input "
                                "ends.\nIts certificates are written to FOLDER.");
  g_option_context_add_main_entries (options, entries, NULL);
  if (!g_option_context_parse (options, &argc, &argv, &error) || argc != 2) {
    g_printerr ("%s\n", error ? error->message : "Usage: tolar-demo-bank FOLDER");
    return 2;
  }

  g_autofree char *dir = g_canonicalize_filename (argv[1], NULL);

  g_mkdir_with_parents (dir, 0700);
  if (run (dir, n_extra, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
