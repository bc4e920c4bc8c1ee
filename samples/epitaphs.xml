<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Two epitaphs</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>Herodotus 7.228 and Callimachus, epigram 2. The damage to the first is invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <div type="textpart" subtype="epigram" n="1">
          <lg met="elegiac">
            <l n="1"><lb n="1"/>ὦ ξεῖν’, ἀγγέλλειν Λακεδαι<lb n="2" break="no"/>μονίοις ὅτι τῇ<unclear>δ</unclear>ε</l>
            <l n="2"><lb n="3"/>κείμεθα, τοῖς κείνων ῥή<supplied reason="lost">μασι</supplied> πειθόμενοι.</l>
          </lg>
        </div>
        <div type="textpart" subtype="epigram" n="2">
          <l n="1">εἶπέ τις, Ἡράκλειτε, τεὸν μόρον, ἐς δέ με δάκρυ</l>
          <l n="2">ἤγαγεν, ἐμνήσθην δ’ ὁσσάκις ἀμφότεροι</l>
          <l n="3">ἥλιον ἐν λέσχῃ κατεδύσαμεν· ἀλλὰ σὺ μέν που,</l>
          <l n="4">ξεῖν’ Ἁλικαρνησεῦ, τετράπαλαι σποδιή.</l>
        </div>
      </div>
    </body>
  </text>
</TEI>
