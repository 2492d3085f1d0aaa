version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - funlen
    - gocognit
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    # The folders of docs/architecture.md. Each rule names what its folders may not know.
    depguard:
      rules:
        base:
          files: ["!$test", "**/internal/base/**"]
          allow: [$gostd, golang.org/x, github.com/seqtile/seqtile/internal/base]
        algorithms:
          list-mode: lax
          files: ["!$test", "**/internal/{index,dp,chaining,search,delta,collate,translated,collection,repeats,aligner,synteny,calling,comparison,cohort}/**", "**/{sequence,match,gst,blockmove,lcs,align,variant,pipeline}/*.go"]
          deny:
            - {pkg: os$, desc: algorithms know no files}
            - {pkg: github.com/seqtile/seqtile/seqio, desc: algorithms know no files}
            - {pkg: github.com/seqtile/seqtile/internal/files, desc: algorithms know no files}
            - {pkg: github.com/seqtile/seqtile/internal/draw, desc: algorithms do not draw}
            - {pkg: log$, desc: algorithms do not log}
        exact:
          list-mode: lax
          files: ["!$test", "**/internal/{index,dp}/**", "**/{seqio,sequence,match,gst,blockmove,lcs,pipeline}/*.go"]
          deny:
            - {pkg: github.com/seqtile/seqtile/internal/aligner, desc: it builds on these}
            - {pkg: github.com/seqtile/seqtile/internal/synteny, desc: it builds on these}
        below-runs:
          list-mode: lax
          files: ["!$test", "!**/cmd/**", "!**/internal/{run,cli}/**"]
          deny:
            - {pkg: github.com/seqtile/seqtile/internal/run, desc: only commands know runs}
            - {pkg: github.com/seqtile/seqtile/internal/cli, desc: only runs know settings and messages}
            - {pkg: github.com/spf13, desc: only runs know settings}
        below-commands:
          list-mode: lax
          files: ["!$test", "!**/cmd/**"]
          deny:
            - {pkg: github.com/spf13/cobra, desc: only cmd/seqtile knows the commands}
            - {pkg: github.com/seqtile/seqtile/internal/index/naive, desc: it is for tests}
    errcheck:
      exclude-functions:
        # Closing what was only read, and messages that have nowhere else to go.
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (*os.File).Close
        - os.RemoveAll
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    exhaustive:
      default-signifies-exhaustive: true
    funlen:
      lines: 60
      statements: 45
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
