/* Fio's uploaded orders, which wait until the user approves them. */

#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"

/* One element of an order. A list of them is in the specification's order, and ends with NULL. */
typedef struct {
  const char *name;
  const char *pattern;
  gboolean is_required;
} Element;

/* clang-format off */
#define OPENING \
  { "accountFrom", "\\d{1,16}", TRUE }, \
  { "currency", "[A-Z]{3}", TRUE }, \
  { "amount", "\\d{1,12}\\.\\d\\d", TRUE }
#define SYMBOLS { "ks", "\\d{1,4}" }, { "vs", "\\d{1,10}" }, { "ss", "\\d{1,10}" }
/* clang-format on */
#define DATE "\\d{4}-\\d\\d-\\d\\d"
#define LINE "[ -~]{1,35}"

static const Element domestic[] = {
  OPENING,
  { "accountTo", "(\\d{1,6}-)?\\d{1,10}", TRUE },
  { "bankCode", "\\d{4}", TRUE },
  SYMBOLS,
  { "date", DATE, TRUE },
  { "messageForRecipient", ".{1,140}" },
  { "comment", ".{1,255}" },
  { "paymentReason", "\\d{3}" },
  { "paymentType", "431001|431005|431022" },
  { NULL },
};

static const Element euro[] = {
  OPENING,
  { "accountTo", "[A-Z0-9]{1,34}", TRUE },
  SYMBOLS,
  { "bic", "[A-Z0-9]{11}" },
  { "date", DATE, TRUE },
  { "comment", ".{1,140}" },
  { "benefName", LINE, TRUE },
  { "benefStreet", LINE },
  { "benefCity", LINE },
  { "benefCountry", "[A-Z]{2,3}" },
  { "remittanceInfo1", LINE },
  { "remittanceInfo2", LINE },
  { "remittanceInfo3", LINE },
  { "paymentReason", "\\d{3}" },
  { "paymentType", "431008|431009|431018" },
  { NULL },
};

typedef struct {
  const Element *next; /* the first that may still come; NULL outside an order */
  GHashTable *values;  /* of the order that is being read; interned */
  GArray *entries;     /* DemoEntry */
} Upload;

typedef struct {
  DemoEntry entry;
  gboolean is_approved;
} Order;

static GArray *orders;

static void
refuse (GError **error)
{
  g_set_error_literal (error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "invalid");
}

static const char *
get (const Upload *upload, const char *name)
{
  return g_hash_table_lookup (upload->values, name);
}

/* Passes over optional elements, up to @name or the end. */
static gboolean
skip_to (Upload *upload, const char *name)
{
  while (upload->next->name && !upload->next->is_required &&
         g_strcmp0 (upload->next->name, name) != 0)
    upload->next++;
  return g_strcmp0 (upload->next->name, name) == 0;
}

static const char *
read_party (const Upload *upload)
{
  TolarAccountNumber number;

  if (get (upload, "bankCode") == NULL)
    return get (upload, "accountTo");
  if (!tolar_account_number_from_parts (get (upload, "accountTo"), get (upload, "bankCode"),
                                        &number) ||
      !tolar_account_number_has_valid_checksum (&number))
    return NULL;

  g_autofree char *text = tolar_account_number_to_string (&number);
  return g_intern_string (text);
}

/* The European Payments Council allows no address without a town and a country. */
static gboolean
has_valid_address (const Upload *upload)
{
  if (get (upload, "benefCity") && get (upload, "benefCountry"))
    return TRUE;
  return !get (upload, "benefStreet") && !get (upload, "benefCity") &&
         !get (upload, "benefCountry");
}

