"""Tell whether a word is known, how rare it is, and whether it takes a movable ν."""

import re
from collections.abc import Iterator
from functools import cached_property
from math import exp, log

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import ELIDED
from tei_scansion.lexicon.dictionary import Dictionary, Entry, WordForm
from tei_scansion.proofreading import costs, spelling
from tei_scansion.proofreading.letter_costs import LetterCosts, shipped_letter_costs

_FORMS_KEPT = 20_000
#: A word that ends so is a dative plural or a third person, unless it is a demonstrative such as οὑτωσί.
_TAKES_NU = re.compile("(?<!υτω)(?<!υτο)(?<!υτη)[σξψ]ι$")
#: An elided word may have an aspirate for its stop: ἐφ’, καθ’.
_STOPS = {"φ": "π", "θ": "τ", "χ": "κ"}


class Vocabulary:
    """A dictionary as proofreading uses it. Without *letter_costs*, the shipped ones are read when they are needed."""

    def __init__(self, dictionary: Dictionary, letter_costs: LetterCosts | None = None) -> None:
        self.dictionary = dictionary
        self._letter_costs = letter_costs
        self._entries = Memo(dictionary.entries, _FORMS_KEPT)
        self._costs = Memo(self._find_cost, _FORMS_KEPT)

    @cached_property
    def letter_costs(self) -> LetterCosts:
        return self._letter_costs or shipped_letter_costs()

    def forms(self, letters: str) -> dict[WordForm, float]:
        """Return the forms that the dictionary lists with these letters, each with the cost of its frequency."""
        return {entry.form: _rarity(entry) for entry in self._entries[letters]}

    def entry(self, form: WordForm) -> Entry | None:
        """Return the entry of *form*. A word without marks has that of the commonest form with its letters."""
        entries = self._entries[form.letters]
        exact = next((entry for entry in entries if entry.form == form), None)
        return exact if exact or any(form.marks) else min(entries, key=_rarity, default=None)

    def knows(self, form: WordForm) -> bool:
        """Tell whether the dictionary has *form*, or a form that differs from it by a movable ν or an elision."""
        return self.entry(form) is not None or any(self._relatives(form))

    def is_in_verse(self, form: WordForm) -> bool:
        """Tell whether *form* stands in some verse that the dictionary has counted."""
        return self._count_in_verse(form) > 0

    def cost(self, form: WordForm) -> float:
        """Return how unlikely *form* is as a word of a verse, in nats. An unknown one is judged by its letters."""
        return self._costs[form]

    def _find_cost(self, form: WordForm) -> float:
        if entry := self.entry(form):
            return _rarity(entry)
        options = [_rarity(entry) + costs.UNLISTED_VARIANT for entry in self._relatives(form)]
        options += [cost + costs.OTHER_MARKS for cost in self.forms(form.letters).values()]
        options.append(self._cost_as_new_word(form.letters))
        is_impossible = bool(spelling.fault_of(form.word)) or spelling.lacks_breathing(form.word)
        return min(options) + costs.IMPOSSIBLE_WORD * is_impossible

    def movable_nu(self, form: WordForm) -> str:
        """Return ``always``, ``sometimes`` or ``never``: in how many of its parses a ν can follow *form*.

        A form that has no parse is judged by its ending, and by whether the same form is known with a ν.
        """
        if not form.letters.endswith(("ε", "ι")):
            return "never"
        entry = self.entry(form)
        if entry and entry.movable_nu:
            return entry.movable_nu
        if _TAKES_NU.search(form.letters):
            return "always"
        # Known words in -εν are verbs or adverbs such as πρόσθεν, but for a few short ones such as μέν.
        is_known_with_nu = len(form.letters) > 3 and form.letters[-1] == "ε" and self.entry(_with_nu(form))
        return "sometimes" if is_known_with_nu else "never"

    def has_nu_often(self, form: WordForm) -> bool:
        """Tell whether the poets often write *form* with a movable ν. They seldom do if it is mostly an imperative."""
        return self._count_in_verse(_with_nu(form)) >= costs.USUAL_NU * self._count_in_verse(form)

    def unelided(self, form: WordForm) -> Iterator[Entry]:
        """Yield the entries of the words that the elided *form* may stand for, whatever their accents."""
        stem = form.letters.removesuffix(ELIDED)
        for full in dict.fromkeys([stem, stem[:-1] + _STOPS.get(stem[-1], stem[-1])]):
            for vowel in "αειο":
                yield from self._entries[full + vowel]

    def _count_in_verse(self, form: WordForm) -> int:
        entry = self.entry(form)
        return entry.epic + entry.verse if entry else 0

    def _cost_as_new_word(self, letters: str) -> float:
        """A new word is likelier if it has ordinary letters, and if it differs from a known word only at its end."""
        shared = next(size for size in range(len(letters), -1, -1) if self.dictionary.has_start(letters[:size]))
        return (
            costs.NEW_WORD
            + costs.LETTER_WEIGHT * sum(self.letter_costs.of_word(letters))
            + costs.NEW_LETTER * (len(letters) - shared)
            + costs.NEW_ELIDED_WORD * letters.endswith(ELIDED)
        )

    def _relatives(self, form: WordForm) -> Iterator[Entry]:
        """Yield the entries of which *form* is the elided form, or the form with or without a movable ν."""
        letters, marks = form
        if letters.endswith(ELIDED) and len(letters) > 1:
            # An accent that stood on the lost vowel has gone back, or is lost with it.
            yield from (each for each in self.unelided(form) if each.form.marks[-1] or each.form.marks == marks)
        elif letters.endswith(("εν", "ιν")):
            bare = WordForm(letters[:-1], marks[:-1])
            if (entry := self.entry(bare)) and self.movable_nu(bare) != "never":
                yield entry
        elif self.movable_nu(form) != "never" and (entry := self.entry(_with_nu(form))):
            yield entry


def _with_nu(form: WordForm) -> WordForm:
    return WordForm(form.letters + "ν", (*form.marks, 0))


def _rarity(entry: Entry) -> float:
    """Return the cost of a form by how often it stands in epic, in other verse and in prose."""
    counted = zip((entry.epic, entry.verse, entry.prose), costs.CHANCE_OF_ONE_OCCURRENCE, strict=True)
    return -log(exp(-costs.UNCOUNTED_FORM) + sum(max(0, count - 0.5) * chance for count, chance in counted))
