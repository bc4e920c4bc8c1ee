"""From text to result: the stages of a scansion, for one verse or a passage. Knows nothing of XML."""
