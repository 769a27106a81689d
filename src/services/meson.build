services_lib = static_library(
  'tolar-services',
  files(
    'balance-check.c',
    'connections.c',
    'credentials.c',
    'follow-orders.c',
    'health.c',
    'history.c',
    'login.c',
    'matcher.c',
    'outbox.c',
    'pairing.c',
    'payees.c',
    'payment-files.c',
    'sending.c',
    'sync-run.c',
    'sync.c',
    'visit.c',
    'workspace.c',
  ),
  dependencies: [banks, formats, store],
)
services = declare_dependency(link_with: services_lib, dependencies: core)
