"""Gold files, training and evaluation. Knows nothing of XML."""
