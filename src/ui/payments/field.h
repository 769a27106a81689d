#pragma once

#include <glib-object.h>

/* One typed value of a form. */
#define UI_TYPE_FIELD (ui_field_get_type ())
G_DECLARE_FINAL_TYPE (UiField, ui_field, UI, FIELD, GObject)

struct _UiField {
  GObject parent;
  /* Properties: */
  char *label, *text, *hint;
  gboolean is_used;
  gboolean is_wrong; /* the hint says why */
  gboolean is_left;  /* the user is not in the middle of typing it */
};
