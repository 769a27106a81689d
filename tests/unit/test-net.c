#include "net/json.h"
#include "net/url.h"
#include "support.h"

static JsonNode *
parse (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return tolar_json_parse (bytes, NULL);
}

static void
test_numbers_keep_their_digits (void)
{
  g_autoptr (JsonNode) node = parse ("{\"a\": 0.29, \"b\": 987654321098765432109, \"c\": 010, "
                                     "\"d\": \"1 \\\" 2\", \"e\": -1.1e3}");

  g_assert_cmpstr (tolar_json_get_text (node, "a"), ==, "0.29");
  g_assert_cmpstr (tolar_json_get_text (node, "b"), ==, "987654321098765432109");
  g_assert_cmpstr (tolar_json_get_text (node, "c"), ==, "010");
  g_assert_cmpstr (tolar_json_get_text (node, "d"), ==, "1 \" 2");
  g_assert_cmpstr (tolar_json_get_text (node, "e"), ==, "-1.1e3");
  g_assert_null (tolar_json_get_text (node, "a.b"));
  g_assert_null (tolar_json_get_array (node, "a"));
}

static void
test_bad_json_is_refused (void)
{
  g_autofree char *deep = g_strnfill (1000000, '[');
  const char *const texts[] = { "", " ", "null", "<html>", "false{}", "1 {}", "{\"a\":", deep };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_null (parse (texts[i]));
}

static void
test_escapes_give_valid_text (void)
{
  g_autoptr (JsonNode) node = parse ("{\"a\": \"x\\ud800y\"}");
  g_autofree char *text = tolar_json_dup_text (node, "a");

  g_assert_true (g_utf8_validate (text, -1, NULL));
}

static void
test_redirect_is_compared_by_its_parts (void)
{
  const char *const others[] = { "https://example.org/back2", "https://example.org.test/back",
                                 "http://example.org/back", "https://example.org:444/back",
                                 "https://example.org@example.net/back" };

  g_assert_true (
      tolar_url_is_same_place ("https://EXAMPLE.org:443/back?code=1", "https://example.org/back"));
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (tolar_url_is_same_place (others[i], "https://example.org/back"));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/json/numbers-keep-their-digits", test_numbers_keep_their_digits);
  g_test_add_func ("/json/bad-text-is-refused", test_bad_json_is_refused);
  g_test_add_func ("/json/escapes-give-valid-text", test_escapes_give_valid_text);
  g_test_add_func ("/url/redirect-is-compared-by-its-parts",
                   test_redirect_is_compared_by_its_parts);
  return g_test_run ();
}
