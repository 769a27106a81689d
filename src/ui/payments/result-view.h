#pragma once

#include <gtk/gtk.h>

/* Shows its "result", a UiResult. */
#define UI_TYPE_RESULT_VIEW (ui_result_view_get_type ())
G_DECLARE_FINAL_TYPE (UiResultView, ui_result_view, UI, RESULT_VIEW, GtkBox)
