#pragma once

/* A known balance, as an offset from the sum of the stored transactions. While the history is
 * whole, every anchor has the same offset. */

#include "core/history/course.h"
#include "core/history/evidence.h"

/* In their order within a day. */
typedef enum {
  TOLAR_ANCHOR_OPENING,
  TOLAR_ANCHOR_CLOSING,
  TOLAR_ANCHOR_STATED,
  TOLAR_ANCHOR_READING,
} TolarAnchorKind;

/* It may be unclear which of a day's transactions a balance holds. The likeliest comes first. */
typedef struct {
  int count;
  guint64 values[2 * TOLAR_N_BASES];
} TolarOffsets;

typedef struct {
  TolarDate day;
  TolarAnchorKind kind;
  TolarOffsets offsets;
  const TolarPeriod *period; /* of an opening or a closing balance */
} TolarAnchor;

/* TolarAnchors, oldest first. They borrow from @evidence. */
GArray *tolar_list_anchors (const TolarEvidence *evidence, const TolarCourse *course);

gboolean tolar_offsets_have (const TolarOffsets *offsets, guint64 value);
/* Those of @offsets that @other has too. */
TolarOffsets tolar_offsets_intersect (const TolarOffsets *offsets, const TolarOffsets *other);

/* Whether it may disagree for a while although nothing is missing: a bank updates its balance and
 * its list at different times, and two sources may date one payment differently. */
gboolean tolar_anchor_may_stray (const TolarAnchor *anchor, const TolarEvidence *evidence);
