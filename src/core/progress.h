#pragma once

#include <glib.h>

/* Where long work tells how far it is, from 0 to 1. A plain value; all zeros tells nobody. */
typedef struct {
  void (*on_fraction) (double fraction, gpointer data);
  gpointer data;
  double start, share; /* of the whole work */
} TolarProgress;

#define TOLAR_NO_PROGRESS ((TolarProgress){ 0 })

static inline void
tolar_progress_tell (TolarProgress progress, double fraction)
{
  if (progress.on_fraction != NULL)
    progress.on_fraction (progress.start + fraction * progress.share, progress.data);
}
