/* The public part of a client certificate, for a bank that wants to be sent it. */

#include "ui/connections/certificate.h"

#include "services/connections/connections.h"
#include "ui/app/job.h"
#include "ui/connections/fields.h"

static void
work_save (TolarWorkspace *workspace, UiJob *job)
{
  g_autofree char *pem = tolar_dup_public_certificate (workspace, job->id, job->input, &job->error);

  if (pem != NULL)
    g_file_set_contents (job->text, pem, -1, &job->error);
}

static void
on_saved (GtkWidget *dialog, UiJob *job)
{
  ui_toast (dialog, _ ("Saved"));
}

static void
save (GtkWidget *row, GStrv paths, gint64 id)
{
  GtkWidget *fields = g_object_get_data (G_OBJECT (row), "fields");

  ui_run_in_dialog (row, (UiJob){ work_save, on_saved, .id = id, .text = g_strdup (paths[0]),
                                  .input = ui_read_bank_fields (fields),
                                  .free_input = (GDestroyNotify) g_hash_table_unref });
}

static void
choose_target (GtkWidget *row, gint64 id)
{
  ui_choose_target (row, _ ("Save the Public Certificate"), "public-certificate.pem", save, id);
}

void
ui_add_certificate_advice (GtkWidget *box, const TolarBank *bank, GtkWidget *fields, gint64 id)
{
  if (bank->certificate_advice == NULL)
    return;

  GtkWidget *group = ui_group (box, NULL, _ (bank->certificate_advice));
  GtkWidget *row = ui_link (group, _ ("Save the Public Certificate"), NULL, choose_target, id);
  g_object_set_data (G_OBJECT (row), "fields", fields);
}
