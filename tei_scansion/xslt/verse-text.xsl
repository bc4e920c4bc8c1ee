<?xml version="1.0" encoding="UTF-8"?>
<!-- What to-html.xsl and to-list.xsl share: the status, pattern, reference and parts of a line.
     Elements are matched by local name, so P4 works as well as P5. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <!-- The lines of the text, and for each later part of a split verse the line that starts it. -->
  <xsl:variable name="lines" select="//*[local-name() = 'l'][not(ancestor::*[local-name() = 'note'
      or local-name() = 'teiHeader' or local-name() = 'l']) and (contains(@ana, 'scansion.')
      or not(ancestor::*[local-name() = 'rdg']))]"/>
  <xsl:key name="later-parts" match="*[local-name() = 'l'][@part = 'M' or @part = 'F']"
           use="generate-id(preceding::*[local-name() = 'l'][not(@part = 'M')][1][@part = 'I'])"/>
  <xsl:variable name="verses"
      select="$lines[not(@part = 'M' or @part = 'F') or count(. | key('later-parts', '')) = count(key('later-parts', ''))]"/>

  <!-- Only the seg that annotate wrote are feet: not a footnote, and not the editor's own. -->
  <xsl:key name="foot" use="generate-id()" match="*[local-name() = 'seg'][@type = 'foot']
      [not(ancestor::*[local-name() = 'note'])]
      [ancestor::*[contains(@ana, 'scansion.')][not(contains(@ana, 'scansion.editors-feet'))]]"/>

  <xsl:template name="status">
    <xsl:choose>
      <xsl:when test="contains(@ana, 'scansion.checked')">checked</xsl:when>
      <xsl:when test="contains(@ana, 'scansion.scanned')">scanned</xsl:when>
      <xsl:when test="contains(@ana, 'scansion.doubtful')">doubtful</xsl:when>
      <xsl:when test="contains(@ana, 'scansion.failed')">failed</xsl:when>
      <xsl:when test="contains(@ana, 'scansion.partial')">partial</xsl:when>
      <xsl:otherwise>skipped</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- From @met, else @real; from the feet where both attributes are the editor's. -->
  <xsl:template name="pattern">
    <xsl:choose>
      <xsl:when test="not(contains(@ana, 'scansion.')) or contains(@ana, 'scansion.failed')"/>
      <xsl:when test="contains(@met, '|') and not(contains(@ana, 'scansion.editors-met'))">
        <xsl:value-of select="@met"/>
      </xsl:when>
      <xsl:when test="@real and not(contains(@ana, 'scansion.editors-real'))"><xsl:value-of select="@real"/></xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="(. | key('later-parts', generate-id()))//*[key('foot', generate-id())]
            [not(@part) or @part = 'I']">
          <xsl:if test="position() > 1">|</xsl:if>
          <xsl:value-of select="@met"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="reference">
    <xsl:for-each select="ancestor::*[starts-with(local-name(), 'div')][@n][not(starts-with(@n, 'urn:'))]
        [not(@type = 'edition' or contains(concat(@type, @subtype), 'strophe'))]">
      <xsl:value-of select="concat(@n, '.')"/>
    </xsl:for-each>
    <xsl:value-of select="@n"/>
    <xsl:if test="not(@n)">
      <xsl:number level="any" count="*[local-name() = 'l']" from="*[starts-with(local-name(), 'div')]"/>
    </xsl:if>
  </xsl:template>

  <!-- In the mode "text", the verse as it was scanned. Where a line has feet, they tell which side of
       a choice was read and which deleted words count. -->
  <xsl:template mode="text" priority="1" match="*[local-name() = 'note' or local-name() = 'fw' or local-name() = 'label'
      or local-name() = 'speaker' or local-name() = 'stage' or local-name() = 'bibl' or local-name() = 'gap'
      or local-name() = 'wit' or local-name() = 'witDetail' or local-name() = 'am' or local-name() = 'figure']"/>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'del' or local-name() = 'surplus']">
    <xsl:if test=".//*[key('foot', generate-id())] or normalize-space() = normalize-space(..)">
      <xsl:apply-templates mode="text"/>
    </xsl:if>
  </xsl:template>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'choice' or local-name() = 'app']">
    <xsl:variable name="sides" select="*[local-name() != 'rdgGrp' and local-name() != 'note'] | *[local-name() = 'rdgGrp']/*"/>
    <xsl:variable name="scanned" select="$sides[descendant-or-self::*[key('foot', generate-id())]]"/>
    <xsl:variable name="edited" select="$sides[contains(' lem corr reg expan ', concat(' ', local-name(), ' '))]"/>
    <xsl:apply-templates mode="text" select="($scanned | $edited[not($scanned)] | $sides[not($scanned | $edited)])[1]"/>
  </xsl:template>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'subst']">
    <xsl:apply-templates mode="text" select="*[local-name() != 'del']"/>
  </xsl:template>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'w']">
    <xsl:apply-templates mode="text"/>
    <xsl:if test="following-sibling::node()[1][local-name() = 'w']"><xsl:text> </xsl:text></xsl:if>
  </xsl:template>

  <!-- Indentation inside a word, or round a break inside one, is no space. -->
  <xsl:template mode="text" match="text()">
    <xsl:variable name="run" select=". | parent::*[@type = 'foot' or @type = 'syll'] | parent::*[@type = 'syll']/.."/>
    <xsl:variable name="in-word" select="ancestor::*[local-name() = 'w']"/>
    <xsl:variable name="spaced" select="translate(., '&#9;&#10;&#13;', '   ')"/>
    <xsl:if test="starts-with($spaced, ' ') and not($in-word or $run/preceding-sibling::node()[1][@break = 'no']
        or (not(normalize-space()) and following-sibling::node()[1][@break = 'no']))">
      <xsl:text> </xsl:text>
    </xsl:if>
    <xsl:value-of select="normalize-space()"/>
    <xsl:if test="normalize-space() and substring($spaced, string-length()) = ' ' and not($in-word
        or $run[not(current()/following-sibling::node()) or not(self::*)]/following-sibling::node()[1][@break = 'no'])">
      <xsl:text> </xsl:text>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
