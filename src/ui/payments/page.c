/* Drafts, open and finished orders, and templates. */

#include "services/payments/outbox.h"
#include "ui/files/files.h"
#include "ui/payments/parts.h"
#include "ui/window/window.h"

#define ROWS_AT_ONCE 40

typedef enum {
  DRAFTS,
  OPEN,
  TEMPLATES,
  FINISHED,
  N_SECTIONS
} Section;

static GPtrArray *orders;
static GCancellable *loading;
static GtkWidget *content;
static guint n_more[N_SECTIONS];

static Section
get_section (const TolarOrder *order)
{
  return order->is_template                             ? TEMPLATES
         : order->state == TOLAR_ORDER_DRAFT            ? DRAFTS
         : tolar_order_state_is_finished (order->state) ? FINISHED
                                                        : OPEN;
}

/* Copies. Drafts stand in the order in which they were made, the others newest first. */
static GPtrArray *
list_section (Section section)
{
  GPtrArray *found = tolar_order_array_new ();

  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[section == DRAFTS ? orders->len - 1 - i : i];

    if (get_section (order) == section)
      g_ptr_array_add (found, tolar_order_copy (order));
  }
  return found;
}

static void
review_drafts (GtkWidget *source, gint64 id)
{
  ui_review_orders (source, list_section (DRAFTS));
}

static void
export_drafts (GtkWidget *source, gint64 id)
{
  ui_export_drafts (source, list_section (DRAFTS));
}

static void show_sections (void);

static void
show_more (GtkWidget *source, gint64 section)
{
  n_more[section] += ROWS_AT_ONCE;
  show_sections ();
}

static void
add_section (Section section, const char *title)
{
  g_autoptr (GPtrArray) own = list_section (section);
  guint n_shown = MIN (own->len, ROWS_AT_ONCE + n_more[section]);
  GtkWidget *group =
      own->len ? ui_group (content, title,
                           section <= OPEN ? ui_temp (tolar_orders_dup_totals (own)) : NULL)
               : NULL;

  for (guint i = 0; i < n_shown; i++) {
    const TolarOrder *order = own->pdata[i];
    const char *problem = ui_summary (ui_temp (tolar_order_dup_problem (order, NULL, NULL)));
    GtkWidget *row = ui_add_order_row (
        group, order,
        ui_join (order->state == TOLAR_ORDER_DRAFT ? NULL : tolar_order_describe_state (order),
                 problem ? ui_format ("⚠ %s", problem) : NULL));

    ui_set_class (ui_on (row, ui_show_order, order->id), "flagged", problem != NULL);
  }
  if (n_shown < own->len)
    ui_link (group, _ ("Show More"), NULL, show_more, section);
  if (group && section == DRAFTS) {
    GtkWidget *buttons = ui_line (group, 6);

    g_object_set (buttons, "homogeneous", TRUE, "margin-top", 10, NULL);
    ui_button (buttons, _ ("Save as a File"), NULL, export_drafts, 0);
    ui_button (buttons, _ ("Review All"), "suggested-action", review_drafts, 0);
  }
}

static void
show_sections (void)
{
  static const char *const titles[N_SECTIONS] = { N_ ("Drafts"), NC_ ("orders", "Open"),
                                                  N_ ("Templates"), N_ ("Finished") };

  ui_clear (content);
  for (Section section = 0; section < N_SECTIONS; section++)
    add_section (section, section == OPEN ? g_dpgettext2 (NULL, "orders", titles[section])
                                          : _ (titles[section]));
  if (orders->len == 0)
    ui_status (content, "document-send-symbolic", _ ("No Payments Yet"),
               _ ("Fill one in, or drop invoices, batches and QR codes on this window."));
}

static void
work_list (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_list_orders (workspace, &job->error);

  GPtrArray *templates = job->result ? tolar_list_templates (workspace, &job->error) : NULL;
  if (templates != NULL)
    g_ptr_array_extend_and_steal (job->result, templates);
}

static void
on_listed (GtkWidget *owner, UiJob *job)
{
  g_clear_pointer (&orders, g_ptr_array_unref);
  orders = g_steal_pointer (&job->result);
  show_sections ();
}

static void
load (GtkWidget *box)
{
  ui_run (box, (UiJob){ work_list, on_listed, .free_result = (GDestroyNotify) g_ptr_array_unref,
                        .cancellable = ui_renew_cancellable (&loading) });
}

static gboolean
on_paste (GtkWidget *page, GVariant *arguments, gpointer data)
{
  ui_paste_payment (page, 0);
  return TRUE;
}

GtkWidget *
ui_payments_page_new (void)
{
  GtkWidget *box, *page = ui_sheet (760, &box), *buttons = ui_adaptive_box (box, 6);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_box_set_homogeneous (GTK_BOX (buttons), TRUE);
  gtk_actionable_set_action_name (
      GTK_ACTIONABLE (ui_button (buttons, _ ("New Payment"), NULL, NULL, 0)), "win.new-payment");
  gtk_actionable_set_action_name (
      GTK_ACTIONABLE (ui_button (buttons, _ ("Import Files…"), NULL, NULL, 0)), "win.open");
  gtk_actionable_set_action_name (
      GTK_ACTIONABLE (ui_button (buttons, _ ("Paste a QR Code"), NULL, NULL, 0)),
      "win.paste-payment");
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("<Control>v"),
                        gtk_callback_action_new (on_paste, NULL, NULL)));
  gtk_widget_add_controller (page, keys);
  content = ui_column (box, 24);
  ui_follow_model (content, load);
  return page;
}
