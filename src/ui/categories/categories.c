/* Editing categories, with their budgets and rules. */

#include "ui/categories/categories.h"

#include "services/history/categories.h"
#include "services/history/explain.h"
#include "ui/app/job.h"
#include "ui/categories/rule-form.h"

#define NOT_YET_KNOWN "…"

typedef struct {
  char currency[4];
  TolarNature nature;
} Settings;

typedef struct {
  gint64 id;
  Settings settings;
  GtkWidget *name, *budget, *nature, *words;
} Editor;

void
ui_add_category_choices (GtkWidget *choice)
{
  ui_choice_add (choice, tolar_category_translate (NULL), TOLAR_CATEGORY_NONE);
  for (guint i = 0; i < ui_model ()->categories->len; i++) {
    const TolarCategory *category = ui_model ()->categories->pdata[i];

    ui_choice_add (choice, tolar_category_translate (category->name), category->id);
  }
}

static void
work_explain (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_explain_category (workspace, job->id, &job->error);
  job->free_result = (GDestroyNotify) tolar_explanation_free;
}

static void
on_explained (GtkWidget *row, UiJob *job)
{
  /* The user may have been quicker. */
  if (g_str_equal (adw_action_row_get_subtitle (ADW_ACTION_ROW (row)), NOT_YET_KNOWN))
    adw_action_row_set_subtitle (ADW_ACTION_ROW (row), ((TolarExplanation *) job->result)->text);
}

GtkWidget *
ui_add_category_reason (GtkWidget *group, gint64 transaction_id)
{
  GtkWidget *row = ui_fact (group, _ ("Why this category"), NOT_YET_KNOWN);

  ui_run (row, (UiJob){ work_explain, on_explained, .id = transaction_id });
  return row;
}

void
ui_show_choice_reason (GtkWidget *row)
{
  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), _ ("You chose it."));
}

static void
work_save (TolarWorkspace *workspace, UiJob *job)
{
  const Settings *settings = job->input;
  TolarCategoryForm form = { job->text, job->other_text, settings->currency,
                             tolar_nature_get_id (settings->nature) };

  tolar_save_category (workspace, job->id, &form, &job->error);
}

static void
save (GtkWidget *source, gint64 id)
{
  Editor *editor = ui_dialog_get_state (source);

  editor->settings.nature = (TolarNature) ui_choice_get (editor->nature);
  ui_run_in_dialog (source,
                    (UiJob){ work_save, ui_close_when_done, .id = id,
                             .text = g_strdup (ui_entry_text (editor->name)),
                             .other_text = g_strstrip (g_strdup (ui_entry_text (editor->budget))),
                             .input = &editor->settings });
}

static void
work_delete (TolarWorkspace *workspace, UiJob *job)
{
  tolar_delete_category (workspace, job->id, &job->error);
}

static void
delete_category (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_delete, ui_close_when_done, .id = id });
}

static void
ask_to_delete (GtkWidget *source, gint64 id)
{
  ui_confirm (source, _ ("Delete the Category?"),
              _ ("Its rules go with it. Its transactions stay, and are sorted anew."), _ ("Delete"),
              ADW_RESPONSE_DESTRUCTIVE, delete_category, id);
}

static void
work_add_rule (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (TolarRule) rule = tolar_rule_parse (&(TolarRuleForm){ job->text }, &job->error);

  if (rule != NULL)
    tolar_add_rule (workspace, rule, job->id, &job->error);
}

static void
add_rule (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_add_rule, .id = id,
                                     .text = g_strdup (ui_entry_text (
                                         ((Editor *) ui_dialog_get_state (source))->words)) });
}

static void
work_delete_rule (TolarWorkspace *workspace, UiJob *job)
{
  tolar_delete_rule (workspace, job->id, &job->error);
}

static void
delete_rule (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_delete_rule, .id = id });
}

