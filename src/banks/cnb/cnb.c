#include "banks/cnb/cnb.h"

#include "banks/session.h"
#include "core/figures/rates.h"
#include "core/values/text.h"
#include "net/json.h"
#include "net/url.h"

static const TolarBank cnb = { .name = "ČNB", .origin = "https://api.cnb.cz" };

static GArray *
read_rates (JsonNode *reply, GError **error)
{
  JsonArray *nodes = tolar_json_require_array (reply, "rates", error);
  g_autoptr (GArray) rates = g_array_new (FALSE, FALSE, sizeof (TolarRate));

  for (guint i = 0; nodes && i < json_array_get_length (nodes); i++) {
    JsonNode *node = json_array_get_element (nodes, i);
    const char *currency = tolar_text_or (tolar_json_get_text (node, "currencyCode"), "");
    TolarRate rate = { .day = tolar_date_from_iso (tolar_json_get_text (node, "validFor")) };

    if (!rate.day || !tolar_currency_is_valid (currency) ||
        !tolar_rate_parse (tolar_json_get_text (node, "amount"), tolar_json_get_text (node, "rate"),
                           &rate.crowns)) {
      tolar_json_fail ("rates", error);
      return NULL;
    }
    g_strlcpy (rate.currency, currency, sizeof rate.currency);
    g_array_append_val (rates, rate);
  }
  return nodes ? g_steal_pointer (&rates) : NULL;
}

GArray *
tolar_cnb_fetch_year (const TolarRateSource *source, int year, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (TolarConnection) connection = tolar_connection_new ("", "", "");
  g_autoptr (TolarSession) session = tolar_session_new (&cnb, connection, NULL, cancellable);
  const char *origin = tolar_text_or (source->origin, cnb.origin);
  g_autofree char *url = g_strdup_printf ("%s%scnbapi/exrates/daily-year?year=%d&lang=EN", origin,
                                          g_str_has_suffix (origin, "/") ? "" : "/", year);
  g_auto (TolarReply) reply = { 0 };

  session->http =
      tolar_url_check_origin (origin, error) ? tolar_http_new (NULL, source->ca_file, error) : NULL;
  if (session->http == NULL ||
      !tolar_session_send (session, &(TolarRequest){ "GET", url }, &reply, NULL, error) ||
      !(tolar_status_is_success (reply.status) ||
        tolar_session_fail_status (session, reply.status, error)))
    return NULL;

  g_autoptr (JsonNode) body = tolar_json_parse (reply.body, error);
  return body ? read_rates (body, error) : NULL;
}
