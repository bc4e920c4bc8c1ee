"""A verse as a row of tokens. Each spelling is worked out once."""

from collections.abc import Iterable

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity, syllables
from tei_scansion.greek.letters import Mark, Word, read_word
from tei_scansion.greek.words import PIECE, WORD
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.entries import Entry
from tei_scansion.lexicon.prices import Prices

_WORDS_KEPT = 120_000


class Token:
    """A word that has a vowel, with any words before it that have none: δ’ ἄρα."""

    __slots__ = ("entry", "form", "onset", "proclitic", "pulls", "shift", "suspect", "tied")

    def __init__(self, entry: Entry, shift: int, proclitic: str) -> None:
        self.entry, self.form = entry, entry.form
        self.shift = shift  #: where the word with the vowel starts
        self.proclitic, self.suspect = proclitic, entry.word.suspect
        self.onset = quantity.onset(entry.word, proclitic)
        self.tied = bool(entry.word.marks[-1] & Mark.TIE)
        self.pulls: dict[str, int] = {}

    def pull(self, sequel: str, prices: Prices) -> int:
        """How far this word draws the syllable before it toward long."""
        pull = 0
        if sequel in cues.ACROSS_WORDS:
            pull = prices.pull(cues.of_next_word(self.entry.word, self.proclitic, sequel))
        self.pulls[sequel] = pull
        return pull


def _is_ordinary(verse: str) -> bool:
    """Not Beta Code, which is yet to be turned into Greek, and not far more than a verse."""
    return len(verse) < 200 and not verse.isascii()


class Lexicon:
    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self._words = Memo(self._word, _WORDS_KEPT)
        self._chunks = Memo(self._chunk, _WORDS_KEPT)
        self._phrases = Memo(self._phrase, _WORDS_KEPT)

    def prepare(self, verses: Iterable[str]) -> None:
        """Work out the words of many verses in one go, which is quicker than between the verses.

        In alphabetical order they ask for the same cues one after the other.
        """
        for chunk in sorted({chunk for verse in verses if _is_ordinary(verse) for chunk in verse.split(" ")}):
            self._chunks[chunk]

    def tokens(self, verse: str) -> tuple[list[Token], list[int], str]:
        """The tokens of a verse, the offset of each, and any letters that are not Greek."""
        tokens, starts = [], []
        at = start = 0
        for chunk in verse.split(" "):
            token = self._chunks[chunk]
            if token is None:
                return self._tokens_of_any(verse)
            if isinstance(token, Token):
                tokens.append(token if start == at else self._phrases[verse[start:at], token])
                starts.append(start)
                at = start = at + len(chunk) + 1
            else:
                start += len(chunk) + 1 if start == at and not token else 0
                at += len(chunk) + 1
        return tokens, starts, ""

    def _tokens_of_any(self, verse: str) -> tuple[list[Token], list[int], str]:
        pieces = PIECE.findall(verse)
        tokens, starts = [], []
        at = start = verse.find(pieces[0][0]) if pieces else 0
        suspect = ""
        words = self._words
        for spelling, after in pieces:
            token = words[spelling]
            suspect += token.suspect
            if isinstance(token, Token):
                tokens.append(token if start == at else self._phrases[verse[start:at], token])
                starts.append(start)
                at = start = at + len(spelling) + len(after)
            else:
                at += len(spelling) + len(after)
        return tokens, starts, suspect

    def _chunk(self, chunk: str) -> Token | Word | str | None:
        """What stands between two spaces, if that is nothing or one Greek word with a stop after it."""
        match = WORD.fullmatch(chunk.rstrip(",.·;:"))
        if not match:
            return None if chunk else ""
        token = self._words[match[0]]
        return None if token.suspect else token

    def _word(self, spelling: str) -> Token | Word:
        word = read_word(spelling)
        runs = syllables.vowel_runs(word)
        return Token(Entry(word, runs, self.prices), 0, "") if runs else word

    def _phrase(self, key: tuple[str, Token]) -> Token:
        before, token = key
        words = (self._words[spelling] for spelling in WORD.findall(before))
        return Token(token.entry, len(before), "".join(word.letters for word in words if isinstance(word, Word)))
