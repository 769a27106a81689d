#include "counting-bank.h"

#include "banks/session.h"
#include "core/values/text.h"
#include "services/payments/sending.h"
#include "services/sync/sync.h"
#include "services/workspace-private.h"
#include "store/connections/connections.h"
#include "store/sql.h"

CountingBank counting_bank;

char *
make_quick_folder (void)
{
  g_autofree char *path = g_strdup ("/dev/shm/tolar-test-XXXXXX");

  return g_mkdtemp (path) ? g_steal_pointer (&path) : g_dir_make_tmp ("tolar-test-XXXXXX", NULL);
}

void
payment_book (Payment *payment)
{
  payment->state = PAYMENT_BOOKED;
  payment->booked_on = tolar_date_today ();
}

gboolean
payment_is_like (const Payment *payment, const TolarOrder *order)
{
  return payment->minor == order->amount.minor && g_str_equal (payment->to, order->to) &&
         g_str_equal (payment->vs, order->symbols.vs);
}

gboolean
payment_is_live (const Payment *payment)
{
  return payment->state == PAYMENT_WAITING || payment->state == PAYMENT_BOOKED;
}

Payment *
counting_bank_add (const TolarOrder *order)
{
  g_assert_cmpuint (counting_bank.n_payments, <, MAX_PAYMENTS);

  Payment *payment = &counting_bank.payments[counting_bank.n_payments++];
  g_strlcpy (payment->reference, order->reference, sizeof payment->reference);
  g_strlcpy (payment->to, order->to, sizeof payment->to);
  g_strlcpy (payment->vs, order->symbols.vs, sizeof payment->vs);
  payment->minor = order->amount.minor;
  return payment;
}

static TolarCapabilities
get_capabilities (const TolarConnection *connection)
{
  return TOLAR_CAN_READ | TOLAR_CAN_PAY;
}

static GPtrArray *
list_accounts (TolarSession *session, GError **error)
{
  GPtrArray *accounts = tolar_account_array_new ();
  TolarAccount account = { .iban = g_strdup ("CZ6508000000192000145399"), .currency = "CZK" };

  account.number = g_strdup ("19-2000145399/0800");
  g_ptr_array_add (accounts, g_memdup2 (&account, sizeof account));
  return accounts;
}

static gboolean
get_balance (TolarSession *session, const TolarAccount *account, TolarBalance *out_balance,
             GError **error)
{
  out_balance->available = tolar_money (100000000, "CZK");
  return TRUE;
}

static gboolean
list_transactions (TolarSession *session, const TolarAccount *account, TolarDateRange range,
                   GPtrArray *items, GError **error)
{
  for (guint i = 0; i < counting_bank.n_payments; i++) {
    const Payment *payment = &counting_bank.payments[i];
    gboolean has_reference = counting_bank.manner == MANNER_SILENT && !payment->is_file;

    if (payment->state != PAYMENT_BOOKED || !tolar_date_range_contains (range, payment->booked_on))
      continue;

    TolarTransaction item = { .date = payment->booked_on,
                              .amount = tolar_money (-payment->minor, "CZK"),
                              .counterparty_account = g_strdup (payment->to),
                              .symbols = tolar_symbols (payment->vs, NULL, NULL),
                              .reference = g_strdup_printf ("%u", i),
                              .raw = g_strdup (has_reference ? payment->reference : "") };
    g_ptr_array_add (items, g_memdup2 (&item, sizeof item));
  }
  return TRUE;
}

static gboolean
pack_order (TolarSession *session, const TolarAccount *account, const TolarOrder *order,
            TolarIdentity *signer, TolarParcel *out_parcel, GError **error)
{
  out_parcel->body = g_strdup_printf ("%s|%s|%" G_GINT64_FORMAT "|%s", order->reference, order->to,
                                      order->amount.minor, order->symbols.vs);
  return TRUE;
}

static Payment *
unpack (const TolarParcel *parcel)
{
  g_auto (GStrv) parts = g_strsplit (parcel->body, "|", -1);

  return counting_bank_add (
      &(TolarOrder){ .reference = parts[0],
                     .to = parts[1],
                     .amount = tolar_money (g_ascii_strtoll (parts[2], NULL, 10), "CZK"),
                     .symbols = tolar_symbols (parts[3], NULL, NULL) });
}

static gboolean
is_repeat (const Payment *payment)
{
  for (const Payment *other = counting_bank.payments; other < payment; other++)
    if (other->state != PAYMENT_ABSENT && !other->is_file &&
        g_str_equal (other->reference, payment->reference))
      return counting_bank.manner == MANNER_CAREFUL;
  return FALSE;
}

static void
tell_status (const Payment *payment, TolarAnswer *out_answer)
{
  static const TolarOrderState states[] = { [PAYMENT_WAITING] = TOLAR_ORDER_ACCEPTED,
                                            [PAYMENT_BOOKED] = TOLAR_ORDER_DONE,
                                            [PAYMENT_REJECTED] = TOLAR_ORDER_REJECTED };

  out_answer->state = states[payment->state];
  out_answer->status = g_strdup (tolar_order_state_get_id (out_answer->state));
}

