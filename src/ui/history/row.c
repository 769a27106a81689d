#include "ui/history/row.h"

#include "core/history/category.h"
#include "ui/kit/widgets.h"

#define N_COLOURS 8

G_DECLARE_FINAL_TYPE (UiTransactionRow, ui_transaction_row, UI, TRANSACTION_ROW, GtkBox)

struct _UiTransactionRow {
  GtkBox parent;
  GtkLabel *badge, *title, *subtitle, *amount, *date;
};

G_DEFINE_FINAL_TYPE (UiTransactionRow, ui_transaction_row, GTK_TYPE_BOX)

static void
ui_transaction_row_class_init (UiTransactionRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tolar_app/Tolar/history/row.ui");
  gtk_widget_class_bind_template_child (widget_class, UiTransactionRow, badge);
  gtk_widget_class_bind_template_child (widget_class, UiTransactionRow, title);
  gtk_widget_class_bind_template_child (widget_class, UiTransactionRow, subtitle);
  gtk_widget_class_bind_template_child (widget_class, UiTransactionRow, amount);
  gtk_widget_class_bind_template_child (widget_class, UiTransactionRow, date);
}

static void
ui_transaction_row_init (UiTransactionRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ui_transaction_row_new (void)
{
  return g_object_new (ui_transaction_row_get_type (), NULL);
}

static const char *
describe_category (const TolarTransaction *transaction)
{
  const char *text = NULL;

  for (guint i = 0; i < tolar_transaction_count_parts (transaction); i++) {
    const char *name = tolar_transaction_get_part (transaction, i).category;
    const char *label =
        name ? tolar_category_translate (name) : tolar_transaction_get_kind_label (transaction);

    text = text ? ui_format ("%s + %s", text, label) : label;
  }
  return text;
}

const char *
ui_transaction_row_show (GtkWidget *row, const TolarTransaction *transaction)
{
  UiTransactionRow *self = UI_TRANSACTION_ROW (row);
  const char *title = tolar_transaction_get_title (transaction),
             *amount = ui_signed (transaction->amount);
  const char *date =
      transaction->status == TOLAR_STATUS_BOOKED ? ui_date (transaction->date) : _ ("Pending");
  const char *category = describe_category (transaction);
  const char *subtitle =
      ui_join (category, transaction->note ? ui_temp (tolar_text_clean (transaction->note))
                         : title == transaction->message ? NULL
                                                         : transaction->message);
  char initial[8] = "";

  g_unichar_to_utf8 (g_unichar_toupper (g_utf8_get_char (title)), initial);
  gtk_label_set_text (self->badge, initial);
  gtk_widget_set_css_classes (
      GTK_WIDGET (self->badge),
      (const char *[]){
          "badge", ui_format ("colour-%d", (int) (transaction->category_id % N_COLOURS)), NULL });
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->subtitle, subtitle);
  gtk_label_set_text (self->amount, amount);
  gtk_label_set_text (self->date, date);
  ui_set_class (GTK_WIDGET (self->amount), "success", transaction->amount.minor > 0);
  ui_set_class (GTK_WIDGET (self->date), "pending", transaction->status != TOLAR_STATUS_BOOKED);
  return ui_join (title, amount, date, subtitle);
}
