// Outputs that are written to, and never replaced or truncated: descriptors, pipes and devices.

import { constants, lstatSync, readdirSync, readlinkSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { linkChain } from "./links";
import { withOpen } from "./open";
import { writeAll } from "./streams";
import { optional } from "./system-error";

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(\w+)(?:\/task\/\d+)?)\/fd\/(\d{1,9})$/;
const STANDARD_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const OWN_DESCRIPTORS = "/proc/self/fd";

/** Writes to the open descriptor that `path` names, if it does name one. */
export function writeToDescriptor(path: string, bytes: Buffer): boolean {
  for (const step of linkChain(path)) {
    const standard = STANDARD_PATHS.indexOf(step);
    const [, pid = "self", number = standard] = DESCRIPTOR_PATH.exec(step) ?? [];
    if (number === -1) continue;
    if (pid !== "self" && pid !== optional(() => readlinkSync("/proc/self")))
      withOpen(path, constants.O_WRONLY | constants.O_APPEND, (descriptor) => writeAll(descriptor, bytes));
    else if (belongsToNode(Number(number))) throw new JobFailed(`can't write ${path}: it is not open`);
    else writeAll(Number(number), bytes);
    return true;
  }
  return false;
}

export function writeToDevice(path: string, bytes: Buffer): void {
  withOpen(path, constants.O_WRONLY | constants.O_NOCTTY, (descriptor) => writeAll(descriptor, bytes));
}

/** Node takes free numbers for its event counters, and for pipes that it reads itself. Output would vanish there. */
function belongsToNode(descriptor: number): boolean {
  const targetOf = (number: number | string): string =>
    optional(() => readlinkSync(`${OWN_DESCRIPTORS}/${number}`)) ?? "";
  const target = descriptor < STANDARD_PATHS.length ? "" : targetOf(descriptor);
  if (!target.startsWith("pipe:")) return target.startsWith("anon_inode:");
  return readdirSync(OWN_DESCRIPTORS).some(
    (other) => targetOf(other) === target && (lstatSync(`${OWN_DESCRIPTORS}/${other}`).mode & constants.S_IWUSR) === 0,
  );
}
