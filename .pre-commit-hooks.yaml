- id: specproof
  name: specproof lint
  description: Find mistakes in reStructuredText markup, samples and cases.
  entry: specproof lint
  language: node
  types: [rst]
  require_serial: true
- id: specproof-fix
  name: specproof lint --fix
  description: Mend what can be mended safely, and report the rest.
  entry: specproof lint --fix
  language: node
  types: [rst]
  require_serial: true
