"""Turn results into the messages of the commands, the report and the export."""
