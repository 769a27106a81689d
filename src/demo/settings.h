#pragma once

/* What tests can change. */
typedef struct {
  int page_size;
  int unlock_seconds;  /* how long KB serves old history after a login */
  int standing_orders; /* how many KB lists */
  int latency;         /* of every reply, in milliseconds */
  int fio_pause;       /* seconds between two uses of the token */
  int fio_limit;       /* movements in one reply */
  int fio_unlocked;    /* the padlock is open */
} DemoSettings;

extern DemoSettings demo_settings;
