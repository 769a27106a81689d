/* The form of an order, checked as one types. */

#include "core/payments/order-fields.h"
#include "core/values/account-number.h"
#include "services/payments/outbox.h"
#include "services/payments/payees.h"
#include "ui/history/history.h"
#include "ui/payments/parts.h"
#include "ui/window/window.h"

#define N_SUGGESTIONS 3

typedef struct {
  TolarOrder *order;
  TolarPayees *payees; /* NULL until they are loaded */
  GPtrArray *suggested;
  GtkWidget *payer, *kind, *warning;
  GtkWidget *entries[TOLAR_N_ORDER_FIELDS], *hints[TOLAR_N_ORDER_FIELDS],
      *suggestions[N_SUGGESTIONS];
  gboolean is_filling, was_submitted;
} Form;

static void
free_form (gpointer data)
{
  Form *form = data;

  tolar_order_free (form->order);
  g_clear_pointer (&form->suggested, g_ptr_array_unref);
  g_clear_pointer (&form->payees, tolar_payees_free);
  g_free (form);
}

static void
show_hint (Form *form, TolarOrderField field, const char *text, gboolean is_error)
{
  gtk_label_set_text (GTK_LABEL (form->hints[field]), tolar_text_or (text, ""));
  gtk_widget_set_visible (gtk_widget_get_parent (form->hints[field]), text != NULL);
  ui_set_class (form->hints[field], "error", is_error);
  ui_set_class (form->entries[field], "error", is_error);
}

/* A fault in the field that is being typed in is only a hint yet. */
static gboolean
take_field (Form *form, TolarOrderField field)
{
  GtkWidget *entry = form->entries[field];
  gboolean is_used = tolar_order_kind_has_field (form->order->kind, field);
  const char *text = is_used ? ui_entry_text (entry) : "";
  g_autoptr (GError) error = NULL;
  gboolean is_valid = tolar_order_set_field (form->order, field, text, &error);

  gtk_widget_set_visible (entry, is_used);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (entry),
                                 tolar_order_field_get_label (field, form->order->kind));
  if (!is_valid && (form->was_submitted || (*text && form->suggested->len == 0)))
    show_hint (form, field, error->message,
               form->was_submitted || !gtk_widget_get_focus_child (entry));
  else
    show_hint (form, field,
               is_valid && field == TOLAR_ORDER_FIELD_TO
                   ? tolar_bank_name_of_account (form->order->to)
                   : NULL,
               FALSE);
  return is_valid;
}

/* Returns the first field that is wrong, if any. */
static TolarOrderField
check (Form *form)
{
  TolarOrderField wrong = TOLAR_ORDER_FIELD_NONE;

  form->order->account_id = ui_choice_get (form->payer);
  form->order->kind = ui_choice_get (form->kind);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
    if (!take_field (form, field) && wrong == TOLAR_ORDER_FIELD_NONE)
      wrong = field;

  const char *warning = form->payees && wrong == TOLAR_ORDER_FIELD_NONE
                            ? ui_temp (tolar_payees_dup_warning (form->payees, form->order, NULL))
                            : NULL;
  ui_clear (form->warning);
  gtk_widget_set_visible (form->warning, ui_banner (form->warning, UI_WARNING, warning) != NULL);
  return wrong;
}

static void
suggest (Form *form, const char *typed)
{
  g_clear_pointer (&form->suggested, g_ptr_array_unref);
  form->suggested = form->payees && strlen (typed) > 1
                        ? tolar_payees_complete (form->payees, typed, N_SUGGESTIONS)
                        : g_ptr_array_new ();
  for (guint i = 0; i < N_SUGGESTIONS; i++) {
    const TolarOrder *past = i < form->suggested->len ? form->suggested->pdata[i] : NULL;

    gtk_widget_set_visible (form->suggestions[i], past != NULL);
    if (past != NULL)
      g_object_set (ui_name (form->suggestions[i], tolar_order_get_title (past)), "title",
                    tolar_order_get_title (past), "subtitle", past->to, NULL);
  }
}

static void
on_changed (GtkWidget *source)
{
  Form *form = ui_root (source) ? ui_dialog_get_state (source) : NULL;

  if (form && !form->is_filling)
    check (form);
}

static void
on_payee_typed (GtkWidget *entry)
{
  suggest (ui_dialog_get_state (entry), ui_entry_text (entry));
}

static void
on_left (GtkEventController *focus)
{
  GtkWidget *entry = gtk_event_controller_get_widget (focus);

  if (gtk_widget_get_mapped (entry))
    on_changed (entry);
}

static void
fill (Form *form, const TolarOrder *order, TolarOrderField last)
{
  form->is_filling = TRUE;
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field <= last; field++)
    gtk_editable_set_text (GTK_EDITABLE (form->entries[field]),
                           ui_temp (tolar_order_dup_field (order, field)));
  ui_choice_select (form->kind, order->kind);
  form->is_filling = FALSE;
  suggest (form, "");
  check (form);
}

static void
take_suggestion (GtkWidget *source, gint64 index)
{
  Form *form = ui_dialog_get_state (source);

  gtk_widget_grab_focus (form->entries[TOLAR_ORDER_FIELD_AMOUNT]);
  fill (form, form->suggested->pdata[index], TOLAR_ORDER_FIELD_CURRENCY);
}

