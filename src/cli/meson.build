tolar_cli = executable(
  'tolar-cli',
  files(
    'cli.c',
    'connections.c',
    'filter.c',
    'history.c',
    'main.c',
    'orders.c',
    'output.c',
    'payments.c',
    'send.c',
    'sync.c',
  ),
  dependencies: services,
  install: true,
)
