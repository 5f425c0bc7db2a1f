- id: cfgtool-check
  name: cfgtool check
  description: Report errors and likely mistakes in TOML and INI files.
  entry: cfgtool check
  language: node
  files: &config-files |
    (?xi)
    \.(toml|ini|repo|desktop|service|socket|timer|mount|network|netdev)$
    | (^|/)(Pipfile|setup\.cfg|my\.cnf)$
    | (^|/)\.(editorconfig|gitconfig|gitmodules|npmrc|flake8|coveragerc|pylintrc)$

- id: cfgtool-format
  name: cfgtool format
  description: Tidy the layout of TOML and INI files.
  entry: cfgtool format --write
  language: node
  files: *config-files
