#include "banks/registry.h"

#include "banks/fio/fio.h"
#include "banks/kb/kb.h"
#include "banks/ppf/ppf.h"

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

gboolean
tolar_connection_can (const TolarConnection *connection, TolarCapabilities capability)
{
  const TolarBank *bank = connection ? tolar_bank_find (connection->bank) : NULL;

  return bank && (bank->get_capabilities (connection) & capability) != 0;
}

const char *
tolar_connection_get_origin (const TolarConnection *connection)
{
  return tolar_bank_get_origin (tolar_bank_find (connection->bank), connection);
}
