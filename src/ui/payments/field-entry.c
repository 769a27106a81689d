#include "ui/payments/field-entry.h"

#include "ui/kit/properties.h"
#include "ui/kit/widgets.h"
#include "ui/payments/field.h"

struct _UiFieldEntry {
  GtkBox parent;
  GtkWidget *entry, *hint;
  UiField *field;
  GSignalGroup *signals;
};

G_DEFINE_FINAL_TYPE (UiFieldEntry, ui_field_entry, GTK_TYPE_BOX)

static void
show_field (UiFieldEntry *self)
{
  const UiField *field = self->field;

  if (field == NULL)
    return;
  if (!g_str_equal (ui_entry_text (self->entry), tolar_text_or (field->text, ""))) {
    g_signal_handlers_block_matched (self->entry, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
    gtk_editable_set_text (GTK_EDITABLE (self->entry), tolar_text_or (field->text, ""));
    g_signal_handlers_unblock_matched (self->entry, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
  }
  gtk_widget_set_visible (GTK_WIDGET (self), field->is_used);
  ui_name (self->entry, tolar_text_or (field->label, ""));
  ui_set_class (self->entry, "error", field->is_wrong);
  ui_set_class (self->hint, "error", field->is_wrong);
  ui_set_class (self->hint, "faint", !field->is_wrong);
}

static void
on_changed (UiFieldEntry *self)
{
  if (self->field != NULL)
    g_object_set (self->field, "text", ui_entry_text (self->entry), "is-left", FALSE, NULL);
}

static void
on_leave (UiFieldEntry *self)
{
  if (self->field && gtk_widget_get_mapped (GTK_WIDGET (self)))
    g_object_set (self->field, "is-left", TRUE, NULL);
}

static void
on_activate (UiFieldEntry *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "form.pay", NULL);
}

static void
on_field_set (UiFieldEntry *self)
{
  g_signal_group_set_target (self->signals, self->field);
  show_field (self);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (UI_FIELD_ENTRY (widget)->entry);
}

static void
ui_field_entry_class_init (UiFieldEntryClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiFieldEntry, field, UI_TYPE_FIELD),
    UI_PROPERTY (UiFieldEntry, signals, G_TYPE_SIGNAL_GROUP),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/field-entry.ui");
  gtk_widget_class_bind_template_child (widget_class, UiFieldEntry, entry);
  gtk_widget_class_bind_template_child (widget_class, UiFieldEntry, hint);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  widget_class->grab_focus = grab_focus;
}

static void
ui_field_entry_init (UiFieldEntry *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->signals = g_signal_group_new (UI_TYPE_FIELD);
  g_signal_group_connect_object (self->signals, "notify", G_CALLBACK (show_field), self,
                                 G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::field", G_CALLBACK (on_field_set), NULL);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_changed), self);
}
