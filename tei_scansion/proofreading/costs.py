"""The numbers that steer proofreading.

A cost is in nats: the negative natural logarithm of a probability, so that 0.7 more halves the odds. A number was set
by hand, while looking at the misprints and the sound verses of the training files, unless its section says otherwise.
The costs of single letters and of their slips are counted, and are in :mod:`tei_scansion.proofreading.letter_costs`.
"""

# How rarely a printer or an editor makes each kind of slip.

DOUBLED_WORD = 2.0
MOVABLE_NU = 4.0  #: A movable ν is missing, or is printed where it should not be.
ELISION = 5.0  #: A vowel that should be elided is printed, or an apostrophe is missing.
FALSE_ELISION = 7.0  #: A vowel is elided that should be printed.
MISSING_DIAERESIS = 5.0  #: This holds if the scanner read the verse with a diaeresis.
UNCALLED_FOR_DIAERESIS = 15.0  #: This holds if it did not.
FALSE_DIAERESIS = 8.0
POETIC_VARIANT = 8.0  #: A single consonant stands for a double one or the reverse, or an augment is added or lost.
WRONG_MARK = 9.0  #: The letters are right, but the accent or the breathing is wrong.
WRONG_SPACE = 9.0  #: Two words are run together, or one is printed as two.
TRANSPOSITION = 11.0  #: Two letters or two words have changed places.
#: One of these is added to the slip of a letter if the marks must change too: the first if the accent moves by at most
#: one letter, and otherwise the second.
NEARLY_SAME_MARKS, OTHER_MARKS = 2.0, 5.0

# How likely a word is.

#: What each occurrence of a form in epic, in other verse and in prose adds to its probability. The three have shares
#: of 65, 25 and 10 per cent, and the divisors are their sizes in words.
CHANCE_OF_ONE_OCCURRENCE = (0.65 / 376_000, 0.25 / 446_000, 0.1 / 7_900_000)
COMMON_WORD = 6.0  #: Only a few dozen little words cost less, so a search for slips can stop this far below its limit.
UNLISTED_VARIANT = 1.5  #: This is added for a form that is listed only with or without its movable ν or its elision.
IMPOSSIBLE_WORD = 10.0  #: This is added for a word that breaks a law of Greek spelling.
#: A form with some parse that takes a movable ν is expected to have one before a vowel, if the poets write it with ν
#: at least this many times for each time without. Imperatives such as ἄγε and ἔρρε fall below that.
USUAL_NU = 0.2

# These five were fitted by logistic regression, to tell the training misprints from sound words that are not in the
# dictionary or in no verse, and were then rounded.

UNCOUNTED_FORM = 17.0  #: This is the cost of a form that Morpheus analyses and no text was seen to have.
NEW_WORD = 10.5  #: A word that is not known costs this much, and more for its letters.
LETTER_WEIGHT = 0.46  #: The cost of its letters is multiplied by this.
NEW_LETTER = 1.0  #: This is added for each letter after the longest start that it shares with a known word.
NEW_ELIDED_WORD = -4.0  #: This is added if it is elided, since the dictionary has few elided forms.

# When a word is taken for a misprint. Its suspicion is its own cost, less that of its likeliest neighbour. The two
# limits were chosen on the training misprints, so that 40 and 70 per cent of them are found with room to spare.

FLAGGED_SUSPICION = 3.0  #: From this on, an unknown word makes its verse doubtful.
WARNED_SUSPICION = -2.5  #: From this on, ``check --words`` warns of a word that stands in no known verse.
SEEN_SLIP = 11.5  #: A costlier slip was hardly ever seen, so the scanner tries it only in a word with a licence.
LICENCE = 1.0  #: A word whose quantities cost this much may stand for one with another number of syllables.
METRE_WEIGHT = 0.7  #: What a word costs the metre, or what its mend saves the metre, is multiplied by this.
MOST_METRE_GAIN = 3.0  #: ``--words`` scans the verse with a mend only if this much would be enough for a warning.
REPEATED_WORD = 2.0  #: ``--words`` takes this off a printed word for each further time that the edition has it.
#: A word that the edition has elsewhere costs the first number more than its frequency there says. It gains at most the
#: second over its cost in the dictionary.
OWN_WORD, MOST_OWN_GAIN = 1.5, 3.0

# When a licence is blamed on a movable ν. These are in tenths of a nat, as the scanner's costs are.

LENGTHENING_TENTHS = 30  #: A cheaper verse is not searched for a vowel that only a movable ν would make long.
FALSE_QUANTITY_TENTHS = 50  #: A long final vowel that costs this much is flagged even if only some parses take a ν.
RARE_SYNIZESIS_TENTHS = 75  #: A synizesis that costs this much is blamed on a needless movable ν beside it.

# Which mends of a flagged verse are shown. A mend costs what its change and the mended verse cost together.

DEAREST_MEND = 22.0  #: No costlier mend is shown, even for a verse that fails.
BEHIND_BEST_MEND = 4.0  #: No mend is shown that costs this much more than the best.
CHEAPEST_VERSE = 1.0  #: Hardly any verse costs less, so the search can stop this far below its limit.
#: One of these is added to the cost of a doubtful verse, which a mend must beat: the first for a fault that
#: proofreading found, and the second for any other doubt.
SURE_FAULT, OTHER_DOUBT = 10.0, 1.0
RETYPING = -2.0  #: This is the cost of printing a known word again without its stray sign or foreign letter.
LEAST_FOR_KNOWN_WORDS = 7.0  #: No change of one word that poets use into another costs less, unless grammar allows it.
COMMON_SLIP = 10.0  #: In such a word, no rarer slip of a letter is looked for.
#: That the other word is commoner says little when nothing is known of the sense, so the difference is weighted so.
KNOWN_WORD_WEIGHT = 0.2
#: A swap of two words gains the first for each word that it takes from an impossible place. It costs the second more if
#: punctuation stands between them, and again if it parts a word from its preposition or enclitic.
DISORDER, UNLIKELY_SWAP = 4.0, 2.0
