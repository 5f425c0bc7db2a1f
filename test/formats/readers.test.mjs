// Cases in which a program's own reader was asked, and cfgtool once answered otherwise.

import test from "ava";
import { convert, data, findings, open, set, unset } from "../support/engine.mjs";
import { scenario } from "../support/scenario.mjs";

const POOL = "[www]\nlisten = /run/php.sock\npm = dynamic\n";

scenario("a pool's entries are set, read and removed", {
  files: { "www.conf": POOL },
  run: `cfgtool set www.conf www.php_admin_value.memory_limit 256M www.env.TMP /var/tmp www.php_value.date.timezone UTC &&
    cfgtool get www.conf www.php_value.date.timezone && cfgtool unset www.conf www.php_value.date.timezone`,
  out: "UTC\n",
  after: { "www.conf": `${POOL}php_admin_value[memory_limit] = 256M\nenv[TMP] = /var/tmp\n` },
});

test("a new setting goes to its pool, or to [global]", (t) => {
  for (const from of ["www.conf", "php"])
    for (const [key, added] of [
      ["www.env.A", "env[A] = 1\n"],
      ["www.pm.max_children", "pm.max_children = 1\n"],
      ["pm.max_requests", "pm.max_requests = 1\n"],
      ["php_value.session.auto_start", "php_value[session.auto_start] = 1\n"],
      ["log_limit", "\n[global]\nlog_limit = 1\n"],
      ["example.com.listen.backlog", "\n[example.com]\nlisten.backlog = 1\n"],
    ])
      t.is(set(POOL, from, key, "1"), POOL + added);
  t.throws(() => set(`${POOL}[api]\n`, "www.conf", "user", "a"), { message: /has several/ });
  t.is(set("[app]\na = 1\n", "php", "app.env.name", "b"), "[app]\na = 1\nenv.name = b\n");
});

test("of a pool's repeated entries the first counts, and of its other keys the last", (t) => {
  const text = "[www]\nenv[A] = a\nuser = a\nenv[A] = b\nuser = b\n";
  t.deepEqual(data(text, "www.conf"), { www: { env: { A: "a" }, user: "b" } });
  t.is(set(text, "www.conf", "www.env.A", "c"), text.replace("= a", "= c"));
  t.is(unset(text, "www.conf", "www.env.A"), "[www]\nuser = a\nuser = b\n");
});

test("a file is known by its place", (t) => {
  for (const [name, text, format] of [
    ["fpm/pool.d/a.conf", "[a]\nuser = a\n", "php"],
    ["zz.conf", "[www]\npm.status_path = /s\n", "php"],
    ["www.conf", "[program:www]\ncommand = a\nuser = a\n", "supervisor"],
    ["php82/conf.d/a.ini", "a.b = 1\n", "php"],
    ["postgresql/15/main/conf.d/a.conf", "log_statement = 'all'\n", "postgresql"],
    [".gitconfig-work", "[user]\nemail = a@b\n", "git"],
    ["supervisor/conf.d/a.conf", "[group:a]\nprograms = a,b\n", "supervisor"],
    ["jail.d/a.local", "[sshd]\nport = 22\n", "fail2ban"],
    ["samba/shares.conf", "[a]\npath = /a\n", "samba"],
  ])
    t.is(open(text, name).input.format.name, format, name);
});

for (const [name, text, ...expected] of [
  ["www.conf", `${POOL}# a note\n`, "4:1 !missing-delimiter"],
  ["www.conf", `${POOL}#user = a\n`, "4:1 !invalid-key"],
  ["www.conf", `${POOL}env.A = 1\n`, "4:1 !invalid-key"],
  ["www.conf", `${POOL}env[A] = false\nenv[B] = "false"\nenv[C] = ""\n`, "4:10 invalid-value", "6:10 invalid-value"],
  ["www.conf", `${POOL}php_admin_value[disable_functions] = exec\nphp_admin_value[disable_functions] = system\n`],
  ["php-fpm.conf", "[global]\ninclude = a/*.conf\ninclude = b/*.conf\n"],
  ["php.ini", "  [a]\n\t[b]\n", "1:3 php-syntax"],
  ["php.ini", 'a = x$\nb = x$$\nc = "x$"\n', "1:6 php-syntax"],
  ["php.ini", "a = ${A\nb = \"${A\"\nc = '${A'\n", "1:5 php-syntax", "2:5 php-syntax"],
  ["postgresql.conf", "a'b' c = 1\n", "1:6 !unexpected-text"],
  [".npmrc", "\ufeff[a]\n", "1:1 byte-order-mark"],
  [".npmrc", "\ufeffa=1\n"],
  [".aws/config", "[default]\ns3 =\n  a: 1\n", "3:3 !missing-delimiter"],
  ["jail.local", "[a] # see [b]\n", "1:4 owner-misread"],
  ["openssl.cnf", "a = 1\nb = ${a\nc = $(a)\n", "2:5 !invalid-escape"],
  ["wg0.conf", "[Interface]\nListenPort =\nDNS =\n", "2:13 invalid-value"],
  ["wg0.conf", "[Interface]\nMTU = 1420 ; a\nPostUp = a ; b\n", "2:7 comment-in-value"],
  ["pacman.conf", "[options]\n#[core]\nServer = a\n[extra]\nColor\n", "3:1 misplaced-key", "5:1 misplaced-key"],
  ["pacman.conf", "[core]\nSigLevel = Never\nInclude\n", "3:1 invalid-value"],
  ["pacman.d/mirrorlist", "Server = a\nServer = b\n"],
])
  test(`${name}: ${JSON.stringify(text)}`, (t) => t.deepEqual(findings(text, name), expected));

test("PostgreSQL needs nothing between a name and a quote or a sign", (t) => {
  const text = "a'x = #y' # note\nb.c+1\n";
  t.deepEqual(data(text, "postgresql.conf"), { a: "x = #y", "b.c": "+1" });
  t.is(set(text, "postgresql.conf", "a", "z"), "a = 'z' # note\nb.c+1\n");
});

test("a bracket in a header's comment is no part of its name", (t) => {
  for (const name of ["supervisord.conf", "platformio.ini", "jail.local"])
    t.deepEqual(data("[a] ; see [b]\nc = d\n", name), { a: { c: "d" } });
});

test("only `=` ends a name in an AWS block", (t) => {
  t.deepEqual(data("[a]\ns3 =\n  b:c = d\n", ".aws/config"), { a: { s3: { "b:c": "d" } } });
});

test("spaces tell Samba's shares apart, and [globals] is [global]", (t) => {
  t.deepEqual(Object.keys(data("[a b]\n[ab]\n[A  B]\n[globals]\n[global]\n", "smb.conf")), ["a b", "ab", "globals"]);
});

test("PHP gets an open `${` in single quotes", (t) => {
  t.is(convert(JSON.stringify({ a: "x${y" }), "json", "php"), "a = 'x${y'\n");
});

for (const [name, valid] of [
  ["supervisord.conf", "%(process_num)02d %%d"],
  ["platformio.ini", "%%d"],
  ["jail.local", "%(known/b)s %%d"],
])
  scenario(`a lone % in ${name} is written, with a warning`, {
    files: { [name]: `[a]\nb = ${valid}\n` },
    run: `cfgtool check ${name} --strict && cfgtool set ${name} a.c 'date +%Y'`,
    says: /invalid-value.*`%` starts an interpolation/,
    after: { [name]: `[a]\nb = ${valid}\nc = date +%Y\n` },
  });
