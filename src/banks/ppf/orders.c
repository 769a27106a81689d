/* Sending an order, and reading what became of it. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/ppf/ppf-private.h"
#include "net/url.h"

typedef struct {
  const char *code;
  TolarOrderState state;
  const char *label;
} Status;

static const Status statuses[] = {
  { "ACCEPTED", TOLAR_ORDER_DONE, N_ ("Paid") },
  { "ACCOK", TOLAR_ORDER_DONE, N_ ("Paid") },
  { "DISPATCH", TOLAR_ORDER_DONE, N_ ("Completed") },
  { "AUTHOK", TOLAR_ORDER_ACCEPTED, N_ ("Authorised by the bank") },
  { "CANCREQ", TOLAR_ORDER_ACCEPTED, N_ ("Its cancellation was requested") },
  { "PASSED", TOLAR_ORDER_ACCEPTED, N_ ("Handed to the bank") },
  { "REQAUTH", TOLAR_ORDER_ACCEPTED, N_ ("Needs manual authorisation") },
  { "VERIF", TOLAR_ORDER_ACCEPTED, N_ ("Verified by the bank") },
  { "WAITAUTH", TOLAR_ORDER_ACCEPTED, N_ ("Waiting for the bank’s approval") },
  { "WAITDONE", TOLAR_ORDER_ACCEPTED, N_ ("Being processed") },
  { "WAITEFFECT", TOLAR_ORDER_ACCEPTED, N_ ("Waiting for the day it takes effect") },
  { "WAITFUNDS", TOLAR_ORDER_ACCEPTED, N_ ("Waiting for money in the account") },
  { "WAITMATUR", TOLAR_ORDER_ACCEPTED, N_ ("Waiting for its due date") },
  { "BANKCANC", TOLAR_ORDER_CANCELLED, N_ ("Cancelled by the bank") },
  { "CANCELLED", TOLAR_ORDER_CANCELLED, N_ ("Cancelled at your request") },
  { "ERROR", TOLAR_ORDER_REJECTED, N_ ("Rejected for a formal error") },
  { "REJECT", TOLAR_ORDER_REJECTED, N_ ("Rejected for a formal error") },
  { "FAILED", TOLAR_ORDER_REJECTED, N_ ("Rejected for a wrong identification") },
  { "INSUFF", TOLAR_ORDER_REJECTED, N_ ("Rejected for lack of money") },
  { "REJECTED", TOLAR_ORDER_REJECTED, N_ ("Rejected by the bank") },
};

/* The first entry that is part of the bank's name for a field wins. */
static const struct {
  const char *part;
  TolarOrderField field;
} fields[] = {
  { "date", TOLAR_ORDER_FIELD_DATE },       { "currency", TOLAR_ORDER_FIELD_CURRENCY },
  { "amount", TOLAR_ORDER_FIELD_AMOUNT },   { "variable", TOLAR_ORDER_FIELD_VS },
  { "constant", TOLAR_ORDER_FIELD_KS },     { "specific", TOLAR_ORDER_FIELD_SS },
  { "message", TOLAR_ORDER_FIELD_MESSAGE }, { "debtor", TOLAR_ORDER_FIELD_NONE },
  { "bic", TOLAR_ORDER_FIELD_BIC },         { "name", TOLAR_ORDER_FIELD_NAME },
  { "street", TOLAR_ORDER_FIELD_STREET },   { "postcode", TOLAR_ORDER_FIELD_POSTCODE },
  { "town", TOLAR_ORDER_FIELD_TOWN },       { "country", TOLAR_ORDER_FIELD_COUNTRY },
  { "address", TOLAR_ORDER_FIELD_ADDRESS }, { "account", TOLAR_ORDER_FIELD_TO },
  { "iban", TOLAR_ORDER_FIELD_TO },         { "creditor", TOLAR_ORDER_FIELD_TO },
  { "payer", TOLAR_ORDER_FIELD_TO },
};

/* A status reads "CODE. Text". */
static const Status *
find_status (const char *text)
{
  g_autofree char *code = g_strndup (text, strcspn (text, ". "));

  for (gsize i = 0; i < G_N_ELEMENTS (statuses); i++)
    if (g_str_equal (code, statuses[i].code))
      return &statuses[i];
  return NULL;
}

const char *
tolar_ppf_describe_status (const char *status)
{
  const Status *known = find_status (status);

  return known ? _ (known->label) : NULL;
}

static void
take_status (TolarAnswer *out_answer, const char *text)
{
  const Status *known = text ? find_status (text) : NULL;

  tolar_text_set (&out_answer->status, text);
  out_answer->state = known ? known->state : TOLAR_ORDER_ACCEPTED;
}

static TolarOrderField
find_field (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    if (strstr (lower, fields[i].part))
      return fields[i].field;
  return TOLAR_ORDER_FIELD_NONE;
}

/* DT01 means "duplicate" on the reference, and "bad date" on the date. */
static gboolean
says_duplicate (JsonNode *body)
{
  JsonArray *errors = tolar_json_get_array (body, "validationErrors");

  for (guint i = 0; errors && i < json_array_get_length (errors); i++) {
    JsonNode *node = json_array_get_element (errors, i);

    if (g_strcmp0 (tolar_json_get_text (node, "field"), "transactionReference") == 0 &&
        (g_strcmp0 (tolar_json_get_text (node, "code"), "DT01") == 0 ||
         strstr (tolar_text_or (tolar_json_get_text (node, "message"), ""), "must be unique")))
      return TRUE;
  }
  return FALSE;
}

