#include "banks/paging.h"

#include <glib/gi18n.h>

#define MAX_PAGES 20000
#define MAX_ENTRIES 1000000
#define MAX_STALE_PAGES 50

typedef struct {
  GPtrArray *entries;
  GHashTable *counts; /* how often each raw text came */
  GArray *repeats;    /* indices of entries that open a page although they had come before */
  int page_size;
  gboolean was_cut; /* a promised page was not there */
} Pass;

static void
entry_free (gpointer data)
{
  TolarEntry *entry = data;

  json_node_unref (entry->node);
  g_free (entry->raw);
  g_free (entry);
}

static GPtrArray *
entry_array_new (void)
{
  return g_ptr_array_new_with_free_func (entry_free);
}

static Pass
pass_new (void)
{
  return (Pass){ entry_array_new (), g_hash_table_new (g_str_hash, g_str_equal),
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
add_page (Pass *pass, JsonArray *page)
{
  gboolean has_news = FALSE;

  for (guint i = 0; i < json_array_get_length (page); i++) {
    TolarEntry *entry = g_new0 (TolarEntry, 1);

    entry->node = json_node_ref (json_array_get_element (page, i));
    entry->raw = json_to_string (entry->node, FALSE);

    guint count = count_of (pass, entry->raw);
    has_news |= count == 0;
    if (!has_news)
      g_array_append_val (pass->repeats, pass->entries->len);
    g_hash_table_insert (pass->counts, entry->raw, GUINT_TO_POINTER (count + 1));
    g_ptr_array_add (pass->entries, entry);
  }
  pass->page_size = MAX (pass->page_size, (int) json_array_get_length (page));
  return has_news;
}

static gboolean
fail_circle (GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_BAD_REPLY,
                     _ ("The pages of the bank’s reply do not advance to an end."));
}

static gboolean
run_pass (TolarSession *session, const TolarPagedList *list, int size, Pass *pass, GError **error)
{
  /* The last page by pageCount may still name a next one, which need not be there. */
  gboolean is_promised = FALSE;

  for (int page = 0, n_stale = 0;
       page < MAX_PAGES && n_stale < MAX_STALE_PAGES && pass->entries->len <= MAX_ENTRIES; page++) {
    g_autoptr (GError) cause = NULL;
    g_autoptr (JsonNode) reply = list->fetch (session, list->request, page, size, &cause);

    if (cause != NULL) {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
    if (reply == NULL) {
      pass->was_cut = is_promised;
      return TRUE;
    }

    JsonArray *items = tolar_json_require_array (reply, list->member, error);
    int number = tolar_json_get_count (reply, "pageNumber");
    int count = tolar_json_get_count (reply, "pageCount");
    int next = tolar_json_get_count (reply, "nextPage");

    if (items == NULL)
      return FALSE;
    if (MAX (number, 0) != page)
      return fail_circle (error);
    n_stale = add_page (pass, items) ? 0 : n_stale + 1;
    if (session->on_page != NULL)
      session->on_page (session->on_page_data, (page + 1.0) / MAX (count, page + 1));
    if (count <= page + 1 && (next <= 0 || (count >= 0 && next <= page)))
      return TRUE;
    if (next > 0 && next != page + 1)
      return fail_circle (error);
    is_promised = count != page + 1;
  }
  return fail_circle (error);
}

/* A repeat that the first pass, whose pages broke elsewhere, did not have is an overlap. */
static void
drop_overlaps (Pass *second, const Pass *first, GPtrArray *dropped)
{
  for (guint i = second->repeats->len; i > 0; i--) {
    guint index = g_array_index (second->repeats, guint, i - 1);
    TolarEntry *entry = second->entries->pdata[index];
    guint count = count_of (second, entry->raw), before = count_of (first, entry->raw);

    if (before > 0 && before < count) {
      g_hash_table_insert (second->counts, entry->raw, GUINT_TO_POINTER (count - 1));
      g_ptr_array_add (dropped, g_ptr_array_steal_index (second->entries, index));
    }
  }
}

static void
hand_over (Pass *pass, gboolean is_whole, GPtrArray *entries)
{
  /* In a part of the list, nothing tells a twin from an overlap. The whole list will. */
  for (guint i = is_whole ? 0 : pass->repeats->len; i > 0; i--)
    g_ptr_array_remove_index (pass->entries, g_array_index (pass->repeats, guint, i - 1));
  g_ptr_array_extend_and_steal (entries, g_ptr_array_ref (pass->entries));
}

static gboolean
collect (TolarSession *session, const TolarPagedList *list, GPtrArray *entries, GError **error)
{
  g_auto (Pass) first = pass_new ();
  g_auto (Pass) second = pass_new ();
  g_autoptr (GPtrArray) dropped = entry_array_new ();
  gboolean ok = run_pass (session, list, list->size, &first, error);

  if (!ok || (first.repeats->len == 0 && !first.was_cut)) {
    hand_over (&first, ok, entries);
    return ok;
  }

  /* Either twins sit on both sides of a break, or the list moved while we read it. */
  if (!run_pass (session, list, MAX (first.page_size - 1, 1), &second, error)) {
    hand_over (&second, FALSE, entries);
    return FALSE;
  }
  if (second.was_cut)
    return tolar_fail (error, TOLAR_ERROR_BAD_REPLY,
                       _ ("The bank promised a page that it does not have."));
  drop_overlaps (&second, &first, dropped);
  hand_over (&second, TRUE, entries);
  return TRUE;
}

gboolean
tolar_pages_read (TolarSession *session, const TolarPagedList *list, TolarEntryReader read,
                  GPtrArray *values, GError **error)
{
  g_autoptr (GPtrArray) entries = entry_array_new ();
  gboolean ok = collect (session, list, entries, error);

  for (guint i = 0; i < entries->len; i++) {
    gpointer value = read (entries->pdata[i], ok ? error : NULL);

    if (value == NULL)
      return FALSE;
    g_ptr_array_add (values, value);
  }
  return ok;
}
