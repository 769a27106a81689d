#include "core/error.h"

#include <string.h>

GQuark
tolar_error_quark (void)
{
  return g_quark_from_static_string ("tolar-error-quark");
}

gboolean
tolar_error_is (const GError *error, TolarError code)
{
  return g_error_matches (error, TOLAR_ERROR, (int) code);
}

gboolean
tolar_error_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

void
tolar_error_add_detail (GError **error, const char *format, ...)
{
  if (error == NULL || *error == NULL)
    return;

  va_list args;
  va_start (args, format);
  g_autofree char *detail = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *old = (*error)->message;
  (*error)->message = g_strconcat (old, "\n", detail, NULL);
}

void
tolar_error_reword (GError **error, TolarError code, const char *summary)
{
  if (error == NULL || *error == NULL)
    return;

  g_autoptr (GError) old = g_steal_pointer (error);
  g_set_error (error, TOLAR_ERROR, code, "%s%s", summary,
               old->message + strcspn (old->message, "\n"));
}
