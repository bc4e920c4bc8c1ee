"""From a verse to its scansion. Knows nothing of XML or of the user's files."""
