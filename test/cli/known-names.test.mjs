// Which files a walk takes for which command, and what it says of the rest.

import { scenario } from "../support/scenario.mjs";

const TIDY = { "a.toml": "a = 1\n" };
const BROKEN = { "etc/smb.conf": "[global\n", "web.conf": "[program:web]\ncommand=a\noops\n" };
const INVENTORY = { "hosts.ini": "[web]\none  a=1 b=2\n\n[web:vars]\nc=3\n" };

scenario("check walks a file that is known by its name or by its content", {
  files: { ...TIDY, ...BROKEN },
  run: "cfgtool check . --output-format concise | grep -o '^[a-z/.]*:[0-9]*'",
  code: 1,
  out: "etc/smb.conf:1\nweb.conf:3\n",
});

scenario("format walks neither", { files: { ...TIDY, ...BROKEN }, run: "cfgtool format --write ." });

scenario("a walk counts the files that it passes over, but not ignored ones", {
  files: { ...TIDY, "a.conf": "x y\n", "b.cfg": "[s]\na = 1\n", "c.cnf": "", "d.txt": "", ".gitignore": "c.cnf\n" },
  run: "cfgtool check .",
  says: /passed over 2 .*\[\[files\]\].*\n$/,
});

scenario("a file that is named, or that the project config matches, is not passed over", {
  files: { "a.conf": "a = 1\n", "b.cfg": "a = 1\n", "cfgtool.toml": '[[files]]\nmatch = "*.cfg"\n' },
  run: "cfgtool check . a.conf 2>&1 | grep -E 'Checked|passed over'",
  out: "Checked 3 files: no problems.\n",
});

scenario("a walk skips a template that has a config file's name", {
  files: { ...TIDY, "smb.conf": "[global]\n{% if a %}\nb = c\n{% endif %}\n" },
  run: "cfgtool check --strict .",
  says: /skipped smb\.conf: it is a template/,
});

scenario("format keeps a program's own spacing unless it is asked", {
  files: { "smb.conf": "[global]\n   a=1\n   bb  = 2\n" },
  run: "cfgtool format --write smb.conf && cfgtool format smb.conf --delimiter-spacing space | grep -c '[ab] = [12]'",
  out: "2\n",
});

scenario("an inventory passes check, and is not respaced", {
  files: INVENTORY,
  run: "cfgtool check --strict hosts.ini && cfgtool format --write --sort-keys hosts.ini",
});

scenario("convert refuses an inventory, and says why", {
  files: INVENTORY,
  run: "cfgtool convert hosts.ini --to json",
  code: 1,
  out: "",
  says: /hosts and groups, not keys/,
});

scenario("convert warns when data can't keep the order of Unreal's operators", {
  files: { "DefaultGame.ini": "[s]\n+A=1\n-A=1\n+A=2\n" },
  run: "cfgtool convert DefaultGame.ini --to toml",
  says: /`\+A` moves above `-A`/,
});
