/* The history of one account or of all. */

#include "banks/registry.h"
#include "services/history/history.h"
#include "ui/app/job.h"
#include "ui/connections/connections.h"
#include "ui/history/account-card.h"
#include "ui/history/filters.h"
#include "ui/history/history.h"
#include "ui/history/list.h"
#include "ui/window/window.h"

/* A screenful, which comes before the rest and the totals. */
#define FIRST_ROWS 24
/* The rest waits this long for the next keystroke. */
#define REST_DELAY_MS 120

G_DECLARE_FINAL_TYPE (UiHistoryPage, ui_history_page, UI, HISTORY_PAGE, GtkBox)

struct _UiHistoryPage {
  GtkBox parent;
  GtkWidget *card, *search, *filter_button, *narrowing, *gap, *body, *empty, *totals, *list;
  TolarFilter filter;
  GCancellable *cancellable;
  guint rest_timer;
  gboolean is_new_filter;
};

G_DEFINE_FINAL_TYPE (UiHistoryPage, ui_history_page, GTK_TYPE_BOX)

static UiHistoryPage *page;

typedef struct {
  TolarFilter filter;
  TolarGap gap;
} Query;

static void
free_query (gpointer query)
{
  tolar_filter_clear (&((Query *) query)->filter);
  g_free (query);
}

static void
work_select (TolarWorkspace *workspace, UiJob *job)
{
  Query *query = job->input;

  if (tolar_find_gap (workspace, &query->filter, &query->gap, &job->error))
    job->result =
        tolar_select (workspace, &query->filter, (guint) job->id, job->cancellable, &job->error);
}

static void
show_totals (UiHistoryPage *self, const TolarSelection *selection)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, ngettext ("%u transaction", "%u transactions", selection->ids->len),
                   selection->ids->len);
  for (guint i = 0; i < selection->totals->len; i++) {
    const TolarTotal *total = &g_array_index (selection->totals, TolarTotal, i);

    g_string_append_printf (text, " · %s%s%s", total->income.minor ? ui_signed (total->income) : "",
                            total->income.minor && total->spending.minor ? " " : "",
                            total->spending.minor ? ui_signed (total->spending) : "");
  }
  gtk_label_set_text (GTK_LABEL (self->totals), text->str);
}

static void
show_gap (UiHistoryPage *self, const TolarGap *gap)
{
  const TolarConnection *connection = ui_get_connection (gap->connection_id);

  ui_clear (self->gap);
  gtk_widget_set_visible (self->gap, connection != NULL);
  if (connection != NULL)
    ui_button (
        ui_banner (self->gap, UI_NOTICE,
                   ui_format (_ ("The history from %s to %s is not fetched. %s"),
                              ui_date (gap->days.from), ui_date (gap->days.to), gap->advice)),
        tolar_connection_can (connection, TOLAR_CAN_LOG_IN) ? _ ("Log In") : _ ("Fetch"), NULL,
        ui_fetch_old_history, connection->id);
}

static void
show_empty (UiHistoryPage *self, const char *title, const char *description)
{
  ui_clear (self->empty);
  gtk_widget_set_visible (self->empty, title != NULL);
  if (title != NULL)
    ui_status (self->empty, "system-search-symbolic", title, description);
}

static void select_rest (gpointer data);

static void
on_selected (GtkWidget *owner, UiJob *job)
{
  UiHistoryPage *self = UI_HISTORY_PAGE (owner);
  const TolarSelection *selection = job->result;
  gboolean is_narrowed =
      *ui_describe_filter (&self->filter) || !tolar_text_is_empty (self->filter.search);

  ui_transaction_list_set (self->list, selection->ids, self->is_new_filter);
  self->is_new_filter = FALSE;
  show_gap (self, &((Query *) job->input)->gap);
  show_empty (self,
              selection->ids->len > 0 ? NULL
              : is_narrowed           ? _ ("Nothing Found")
                                      : _ ("No Transactions Yet"),
              is_narrowed ? _ ("Try other words, or fewer filters.")
                          : _ ("They appear here after a sync or an import."));
  if (job->id == 0 || selection->ids->len < job->id) {
    show_totals (self, selection);
  } else {
    gtk_label_set_text (GTK_LABEL (self->totals), _ ("Counting…"));
    self->rest_timer = g_timeout_add_once (REST_DELAY_MS, select_rest, self);
  }
}

static void
on_failed (GtkWidget *owner, UiJob *job)
{
  g_autoptr (GArray) none = g_array_new (FALSE, FALSE, sizeof (gint64));

  ui_transaction_list_set (UI_HISTORY_PAGE (owner)->list, none, TRUE);
  show_empty (UI_HISTORY_PAGE (owner), _ ("That Did Not Work"), job->error->message);
}

