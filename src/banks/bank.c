#include "banks/bank.h"

#include "banks/fio/fio.h"
#include "banks/kb/kb.h"
#include "banks/ppf/ppf.h"
#include "core/values/calendar.h"
#include "core/values/text.h"

static const TolarBank *const banks[] = { &tolar_bank_fio, &tolar_bank_kb, &tolar_bank_ppf, NULL };

const TolarBank *const *
tolar_banks_list (void)
{
  return banks;
}

const TolarBank *
tolar_bank_find (const char *id)
{
  const TolarBank *const *bank = banks;

  while (*bank && !g_str_equal ((*bank)->id, id))
    bank++;
  return *bank;
}

const TolarBankField *
tolar_bank_find_field (const TolarBank *bank, const char *key)
{
  for (const TolarBankField *field = bank->fields; field->key; field++)
    if (g_str_equal (field->key, key))
      return field;
  return NULL;
}

gboolean
tolar_connection_can (const TolarConnection *connection, TolarCapabilities capability)
{
  const TolarBank *bank = connection ? tolar_bank_find (connection->bank) : NULL;

  return bank && (bank->get_capabilities (connection) & capability) != 0;
}

const char *
tolar_connection_get_origin (const TolarConnection *connection)
{
  return tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_API_URL),
                        tolar_bank_find (connection->bank)->origin);
}

TolarDate
tolar_bank_get_horizon (const TolarBank *bank)
{
  TolarDate today = tolar_date_today ();

  /* By whichever count gives fewer days. */
  return MAX (tolar_date_add_months (today, -12 * bank->history_years),
              today - 365 * bank->history_years);
}

void
tolar_parcel_clear (TolarParcel *parcel)
{
  g_free (parcel->url);
  g_free (parcel->body);
  g_free (parcel->signature);
  *parcel = (TolarParcel){ 0 };
}