static TolarDelivery
reply (Payment *payment, gboolean is_new, TolarAnswer *out_answer, GError **error)
{
  Luck luck = counting_bank.luck;

  if (luck == LUCK_REFUSED) {
    g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_REFUSED, "Refused.");
    return TOLAR_DELIVERY_REFUSED;
  }
  if (luck != LUCK_TAKEN && luck != LUCK_PAID_AT_ONCE) {
    g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_TEMPORARY, "No reply.");
    return luck == LUCK_NOT_REACHED ? TOLAR_DELIVERY_FAILED : TOLAR_DELIVERY_UNKNOWN;
  }
  if (!is_new) {
    counting_bank.n_duplicates++;
    return TOLAR_DELIVERY_DUPLICATE;
  }
  if (luck == LUCK_PAID_AT_ONCE)
    payment_book (payment);
  tell_status (payment, out_answer);
  out_answer->bank_id = g_strdup_printf ("%d", (int) (payment - counting_bank.payments));
  return TOLAR_DELIVERY_TAKEN;
}

static TolarDelivery
send_order (TolarSession *session, const TolarParcel *parcel, TolarAnswer *out_answer,
            GError **error)
{
  Luck luck = counting_bank.luck;
  Payment *payment = unpack (parcel);
  gboolean is_new = !is_repeat (payment);

  if (counting_bank.on_request != NULL)
    counting_bank.on_request (payment);
  if (is_new && (luck == LUCK_TAKEN || luck == LUCK_PAID_AT_ONCE || luck == LUCK_LOST_AFTER ||
                 luck == LUCK_CRASH_AFTER))
    payment->state = PAYMENT_WAITING;
  /* To the disk, a process that can no longer write is dead. */
  if (luck == LUCK_CRASH_BEFORE || luck == LUCK_CRASH_AFTER) {
    g_assert_true (tolar_sql_script (counting_bank.sender->store, "PRAGMA query_only = 1", NULL));
    session->is_down = TRUE;
  }
  return reply (payment, is_new, out_answer, error);
}

static gboolean
refresh_order (TolarSession *session, const char *bank_id, TolarAnswer *out_answer, GError **error)
{
  tell_status (&counting_bank.payments[g_ascii_strtoll (bank_id, NULL, 10)], out_answer);
  return TRUE;
}

static TolarBank bank = { .id = "counting",
                          .name = "Counting",
                          .history_years = 2,
                          .order_kinds = 1U << TOLAR_ORDER_DOMESTIC,
                          .get_capabilities = get_capabilities,
                          .list_accounts = list_accounts,
                          .get_balance = get_balance,
                          .list_transactions = list_transactions,
                          .pack_order = pack_order,
                          .send_order = send_order };

const TolarBank *__wrap_tolar_bank_find (const char *id);
gboolean __wrap_tolar_connection_can (const TolarConnection *connection, TolarCapabilities wanted);
TolarSession *__wrap_tolar_credentials_open_session (TolarWorkspace *workspace,
                                                     TolarConnection *connection,
                                                     GCancellable *cancellable, GError **error);

const TolarBank *
__wrap_tolar_bank_find (const char *id)
{
  return &bank;
}

gboolean
__wrap_tolar_connection_can (const TolarConnection *connection, TolarCapabilities wanted)
{
  return connection && (get_capabilities (connection) & wanted) != 0;
}

TolarSession *
__wrap_tolar_credentials_open_session (TolarWorkspace *workspace, TolarConnection *connection,
                                       GCancellable *cancellable, GError **error)
{
  return tolar_session_new (&bank, connection, workspace->dir, cancellable);
}

void
counting_bank_reset (Manner manner)
{
  counting_bank = (CountingBank){ manner };
  bank.refuses_repeats = manner == MANNER_CAREFUL;
  bank.refresh_order = manner == MANNER_CAREFUL ? refresh_order : NULL;
}

void
counting_bank_connect (TolarWorkspace *workspace)
{
  g_autoptr (TolarConnection) connection = tolar_connection_new ("uuid", "test", bank.id);

  g_assert_true (tolar_store_save_connection (workspace->store, connection, NULL));
  counting_bank_sync (workspace);
}

void
counting_bank_sync (TolarWorkspace *workspace)
{
  g_autoptr (TolarSyncReport) report = tolar_sync_report_new ();

  tolar_sync (workspace, COUNTING_ID, &(TolarSyncOptions){ 0 }, report, NULL);
  for (guint i = 0; i < report->failures->len; i++)
    g_assert_no_error ((GError *) report->failures->pdata[i]);
}

char *
counting_bank_dup_statement (void)
{
  GString *text = g_string_new ("Datum;Částka;Protiúčet;VS\n");
  gsize empty = text->len;

  for (guint i = 0; i < counting_bank.n_payments; i++) {
    const Payment *payment = &counting_bank.payments[i];

    if (payment->state == PAYMENT_BOOKED)
      g_string_append_printf (text, "%s;-%d,00;%s;%s\n",
                              tolar_date_to_iso (payment->booked_on).text,
                              (int) (payment->minor / 100), payment->to, payment->vs);
  }
  return g_string_free (text, text->len == empty);
}

gboolean
counting_bank_send (TolarWorkspace *workspace, GPtrArray *review, GError **error)
{
  g_autoptr (TolarCourier) courier = tolar_courier_new (workspace, COUNTING_ID, NULL, error);
  gboolean ok = TRUE;

  if (courier == NULL || !tolar_courier_verify (courier, review, error))
    return FALSE;
  counting_bank.sender = workspace;
  for (guint i = 0; i < review->len; i++) {
    const TolarReviewed *reviewed = review->pdata[i];

    if (reviewed->obstacle == NULL)
      ok &= tolar_courier_send (courier, reviewed, ok ? error : NULL);
  }
  return ok;
}
