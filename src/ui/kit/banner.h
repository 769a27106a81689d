#pragma once

#include <gtk/gtk.h>

/* Templates give these by number. */
typedef enum {
  UI_NOTICE,
  UI_WARNING,
  UI_ERROR,
  UI_SUCCESS
} UiTone;

const char *ui_tone_get_icon (UiTone tone);
/* Gives @widget the style class of @tone, in place of any other's. */
void ui_set_tone (GtkWidget *widget, UiTone tone);

/* A coloured line with the properties "text" and "tone". It shows only while it has a text, and
 * buttons can be added to it. */
#define UI_TYPE_BANNER (ui_banner_get_type ())
G_DECLARE_FINAL_TYPE (UiBanner, ui_banner, UI, BANNER, GtkBox)
