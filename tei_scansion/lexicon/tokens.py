"""A verse as a row of tokens. Each spelling is worked out once."""

from collections.abc import Iterable
from itertools import filterfalse

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import VOWELS, Mark, Word, read_word
from tei_scansion.greek.words import WORD, is_word
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.cues import Cues
from tei_scansion.lexicon.entries import Entry, entries_of
from tei_scansion.lexicon.prices import Prices

_WORDS_KEPT = 120_000
_STOPS = ",.·;:"


class Token:
    """A word that has a vowel, with any words before it that have none: δ’ ἄρα."""

    __slots__ = ("entry", "form", "next_word_bias", "onset", "proclitic", "shift", "signs", "tied")

    def __init__(self, entry: Entry, shift: int = 0, proclitic: str = "") -> None:
        self.entry, self.form = entry, entry.form
        self.shift = shift  #: where the word with the vowel starts
        self.proclitic = proclitic
        self.onset = quantity.onset(entry.word, proclitic)
        self.tied = entry.word.marks[-1] & Mark.TIE
        self.next_word_bias: int | None = (
            None  #: how far it draws the syllable before it toward long, once that is asked
        )
        self.signs = ""  #: what proofreading makes of it, once that is asked

    @property
    def cues(self) -> Cues:
        return cues.of_next_word(self.entry.word, self.proclitic, self.onset)


def _is_ordinary(verse: str) -> bool:
    """Not Beta Code, which is yet to be turned into Greek, and not far more than a verse."""
    return len(verse) < 200 and not verse.isascii()


def _has_vowel(word: Word) -> bool:
    return not VOWELS.isdisjoint(word.letters)


def _plain_word(chunk: str) -> Word | None:
    """Of a chunk that is one word in Greek letters."""
    return word if is_word(chunk) and not (word := read_word(chunk)).suspect else None


class Lexicon:
    """A *chunk* is what stands between two spaces."""

    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self._plain = Memo(self._as_plain, _WORDS_KEPT)
        self._words = Memo(self._words_of, _WORDS_KEPT)
        self._phrases = Memo(self._phrase, _WORDS_KEPT)

    def prepare(self, verses: Iterable[str]) -> list[Token]:
        """Work out the new words of many verses in one go, which is quicker than between the verses.

        In alphabetical order they ask for the same cues one after the other.
        """
        chunks = {chunk.rstrip(_STOPS) for chunk in set(" ".join(filter(_is_ordinary, verses)).split())}
        tokens = self._plain_tokens(sorted(filterfalse(self._plain.__contains__, chunks)))
        self._plain.keep(tokens)
        return list(tokens.values())

    def tokens(self, verse: str) -> tuple[list[Token], list[int], str]:
        """The tokens of a verse, the offset of each, and any letters that are not Greek."""
        tokens, starts, suspect = [], [], ""
        plain, at = self._plain, 0
        start = None  # of the words without a vowel that wait for one with it
        for chunk in verse.split(" "):
            if start is None and (token := plain[chunk]):
                tokens.append(token)
                starts.append(at)
            else:
                for offset, word, token in self._words[chunk]:
                    suspect += word.suspect
                    start = at + offset if start is None else start
                    if token:
                        before = verse[start : at + offset]
                        tokens.append(self._phrases[before, token] if before else token)
                        starts.append(start)
                        start = None
            at += len(chunk) + 1
        return tokens, starts, suspect

    def _as_plain(self, chunk: str) -> Token | None:
        """The token of a chunk that is one Greek word with a vowel, and perhaps a stop."""
        if (bare := chunk.rstrip(_STOPS)) != chunk:
            return self._plain[bare]
        return self._plain_tokens([chunk]).get(chunk)

    def _plain_tokens(self, chunks: list[str]) -> dict[str, Token]:
        found = zip(chunks, map(_plain_word, chunks), strict=True)
        words = {chunk: word for chunk, word in found if word and _has_vowel(word)}
        return dict(zip(words, map(Token, entries_of(list(words.values()), self.prices)), strict=True))

    def _words_of(self, chunk: str) -> list[tuple[int, Word, Token | None]]:
        if token := self._plain[chunk]:
            return [(0, token.entry.word, token)]
        words = ((match, read_word(match[0])) for match in WORD.finditer(chunk))
        return [(match.start(), word, self._plain[match[0]] or self._token(word)) for match, word in words]

    def _token(self, word: Word) -> Token | None:
        return Token(entries_of([word], self.prices)[0]) if _has_vowel(word) else None

    def _phrase(self, key: tuple[str, Token]) -> Token:
        before, token = key
        letters = [word.letters for chunk in before.split(" ") for _, word, _ in self._words[chunk]]
        return Token(token.entry, len(before), "".join(letters))
