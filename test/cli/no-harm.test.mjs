// Files under their real names and with no --from: a rewrite keeps what their own programs read.

import { scenario } from "../support/scenario.mjs";

const SILENT = /^$/;

scenario("deeper lines under an empty value continue it", {
  files: { "build.ini": "[board]\ndefines =\n  -D PIN=4\n  -D FAST\nspeed = 9600\n" },
  run: "cfgtool format -w build.ini && cfgtool get build.ini board --keys && cfgtool unset build.ini board.defines",
  out: "defines\nspeed\n",
  after: { "build.ini": "[board]\nspeed = 9600\n" },
});

const AMBIGUOUS = { "run.ini": "[job]\nenv = A=1\n      B=2\nuser = me\n" };

scenario("an indented assignment stays put, and check warns of it once", {
  files: { "run.ini": `${AMBIGUOUS["run.ini"]}   C=3\n` },
  run: "cfgtool format -w -q run.ini; cfgtool check -q run.ini && cfgtool check run.ini --output-format concise | cut -d: -f2",
  out: "3\n",
});

scenario("a value that an indented assignment may continue is not edited", {
  files: AMBIGUOUS,
  run: "cfgtool set run.ini job.env A=3 || cfgtool unset run.ini job.env",
  code: 1,
  says: /error: line 3 .*\n.*--from python/,
});

scenario("naming the dialect settles an indented assignment", {
  files: AMBIGUOUS,
  run: "cfgtool unset run.ini job.env --from python",
  after: { "run.ini": "[job]\nuser = me\n" },
});

scenario("format respaces plain assignments only, and keeps the gap before a comment", {
  files: { "a.ini": "[s]\nnode7 port=22\nexten => 1,Dial()\nlist[1:3]\nsize=4    ; MB\n" },
  run: "cfgtool format a.ini",
  out: "[s]\nnode7 port=22\nexten => 1,Dial()\nlist[1:3]\nsize = 4    ; MB\n",
});

scenario("a file known only by its content can still be sourced", {
  files: { "vars.env": "REGION=north\nDEBUG=1\n" },
  run: "cfgtool format -w vars.env && cfgtool set vars.env LEVEL 3 && . ./vars.env && echo $REGION $LEVEL",
  out: "north 3\n",
  after: { "vars.env": "REGION=north\nDEBUG=1\nLEVEL=3\n" },
});

for (const [name, text, kind] of [
  ["compose.yml", "services:\n  web: x\n", "YAML"],
  ["site.conf", "server:\n  port: 80\n", "YAML"],
  ["fonts.conf", "<fontconfig>\n</fontconfig>\n", "XML"],
  ["start.cfg", "#!/bin/sh\nA=1\n", "a script"],
])
  scenario(`${name} is named as ${kind}, and never written`, {
    files: { [name]: text },
    run: `cfgtool set ${name} a 2 || cfgtool format -w ${name}`,
    code: 2,
    says: new RegExp(`is ${kind}`),
  });

scenario("a bare value stays bare, and a new key copies its neighbours", {
  files: { "a.ini": "[s]\npin: old\nhost.1: a\n" },
  run: "cfgtool set a.ini s.pin 2024 s.host.2 b",
  says: SILENT,
  after: { "a.ini": "[s]\npin: 2024\nhost.1: a\nhost.2: b\n" },
});

scenario("a form that the file never uses comes with a warning", {
  files: { "a.ini": "[s]\na = 1\n" },
  run: "cfgtool set a.ini s.b 'x ; y'",
  says: /warning\[new-syntax\]: this uses quotes/,
  after: { "a.ini": '[s]\na = 1\nb = "x ; y"\n' },
});

scenario("--from ini brings in its own syntax without a word", {
  files: { "a.ini": "[s]\na = x\n" },
  run: "cfgtool set a.ini s.a 12 --from ini",
  says: SILENT,
  after: { "a.ini": '[s]\na = "12"\n' },
});

scenario("what convert wrote reads back the same by its name alone", {
  files: { "a.toml": 'n = "7"\nl = [[1], ["a b"]]\n[t.u]\n"x.y" = " p"\nm = "1\\n  k = 2"\n[[r]]\nv = 1\n' },
  run: "cfgtool convert a.toml -o b.ini && cfgtool diff a.toml b.ini",
  out: "",
});

scenario("spacing and alignment can be kept by the project config", {
  files: {
    "cfgtool.toml": '[format]\nalignment = "keep"\ndelimiter-spacing = "keep"\n',
    "a.ini": "[s]\nid    = 1  \nwidth=2\n\n\n\n[t]\n",
  },
  run: "cfgtool format a.ini",
  out: "[s]\nid    = 1\nwidth=2\n\n[t]\n",
});

scenario("merge leaves untouched lines and the encoding alone", {
  files: { "a.ini": "[s]\r\nname   = Zo\xeb\r\nOn\r\nfast = TRUE\r\nn = 1\r\n", "b.toml": "s.n = 2\n" },
  run: "cfgtool merge a.ini b.toml -o a.ini",
  after: { "a.ini": "[s]\r\nname   = Zo\xeb\r\nOn\r\nfast = TRUE\r\nn = 2\r\n" },
});

