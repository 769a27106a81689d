#include "ui/kit/dialog.h"

#define WIDTH 520
#define HEIGHT 700
#define SHORT_HEIGHT 400

G_DECLARE_FINAL_TYPE (UiDialogWindow, ui_dialog_window, UI, DIALOG_WINDOW, AdwWindow)

struct _UiDialogWindow {
  AdwWindow parent;
  AdwHeaderBar *header;
  GtkWidget *spinner, *banners, *toasts, *box, *action;
  GWeakRef last_focus; /* while it is busy */
  gpointer state;
  gboolean is_busy;
};

G_DEFINE_FINAL_TYPE (UiDialogWindow, ui_dialog_window, ADW_TYPE_WINDOW)

static gboolean
on_close_request (GtkWindow *window)
{
  return UI_DIALOG_WINDOW (window)->is_busy ||
         GTK_WINDOW_CLASS (ui_dialog_window_parent_class)->close_request (window);
}

static void
finalize (GObject *object)
{
  g_weak_ref_clear (&UI_DIALOG_WINDOW (object)->last_focus);
  G_OBJECT_CLASS (ui_dialog_window_parent_class)->finalize (object);
}

static void
ui_dialog_window_class_init (UiDialogWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WINDOW_CLASS (class)->close_request = on_close_request;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tolar_app/Tolar/kit/dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, UiDialogWindow, header);
  gtk_widget_class_bind_template_child (widget_class, UiDialogWindow, spinner);
  gtk_widget_class_bind_template_child (widget_class, UiDialogWindow, banners);
  gtk_widget_class_bind_template_child (widget_class, UiDialogWindow, toasts);
}

static void
ui_dialog_window_init (UiDialogWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_toast_overlay_set_child (ADW_TOAST_OVERLAY (self->toasts), ui_sheet (WIDTH, &self->box));
  g_object_set_data (G_OBJECT (self), "toasts", self->toasts);
}

GtkWidget *
ui_root (GtkWidget *inside)
{
  return GTK_WIDGET (gtk_widget_get_root (inside));
}

static UiDialogWindow *
get_dialog (GtkWidget *inside)
{
  return UI_DIALOG_WINDOW (ui_root (inside));
}

static gboolean
present (gpointer window)
{
  if (gtk_window_get_transient_for (window))
    gtk_window_present (window);
  return G_SOURCE_REMOVE;
}

GtkWidget *
ui_dialog (GtkWidget *source, const char *title, gpointer state, GDestroyNotify free_state)
{
  GtkWidget *parent = ui_root (source);
  int width = gtk_widget_get_width (parent), height = gtk_widget_get_height (parent);
  UiDialogWindow *self =
      g_object_new (ui_dialog_window_get_type (), "title", title, "transient-for", parent,
                    "default-width", width > 0 ? MIN (WIDTH, width) : WIDTH, "default-height",
                    height > 0 ? CLAMP (height - 30, SHORT_HEIGHT, HEIGHT) : HEIGHT, NULL);

  self->state = state;
  g_object_set_data_full (G_OBJECT (self), "state", state, free_state);
  g_idle_add_full (G_PRIORITY_HIGH, present, g_object_ref (self), g_object_unref);
  return self->box;
}

void
ui_dialog_make_short (GtkWidget *inside)
{
  g_object_set (get_dialog (inside), "default-height", SHORT_HEIGHT, NULL);
}

gpointer
ui_dialog_get_state (GtkWidget *inside)
{
  return get_dialog (inside)->state;
}

GtkWidget *
ui_dialog_get_box (GtkWidget *inside)
{
  return get_dialog (inside)->box;
}

GtkWidget *
ui_dialog_get_banners (GtkWidget *inside)
{
  return get_dialog (inside)->banners;
}

GtkWidget *
ui_dialog_add_action (GtkWidget *inside, const char *label, UiAction action, gint64 id)
{
  UiDialogWindow *self = get_dialog (inside);
  GtkWidget *cancel =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Cancel"), "action-name", "window.close", NULL);

  self->action =
      ui_on (ui_style (gtk_button_new_with_label (label), "suggested-action"), action, id);
  adw_header_bar_pack_start (self->header, cancel);
  adw_header_bar_pack_end (self->header, self->action);
  adw_header_bar_set_show_end_title_buttons (self->header, FALSE);
  return self->action;
}

void
ui_dialog_set_content (GtkWidget *inside, GtkWidget *content)
{
  UiDialogWindow *self = get_dialog (inside);

  self->box = NULL;
  adw_toast_overlay_set_child (ADW_TOAST_OVERLAY (self->toasts), content);
}

void
ui_dialog_set_busy (GtkWidget *inside, gboolean is_busy)
{
  UiDialogWindow *self = get_dialog (inside);

  GtkWindow *window = GTK_WINDOW (self);
  g_autoptr (GtkWidget) last_focus = g_weak_ref_get (&self->last_focus);

  /* An entry that turns insensitive never learns that it lost the focus. */
  g_weak_ref_set (&self->last_focus, is_busy ? gtk_window_get_focus (window) : NULL);
  if (is_busy)
    gtk_window_set_focus (window, NULL);
  self->is_busy = is_busy;
  gtk_widget_set_visible (self->spinner, is_busy);
  gtk_widget_set_sensitive (self->toasts, !is_busy);
  if (self->action != NULL)
    gtk_widget_set_sensitive (self->action, !is_busy);
  if (!is_busy && last_focus && ui_root (last_focus) == GTK_WIDGET (self))
    gtk_window_set_focus (window, last_focus);
}

static void
show_details (GtkWidget *button, gint64 id)
{
  ui_show_error (button, g_object_get_data (G_OBJECT (button), "message"));
}

void
ui_dialog_show_error (GtkWidget *inside, const GError *error)
{
  GtkWidget *banners = ui_dialog_get_banners (inside);

  ui_clear (banners);

  GtkWidget *banner = ui_banner (banners, UI_ERROR, error ? ui_summary (error->message) : NULL);
  if (error && strchr (error->message, '\n'))
    g_object_set_data_full (G_OBJECT (ui_button (banner, _ ("Details"), NULL, show_details, 0)),
                            "message", g_strdup (error->message), g_free);
}

GtkWidget *
ui_dialog_close (GtkWidget *inside)
{
  GtkWindow *window = GTK_WINDOW (ui_root (inside)),
            *parent = gtk_window_get_transient_for (window);

  gtk_window_destroy (window);
  return GTK_WIDGET (parent);
}
