<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar">
    <file>style.css</file>
    <file>history/page.ui</file>
    <file>history/row.ui</file>
    <file>kit/banner.ui</file>
    <file>kit/dialog.ui</file>
    <file>kit/split.ui</file>
    <file>payments/checkout-view.ui</file>
    <file>payments/code-view.ui</file>
    <file>payments/field-entry.ui</file>
    <file>payments/order-form.ui</file>
    <file>payments/order-list.ui</file>
    <file>payments/order-pane.ui</file>
    <file>payments/order-row.ui</file>
    <file>payments/page.ui</file>
    <file>payments/result-view.ui</file>
    <file>window/window.ui</file>
    <file alias="icons/scalable/actions/tolar-chart-symbolic.svg">icons/tolar-chart-symbolic.svg</file>
    <file alias="icons/scalable/actions/tolar-qr-symbolic.svg">icons/tolar-qr-symbolic.svg</file>
    <file alias="icons/scalable/apps/io.github.tolar_app.Tolar.svg">icons/io.github.tolar_app.Tolar.svg</file>
  </gresource>
</gresources>
