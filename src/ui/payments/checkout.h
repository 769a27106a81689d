#pragma once

#include "ui/payments/batch.h"
#include "ui/payments/result.h"

/* Orders between their review and their leaving. Its items are a review of its own, which stands
 * still: what leaves is what they show. It ends with a "result", with a "code", or "is-saved". */
#define UI_TYPE_CHECKOUT (ui_checkout_get_type ())
G_DECLARE_FINAL_TYPE (UiCheckout, ui_checkout, UI, CHECKOUT, GObject)

struct _UiCheckout {
  GObject parent;
  UiOrders *orders;
  GListModel *others;
  GArray *ids;
  UiWay way;
  UiBatch *batch; /* while it is being sent */
  guint timer;
  gboolean only_unlocks;
  gboolean is_format_chosen;

  /* Properties: */
  GListStore *items;
  char *title, *notice, *hidden_notice, *progress, *error, *exact, *signer, *secret_name, *totals,
      *verb, *other_way;
  gboolean is_idle, is_stale, can_go, needs_holder, is_saved;
  gboolean has_exact, shows_exact; /* "exact" can be megabytes, so it is filled only while shown */
  UiResult *result;
  GdkPaintable *code;
};

/* Takes the gint64 @ids. @offered are the UiOrderItems that they were picked from; may be NULL. */
UiCheckout *ui_checkout_new (UiOrders *orders, GArray *ids, UiWay way, GListModel *offered);

/* Reviews the orders anew. What the user unticked stays so. */
void ui_checkout_review (UiCheckout *checkout);
void ui_checkout_take_other_way (UiCheckout *checkout);

/* Each lets the ticked orders leave. @holder may be NULL. */
void ui_checkout_send (UiCheckout *checkout, const char *password);
void ui_checkout_save (UiCheckout *checkout, const char *path, const char *holder);
void ui_checkout_show_code (UiCheckout *checkout);

/* Sends no further order. */
void ui_checkout_stop (UiCheckout *checkout);