static gboolean
finish_order (Upload *upload)
{
  const char *own = demo_account (DEMO_FIO)->iban + 14;
  TolarMoney amount;

  if (!skip_to (upload, NULL) || !has_valid_address (upload) ||
      !g_str_has_suffix (get (upload, "accountFrom"), own) ||
      !tolar_money_parse (get (upload, "amount"), get (upload, "currency"), &amount, NULL))
    return FALSE;

  DemoEntry entry = {
    .date = tolar_date_from_iso (get (upload, "date")),
    .name = get (upload, "benefName"),
    .account = read_party (upload),
    .vs = get (upload, "vs"),
    .ks = get (upload, "ks"),
    .ss = get (upload, "ss"),
    .message = tolar_text_or (get (upload, "messageForRecipient"), get (upload, "remittanceInfo1")),
    .comment = get (upload, "comment"),
  };
  entry.minor = -amount.minor * demo_get_rate (amount.currency, entry.date) / 1000;
  g_array_append_val (upload->entries, entry);
  upload->next = NULL;
  g_hash_table_remove_all (upload->values);
  return entry.account != NULL;
}

static void
on_start (GMarkupParseContext *context, const char *name, const char **attributes,
          const char **values, gpointer data, GError **error)
{
  Upload *upload = data;
  guint depth = g_slist_length ((GSList *) g_markup_parse_context_get_element_stack (context));

  if (depth == 3 && g_str_equal (name, "DomesticTransaction"))
    upload->next = domestic;
  else if (depth == 3 && g_str_equal (name, "T2Transaction"))
    upload->next = euro;
  else if (!(depth == 1 && g_str_equal (name, "Import")) &&
           !(depth == 2 && g_str_equal (name, "Orders")) && !(depth == 4 && skip_to (upload, name)))
    refuse (error);
}

static void
on_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
         GError **error)
{
  Upload *upload = data;
  g_autofree char *copy = g_strndup (text, length);

  if (upload->next &&
      g_strcmp0 (upload->next->name, g_markup_parse_context_get_element (context)) == 0)
    g_hash_table_insert (upload->values, (gpointer) upload->next->name,
                         (gpointer) g_intern_string (copy));
}

static gboolean
finish_element (Upload *upload)
{
  const Element *element = upload->next++;
  g_autofree char *pattern = g_strdup_printf ("^(%s)$", element->pattern);

  return g_regex_match_simple (pattern, tolar_text_or (get (upload, element->name), ""), 0, 0);
}

static void
on_end (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Upload *upload = data;

  if (upload->next == NULL)
    return;
  if (!(g_str_has_suffix (name, "Transaction") ? finish_order (upload) : finish_element (upload)))
    refuse (error);
}

gboolean
demo_fio_take_orders (GBytes *file)
{
  static const GMarkupParser parser = { on_start, on_end, on_text };
  g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (DemoEntry));
  Upload upload = { NULL, values, entries };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, &upload, NULL);

  if (g_bytes_get_size (file) == 0 ||
      !g_markup_parse_context_parse (context, g_bytes_get_data (file, NULL),
                                     (gssize) g_bytes_get_size (file), NULL) ||
      !g_markup_parse_context_end_parse (context, NULL))
    return FALSE;

  if (orders == NULL)
    orders = g_array_new (FALSE, FALSE, sizeof (Order));
  for (guint i = 0; i < entries->len; i++)
    g_array_append_vals (orders, &(Order){ g_array_index (entries, DemoEntry, i) }, 1);
  return entries->len > 0;
}

int
demo_fio_approve (const char *comment, TolarDate date, gboolean keeps_comment)
{
  for (guint i = 0; orders && i < orders->len; i++) {
    Order *order = &g_array_index (orders, Order, i);
    DemoEntry entry = order->entry;

    if (order->is_approved || g_strcmp0 (entry.comment, comment) != 0)
      continue;
    order->is_approved = TRUE;
    entry.date = date;
    if (!keeps_comment)
      entry.comment = NULL;
    return demo_book (DEMO_FIO, entry);
  }
  return 0;
}

void
demo_fio_list_orders (GString *json)
{
  for (guint i = 0; orders && i < orders->len; i++) {
    const DemoEntry *entry = &g_array_index (orders, Order, i).entry;

    demo_write_order (json, entry->comment, "fio", entry);
  }
}
