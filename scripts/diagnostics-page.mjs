// Makes docs/diagnostics.md from the table of codes. Run as a script, it writes the page.

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { engine } from "../test/support/engine.mjs";

const INTRODUCTION = `# Diagnostics

\`npm run docs\` makes this page from \`src/core/codes.ts\`. \`cfgtool explain CODE\` prints the same in a terminal.

A warning can be [turned off or raised](project-config.md#rules). An error can't be silenced.
`;

const describe = (code) => `\n## ${code}\n\n${engine.explainInMarkdown(code)}`;

export const PAGE = INTRODUCTION + Object.keys(engine.CODES).map(describe).join("");

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("../docs/diagnostics.md", import.meta.url), PAGE);
