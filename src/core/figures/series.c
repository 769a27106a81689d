#include "core/figures/series.h"

#include <string.h>

#include "core/values/text.h"

/* Folded words that name nobody, between spaces. */
static const char idle_words[] =
    " platba platby uhrada prichozi odchozi trvaly prikaz inkaso nakup kartou karta prevod payment"
    " card the www pro mesic obdobi paypal gopay leden unor brezen duben kveten cerven cervenec"
    " srpen zari rijen listopad prosinec ";

/* The first word that could be a name: what follows is often a branch, a month or a number. */
static char *
dup_stem (const char *text)
{
  g_autofree char *folded = tolar_text_to_words (text);
  g_auto (GStrv) words = g_strsplit (tolar_text_or (folded, ""), " ", -1);

  for (GStrv word = words; *word; word++) {
    int length = (int) strcspn (*word, G_CSET_DIGITS);
    g_autofree char *spaced = g_strdup_printf (" %.*s ", length, *word);

    if (length >= 3 && strstr (idle_words, spaced) == NULL)
      return g_strndup (*word, length);
  }
  return g_strdup (tolar_text_or (words[0], ""));
}

/* @stems remembers the stem of each title. */
static void
write_key (GString *key, const TolarMovement *movement, GHashTable *stems)
{
  g_string_append_c (g_string_truncate (key, 0), movement->minor < 0 ? '-' : '+');
  if (movement->other_id != 0) {
    g_string_append_printf (key, "#%" G_GINT64_FORMAT, movement->other_id);
  } else if (movement->party_account && movement->kind != TOLAR_KIND_CARD) {
    g_string_append (key, movement->party_account);
  } else if (movement->title != NULL) {
    char *stem = g_hash_table_lookup (stems, movement->title);

    if (stem == NULL) {
      stem = dup_stem (movement->title);
      g_hash_table_insert (stems, (gpointer) movement->title, stem);
    }
    g_string_append (key, stem);
  } else {
    g_string_append (key, tolar_kind_get_id (movement->kind));
  }
}

static const TolarMovement *
get_last (GPtrArray *series)
{
  return series->pdata[series->len - 1];
}

/* A series that starts under the name of one that has ended goes on with it. */
static void
join_successors (GPtrArray *all)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < all->len; i++) {
    GPtrArray *series = all->pdata[i];
    const TolarMovement *first = series->pdata[0];

    if (first->payee == NULL || first->other_id != 0)
      continue;

    char *name = g_strconcat (first->minor < 0 ? "-" : "+", first->payee, NULL);
    GPtrArray *earlier = g_hash_table_lookup (by_name, name);
    if (earlier && get_last (earlier)->date < first->date) {
      g_ptr_array_extend (earlier, series, NULL, NULL);
      g_ptr_array_set_size (series, 0);
      series = earlier;
    }
    g_hash_table_insert (by_name, name, series);
  }
}

GPtrArray *
tolar_group_by_payee (GArray *movements)
{
  g_return_val_if_fail (movements != NULL, NULL);

  GPtrArray *all = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) stems = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (GString) key = g_string_new (NULL);

  for (guint i = 0; i < movements->len; i++) {
    TolarMovement *movement = &g_array_index (movements, TolarMovement, i);

    write_key (key, movement, stems);

    GPtrArray *series = g_hash_table_lookup (by_key, key->str);
    if (series == NULL) {
      series = g_ptr_array_new ();
      g_ptr_array_add (all, series);
      g_hash_table_insert (by_key, g_strdup (key->str), series);
    }
    g_ptr_array_add (series, movement);
  }
  join_successors (all);
  for (guint i = all->len; i > 0; i--)
    if (((GPtrArray *) all->pdata[i - 1])->len < 2)
      g_ptr_array_remove_index_fast (all, i - 1);
  return all;
}
