#include "demo/call.h"

#include "demo/settings.h"

const char *
demo_header (DemoCall *call, const char *name)
{
  return soup_message_headers_get_one (soup_server_message_get_request_headers (call->message),
                                       name);
}

const char *
demo_parameter (DemoCall *call, const char *name)
{
  return call->form ? g_hash_table_lookup (call->form, name) : NULL;
}

JsonNode *
demo_member (JsonNode *node, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path, ".", -1);

  for (GStrv name = names; node && *name; name++)
    node = JSON_NODE_HOLDS_OBJECT (node)
               ? json_object_get_member (json_node_get_object (node), *name)
               : NULL;
  return node && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

const char *
demo_text (JsonNode *node, const char *path)
{
  node = demo_member (node, path);
  return node && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_string (node) : NULL;
}

gint64
demo_number (JsonNode *node, const char *path, gint64 fallback)
{
  node = demo_member (node, path);
  return node && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_int (node) : fallback;
}

static void
append_string (GString *json, const char *text)
{
  if (text == NULL) {
    g_string_append (json, "null");
    return;
  }

  g_string_append_c (json, '"');
  for (; *text; text++) {
    if ((guchar) *text < ' ' || *text == '"' || *text == '\\')
      g_string_append_printf (json, "\\u%04x", *text);
    else
      g_string_append_c (json, *text);
  }
  g_string_append_c (json, '"');
}

static void
append_hundredths (GString *json, gint64 minor)
{
  g_string_append_printf (json, "%s%" G_GINT64_FORMAT ".%02d", minor < 0 ? "-" : "",
                          ABS (minor) / 100, (int) (ABS (minor) % 100));
}

void
demo_append (GString *json, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  for (; *format; format++) {
    if (*format != '%')
      g_string_append_c (json, *format == '\'' ? '"' : *format);
    else if (*++format == 's')
      append_string (json, va_arg (values, const char *));
    else if (*format == 'r')
      g_string_append (json, va_arg (values, const char *));
    else if (*format == 'd')
      g_string_append_printf (json, "%d", va_arg (values, int));
    else if (*format == 'D')
      g_string_append (json, tolar_date_to_iso (va_arg (values, TolarDate)).text);
    else if (*format == 'm')
      append_hundredths (json, va_arg (values, gint64));
    else if (json->str[json->len - 1] != '[')
      g_string_append_c (json, ',');
  }
  va_end (values);
}

static int
get_count (DemoCall *call, const char *name, int fallback)
{
  const char *text = demo_parameter (call, name);

  return text ? (int) MIN (g_ascii_strtoull (text, NULL, 10), 1000000) : fallback;
}

gboolean
demo_reply_page (DemoCall *call, const char *name, GPtrArray *items, DemoItemWriter write,
                 gconstpointer data)
{
  int size = MAX (1, MIN (get_count (call, "size", 20), demo_settings.page_size));
  int page = get_count (call, "page", 0), total = (int) items->len;
  int count = MAX (1, (total + size - 1) / size);

  if (page >= count)
    return FALSE;

  demo_reply (call, 200, "{'pageNumber':%d,'pageCount':%d,'pageSize':%d,'nextPage':%d,%s:[", page,
              count, size, page + 1 < count ? page + 1 : 0, name);
  for (int i = page * size; i < MIN (total, (page + 1) * size); i++) {
    demo_append (call->reply, "%,");
    write (call->reply, items->pdata[i], data);
  }
  demo_append (call->reply, "]}");
  return TRUE;
}
