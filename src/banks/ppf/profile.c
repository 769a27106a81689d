/* The wire profile: the built-in wire-profile.ini, under the user's overrides. */

#include <glib/gi18n.h>

#include "banks-resources.h"
#include "banks/ppf/ppf-private.h"

#define BUILT_IN "/io/github/tolar_app/Tolar/banks/ppf/wire-profile.ini"

static char *
dup_overrides_path (TolarSession *session)
{
  return g_build_filename (session->data_dir, "ppf-wire-profile.ini", NULL);
}

static gboolean
apply_overrides (GKeyFile *profile, const char *path, GError **error)
{
  g_autoptr (GKeyFile) overrides = g_key_file_new ();

  if (!g_key_file_load_from_file (overrides, path, G_KEY_FILE_NONE, error))
    return FALSE;

  g_auto (GStrv) groups = g_key_file_get_groups (overrides, NULL);
  for (GStrv group = groups; *group; group++) {
    g_auto (GStrv) keys = g_key_file_get_keys (overrides, *group, NULL, NULL);

    for (GStrv key = keys; *key; key++) {
      g_autofree char *value = g_key_file_get_value (overrides, *group, *key, NULL);

      if (!g_key_file_has_key (profile, *group, *key, NULL))
        return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no key “%s” in [%s]."), *key,
                           *group);
      g_key_file_set_value (profile, *group, *key, g_strstrip (value));
    }
  }
  return TRUE;
}

gboolean
tolar_ppf_load_profile (TolarSession *session, GError **error)
{
  if (session->state != NULL)
    return TRUE;

  g_autoptr (GKeyFile) profile = g_key_file_new ();
  g_autoptr (GBytes) built_in =
      g_resource_lookup_data (tolar_banks_get_resource (), BUILT_IN, 0, NULL);
  g_autofree char *path = dup_overrides_path (session);
  g_autoptr (GError) cause = NULL;

  g_key_file_load_from_bytes (profile, built_in, G_KEY_FILE_NONE, NULL);
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !apply_overrides (profile, path, &cause))
    return tolar_fail (error, TOLAR_ERROR_INVALID, "%s: %s", path, cause->message);
  session->state = g_steal_pointer (&profile);
  session->free_state = (GDestroyNotify) g_key_file_unref;
  return TRUE;
}

char *
tolar_ppf_profile_dup (TolarSession *session, const char *group, const char *key)
{
  return g_key_file_get_value (session->state, group, key, NULL);
}

char *
tolar_ppf_dup_advice (TolarSession *session, const char *group)
{
  g_autofree char *path = dup_overrides_path (session);

  /* Translators: a group's name, then a file's path. */
  return g_strdup_printf (_ ("The names of the parameters and their codes are a guess, because the "
                             "manual leaves them to the bank’s Swagger file. Copy the right ones "
                             "from it into the group [%s] of the file %s."),
                          group, path);
}
