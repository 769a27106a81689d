#pragma once

#include "services/payments/review.h"
#include "ui/kit/banner.h"

typedef enum {
  UI_CHOICE_NONE,
  UI_CHOICE_TICKED,
  UI_CHOICE_UNTICKED,
} UiChoice;

/* The user's word on an order's tick, and what they saw when they gave it. */
typedef struct {
  UiChoice choice;
  guint warnings;
  guint n_events;
} UiConsent;

/* One reviewed order in a list. It is ticked if the user ticked it as it is, with the warnings that
 * it has; or if the user said nothing and nothing speaks against it. "updated" is emitted when the
 * order has changed. */
#define UI_TYPE_ORDER_ITEM (ui_order_item_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderItem, ui_order_item, UI, ORDER_ITEM, GObject)

struct _UiOrderItem {
  GObject parent;
  TolarReviewed *reviewed;
  UiConsent consent;
  gboolean has_bad_date;

  /* Properties: */
  char *title, *amount, *facts, *remark;
  UiTone tone;
  gboolean has_tick, can_tick, is_ticked;
  gboolean is_shown; /* in the pane */
};

UiOrderItem *ui_order_item_new (void);

/* Takes @reviewed. With @is_at_checkout, the row tells all that is sent, and has a tick. */
void ui_order_item_update (UiOrderItem *item, TolarReviewed *reviewed, gboolean is_at_checkout);

/* The user's doing. It emits "chosen". */
void ui_order_item_choose (UiOrderItem *item, gboolean is_ticked);
void ui_order_item_set_consent (UiOrderItem *item, UiConsent consent);

/* The ticked UiOrderItems of @items, in a new array that holds references to them. */
GPtrArray *ui_list_ticked (GListModel *items);
/* The count and the sum of an array of UiOrderItems. */
const char *ui_format_totals (GPtrArray *items);

/* TRUE if its account's connection sends such an order. */
gboolean ui_order_has_sender (const TolarOrder *order);
/* What the button says that pays it. */
const char *ui_order_get_verb (const TolarOrder *order);
