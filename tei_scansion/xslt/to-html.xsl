<?xml version="1.0" encoding="UTF-8"?>
<!-- This makes a web page of an annotated edition: its verses with their metre, speakers, gaps and editorial brackets.

     Feet and the editor's elements overlap, so each verse is first flattened to a string. Characters that no text has
     mark in it where feet and other spans start and end. The templates "feet" and "spans" turn that string into HTML. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="verse-text.xsl"/>
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>

  <!-- With the value "no", the page does not say which verses are doubtful, failed or partial. -->
  <xsl:param name="flags" select="'yes'"/>

  <!-- A foot is marked as $foot, its number, a colon, its pattern, $content, its text, and $foot-end.
       Any other span is marked as $span, its class, $content, its text, and $span-end. -->
  <xsl:variable name="foot" select="'&#xFDD0;'"/>
  <xsl:variable name="foot-end" select="'&#xFDD1;'"/>
  <xsl:variable name="span" select="'&#xFDD2;'"/>
  <xsl:variable name="span-end" select="'&#xFDD3;'"/>
  <xsl:variable name="content" select="'&#xFDD4;'"/>

  <!-- Few fonts have the metrical signs of Unicode, so a short is shown as the sign for a union of sets. -->
  <xsl:variable name="written-signs" select="'+-x±⏑⏒⏓u'"/>
  <xsl:variable name="shown-signs" select="'–∪××∪××∪'"/>

  <xsl:template match="/">
    <xsl:variable name="title" select="normalize-space((//*[local-name() = 'titleStmt']/*[local-name() = 'title'])[1])"/>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="$title"/></title>
        <style>
          body {
            max-width: 52em; margin: 2em auto; padding: 0 1em; background: white; color: #221f1a;
            font: 1.15rem/1.35 "Gentium Plus", "Palatino Linotype", Palatino, "Noto Serif", "Times New Roman", serif;
          }
          h1, h2, .speaker, .stage, .lost-lines { font-weight: normal; }
          h1, h2, p.speaker, p.stage, .lost-lines { margin: 1em 0 .25em 5rem; }
          h2 { font-size: 1.2em; }
          .speaker { font-size: .85em; letter-spacing: .08em; color: #555; }
          .stage { font-size: .85em; font-style: italic; }
          span.speaker, span.stage { margin: 0 .4em; }
          .verse { display: flex; align-items: last baseline; margin: .45em 0; break-inside: avoid; }
          .reference { flex: 0 0 4.25rem; padding-right: .75rem; color: #666; font-size: .7em; text-align: right; }
          .pentameter .text { padding-left: 2em; }
          .foot { display: inline-block; margin-right: .04em; padding-right: .04em; border-right: 1px solid #ccc; white-space: pre; }
          .foot.after-text { margin-left: .04em; padding-left: .04em; border-left: 1px solid #ccc; }
          .foot:last-child { border-right: 0; }
          .foot::before, .pattern { display: block; color: #8c2a1b; font-size: .7em; letter-spacing: .3em; }
          .foot::before { content: attr(data-signs); text-align: center; }
          .shape { color: #8c2a1b; font-size: .8em; letter-spacing: .15em; margin-left: .15em; }
          .biceps { display: inline-block; margin-right: .15em; border-top: 1px solid; line-height: .9; letter-spacing: 0; }
          .unclear { text-decoration: underline dotted; }
          .status { margin-left: 1em; color: #8c2a1b; font-size: .7em; font-style: italic; }
          @media (max-width: 40em) {
            body { font-size: 1rem; }
            .reference { flex-basis: 2.25rem; }
            h1, h2, p.speaker, p.stage, .lost-lines { margin-left: 3rem; }
          }
        </style>
      </head>
      <body>
        <h1><xsl:value-of select="$title"/></h1>
        <xsl:apply-templates mode="page"/>
      </body>
    </html>
  </xsl:template>

  <!-- What stands between the verses. -->

  <xsl:template mode="page" match="*[local-name() = 'head'][not(.//*[contains(@ana, 'scansion.')])]">
    <xsl:if test="../descendant::*[local-name() = $unit][$unit = 'l' or contains(@ana, 'scansion.')][1]">
      <xsl:variable name="text"><xsl:apply-templates mode="text"/></xsl:variable>
      <h2><xsl:call-template name="spans"><xsl:with-param name="text" select="normalize-space($text)"/></xsl:call-template></h2>
    </xsl:if>
  </xsl:template>

  <!-- A speaker who takes over in the middle of a verse is named inside that verse. -->
  <xsl:template mode="page" match="*[local-name() = 'sp']">
    <xsl:variable name="name"><xsl:call-template name="speaker"/></xsl:variable>
    <xsl:if test="string($name) and not(descendant::*[local-name() = 'l'][1][key('is-later-part', generate-id())])">
      <p class="speaker"><xsl:value-of select="$name"/></p>
    </xsl:if>
    <xsl:apply-templates mode="page" select="*[local-name() != 'speaker']"/>
  </xsl:template>

  <xsl:template name="speaker">
    <xsl:variable name="speaker" select="*[local-name() = 'speaker']"/>
    <xsl:variable name="name">
      <xsl:for-each select="$speaker//text()[not(ancestor::*[local-name() = 'note' or local-name() = 'rdg'])]">
        <xsl:value-of select="."/>
      </xsl:for-each>
      <xsl:value-of select="translate(@who[not($speaker)], '#', '')"/>
    </xsl:variable>
    <xsl:value-of select="normalize-space($name)"/>
  </xsl:template>

  <!-- After an lb these elements are part of a verse, and are shown there. -->
  <xsl:template mode="page" match="*[local-name() = 'speaker' or local-name() = 'label' or local-name() = 'stage']">
    <xsl:if test="$unit = 'l' or not(preceding-sibling::*[local-name() = $unit])">
      <p class="speaker">
        <xsl:if test="local-name() = 'stage'"><xsl:attribute name="class">stage</xsl:attribute></xsl:if>
        <xsl:value-of select="normalize-space()"/>
      </p>
    </xsl:if>
  </xsl:template>

  <xsl:template mode="page" match="*[local-name() = 'gap'][not(../text()[normalize-space()])]">
    <xsl:if test="$unit = 'l' and ../*[local-name() = 'l' or local-name() = 'lg' or local-name() = 'sp']">
      <p class="lost-lines">[<xsl:call-template name="extent"/>]</p>
    </xsl:if>
  </xsl:template>

  <!-- A verse. -->

  <xsl:template mode="verse" match="*">
    <xsl:variable name="status"><xsl:call-template name="status"/></xsl:variable>
    <xsl:variable name="pattern"><xsl:call-template name="pattern"/></xsl:variable>
    <xsl:variable name="spaced"><xsl:call-template name="content"/></xsl:variable>
    <xsl:variable name="text">
      <xsl:call-template name="join-brackets"><xsl:with-param name="text" select="normalize-space($spaced)"/></xsl:call-template>
    </xsl:variable>
    <p class="verse {$status}">
      <xsl:if test="contains(translate($pattern, '–', '+'), '|+|')">
        <xsl:attribute name="class">verse <xsl:value-of select="$status"/> pentameter</xsl:attribute>
      </xsl:if>
      <span class="reference"><xsl:call-template name="reference"/></span>
      <span class="text" lang="grc">
        <xsl:if test="translate($pattern, '?|', '') and not(contains($text, $foot) or contains($text, $foot-end))">
          <span class="pattern"><xsl:value-of select="translate($pattern, $written-signs, $shown-signs)"/></span>
        </xsl:if>
        <xsl:call-template name="feet"><xsl:with-param name="text" select="normalize-space($text)"/></xsl:call-template>
      </span>
      <xsl:if test="$flags != 'no' and ($status = 'doubtful' or $status = 'failed' or $status = 'partial')">
        <span class="status">
          <xsl:variable name="reason" select="substring-after(substring-after(@ana, concat('scansion.', $status)), 'scansion.')"/>
          <xsl:value-of select="concat($status, ': ', substring-before(concat($reason, ' '), ' '))"/>
        </span>
      </xsl:if>
    </p>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <!-- From the elements of a verse to the string. -->

  <xsl:template mode="text" priority="2" match="*[local-name() = 'l']">
    <xsl:variable name="speech" select="ancestor::*[local-name() = 'sp'][1]"/>
    <xsl:if test="key('is-later-part', generate-id()) and generate-id() = generate-id($speech/descendant::*[local-name() = 'l'][1])">
      <xsl:value-of select="concat($span, 'speaker', $content)"/>
      <xsl:for-each select="$speech"><xsl:call-template name="speaker"/></xsl:for-each>
      <xsl:value-of select="concat($span-end, ' ')"/>
    </xsl:if>
    <xsl:apply-templates mode="opening" select="ancestor::*[$unit = 'l']"/>
    <xsl:apply-templates mode="text"/>
    <xsl:apply-templates mode="closing" select="ancestor::*[$unit = 'l']">
      <xsl:sort select="position()" data-type="number" order="descending"/>
    </xsl:apply-templates>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template mode="text" priority="2" match="*[local-name() = 'speaker' or local-name() = 'label']">
    <xsl:value-of select="concat($span, 'speaker', $content, normalize-space(), $span-end)"/>
  </xsl:template>

  <xsl:template mode="text" priority="2" match="*[local-name() = 'stage' or (local-name() = 'unclear' and not(*))]">
    <xsl:value-of select="concat($span, local-name(), $content, ., $span-end)"/>
  </xsl:template>

  <xsl:template mode="text" priority="3" match="*[@type = 'foot'][key('foot', generate-id())]">
    <xsl:if test="not(@part) or @part = 'I'"><xsl:value-of select="concat($foot, @n, ':', @met, $content)"/></xsl:if>
    <xsl:apply-templates mode="text"/>
    <xsl:if test="not(@part) or @part = 'F'"><xsl:value-of select="$foot-end"/></xsl:if>
  </xsl:template>

  <xsl:template mode="text" priority="2" match="*[contains(' supplied del surplus secl ex ', concat(' ', local-name(), ' '))]">
    <xsl:apply-templates mode="opening" select="."/>
    <xsl:apply-templates mode="text"/>
    <xsl:apply-templates mode="closing" select="."/>
  </xsl:template>

  <xsl:template mode="opening" match="*[contains(' supplied del surplus secl ex ', concat(' ', local-name(), ' '))]">
    <xsl:call-template name="bracket"><xsl:with-param name="which" select="1"/></xsl:call-template>
  </xsl:template>

  <xsl:template mode="closing" match="*[contains(' supplied del surplus secl ex ', concat(' ', local-name(), ' '))]">
    <xsl:call-template name="bracket"><xsl:with-param name="which" select="2"/></xsl:call-template>
  </xsl:template>

  <!-- The first or the second bracket of the pair that the Leiden conventions give to this element. -->
  <xsl:template name="bracket">
    <xsl:param name="which"/>
    <xsl:variable name="pair">
      <xsl:choose>
        <xsl:when test="local-name() = 'ex' or @reason = 'subaudible'">()</xsl:when>
        <xsl:when test="@reason = 'omitted'">⟨⟩</xsl:when>
        <xsl:when test="local-name() = 'supplied'">[]</xsl:when>
        <xsl:when test="@rend = 'erasure'">⟦⟧</xsl:when>
        <xsl:otherwise>{}</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:value-of select="substring($pair, $which, 1)"/>
  </xsl:template>

  <!-- A gap shows the shape that the editor gives it, or else the one that the metre settles, or else its extent. -->
  <xsl:template mode="text" priority="2" match="*[local-name() = 'gap']">
    <xsl:variable name="own" select=". | ancestor::*[position() &lt;= 2][local-name() = 'seg' or local-name() = 'supplied']
        [not(@type = 'foot' or @type = 'syll')][normalize-space() = normalize-space(current())]"/>
    <xsl:variable name="note" select="following-sibling::node()[1]/self::processing-instruction('tei-scansion')"/>
    <xsl:variable name="shape">
      <xsl:value-of select="($own/@real | $own[not(@real)]/@met)[1]"/>
      <xsl:value-of select="substring-before(substring-after($note[not($own/@real | $own/@met)], 'gap=&quot;'), '&quot;')"/>
    </xsl:variable>
    <xsl:variable name="brackets" select="substring('[]', 1, 2 * not(ancestor::*[local-name() = 'supplied']))"/>
    <xsl:value-of select="substring($brackets, 1, 1)"/>
    <xsl:choose>
      <xsl:when test="string($shape)">
        <xsl:call-template name="shape"><xsl:with-param name="signs" select="translate($shape, '⏕⏔', '==')"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="extent"/></xsl:otherwise>
    </xsl:choose>
    <xsl:value-of select="substring($brackets, 2)"/>
  </xsl:template>

  <!-- The sign = stands for a long or two shorts. It is shown as two shorts under a line. -->
  <xsl:template name="shape">
    <xsl:param name="signs"/>
    <xsl:variable name="plain" select="translate(substring-before(concat($signs, '='), '='), $written-signs, $shown-signs)"/>
    <xsl:if test="$plain"><xsl:value-of select="concat($span, 'shape', $content, $plain, $span-end)"/></xsl:if>
    <xsl:if test="contains($signs, '=')">
      <xsl:value-of select="concat($span, 'shape biceps', $content, '∪∪', $span-end)"/>
      <xsl:call-template name="shape"><xsl:with-param name="signs" select="substring-after($signs, '=')"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Up to eight lost letters are shown by a dot each. Dashes are not used, since they would look like longs. -->
  <xsl:template name="extent">
    <xsl:variable name="quantity" select="(@quantity | @extent)[number() > 0][1]"/>
    <xsl:variable name="of-letters" select="starts-with(@unit, 'char') or starts-with(@unit, 'letter')"/>
    <xsl:choose>
      <xsl:when test="$of-letters and $quantity &lt;= 8 and not(@precision)">
        <xsl:value-of select="substring('........', 1, $quantity)"/>
      </xsl:when>
      <xsl:when test="$quantity or (@atLeast and @atMost)">
        <xsl:if test="@precision">ca. </xsl:if>
        <xsl:value-of select="$quantity"/>
        <xsl:if test="not($quantity)"><xsl:value-of select="concat(@atLeast, ' to ', @atMost)"/></xsl:if>
        <xsl:if test="$of-letters"> letters</xsl:if>
        <xsl:if test="@unit and not($of-letters)">
          <xsl:value-of select="concat(' ', @unit)"/>
          <xsl:if test="not($quantity = 1 or substring(@unit, string-length(@unit)) = 's')">s</xsl:if>
        </xsl:if>
      </xsl:when>
      <xsl:otherwise>…</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Supplements and gaps that follow one another share one pair of brackets. A space at the end of a supplement goes
       behind its bracket. -->
  <xsl:template name="join-brackets">
    <xsl:param name="text"/>
    <xsl:choose>
      <xsl:when test="contains($text, ']')">
        <xsl:variable name="before" select="substring-before($text, ']')"/>
        <xsl:variable name="end" select="substring($before, string-length($before) - 1)"/>
        <xsl:variable name="has-space" select="substring($end, 2) = ' ' or $end = concat(' ', $foot-end)"/>
        <xsl:variable name="rest" select="substring-after($text, ']')"/>
        <xsl:variable name="space" select="substring(' ', 1, starts-with($rest, ' '))"/>
        <xsl:variable name="goes-on" select="starts-with($rest, concat($space, '['))"/>
        <xsl:value-of select="concat(substring($before, 1, string-length($before) - 2),
            translate($end, substring(' ', 1, $has-space), ''),
            substring(']', 1, not($goes-on)), substring(' ', 1, $space or $has-space))"/>
        <xsl:call-template name="join-brackets">
          <xsl:with-param name="text" select="substring($rest, 1 + string-length($space) + $goes-on)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- From the string to HTML. -->

  <!-- Each foot becomes one span, however many seg it was cut into. It takes in the brackets and the space that touch
       it. The words of a foot that is open, or that could not be marked, stand between the spans. -->
  <xsl:template name="feet">
    <xsl:param name="text"/>
    <xsl:variable name="before" select="translate(substring-before(concat($text, $foot), $foot), $foot-end, '')"/>
    <xsl:variable name="opening" select="substring($before, string-length($before),
        contains($text, $foot) and contains('[⟨⟦{(', substring($before, string-length($before))))"/>
    <xsl:call-template name="spans">
      <xsl:with-param name="text" select="substring($before, 1, string-length($before) - string-length($opening))"/>
    </xsl:call-template>
    <xsl:if test="contains($text, $foot)">
      <xsl:variable name="marked" select="concat(substring-after($text, $foot), $foot-end)"/>
      <xsl:variable name="met" select="substring-after(substring-before($marked, $content), ':')"/>
      <xsl:variable name="rest" select="substring-after($marked, $foot-end)"/>
      <xsl:variable name="closing" select="substring($rest, 1, contains(']⟩⟧})', substring($rest, 1, 1)))"/>
      <xsl:variable name="taken" select="string-length($closing) + starts-with($rest, concat($closing, ' '))"/>
      <span class="foot" data-n="{substring-before($marked, ':')}" data-met="{translate($met, '+-x', '–⏑×')}"
            data-signs="{translate($met, $written-signs, $shown-signs)}">
        <xsl:if test="translate($before, '[]⟨⟩⟦⟧{}() ', '')"><xsl:attribute name="class">foot after-text</xsl:attribute></xsl:if>
        <xsl:call-template name="spans">
          <xsl:with-param name="text" select="concat($opening,
              substring-after(substring-before($marked, $foot-end), $content), substring($rest, 1, $taken))"/>
        </xsl:call-template>
      </span>
      <xsl:call-template name="feet"><xsl:with-param name="text" select="substring($rest, 1 + $taken)"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="spans">
    <xsl:param name="text"/>
    <xsl:value-of select="substring-before(concat($text, $span), $span)"/>
    <xsl:if test="contains($text, $span)">
      <xsl:variable name="marked" select="substring-after($text, $span)"/>
      <span class="{substring-before($marked, $content)}">
        <xsl:value-of select="substring-after(substring-before($marked, $span-end), $content)"/>
      </span>
      <xsl:call-template name="spans"><xsl:with-param name="text" select="substring-after($marked, $span-end)"/></xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
