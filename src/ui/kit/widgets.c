#include "ui/kit/widgets.h"

typedef struct {
  UiAction action;
  gint64 id;
} Handler;

static void
on_activated (GtkWidget *widget, Handler *handler)
{
  handler->action (widget, handler->id);
}

static void
free_handler (gpointer handler, GClosure *closure)
{
  g_free (handler);
}

GtkWidget *
ui_on (GtkWidget *widget, UiAction action, gint64 id)
{
  if (action == NULL)
    return widget;
  if (ADW_IS_ACTION_ROW (widget))
    gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (widget), TRUE);
  g_signal_connect_data (widget,
                         GTK_IS_BUTTON (widget)      ? "clicked"
                         : ADW_IS_ENTRY_ROW (widget) ? "entry-activated"
                                                     : "activated",
                         G_CALLBACK (on_activated),
                         g_memdup2 (&(Handler){ action, id }, sizeof (Handler)), free_handler, 0);
  return widget;
}

GtkWidget *
ui_style (GtkWidget *widget, const char *classes)
{
  g_auto (GStrv) names = g_strsplit (tolar_text_or (classes, ""), " ", -1);

  for (GStrv name = names; *name; name++)
    gtk_widget_add_css_class (widget, *name);
  return widget;
}

GtkWidget *
ui_name (GtkWidget *widget, const char *accessible_name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  accessible_name, -1);
  return widget;
}

void
ui_set_class (GtkWidget *widget, const char *name, gboolean is_set)
{
  (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

GtkWidget *
ui_add (GtkWidget *parent, GtkWidget *child)
{
  if (GTK_IS_BOX (parent))
    gtk_box_append (GTK_BOX (parent), child);
  else if (ADW_IS_PREFERENCES_GROUP (parent))
    adw_preferences_group_add (ADW_PREFERENCES_GROUP (parent), child);
  else if (ADW_IS_EXPANDER_ROW (parent))
    adw_expander_row_add_row (ADW_EXPANDER_ROW (parent), child);
  else if (ADW_IS_ENTRY_ROW (parent))
    adw_entry_row_add_suffix (ADW_ENTRY_ROW (parent), child);
  else if (parent != NULL)
    adw_action_row_add_suffix (ADW_ACTION_ROW (parent), child);
  return child;
}

GtkWidget *
ui_column (GtkWidget *parent, int spacing)
{
  return ui_add (parent, gtk_box_new (GTK_ORIENTATION_VERTICAL, spacing));
}

GtkWidget *
ui_line (GtkWidget *parent, int spacing)
{
  return ui_add (parent, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, spacing));
}

void
ui_clear (GtkWidget *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (box));)
    gtk_box_remove (GTK_BOX (box), child);
}

void
ui_stack_show (GtkWidget *stack, GtkWidget *child)
{
  gtk_widget_set_visible (child, TRUE);
  gtk_stack_set_visible_child (GTK_STACK (stack), child);
  for (GtkWidget *other = gtk_widget_get_first_child (stack); other;
       other = gtk_widget_get_next_sibling (other))
    gtk_widget_set_visible (other, other == child);
}

GtkWidget *
ui_sheet (int width, GtkWidget **out_box)
{
  *out_box = ui_style (ui_column (NULL, 18), "sheet");

  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", width, "tightening-threshold",
                                   width, "child", *out_box, NULL);
  GtkWidget *viewport =
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", clamp, NULL);
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                       TRUE, "focusable", FALSE, "child", viewport, NULL);
}

GtkWidget *
ui_label (GtkWidget *parent, const char *text, const char *classes)
{
  return ui_add (parent,
                 ui_style (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                         "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL),
                           classes));
}

GtkWidget *
ui_short_label (GtkWidget *parent, const char *text, const char *classes)
{
  GtkWidget *label = ui_label (parent, text, classes);

  gtk_label_set_wrap_mode (GTK_LABEL (label), PANGO_WRAP_WORD);
  return label;
}

GtkWidget *
ui_button (GtkWidget *parent, const char *label, const char *classes, UiAction action, gint64 id)
{
  GtkWidget *button = ui_style (gtk_button_new_with_label (label), classes);

  g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "wrap", strlen (label) > 14, "justify",
                GTK_JUSTIFY_CENTER, NULL);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  if (gtk_widget_has_css_class (button, "pill"))
    gtk_widget_set_halign (button, GTK_ALIGN_CENTER);
  return ui_add (parent, ui_on (button, action, id));
}

void
ui_button_allow_wrap (GtkWidget *button)
{
  if (gtk_button_get_child (GTK_BUTTON (button)) == NULL)
    gtk_button_set_label (GTK_BUTTON (button), "");
  g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "wrap", TRUE, "justify",
                GTK_JUSTIFY_CENTER, NULL);
}

GtkWidget *
ui_icon_button (GtkWidget *parent, const char *icon, const char *name, UiAction action, gint64 id)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                    "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  return ui_add (parent, ui_on (ui_name (button, name), action, id));
}

GtkWidget *
ui_amount (GtkWidget *parent, TolarMoney money)
{
  return ui_add (parent, ui_style (gtk_label_new (ui_signed (money)),
                                   money.minor > 0 ? "numeric success" : "numeric"));
}

static void
add_centred (GtkWidget *box, const char *text, const char *classes)
{
  if (text != NULL)
    g_object_set (ui_label (box, text, classes), "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER,
                  NULL);
}

GtkWidget *
ui_status (GtkWidget *box, const char *icon, const char *title, const char *description)
{
  GtkWidget *status = ui_style (ui_column (box, 12), "status");

  g_object_set (status, "vexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  ui_add (status,
          ui_style (g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "pixel-size", 96, NULL),
                    g_str_has_suffix (icon, "-symbolic") ? "dim-label" : NULL));
  add_centred (status, title, "title-1");
  add_centred (status, description, NULL);
  return status;
}

