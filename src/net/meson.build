net_lib = static_library(
  'tolar-net',
  files(
    'http.c',
    'json.c',
    'url.c',
  ),
  dependencies: [security, json_glib, libsoup],
)
net = declare_dependency(link_with: net_lib, dependencies: [security, json_glib])
