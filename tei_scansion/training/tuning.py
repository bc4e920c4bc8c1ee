"""The numbers of training that were tuned, with how each was chosen. Costs and log-odds are in tenths of a nat."""

from tei_scansion.lexicon.dictionary import DATIVE
from tei_scansion.metre.model import Limits

#: ``make cross-validation`` prints what other values of the first five would do, and they were chosen by that table.
#: *ceiling* is the exception: it was first set to the very cost of two sound verses of the measured books, and was
#: kept because the table shows no better value nearby. *excused* and *doric* were set by hand.
LIMITS = Limits(
    margin=25, far_fetched=40, rare=135, stretch=60, ceiling=166, excused=30, doric=125, doubts_anapaests=True
)

#: The log-odds of a quantity or a diphthong on which the sources of the dictionary agree. It was set by hand, to what
#: the cues give for a common word.
AGREED = 130

#: These are added to learned weights, by table and cue. The weights are fitted to all junctions, of which the metre
#: forces most, but they matter only where the metre leaves a choice.
ADJUSTMENTS = {
    # There editors mostly mean the vowels as they print them. These two were set by hand.
    ("synizesis", "synizesis"): -12,
    ("diphthong", "diaeresis"): 5,
    # But there a dative in -ει is mostly -εϊ. This was the best of 0, -15, -30 and -45 on two held-out folds.
    ("diphthong", f"*{DATIVE}"): -30,
}

# All the rest were set by hand, by the results on the measured books.

#: The extra cost of a licence in the biceps is multiplied by this. A verse that has lost a word most often passes by
#: such a licence.
WARINESS_OF_BICEPS = 1.25
#: A hexameter pattern that has less than this share of a strict poet's verses is taken for a fault of the text.
AVOIDED_SHARE = 0.001
#: The costs of a spoken metre, or the patterns of a style, are counted only from at least so many verses.
ENOUGH_VERSES = 1_000

#: An example that was seen n times counts as n to this power, so that rare words too shape the weights of stems.
DAMPING = 0.85
# How much an example from each source counts, where one from a scanned verse as it is printed counts 1.
SHARE_OF_RESPELLED = 0.3  #: The same verse without its diaereses and subscripts.
SHARE_OF_UNACCENTED = 0.1  #: The same verse without its accents and breathings.
SHARE_OF_DRAMA = 0.7  #: An unscanned spoken verse.
SHARE_OF_EPIGRAM = 0.3  #: An unscanned dactylic verse.
SHARE_OF_STEM = 1.0  #: A stem with a macron or a breve.
SHARE_OF_ENDING = 5.0  #: A word in -ει whose other forms show whether it is a noun or a verb.

#: An untrusted scansion is not learned from if it costs this much more than the first model's own reading.
DISTRUST = 60
#: An unscanned verse is learned from if its best reading leads by this margin and costs no more than the limit.
ONE_WAY_MARGIN, ONE_WAY_LIMIT = 35, 130
#: A play is taken for a comedy if more than this share of its spoken verses have an anapaest after the first foot.
COMIC_SHARE = 0.15
