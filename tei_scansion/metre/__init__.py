"""The metres as data, and the machines that find the readings of a verse. Knows nothing of XML."""
