<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar/store">
    <file alias="schema-1.sql">schema/schema-1.sql</file>
    <file alias="schema-2.sql">schema/schema-2.sql</file>
  </gresource>
</gresources>
