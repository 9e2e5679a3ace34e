version: "2"

run:
  build-tags: [system]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - gocyclo
    - intrange
    - misspell
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    errcheck:
      # These are only ever closed after reading.
      exclude-functions: [(*os.File).Close, (*os.Root).Close, (io.ReadCloser).Close, (net.Listener).Close]
    gocyclo:
      min-complexity: 20
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [color, maximization]
    # Imports flow one way: cli → pipeline → datasets, report → engine.
    depguard:
      rules:
        engine:
          files: ["**/engine/**", "!$test"]
          deny:
            - { pkg: os, desc: the engine works on values }
            - { pkg: fairspread/internal }
            - { pkg: fairspread/datasets }
            - { pkg: fairspread/report }
            - { pkg: fairspread/pipeline }
        report-and-datasets:
          files: ["**/report/**", "**/datasets/**", "!$test"]
          deny:
            - { pkg: fairspread/pipeline, desc: they know nothing of the cache }
        cache:
          files: ["**/pipeline/dag/**", "**/pipeline/store/**", "**/pipeline/slurm/**"]
          list-mode: lax
          allow: [fairspread/engine/progress]
          deny:
            - { pkg: fairspread/engine, desc: they know nothing of hypergraphs }
            - { pkg: fairspread/report }

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [fairspread]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
