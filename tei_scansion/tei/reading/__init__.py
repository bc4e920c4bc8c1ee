"""Find the verses of a document, their text and their references.

``reader`` is the way in. For each line it has ``gathering`` walk through the elements, by the table in ``elements``,
and ``builder`` put the pieces together as the ``LineText`` of ``text``. ``setting`` adds what the line inherits from
the elements around it, and ``references`` says how it is cited. Each other module reads one kind of markup.
"""
