"""What a model knows of a word: its cues and prices. Knows nothing of feet or XML."""