scenario("convert within one format changes nothing", {
  files: { "a.timer": "[Timer]\nOnActiveSec=1\nOnBootSec=\nOnActiveSec = 2\n" },
  run: "cfgtool convert a.timer --to systemd | cmp - a.timer",
});

scenario("a conversion that can't keep an order says so", {
  files: { "a.timer": "[Timer]\nOnActiveSec=1\nOnBootSec=\nOnActiveSec=2\n" },
  run: "cfgtool convert a.timer",
  says: /^warning\[.*\n --> a\.timer:/,
});

const UNITS = { "a.service": "[Unit]\nAfter=a.target\n", "b.service": "[Unit]\nAfter=b.target\n" };

scenario("merge warns where it replaces a list that the program would extend", {
  files: UNITS,
  run: "cfgtool merge a.service b.service",
  out: UNITS["b.service"],
  says: /replaced-list/,
});

scenario("merge --lists append extends it", {
  files: UNITS,
  run: "cfgtool merge a.service b.service --lists append",
  out: "[Unit]\nAfter=a.target\nAfter=b.target\n",
  says: SILENT,
});

scenario("merge keeps the identity that git's includes give", {
  needs: "git",
  files: {
    ".gitconfig": "[user]\n\tname = Home\n[include]\n\tpath = work.inc\n[core]\n\tpager = cat\n",
    "work.inc": "[user]\n\tname = Work\n",
    "more.gitconfig": "[user]\n\temail = a@example.org\n",
  },
  run: "cfgtool merge .gitconfig more.gitconfig > new && git config -f new --includes --get-regexp user | tail -1",
  out: "user.name Work\n",
});

scenario("PHP sees whole names and live constants after set, merge and a trip through TOML", {
  needs: "php",
  files: { "php.ini": "[PHP]\nerror_reporting = E_ERROR | E_PARSE\n", "site.ini": "precision = 9\n" },
  run: `cfgtool merge php.ini site.ini | cfgtool set - date.timezone UTC --stdin-filename php.ini |
    cfgtool convert --from php | cfgtool convert --from toml --to php > new.ini &&
    php -n -c new.ini -r 'echo error_reporting(), ini_get("date.timezone"), ini_get("precision");'`,
  out: "5UTC9",
});

scenario("an octal mode stays octal", {
  files: { "a.toml": "[Socket]\nSocketMode = 0o660\n" },
  run: "cfgtool convert a.toml --to systemd",
  out: "[Socket]\nSocketMode=0660\n",
});

scenario("EditorConfig's catch-all section goes first, so that it overrides nothing", {
  files: { ".editorconfig": "[*.go]\nindent_style = tab\n" },
  run: `cfgtool set .editorconfig '"*".indent_style' space`,
  after: { ".editorconfig": "[*]\nindent_style = space\n\n[*.go]\nindent_style = tab\n" },
});

scenario("a name clash stops neither a schema nor a sort", {
  files: {
    "a.ini": "size = big\nlog = 1\n\n[log]\nto = x\n",
    "s.json": '{"properties": {"size": {"type": "integer"}}}',
  },
  run: "cfgtool format a.ini --sort-keys && ! cfgtool check a.ini --schema s.json > /dev/null",
  out: "log = 1\nsize = big\n\n[log]\nto = x\n",
});

scenario("--fix quotes text, and leaves placeholders", {
  files: { "a.toml": "a = text\nb = @NAME@\nc = $HOME\n" },
  run: "cfgtool check --fix a.toml",
  code: 1,
  after: { "a.toml": 'a = "text"\nb = @NAME@\nc = $HOME\n' },
});

scenario("a file that a shell may source gets comments that a shell takes", {
  files: { ".env": "A=1\nB=2\n", "more.toml": "# Third\nC = 3\n" },
  run: 'cfgtool unset .env A --comment && cfgtool merge -w .env more.toml && . ./.env && echo "$A,$B,$C"',
  out: ",2,3\n",
  after: { ".env": "# A=1\nB=2\n# Third\nC=3\n" },
});

scenario("a bare value that a shell would split is written with a warning", {
  files: { ".env": "A=1\nB=2\n" },
  run: "cfgtool set .env A 'a b'",
  says: /new-syntax.*a shell would split/s,
  after: { ".env": "A=a b\nB=2\n" },
});

scenario("a variable that builds on its earlier value is no duplicate", {
  files: { ".env": "PATH=/a\nPATH=$PATH:/b\nA=x\nA=$AB\n" },
  run: "cfgtool check .env --output-format concise | cut -d ' ' -f 1,2",
  out: ".env:4:1: warning[duplicate-key]:\n",
});

scenario("a go-ini key that starts with a quote is not closed by its value", {
  files: { "a.toml": "[a]\n'\"k' = 'v\"'\n" },
  run: "cfgtool convert a.toml --to go-ini",
  out: '[a]\n`"k` = v"\n',
});

scenario("with a separator for names, an AWS file nests by it and not by blocks", {
  files: { "a.toml": "[m]\ne = [{ k = 'v' }]\n" },
  run: "cfgtool convert a.toml --to aws --parent-separator / --lossy -q",
  out: "[m]\n\n[m/e/0]\nk = v\n",
});
