/* Drafts from files, pictures and the clipboard. */

#include "services/payments/payment-files.h"
#include "ui/app/job.h"
#include "ui/payments/payers.h"
#include "ui/payments/payments.h"
#include "ui/window/window.h"

typedef struct {
  GPtrArray *contents, *names, *drafts, *notes;
  GtkWidget *payer;
} Intake;

static void
free_intake (gpointer data)
{
  Intake *intake = data;

  g_ptr_array_unref (intake->contents);
  g_ptr_array_unref (intake->names);
  g_ptr_array_unref (intake->drafts);
  g_ptr_array_unref (intake->notes);
  g_free (intake);
}

static void
work_import (TolarWorkspace *workspace, UiJob *job)
{
  Intake *intake = job->input;

  for (guint i = 0; i < intake->contents->len; i++) {
    g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GError) error = NULL;

    if (!tolar_import_payments (workspace, intake->contents->pdata[i],
                                (TolarPayer){ .usual_id = job->id }, intake->drafts, notes, &error))
      g_ptr_array_add (notes, g_strdup (error->message));
    for (guint k = 0; k < notes->len; k++)
      g_ptr_array_add (intake->notes, g_strdup_printf ("%s: %s", (char *) intake->names->pdata[i],
                                                       (char *) notes->pdata[k]));
  }
}

static void
go_on (GtkWidget *source, gint64 id)
{
  gboolean has_drafts = ((Intake *) ui_dialog_get_state (source))->drafts->len > 0;

  ui_dialog_close (source);
  if (has_drafts)
    ui_show_drafts ();
}

static void
on_imported (GtkWidget *dialog, UiJob *job)
{
  Intake *intake = job->input;
  GtkWidget *box = ui_dialog_get_box (dialog);

  if (intake->notes->len == 0) {
    go_on (dialog, 0);
    return;
  }
  ui_clear (box);
  for (guint i = 0; i < intake->notes->len; i++)
    ui_banner (box, UI_WARNING, intake->notes->pdata[i]);
  gtk_widget_grab_focus (ui_button (box, intake->drafts->len ? _ ("Review the Rest") : _ ("Close"),
                                    "pill suggested-action", go_on, 0));
}

static void
make_drafts (GtkWidget *source, gint64 id)
{
  Intake *intake = ui_dialog_get_state (source);

  ui_run_in_dialog (source, (UiJob){ work_import, on_imported, .id = ui_choice_get (intake->payer),
                                     .input = intake });
}

void
ui_import_payments (GtkWidget *source, GPtrArray *contents, GPtrArray *names)
{
  Intake *intake = g_memdup2 (&(Intake){ contents, names, tolar_order_array_new (),
                                         g_ptr_array_new_with_free_func (g_free) },
                              sizeof (Intake));
  GtkWidget *box = ui_dialog (source, _ ("Payments"), intake, free_intake);

  ui_dialog_make_short (box);
  if (ui_model ()->accounts->len == 0) {
    ui_status (box, "document-send-symbolic", _ ("No Account to Pay From"),
               _ ("Connect a bank or import a statement first."));
    return;
  }
  intake->payer = ui_choice (
      ui_group (box,
                ui_format (ngettext ("%u file to pay", "%u files to pay", names->len), names->len),
                _ ("This account pays, unless a file names another.")),
      _ ("From account"));
  ui_add_payers (intake->payer, 0);
  gtk_widget_grab_focus (
      ui_button (box, _ ("Make Drafts"), "pill suggested-action", make_drafts, 0));
  if (ui_model ()->accounts->len == 1)
    make_drafts (box, 0);
}

void
ui_import_payment_bytes (GtkWidget *source, GBytes *contents)
{
  GPtrArray *all = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref),
            *names = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (all, g_bytes_ref (contents));
  g_ptr_array_add (names, g_strdup (_ ("QR code")));
  ui_import_payments (source, all, names);
}

static void
on_text_pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GBytes) contents = text ? g_bytes_new (text, strlen (text)) : NULL;

  if (ui_window () && contents)
    ui_import_payment_bytes (ui_window (), contents);
  else if (ui_window ())
    ui_toast (ui_window (), _ ("Copy a QR code’s picture or text first"));
}

static void
on_picture_pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (GdkTexture) picture =
      gdk_clipboard_read_texture_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GBytes) png = picture ? gdk_texture_save_to_png_bytes (picture) : NULL;

  if (png == NULL)
    gdk_clipboard_read_text_async (GDK_CLIPBOARD (clipboard), NULL, on_text_pasted, NULL);
  else if (ui_window ())
    ui_import_payment_bytes (ui_window (), png);
}

void
ui_paste_payment (GtkWidget *source, gint64 unused)
{
  gdk_clipboard_read_texture_async (gtk_widget_get_clipboard (source), NULL, on_picture_pasted,
                                    NULL);
}
