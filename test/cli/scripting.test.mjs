// set, unset, get and merge as a script uses them.

import { scenario } from "../support/scenario.mjs";

const APP = { "app.ini": "[db]\nhost = a\nport = 1\n\n[web]\n" };

scenario("a batch with one bad step writes nothing", {
  files: APP,
  run: "cfgtool unset app.ini db.host db.absent || cfgtool set app.ini db.port 2 db 3",
  code: 1,
});

scenario("a key without a value is a usage error", {
  files: APP,
  run: "cfgtool set app.ini db.port 2 db.host",
  code: 2,
  says: /`db\.host` has no value/,
});

scenario("a set that changes nothing does not touch the file", {
  files: APP,
  run: "touch -d @5 app.ini && cfgtool set app.ini db.port 1 && cfgtool set app.ini db.host b --if-absent && stat -c %Y app.ini",
  out: "5\n",
});

scenario("a missing file is made only with --create", {
  run: "! cfgtool set new/a.ini s.k v && test ! -e new && cfgtool set new/a.ini s.k v --create",
  says: /--create/,
  after: { "new/a.ini": "[s]\nk = v\n" },
});

scenario("an item is appended once, in each file's own way", {
  files: {
    "a.toml": "l = [ 'a' ]\n",
    "a.service": "[Unit]\nAfter=a.target\nDescription=x\n",
    "tox.ini": "[testenv]\ndeps =\n  attrs\n",
  },
  run: `for round in 1 2; do cfgtool set a.toml 'l[]' b --if-absent
    cfgtool set a.service 'Unit.After[]' b.target --if-absent; cfgtool set tox.ini 'testenv.deps[]' six --if-absent; done`,
  after: {
    "a.toml": "l = [ 'a', 'b' ]\n",
    "a.service": "[Unit]\nAfter=a.target\nAfter=b.target\nDescription=x\n",
    "tox.ini": "[testenv]\ndeps =\n  attrs\n  six\n",
  },
});

scenario("an index counts from the end in every command", {
  files: { "a.toml": "l = [1, 2, 3]\n[[t]]\nk = 1\n[[t]]\nk = 2\n" },
  run: "cfgtool unset a.toml 'l[-1]' && cfgtool set a.toml 'l[-2]' 7 && cfgtool get a.toml 't[-1].k' && cfgtool convert a.toml --section 't[-2]'",
  out: "2\nk = 1\n",
  after: { "a.toml": "l = [7, 2]\n[[t]]\nk = 1\n[[t]]\nk = 2\n" },
});

scenario("unset --value fails a second time, unless --if-present is given", {
  files: { "php.ini": "extension=gd\nextension=intl\n" },
  run: `off() { cfgtool unset php.ini extension --value gd --comment "$@"; echo $?; }; off; off; off --if-present`,
  out: "0\n1\n0\n",
  after: { "php.ini": "; extension=gd\nextension=intl\n" },
});

scenario("a new key goes under its commented default, in its own section only", {
  files: { "a.ini": "[x]\n#size = 1\n\n[y]\n# How big\n#size = 2\n\nend = 1\n" },
  run: "cfgtool set a.ini y.size 3",
  after: { "a.ini": "[x]\n#size = 1\n\n[y]\n# How big\n#size = 2\nsize = 3\n\nend = 1\n" },
});

const LAYER = { ...APP, "site.toml": "[web]\n# Public\nport = 80\n" };

scenario("merge --diff shows the change, and writes nothing", {
  files: LAYER,
  run: "cfgtool merge app.ini site.toml --diff | grep '^+[^+]'",
  out: "+; Public\n+port = 80\n",
});

scenario("merge --write lays a file on with its comments, and can run twice", {
  files: LAYER,
  run: "cfgtool merge app.ini site.toml --write && cfgtool merge app.ini site.toml --write",
  out: "",
  after: { "app.ini": `${APP["app.ini"]}; Public\nport = 80\n` },
});

scenario("get --keys lists a table, and refuses a scalar", {
  files: APP,
  run: "cfgtool get app.ini --keys && cfgtool get app.ini web --keys && cfgtool get app.ini db.host --keys",
  code: 1,
  out: "db\nweb\n",
  says: /has no keys/,
});

scenario("shell assignments run nothing when evaluated", {
  files: { "a.toml": `"x;touch ran" = "'$(touch ran)'\\n\`touch ran\`"\n2nd.list = [1, "a b"]\n` },
  run: `eval "$(cfgtool convert a.toml --to shell)" && test ! -e ran && echo "$x_touch_ran|$_2nd_list_1"`,
  out: "'$(touch ran)'\n`touch ran`|a b\n",
});

for (const text of ['"a.b" = 1\na.b = 2\n', 'PATH = "/x"\n'])
  scenario(`${JSON.stringify(text)} is a loss as shell variables`, {
    files: { "a.toml": text },
    run: "cfgtool convert a.toml --to shell",
    code: 1,
    out: "",
    says: /lossy-conversion/,
  });

scenario("a value that looks like an array, or like a flag, gets a hint", {
  files: { "a.toml": "" },
  run: "cfgtool set a.toml l '[80]'; cfgtool set a.toml m -O2 || cfgtool set a.toml m -- -O2",
  says: /--type toml.*needs -- before it/s,
  after: { "a.toml": 'l = "[80]"\nm = "-O2"\n' },
});

scenario("a section takes no item", {
  files: { "my.cnf": "[client]\nport = 1\n" },
  run: "cfgtool set my.cnf 'client[]' x",
  code: 1,
  says: /`client` is a table/,
});
