<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/demo">
    <file>login-popup.html</file>
    <file>login.html</file>
  </gresource>
</gresources>
