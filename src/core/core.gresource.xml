<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tolar_app/Tolar/core">
    <file alias="lexicon.txt">history/lexicon.txt</file>
  </gresource>
</gresources>
