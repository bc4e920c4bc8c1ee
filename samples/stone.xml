<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>The epitaph of the Spartans, on lines as a mason might cut them</title></titleStmt>
      <publicationStmt><p>A sample for tei-scansion.</p></publicationStmt>
      <sourceDesc><p>Herodotus 7.228. The layout and the heading are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <ab>
          <lb n="1"/>ἀγαθῇ τύχῃ
          <lb n="2"/>ὦ ξεῖν’ ἀγγέλλειν Λακεδαι
          <lb n="3" break="no"/>μονίοις ὅτι τῇδε κείμεθα
          <lb n="4"/>τοῖς κείνων ῥήμασι πειθόμενοι
        </ab>
      </div>
    </body>
  </text>
</TEI>
