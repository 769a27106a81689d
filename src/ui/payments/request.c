/* A QR Platba code that asks for money. */

#include "services/payments/payment-files.h"
#include "ui/app/job.h"
#include "ui/payments/payments.h"

typedef struct {
  gint64 account_id;
  GtkWidget *picture, *amount, *vs, *message, *warning;
} Code;

static GdkTexture *
get_texture (GtkWidget *inside)
{
  return (GdkTexture *) gtk_picture_get_paintable (
      GTK_PICTURE (((Code *) ui_dialog_get_state (inside))->picture));
}

/* Takes @spayd, or else @error. */
static void
show_code (GtkWidget *inside, char *spayd, GError *error)
{
  g_autoptr (GBytes) png = spayd ? tolar_spayd_to_png (spayd, &error) : NULL;
  g_autoptr (GdkTexture) texture = png ? gdk_texture_new_from_bytes (png, &error) : NULL;

  gtk_picture_set_paintable (GTK_PICTURE (((Code *) ui_dialog_get_state (inside))->picture),
                             (GdkPaintable *) texture);
  ui_dialog_show_error (inside, error);
  g_clear_error (&error);
  g_free (spayd);
}

static void
copy_picture (GtkWidget *source, gint64 id)
{
  if (get_texture (source) == NULL)
    return;
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (source), get_texture (source));
  ui_toast (source, _ ("Copied"));
}

static void
add_picture (GtkWidget *box, Code *code)
{
  code->picture = ui_add (box, g_object_new (GTK_TYPE_PICTURE, "alternative-text", _ ("QR code"),
                                             "height-request", 280, NULL));
  ui_button (box, _ ("Copy the Picture"), "pill", copy_picture, 0);
}

static void
on_request_changed (GtkWidget *inside)
{
  Code *code = ui_dialog_get_state (inside);
  const TolarAccount *account = ui_get_account (code->account_id);
  GError *error = NULL;
  char *spayd = account ? tolar_request_to_spayd (account, ui_entry_text (code->amount),
                                                  ui_entry_text (code->vs),
                                                  ui_entry_text (code->message), &error)
                        : NULL;
  g_autofree char *warning = tolar_request_dup_warning (ui_entry_text (code->message));

  g_object_set (code->warning, "label", tolar_text_or (warning, ""), "visible", warning != NULL,
                NULL);
  show_code (inside, spayd, error);
}

static GtkWidget *
add_entry (GtkWidget *group, const char *title)
{
  GtkWidget *entry = ui_entry (group, title, NULL);

  g_signal_connect (entry, "changed", G_CALLBACK (on_request_changed), NULL);
  return entry;
}

void
ui_request_money (GtkWidget *source, gint64 account_id)
{
  Code *code = g_memdup2 (&(Code){ account_id }, sizeof (Code));
  GtkWidget *box = ui_dialog (source, _ ("Ask for Money"), code, g_free),
            *group = ui_group (box, NULL, ui_account_name (ui_get_account (account_id)));

  code->amount = add_entry (group, _ ("Amount"));
  code->vs = add_entry (group, _ ("Variable symbol"));
  code->message = add_entry (group, _ ("Message"));
  code->warning = ui_label (box, "", "warning");
  add_picture (box, code);
  on_request_changed (box);
}
