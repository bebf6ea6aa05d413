- id: oneleaf
  name: oneleaf
  description: Finds conflicts and mistakes in the branch's Django migrations.
  language: node
  entry: oneleaf check
  pass_filenames: false
  # A deleted file matches no `files` pattern, and a conflict can come from the base alone.
  always_run: true
