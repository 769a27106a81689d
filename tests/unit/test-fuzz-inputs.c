/* Every seed is accepted, and nothing that the fuzzer once found does harm. */

#include "../fuzz/parsers.h"
#include "support.h"

static void
test_inputs (gconstpointer parser)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "fuzz", "inputs", parser, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  g_assert_nonnull (dir);
  for (const char *name; (name = g_dir_read_name (dir));) {
    g_autofree char *path = g_build_filename (folder, name, NULL), *contents = NULL;
    gsize size;

    g_test_message ("%s", name);
    g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
    g_assert_true (fuzz_parse (parser, (guint8 *) contents, size) ||
                   g_str_has_prefix (name, "found-"));
  }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (const char *const *parser = fuzz_list_parsers (); *parser; parser++) {
    g_autofree char *path = g_strconcat ("/fuzz-inputs/", *parser, NULL);

    g_test_add_data_func (path, *parser, test_inputs);
  }
  return g_test_run ();
}
