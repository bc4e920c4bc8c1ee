"""The numbers that steer proofreading.

A cost is in nats: the negative natural logarithm of a probability, so that 0.7 more halves the odds. The scanner counts
in tenths of a nat, and the names of the limits that are compared with its costs end in ``_TENTHS``.

Every number here was set by hand, while looking at the misprints and the sound verses of the training files. The costs
of single letters are not here: they are counted in real misprints (``training.word_list``).
"""

# How rarely a printer or an editor makes each kind of slip.

DOUBLED_WORD = 2.0
#: A movable ν, an elision or a diaeresis is printed where it should not be, or is missing.
GRAMMATICAL_SLIP = 5.0
#: A single consonant stands for a double one or the reverse, or an augment is added or lost.
POETIC_VARIANT = 8.0
WRONG_MARK = 9.0  #: The letters are right, but the accent or the breathing is wrong.
WRONG_SPACE = 9.0  #: Two words are run together, or one is printed as two.
TRANSPOSITION = 11.0  #: Two letters or two words have changed places.
#: A diaeresis is missing in a verse that the scanner did not read with one.
UNCALLED_FOR_DIAERESIS = 15.0
#: This is added if the change gives a form that is not known.
UNKNOWN_RESULT = 3.0
#: This is added if a known word must get another accent or breathing as well.
OTHER_MARKS = 4.0
#: No change from one known word to another costs less, unless grammar allows it.
LEAST_FOR_KNOWN_WORDS = 7.0
#: In a known word, no rarer slip of a letter is looked for.
COMMON_SLIP = 10.0

# How likely a word is that is not known.

NEW_WORD = 9.0  #: Any unknown word costs this much, and its letters cost more.
LETTER_WEIGHT = 0.65  #: The cost of its letters is multiplied by this.
IMPOSSIBLE_WORD = 10.0  #: This is added if it breaks a law of Greek spelling.

# Which mends of a flagged verse are shown. A mend costs what its change and the mended verse cost together.

DEAREST_MEND = 22.0  #: No costlier mend is shown, even for a verse that fails.
BEHIND_BEST_MEND = 4.0  #: No mend is shown that costs this much more than the best.
CHEAPEST_VERSE = 1.0  #: Hardly any verse costs less, so the search can stop this far below its limit.
#: These are added to the cost of a doubtful verse, which a mend must beat. The first is for a fault that proofreading
#: found, the second for a licence in an unknown word, and the third for any other doubt.
SURE_FAULT, STRAINED_UNKNOWN_WORD, OTHER_DOUBT = 10.0, 5.0, 1.0

# When a licence makes a verse doubtful.

STRAIN_TENTHS = 20  #: A syllable, a synizesis or a diaeresis that costs this much counts as a licence.
UNBEARABLE_TENTHS = 70  #: An unknown word is flagged if its licence and its strange letters cost this much together.
STRANGE_RUN_TENTHS = 25  #: Each run of four letters that no known word has adds this.
USUAL_LICENCE_TENTHS = 40  #: This is taken off for a licence by which poets often fit an awkward word in.
LENGTHENING_TENTHS = 30  #: A cheaper verse is not searched for a vowel that only a movable ν would make long.
FALSE_QUANTITY_TENTHS = 50  #: A long final ε that costs this much is flagged even if the word may be no verb.
RARE_SYNIZESIS_TENTHS = 75  #: A synizesis that costs this much is blamed on a needless movable ν beside it.

# When ``check --words`` warns of an unknown word.

WARNING_LIMIT = 0.5  #: The mend may cost this much more than the printed word. With more, sound verses get warnings.
WORTH_SCANNING = 4.0  #: The verse is scanned with a mend only if that costs at most this much more than the word.
METRE_WEIGHT = 0.7  #: What the verse gains or loses by the mend is multiplied by this.
REPEATED_WORD = 2.0  #: This is taken off the printed word for each further time that the edition has it.
#: A word that the edition has elsewhere costs this much more than its frequency there says, and gains at most so much.
OWN_WORD, MOST_OWN_GAIN = 1.5, 3.0
#: A mend costs more by the first number if it changes only an ending whose last letters cost less than the second.
OTHER_ENDING, ORDINARY_ENDING = 2.0, 5.0
