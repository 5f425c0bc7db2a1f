import type { CommandSpec } from "../command";

export const lsp: CommandSpec = {
  name: "lsp",
  summary: "run the language server for an editor, on stdin and stdout",
  operands: [],
  flags: [
    { name: "stdio", help: "has no effect; some editors pass it" },
    { name: "clientProcessId", argument: "pid", help: "the same; the server ends with its input" },
  ],
  reads: false,
  keepsRunning: true,
  examples: ["lsp"],
  execute() {
    // The protocol's library would find --clientProcessId here, and then keep the process alive to watch it.
    process.argv.length = 2;
    (require("../language-server") as typeof import("../language-server")).startLanguageServer();
  },
};
