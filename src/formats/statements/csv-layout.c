#include "formats/statements/csv-layout.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats-resources.h"
#include "formats/cells.h"
#include "formats/decode.h"
#include "formats/table.h"

#define LAYOUTS "/io/github/tolar_app/Tolar/formats/csv-layouts.ini"
#define GUESS "guess"
#define ROWS_TO_SEARCH 60
#define ROWS_TO_SHOW 6

/* The first rows, as one separator parts them. */
typedef struct {
  char separator;
  GPtrArray *rows;
  int lines[ROWS_TO_SEARCH];
} Top;

typedef TolarCsvLayout *(*Finder) (GKeyFile *layouts, const Top *top, guint row);

static gboolean
collect_row (const TolarTableRow *row, gpointer data, GError **error)
{
  Top *top = data;
  GStrv cells = g_new0 (char *, row->n_cells + 1);

  for (guint i = 0; i < row->n_cells; i++)
    cells[i] = g_strdup (row->cells[i]);
  top->lines[top->rows->len] = row->line;
  g_ptr_array_add (top->rows, cells);
  return top->rows->len < ROWS_TO_SEARCH;
}

static GStrv
dup_keys (GStrv cells)
{
  GStrv keys = g_new0 (char *, g_strv_length (cells) + 1);

  for (int i = 0; cells[i]; i++)
    keys[i] = tolar_text_to_key (cells[i]);
  return keys;
}

static GStrv
get_keys (GKeyFile *layouts, const char *group, const char *name)
{
  g_auto (GStrv) headings = g_key_file_get_string_list (layouts, group, name, NULL, NULL);

  return headings ? dup_keys (headings) : g_new0 (char *, 1);
}

static GByteArray *
new_columns (GStrv cells)
{
  guint count = g_strv_length (cells);

  return g_byte_array_new_take (g_malloc0 (count + 1), count);
}

static gboolean
claim (GByteArray *columns, GStrv keys, const char *key, TolarColumn column)
{
  for (guint i = 0; i < columns->len; i++) {
    if (columns->data[i] == TOLAR_COLUMN_NONE && g_str_equal (keys[i], key)) {
      columns->data[i] = column;
      return TRUE;
    }
  }
  return FALSE;
}

static GByteArray *
map_columns (GKeyFile *layouts, const char *group, GStrv keys)
{
  GByteArray *columns = new_columns (keys);

  for (TolarColumn column = TOLAR_COLUMN_DATE; column < TOLAR_N_COLUMNS; column++) {
    g_auto (GStrv) wanted = get_keys (layouts, group, tolar_column_get_id (column));

    for (GStrv key = wanted; *key; key++)
      if (claim (columns, keys, *key, column) && g_str_equal (group, GUESS))
        break;
  }
  return columns;
}

gboolean
tolar_columns_suffice (const GByteArray *columns)
{
  return tolar_columns_have (columns, TOLAR_COLUMN_DATE) &&
         (tolar_columns_have (columns, TOLAR_COLUMN_AMOUNT) ||
          (tolar_columns_have (columns, TOLAR_COLUMN_DEBIT) &&
           tolar_columns_have (columns, TOLAR_COLUMN_CREDIT)));
}

/* Takes @columns. The table's rows start at @first_row. */
static TolarCsvLayout *
new_layout (const Top *top, guint first_row, gboolean has_headings, GByteArray *columns)
{
  TolarCsvLayout *layout = g_new0 (TolarCsvLayout, 1);

  layout->separator = top->separator;
  layout->first_line = has_headings ? top->lines[first_row - 1] + 1 : top->lines[first_row];
  layout->columns = columns;
  layout->statement_column = -1;
  layout->preamble = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  layout->sample = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  if (!has_headings)
    g_ptr_array_add (layout->sample, g_new0 (char *, 1));
  for (guint i = 0; i < MIN (top->rows->len, first_row + ROWS_TO_SHOW); i++)
    g_ptr_array_add (i + has_headings < first_row ? layout->preamble : layout->sample,
                     g_strdupv (top->rows->pdata[i]));
  return layout;
}

