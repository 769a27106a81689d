#include "net/url.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"

static GUri *
parse (const char *url)
{
  return g_uri_parse (
      url, G_URI_FLAGS_ENCODED | G_URI_FLAGS_SCHEME_NORMALIZE | G_URI_FLAGS_PARSE_RELAXED, NULL);
}

gboolean
tolar_url_is_loopback (GUri *uri)
{
  const char *host = tolar_text_or (g_uri_get_host (uri), "");
  g_autoptr (GInetAddress) address = g_inet_address_new_from_string (host);

  return address ? g_inet_address_get_is_loopback (address)
                 : g_ascii_strcasecmp (host, "localhost") == 0;
}

gboolean
tolar_url_check (const char *url, GError **error)
{
  g_autoptr (GUri) uri = parse (url);

  if (uri == NULL || tolar_text_is_empty (g_uri_get_host (uri)) ||
      g_uri_get_userinfo (uri) != NULL || g_uri_get_fragment (uri) != NULL ||
      !(g_str_equal (g_uri_get_scheme (uri), "https") ||
        (g_str_equal (g_uri_get_scheme (uri), "http") && tolar_url_is_loopback (uri))))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an https address."), url);
  return TRUE;
}

gboolean
tolar_url_check_origin (const char *url, GError **error)
{
  if (!tolar_url_check (url, error))
    return FALSE;

  g_autoptr (GUri) uri = parse (url);
  if (strlen (g_uri_get_path (uri)) > 1 || g_uri_get_query (uri) != NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” must be only a scheme, a host and a port."), url);
  return TRUE;
}

static int
get_port (GUri *uri)
{
  if (g_uri_get_port (uri) >= 0)
    return g_uri_get_port (uri);
  return g_str_equal (g_uri_get_scheme (uri), "https") ? 443 : 80;
}

gboolean
tolar_url_is_same_place (const char *url, const char *other)
{
  g_autoptr (GUri) a = parse (url);
  g_autoptr (GUri) b = parse (other);

  return a && b && g_uri_get_host (a) && g_uri_get_host (b) &&
         g_str_equal (g_uri_get_scheme (a), g_uri_get_scheme (b)) &&
         g_ascii_strcasecmp (g_uri_get_host (a), g_uri_get_host (b)) == 0 &&
         get_port (a) == get_port (b) &&
         g_str_equal (tolar_text_or (g_uri_get_path (a), "/"),
                      tolar_text_or (g_uri_get_path (b), "/"));
}

static void
append_pairs (GString *text, const char *separator, const char *name, va_list args)
{
  for (; name != NULL; name = va_arg (args, const char *), separator = "&") {
    g_string_append_uri_escaped (g_string_append (text, separator), name, NULL, FALSE);
    g_string_append_uri_escaped (g_string_append_c (text, '='), va_arg (args, const char *), NULL,
                                 FALSE);
  }
}

char *
tolar_url_with_query (const char *url, ...)
{
  GString *text = g_string_new (url);
  va_list args;

  va_start (args, url);
  const char *first_name = va_arg (args, const char *);
  append_pairs (text, strchr (url, '?') ? "&" : "?", first_name, args);
  va_end (args);
  return g_string_free (text, FALSE);
}

char *
tolar_url_encode_form (const char *first_name, ...)
{
  GString *text = g_string_new (NULL);
  va_list args;

  va_start (args, first_name);
  append_pairs (text, "", first_name, args);
  va_end (args);
  return g_string_free (text, FALSE);
}

char *
tolar_url_dup_parameter (const char *url, const char *name)
{
  g_autoptr (GUri) uri = parse (url);
  g_auto (GStrv) pairs = g_strsplit (uri ? tolar_text_or (g_uri_get_query (uri), "") : "", "&", 0);
  g_autofree char *prefix = g_strconcat (name, "=", NULL);

  for (GStrv pair = pairs; *pair; pair++)
    if (g_str_has_prefix (*pair, prefix))
      return g_uri_unescape_string (g_strdelimit (*pair + strlen (prefix), "+", ' '), NULL);
  return NULL;
}

char *
tolar_url_escape_segment (const char *text)
{
  return g_uri_escape_string (text, NULL, FALSE);
}
