"""What is known of a word: the dictionary, and the cues for what it lacks. Nothing here depends on a metre."""
