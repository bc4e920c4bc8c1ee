"""The signs in which quantities and patterns are written inside the program. They are EpiDoc's."""

LONG, SHORT, ANCEPS = "+", "-", "x"
FOOT_BREAK = "|"
#: A syllable that no rule decides; in a pattern, a foot that is not there or not settled.
OPEN = "?"
#: For the transducer, any run of positions.
GAP = "~"
#: In the text of a verse, this replaces a character that is no part of it, so that no offset changes.
FILLER = "\N{WORD JOINER}"
