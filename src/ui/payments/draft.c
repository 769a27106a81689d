#include "ui/payments/draft.h"

#include <langinfo.h>

#include "core/values/account-number.h"
#include "services/payments/outbox.h"
#include "services/payments/review.h"
#include "ui/app/job.h"
#include "ui/kit/properties.h"
#include "ui/payments/order-item.h"

#define N_SUGGESTIONS 3

G_DEFINE_FINAL_TYPE (UiDraft, ui_draft, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  UiDraft *self = UI_DRAFT (object);

  tolar_order_free (self->order);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
    g_object_unref (self->fields[field]);
  g_ptr_array_unref (self->suggested);
  g_clear_pointer (&self->payees, tolar_payees_free);
  g_clear_object (&self->reviewing);
  ui_clear_properties (object);
  G_OBJECT_CLASS (ui_draft_parent_class)->finalize (object);
}

static void
ui_draft_class_init (UiDraftClass *class)
{
  const UiProperty properties[] = {
    UI_PROPERTY (UiDraft, kind, G_TYPE_UINT),
    UI_PROPERTY (UiDraft, goes_abroad, G_TYPE_BOOLEAN),
    UI_PROPERTY (UiDraft, title, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, balance, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, other_kind, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, doubts, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, warning, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, error, G_TYPE_STRING),
    UI_PROPERTY (UiDraft, verb, G_TYPE_STRING),
    { NULL },
  };

  G_OBJECT_CLASS (class)->finalize = finalize;
  ui_class_add_properties (class, properties);
  g_signal_new ("suggested", UI_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("saved", UI_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_INT64, G_TYPE_BOOLEAN);
}

static void
ui_draft_init (UiDraft *self)
{
  self->suggested = g_ptr_array_new ();
}

static const char *
get_text (UiDraft *self, TolarOrderField field)
{
  return tolar_order_kind_has_field (self->order->kind, field)
             ? tolar_text_or (self->fields[field]->text, "")
             : "";
}

/* As the user would type it in their language. */
static const char *
format_field (const TolarOrder *order, TolarOrderField field)
{
  char *text = tolar_order_dup_field (order, field);
  TolarDate date;

  if (field == TOLAR_ORDER_FIELD_AMOUNT && g_str_equal (nl_langinfo (RADIXCHAR), ","))
    g_strdelimit (text, ".", ',');
  ui_temp (text);
  if (field == TOLAR_ORDER_FIELD_DATE && order->date &&
      tolar_date_parse (ui_date (order->date), &date, NULL))
    return ui_date (order->date);
  return text;
}

static void
fill (UiDraft *self, TolarOrderField field, const char *text)
{
  self->is_filling = TRUE;
  g_object_set (self->fields[field], "text", text, "is-left", TRUE, NULL);
  self->is_filling = FALSE;
}

static const char *
get_label (const TolarOrder *order, TolarOrderField field)
{
  static const char *const symbols[] = { "VS", "KS", "SS" };

  if (field == TOLAR_ORDER_FIELD_AMOUNT)
    /* Translators: a currency's code. */
    return ui_format (_ ("Amount in %s"), order->amount.currency);
  if (field >= TOLAR_ORDER_FIELD_VS && field <= TOLAR_ORDER_FIELD_SS)
    return symbols[field - TOLAR_ORDER_FIELD_VS];
  return tolar_order_field_get_label (field, order->kind);
}

/* A fault in what is still being typed is only a hint. */
static gboolean
take_field (UiDraft *self, TolarOrderField field)
{
  UiField *typed = self->fields[field];
  g_autoptr (GError) error = NULL;
  gboolean is_valid = tolar_order_set_field (self->order, field, get_text (self, field), &error);
  gboolean is_told =
      !is_valid && (self->was_submitted || (typed->text && self->suggested->len == 0));
  const char *hint = is_told ? error->message : NULL;

  if (is_valid && field == TOLAR_ORDER_FIELD_TO)
    hint = tolar_bank_name_of_account (self->order->to);
  g_object_set (typed, "label", get_label (self->order, field), "is-used",
                tolar_order_kind_has_field (self->order->kind, field), "hint", hint, "is-wrong",
                is_told && (typed->is_left || self->was_submitted), NULL);
  return is_valid;
}

/* The kind that an IBAN from abroad calls for, or else the present one. */
static TolarOrderKind
guess_kind (UiDraft *self)
{
  g_autofree char *iban = tolar_iban_normalize (get_text (self, TOLAR_ORDER_FIELD_TO));
  TolarOrderKind kind = self->order->kind, guess = tolar_order_kind_guess (iban, NULL);

  if (!tolar_iban_is_valid (iban) || guess == TOLAR_ORDER_DOMESTIC || kind == TOLAR_ORDER_FOREIGN ||
      kind == TOLAR_ORDER_DIRECT_DEBIT)
    return kind;
  return guess;
}

static void
work_review (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_review (workspace, job->input, 0, NULL);
}

static void
on_reviewed (GtkWidget *owner, UiJob *job)
{
  const TolarReviewed *reviewed = job->result ? ((GPtrArray *) job->result)->pdata[0] : NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  for (TolarWarning warning = 0; reviewed && warning < TOLAR_N_WARNINGS; warning++)
    if (reviewed->warnings[warning] != NULL)
      g_string_append_printf (text, "%s%s", text->len ? "\n" : "", reviewed->warnings[warning]);
  g_object_set (job->model, "warning", text->str, NULL);
}

static void
review (UiDraft *self, gboolean is_whole)
{
  ui_renew_cancellable (&self->reviewing);
  if (!is_whole) {
    g_object_set (self, "warning", NULL, NULL);
    return;
  }

  GPtrArray *one = tolar_order_array_new ();
  g_ptr_array_add (one, tolar_order_copy (self->order));
  ui_run (self->owner, (UiJob){ work_review, on_reviewed, .model = self, .input = one,
                                .free_input = (GDestroyNotify) g_ptr_array_unref,
                                .free_result = (GDestroyNotify) g_ptr_array_unref,
                                .cancellable = self->reviewing });
}

static const char *
format_balance (const TolarAccount *account)
{
  const char *balance = account ? ui_money (tolar_account_get_funds (account)) : NULL;

  /* Translators: an amount. */
  return balance ? ui_format (_ ("Balance: %s"), balance) : _ ("The balance is not known.");
}

static const char *
format_doubts (const TolarOrder *order)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tolar_order_count_doubts (order); i++)
    g_string_append_printf (text, "%s%s", text->len ? "\n" : "",
                            tolar_order_get_doubt (order, i)->text);
  return ui_temp (g_string_free (text, FALSE));
}

