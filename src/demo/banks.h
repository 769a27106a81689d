#pragma once

#include "demo/call.h"
#include "demo/settings.h"

#define DEMO_REDIRECT_URI "http://127.0.0.1/tolar"
#define DEMO_PPF_CLIENT_ID "4711"
#define DEMO_PPF_USER_ID "4711001"

/* Each list ends with a NULL method. */
extern const DemoRoute demo_kb_oauth_routes[];
extern const DemoRoute demo_kb_account_routes[];
extern const DemoRoute demo_kb_funds_routes[];
extern const DemoRoute demo_ppf_routes[];
extern const DemoRoute demo_fio_routes[];
extern const DemoRoute demo_cnb_routes[];

/* Makes the registration that the demo starts with. */
void demo_kb_open (const char **out_client_id, const char **out_secret);
void demo_kb_withdraw_consents (void);
/* The time of the login behind the call's token. If there is none, it replies and returns 0. */
gint64 demo_kb_authorize (DemoCall *call);
void demo_kb_fail (DemoCall *call, guint status, const char *code, const char *message);

/* Executes the orders that are due. */
void demo_ppf_run_orders (void);
void demo_ppf_take_order (DemoCall *call);
void demo_ppf_tell_status (DemoCall *call);
/* Checks the headers. If they are wrong, it replies and returns FALSE. */
gboolean demo_ppf_authorize (DemoCall *call, gboolean needs_user);
void demo_ppf_set_status (const char *reference, const char *status);
/* Appends every order that was taken to an open array. */
void demo_ppf_list_orders (GString *json);

const char *demo_fio_get_token (void);
/* Keeps the orders of an uploaded file. Returns FALSE, and keeps none, if one is not valid. */
gboolean demo_fio_take_orders (GBytes *file);
/* Books the first waiting order that has @comment. Returns the entry's id, or 0. */
int demo_fio_approve (const char *comment, TolarDate date, gboolean keeps_comment);
void demo_fio_list_orders (GString *json);
