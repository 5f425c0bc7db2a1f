// For tests of writes: a workspace whose command can meet a fault or run as another user, and what this machine allows.

import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { BIN, ROOT, workspace } from "./command.mjs";

export const NOBODY = 65534;
export const isRoot = process.getuid?.() === 0;
export const FAULTS = join(ROOT, "test/support/faults.cjs");

export const testIf = (isPossible) => (isPossible ? test : test.skip);
export const canSwitchUser =
  isRoot && spawnSync(process.execPath, [BIN, "--version"], { uid: NOBODY, gid: NOBODY }).status === 0;
export const canMount = spawnSync("unshare", ["-Urm", "mount", "-t", "tmpfs", "none", ROOT]).status === 0;

export function writingSpace(t, files) {
  const space = workspace(t, files);
  chmodSync(join(space.folder, ".."), 0o755);
  const path = (name) => join(space.folder, name);
  return {
    ...space,
    path,
    /** `fault` is "kill" or "full". */
    run(args, { fault, step, user } = {}) {
      const env = { FAULT: fault, FAULT_STEP: step, FAULT_USER: user };
      return space.spawn(process.execPath, ["--require", FAULTS, BIN, ...args.split(" ")], { env });
    },
    /** Runs a script whose mounts nobody else sees. */
    withMounts: (script) => space.spawn("unshare", ["-Urm", "bash", "-c", script]),
    /** Everything in the folder, and the spare folder of the file `name` if that is there. */
    listing(name) {
      const spare = existsSync(path(name)) && `/var/tmp/.cfgtool-inode-${statSync(path(name)).ino}.writing`;
      return [...readdirSync(space.folder, { recursive: true }).sort(), ...(spare && existsSync(spare) ? [spare] : [])];
    },
  };
}
