<?xml version="1.0" encoding="UTF-8"?>
<!-- This lists the verses of an annotated edition, one a line: reference, status, pattern and text, separated by tabs. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="verse-text.xsl"/>
  <xsl:output method="text" encoding="UTF-8"/>

  <xsl:template match="/"><xsl:apply-templates mode="page"/></xsl:template>

  <xsl:template mode="verse" match="*">
    <xsl:variable name="text"><xsl:call-template name="content"/></xsl:variable>
    <xsl:call-template name="reference"/>
    <xsl:text>&#9;</xsl:text>
    <xsl:call-template name="status"/>
    <xsl:text>&#9;</xsl:text>
    <xsl:call-template name="pattern"/>
    <xsl:value-of select="concat('&#9;', normalize-space($text), '&#10;')"/>
  </xsl:template>
</xsl:stylesheet>
