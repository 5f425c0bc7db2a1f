// Places where a line means something else to the file's program than it seems to.

import { scenario } from "../support/scenario.mjs";

scenario("a new line of uWSGI's goes after a condition, not into it", {
  files: { "uwsgi.ini": "[uwsgi]\nif-env = P\nenv = A=1\n;threads = 2\nendif =\n" },
  run: "cfgtool set uwsgi.ini uwsgi.threads 3 'uwsgi.env[]' B=1",
  after: { "uwsgi.ini": "[uwsgi]\nif-env = P\nenv = A=1\n;threads = 2\nendif =\nenv = B=1\nthreads = 3\n" },
});

scenario("a group's header is not taken from its hosts", {
  files: { "hosts.ini": "[db]\nd1\n[web]\nw1\n[web:vars]\na=1\n" },
  run: "cfgtool unset hosts.ini web || cfgtool unset hosts.ini web --comment",
  code: 1,
  says: /would join the section above/,
});

scenario("the dots of a glob or a share stay in the header", {
  files: { ".editorconfig": "[*]\ncharset = utf-8\n", "smb.conf": "[global]\n" },
  run: `cfgtool set .editorconfig '*.py.indent_size' 4 '*.cs.dotnet_diagnostic.CA1.severity' none '*.dotnet_x.y' 1
    cfgtool set smb.conf my.share.path /x`,
  after: {
    ".editorconfig":
      "[*]\ncharset = utf-8\ndotnet_x.y = 1\n\n[*.py]\nindent_size = 4\n\n[*.cs]\ndotnet_diagnostic.CA1.severity = none\n",
    "smb.conf": "[global]\n\n[my.share]\npath = /x\n",
  },
});

scenario("a backslash continues OpenSSL's comment", {
  files: { "openssl.cnf": "[req]\n# old \\\na = 1\nb = 2 # c \\\nd = 3\n# e \\\\\nf = 4\n" },
  run: "cfgtool format -w openssl.cnf && cfgtool get openssl.cnf req --keys && cfgtool check openssl.cnf >&2",
  out: "b\nf\n",
  says: /continues the comment/,
});

for (const [name, text] of [
  ["nginx.conf", "user www;\nhttp {\n  gzip on;\n  server {\n    listen 80;\n  }\n}\n"],
  ["fluent-bit.conf", "[INPUT]\n    Name tail\n    Path /a\n[OUTPUT]\n    Name stdout\n"],
])
  scenario(`${name} gets one message`, {
    files: { [name]: text },
    run: `cfgtool check ${name}`,
    code: 2,
    says: /^error: \S+ is made of /,
  });

scenario("a dialect flag still reads a file of words", {
  files: { "a.conf": "port 1\nhost a\nuser b\n" },
  run: "cfgtool get a.conf host --delimiter ' '",
  out: "a\n",
});

scenario("no rewrite lets a comment take OpenSSL's next line", {
  files: { "a.toml": "# a \\\nx = 1\n" },
  run: "cfgtool convert a.toml --to openssl > openssl.cnf && cfgtool format -w openssl.cnf && cfgtool get openssl.cnf x",
  out: "1\n",
});

scenario("a file with only comments takes its habits from them", {
  files: { "kernel.conf": "#net.a.b=1\n", useradd: "# SHELL=/bin/sh\n" },
  run: "cfgtool set kernel.conf vm.c.d 2 && cfgtool set useradd SHELL /bin/bash",
  after: { "kernel.conf": "#net.a.b=1\n\nvm.c.d=2\n", useradd: "# SHELL=/bin/sh\nSHELL=/bin/bash\n" },
});

scenario("a new file whose name rules out sections or spaces gets none", {
  run: "cfgtool set --create sysctl.d/9.conf net.a.b 1 vm.c 2 && cfgtool set --create .env A 1 B x",
  after: { "sysctl.d/9.conf": "net.a.b = 1\nvm.c = 2\n", ".env": "A=1\nB=x\n" },
});

scenario("the shell's variables are not broken TOML", {
  files: { "os-release": 'NAME="A B"\nVERSION="1"\nID=a\n' },
  run: "cfgtool set os-release ID b",
  after: { "os-release": 'NAME="A B"\nVERSION="1"\nID=b\n' },
});

scenario("an item above a reset is absent", {
  files: { "a.service": "[Service]\nEnvironment=A=1\nEnvironment=\n" },
  run: "for round in 1 2; do cfgtool set a.service 'Service.Environment[]' A=1 --if-absent; done",
  after: { "a.service": "[Service]\nEnvironment=A=1\nEnvironment=\nEnvironment=A=1\n" },
});

for (const [name, text, words, says] of [
  ["smb.conf", "[s]\nread only = yes\nwritable = no\n", "'s.read only' no", /`writable` further down/],
  ["setup.cfg", "[DEFAULT]\nl = a\n[s]\n", "'s.l[]' b", /hides `DEFAULT.l`/],
  ["a.service", "[Service]\nUser=a\n", "'Service.User[]' b", /uses only the last/],
])
  scenario(`set says when the program will see something else in ${name}`, {
    files: { [name]: text },
    run: `cfgtool set ${name} ${words} --diff`,
    says,
  });
