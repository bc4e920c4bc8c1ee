"""What is known of a word: the dictionary, and the cues for what it lacks. Knows nothing of feet or XML."""
