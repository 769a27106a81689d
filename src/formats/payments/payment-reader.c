#include "formats/payments/payment-reader.h"

#include <glib/gi18n.h>

#include "formats/decode.h"
#include "formats/payments/abo.h"
#include "formats/payments/isdoc.h"
#include "formats/payments/isdocx.h"
#include "formats/payments/pain001.h"
#include "formats/payments/ppf-csv.h"
#include "formats/payments/qr.h"
#include "formats/payments/spayd.h"

#define MAX_FILE_SIZE ((gsize) 32 * 1024 * 1024)
#define MAX_ORDERS 100000

static gboolean
fail_format (GError **error)
{
  return tolar_fail_line (
      error, 1,
      _ ("This is not an ABO batch, PPF’s CSV, pain.001, an ISDOC invoice or QR Platba."));
}

static gboolean
read_xml (TolarPaymentFile *file, const char *text, GError **error)
{
  g_autoptr (xmlDoc) document = tolar_xml_parse (text, error);
  xmlNode *root = xmlDocGetRootElement (document);

  if (document == NULL)
    return FALSE;
  if (tolar_xml_is (root, "Invoice"))
    return tolar_isdoc_read (file, root, error);
  return tolar_xml_find (root, "CstmrCdtTrfInitn") ? tolar_pain001_read (file, root, error)
                                                   : fail_format (error);
}

static gboolean
read_text (TolarPaymentFile *file, char *text, GError **error)
{
  if (tolar_xml_sniff (text))
    return read_xml (file, text, error);
  if (tolar_spayd_sniff (text))
    return tolar_spayd_read (file, text, error);
  if (tolar_abo_sniff (text))
    return tolar_abo_read (file, text, error);
  return tolar_ppf_csv_sniff (text) ? tolar_ppf_csv_read (file, text, error) : fail_format (error);
}

static char *
dup_text (GBytes *contents, GError **error)
{
  if (tolar_picture_sniff (contents))
    return tolar_qr_read (contents, error);

  g_autoptr (GBytes) inner = tolar_isdocx_sniff (contents) ? tolar_isdocx_unpack (contents, error)
                                                           : g_bytes_ref (contents);
  return inner ? tolar_decode_text (inner, error) : NULL;
}

gboolean
tolar_payment_file_sniff (GBytes *contents)
{
  g_autofree char *text =
      g_bytes_get_size (contents) <= MAX_FILE_SIZE ? tolar_decode_text (contents, NULL) : NULL;

  if (tolar_picture_sniff (contents) || tolar_isdocx_sniff (contents))
    return TRUE;
  return text && (tolar_xml_sniff (text) ? !strstr (text, "BkToCstmr")
                                         : tolar_spayd_sniff (text) || tolar_abo_sniff (text) ||
                                               tolar_ppf_csv_sniff (text));
}

TolarPaymentFile *
tolar_payment_file_read (GBytes *contents, GError **error)
{
  g_autoptr (TolarPaymentFile) file = tolar_payment_file_new ();

  if (g_bytes_get_size (contents) > MAX_FILE_SIZE)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The file is too large for payments."));

  g_autofree char *text = dup_text (contents, error);
  if (text == NULL || !read_text (file, text, error))
    return NULL;
  if (file->orders->len > MAX_ORDERS)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The file is too large for payments."));
  if (file->orders->len == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s",
                            file->notes->len ? (char *) file->notes->pdata[0]
                                             : _ ("The file holds no payment."));
  return g_steal_pointer (&file);
}
