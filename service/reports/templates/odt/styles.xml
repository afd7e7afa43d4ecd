<?xml version="1.0" encoding="UTF-8"?>
<office:document-styles {% include "odt/names.xml" %}>
<office:font-face-decls>
  <style:font-face style:name="kai" svg:font-family="標楷體, TW-Kai, BiauKai"/>
</office:font-face-decls>
<office:styles>
  <style:default-style style:family="paragraph">
    <style:text-properties style:font-name="kai" style:font-name-asian="kai" style:language-asian="zh" style:country-asian="TW"/>
  </style:default-style>
  {% for name, (points, alignment, left, indent, above) in styles.items() %}
  <style:style style:name="{{ name }}" style:family="paragraph">
    <style:paragraph-properties fo:text-align="{{ alignment }}" fo:margin-left="{{ left }}mm" fo:text-indent="{{ indent }}mm" fo:margin-top="{{ above }}mm" fo:margin-bottom="{{ 0 if name in ('cell', 'centred') else 1 }}mm"{% if name in ("h1", "h2", "h3") %} fo:keep-with-next="always"{% endif %}/>
    <style:text-properties fo:font-size="{{ points }}pt" style:font-size-asian="{{ points }}pt"{% if name == "warning" %} fo:color="#b3261e"{% endif %}/>
  </style:style>
  {% endfor %}
</office:styles>
<office:automatic-styles>
  <style:page-layout style:name="a4">
    <style:page-layout-properties fo:page-width="210mm" fo:page-height="297mm" fo:margin-top="12mm" fo:margin-bottom="12mm" fo:margin-left="18mm" fo:margin-right="18mm"/>
    <style:header-style><style:header-footer-properties fo:min-height="8mm" fo:margin-bottom="2mm"/></style:header-style>
    <style:footer-style><style:header-footer-properties fo:min-height="8mm" fo:margin-top="2mm"/></style:footer-style>
  </style:page-layout>
</office:automatic-styles>
<office:master-styles>
  <style:master-page style:name="Standard" style:page-layout-name="a4">
    <style:header><text:p text:style-name="warning">{{ document.watermark or "" }}</text:p></style:header>
    <style:footer><text:p text:style-name="note">{{ document.footer }}　第 <text:page-number>1</text:page-number> 頁，共 <text:page-count>1</text:page-count> 頁</text:p></style:footer>
  </style:master-page>
</office:master-styles>
</office:document-styles>
