/* Making a connection, and replacing its certificates. */

#include "services/connections/connections.h"
#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/connections/certificate.h"
#include "ui/connections/connections.h"
#include "ui/connections/fields.h"
#include "ui/window/window.h"

typedef struct {
  GtkWidget *name, *fields;
} Form;

static void
work_connect (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (TolarConnection) connection = tolar_connect (
      workspace, tolar_banks_list ()[job->other_id], job->text, job->input, NULL, &job->error);

  job->id = connection ? connection->id : 0;
}

static void
work_change (TolarWorkspace *workspace, UiJob *job)
{
  tolar_change_connection (workspace, job->id, job->input, NULL, &job->error);
}

static void
on_saved (GtkWidget *dialog, UiJob *job)
{
  GtkWidget *parent = ui_dialog_close (dialog);
  const TolarConnection *connection = ui_get_connection (job->id);

  if (job->work == work_connect && parent != ui_window ())
    parent = ui_dialog_close (parent);
  if (tolar_connection_can (connection, TOLAR_CAN_LOG_IN) && connection->logged_in_at == 0)
    ui_log_in (parent, job->id);
  else if (tolar_connection_can (connection, TOLAR_CAN_READ))
    ui_sync (job->id, FALSE);
  else if (job->work == work_connect)
    ui_show_connection (parent, job->id);
}

static void
submit (GtkWidget *source, gint64 id)
{
  Form *form = ui_dialog_get_state (source);

  ui_run_in_dialog (
      source,
      (UiJob){ form->name ? work_connect : work_change, on_saved, .id = id, .other_id = id,
               .text = form->name ? g_strstrip (g_strdup (ui_entry_text (form->name))) : NULL,
               .input = ui_read_bank_fields (form->fields),
               .free_input = (GDestroyNotify) g_hash_table_unref });
}

static void
add_fields (GtkWidget *box, Form *form, const TolarBank *bank, TolarFieldFlags flags, gint64 id)
{
  /* Above the fields, so that it is read first. */
  GtkWidget *advice = bank->certificate_advice ? ui_column (box, 0) : NULL;

  form->fields = ui_add_bank_fields (box, bank, flags);
  ui_add_certificate_advice (advice, bank, form->fields, id);
}

static void
show_form (GtkWidget *source, gint64 index)
{
  const TolarBank *bank = tolar_banks_list ()[index];
  Form *form = g_new0 (Form, 1);
  GtkWidget *box = ui_dialog (source, bank->name, form, g_free);

  ui_label (box, _ (bank->requirements), NULL);
  form->name = ui_entry (ui_group (box, NULL, NULL), _ ("Name of the connection"), bank->name);
  add_fields (box, form, bank, 0, 0);
  ui_dialog_add_action (box, _ ("Connect"), submit, index);
}

void
ui_add_bank_list (GtkWidget *box)
{
  GtkWidget *group = ui_group (box, _ ("Connect a Bank"), NULL);

  for (int i = 0; tolar_banks_list ()[i]; i++)
    ui_link (group, tolar_banks_list ()[i]->name, _ (tolar_banks_list ()[i]->requirements),
             show_form, i);
}

void
ui_change_connection (GtkWidget *source, gint64 id)
{
  Form *form = g_new0 (Form, 1);
  GtkWidget *box = ui_dialog (source, ui_get_connection (id)->name, form, g_free);

  ui_label (box, _ ("Fill in only what is to be replaced."), NULL);
  add_fields (box, form, tolar_bank_find (ui_get_connection (id)->bank), TOLAR_FIELD_CHANGEABLE,
              id);
  ui_dialog_add_action (box, _ ("Replace"), submit, id);
}
