"""The small words that are spoken with a neighbour, so that no real break parts them from it."""

from tei_scansion.greek.letters import Word

_PREPOSITIVES = (
    "ο η οι αι το τα τον την του τησ τωι τηι των τοισ τουσ τασ εν ενι εισ εσ εκ εξ προ προσ ποτι προτι συν ξυν "
    "ανα αν απο απ αφ δια δι επι επ εφ κατα κατ καθ μετα μετ μεθ παρα παρ περι υπο υπ υφ υπερ αμφι αμφ "
    "και ηδε ηδ ιδε ιδ αλλα αλλ ουδε ουδ μηδε μηδ ου ουκ ουχ μη ει ωσ ινα ιν οτε οτ οτι επει αταρ"
)
_POSTPOSITIVES = (
    "τε γε δε μεν γαρ δη αν κε κεν αρα αρ ρα περ νυ νυν τοι που πω πωσ ποτε ποτ ποθ ποθι ποθεν θην "
    "με μοι μευ μου σε σοι σευ σεο σου ε οι μιν σφι σφιν σφε σφισι σφεασ τισ τι τιν τινα τινι τευ εστι εστιν"
)
_FORWARD = frozenset(_PREPOSITIVES.split())
_BACK = frozenset(_POSTPOSITIVES.split())


def leans_forward(word: Word) -> bool:
    """An article, preposition, conjunction or negative."""
    return word.letters in _FORWARD


def leans_back(word: Word) -> bool:
    """An enclitic, or a particle that cannot open a clause."""
    return word.letters in _BACK
