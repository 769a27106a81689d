/* GTK keeps two hundred rows around the few that are in sight. Here those are empty bins of a
 * fixed height, and only the ones in sight are read from the database and laid out. */

#include "ui/history/list.h"

#include "services/history/history.h"
#include "ui/app/job.h"
#include "ui/history/history.h"
#include "ui/history/id-list.h"
#include "ui/history/row.h"

#define SPARE_ROWS 1
#define USUAL_ROWS 12

typedef struct {
  UiIdList *ids;
  GtkAdjustment *scroll;
  GHashTable *items; /* the bound GtkListItems */
  GPtrArray *rows;   /* the few that move from bin to bin */
  int row_height;    /* 0 until the first layout */
  double upper;      /* of the adjustment, at the last layout */
} List;

static List *
get_list (gpointer widget)
{
  return g_object_get_data (widget, "list");
}

static void
free_list (gpointer data)
{
  List *list = data;

  g_hash_table_unref (list->items);
  g_ptr_array_unref (list->rows);
  g_object_unref (list->ids);
  g_free (list);
}

static AdwBin *
get_bin (GtkListItem *item)
{
  return ADW_BIN (gtk_list_item_get_child (item));
}

static gboolean
is_in_sight (const List *list, GtkListItem *item)
{
  double position = gtk_list_item_get_position (item);

  if (list->row_height == 0)
    return position < USUAL_ROWS;

  double top = gtk_adjustment_get_value (list->scroll) / list->row_height;
  return position + 1 + SPARE_ROWS > top &&
         position <
             top + gtk_adjustment_get_page_size (list->scroll) / list->row_height + SPARE_ROWS;
}

static GtkWidget *
get_idle_row (List *list)
{
  for (guint i = 0; i < list->rows->len; i++)
    if (gtk_widget_get_parent (list->rows->pdata[i]) == NULL)
      return list->rows->pdata[i];
  g_ptr_array_add (list->rows, g_object_ref_sink (ui_transaction_row_new ()));
  return list->rows->pdata[list->rows->len - 1];
}

static void
empty (GtkListItem *item)
{
  GtkWidget *row = gtk_widget_get_parent (GTK_WIDGET (get_bin (item)));

  if (row && adw_bin_get_child (get_bin (item)))
    ui_name (row, "");
  adw_bin_set_child (get_bin (item), NULL);
}

static void
fill (List *list, GtkListItem *item)
{
  AdwBin *bin = get_bin (item);
  g_autoptr (TolarTransaction) transaction =
      ui_model ()->workspace
          ? tolar_get_list_row (ui_model ()->workspace,
                                ui_id_list_get (list->ids, gtk_list_item_get_position (item)), NULL)
          : NULL;

  if (transaction == NULL) {
    empty (item);
    return;
  }
  if (adw_bin_get_child (bin) == NULL)
    adw_bin_set_child (bin, get_idle_row (list));
  ui_name (gtk_widget_get_parent (GTK_WIDGET (bin)),
           ui_transaction_row_show (adw_bin_get_child (bin), transaction));
}

static void
update (List *list, gboolean is_stale)
{
  g_autoptr (GList) items = g_hash_table_get_keys (list->items);

  for (GList *link = items; link; link = link->next)
    if (!is_in_sight (list, link->data))
      empty (link->data);
  for (GList *link = items; link; link = link->next)
    if (is_in_sight (list, link->data) && (is_stale || !adw_bin_get_child (get_bin (link->data))))
      fill (list, link->data);
}

static gboolean
after_layout (gpointer data)
{
  List *list = get_list (data);
  GHashTableIter iter;
  gpointer item;

  g_hash_table_iter_init (&iter, list->items);
  for (int height = 0; height == 0 && g_hash_table_iter_next (&iter, &item, NULL);) {
    height = gtk_widget_get_allocated_height (gtk_widget_get_parent (GTK_WIDGET (get_bin (item))));
    list->row_height = height ? height : list->row_height;
  }
  list->upper = gtk_adjustment_get_upper (list->scroll);
  update (list, FALSE);
  return G_SOURCE_REMOVE;
}

/* GTK may be laying the list out, and no row may change until it is done. */
static void
on_moved (GtkWidget *scroller)
{
  g_idle_add_full (G_PRIORITY_HIGH, after_layout, g_object_ref (scroller), g_object_unref);
}

