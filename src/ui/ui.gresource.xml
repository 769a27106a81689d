<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar">
    <file>style.css</file>
    <file>history/page.ui</file>
    <file>history/row.ui</file>
    <file>kit/dialog.ui</file>
    <file>window/window.ui</file>
    <file alias="icons/scalable/actions/tolar-chart-symbolic.svg">icons/tolar-chart-symbolic.svg</file>
    <file alias="icons/scalable/actions/tolar-qr-symbolic.svg">icons/tolar-qr-symbolic.svg</file>
    <file alias="icons/scalable/apps/io.github.tolar_app.Tolar.svg">icons/io.github.tolar_app.Tolar.svg</file>
  </gresource>
</gresources>
