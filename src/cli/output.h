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
