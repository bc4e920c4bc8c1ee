"""Write the export, which is a folder with a TEI corpus, three tables and their description."""
