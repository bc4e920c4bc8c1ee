<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Homeric Hymn to Apollo 425-432, with a misprint</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text, but one letter of line 425 is wrong.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <l n="425">βῆ δὲ παρὰ Κπουνοὺς καὶ Χαλκίδα καὶ παρὰ Δύμην</l>
        <l n="426">ἠδὲ παρ’ Ἤλιδα δῖαν, ὅθι κρατέουσιν Ἐπειοί.</l>
        <l n="427">εὖτε Φερὰς ἐπέβαλλεν, ἀγαλλομένη Διὸς οὔρῳ,</l>
        <l n="428">καί σφιν ὑπὲκ νεφέων Ἰθάκης τ’ ὄρος αἰπὺ πέφαντο</l>
        <l n="429">Δουλίχιόν τε Σάμη τε καὶ ὑλήεσσα Ζάκυνθος.</l>
        <l n="430">ἀλλ’ ὅτε δὴ Πελοπόννησον παρενίσατο πᾶσαν</l>
        <l n="431">καὶ δὴ ἐπὶ Κρίσης κατεφαίνετο κόλπος ἀπείρων,</l>
        <l n="432">ὅστε διὲκ Πελοπόννησον πίειραν ἐέργει·</l>
      </div>
    </body>
  </text>
</TEI>
