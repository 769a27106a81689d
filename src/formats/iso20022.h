#pragma once

/* What ISO 20022 orders and statements share. Any node may be NULL; the caller frees the texts. */

#include "core/values/symbols.h"
#include "formats/xml.h"

/* An IBAN as it stands, or a number joined with the bank code that @agent gives; else NULL. */
char *tolar_iso20022_dup_account (xmlNode *account, xmlNode *agent);
char *tolar_iso20022_dup_bic (xmlNode *agent);

/* From the structured remittance information of @details, and then from the id at @id_path. */
TolarSymbols tolar_iso20022_read_symbols (xmlNode *details, const char *id_path);
