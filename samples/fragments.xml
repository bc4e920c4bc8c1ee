<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Iliad 1.2-4, as on a torn papyrus</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text. The damage is invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <l n="2"><gap reason="lost" extent="unknown" unit="character"/> Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>
        <l n="3">πολλὰς δ’ ἰφθίμους ψυ<gap reason="lost" quantity="15" unit="character"/></l>
        <l n="4">ἡρώων, αὐτοὺς [- - -] τεῦχε κύνεσσιν</l>
      </div>
    </body>
  </text>
</TEI>
