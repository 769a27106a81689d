#pragma once

/* What a model or a template widget would otherwise spell out for itself. */

#include <gtk/gtk.h>

/* A property that is kept in a member of the instance: a string, a boolean, a guint or an object.
 * It notifies only when its value changes. */
typedef struct {
  const char *name;
  GType type;
  gsize offset;
} UiProperty;

/* @properties ends with a NULL name. An underscore in a name becomes a hyphen. */
void ui_class_add_properties (gpointer object_class, const UiProperty *properties);
#define UI_PROPERTY(Instance, member, type)                                                        \
  {                                                                                                \
#member, (type), offsetof(Instance, member)                                                    \
  }

/* Frees the strings and objects that those properties hold. For a class's dispose. */
void ui_clear_properties (gpointer object);

/* @path is under src/ui. The class also gets a dispose that clears its properties. The template may
 * use the closures ui_is_filled and ui_count_to_text. A lookup gives the widget's type and never
 * names the widget, or GTK 4.8 warns if a bound child outlives it. */
void ui_class_set_template (gpointer widget_class, const char *path);
