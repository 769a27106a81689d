/* The real window, driven from inside. Each line of standard input is "LABEL VERB ARGUMENT"; for
 * each it prints the milliseconds until the work is ready for a frame, and until that frame is
 * painted. For a move of the list they are the longest turn of the main loop without, and with, a
 * frame. */

#include <stdio.h>

#include "services/workspace.h"
#include "ui/app/application.h"
#include "ui/app/model.h"
#include "ui/history/history.h"
#include "ui/history/list.h"
#include "ui/overview/chart.h"
#include "ui/window/window.h"

static gint64 ready_at, painted_at, frame_began_at, time_in_frames;

/* The linker routes the window's calls through these. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__ (ui_transaction_list_set) __real_ui_transaction_list_set, __wrap_ui_transaction_list_set;
__typeof__ (ui_chart) __real_ui_chart, __wrap_ui_chart;

void
__wrap_ui_transaction_list_set (GtkWidget *widget, GArray *ids, gboolean goes_to_top)
{
  __real_ui_transaction_list_set (widget, ids, goes_to_top);
  if (goes_to_top)
    ready_at = g_get_monotonic_time ();
}

GtkWidget *
__wrap_ui_chart (GtkWidget *box, const char *title, GArray *points, int height, UiAction on_open)
{
  GtkWidget *chart = __real_ui_chart (box, title, points, height, on_open);

  ready_at = ready_at ? ready_at : g_get_monotonic_time ();
  return chart;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void
on_frame_begun (GdkFrameClock *clock)
{
  frame_began_at = g_get_monotonic_time ();
}

static void
on_frame_painted (GdkFrameClock *clock)
{
  time_in_frames += g_get_monotonic_time () - frame_began_at;
  if (ready_at != 0 && painted_at == 0)
    painted_at = g_get_monotonic_time ();
}

static GtkWidget *
find (GtkWidget *root, GType type)
{
  if (G_TYPE_CHECK_INSTANCE_TYPE (root, type))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child;
       child = gtk_widget_get_next_sibling (child)) {
    GtkWidget *found = gtk_widget_get_mapped (child) ? find (child, type) : NULL;

    if (found != NULL)
      return found;
  }
  return NULL;
}

typedef struct {
  gint64 without_frames, with_frames;
} Stalls;

static Stalls
run_for (int milliseconds)
{
  gint64 end = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;
  Stalls stalls = { 0 };

  for (gint64 began; (began = g_get_monotonic_time ()) < end;) {
    time_in_frames = 0;
    if (!g_main_context_iteration (NULL, FALSE)) {
      g_usleep (500);
      continue;
    }
    stalls.with_frames = MAX (stalls.with_frames, g_get_monotonic_time () - began);
    stalls.without_frames =
        MAX (stalls.without_frames, g_get_monotonic_time () - began - time_in_frames);
  }
  return stalls;
}

static void
print_times (gint64 first, gint64 second)
{
  g_print ("%.2f %.2f\n", (double) first / 1000, (double) second / 1000);
}

static gint64
start_clock (void)
{
  ready_at = painted_at = 0;
  return g_get_monotonic_time ();
}

static void
wait_for_paint (gint64 began)
{
  while (painted_at == 0)
    g_main_context_iteration (NULL, TRUE);
  print_times (ready_at - began, painted_at - began);
}

/* All but the last letter first, and a typist's pause. */
static void
type_term (const char *term)
{
  GtkEditable *search = GTK_EDITABLE (find (ui_window (), GTK_TYPE_SEARCH_ENTRY));
  g_autofree char *start = g_utf8_substring (term, 0, g_utf8_strlen (term, -1) - 1);
  int end = -1;

  gtk_editable_set_text (search, start);
  run_for (200);

  gint64 began = start_clock ();
  gtk_editable_insert_text (search, term + strlen (start), -1, &end);
  wait_for_paint (began);
}

static void
move_list (gboolean is_jump, double amount)
{
  GtkAdjustment *scroll =
      gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (find (ui_window (), GTK_TYPE_LIST_VIEW)));
  gint64 began = g_get_monotonic_time ();

  gtk_adjustment_set_value (scroll, is_jump ? amount * gtk_adjustment_get_upper (scroll)
                                            : amount + gtk_adjustment_get_value (scroll));

  gint64 own = g_get_monotonic_time () - began;
  Stalls stalls = run_for (is_jump ? 100 : 30);
  print_times (MAX (own, stalls.without_frames), MAX (own, stalls.with_frames));
}

static void
draw_overview (guint period)
{
  gint64 began = start_clock ();

  if (ui_get_shown_filter () != NULL)
    ui_show_page (UI_PAGE_OVERVIEW, 0);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (find (ui_window (), GTK_TYPE_DROP_DOWN)), period);
  wait_for_paint (began);
  run_for (2500);
}

static void
run_steps (gpointer data)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (ui_window ());
  gboolean is_whole_list = FALSE;
  char line[256];

  g_signal_connect (clock, "before-paint", G_CALLBACK (on_frame_begun), NULL);
  g_signal_connect (clock, "after-paint", G_CALLBACK (on_frame_painted), NULL);
  while (fgets (line, sizeof line, stdin)) {
    g_auto (GStrv) words = g_strsplit (g_strchomp (line), " ", 3);

    if (g_str_equal (words[1], "type")) {
      type_term (words[2]);
    } else if (g_str_equal (words[1], "overview")) {
      draw_overview ((guint) g_ascii_strtoull (words[2], NULL, 10));
    } else {
      if (!is_whole_list) {
        ui_show_page (UI_PAGE_HISTORY, 0);
        run_for (3000);
        is_whole_list = TRUE;
      }
      move_list (g_str_equal (words[1], "jump"), g_ascii_strtod (words[2], NULL));
    }
  }
  gtk_window_destroy (GTK_WINDOW (ui_window ()));
}

int
main (int argc, char **argv)
{
  tolar_services_init ();

  g_autoptr (GApplication) application = ui_application_new ();
  g_timeout_add_once (3000, run_steps, NULL);
  return g_application_run (application, argc, argv);
}
