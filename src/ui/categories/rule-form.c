#include "ui/categories/rule-form.h"

#include "services/history/categories.h"
#include "ui/app/job.h"

typedef struct {
  GtkWidget *words, *direction, *account, *counterparty, *vs, *ks, *ss, *min, *max;
} Fields;

static void
work_add (TolarWorkspace *workspace, UiJob *job)
{
  tolar_add_rule (workspace, job->input, job->id, &job->error);
}

static void
add (GtkWidget *source, gint64 category_id)
{
  const Fields *fields = ui_dialog_get_state (source);
  TolarRuleForm form = {
    .words = ui_entry_text (fields->words),
    .direction = (TolarDirection) ui_choice_get (fields->direction),
    .account_id = ui_choice_get (fields->account),
    .counterparty_account = ui_entry_text (fields->counterparty),
    .vs = ui_entry_text (fields->vs),
    .ks = ui_entry_text (fields->ks),
    .ss = ui_entry_text (fields->ss),
    .min = ui_entry_text (fields->min),
    .max = ui_entry_text (fields->max),
  };
  g_autoptr (GError) error = NULL;
  TolarRule *rule = tolar_rule_parse (&form, &error);

  if (rule == NULL)
    ui_dialog_show_error (source, error);
  else
    ui_run_in_dialog (source,
                      (UiJob){ work_add, ui_close_when_done, .id = category_id, .input = rule,
                               .free_input = (GDestroyNotify) tolar_rule_free });
}

static void
add_choices (GtkWidget *group, Fields *fields)
{
  fields->direction = ui_choice (group, _ ("Direction"));
  ui_choice_add (fields->direction, _ ("Any"), TOLAR_DIRECTION_ANY);
  ui_choice_add (fields->direction, _ ("Money in"), TOLAR_DIRECTION_IN);
  ui_choice_add (fields->direction, _ ("Money out"), TOLAR_DIRECTION_OUT);

  fields->account = ui_choice (group, _ ("Own account"));
  ui_choice_add (fields->account, _ ("Any"), 0);
  for (guint i = 0; i < ui_model ()->accounts->len; i++) {
    const TolarAccount *account = ui_model ()->accounts->pdata[i];

    ui_choice_add (fields->account, ui_account_name (account), account->id);
  }
}

static GtkWidget *
add_entry (GtkWidget *group, const char *title, gint64 category_id)
{
  return ui_on (ui_entry (group, title, NULL), add, category_id);
}

void
ui_show_rule_form (GtkWidget *source, gint64 category_id)
{
  Fields *fields = g_new0 (Fields, 1);
  GtkWidget *box = ui_dialog (source, _ ("New Rule"), fields, g_free);
  GtkWidget *group = ui_group (box, NULL, _ ("A transaction must match all that you fill in."));

  fields->words = add_entry (group, _ ("Words"), category_id);
  add_choices (group, fields);
  fields->counterparty = add_entry (group, _ ("Other account"), category_id);
  fields->vs = add_entry (group, _ ("Variable symbol"), category_id);
  fields->ks = add_entry (group, _ ("Constant symbol"), category_id);
  fields->ss = add_entry (group, _ ("Specific symbol"), category_id);
  fields->min = add_entry (group, _ ("Smallest amount"), category_id);
  fields->max = add_entry (group, _ ("Largest amount"), category_id);
  ui_dialog_add_action (box, _ ("Add Rule"), add, category_id);
}
