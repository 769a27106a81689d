test_env = {
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'LANGUAGE': 'C',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1',
}

# The second setup needs the locale; build-aux/test makes it.
add_test_setup('plain', env: test_env + {'LC_ALL': 'C.UTF-8'}, is_default: true)
add_test_setup('far', env: test_env + {'LC_ALL': 'cs_CZ.UTF-8', 'TZ': 'Pacific/Kiritimati'})


layers = [banks, formats, services, sqlite, store]
support = static_library('support', 'unit/support.c', dependencies: layers)

stand_ins = []
foreach name : ['http_send', 'http_new', 'http_free', 'keyring_require', 'pace_wait', 'pace_note']
  stand_ins += '-Wl,--wrap=tolar_' + name
endforeach
parsers = declare_dependency(
  link_whole: static_library('parsers', 'fuzz/banks.c', 'fuzz/parsers.c', dependencies: layers),
  link_args: stand_ins,
  dependencies: layers,
)

stand_ins = []
foreach name : ['bank_find', 'connection_can', 'credentials_open_session']
  stand_ins += '-Wl,--wrap=tolar_' + name
endforeach
counting_bank = declare_dependency(
  link_whole: static_library('counting-bank', 'unit/counting-bank.c', 'unit/oracle.c', dependencies: layers),
  link_args: stand_ins,
  dependencies: layers,
)
households = declare_dependency(sources: 'unit/households.c', dependencies: layers)
needs = {
  'back-test': households,
  'fuzz-inputs': parsers,
  'order-answers': counting_bank,
  'order-walk': counting_bank,
}

foreach name : [
  'analysis', 'back-test', 'categories', 'formats', 'fuzz-inputs', 'net', 'order-answers', 'order-walk', 'orders',
  'recurrence', 'statements', 'store',
  'sync-faults', 'sync-property', 'values',
]
  test(
    name,
    executable(
      'test-' + name,
      'unit/test-' + name + '.c',
      link_with: support,
      dependencies: needs.get(name, layers),
    ),
    protocol: 'tap',
    timeout: 300,
  )
endforeach

# Without the option it is only compiled, so that the linters see it.
if get_option('fuzz')
  executable('fuzz-target', 'fuzz/target.c', dependencies: parsers, link_args: '-fsanitize=fuzzer')
else
  static_library('fuzz-target', 'fuzz/target.c', dependencies: layers)
endif

subdir('bench')

shared_module('libsecret-leak', 'e2e/libsecret-leak.c', name_prefix: '', override_options: 'b_sanitize=none')
