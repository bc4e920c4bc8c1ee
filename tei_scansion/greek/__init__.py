"""Greek letters, words, syllables and quantities. Knows nothing of metre or XML."""
