#include "net/json.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"

#define MAX_DEPTH 64
/* json-glib takes some hundred bytes for a value, and several times that for an object. */
#define MAX_VALUES 3000000
#define VALUES_IN_OBJECT 3
#define MAX_NAME_LENGTH 63

/* The UTF-16 unit of a "\uXXXX" at @text, or -1. */
static int
read_escape (const char *text)
{
  int unit = 0;

  if (text[0] != '\\' || text[1] != 'u')
    return -1;
  for (int i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit (text[i]))
      return -1;
    unit = unit * 16 + g_ascii_xdigit_value (text[i]);
  }
  return unit;
}

/* Copies one escape, replacing NUL and half a surrogate pair. Returns what follows, or NULL. */
static const char *
copy_escape (const char *text, GString *out)
{
  int unit = read_escape (text);

  if (unit < 0) {
    if (text[1] == '\0' || !strchr ("\"\\/bfnrt", text[1]))
      return NULL;
    g_string_append_len (out, text, 2);
    return text + 2;
  }
  if ((unit & 0xfc00) == 0xd800 && (read_escape (text + 6) & 0xfc00) == 0xdc00) {
    g_string_append_len (out, text, 12);
    return text + 12;
  }
  g_string_append_len (out, unit == 0 || (unit & 0xf800) == 0xd800 ? "\\ufffd" : text, 6);
  return text + 6;
}

static const char *
copy_string (const char *text, GString *out)
{
  g_string_append_c (out, *text++);
  while (text != NULL && *text != '"') {
    gsize plain = strcspn (text, "\"\\");

    g_string_append_len (out, text, (gssize) plain);
    text += plain;
    if (*text == '\0')
      return NULL;
    if (*text == '\\')
      text = copy_escape (text, out);
  }
  g_string_append_c (out, '"');
  return text ? text + 1 : NULL;
}

/* json-glib turns decimals into doubles, recurses without limit and accepts comments and other
 * things that are not JSON. This one pass quotes the numbers and keeps the rest from it. */
static gboolean
make_safe (const char *text, GString *out, gboolean *out_is_too_large)
{
  int depth = 0, n_values = 0;

  text += strspn (text, " \t\r\n");
  if (*text != '{' && *text != '[')
    return FALSE;
  while (text != NULL && *text != '\0') {
    gsize length = 1;

    if (*text == '"') {
      text = copy_string (text, out);
      continue;
    }
    if (*text == '-' || g_ascii_isdigit (*text)) {
      length = strspn (text, "0123456789+-.eE");
      g_string_append_c (g_string_append_len (g_string_append_c (out, '"'), text, (gssize) length),
                         '"');
    } else if (g_str_has_prefix (text, "true") || g_str_has_prefix (text, "null") ||
               g_str_has_prefix (text, "false")) {
      length = *text == 'f' ? 5 : 4;
      g_string_append_len (out, text, (gssize) length);
    } else if (strchr ("{[]}:,", *text)) {
      depth += (*text == '{' || *text == '[') - (*text == '}' || *text == ']');
      g_string_append_c (out, *text);
      n_values += *text == '{' || *text == '[' ? VALUES_IN_OBJECT : *text == ',';
      *out_is_too_large = n_values > MAX_VALUES;
      if (depth > MAX_DEPTH || *out_is_too_large)
        return FALSE;
      if (depth <= 0)
        return depth == 0 && text[1 + strspn (text + 1, " \t\r\n")] == '\0';
    } else if (!g_ascii_isspace (*text)) {
      return FALSE;
    }
    text += length;
  }
  return FALSE;
}

JsonNode *
tolar_json_parse (GBytes *body, GError **error)
{
  gboolean is_too_large;

  return tolar_json_parse_full (body, &is_too_large, error);
}

JsonNode *
tolar_json_parse_full (GBytes *body, gboolean *out_is_too_large, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (body, &size);

  *out_is_too_large = FALSE;
  if (size == 0)
    return tolar_fail_null (error, TOLAR_ERROR_BAD_REPLY, _ ("The bank sent an empty reply."));

  g_autofree char *valid = g_utf8_make_valid (data, (gssize) size);
  g_autoptr (GString) safe = g_string_sized_new (size);
  g_autoptr (JsonParser) parser = json_parser_new_immutable ();

  /* The parser's own message may quote the reply, which may hold a token. */
  if (!make_safe (g_str_has_prefix (valid, "\ufeff") ? valid + 3 : valid, safe, out_is_too_large) ||
      !json_parser_load_from_data (parser, safe->str, (gssize) safe->len, NULL) ||
      json_parser_get_root (parser) == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_BAD_REPLY, "%s",
                            *out_is_too_large ? _ ("The bank’s reply is too large.")
                                              : _ ("The bank’s reply is not valid JSON."));
  return json_node_ref (json_parser_get_root (parser));
}

