"""The version, which the header of an annotated file records."""

__version__ = "0.3.0"
