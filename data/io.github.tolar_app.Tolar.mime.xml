<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-abo-statement">
    <comment>GPC statement</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.gpc"/>
    <glob pattern="*.abo"/>
  </mime-type>
  <mime-type type="application/x-abo-batch">
    <comment>ABO payment batch</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.kpc"/>
  </mime-type>
  <mime-type type="application/x-iso20022+xml">
    <comment>ISO 20022 statement or order</comment>
    <sub-class-of type="application/xml"/>
    <magic priority="60">
      <match type="string" offset="0:400" value="iso:20022:tech:xsd:camt.053"/>
      <match type="string" offset="0:400" value="iso:20022:tech:xsd:pain.001"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-isdoc+xml">
    <comment>ISDOC invoice</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.isdoc"/>
  </mime-type>
  <mime-type type="application/x-isdocx">
    <comment>ISDOCX invoice</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.isdocx"/>
  </mime-type>
  <mime-type type="application/x-shortpaymentdescriptor">
    <comment>QR Platba</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.spayd"/>
  </mime-type>
</mime-info>
