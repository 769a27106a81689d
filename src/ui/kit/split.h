#pragma once

#include <adwaita.h>

/* A "content" with a "pane" beside it while "shows-pane" is set. Where there is no room for both,
 * the pane takes the content's place. */
#define UI_TYPE_SPLIT (ui_split_get_type ())
G_DECLARE_FINAL_TYPE (UiSplit, ui_split, UI, SPLIT, AdwBin)
