"""What all the rest stands on: files, decoding, processes, memos, errors, and the words of a result."""
