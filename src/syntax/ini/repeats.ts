// What becomes of a key that is assigned more than once.

import { joinTrivia } from "../../core/comments";
import { cite, relatedAt } from "../../core/diagnostic";
import { inPlaceOf, isScalar, keyPlace, type List, type Node, newList, type Trivia } from "../../core/document";
import type { IniCursor } from "./cursor";
import { repeatSpec } from "./meaning";
import { addToTotal } from "./totals";

/** A list that takes over the key and the leading comments of `first`, whose value it holds. */
export function startList(first: Node, items: Node[] = [first]): List {
  const list = inPlaceOf(first, newList(items, first.source, first.start, first.end));
  list.repeated = true;
  first.above = undefined;
  if (items[0] === first) list.trailing = undefined;
  return list;
}

/** As in `PATH=$PATH:/opt/bin`. */
function buildsOn(name: string, value: Node): boolean {
  return isScalar(value) && [...value.text.matchAll(/\$\{?(\w+)/g)].some(([, used]) => used === name);
}

/** The node that stands under the key once `next` has been assigned over `existing`. Undefined if `next` is dropped. */
export function combineRepeat(
  cursor: IniCursor,
  existing: Node,
  next: Node,
  section: string[],
  name: string,
  isAdjacent: boolean,
): Node | undefined {
  const { repeats, warnsOfRepeats, emptyResets, joinAdjacent } = cursor.meaning;
  const { keys } = cursor.syntax;
  const { owner } = cursor;
  if (joinAdjacent && (isAdjacent || repeats === "collect")) return joinAdjacent(existing, next);
  const isGathered = existing.kind === "array" && existing.repeated;
  const mixes = keys.appends === "mixes";
  const entry = repeatSpec(cursor.meaning, [...section, name]);

  const isMeant =
    entry?.repeats === true || (cursor.appends ? mixes || isGathered : mixes && isGathered && repeats === "last");
  const addsUp = repeats === "join" || repeats === "sum";
  const report = (outcome: string, help: string): void => {
    const advice = {
      related: relatedAt(keyPlace(existing), "first defined here"),
      help:
        existing.keyStart < cursor.headerEnd && section.length > 0
          ? `${help}, or pass --repeated-sections array to keep each section apart`
          : help,
    };
    const message = `${cite(name)} is repeated, ${outcome}`;
    if (repeats === "error" || addsUp) cursor.error("duplicate-key", next.keyStart, next.keyEnd, message, advice);
    else cursor.warn("duplicate-key", next.keyStart, next.keyEnd, message, advice);
  };

  if (isMeant || repeats === "collect") {
    if (!isMeant && warnsOfRepeats && !buildsOn(name, next))
      report("so its values become a list", "remove one of them, or write key[] = value for a list");
    const isReset = emptyResets && [existing, next].some((node) => isScalar(node) && node.text === "");
    if (entry?.isSingle && !isGathered && !isReset)
      report(`and ${owner} uses only its last value`, "remove one of them");
    const list = isGathered
      ? existing
      : startList(existing, cursor.appends && existing.kind === "array" ? [...existing.items] : [existing]);
    list.items.push(next);
    return list;
  }
  const total = addsUp ? addToTotal(cursor, repeats, existing, next) : undefined;
  if (!addsUp)
    report(
      repeats === "error" ? "which is not allowed here" : `and only its ${repeats} value counts`,
      "remove or rename one of them",
    );
  else if (!total) report(`and --duplicates ${repeats} takes only text and numbers`, "remove or rename one of them");
  const [kept, dropped] = repeats === "last" ? [next, existing] : [total ?? existing, next];
  const notes = existing.above as Trivia[] | undefined;
  const added = joinTrivia(dropped.trailing, next.above)?.filter((piece) => piece !== null) ?? [];
  // Grown in place, since a copy for each of many repeats would take quadratic time.
  if (notes && notes.length > 1) for (const piece of added) notes.push(piece);
  kept.above = notes && notes.length > 1 ? notes : joinTrivia(notes, added);
  if (kept !== next) return total;
  return cursor.appends ? startList(next) : next;
}
