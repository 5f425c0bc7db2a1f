// The help that `explain` and `formats` print.

import { printable } from "../../core/characters";
import { CODES, type Code, codeInfo } from "../../core/codes";
import { FORMAT_NAMES, fileKinds, formatNamed } from "../../formats/registry";
import type { Paint } from "./report";

function describeLevel(code: Code): string {
  const { kind, failsCheck } = codeInfo(code);
  return failsCheck ? "error in check, warning elsewhere" : kind === "either" ? "error or warning" : kind;
}

/** The wrong and the right example of a code, as text that is safe to show. */
function examplesOf(code: Code): [wrong: string, right: string] {
  const { example, remedy } = codeInfo(code);
  const show = (text: string): string =>
    text
      .split("\n")
      .map((line) => printable(line).replaceAll("\xa0", "<U+00A0>"))
      .join("\n");
  return example ? [show(example[1]), show(example[2])] : (remedy as [string, string]);
}

export function explainCode(code: Code, paint: Paint): string {
  const { summary, example, kind } = codeInfo(code);
  const [wrong, right] = examplesOf(code).map((text) => text.replace(/^/gm, "    "));
  const context = example ? ` (cfgtool ${example[0]})` : "";
  const silence =
    kind === "error"
      ? ""
      : `\nTo silence it as a warning: --ignore ${code}, a comment "cfgtool: ignore ${code}",\nor ${code} = "off" under [rules] in cfgtool.toml.\n`;
  return `${paint("strong", code)} (${describeLevel(code)})\n\n${summary}\n\n${paint("error", "Wrong")}${context}:\n\n${wrong}\n\n${paint("added", "Right")}:\n\n${right}\n${silence}`;
}

export function listCodes(paint: Paint): string {
  const rows = Object.entries(CODES).map(
    ([code, { summary }]) => `${paint("strong", code.padEnd(22))} ${summary.replace(/\. .*/, ".")}\n`,
  );
  return `${rows.join("")}\nFor examples: cfgtool explain CODE\n`;
}

export function describeFormats(): { name: string; summary: string; files: string[] }[] {
  return FORMAT_NAMES.map(formatNamed).map(({ name, summary }) => {
    const files = usualNames(name);
    return { name, summary, files: files.length > 0 ? files : [name === "json" ? "*.json, when named" : "on request"] };
  });
}

export function listFormats(paint: Paint): string {
  const rows = describeFormats().map(({ name, summary, files }) => {
    const names = files.join(", ").replace(/(.{1,66})(?: |$)/g, `${" ".repeat(14)}$1\n`);
    return `${paint("strong", name.padEnd(13))} ${summary}\n${names}`;
  });
  return `${rows.join("")}\nOther files, such as *.cfg and *.conf, and stdin are told by their content.\n`;
}

function usualNames(format: string): string[] {
  const kinds = fileKinds(format);
  return (
    kinds[0]?.namesInShort ?? kinds.flatMap(({ fileNames = [], checkedNames = [] }) => [...fileNames, ...checkedNames])
  );
}

/** For the manual, and for code scanning. */
export function explainInMarkdown(code: Code): string {
  const { summary, example } = codeInfo(code);
  const [wrong, right] = examplesOf(code);
  const block = (text: string): string => `\n\n\`\`\`text\n${text}\n\`\`\``;
  const examples = example
    ? `Wrong, with \`cfgtool ${example[0]}\`:${block(wrong)}\n\nRight:${block(right)}`
    : `Wrong: ${wrong}\n\nRight: ${right}`;
  return `*${describeLevel(code)}.* ${summary}\n\n${examples}\n`;
}
