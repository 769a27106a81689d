store_lib = static_library(
  'tolar-store',
  files(
    'backup.c',
    'connections/connections.c',
    'figures/rates.c',
    'figures/totals.c',
    'history/accounts.c',
    'history/anchors.c',
    'history/categories.c',
    'history/doubts.c',
    'history/imports.c',
    'history/search.c',
    'history/transactions.c',
    'payments/orders.c',
    'payments/payees.c',
    'payments/standing-orders.c',
    'schema/schema.c',
    'sql.c',
    'store.c',
  ),
  gnome.compile_resources(
    'store-resources',
    'store.gresource.xml',
    c_name: 'tolar_store',
  ),
  dependencies: [core, sqlite],
)
store = declare_dependency(link_with: store_lib, dependencies: core)
