#include "banks/bank.h"

#include "core/values/calendar.h"
#include "core/values/text.h"

const TolarBankField *
tolar_bank_find_field (const TolarBank *bank, const char *key)
{
  for (const TolarBankField *field = bank->fields; field->key; field++)
    if (g_str_equal (field->key, key))
      return field;
  return NULL;
}

const char *
tolar_bank_get_origin (const TolarBank *bank, const TolarConnection *connection)
{
  return tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_API_URL), bank->origin);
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
