"""The exceptions that the package raises. Each message is one line that names the file, the place and the cause."""


class ScansionError(Exception):
    """This is the base class of every error that tei-scansion raises on purpose."""


class InputError(ScansionError):
    """A file or an argument cannot be used."""


class OutputError(ScansionError):
    """A result cannot be written. What was there before is intact."""


class InvalidResultError(ScansionError):
    """The result failed validation, so nothing was written."""


class NotLookedAt(str):
    """A notice that most verses of a file were not looked at, because an option was not given.

    ``check`` gives it even under ``--quiet``, since its silence would be taken to mean that the verses are sound.
    """
