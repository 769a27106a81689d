#include "services/connections/health.h"

#include <glib/gi18n.h>

#include "core/values/calendar.h"
#include "services/connections/credentials.h"

#define DAY G_GINT64_CONSTANT (86400)
#define CONSENT_WARNING (14 * DAY)
#define CERTIFICATE_WARNING (31 * DAY)

static gboolean
has_problem (const TolarConnection *connection, TolarError code)
{
  return connection->problem && connection->problem_code == code;
}

gboolean
tolar_connection_needs_login (const TolarConnection *connection)
{
  return tolar_connection_can (connection, TOLAR_CAN_LOG_IN) &&
         (connection->logged_in_at == 0 || has_problem (connection, TOLAR_ERROR_LOGIN_NEEDED));
}

gboolean
tolar_connection_is_unlocked (const TolarConnection *connection)
{
  return !tolar_connection_can (connection, TOLAR_CAN_LOG_IN) ||
         tolar_clock_now () < connection->unlocked_until;
}

gint64
tolar_connection_get_consent_end (const TolarConnection *connection)
{
  return connection->logged_in_at
             ? connection->logged_in_at + tolar_bank_find (connection->bank)->consent_days * DAY
             : 0;
}

gint64
tolar_connection_get_signer_expiry (const TolarConnection *connection)
{
  return g_ascii_strtoll (
      tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_SIGNER_EXPIRY), "0"), NULL, 10);
}

const char *
tolar_connection_get_signer_name (const TolarConnection *connection)
{
  return tolar_connection_get (connection, TOLAR_KEY_SIGNER_NAME);
}

const char *
tolar_connection_get_state_id (const TolarConnection *connection)
{
  if (tolar_connection_needs_login (connection))
    return "login-needed";
  if (has_problem (connection, TOLAR_ERROR_TEMPORARY))
    return "later";
  return connection->problem ? "failed" : "ok";
}

/* The day of @time, if that is less than @notice away. */
static char *
dup_day_if_near (gint64 time, gint64 notice)
{
  return time != 0 && time - tolar_clock_now () <= notice
             ? tolar_date_display (tolar_date_from_time (time))
             : NULL;
}

char *
tolar_connection_dup_consent_warning (const TolarConnection *connection)
{
  g_autofree char *day =
      dup_day_if_near (tolar_connection_get_consent_end (connection), CONSENT_WARNING);

  return day && !tolar_connection_needs_login (connection)
             ? g_strdup_printf (
                   _ ("The consent for “%s” lasts until %s. Log in again to renew it."),
                   connection->name, day)
             : NULL;
}

static char *
dup_renewal_warning (const TolarConnection *connection, const char *day)
{
  const char *advice = tolar_bank_find (connection->bank)->certificate_advice;
  g_autofree char *warning = g_strdup_printf (
      _ ("The certificate of “%s” expires on %s. Swap in a renewed one."), connection->name, day);

  return g_strjoin (" ", warning, advice ? _ (advice) : NULL, NULL);
}

char *
tolar_connection_dup_certificate_warning (const TolarConnection *connection)
{
  g_autofree char *client =
      dup_day_if_near (connection->certificate_expires_at, CERTIFICATE_WARNING);
  g_autofree char *signer =
      dup_day_if_near (tolar_connection_get_signer_expiry (connection), CERTIFICATE_WARNING);

  if (client != NULL)
    return dup_renewal_warning (connection, client);
  return signer ? g_strdup_printf (
                      _ ("The signing certificate of “%s” expires on %s. Swap in a renewed one."),
                      connection->name, signer)
                : NULL;
}
