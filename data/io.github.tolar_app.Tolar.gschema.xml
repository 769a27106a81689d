<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.tolar_app.Tolar" path="/io/github/tolar_app/Tolar/">
    <key name="window-width" type="i">
      <default>1100</default>
    </key>
    <key name="window-height" type="i">
      <default>760</default>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
    </key>
    <key name="last-page" type="(sx)">
      <default>('overview', 0)</default>
      <summary>The last page, and the id of its account</summary>
    </key>
    <key name="overview-period" type="u">
      <range min="0" max="6"/>
      <default>4</default>
      <summary>The place of the overview's period in its list</summary>
    </key>
    <key name="currency" type="s">
      <default>'CZK'</default>
      <summary>The currency of the overview</summary>
    </key>
    <key name="hide-amounts" type="b">
      <default>false</default>
    </key>
    <key name="sync-at-start" type="b">
      <default>true</default>
    </key>
    <key name="sync-hours" type="u">
      <default>6</default>
      <summary>Hours between two syncs; 0 for none</summary>
    </key>
    <key name="notify" type="b">
      <default>true</default>
      <summary>Notify of incoming payments</summary>
    </key>
    <key name="rates-url" type="s">
      <default>''</default>
      <summary>Another origin for the exchange rates than the Czech National Bank's</summary>
    </key>
    <key name="rates-ca-file" type="s">
      <default>''</default>
      <summary>An authority to trust for it, instead of the system's</summary>
    </key>
  </schema>
</schemalist>
