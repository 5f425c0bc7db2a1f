// Assignments for a POSIX shell, which are safe to `eval`.

import { cite } from "../core/diagnostic";
import { type Document, isScalar, keyPlace, type Node } from "../core/document";
import { formatKeyPath, type KeyPath } from "../core/key-path";
import type { Format, WriteContext } from "./format";

// Assigning one of these changes what the shell runs, or evaluates the value, or fails.
const SPECIAL_NAMES =
  /^(?:_|(?:CD|F|MAIL)?PATH|IFS|ENV|BASH\w*|(?:LD|DYLD)_\w+|PS[0-4]|PROMPT_COMMAND|S?RANDOM|OPTIND|HISTCMD|HISTFILE|SECONDS|LINENO|MAILCHECK|E?UID|PPID|SHELLOPTS|GLOBIGNORE)$/;

function writeShell({ root }: Document, context: WriteContext): Buffer {
  const taken = new Map<string, KeyPath>();
  const lines: string[] = [];

  const nameFor = (path: KeyPath, node: Node): string => {
    const plain = path
      .join("_")
      .replace(/\W/gu, "_")
      .replace(/^(?=\d|$)/, "_");
    let name = SPECIAL_NAMES.test(plain) ? `_${plain}` : plain;
    while (taken.has(name)) name += "_";
    const other = taken.get(plain);
    if (other)
      context.loss(
        keyPlace(node),
        `${cite(formatKeyPath(path))} and ${cite(formatKeyPath(other))} would both be the variable ${cite(plain)}`,
        `with --lossy this one is ${cite(name)}`,
      );
    else if (name !== plain)
      context.loss(
        keyPlace(node),
        `the variable ${cite(plain)} means something to the shell itself`,
        `with --lossy it is ${cite(name)}; convert --prefix puts a word before every name`,
      );
    taken.set(name, path);
    return name;
  };

  const textOf = (node: Node): string => {
    if (!isScalar(node)) return "";
    if (node.kind === "null") context.loss(node, "the shell has no null", "with --lossy it is empty");
    if (node.kind === "bytes" || node.text.includes("\0"))
      context.loss(node, "a shell variable can't hold these bytes", "with --lossy they are left out");
    if (node.kind === "null") return "";
    if (node.kind === "string" || node.kind === "bytes")
      return node.text.replace(node.kind === "bytes" ? /[^ -~]/g : /\0/g, "");
    return node.bare ?? node.text.replaceAll("_", "");
  };

  const visit = (node: Node, path: KeyPath): void => {
    if (node.kind === "table") for (const [name, child] of node.entries) visit(child, [...path, name]);
    else if (node.kind === "array" && node.items.length > 0)
      for (const [index, item] of node.items.entries()) visit(item, [...path, index]);
    else lines.push(`${nameFor(path, node)}='${textOf(node).replaceAll("'", "'\\''")}'\n`);
  };

  visit(root, []);
  return Buffer.from(lines.join(""));
}

export const shell: Format = {
  name: "shell",
  family: "shell",
  title: "shell assignments",
  summary: "output only: variables that are safe to eval",
  fileNames: [],
  extension: ".sh",
  write: writeShell,
};
