#pragma once

#include <gtk/gtk.h>

#include "services/payments/payees.h"
#include "ui/payments/field.h"

/* An order while it is being typed. It emits "suggested" when `suggested` has changed, and "saved",
 * with the order's id and whether it is to be paid now. */
#define UI_TYPE_DRAFT (ui_draft_get_type ())
G_DECLARE_FINAL_TYPE (UiDraft, ui_draft, UI, DRAFT, GObject)

struct _UiDraft {
  GObject parent;
  GtkWidget *owner;
  TolarOrder *order; /* with the values that pass their checks */
  UiField *fields[TOLAR_N_ORDER_FIELDS];
  TolarPayees *payees;  /* NULL until they are loaded */
  GPtrArray *suggested; /* TolarOrders that `payees` owns */
  GCancellable *reviewing;
  gboolean is_filling, is_dirty, is_saving, is_kind_chosen, is_name_guessed, was_submitted;

  /* Properties: */
  guint kind;
  gboolean goes_abroad;
  char *title, *balance, *other_kind, *doubts, *warning, *error, *verb;
};

/* Takes @order, which need not be stored. @owner's jobs check and save it. */
UiDraft *ui_draft_new (GtkWidget *owner, TolarOrder *order);

void ui_draft_set_payer (UiDraft *draft, gint64 account_id);
/* The user's choice, which nothing changes again. */
void ui_draft_choose_kind (UiDraft *draft, TolarOrderKind kind);
/* Chooses the kind that "other-kind" offers. */
void ui_draft_take_other_kind (UiDraft *draft);
/* Fills in the other party, and nothing else. */
void ui_draft_take_suggestion (UiDraft *draft, guint index);
/* The accounts or the history have changed. */
void ui_draft_refresh (UiDraft *draft);

/* Starts to save it, or returns the first field that is wrong. */
TolarOrderField ui_draft_save (UiDraft *draft, gboolean pays_now);
/* Stores whatever was typed as an unticked draft. Returns FALSE if there is nothing to keep. */
gboolean ui_draft_keep (UiDraft *draft);
