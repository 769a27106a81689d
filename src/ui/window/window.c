#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/files/files.h"
#include "ui/history/history.h"
#include "ui/overview/overview.h"
#include "ui/payments/page.h"
#include "ui/standing-orders/standing-orders.h"
#include "ui/window/window-private.h"

#define WIDE 1000

G_DECLARE_FINAL_TYPE (UiMainWindow, ui_main_window, UI, MAIN_WINDOW, AdwApplicationWindow)

struct _UiMainWindow {
  AdwApplicationWindow parent;
  GtkWidget *toasts, *leaflet, *side, *side_scroller, *title, *back, *menu, *tools, *alerts, *stack,
      *bottom;
  GtkWidget *sidebar, *pages[UI_N_PAGES];
  GtkOrientable *flow; /* holds the orientation of the adaptive boxes */
  UiPage page;
  gint64 account_id;
};

G_DEFINE_FINAL_TYPE (UiMainWindow, ui_main_window, ADW_TYPE_APPLICATION_WINDOW)

static UiMainWindow *window;

static const struct {
  const char *id, *title;
  GtkWidget *(*create) (void);
} pages[UI_N_PAGES] = {
  { "overview", N_ ("Overview"), ui_overview_page_new },
  { "history", N_ ("All Transactions"), ui_history_page_new },
  { "payments", N_ ("Payments"), ui_payments_page_new },
  { "standing-orders", N_ ("Standing Orders"), ui_standing_orders_page_new },
  { "welcome", "Tolar", ui_welcome_page_new },
  { "upgrade", "Tolar", ui_upgrade_page_new },
};

GtkWidget *
ui_window (void)
{
  return window ? GTK_WIDGET (window) : NULL;
}

/* @page, unless there is nothing to show on it. */
static UiPage
admit (UiPage page)
{
  if (ui_model ()->is_upgrading)
    return UI_PAGE_UPGRADE;
  if (ui_model ()->accounts->len + ui_model ()->connections->len == 0)
    return UI_PAGE_WELCOME;
  return page < UI_PAGE_WELCOME ? page : UI_PAGE_OVERVIEW;
}

static void
show_header (void)
{
  const TolarAccount *account = ui_get_account (window->account_id);
  gboolean is_welcome = window->page >= UI_PAGE_WELCOME;

  g_object_set (window->title, "title",
                account ? tolar_account_get_title (account) : _ (pages[window->page].title),
                "subtitle", account ? account->currency : "", NULL);
  gtk_widget_set_visible (window->side, !is_welcome);
  gtk_widget_set_visible (window->tools, !is_welcome);
  gtk_widget_set_visible (window->menu, window->page == UI_PAGE_WELCOME);
  gtk_widget_set_visible (window->back,
                          !is_welcome && adw_leaflet_get_folded (ADW_LEAFLET (window->leaflet)));
}

static void
switch_to (UiPage page, const TolarFilter *filter)
{
  window->page = page = admit (page);
  window->account_id =
      page == UI_PAGE_HISTORY && ui_get_account (filter->account_id) ? filter->account_id : 0;
  if (window->pages[page] == NULL) {
    window->pages[page] = pages[page].create ();
    gtk_stack_add_child (GTK_STACK (window->stack), window->pages[page]);
  }
  if (page == UI_PAGE_HISTORY)
    ui_history_page_show (window->pages[page],
                          window->account_id == filter->account_id ? filter : &(TolarFilter){ 0 });
  ui_stack_show (window->stack, window->pages[page]);
  adw_leaflet_set_visible_child_name (ADW_LEAFLET (window->leaflet), "content");
  ui_sidebar_select (window->sidebar, page, window->account_id);
  show_header ();
}

GtkWidget *
ui_show_page (UiPage page, gint64 account_id)
{
  switch_to (page, &(TolarFilter){ .account_id = account_id });
  return window->pages[window->page];
}

