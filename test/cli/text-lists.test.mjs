// Lists that are one value to the parser, and that only the file's program splits.

import { scenario } from "../support/scenario.mjs";

/** One file, before and after `commands`. `F` stands for its name. */
function edit(title, name, before, commands, after, more = {}) {
  scenario(title, {
    ...more,
    files: { [name]: before, ...more.files },
    run: commands.map((command) => `cfgtool ${command.replace(" F ", ` ${name} `)}`).join(" && "),
    after: { [name]: after },
  });
}

const twice = (command) => [command, command];

edit(
  "an index counts the lines of a value that starts beside its key",
  "setup.cfg",
  "[options]\ninstall_requires = a>=1,<2\n    b\n    c\n",
  [
    "unset F 'options.install_requires[-1]'",
    "set F 'options.install_requires[1]' d",
    "get F 'options.install_requires[0]'",
  ],
  "[options]\ninstall_requires = a>=1,<2\n    d\n",
  { out: "a>=1,<2\n" },
);

scenario("get counts the items between commas", {
  files: { "setup.cfg": "[flake8]\nignore = E1, E2,\n  W3\nselect =\n  A,\n  B\n" },
  run: `for key in 'ignore[1]' 'ignore[-1]' 'select[0]' 'ignore[3]'; do cfgtool get setup.cfg "flake8.$key" --default no; done`,
  out: "E2\nW3\nA\nno\n",
});

edit(
  "a block with commas keeps them, and its comments",
  ".pylintrc",
  "[M]\r\ndisable=a,\r\n  # why\r\n  b,\r\n  c # last\r\n",
  [...twice("set F 'M.disable[]' d --if-absent"), "unset F M.disable --value b --comment"],
  "[M]\r\ndisable=a,\r\n  # why\r\n  # b,\r\n  c, # last\r\n  d\r\n",
);

edit(
  "the key table says what separates the items",
  "mypy.ini",
  "[mypy]\nfiles = a\n",
  ["set F 'mypy.files[]' b"],
  "[mypy]\nfiles = a,b\n",
);

edit(
  "Supervisor's variables get commas",
  "supervisord.conf",
  "[program:x]\ncommand=x\n",
  twice(`set F 'program:x.environment[]' 'A="1,2"' 'program:x.environment[]' B=3 --if-absent`),
  '[program:x]\ncommand=x\nenvironment=A="1,2",B=3\n',
);

edit(
  "PHP's lists stay one value, which is all that it reads",
  "php.ini",
  '[PHP]\ndisable_functions =\nopen_basedir = "/a"\n',
  ["set F 'disable_functions[]' exec 'disable_functions[]' system 'open_basedir[]' /b"],
  '[PHP]\ndisable_functions = exec,system\nopen_basedir = "/a:/b"\n',
);

scenario("a PHP setting with one value is not made an array", {
  files: { "php.ini": "[PHP]\nmemory_limit = 1G\n" },
  run: "cfgtool set php.ini 'memory_limit[]' 2G",
  code: 1,
  says: /takes one value/,
});

edit(
  "a word is found in any line of a repeated key",
  "a.service",
  "[Unit]\nAfter=a.target b.target\nAfter=b.target\nAfter=c.target b.target\n",
  ["set F 'Unit.After[]' a.target --if-absent", "unset F Unit.After --value b.target"],
  "[Unit]\nAfter=a.target\nAfter=c.target\n",
);

edit(
  "Samba's lists are words",
  "smb.conf",
  "[s]\nvalid users = a @b\n",
  ["set F 's.valid users[]' c", "unset F 's.valid users' --value a"],
  "[s]\nvalid users = @b c\n",
);

edit(
  "--lists append joins such lists, and replaces other text",
  "setup.cfg",
  "[flake8]\nignore = E1,E2\nselect =\n  A,\n  B\nformat = a\n[options]\ninstall_requires = x\n  y\n",
  ["merge -w F more.cfg --lists append"],
  "[flake8]\nignore = E1,E2,E3\nselect =\n  A,\n  B,\n  C,\n  D\nformat = b\n[options]\ninstall_requires = x\n  y\n  z\n",
  { files: { "more.cfg": "[flake8]\nignore = E3\nselect =\n C\n D\nformat = b\n[options]\ninstall_requires =\n z\n" } },
);

scenario("--lists append joins them for another format too", {
  files: { "a.desktop": "[D]\nC=A;\nName=a\n", "b.desktop": "[D]\nC=B;\nName=b\n" },
  run: "cfgtool merge a.desktop b.desktop --lists append --to toml",
  out: '[D]\nC = "A;B;"\nName = "b"\n',
});

scenario("an unknown program that continues values gets a line, not a repeated key", {
  files: { "printer.cfg": "[macro]\ngcode:\n  G28\n[b]\npins: PA1\n" },
  run: "cfgtool set printer.cfg 'b.pins[]' PA2 && cfgtool set printer.cfg --if-absent 'b.pins[]' PA2",
  after: { "printer.cfg": "[macro]\ngcode:\n  G28\n[b]\npins: PA1\n    PA2\n" },
});

scenario("one run removes a value from a block with commas on some lines", {
  files: { "setup.cfg": "[a]\nx =\n  a,\n  b,\n  a\n  c\n" },
  run: "cfgtool unset setup.cfg a.x --value a",
  after: { "setup.cfg": "[a]\nx =\n  b,\n  c\n" },
});

scenario("--if-absent leaves what a section inherits", {
  files: { "setup.cfg": "[DEFAULT]\na = 1\nl = x, y\n[s]\n" },
  run: "cfgtool set --if-absent setup.cfg s.a 2 's.l[]' y DEFAULT.b 3 s.b 4",
  after: { "setup.cfg": "[DEFAULT]\na = 1\nl = x, y\nb = 3\n[s]\n" },
});
