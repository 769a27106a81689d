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

/* The focus stays where it is while that is in sight, and else goes to the first control. */
static void
show_topmost (UiSplit *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL,
            *topmost = self->shows_pane ? self->side : self->main;

  adw_leaflet_set_visible_child (self->leaflet, topmost);
  if (focus == NULL || !self->shows_pane)
    return;
  if (!adw_leaflet_get_folded (self->leaflet) && gtk_widget_get_mapped (focus)) {
    gtk_root_set_focus (root, focus);
    return;
  }
  gtk_root_set_focus (root, NULL);
  gtk_widget_child_focus (topmost, GTK_DIR_TAB_FORWARD);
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
  g_signal_connect_after (self, "notify::shows-pane", G_CALLBACK (show_topmost), NULL);
}
