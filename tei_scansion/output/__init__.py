"""Tables, corpus, report and messages. Knows nothing of the command line."""
