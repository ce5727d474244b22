- id: plumbdoc
  name: plumbdoc
  description: Check the docs that a commit changes, each against the whole site that holds it.
  entry: plumbdoc check
  language: node
  files: '\.(md|mdx|markdown|erb|jsonc?|ya?ml|toml|txt|[cm]?[jt]s)$'
  # One run reads the site once for all the files.
  require_serial: true

- id: plumbdoc-all
  name: plumbdoc
  description: Check every site in the repository, which also finds the links that a commit breaks in other pages.
  entry: plumbdoc check
  language: node
  pass_filenames: false
  always_run: true
