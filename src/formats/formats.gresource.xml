<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar/formats">
    <file alias="csv-layouts.ini">statements/csv-layouts.ini</file>
  </gresource>
</gresources>
