"""The metres as data, and the machines that find the readings of a verse. This folder knows nothing of XML."""
