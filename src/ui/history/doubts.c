/* Pairs that may be one transaction. */

#include "services/history/history.h"
#include "ui/app/job.h"
#include "ui/history/history.h"

#define MAX_SHOWN 20

static void
work_resolve (TolarWorkspace *workspace, UiJob *job)
{
  tolar_resolve_doubt (workspace, job->id, job->other_id != 0, &job->error);
}

static void
merge (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_resolve, .id = id, .other_id = TRUE });
}

static void
keep_both (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_resolve, .id = id });
}

static void
add_side (GtkWidget *group, gint64 id)
{
  g_autoptr (TolarTransaction) item = tolar_get_transaction (ui_model ()->workspace, id, NULL);

  if (item != NULL)
    ui_amount (ui_on (ui_row (group, tolar_transaction_get_title (item),
                              ui_join (ui_date (item->date), item->message, item->reference)),
                      ui_show_transaction, id),
               item->amount);
}

static void
fill (GtkWidget *box)
{
  g_autoptr (GArray) doubts = tolar_list_doubts (ui_model ()->workspace, NULL);

  ui_clear (box);
  if (doubts == NULL || doubts->len == 0) {
    ui_status (box, "emblem-ok-symbolic", _ ("Nothing to Review"), NULL);
    return;
  }
  ui_label (box,
            _ ("Each pair may be one transaction that came twice. Both count until you decide."),
            "faint");
  for (guint i = 0; i < MIN (doubts->len, MAX_SHOWN); i++) {
    TolarDoubt doubt = g_array_index (doubts, TolarDoubt, i);
    GtkWidget *group = ui_group (box, NULL, NULL), *buttons = ui_line (group, 6);

    g_object_set (buttons, "homogeneous", TRUE, "margin-top", 6, NULL);
    add_side (group, doubt.older_id);
    add_side (group, doubt.newer_id);
    ui_button (buttons, _ ("Keep Both"), NULL, keep_both, doubt.newer_id);
    ui_button (buttons, _ ("Merge"), NULL, merge, doubt.newer_id);
  }
}

void
ui_review_doubts (GtkWidget *source, gint64 id)
{
  ui_follow_model (ui_dialog (source, _ ("Possible Doubles"), NULL, NULL), fill);
}
