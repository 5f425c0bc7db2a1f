// Whose file is it? By its name, by its content, or nobody's.

import test from "ava";
import { engine } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

function inputFor(path, text) {
  return engine.openInput(path, `/home/u/${path}`, Buffer.from(text), {}, new engine.Diagnostics(), "ini");
}

/** Each row is a path, a text, and the format that it is surely in. */
function expectFormats(t, rows) {
  for (const [path, text, wanted] of rows) {
    const { format, isGuess } = inputFor(path, text);
    t.is(isGuess ? undefined : format.name, wanted, `${path}: ${text}`);
  }
}

test("a name that only one program uses is enough", (t) => {
  const names = {
    "supervisord.conf": "supervisor",
    "platformio.ini": "platformio",
    "jail.local": "fail2ban",
    ".aws/credentials": "aws",
    "smb.conf": "samba",
    "wg0.conf": "wireguard",
    "openssl.cnf": "openssl",
    "pacman.conf": "pacman",
    "uwsgi.ini": "uwsgi",
    "grafana.ini": "go-ini",
    "gitea/app.ini": "go-ini",
    "Config/DefaultEngine.ini": "unreal",
    "home.nmconnection": "desktop",
    "weston.ini": "desktop",
    "data.mount.d/size.conf": "systemd",
  };
  expectFormats(
    t,
    Object.entries(names).map(([path, format]) => [path, "[a]\nb=1\n", format]),
  );
});

test("content that only one program's files have is enough", (t) =>
  expectFormats(t, [
    ["web.conf", "[program:web]\ncommand=run\n", "supervisor"],
    ["web.ini", "[program:web]\ncommand=run\n", "supervisor"],
    ["php-fpm.conf", "[program:php]\ncommand=php-fpm --define a=(b)\n", "supervisor"],
    ["boards.ini", "[env:uno]\nboard = uno\n", "platformio"],
    ["nginx.conf", "[Definition]\nfailregex = ^<HOST>\n", "fail2ban"],
    ["shares.conf", "[files]\npath = /srv\nguest ok = yes\n", "samba"],
    ["office.conf", "[Interface]\nPrivateKey = a2V5=\n", "wireguard"],
    ["server.cnf", "[ req ]\ndistinguished_name = dn\n", "openssl"],
    ["server.cnf", "[mysqld]\nport = 1\n", "mysql"],
    ["site.ini", "[uwsgi]\nmodule = site\n", "uwsgi"],
    ["app.ini", "RUN_USER = git\n[server]\nROOT_URL = x\n", "go-ini"],
    ["locale_de-DE.ini", "[auth]\na = b\n[form]\nc = d\n", "go-ini"],
    ["Phone.ini", "[/Script/Engine.Engine]\nA=1\n", "unreal"],
    ["Game_Gather.ini", "[GatherTextStep0]\nA=1\n", "unreal"],
    ["Input.ini", '[Engine.PlayerInput]\nBindings=(Name="W",Command="Go")\n', "unreal"],
    ["limits.ini", "memory_limit = 1G\npost_max_size = 8M\n", "php"],
    ["override.conf", "[Service]\nExecStart=\n", "systemd"],
    ["web.container", "[Container]\nImage=web\n", "systemd"],
    ["prod.ini", "[web]\none\n[web:vars]\na=1\n", "inventory"],
    ["hosts", "[web]\none.example.com\n", "inventory"],
  ]));

test("a name or a line that others use too decides nothing", (t) =>
  expectFormats(t, [
    ["hosts", "127.0.0.1 localhost\n", undefined],
    ["jail.conf", "www {\n  path = /jails/www;\n}\n", undefined],
    ["wget.conf", "tries = 3\n", undefined],
    ["rsyncd.conf", "[files]\npath = /srv\nread only = yes\n", undefined],
    ["meson.build", "project('a')\n", undefined],
    ["manual.pod", "=head1 NAME\n\n[Pod]\n", undefined],
    ["app.ini", "[server]\nHTTP_PORT = 80\n", "ini"],
    ["config/default.ini", "[main]\na = 1\n", "ini"],
    ["log.ini", "[App.Log]\nLevel=(none)\n", "ini"],
    ["paste.ini", "[uwsgi]\na = 1\n[app:main]\nuse = egg:a\n", "ini"],
    ["worker.ini", "memory_limit = 1G\nthreads = 2\nqueue = a\n", "ini"],
  ]));

test("files that only borrow a config file's name are told apart", (t) => {
  const kinds = [
    ["boot.ini", "ODROIDC-UBOOT-CONFIG\n\nsetenv a b\n", /U-Boot/],
    ["ssh.service", "type _ssh._tcp\nport 22\n", /no header or setting/],
    ["mke2fs.conf", "[fs_types]\n\text4 = {\n\t\tfeatures = extent\n\t}\n", /Kerberos/],
  ];
  for (const [path, text, kind] of kinds) t.regex(inputFor(path, text).foreignKind, kind);
  t.is(inputFor("a.service", "ExecStart=/bin/a\n").foreignKind, undefined);
});

test("line endings and a byte-order mark change no answer", (t) => {
  for (const { name, text } of SAMPLES) {
    const forms = [text, text.replaceAll("\n", "\r\n"), `\ufeff${text}`];
    t.is(new Set(forms.map((form) => inputFor(name, form).format.name)).size, 1, name);
  }
});
