"""What to mend in a verse: small changes with which it scans. Knows nothing of XML, and applies none."""
