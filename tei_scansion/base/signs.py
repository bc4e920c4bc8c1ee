"""Define the signs in which quantities and patterns are written inside the program."""

LONG, SHORT, ANCEPS = "+", "-", "x"
FOOT_BREAK = "|"
#: This stands for a syllable whose quantity no rule decides. In a pattern it is a foot that is missing or not settled.
OPEN = "?"
#: In the input of the transducer, this stands for any number of lost positions.
GAP = "~"
#: In the text of a verse, this replaces a character that is no part of it, so that no offset changes.
FILLER = "\N{WORD JOINER}"
