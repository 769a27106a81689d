#pragma once

#include "core/values/date.h"
#include "core/values/money.h"
#include "core/values/symbols.h"

#define TOLAR_REFERENCE_LENGTH 13

/* Kinds, states and fields are stored: never renumber them. */
typedef enum {
  TOLAR_ORDER_DOMESTIC = 0,
  TOLAR_ORDER_INSTANT = 1,
  TOLAR_ORDER_SEPA = 2,
  TOLAR_ORDER_FOREIGN = 3,
  TOLAR_ORDER_DIRECT_DEBIT = 4, /* collects money from the other party */
  TOLAR_N_ORDER_KINDS
} TolarOrderKind;

typedef enum {
  TOLAR_ORDER_DRAFT = 0, /* not sent from here */
  TOLAR_ORDER_SENDING = 1,
  TOLAR_ORDER_ACCEPTED = 2, /* at the bank, and not finished */
  TOLAR_ORDER_DONE = 3,
  TOLAR_ORDER_REJECTED = 4,
  TOLAR_ORDER_CANCELLED = 5,
  TOLAR_ORDER_UNKNOWN = 6, /* may or may not be at the bank */
  TOLAR_N_ORDER_STATES
} TolarOrderState;

/* What a user types for an order. The currency comes before the amount, which is read in it. */
typedef enum {
  TOLAR_ORDER_FIELD_PAYER = -1, /* chosen, not typed */
  TOLAR_ORDER_FIELD_NONE = 0,
  TOLAR_ORDER_FIELD_TO = 1,
  TOLAR_ORDER_FIELD_NAME = 2,
  TOLAR_ORDER_FIELD_BIC = 3,
  TOLAR_ORDER_FIELD_ADDRESS = 4,
  TOLAR_ORDER_FIELD_CURRENCY = 5,
  TOLAR_ORDER_FIELD_AMOUNT = 6,
  TOLAR_ORDER_FIELD_DATE = 7,
  TOLAR_ORDER_FIELD_VS = 8,
  TOLAR_ORDER_FIELD_KS = 9,
  TOLAR_ORDER_FIELD_SS = 10,
  TOLAR_ORDER_FIELD_MESSAGE = 11,
  TOLAR_ORDER_FIELD_STREET = 12,
  TOLAR_ORDER_FIELD_POSTCODE = 13,
  TOLAR_ORDER_FIELD_TOWN = 14,
  TOLAR_ORDER_FIELD_COUNTRY = 15,
  TOLAR_N_ORDER_FIELDS
} TolarOrderField;

/* What a bank says of an order. Owns its strings; NULL is absent. */
typedef struct {
  TolarOrderState state;
  char *bank_id;
  char *status;          /* as the bank wrote it */
  char *remark;          /* its words on an order that it took */
  TolarOrderField field; /* the one that it blames for a refusal */
} TolarAnswer;

void tolar_answer_clear (TolarAnswer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarAnswer, tolar_answer_clear)

/* Something that the user must look at before a draft can leave. */
typedef struct {
  TolarOrderField field;
  char *text;
} TolarOrderDoubt;