void
ui_show_history (const TolarFilter *filter)
{
  switch_to (UI_PAGE_HISTORY, filter);
}

void
ui_start_search (void)
{
  if (window->page != UI_PAGE_HISTORY)
    ui_show_page (UI_PAGE_HISTORY, 0);
  if (window->page == UI_PAGE_HISTORY)
    ui_history_page_focus_search (window->pages[UI_PAGE_HISTORY]);
}

static void
refresh (UiMainWindow *self)
{
  if (window == NULL)
    return;
  if (admit (self->page) != self->page ||
      (self->account_id != 0 && !ui_get_account (self->account_id)))
    ui_show_page (UI_PAGE_OVERVIEW, 0);
  show_header ();
}

static void
go_back (GtkWidget *source, gint64 id)
{
  adw_leaflet_navigate (ADW_LEAFLET (window->leaflet), ADW_NAVIGATION_DIRECTION_BACK);
}

GtkWidget *
ui_adaptive_box (GtkWidget *parent, int spacing)
{
  GtkWidget *box = ui_column (parent, spacing);

  g_object_bind_property (window->flow, "orientation", box, "orientation", G_BINDING_SYNC_CREATE);
  return box;
}

static GtkOrientation
orient (int width)
{
  return width >= WIDE ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;
}

static void
adapt (gpointer data)
{
  if (window != NULL)
    gtk_orientable_set_orientation (window->flow,
                                    orient (gtk_widget_get_width (GTK_WIDGET (window))));
}

static void
allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GTK_WIDGET_CLASS (ui_main_window_parent_class)->size_allocate (widget, width, height, baseline);
  if (orient (width) != gtk_orientable_get_orientation (window->flow))
    g_idle_add_once (adapt, NULL);
}

static void
unrealize (GtkWidget *widget)
{
  g_settings_set (ui_model ()->settings, "last-page", "(sx)", pages[window->page].id,
                  window->account_id);
  GTK_WIDGET_CLASS (ui_main_window_parent_class)->unrealize (widget);
  g_clear_object (&window->flow);
  window = NULL;
}

static void
ui_main_window_class_init (UiMainWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->unrealize = unrealize;
  widget_class->size_allocate = allocate;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tolar_app/Tolar/window/window.ui");
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, leaflet);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, side);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, side_scroller);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, title);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, back);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, menu);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, tools);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, alerts);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, UiMainWindow, bottom);
}

static void
ui_main_window_init (UiMainWindow *self)
{
  window = self;
  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_set_data (G_OBJECT (self), "toasts", self->toasts);
  self->flow = GTK_ORIENTABLE (
      gtk_box_layout_new (orient (g_settings_get_int (ui_model ()->settings, "window-width"))));
  self->sidebar = ui_sidebar_new ();
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (self->side_scroller), self->sidebar);
  ui_add (self->alerts, ui_alerts_new ());
  ui_add (self->bottom, ui_syncer_new ());
  ui_on (self->back, go_back, 0);
  ui_accept_drops (GTK_WIDGET (self));
  g_signal_connect_swapped (self->leaflet, "notify::folded", G_CALLBACK (refresh), self);
  g_signal_connect_object (ui_model (), "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
}

void
ui_window_create (GtkApplication *application)
{
  GSettings *settings = ui_model ()->settings;
  g_autofree char *id = NULL;
  gint64 account_id;
  UiPage page = UI_PAGE_WELCOME - 1;

  g_object_new (ui_main_window_get_type (), "application", application, NULL);
  ui_window_add_actions (GTK_APPLICATION_WINDOW (window));
  g_settings_bind (settings, "window-width", window, "default-width", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-height", window, "default-height", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-maximized", window, "maximized", G_SETTINGS_BIND_DEFAULT);
  g_settings_get (settings, "last-page", "(sx)", &id, &account_id);
  while (page > UI_PAGE_OVERVIEW && !g_str_equal (id, pages[page].id))
    page--;
  ui_show_page (page, account_id);
}
