<?xml version="1.0" encoding="UTF-8"?>
<!-- Annotated TEI to one line a verse: reference, status, pattern and text, parted by tabs. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="verse-text.xsl"/>
  <xsl:output method="text" encoding="UTF-8"/>

  <xsl:template match="/">
    <xsl:for-each select="$verses">
      <xsl:variable name="text">
        <xsl:for-each select=". | key('later-parts', generate-id())">
          <xsl:apply-templates mode="text"/>
          <xsl:text> </xsl:text>
        </xsl:for-each>
      </xsl:variable>
      <xsl:call-template name="reference"/>
      <xsl:text>&#9;</xsl:text>
      <xsl:call-template name="status"/>
      <xsl:text>&#9;</xsl:text>
      <xsl:call-template name="pattern"/>
      <xsl:value-of select="concat('&#9;', normalize-space($text), '&#10;')"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
