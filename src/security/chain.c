#include "security/chain.h"

#include <string.h>

#include "core/values/date.h"

#define MAX_KEY_ID_SIZE 64

static gboolean
belongs_to (gnutls_x509_crt_t certificate, gnutls_x509_privkey_t key)
{
  unsigned char key_id[MAX_KEY_ID_SIZE], id[MAX_KEY_ID_SIZE];
  size_t key_id_size = sizeof key_id, size = sizeof id;

  return gnutls_x509_privkey_get_key_id (key, 0, key_id, &key_id_size) >= 0 &&
         gnutls_x509_crt_get_key_id (certificate, 0, id, &size) >= 0 && size == key_id_size &&
         memcmp (id, key_id, size) == 0;
}

static gboolean
is_valid_now (gnutls_x509_crt_t certificate)
{
  return gnutls_x509_crt_get_activation_time (certificate) <= tolar_clock_now () &&
         tolar_clock_now () <= gnutls_x509_crt_get_expiration_time (certificate);
}

/* A renewal may keep the key, and the file may still hold the old certificate. */
static gboolean
is_better (gnutls_x509_crt_t certificate, gnutls_x509_crt_t other)
{
  if (is_valid_now (certificate) != is_valid_now (other))
    return is_valid_now (certificate);
  return gnutls_x509_crt_get_expiration_time (certificate) >
         gnutls_x509_crt_get_expiration_time (other);
}

/* Moves the best of the rest that fits @place there. */
static gboolean
fill_place (gnutls_x509_crt_t *list, unsigned length, unsigned place, gnutls_x509_privkey_t key)
{
  gnutls_x509_crt_t *best = NULL;

  for (unsigned i = place; i < length; i++) {
    gboolean fits = place == 0 ? belongs_to (list[i], key)
                               : gnutls_x509_crt_check_issuer (list[place - 1], list[i]) != 0;

    if (fits && (best == NULL || is_better (list[i], *best)))
      best = &list[i];
  }
  if (best == NULL)
    return FALSE;

  gnutls_x509_crt_t displaced = list[place];
  list[place] = *best;
  *best = displaced;
  return TRUE;
}

unsigned
tolar_chain_sort (gnutls_x509_crt_t *list, unsigned length, gnutls_x509_privkey_t key)
{
  unsigned place = 0;

  for (; fill_place (list, length, place, key); place++)
    if (gnutls_x509_crt_check_issuer (list[place], list[place]))
      return place + 1;
  return place;
}
