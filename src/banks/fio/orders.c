/* Orders in Fio's XML. The bank pays none until the user approves it in internet banking. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/fio/fio-private.h"
#include "core/values/account-number.h"
#include "core/values/text.h"

#define LINE_LENGTH 35
#define MESSAGE_LINES 3

static void
add (GString *xml, const char *name, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (tolar_text_or (text, ""), -1);

  if (*escaped)
    g_string_append_printf (xml, "<%s>%s</%s>", name, escaped, name);
}

static void
add_symbols (GString *xml, const TolarOrder *order)
{
  add (xml, "ks", order->symbols.ks);
  add (xml, "vs", order->symbols.vs);
  add (xml, "ss", order->symbols.ss);
}

static gboolean
add_domestic (GString *xml, const TolarOrder *order, GError **error)
{
  g_autofree char *payee = tolar_account_number_normalize (order->to);
  g_auto (GStrv) parts = g_strsplit (payee, "/", 2);

  if (strlen (order->symbols.ks) > 4)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is longer than the bank allows (%d)."),
                       order->symbols.ks, 4);
  add (xml, "accountTo", parts[0]);
  add (xml, "bankCode", parts[1]);
  add_symbols (xml, order);
  add (xml, "date", tolar_date_to_iso (order->date).text);
  add (xml, "messageForRecipient", order->message);
  add (xml, "comment", order->reference);
  add (xml, "paymentType", "431001");
  return TRUE;
}

/* NULL where the order has no address that may be sent. */
static const char *
get_street (const TolarOrder *order)
{
  return tolar_order_has_address (order) ? tolar_text_or (order->street, order->address) : NULL;
}

static void
add_address (GString *xml, const TolarOrder *order)
{
  if (!tolar_order_has_address (order))
    return;

  /* There is no field for the postcode. */
  g_autofree char *city = g_strjoin (" ", tolar_text_or (order->postcode, ""), order->town, NULL);
  add (xml, "benefStreet", get_street (order));
  add (xml, "benefCity", strlen (g_strstrip (city)) <= LINE_LENGTH ? city : order->town);
  add (xml, "benefCountry", order->country);
}

/* The texts of an order abroad are ASCII, so bytes are characters. */
static gboolean
add_euro (GString *xml, const TolarOrder *order, GError **error)
{
  const char *message = tolar_text_or (order->message, "");
  g_autofree char *bic =
      order->bic ? g_strconcat (order->bic, strlen (order->bic) == 8 ? "XXX" : "", NULL) : NULL;
  const struct {
    const char *text;
    int limit;
  } limits[] = { { order->name, LINE_LENGTH },
                 { get_street (order), LINE_LENGTH },
                 { message, LINE_LENGTH * MESSAGE_LINES },
                 { order->symbols.ks, 4 } };

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    if (limits[i].text && (int) strlen (limits[i].text) > limits[i].limit)
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("“%s” is longer than the bank allows (%d)."), limits[i].text,
                         limits[i].limit);

  add (xml, "accountTo", order->to);
  add_symbols (xml, order);
  add (xml, "bic", bic);
  add (xml, "date", tolar_date_to_iso (order->date).text);
  add (xml, "comment", order->reference);
  add (xml, "benefName", order->name);
  add_address (xml, order);
  for (int line = 1; *message; line++, message += strnlen (message, LINE_LENGTH)) {
    g_autofree char *name = g_strdup_printf ("remittanceInfo%d", line),
                    *text = g_strndup (message, LINE_LENGTH);

    add (xml, name, text);
  }
  add (xml, "paymentType", "431008");
  return TRUE;
}

gboolean
tolar_fio_pack_order (TolarSession *session, const TolarAccount *account, const TolarOrder *order,
                      TolarIdentity *signer, TolarParcel *out_parcel, GError **error)
{
  gboolean is_euro = order->kind == TOLAR_ORDER_SEPA;
  const char *element = is_euro ? "T2Transaction" : "DomesticTransaction",
             *own = tolar_account_get_number (account);
  g_autofree char *payer = g_strndup (own, strcspn (own, "/"));
  g_autofree char *amount = tolar_money_to_string (order->amount);
  g_autoptr (GString) xml =
      g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Import "
                    "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" "
                    "xsi:noNamespaceSchemaLocation=\"http://www.fio.cz/schema/importIB.xsd\">");

  g_string_append_printf (xml, "<Orders><%s>", element);
  add (xml, "accountFrom", payer);
  add (xml, "currency", order->amount.currency);
  add (xml, "amount", amount);
  if (!(is_euro ? add_euro : add_domestic) (xml, order, error))
    return FALSE;
  g_string_append_printf (xml, "</%s></Orders></Import>", element);

  out_parcel->url = tolar_fio_build_url (session, "import/");
  out_parcel->body = g_string_free (g_steal_pointer (&xml), FALSE);
  return TRUE;
}

