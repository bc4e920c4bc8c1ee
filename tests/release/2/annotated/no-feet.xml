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
        <l n="1" met="+--|+--|++|++|+--|+x" ana="#scansion.checked">μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος</l>
        <l n="2" met="++|+--|++|+--|++|+x" ana="#scansion.checked">οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε,<?tei-scansion text="920a834f"?></l>
        <l n="3" ana="#scansion.checked">πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,</l>
        <l n="4" met="+--|+--|+--|+--|+--|+x" ana="#scansion.scanned">ἥ τ’ ἔριν Ἀτρείδῃσι μετ’ ἀμφοτέροισιν ἔθηκε.</l>
        <l n="5" met="++|++|+--|+--|+--|+x" ana="#scansion.scanned">ἡρώων, <hi>αὐτοὺς δὲ</hi> ἑλώρια τεῦχε κύνεσσιν</l>
        <l n="6" met="?|?|?|++|+--|+x" ana="#scansion.partial #scansion.lacuna"><gap reason="lost"/> Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>
        <l n="7" met="hexameter" ana="#mine #scansion.scanned" real="++|++|+--|++|+--|+x">ἐξ οὗ δὴ τὰ πρῶτα διαστήτην ἐρίσαντε</l>
        <l n="8" part="I" met="+--|+--|++|++|+--|+x" ana="#scansion.scanned">Ἀτρεΐδης τε ἄναξ</l>
        <l n="8a" part="F" met="+--|+--|++|++|+--|+x" ana="#scansion.scanned">ἀνδρῶν καὶ δῖος Ἀχιλλεύς.</l>
        <l n="9" met="++|++|++|?|?|?" ana="#scansion.checked">πολλὰς δ’ ἰφθίμους ψυχὰς <gap reason="lost"/></l>
      </div>
      <div n="2">
        <l n="1" met="++|++|+--|+--|+--|+x" ana="#scansion.scanned">ὦ ξεῖν’, ἀγγέλλειν Λακεδαιμονίοις ὅτι τῇδε</l>
        <l n="2" met="+--|++|+|+--|+--|x" ana="#scansion.checked">κείμεθα, τοῖς κείνων ῥήμασι πειθόμενοι.</l>
      </div>
      <div n="3">
        <sp>
          <speaker>Τροφός</speaker>
          <l n="1" met="++|-+|++|-+|++|-x" ana="#scansion.scanned">εἴθ’ ὤφελ’ Ἀργοῦς μὴ διαπτάσθαι σκάφος</l>
          <l n="2" met="++|-+|++|-+|++|-x" ana="#scansion.checked">Κόλχων ἐς αἶαν κυανέας Συμπληγάδας,</l>
          <l n="3" met="++|-+|-+|-+|-+|-x" ana="#scansion.scanned #scansion.joined">μηδ’ ἐν νάπαισι Πηλίου</l>
        </sp>
        <sp>
          <speaker>Παιδαγωγός</speaker>
          <l n="3a" met="++|-+|-+|-+|-+|-x" ana="#scansion.scanned #scansion.joined">πεσεῖν ποτε</l>
          <l n="4" met="++|-+|++|-+|++|-x" ana="#scansion.scanned">τμηθεῖσα πεύκη, μηδ’ ἐρετμῶσαι χέρας</l>
        </sp>
      </div>
    </body>
  </text>
</TEI>