/* The bank's reasons, or NULL. */
static char *
dup_reasons (TolarSession *session, JsonNode *body)
{
  JsonArray *errors = tolar_json_get_array (body, "validationErrors");
  g_autoptr (GString) reasons = g_string_new (tolar_json_get_text (body, "message"));

  for (guint i = 0; errors && i < json_array_get_length (errors); i++) {
    JsonNode *node = json_array_get_element (errors, i);

    g_string_append_printf (reasons, " %s (%s %s)",
                            tolar_text_or (tolar_json_get_text (node, "message"), ""),
                            tolar_text_or (tolar_json_get_text (node, "field"), ""),
                            tolar_text_or (tolar_json_get_text (node, "code"), ""));
  }
  return tolar_session_quote (session,
                              tolar_text_or (reasons->str, tolar_json_get_text (body, "error")));
}

static void
explain_refusal (TolarSession *session, JsonNode *body, TolarAnswer *out_answer, GError **error)
{
  JsonArray *errors = tolar_json_get_array (body, "validationErrors");
  g_autofree char *reasons = dup_reasons (session, body);

  for (guint i = 0; errors && i < json_array_get_length (errors); i++)
    if (out_answer->field == TOLAR_ORDER_FIELD_NONE)
      out_answer->field = find_field (
          tolar_text_or (tolar_json_get_text (json_array_get_element (errors, i), "field"), ""));
  g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_REFUSED, _ ("The bank rejected the order: %s"),
               tolar_text_or (reasons, "?"));
}

static void
explain_failure (TolarSession *session, guint status, JsonNode *body, GError **error)
{
  g_autofree char *reasons = dup_reasons (session, body);

  if (tolar_status_is_success (status))
    tolar_json_fail ("paymentId", error);
  else
    tolar_session_fail_status (session, status, error);
  if (reasons != NULL)
    tolar_error_add_detail (error, _ ("The bank said: %s"), reasons);
}

/* For a reply that has no paymentId. The manual names no HTTP status, so its body comes first. */
static TolarDelivery
judge_failure (guint status, JsonNode *body)
{
  JsonArray *errors = tolar_json_get_array (body, "validationErrors");
  gboolean has_error = !tolar_text_is_empty (tolar_json_get_text (body, "error"));

  if (has_error && errors && json_array_get_length (errors) > 0)
    return TOLAR_DELIVERY_REFUSED;
  if (status == 401 || status == 403 || status == 404 || status == 405 || status == 429)
    return TOLAR_DELIVERY_FAILED;
  /* The exceptions may come from a gateway that has passed the order on. */
  if (has_error && status >= 400 && status < 500 && status != 408 && status != 409 && status != 421)
    return TOLAR_DELIVERY_REFUSED;
  return TOLAR_DELIVERY_UNKNOWN;
}

static TolarDelivery
read_reply (TolarSession *session, guint status, JsonNode *body, TolarAnswer *out_answer,
            GError **error)
{
  g_autofree char *id = tolar_ppf_dup_text (body, "paymentId");
  g_autofree char *order_status = tolar_ppf_dup_text (body, "status");

  if (says_duplicate (body))
    return TOLAR_DELIVERY_DUPLICATE;
  if (id != NULL && tolar_status_is_success (status)) {
    g_autofree char *remark = dup_reasons (session, body);

    tolar_text_set (&out_answer->bank_id, id);
    tolar_text_set (&out_answer->remark, remark);
    take_status (out_answer, order_status);
    return TOLAR_DELIVERY_TAKEN;
  }

  /* An id beside a failure may mean that the bank has the order after all. */
  TolarDelivery delivery = id ? TOLAR_DELIVERY_UNKNOWN : judge_failure (status, body);
  if (delivery == TOLAR_DELIVERY_REFUSED ||
      (delivery == TOLAR_DELIVERY_FAILED && status != 429 && tolar_json_get_text (body, "error")))
    explain_refusal (session, body, out_answer, error);
  else
    explain_failure (session, status, body, error);
  return delivery;
}

TolarDelivery
tolar_ppf_send_order (TolarSession *session, const TolarParcel *parcel, TolarAnswer *out_answer,
                      GError **error)
{
  g_auto (TolarReply) reply = { 0 };

  if (!tolar_ppf_send (session, parcel->url, parcel, &reply, error))
    return reply.was_sent ? TOLAR_DELIVERY_UNKNOWN : TOLAR_DELIVERY_FAILED;

  g_autoptr (JsonNode) body = tolar_json_parse (reply.body, NULL);
  return read_reply (session, reply.status, body, out_answer, error);
}

gboolean
tolar_ppf_refresh_order (TolarSession *session, const char *bank_id, TolarAnswer *out_answer,
                         GError **error)
{
  g_autofree char *segment = tolar_url_escape_segment (bank_id);
  g_autofree char *path = g_strconcat ("/payments/", segment, "/status", NULL);
  g_autofree char *url = tolar_ppf_build_url (session, path);
  g_autoptr (JsonNode) reply = tolar_ppf_get (session, url, error);
  g_autofree char *status = tolar_ppf_dup_text (reply, "status");

  if (status != NULL)
    take_status (out_answer, status);
  return reply && (status || tolar_json_fail ("status", error));
}
