// What the key tables change in the commands, and how a user overrules them.

import { scenario } from "../support/scenario.mjs";

const SLIP = { "a.service": "[Service]\nExecStart=/bin/a\nRestrat=always\n" };

scenario("a slip is a warning, and --fix leaves it", {
  files: SLIP,
  run: "cfgtool check --fix a.service 2>&1 | grep -c 'warning.misspelt-key'",
  out: "1\n",
});

scenario("--strict fails on a slip", { files: SLIP, run: "cfgtool check --strict a.service", code: 1 });

scenario("a schema replaces the table", {
  files: { ...SLIP, "any.json": "{}" },
  run: "cfgtool check --strict a.service --schema any.json",
});

scenario("a comment silences a slip", {
  files: { "a.service": "[Unit]\n# cfgtool: ignore misspelt-key\nDescripton=a\n" },
  run: "cfgtool check --strict a.service",
});

scenario("dialect flags turn the table off", {
  files: SLIP,
  run: "cfgtool check --strict a.service --comment-chars '#'",
});

scenario("stdin gets the table of the name that it is given", {
  run: "printf '[mypy]\\nstrcit = true\\n' | cfgtool check --strict --stdin-filename mypy.ini",
  code: 1,
});

scenario("a broken file has its spellings checked, but not its values", {
  files: { "Cargo.toml": "[package]\nedtion = 1\nversion = 1\nname = ?\n" },
  run: "cfgtool check Cargo.toml --output-format concise 2>&1 | grep -o 'warning.[a-z-]*-[a-z]*'",
  code: 1,
  out: "warning[misspelt-key\n",
});

scenario("only a key that does not add up is a duplicate", {
  files: { "a.service": "[Service]\nExecStart=/bin/a\nEnvironment=A=1\nEnvironment=B=1\nNice=1\nNice=2\n" },
  run: "cfgtool check a.service --output-format concise 2>&1 | grep -o '^a.service:.*duplicate-key'",
  out: "a.service:6:1: warning[duplicate-key\n",
});

scenario("set types a value by its key", {
  files: { "Cargo.toml": '[package]\nname = "a"\n\n[dependencies]\n' },
  run: [
    "cfgtool set Cargo.toml dependencies.rand 0.8",
    "cfgtool set Cargo.toml package.edition 2021",
    "cfgtool set Cargo.toml package.publish false",
  ].join(" && "),
  after: { "Cargo.toml": '[package]\nname = "a"\nedition = "2021"\npublish = false\n\n[dependencies]\nrand = "0.8"\n' },
});

scenario("--type overrules the table, which then warns", {
  files: { "Cargo.toml": "[dependencies]\n" },
  run: "cfgtool set Cargo.toml dependencies.rand 0.8 --type float",
  says: /invalid-value/,
  after: { "Cargo.toml": "[dependencies]\nrand = 0.8\n" },
});

scenario("set makes the edit, and warns of its own slip only", {
  files: SLIP,
  run: "cfgtool set a.service Service.Type simpel 2>&1 | grep -o 'did you mean.*'",
  out: "did you mean `simple`?\n",
  after: { "a.service": `${SLIP["a.service"]}Type=simpel\n` },
});

scenario("convert keeps text that only looks like a boolean or a number", {
  files: { "a.service": "[Unit]\nDescription=On\n\n[Service]\nUser=1000\nPrivateTmp=yes\nNice=5\n" },
  run: "cfgtool convert a.service",
  out: '[Unit]\nDescription = "On"\n\n[Service]\nUser = "1000"\nPrivateTmp = true\nNice = 5\n',
});

scenario("such text goes back without quotes", {
  run: "printf '[Unit]\\nDescription = \"On\"\\n' | cfgtool convert --from toml --to systemd",
  out: "[Unit]\nDescription=On\n",
});