/* A new value while the upper end stays comes from the user, and is shown in the same frame. */
static void
on_scrolled (GtkWidget *scroller)
{
  List *list = get_list (scroller);

  if (gtk_adjustment_get_upper (list->scroll) == list->upper)
    update (list, FALSE);
  else
    on_moved (scroller);
}

static void
on_setup (GtkWidget *scroller, GtkListItem *item)
{
  gtk_list_item_set_child (item, adw_bin_new ());
}

static void
on_bind (GtkWidget *scroller, GtkListItem *item)
{
  g_hash_table_add (get_list (scroller)->items, item);
}

static void
on_unbind (GtkWidget *scroller, GtkListItem *item)
{
  g_hash_table_remove (get_list (scroller)->items, item);
  empty (item);
}

static void
on_activate (GtkWidget *scroller, guint position)
{
  ui_show_transaction (scroller, ui_id_list_get (get_list (scroller)->ids, position));
}

static GtkWidget *
find_top_row (List *list)
{
  g_autoptr (GList) items = g_hash_table_get_keys (list->items);
  double top = list->row_height ? gtk_adjustment_get_value (list->scroll) / list->row_height : 0;

  for (GList *link = items; link; link = link->next)
    if (gtk_list_item_get_position (link->data) == (guint) (top + 0.5))
      return gtk_widget_get_parent (GTK_WIDGET (get_bin (link->data)));
  return NULL;
}

G_DECLARE_FINAL_TYPE (UiListStop, ui_list_stop, UI, LIST_STOP, AdwBin)

/* Makes the list one stop of the Tab key, entered where the user is looking. GTK would walk Tab
 * through every row. */
struct _UiListStop {
  AdwBin parent;
};

G_DEFINE_FINAL_TYPE (UiListStop, ui_list_stop, ADW_TYPE_BIN)

static gboolean
move_focus (GtkWidget *stop, GtkDirectionType direction)
{
  if (gtk_widget_get_focus_child (stop) != NULL)
    return direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD &&
           GTK_WIDGET_CLASS (ui_list_stop_parent_class)->focus (stop, direction);

  GtkWidget *row = find_top_row (get_list (stop));
  return row && gtk_widget_grab_focus (row);
}

static void
ui_list_stop_class_init (UiListStopClass *class)
{
  GTK_WIDGET_CLASS (class)->focus = move_focus;
}

static void
ui_list_stop_init (UiListStop *self)
{
}

GtkWidget *
ui_transaction_list_new (void)
{
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  List *list = g_new0 (List, 1);

  *list = (List){ g_object_new (UI_TYPE_ID_LIST, NULL),
                  gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)),
                  g_hash_table_new (NULL, NULL), g_ptr_array_new_with_free_func (g_object_unref) };
  g_object_set_data_full (G_OBJECT (scroller), "list", list, free_list);
  g_signal_connect_object (factory, "setup", G_CALLBACK (on_setup), scroller, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_bind), scroller, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "unbind", G_CALLBACK (on_unbind), scroller, G_CONNECT_SWAPPED);

  GtkWidget *view = gtk_list_view_new (
      GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (g_object_ref (list->ids)))),
      factory);
  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (view), TRUE);
  ui_name (ui_style (view, "transactions"), _ ("Transactions"));
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (scroller),
                                 g_object_new (ADW_TYPE_CLAMP_SCROLLABLE, "maximum-size", 900,
                                               "tightening-threshold", 900, "child", view, NULL));
  g_signal_connect_object (view, "activate", G_CALLBACK (on_activate), scroller, G_CONNECT_SWAPPED);
  g_signal_connect_object (list->scroll, "value-changed", G_CALLBACK (on_scrolled), scroller,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (list->scroll, "changed", G_CALLBACK (on_moved), scroller,
                           G_CONNECT_SWAPPED);
  GtkWidget *stop = g_object_new (ui_list_stop_get_type (), "child", scroller, NULL);
  g_object_set_data (G_OBJECT (stop), "list", list);
  return stop;
}

void
ui_transaction_list_set (GtkWidget *widget, GArray *ids, gboolean goes_to_top)
{
  List *list = get_list (widget);

  if (goes_to_top)
    gtk_adjustment_set_value (list->scroll, 0);
  ui_id_list_set (list->ids, ids);
  update (list, TRUE);
}
