// Real editors, set up with the very lines that the manual gives.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { hasProgram, ROOT, workspace } from "../support/command.mjs";

const MANUAL = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
const linesFor = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(MANUAL)[1];
const hasEglot = spawnSync("emacs", ["--batch", "--eval", "(require 'eglot)"]).status === 0;

const BROKEN = 'name="é"\n"😀"   = hello\n\n\n\n[server]\nport=80\n';
const MENDED = 'name = "é"\n"😀" = "hello"\n\n[server]\nport = 80\n';

/** Keeps the editor's logs and caches in the scratch folder. */
const homeIn = (folder) => ({
  HOME: folder,
  LC_ALL: "C.UTF-8",
  ...Object.fromEntries(["CACHE", "CONFIG", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, folder])),
});

(hasProgram("nvim") ? test : test.skip)("Neovim shows a diagnostic, applies its fix and formats", (t) => {
  const { spawn, read, folder } = workspace(t, { "dé jà.toml": BROKEN, "init.lua": linesFor("lua") });
  const script = `lua dofile(${JSON.stringify(join(ROOT, "test/lsp/neovim.lua"))})`;
  const { code, out, err } = spawn("nvim", ["--headless", "-n", "-u", "init.lua", "dé jà.toml", "-c", script], {
    env: homeIn(folder),
  });
  t.is(code, 0, err);
  const seen = JSON.parse(out);
  t.like(seen, { line: 1, byte: Buffer.byteLength('"😀"   = '), action: 'Change `hello` to `"hello"`' });
  t.regex(seen.message, /help: write "hello"/);
  t.is(read("dé jà.toml"), MENDED);
});

(hasEglot ? test : test.skip)("Emacs shows a diagnostic, applies its fix and formats", (t) => {
  const { spawn, read, folder } = workspace(t, { "dé jà.toml": BROKEN, "init.el": linesFor("elisp") });
  const script = join(ROOT, "test/lsp/emacs.el");
  const { code, out, err } = spawn("emacs", ["--batch", "-l", "init.el", "dé jà.toml", "-l", script], {
    env: homeIn(folder),
  });
  t.is(code, 0, err);
  const seen = JSON.parse(out);
  t.is(seen.marked, "hello");
  t.regex(seen.message, /help: write "hello"/);
  t.is(read("dé jà.toml"), MENDED);
});
