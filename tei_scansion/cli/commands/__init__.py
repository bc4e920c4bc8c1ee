"""The commands, each beside the job that it does to one file. Jobs run in worker processes, on plain data."""
