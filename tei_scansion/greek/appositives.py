"""Appositives: the small words that are spoken with a neighbour, such as articles, prepositions and particles.

Accent and breathing tell them from other words with the same letters.
"""

from functools import cache

from tei_scansion.greek.letters import Mark, Word, read_word

FREE = ""  #: The word is no appositive.
PREPOSITIVE = "prepositive"
POSTPOSITIVE = "postpositive"
ENCLITIC = "enclitic"
#: The word is an enclitic only where the next word is one too, and has lent it an accent: εἴ τίς μοι, but τίς πόθεν;
ENCLITIC_IN_A_ROW = "enclitic in a row"
#: οἱ is the pronoun where it has a word to lean on, and else the article.
ENCLITIC_OR_ARTICLE = "enclitic or article"

_ARTICLES = "ὁ ἡ αἱ τό τά τόν τήν τοῦ τῆς τῷ τῇ τῶν τοῖς ταῖς τούς τάς τώ ταί τάν τᾶς τᾷ ἁ"
_RELATIVES = "ὅς ἥ ὅ οἵ αἵ ἅ ὅν ἥν οὕς ἅς οὗ ἧς ᾧ ᾗ ὧν οἷς αἷς"
_PREPOSITIONS = (
    "ἐν ἐνί εἰν εἰς ἐς ἐκ ἐξ πρό πρός ποτί προτί σύν ξύν ἀνά ἀν’ ἄμ ἀπό ἀπ’ ἀφ’ διά δι’ ἐπί ἐπ’ ἐφ’ κατά κατ’ καθ’ "
    "κάδ κάκ κάπ μετά μετ’ μεθ’ παρά παρ’ πάρ παραί περί ὑπό ὑπ’ ὑφ’ ὑπαί ὑπέρ ὑπείρ ἀμφί ἀμφ’ ἀντί ἀντ’ ἀνθ’"
)
_CONJUNCTIONS = (
    "καί ἠδέ ἠδ’ ἰδέ ἰδ’ ἀλλά ἀλλ’ ἀτάρ αὐτάρ ἤ ἠέ ἠ’ οὐδέ οὐδ’ μηδέ μηδ’ οὔτε οὔτ’ οὔθ’ μήτε μήτ’ μήθ’ εἴτε εἴτ’ "
    "εἰ εἴ αἰ ἐάν ἤν ὡς ἵνα ἵν’ ὅτε ὅτ’ ὅθ’ ὅτι ἐπεί ἐπήν ὄφρα ὄφρ’ οὐ οὔ οὐκ οὔκ οὐχ κοὐ κοὐκ μή ὦ"
)
_PARTICLES = "δέ μέν γάρ δή ἄν ἄρα ἄρ ἄρ’ οὖν μήν μάν αὖ"
#: A preposition that follows its noun draws its accent back.
_ANASTROPHE = "ἄπο ἔπι ἔνι κάτα μέτα πάρα πέρι ὕπο ὕπερ"
_SHORT_ENCLITICS = (
    "τε γε κε κεν ῥα περ νυ νυν θην τοι που πω πως πη πῃ ποι ποτ’ ποθ’ τις τι τιν’ τευ του τῳ "
    "με μοι μευ μου σε σοι σευ σου ἑ ἑο εὑ μιν νιν σφι σφιν σφε σφας ἐστ’ ἐσθ’"
)
_LONG_ENCLITICS = (
    "ποτε ποθι ποθεν τινα τινι τινος τινες τινας τεο σεο ἑθεν σφισι σφισιν σφεας σφεων σφωε σφωιν "
    "εἰμι ἐσσι ἐστι ἐστιν εἰμεν ἐσμεν ἐστε εἰσι εἰσιν φημι φησι φησιν φασι φασιν"
)
PREPOSITIVES = f"{_ARTICLES} οἱ {_RELATIVES} {_PREPOSITIONS} {_CONJUNCTIONS}"
POSTPOSITIVES = f"{_PARTICLES} οἱ {_SHORT_ENCLITICS} {_LONG_ENCLITICS}"


def _key(word: Word) -> tuple[str, int, bool]:
    """Return the letters, the place of the first accent (negative for a circumflex), and any rough breathing."""
    accents = (n if bits & Mark.ACUTE else -n for n, bits in enumerate(word.marks, 1) if bits & Mark.ACCENT)
    return word.letters, next(accents, 0), any(bits & Mark.ROUGH for bits in word.marks)


def _oxytone(word: Word) -> tuple[str, int, bool]:
    """Return the key that the word would have with an acute on its last vowel."""
    letters, _, rough = _key(word)
    vowels = (n for n, letter in enumerate(letters, 1) if letter in "αεηιουω")
    return letters, max(n for n in vowels if not word.marks[n - 1] & Mark.SUBSCRIPT), rough


@cache
def _kinds() -> tuple[dict[tuple[str, int, bool], str], dict[str, str]]:
    """Return the kind of each appositive by its key, and for texts without accents by its letters alone."""
    kinds: dict[tuple[str, int, bool], str] = {}
    for kind, key, spellings in (
        (POSTPOSITIVE, _key, _ANASTROPHE),
        (ENCLITIC_IN_A_ROW, _oxytone, _SHORT_ENCLITICS),
        (ENCLITIC, _oxytone, _LONG_ENCLITICS),
        (ENCLITIC, _key, f"{_SHORT_ENCLITICS} {_LONG_ENCLITICS}"),
        (POSTPOSITIVE, _key, _PARTICLES),
        (PREPOSITIVE, _key, PREPOSITIVES),
        (ENCLITIC_OR_ARTICLE, _key, "οἱ"),
    ):
        kinds |= {key(read_word(spelling)): kind for spelling in spellings.split()}
    return kinds, {letters: kind for (letters, _, _), kind in kinds.items()}


def kind_of(word: Word) -> str:
    """Return which kind of appositive a word is, as far as that can be told without its neighbours."""
    by_key, by_letters = _kinds()
    if word.letters not in by_letters:
        return FREE
    unmarked = not any(bits & (Mark.ACCENT | Mark.BREATHING) for bits in word.marks)
    return by_key.get(_key(word)) or (by_letters[word.letters] if unmarked else FREE)
