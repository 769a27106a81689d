test_env = {
  'G_SLICE': 'always-malloc',
  'LANGUAGE': 'C',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1',
}

# The second setup needs the locale; build-aux/test makes it.
add_test_setup('plain', env: test_env + {'LC_ALL': 'C.UTF-8'}, is_default: true)
add_test_setup('far', env: test_env + {'LC_ALL': 'cs_CZ.UTF-8', 'TZ': 'Pacific/Kiritimati'})


support = static_library('support', 'unit/support.c', dependencies: [banks, services])

foreach name : ['analysis', 'formats', 'net', 'orders', 'store', 'sync-faults', 'sync-property', 'values']
  test(
    name,
    executable(
      'test-' + name,
      'unit/test-' + name + '.c',
      link_with: support,
      dependencies: [banks, formats, services, sqlite, store],
    ),
    protocol: 'tap',
    timeout: 300,
  )
endforeach
