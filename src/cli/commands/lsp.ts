import type { CommandSpec } from "../command";

export const lsp: CommandSpec = {
  name: "lsp",
  summary: "run the language server for an editor, on stdin and stdout",
  operands: [],
  flags: [{ name: "stdio", help: "has no effect; some editors pass it" }],
  reads: false,
  keepsRunning: true,
  examples: ["lsp"],
  execute: () => (require("../language-server") as typeof import("../language-server")).startLanguageServer(),
};
