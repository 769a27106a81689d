/* The statement that holds the most of a day sets its order. What it lacks stands before or after
 * it, by the statements that hold that. */

#include "core/history/day-order.h"

/* One statement's mentions of one day. */
typedef struct {
  const TolarMention *mentions;
  guint count;
} Block;

static gboolean
goes_on_from (const Block *block, const Block *other)
{
  return tolar_money_is_set (block->mentions->period.opening) &&
         tolar_money_equal (block->mentions->period.opening, other->mentions->period.closing) &&
         block->mentions->period.days.from >= other->mentions->period.days.to;
}

static gboolean
is_next (GArray *blocks, guint index, guint start)
{
  for (guint i = start; i < blocks->len; i++)
    if (i != index &&
        goes_on_from (&g_array_index (blocks, Block, index), &g_array_index (blocks, Block, i)))
      return FALSE;
  return TRUE;
}

/* Several statements of one day are told apart only by their balances. */
static void
chain_blocks (GArray *blocks)
{
  for (guint start = 0; start + 1 < blocks->len; start++) {
    guint next = start;

    while (next < blocks->len && !is_next (blocks, next, start))
      next++;
    if (next == start || next == blocks->len ||
        g_array_index (blocks, Block, next).mentions->period.id == 0)
      continue;

    Block block = g_array_index (blocks, Block, next);
    g_array_remove_index (blocks, next);
    g_array_insert_val (blocks, start, block);
  }
}

static GArray *
list_blocks (const TolarMention *mentions, guint count)
{
  GArray *blocks = g_array_new (FALSE, FALSE, sizeof (Block));

  for (guint i = 0; i < count; i++) {
    if (i == 0 || mentions[i].period.id != mentions[i - 1].period.id)
      g_array_append_vals (blocks, &(Block){ &mentions[i] }, 1);
    g_array_index (blocks, Block, blocks->len - 1).count++;
  }
  chain_blocks (blocks);
  return blocks;
}

static const Block *
find_largest (GArray *blocks)
{
  const Block *largest = &g_array_index (blocks, Block, 0);

  for (guint i = 1; i < blocks->len; i++) {
    const Block *block = &g_array_index (blocks, Block, i);

    if (block->mentions->period.id != 0 && block->count > largest->count)
      largest = block;
  }
  return largest;
}

/* One mention of each transaction, in their order. */
static GPtrArray *
line_up (GArray *blocks)
{
  g_autoptr (GHashTable) placed = g_hash_table_new (g_int64_hash, g_int64_equal);
  const Block *largest = find_largest (blocks);
  GPtrArray *line = g_ptr_array_new ();

  for (guint k = 0; k < largest->count; k++)
    g_hash_table_add (placed, (gpointer) &largest->mentions[k].id);
  for (guint i = 0; i < blocks->len; i++) {
    const Block *block = &g_array_index (blocks, Block, i);

    for (guint k = 0; k < block->count; k++)
      if (block == largest || g_hash_table_add (placed, (gpointer) &block->mentions[k].id))
        g_ptr_array_add (line, (gpointer) &block->mentions[k]);
  }
  return line;
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  gint64 one = *(const gint64 *) a, other = *(const gint64 *) b;

  return (one > other) - (one < other);
}

/* The day's own ids are dealt out anew, so no two transactions ever share a place. */
static void
order_day (const TolarMention *mentions, guint count, GArray *moves)
{
  g_autoptr (GArray) blocks = list_blocks (mentions, count);
  g_autoptr (GPtrArray) line = line_up (blocks);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (gint64));

  for (guint i = 0; i < line->len; i++)
    g_array_append_val (places, ((const TolarMention *) line->pdata[i])->id);
  g_array_sort (places, compare_ids);
  for (guint i = 0; i < line->len; i++) {
    const TolarMention *mention = line->pdata[i];
    TolarMove move = { mention->id, g_array_index (places, gint64, i) - mention->id };

    if (move.shift != mention->shift)
      g_array_append_val (moves, move);
  }
}

GArray *
tolar_order_days (GArray *mentions)
{
  const TolarMention *all = (const TolarMention *) mentions->data;
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (TolarMove));

  for (guint start = 0, end = 1; end <= mentions->len; end++) {
    if (end == mentions->len || all[end].date != all[start].date) {
      order_day (&all[start], end - start, moves);
      start = end;
    }
  }
  return moves;
}
