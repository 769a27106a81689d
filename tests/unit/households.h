#pragma once

/* Invented households, whose lives are drawn from a seed. */

#include "core/values/date.h"

#define N_HOUSEHOLDS 5
#define N_LIFE_ACCOUNTS 2

typedef struct {
  TolarDate date;
  int account;
  int crowns;
  const char *type, *name, *party; /* as a statement has them; the last two may be empty */
  char message[40];
} LifeEntry;

typedef struct {
  TolarDateRange days;
  int openings[N_LIFE_ACCOUNTS];
  GArray *entries; /* LifeEntries, oldest first */
  GRand *dice;
} Life;

extern const char *const life_accounts[N_LIFE_ACCOUNTS];

const char *life_get_name (int household);
Life *life_new (int household, guint32 seed, TolarDateRange days);
void life_free (Life *life);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Life, life_free)

/* In crowns, at the end of @date. */
int life_get_balance (const Life *life, int account, TolarDate date);
