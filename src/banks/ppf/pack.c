/* An order's body, from the wire profile, and its signature. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/ppf/ppf-private.h"
#include "core/values/account-number.h"
#include "security/signature.h"

static void
put (GHashTable *values, const char *name, const char *value)
{
  g_hash_table_insert (values, (gpointer) name, g_strdup (value));
}

static void
take (GHashTable *values, const char *name, char *value)
{
  g_hash_table_insert (values, (gpointer) name, value);
}

static char *
dup_padded (const TolarAccountNumber *number, const char *separator)
{
  return g_strdup_printf ("%06u%s%010" G_GUINT64_FORMAT, number->prefix, separator, number->number);
}

/* The manual shows only a payee without a prefix. How one is written with it is a guess. */
static void
add_domestic_payee (GHashTable *values, const char *account)
{
  TolarAccountNumber number = { 0 };
  gboolean is_domestic = tolar_account_number_read (account, &number);
  g_autofree char *bare =
      is_domestic ? g_strdup_printf ("%" G_GUINT64_FORMAT, number.number) : NULL;

  take (values, "$bank_code", is_domestic ? g_strdup_printf ("%04u", number.bank_code) : NULL);
  if (is_domestic && number.prefix != 0) {
    take (values, "$account_number", dup_padded (&number, ""));
    take (values, "$account_number_spaced", dup_padded (&number, " "));
    take (values, "$account_number_dashed", g_strdup_printf ("%u-%s", number.prefix, bare));
  } else {
    put (values, "$account_number", bare);
    put (values, "$account_number_spaced", bare);
    put (values, "$account_number_dashed", bare);
  }
}

static void
add_address (GHashTable *values, const TolarOrder *order)
{
  static const TolarOrder nowhere = { 0 };
  const TolarOrder *whole = tolar_order_has_address (order) ? order : &nowhere;

  put (values, "$address", order->address);
  put (values, "$address_line", whole->address);
  put (values, "$street", whole->street);
  put (values, "$postcode", whole->postcode);
  put (values, "$town", whole->town);
  put (values, "$country", whole->country);
}

static GHashTable *
build_values (const TolarAccount *account, const TolarOrder *order)
{
  GHashTable *values = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  TolarAccountNumber own;
  gboolean has_own = tolar_account_number_read (tolar_account_get_number (account), &own);

  put (values, "$reference", order->reference);
  put (values, "$date", tolar_date_to_iso (order->date).text);
  take (values, "$own_account", has_own ? dup_padded (&own, " ") : g_strdup (account->iban));
  put (values, "$own_iban", account->iban);
  put (values, "$account", order->to);
  add_domestic_payee (values, order->to);
  put (values, "$name", order->name);
  add_address (values, order);
  put (values, "$bic", order->bic);
  take (values, "$amount", tolar_money_to_string (order->amount));
  put (values, "$currency", order->amount.currency);
  put (values, "$vs", order->symbols.vs);
  put (values, "$ks", order->symbols.ks);
  put (values, "$ss", order->symbols.ss);
  take (values, "$symbols", tolar_symbols_to_reference (&order->symbols));
  put (values, "$message", order->message);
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
  if (!tolar_ppf_check_currency (order->amount.currency, error) ||
      !tolar_ppf_load_profile (session, error))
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
