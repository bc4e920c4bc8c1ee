"""Greek letters, words, syllables and quantities. Nothing here depends on a metre or on XML."""
