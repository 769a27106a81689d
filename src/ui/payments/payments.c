#include "ui/payments/payments.h"

#include "services/payments/outbox.h"
#include "ui/app/job.h"
#include "ui/history/history.h"
#include "ui/payments/page.h"
#include "ui/window/window.h"

/* NULL while there is no account. */
static UiPaymentsPage *
show_page (void)
{
  GtkWidget *page = ui_show_page (UI_PAGE_PAYMENTS, 0);

  return UI_IS_PAYMENTS_PAGE (page) ? UI_PAYMENTS_PAGE (page) : NULL;
}

void
ui_new_payment (GtkWidget *source, gint64 unused)
{
  const TolarFilter *shown = ui_get_shown_filter ();
  gint64 account_id = shown ? shown->account_id : 0;
  UiPaymentsPage *page = show_page ();

  if (page && !ui_payments_page_resume (page))
    ui_payments_page_edit (page, tolar_order_new (TOLAR_ORDER_DOMESTIC, account_id));
}

static void
work_again (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_pay_again (workspace, job->id, &job->error);
}

static void
on_drafted (GtkWidget *window, UiJob *job)
{
  UiPaymentsPage *page = show_page ();

  if (page != NULL)
    ui_payments_page_edit (page, g_steal_pointer (&job->result));
}

void
ui_pay_again (GtkWidget *source, gint64 transaction_id)
{
  ui_run (ui_window (), (UiJob){ work_again, on_drafted, .id = transaction_id,
                                 .free_result = (GDestroyNotify) tolar_order_free });
}

void
ui_show_order (GtkWidget *source, gint64 id)
{
  UiPaymentsPage *page = show_page ();

  if (page != NULL)
    ui_payments_page_show_order (page, id);
}

void
ui_show_drafts (void)
{
  UiPaymentsPage *page = show_page ();

  if (page != NULL)
    ui_payments_page_show_drafts (page);
}

static void
work_undelete (TolarWorkspace *workspace, UiJob *job)
{
  tolar_undelete_draft (workspace, job->id, &job->error);
}

void
ui_undelete_draft (GtkWidget *source, gint64 id)
{
  ui_run (source, (UiJob){ work_undelete, .id = id });
}
