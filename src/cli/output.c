#include "cli/output.h"

#include <stdio.h>

#include "core/history/category.h"

struct CliList {
  GString *json; /* the open row; NULL for a table */
  gboolean is_single;
  guint n_rows;
  GStrv headings;
  GPtrArray *cells;
  const char *name; /* of a part, whose `json` holds all its rows */
  GPtrArray *parts;
};

static void
free_list (gpointer data)
{
  CliList *list = data;

  if (list->json != NULL)
    g_string_free (list->json, TRUE);
  g_strfreev (list->headings);
  g_ptr_array_unref (list->cells);
  g_ptr_array_unref (list->parts);
  g_free (list);
}

static CliList *
new_list (gboolean is_json, const char *headings)
{
  CliList *list = g_new0 (CliList, 1);

  list->json = is_json ? g_string_new (NULL) : NULL;
  list->parts = g_ptr_array_new_with_free_func (free_list);
  list->headings = g_strsplit (headings, "|", -1);
  list->cells = g_ptr_array_new_with_free_func (g_free);
  for (GStrv heading = list->headings; *heading; heading++)
    cli_cell (list, *heading + (**heading == '>'));
  return list;
}

CliList *
cli_list_new (Cli *cli, const char *headings)
{
  return new_list (cli_get (cli, "json") != NULL, headings);
}

CliList *
cli_list_add_part (CliList *list, const char *name, const char *headings)
{
  CliList *part = new_list (list->json != NULL, headings);

  part->name = name;
  g_ptr_array_add (list->parts, part);
  return part;
}

CliList *
cli_list_new_single (Cli *cli, const char *headings)
{
  CliList *list = cli_list_new (cli, headings);

  list->is_single = TRUE;
  return list;
}

GString *
cli_list_next (CliList *list)
{
  if (list->json && list->name) {
    g_string_append (list->json, list->n_rows > 0 ? "},\n  {" : "\n  {");
  } else if (list->json != NULL) {
    if (list->n_rows > 0)
      printf ("%s},\n", list->json->str);
    else if (!list->is_single)
      puts ("[");
    g_string_assign (list->json, "{");
  }
  list->n_rows++;
  return list->json;
}

void
cli_cell (CliList *list, const char *text)
{
  char *clean = tolar_text_clean (text);

  g_ptr_array_add (list->cells, clean ? clean : g_strdup (""));
}

void
cli_cell_id (CliList *list, gint64 id)
{
  g_ptr_array_add (list->cells, g_strdup_printf ("%" G_GINT64_FORMAT, id));
}

void
cli_cell_date (CliList *list, TolarDate date)
{
  cli_cell (list, date ? tolar_date_to_iso (date).text : NULL);
}

void
cli_cell_money (CliList *list, TolarMoney money)
{
  g_autofree char *amount = tolar_money_is_set (money) ? tolar_money_to_string (money) : NULL;

  g_ptr_array_add (list->cells,
                   amount ? g_strconcat (amount, " ", money.currency, NULL) : g_strdup (""));
}

void
cli_put_text (CliList *list, const char *name, const char *text)
{
  if (list->json != NULL)
    tolar_record_text (list->json, name, text);
  else
    cli_cell (list, text);
}

void
cli_put_id (CliList *list, const char *name, gint64 id)
{
  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, id);

  cli_put_text (list, name, id ? text : NULL);
}

void
cli_put_count (CliList *list, const char *name, guint count)
{
  if (list->json != NULL)
    tolar_record_count (list->json, name, count);
  else
    cli_cell_id (list, count);
}

void
cli_put_date (CliList *list, const char *name, TolarDate date)
{
  cli_put_text (list, name, date ? tolar_date_to_iso (date).text : NULL);
}

void
cli_put_money (CliList *list, const char *name, TolarMoney money)
{
  g_autofree char *text = tolar_money_is_set (money) ? tolar_money_to_string (money) : NULL;

  cli_put_text (list, name, text);
}

void
cli_put_category (CliList *list, const char *name, const char *category)
{
  cli_put_text (list, name, list->json ? category : tolar_category_translate (category));
}

static int
get_width (const char *text)
{
  int width = 0;

  for (; *text; text = g_utf8_next_char (text)) {
    gunichar c = g_utf8_get_char (text);
    width += c < 0x300 ? 1 : g_unichar_iszerowidth (c) ? 0 : 1 + g_unichar_iswide (c);
  }
  return width;
}

static void
print_table (CliList *list)
{
  guint n_columns = g_strv_length (list->headings);
  g_autofree int *widths = g_new0 (int, n_columns);
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < list->cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], get_width (list->cells->pdata[i]));
  for (guint i = 0; i < list->cells->len; i++) {
    const char *cell = list->cells->pdata[i];
    int padding = widths[i % n_columns] - get_width (cell);
    int before = *list->headings[i % n_columns] == '>' ? padding : 0;

    g_string_append_printf (line, "%*s%s%*s", before, "", cell, padding - before + 2, "");
    if ((i + 1) % n_columns == 0) {
      puts (g_strchomp (line->str));
      g_string_truncate (line, 0);
    }
  }
}

static void
end_part (CliList *list, CliList *part)
{
  if (list->json != NULL) {
    tolar_record_open (list->json, part->name, "[");
    g_string_append_printf (list->json, "%s%s]", part->json->str, part->n_rows > 0 ? "}" : "");
  } else if (part->n_rows > 0) {
    putchar ('\n');
    print_table (part);
  }
}

void
cli_list_end (CliList *list)
{
  if (list->json == NULL)
    print_table (list);
  for (guint i = 0; i < list->parts->len; i++)
    end_part (list, list->parts->pdata[i]);

  if (list->json && list->n_rows == 0)
    puts ("[]");
  else if (list->json != NULL)
    printf ("%s}\n%s", list->json->str, list->is_single ? "" : "]\n");
  free_list (list);
}
