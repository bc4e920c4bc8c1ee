<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Verses for the second release</title></titleStmt>
      <publicationStmt><p>The verses are in the public domain.</p></publicationStmt>
      <sourceDesc><p>Homer, Simonides and Euripides; the faults are invented.</p></sourceDesc>
    </fileDesc>
    <encodingDesc xml:id="scansion.encodingDesc">
      <classDecl xml:id="scansion.classDecl">
        <taxonomy xml:id="scansion.taxonomy">
          <category xml:id="scansion.scanned"><catDesc>One reading clearly wins.</catDesc></category>
          <category xml:id="scansion.doubtful"><catDesc>The best reading is given; a second token says why it deserves a look.</catDesc></category>
          <category xml:id="scansion.failed"><catDesc>No reading fits; a second token says why.</catDesc></category>
          <category xml:id="scansion.partial"><catDesc>The verse is incomplete; a second token says why. Its settled feet are given.</catDesc></category>
          <category xml:id="scansion.checked"><catDesc>An editor has settled this verse.</catDesc></category>
          <category xml:id="scansion.close-rival"><catDesc>Another reading is almost as likely.</catDesc></category>
          <category xml:id="scansion.rare-licence"><catDesc>The reading needs a rare licence or an unusual quantity.</catDesc></category>
          <category xml:id="scansion.suspect-letter"><catDesc>A letter that is not Greek was read as Greek or passed over.</catDesc></category>
          <category xml:id="scansion.suspect-word"><catDesc>A word cannot be Greek as it is printed.</catDesc></category>
          <category xml:id="scansion.deleted-text"><catDesc>The verse scans only with words that the editor deleted.</catDesc></category>
          <category xml:id="scansion.beside-gap"><catDesc>The verse scans, but a gap stands inside it.</catDesc></category>
          <category xml:id="scansion.editor-disagrees"><catDesc>The editor's own pattern or label says otherwise.</catDesc></category>
          <category xml:id="scansion.too-short"><catDesc>The verse has too few syllables.</catDesc></category>
          <category xml:id="scansion.too-long"><catDesc>The verse has too many syllables.</catDesc></category>
          <category xml:id="scansion.unmetrical"><catDesc>The quantities fit no pattern of the metre.</catDesc></category>
          <category xml:id="scansion.lacuna"><catDesc>A gap leaves the verse incomplete.</catDesc></category>
          <category xml:id="scansion.quotation"><catDesc>Prose quotes only a part of the verse.</catDesc></category>
          <category xml:id="scansion.joined"><catDesc>The line shares its verse with a neighbour, though no @part says so.</catDesc></category>
          <category xml:id="scansion.trithemimeral"><catDesc>Word end after the princeps of the second foot.</catDesc></category>
          <category xml:id="scansion.penthemimeral"><catDesc>Word end after the fifth position: in dactyls, the princeps of the third foot.</catDesc></category>
          <category xml:id="scansion.trochaic"><catDesc>Word end after the first short of the third foot.</catDesc></category>
          <category xml:id="scansion.hephthemimeral"><catDesc>Word end after the seventh position: in dactyls, the princeps of the fourth foot.</catDesc></category>
          <category xml:id="scansion.medial"><catDesc>Word end in the middle of a trimeter or tetrameter.</catDesc></category>
          <category xml:id="scansion.editors-met"><catDesc>The pattern in @met is the editor's own.</catDesc></category>
          <category xml:id="scansion.editors-real"><catDesc>The value of @real is the editor's own.</catDesc></category>
          <category xml:id="scansion.editors-feet"><catDesc>The feet in this line are the editor's own.</catDesc></category>
        </taxonomy>
      </classDecl>
      <metDecl xml:id="scansion.metDecl" type="met real" pattern="[+\-x–⏑×?]+(\|[+\-x–⏑×?]+)*|hexameter">
        <p xml:id="scansion.symbols">+ is a long syllable, - a short one, x the last of the verse or one of either weight, ? a foot that is lost or not settled, and | parts the feet. Where a line has a @met of the editor's, the pattern is in @real.</p>
        <p xml:id="scansion.origin">Scanned by tei-scansion 0.1.0 with the model default-6e323a03. Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0, from texts of the Perseus Digital Library, CC BY-SA 4.0, and from stems of its analyser Morpheus, MPL 2.0.</p>
      </metDecl>
    </encodingDesc>
  </teiHeader>
  <text>
    <body>
      <div n="1">
        <l n="1" met="+--|+--|++|++|+--|+x" ana="#scansion.checked"><seg type="foot" n="1" met="+--">μῆνιν ἄ</seg><seg type="foot" n="2" met="+--">ειδε θε</seg><seg type="foot" n="3" met="++">ὰ Πη</seg><seg type="foot" n="4" met="++">ληϊά</seg><seg type="foot" n="5" met="+--">δεω Ἀχι</seg><seg type="foot" n="6" met="+x">λῆος</seg></l>
        <l n="2" met="++|+--|++|+--|++|+x" ana="#scansion.checked"><seg type="foot" n="1" met="++">οὐλο</seg><seg type="foot" n="2" met="+--">μένην, ἣ </seg><seg type="foot" n="3" met="++">μυρί’ </seg><seg type="foot" n="4" met="+--">Ἀχαιοῖς ἄλ</seg><seg type="foot" n="5" met="++">γε’ ἔ</seg><seg type="foot" n="6" met="+x">θηκε,</seg><?tei-scansion text="920a834f"?></l>
        <l n="3" ana="#scansion.checked">πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,</l>
        <l n="4" met="+--|+--|+--|+--|+--|+x" ana="#scansion.scanned"><seg type="foot" n="1" met="+--">ἥ τ’ ἔριν </seg><seg type="foot" n="2" met="+--">Ἀτρεί</seg><seg type="foot" n="3" met="+--">δῃσι μετ’ </seg><seg type="foot" n="4" met="+--">ἀμφοτέ</seg><seg type="foot" n="5" met="+--">ροισιν ἔ</seg><seg type="foot" n="6" met="+x">θηκε.</seg></l>
        <l n="5" met="++|++|+--|+--|+--|+x" ana="#scansion.scanned"><seg type="foot" n="1" met="++">ἡρώ</seg><seg type="foot" n="2" met="++" part="I">ων, </seg><hi><seg type="foot" n="2" met="++" part="F">αὐ</seg><seg type="foot" n="3" met="+--" part="I">τοὺς δὲ</seg></hi><seg type="foot" n="3" met="+--" part="F"> ἑ</seg><seg type="foot" n="4" met="+--">λώρια </seg><seg type="foot" n="5" met="+--">τεῦχε κύ</seg><seg type="foot" n="6" met="+x">νεσσιν</seg></l>
        <l n="6" met="?|?|?|++|+--|+x" ana="#scansion.partial #scansion.lacuna"><gap reason="lost"/> Ἀ<seg type="foot" n="4" met="++">χαιοῖς </seg><seg type="foot" n="5" met="+--">ἄλγε’ ἔ</seg><seg type="foot" n="6" met="+x">θηκε,</seg></l>
        <l n="7" met="hexameter" ana="#mine #scansion.scanned" real="++|++|+--|++|+--|+x"><seg type="foot" n="1" met="++">ἐξ οὗ </seg><seg type="foot" n="2" met="++">δὴ τὰ </seg><seg type="foot" n="3" met="+--">πρῶτα δι</seg><seg type="foot" n="4" met="++">αστή</seg><seg type="foot" n="5" met="+--">την ἐρί</seg><seg type="foot" n="6" met="+x">σαντε</seg></l>
        <l n="8" part="I" met="+--|+--|++|++|+--|+x" ana="#scansion.scanned"><seg type="foot" n="1" met="+--">Ἀτρεΐ</seg><seg type="foot" n="2" met="+--">δης τε ἄ</seg><seg type="foot" n="3" met="++" part="I">ναξ</seg></l>
        <l n="8a" part="F" met="+--|+--|++|++|+--|+x" ana="#scansion.scanned"><seg type="foot" n="3" met="++" part="F">ἀν</seg><seg type="foot" n="4" met="++">δρῶν καὶ </seg><seg type="foot" n="5" met="+--">δῖος Ἀ</seg><seg type="foot" n="6" met="+x">χιλλεύς.</seg></l>
        <l n="9" met="++|++|++|?|?|?" ana="#scansion.checked"><seg type="foot" n="1" met="++">πολλὰς </seg><seg type="foot" n="2" met="++">δ’ ἰφθί</seg><seg type="foot" n="3" met="++">μους ψυ</seg>χὰς <gap reason="lost"/></l>
      </div>
      <div n="2">
        <l n="1" met="++|++|+--|+--|+--|+x" ana="#scansion.scanned"><seg type="foot" n="1" met="++">ὦ ξεῖν’, </seg><seg type="foot" n="2" met="++">ἀγγέλ</seg><seg type="foot" n="3" met="+--">λειν Λακε</seg><seg type="foot" n="4" met="+--">δαιμονί</seg><seg type="foot" n="5" met="+--">οις ὅτι </seg><seg type="foot" n="6" met="+x">τῇδε</seg></l>
        <l n="2" met="+--|++|+|+--|+--|x" ana="#scansion.checked"><seg type="foot" n="1" met="+--">κείμεθα, </seg><seg type="foot" n="2" met="++">τοῖς κεί</seg><seg type="foot" n="3" met="+">νων </seg><seg type="foot" n="4" met="+--">ῥήμασι </seg><seg type="foot" n="5" met="+--">πειθόμε</seg><seg type="foot" n="6" met="x">νοι.</seg></l>
      </div>
      <div n="3">
        <sp>
          <speaker>Τροφός</speaker>
          <l n="1" met="++|-+|++|-+|++|-x" ana="#scansion.scanned"><seg type="foot" n="1" met="++">εἴθ’ ὤ</seg><seg type="foot" n="2" met="-+">φελ’ Ἀρ</seg><seg type="foot" n="3" met="++">γοῦς μὴ </seg><seg type="foot" n="4" met="-+">διαπ</seg><seg type="foot" n="5" met="++">τάσθαι </seg><seg type="foot" n="6" met="-x">σκάφος</seg></l>
          <l n="2" met="++|-+|++|-+|++|-x" ana="#scansion.checked"><seg type="foot" n="1" met="++">Κόλχων </seg><seg type="foot" n="2" met="-+">ἐς αἶ</seg><seg type="foot" n="3" met="++">αν κυ</seg><seg type="foot" n="4" met="-+">ανέας </seg><seg type="foot" n="5" met="++">Συμπλη</seg><seg type="foot" n="6" met="-x">γάδας,</seg></l>
          <l n="3" met="++|-+|-+|-+|-+|-x" ana="#scansion.scanned #scansion.joined"><seg type="foot" n="1" met="++">μηδ’ ἐν </seg><seg type="foot" n="2" met="-+">νάπαι</seg><seg type="foot" n="3" met="-+">σι Πη</seg><seg type="foot" n="4" met="-+">λίου</seg></l>
        </sp>
        <sp>
          <speaker>Παιδαγωγός</speaker>
          <l n="3a" met="++|-+|-+|-+|-+|-x" ana="#scansion.scanned #scansion.joined"><seg type="foot" n="5" met="-+">πεσεῖν </seg><seg type="foot" n="6" met="-x">ποτε</seg></l>
          <l n="4" met="++|-+|++|-+|++|-x" ana="#scansion.scanned"><seg type="foot" n="1" met="++">τμηθεῖ</seg><seg type="foot" n="2" met="-+">σα πεύ</seg><seg type="foot" n="3" met="++">κη, μηδ’ </seg><seg type="foot" n="4" met="-+">ἐρετ</seg><seg type="foot" n="5" met="++">μῶσαι </seg><seg type="foot" n="6" met="-x">χέρας</seg></l>
        </sp>
      </div>
    </body>
  </text>
</TEI>
