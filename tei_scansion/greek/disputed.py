"""Two vowels on which scholars and editions differ. One rule settles them: apart, wherever the metre allows."""

import re

from tei_scansion.greek.letters import Mark, Word

#: Each match ends between the two vowels.
_BEFORE = re.compile(
    "(?!ποσ|ποτ|ον)..+(?:[^αεηιουωϝ]ε|[τθ]ο)(?=ιδ(?:η[σνι]?|ηισιν?|ηισ|α[οσνι]?|εω)$)"  # patronymics: Ἀτρεΐδης
    "|(?:ατρ|πηλ)ε(?=ιων)"
    "|δη(?=ι[οω])"  # δηΐων
    "|(?:[ηυ]μ|σφ)ε(?=ασ$)"
)


def disputed_junction(word: Word) -> int:
    """The index of the second vowel; 0 if the word has no such place."""
    letters = word.letters
    if not ("ιδ" in letters or "ειων" in letters or "δηι" in letters or "εασ" in letters):  # much quicker
        return 0
    match = _BEFORE.match(letters)
    # An accent further on marks another kind of word: φιλομμειδής.
    is_adjective = (
        match
        and word.letters[match.end() + 1] == "δ"
        and any(bits & Mark.ACCENT for bits in word.marks[match.end() + 1 :])
    )
    return match.end() if match and not is_adjective else 0
