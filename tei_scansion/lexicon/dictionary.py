"""The dictionary: what scanned verse, unscanned verse, prose and the analyser Morpheus say of each word form.

It is a MARISA trie, which is searched in its file without being loaded. Each key of the trie is one entry, written as
fields between tabs. The letters of the form come first, so a search by the start of a key finds a form.
:mod:`tei_scansion.training.dictionary` builds the file.
"""

import mmap
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from marisa_trie import Trie

from tei_scansion.base.signs import LONG, SHORT
from tei_scansion.greek.letters import ELIDED, Mark, Word

PATH = Path(__file__).parent / "data" / "dictionary.marisa"

# Entry.analysis and Entry.agreed have one of these signs, or LONG or SHORT, for each letter of the form.
NOTHING = "."
EITHER = "?"  #: Some analyses of the form have a long vowel here, and others do not.
SHORT_OUTSIDE_EPIC = "~"  #: The vowel is short, but epic sometimes lengthens it in the princeps.
# The next four stand at the second letter of a diphthong.
DIPHTHONG = "="  #: No source parts the diphthong.
PARTABLE = ":"  #: Some analysis spells it with a diaeresis.
DATIVE = "d"  #: It is a final -ει, and every analysis is of a noun that can have the dative in -εϊ.
NO_DATIVE = "v"  #: It is a final -ει, and no analysis is a dative, so it cannot be parted.

#: A form that stands in verse at least this often is also listed by its length. Set by hand, to keep that list short.
_COMMON = 3
_BY_LENGTH = "#"  #: This starts the keys of that list.
_KEPT_MARKS = Mark.ACCENT | Mark.BREATHING | Mark.SUBSCRIPT
_ZERO = ord("0")
_MOVABLE_NU = {"": "", "a": "always", "s": "sometimes", "n": "never"}


class WordForm(NamedTuple):
    """A word without what editors print as they please: capitals, the grave, the diaeresis, an enclitic's accent."""

    letters: str  #: They end with an apostrophe if the word is elided.
    marks: tuple[int, ...]  #: The accent, breathing and subscript of each letter.

    @property
    def word(self) -> Word:
        letters = self.letters.removesuffix(ELIDED)
        return Word(letters, self.marks[: len(letters)], range(len(letters)), letters != self.letters, "")


def form_of(word: Word) -> WordForm:
    """Return the form under which the dictionary lists *word*."""
    marks, kept = [], _KEPT_MARKS
    for bits in word.marks:
        marks.append(bits & kept)
        if bits & Mark.ACCENT:
            kept &= ~Mark.ACCENT  # A second accent belongs to an enclitic.
    if word.elided:
        return WordForm(word.letters + ELIDED, (*marks, 0))
    return WordForm(word.letters, tuple(marks))


class Entry(NamedTuple):
    """All that the dictionary says of one form."""

    form: WordForm
    epic: int = 0  #: How often it stands in the scanned verses, which are nearly all epic.
    verse: int = 0  #: How often it stands in the unscanned verses: drama, epigram and lyric.
    prose: int = 0  #: How often it stands in prose.
    is_name: bool = False  #: Whether every analysis is of a proper name.
    #: Whether a movable ν can follow: ``always``, ``sometimes`` (in some analyses) or ``never``. Empty without one.
    movable_nu: str = ""
    #: For each letter, what Morpheus says. ``SHORT`` means only that no analysis has a macron. Empty without one.
    analysis: str = ""
    #: For each letter, what Morpheus and the verses agree on. Empty if they agree on nothing.
    agreed: str = ""

    @property
    def is_analysed(self) -> bool:
        """Whether Morpheus can analyse the form."""
        return bool(self.analysis)

    @property
    def is_attested(self) -> bool:
        """Whether the form was counted in some text."""
        return bool(self.epic or self.verse or self.prose)

    def length(self, letter: int) -> str:
        """Return the likely length of the α, ι or υ at this index: ``LONG``, ``SHORT``, or nothing if it is unknown."""
        sign = self.analysis[letter : letter + 1]
        return sign if sign in (LONG, SHORT) else ""


class Dictionary:
    """A set of entries. *letters* are always those of :attr:`WordForm.letters`: no marks, and σ for ς."""

    def __init__(self, trie: Trie) -> None:
        self._trie = trie

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Dictionary":
        """Build a dictionary in memory."""
        keys = []
        for entry in entries:
            keys.append(key := _key(entry))
            if entry.epic + entry.verse >= _COMMON:
                keys.append(f"{_BY_LENGTH}{len(entry.form.letters)}{_BY_LENGTH}{key}")
        return cls(Trie(sorted(keys)))

    def to_bytes(self) -> bytes:
        return bytes(self._trie.tobytes())

    def __contains__(self, letters: str) -> bool:
        return self.has_start(letters + "\t")

    def has_start(self, start: str) -> bool:
        """Whether the letters of some form start so."""
        return next(self._trie.iterkeys(start), None) is not None

    def get(self, form: WordForm) -> Entry | None:
        """Return the entry of exactly this form, if there is one."""
        keys = self._trie.keys(f"{form.letters}\t{_written_marks(form)}\t")
        return _entry(keys[0], form) if keys else None

    def entries(self, letters: str) -> list[Entry]:
        """Return the entries of all forms that have these letters, whatever their accents and breathings."""
        return [_entry(key) for key in sorted(self._trie.keys(letters + "\t"))]

    def starting_with(self, start: str, lengths: range | None = None) -> Iterator[Entry]:
        """Yield the entries whose letters start so, in no particular order. An empty *start* gives them all.

        With *lengths*, only forms of so many letters are given. An apostrophe counts as one.
        """
        keys = (key for key in self._trie.iterkeys(start) if not key.startswith(_BY_LENGTH))
        return (_entry(key) for key in keys if lengths is None or key.index("\t") in lengths)

    def common_in_verse(self, length: int) -> list[Entry]:
        """Return the forms of so many letters that stand in verse three times or more. An apostrophe counts as one."""
        start = f"{_BY_LENGTH}{length}{_BY_LENGTH}"
        return [_entry(key.removeprefix(start)) for key in self._trie.keys(start)]


def _written_marks(form: WordForm) -> str:
    return "".join([chr(_ZERO + bits) for bits in form.marks]).rstrip("0")


def _key(entry: Entry) -> str:
    """Write an entry as a key of the trie. What is empty or zero is left out, which keeps the file small."""
    counts = [str(count or "") for count in (entry.epic, entry.verse, entry.prose)]
    grammar = ["N" * entry.is_name, entry.movable_nu[:1], entry.analysis, entry.agreed]
    return "\t".join([entry.form.letters, _written_marks(entry.form), *counts, *grammar])


def _entry(key: str, form: WordForm | None = None) -> Entry:
    """Read a key of the trie. *form* is its form, if the caller has that already."""
    letters, marks, epic, verse, prose, name, nu, analysis, agreed = key.split("\t")
    form = form or WordForm(letters, tuple([ord(sign) - _ZERO for sign in marks.ljust(len(letters), "0")]))
    return Entry(form, int(epic or 0), int(verse or 0), int(prose or 0), bool(name), _MOVABLE_NU[nu], analysis, agreed)


@cache
def shipped_dictionary() -> Dictionary:
    """Return the dictionary that comes with the package."""
    # Python maps the file, because the library cannot open every path on Windows.
    with PATH.open("rb") as file:
        return _Mapped(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))


class _Mapped(Dictionary):
    """A dictionary that is searched in a mapped file, which must stay open for as long as the trie is used."""

    def __init__(self, data: mmap.mmap) -> None:
        super().__init__(Trie().map(data))
        self._data = data
