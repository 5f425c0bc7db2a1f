// Runs the built command in a scratch folder.

import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/cfgtool.js");

const { FORCE_COLOR, NO_COLOR, NODE_EXTRA_CA_CERTS, ...ENVIRONMENT } = process.env;

/** A folder that holds `files`, and goes when the test ends. */
export function workspace(t, files = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "cfgtool-")));
  const folder = join(scratch, "work");
  t.teardown(() => rmSync(scratch, { recursive: true, force: true }));
  mkdirSync(folder);
  writeFileSync(join(scratch, "cfgtool"), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`);
  chmodSync(join(scratch, "cfgtool"), 0o755);
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const spawn = (program, args, { input = "", env = {}, cwd = folder } = {}) => {
    const PATH = scratch + delimiter + ENVIRONMENT.PATH;
    const done = spawnSync(program, args, {
      cwd,
      input,
      encoding: "utf8",
      env: { ...ENVIRONMENT, PATH, ...env },
      maxBuffer: 1 << 28,
    });
    if (done.error && done.error.code !== "EPIPE") throw done.error;
    return { code: done.status, out: done.stdout, err: done.stderr };
  };
  return {
    folder,
    write,
    read: (name, encoding = "utf8") => readFileSync(join(folder, name), encoding),
    /** `args` is a list, or words with spaces between them. */
    run: (args, options) => spawn(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(" "))], options),
    shell: (script, options) => spawn("bash", ["-o", "pipefail", "-c", script], options),
    spawn,
  };
}

export const hasProgram = (name) => spawnSync(name, ["--version"]).status === 0;
