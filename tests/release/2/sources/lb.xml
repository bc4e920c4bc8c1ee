<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Verses for the second release</title></titleStmt>
      <publicationStmt><p>The verses are in the public domain.</p></publicationStmt>
      <sourceDesc><p>Homer and Simonides; the faults are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div n="1">
        <p>
          <lb n="1"/>μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος
          <lb n="2"/>οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε,
          <lb n="3"/>πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,
          <lb n="4"/>ἥ τ’ ἔριν Ἀτρείδῃσι μετ’ ἀμφοτέροισιν ἔθηκε.
          <lb n="5"/>ἡρώων, <hi>αὐτοὺς δὲ</hi> ἑλώρια τεῦχε κύνεσσιν
          <lb n="6"/>πολλῶν δ’ ἀνθρώπων ἴδεν ἄστεα καὶ νόον
        </p>
      </div>
    </body>
  </text>
</TEI>
