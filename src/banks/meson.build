banks_lib = static_library(
  'tolar-banks',
  files(
    'bank.c',
    'kb/accounts.c',
    'kb/call.c',
    'kb/funds.c',
    'kb/kb.c',
    'kb/oauth.c',
    'kb/read.c',
    'kb/registration.c',
    'paging.c',
    'ppf/accounts.c',
    'ppf/orders.c',
    'ppf/pack.c',
    'ppf/ppf.c',
    'ppf/profile.c',
    'read.c',
    'session.c',
  ),
  gnome.compile_resources(
    'banks-resources',
    'banks.gresource.xml',
    c_name: 'tolar_banks',
  ),
  dependencies: net,
)
banks = declare_dependency(link_with: banks_lib, dependencies: net)
