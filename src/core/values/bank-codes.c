#include "core/values/bank-codes.h"

/* The codes in the Czech National Bank's list of January 2026. */
static const struct {
  guint16 code;
  const char *name;
} banks[] = {
  { 100, "Komerční banka" },
  { 300, "ČSOB" },
  { 600, "MONETA Money Bank" },
  { 710, "Česká národní banka" },
  { 800, "Česká spořitelna" },
  { 2010, "Fio banka" },
  { 2060, "Citfin" },
  { 2070, "Trinity Bank" },
  { 2100, "ČSOB Hypoteční banka" },
  { 2200, "Peněžní dům" },
  { 2220, "Artesa" },
  { 2250, "Banka CREDITAS" },
  { 2260, "NEY spořitelní družstvo" },
  { 2600, "Citibank Europe" },
  { 2700, "UniCredit Bank" },
  { 3030, "Air Bank" },
  { 3060, "PKO BP" },
  { 3500, "ING Bank" },
  { 4300, "Národní rozvojová banka" },
  { 5500, "Raiffeisenbank" },
  { 5800, "J&T Banka" },
  { 6000, "PPF banka" },
  { 6200, "Commerzbank" },
  { 6210, "mBank" },
  { 6300, "BNP Paribas" },
  { 6363, "Partners Banka" },
  { 6700, "Všeobecná úverová banka" },
  { 6800, "Sberbank CZ v likvidaci" },
  { 7910, "Deutsche Bank" },
  { 7950, "Raiffeisen stavební spořitelna" },
  { 7960, "ČSOB Stavební spořitelna" },
  { 7970, "MONETA Stavební spořitelna" },
  { 7990, "Modrá pyramida" },
  { 8030, "Volksbank Raiffeisenbank Nordoberpfalz" },
  { 8040, "Oberbank" },
  { 8060, "Stavební spořitelna České spořitelny" },
  { 8090, "Česká exportní banka" },
  { 8150, "HSBC Continental Europe" },
  { 8190, "Sparkasse Oberlausitz-Niederschlesien" },
  { 8198, "FAS finance company" },
  { 8220, "Payment execution" },
  { 8250, "Bank of China" },
  { 8255, "Bank of Communications" },
  { 8265, "Industrial and Commercial Bank of China" },
  { 8500, "Multitude Bank" },
  { 8610, "Devizová burza" },
  { 8660, "PAYMONT" },
};

const char *
tolar_bank_code_get_name (guint code)
{
  for (gsize i = 0; i < G_N_ELEMENTS (banks); i++)
    if (banks[i].code == code)
      return banks[i].name;
  return NULL;
}
