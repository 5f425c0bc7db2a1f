// Files of variables that a shell sources.

import { scenario } from "../support/scenario.mjs";

scenario("`export` is no part of a name", {
  files: { ".env": "export A=1\nexport B=2\nexport c=3\nexport A\n" },
  run: "cfgtool get .env B && cfgtool set .env B 4 D 5 'export A' 6 && cfgtool unset .env c",
  out: "2\n",
  after: { ".env": "export A=6\nexport B=4\nexport D=5\nexport A\n" },
});

scenario("a new key takes `export` from its default, or as typed", {
  files: { ".env": "# export B=0\nA=1\n" },
  run: "cfgtool set .env B 2 C 3 'export D' 4",
  after: { ".env": "# export B=0\nexport B=2\nA=1\nC=3\nexport D=4\n" },
});

scenario("a merged key keeps its `export`, or takes its neighbours'", {
  files: { "a.env": "A=1\n", "b.env": "export B=2\n" },
  run: "cfgtool merge a.env b.env && cfgtool merge b.env a.env",
  out: "A=1\nexport B=2\nexport B=2\nexport A=1\n",
});

scenario("the first value of a file is checked for what a shell would split", {
  files: { "adduser.conf": "#EXTRA_GROUPS=users\n" },
  run: "cfgtool set adduser.conf EXTRA_GROUPS 'a b'",
  says: /a shell would split/,
  after: { "adduser.conf": "#EXTRA_GROUPS=users\nEXTRA_GROUPS=a b\n" },
});
