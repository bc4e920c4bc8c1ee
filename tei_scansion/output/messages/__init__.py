"""Each module here writes the text that one command prints."""