static void
work_save (TolarWorkspace *workspace, UiJob *job)
{
  tolar_save_draft (workspace, job->input, &job->error);
}

static void
on_saved (GtkWidget *dialog, UiJob *job)
{
  TolarOrder *saved = job->id ? tolar_order_copy (job->input) : NULL;
  GtkWidget *parent = ui_dialog_close (dialog);

  if (parent == ui_window ())
    ui_show_page (UI_PAGE_PAYMENTS, 0);
  if (saved != NULL) {
    GPtrArray *orders = tolar_order_array_new ();

    g_ptr_array_add (orders, saved);
    ui_review_orders (parent, orders);
  }
}

static void
save (GtkWidget *source, gint64 goes_to_review)
{
  Form *form = ui_dialog_get_state (source);

  form->was_submitted = TRUE;

  TolarOrderField wrong = check (form);
  if (wrong != TOLAR_ORDER_FIELD_NONE)
    gtk_widget_grab_focus (form->entries[wrong]);
  else
    ui_run_in_dialog (source, (UiJob){ work_save, on_saved, .id = goes_to_review,
                                       .input = tolar_order_copy (form->order),
                                       .free_input = (GDestroyNotify) tolar_order_free });
}

static void
add_field (Form *form, GtkWidget *group, TolarOrderField field)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  form->entries[field] = ui_on (
      ui_entry (group, tolar_order_field_get_label (field, form->order->kind), NULL), save, TRUE);
  form->hints[field] = ui_label (NULL, "", "caption");
  /* The Tab key passes over a row only if it is insensitive. */
  ui_add (group, ui_style (g_object_new (ADW_TYPE_PREFERENCES_ROW, "child", form->hints[field],
                                         "sensitive", FALSE, NULL),
                           "hint"));
  if (field <= TOLAR_ORDER_FIELD_NAME)
    g_signal_connect (form->entries[field], "changed", G_CALLBACK (on_payee_typed), NULL);
  g_signal_connect (form->entries[field], "changed", G_CALLBACK (on_changed), NULL);
  g_signal_connect (focus, "leave", G_CALLBACK (on_left), NULL);
  gtk_widget_add_controller (form->entries[field], focus);
  for (int i = 0; field == TOLAR_ORDER_FIELD_TO && i < N_SUGGESTIONS; i++)
    form->suggestions[i] = ui_style (ui_link (group, NULL, NULL, take_suggestion, i), "suggestion");
}

static void
work_payees (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_payees_load (workspace, &job->error);
}

static void
on_payees_loaded (GtkWidget *dialog, UiJob *job)
{
  ((Form *) ui_dialog_get_state (dialog))->payees = g_steal_pointer (&job->result);
  on_changed (dialog);
}

void
ui_edit_order (GtkWidget *source, TolarOrder *draft)
{
  Form *form = g_memdup2 (&(Form){ draft, .was_submitted = draft->id != 0 }, sizeof (Form));
  GtkWidget *box = ui_dialog (source, draft->id ? _ ("Draft") : _ ("New Payment"), form, free_form);
  g_autoptr (TolarOrder) start = tolar_order_copy (draft);

  ui_banner (box, UI_WARNING, draft->is_held ? draft->problem : NULL);

  GtkWidget *group = ui_group (box, NULL, NULL);
  form->payer = ui_payer_choice (group, draft->account_id);
  form->kind = ui_choice (group, _ ("Kind"));
  for (TolarOrderKind kind = 0; kind < TOLAR_N_ORDER_KINDS; kind++)
    ui_choice_add (form->kind, tolar_order_kind_get_label (kind), kind);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    group = field == TOLAR_ORDER_FIELD_TO || field == TOLAR_ORDER_FIELD_CURRENCY ||
                    field == TOLAR_ORDER_FIELD_VS
                ? ui_group (box, NULL, NULL)
                : group;
    add_field (form, group, field);
  }
  form->warning = ui_column (box, 0);
  ui_button (box, _ ("Save as a Draft"), "pill", save, FALSE);
  ui_dialog_add_action (box, _ ("Review"), save, TRUE);

  fill (form, start, TOLAR_N_ORDER_FIELDS - 1);
  if (start->problem && !start->is_held && start->problem_field != TOLAR_ORDER_FIELD_NONE)
    ui_banner (ui_dialog_get_banners (box), UI_ERROR,
               ui_format ("%s: %s", tolar_order_field_get_label (start->problem_field, start->kind),
                          ui_summary (start->problem)));
  g_signal_connect (form->payer, "notify::selected", G_CALLBACK (on_changed), NULL);
  g_signal_connect (form->kind, "notify::selected", G_CALLBACK (on_changed), NULL);
  gtk_widget_grab_focus (
      form->entries[start->problem_field ? start->problem_field : TOLAR_ORDER_FIELD_TO]);
  ui_run (ui_root (box), (UiJob){ work_payees, on_payees_loaded,
                                  .free_result = (GDestroyNotify) tolar_payees_free });
}

void
ui_new_payment (GtkWidget *source, gint64 unused)
{
  const TolarFilter *shown = ui_get_shown_filter ();

  ui_edit_order (source, tolar_order_new (TOLAR_ORDER_DOMESTIC, shown ? shown->account_id : 0));
}
