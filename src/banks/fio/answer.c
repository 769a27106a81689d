#include "banks/fio/answer.h"

#include <string.h>

#include "core/values/text.h"

#define MAX_BYTES (1 << 20)
#define CODE_UNAVAILABLE "15"

typedef struct {
  TolarFioAnswer answer;
  GString *messages;
  gboolean is_ok; /* by the open element's attribute */
} Reader;

static void
on_start (GMarkupParseContext *context, const char *element, const char **names,
          const char **values, gpointer data, GError **error)
{
  Reader *reader = data;

  reader->is_ok = FALSE;
  for (int i = 0; names[i]; i++)
    reader->is_ok |= g_str_equal (names[i], "status") && g_str_equal (values[i], "ok");
}

static void
on_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
         GError **error)
{
  const char *element = g_markup_parse_context_get_element (context);
  g_autofree char *copy = g_strndup (text, length);
  g_autofree char *clean = tolar_text_clean (copy);
  Reader *reader = data;

  if (clean == NULL)
    return;
  if (g_strcmp0 (element, "status") == 0)
    tolar_text_set (&reader->answer.status, clean);
  else if (g_strcmp0 (element, "errorCode") == 0)
    tolar_text_set (&reader->answer.code, clean);
  else if (g_strcmp0 (element, "idInstruction") == 0)
    tolar_text_set (&reader->answer.batch, clean);
  else if (g_strcmp0 (element, "message") == 0 && !reader->is_ok)
    g_string_append_printf (reader->messages, "%s ", clean);
}

TolarFioAnswer
tolar_fio_answer_read (GBytes *body)
{
  static const GMarkupParser parser = { .start_element = on_start, .text = on_text };
  g_autoptr (GString) messages = g_string_new (NULL);
  Reader reader = { .messages = messages };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
  g_autofree char *copy =
      g_strndup (g_bytes_get_data (body, NULL), MIN (g_bytes_get_size (body), MAX_BYTES));
  const char *text = tolar_text_or (copy, "");

  /* Only from the very start: in JSON, a payer's message may look like XML. */
  text += strspn (text, "\ufeff \t\r\n");
  if (*text == '<')
    g_markup_parse_context_parse (context, text, -1, NULL);
  reader.answer.messages = tolar_text_clean (messages->str);
  return reader.answer;
}

void
tolar_fio_answer_clear (TolarFioAnswer *answer)
{
  g_free (answer->status);
  g_free (answer->code);
  g_free (answer->batch);
  g_free (answer->messages);
  *answer = (TolarFioAnswer){ 0 };
}

gboolean
tolar_fio_answer_is_outage (const TolarFioAnswer *answer)
{
  return g_strcmp0 (answer->code, CODE_UNAVAILABLE) == 0 ||
         g_strcmp0 (answer->status, "fatal") == 0;
}
