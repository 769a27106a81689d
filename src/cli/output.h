#pragma once

#include "cli/cli.h"
#include "core/record.h"

/* A list on standard output: JSON with --json, else an aligned table. It is ended when freed. */
typedef struct CliList CliList;

/* @headings are parted by "|"; a leading ">" aligns that column to the right. */
CliList *cli_list_new (Cli *cli, const char *headings);

/* The same for one object, which JSON shows with no array around it. */
CliList *cli_list_new_single (Cli *cli, const char *headings);
void cli_list_end (CliList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CliList, cli_list_end)

/* Starts a row. Returns the open object for JSON, and NULL for a table, which takes cells. */
GString *cli_list_next (CliList *list);
void cli_cell (CliList *list, const char *text);
void cli_cell_id (CliList *list, gint64 id);
void cli_cell_date (CliList *list, TolarDate date);
void cli_cell_money (CliList *list, TolarMoney money);

/* A value that is both a member of the open object and a cell. */
void cli_put_text (CliList *list, const char *name, const char *text);
void cli_put_id (CliList *list, const char *name, gint64 id);
void cli_put_count (CliList *list, const char *name, guint count);
void cli_put_date (CliList *list, const char *name, TolarDate date);
void cli_put_money (CliList *list, const char *name, TolarMoney money);
/* Only a table translates it. */
void cli_put_category (CliList *list, const char *name, const char *category);

/* A list that a single object has as its member @name, or a further table. @list owns it. */
CliList *cli_list_add_part (CliList *list, const char *name, const char *headings);
