"""Each module here defines some commands, and lists them in ``COMMANDS``.

A command that takes many files has a job, a function that does one of them. Jobs run in worker processes, so their
arguments and results must be picklable. Commands import the library only when they run, so that each starts quickly.
"""
