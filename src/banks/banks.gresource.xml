<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar/banks">
    <file>ppf/wire-profile.ini</file>
  </gresource>
</gresources>
