formats_lib = static_library(
  'tolar-formats',
  files(
    'abo.c',
    'cells.c',
    'decode.c',
    'isdoc.c',
    'iso20022.c',
    'pain001.c',
    'payment-file.c',
    'ppf-csv.c',
    'qr.c',
    'spayd.c',
    'table.c',
    'xml.c',
  ),
  dependencies: [core, gdk_pixbuf, libarchive, libcsv, libxml, qrencode, zbar, zlib],
)
formats = declare_dependency(link_with: formats_lib, dependencies: [core, libxml])