JsonNode *
tolar_json_get (JsonNode *node, const char *path)
{
  while (node != NULL && *path != '\0') {
    gsize length = strcspn (path, ".");
    char name[MAX_NAME_LENGTH + 1];

    g_strlcpy (name, path, MIN (length + 1, sizeof name));
    node = JSON_NODE_HOLDS_OBJECT (node)
               ? json_object_get_member (json_node_get_object (node), name)
               : NULL;
    path += length + (path[length] == '.');
  }
  return node && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

const char *
tolar_json_get_text (JsonNode *node, const char *path)
{
  JsonNode *found = tolar_json_get (node, path);

  return found && json_node_get_value_type (found) == G_TYPE_STRING ? json_node_get_string (found)
                                                                    : NULL;
}

gboolean
tolar_json_is_true (JsonNode *node, const char *path)
{
  JsonNode *found = tolar_json_get (node, path);

  if (found && json_node_get_value_type (found) == G_TYPE_BOOLEAN)
    return json_node_get_boolean (found);
  return g_strcmp0 (tolar_json_get_text (node, path), "true") == 0;
}

JsonArray *
tolar_json_get_array (JsonNode *node, const char *path)
{
  JsonNode *found = tolar_json_get (node, path);

  return found && JSON_NODE_HOLDS_ARRAY (found) ? json_node_get_array (found) : NULL;
}

char *
tolar_json_dup_text (JsonNode *node, const char *path)
{
  return tolar_text_clean (tolar_json_get_text (node, path));
}

char *
tolar_json_dup_joined (JsonNode *node, const char *path)
{
  JsonArray *list = tolar_json_get_array (node, path);
  g_autoptr (GString) joined = g_string_new (tolar_json_get_text (node, path));

  for (guint i = 0; list && i < json_array_get_length (list); i++)
    g_string_append_printf (
        joined, " %s",
        tolar_text_or (tolar_json_get_text (json_array_get_element (list, i), ""), ""));
  return tolar_text_clean (joined->str);
}

int
tolar_json_get_count (JsonNode *node, const char *path)
{
  const char *text = tolar_json_get_text (node, path);
  gint64 count;

  return text && g_ascii_string_to_signed (text, 10, 0, G_MAXINT, &count, NULL) ? (int) count : -1;
}

gboolean
tolar_json_fail (const char *path, GError **error)
{
  return tolar_fail (
      error, TOLAR_ERROR_BAD_REPLY,
      _ ("The bank’s reply is not what its manual promises: “%s” is missing or invalid."), path);
}

const char *
tolar_json_require_text (JsonNode *node, const char *path, GError **error)
{
  const char *text = tolar_json_get_text (node, path);

  if (!tolar_text_is_empty (text))
    return text;
  tolar_json_fail (path, error);
  return NULL;
}

JsonArray *
tolar_json_require_array (JsonNode *node, const char *path, GError **error)
{
  JsonArray *array = tolar_json_get_array (node, path);

  if (array == NULL)
    tolar_json_fail (path, error);
  return array;
}

gboolean
tolar_json_require_money (JsonNode *node, const char *path, TolarMoney *out_money, GError **error)
{
  JsonNode *amount = tolar_json_get (node, path);
  const char *value = tolar_json_get_text (amount, "value");

  return (value &&
          tolar_money_parse (value, tolar_json_get_text (amount, "currency"), out_money, NULL)) ||
         tolar_json_fail (path, error);
}

void
tolar_json_put (JsonObject *object, const char *name, const char *text)
{
  if (!tolar_text_is_empty (text))
    json_object_set_string_member (object, name, text);
}

JsonObject *
tolar_json_put_object (JsonObject *object, const char *name)
{
  JsonObject *member = json_object_new ();

  json_object_set_object_member (object, name, member);
  return member;
}

char *
tolar_json_write (JsonObject *object)
{
  g_autoptr (JsonNode) node = json_node_init_object (json_node_alloc (), object);

  return json_to_string (node, FALSE);
}
