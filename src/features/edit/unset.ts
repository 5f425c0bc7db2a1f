import { chain } from "../../core/collections";
import { cite } from "../../core/diagnostic";
import type { List, Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import { inFileOrder } from "../../core/edit";
import { Refusal } from "../../core/failure";
import { formatKeyPath, type KeyPath, NEXT_ITEM, type Resolution, resolve } from "../../core/key-path";
import { membersOf } from "../../core/locate";
import type { Span } from "../../core/source";
import type { UnsetOptions } from "../../syntax/options";
import { absentItem, absentKey } from "../convert/reshape";
import type { Attempt } from "./apply";
import { hasValue } from "./argument";
import { commentOut } from "./commented";
import type { Editor } from "./editor";
import { commentedKeysOf } from "./placement";
import { removeLines, removeMembers } from "./remove";
import { linesOfKey, respell } from "./replace";
import type { Claim, EditGroup } from "./steps";
import { type EditOperation, NO_CHANGE, type Step } from "./steps";
import { holdsItem, TextItems } from "./text-items";

/** Removes `path` with its own comments. With a `value`, it removes the items that have it, and then looks again. */
export function unsetKey(editor: Editor, path: KeyPath, options: UnsetOptions = {}): EditOperation {
  const { format, source, root } = editor;
  const { value, ifPresent, comment } = options;
  const indexed = TextItems.indexed(editor, path);
  if (indexed) return unsetIndexed(editor, path, indexed, options);
  const resolution = resolve(root, path, format.naming);
  if (resolution.missing.length > 0 && ifPresent && !path.includes(NEXT_ITEM))
    return {
      ...NO_CHANGE,
      claim: { path: [...resolution.found, ...resolution.missing], removes: removalKind(comment) },
    };
  if (resolution.missing.length > 0) throw absentKey(source.name, resolution);
  const node = resolution.nodes[resolution.nodes.length - 1];
  if (value === undefined || hasValue(node, value)) {
    // The indexes after an item shift.
    const isItem = typeof resolution.found.at(-1) === "number";
    return {
      ...remove(editor, resolution, comment),
      claim: isItem ? undefined : claimRemoval(editor, resolution, comment),
    };
  }
  const items = node.kind === "array" ? node.items : [];
  // What is left may split differently: without its one line that has no comma, a block is a list with commas.
  const rest: Step[] = [(next) => unsetKey(next, path, { ...options, ifPresent: true })];
  const matches = items.flatMap((item, index) => (hasValue(item, value) ? itemAt(resolution, index) : []));
  // The last item may take its key along, so it goes on its own.
  if (matches.length === items.length && items.length > 1) matches.shift();
  if (matches.length > 0) {
    const attempts = chain(
      removalsTogether(editor, matches, comment),
      remove(editor, matches[matches.length - 1], comment).attempts,
    );
    // An index may lead to the next value once this one is gone.
    return {
      attempts,
      failure: () => refusal(editor, matches[matches.length - 1], comment),
      rest: items.length > 1 ? rest : undefined,
    };
  }
  const lists = TextItems.within(editor, resolution, value).filter((own) => own.has(value));
  if (lists.length > 0) {
    const [last, ...others] = lists.toReversed();
    const removal = (list: TextItems): EditOperation => {
      const indexes = list.value.indexesOf(value);
      return removeFromText(
        editor,
        list,
        indexes.length === list.count && list.count > 1 ? indexes.slice(1) : indexes,
        comment,
      );
    };
    const isWholeValue = last.count === 1 && last.place.nodes.at(-1) === node;
    const companions = last.count === 1 ? [] : others.filter(({ count }) => count > 1).map(removal);
    return { ...removal(last), companions, rest: isWholeValue ? undefined : rest };
  }
  if (ifPresent) return NO_CHANGE;
  throw lacksValue(editor, path, value);
}

/** Whether there is a key at `path`, and if a `value` is given, whether it has that. */
export function canUnset(editor: Editor, path: KeyPath, value: string | undefined): boolean {
  const place = resolve(editor.root, path, editor.format.naming);
  if (place.missing.length > 0) return false;
  return value === undefined || holdsItem(editor, place, value);
}

/** As `unsetKey`, for one of several paths that come last first, and so can share a read-back. */
export function unsetChosen(editor: Editor, path: KeyPath, options: UnsetOptions): EditOperation {
  const { comment } = options;
  const operation = unsetKey(editor, path, options);
  const place = resolve(editor.root, path, editor.format.naming);
  // The first item may be all that is left, and take its key along.
  if (operation.claim || place.missing.length > 0 || place.found.at(-1) === 0) return operation;
  const isWhole = options.value === undefined || hasValue(place.nodes[place.nodes.length - 1], options.value);
  const claim = isWhole ? claimRemoval(editor, place, comment) : { path: place.found, removes: removalKind(comment) };
  return { ...operation, claim };
}

function unsetIndexed(
  editor: Editor,
  path: KeyPath,
  [list, index]: [TextItems, number],
  { value, ifPresent, comment }: UnsetOptions,
): EditOperation {
  const exists = index >= 0 && index < list.count;
  if (exists && (value === undefined || list.value.indexesOf(value).includes(index)))
    return removeFromText(editor, list, [index], comment);
  if (ifPresent) return NO_CHANGE;
  throw exists
    ? lacksValue(editor, path, value as string)
    : absentItem(editor.source.name, list.place, path, list.count);
}

function removeFromText(
  editor: Editor,
  list: TextItems,
  indexes: number[],
  comment: boolean | undefined,
): EditOperation {
  if (list.count === 1) return remove(editor, list.place, comment);
  return { attempts: list.remove(indexes, comment), failure: () => refusal(editor, list.place, comment) };
}

function lacksValue({ source }: Editor, path: KeyPath, value: string): Refusal {
  return new Refusal(
    `${cite(formatKeyPath(path))} in ${source.name} does not have the value ${cite(value)}`,
    "--if-present makes that no error",
  );
}

function refusal({ source }: Editor, { found }: Resolution, comment: boolean | undefined): Refusal {
  return new Refusal(
    `${cite(formatKeyPath(found))} can't be ${comment ? "commented out" : "removed"} without changing other data, so ${source.name} is unchanged`,
    comment ? "put it on a line of its own first, or leave out --comment" : "edit the file by hand",
  );
}

function remove(editor: Editor, resolution: Resolution, comment: boolean | undefined): EditOperation {
  const { format, root } = editor;
  function* attempts(from: Resolution): Generator<Attempt> {
    for (const edits of removals(editor, [from], comment)) yield { edits, changes: [{ path: from.found }] };
    // A dialect with no empty lists or blocks loses the key with its last item.
    const list = from.nodes.at(-2);
    const isBlock = format.speller?.().blockIndent?.(from.found.slice(0, -1) as string[]) !== undefined;
    if (list?.kind === "array" ? list.items.length === 1 : isBlock && (list as Table).entries.size === 1)
      yield* attempts(resolve(root, from.found.slice(0, -1)));
  }
  return { attempts: attempts(resolution), failure: () => refusal(editor, resolution, comment) };
}

const removalKind = (comment: boolean | undefined): Claim["removes"] => (comment ? "into comments" : "lines");

function itemAt({ nodes, found }: Resolution, index: number): Resolution {
  return { nodes: [...nodes, (nodes[nodes.length - 1] as List).items[index]], found: [...found, index], missing: [] };
}

function claimRemoval(editor: Editor, place: Resolution, comment: boolean | undefined): Claim | undefined {
  const lines = linesOf(editor, place);
  // Once a key has gone, its commented-out default counts among the comments of the next, and would go with that.
  const defaults = commentedKeysOf(editor);
  let next = (lines.at(-1) ?? -1) + 1;
  const leavesComment = !comment && lines.some((index) => defaults.standsAbove(index));
  while (leavesComment && editor.outline[next]?.kind === "comment") next++;
  const heir =
    leavesComment && editor.outline[next]?.kind === "assignment" && !defaults.standsAbove(next)
      ? editor.definition(next)
      : undefined;
  if (leavesComment && lines.length > 1) return undefined;
  const group: EditGroup<Resolution> = {
    owner: lines.length > 0 ? editor : bracketsOf(place),
    part: place,
    attempts: (places) => removalsTogether(editor, places, comment),
  };
  return { path: place.found, neighbour: heir?.path, removes: removalKind(comment), group };
}

/** For several places that are all lines, or all members of one pair of brackets. */
function* removalsTogether(editor: Editor, places: Resolution[], comment: boolean | undefined): Generator<Attempt> {
  const changes = places.map(({ found }) => ({ path: found }));
  for (const edits of places.length > 1 ? removals(editor, places, comment) : []) yield { edits, changes };
}

/** The lines that make up what `place` leads to. None, for a member of brackets. */
function linesOf(editor: Editor, place: Resolution): number[] {
  const [parent, node] = place.nodes.slice(-2);
  const own = parent.kind === "array" ? (editor.lineOf(node) ?? []) : linesOfKey(editor, place);
  const lines = [...new Set([own, editor.linesWithin(node)].flat())].sort((a, b) => a - b);
  editor.refuseIfAmbiguous(lines);
  if (editor.format.whyNotData) refuseToOrphan(editor, place, lines);
  return lines;
}

function bracketsOf({ nodes }: Resolution): Table | List {
  return nodes
    .slice(0, -1)
    .findLast((outer) => outer.kind === "array" || (outer.kind === "table" && outer.style !== "dotted")) as
    | Table
    | List;
}

function* removals(editor: Editor, places: Resolution[], comment: boolean | undefined): Generator<Edit[]> {
  const [first] = places;
  const nodes = places.map((place) => place.nodes[place.nodes.length - 1]);
  const lines = places.flatMap((place) => linesOf(editor, place)).sort((a, b) => a - b);
  if (lines.length > 0)
    return yield comment
      ? commentOut(
          editor,
          lines.map((index) => editor.outline[index]),
        )
      : removeLines(editor, ownedSpans(editor, lines));
  if (comment)
    return yield commentOut(editor, inFileOrder(nodes.map(({ keyStart, end }) => ({ start: keyStart, end }))));
  const members = nodes.flatMap((node) => (node.kind === "table" && node.style === "dotted" ? membersOf(node) : node));
  yield removeMembers(editor, bracketsOf(first), members);
  const parent = first.nodes[first.nodes.length - 2];
  const gone = new Set(nodes);
  if (parent.kind === "array")
    yield* respell(
      editor,
      first,
      first.nodes.length - 2,
      parent.items.filter((item) => !gone.has(item)),
    );
}

/** Without their header, the hosts of an inventory would join the group above. */
function refuseToOrphan(editor: Editor, { found }: Resolution, lines: number[]): void {
  const { outline, source } = editor;
  const hasMembers = (index: number): boolean =>
    outline[index].kind === "header" &&
    outline.slice(index, editor.headerAfter(index)).some(({ kind }) => kind === "directive");
  if (lines.some(hasMembers))
    throw new Refusal(
      `the lines under ${cite(formatKeyPath(found))} are not keys, and would join the section above, so ${source.name} is unchanged`,
      "edit the file by hand",
    );
}

/** Each entry with its comments. Under a header that goes too, so does everything between its keys, but for directives. */
function ownedSpans(editor: Editor, indexes: number[]): Span[] {
  const spans: Span[] = [];
  let isUnderHeader = false;
  indexes.forEach((index, position) => {
    const span = editor.owned(index);
    // The default, and the comments above it, belong to the file.
    if (commentedKeysOf(editor).standsAbove(index)) span.start = editor.outline[index].start;
    const between = position > 0 ? editor.outline.slice(indexes[position - 1] + 1, index) : [];
    const isHeader = editor.definition(index).kind === "header";
    isUnderHeader &&= !between.some(({ kind }) => kind === "header");
    if (isUnderHeader && !isHeader && between.every(({ kind }) => kind === "comment" || kind === "ignored"))
      spans[spans.length - 1].end = span.end;
    else spans.push(span);
    isUnderHeader ||= isHeader;
  });
  return spans;
}
