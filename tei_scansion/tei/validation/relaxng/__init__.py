"""Validate a document against any schema in RELAX NG, the language of the TEI schemas.

libxml2, which lxml uses, takes ten seconds to compile ``tei_all`` and passes over what follows an error. This
validator compiles only the part of a schema that a document uses, and reports every error at its place.

``syntax`` reads a schema, ``patterns`` has the algorithm, and ``validator`` takes a document through it.
"""
