// Files in old encodings, and control characters on their way to a pipe or a terminal.

import { scenario } from "../support/scenario.mjs";

const SHIFT_JIS = { "a.ini": "[s]\nname = \x83\x5c\x83\x74\x83\x67\nto = x\n" };

scenario("a file of mixed encodings takes ASCII, but no new accents", {
  files: { "a.ini": "a = Ren\xc3\xa9\n; \x93quoted\x94\nb = x\n" },
  run: "cfgtool set a.ini b y && cfgtool set a.ini b ü",
  code: 1,
  says: /error: a\.ini mixes .*\n.*--encoding/,
  after: { "a.ini": "a = Ren\xc3\xa9\n; \x93quoted\x94\nb = y\n" },
});

scenario("a double-byte file asks for --encoding", {
  files: SHIFT_JIS,
  run: "cfgtool set a.ini s.to é",
  code: 1,
  says: /--encoding shift_jis/,
});

scenario("a double-byte file is edited in the encoding that is named", {
  files: SHIFT_JIS,
  run: "cfgtool set a.ini s.to 表 --encoding shift_jis && cfgtool get a.ini s.name --encoding shift_jis",
  out: "ソフト\n",
  after: { "a.ini": SHIFT_JIS["a.ini"].replace("x", "\x95\x5c") },
});

scenario("a final Ctrl-Z ends the file, and stays at its end", {
  files: { "a.ini": "[s]\r\na=1\r\n\x1a" },
  run: "cfgtool set a.ini s.b 2 && cfgtool get a.ini s --keys",
  out: "a\nb\n",
  after: { "a.ini": "[s]\r\na=1\r\nb=2\r\n\x1a" },
});

scenario("patch applies a piped diff of legacy text with control characters", {
  needs: "patch",
  files: { "a.ini": "n = caf\xe9\np = \x1b[1m\nb = 1" },
  run: "cfgtool set a.ini b 2 --diff | patch -s a.ini",
  after: { "a.ini": "n = caf\xe9\np = \x1b[1m\nb = 2" },
});

const ESCAPE = { "a.ini": "p = x\x1b[2Jy\nb = 1\n" };

scenario("a pipe gets a value's own bytes", { files: ESCAPE, run: "cfgtool get a.ini p", out: "x\x1b[2Jy\n" });

for (const line of ["get a.ini p", "get a.ini --to shell", "set a.ini b 2 --diff", "format a.ini"])
  scenario(`on a terminal, ${line} shows a control character`, {
    needs: "script",
    files: ESCAPE,
    run: `script -qec 'cfgtool ${line} -q --no-color' /dev/null | grep -o 'x.*2Jy'`,
    out: "x<U+001B>[2Jy\n",
  });

scenario("XML under one of our names is skipped, in a walk and when a hook names it", {
  files: { "ftp.service": '<?xml version="1.0"?>\n<service-group/>\n', "a.toml": "a = 1\n" },
  run: "cfgtool check . && cfgtool format -w ftp.service a.toml",
  says: /(skipped ftp\.service: it is XML.*){2}/s,
});

for (const line of [1, 2000, 4000])
  scenario(`patch applies the diff of line ${line} of a long file as it is`, {
    needs: "patch",
    run: `seq -f 'key%g = 1' 4000 > a.toml && cfgtool set a.toml key${line} 2 --diff | patch -F0 && grep -n '= 2' a.toml`,
    out: `patching file a.toml\n${line}:key${line} = 2\n`,
  });
