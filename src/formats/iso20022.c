#include "formats/iso20022.h"

#include "core/values/account-number.h"

char *
tolar_iso20022_dup_account (xmlNode *account, xmlNode *agent)
{
  g_autofree char *iban = tolar_xml_dup (account, "Id/IBAN");
  g_autofree char *other = tolar_xml_dup (account, "Id/Othr/Id");
  g_autofree char *bank = tolar_xml_dup (agent, tolar_xml_find (agent, "FinInstnId/Othr")
                                                    ? "FinInstnId/Othr/Id"
                                                    : "FinInstnId/ClrSysMmbId/MmbId");
  TolarAccountNumber number;

  if (iban != NULL)
    return tolar_iban_normalize (iban);
  /* Left as it is, for whoever pays it to refuse. */
  if (other && bank && !tolar_account_number_check_spaces (other, NULL))
    return g_strconcat (other, "/", bank, NULL);
  return tolar_account_number_from_parts (other, bank, &number)
             ? tolar_account_number_to_string (&number)
             : g_steal_pointer (&other);
}

char *
tolar_iso20022_dup_bic (xmlNode *agent)
{
  return tolar_xml_dup (agent, tolar_xml_find (agent, "FinInstnId/BIC") ? "FinInstnId/BIC"
                                                                        : "FinInstnId/BICFI");
}

TolarSymbols
tolar_iso20022_read_symbols (xmlNode *details, const char *id_path)
{
  g_autofree char *id = tolar_xml_dup (details, id_path);
  TolarSymbols symbols = { 0 };

  for (xmlNode *part = tolar_xml_find (details, "RmtInf/Strd"); part;
       part = tolar_xml_next (part)) {
    g_autofree char *reference = tolar_xml_dup (part, "CdtrRefInf/Ref");
    tolar_symbols_scan (&symbols, reference);
  }
  tolar_symbols_scan (&symbols, id);
  return symbols;
}
