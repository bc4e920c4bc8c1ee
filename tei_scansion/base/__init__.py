"""These modules serve all other folders: files, decoding, processes, the cache, errors, metrical signs and flags."""
