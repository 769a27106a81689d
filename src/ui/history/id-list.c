#include "ui/history/id-list.h"

struct _UiIdList {
  GObject parent;
  GArray *ids;
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return UI_ID_LIST (model)->ids->len;
}

/* A row finds its id by its position. */
static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
init_model (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (UiIdList, ui_id_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, init_model))

static void
finalize (GObject *object)
{
  g_array_unref (UI_ID_LIST (object)->ids);
  G_OBJECT_CLASS (ui_id_list_parent_class)->finalize (object);
}

static void
ui_id_list_class_init (UiIdListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
ui_id_list_init (UiIdList *self)
{
  self->ids = g_array_new (FALSE, FALSE, sizeof (gint64));
}

void
ui_id_list_set (UiIdList *self, GArray *ids)
{
  guint before = self->ids->len, kept = MIN (before, ids->len);

  g_array_unref (self->ids);
  self->ids = g_array_ref (ids);
  if (before != ids->len)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, ids->len - kept);
}

gint64
ui_id_list_get (UiIdList *self, guint position)
{
  return position < self->ids->len ? g_array_index (self->ids, gint64, position) : 0;
}
