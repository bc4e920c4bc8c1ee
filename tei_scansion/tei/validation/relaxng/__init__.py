"""A validator for RELAX NG, the language of the TEI schemas. It knows nothing of scansion.

libxml2, which lxml uses, takes ten seconds to compile ``tei_all`` and passes over what follows an error. This
validator compiles only the part of a schema that a document uses, and reports every error at its place.

``syntax`` reads a schema, ``patterns`` has the algorithm, and ``validator`` takes a document through it.
"""
