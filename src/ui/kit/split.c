#include "ui/kit/split.h"

#include "ui/kit/properties.h"

struct _UiSplit {
  AdwBin parent;
  AdwLeaflet *leaflet;
  GtkWidget *main, *side;
  GtkWidget *content, *pane;
  gboolean shows_pane;
};

G_DEFINE_FINAL_TYPE (UiSplit, ui_split, ADW_TYPE_BIN)

static GtkWidget *
get_focus (UiSplit *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  return root ? gtk_root_get_focus (root) : NULL;
}

/* What a folded pane covers must not keep the keyboard. */
static void
focus_folded_pane (UiSplit *self)
{
  GtkWidget *focus = get_focus (self);

  if (self->shows_pane && adw_leaflet_get_folded (self->leaflet) &&
      !(focus && gtk_widget_is_ancestor (focus, self->side)))
    gtk_widget_grab_focus (self->pane);
}

/* The leaflet would move the focus to the pane, where a key could press any of its buttons. */
static void
show_topmost (UiSplit *self)
{
  GtkWidget *focus = get_focus (self);

  adw_leaflet_set_visible_child (self->leaflet, self->shows_pane ? self->side : self->main);
  if (focus && self->shows_pane && gtk_widget_get_mapped (focus))
    gtk_root_set_focus (gtk_widget_get_root (focus), focus);
  focus_folded_pane (self);
}

static void
ui_split_class_init (UiSplitClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiSplit, content, GTK_TYPE_WIDGET),
    UI_PROPERTY (UiSplit, pane, GTK_TYPE_WIDGET),
    UI_PROPERTY (UiSplit, shows_pane, G_TYPE_BOOLEAN),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "kit/split.ui");
  gtk_widget_class_bind_template_child (widget_class, UiSplit, leaflet);
  gtk_widget_class_bind_template_child (widget_class, UiSplit, main);
  gtk_widget_class_bind_template_child (widget_class, UiSplit, side);
}

static void
ui_split_init (UiSplit *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->leaflet, "notify::folded", G_CALLBACK (focus_folded_pane), self);
  g_signal_connect_after (self, "notify::shows-pane", G_CALLBACK (show_topmost), NULL);
}
