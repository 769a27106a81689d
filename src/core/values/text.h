#pragma once

#include <glib.h>

/* Functions that return `char *` hand it to the caller. */

static inline gboolean
tolar_text_is_empty (const char *text)
{
  return text == NULL || *text == '\0';
}

static inline const char *
tolar_text_or (const char *text, const char *fallback)
{
  return tolar_text_is_empty (text) ? fallback : text;
}

/* TRUE for one or more ASCII digits and nothing else. */
gboolean tolar_text_is_digits (const char *text);

/* TRUE for valid UTF-8 with nothing that could break a line or steer a terminal. */
gboolean tolar_text_is_plain (const char *text);

/* Valid UTF-8 on one line: control characters become spaces, and spaces are trimmed and
 * collapsed. NULL if nothing is left. */
char *tolar_text_clean (const char *text);

/* At most @limit characters, with no space at the end. NULL for NULL. */
char *tolar_text_cut (const char *text, glong limit);

/* Drops every kind of space. */
char *tolar_text_remove_spaces (const char *text);

/* The form in which text is searched: lower case, no diacritics, "1,5" as "1.5". */
char *tolar_text_fold (const char *text);

/* Only the ASCII letters and digits of the folded text, for comparing names and headings. */
char *tolar_text_to_key (const char *text);

/* The folded words of @text with one space between them, and no punctuation. NULL if there is none.
 */
char *tolar_text_to_words (const char *text);

/* Latin letters without their diacritics. What has no such spelling stays as it is. */
char *tolar_text_to_ascii (const char *text);

/* How many bytes at the start of @text are in the SWIFT character set. */
gsize tolar_text_count_swift (const char *text);

/* Replaces *@field with a copy of @text. */
void tolar_text_set (char **field, const char *text);

/* @length digits and capitals from the system's secure generator, five bits each. */
char *tolar_text_random (gsize length);

/* Overwrites a secret before freeing it. */
typedef char TolarSecret;
void tolar_secret_free (TolarSecret *secret);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSecret, tolar_secret_free)
