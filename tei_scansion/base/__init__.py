"""What the other folders share: files, decoding, processes, memos, errors, metrical signs and flags."""
