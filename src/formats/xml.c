#include "formats/xml.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/decode.h"

/* The tree takes up to 300 bytes for each element. */
#define MAX_MARKUP 3000000
#define MAX_ATTRIBUTES 200

gboolean
tolar_xml_sniff (const char *text)
{
  return text[strspn (text, " \t\n")] == '<';
}

static void
refuse_doctype (void *context, const xmlChar *name, const xmlChar *public_id,
                const xmlChar *system_id)
{
  ((xmlParserCtxt *) context)->_private = context;
  xmlStopParser (context);
}

/* Counts elements and attributes, roughly. libxml2 needs quadratic time for one tag's attributes.
 */
static gboolean
is_within_limits (const char *text)
{
  gsize count = 0, in_tag = 0;

  for (const char *p = strpbrk (text, "<="); p; p = strpbrk (p + 1, "<=")) {
    in_tag = *p == '<' ? 0 : in_tag + 1;
    count += p[1] != '/';
    if (count > MAX_MARKUP || in_tag > MAX_ATTRIBUTES)
      return FALSE;
  }
  return TRUE;
}

xmlDoc *
tolar_xml_parse (const char *text, GError **error)
{
  static gsize is_ready;

  if (g_once_init_enter (&is_ready)) {
    xmlInitParser ();
    g_once_init_leave (&is_ready, TRUE);
  }
  if (!is_within_limits (text))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The XML file is too large. Export a shorter period."));

  xmlParserCtxt *context = xmlNewParserCtxt ();
  context->sax->internalSubset = refuse_doctype;
  text += strspn (text, " \t\n");

  xmlDoc *document = xmlCtxtReadMemory (context, text, (int) strlen (text), NULL, "UTF-8",
                                        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                            XML_PARSE_NOBLANKS | XML_PARSE_IGNORE_ENC |
                                            XML_PARSE_BIG_LINES | XML_PARSE_COMPACT);
  if (context->_private != NULL) {
    g_clear_pointer (&document, xmlFreeDoc);
    tolar_set_line_error (
        error, context->input ? context->input->line : 1,
        _ ("The XML declares a document type, which could load other files. It was not read."));
  } else if (document == NULL) {
    g_autofree char *reason = tolar_text_clean (context->lastError.message);
    tolar_set_line_error (error, context->lastError.line, _ ("The XML is malformed: %s"),
                          tolar_text_or (reason, "?"));
  }
  xmlFreeParserCtxt (context);
  return document;
}

static gboolean
has_name (xmlNode *node, const char *name, gsize length)
{
  return node && node->type == XML_ELEMENT_NODE &&
         strncmp ((const char *) node->name, name, length) == 0 && node->name[length] == '\0';
}

gboolean
tolar_xml_is (xmlNode *node, const char *name)
{
  return has_name (node, name, strlen (name));
}

xmlNode *
tolar_xml_find (xmlNode *node, const char *path)
{
  while (node != NULL && *path != '\0') {
    gsize length = strcspn (path, "/");

    for (node = node->children; node && !has_name (node, path, length);)
      node = node->next;
    path += length + (path[length] == '/');
  }
  return node;
}

xmlNode *
tolar_xml_next (xmlNode *node)
{
  xmlNode *next = node->next;

  while (next && !tolar_xml_is (next, (const char *) node->name))
    next = next->next;
  return next;
}

int
tolar_xml_line (xmlNode *node)
{
  return node ? (int) xmlGetLineNo (node) : 1;
}

static char *
take_text (xmlChar *text)
{
  char *clean = tolar_text_clean ((const char *) text);

  xmlFree (text);
  return clean;
}

char *
tolar_xml_dup (xmlNode *node, const char *path)
{
  return take_text (xmlNodeGetContent (tolar_xml_find (node, path)));
}

char *
tolar_xml_dup_attribute (xmlNode *node, const char *name)
{
  return take_text (xmlGetProp (node, BAD_CAST name));
}

char *
tolar_xml_dup_all (xmlNode *node, const char *path)
{
  g_autoptr (GString) joined = g_string_new (NULL);

  for (node = tolar_xml_find (node, path); node; node = tolar_xml_next (node)) {
    g_autofree char *text = tolar_xml_dup (node, "");
    g_string_append_printf (joined, " %s", tolar_text_or (text, ""));
  }
  return tolar_text_clean (joined->str);
}

gboolean
tolar_xml_has_text (xmlNode *node, const char *path, const char *text)
{
  g_autofree char *found = tolar_xml_dup (node, path);

  return found && g_ascii_strcasecmp (found, text) == 0;
}

gboolean
tolar_xml_read_money (xmlNode *node, const char *path, const char *currency, TolarMoney *out_money,
                      GError **error)
{
  xmlNode *element = tolar_xml_find (node, path);
  g_autofree char *text = tolar_xml_dup (element, "");
  g_autofree char *named = tolar_xml_dup_attribute (element, "Ccy");

  if (text == NULL)
    return tolar_fail_line (error, tolar_xml_line (node), _ ("%s is missing."), path);

  /* XML Schema allows ".5". */
  g_autofree char *number = g_strconcat (*text == '.' ? "0" : "", text, NULL);
  return tolar_money_parse (number, currency ? currency : named, out_money, error) ||
         tolar_blame_line (error, tolar_xml_line (element));
}

gboolean
tolar_xml_read_date (xmlNode *node, const char *path, TolarDate *date, GError **error)
{
  g_autofree char *text = tolar_xml_dup (node, path);

  if (text == NULL)
    return TRUE;
  *date = tolar_date_from_iso (text);
  return *date != TOLAR_DATE_NONE ||
         tolar_fail_line (error, tolar_xml_line (tolar_xml_find (node, path)),
                          _ ("“%s” is not a date."), text);
}

xmlNode *
tolar_xml_add (xmlNode *parent, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path, "/", -1);

  for (GStrv name = names; *name; name++)
    parent = name[1] && tolar_xml_is (parent->last, *name)
                 ? parent->last
                 : xmlNewChild (parent, NULL, BAD_CAST * name, NULL);
  return parent;
}

xmlNode *
tolar_xml_add_text (xmlNode *parent, const char *path, const char *text)
{
  xmlNode *element = tolar_text_is_empty (text) ? NULL : tolar_xml_add (parent, path);

  xmlNodeAddContent (element, BAD_CAST text);
  return element;
}

xmlDoc *
tolar_xml_new (const char *root, const char *namespace)
{
  xmlDoc *document = xmlNewDoc (BAD_CAST "1.0");
  xmlNode *element = xmlNewDocNode (document, NULL, BAD_CAST root, NULL);

  if (namespace != NULL)
    xmlSetNs (element, xmlNewNs (element, BAD_CAST namespace, NULL));
  xmlDocSetRootElement (document, element);
  return document;
}

GBytes *
tolar_xml_write (xmlDoc *document)
{
  xmlChar *text;
  int size;

  xmlDocDumpFormatMemoryEnc (document, &text, &size, "UTF-8", TRUE);
  return g_bytes_new_with_free_func (text, size, xmlFree, text);
}