GtkWidget *
ui_banner (GtkWidget *box, UiTone tone, const char *text)
{
  return text ? ui_add (box, g_object_new (UI_TYPE_BANNER, "tone", tone, "text", text, NULL))
              : NULL;
}

static const char *
escape (const char *text)
{
  return ui_temp (g_markup_escape_text (tolar_text_or (text, ""), -1));
}

GtkWidget *
ui_group (GtkWidget *box, const char *title, const char *description)
{
  return ui_add (box, g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", escape (title),
                                    "description", escape (description), NULL));
}

/* The title is set only after markup is off. */
static GtkWidget *
new_row (GType type, GtkWidget *group, const char *title)
{
  GtkWidget *row = g_object_new (type, "use-markup", FALSE, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), tolar_text_or (title, ""));
  return ui_add (group, row);
}

GtkWidget *
ui_row (GtkWidget *group, const char *title, const char *subtitle)
{
  GtkWidget *row = new_row (ADW_TYPE_ACTION_ROW, group, title);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), tolar_text_or (subtitle, ""));
  return row;
}

GtkWidget *
ui_link (GtkWidget *group, const char *title, const char *subtitle, UiAction action, gint64 id)
{
  GtkWidget *row = ui_on (ui_row (group, title, subtitle), action, id);

  ui_add (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  return row;
}

/* libadwaita 1.2 leaves the controls inside some rows without a name. */
static GtkWidget *
name_parts (GtkWidget *widget, const char *title)
{
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    if (GTK_IS_BUTTON (child) || GTK_IS_LIST_BOX_ROW (child))
      ui_name (child, tolar_text_or (gtk_widget_get_tooltip_text (child), title));
    name_parts (child, title);
  }
  return widget;
}

GtkWidget *
ui_expander (GtkWidget *group, const char *title)
{
  return name_parts (new_row (ADW_TYPE_EXPANDER_ROW, group, title), title);
}

GtkWidget *
ui_fact (GtkWidget *group, const char *label, const char *value)
{
  return tolar_text_is_empty (value) ? NULL : ui_style (ui_row (group, label, value), "fact");
}

GtkWidget *
ui_entry (GtkWidget *group, const char *title, const char *text)
{
  GtkWidget *row = new_row (ADW_TYPE_ENTRY_ROW, group, title);

  gtk_editable_set_text (GTK_EDITABLE (row), tolar_text_or (text, ""));
  return name_parts (row, title);
}

GtkWidget *
ui_password (GtkWidget *group, const char *title)
{
  return name_parts (new_row (ADW_TYPE_PASSWORD_ENTRY_ROW, group, title), title);
}

const char *
ui_entry_text (GtkWidget *entry)
{
  return gtk_editable_get_text (GTK_EDITABLE (entry));
}

GtkWidget *
ui_choice_reset (GtkWidget *choice)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  g_object_set_data_full (G_OBJECT (choice), "ids", g_array_new (FALSE, FALSE, sizeof (gint64)),
                          (GDestroyNotify) g_array_unref);
  g_object_set (choice, "model", labels, NULL);
  return choice;
}

static void
set_up_choice_label (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  GtkExpression *object = gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item");

  gtk_expression_bind (gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, object, "string"),
                       label, "label", item);
  gtk_list_item_set_child (item, label);
}

GtkWidget *
ui_choice (GtkWidget *group, const char *title)
{
  GtkWidget *row = ui_style (ui_choice_reset (new_row (ADW_TYPE_COMBO_ROW, group, title)), "fact");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  /* The usual list cuts its choices short at twenty letters. */
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_choice_label), NULL);
  g_object_set (row, "use-subtitle", TRUE, "list-factory", factory, NULL);
  return row;
}

GtkWidget *
ui_prepare_drop_down (GtkWidget *choice, const char *name)
{
  ui_name (gtk_widget_get_first_child (choice), name);
  return ui_name (ui_choice_reset (choice), name);
}

GtkWidget *
ui_drop_down (GtkWidget *parent, const char *name)
{
  return ui_add (parent, ui_prepare_drop_down (gtk_drop_down_new (NULL, NULL), name));
}

static GArray *
get_ids (GtkWidget *choice)
{
  return g_object_get_data (G_OBJECT (choice), "ids");
}

void
ui_choice_add (GtkWidget *choice, const char *label, gint64 id)
{
  g_autoptr (GtkStringList) labels = NULL;

  g_array_append_val (get_ids (choice), id);
  g_object_get (choice, "model", &labels, NULL);
  gtk_string_list_append (labels, label);
}

void
ui_choice_select (GtkWidget *choice, gint64 id)
{
  for (guint i = 0; i < get_ids (choice)->len; i++)
    if (g_array_index (get_ids (choice), gint64, i) == id)
      g_object_set (choice, "selected", i, NULL);
}

gint64
ui_choice_get (GtkWidget *choice)
{
  guint selected;

  g_object_get (choice, "selected", &selected, NULL);
  return selected < get_ids (choice)->len ? g_array_index (get_ids (choice), gint64, selected) : 0;
}

void
ui_add_headline (GtkWidget *box, const char *amount, const char *title, const char *subtitle)
{
  GtkWidget *head = ui_column (box, 4);

  add_centred (head, amount, "title-1 numeric");
  add_centred (head, title, "title-4");
  add_centred (head, subtitle, "dim-label");
}

void
ui_add_symbols (GtkWidget *group, const TolarSymbols *symbols)
{
  ui_fact (group, _ ("Variable symbol"), symbols->vs);
  ui_fact (group, _ ("Constant symbol"), symbols->ks);
  ui_fact (group, _ ("Specific symbol"), symbols->ss);
}
