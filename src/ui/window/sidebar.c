#include "ui/app/job.h"
#include "ui/app/order-watch.h"
#include "ui/window/window-private.h"

typedef struct {
  UiPage page;
  gint64 account_id;
} Place;

static Place *
get_place (gpointer widget)
{
  return g_object_get_data (widget, "place");
}

static void
set_place (GtkWidget *widget, Place place)
{
  g_object_set_data_full (G_OBJECT (widget), "place", g_memdup2 (&place, sizeof place), g_free);
}

static void
add_text (GtkWidget *box, const char *text, const char *classes)
{
  ui_add (box,
          ui_style (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                  "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL),
                    classes));
}

/* Without a @place it is a heading. Returns the row's box. */
static GtkWidget *
add_row (GtkWidget *list, const char *name, const Place *place, const char *classes)
{
  GtkWidget *box = ui_line (NULL, 10);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "selectable", place != NULL,
                                 "activatable", place != NULL, NULL);

  if (place != NULL)
    set_place (row, *place);
  gtk_list_box_append (GTK_LIST_BOX (list), ui_name (ui_style (row, classes), name));
  return box;
}

static void
add_account (GtkWidget *list, const TolarAccount *account, gboolean is_nested)
{
  const char *balance = account->is_closed ? NULL : ui_money (tolar_account_get_balance (account));
  GtkWidget *box = add_row (list, ui_join (ui_account_name (account), balance),
                            &(Place){ UI_PAGE_HISTORY, account->id }, is_nested ? "nested" : NULL);

  add_text (box, is_nested ? account->currency : tolar_account_get_title (account), NULL);
  ui_add (box, ui_style (gtk_label_new (balance), "numeric caption faint"));
}

/* Currencies of one account, which the user has not named apart. */
static gboolean
are_siblings (GPtrArray *accounts, guint index, guint other_index)
{
  if (other_index >= accounts->len)
    return FALSE;

  const TolarAccount *one = accounts->pdata[index], *other = accounts->pdata[other_index];
  return one->iban && g_strcmp0 (one->iban, other->iban) == 0 && !one->has_own_name &&
         !other->has_own_name;
}

static const char *
get_heading (const TolarAccount *account)
{
  const TolarConnection *connection = ui_get_connection (account->connection_id);

  if (account->is_closed)
    return _ ("Closed Accounts");
  if (account->group != NULL)
    return account->group;
  if (connection != NULL)
    return connection->name;
  return account->is_kept_by_hand ? _ ("Kept by Hand") : _ ("Not Connected");
}

/* Takes those with the first one's heading out of @left. */
static void
add_section (GtkWidget *list, GPtrArray *left)
{
  const char *heading = get_heading (left->pdata[0]);
  g_autoptr (GPtrArray) accounts = g_ptr_array_new ();

  for (guint i = 0; i < left->len;) {
    if (g_str_equal (get_heading (left->pdata[i]), heading))
      g_ptr_array_add (accounts, g_ptr_array_steal_index (left, i));
    else
      i++;
  }
  add_text (add_row (list, heading, NULL, "bank"), heading, "caption-heading faint");
  for (guint i = 0; i < accounts->len; i++) {
    const char *title = tolar_account_get_title (accounts->pdata[i]);

    if (are_siblings (accounts, i, i + 1) && !are_siblings (accounts, i, i - 1))
      add_text (add_row (list, title, NULL, "parent"), title, NULL);
    add_account (list, accounts->pdata[i],
                 are_siblings (accounts, i, i + 1) || are_siblings (accounts, i, i - 1));
  }
}

static void
add_accounts (GtkWidget *list, GPtrArray *accounts)
{
  g_autoptr (GPtrArray) left = g_ptr_array_new ();

  for (int are_closed = FALSE; are_closed <= TRUE; are_closed++) {
    for (guint i = 0; i < accounts->len; i++) {
      TolarAccount *account = accounts->pdata[i];

      if (!account->is_hidden && account->is_closed == are_closed)
        g_ptr_array_add (left, account);
    }
    while (left->len > 0)
      add_section (list, left);
  }
}

void
ui_sidebar_select (GtkWidget *sidebar, UiPage page, gint64 account_id)
{
  set_place (sidebar, (Place){ page, account_id });
  for (GtkWidget *row = gtk_widget_get_first_child (sidebar); row;
       row = gtk_widget_get_next_sibling (row))
    if (get_place (row) && get_place (row)->page == page &&
        get_place (row)->account_id == account_id)
      gtk_list_box_select_row (GTK_LIST_BOX (sidebar), GTK_LIST_BOX_ROW (row));
}

static void
add_badge (GtkWidget *box)
{
  GtkWidget *badge = ui_add (box, ui_style (gtk_label_new (NULL), "count alarm numeric"));

  gtk_widget_set_valign (badge, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text (badge, _ ("Orders that need your attention"));
  g_object_bind_property (ui_order_watch (), "n-urgent", badge, "label", G_BINDING_SYNC_CREATE);
  g_object_bind_property (ui_order_watch (), "n-urgent", badge, "visible", G_BINDING_SYNC_CREATE);
}

static void
fill (GtkWidget *list)
{
  static const char *const pages[][2] = { { N_ ("Overview"), "tolar-chart-symbolic" },
                                          { N_ ("All Transactions"), "view-list-symbolic" },
                                          { N_ ("Payments"), "document-send-symbolic" },
                                          { N_ ("Standing Orders"),
                                            "media-playlist-repeat-symbolic" } };
  gboolean had_focus = gtk_widget_get_focus_child (list) != NULL;

  for (GtkWidget *row; (row = gtk_widget_get_first_child (list));)
    gtk_list_box_remove (GTK_LIST_BOX (list), row);
  for (UiPage page = 0; page < G_N_ELEMENTS (pages); page++) {
    GtkWidget *box = add_row (list, _ (pages[page][0]), &(Place){ page }, NULL);

    ui_add (box, gtk_image_new_from_icon_name (pages[page][1]));
    add_text (box, _ (pages[page][0]), NULL);
    if (page == UI_PAGE_PAYMENTS)
      add_badge (box);
  }
  add_accounts (list, ui_model ()->accounts);
  ui_sidebar_select (list, get_place (list)->page, get_place (list)->account_id);
  if (had_focus && gtk_list_box_get_selected_row (GTK_LIST_BOX (list)))
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_selected_row (GTK_LIST_BOX (list))));
}

static void
on_row_activated (GtkListBox *list, GtkListBoxRow *row)
{
  ui_show_page (get_place (row)->page, get_place (row)->account_id);
}

GtkWidget *
ui_sidebar_new (void)
{
  GtkWidget *list =
      ui_name (ui_style (gtk_list_box_new (), "navigation-sidebar"), _ ("Pages and accounts"));

  set_place (list, (Place){ 0 });
  g_signal_connect (list, "row-activated", G_CALLBACK (on_row_activated), NULL);
  ui_follow_model (list, fill);
  return list;
}
