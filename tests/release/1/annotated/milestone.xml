<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Verses for the first release</title></titleStmt>
      <publicationStmt><p>The verses are in the public domain.</p></publicationStmt>
      <sourceDesc><p>Homer and Simonides; the faults are invented.</p></sourceDesc>
    </fileDesc>
    <encodingDesc xml:id="scansion.encodingDesc">
      <classDecl xml:id="scansion.classDecl">
        <taxonomy xml:id="scansion.taxonomy">
          <category xml:id="scansion.scanned"><catDesc>One reading clearly wins.</catDesc></category>
          <category xml:id="scansion.doubtful"><catDesc>The best reading is given; a second token says why it deserves a look.</catDesc></category>
          <category xml:id="scansion.failed"><catDesc>No reading fits; a second token says why.</catDesc></category>
          <category xml:id="scansion.checked"><catDesc>An editor has settled this verse.</catDesc></category>
          <category xml:id="scansion.close-rival"><catDesc>Another reading is almost as likely.</catDesc></category>
          <category xml:id="scansion.rare-licence"><catDesc>The reading needs a rare licence or an unusual quantity.</catDesc></category>
          <category xml:id="scansion.suspect-letter"><catDesc>A letter that is not Greek was read as Greek or passed over.</catDesc></category>
          <category xml:id="scansion.deleted-text"><catDesc>The verse scans only with words that the editor deleted.</catDesc></category>
          <category xml:id="scansion.beside-gap"><catDesc>The verse scans, but a gap stands inside it.</catDesc></category>
          <category xml:id="scansion.editor-disagrees"><catDesc>The editor's own pattern or label says otherwise.</catDesc></category>
          <category xml:id="scansion.too-short"><catDesc>The verse has too few syllables.</catDesc></category>
          <category xml:id="scansion.too-long"><catDesc>The verse has too many syllables.</catDesc></category>
          <category xml:id="scansion.unmetrical"><catDesc>The quantities fit no pattern of the metre.</catDesc></category>
          <category xml:id="scansion.lacuna"><catDesc>A gap leaves the verse incomplete.</catDesc></category>
          <category xml:id="scansion.trithemimeral"><catDesc>Word end after the princeps of the second foot.</catDesc></category>
          <category xml:id="scansion.penthemimeral"><catDesc>Word end after the princeps of the third foot.</catDesc></category>
          <category xml:id="scansion.trochaic"><catDesc>Word end after the first short of the third foot.</catDesc></category>
          <category xml:id="scansion.hephthemimeral"><catDesc>Word end after the princeps of the fourth foot.</catDesc></category>
          <category xml:id="scansion.editors-met"><catDesc>The pattern in @met is the editor's own.</catDesc></category>
          <category xml:id="scansion.editors-real"><catDesc>The value of @real is the editor's own.</catDesc></category>
          <category xml:id="scansion.editors-feet"><catDesc>The feet in this line are the editor's own.</catDesc></category>
        </taxonomy>
      </classDecl>
      <metDecl xml:id="scansion.metDecl" type="met real" pattern="[+\-x–⏑×]+(\|[+\-x–⏑×]+)*">
        <p xml:id="scansion.symbols">– is a long syllable, ⏑ a short one, × the last syllable of the verse, and | parts the feet. Where a line has a @met of the editor's, the pattern is in @real.</p>
        <p xml:id="scansion.origin">Scanned by tei-scansion 0.1.0 with the model default-ce7dd485. Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0.</p>
      </metDecl>
    </encodingDesc>
  </teiHeader>
  <text>
    <body>
      <div n="1">
        <l n="1" met="–⏑⏑|–⏑⏑|––|––|–⏑⏑|–×" ana="#scansion.checked"><seg type="foot" n="1" met="–⏑⏑"><seg type="syll" met="–">μῆ</seg><seg type="syll" met="⏑">νιν </seg><seg type="syll" met="⏑">ἄ</seg></seg><seg type="foot" n="2" met="–⏑⏑"><seg type="syll" met="–">ει</seg><seg type="syll" met="⏑">δε </seg><seg type="syll" met="⏑">θε</seg></seg><seg type="foot" n="3" met="––"><seg type="syll" met="–">ὰ </seg><milestone unit="caesura" ana="#scansion.penthemimeral"/><seg type="syll" met="–">Πη</seg></seg><seg type="foot" n="4" met="––"><seg type="syll" met="–">λη</seg><seg type="syll" met="–">ϊά</seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">δεω </seg><seg type="syll" met="⏑">Ἀ</seg><seg type="syll" met="⏑">χι</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">λῆ</seg><seg type="syll" met="×">ος</seg></seg></l>
        <l n="2" met="–⏑⏑|––|–⏑⏑|––|–⏑⏑|–×" ana="#scansion.scanned"><seg type="foot" n="1" met="–⏑⏑"><seg type="syll" met="–">οὐ</seg><seg type="syll" met="⏑">λο</seg><seg type="syll" met="⏑">μέ</seg></seg><seg type="foot" n="2" met="––"><seg type="syll" met="–">νην, </seg><seg type="syll" met="–">ἣ </seg></seg><seg type="foot" n="3" met="–⏑⏑"><seg type="syll" met="–">μυ</seg><seg type="syll" met="⏑">ρί’ </seg><milestone unit="caesura" ana="#scansion.trochaic"/><seg type="syll" met="⏑">Ἀ</seg></seg><seg type="foot" n="4" met="––"><seg type="syll" met="–">χαι</seg><seg type="syll" met="–">οῖς </seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">ἄλ</seg><seg type="syll" met="⏑">γε’ </seg><seg type="syll" met="⏑">ἔ</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">θη</seg><seg type="syll" met="×">κε,</seg></seg></l>
        <l n="3" ana="#scansion.checked">πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,</l>
        <l n="4" met="–⏑⏑|––|–⏑⏑|–⏑⏑|–⏑⏑|–×" ana="#scansion.checked"><seg type="foot" n="1" met="–⏑⏑"><seg type="syll" met="–">ἥ </seg><seg type="syll" met="⏑">τ’ ἔ</seg><seg type="syll" met="⏑">ριν </seg></seg><seg type="foot" n="2" met="––"><seg type="syll" met="–">Ἀτ</seg><seg type="syll" met="–">ρεί</seg></seg><seg type="foot" n="3" met="–⏑⏑"><seg type="syll" met="–">δῃ</seg><seg type="syll" met="⏑">σι </seg><milestone unit="caesura" ana="#scansion.trochaic"/><seg type="syll" met="⏑">μετ’ </seg></seg><seg type="foot" n="4" met="–⏑⏑"><seg type="syll" met="–">ἀμ</seg><seg type="syll" met="⏑">φο</seg><seg type="syll" met="⏑">τέ</seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">ροι</seg><seg type="syll" met="⏑">σιν </seg><seg type="syll" met="⏑">ἔ</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">θη</seg><seg type="syll" met="×">κε.</seg></seg></l>
        <l n="5" met="––|––|–⏑⏑|–⏑⏑|–⏑⏑|–×" ana="#scansion.scanned"><seg type="foot" n="1" met="––"><seg type="syll" met="–">ἡ</seg><seg type="syll" met="–">ρώ</seg></seg><seg type="foot" n="2" met="––" part="I"><seg type="syll" met="–">ων, </seg></seg><hi><seg type="foot" n="2" met="––" part="F"><seg type="syll" met="–">αὐ</seg></seg><seg type="foot" n="3" met="–⏑⏑" part="I"><seg type="syll" met="–">τοὺς </seg><seg type="syll" met="⏑">δὲ</seg><milestone unit="caesura" ana="#scansion.trochaic"/></seg></hi><seg type="foot" n="3" met="–⏑⏑" part="F"> <seg type="syll" met="⏑">ἑ</seg></seg><seg type="foot" n="4" met="–⏑⏑"><seg type="syll" met="–">λώ</seg><seg type="syll" met="⏑">ρι</seg><seg type="syll" met="⏑">α </seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">τεῦ</seg><seg type="syll" met="⏑">χε </seg><seg type="syll" met="⏑">κύ</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">νεσ</seg><seg type="syll" met="×">σιν</seg></seg></l>
        <l n="6" ana="#scansion.failed #scansion.too-short">πολλῶν δ’ ἀνθρώπων ἴδεν ἄστεα καὶ νόον</l>
        <l n="7" met="hexameter" ana="#mine #scansion.scanned" real="––|––|–⏑⏑|––|–⏑⏑|–×"><seg type="foot" n="1" met="––"><seg type="syll" met="–">ἐξ </seg><seg type="syll" met="–">οὗ </seg></seg><seg type="foot" n="2" met="––"><seg type="syll" met="–">δὴ </seg><seg type="syll" met="–">τὰ </seg></seg><seg type="foot" n="3" met="–⏑⏑"><seg type="syll" met="–">πρῶ</seg><seg type="syll" met="⏑">τα </seg><milestone unit="caesura" ana="#scansion.trochaic"/><seg type="syll" met="⏑">δι</seg></seg><seg type="foot" n="4" met="––"><seg type="syll" met="–">ασ</seg><seg type="syll" met="–">τή</seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">την </seg><seg type="syll" met="⏑">ἐ</seg><seg type="syll" met="⏑">ρί</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">σαν</seg><seg type="syll" met="×">τε</seg></seg></l>
        <l n="8" part="I" met="–⏑⏑|–⏑⏑|––|––|–⏑⏑|–×" ana="#scansion.scanned"><seg type="foot" n="1" met="–⏑⏑"><seg type="syll" met="–">Ἀτ</seg><seg type="syll" met="⏑">ρε</seg><seg type="syll" met="⏑">ΐ</seg></seg><seg type="foot" n="2" met="–⏑⏑"><seg type="syll" met="–">δης </seg><seg type="syll" met="⏑">τε </seg><seg type="syll" met="⏑">ἄ</seg></seg><seg type="foot" n="3" met="––" part="I"><seg type="syll" met="–">ναξ</seg><milestone unit="caesura" ana="#scansion.penthemimeral"/></seg></l>
        <l n="8a" part="F" met="–⏑⏑|–⏑⏑|––|––|–⏑⏑|–×" ana="#scansion.scanned"><seg type="foot" n="3" met="––" part="F"><seg type="syll" met="–">ἀν</seg></seg><seg type="foot" n="4" met="––"><seg type="syll" met="–">δρῶν </seg><seg type="syll" met="–">καὶ </seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">δῖ</seg><seg type="syll" met="⏑">ος </seg><seg type="syll" met="⏑">Ἀ</seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">χιλ</seg><seg type="syll" met="×">λεύς.</seg></seg></l>
      </div>
      <div n="2">
        <l n="1" met="––|––|–⏑⏑|–⏑⏑|–⏑⏑|–×" ana="#scansion.scanned"><seg type="foot" n="1" met="––"><seg type="syll" met="–">ὦ </seg><seg type="syll" met="–">ξεῖν’, </seg></seg><seg type="foot" n="2" met="––"><seg type="syll" met="–">ἀγ</seg><seg type="syll" met="–">γέλ</seg></seg><seg type="foot" n="3" met="–⏑⏑"><seg type="syll" met="–">λειν </seg><milestone unit="caesura" ana="#scansion.penthemimeral"/><seg type="syll" met="⏑">Λα</seg><seg type="syll" met="⏑">κε</seg></seg><seg type="foot" n="4" met="–⏑⏑"><seg type="syll" met="–">δαι</seg><seg type="syll" met="⏑">μο</seg><seg type="syll" met="⏑">νί</seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">οις </seg><seg type="syll" met="⏑">ὅ</seg><seg type="syll" met="⏑">τι </seg></seg><seg type="foot" n="6" met="–×"><seg type="syll" met="–">τῇ</seg><seg type="syll" met="×">δε</seg></seg></l>
        <l n="2" met="–⏑⏑|––|–|–⏑⏑|–⏑⏑|×" ana="#scansion.checked"><seg type="foot" n="1" met="–⏑⏑"><seg type="syll" met="–">κεί</seg><seg type="syll" met="⏑">με</seg><seg type="syll" met="⏑">θα, </seg></seg><seg type="foot" n="2" met="––"><seg type="syll" met="–">τοῖς </seg><seg type="syll" met="–">κεί</seg></seg><seg type="foot" n="3" met="–"><seg type="syll" met="–">νων </seg><milestone unit="caesura" ana="#scansion.penthemimeral"/></seg><seg type="foot" n="4" met="–⏑⏑"><seg type="syll" met="–">ῥή</seg><seg type="syll" met="⏑">μα</seg><seg type="syll" met="⏑">σι </seg></seg><seg type="foot" n="5" met="–⏑⏑"><seg type="syll" met="–">πει</seg><seg type="syll" met="⏑">θό</seg><seg type="syll" met="⏑">με</seg></seg><seg type="foot" n="6" met="×"><seg type="syll" met="×">νοι.</seg></seg></l>
      </div>
    </body>
  </text>
</TEI>
