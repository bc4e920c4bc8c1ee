<?xml version="1.0" encoding="UTF-8"?>
<!-- Rules for the scansion markup, in XPath 1.0. No rule looks beyond one line and the header. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt">
  <ns prefix="tei" uri="http://www.tei-c.org/ns/1.0"/>

  <pattern id="flags">
    <let name="declared" value="//tei:teiHeader//tei:category/@xml:id | //tei:teiHeader//tei:category/@id"/>
    <let name="has-header" value="boolean(//tei:teiHeader/*)"/>
    <let name="has-metDecl" value="boolean(//tei:teiHeader//tei:metDecl)"/>
    <rule context="tei:*[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]">
      <let name="tokens" value="concat(' ', translate(normalize-space(@ana), '#', ''), ' ')"/>
      <let name="from-1" value="substring-after($tokens, ' scansion.')"/>
      <let name="from-2" value="substring-after($from-1, ' scansion.')"/>
      <let name="from-3" value="substring-after($from-2, ' scansion.')"/>
      <let name="from-4" value="substring-after($from-3, ' scansion.')"/>
      <let name="from-5" value="substring-after($from-4, ' scansion.')"/>
      <let name="is-line" value="self::tei:l or self::tei:lb"/>
      <assert id="pointers" test="not($has-header) or (
          concat('scansion.', substring-before($from-1, ' ')) = $declared
          and (not($from-2) or concat('scansion.', substring-before($from-2, ' ')) = $declared)
          and (not($from-3) or concat('scansion.', substring-before($from-3, ' ')) = $declared)
          and (not($from-4) or concat('scansion.', substring-before($from-4, ' ')) = $declared)
          and (not($from-5) or concat('scansion.', substring-before($from-5, ' ')) = $declared))"
        >a scansion token in @ana points to no category in the header</assert>
      <assert id="metDecl" test="not($has-header) or $has-metDecl">the header has no metDecl</assert>
      <assert id="one-status" test="not($is-line) or contains($tokens, ' scansion.checked ') or 1 =
          contains($tokens, ' scansion.scanned ') + contains($tokens, ' scansion.doubtful ')
          + contains($tokens, ' scansion.failed ')"
        >a line must have exactly one status</assert>
      <assert id="reason" test="not(contains($tokens, ' scansion.doubtful ') or contains($tokens, ' scansion.failed '))
          or ($from-2 and not(starts-with($from-2, 'editors-')))"
        >a doubtful or failed line must give its reason</assert>
    </rule>
  </pattern>

  <pattern id="lines">
    <rule context="tei:l[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]">
      <let name="checked" value="contains(@ana, 'scansion.checked')"/>
      <let name="failed" value="contains(@ana, 'scansion.failed') and not($checked)"/>
      <let name="met" value="@met[contains(., '|')][not(contains(../@ana, 'scansion.editors-met'))]"/>
      <let name="real" value="@real[not($met)][not(contains(../@ana, 'scansion.editors-real'))]"/>
      <let name="pattern" value="translate($met | $real, '–⏑×', '+-x')"/>
      <let name="after-1" value="substring-after($pattern, '|')"/>
      <let name="after-2" value="substring-after($after-1, '|')"/>
      <let name="after-3" value="substring-after($after-2, '|')"/>
      <let name="after-4" value="substring-after($after-3, '|')"/>
      <let name="after-5" value="substring-after($after-4, '|')"/>
      <let name="well-formed" value="(starts-with($pattern, '+--|') or starts-with($pattern, '++|'))
          and (starts-with($after-1, '+--|') or starts-with($after-1, '++|'))
          and ($after-2 = '+|+--|+--|x'
            or (starts-with($after-2, '+--|') or starts-with($after-2, '++|'))
              and (starts-with($after-3, '+--|') or starts-with($after-3, '++|'))
              and ($after-4 = '+--|+x' or $after-4 = '++|+x'))"/>
      <let name="feet" value=".//tei:seg[@type = 'foot'][not(contains(current()/@ana, 'scansion.editors-feet'))]"/>
      <assert id="failed-has-no-pattern" test="not($failed) or not($met | $real | $feet)"
        >a failed line must have no pattern and no feet</assert>
      <assert id="pattern-form" test="$failed or $checked or $well-formed
          or (not($met) and @met and contains(@ana, 'scansion.editors-real'))"
        >the line's pattern is missing, or is no hexameter or pentameter</assert>
      <assert id="feet-agree" test="not($well-formed) or not($feet[translate(@met, '–⏑×', '+-x') != concat(
          substring(substring-before($pattern, '|'), 1, 3 * (@n = 1)),
          substring(substring-before($after-1, '|'), 1, 3 * (@n = 2)),
          substring(substring-before($after-2, '|'), 1, 3 * (@n = 3)),
          substring(substring-before($after-3, '|'), 1, 3 * (@n = 4)),
          substring(substring-before($after-4, '|'), 1, 3 * (@n = 5)),
          substring($after-5, 1, 3 * (@n = 6)))])"
        >a foot's @met disagrees with the line's pattern</assert>
      <assert id="first-foot" test="not($feet) or @part = 'M' or @part = 'F' or @part = 'Y' or @prev
          or $feet[1][@n = 1][not(@part) or @part = 'I']">the feet must start with foot 1</assert>
      <assert id="last-foot" test="not($feet) or @part = 'I' or @part = 'M' or @part = 'Y' or @next
          or $feet[last()][@n = 6][not(@part) or @part = 'F']">the feet must end with foot 6</assert>
    </rule>

    <rule context="tei:l[contains(@ana, 'scansion.')][not(contains(@ana, 'scansion.editors-feet'))]
                   //tei:seg[@type = 'foot']">
      <let name="before" value="(ancestor-or-self::*[ancestor::tei:l]/preceding-sibling::*
          /descendant-or-self::tei:seg[@type = 'foot'])[last()]"/>
      <let name="goes-on" value="@part = 'M' or @part = 'F'"/>
      <assert id="feet-in-order" test="not($before)
          or ($goes-on and $before/@n = @n and ($before/@part = 'I' or $before/@part = 'M'))
          or (not($goes-on) and $before/@n = @n - 1 and (not($before/@part) or $before/@part = 'F'))"
        >the feet must run from 1 to 6, and the parts of a foot from I to F</assert>
      <assert id="no-blank-foot" test="normalize-space() or *">a foot must hold more than white space</assert>
      <assert id="syllables-agree" test="@part or not(tei:seg[@type = 'syll'][@met])
          or tei:seg[@type = 'syll'][@part] or @met = concat(tei:seg[@type = 'syll'][1]/@met,
            tei:seg[@type = 'syll'][2]/@met, tei:seg[@type = 'syll'][3]/@met, tei:seg[@type = 'syll'][4]/@met)"
        >the syllables of a foot disagree with its @met</assert>
    </rule>
  </pattern>

  <!-- Verse that is marked by lb alone has its pattern only in its feet. -->
  <pattern id="breaks">
    <rule context="tei:seg[@type = 'foot'][not(ancestor::tei:l)]">
      <let name="flags" value="string(preceding::tei:lb[1]/@ana)"/>
      <let name="ours" value="contains($flags, 'scansion.') and not(contains($flags, 'scansion.editors-feet'))"/>
      <assert id="failed-has-no-feet" test="not($ours and contains($flags, 'scansion.failed'))"
        >a failed verse must have no feet</assert>
      <assert id="foot-form" test="not($ours) or (@n &gt;= 1 and @n &lt;= 6
          and contains(' +-- ++ +x + x ', concat(' ', translate(@met, '–⏑×', '+-x'), ' ')))"
        >a foot needs a number from 1 to 6 and the pattern of a foot</assert>
    </rule>
  </pattern>
</schema>
