/* Preloaded into the sanitized programs. libsecret's file backend (0.20) overwrites the keyring's
 * entity tag without freeing the last one. The stack of that leak names no function, so no
 * suppression can pick it out; this excuses those tags, and nothing else. */

#include <dlfcn.h>
#include <stddef.h>

void __lsan_ignore_object (const void *object) __attribute__ ((weak));
int g_file_load_contents_finish (void *file, void *result, char **contents, size_t *length,
                                 char **tag, void **error);
int g_file_replace_contents_finish (void *file, void *result, char **tag, void **error);

static int
excuse (int ok, char **tag)
{
  if (ok && tag != NULL && __lsan_ignore_object != NULL)
    __lsan_ignore_object (*tag);
  return ok;
}

int
g_file_load_contents_finish (void *file, void *result, char **contents, size_t *length, char **tag,
                             void **error)
{
  __typeof__ (g_file_load_contents_finish) *real = dlsym (RTLD_NEXT, __func__);

  return excuse (real (file, result, contents, length, tag, error), tag);
}

int
g_file_replace_contents_finish (void *file, void *result, char **tag, void **error)
{
  __typeof__ (g_file_replace_contents_finish) *real = dlsym (RTLD_NEXT, __func__);

  return excuse (real (file, result, tag, error), tag);
}