static void
fill_rules (GtkWidget *box)
{
  Editor *editor = ui_dialog_get_state (box);
  g_autoptr (GPtrArray) rules = tolar_list_rules (ui_model ()->workspace, NULL);

  ui_clear (box);

  GtkWidget *group = ui_group (box, _ ("Rules"),
                               _ ("A transaction gets this category if it matches all of a rule. "
                                  "What you chose by hand stays, and so do own transfers."));
  editor->words = ui_on (ui_entry (group, _ ("Words of a new rule"), NULL), add_rule, editor->id);
  ui_icon_button (editor->words, "list-add-symbolic", _ ("Add Rule"), add_rule, editor->id);
  ui_link (group, _ ("New Rule by Account, Symbol or Amount"), NULL, ui_show_rule_form, editor->id);
  for (guint i = 0; rules && i < rules->len; i++) {
    const TolarRule *rule = rules->pdata[i];

    if (rule->category_id == editor->id)
      ui_icon_button (ui_row (group, ui_temp (tolar_rule_describe (rule, ui_model ()->accounts)),
                              rule->is_own ? _ ("Your rule") : NULL),
                      "user-trash-symbolic", _ ("Delete Rule"), delete_rule, rule->id);
  }
}

static void
edit (GtkWidget *source, gint64 id)
{
  const TolarCategory *category = tolar_categories_get (ui_model ()->categories, id);
  Editor *editor = g_memdup2 (&(Editor){ id }, sizeof (Editor));
  GtkWidget *box = ui_dialog (source, _ ("Category"), editor, g_free),
            *group = ui_group (box, NULL, NULL);

  g_strlcpy (editor->settings.currency,
             tolar_text_or (category->budget.currency,
                            ui_temp (g_settings_get_string (ui_model ()->settings, "currency"))),
             sizeof editor->settings.currency);
  editor->name =
      ui_on (ui_entry (group, _ ("Name"), tolar_category_translate (category->name)), save, id);
  editor->budget =
      ui_on (ui_entry (group, ui_format (_ ("Monthly budget in %s"), editor->settings.currency),
                       tolar_money_is_set (category->budget)
                           ? ui_temp (tolar_money_to_string (category->budget))
                           : NULL),
             save, id);
  editor->nature = ui_choice (group, _ ("Counts as"));
  for (TolarNature nature = 0; nature < TOLAR_N_NATURES; nature++)
    ui_choice_add (editor->nature, tolar_nature_get_label (nature), nature);
  ui_choice_select (editor->nature, category->nature);
  gtk_widget_set_sensitive (editor->nature, id != TOLAR_CATEGORY_TRANSFER);
  ui_dialog_add_action (box, _ ("Save"), save, id);
  ui_follow_model (ui_column (box, 0), fill_rules);
  if (id != TOLAR_CATEGORY_TRANSFER)
    ui_button (box, _ ("Delete"), "pill destructive-action", ask_to_delete, id);
}

static void
work_add (TolarWorkspace *workspace, UiJob *job)
{
  job->id = tolar_save_category (workspace, 0, &(TolarCategoryForm){ job->text }, &job->error);
}

static void
on_added (GtkWidget *dialog, UiJob *job)
{
  edit (dialog, job->id);
}

static void
add_category (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (source, (UiJob){ work_add, on_added,
                                     .text = g_strdup (ui_entry_text (
                                         gtk_widget_get_ancestor (source, ADW_TYPE_ENTRY_ROW))) });
}

static void
fill_categories (GtkWidget *box)
{
  ui_clear (box);
  ui_icon_button (
      ui_on (ui_entry (ui_group (box, NULL, NULL), _ ("New category"), NULL), add_category, 0),
      "list-add-symbolic", _ ("Add Category"), add_category, 0);

  GtkWidget *group = ui_group (box, NULL, NULL);
  for (guint i = 0; i < ui_model ()->categories->len; i++) {
    const TolarCategory *category = ui_model ()->categories->pdata[i];

    ui_link (group, tolar_category_translate (category->name),
             tolar_money_is_set (category->budget)
                 ? ui_format (_ ("%s a month"), ui_money (category->budget))
                 : NULL,
             edit, category->id);
  }
}

void
ui_show_categories (GtkWidget *source, gint64 id)
{
  ui_follow_model (ui_dialog (source, _ ("Categories and Budgets"), NULL, NULL), fill_categories);
}
