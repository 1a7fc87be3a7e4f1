- id: spacy-cspell
  name: spacy-cspell
  description: Check the spelling of Chinese text.
  entry: spacy-cspell check --force-exclude
  language: python
  # The project's settings may need these, and a hook must find what the command finds.
  additional_dependencies: [".[formats,thorough]"]
  files: (?i)\.(txt|md|markdown|mdx|html?|srt|vtt|ass|ssa)$
  exclude: (^|/)spacy-cspell-allow\.txt$
  # Each process would load the model again.
  require_serial: true

- id: spacy-cspell-fix
  name: spacy-cspell fix
  description: Correct the surest spelling errors in Chinese text.
  entry: spacy-cspell fix --in-place --force-exclude
  language: python
  additional_dependencies: [".[formats,thorough]"]
  files: (?i)\.(txt|md|markdown|mdx|html?|srt|vtt|ass|ssa)$
  exclude: (^|/)spacy-cspell-allow\.txt$
  require_serial: true
