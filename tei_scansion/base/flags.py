"""Define the statuses and flags of a verse, as they stand in ``@ana``, in tables and in messages."""

from typing import Literal

Status = Literal["scanned", "doubtful", "failed", "partial", "checked", "skipped"]
STATUSES: tuple[Status, ...] = ("scanned", "doubtful", "failed", "partial", "checked", "skipped")

#: The statuses that are written into an edition, with the descriptions that its header gives.
MARKED = {
    "scanned": "One reading clearly wins.",
    "doubtful": "The best reading is given; a second token says why it deserves a look.",
    "failed": "No reading fits; a second token says why.",
    "partial": "The verse is incomplete; a second token says why. Its settled feet are given.",
    "checked": "An editor has settled this verse.",
}

#: The reasons why a verse is doubtful.
DOUBTS = {
    "close-rival": "Another reading is almost as likely.",
    "rare-licence": "The reading needs a rare licence or an unusual quantity.",
    "suspect-letter": "A letter that is not Greek was read as Greek or passed over.",
    "suspect-word": "A word cannot be Greek as it is printed.",
    "unknown-word": "A word is not known, and is one slip from a likely one.",
    "deleted-text": "The verse scans only with words that the editor deleted.",
    "beside-gap": "The verse scans, but a gap stands inside it.",
    "unread-markup": "Markup that should give text could not be read. If the rest does not scan, there is no pattern.",
    "editor-disagrees": "The editor's own pattern or label says otherwise.",
}

#: The reasons why a verse has failed.
FAILURES = {
    "too-short": "The verse has too few syllables.",
    "too-long": "The verse has too many syllables.",
    "unmetrical": "The quantities fit no pattern of the metre.",
    "lacuna": "A gap leaves the verse incomplete.",
}

#: The reasons why a verse is partial. A verse with a lacuna fails instead if what survives fits nowhere in the metre.
INCOMPLETE = {"lacuna": FAILURES["lacuna"], "quotation": "Prose quotes only a part of the verse."}

#: The reasons why a line is skipped, each with the words that a message uses for it.
SKIPS = {
    "empty": "empty",
    "not-greek": "not Greek",
    "other-metre": "in another metre",
    "not-in-text": "in a note or a reading that was not chosen",
    "not-selected": "outside the selection",
}

OTHER_METRES = "it has verses in spoken metres, which --metre all would mark"

#: This is the reason that is given for a checked verse whose text no longer fits the editor's pattern.
MISFIT = "pattern-does-not-fit"

CAESURAE = {
    "trithemimeral": "Word end after the princeps of the second foot.",
    "penthemimeral": "Word end after the fifth position: in dactyls, the princeps of the third foot.",
    "trochaic": "Word end after the first short of the third foot.",
    "hephthemimeral": "Word end after the seventh position: in dactyls, the princeps of the fourth foot.",
    "medial": "Word end in the middle of a trimeter or tetrameter.",
}

JOINED = {"joined": "The line shares its verse with a neighbour, though no @part says so."}

#: These tell ``strip`` what to leave where the editor's markup looks like ours.
OWNERSHIP = {
    "editors-met": "The pattern in @met is the editor's own.",
    "editors-real": "The value of @real is the editor's own.",
    "editors-feet": "The feet in this line are the editor's own.",
}
