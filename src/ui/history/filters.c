#include "ui/history/filters.h"

#include "core/values/calendar.h"
#include "ui/app/job.h"
#include "ui/categories/categories.h"

#define ANY (-1)

typedef struct {
  GtkWidget *owner;
  TolarFilter *filter;
  void (*on_changed) (GtkWidget *owner);
  GtkWidget *from, *to, *min, *max, *direction, *status, *kind, *category;
} Editor;

void
ui_add_periods (GtkWidget *choice)
{
  static const char *const labels[UI_N_PERIODS] = { N_ ("All time"),   N_ ("This month"),
                                                    N_ ("Last month"), N_ ("3 months"),
                                                    N_ ("12 months"),  N_ ("This year"),
                                                    N_ ("Last year") };

  for (UiPeriod period = 0; period < UI_N_PERIODS; period++)
    ui_choice_add (choice, _ (labels[period]), period);
}

TolarDateRange
ui_period_get_range (UiPeriod period)
{
  TolarDate today = tolar_date_today (), start = tolar_date_get_month_start (today);
  int year, month, day;

  tolar_date_to_ymd (today, &year, &month, &day);

  const TolarDateRange ranges[UI_N_PERIODS] = { { 0, 0 },
                                                { start, today },
                                                { tolar_date_add_months (start, -1), start - 1 },
                                                { tolar_date_add_months (start, -2), today },
                                                { tolar_date_add_months (start, -11), today },
                                                { tolar_date_from_ymd (year, 1, 1), today },
                                                { tolar_date_from_ymd (year - 1, 1, 1),
                                                  tolar_date_from_ymd (year - 1, 12, 31) } };
  return ranges[period];
}

static const char *
show_limit (gboolean is_set, gint64 thousandths)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "%" G_GINT64_FORMAT ".%03d", thousandths / 1000,
                   (int) (thousandths % 1000));
  while (g_str_has_suffix (text->str, "0"))
    g_string_truncate (text, text->len - 1);
  return is_set ? ui_temp (g_strndup (text->str, text->len - g_str_has_suffix (text->str, ".")))
                : NULL;
}

static const char *
show_range (const char *from, const char *to)
{
  return from || to ? ui_format ("%s – %s", tolar_text_or (from, "…"), tolar_text_or (to, "…"))
                    : NULL;
}

const char *
ui_describe_filter (const TolarFilter *filter)
{
  const char *const directions[] = { NULL, _ ("Money in"), _ ("Money out") };

  return ui_join (filter->payee,
                  filter->has_category
                      ? tolar_categories_get_label (ui_model ()->categories, filter->category_id)
                      : NULL,
                  directions[filter->direction],
                  show_range (ui_date (filter->from), ui_date (filter->to)),
                  show_range (show_limit (filter->has_min, filter->min),
                              show_limit (filter->has_max, filter->max)),
                  !filter->has_status                     ? NULL
                  : filter->status == TOLAR_STATUS_BOOKED ? _ ("Booked")
                                                          : _ ("Pending"),
                  filter->has_kind ? tolar_kind_get_label (filter->kind) : NULL,
                  filter->skips_transfers ? _ ("No own transfers") : NULL);
}

/* Takes @error. */
static void
mark (GtkWidget *entry, GError *error)
{
  ui_set_class (entry, "error", error != NULL);
  if (error != NULL)
    ui_dialog_show_error (entry, error);
  g_clear_error (&error);
}

static TolarDate
read_date (GtkWidget *entry)
{
  TolarDate date = TOLAR_DATE_NONE;
  GError *error = NULL;

  if (*ui_entry_text (entry))
    tolar_date_parse (ui_entry_text (entry), &date, &error);
  mark (entry, error);
  return date;
}

static gboolean
read_limit (GtkWidget *entry, gint64 *out_limit)
{
  GError *error = NULL;
  gboolean is_valid = *ui_entry_text (entry) &&
                      tolar_filter_parse_amount (ui_entry_text (entry), out_limit, &error);

  mark (entry, error);
  return is_valid;
}

