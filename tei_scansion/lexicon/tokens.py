"""Turn a verse into a row of tokens. The token of each spelling is made once and then shared by all verses."""

from collections.abc import Iterable

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import VOWELS, Mark, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import form_of
from tei_scansion.lexicon.weights import Weights
from tei_scansion.lexicon.words import SyllabifiedWord

_SPELLINGS_KEPT = 120_000  #: This bounds the memory of a long run. The Iliad has about 30,000 with their punctuation.
_LONGEST_VERSE = 200  #: A line of more characters is not looked up in advance, since it will hardly be scanned.


class Token:
    """A word that has a vowel, together with any words before it that have none: δ’ ἄρα."""

    __slots__ = ("entry", "form", "next_word_bias", "onset", "proclitic", "shift", "tied", "word")

    def __init__(self, form: SyllabifiedWord, shift: int = 0, proclitic: str = "", onset: str = "") -> None:
        self.form = form  #: The word with the vowel, in its likeliest division.
        self.word = form.word
        self.entry = form.entry  #: What the dictionary says of that word, if it has this form.
        self.shift = shift  #: How many characters after the start of the token that word starts.
        self.proclitic = proclitic  #: The letters of the words without a vowel.
        self.onset = onset or quantity.onset(form.word, proclitic)
        self.tied = bool(form.word.marks[-1] & Mark.TIE)  #: Whether the editor has tied it to the next word.
        #: What it adds to the log-odds of the syllable before it. This is ``None`` until a verse needs it.
        self.next_word_bias: int | None = None


#: The token of a word if it has a vowel, its letters, and its characters that are not Greek.
_Spelling = tuple[Token | None, str, str]


class Lexicon:
    """The tokens that have been met in one style, with the *weights* that gave them their costs."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        self._chunks = Memo(self._read_chunk, _SPELLINGS_KEPT)
        self._spellings: Memo[str, _Spelling] = Memo(lambda each: self._read_spellings([each])[0], _SPELLINGS_KEPT)
        self._with_proclitic = Memo(self._add_proclitic, _SPELLINGS_KEPT)

    def prepare(self, verses: Iterable[str]) -> None:
        """Look up the words of *verses* in advance. This changes no result, but saves a tenth of a first run.

        In alphabetical order the words ask for the same cues and the same part of the dictionary one after the other.
        Beta Code is left out, because it has yet to be turned into Greek letters.
        """
        text = " ".join(verse for verse in verses if len(verse) < _LONGEST_VERSE and not verse.isascii())
        if len(self._spellings) > _SPELLINGS_KEPT:
            self._spellings.clear()
        chunks = set(text.split(" ")).difference(self._chunks)
        spellings = sorted(set(WORD.findall(" ".join(chunks))).difference(self._spellings))
        self._spellings.update(zip(spellings, self._read_spellings(spellings), strict=True))

    def tokens(self, verse: str) -> tuple[list[Token], list[int], str]:
        """Return the tokens of a verse, the offset of each, and any characters in its words that are not Greek."""
        tokens, starts, suspect = [], [], ""
        at = 0
        waiting = None  # The offset of the words without a vowel that wait for one with a vowel.
        for chunk in verse.split(" "):
            for offset, token, _, not_greek in self._chunks[chunk]:
                suspect += not_greek
                if token is None:
                    waiting = at + offset if waiting is None else waiting
                elif waiting is None:
                    tokens.append(token)
                    starts.append(at + offset)
                else:
                    tokens.append(self._with_proclitic[verse[waiting : at + offset], token])
                    starts.append(waiting)
                    waiting = None
            at += len(chunk) + 1
        return tokens, starts, suspect

    def _read_chunk(self, chunk: str) -> list[tuple[int, Token | None, str, str]]:
        """Return the offset of each word in what stands between two spaces, followed by what is known of it."""
        return [(match.start(), *self._spellings[match[0]]) for match in WORD.finditer(chunk)]

    def _read_spellings(self, spellings: list[str]) -> list[_Spelling]:
        """Work out some words. Each step is taken for all of them in turn, which is a third quicker for many."""
        words = list(map(read_word, spellings))
        entries = list(map(self.weights.dictionary.get, map(form_of, words)))
        forms = [
            None if VOWELS.isdisjoint(word.letters) else SyllabifiedWord(word, entry, self.weights)
            for word, entry in zip(words, entries, strict=True)
        ]
        tokens = [Token(form) if form else None for form in forms]
        return [(token, word.letters, word.suspect) for token, word in zip(tokens, words, strict=True)]

    def _add_proclitic(self, key: tuple[str, Token]) -> Token:
        """Return the token that some text without a vowel makes together with the token after it."""
        before, token = key
        proclitic = [letters for chunk in before.split(" ") for _, _, letters, _ in self._chunks[chunk]]
        return Token(token.form, len(before), "".join(proclitic))
