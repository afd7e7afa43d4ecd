<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0" manifest:version="1.2">
<manifest:file-entry manifest:full-path="/" manifest:version="1.2" manifest:media-type="{{ media_type }}"/>
{% for name in ("content.xml", "styles.xml", "meta.xml") %}
<manifest:file-entry manifest:full-path="{{ name }}" manifest:media-type="text/xml"/>
{% endfor %}
{% for name, kind, _ in writer.pictures %}
<manifest:file-entry manifest:full-path="{{ name }}" manifest:media-type="{{ kind }}"/>
{% endfor %}
</manifest:manifest>
