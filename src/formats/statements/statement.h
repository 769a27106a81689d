#pragma once

#include "core/error.h"
#include "core/history/batch.h"
#include "core/history/column.h"

/* What a file says of one account. Owns its members; what the file leaves out is NULL or empty. */
typedef struct {
  char *iban;
  char *number; /* "35-123457", without the bank code */
  char bank_code[5];
  char currency[4]; /* while it is empty, amounts are read as CZK */
  char *name;
  char *own_name; /* in Tolar's own export, what may be the user's name for the account */
  TolarMoney opening;
  TolarMoney closing;
  TolarDate opening_date; /* the first day of its period, where the file states it */
  TolarDate closing_date; /* the last, likewise */
  TolarBatch batch;       /* oldest first, and within a day in the bank's order */
} TolarStatement;

#define TOLAR_MAX_STATEMENTS 20000 /* in a file */

/* Returns the columns for a table with these @headings, or NULL to have them guessed. */
typedef char *(*TolarColumnsFunc) (const char *headings, gpointer data);

typedef struct {
  TolarColumnsFunc choose_columns; /* may be NULL */
  gpointer choose_data;

  GPtrArray *statements;
  GPtrArray *warnings;
  char *format;   /* for people */
  char *source;   /* scopes the references; stored */
  guint checksum; /* of its bytes */
  gboolean has_firm_references;
  gboolean hides_currency; /* the bank writes such files for every currency alike */

  /* For a table of no known bank, even one that could not be read: */
  char *headings;
  GPtrArray *sample; /* its headings, which may be empty, and its first rows, each a GStrv */
  GByteArray *columns;
  gboolean are_columns_guessed;
} TolarStatementFile;

TolarStatementFile *tolar_statement_file_new (void);
void tolar_statement_file_free (TolarStatementFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarStatementFile, tolar_statement_file_free)

/* For the readers. Both add an empty element, which its parent owns. */
TolarStatement *tolar_statement_file_add (TolarStatementFile *file);
TolarTransaction *tolar_statement_add (TolarStatement *statement);
/* Takes an IBAN, or a number with or without its bank code. @text may be NULL. */
void tolar_statement_name_account (TolarStatement *statement, const char *text);
const char *tolar_statement_get_currency (const TolarStatement *statement);
/* TRUE unless both balances are known, and the booked entries do not lead from one to the other. */
gboolean tolar_statement_adds_up (const TolarStatement *statement);

/* Whether the dates of the items fall; @otherwise if they do not tell. */
gboolean tolar_statement_is_newest_first (const TolarStatement *statement, gboolean otherwise);
/* By date. The items of one day keep their order. */
void tolar_statement_sort (TolarStatement *statement);
/* Turns the items round if they are newest first, and sorts them. */
void tolar_statement_put_oldest_first (TolarStatement *statement);
/* Sets the period from the date of the opening balance, which is its first day at some banks and
 * the day before at others. Needs the closing date. */
void tolar_statement_open_after (TolarStatement *statement, TolarDate date);
/* Widens a stated period to hold each booked item. */
void tolar_statement_fit_period (TolarStatement *statement);
