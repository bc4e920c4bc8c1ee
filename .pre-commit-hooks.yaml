- id: tei-scansion-check
  name: verses scan
  description: Fail if a verse is failed, or a checked pattern no longer fits.
  entry: tei-scansion check --fail-on failed
  language: python
  files: (?i)\.(xml|tei)$
  require_serial: true
- id: tei-scansion-annotate
  name: metre is marked up
  description: Bring the scansion markup up to date, in place.
  entry: tei-scansion annotate --in-place
  language: python
  files: (?i)\.(xml|tei)$
  require_serial: true
- id: tei-scansion-validate
  name: scansion markup is valid
  description: Check the scansion markup against the project's schemas.
  entry: tei-scansion validate
  language: python
  files: (?i)\.(xml|tei)$
  require_serial: true