/* Returns the first field that is wrong, if any. */
static TolarOrderField
check (UiDraft *self)
{
  const TolarOrder *order = self->order;
  TolarOrderField wrong = TOLAR_ORDER_FIELD_NONE;
  TolarOrderKind guess = guess_kind (self);

  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
    if (!take_field (self, field) && wrong == TOLAR_ORDER_FIELD_NONE)
      wrong = field;

  const char *offer =
      guess == TOLAR_ORDER_SEPA ? _ ("Make It a SEPA Payment") : _ ("Make It a Foreign Payment");
  g_object_set (self, "kind", order->kind, "goes-abroad",
                tolar_order_kind_is_cross_border (order->kind), "other-kind",
                guess != order->kind ? offer : NULL, "balance",
                format_balance (ui_get_account (order->account_id)), "doubts",
                format_doubts (order), "verb", ui_order_get_verb (order), NULL);
  review (self, wrong == TOLAR_ORDER_FIELD_NONE);
  return wrong;
}

static void
suggest (UiDraft *self, const char *typed)
{
  g_ptr_array_unref (self->suggested);
  if (self->payees && strlen (typed) > 1)
    self->suggested = tolar_payees_complete (self->payees, typed, N_SUGGESTIONS);
  else
    self->suggested = g_ptr_array_new ();
  g_signal_emit_by_name (self, "suggested");
}

