#include "ui/kit/properties.h"

#include "core/values/text.h"

#define OFFSET g_quark_from_static_string ("ui-member-offset")

static gpointer
get_member (gpointer object, GParamSpec *spec)
{
  return G_STRUCT_MEMBER_P (object, GPOINTER_TO_SIZE (g_param_spec_get_qdata (spec, OFFSET)));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  gpointer member = get_member (object, spec);

  if (G_VALUE_HOLDS_STRING (value))
    g_value_set_string (value, tolar_text_or (*(char **) member, ""));
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_value_set_boolean (value, *(gboolean *) member);
  else if (G_VALUE_HOLDS_UINT (value))
    g_value_set_uint (value, *(guint *) member);
  else
    g_value_set_object (value, *(GObject **) member);
}

/* Returns TRUE if it changed. */
static gboolean
set_member (gpointer member, const GValue *value)
{
  if (G_VALUE_HOLDS_OBJECT (value))
    return g_set_object ((GObject **) member, g_value_get_object (value));
  if (G_VALUE_HOLDS_STRING (value)) {
    const char *text = tolar_text_or (g_value_get_string (value), NULL);
    gboolean differs = g_strcmp0 (*(char **) member, text) != 0;

    if (differs)
      tolar_text_set (member, text);
    return differs;
  }

  guint old = *(guint *) member;
  *(guint *) member =
      G_VALUE_HOLDS_UINT (value) ? g_value_get_uint (value) : (guint) g_value_get_boolean (value);
  return old != *(guint *) member;
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (set_member (get_member (object, spec), value))
    g_object_notify_by_pspec (object, spec);
}

static GParamSpec *
new_spec (const char *name, GType type)
{
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY;

  switch (type) {
  case G_TYPE_STRING:
    return g_param_spec_string (name, NULL, NULL, "", flags);
  case G_TYPE_BOOLEAN:
    return g_param_spec_boolean (name, NULL, NULL, FALSE, flags);
  case G_TYPE_UINT:
    return g_param_spec_uint (name, NULL, NULL, 0, G_MAXUINT, 0, flags);
  default:
    return g_param_spec_object (name, NULL, NULL, type, flags);
  }
}

void
ui_class_add_properties (gpointer object_class, const UiProperty *properties)
{
  G_OBJECT_CLASS (object_class)->get_property = get_property;
  G_OBJECT_CLASS (object_class)->set_property = set_property;
  for (const UiProperty *property = properties; property->name; property++) {
    GParamSpec *spec = new_spec (property->name, property->type);

    g_param_spec_set_qdata (spec, OFFSET, GSIZE_TO_POINTER (property->offset));
    g_object_class_install_property (object_class, property - properties + 1, spec);
  }
}

void
ui_clear_properties (gpointer object)
{
  guint count;
  g_autofree GParamSpec **specs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (object), &count);

  for (guint i = 0; i < count; i++) {
    if (specs[i]->owner_type != G_OBJECT_TYPE (object))
      continue;
    if (G_IS_PARAM_SPEC_STRING (specs[i]))
      g_clear_pointer ((char **) get_member (object, specs[i]), g_free);
    else if (G_IS_PARAM_SPEC_OBJECT (specs[i]))
      g_clear_object ((GObject **) get_member (object, specs[i]));
  }
}

static gboolean
ui_is_filled (gpointer widget, const char *text)
{
  return !tolar_text_is_empty (text);
}

static char *
ui_count_to_text (gpointer widget, guint count)
{
  return g_strdup_printf ("%u", count);
}

/* The children go first, as they are bound to the properties. */
static void
dispose_widget (GObject *object)
{
  G_OBJECT_CLASS (g_type_class_peek_parent (G_OBJECT_GET_CLASS (object)))->dispose (object);
  ui_clear_properties (object);
}

void
ui_class_set_template (gpointer widget_class, const char *path)
{
  g_autofree char *resource = g_strconcat ("/io/github/tolar_app/Tolar/", path, NULL);

  g_return_if_fail (G_TYPE_IS_FINAL (G_TYPE_FROM_CLASS (widget_class)));
  G_OBJECT_CLASS (widget_class)->dispose = dispose_widget;
  gtk_widget_class_set_template_from_resource (widget_class, resource);
  gtk_widget_class_bind_template_callback (widget_class, ui_is_filled);
  gtk_widget_class_bind_template_callback (widget_class, ui_count_to_text);
}
