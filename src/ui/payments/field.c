#include "ui/payments/field.h"

#include "ui/kit/properties.h"

G_DEFINE_FINAL_TYPE (UiField, ui_field, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_field_parent_class)->finalize (object);
}

static void
ui_field_class_init (UiFieldClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiField, label, G_TYPE_STRING),
    UI_PROPERTY (UiField, text, G_TYPE_STRING),
    UI_PROPERTY (UiField, hint, G_TYPE_STRING),
    UI_PROPERTY (UiField, is_used, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiField, is_wrong, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiField, is_left, G_TYPE_BOOLEAN),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
}

static void
ui_field_init (UiField *self)
{
  self->is_left = TRUE;
}
