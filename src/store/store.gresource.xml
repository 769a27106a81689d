<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar/store">
    <file>schema/schema-1.sql</file>
    <file>schema/2/accounts.sql</file>
    <file>schema/2/categories.sql</file>
    <file>schema/2/evidence.sql</file>
    <file>schema/2/history.sql</file>
    <file>schema/2/orders.sql</file>
    <file>schema/2/search.sql</file>
  </gresource>
</gresources>
