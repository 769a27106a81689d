#pragma once

#include <gtk/gtk.h>

/* Edits its "field", a UiField. Enter activates form.pay. */
#define UI_TYPE_FIELD_ENTRY (ui_field_entry_get_type ())
G_DECLARE_FINAL_TYPE (UiFieldEntry, ui_field_entry, UI, FIELD_ENTRY, GtkBox)
