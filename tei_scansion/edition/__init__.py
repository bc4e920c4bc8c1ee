"""Where TEI meets the scanner. Knows nothing of the command line."""
