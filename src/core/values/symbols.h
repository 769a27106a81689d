#pragma once

#include <glib.h>

#define TOLAR_SYMBOL_MAX_DIGITS 10

/* The variable, constant and specific symbols of a Czech payment. A plain value. Each is digits
 * without leading zeros, except that KS has at least four; an absent or zero symbol is "". */
typedef struct {
  char vs[TOLAR_SYMBOL_MAX_DIGITS + 1];
  char ks[TOLAR_SYMBOL_MAX_DIGITS + 1];
  char ss[TOLAR_SYMBOL_MAX_DIGITS + 1];
} TolarSymbols;

typedef enum {
  TOLAR_SYMBOL_VS,
  TOLAR_SYMBOL_KS,
  TOLAR_SYMBOL_SS,
} TolarSymbolKind;

/* NULL and "" clear the symbol. Returns FALSE, and clears it, unless @text is up to ten digits. */
gboolean tolar_symbols_set (TolarSymbols *symbols, TolarSymbolKind kind, const char *text);

/* Takes what is not a symbol as absent. */
TolarSymbols tolar_symbols (const char *vs, const char *ks, const char *ss);

/* Fills absent symbols from text such as "VS:12", "/VS/12/KS/308" or "VS12/SS0". */
void tolar_symbols_scan (TolarSymbols *symbols, const char *text);

gboolean tolar_symbols_are_empty (const TolarSymbols *symbols);
gboolean tolar_symbols_equal (const TolarSymbols *symbols, const TolarSymbols *other);

/* "/VS12/SS34/KS0308", as payments abroad carry them; "" if there are none. The caller frees it. */
char *tolar_symbols_to_reference (const TolarSymbols *symbols);
