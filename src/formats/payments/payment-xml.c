#include "formats/payments/payment-xml.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/decode.h"

static gboolean
check_path (xmlNode *node, const char *path, GError **error)
{
  g_auto (GStrv) names = g_strsplit (path, "/", -1);

  for (GStrv name = names; *name && (node = tolar_xml_find (node, *name)); name++)
    if (tolar_xml_next (node))
      return tolar_fail_line (error, tolar_xml_line (tolar_xml_next (node)),
                              _ ("%s is given twice."), *name);
  return TRUE;
}

gboolean
tolar_payment_xml_check_single (xmlNode *node, const char *const *paths, GError **error)
{
  for (; *paths; paths++)
    if (!check_path (node, *paths, error))
      return FALSE;
  return TRUE;
}

gboolean
tolar_payment_xml_read_amount (xmlNode *node, const char *path, const char *currency,
                               TolarMoney *out_amount, GError **error)
{
  g_autofree char *text = tolar_xml_dup (node, path);

  if (text && strpbrk (text, "eE"))
    return tolar_fail_line (error, tolar_xml_line (tolar_xml_find (node, path)),
                            _ ("“%s” is not an amount."), text);
  return check_path (node, path, error) &&
         tolar_xml_read_money (node, path, currency, out_amount, error);
}

char *
tolar_payment_xml_dup_street (xmlNode *address, const char *name, const char *number)
{
  g_autofree char *street = tolar_xml_dup (address, name);
  g_autofree char *building = tolar_xml_dup (address, number);
  g_autofree char *both = g_strconcat (tolar_text_or (street, ""), " ", building, NULL);

  return tolar_text_clean (both);
}
