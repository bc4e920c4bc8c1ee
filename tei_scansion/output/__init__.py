"""Turn results into messages, the report and the export. Nothing here knows of the command line."""
