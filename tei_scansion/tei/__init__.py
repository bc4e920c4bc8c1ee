"""Read the verses of a TEI file, insert markup into it, and validate it.

This folder has no rules of Greek. Where the reader must know whether a word ends, its caller supplies the test.
"""
