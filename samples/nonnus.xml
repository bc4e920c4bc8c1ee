<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Dionysiaca 1.1-5</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text of Nonnus.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <div type="textpart" subtype="book" n="1">
          <l n="1">εἰπέ, θεά, Κρονίδαο διάκτορον αἴθοπος εὐνῆς,</l>
          <l n="2">νυμφιδίῳ σπινθῆρι μογοστόκον ἄσθμα κεραυνοῦ,</l>
          <l n="3">καὶ στεροπὴν Σεμέλης θαλαμηπόλον· εἰπὲ δὲ φύτλην</l>
          <l n="4">Βάκχου δισσοτόκοιο, τὸν ἐκ πυρὸς ὑγρὸν ἀείρας</l>
          <l n="5">Ζεὺς βρέφος ἡμιτέλεστον ἀμαιεύτοιο τεκούσης,</l>
        </div>
      </div>
    </body>
  </text>
</TEI>
