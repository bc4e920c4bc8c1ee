"""The language server, which shows findings in an editor and offers mends, verdicts and annotation as edits.

``server`` receives the messages. ``text`` holds what the editor has in its buffer, ``excerpts`` cuts a long edition
into parts, and ``analysis`` has the library read them. ``features``, ``supplements`` and ``commands`` turn the
results into answers.
"""
