#pragma once

#include <json-glib/json-glib.h>
#include <libsoup/soup.h>

#include "core/values/date.h"

/* One request, and the reply that is being written for it. */
typedef struct {
  SoupServerMessage *message;
  const char *method;
  GStrv parts;      /* what the groups of the route's pattern matched, decoded; 0 is the whole */
  GHashTable *form; /* the query, or the form in the body; may be NULL */
  char *body;
  JsonNode *json; /* the body, or NULL */
  guint status;
  const char *type;
  GString *reply;
  int delay; /* in milliseconds */
} DemoCall;

typedef struct {
  const char *method;
  const char *pattern; /* a regular expression for the whole path */
  void (*serve) (DemoCall *call);
  gboolean is_public; /* needs no client certificate */
} DemoRoute;

/* Each is NULL for what is absent. A @path is member names joined by dots. */
const char *demo_header (DemoCall *call, const char *name);
const char *demo_parameter (DemoCall *call, const char *name);
JsonNode *demo_member (JsonNode *node, const char *path);
const char *demo_text (JsonNode *node, const char *path);
gint64 demo_number (JsonNode *node, const char *path, gint64 fallback);

/* Appends JSON, in which ' stands for ". %s is a string or null, %r raw text, %d an int, %D a date
 * and %m a gint64 of hundredths. %, is a comma unless a list has just opened. */
void demo_append (GString *json, const char *format, ...);
#define demo_reply(call, code, ...)                                                                \
  ((call)->status = (code), demo_append ((call)->reply, __VA_ARGS__))

/* Writes one page of @items as the list @name. Returns FALSE for a page past the end. */
typedef void (*DemoItemWriter) (GString *json, gconstpointer item, gconstpointer data);
gboolean demo_reply_page (DemoCall *call, const char *name, GPtrArray *items, DemoItemWriter write,
                          gconstpointer data);
