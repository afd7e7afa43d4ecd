<?xml version="1.0" encoding="UTF-8"?>
<office:document-content {% include "odt/names.xml" %}>
<office:automatic-styles>
  <style:style style:name="table" style:family="table"><style:table-properties style:width="174mm" table:align="left" fo:margin-top="2mm" fo:margin-bottom="3mm" table:border-model="collapsing"/></style:style>
  <style:style style:name="row" style:family="table-row"><style:table-row-properties fo:keep-together="always"/></style:style>
  <style:style style:name="tall" style:family="table-row"><style:table-row-properties style:min-row-height="36mm" fo:keep-together="always"/></style:style>
  <style:style style:name="long" style:family="table-row"><style:table-row-properties fo:keep-together="auto"/></style:style>
  <style:style style:name="underlined" style:family="text"><style:text-properties style:text-underline-style="solid" style:text-underline-width="auto" style:text-underline-color="font-color"/></style:style>
  <style:style style:name="overlined" style:family="text"><style:text-properties style:text-overline-style="solid" style:text-overline-width="auto" style:text-overline-color="font-color"/></style:style>
  <style:style style:name="lowered" style:family="text"><style:text-properties style:text-position="sub 65%"/></style:style>
  <style:style style:name="raised" style:family="text"><style:text-properties style:text-position="super 65%"/></style:style>
  {% for name, border, ground in (("plain", "none", "transparent"), ("top", "0.6pt solid #000000", "transparent"), ("close", "0.6pt solid #000000", "transparent"), ("ruled", "0.6pt solid #000000", "transparent"), ("shaded", "0.6pt solid #000000", "#ececec")) %}
  <style:style style:name="{{ name }}" style:family="table-cell"><style:table-cell-properties fo:border="{{ border }}" fo:background-color="{{ ground }}" fo:padding="{{ 0.5 if name == 'close' else 1 }}mm" style:vertical-align="{{ 'top' if name == 'top' else 'middle' }}"/></style:style>
  {% endfor %}
  {% for width, name in writer.widths.items() %}
  <style:style style:name="{{ name }}" style:family="table-column"><style:table-column-properties style:column-width="{{ width }}mm"/></style:style>
  {% endfor %}
  {% for name in styles %}
  <style:style style:name="{{ name }}-new-page" style:family="paragraph" style:parent-style-name="{{ name }}"><style:paragraph-properties fo:break-before="page"/></style:style>
  {% endfor %}
</office:automatic-styles>
<office:body><office:text>{{ body | safe }}</office:text></office:body>
</office:document-content>
