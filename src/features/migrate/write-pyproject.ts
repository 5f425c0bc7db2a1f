// Edits pyproject.toml: keys join the tables that it has, and new tables follow its end.

import { joinTrivia } from "../../core/comments";
import { Diagnostics } from "../../core/diagnostic";
import { children, isTableArray, type Node, type Table, type Trivia, walk } from "../../core/document";
import { applyEdits, type Edit } from "../../core/edit";
import { readBackFailure } from "../../core/failure";
import { basicString } from "../../core/quoting";
import type { Move } from "../../programs/python/migration/move";
import { nodeAt, put, tableNode } from "../../programs/python/migration/nodes";
import type { Parsed } from "../../syntax/format";
import { applyOperations } from "../edit/apply";
import { applyKeyEdits } from "../edit/edit";
import { Editor } from "../edit/editor";
import { insertGroup } from "../edit/placement";
import { adoptData } from "../merge/layers";
import type { Adopted } from "../merge/overlay";
import { overlay } from "../merge/overlay";
import type { MergeRules } from "../merge/plan";

/** `[project]`, `[build-system]` or the table of one tool, with all that is inside it. */
type Unit = [path: string[], table: Node];

export function writePyproject(original: Parsed, moves: Move[]): Parsed {
  let parsed = applyKeyEdits(
    original,
    moves.flatMap(({ edits }) => edits ?? []),
  ).result;
  const layOver = (root: Table, rules: MergeRules): void => {
    if (root.entries.size > 0 || root.footer) parsed = overlay(parsed, asText(parsed, root), rules);
  };
  const units = moves.flatMap(({ additions }) => (additions ? unitsOf(additions) : []));
  units.sort(([a], [b]) => (a.join(".") < b.join(".") ? -1 : 1));
  const { root } = original.outlined;
  const tools = root.entries.get("tool");
  // No header can add to a table in braces.
  const isNew = ([path]: Unit): boolean =>
    !nodeAt(root, path) && !(path[0] === "tool" && tools?.kind === "table" && tools.style === "inline");
  layOver(
    rootOf(
      root,
      units.filter((unit) => !isNew(unit)),
    ),
    { layerWins: false },
  );
  for (const { appended } of moves) if (appended) layOver(appended, { layerWins: false, lists: "append" });
  if (units.some(isNew)) parsed = append(parsed, units.filter(isNew));
  layOver(
    { ...rootOf(root, []), footer: joinTrivia(...moves.map(({ additions }) => additions?.footer)) },
    { layerWins: false },
  );
  return parsed;
}

function unitsOf({ entries }: Table): Unit[] {
  return [...entries].flatMap(([name, node]): Unit[] =>
    name === "tool" ? [...(node as Table).entries].map(([tool, table]) => [[name, tool], table]) : [[[name], node]],
  );
}

function rootOf(like: Table, units: Unit[]): Table {
  const root = tableNode("header", like);
  for (const [path, table] of units) put(root, path, table);
  return root;
}

function append(parsed: Parsed, units: Unit[]): Parsed {
  const text = asText(parsed, rootOf(parsed.outlined.root, units)).parsed.source.bytes.toString().trimEnd();
  const edits = insertGroup(new Editor(parsed), parsed.source.bytes.length, text);
  const changes = units.map(([path, value]) => ({ path, value }));
  return applyOperations(parsed, [
    { attempts: [{ edits, changes }], failure: () => readBackFailure("in the new tables") },
  ]);
}

function asText(base: Parsed, root: Table): Adopted {
  tidyBlankLines(root);
  const adopted = adoptData(
    base,
    { source: base.source, root, directives: [], inSourceOrder: false },
    false,
    new Diagnostics(),
  );
  if (!adopted) throw readBackFailure("a value has no form in TOML");
  return { ...adopted, parsed: escapeFinalBackslashes(adopted.parsed) };
}

/** The `toml` package, with which isort 5.6 reads the whole file, fails on `'a\'` in a list. */
function escapeFinalBackslashes(parsed: Parsed): Parsed {
  const edits: Edit[] = [];
  walk(parsed.outlined.root, (node) => {
    if (node.kind === "string" && node.text.endsWith("\\"))
      edits.push({ start: node.start, end: node.end, text: basicString(node.text) });
  });
  return edits.length === 0 ? parsed : parsed.reparse(applyEdits(parsed.source.bytes, edits));
}

/** One blank line goes above each header, and none below it, wherever the two came from. */
export function tidyBlankLines(table: Table): void {
  const fromFirstComment = (trivia: readonly Trivia[] = []): Trivia[] =>
    trivia.filter((_, at) => trivia.slice(0, at + 1).some((piece) => piece !== null));
  let isFirstKey = true;
  for (const node of children(table)) {
    const sections = isTableArray(node)
      ? (node.items as Table[])
      : node.kind === "table" && node.style !== "inline"
        ? [node]
        : [];
    for (const section of sections) {
      section.above = [null, ...fromFirstComment(section.above)];
      tidyBlankLines(section);
    }
    if (sections.length > 0) continue;
    if (isFirstKey) node.above = joinTrivia(fromFirstComment(node.above));
    isFirstKey = false;
  }
}
