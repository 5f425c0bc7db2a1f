// Files from which a tool such as Jinja, ERB or Helm makes a config file, and that have its name already.

import { lineEnd, lineStart } from "../core/bytes";
import type { Code } from "../core/codes";
import { Diagnostics } from "../core/diagnostic";
import { type Input, parseInput } from "./input";

const OPENERS = ["{{", "{%", "<%"];
const STATEMENT = /\{%.*%\}|<%.*%>|\{\{-?\s*(?:if|else|end|range|with|include|define)\b.*\}\}/;
const PLACEHOLDER = /\{\{-?\s*[\w.$][^=]*\}\}/;
/** What a line that is no setting gets from a dialect whose program puts up with one. */
const STRAY_LINE_CODES: Code[] = ["ignored-text", "spaced-flag"];
const TEMPLATE_FOLDER = /template|cookiecutter|\{\{/i;

/** Whether the first fault is on a line with a tag. Outside a folder of templates, a placeholder may be one left unfilled. */
export function isTemplate(input: Input, path: string): boolean {
  const { source } = input;
  if (!OPENERS.some((opener) => source.bytes.includes(opener))) return false;
  const diagnostics = new Diagnostics();
  parseInput(input, diagnostics, { keeps: "findings" });
  const fault = diagnostics
    .list()
    .find(({ severity, code }) => severity === "error" || STRAY_LINE_CODES.includes(code));
  if (!fault) return false;
  const start = lineStart(source.padded, fault.start);
  const line = source.text(start, Math.min(lineEnd(source.padded, start), start + 500));
  return STATEMENT.test(line) || (TEMPLATE_FOLDER.test(path) && PLACEHOLDER.test(line));
}
