#include "formats/payments/qr.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n.h>
#include <qrencode.h>
#include <string.h>
#include <zbar.h>

#include "core/values/text.h"
#include "formats/payments/spayd.h"

#define MAX_PIXELS 64000000
/* zbar is slow on more, and finds nothing in modules of one pixel. */
#define MAX_SCANNED_SIDE 4000
#define MIN_SCANNED_SIDE 300
#define MODULE_PIXELS 8
#define QUIET_MODULES 4

/* The loader sets aside as much memory as a header claims to have. */
static gboolean
has_bmp_header (const char *data, gsize size)
{
  guint32 words[2]; /* where the pixels start, and the header's length */

  memcpy (words, data + 10, sizeof words);
  return GUINT32_FROM_LE (words[0]) <= size && GUINT32_FROM_LE (words[1]) <= size;
}

static const char *
find_type (GBytes *contents)
{
  static const char *const signatures[][2] = {
    { "\x89PNG", "png" }, { "\xff\xd8\xff", "jpeg" }, { "GIF8", "gif" }, { "II*", "tiff" }
  };
  gsize size;
  const char *data = g_bytes_get_data (contents, &size);

  if (size < 20 || !memchr (data, '\0', 16))
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (memcmp (data, signatures[i][0], strlen (signatures[i][0])) == 0)
      return signatures[i][1];
  return memcmp (data, "BM", 2) == 0 && has_bmp_header (data, size) ? "bmp" : NULL;
}

gboolean
tolar_picture_sniff (GBytes *contents)
{
  return find_type (contents) != NULL;
}

static void
on_size (GdkPixbufLoader *loader, int width, int height, gboolean *is_too_large)
{
  gint64 side = MAX (MAX (width, height), 1);
  gint64 wanted = side < MIN_SCANNED_SIDE ? side * 4 : MIN (side, MAX_SCANNED_SIDE);

  *is_too_large = (gint64) width * height > MAX_PIXELS;
  if (*is_too_large || width <= 0 || height <= 0)
    gdk_pixbuf_loader_set_size (loader, 0, 0);
  else
    gdk_pixbuf_loader_set_size (loader, (int) MAX (width * wanted / side, 1),
                                (int) MAX (height * wanted / side, 1));
}

static GdkPixbuf *
load (GBytes *picture, GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type (find_type (picture), NULL);
  gboolean is_too_large = FALSE;

  if (loader != NULL) {
    g_signal_connect (loader, "size-prepared", G_CALLBACK (on_size), &is_too_large);
    if (gdk_pixbuf_loader_write_bytes (loader, picture, NULL) &&
        gdk_pixbuf_loader_close (loader, NULL) && !is_too_large &&
        gdk_pixbuf_loader_get_pixbuf (loader))
      return g_object_ref (gdk_pixbuf_loader_get_pixbuf (loader));
  }
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s",
                          is_too_large ? _ ("The picture has more than 64 million pixels.")
                                       : _ ("The picture cannot be read."));
}

/* What is transparent counts as white. */
static guint8 *
to_grey (GdkPixbuf *pixbuf, gsize width, gsize height)
{
  guint8 *grey = g_malloc (width * height);
  gsize channels = gdk_pixbuf_get_n_channels (pixbuf);

  for (gsize y = 0; y < height; y++) {
    const guint8 *pixel = gdk_pixbuf_read_pixels (pixbuf) + y * gdk_pixbuf_get_rowstride (pixbuf);

    for (gsize x = 0; x < width; x++, pixel += channels)
      grey[y * width + x] = 255 - (255 - (pixel[0] + 2 * pixel[1] + pixel[2]) / 4) *
                                      (channels == 4 ? pixel[3] : 255) / 255;
  }
  return grey;
}

char *
tolar_qr_read (GBytes *picture, GError **error)
{
  g_autoptr (GdkPixbuf) pixbuf = load (picture, error);

  if (pixbuf == NULL)
    return NULL;

  gsize width = gdk_pixbuf_get_width (pixbuf), height = gdk_pixbuf_get_height (pixbuf);
  g_autofree guint8 *grey = to_grey (pixbuf, width, height);
  g_autoptr (GString) codes = g_string_new (NULL);
  zbar_image_scanner_t *scanner = zbar_image_scanner_create ();
  zbar_image_t *image = zbar_image_create ();

  zbar_image_scanner_set_config (scanner, ZBAR_NONE, ZBAR_CFG_ENABLE, 0);
  zbar_image_scanner_set_config (scanner, ZBAR_QRCODE, ZBAR_CFG_ENABLE, 1);
  /* Left to itself, zbar takes Czech UTF-8 for Japanese. */
  zbar_image_scanner_set_config (scanner, ZBAR_QRCODE, ZBAR_CFG_BINARY, 1);
  zbar_image_scanner_set_config (scanner, ZBAR_NONE, ZBAR_CFG_TEST_INVERTED, 1);
  zbar_image_set_format (image, zbar_fourcc ('Y', '8', '0', '0'));
  zbar_image_set_size (image, width, height);
  zbar_image_set_data (image, grey, width * height, NULL);
  zbar_scan_image (scanner, image);
  for (const zbar_symbol_t *symbol = zbar_image_first_symbol (image); symbol;
       symbol = zbar_symbol_next (symbol)) {
    g_autofree char *text =
        g_strdelimit (g_utf8_make_valid (zbar_symbol_get_data (symbol), -1), "\r\n", ' ');

    if (tolar_spayd_sniff (text))
      g_string_append_printf (codes, "%s\n", text);
  }
  zbar_image_destroy (image);
  zbar_image_scanner_destroy (scanner);
  return codes->len ? g_strdup (codes->str)
                    : tolar_fail_null (error, TOLAR_ERROR_INVALID,
                                       _ ("No QR Platba code was found in the picture."));
}

GBytes *
tolar_qr_write (const char *text, GError **error)
{
  QRcode *code = QRcode_encodeString (text, 0, QR_ECLEVEL_M, QR_MODE_8, TRUE);

  if (code == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The text is too long for a QR code."));

  int side = (code->width + 2 * QUIET_MODULES) * MODULE_PIXELS;
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, side, side);
  gdk_pixbuf_fill (pixbuf, 0xffffffff);
  for (int i = 0; i < code->width * code->width; i++) {
    g_autoptr (GdkPixbuf) module = gdk_pixbuf_new_subpixbuf (
        pixbuf, (QUIET_MODULES + i % code->width) * MODULE_PIXELS,
        (QUIET_MODULES + i / code->width) * MODULE_PIXELS, MODULE_PIXELS, MODULE_PIXELS);

    if (code->data[i] & 1)
      gdk_pixbuf_fill (module, 0x000000ff);
  }
  QRcode_free (code);

  char *png;
  gsize size;
  return gdk_pixbuf_save_to_buffer (pixbuf, &png, &size, "png", error, NULL)
             ? g_bytes_new_take (png, size)
             : NULL;
}
