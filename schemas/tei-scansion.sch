<?xml version="1.0" encoding="UTF-8"?>
<!-- Rules for the scansion markup, in XPath that means the same in 1.0 and 2.0.
     No rule looks beyond one line and the header. No context has two predicates in a row, and none for a seg has any,
     because libxslt would then take a time that grows with the square of the number of lines.
     The regions marked "generated" follow from metre/metres.py and base/flags.py; see tei/validation/generate.py. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt">
  <ns prefix="tei" uri="http://www.tei-c.org/ns/1.0"/>

  <pattern id="flags">
    <let name="declared" value="//tei:teiHeader//tei:category/@xml:id | //tei:teiHeader//tei:category/@id
        | //tei:teiHeader/tei:encodingDesc/tei:p/@xml:id"/>
    <!-- A file that another includes has a note in place of the declarations. -->
    <let name="has-header" value="//tei:teiHeader/* and not(/*/tei:teiHeader/processing-instruction('tei-scansion'))"/>
    <!-- Under a schema without metDecl, a paragraph explains the symbols. -->
    <let name="has-metDecl" value="//tei:teiHeader//tei:metDecl or $declared = 'scansion.symbols'"/>
    <let name="is-p4" value="/tei:TEI.2 or /tei:teiCorpus.2"/>
    <!-- With tei:* in place of the four names, libxslt would count the siblings anew for each element. -->
    <rule context="tei:l[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]
        | tei:lb[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]
        | tei:milestone[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]
        | tei:caesura[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]">
      <let name="tokens" value="concat(' ', translate(normalize-space(@ana), '#', ''), ' ')"/>
      <let name="from-1" value="substring-after($tokens, ' scansion.')"/>
      <let name="from-2" value="substring-after($from-1, ' scansion.')"/>
      <let name="from-3" value="substring-after($from-2, ' scansion.')"/>
      <let name="from-4" value="substring-after($from-3, ' scansion.')"/>
      <let name="from-5" value="substring-after($from-4, ' scansion.')"/>
      <let name="is-line" value="self::tei:l or self::tei:lb or self::tei:milestone[not(@unit = 'caesura')]"/>
      <let name="is-caesura" value="self::tei:caesura or self::tei:milestone[@unit = 'caesura']"/>
      <let name="checked" value="contains($tokens, ' scansion.checked ')"/>
      <!-- generated: flags -->
      <let name="names-caesura" value="contains($tokens, ' scansion.trithemimeral ')
          or contains($tokens, ' scansion.penthemimeral ')
          or contains($tokens, ' scansion.trochaic ')
          or contains($tokens, ' scansion.hephthemimeral ')
          or contains($tokens, ' scansion.medial ')"/>
      <let name="wrong-reasons" value="concat(
          substring(' close-rival rare-licence suspect-letter suspect-word unknown-word deleted-text beside-gap unread-markup editor-disagrees too-short too-long unmetrical lacuna quotation', 1, 999 * number(contains($tokens, ' scansion.scanned '))),
          substring(' too-short too-long unmetrical lacuna quotation', 1, 999 * number(contains($tokens, ' scansion.doubtful '))),
          substring(' close-rival rare-licence suspect-letter suspect-word unknown-word deleted-text beside-gap unread-markup editor-disagrees quotation', 1, 999 * number(contains($tokens, ' scansion.failed '))),
          substring(' close-rival rare-licence suspect-letter suspect-word unknown-word deleted-text beside-gap unread-markup editor-disagrees too-short too-long unmetrical', 1, 999 * number(contains($tokens, ' scansion.partial '))),
          ' ')"/>
      <!-- end -->
      <let name="reasons-wanted" value="number(contains($tokens, ' scansion.doubtful '))
          + number(contains($tokens, ' scansion.failed ')) + number(contains($tokens, ' scansion.partial '))"/>
      <assert id="pointers" test="not($has-header) or (
          concat('scansion.', substring-before($from-1, ' ')) = $declared
          and (not($from-2) or concat('scansion.', substring-before($from-2, ' ')) = $declared)
          and (not($from-3) or concat('scansion.', substring-before($from-3, ' ')) = $declared)
          and (not($from-4) or concat('scansion.', substring-before($from-4, ' ')) = $declared)
          and (not($from-5) or concat('scansion.', substring-before($from-5, ' ')) = $declared))"
        >a scansion token in @ana points to no category in the header</assert>
      <assert id="pointer-form" test="not(contains(concat(' ', normalize-space(@ana)),
          concat(' ', substring('#', 1, number($is-p4)), 'scansion.')))"
        >a scansion token in @ana must start with # in P5, and must not in P4</assert>
      <assert id="metDecl" test="not($has-header) or $has-metDecl">the header has no metDecl</assert>
      <assert id="one-status" test="not($is-line) or $checked
          or $reasons-wanted + number(contains($tokens, ' scansion.scanned ')) = 1"
        >a line must have exactly one status</assert>
      <assert id="reason" test="$reasons-wanted = 0 or ($from-2 and not(starts-with($from-2, 'editors-')))"
        >a doubtful, failed or partial line must give its reason</assert>
      <!-- An editor who settles a line by hand changes only its status, so a checked line may have any reason. -->
      <assert id="reason-fits-status" test="not($is-line) or $checked or not(
          contains($wrong-reasons, concat(' ', substring-before($from-1, ' '), ' '))
          or contains($wrong-reasons, concat(' ', substring-before($from-2, ' '), ' '))
          or contains($wrong-reasons, concat(' ', substring-before($from-3, ' '), ' '))
          or contains($wrong-reasons, concat(' ', substring-before($from-4, ' '), ' ')))"
        >the line's reason does not belong to its status</assert>
      <assert id="caesura-name" test="not($is-caesura and (not($names-caesura) or $from-2))
          and not($is-line and $names-caesura)"
        >a caesura must have the name of one caesura, and a line must have none</assert>
    </rule>
  </pattern>

  <pattern id="lines">
    <rule context="tei:l[contains(concat(' ', translate(normalize-space(@ana), '#', '')), ' scansion.')]">
      <let name="checked" value="contains(@ana, 'scansion.checked')"/>
      <let name="may-share" value="$checked or contains(@ana, 'scansion.joined')"/>
      <let name="failed" value="contains(@ana, 'scansion.failed') and not($checked)"/>
      <let name="met" value="@met[contains(., '|')][not(contains(../@ana, 'scansion.editors-met'))]"/>
      <let name="real" value="@real[not($met)][not(contains(../@ana, 'scansion.editors-real'))]"/>
      <!-- An editor may type a checked pattern with spaces, with other signs, and with any sign at its end. -->
      <let name="has-dashes" value="not(contains($met | $real, '+'))"/>
      <let name="typed" value="translate(translate($met | $real, ' ', ''),
          concat('–⏑×X±⏓⏒/‖', substring('-—−_¯u∪˘', 1, 8 * number($has-dashes))), '+-xxxxx||+++++---')"/>
      <let name="as-meant" value="concat(substring($typed, 1, string-length($typed) - 1),
          translate(substring($typed, string-length($typed)), '+-', 'xx'))"/>
      <let name="pattern" value="concat(substring($as-meant, 1, 100 * number($checked)),
          substring(translate($met | $real, '–⏑×', '+-x'), 1, 100 * number(not($checked))))"/>
      <let name="partial" value="contains(@ana, 'scansion.partial')"/>
      <let name="count" value="string-length($pattern) - string-length(translate($pattern, '|', '')) + 1"/>
      <!-- generated: metres -->
      <let name="from-foot-1" value="concat($pattern, '|')"/>
      <let name="from-foot-2" value="substring-after($from-foot-1, '|')"/>
      <let name="from-foot-3" value="substring-after($from-foot-2, '|')"/>
      <let name="from-foot-4" value="substring-after($from-foot-3, '|')"/>
      <let name="from-foot-5" value="substring-after($from-foot-4, '|')"/>
      <let name="from-foot-6" value="substring-after($from-foot-5, '|')"/>
      <let name="from-foot-7" value="substring-after($from-foot-6, '|')"/>
      <let name="from-foot-8" value="substring-after($from-foot-7, '|')"/>
      <let name="foot-1" value="concat(' ', substring-before($from-foot-1, '|'), ' ')"/>
      <let name="foot-2" value="concat(' ', substring-before($from-foot-2, '|'), ' ')"/>
      <let name="foot-3" value="concat(' ', substring-before($from-foot-3, '|'), ' ')"/>
      <let name="foot-4" value="concat(' ', substring-before($from-foot-4, '|'), ' ')"/>
      <let name="foot-5" value="concat(' ', substring-before($from-foot-5, '|'), ' ')"/>
      <let name="foot-6" value="concat(' ', substring-before($from-foot-6, '|'), ' ')"/>
      <let name="foot-7" value="concat(' ', substring-before($from-foot-7, '|'), ' ')"/>
      <let name="foot-8" value="concat(' ', substring-before($from-foot-8, '|'), ' ')"/>
      <let name="numbered" value="concat('1', $foot-1, '2', $foot-2, '3', $foot-3, '4', $foot-4, '5', $foot-5, '6', $foot-6, '7', $foot-7, '8', $foot-8)"/>
      <let name="hexameter" value="$count = 6
          and contains(' +-- ++ ? ', $foot-1)
          and contains(' +-- ++ ? ', $foot-2)
          and contains(' +-- ++ ? ', $foot-3)
          and contains(' +-- ++ ? ', $foot-4)
          and contains(' +-- ++ ? ', $foot-5)
          and contains(' +x ? ', $foot-6)"/>
      <let name="pentameter" value="$count = 6
          and contains(' +-- ++ ? ', $foot-1)
          and contains(' +-- ++ ? ', $foot-2)
          and contains(' + ? ', $foot-3)
          and contains(' +-- ? ', $foot-4)
          and contains(' +-- ? ', $foot-5)
          and contains(' x ? ', $foot-6)"/>
      <let name="trimeter" value="$count = 6
          and contains(' x+ x-- --+ ---- ++ +-- -+ --- ? ', $foot-1)
          and contains(' -+ --- --+ ---- ? ', $foot-2)
          and contains(' x+ x-- --+ ---- ++ +-- -+ --- ? ', $foot-3)
          and contains(' -+ --- --+ ---- ? ', $foot-4)
          and contains(' x+ x-- --+ ---- ++ +-- -+ --- ? ', $foot-5)
          and contains(' -x ? ', $foot-6)"/>
      <let name="choliamb" value="$count = 6
          and contains(' x+ x-- --+ ---- ++ +-- -+ --- ? ', $foot-1)
          and contains(' -+ --- --+ ---- ? ', $foot-2)
          and contains(' x+ x-- --+ ---- ++ +-- -+ --- ? ', $foot-3)
          and contains(' -+ --- --+ ---- ? ', $foot-4)
          and contains(' x+ ++ -+ ? ', $foot-5)
          and contains(' +x ? ', $foot-6)"/>
      <let name="tetrameter" value="$count = 8
          and contains(' +- --- ? ', $foot-1)
          and contains(' +x +-- ++ +- --x ---- --+ --- ? ', $foot-2)
          and contains(' +- --- ? ', $foot-3)
          and contains(' +x +-- ++ +- --x ---- --+ --- ? ', $foot-4)
          and contains(' +- --- ? ', $foot-5)
          and contains(' +x +-- ++ +- --x ---- --+ --- ? ', $foot-6)
          and contains(' +- --- ? ', $foot-7)
          and contains(' x ? ', $foot-8)"/>
      <let name="well-formed" value="$hexameter or $pentameter or $trimeter or $choliamb or $tetrameter"/>
      <!-- end -->
      <let name="feet" value=".//tei:seg[@type = 'foot'][not(contains(current()/@ana, 'scansion.editors-feet'))]"/>
      <let name="first" value="number($feet[1]/@n)"/>
      <let name="last" value="number($feet[last()]/@n)"/>
      <!-- Where the end of a foot cannot be written, the two feet that meet there are left out, and their text is bare.
           So a foot is never missing alone, unless it is open. Of feet without a pattern, any may be open.
           Text that a pointer brings in has no place for feet. -->
      <let name="in-pairs" value="boolean(.//text()[normalize-space()][not(ancestor::tei:seg[@type = 'foot'])])"/>
      <let name="any-open" value="(not($well-formed) and ($partial or $checked or not($pattern)))
          or .//@copyOf or .//@sameAs or .//tei:oRef[not(node())] or .//tei:pRef[not(node())]"/>
      <assert id="failed-has-no-pattern" test="not($failed) or not($met | $real | $feet)"
        >a failed line must have no pattern and no feet</assert>
      <assert id="pattern-form" test="$failed or $checked or (($partial or contains(@ana, 'scansion.unread-markup')) and not($met | $real))
          or ($well-formed and ($partial or not(contains($pattern, '?'))))
          or (not($met) and @met and contains(@ana, 'scansion.editors-real'))"
        >the line's pattern is missing, or belongs to no metre</assert>
      <assert id="checked-pattern" test="not($checked and contains($pattern, '|')) or $well-formed"
        >the checked pattern belongs to no metre; correct it, or delete it if the verse is to have none</assert>
      <assert id="feet-agree" test="not($well-formed) or not($feet[@met = '?' or not(@n) or not(@met)
          or not(contains($numbered, concat(@n, ' ', translate(@met, '–⏑×', '+-x'), ' ')))])"
        >a foot's @met disagrees with the line's pattern</assert>
      <assert id="first-foot" test="not($feet) or @part = 'M' or @part = 'F' or @part = 'Y' or @prev or $may-share
          or (not($feet[1][@part != 'I']) and ($first = 1 or $any-open or ($in-pairs and $first > 2)
            or contains($numbered, concat($first - 1, ' ?'))))"
        >the line's first foot is missing</assert>
      <assert id="last-foot" test="not($feet) or @part = 'I' or @part = 'M' or @part = 'Y' or @next or $may-share
          or (not($feet[last()][@part != 'F']) and ($last = $count or $any-open or ($in-pairs and $count - $last > 1)
            or contains($numbered, concat($last + 1, ' ?'))))"
        >the line's last foot is missing</assert>
      <assert id="no-foot-missing" test="$any-open or not($feet[number(@n) > $first]
          [not(number(@n) - 1 = $feet/@n[number(.) > 0] or contains($numbered, concat(number(@n) - 1, ' ?')))]
          [not($in-pairs) or number(@n) - 2 = $feet/@n[number(.) > 0]])"
        >a foot is missing from the middle of the line</assert>
    </rule>

    <rule context="tei:l//tei:seg">
      <!-- This is empty for any seg but a foot of ours. -->
      <let name="foot" value="self::*[@type = 'foot'
          and ancestor::tei:l[contains(@ana, 'scansion.') and not(contains(@ana, 'scansion.editors-feet'))]]"/>
      <let name="before" value="($foot/ancestor-or-self::*[ancestor::tei:l]/preceding-sibling::*
          /descendant-or-self::tei:seg[@type = 'foot'])[last()]"/>
      <let name="goes-on" value="@part = 'M' or @part = 'F'"/>
      <let name="syllables" value="$foot/tei:seg[@type = 'syll']"/>
      <!-- generated: syllables -->
      <let name="signs" value="concat($syllables[1]/@met, $syllables[2]/@met, $syllables[3]/@met, $syllables[4]/@met)"/>
      <!-- end -->
      <assert id="feet-in-order" test="not($before)
          or ($goes-on and $before/@n = @n and ($before/@part = 'I' or $before/@part = 'M'))
          or (not($goes-on) and number(@n) > number($before/@n) and (not($before/@part) or $before/@part = 'F'))"
        >the feet must stand in the order of their numbers, and the parts of a foot from I to F</assert>
      <assert id="no-foot-in-foot" test="not($foot//tei:seg[@type = 'foot'])">a foot must not hold another foot</assert>
      <assert id="no-blank-foot" test="not($foot) or normalize-space() or *">a foot must hold more than white space</assert>
      <assert id="syllables-agree" test="@part or not($syllables[@met]) or $syllables[@part] or @met = $signs"
        >the syllables of a foot disagree with its @met</assert>
    </rule>
  </pattern>

  <!-- A verse that starts at an lb or a milestone has its pattern only in its feet. -->
  <pattern id="breaks">
    <let name="has-lb" value="boolean(//tei:lb[contains(@ana, 'scansion.')])"/>
    <let name="has-milestone" value="boolean(//tei:milestone[contains(@ana, 'scansion.') and not(@unit = 'caesura')])"/>
    <rule context="tei:seg">
      <let name="foot" value="self::*[@type = 'foot' and not(ancestor::tei:l)]"/>
      <!-- Only the nearest milestones are looked at, since libxslt would otherwise go back through the whole file. -->
      <let name="from" value="$foot[$has-milestone]"/>
      <let name="milestones" value="$from/preceding::tei:milestone[1] | $from/preceding::tei:milestone[2]
          | $from/preceding::tei:milestone[3]"/>
      <let name="flags" value="string(($foot[$has-lb]/preceding::tei:lb[1]
          | $milestones[contains(@ana, 'scansion.') and not(@unit = 'caesura')])[last()]/@ana)"/>
      <let name="ours" value="contains($flags, 'scansion.') and not(contains($flags, 'scansion.editors-feet'))"/>
      <!-- generated: forms -->
      <let name="forms" value="concat(
          ' 1:+-- 1:++ 1:x+ 1:x-- 1:--+ 1:---- 1:-+ 1:--- 1:+-',
          ' 2:+-- 2:++ 2:-+ 2:--- 2:--+ 2:---- 2:+x 2:+- 2:--x',
          ' 3:+-- 3:++ 3:+ 3:x+ 3:x-- 3:--+ 3:---- 3:-+ 3:--- 3:+-',
          ' 4:+-- 4:++ 4:-+ 4:--- 4:--+ 4:---- 4:+x 4:+- 4:--x',
          ' 5:+-- 5:++ 5:x+ 5:x-- 5:--+ 5:---- 5:-+ 5:--- 5:+-',
          ' 6:+x 6:x 6:-x 6:+-- 6:++ 6:+- 6:--x 6:---- 6:--+ 6:---',
          ' 7:+- 7:---',
          ' 8:x',
          ' ')"/>
      <!-- end -->
      <assert id="failed-has-no-feet" test="not($ours and contains($flags, 'scansion.failed'))"
        >a failed verse must have no feet</assert>
      <assert id="no-foot-in-foot-of-break" test="not($ours and .//tei:seg[@type = 'foot'])"
        >a foot must not hold another foot</assert>
      <assert id="foot-form" test="not($ours) or contains($forms, concat(' ', @n, ':', translate(@met, '–⏑×', '+-x'), ' '))"
        >a foot needs a number, and a pattern that this foot has in some metre</assert>
    </rule>
  </pattern>
</schema>