static gboolean
has_all (GKeyFile *layouts, const char *group, GStrv keys)
{
  g_auto (GStrv) needs = get_keys (layouts, group, "needs");

  for (GStrv need = needs; *need; need++)
    if (!g_strv_contains ((const char *const *) keys, *need))
      return FALSE;
  return needs[0] != NULL;
}

static int
find_statement_column (GKeyFile *layouts, const char *group, GStrv keys)
{
  g_auto (GStrv) wanted = get_keys (layouts, group, "statement");

  for (int i = 0; keys[i]; i++)
    if (g_strv_contains ((const char *const *) wanted, keys[i]))
      return i;
  return -1;
}

static TolarCsvLayout *
find_known (GKeyFile *layouts, const Top *top, guint row)
{
  g_auto (GStrv) groups = g_key_file_get_groups (layouts, NULL);
  g_auto (GStrv) keys = dup_keys (top->rows->pdata[row]);

  for (GStrv group = groups; *group; group++) {
    g_autoptr (GByteArray) columns =
        has_all (layouts, *group, keys) ? map_columns (layouts, *group, keys) : NULL;

    if (columns == NULL || !tolar_columns_suffice (columns))
      continue;

    TolarCsvLayout *layout = new_layout (top, row + 1, TRUE, g_steal_pointer (&columns));
    layout->id = g_strdup (*group);
    layout->title = g_key_file_get_string (layouts, *group, "title", NULL);
    layout->bank_code = g_key_file_get_string (layouts, *group, "bank", NULL);
    layout->is_day_first = g_key_file_get_boolean (layouts, *group, "day-first", NULL);
    layout->is_undated_pending =
        g_key_file_get_boolean (layouts, *group, "undated-is-pending", NULL);
    layout->is_fee_extra = g_key_file_get_boolean (layouts, *group, "fee-is-extra", NULL);
    layout->is_newest_first = g_key_file_get_boolean (layouts, *group, "newest-first", NULL);
    layout->statement_column = find_statement_column (layouts, *group, keys);
    return layout;
  }
  return NULL;
}

static TolarCsvLayout *
guess_by_headings (GKeyFile *layouts, const Top *top, guint row)
{
  g_auto (GStrv) keys = dup_keys (top->rows->pdata[row]);
  g_autoptr (GByteArray) columns = map_columns (layouts, GUESS, keys);

  return tolar_columns_suffice (columns)
             ? new_layout (top, row + 1, TRUE, g_steal_pointer (&columns))
             : NULL;
}

static gboolean
is_date (const char *cell)
{
  TolarDate date;

  return !tolar_text_is_digits (cell) &&
         (tolar_cell_read_date (&(TolarSpelling){ .day_order = TOLAR_DAYS_FIRST }, cell, &date,
                                NULL) ||
          tolar_cell_read_date (&(TolarSpelling){ .day_order = TOLAR_DAYS_SECOND }, cell, &date,
                                NULL));
}

static gboolean
is_amount (const char *cell)
{
  TolarSpelling spelling = { 0 };
  TolarMoney amount;

  tolar_spelling_learn_amount (&spelling, cell);
  return *cell && !is_date (cell) && tolar_cell_read_amount (&spelling, cell, "CZK", &amount, NULL);
}

/* Amounts, unlike codes, have a sign or decimals somewhere. */
static gboolean
holds_amounts (const Top *top, guint row, guint column)
{
  for (; row < top->rows->len; row++) {
    GStrv cells = top->rows->pdata[row];

    if (column < g_strv_length (cells) && is_amount (cells[column]) &&
        strpbrk (cells[column], "-+,."))
      return TRUE;
  }
  return FALSE;
}

