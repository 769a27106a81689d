#pragma once

#include <gtk/gtk.h>

/* Shows the QR code that its "checkout" ended with. */
#define UI_TYPE_CODE_VIEW (ui_code_view_get_type ())
G_DECLARE_FINAL_TYPE (UiCodeView, ui_code_view, UI, CODE_VIEW, GtkBox)
