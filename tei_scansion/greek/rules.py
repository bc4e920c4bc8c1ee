"""The table of rules and licences. ``explain``, the docs and the tests all read from it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rule:
    name: str
    sentence: str  #: The rule in words.
    citation: str
    verse: str  #: The verse that is cited, which shows the rule.
    #: The cost of a licence in tenths of a nat, or ``None`` for a plain rule. These costs were set by hand. They are
    #: only the starting point of training, which adds weights for the context and for the word.
    cost: int | None = None


_IL_1_1 = "Il. 1.1", "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"
_IL_1_2 = "Il. 1.2", "οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε"
_IL_1_3 = "Il. 1.3", "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν"

# fmt: off
_TABLE = (
    Rule("circumflex", "A vowel under a circumflex is long.", *_IL_1_1),
    Rule("long-vowel", "η and ω are long by nature.", *_IL_1_1),
    Rule("diphthong", "A diphthong is long by nature.", *_IL_1_1),
    Rule("position", "Two consonants, or ζ, ξ, ψ, make the syllable before them long.", *_IL_1_3),
    Rule("short-vowel", "ε and ο are short in an open syllable.", *_IL_1_1),
    Rule("short-by-accent", "The accent of the word proves α, ι or υ short.", *_IL_1_1),
    Rule("long-by-accent", "An acute on a long penult proves a final α, ι or υ long.",
         "Il. 5.166", "τὸν δ’ ἴδεν Αἰνείας ἀλαπάζοντα στίχας ἀνδρῶν"),
    Rule("long-dichronon", "α, ι or υ is long, as the word or the metre shows.", *_IL_1_2),
    Rule("short-dichronon", "α, ι or υ is short, as the word or the metre shows.", *_IL_1_2),
    Rule("macron", "The editor printed a macron.", "Il. 1.2", "οὐλομένην, ἣ μῡρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε"),
    Rule("breve", "The editor printed a breve. Position or a licence may still make the syllable long.",
         "Il. 1.2", "οὐλομένην, ἣ μυρί’ Ᾰχαιοῖς ἄλγε’ ἔθηκε"),
    Rule("anceps", "The last syllable of a verse may be long or short; so may an anceps of a spoken metre.",
         *_IL_1_1),
    Rule("correption", "A long vowel or diphthong at word end is shortened before a vowel.",
         "Od. 1.1", "ἄνδρα μοι ἔννεπε, μοῦσα, πολύτροπον, ὃς μάλα πολλὰ", 0),
    Rule("internal-correption", "A long vowel or diphthong is shortened before a vowel of its own word.",
         "Il. 13.275", "οἶδ’ ἀρετὴν οἷός ἐσσι· τί σε χρὴ ταῦτα λέγεσθαι;", 50),
    Rule("hiatus", "A final vowel keeps its quantity before a vowel.", *_IL_1_1, 10),
    Rule("digamma", "A lost ϝ after the syllable allows hiatus or makes position.",
         "Il. 1.108", "ἐσθλὸν δ’ οὔτέ τί πω εἶπας ἔπος οὔτ’ ἐτέλεσσας", 20),
    Rule("stop-liquid-long", "A stop with a liquid or nasal makes position.",
         "Il. 1.6", "ἐξ οὗ δὴ τὰ πρῶτα διαστήτην ἐρίσαντε", 0),
    Rule("stop-liquid-short", "A stop with a liquid or nasal makes no position.",
         "Il. 1.201", "καί μιν φωνήσας ἔπεα πτερόεντα προσηύδα", 15),
    Rule("short-before-cluster", "A vowel stays short before initial σκ, σμ, ζ or μν (Σκάμανδρος, Ζάκυνθος), "
         "or before νδρ or μβρ.",
         "Il. 2.465", "ἐς πεδίον προχέοντο Σκαμάνδριον· αὐτὰρ ὑπὸ χθὼν", 60),
    Rule("lengthening", "A short syllable counts as long, nearly always in the princeps.",
         "Il. 1.153", "δεῦρο μαχησόμενος, ἐπεὶ οὔ τί μοι αἴτιοί εἰσιν", 60),
    Rule("liquid-lengthening", "A short final vowel counts as long before λ, μ, ν, ρ or σ.",
         "Il. 1.396", "πολλάκι γάρ σεο πατρὸς ἐνὶ μεγάροισιν ἄκουσα", 40),
    Rule("headless", "The verse begins with a short syllable.",
         "Il. 23.2", "ἐπεὶ δὴ νῆάς τε καὶ Ἑλλήσποντον ἵκοντο", 50),
    Rule("synizesis", "Two vowels of a word are sounded as one syllable.", *_IL_1_1, 50),
    Rule("synizesis-across-words", "A final vowel is sounded with the first vowel of the next word.",
         "Il. 1.540", "τίς δὴ αὖ τοι δολομῆτα θεῶν συμφράσσατο βουλάς;", 70),
    Rule("consonantal-iota", "ι or υ before a vowel is sounded as a consonant.",
         "Il. 2.537", "Χαλκίδα τ’ Εἰρέτριάν τε πολυστάφυλόν θ’ Ἱστίαιαν", 80),
    Rule("diaeresis", "Two vowels are printed as a diphthong but sounded apart.",
         "Od. 9.320", "χλωρὸν ἐλαίνεον· τὸ μὲν ἔκταμεν, ὄφρα φοροίη", 50),
    Rule("contraction", "Disputed vowels (Ἀτρεΐδης, δηΐων, ἡμέας) are one syllable only where the metre demands it.",
         "Il. 8.211", "ἡμέας τοὺς ἄλλους, ἐπεὶ ἦ πολὺ φέρτερός ἐστιν", 25),
    Rule("adscript", "ι after η, ω or long α is the iota subscript, written in line.",
         "h. Merc. 423", "θυμῶι ἀκουάζοντα· λύρηι δ’ ἐρατὸν κιθαρίζων", 0),
    Rule("elision", "A final vowel is dropped, and an apostrophe shows it.", *_IL_1_2, 0),
    Rule("unwritten-elision", "A short final vowel is written but elided, as often on stone.",
         "after Il. 1.3", "πολλὰς δὲ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν", 70),
    Rule("prodelision", "A first vowel is dropped after a long vowel, and an apostrophe shows it.",
         "Il. 1.277", "μήτε σὺ Πηλείδη ’θελ’ ἐριζέμεναι βασιλῆϊ", 0),
    Rule("crasis", "Two words are written as one, and their vowels make one long syllable.",
         "Il. 1.465", "μίστυλλόν τ’ ἄρα τἆλλα καὶ ἀμφ’ ὀβελοῖσιν ἔπειραν", 0),
)
# fmt: on

RULES = {rule.name: rule for rule in _TABLE}
LICENCE_COSTS = {rule.name: rule.cost for rule in _TABLE if rule.cost is not None}
