"""The result for a verse, and what can be read from it. This folder does not search for readings."""
