#pragma once

#include <glib.h>

/* A Czech domestic account number. A plain value: nothing to free. */
typedef struct {
  guint32 prefix;    /* up to 6 digits; 0 when absent */
  guint64 number;    /* up to 10 digits */
  guint16 bank_code; /* shown as 4 digits: 800 is "0800" */
} TolarAccountNumber;

/* Reads "[prefix-]number/bank" or a Czech IBAN, with any spaces, and checks only its shape.
 * For what a bank sends. A space between a prefix and a number is the dash, except in "123 457",
 * which may as well be thousands and is not read. */
gboolean tolar_account_number_read (const char *text, TolarAccountNumber *out_account);

/* The same for what a user types: the checksums must hold, the bank must exist, and spaces must
 * leave no doubt. */
gboolean tolar_account_number_parse (const char *text, TolarAccountNumber *out_account,
                                     GError **error);

/* Fails for "19 123457", with or without a bank code: both 19-123457 and 19123457 are valid. */
gboolean tolar_account_number_check_spaces (const char *text, GError **error);

/* Reads a number that a bank sends apart from its bank code: "19-123457", "000019 0000123457"
 * or up to 16 digits. */
gboolean tolar_account_number_from_parts (const char *number, const char *bank_code,
                                          TolarAccountNumber *out_account);

gboolean tolar_account_number_has_valid_checksum (const TolarAccountNumber *account);

/* The caller frees the results. */
char *tolar_account_number_to_string (const TolarAccountNumber *account);
char *tolar_account_number_to_iban (const TolarAccountNumber *account);

/* One spelling for each account: domestic where it is Czech, else in capitals, and without
 * spaces unless they leave a doubt. */
char *tolar_account_number_normalize (const char *text);

/* @iban has no spaces. */
gboolean tolar_iban_is_valid (const char *iban);

gboolean tolar_iban_is_in_sepa (const char *iban);

/* Capitals, no spaces. Not for a domestic number, where a space may end the prefix. */
char *tolar_iban_normalize (const char *text);

/* In groups of four. */
char *tolar_iban_display (const char *iban);

/* The everyday name of its bank, if @account is Czech. @account may be NULL. */
const char *tolar_bank_name_of_account (const char *account);
