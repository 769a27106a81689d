#include "ui/app/paths.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#include "config.h"

#define WEB_MODULE "libtolar-web.so"

char *
ui_dup_own_path (void)
{
  return g_file_read_link ("/proc/self/exe", NULL);
}

/* @built if there is such a file, else @installed. Both are relative to the program's folder. */
static char *
find (const char *built, const char *installed)
{
  g_autofree char *own = ui_dup_own_path ();
  g_autofree char *folder = g_path_get_dirname (own ? own : ".");
  g_autofree char *path = g_canonicalize_filename (built, folder);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? g_steal_pointer (&path)
                                                : g_canonicalize_filename (installed, folder);
}

char *
ui_dup_demo_bank_path (void)
{
  return find ("../demo/tolar-demo-bank", "tolar-demo-bank");
}

char *
ui_dup_web_module_path (void)
{
  return find (WEB_MODULE, MODULEDIR "/" WEB_MODULE);
}

GSettings *
ui_open_settings (gboolean is_fleeting)
{
  g_autofree char *compiled =
      find ("../../data/gschemas.compiled", "../share/glib-2.0/schemas/gschemas.compiled");
  g_autofree char *folder = g_path_get_dirname (compiled);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory (folder, system, TRUE, NULL);
  g_autoptr (GSettingsSchema) schema =
      own || system ? g_settings_schema_source_lookup (own ? own : system, APP_ID, TRUE) : NULL;
  g_autoptr (GSettingsBackend) memory = is_fleeting ? g_memory_settings_backend_new () : NULL;

  if (schema == NULL)
    g_error ("The settings schema %s is not installed.", APP_ID);
  return g_settings_new_full (schema, memory, NULL);
}
