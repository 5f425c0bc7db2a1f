// Files from which a tool such as Jinja, ERB or Helm makes a config file, and that have its name already.

import { lineEnd, lineStart } from "../core/bytes";
import { Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import { type Input, parseInput } from "./input";

const OPENERS = ["{{", "{%", "<%"];
const STATEMENT = /\{%.*%\}|<%.*%>|\{\{-?\s*(?:if|else|end|range|with|include|define)\b.*\}\}/;
const PLACEHOLDER = /\{\{-?\s*[\w.$][^=]*\}\}/;
const TEMPLATE_FOLDER = /template|cookiecutter|\{\{/i;

/** Whether the first error is on a line with a tag. Outside a folder of templates, a placeholder may be one left unfilled. */
export function isTemplate(input: Input, path: string): boolean {
  const { source } = input;
  if (!OPENERS.some((opener) => source.bytes.includes(opener))) return false;
  const diagnostics = new Diagnostics(undefined, NO_WARNINGS);
  parseInput(input, diagnostics, { keeps: "findings" });
  const [error] = diagnostics.list();
  if (!error) return false;
  const start = lineStart(source.padded, error.start);
  const line = source.text(start, Math.min(lineEnd(source.padded, start), start + 500));
  return STATEMENT.test(line) || (TEMPLATE_FOLDER.test(path) && PLACEHOLDER.test(line));
}
