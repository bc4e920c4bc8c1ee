"""Read TEI, and write into it by insertion only. Knows nothing of Greek."""
