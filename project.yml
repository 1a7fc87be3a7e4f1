title: spacy-cspell
description: >-
  Train, measure and package a model. `spacy project run all` does it on the small sample in
  `assets/`. To teach the package's model your own errors, use `spacy project run errors .
  --vars.config configs/own-errors.cfg --vars.errors PAIRS --vars.proofread TEXT --vars.output DIR`.
  docs/training.md has the rest. A step is skipped if its variables, inputs and outputs are as it left them;
  after a change to the code, add `--force`.

vars:
  # The training settings.
  config: configs/sample.cfg
  corpus: assets/sample/corpus
  errors: assets/sample/errors/fit
  proofread: assets/sample/proofread
  # Optional: other sorts of text, which only a config with `[safety]` reads.
  genres: work/genres
  # Optional lists. The sample has none.
  lists: assets/sample/lists
  unihan: /usr/share/unicode
  tools: work/tools
  work: work/training
  output: work/model
  # The spaCy config that `package` assembles.
  pipeline: configs/pipelines/cspell.cfg
  # The version that `package` gives your pipeline.
  version: 0.1.0
  # The set for `evaluate`, and the documents for `speed`.
  test: assets/sample/errors/test/everyday.jsonl
  documents: assets/sample/errors/test/everyday.jsonl
  # The public test sets for `benchmark`, which the repository does not hold.
  sets: work/sets
  train: >-
    python -m spacy_cspell train --config '${vars.config}' --corpus '${vars.corpus}'
    --errors '${vars.errors}' --proofread '${vars.proofread}' --lists '${vars.lists}'
    --genres '${vars.genres}' --unihan '${vars.unihan}' --tools '${vars.tools}' --work '${vars.work}'
    --output '${vars.output}'

directories: [work]

# None is downloaded: the public ones have terms of their own, which docs/model-card.md lists, and
# must be put into these forms. `spacy project assets` says which are missing.
assets:
  - dest: ${vars.errors}
    description: >-
      Real errors: .jsonl or .tsv files of `source` and `target`. Public sets on GitHub are
      NYCU-NLP/SIGHAN-CSC, nghuyong/cscd-ns, Arvid-pku/NLPCC2023_Shared_Task8 and Aopolin-Lv/ECSpell.
  - dest: ${vars.proofread}
    description: >-
      Right text that is not in the corpus, a .txt file a book. The default model's are on GitHub,
      such as d2l-ai/d2l-zh, reactjs/zh-hans.react.dev and rust-tw/book-tw.
  - dest: ${vars.corpus}
    description: >-
      Prose for the language model: .txt files in folders zh-CN, zh-TW and zh-HK. The model card
      names the repository of each of the default model's. configs/own-errors.cfg needs none.
  - dest: ${vars.unihan}
    description: >-
      The Unihan database, for characters' readings and shapes, as Debian's package unicode-data
      installs it. configs/own-errors.cfg needs none.
  - dest: ${vars.test}
    description: Pairs for `evaluate`, in the form of the real errors but not among them.
  - dest: ${vars.documents}
    description: Rows of whole documents for `speed`, such as CCTC's, in zejunwang1/CTCDataset.
  - dest: ${vars.lists}
    extra: true
    description: >-
      ids.tsv.xz, characters and their components, from ids_lv2.txt in yi-bai/ids. And the lists
      that `[glossary]` names, a term a line, from thunlp/THUOCL.
  - dest: ${vars.genres}
    extra: true
    description: >-
      For a config with `[safety]`, a .txt file for each genre. The model card names the
      repositories of the default model's.
  - dest: ${vars.sets}
    extra: true
    description: >-
      The test sets that docs/benchmark.md lists, from NYCU-NLP/SIGHAN-CSC, onebula/sighan_raw,
      zejunwang1/CTCDataset and shibing624/pycorrector.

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
    - thorough-screen
    - thorough-ranker
    - ranker
    - glossary
    - safety
    - manifest
    - evaluate
    - package
  refit:
    - confusions
    - error-model
    - tables
    - network
    - thorough-screen
    - thorough-ranker
    - ranker
    - glossary
    - safety
    - manifest
  errors:
    - start
    - confusions
    - error-model
    - thorough-screen
    - thorough-ranker
    - ranker
    - glossary
    - safety
    - manifest

# A path is named (&name) where it first stands, and later steps refer to it (*name).
# One that is only a variable ends in "/", even a file: else spaCy joins it to the next in its list.
commands:
  - name: tools
    help: Build KenLM's `lmplz` and `build_binary`, once
    script: ["${vars.train} tools"]
    outputs:
      - &lmplz ${vars.tools}/lmplz
      - &build_binary ${vars.tools}/build_binary

  - name: characters
    help: Count the characters, build the script tables and encode the corpus
    script: ["${vars.train} characters"]
    deps:
      - &config ${vars.config}/
      - &corpus ${vars.corpus}/
    outputs:
      - &characters ${vars.output}/characters.npz
      - &ids ${vars.work}/ids

  - name: lexicon
    help: Count the dictionary's words in the corpus
    script: ["${vars.train} lexicon"]
    deps: [*config, *characters, *ids, assets/rules/templates.tsv]
    outputs:
      - &lexicon ${vars.output}/lexicon.npz

  - name: language-model
    help: Train the character n-gram model and the bigram table
    script: ["${vars.train} language-model"]
    deps: [*config, *lmplz, *build_binary, *characters, *ids]
    outputs:
      - &ngrams ${vars.output}/language_model.klm
      - &bigrams ${vars.output}/bigrams.npy
      - &margins ${vars.output}/bigram_margins.npz

  - name: start
    help: With `[own_errors]` in the config, copy the package's model and count your errors into it
    script: ["${vars.train} start"]
    deps: [*config, &errors "${vars.errors}/", &proofread "${vars.proofread}/"]
    outputs_no_cache: [*characters]

  - name: confusions
    help: Build the confusion sets
    script: ["${vars.train} confusions"]
    deps: [*config, *characters, *errors]
    outputs:
      - &confusions ${vars.output}/confusions.npz
    # Inputs, but `deps` must exist and these need not. Here too, a change reruns the step.
    outputs_no_cache: ["${vars.lists}/ids.tsv.xz", &unihan "${vars.unihan}/"]

  - name: error-model
    help: Count real errors, and fit the costs of characters and of keystrokes
    script: ["${vars.train} error-model"]
    deps: [*config, *errors, *proofread, *characters, *lexicon, *confusions]
    outputs:
      - &error_model ${vars.output}/error_model.npz
      - &input_method ${vars.output}/input_method.npz

  - name: tables
    help: Build the tables of the rule checks and the baselines
    script: ["${vars.train} tables"]
    deps: [*config, *corpus, *unihan, *characters, *ids, *lexicon, *confusions, assets/rules]
    outputs:
      - &traditional ${vars.output}/traditional.npz
      - ${vars.output}/stray_characters.json
      - &idioms ${vars.output}/idioms.npz
      - ${vars.output}/english.npz
      - ${vars.output}/baselines.npz

  - name: network
    help: Train the small network that compares characters in their context
    script: ["${vars.train} network"]
    deps: [*config, *characters, *ids, *lexicon, *bigrams, *margins, *confusions, *error_model]
    outputs:
      - &network ${vars.output}/network.npz

  - name: thorough-screen
    help: Train the trees that choose where BERT reads
    script: ["${vars.train} thorough-screen"]
    deps: [*config, *corpus, *errors, *proofread, *lexicon, *ngrams, *bigrams, *confusions,
           *error_model, *input_method, *network, assets/rules]
    outputs:
      - &thorough_screen ${vars.output}/thorough_screen.npz

  - name: thorough-ranker
    help: Read the texts with BERT, train its head and trees, and label the texts. It resumes
    script: ["${vars.train} thorough-ranker"]
    deps: [*config, *thorough_screen]
    outputs:
      - ${vars.output}/thorough_ranker.npz

  - name: ranker
    help: Train and calibrate the trees that give each edit its confidence
    script: ["${vars.train} ranker"]
    deps: [*config, *corpus, *errors, *proofread, *characters, *lexicon, *ngrams, *bigrams,
           *margins, *confusions, *error_model, *input_method, *network, assets/rules]
    outputs:
      - ${vars.output}/screen.npz
      - &ranker ${vars.output}/ranker.npz
    # An input that a config without `[thorough]` does not make.
    outputs_no_cache: ["${vars.work}/teacher_scores.npz"]

  - name: glossary
    help: Fit the trees that judge near misses of a user's terms
    script: ["${vars.train} glossary"]
    deps: [*config, *corpus, *errors, *proofread, *lexicon, *ngrams, *bigrams,
           *confusions, *error_model, *network]
    outputs: ["${vars.output}/glossary.npz"]
    outputs_no_cache: [*unihan]

  - name: safety
    help: Fit the trees that weigh each finding by the sort of text around it
    script: ["${vars.train} safety"]
    deps: [*config, *corpus, *errors, *proofread, *ranker, assets/labels/fit.tsv]
    outputs: ["${vars.output}/safety.npz"]
    # An input that a config without `[safety]` does not need.
    outputs_no_cache: ["${vars.genres}/"]

  # Every step above rewrites the manifest, so it cannot stand among their inputs or outputs.
  - name: manifest
    help: Record the model's name, and its files' sizes and checksums
    script: ["${vars.train} manifest"]
    deps:
      - *config
      - &model ${vars.output}/
    outputs: ["${vars.output}/manifest.json"]

  - name: evaluate
    help: Print the trained model's scores on a test set
    script: ["python -m spacy_cspell evaluate '${vars.test}' --model '${vars.output}'"]
    deps: [*model, "${vars.test}"]

  - name: package
    help: Build the wheel of a spaCy pipeline with the trained model, under `work/`
    script:
      - python -m spacy assemble '${vars.pipeline}' work/pipeline --paths.model '${vars.output}'
      - python -m spacy package work/pipeline work --name cspell --version ${vars.version} --build wheel --force
    deps: [*model, "${vars.pipeline}"]
    outputs: ["work/zh_cspell-${vars.version}/dist"]

  - name: benchmark
    help: Compare the package's model with the papers' systems, and write `docs/benchmark.md`
    script: ["python -m spacy_cspell.evaluation.benchmark --sets '${vars.sets}' --output docs"]

  - name: speed
    help: Measure the speed and memory of the package's model
    script: ["python -m spacy_cspell.evaluation.speed '${vars.documents}'"]
