#pragma once

#include <libxml/tree.h>

#include "core/error.h"
#include "core/values/date.h"
#include "core/values/money.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

/* TRUE if decoded @text starts like XML. */
gboolean tolar_xml_sniff (const char *text);

/* Parses decoded @text. A document type is refused, so no entity is ever loaded or expanded. */
xmlDoc *tolar_xml_parse (const char *text, GError **error);

/* A @path is local names joined by slashes; "" is @node itself, which may be NULL. */
xmlNode *tolar_xml_find (xmlNode *node, const char *path);

/* The next sibling with the same name. */
xmlNode *tolar_xml_next (xmlNode *node);
gboolean tolar_xml_is (xmlNode *node, const char *name);
int tolar_xml_line (xmlNode *node);

/* Text on one line, or NULL if there is none. The caller frees these. */
char *tolar_xml_dup (xmlNode *node, const char *path);
char *tolar_xml_dup_attribute (xmlNode *node, const char *name);

/* The texts of the element at @path and of its like-named siblings. */
char *tolar_xml_dup_all (xmlNode *node, const char *path);
gboolean tolar_xml_has_text (xmlNode *node, const char *path, const char *text);

/* With a NULL @currency, the element's Ccy attribute names it. Failures name the line. */
gboolean tolar_xml_read_money (xmlNode *node, const char *path, const char *currency,
                               TolarMoney *out_money, GError **error);

/* Leaves *@date if the element is absent or empty. Looks into a Dt or DtTm child too. */
gboolean tolar_xml_read_date (xmlNode *node, const char *path, TolarDate *date, GError **error);

/* Adds the elements of @path and returns the last. Those before it are reused where they are their
 * parent's last child. */
xmlNode *tolar_xml_add (xmlNode *parent, const char *path);

/* The same with a text; adds nothing and returns NULL if that is empty. */
xmlNode *tolar_xml_add_text (xmlNode *parent, const char *path, const char *text);

/* @namespace may be NULL. */
xmlDoc *tolar_xml_new (const char *root, const char *namespace);
GBytes *tolar_xml_write (xmlDoc *document);
