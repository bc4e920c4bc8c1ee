"""What is wrong with a verse, and the mends that would put it right. This folder knows nothing of XML."""
