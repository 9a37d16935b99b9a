# The hooks use the tools in .venv, so they download nothing and match scripts/lint.
repos:
  - repo: local
    hooks:
      - {id: ruff, name: ruff, language: system, entry: .venv/bin/ruff check --fix, types: [python]}
      - {id: ruff-format, name: ruff format, language: system, entry: .venv/bin/ruff format, types: [python]}
      - id: import-linter
        name: import-linter
        language: system
        entry: .venv/bin/lint-imports --no-cache --no-logo
        files: ^src/
        pass_filenames: false
      - id: sqlfluff
        name: sqlfluff
        language: system
        entry: .venv/bin/sqlfluff lint --disable-progress-bar
        files: ^(models|macros|tests/invariants)/.*\.sql$
        require_serial: true
      - id: generated-docs
        name: generated docs and sources
        language: system
        entry: .venv/bin/python scripts/update_docs.py
        files: ^(models/marts|seeds|src/tollbook/inputs)/
        pass_filenames: false
