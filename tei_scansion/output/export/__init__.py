"""The export, which is a folder with a TEI corpus, tables and their description."""
