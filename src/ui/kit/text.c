#include "ui/kit/text.h"

static GPtrArray *pool;

static gboolean
drain (gpointer data)
{
  g_clear_pointer (&pool, g_ptr_array_unref);
  return G_SOURCE_REMOVE;
}

const char *
ui_temp (char *text)
{
  if (pool == NULL) {
    pool = g_ptr_array_new_with_free_func (g_free);
    g_idle_add_full (G_PRIORITY_LOW, drain, NULL, NULL);
  }
  g_ptr_array_add (pool, text);
  return text;
}

const char *
ui_money (TolarMoney money)
{
  return tolar_money_is_set (money) ? ui_temp (tolar_money_display (money)) : NULL;
}

const char *
ui_signed (TolarMoney money)
{
  return tolar_money_is_set (money) ? ui_temp (tolar_money_display_signed (money)) : NULL;
}

const char *
ui_date (TolarDate date)
{
  return date ? ui_temp (tolar_date_display (date)) : NULL;
}

const char *
ui_time (gint64 time)
{
  return time ? ui_temp (tolar_time_display (time)) : NULL;
}

const char *
ui_date_as (TolarDate date, const char *format)
{
  g_autoptr (GDateTime) noon = g_date_time_new_from_unix_utc (tolar_date_to_noon (date));

  return ui_temp (g_date_time_format (noon, format));
}

const char *
ui_account_name (const TolarAccount *account)
{
  return account ? ui_join (tolar_account_get_title (account), account->currency) : NULL;
}

const char *
ui_summary (const char *message)
{
  return message ? ui_temp (g_strndup (message, strcspn (message, "\n"))) : NULL;
}

const char *
ui_join_texts (const char *const *texts, gsize count)
{
  GString *joined = g_string_new (NULL);

  for (gsize i = 0; i < count; i++)
    if (!tolar_text_is_empty (texts[i]))
      g_string_append_printf (joined, "%s%s", joined->len ? " · " : "", texts[i]);
  return ui_temp (g_string_free (joined, FALSE));
}
