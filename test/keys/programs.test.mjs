// Holds the tables against the lists that the installed programs give of their own keys.

import { existsSync } from "node:fs";
import test from "ava";
import { hasProgram, workspace } from "../support/command.mjs";

const SYSTEMD = "/lib/systemd/systemd";

/** A key may be newer than its table, but is never taken for a mistake. `slip` shows that the table is in use. */
function assertOnlySlip(t, name, keys, slip) {
  const { out } = workspace(t, { [name]: keys + slip }).run(
    `check ${name} --output-format json --max-diagnostics 9999`,
  );
  const alarms = JSON.parse(out).filter(({ code }) => /^mis(?:spelt|placed)-key$/.test(code));
  t.deepEqual(
    alarms.map(({ line }) => line),
    [(keys + slip).split("\n").length],
    alarms.map(({ message }) => message).join("\n"),
  );
}

(existsSync(SYSTEMD) ? test : test.skip)("no key that systemd lists is reported", (t) => {
  const { out } = workspace(t).spawn(SYSTEMD, ["--dump-configuration-items"]);
  t.regex(out, /^ExecStart=/m);
  assertOnlySlip(t, "systemd/system/a.d/all.conf", out.replace(/=.*/g, "="), "[Unit]\nDescripton=");
});

(hasProgram("git") ? test : test.skip)("no key that git lists is reported", (t) => {
  const keys = [
    ...workspace(t)
      .spawn("git", ["help", "-c"])
      .out.matchAll(/^(\w+)\.(?:(.+)\.)?([a-z][\w-]*)$/gim),
  ];
  t.true(keys.length > 100);
  const lines = keys.map(([, section, inner, name]) => `[${section}${inner ? ` "${inner}"` : ""}]\n${name} =\n`);
  assertOnlySlip(t, ".gitconfig", lines.join(""), "[core]\nautocrfl =");
});

(hasProgram("php") ? test : test.skip)("no key that PHP lists is reported", (t) => {
  const { out } = workspace(t).spawn("php", ["-r", 'foreach (ini_get_all() as $name => $_) echo "$name =\\n";']);
  t.regex(out, /^memory_limit =/m);
  assertOnlySlip(t, "php.ini", out, "memory_limt =");
});
