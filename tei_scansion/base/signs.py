"""Define the signs in which quantities and patterns are written inside the program."""

LONG, SHORT, ANCEPS = "+", "-", "x"
FOOT_BREAK = "|"
#: This stands for a syllable whose quantity no rule decides. In a pattern it is a foot that is missing or not settled.
OPEN = "?"
#: In a division into syllables, this stands for a gap.
GAP = "~"
#: In the shape of a gap, this stands for a biceps that may be filled either way.
LONG_OR_TWO_SHORTS = "="
#: In the text of a verse, this replaces a character that is no part of it, so that no offset changes.
FILLER = "\N{WORD JOINER}"
