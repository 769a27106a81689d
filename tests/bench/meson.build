executable('empty-window', 'empty-window.c', dependencies: libadwaita)
executable(
  'probe',
  'probe.c',
  ui_resources,
  dependencies: ui,
  link_args: '-Wl,--wrap=ui_transaction_list_set,--wrap=ui_chart',
)
