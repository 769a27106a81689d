#pragma once

/* What tests can change. */
typedef struct {
  int page_size;
  int unlock_seconds;     /* how long KB serves old history after a login */
  int standing_orders;    /* how many KB lists */
  int latency;            /* of every reply, in milliseconds */
  int fio_pause;          /* seconds between two uses of the token */
  int fio_limit;          /* movements in one reply */
  int fio_unlocked;       /* the padlock is open */
  int fio_outage;         /* the HTTP status under which Fio reports one; 0 for none */
  int fio_warns;          /* of every upload that it takes */
  int fio_millis_per_day; /* how long each day of a period takes */
  int ppf_refusal_status;
  int ppf_ignores_paging;
  int ppf_prefix_form; /* the one spelling that it reads: 1 padded, 2 spaced, 3 dashed; 0 for any */
  int kb_refuses_certificate;
  int kb_lacks_details;  /* of standing orders */
  int kb_hides_currency; /* of this account; -1 for none */
  int kb_login_has_popup;
} DemoSettings;

extern DemoSettings demo_settings;
