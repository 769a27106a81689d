#include "formats/statements/statement-reader.h"

#include <glib/gi18n.h>
#include <string.h>

#include "formats/decode.h"
#include "formats/statements/camt053.h"
#include "formats/statements/csv-statement.h"
#include "formats/statements/gpc.h"

#define MAX_LINES 2000000

static gboolean
fail_size (GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("The file is too large. Export a shorter period."));
}

static gboolean
has_too_many_lines (const char *text)
{
  guint count = 0;

  while (count <= MAX_LINES && (text = strchr (text, '\n'))) {
    text++;
    count++;
  }
  return count > MAX_LINES;
}

gboolean
tolar_statement_file_read (TolarStatementFile *file, GBytes *contents, GError **error)
{
  g_autofree char *text = tolar_decode_text (contents, error);

  if (text == NULL)
    return FALSE;
  if (has_too_many_lines (text))
    return fail_size (error);

  gboolean ok = tolar_xml_sniff (text)   ? tolar_camt053_read (file, text, error)
                : tolar_gpc_sniff (text) ? tolar_gpc_read (file, text, error)
                                         : tolar_csv_statement_read (file, text, error);
  if (file->statements->len > TOLAR_MAX_STATEMENTS && ok)
    return fail_size (error);
  for (guint i = 0; ok && i < file->statements->len; i++)
    tolar_statement_fit_period (file->statements->pdata[i]);
  return ok;
}
