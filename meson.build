project(
  'tolar', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'io.github.tolar_app.Tolar'
prefix = get_option('prefix')
module_dir = prefix / get_option('libdir') / 'tolar'

config = configuration_data()
config.set_quoted('APP_ID', app_id)
config.set_quoted('GETTEXT_PACKAGE', 'tolar')
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('LOCALEDIR', prefix / get_option('localedir'))
config.set_quoted('MODULEDIR', module_dir)
configure_file(output: 'config.h', configuration: config)

# The floor is Debian 12. Pinning both ends keeps the code building on newer runtimes too.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="tolar"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
    '-fstack-protector-strong',
  ),
  language: 'c',
)

gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
gio_unix = dependency('gio-unix-2.0', include_type: 'system')
gmodule = dependency('gmodule-no-export-2.0', include_type: 'system')
gnutls = dependency('gnutls', version: '>= 3.7', include_type: 'system')
json_glib = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')
libsecret = dependency('libsecret-1', version: '>= 0.20', include_type: 'system')
libsoup = dependency('libsoup-3.0', version: '>= 3.2', include_type: 'system')
sqlite = dependency('sqlite3', version: '>= 3.40', include_type: 'system')
gdk_pixbuf = dependency('gdk-pixbuf-2.0', include_type: 'system')
libarchive = dependency('libarchive', include_type: 'system')
libcsv = cc.find_library('csv', has_headers: 'csv.h')
libxml = dependency('libxml-2.0', include_type: 'system')
qrencode = dependency('libqrencode', include_type: 'system')
zbar = dependency('zbar', version: '>= 0.23.90', include_type: 'system')
zlib = dependency('zlib', include_type: 'system')
libadwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
webkit = dependency('webkitgtk-6.0', include_type: 'system')

includes = include_directories('.', 'src')

subdir('src')
subdir('data')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
