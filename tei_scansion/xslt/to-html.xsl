<?xml version="1.0" encoding="UTF-8"?>
<!-- Annotated TEI to a page with one span for each foot, however many seg it was cut into. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="verse-text.xsl"/>
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>

  <xsl:template match="/">
    <xsl:variable name="title" select="normalize-space((//*[local-name() = 'titleStmt']/*[local-name() = 'title'])[1])"/>
    <html lang="en">
      <head>
        <title><xsl:value-of select="$title"/></title>
        <style>
          body { max-width: 50em; margin: 2em auto; font-family: "Gentium Plus", Palatino, serif; }
          .verse { margin: .5em 0; }
          .reference { display: inline-block; width: 5em; color: #666; font-size: .8em; }
          .foot { display: inline-block; padding: 0 .2em; border-right: 1px solid #999; white-space: pre; }
          .foot::before { display: block; content: attr(data-met); color: #8c2a1b; font-size: .75em; text-align: center; }
          .status { margin-left: 1em; color: #8c2a1b; font-size: .8em; font-style: italic; }
        </style>
      </head>
      <body>
        <h1><xsl:value-of select="$title"/></h1>
        <xsl:apply-templates mode="verse" select="$verses"/>
      </body>
    </html>
  </xsl:template>

  <xsl:template mode="verse" match="*">
    <xsl:variable name="parts" select=". | key('later-parts', generate-id())"/>
    <xsl:variable name="feet" select="$parts//*[key('foot', generate-id())][not(@part) or @part = 'I']"/>
    <xsl:variable name="status"><xsl:call-template name="status"/></xsl:variable>
    <xsl:variable name="text">
      <xsl:for-each select="$parts"><xsl:apply-templates mode="text"/><xsl:text> </xsl:text></xsl:for-each>
    </xsl:variable>
    <p class="verse {$status}">
      <span class="reference"><xsl:call-template name="reference"/></span>
      <span lang="grc">
        <xsl:call-template name="feet">
          <xsl:with-param name="feet" select="$feet"/>
          <xsl:with-param name="text" select="normalize-space($text)"/>
        </xsl:call-template>
      </span>
      <xsl:if test="$status = 'doubtful' or $status = 'failed' or $status = 'partial'">
        <span class="status">
          <xsl:variable name="reason" select="substring-after(substring-after(@ana, concat('scansion.', $status)), 'scansion.')"/>
          <xsl:value-of select="concat($status, ': ', substring-before(concat($reason, ' '), ' '))"/>
        </span>
      </xsl:if>
    </p>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <!-- Two private-use characters mark the start and the end of each foot in the text of the verse. -->
  <xsl:template mode="text" match="*[@type = 'foot'][key('foot', generate-id())]">
    <xsl:if test="not(@part) or @part = 'I'">&#xE000;</xsl:if>
    <xsl:apply-templates mode="text"/>
    <xsl:if test="not(@part) or @part = 'F'">&#xE001;</xsl:if>
  </xsl:template>

  <!-- The words of a foot that is open, or that could not be marked, stand between the spans. -->
  <xsl:template name="feet">
    <xsl:param name="feet"/>
    <xsl:param name="text"/>
    <xsl:value-of select="translate(substring-before(concat($text, '&#xE000;'), '&#xE000;'), '&#xE001;', '')"/>
    <xsl:if test="$feet">
      <xsl:variable name="inside" select="substring-after($text, '&#xE000;')"/>
      <xsl:variable name="rest" select="substring-after($inside, '&#xE001;')"/>
      <xsl:variable name="space" select="number(starts-with($rest, ' '))"/>
      <span class="foot" data-n="{$feet[1]/@n}" data-met="{translate($feet[1]/@met, '+-x', '–⏑×')}">
        <xsl:value-of select="concat(substring-before(concat($inside, '&#xE001;'), '&#xE001;'), substring(' ', 1, $space))"/>
      </span>
      <xsl:call-template name="feet">
        <xsl:with-param name="feet" select="$feet[position() > 1]"/>
        <xsl:with-param name="text" select="substring($rest, 1 + $space)"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
