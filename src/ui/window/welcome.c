#include "config.h"
#include "ui/app/demo.h"
#include "ui/connections/connections.h"
#include "ui/files/files.h"
#include "ui/kit/widgets.h"
#include "ui/window/window-private.h"

GtkWidget *
ui_welcome_page_new (void)
{
  GtkWidget *box, *page = ui_sheet (600, &box);

  gtk_widget_set_vexpand (ui_status (box, APP_ID, _ ("Welcome to Tolar"),
                                     _ ("Your Czech accounts, kept on your own computer.")),
                          FALSE);
  if (ui_is_demo ())
    return page;

  GtkWidget *group = ui_group (box, NULL, NULL);
  ui_link (group, _ ("Import a Statement"),
           _ ("From any large Czech bank, in CSV, GPC or camt.053"), ui_choose_files_to_open, 0);
  ui_link (group, _ ("Try the Demo"), _ ("Invented accounts at a simulated bank"), ui_try_demo, 0);
  ui_add_bank_list (box);
  return page;
}
