// Gives the language server the process and the disk. The build makes a bundle of its own from this file.

import { serve } from "../lsp/server";
import { DISK } from "../system/read";

export function startLanguageServer(): void {
  // The protocol asks for exit code 1 unless `shutdown` came first.
  process.exitCode = 1;
  serve(process.stdin, process.stdout, DISK, () => {
    process.exitCode = 0;
  });
}
