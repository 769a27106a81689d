#include "ui/payments/order-form.h"

#include "ui/app/model.h"
#include "ui/kit/properties.h"
#include "ui/kit/widgets.h"
#include "ui/payments/draft.h"
#include "ui/payments/field-entry.h"
#include "ui/payments/payers.h"

struct _UiOrderForm {
  GtkBox parent;
  GtkWidget *payer, *kind, *suggestions, *pay, *save, *entries[TOLAR_N_ORDER_FIELDS];
  UiDraft *draft;
  GSignalGroup *signals;
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE (UiOrderForm, ui_order_form, GTK_TYPE_BOX)

void
ui_order_form_focus (UiOrderForm *form, TolarOrderField field)
{
  gtk_widget_grab_focus (form->entries[MAX (field, TOLAR_ORDER_FIELD_TO)]);
}

static void
show_suggestions (UiOrderForm *self)
{
  GPtrArray *suggested = self->draft->suggested;

  for (GtkWidget *row; (row = gtk_widget_get_first_child (self->suggestions));)
    gtk_list_box_remove (GTK_LIST_BOX (self->suggestions), row);
  for (guint i = 0; i < suggested->len; i++) {
    const TolarOrder *past = suggested->pdata[i];
    GtkWidget *row = ui_style (
        ui_row (NULL, tolar_order_get_title (past), past->name ? past->to : NULL), "suggestion");

    gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
    gtk_list_box_append (GTK_LIST_BOX (self->suggestions), row);
  }
  gtk_widget_set_visible (self->suggestions, suggested->len > 0);
}

static void
on_suggestion (UiOrderForm *self, GtkListBoxRow *row)
{
  guint index = gtk_list_box_row_get_index (row);

  ui_order_form_focus (self, TOLAR_ORDER_FIELD_AMOUNT);
  ui_draft_take_suggestion (self->draft, index);
}

static void
on_chosen (UiOrderForm *self, GParamSpec *spec, GtkWidget *choice)
{
  if (self->draft == NULL || self->is_filling)
    return;
  if (choice == self->payer)
    ui_draft_set_payer (self->draft, ui_choice_get (choice));
  else
    ui_draft_choose_kind (self->draft, ui_choice_get (choice));
}

static void
show_kind (UiOrderForm *self)
{
  ui_choice_select (self->kind, self->draft->kind);
}

static void
on_draft_set (UiOrderForm *self)
{
  UiDraft *draft = self->draft;

  g_signal_group_set_target (self->signals, draft);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
    g_object_set (self->entries[field], "field", draft ? draft->fields[field] : NULL, NULL);
  if (draft == NULL)
    return;
  self->is_filling = TRUE;
  ui_choice_reset (self->payer);
  ui_add_payers (self->payer, draft->order->account_id);
  show_kind (self);
  self->is_filling = FALSE;
  ui_draft_set_payer (draft, ui_choice_get (self->payer));
  show_suggestions (self);
}

static void
save (GtkWidget *widget, const char *action, GVariant *parameter)
{
  UiOrderForm *self = UI_ORDER_FORM (widget);
  TolarOrderField wrong = self->draft
                              ? ui_draft_save (self->draft, g_str_equal (action, "form.pay"))
                              : TOLAR_ORDER_FIELD_NONE;

  if (wrong != TOLAR_ORDER_FIELD_NONE)
    ui_order_form_focus (self, wrong);
}

static void
take_kind (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ui_order_form_focus (UI_ORDER_FORM (widget), TOLAR_ORDER_FIELD_AMOUNT);
  ui_draft_take_other_kind (UI_ORDER_FORM (widget)->draft);
}

static void
bind_entries (GtkWidgetClass *widget_class)
{
  /* In the order of TolarOrderField, from its "to". */
  static const char *const ids[] = { "to",      "name",   "bic",      "address", "currency",
                                     "amount",  "date",   "vs",       "ks",      "ss",
                                     "message", "street", "postcode", "town",    "country" };

  for (gsize i = 0; i < G_N_ELEMENTS (ids); i++)
    gtk_widget_class_bind_template_child_full (
        widget_class, ids[i], FALSE,
        offsetof (UiOrderForm, entries) + (TOLAR_ORDER_FIELD_TO + i) * sizeof (GtkWidget *));
}

static void
ui_order_form_class_init (UiOrderFormClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderForm, draft, UI_TYPE_DRAFT),
    UI_PROPERTY (UiOrderForm, signals, G_TYPE_SIGNAL_GROUP),
    { NULL },
  };

  g_type_ensure (UI_TYPE_BANNER);
  g_type_ensure (UI_TYPE_FIELD_ENTRY);
  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/order-form.ui");
  gtk_widget_class_bind_template_child (widget_class, UiOrderForm, payer);
  gtk_widget_class_bind_template_child (widget_class, UiOrderForm, kind);
  gtk_widget_class_bind_template_child (widget_class, UiOrderForm, suggestions);
  gtk_widget_class_bind_template_child (widget_class, UiOrderForm, pay);
  gtk_widget_class_bind_template_child (widget_class, UiOrderForm, save);
  gtk_widget_class_bind_template_callback (widget_class, on_suggestion);
  bind_entries (widget_class);
  gtk_widget_class_install_action (widget_class, "form.save", NULL, save);
  gtk_widget_class_install_action (widget_class, "form.pay", NULL, save);
  gtk_widget_class_install_action (widget_class, "form.take-kind", NULL, take_kind);
}

static void
ui_order_form_init (UiOrderForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ui_button_allow_wrap (self->pay);
  ui_button_allow_wrap (self->save);
  ui_prepare_drop_down (self->payer, _ ("From account"));
  ui_prepare_drop_down (self->kind, _ ("Kind"));
  for (TolarOrderKind kind = 0; kind < TOLAR_N_ORDER_KINDS; kind++)
    ui_choice_add (self->kind, tolar_order_kind_get_label (kind), kind);
  self->signals = g_signal_group_new (UI_TYPE_DRAFT);
  g_signal_group_connect_object (self->signals, "notify::kind", G_CALLBACK (show_kind), self,
                                 G_CONNECT_SWAPPED);
  g_signal_group_connect_object (self->signals, "suggested", G_CALLBACK (show_suggestions), self,
                                 G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::draft", G_CALLBACK (on_draft_set), NULL);
  g_signal_connect_swapped (self->payer, "notify::selected", G_CALLBACK (on_chosen), self);
  g_signal_connect_swapped (self->kind, "notify::selected", G_CALLBACK (on_chosen), self);
}