static gboolean
has_valid_account (UiDraft *self)
{
  g_autoptr (TolarOrder) scratch = tolar_order_copy (self->order);

  return tolar_order_set_field (scratch, TOLAR_ORDER_FIELD_TO,
                                get_text (self, TOLAR_ORDER_FIELD_TO), NULL);
}

/* An amount that is typed already must not turn into another currency. */
static void
work_out_kind (UiDraft *self)
{
  if (!self->is_kind_chosen && self->fields[TOLAR_ORDER_FIELD_AMOUNT]->text == NULL) {
    self->order->kind = TOLAR_ORDER_DOMESTIC;
    self->order->kind = guess_kind (self);
  }
}

/* The name that the typed account last had, unless the user gave one. */
static void
work_out_name (UiDraft *self)
{
  g_autofree char *account = tolar_account_number_normalize (get_text (self, TOLAR_ORDER_FIELD_TO));
  g_autoptr (TolarOrder) known = tolar_order_new (self->order->kind, 0);

  if (self->payees == NULL ||
      (self->fields[TOLAR_ORDER_FIELD_NAME]->text && !self->is_name_guessed))
    return;
  tolar_order_set_field (known, TOLAR_ORDER_FIELD_NAME,
                         tolar_payees_find_name (self->payees, account), NULL);
  fill (self, TOLAR_ORDER_FIELD_NAME, known->name);
  self->is_name_guessed = TRUE;
}

static void
on_typed (UiField *typed, GParamSpec *spec, UiDraft *self)
{
  TolarOrderField field = TOLAR_ORDER_FIELD_TO;

  if (self->is_filling)
    return;
  while (self->fields[field] != typed)
    field++;
  self->is_dirty = TRUE;
  tolar_order_release (self->order, field);
  self->is_name_guessed &= field != TOLAR_ORDER_FIELD_NAME;
  if (field == TOLAR_ORDER_FIELD_TO) {
    work_out_kind (self);
    work_out_name (self);
  }
  suggest (self, field <= TOLAR_ORDER_FIELD_NAME && !has_valid_account (self)
                     ? get_text (self, field)
                     : "");
  check (self);
}

static void
on_left (UiField *typed, GParamSpec *spec, UiDraft *self)
{
  if (typed->is_left && !self->is_filling)
    check (self);
}

void
ui_draft_take_suggestion (UiDraft *draft, guint index)
{
  static const TolarOrderField party[] = { TOLAR_ORDER_FIELD_TO,     TOLAR_ORDER_FIELD_NAME,
                                           TOLAR_ORDER_FIELD_BIC,    TOLAR_ORDER_FIELD_ADDRESS,
                                           TOLAR_ORDER_FIELD_STREET, TOLAR_ORDER_FIELD_POSTCODE,
                                           TOLAR_ORDER_FIELD_TOWN,   TOLAR_ORDER_FIELD_COUNTRY };

  g_return_if_fail (index < draft->suggested->len);
  for (gsize i = 0; i < G_N_ELEMENTS (party); i++)
    fill (draft, party[i], format_field (draft->suggested->pdata[index], party[i]));
  suggest (draft, "");
  check (draft);
}

void
ui_draft_set_payer (UiDraft *draft, gint64 account_id)
{
  if (draft->order->account_id == account_id)
    return;
  draft->order->account_id = account_id;
  draft->is_dirty |= draft->order->id != 0;
  tolar_order_release (draft->order, TOLAR_ORDER_FIELD_PAYER);
  check (draft);
}

void
ui_draft_choose_kind (UiDraft *draft, TolarOrderKind kind)
{
  if (draft->order->kind == kind)
    return;
  draft->order->kind = kind;
  draft->is_kind_chosen = TRUE;
  draft->is_dirty |= draft->order->id != 0;
  check (draft);
}

void
ui_draft_take_other_kind (UiDraft *draft)
{
  ui_draft_choose_kind (draft, guess_kind (draft));
}

