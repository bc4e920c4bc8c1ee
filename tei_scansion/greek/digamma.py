"""The words that once had a ϝ. These lists decide only what the licence is called; its cost in each word is learned."""

import re

from tei_scansion.greek.letters import Mark, Word

#: Stems that began with ϝ or δϝ, without the words that only look like them: ἑκατόν, Ἴδη, ἤθελε, ἀνακλίνω.
_STEMS = re.compile(
    "ανα(?:ξ|κτ|σσ)|αστ(?:υ|ε(?!ρ|μφ))|εαρ|εδν|εθν|ειδ(?!α[ρτ])|εικ|ειμα(?!ρτ)|ειπ|εειπ|εκα(?:[σε]|τ(?:η|οιο|ου))|εκη"
    "|εκυρ|εκων|ελι[ξκσ]|ελπ|εολπ|εοικ|εοργ|επ(?:οσ|εα|εσ$|εσσι|εεσ|εων)|εργ|ερδ|ερε(?:ω|ει$|εισ$)|ερυ[σοε]|εσθη|εσπερ"
    "|ετ(?:οσ|εα)|ηδυ|ηθε(?!λ)|ιαχ|ιδ(?:[εωμυ]|ο(?!μεν[εη])|η(?:ι|ται|σ[θι]|αι))|ιλι|ιρι|ισ[οαη]|ιφι|οιδ|οισθ|οικ(?!τ)|οιν"
    "|δει[δνσ]|δεοσ|δην$|δηρ"
)
#: The pronoun of the third person and its possessive. With a smooth breathing these are other words: ἦν, οὐ.
_PRONOUN = re.compile("(?:οι|ε|εο|εθεν|ου|ωι|ην|ηι|ηισιν?|οισιν?)$")
#: δϝ and ϝ after an augment or a prefix: ἔδεισεν, περιδείσασα, ἀποέρσῃ.
_INSIDE = re.compile("δει[σδ]|δεεσ|ερσ|ειπ|εικ")


def had_digamma(word: Word) -> bool:
    """Whether the word once started with ϝ or δϝ."""
    if _STEMS.match(word.letters):
        return True
    return bool(_PRONOUN.match(word.letters)) and not any(bits & Mark.SMOOTH for bits in word.marks)


def had_digamma_at(word: Word, letter: int) -> bool:
    """Whether a ϝ once stood inside the word, at this index or just after it."""
    return bool(_INSIDE.match(word.letters, letter))
