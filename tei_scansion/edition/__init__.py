"""Do the work of the commands on a TEI edition, by passing its text between ``tei`` and the scanner.

Every command takes the same three steps, and ``edition`` holds their result:

- ``source`` parses the file and finds its lines, with ``running_text`` if no element marks them.
- ``verses`` has them scanned, through ``caching``. ``deletions`` lets the metre decide on deleted words.
- ``corrections`` applies the editor's verdicts, from the file itself or from the ``overrides``.

``chunks`` takes a large file through the last two steps in several processes. Then the commands differ:

- ``annotate`` makes the ``insertions``, runs the ``validation``, and writes the file through ``overwriting``.
  ``inclusion`` says which of several files gets our declarations.
- ``findings`` lists the verses for ``check``, and ``places`` finds them and their mends in the user's file.
- ``settle`` records verdicts, in the ``form`` of markup that the file already has.
- ``xpath`` gives the results to a stylesheet.
"""
