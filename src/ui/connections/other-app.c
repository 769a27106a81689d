/* Links of a login page that belong to another application, such as the bank's own. */

#include "ui/connections/other-app.h"

#include "core/values/text.h"
#include "ui/kit/dialog.h"

#define MAX_SHOWN_LENGTH 120

gboolean
ui_address_is_for_other_app (const char *address)
{
  /* WebKit itself keeps a page from opening a file. */
  static const char *const own[] = { "http", "https", "about",      "blob",
                                     "data", "file",  "javascript", NULL };
  const char *scheme = g_uri_peek_scheme (address);

  return scheme && !g_strv_contains (own, scheme);
}

static gboolean
has_child_window (GtkWidget *window)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link; link = link->next)
    if (gtk_window_get_transient_for (link->data) == GTK_WINDOW (window))
      return TRUE;
  return FALSE;
}

static void
hand_over (GtkWidget *window, gint64 unused)
{
  gtk_show_uri (GTK_WINDOW (window), g_object_get_data (G_OBJECT (window), "offered-address"),
                GDK_CURRENT_TIME);
}

void
ui_offer_other_app (GtkWidget *source, const char *address)
{
  GtkWidget *window = ui_root (source);

  /* The page must not swap the address while the user is reading it. */
  if (has_child_window (window))
    return;

  g_autofree char *start = g_strndup (address, MAX_SHOWN_LENGTH);
  g_autofree char *shown = tolar_text_clean (start);
  g_object_set_data_full (G_OBJECT (window), "offered-address", g_strdup (address), g_free);
  ui_confirm (source, _ ("Open Another Application?"),
              ui_format ("%s\n\n%s%s", _ ("The login page wants to open this address:"), shown,
                         g_str_equal (start, address) ? "" : "…"),
              _ ("Open"), ADW_RESPONSE_DEFAULT, hand_over, 0);
}
