<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Verses for the second release</title></titleStmt>
      <publicationStmt><p>The verses are in the public domain.</p></publicationStmt>
      <sourceDesc><p>Homer, Simonides and Euripides; the faults are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div n="1">
        <l n="1">μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος</l>
        <l n="2">οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>
        <l n="3">πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,</l>
        <l n="4">ἥ τ’ ἔριν Ἀτρείδῃσι μετ’ ἀμφοτέροισιν ἔθηκε.</l>
        <l n="5">ἡρώων, <hi>αὐτοὺς δὲ</hi> ἑλώρια τεῦχε κύνεσσιν</l>
        <l n="6"><gap reason="lost"/> Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>
        <l n="7" met="hexameter" ana="#mine">ἐξ οὗ δὴ τὰ πρῶτα διαστήτην ἐρίσαντε</l>
        <l n="8" part="I">Ἀτρεΐδης τε ἄναξ</l>
        <l n="8a" part="F">ἀνδρῶν καὶ δῖος Ἀχιλλεύς.</l>
        <l n="9">πολλὰς δ’ ἰφθίμους ψυχὰς <gap reason="lost"/></l>
      </div>
      <div n="2">
        <l n="1">ὦ ξεῖν’, ἀγγέλλειν Λακεδαιμονίοις ὅτι τῇδε</l>
        <l n="2">κείμεθα, τοῖς κείνων ῥήμασι πειθόμενοι.</l>
      </div>
      <div n="3">
        <sp>
          <speaker>Τροφός</speaker>
          <l n="1">εἴθ’ ὤφελ’ Ἀργοῦς μὴ διαπτάσθαι σκάφος</l>
          <l n="2">Κόλχων ἐς αἶαν κυανέας Συμπληγάδας,</l>
          <l n="3">μηδ’ ἐν νάπαισι Πηλίου</l>
        </sp>
        <sp>
          <speaker>Παιδαγωγός</speaker>
          <l n="3a">πεσεῖν ποτε</l>
          <l n="4">τμηθεῖσα πεύκη, μηδ’ ἐρετμῶσαι χέρας</l>
        </sp>
      </div>
    </body>
  </text>
</TEI>
