#include "ui/connections/fields.h"

#include "services/connections/connections.h"
#include "ui/kit/dialog.h"

static void
on_file_chosen (GtkWidget *button, GStrv paths, gint64 id)
{
  gtk_editable_set_text (GTK_EDITABLE (gtk_widget_get_ancestor (button, ADW_TYPE_ENTRY_ROW)),
                         paths[0]);
}

static void
choose_file (GtkWidget *button, gint64 id)
{
  ui_choose_files (button, _ ("Choose a File"), FALSE, on_file_chosen, 0);
}

static GtkWidget *
add_row (GtkWidget *group, const TolarBankField *field)
{
  const char *label = _ (field->label);
  GtkWidget *row = field->choices                      ? ui_choice (group, label)
                   : field->type == TOLAR_FIELD_SECRET ? ui_password (group, label)
                                                       : ui_entry (group, label, NULL);

  for (int i = 0; field->choices && field->choices[i]; i += 2)
    ui_choice_add (row, _ (field->choices[i + 1]), i);
  if (field->type == TOLAR_FIELD_FILE)
    ui_icon_button (row, "document-open-symbolic", _ ("Choose a File"), choose_file, 0);
  return row;
}

GtkWidget *
ui_add_bank_fields (GtkWidget *box, const TolarBank *bank, TolarFieldFlags flags)
{
  GtkWidget *holder = ui_column (box, 18), *group = NULL;
  GHashTable *rows = g_hash_table_new (NULL, NULL);
  const char *heading = NULL;

  g_object_set_data_full (G_OBJECT (holder), "rows", rows, (GDestroyNotify) g_hash_table_unref);
  for (const TolarBankField *field = bank->fields; field->key; field++) {
    if ((field->flags & flags) != flags)
      continue;
    if (group == NULL || (flags == 0 && g_strcmp0 (heading, field->group) != 0))
      group = ui_group (holder, flags == 0 && field->group ? _ (field->group) : NULL, NULL);
    heading = field->group;
    g_hash_table_insert (rows, (gpointer) field, add_row (group, field));
  }
  return holder;
}

GHashTable *
ui_read_bank_fields (GtkWidget *holder)
{
  GHashTable *values = tolar_values_new ();
  GHashTableIter iter;
  gpointer key, row;

  g_hash_table_iter_init (&iter, g_object_get_data (G_OBJECT (holder), "rows"));
  while (g_hash_table_iter_next (&iter, &key, &row)) {
    const TolarBankField *field = key;
    g_autoptr (TolarSecret) text =
        g_strdup (field->choices ? field->choices[ui_choice_get (row)] : ui_entry_text (row));

    if (*(field->type == TOLAR_FIELD_SECRET ? text : g_strstrip (text)))
      g_hash_table_insert (values, (gpointer) field->key, g_steal_pointer (&text));
  }
  return values;
}
