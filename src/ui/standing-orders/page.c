#include "core/values/account-number.h"
#include "services/history/history.h"
#include "ui/app/job.h"
#include "ui/standing-orders/standing-orders.h"

static GPtrArray *orders;

static const char *
describe_next (const TolarStandingOrder *order)
{
  TolarDate next = tolar_standing_order_get_next (order, tolar_date_today ());

  return ui_join (tolar_standing_order_get_interval_label (order),
                  next ? ui_format (_ ("next on %s"), ui_date (next)) : NULL);
}

static void
show_details (GtkWidget *source, gint64 index)
{
  const TolarStandingOrder *order = orders->pdata[index];
  GtkWidget *box = ui_dialog (source, _ ("Standing order"), NULL, NULL);

  ui_add_headline (box, ui_money (order->amount), tolar_standing_order_get_title (order),
                   describe_next (order));

  GtkWidget *group = ui_group (box, NULL, NULL);
  ui_fact (group, _ ("Paying account"),
           order->iban ? ui_temp (tolar_account_number_normalize (order->iban)) : NULL);
  ui_fact (group, _ ("Payee’s account"),
           ui_join (order->counterparty_account,
                    tolar_bank_name_of_account (order->counterparty_account)));
  ui_fact (group, _ ("Message"), order->message);
  ui_add_symbols (group, &order->symbols);
  ui_fact (group, _ ("Set up on"), ui_date (order->opened_on));
  ui_fact (group, _ ("Last paid"), ui_date (order->last_paid_on));
  ui_fact (group, _ ("Valid until"),
           tolar_text_or (ui_date (order->valid_until), _ ("Further notice")));
  for (guint i = 0; i < order->breaks->len; i++) {
    TolarDateRange pause = g_array_index (order->breaks, TolarDateRange, i);

    ui_fact (group, _ ("Break"), ui_format ("%s – %s", ui_date (pause.from), ui_date (pause.to)));
  }
}

static void
fill (GtkWidget *box)
{
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&orders, g_ptr_array_unref);
  orders =
      ui_model ()->workspace ? tolar_list_standing_orders (ui_model ()->workspace, &error) : NULL;
  ui_clear (box);
  if (orders == NULL || orders->len == 0) {
    ui_status (box, "media-playlist-repeat-symbolic", _ ("No Standing Orders"),
               error ? error->message
                     : _ ("They appear here after a sync with a bank that lists them."));
    return;
  }

  GtkWidget *group = ui_group (box, NULL, _ ("To set one up or change it, use internet banking."));
  for (guint i = 0; i < orders->len; i++) {
    const TolarStandingOrder *order = orders->pdata[i];

    ui_amount (ui_on (ui_row (group, tolar_standing_order_get_title (order), describe_next (order)),
                      show_details, i),
               tolar_money (-order->amount.minor, order->amount.currency));
  }
}

GtkWidget *
ui_standing_orders_page_new (void)
{
  GtkWidget *box, *page = ui_sheet (760, &box);

  ui_follow_model (box, fill);
  return page;
}
