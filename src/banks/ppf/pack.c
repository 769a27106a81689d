/* An order's body, from the wire profile, and its signature. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/ppf/ppf-private.h"
#include "core/values/account-number.h"
#include "security/signature.h"

static GHashTable *
build_values (const TolarAccount *account, const TolarOrder *order)
{
  GHashTable *values = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  TolarAccountNumber own, other;
  gboolean has_own = tolar_account_number_read (tolar_account_get_number (account), &own);
  g_autofree char *to = tolar_account_number_read (order->to, &other)
                            ? tolar_account_number_to_string (&other)
                            : NULL;
  const struct {
    const char *name;
    char *value;
  } pairs[] = {
    { "$reference", g_strdup (order->reference) },
    { "$date", g_strdup (tolar_date_to_iso (order->date).text) },
    { "$own_account", has_own
                          ? g_strdup_printf ("%06u %010" G_GUINT64_FORMAT, own.prefix, own.number)
                          : g_strdup (account->iban) },
    { "$own_iban", g_strdup (account->iban) },
    { "$account", g_strdup (order->to) },
    /* The manual shows no payee with a prefix; its replies write one as 16 digits. */
    { "$account_number",
      to == NULL     ? NULL
      : other.prefix ? g_strdup_printf ("%06u%010" G_GUINT64_FORMAT, other.prefix, other.number)
                     : g_strdup_printf ("%" G_GUINT64_FORMAT, other.number) },
    { "$bank_code", to ? g_strdup_printf ("%04u", other.bank_code) : NULL },
    { "$name", g_strdup (order->name) },
    { "$address", g_strdup (order->address) },
    { "$bic", g_strdup (order->bic) },
    { "$amount", tolar_money_to_string (order->amount) },
    { "$currency", g_strdup (order->amount.currency) },
    { "$vs", g_strdup (order->symbols.vs) },
    { "$ks", g_strdup (order->symbols.ks) },
    { "$ss", g_strdup (order->symbols.ss) },
    { "$symbols", tolar_symbols_to_reference (&order->symbols) },
    { "$message", g_strdup (order->message) },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    g_hash_table_insert (values, (gpointer) pairs[i].name, pairs[i].value);
  return values;
}

static gboolean
fill_object (JsonObject *object, GHashTable *values, gboolean is_guess, GError **error)
{
  g_autoptr (GList) names = json_object_get_members (object);

  for (GList *name = names; name; name = name->next) {
    JsonNode *member = json_object_get_member (object, name->data);
    const char *text = tolar_json_get_text (member, "");
    gpointer value;

    if (is_guess && (g_ascii_strcasecmp (name->data, "amountInCZK") == 0 ||
                     g_ascii_strcasecmp (name->data, "accountBankCode") == 0))
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("An unconfirmed body may not hold “%s”: the bank could take it for a "
                            "domestic transfer."),
                         (char *) name->data);
    if (JSON_NODE_HOLDS_OBJECT (member) &&
        !fill_object (json_node_get_object (member), values, is_guess, error))
      return FALSE;
    if (text == NULL || *text != '$')
      continue;
    if (!g_hash_table_lookup_extended (values, text, NULL, &value))
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no value “%s”."), text);
    if (tolar_text_is_empty (value))
      json_object_remove_member (object, name->data);
    else
      json_node_set_string (member, value);
  }
  return TRUE;
}

static char *
build_body (const char *pattern, const TolarAccount *account, const TolarOrder *order,
            gboolean is_guess, GError **error)
{
  g_autoptr (JsonNode) body = json_from_string (pattern, NULL);
  g_autoptr (GHashTable) values = build_values (account, order);

  if (body == NULL || !JSON_NODE_HOLDS_OBJECT (body))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The body is not a JSON object."));
  /* Without it, nothing would keep the bank from paying a second request. */
  if (!strstr (pattern, "\"$reference\""))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The body must hold “$reference”."));
  return fill_object (json_node_get_object (body), values, is_guess, error)
             ? json_to_string (body, FALSE)
             : NULL;
}

static char *
sign (TolarSession *session, TolarIdentity *signer, const char *body, GError **error)
{
  g_autofree char *encoding = tolar_ppf_profile_dup (session, "signature", "encoding");

  if (!g_str_equal (encoding, "der") && !g_str_equal (encoding, "smime"))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The wire profile’s signature encoding must be “smime” or “der”."));

  g_autoptr (GBytes) signature = tolar_sign_detached (signer, body, error);
  if (signature == NULL)
    return NULL;
  if (g_str_equal (encoding, "der"))
    return g_base64_encode (g_bytes_get_data (signature, NULL), g_bytes_get_size (signature));

  g_autofree char *message = tolar_smime_wrap (body, signature);
  return g_base64_encode ((const guchar *) message, strlen (message));
}

gboolean
tolar_ppf_pack_order (TolarSession *session, const TolarAccount *account, const TolarOrder *order,
                      TolarIdentity *signer, TolarParcel *out_parcel, GError **error)
{
  if (!tolar_ppf_load_profile (session, error))
    return FALSE;

  g_autofree char *group = g_strconcat ("order.", tolar_order_kind_get_id (order->kind), NULL);
  g_autofree char *confirmed = tolar_ppf_profile_dup (session, group, "confirmed");
  g_autofree char *path = tolar_ppf_profile_dup (session, group, "path");
  g_autofree char *pattern = tolar_ppf_profile_dup (session, group, "body");

  out_parcel->is_unconfirmed = !g_str_equal (confirmed, "true");
  out_parcel->url = tolar_ppf_build_url (session, path);
  out_parcel->body = build_body (pattern, account, order, out_parcel->is_unconfirmed, error);
  if (out_parcel->body == NULL) {
    g_prefix_error (error, _ ("In the wire profile, [%s]: "), group);
    return FALSE;
  }
  if (signer != NULL)
    out_parcel->signature = sign (session, signer, out_parcel->body, error);
  return signer == NULL || out_parcel->signature != NULL;
}
