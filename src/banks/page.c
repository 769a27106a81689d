#include "banks/page.h"

#include <glib/gi18n.h>

static void
free_item (gpointer data)
{
  TolarPageItem *item = data;

  g_clear_pointer (&item->value, item->free);
  g_free (item->raw);
  g_free (item);
}

GPtrArray *
tolar_page_item_array_new (void)
{
  return g_ptr_array_new_with_free_func (free_item);
}

TolarPage *
tolar_page_new (const TolarEntryKind *kind)
{
  return g_memdup2 (&(TolarPage){ .kind = kind, .items = tolar_page_item_array_new () },
                    sizeof (TolarPage));
}

void
tolar_page_free (TolarPage *page)
{
  g_clear_pointer (&page->body, g_bytes_unref);
  g_clear_error (&page->error);
  g_ptr_array_unref (page->items);
  g_free (page->request_id);
  g_free (page);
}

gpointer
tolar_page_read (gpointer data)
{
  TolarPage *page = data;
  g_autoptr (JsonNode) reply = tolar_json_parse (page->body, &page->error);
  JsonArray *nodes =
      reply ? tolar_json_require_array (reply, page->kind->member, &page->error) : NULL;

  page->number = tolar_json_get_count (reply, "pageNumber");
  page->count = tolar_json_get_count (reply, "pageCount");
  page->next = tolar_json_get_count (reply, "nextPage");
  for (guint i = 0; page->error == NULL && i < json_array_get_length (nodes); i++) {
    JsonNode *node = json_array_get_element (nodes, i);
    TolarPageItem item = { json_to_string (node, FALSE), NULL, page->kind->free };

    item.value = page->kind->read (&(TolarEntry){ node, item.raw }, &page->error);
    g_ptr_array_add (page->items, g_memdup2 (&item, sizeof item));
  }
  if (page->request_id != NULL)
    tolar_error_add_detail (&page->error, _ ("Request id: %s"), page->request_id);
  return NULL;
}
