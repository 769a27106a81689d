#include "ui/kit/banner.h"

#include <glib/gi18n.h>

#include "ui/kit/properties.h"

struct _UiBanner {
  GtkBox parent;
  GtkImage *icon;
  char *text;
  UiTone tone;
};

G_DEFINE_FINAL_TYPE (UiBanner, ui_banner, GTK_TYPE_BOX)

static const struct {
  const char *style, *icon, *name;
} tones[] = {
  [UI_NOTICE] = { "notice", "dialog-information-symbolic", N_ ("Information") },
  [UI_WARNING] = { "caution", "dialog-warning-symbolic", N_ ("Warning") },
  [UI_ERROR] = { "failure", "dialog-error-symbolic", N_ ("Error") },
  [UI_SUCCESS] = { "achieved", "emblem-ok-symbolic", N_ ("Success") },
};

void
ui_set_tone (GtkWidget *widget, GtkImage *icon, UiTone tone)
{
  gtk_image_set_from_icon_name (icon, tones[tone].icon);
  gtk_accessible_update_property (GTK_ACCESSIBLE (icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (tones[tone].name), -1);
  for (UiTone other = 0; other < G_N_ELEMENTS (tones); other++)
    if (other != tone)
      gtk_widget_remove_css_class (widget, tones[other].style);
  gtk_widget_add_css_class (widget, tones[tone].style);
}

static void
restyle (UiBanner *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), self->text != NULL);
  ui_set_tone (GTK_WIDGET (self), self->icon, self->tone);
}

static void
ui_banner_class_init (UiBannerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiBanner, text, G_TYPE_STRING),
    UI_PROPERTY (UiBanner, tone, G_TYPE_UINT),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "kit/banner.ui");
  gtk_widget_class_bind_template_child (widget_class, UiBanner, icon);
}

static void
ui_banner_init (UiBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "notify::text", G_CALLBACK (restyle), NULL);
  g_signal_connect (self, "notify::tone", G_CALLBACK (restyle), NULL);
}
