// Gives the language server the process and the disk. The build makes a bundle of its own from this file.

import { statSync } from "node:fs";
import { serve } from "../lsp/server";
import type { Disk } from "../lsp/watched-host";
import { optional } from "../system/errors";
import { pathKind, pathPermissions, systemPath } from "../system/paths";
import { FileReader } from "../system/read";

const DISK: Disk = {
  // A reader remembers what it has seen, which holds only for one short run.
  readFile: (path) => new FileReader().read(path),
  pathKind,
  pathPermissions,
  stamp(path) {
    const status = optional(() => statSync(systemPath(path), { throwIfNoEntry: false }));
    if (!status) return "";
    // The times of a folder change with every file in it.
    return status.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : String(status.mode);
  },
};

export function startLanguageServer(): void {
  // The protocol asks for exit code 1 unless `shutdown` came first.
  process.exitCode = 1;
  serve(process.stdin, process.stdout, DISK, () => {
    process.exitCode = 0;
  });
}
