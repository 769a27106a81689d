#pragma once

#include <adwaita.h>

#include "core/values/symbols.h"
#include "ui/kit/banner.h"
#include "ui/kit/text.h"

/* The parts that pages are filled with. Every text is shown as it is, never as markup. Those that
 * take a parent add themselves to it. @classes are style classes parted by spaces, or NULL. */

typedef void (*UiAction) (GtkWidget *source, gint64 id);

/* Calls @action when a button is clicked, or a row activated. */
GtkWidget *ui_on (GtkWidget *widget, UiAction action, gint64 id);
GtkWidget *ui_style (GtkWidget *widget, const char *classes);
GtkWidget *ui_name (GtkWidget *widget, const char *accessible_name);
void ui_set_class (GtkWidget *widget, const char *name, gboolean is_set);

/* Into a box, a group, or the end of a row. */
GtkWidget *ui_add (GtkWidget *parent, GtkWidget *child);
GtkWidget *ui_column (GtkWidget *parent, int spacing);
GtkWidget *ui_line (GtkWidget *parent, int spacing);
void ui_clear (GtkWidget *box);
/* Hides the other children too, as GTK 4.8 would still offer them to a screen reader. */
void ui_stack_show (GtkWidget *stack, GtkWidget *child);

/* A scrolling column. Returns the scroller. */
GtkWidget *ui_sheet (int width, GtkWidget **out_box);

GtkWidget *ui_label (GtkWidget *parent, const char *text, const char *classes);
/* For text whose words always fit. Pango measures it many times faster. */
GtkWidget *ui_short_label (GtkWidget *parent, const char *text, const char *classes);
GtkWidget *ui_button (GtkWidget *parent, const char *label, const char *classes, UiAction action,
                      gint64 id);
/* Lets the label of a button take two lines where it lacks room. */
void ui_button_allow_wrap (GtkWidget *button);
GtkWidget *ui_icon_button (GtkWidget *parent, const char *icon, const char *name, UiAction action,
                           gint64 id);
GtkWidget *ui_amount (GtkWidget *parent, TolarMoney money);
GtkWidget *ui_status (GtkWidget *box, const char *icon, const char *title, const char *description);

/* Nothing, and NULL, for a NULL @text. A button can be added to it. */
GtkWidget *ui_banner (GtkWidget *box, UiTone tone, const char *text);

GtkWidget *ui_group (GtkWidget *box, const char *title, const char *description);
GtkWidget *ui_row (GtkWidget *group, const char *title, const char *subtitle);
GtkWidget *ui_link (GtkWidget *group, const char *title, const char *subtitle, UiAction action,
                    gint64 id);
GtkWidget *ui_expander (GtkWidget *group, const char *title);
/* A row that says what @value is; nothing for an empty one. */
GtkWidget *ui_fact (GtkWidget *group, const char *label, const char *value);

GtkWidget *ui_entry (GtkWidget *group, const char *title, const char *text);
GtkWidget *ui_password (GtkWidget *group, const char *title);
const char *ui_entry_text (GtkWidget *entry);

/* A row with a list, to which choices are added with their ids. */
GtkWidget *ui_choice (GtkWidget *group, const char *title);
void ui_choice_add (GtkWidget *choice, const char *label, gint64 id);
void ui_choice_select (GtkWidget *choice, gint64 id);
gint64 ui_choice_get (GtkWidget *choice);
/* The same as a plain drop-down. */
GtkWidget *ui_drop_down (GtkWidget *parent, const char *name);
/* Makes one of a GtkDropDown from a template. */
GtkWidget *ui_prepare_drop_down (GtkWidget *choice, const char *name);
/* Leaves it with no choices. */
GtkWidget *ui_choice_reset (GtkWidget *choice);

/* The head of a dialog about one payment. */
void ui_add_headline (GtkWidget *box, const char *amount, const char *title, const char *subtitle);
void ui_add_symbols (GtkWidget *group, const TolarSymbols *symbols);
