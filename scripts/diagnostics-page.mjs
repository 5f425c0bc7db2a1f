// Makes docs/diagnostics.md from the table of codes. Run as a script, it writes the page.

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { engine } from "../test/support/engine.mjs";

const INTRODUCTION = `# Diagnostics

\`npm run docs\` makes this page from \`src/core/codes.ts\`. \`cfgtool explain CODE\` prints the same in a terminal.

A warning can be [turned off or raised](project-config.md#rules). An error can't be silenced.
`;

function describe([code, { summary, example }]) {
  const [wrong, right] = engine.examplesOf(code);
  const block = (text) => `\n\n\`\`\`text\n${text}\n\`\`\``;
  const examples = example
    ? `Wrong, with \`cfgtool ${example[0]}\`:${block(wrong)}\n\nRight:${block(right)}`
    : `Wrong: ${wrong}\n\nRight: ${right}`;
  return `\n## ${code}\n\n*${engine.describeLevel(code)}.* ${summary}\n\n${examples}\n`;
}

export const PAGE = INTRODUCTION + Object.entries(engine.CODES).map(describe).join("");

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("../docs/diagnostics.md", import.meta.url), PAGE);
