import { scenario } from "../support/scenario.mjs";

const CONF = "#work_mem = 4MB\nshared_buffers = 128MB\t# note\ndatestyle = 'iso, mdy'\nSSL on\ninclude_dir 'conf.d'\n";

scenario("a walk checks PostgreSQL's files, and does not format them", {
  files: { "postgresql.conf": CONF, "postgresql.auto.conf": "port='1'\n", "tuning.conf": "work_mem = 1MB\n" },
  run: "cfgtool check . --strict 2>&1 && cfgtool format postgresql.conf | cmp - postgresql.conf && { cfgtool format -w . || true; } >&2",
  out: "Checked 3 files: no problems.\n",
});

scenario("a value is quoted unless PostgreSQL reads it bare", {
  files: { "postgresql.conf": CONF },
  run: `cfgtool set postgresql.conf work_mem 8MB shared_buffers 1.5GB ssl off a.b "it's" log_directory /log`,
  after: {
    "postgresql.conf":
      "#work_mem = 4MB\nwork_mem = 8MB\nshared_buffers = '1.5GB'\t# note\ndatestyle = 'iso, mdy'\nSSL off\ninclude_dir 'conf.d'\na.b 'it''s'\nlog_directory '/log'\n",
  },
});

scenario("escapes are read as PostgreSQL reads them", {
  files: { "postgresql.conf": "a = 'x''y\\'z\\101\\q # b' # c\n" },
  run: "cfgtool get postgresql.conf a",
  out: "x'y'zAq # b\n",
});

scenario("what PostgreSQL rejects is an error", {
  files: { "postgresql.conf": `a = /b\nb = "x"\nc = x.y\nd =\ne = 'x\nf.g.h = 1\n[s]\n` },
  run: "cfgtool check postgresql.conf >&2",
  code: 1,
  says: /Checked 1 file: 7 errors/,
});

scenario("respacing leaves a line without `=` readable", {
  files: { "postgresql.conf": "a = 1\nssl  on\n" },
  run: "cfgtool format postgresql.conf --delimiter-spacing none",
  out: "a=1\nssl on\n",
});

scenario("--lossy joins the names of tables", {
  files: { "a.toml": "[auto_explain]\nlog_analyze = true\n" },
  run: "cfgtool convert a.toml --to postgresql --lossy",
  out: "auto_explain.log_analyze = on\n",
});
