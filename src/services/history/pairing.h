#pragma once

/* Private to services/: the matcher's decisions, with no database. */

#include "core/history/batch.h"

/* How far outside a batch's days a stored transaction can be and still pair with one of its items.
 */
#define TOLAR_PAIRING_REACH 35

typedef enum {
  TOLAR_PARTY_DIFFERENT,
  TOLAR_PARTY_UNCLEAR,
  TOLAR_PARTY_SAME,
} TolarLikeness;

TolarLikeness tolar_compare_parties (const TolarTransaction *a, const TolarTransaction *b);

typedef struct {
  TolarTransaction *incoming;
  TolarTransaction *stored; /* NULL if it is new */
  gboolean is_in_doubt;     /* it is kept as new, but may be `stored` */
} TolarPair;

/* A TolarPair for each item of @batch, oldest first; no stored transaction is in two. Items need
 * their fingerprint. With @has_firm_references, equal items with different references are in doubt.
 */
GArray *tolar_pair (const TolarBatch *batch, GPtrArray *stored, gboolean has_firm_references);

/* TRUE if @booked can be what became of @pending. */
gboolean tolar_can_follow (const TolarTransaction *pending, const TolarTransaction *booked);
