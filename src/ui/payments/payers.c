#include "ui/payments/payers.h"

#include "banks/registry.h"
#include "ui/app/model.h"
#include "ui/kit/widgets.h"

void
ui_add_payers (GtkWidget *choice, gint64 selected_id)
{
  for (int can_pay = TRUE; can_pay >= FALSE; can_pay--) {
    for (guint i = 0; i < ui_model ()->accounts->len; i++) {
      const TolarAccount *account = ui_model ()->accounts->pdata[i];

      if (account->iban == NULL || (account->is_closed && account->id != selected_id))
        continue;
      if (tolar_connection_can (ui_get_connection (account->connection_id), TOLAR_CAN_PAY) ==
          can_pay)
        ui_choice_add (choice, ui_account_name (account), account->id);
    }
  }
  ui_choice_select (choice, selected_id);
}
