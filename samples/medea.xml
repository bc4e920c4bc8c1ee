<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Medea 3-5, 96-97 and 1008-1009</title></titleStmt>
      <publicationStmt>
        <publisher>tei-scansion</publisher>
        <availability><p>The verses are in the public domain.</p></availability>
      </publicationStmt>
      <sourceDesc><p>The traditional text of Euripides.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="grc">
        <div type="textpart" subtype="episode">
          <sp>
            <speaker>Τροφός</speaker>
            <l n="3">μηδ’ ἐν νάπαισι Πηλίου πεσεῖν ποτε</l>
            <l n="4">τμηθεῖσα πεύκη, μηδ’ ἐρετμῶσαι χέρας</l>
            <l n="5">ἀνδρῶν ἀρίστων οἳ τὸ πάγχρυσον δέρος</l>
          </sp>
        </div>
        <div type="textpart" subtype="anapests">
          <sp>
            <speaker>Μήδεια</speaker>
            <l n="96">δύστανος ἐγὼ μελέα τε πόνων,</l>
            <l n="97">ἰώ μοί μοι, πῶς ἂν ὀλοίμαν;</l>
          </sp>
        </div>
        <div type="textpart" subtype="episode">
          <sp>
            <speaker>Παιδαγωγός</speaker>
            <l n="1008">τάδ’ οὐ ξυνῳδὰ τοῖσιν ἐξηγγελμένοις.</l>
          </sp>
          <sp>
            <speaker>Μήδεια</speaker>
            <l n="1009" part="I">αἰαῖ μάλ’ αὖθις.</l>
          </sp>
          <sp>
            <speaker>Παιδαγωγός</speaker>
            <l n="1009b" part="F">μῶν τιν’ ἀγγέλλων τύχην</l>
          </sp>
        </div>
      </div>
    </body>
  </text>
</TEI>
