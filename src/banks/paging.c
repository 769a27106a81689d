#include "banks/paging.h"

#include <glib/gi18n.h>

#define MAX_PAGES 20000
#define MAX_ENTRIES 150000
#define MAX_BYTES ((gsize) 200 * 1024 * 1024)
#define MAX_STALE_PAGES 50

typedef struct {
  GPtrArray *entries;
  GHashTable *counts; /* how often each raw text came */
  GArray *repeats;    /* indices of entries that open a page although they had come before */
  int page_size;
  gsize n_bytes;
  gboolean was_cut; /* a promised page was not there */
} Pass;

static Pass
pass_new (void)
{
  return (Pass){ tolar_page_item_array_new (), g_hash_table_new (g_str_hash, g_str_equal),
                 g_array_new (FALSE, FALSE, sizeof (guint)) };
}

static void
pass_clear (Pass *pass)
{
  g_ptr_array_unref (pass->entries);
  g_hash_table_unref (pass->counts);
  g_array_unref (pass->repeats);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pass, pass_clear)

static guint
count_of (const Pass *pass, const char *raw)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (pass->counts, raw));
}

/* Returns TRUE if the page brought anything that had not come before. */
static gboolean
add_page (Pass *pass, GPtrArray *items)
{
  gboolean has_news = FALSE;

  pass->page_size = MAX (pass->page_size, (int) items->len);
  for (guint i = 0; i < items->len; i++) {
    char *raw = ((TolarPageItem *) items->pdata[i])->raw;
    guint count = count_of (pass, raw), index = pass->entries->len + i;

    has_news |= count == 0;
    if (!has_news)
      g_array_append_val (pass->repeats, index);
    g_hash_table_insert (pass->counts, raw, GUINT_TO_POINTER (count + 1));
    pass->n_bytes += strlen (raw);
  }
  g_ptr_array_extend_and_steal (pass->entries, g_ptr_array_ref (items));
  return has_news;
}

static gboolean
fail_circle (const TolarPagedList *list, GError **error)
{
  g_set_error_literal (error, TOLAR_ERROR, TOLAR_ERROR_BAD_REPLY,
                       _ ("The pages of the bank’s reply do not advance to an end."));
  if (list->advice != NULL)
    tolar_error_add_detail (error, "%s", list->advice);
  return FALSE;
}

static TolarPage *
fetch (TolarSession *session, const TolarPagedList *list, int number, int size)
{
  TolarPage *page = tolar_page_new (&list->kind);

  list->fetch (session, list->request, number, size, page);
  return page;
}

/* Reading a page takes about as long as waiting for one, so a next page that is known to exist is
 * fetched meanwhile, and returned. */
static TolarPage *
read_and_fetch (TolarPage *page, TolarSession *session, const TolarPagedList *list, int next,
                int size)
{
  GThread *reader = g_thread_new ("page", tolar_page_read, page);
  TolarPage *ahead = next > 0 ? fetch (session, list, next, size) : NULL;

  g_thread_join (reader);
  return ahead;
}

static gboolean
run_pass (TolarSession *session, const TolarPagedList *list, int size, Pass *pass, GError **error)
{
  g_autoptr (TolarPage) ahead = NULL;
  int count = 0;

  for (int number = 0, n_stale = 0; number < MAX_PAGES && n_stale < MAX_STALE_PAGES &&
                                    pass->entries->len <= MAX_ENTRIES && pass->n_bytes <= MAX_BYTES;
       number++) {
    g_autoptr (TolarPage) page =
        ahead ? g_steal_pointer (&ahead) : fetch (session, list, number, size);

    if (page->body != NULL)
      ahead = read_and_fetch (page, session, list, number + 1 < count ? number + 1 : 0, size);
    if (page->error != NULL)
      return tolar_error_pass (error, &page->error);
    if (page->body == NULL) {
      /* The last page by pageCount may still name a next one, which need not be there. */
      pass->was_cut = count != number;
      return TRUE;
    }

    if (MAX (page->number, 0) != number)
      return fail_circle (list, error);
    count = page->count;
    n_stale = add_page (pass, page->items) ? 0 : n_stale + 1;
    if (session->on_page != NULL)
      session->on_page (session->on_page_data, (number + 1.0) / MAX (count, number + 1));
    if (count <= number + 1 && (page->next <= 0 || (count >= 0 && page->next <= number)))
      return TRUE;
    if (page->next > 0 && page->next != number + 1)
      return fail_circle (list, error);
  }
  return fail_circle (list, error);
}

/* A repeat that the first pass, whose pages broke elsewhere, did not have is an overlap. */
static void
drop_overlaps (Pass *second, const Pass *first, GPtrArray *dropped)
{
  for (guint i = second->repeats->len; i > 0; i--) {
    guint index = g_array_index (second->repeats, guint, i - 1);
    TolarPageItem *entry = second->entries->pdata[index];
    guint count = count_of (second, entry->raw), before = count_of (first, entry->raw);

    if (before > 0 && before < count) {
      g_hash_table_insert (second->counts, entry->raw, GUINT_TO_POINTER (count - 1));
      g_ptr_array_add (dropped, g_ptr_array_steal_index (second->entries, index));
    }
  }
}

static void
hand_over (Pass *pass, gboolean is_whole, GPtrArray *values)
{
  /* In a part of the list, nothing tells a twin from an overlap. The whole list will. */
  for (guint i = is_whole ? 0 : pass->repeats->len; i > 0; i--)
    g_ptr_array_remove_index (pass->entries, g_array_index (pass->repeats, guint, i - 1));
  for (guint i = 0; i < pass->entries->len; i++)
    g_ptr_array_add (values, g_steal_pointer (&((TolarPageItem *) pass->entries->pdata[i])->value));
}

gboolean
tolar_pages_read (TolarSession *session, const TolarPagedList *list, GPtrArray *values,
                  GError **error)
{
  g_auto (Pass) first = pass_new ();
  g_auto (Pass) second = pass_new ();
  g_autoptr (GPtrArray) dropped = tolar_page_item_array_new ();
  gboolean ok = run_pass (session, list, list->size, &first, error);

  if (!ok || (first.repeats->len == 0 && !first.was_cut)) {
    hand_over (&first, ok, values);
    return ok;
  }

  /* Either twins sit on both sides of a break, or the list moved while we read it. */
  if (!run_pass (session, list, MAX (first.page_size - 1, 1), &second, error)) {
    hand_over (&second, FALSE, values);
    return FALSE;
  }
  if (second.was_cut)
    return tolar_fail (error, TOLAR_ERROR_BAD_REPLY,
                       _ ("The bank promised a page that it does not have."));
  drop_overlaps (&second, &first, dropped);
  hand_over (&second, TRUE, values);
  return TRUE;
}
