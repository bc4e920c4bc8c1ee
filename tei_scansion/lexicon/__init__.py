"""What is known of a word: the dictionary, and the cues for what it lacks. No feet or XML occur here."""
