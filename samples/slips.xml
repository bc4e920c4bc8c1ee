<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Odyssey 1.2-5, with three slips</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text, but line 3 has lost a word, and 4 and 5 each have a misprint.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <l n="2">πλάγχθη, ἐπεὶ Τροίης ἱερὸν πτολίεθρον ἔπερσεν·</l>
        <l n="3">πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,</l>
        <l n="4">πολλὰ δ’ ὅ γ’ ἐν πόντῳ πάθε ἄλγεα ὃν κατὰ θυμόν,</l>
        <l n="5">ἀρνύμενος ἥν τε ψυχὴν καὶ νόστον ἑταίνων.</l>
      </div>
    </body>
  </text>
</TEI>