static void
start_query (UiHistoryPage *self, guint limit)
{
  g_clear_handle_id (&self->rest_timer, g_source_remove);
  ui_run (
      GTK_WIDGET (self),
      (UiJob){ work_select, on_selected, on_failed, .id = limit,
               .input = g_memdup2 (&(Query){ tolar_filter_copy (&self->filter) }, sizeof (Query)),
               .free_input = free_query, .free_result = (GDestroyNotify) tolar_selection_free,
               .cancellable = ui_renew_cancellable (&self->cancellable) });
}

static void
select_rest (gpointer data)
{
  UI_HISTORY_PAGE (data)->rest_timer = 0;
  start_query (data, 0);
}

static void
clear_filter (GtkWidget *source, gint64 id)
{
  ui_show_page (UI_PAGE_HISTORY, id);
}

static void
apply_filter (GtkWidget *widget)
{
  UiHistoryPage *self = UI_HISTORY_PAGE (widget);
  const char *narrowing = ui_describe_filter (&self->filter);

  self->is_new_filter = TRUE;
  start_query (self, FIRST_ROWS);
  ui_clear (self->narrowing);
  gtk_widget_set_visible (self->narrowing, *narrowing != '\0');
  if (*narrowing != '\0') {
    gtk_widget_set_hexpand (ui_label (self->narrowing, narrowing, "heading"), TRUE);
    ui_icon_button (self->narrowing, "window-close-symbolic", _ ("Clear Filters"), clear_filter,
                    self->filter.account_id);
  }
}

static void
show_card (UiHistoryPage *self)
{
  const TolarAccount *account = ui_get_account (self->filter.account_id);

  ui_clear (self->card);
  gtk_widget_set_visible (self->card, account != NULL);
  if (account != NULL)
    ui_add_account_card (self->card, account);
}

static void
refresh (GtkWidget *widget)
{
  UiHistoryPage *self = UI_HISTORY_PAGE (widget);

  show_card (self);
  start_query (self, self->is_new_filter ? FIRST_ROWS : 0);
}

static void
on_search_changed (UiHistoryPage *self)
{
  if (g_str_equal (ui_entry_text (self->search), tolar_text_or (self->filter.search, "")))
    return;
  tolar_text_set (&self->filter.search, ui_entry_text (self->search));
  apply_filter (GTK_WIDGET (self));
}

static void
on_search_started (GtkWidget *search)
{
  gtk_widget_grab_focus (search);
  gtk_editable_set_position (GTK_EDITABLE (search), -1);
}

static void
on_stop_search (GtkEditable *search)
{
  gtk_editable_set_text (search, "");
}

static void
edit_filter (GtkWidget *source, gint64 id)
{
  ui_edit_filter (GTK_WIDGET (page), &page->filter, apply_filter);
}

static void
on_map (UiHistoryPage *self)
{
  gtk_search_entry_set_key_capture_widget (GTK_SEARCH_ENTRY (self->search),
                                           ui_root (GTK_WIDGET (self)));
}

static void
on_unmap (UiHistoryPage *self)
{
  gtk_search_entry_set_key_capture_widget (GTK_SEARCH_ENTRY (self->search), NULL);
}

static void
dispose (GObject *object)
{
  UiHistoryPage *self = UI_HISTORY_PAGE (object);

  page = NULL;
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->rest_timer, g_source_remove);
  tolar_filter_clear (&self->filter);
  self->filter = (TolarFilter){ 0 };
  G_OBJECT_CLASS (ui_history_page_parent_class)->dispose (object);
}

static void
ui_history_page_class_init (UiHistoryPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tolar_app/Tolar/history/page.ui");
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, card);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, search);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, filter_button);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, narrowing);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, gap);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, body);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, empty);
  gtk_widget_class_bind_template_child (widget_class, UiHistoryPage, totals);
}

static void
ui_history_page_init (UiHistoryPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->list = ui_transaction_list_new ();
  gtk_overlay_set_child (GTK_OVERLAY (self->body), self->list);
  ui_on (self->filter_button, edit_filter, 0);
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (on_search_changed), self);
  g_signal_connect (self->search, "search-started", G_CALLBACK (on_search_started), NULL);
  g_signal_connect (self->search, "stop-search", G_CALLBACK (on_stop_search), NULL);
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (on_unmap), NULL);
  ui_follow_model (GTK_WIDGET (self), refresh);
}

GtkWidget *
ui_history_page_new (void)
{
  page = g_object_new (ui_history_page_get_type (), NULL);
  return GTK_WIDGET (page);
}

void
ui_history_page_show (GtkWidget *widget, const TolarFilter *filter)
{
  UiHistoryPage *self = UI_HISTORY_PAGE (widget);

  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  tolar_filter_clear (&self->filter);
  self->filter = tolar_filter_copy (filter);
  show_card (self);
  apply_filter (widget);
}

void
ui_history_page_focus_search (GtkWidget *widget)
{
  gtk_widget_grab_focus (UI_HISTORY_PAGE (widget)->search);
}

const TolarFilter *
ui_get_shown_filter (void)
{
  return page && gtk_widget_get_mapped (GTK_WIDGET (page)) ? &page->filter : NULL;
}
