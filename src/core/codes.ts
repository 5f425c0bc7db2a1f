// Every diagnostic code. `explain`, the SARIF rules and the manual's list all come from this table.

export interface CodeInfo {
  /** A `warning` can be turned off or raised. `either` is an error in some places and a warning in others. */
  kind: "error" | "warning" | "either";
  /** A warning that `check` raises to an error, unless the project config says otherwise. */
  failsCheck?: boolean;
  /** The file's own program may not read what was meant, so an edit must not add such a finding. */
  isMisread?: boolean;
  summary: string;
  /** A file name and any flags with which `wrong` gets this code and `right` does not. */
  example?: [command: string, wrong: string, right: string];
  /** Stands in for an example that text alone can't show. */
  remedy?: [wrong: string, right: string];
}

const toml = (wrong: string, right: string): CodeInfo["example"] => ["check app.toml", wrong, right];

export const CODES = {
  "ambiguous-indent": {
    kind: "warning",
    isMisread: true,
    summary:
      "A line that is indented deeper than the key above it is a key to some programs, and more of that value to others.",
    example: ["check app.ini", "action = ban\n  port = 22", "action = ban\nport = 22"],
  },
  "beyond-max-layers": {
    kind: "warning",
    summary: "A key or section lies deeper than --max-layers allows, and is left out.",
    example: ["check app.ini --max-layers 1", "a.b.c = 1", "a.b = 1"],
  },
  "bidirectional-text": {
    kind: "warning",
    summary: "A character that reorders text is overriding or left open, so the line may not be what it seems.",
    example: toml('role = "user\u202e"', 'role = "user"'),
  },
  "binary-file": {
    kind: "error",
    summary: "The file holds NUL or many control bytes, so it is not text.",
    example: ["check app.ini", "a = 1\0\0\0", "a = 1"],
  },
  "byte-order-mark": {
    kind: "warning",
    summary: "The program that owns this dialect can't read a byte-order mark or UTF-16.",
    example: ["check setup.cfg", "\ufeff[metadata]", "[metadata]"],
  },
  "comment-in-value": {
    kind: "warning",
    summary: "This dialect has no comment of this kind, so the note is read as data.",
    example: ["check a.service", "[Unit]\nDescription=Web # public", "[Unit]\n# public\nDescription=Web"],
  },
  "comment-touches-value": {
    kind: "warning",
    summary: "A comment mark touches a value, and cuts it short.",
    example: ["check .gitconfig", "[alias]\nup = !fetch;merge", '[alias]\nup = "!fetch;merge"'],
  },
  "control-character": {
    kind: "error",
    summary: "A control character stands where the format allows none.",
    example: toml('bell = "\x07"', 'bell = "\\u0007"'),
  },
  "curly-quotes": {
    kind: "error",
    summary: "Typographic quotes, as a word processor makes them, don't quote anything.",
    example: toml("name = “Ada”", 'name = "Ada"'),
  },
  "duplicate-key": {
    kind: "either",
    summary:
      "A key is assigned twice. That is an error where the format forbids it. Elsewhere the warning says which value counts.",
    example: toml("port = 80\nport = 8080", "port = 8080"),
  },
  "duplicate-table": {
    kind: "error",
    summary: "A table or section is defined twice, and the format forbids that.",
    example: toml("[db]\nhost = 'a'\n[db]\nport = 1", "[db]\nhost = 'a'\nport = 1"),
  },
  "foreign-comment": {
    kind: "error",
    summary: "A comment is written in another language's style.",
    example: toml("; the port\nport = 80", "# the port\nport = 80"),
  },
  "ignored-text": {
    kind: "warning",
    summary: "The dialect's own program passes over this text. A conversion keeps it as a comment.",
    example: ["check php.ini", "display_errors", "display_errors = On"],
  },
  "integer-out-of-range": {
    kind: "error",
    summary: "An integer does not fit in 64 bits.",
    example: toml("id = 99999999999999999999", 'id = "99999999999999999999"'),
  },
  "invalid-boolean": {
    kind: "error",
    summary: "TOML's booleans are lower case.",
    example: toml("debug = True", "debug = true"),
  },
  "invalid-config": {
    kind: "error",
    summary: "The project config has an unknown key or a bad value.",
    example: ["check app.toml --config app.toml", "exlude = []", "exclude = []"],
  },
  "invalid-date": {
    kind: "error",
    summary: "A date or time is incomplete, or does not exist.",
    example: toml("due = 2023-02-29", "due = 2023-02-28"),
  },
  "invalid-encoding": {
    kind: "error",
    summary: "The bytes are not valid in the encoding that the format needs, or that the file declares.",
    remedy: ["A TOML file saved as UTF-16.", "Save it as UTF-8, or pass --encoding utf-16le."],
  },
  "invalid-escape": {
    kind: "error",
    summary: "A backslash starts no valid escape. Windows paths are the usual cause.",
    example: toml('dir = "C:\\Users"', "dir = 'C:\\Users'"),
  },
  "invalid-key": {
    kind: "error",
    summary: "A name holds characters that the format does not allow there.",
    example: toml("first name = 'Ada'", "\"first name\" = 'Ada'"),
  },
  "invalid-number": {
    kind: "error",
    summary: "A number is not spelled as the format requires.",
    example: toml("ratio = .5", "ratio = 0.5"),
  },
  "invalid-schema": {
    kind: "error",
    summary: "A JSON Schema is broken, or refers to one that is not there.",
    example: ["check app.json --schema app.json", '{"type": "text"}', '{"type": "object"}'],
  },
  "invalid-tagged-value": {
    kind: "error",
    summary: "A value in tagged JSON has no type, or does not fit its type.",
    example: ["check app.json --from tagged-json", '{"a": 1}', '{"a": {"type": "integer", "value": "1"}}'],
  },
  "invalid-value": {
    kind: "warning",
    summary: "The file's program would reject or ignore this value: it has the wrong type, word or form for its key.",
    example: ["check mypy.ini", "[mypy]\nstrict = maybe", "[mypy]\nstrict = true"],
  },
  "invisible-character": {
    kind: "either",
    summary: "A character shows as nothing, or as a space that it isn't. It is an error where it breaks the syntax.",
    example: toml("port\u00a0= 80", "port = 80"),
  },
  "key-conflict": {
    kind: "either",
    summary: "One name is used for two kinds of thing, such as a value and a table.",
    example: toml("log = true\nlog.level = 3", "log.enabled = true\nlog.level = 3"),
  },
  "leading-zero": {
    kind: "error",
    summary: "A TOML number can't start with a zero.",
    example: toml("mode = 0644", "mode = 0o644"),
  },
  "legacy-encoding": {
    kind: "warning",
    summary: "An INI file is not UTF-8, and was read as Windows-1252.",
    remedy: ["A file saved in Windows-1251, read with no flag.", "Save it as UTF-8, or pass --encoding windows-1251."],
  },
  "lossy-conversion": {
    kind: "either",
    summary:
      "The target format can't hold something. With --lossy this is a warning, and the nearest thing is written. A lost order is always a warning.",
    example: ["convert app.json --to toml", '{"proxy": null}', '{"proxy": ""}'],
  },
  "merge-clash": {
    kind: "warning",
    summary: "In a merge, a table meets a value of another kind, and one replaces the other.",
    remedy: ["`log = true` in one file, and a [log] table in the next.", "`log.enabled = true` in the first file."],
  },
  "merge-conflict": {
    kind: "error",
    summary: "Version control left conflict markers in the file.",
    example: toml("<<<<<<< ours\nport = 80\n=======\nport = 81\n>>>>>>> theirs", "port = 81"),
  },
  "migration-clash": {
    kind: "error",
    summary: "`migrate` would move a setting to which pyproject.toml already gives another value.",
    remedy: [
      "`strict = True` in mypy.ini, and `strict = false` under `[tool.mypy]`.",
      "Make the two agree, or delete one.",
    ],
  },
  "misplaced-key": {
    kind: "warning",
    summary: "A key that the file's program knows stands where the program does not look for it.",
    example: ["check .coveragerc", "[run]\nshow_missing = true", "[report]\nshow_missing = true"],
  },
  "missing-comma": {
    kind: "error",
    summary: "Items of an array or an inline table need commas between them.",
    example: toml('tags = ["a" "b"]', 'tags = ["a", "b"]'),
  },
  "missing-delimiter": {
    kind: "error",
    summary: "A line is not a header, a comment or an assignment.",
    example: ["check app.ini", "port 80", "port = 80"],
  },
  "missing-key": {
    kind: "error",
    summary: "An assignment or a header has no name.",
    example: toml("= 80", "port = 80"),
  },
  "missing-section": {
    kind: "error",
    summary: "This dialect needs a header before the first key.",
    example: ["check setup.cfg", "name = demo", "[metadata]\nname = demo"],
  },
  "missing-value": { kind: "error", summary: "A value is missing.", example: toml("name =", 'name = ""') },
  "misspelt-key": {
    kind: "warning",
    summary: "The file's program does not know this key or section, but knows one that is spelt almost the same.",
    example: ["check mypy.ini", "[mypy]\nstrcit = true", "[mypy]\nstrict = true"],
  },
  "mixed-line-endings": {
    kind: "warning",
    summary: "The file has more than one kind of line ending. `cfgtool format` gives it one.",
    example: toml("a = 1\r\nb = 2\nc = 3", "a = 1\nb = 2\nc = 3"),
  },
  "nesting-too-deep": {
    kind: "error",
    summary: "Tables and arrays nest deeper than 256 levels.",
    remedy: ["a = [[[[ … 300 levels … ]]]]", "Flatten the data."],
  },
  "new-syntax": {
    kind: "warning",
    summary:
      "An edit used a form, such as quotes, that the file did not have. Its program is unknown, and may take that for text.",
    remedy: ["`set app.ini s.run 'up ; down'`, where no value is quoted.", "Name the dialect with --from."],
  },
  "nonstandard-ini": {
    kind: "warning",
    summary:
      "INI is written in a form that cfgtool reads back, but other programs don't: a list, an array of tables, or quotes.",
    example: ["convert app.toml --to ini", 'hosts = ["a", "b"]', 'hosts = "a, b"'],
  },
  "unknown-reference": {
    kind: "warning",
    summary: "A value names a section, key, feature or group that the file does not have.",
    example: [
      "check tox.ini",
      "[base]\ndeps = a\n[testenv]\ndeps = {[base]dep}",
      "[base]\ndeps = a\n[testenv]\ndeps = {[base]deps}",
    ],
  },
  "repeated-item": {
    kind: "warning",
    summary: "A list of names has one of them twice, perhaps in place of another.",
    example: ["check tox.ini", "[tox]\nenvlist = py312, py312", "[tox]\nenvlist = py312, py313"],
  },
  "unresolved-reference": {
    kind: "warning",
    summary: "A reference to another key, or a key that is inherited from [DEFAULT], does not carry over as such.",
    example: ["convert app.ini", "base = /srv\nlog = %(base)s/log", "base = /srv\nlog = /srv/log"],
  },
  "invalid-reference": {
    kind: "error",
    summary: "References form a loop, or expand past the limit.",
    example: ["convert app.ini --resolve", "a = %(b)s\nb = %(a)s", "a = %(b)s\nb = 1"],
  },
  "wrong-type": {
    kind: "error",
    summary: "A value does not fit the type that --as gives its key.",
    example: ["convert app.ini --as port=integer", "port = eighty", "port = 80"],
  },
  "unmatched-key": {
    kind: "warning",
    summary: "A key that --as names is not in the file.",
    example: ["convert app.ini --as port=integer", "prot = 80", "port = 80"],
  },
  "not-formatted": {
    kind: "error",
    summary:
      "`format --check` found a file that formatting would change. Only reports other than `full` list it as a finding.",
    example: ["format app.toml --check", "port=80", "port = 80"],
  },
  "order-matters": {
    kind: "error",
    summary: "`sort-tables` or `sort-arrays` names something whose order means something to its program.",
    example: [
      "format Cargo.toml --sort-arrays package.*",
      '[package]\ninclude = ["src", "!src/x"]',
      '[package]\nkeywords = ["b", "a"]',
    ],
  },
  "owner-misread": {
    kind: "warning",
    isMisread: true,
    summary: "The dialect's own program reads this plausible text as something else. The message says what it sees.",
    example: ["check app.conf --from cli11", "ports = [\n  80, # web\n  443,\n]", "# web\nports = [80, 443]"],
  },
  "path-escape": {
    kind: "warning",
    summary: "A valid escape such as \\t or \\n is probably part of a Windows path.",
    example: toml('dir = "C:\\temp\\new"', "dir = 'C:\\temp\\new'"),
  },
  "php-expression": {
    kind: "warning",
    summary: "PHP would evaluate this constant or expression. cfgtool carries it as text.",
    example: ["convert php.ini", "error_reporting = E_ALL & ~E_NOTICE", "error_reporting = 32759"],
  },
  "php-syntax": {
    kind: "warning",
    failsCheck: true,
    isMisread: true,
    summary: "PHP rejects this value unless it reads the file in raw mode. Turn the rule off for such files.",
    example: ["check php.ini", "dsn = host=db", 'dsn = "host=db"'],
  },
  "repeated-section": {
    kind: "warning",
    summary: "An INI section appears twice, and the two are merged.",
    example: ["check app.ini", "[db]\nhost = a\n[db]\nport = 1", "[db]\nhost = a\nport = 1"],
  },
  "replaced-list": {
    kind: "warning",
    summary: "A merge replaced values that the file's own program would have added to. --lists says which is meant.",
    remedy: ["`merge a.service b.service`, where both have `Environment=`.", "Add --lists append, or --lists replace."],
  },
  "required-key": {
    kind: "warning",
    summary: "The file's program refuses the file without this key.",
    example: ["check pyproject.toml", '[project]\nversion = "1.0"', '[project]\nname = "app"\nversion = "1.0"'],
  },
  "schema-violation": {
    kind: "either",
    summary: "The data breaks a rule of its JSON Schema.",
    remedy: ["`port = 70000`, where the schema's maximum is 65535.", "`port = 7000`"],
  },
  "shell-variable": {
    kind: "warning",
    summary: "A key becomes a variable that bash, zsh or the programs they start use themselves.",
    example: ["convert app.toml --to shell", 'path = "/srv"', 'data_path = "/srv"'],
  },
  "similar-key": {
    kind: "warning",
    summary: "Two keys of one table differ only in letter case, or in `-` and `_`.",
    example: toml("max-size = 1\nmax_size = 2", "max-size = 2"),
  },
  "spaced-flag": {
    kind: "warning",
    summary: "A line of several words has no delimiter, so all of it is the name of a flag.",
    example: ["check my.cnf", "[mysqld]\nport 3306", "[mysqld]\nport = 3306"],
  },
  "swallowed-line": {
    kind: "warning",
    summary: "A backslash at the end of a line joins the next line by accident, or fails to join it.",
    example: ["check .gitconfig", "[safe]\ndirectory = C:\\\nbare = true", "[safe]\ndirectory = C:/\nbare = true"],
  },
  "text-outside-margin": {
    kind: "either",
    summary:
      "With --string-comments, text that is not a note stands left of the closing quotes, or a note is in a string that has no margin.",
    example: ["check app.toml --string-comments", 's = """\nrun\n  """', 's = """\n  run\n  """'],
  },
  "toml-1-1": {
    kind: "either",
    isMisread: true,
    summary: "This syntax needs TOML 1.1. --toml-version 1.0 makes it an error, and 1.1 allows it.",
    example: toml("point = { x = 1, }", "point = { x = 1 }"),
  },
  "type-not-kept": {
    kind: "warning",
    summary: "A float is written to INI in a spelling that reads back as text.",
    example: ["convert app.toml --to ini", "limit = inf", "limit = 1.5"],
  },
  "unbalanced-quote": {
    kind: "warning",
    summary: "An INI value has a quote at one end only, so the quote is part of the value.",
    example: ["check app.ini", 'name = "Ada', 'name = "Ada"'],
  },
  "unclosed-array": {
    kind: "error",
    summary: "An array has no closing bracket.",
    example: toml("ports = [80, 443", "ports = [80, 443]"),
  },
  "unclosed-comment": {
    kind: "error",
    summary: "A block comment has no closing quotes.",
    example: ["check app.ini", '"""\nnotes', '"""\nnotes\n"""'],
  },
  "unclosed-header": {
    kind: "error",
    summary: "A header has no closing bracket.",
    example: toml("[server", "[server]"),
  },
  "unclosed-string": {
    kind: "error",
    summary: "A string has no closing quote.",
    example: toml('name = "Ada', 'name = "Ada"'),
  },
  "unclosed-table": {
    kind: "error",
    summary: "An inline table or a JSON object has no closing brace.",
    example: toml("point = { x = 1", "point = { x = 1 }"),
  },
  "unexpected-text": {
    kind: "error",
    summary: "Text stands where the line should have ended.",
    example: toml("ports = 80 443", "ports = [80, 443]"),
  },
  "unknown-key": {
    kind: "either",
    summary: "The schema does not know this key. --extras says whether that is an error, a warning or fine.",
    remedy: ["`timeuot = 5`, where the schema has `timeout`.", "`timeout = 5`"],
  },
  "unquoted-string": {
    kind: "error",
    summary: "Text must be in quotes.",
    example: toml("host = localhost", 'host = "localhost"'),
  },
  "wrong-delimiter": {
    kind: "error",
    summary: "TOML puts `=` between a key and its value.",
    example: toml("port: 80", "port = 80"),
  },
} satisfies Record<string, CodeInfo>;

export type Code = keyof typeof CODES;

export function isCode(word: string): word is Code {
  return Object.hasOwn(CODES, word);
}

export function codeInfo(code: Code): CodeInfo {
  return CODES[code];
}
