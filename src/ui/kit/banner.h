#pragma once

#include <gtk/gtk.h>

/* Templates give these by number. */
typedef enum {
  UI_NOTICE,
  UI_WARNING,
  UI_ERROR,
  UI_SUCCESS
} UiTone;

/* Colours @widget. Its @icon shows the tone too, and names it to a screen reader. */
void ui_set_tone (GtkWidget *widget, GtkImage *icon, UiTone tone);

/* A coloured line with the properties "text" and "tone". It shows only while it has a text, and
 * buttons can be added to it. */
#define UI_TYPE_BANNER (ui_banner_get_type ())
G_DECLARE_FINAL_TYPE (UiBanner, ui_banner, UI, BANNER, GtkBox)