/* Owns its members; NULL is absent. A draft from a file may hold values that fail their checks. */
typedef struct {
  gint64 id;             /* 0 until stored */
  gint64 account_id;     /* 0 while its account is deleted */
  char *reference;       /* never changes: the bank refuses a second order that has it */
  gboolean is_template;  /* only ever copied, never sent */
  gint64 transaction_id; /* what it became, once that is in the history */
  gboolean is_set_aside; /* the user unticked it */

  /* Its content: */
  TolarOrderKind kind;
  TolarMoney amount; /* positive */
  char *to;
  char *name;
  char *bic;
  char *address; /* free lines, beside the parts that follow */
  char *street, *postcode, *town;
  char *country; /* ISO 3166 */
  TolarDate date;
  TolarSymbols symbols;
  char *message;
  GArray *doubts; /* TolarOrderDoubts */

  /* The rest follows from its log; see order-log.h. */
  guint n_events;
  TolarOrderState state;
  TolarOrderState bank_state; /* by sending and the bank's answers alone */
  TolarOrderState settled_as; /* by the user's word; a draft if there is none */
  TolarDate sent_on;
  TolarDate first_handed_over, handed_over;
  GPtrArray *earlier; /* other payments, as TolarOrders, that it was when it may have left */
  char *bank_id;
  char *bank_status; /* as the bank wrote it */
  char *bank_remark;
  char *problem; /* what went wrong with the last request */
  TolarOrderField problem_field;
  gboolean was_sent; /* whatever came of it */
  gboolean was_code; /* handed over as a QR code, which any account can pay */
  gboolean is_edited;
  gboolean is_restored;
  gboolean has_clashed; /* the bank has its reference, but maybe with another content */
  gboolean is_linked;
  gboolean is_carried; /* settled only until its transaction is in the history again */
  gboolean is_tied;    /* a transaction fits it and another order alike */
  gboolean is_unseen;  /* the bank turned it down later, and the user has not looked yet */
  gboolean is_deleted;
} TolarOrder;

/* An empty draft with a reference of its own. */
TolarOrder *tolar_order_new (TolarOrderKind kind, gint64 account_id);
TolarOrder *tolar_order_copy (const TolarOrder *order);

/* Gives @order the content of @other. */
void tolar_order_set_content (TolarOrder *order, const TolarOrder *other);

/* A new draft of the same payment, with the same doubts, due as soon as possible. */
TolarOrder *tolar_order_repeat (const TolarOrder *order);
void tolar_order_free (TolarOrder *order);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarOrder, tolar_order_free)

/* An array that owns its orders. */
GPtrArray *tolar_order_array_new (void);

/* TRUE if both would tell the bank the same. */
gboolean tolar_order_has_same_content (const TolarOrder *order, const TolarOrder *other);

/* The same text for two payments with the same other party, signed amount and variable symbol.
 * @party may be NULL. The caller frees both results. */
char *tolar_payment_key (const char *party, TolarMoney amount, const char *vs);
char *tolar_order_dup_key (const TolarOrder *order);
/* By those keys. */
gboolean tolar_order_is_same_payment (const TolarOrder *order, const TolarOrder *other);

/* Negative when money leaves. */
TolarMoney tolar_order_get_flow (const TolarOrder *order);

/* Makes the user look at @field before the order can leave. */
void tolar_order_hold (TolarOrder *order, TolarOrderField field, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Drops the doubts about @field. */
void tolar_order_release (TolarOrder *order, TolarOrderField field);

static inline guint
tolar_order_count_doubts (const TolarOrder *order)
{
  return order->doubts ? order->doubts->len : 0;
}

static inline const TolarOrderDoubt *
tolar_order_get_doubt (const TolarOrder *order, guint index)
{
  return &g_array_index (order->doubts, TolarOrderDoubt, index);
}

const char *tolar_order_get_title (const TolarOrder *order);

/* TRUE if the payee's town and country are known. Without both, no part of an address is sent. */
gboolean tolar_order_has_address (const TolarOrder *order);

/* Today, or the next banking day for a kind that needs one. */
TolarDate tolar_order_kind_get_first_date (TolarOrderKind kind);

/* The kind that fits a payment of which only the payee's account and the currency are known. */
TolarOrderKind tolar_order_kind_guess (const char *to, const char *currency);
gboolean tolar_order_kind_is_cross_border (TolarOrderKind kind);
gboolean tolar_order_kind_parse (const char *id, TolarOrderKind *out_kind, GError **error);
const char *tolar_order_kind_get_id (TolarOrderKind kind);
const char *tolar_order_kind_get_label (TolarOrderKind kind);

gboolean tolar_order_state_is_finished (TolarOrderState state);
const char *tolar_order_state_get_id (TolarOrderState state);
const char *tolar_order_state_get_label (TolarOrderState state);
