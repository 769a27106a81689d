#pragma once

#include <json-glib/json-glib.h>

#include "core/error.h"
#include "core/values/date.h"
#include "core/values/money.h"

/* Parses a bank's reply, which must be an object or an array. Numbers come out as strings with
 * their digits intact, and all text is valid UTF-8. Fails with TOLAR_ERROR_BAD_REPLY. */
JsonNode *tolar_json_parse (GBytes *body, GError **error);

/* The same, and tells whether it failed only for holding too many values. */
JsonNode *tolar_json_parse_full (GBytes *body, gboolean *out_is_too_large, GError **error);

/* A @path is member names joined by dots; "" is @node itself. @node may be NULL. These three
 * return NULL for what is missing, null or of another type, and own nothing. */
JsonNode *tolar_json_get (JsonNode *node, const char *path);
const char *tolar_json_get_text (JsonNode *node, const char *path);
JsonArray *tolar_json_get_array (JsonNode *node, const char *path);

/* The text made fit for one line, or NULL. The caller frees it. */
char *tolar_json_dup_text (JsonNode *node, const char *path);

/* The same for a text or a list of texts, which spaces then part. */
char *tolar_json_dup_joined (JsonNode *node, const char *path);

/* TRUE for true, and for "true". */
gboolean tolar_json_is_true (JsonNode *node, const char *path);

/* A whole number from 0 up, or -1. */
int tolar_json_get_count (JsonNode *node, const char *path);

/* Says that the member at @path is not what the manual promises. Returns FALSE. */
gboolean tolar_json_fail (const char *path, GError **error);

const char *tolar_json_require_text (JsonNode *node, const char *path, GError **error);
JsonArray *tolar_json_require_array (JsonNode *node, const char *path, GError **error);

/* Reads {"value": …, "currency": …}. */
gboolean tolar_json_require_money (JsonNode *node, const char *path, TolarMoney *out_money,
                                   GError **error);

/* Adds a string member, unless @text is NULL or empty. */
void tolar_json_put (JsonObject *object, const char *name, const char *text);

/* Adds an empty object, which @object owns, and returns it. */
JsonObject *tolar_json_put_object (JsonObject *object, const char *name);

/* On one line. The caller frees it. */
char *tolar_json_write (JsonObject *object);
