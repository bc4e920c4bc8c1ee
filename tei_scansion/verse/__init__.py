"""The result for a verse, and what can be read from it. Knows nothing of how it was found."""
