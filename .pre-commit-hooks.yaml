- id: wacc-check
  name: wacc check
  description: Validate decision files and audit their published figures.
  entry: wacc check
  language: python
  files: (^|/)decisions/.*\.ya?ml$
  require_serial: true
