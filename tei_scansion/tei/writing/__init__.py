"""Put the scansion into a document and take it out again, by splicing."""
