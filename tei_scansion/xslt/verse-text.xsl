<?xml version="1.0" encoding="UTF-8"?>
<!-- This is what to-html.xsl and to-list.xsl share: finding the verses, and the status, pattern, reference and text of
     each. A verse is given by the element that carries its flags: an l, an lb or a milestone.
     Elements are matched by their local names, so P4 works as well as P5. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <!-- The name of the element that marks the verses of this file. -->
  <xsl:variable name="unit">
    <xsl:variable name="first" select="(//*[contains(@ana, 'scansion.')][local-name() = 'l' or local-name() = 'lb'
        or (local-name() = 'milestone' and not(@unit = 'caesura'))])[1]"/>
    <xsl:value-of select="local-name($first)"/>
    <xsl:if test="not($first)">l</xsl:if>
  </xsl:variable>

  <!-- An element starts a line if key('line', concat($unit, generate-id())) finds it. Those without flags were skipped,
       and count only if they stand in the main text. -->
  <xsl:key name="line" use="concat(local-name(), generate-id())"
      match="*[local-name() = 'l' or local-name() = 'lb' or local-name() = 'milestone'][not(@unit = 'caesura')]
          [not(ancestor::*[local-name() = 'note' or local-name() = 'teiHeader'])]
          [not(local-name() = 'l' and ancestor::*[local-name() = 'l'])]
          [contains(@ana, 'scansion.') or not(local-name() = 'milestone' or @break = 'no'
              or ancestor::*[contains(' rdg sic orig abbr ', concat(' ', local-name(), ' '))])]"/>

  <!-- Text that follows an lb or a milestone runs at most to the end of one of these elements. -->
  <xsl:key name="block" use="generate-id()"
      match="*[contains(' ab p sp quote head body ', concat(' ', local-name(), ' ')) or starts-with(local-name(), 'div')]"/>

  <!-- The later parts of a split verse, by the line that starts it. -->
  <xsl:key name="later-parts" match="*[local-name() = 'l'][@part = 'M' or @part = 'F']"
           use="generate-id(preceding::*[local-name() = 'l'][not(@part = 'M')][1][@part = 'I'])"/>
  <xsl:key name="is-later-part" use="generate-id()" match="*[local-name() = 'l'][@part = 'M' or @part = 'F']
      [preceding::*[local-name() = 'l'][not(@part = 'M')][1][@part = 'I']]"/>

  <!-- The mode "page" goes through the document, and applies the mode "verse" to the start of each verse. -->
  <xsl:template mode="page" match="text() | *[local-name() = 'teiHeader' or local-name() = 'note']" priority="1"/>

  <xsl:template mode="page" match="*">
    <xsl:choose>
      <xsl:when test="not(key('line', concat($unit, generate-id())))">
        <!-- The first verse of an inscription may have no lb before it. -->
        <xsl:if test="$unit = 'lb' and key('block', generate-id()) and *[local-name() = 'lb'][contains(@ana, 'scansion.')]
            and *[local-name() = 'lb'][1]/preceding-sibling::text()[normalize-space()]">
          <xsl:apply-templates mode="verse" select="."/>
        </xsl:if>
        <xsl:apply-templates mode="page"/>
      </xsl:when>
      <xsl:when test="$unit = 'l'">
        <xsl:apply-templates mode="verse" select="self::*[not(key('is-later-part', generate-id()))]"/>
      </xsl:when>
      <!-- An lb in a translation or a commentary starts no verse. -->
      <xsl:when test="contains(@ana, 'scansion.')
          or ancestor::*[key('block', generate-id())][1]/descendant::*[contains(@ana, 'scansion.')][1]">
        <xsl:apply-templates mode="verse" select="."/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- Only the seg elements that annotate wrote are feet. A footnote is none, and nor is a foot of the editor's. -->
  <xsl:key name="foot" use="generate-id()" match="*[local-name() = 'seg'][@type = 'foot']
      [not(ancestor::*[local-name() = 'note'])]
      [(ancestor::*[local-name() = 'l'][1][contains(@ana, 'scansion.')] | self::*[not(ancestor::*[local-name() = 'l']
          [contains(@ana, 'scansion.')])]/preceding::*[local-name() = 'lb' or local-name() = 'milestone']
          [not(@unit = 'caesura')][contains(@ana, 'scansion.')][1])[not(contains(@ana, 'scansion.editors-feet'))]]"/>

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

  <!-- The pattern is taken from @met, or else from @real, from our note on a checked verse, or from the feet. -->
  <xsl:template name="pattern">
    <xsl:variable name="noted"><xsl:call-template name="noted"><xsl:with-param name="name" select="'met'"/></xsl:call-template></xsl:variable>
    <xsl:choose>
      <xsl:when test="not(contains(@ana, 'scansion.')) or contains(@ana, 'scansion.failed')"/>
      <xsl:when test="contains(@met, '|') and not(contains(@ana, 'scansion.editors-met'))">
        <xsl:value-of select="@met"/>
      </xsl:when>
      <xsl:when test="@real and not(contains(@ana, 'scansion.editors-real'))"><xsl:value-of select="@real"/></xsl:when>
      <xsl:when test="string($noted)"><xsl:value-of select="$noted"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="feet"><xsl:call-template name="content"><xsl:with-param name="want" select="'feet'"/></xsl:call-template></xsl:variable>
        <xsl:value-of select="substring($feet, 2)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The value called $name in the processing instruction that annotate wrote for this verse, if there is one. -->
  <xsl:template name="noted">
    <xsl:param name="name"/>
    <xsl:variable name="note" select="processing-instruction('tei-scansion')[last()]
        | self::*[$unit != 'l']/following-sibling::node()[1]/self::processing-instruction('tei-scansion')"/>
    <xsl:value-of select="substring-before(substring-after($note, concat($name, '=&quot;')), '&quot;')"/>
  </xsl:template>

  <xsl:template name="reference">
    <xsl:for-each select="ancestor::*[starts-with(local-name(), 'div')][@n][not(starts-with(@n, 'urn:'))]
        [not(@type = 'edition' or contains(concat(@type, @subtype), 'strophe'))]">
      <xsl:value-of select="concat(@n, '.')"/>
    </xsl:for-each>
    <xsl:value-of select="self::*[local-name() = $unit]/@n"/>
    <xsl:if test="not(@n) and local-name() = $unit">
      <xsl:number level="any" count="*[local-name() = $unit][$unit = 'l' or key('line', concat($unit, generate-id()))]"
          from="*[starts-with(local-name(), 'div')]"/>
    </xsl:if>
  </xsl:template>

  <!-- The text of this verse. If $want is 'feet', it gives instead the pattern of each foot, after a bar. -->
  <xsl:template name="content">
    <xsl:param name="want" select="'text'"/>
    <xsl:choose>
      <xsl:when test="$unit = 'l'">
        <xsl:for-each select=". | key('later-parts', generate-id())">
          <xsl:call-template name="give"><xsl:with-param name="want" select="$want"/></xsl:call-template>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates mode="opening" select="ancestor::*[$want = 'text']"/>
        <xsl:call-template name="walk">
          <xsl:with-param name="want" select="$want"/>
          <xsl:with-param name="enter" select="boolean(key('block', generate-id()))"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="give">
    <xsl:param name="want"/>
    <xsl:apply-templates mode="text" select="self::node()[$want = 'text']"/>
    <xsl:if test="$want = 'feet'">
      <xsl:for-each select="descendant-or-self::*[key('foot', generate-id())][not(@part) or @part = 'I']">
        <xsl:value-of select="concat('|', @met)"/>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <!-- Give what follows this node, or with $enter what is inside it, up to the start of the next verse. That may stand
       at another depth, as inside a supplied. Of a choice or an app, only the side with that start is entered. -->
  <xsl:template name="walk">
    <xsl:param name="want"/>
    <xsl:param name="enter" select="false()"/>
    <xsl:variable name="sides" select="' choice app rdgGrp '"/>
    <xsl:variable name="next" select="self::*[$enter]/node()[not(contains($sides, concat(' ', local-name(..), ' ')))
          or descendant::*[key('line', concat($unit, generate-id()))]][1]
        | self::node()[not($enter or contains($sides, concat(' ', local-name(..), ' ')))]/following-sibling::node()[1]"/>
    <xsl:choose>
      <xsl:when test="$next[key('line', concat($unit, generate-id()))] or (not($next) and key('block', generate-id(..)))">
        <xsl:apply-templates mode="closing" select="(. | $next)[last()]/ancestor::*[$want = 'text']">
          <xsl:sort select="position()" data-type="number" order="descending"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="has-start" select="boolean($next/descendant::*[key('line', concat($unit, generate-id()))])"/>
        <xsl:apply-templates mode="opening" select="$next[$has-start and $want = 'text']"/>
        <xsl:apply-templates mode="closing" select="parent::*[not($next) and $want = 'text']"/>
        <xsl:for-each select="$next[not($has-start)]">
          <xsl:call-template name="give"><xsl:with-param name="want" select="$want"/></xsl:call-template>
        </xsl:for-each>
        <xsl:for-each select="$next | parent::*[not($next)]">
          <xsl:call-template name="walk">
            <xsl:with-param name="want" select="$want"/>
            <xsl:with-param name="enter" select="$has-start"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- These modes give the brackets that stand for an element. The plain text has none. -->
  <xsl:template mode="opening" match="node()"/>
  <xsl:template mode="closing" match="node()"/>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'l']">
    <xsl:apply-templates mode="text"/>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template mode="text" priority="1" match="*[local-name() = 'lb' or local-name() = 'space'][not(@break = 'no')]">
    <xsl:text> </xsl:text>
  </xsl:template>

  <!-- The mode "text" gives the verse as it was scanned. Where a line has feet, they tell which side of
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

  <xsl:template mode="text" priority="1" match="*[local-name() = 'w' or @type = 'word']">
    <xsl:apply-templates mode="text"/>
    <xsl:if test="following-sibling::node()[1][local-name() = 'w' or @type = 'word']"><xsl:text> </xsl:text></xsl:if>
  </xsl:template>

  <!-- Indentation inside a word, or round a break inside one, is no space. -->
  <xsl:template mode="text" match="text()">
    <xsl:variable name="run" select=". | parent::*[@type = 'foot' or @type = 'syll'] | parent::*[@type = 'syll']/.."/>
    <xsl:variable name="in-word" select="ancestor::*[local-name() = 'w' or @type = 'word']"/>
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
