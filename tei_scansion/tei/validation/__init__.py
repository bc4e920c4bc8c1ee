"""Check a document against the project's schemas or the edition's own."""
