"""Find the verses of a document, their text and their references."""
