<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Iliad 1.1-7</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" n="urn:cts:greekLit:tlg0012.tlg001.sample" xml:lang="grc">
        <div type="textpart" subtype="book" n="1">
          <l n="1">μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος</l>
          <l n="2">οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>
          <l n="3">πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν</l>
          <l n="4">ἡρώων, αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν</l>
          <l n="5">οἰωνοῖσί τε <app><lem>πᾶσι</lem><rdg wit="#Zenodotus">δαῖτα</rdg></app>, Διὸς δ’ ἐτελείετο βουλή,</l>
          <l n="6">ἐξ οὗ δὴ τὰ πρῶτα διαστήτην ἐρίσαντε</l>
          <l n="7">Ἀτρεΐδης τε ἄναξ ἀνδρῶν καὶ δῖος <persName>Ἀχιλλεύς</persName>.</l>
        </div>
      </div>
    </body>
  </text>
</TEI>
