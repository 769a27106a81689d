#include "core/values/symbols.h"

#include <string.h>

#include "core/values/text.h"

static char *
get_field (TolarSymbols *symbols, TolarSymbolKind kind)
{
  return kind == TOLAR_SYMBOL_VS   ? symbols->vs
         : kind == TOLAR_SYMBOL_KS ? symbols->ks
                                   : symbols->ss;
}

gboolean
tolar_symbols_set (TolarSymbols *symbols, TolarSymbolKind kind, const char *text)
{
  char *field = get_field (symbols, kind);

  field[0] = '\0';
  if (tolar_text_is_empty (text))
    return TRUE;
  if (!tolar_text_is_digits (text) || strlen (text) > TOLAR_SYMBOL_MAX_DIGITS)
    return FALSE;

  text += strspn (text, "0");
  for (gsize length = strlen (text); kind == TOLAR_SYMBOL_KS && *text && length < 4; length++)
    *field++ = '0';
  g_strlcpy (field, text, strlen (text) + 1);
  return TRUE;
}

TolarSymbols
tolar_symbols (const char *vs, const char *ks, const char *ss)
{
  TolarSymbols symbols = { 0 };

  tolar_symbols_set (&symbols, TOLAR_SYMBOL_VS, vs);
  tolar_symbols_set (&symbols, TOLAR_SYMBOL_KS, ks);
  tolar_symbols_set (&symbols, TOLAR_SYMBOL_SS, ss);
  return symbols;
}

void
tolar_symbols_scan (TolarSymbols *symbols, const char *text)
{
  static const char initials[] = "VKS"; /* in the order of TolarSymbolKind */

  for (const char *p = text; p && *p; p++) {
    const char *initial = strchr (initials, *p);
    if (initial == NULL || p[1] != 'S' || (p > text && g_ascii_isalpha (p[-1])))
      continue;

    TolarSymbolKind kind = (TolarSymbolKind) (initial - initials);
    const char *start = p + 2 + (p[2] == ':' || p[2] == '/');
    g_autofree char *digits = g_strndup (start, strspn (start, "0123456789"));
    if (*get_field (symbols, kind) == '\0')
      tolar_symbols_set (symbols, kind, digits);
  }
}

gboolean
tolar_symbols_are_empty (const TolarSymbols *symbols)
{
  return !*symbols->vs && !*symbols->ks && !*symbols->ss;
}

gboolean
tolar_symbols_equal (const TolarSymbols *symbols, const TolarSymbols *other)
{
  return g_str_equal (symbols->vs, other->vs) && g_str_equal (symbols->ks, other->ks) &&
         g_str_equal (symbols->ss, other->ss);
}

char *
tolar_symbols_to_reference (const TolarSymbols *symbols)
{
  return g_strconcat (*symbols->vs ? "/VS" : "", symbols->vs, *symbols->ss ? "/SS" : "",
                      symbols->ss, *symbols->ks ? "/KS" : "", symbols->ks, NULL);
}
