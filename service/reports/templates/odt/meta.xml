<?xml version="1.0" encoding="UTF-8"?>
<office:document-meta {% include "odt/names.xml" %}>
<office:meta><dc:title>{{ document.title }}</dc:title><dc:language>zh-TW</dc:language></office:meta>
</office:document-meta>