static void
on_edited (GtkWidget *source)
{
  Editor *editor = ui_dialog_get_state (source);
  TolarFilter *filter = editor->filter;

  ui_dialog_show_error (source, NULL);
  filter->from = read_date (editor->from);
  filter->to = read_date (editor->to);
  filter->has_min = read_limit (editor->min, &filter->min);
  filter->has_max = read_limit (editor->max, &filter->max);
  filter->direction = ui_choice_get (editor->direction);
  filter->has_status = ui_choice_get (editor->status) != ANY;
  filter->status = MAX (ui_choice_get (editor->status), 0);
  filter->has_kind = ui_choice_get (editor->kind) != ANY;
  filter->kind = MAX (ui_choice_get (editor->kind), 0);
  filter->category_id = ui_choice_get (editor->category);
  filter->has_category = filter->category_id != ANY;
  editor->on_changed (editor->owner);
}

static const char *
type_date (TolarDate date)
{
  return date ? ui_temp (g_strdup (tolar_date_to_iso (date).text)) : "";
}

static void
on_period_chosen (GtkWidget *choice)
{
  Editor *editor = ui_dialog_get_state (choice);
  TolarDateRange range = ui_period_get_range (ui_choice_get (choice));

  gtk_editable_set_text (GTK_EDITABLE (editor->from), type_date (range.from));
  gtk_editable_set_text (GTK_EDITABLE (editor->to), type_date (range.to));
}

static GtkWidget *
add_entry (GtkWidget *group, const char *title, const char *text)
{
  GtkWidget *entry = ui_entry (group, title, text);

  g_signal_connect (entry, "changed", G_CALLBACK (on_edited), NULL);
  return entry;
}

static GtkWidget *
add_choice (GtkWidget *group, const char *title, gint64 any)
{
  GtkWidget *choice = ui_choice (group, title);

  ui_choice_add (choice, _ ("Any"), any);
  return choice;
}

static void
arm (GtkWidget *choice, gboolean is_set, gint64 id)
{
  ui_choice_select (choice, is_set ? id : ANY);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_edited), NULL);
}

static void
add_choices (Editor *editor, GtkWidget *group)
{
  const TolarFilter *filter = editor->filter;

  editor->direction = add_choice (group, _ ("Direction"), TOLAR_DIRECTION_ANY);
  ui_choice_add (editor->direction, _ ("Money in"), TOLAR_DIRECTION_IN);
  ui_choice_add (editor->direction, _ ("Money out"), TOLAR_DIRECTION_OUT);
  arm (editor->direction, TRUE, filter->direction);

  editor->category = add_choice (group, _ ("Category"), ANY);
  ui_add_category_choices (editor->category);
  arm (editor->category, filter->has_category, filter->category_id);

  editor->kind = add_choice (group, _ ("Kind"), ANY);
  for (TolarKind kind = 0; kind < TOLAR_N_KINDS; kind++)
    ui_choice_add (editor->kind, tolar_kind_get_label (kind), kind);
  arm (editor->kind, filter->has_kind, filter->kind);

  editor->status = add_choice (group, _ ("Status"), ANY);
  ui_choice_add (editor->status, _ ("Booked"), TOLAR_STATUS_BOOKED);
  ui_choice_add (editor->status, _ ("Pending"), TOLAR_STATUS_PENDING);
  arm (editor->status, filter->has_status, filter->status);
}

void
ui_edit_filter (GtkWidget *owner, TolarFilter *filter, void (*on_changed) (GtkWidget *owner))
{
  Editor *editor = g_memdup2 (&(Editor){ owner, filter, on_changed }, sizeof (Editor));
  GtkWidget *box = ui_dialog (owner, _ ("Filters"), editor, g_free),
            *group = ui_group (box, NULL, NULL);
  GtkWidget *period = ui_choice (group, _ ("Period"));

  ui_add_periods (period);
  for (UiPeriod i = 0; i < UI_N_PERIODS; i++)
    if (ui_period_get_range (i).from == filter->from && ui_period_get_range (i).to == filter->to)
      ui_choice_select (period, i);
  g_signal_connect (period, "notify::selected", G_CALLBACK (on_period_chosen), NULL);
  editor->from = add_entry (group, _ ("First day"), type_date (filter->from));
  editor->to = add_entry (group, _ ("Last day"), type_date (filter->to));
  add_choices (editor, ui_group (box, NULL, NULL));
  group = ui_group (box, NULL, NULL);
  editor->min = add_entry (group, _ ("Smallest amount"), show_limit (filter->has_min, filter->min));
  editor->max = add_entry (group, _ ("Largest amount"), show_limit (filter->has_max, filter->max));
}
