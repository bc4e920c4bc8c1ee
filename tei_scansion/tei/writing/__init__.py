"""Put the scansion into a document, and take it out again.

Nothing here serialises a tree, because that would rewrite the editor's line ends, quotes and character references.
Each change is an ``Edit``: two offsets in the source, and the text that goes between them. ``annotate`` turns

    <l n="1">μῆνιν ἄειδε θεὰ …</l>

into

    <l n="1" met="+--|+--|…" ana="#scansion.scanned"><seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>…</l>

"Our" markup is what ``annotate`` inserted. All other markup is "the editor's".

To write:

- ``writer`` makes the attributes and the ``seg`` tags of one verse, and ``pieces`` finds the offsets for the tags.
- ``spaces`` keeps the spaces beside those tags safe from other tools.
- ``notes`` writes the few facts for which TEI has no attribute, and ``header`` declares the tokens and signs.

To read a file that is already annotated, and that the editor may have changed since:

- ``ownership`` tells our markup from the editor's, and ``patterns`` reads the pattern of a line back.
- ``markup_damage`` finds what an XML formatter or a typing mistake has done to our markup.
- ``strip`` makes the edits that take our markup out.
- ``refresh`` uses these to give the scanner a document without our markup, together with the editor's
  verdicts. Every command starts there. ``unedited`` is its shortcut for lines that nobody has touched.
"""
