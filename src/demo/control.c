#include "demo/control.h"

#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"
#include "demo/server.h"

static void
change_settings (JsonNode *command)
{
  const struct {
    const char *name;
    int *value;
  } settings[] = {
    { "page_size", &demo_settings.page_size },
    { "unlock_seconds", &demo_settings.unlock_seconds },
    { "standing_orders", &demo_settings.standing_orders },
    { "latency", &demo_settings.latency },
    { "fio_pause", &demo_settings.fio_pause },
    { "fio_limit", &demo_settings.fio_limit },
    { "fio_unlocked", &demo_settings.fio_unlocked },
    { "fio_outage", &demo_settings.fio_outage },
    { "fio_warns", &demo_settings.fio_warns },
    { "fio_millis_per_day", &demo_settings.fio_millis_per_day },
    { "ppf_refusal_status", &demo_settings.ppf_refusal_status },
    { "ppf_ignores_paging", &demo_settings.ppf_ignores_paging },
    { "ppf_prefix_form", &demo_settings.ppf_prefix_form },
    { "kb_refuses_certificate", &demo_settings.kb_refuses_certificate },
    { "kb_lacks_details", &demo_settings.kb_lacks_details },
    { "kb_hides_currency", &demo_settings.kb_hides_currency },
    { "kb_login_has_popup", &demo_settings.kb_login_has_popup },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    *settings[i].value = (int) demo_number (command, settings[i].name, *settings[i].value);
}

static DemoAccountId
get_account (JsonNode *command)
{
  return (guint64) demo_number (command, "account", 0) % DEMO_N_ACCOUNTS;
}

static TolarDate
get_date (JsonNode *command)
{
  return tolar_date_today () - (int) demo_number (command, "days_ago", 0);
}

static int
book (JsonNode *command, TolarDate date)
{
  return demo_book (get_account (command),
                    (DemoEntry){ .date = date,
                                 .minor = demo_number (command, "minor", 0),
                                 .is_pending = demo_number (command, "pending", FALSE) != 0,
                                 .name = g_intern_string (demo_text (command, "name")),
                                 .account = g_intern_string (demo_text (command, "party")),
                                 .vs = g_intern_string (demo_text (command, "vs")),
                                 .ks = g_intern_string (demo_text (command, "ks")),
                                 .ss = g_intern_string (demo_text (command, "ss")),
                                 .message = g_intern_string (demo_text (command, "message")) });
}

/* Spreads them over the days from days_ago to today. Returns the last id. */
static int
book_many (JsonNode *command)
{
  gint64 count = demo_number (command, "count", 1), days = demo_number (command, "days_ago", 0) + 1;
  int id = 0;

  for (gint64 i = 0; i < count; i++)
    id = book (command, get_date (command) + (int) (i * days / count));
  return id;
}

static void
list_entries (GString *json, const DemoAccount *account)
{
  demo_append (json, "[");
  for (guint i = 0; i < account->entries->len; i++) {
    const DemoEntry *entry = &g_array_index (account->entries, DemoEntry, i);

    demo_append (json, "%,['%D','%m']", entry->date, entry->minor);
  }
  demo_append (json, "]");
}

static void
list_orders (GString *json)
{
  demo_append (json, "[");
  demo_ppf_list_orders (json);
  demo_fio_list_orders (json);
  demo_append (json, "]");
}

static void
approve (GString *json, JsonNode *command)
{
  int id = demo_fio_approve (demo_text (command, "reference"), get_date (command),
                             demo_number (command, "comment", TRUE) != 0);

  if (id != 0)
    demo_append (json, "%d", id);
  else
    demo_append (json, "{'error':'no such order is waiting'}");
}

char *
demo_control (const char *line)
{
  g_autoptr (JsonNode) command = json_from_string (line, NULL);
  const char *verb = tolar_text_or (demo_text (command, "do"), "");
  GString *answer = g_string_new (NULL);

  if (g_str_equal (verb, "advance"))
    tolar_clock_advance (demo_number (command, "seconds", 0));
  else if (g_str_equal (verb, "set"))
    change_settings (command);
  else if (g_str_equal (verb, "fault"))
    demo_add_fault (command);
  else if (g_str_equal (verb, "mend"))
    demo_clear_faults ();
  else if (g_str_equal (verb, "withdraw"))
    demo_kb_withdraw_consents ();
  else if (g_str_equal (verb, "book"))
    demo_append (answer, "%d", book_many (command));
  else if (g_str_equal (verb, "unbook"))
    demo_unbook ((int) demo_number (command, "id", 0));
  else if (g_str_equal (verb, "status"))
    demo_ppf_set_status (demo_text (command, "reference"), demo_text (command, "status"));
  else if (g_str_equal (verb, "entries"))
    list_entries (answer, demo_account (get_account (command)));
  else if (g_str_equal (verb, "orders"))
    list_orders (answer);
  else if (g_str_equal (verb, "approve"))
    approve (answer, command);
  else if (g_str_equal (verb, "requests"))
    demo_take_requests (answer);
  else
    demo_append (answer, "{'error':'unknown command'}");
  return g_string_free (answer->len ? answer : g_string_append (answer, "null"), FALSE);
}
