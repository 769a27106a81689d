#pragma once

#include "core/connections/connection.h"
#include "core/connections/funds-query.h"
#include "core/history/account.h"
#include "core/history/batch.h"
#include "core/payments/order.h"

typedef struct TolarSession TolarSession;
typedef struct TolarIdentity TolarIdentity;

typedef enum {
  TOLAR_CAN_READ = 1 << 0, /* accounts, balances and history */
  TOLAR_CAN_LOG_IN = 1 << 1,
  TOLAR_CAN_LIST_STANDING_ORDERS = 1 << 2,
  TOLAR_CAN_CHECK_FUNDS = 1 << 3,
  TOLAR_CAN_MANAGE_REGISTRATION = 1 << 4,
  TOLAR_CAN_PAY = 1 << 5,
  TOLAR_CAN_SIGN = 1 << 6, /* its orders are signed with a certificate */
} TolarCapabilities;

/* Keys that mean the same for every bank. */
#define TOLAR_KEY_CERT "cert"
#define TOLAR_KEY_PASSWORD "password"
#define TOLAR_KEY_SIGNING_CERT "signing-cert"
#define TOLAR_KEY_CA_FILE "ca-file"
#define TOLAR_KEY_FINGERPRINT "fingerprint"
#define TOLAR_KEY_API_URL "api-url"
#define TOLAR_KEY_LOGIN_URL "login-url"

typedef enum {
  TOLAR_FIELD_TEXT,
  TOLAR_FIELD_CHOICE,
  TOLAR_FIELD_FILE,
  TOLAR_FIELD_SECRET, /* goes to the keyring; the command line takes it as --KEY-file */
} TolarFieldType;

typedef enum {
  TOLAR_FIELD_REQUIRED = 1 << 0,
  TOLAR_FIELD_CHANGEABLE = 1 << 1, /* can be replaced in an existing connection */
  TOLAR_FIELD_REGISTERED = 1 << 2, /* part of the app's registration at the bank */
} TolarFieldFlags;

/* One thing that a bank needs to connect. Forms and options are made from these; the labels are
 * not translated yet. */
typedef struct {
  const char *key; /* also the option's name */
  const char *label;
  TolarFieldType type;
  TolarFieldFlags flags;
  const char *group;          /* a heading, or NULL for the main one */
  const char *const *choices; /* values and labels in turn, then NULL; the first is the default */
} TolarBankField;

/* An order in the form in which it is sent. Owns its strings. */
typedef struct {
  char *url;
  char *body;
  char *signature;
  gboolean is_unconfirmed; /* the form is our guess */
} TolarParcel;

void tolar_parcel_clear (TolarParcel *parcel);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarParcel, tolar_parcel_clear)

typedef enum {
  TOLAR_DELIVERY_TAKEN,     /* the answer has the bank's id, status and state */
  TOLAR_DELIVERY_DUPLICATE, /* the bank already had this reference */
  TOLAR_DELIVERY_REFUSED,   /* the bank read this request, and will not pay it */
  TOLAR_DELIVERY_FAILED,    /* this request certainly did nothing */
  TOLAR_DELIVERY_UNKNOWN,
} TolarDelivery;

typedef enum {
  TOLAR_REGISTRATION_SHOW,
  TOLAR_REGISTRATION_UPDATE,
  TOLAR_REGISTRATION_NEW_SECRET,
  TOLAR_REGISTRATION_DELETE,
} TolarRegistrationAction;

/* Every function blocks. Those that no capability of the bank needs are NULL. A function may
 * change the settings of the session's connection, and the caller then stores them. */
typedef struct {
  const char *id;
  const char *name;
  const char *requirements;  /* not translated yet */
  const char *unlock_advice; /* how history past the free days is opened; not translated yet */
  /* What the bank needs before it accepts a certificate, or NULL; not translated yet. */
  const char *certificate_advice;
  const char *origin;
  const TolarBankField *fields; /* ends with a NULL key */
  int history_years;
  int free_days;      /* how far back history needs no fresh login; 0 for no limit */
  int unlock_seconds; /* how long a login is fresh */
  int consent_days;
  guint order_kinds;        /* a bit for each TolarOrderKind that it takes */
  gboolean refuses_repeats; /* of an order's reference, so that sending again is safe */

  TolarCapabilities (*get_capabilities) (const TolarConnection *connection);
  /* Checks what was typed, by key, without the network. */
  gboolean (*check_values) (GHashTable *values, GError **error);
  gboolean (*set_up) (TolarSession *session, GError **error);

  /* These two return arrays that own their TolarAccounts and TolarStandingOrders. */
  GPtrArray *(*list_accounts) (TolarSession *session, GError **error);
  GPtrArray *(*list_standing_orders) (TolarSession *session, GError **error);
  gboolean (*get_balance) (TolarSession *session, const TolarAccount *account,
                           TolarBalance *out_balance, GError **error);
  /* Adds to @items. On failure they hold the pages that came. */
  gboolean (*list_transactions) (TolarSession *session, const TolarAccount *account,
                                 TolarDateRange range, GPtrArray *items, GError **error);

  char *(*build_login_url) (const TolarConnection *connection, const char *state);
  const char *(*get_redirect_uri) (const TolarConnection *connection);
  /* @address is where the browser ended; its state has been checked. */
  gboolean (*finish_login) (TolarSession *session, const char *address, GError **error);
  gboolean (*revoke) (TolarSession *session, GError **error);
  /* Returns the registration as text by name, without the secret. @changes is for an update. */
  GHashTable *(*manage_registration) (TolarSession *session, TolarRegistrationAction action,
                                      GHashTable *changes, GError **error);

  gboolean (*check_funds) (TolarSession *session, const TolarFundsQuery *query,
                           gboolean *out_sufficient, GError **error);

  /* Needs neither network nor keyring. With no @signer, the parcel is only fit to be shown. */
  gboolean (*pack_order) (TolarSession *session, const TolarAccount *account,
                          const TolarOrder *order, TolarIdentity *signer, TolarParcel *out_parcel,
                          GError **error);
  /* Before each order, for a bank that limits how often it is called. */
  gboolean (*wait_turn) (TolarSession *session, GError **error);
  /* Makes one request. Sets @error for the last three kinds of delivery. */
  TolarDelivery (*send_order) (TolarSession *session, const TolarParcel *parcel,
                               TolarAnswer *out_answer, GError **error);
  gboolean (*refresh_order) (TolarSession *session, const char *bank_id, TolarAnswer *out_answer,
                             GError **error);
  /* A bank's status in plain words, or NULL for one that we do not know. */
  const char *(*describe_status) (const char *status);
} TolarBank;

/* NULL if there is none. */
const TolarBankField *tolar_bank_find_field (const TolarBank *bank, const char *key);

/* The oldest day that the bank is asked for. */
TolarDate tolar_bank_get_horizon (const TolarBank *bank);

const char *tolar_bank_get_origin (const TolarBank *bank, const TolarConnection *connection);
