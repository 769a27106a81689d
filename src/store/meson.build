store_lib = static_library(
  'tolar-store',
  files(
    'accounts.c',
    'anchors.c',
    'backup.c',
    'categories.c',
    'connections.c',
    'doubts.c',
    'imports.c',
    'orders.c',
    'payees.c',
    'rates.c',
    'schema.c',
    'search.c',
    'sql.c',
    'standing-orders.c',
    'store.c',
    'totals.c',
    'transactions.c',
  ),
  gnome.compile_resources(
    'store-resources',
    'store.gresource.xml',
    c_name: 'tolar_store',
  ),
  dependencies: [core, sqlite],
)
store = declare_dependency(link_with: store_lib, dependencies: core)