/* An amount is chosen only where one column alone can be it. */
static TolarCsvLayout *
guess_by_cells (GKeyFile *layouts, const Top *top, guint row)
{
  GStrv cells = top->rows->pdata[row];
  g_autoptr (GByteArray) columns = new_columns (cells);
  guint n_numbers = 0, n_amounts = 0, amount = 0;

  for (guint i = 0; cells[i]; i++) {
    if (is_date (cells[i])) {
      columns->data[i] =
          tolar_columns_have (columns, TOLAR_COLUMN_DATE) ? TOLAR_COLUMN_NONE : TOLAR_COLUMN_DATE;
    } else if (is_amount (cells[i])) {
      n_numbers++;
      if (holds_amounts (top, row, i)) {
        amount = i;
        n_amounts++;
      }
    } else if (g_regex_match_simple ("^(CZK|EUR|USD|GBP)$", cells[i], G_REGEX_CASELESS, 0)) {
      columns->data[i] = TOLAR_COLUMN_CURRENCY;
    } else if (g_regex_match_simple ("\\pL\\pL", cells[i], 0, 0)) {
      columns->data[i] = TOLAR_COLUMN_MESSAGE;
    }
  }
  if (n_numbers == 0 || !tolar_columns_have (columns, TOLAR_COLUMN_DATE))
    return NULL;
  if (n_amounts == 1)
    columns->data[amount] = TOLAR_COLUMN_AMOUNT;

  /* A row above with a digit may be a transaction that cannot be read, and must not pass for
   * headings. */
  g_autofree char *above = row > 0 ? g_strjoinv (" ", top->rows->pdata[row - 1]) : NULL;
  gboolean is_as_wide = above && g_strv_length (top->rows->pdata[row - 1]) == columns->len;
  gboolean has_headings = is_as_wide && !g_regex_match_simple ("\\d\\d", above, 0, 0);
  return new_layout (top, row - (is_as_wide && !has_headings), has_headings,
                     g_steal_pointer (&columns));
}

/* Of the separators with which @find succeeds, the one that gives most columns. */
static TolarCsvLayout *
search (GKeyFile *layouts, const Top *tops, gsize n_tops, Finder find)
{
  g_autoptr (TolarCsvLayout) best = NULL;

  for (const Top *top = tops; top < tops + n_tops; top++) {
    g_autoptr (TolarCsvLayout) found = NULL;

    for (guint row = 0; row < top->rows->len && found == NULL; row++)
      if (g_strv_length (top->rows->pdata[row]) > 1)
        found = find (layouts, top, row);
    if (found && (best == NULL || found->columns->len > best->columns->len)) {
      g_clear_pointer (&best, tolar_csv_layout_free);
      best = g_steal_pointer (&found);
    }
  }
  return g_steal_pointer (&best);
}

TolarCsvLayout *
tolar_csv_layout_find (const char *text, GError **error)
{
  static const Finder finders[] = { find_known, guess_by_headings, guess_by_cells };
  g_autoptr (GBytes) data =
      g_resource_lookup_data (tolar_formats_get_resource (), LAYOUTS, 0, NULL);
  g_autoptr (GKeyFile) layouts = g_key_file_new ();
  g_autofree char *start = g_utf8_make_valid (text, (gssize) strnlen (text, 1 << 17));
  Top tops[sizeof TOLAR_TABLE_SEPARATORS - 1];
  TolarCsvLayout *layout = NULL;

  g_key_file_load_from_bytes (layouts, data, G_KEY_FILE_NONE, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tops); i++) {
    tops[i] = (Top){ TOLAR_TABLE_SEPARATORS[i],
                     g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev) };
    tolar_table_read (start, tops[i].separator, collect_row, &tops[i], NULL);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (finders) && layout == NULL; i++)
    layout = search (layouts, tops, G_N_ELEMENTS (tops), finders[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (tops); i++)
    g_ptr_array_unref (tops[i].rows);

  if (layout == NULL)
    tolar_set_line_error (error, 1,
                          _ ("This is not a statement in GPC, camt.053 or CSV: no table with dates "
                             "and amounts was found."));
  return layout;
}

void
tolar_csv_layout_free (TolarCsvLayout *layout)
{
  g_free (layout->id);
  g_free (layout->title);
  g_free (layout->bank_code);
  g_ptr_array_unref (layout->preamble);
  g_ptr_array_unref (layout->sample);
  g_byte_array_unref (layout->columns);
  g_free (layout);
}
