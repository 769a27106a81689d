#include "formats/table.h"

#include <csv.h>
#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/decode.h"

#define MAX_ROW_BYTES ((gsize) 1024 * 1024)
#define MAX_CELLS 1000
/* libcsv's state inside a field, which its header does not name. */
#define FIELD_BEGUN 2

typedef struct {
  TolarTableRowFunc on_row;
  gpointer data;
  GError *error;
  gboolean has_stopped;
  GString *text; /* the row's cells, each ended by a NUL */
  guint n_cells;
  gboolean has_content;
  int line, first_line;
  gsize n_bytes;
} Reader;

static void
on_cell (void *cell, size_t size, void *data)
{
  Reader *reader = data;
  const char *text = cell;

  for (; size > 0 && g_ascii_isspace (*text); size--)
    text++;
  while (size > 0 && g_ascii_isspace (text[size - 1]))
    size--;
  if (size > 0)
    g_string_append_len (reader->text, text, (gssize) size);
  g_string_append_c (reader->text, '\0');
  reader->has_content |= size > 0;
  reader->n_cells++;
}

static void
on_row_end (int terminator, void *data)
{
  Reader *reader = data;
  char *cells[MAX_CELLS], *cell = reader->text->str;
  TolarTableRow row = { cells, MIN (reader->n_cells, MAX_CELLS), reader->first_line };

  for (guint i = 0; i < row.n_cells; i++, cell += strlen (cell) + 1)
    cells[i] = cell;
  if (reader->has_content && !reader->has_stopped)
    reader->has_stopped = !reader->on_row (&row, reader->data, &reader->error);
  g_string_truncate (reader->text, 0);
  reader->n_cells = 0;
  reader->n_bytes = 0;
  reader->has_content = FALSE;
  reader->first_line = reader->line + 1;
}

gboolean
tolar_table_read (const char *text, char separator, TolarTableRowFunc on_row, gpointer data,
                  GError **error)
{
  g_autoptr (GString) cells = g_string_new (NULL);
  Reader reader = { on_row, data, .text = cells, .first_line = 1 };
  struct csv_parser parser;

  csv_init (&parser, CSV_REPALL_NL);
  csv_set_delim (&parser, separator);
  csv_set_blk_size (&parser, MAX_ROW_BYTES / 16);
  /* Line by line, because libcsv does not count them. */
  while (*text && !reader.has_stopped) {
    gsize length = strcspn (text, "\n");

    length += text[length] == '\n';
    reader.line++;
    reader.n_bytes += length;
    if (reader.n_bytes > MAX_ROW_BYTES) {
      tolar_set_line_error (&reader.error, reader.first_line,
                            _ ("The row is longer than a megabyte."));
      reader.has_stopped = TRUE;
    } else {
      csv_parse (&parser, text, length, on_cell, on_row_end, &reader);
    }
    text += length;
  }
  if (!reader.has_stopped && parser.pstate == FIELD_BEGUN && parser.quoted)
    tolar_set_line_error (&reader.error, reader.first_line,
                          _ ("A quotation mark is never closed."));
  else
    csv_fini (&parser, on_cell, on_row_end, &reader);
  csv_free (&parser);
  return reader.error == NULL || tolar_error_pass (error, &reader.error);
}

const char *
tolar_table_get (const TolarTableRow *row, int column)
{
  return column >= 0 && (guint) column < row->n_cells ? row->cells[column] : "";
}
