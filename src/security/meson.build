security_lib = static_library(
  'tolar-security',
  files(
    'chain.c',
    'identity.c',
    'keyring-turn.c',
    'keyring.c',
    'signature.c',
    'token.c',
  ),
  dependencies: [core, gnutls, libsecret],
)
security = declare_dependency(link_with: security_lib, dependencies: core)