void
ui_draft_refresh (UiDraft *draft)
{
  check (draft);
}

static void
work_save (TolarWorkspace *workspace, UiJob *job)
{
  tolar_save_draft (workspace, job->input, &job->error);
}

static void
on_saved (GtkWidget *owner, UiJob *job)
{
  UiDraft *self = job->model;

  self->is_saving = FALSE;
  self->is_dirty = job->error != NULL;
  g_object_set (self, "error", job->error ? job->error->message : NULL, NULL);
  if (job->error == NULL)
    g_signal_emit_by_name (self, "saved", ((TolarOrder *) job->input)->id, job->id != 0);
}

TolarOrderField
ui_draft_save (UiDraft *draft, gboolean pays_now)
{
  draft->was_submitted = TRUE;

  TolarOrderField wrong = check (draft);
  if (wrong != TOLAR_ORDER_FIELD_NONE || draft->is_saving)
    return wrong;
  draft->is_saving = TRUE;
  ui_run (draft->owner, (UiJob){ work_save, on_saved, on_saved, .model = draft, .id = pays_now,
                                 .input = tolar_order_copy (draft->order),
                                 .free_input = (GDestroyNotify) tolar_order_free });
  return TOLAR_ORDER_FIELD_NONE;
}

static void
work_keep (TolarWorkspace *workspace, UiJob *job)
{
  tolar_keep_unfinished (workspace, job->input, &job->error);
}

gboolean
ui_draft_keep (UiDraft *draft)
{
  if (!draft->is_dirty || draft->is_saving)
    return FALSE;

  /* Not from the values that last passed: half of an account number can be another's. */
  TolarOrder *order = tolar_order_copy (draft->order);
  g_clear_pointer (&order->to, g_free);
  order->amount.minor = 0;
  order->symbols = (TolarSymbols){ 0 };
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    const char *text = get_text (draft, field);

    if (!tolar_order_set_field (order, field, text, NULL) && *text)
      /* Translators: a field's name, and its text. */
      tolar_order_hold (order, field, _ ("%s: you typed “%s”."),
                        tolar_order_field_get_label (field, order->kind), text);
  }
  draft->is_dirty = FALSE;
  ui_run (draft->owner,
          (UiJob){ work_keep, .input = order, .free_input = (GDestroyNotify) tolar_order_free });
  return TRUE;
}

static void
work_payees (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_payees_load (workspace, &job->error);
}

static void
on_payees_loaded (GtkWidget *owner, UiJob *job)
{
  UiDraft *self = job->model;

  self->payees = g_steal_pointer (&job->result);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field <= TOLAR_ORDER_FIELD_NAME; field++)
    if (!self->fields[field]->is_left)
      on_typed (self->fields[field], NULL, self);
}

UiDraft *
ui_draft_new (GtkWidget *owner, TolarOrder *order)
{
  UiDraft *self =
      g_object_new (UI_TYPE_DRAFT, "title", order->id ? _ ("Draft") : _ ("New Payment"), NULL);

  self->owner = owner;
  self->order = order;
  self->is_kind_chosen = order->to != NULL || order->id != 0;
  self->was_submitted = order->id != 0;
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    self->fields[field] = g_object_new (UI_TYPE_FIELD, "text", format_field (order, field), NULL);
    g_signal_connect_object (self->fields[field], "notify::text", G_CALLBACK (on_typed), self, 0);
    g_signal_connect_object (self->fields[field], "notify::is-left", G_CALLBACK (on_left), self, 0);
  }
  /* Crowns are what a domestic order starts with, not what the user chose for one abroad. */
  if (!tolar_order_kind_is_cross_border (order->kind))
    fill (self, TOLAR_ORDER_FIELD_CURRENCY, "EUR");
  check (self);
  ui_run (owner, (UiJob){ work_payees, on_payees_loaded, .model = self,
                          .free_result = (GDestroyNotify) tolar_payees_free });
  return self;
}