static TolarDelivery
take_acceptance (TolarSession *session, const TolarFioAnswer *answer, TolarAnswer *out_answer)
{
  g_autofree char *remark = tolar_session_quote (session, answer->messages);

  tolar_text_set (&out_answer->bank_id, answer->batch);
  tolar_text_set (&out_answer->status, answer->status);
  tolar_text_set (&out_answer->remark, remark);
  out_answer->state = TOLAR_ORDER_ACCEPTED;
  return TOLAR_DELIVERY_TAKEN;
}

static TolarDelivery
explain_refusal (TolarSession *session, const TolarFioAnswer *answer, GError **error)
{
  g_autofree char *words =
      g_strjoin (" ", tolar_text_or (answer->code, ""), answer->messages, NULL);
  g_autofree char *quote = tolar_session_quote (session, words);

  g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_REFUSED, _ ("The bank rejected the order: %s"),
               tolar_text_or (quote, "?"));
  return TOLAR_DELIVERY_REFUSED;
}

static TolarDelivery
read_reply (TolarSession *session, const TolarReply *reply, TolarAnswer *out_answer, GError **error)
{
  g_auto (TolarFioAnswer) answer = tolar_fio_answer_read (reply->body);
  guint status = reply->status;
  const char *verdict = tolar_status_is_success (status) ? tolar_text_or (answer.status, "") : "";
  gboolean took_nothing = g_str_equal (verdict, "error") || g_str_equal (verdict, "fatal");

  if (tolar_fio_describe_status (verdict))
    return take_acceptance (session, &answer, out_answer);
  if (took_nothing && !tolar_fio_answer_is_outage (&answer))
    return explain_refusal (session, &answer, error);

  tolar_fio_fail (session, status, &answer, error);
  /* 500 stands for a bad token or an outage, but may be a fault after the order was taken. */
  if (took_nothing || (status >= 400 && status < 500 && status != 408 && status != 421))
    return TOLAR_DELIVERY_FAILED;
  return TOLAR_DELIVERY_UNKNOWN;
}

TolarDelivery
tolar_fio_send_order (TolarSession *session, const TolarParcel *parcel, TolarAnswer *out_answer,
                      GError **error)
{
  const char *token = tolar_session_require_secret (session, FIO_KEY_TOKEN, error);
  g_auto (TolarReply) reply = { 0 };

  if (token == NULL)
    return TOLAR_DELIVERY_FAILED;

  g_autofree char *boundary = tolar_text_random (32),
                  *type = g_strconcat ("multipart/form-data; boundary=", boundary, NULL);
  g_autoptr (TolarSecret) body =
      g_strdup_printf ("--%s\r\nContent-Disposition: form-data; name=\"token\"\r\n\r\n%s\r\n"
                       "--%s\r\nContent-Disposition: form-data; name=\"type\"\r\n\r\nxml\r\n"
                       "--%s\r\nContent-Disposition: form-data; name=\"file\"; "
                       "filename=\"order.xml\"\r\nContent-Type: text/xml\r\n\r\n%s\r\n--%s--\r\n",
                       boundary, token, boundary, boundary, parcel->body, boundary);
  if (!tolar_fio_send (session,
                       (TolarRequest){ "POST", parcel->url,
                                       (const char *[]){ "Content-Type", type, NULL }, body },
                       &reply, error))
    return reply.was_sent ? TOLAR_DELIVERY_UNKNOWN : TOLAR_DELIVERY_FAILED;
  return read_reply (session, &reply, out_answer, error);
}

const char *
tolar_fio_describe_status (const char *status)
{
  return g_str_equal (status, "ok") || g_str_equal (status, "warning")
             ? _ ("Waiting for your approval in internet banking")
             : NULL;
}
