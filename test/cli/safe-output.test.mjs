import { scenario } from "../support/scenario.mjs";

scenario("a name that a shell uses gets a warning, and is still written", {
  files: { "a.toml": "path = 'x'\nTMPDIR = 'y'\nport = 1\n" },
  run: "cfgtool convert a.toml --to shell --output-format concise",
  out: "path='x'\nTMPDIR='y'\nport='1'\n",
  says: /^.*shell-variable.*`path`.*\n.*shell-variable.*`TMPDIR`.*\n$/,
});

scenario("a variable that is not UTF-8 is refused", {
  files: { "a.toml": "name = 'x'\n" },
  run: "APP_NAME=$'caf\\xe9' cfgtool merge a.toml --env APP_ -w",
  code: 2,
  says: /APP_NAME is not valid UTF-8/,
});

scenario("a true U+FFFD is taken, and other variables may hold anything", {
  files: { "a.toml": "" },
  run: "OTHER=$'\\xe9' APP_A=$'\\xef\\xbf\\xbd' cfgtool merge a.toml --env APP_",
  out: 'a = "\ufffd"\n',
});

scenario("an argument that is not UTF-8 is named as such", {
  files: { "a.toml": "" },
  run: "cfgtool set a.toml a $'caf\\xe9'",
  code: 1,
  says: /is not valid UTF-8/,
});

const PHP = { "php.ini": "[PHP]\nprecision = 14\n\n[Date]\n", "site.ini": "precision = 99\ndate.timezone = UTC\n" };

for (const flags of ["", "--no-comments"])
  scenario(`a merge ${flags} puts a PHP setting where the file has it`, {
    files: PHP,
    run: `cfgtool merge php.ini site.ini ${flags}`,
    out: "[PHP]\nprecision = 99\n\n[Date]\ndate.timezone = UTC\n",
  });

scenario("a merge validates a setting in the section that it goes to, and points at its layer", {
  files: { ...PHP, "s.json": '{"properties": {"PHP": {"properties": {"precision": {"maximum": 17}}}}}' },
  run: "cfgtool merge php.ini site.ini --schema s.json -w",
  code: 1,
  says: /at most 17\n --> site\.ini:1/,
});

scenario("a merge validates a value with the type that it is written in", {
  files: {
    "a.ini": "[s]\nid = x\n",
    "b.toml": "[s]\nid = '80'\n",
    "s.json": '{"properties": {"s": {"not": {"const": {"id": 80}}}}}',
  },
  run: "cfgtool merge a.ini b.toml --schema s.json -w",
  code: 1,
  says: /schema-violation/,
});

scenario("a reprinted merge keeps a new value below the key that would undo it", {
  files: { "my.cnf": "[mysqld]\nssl = 1\nskip-ssl\n", "b.cnf": "[mysqld]\nssl = 2\n" },
  run: "cfgtool merge my.cnf b.cnf --no-comments",
  out: "[mysqld]\nskip-ssl\nssl = 2\n",
});

scenario("the language server takes an editor's process, and still ends with its input", {
  run: "timeout 20 cfgtool lsp --stdio --clientProcessId=$$ < /dev/null",
  code: 1,
  says: /^$/,
});

scenario("a reference finds its file without the extension", {
  files: {
    "a.toml": "a = 'x'\n",
    "s.json": '{"properties": {"a": {"$ref": "d/defs#/n"}}}',
    "d/defs.json": '{"n": {"type": "integer"}}',
  },
  run: "cfgtool check a.toml --schema s.json >&2",
  code: 1,
  says: /must be an integer/,
});

scenario("a SARIF rule explains itself", {
  files: { "a.toml": "a = 1\na = 2\n" },
  run: "! cfgtool check a.toml --output-format sarif > r.json; cfgtool get r.json 'runs[0].tool.driver.rules[0].help.markdown' >&2",
  says: /Wrong, with `cfgtool check/,
});

scenario("a million comments end in a result or a refusal on a small heap", {
  files: { "a.toml": "#\n\n".repeat(1_500_000) },
  run: "NODE_OPTIONS=--max-old-space-size=256 cfgtool convert a.toml > /dev/null; test $? -le 2",
});
