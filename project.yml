title: spacy-cspell
description: >-
  Train, measure and package a model. `spacy project run all` does it on the small sample in
  assets/. For a full model, override the variables, as in `spacy project run all .
  --vars.config configs/default.cfg --vars.corpus DIR --vars.errors DIR --vars.lists DIR
  --vars.output DIR`.

vars:
  config: configs/sample.cfg
  corpus: assets/sample/corpus
  errors: assets/sample/errors/fit
  # Optional lists. The sample has none.
  lists: assets/sample/lists
  unihan: /usr/share/unicode
  tools: work/tools
  work: work/training
  output: work/model
  # The set for `evaluate`, and the documents for `speed`.
  test: assets/sample/errors/test/everyday.jsonl
  documents: assets/sample/errors/test/everyday.jsonl
  # The public test sets for `benchmark`, which the repository does not hold.
  sets: work/sets

directories: [work]

workflows:
  all:
    - tools
    - characters
    - lexicon
    - language-model
    - confusions
    - error-model
    - tables
    - network
    - ranker
    - evaluate
    - package

commands:
  - name: tools
    help: Build KenLM's lmplz and build_binary, once
    script:
      - >-
        python -m spacy_cspell train tools --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: characters
    help: Count the characters and build the script tables
    script:
      - >-
        python -m spacy_cspell train characters --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: lexicon
    help: Count the dictionary's words in the corpus
    script:
      - >-
        python -m spacy_cspell train lexicon --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: language-model
    help: Train the character n-gram model
    script:
      - >-
        python -m spacy_cspell train language-model --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: confusions
    help: Build the confusion sets
    script:
      - >-
        python -m spacy_cspell train confusions --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: error-model
    help: Count real errors and smooth them over the confusion sets
    script:
      - >-
        python -m spacy_cspell train error-model --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: tables
    help: Build the tables of the rule checks and the baselines
    script:
      - >-
        python -m spacy_cspell train tables --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: network
    help: Train the small network that compares characters in their context
    script:
      - >-
        python -m spacy_cspell train network --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: ranker
    help: Train and calibrate the ranker
    script:
      - >-
        python -m spacy_cspell train ranker --config '${vars.config}' --corpus '${vars.corpus}'
        --errors '${vars.errors}' --lists '${vars.lists}' --unihan '${vars.unihan}'
        --tools '${vars.tools}' --work '${vars.work}' --output '${vars.output}'

  - name: evaluate
    help: Score the trained model
    script:
      - python -m spacy_cspell evaluate '${vars.test}' --model '${vars.output}'

  - name: package
    help: Build the wheel of a spaCy pipeline with the trained model, under work/
    script:
      - >-
        python -c "import spacy, sys; nlp = spacy.blank('zh');
        nlp.add_pipe('cspell', config=dict(model=sys.argv[1])); nlp.to_disk('work/pipeline')"
        '${vars.output}'
      - python -m spacy package work/pipeline work --name cspell --version 0.1.0 --build wheel --force

  - name: benchmark
    help: Compare the package's model with the papers' systems, and write docs/benchmark.md
    script:
      - python -m spacy_cspell.evaluation.benchmark --sets '${vars.sets}' --output docs

  - name: speed
    help: Measure the speed and memory of the package's model
    script:
      - python -m spacy_cspell.evaluation.speed '${vars.documents}'
