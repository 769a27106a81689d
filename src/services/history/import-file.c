#include "services/history/import-file.h"

TolarImport *
tolar_import_new (const char *path, const char *account, const char *columns)
{
  TolarImport *import = g_new0 (TolarImport, 1);

  import->path = g_strdup (path);
  import->account = g_strdup (account);
  import->columns = g_strdup (columns);
  import->accounts = g_ptr_array_new_with_free_func (g_free);
  import->warnings = g_ptr_array_new_with_free_func (g_free);
  return import;
}

void
tolar_import_free (TolarImport *import)
{
  g_free (import->path);
  g_free (import->account);
  g_free (import->columns);
  g_free (import->format);
  g_clear_error (&import->error);
  g_ptr_array_unref (import->accounts);
  g_ptr_array_unref (import->warnings);
  g_clear_pointer (&import->sample, g_ptr_array_unref);
  g_clear_pointer (&import->used_columns, g_byte_array_unref);
  g_free (import);
}
