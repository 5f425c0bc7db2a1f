import { spellTrailing } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { type Document, isScalar, type Node } from "../../core/document";
import { basicString, literalString } from "../../core/quoting";
import { fitsInteger } from "../../core/scalars";
import { escapeBytes, replaceUnheld } from "../fitting";
import type { Speller, WriteContext } from "../format";
import { type SectionSyntax, writeSections } from "../sections";
import { multilineString, spellFlat, spellKey, spellValue } from "./spelling";

const spellHeader = (path: string[], isArrayItem: boolean): string =>
  isArrayItem ? `[[${spellKey(path)}]]` : `[${spellKey(path)}]`;

const TOML_SYNTAX: SectionSyntax = {
  commentMark: "#",
  keyIndent: "",
  keepsDirectives: false,
  header: ({ path, table, isArrayItem }) => `${spellHeader(path, isArrayItem)}${spellTrailing("#", table)}\n`,
  assignment({ key, node }) {
    const start = `${spellKey(key)} = `;
    return `${start}${spellValue(node, start.length)}${spellTrailing("#", node)}\n`;
  },
};

export function writeToml(document: Document, context: WriteContext): Buffer {
  fitTomlValues(document.root, "TOML", context);
  return writeSections(document, TOML_SYNTAX, context.isContinuation);
}

/** Deals with the values that have no TOML spelling: null, raw bytes and huge integers. */
export function fitTomlValues(
  root: Node,
  target: string,
  context: WriteContext,
  holds = { bytes: false, hugeIntegers: false },
): void {
  replaceUnheld(root, (node) => {
    if (node.kind === "null") {
      context.loss(node, `${target} has no null`, "with --lossy it is left out");
      return undefined;
    }
    if (node.kind === "bytes" && !holds.bytes) return escapeBytes(node, target, context);
    if (node.kind === "integer" && !holds.hugeIntegers && !fitsInteger(node.text)) {
      context.loss(node, `${cite(node.text)} does not fit in a 64-bit integer`, "with --lossy it is written as text");
      node.kind = "string";
    }
    return node;
  });
}

export const TOML_SPELLER: Speller = {
  value(node, _name, like) {
    if (!isScalar(node) || node.kind !== "string" || like === undefined) return spellFlat(node);
    if (/^("""|''')/.test(like) && node.text.includes("\n")) return multilineString(node.text);
    if (like[0] === "'") return literalString(node.text) ?? basicString(node.text);
    return like[0] === '"' ? basicString(node.text) : spellFlat(node);
  },
  assignment: (key, node, delimiter) => spellKey(key) + delimiter + spellFlat(node),
  header: spellHeader,
  key: spellKey,
  commentMark: "#",
  takesTrailingComments: true,
  delimiter: " = ",
  keyIndent: "",
};
