// The one place where edits are applied to a file, and proved by reading the result back.

import { differences, type Equivalence, EXACT } from "../../core/compare";
import type { Diagnostics } from "../../core/diagnostic";
import { applyEdits, type Edit, inFileOrder } from "../../core/edit";
import type { JobFailed } from "../../core/failure";
import type { KeyPath } from "../../core/key-path";
import type { Format, Parsed } from "../../syntax/format";
import { type Change, withChanges } from "./changes";

/** One way to carry out an operation, and what it should do. With neither of the last two, the data stays as it is. */
export interface Attempt {
  edits: Edit<string | Buffer>[];
  changes?: Change[];
  /** Not even a spelling may change. */
  isLayoutOnly?: boolean;
}

export interface Operation {
  /** The best first. */
  attempts: Iterable<Attempt>;
  /** What to say if none of them reads back as meant. */
  failure(): JobFailed;
}

/**
 * Applies operations that were all planned on `parsed`, and that touch different places. The result is read back once.
 * Only if that fails do the operations at fault move on to their next attempts.
 */
export function applyOperations(parsed: Parsed, operations: Operation[]): Parsed {
  const untried = operations.map(({ attempts }) => attempts[Symbol.iterator]());
  const nextAttempt = (index: number): Attempt => {
    const next = untried[index].next();
    if (next.done) throw operations[index].failure();
    return next.value;
  };
  const chosen = operations.map((_, index) => nextAttempt(index));
  for (;;) {
    const result = readBack(parsed, chosen);
    if (!Array.isArray(result)) return result;
    for (const index of atFault(parsed, chosen, result)) chosen[index] = nextAttempt(index);
  }
}

/** Warns of each form of syntax that an edit brought into a file whose program is not known. */
export function reportNewSyntax(before: Parsed, after: Parsed, diagnostics: Diagnostics): void {
  const known = before === after ? undefined : before.forms?.();
  for (const [form, { start, end }] of (known && after.forms?.()) ?? []) {
    // A file with no keys shows every form, at no place.
    if (known?.has(form) || start === end) continue;
    const message = `this uses ${form}, which ${before.source.name} did not have, and which its program may not know`;
    diagnostics.warn(
      "new-syntax",
      { source: after.source, start, end },
      message,
      "check the result, or name the file's dialect with --from",
    );
  }
}

/** Which data a file of this format can't tell apart. */
export function equivalenceOf({ equivalence = EXACT, family }: Format): Equivalence {
  return { ...equivalence, singleIsItem: family === "ini" };
}

/** The result of `attempts` if it is what they meant. Otherwise the paths, if any, at which the data is wrong. */
function readBack(parsed: Parsed, attempts: Attempt[]): Parsed | KeyPath[] {
  const { source, format } = parsed;
  const edits = attempts.flatMap((attempt) => attempt.edits);
  const bytes = applyEdits(source.bytes, edits);
  const changes = attempts.flatMap((attempt) => attempt.changes ?? []);
  if (changes.length === 0 && bytes.equals(source.bytes)) return parsed;
  if (bytes.includes(0)) return [];
  const result = parsed.reparse(bytes);
  if (attempts.every(({ isLayoutOnly }) => isLayoutOnly))
    return result.isValid && parsed.differsOnlyInLayout?.(result) ? result : [];
  const expected = withChanges(parsed.outlined.root, changes);
  const isProved = result.isValid && result.holdsData?.(expected);
  const wrong = isProved
    ? []
    : differences(expected, result.document.root, equivalenceOf(format)).map(({ path }) => path);
  const isSound = result.isValid && result.misreadCount <= parsed.misreadCount;
  return isSound && wrong.length === 0 && keepsComments(parsed, edits, result) ? result : wrong;
}

/** The indexes of the attempts that spoiled a result: those whose own data is wrong, or else those that fail alone. */
function atFault(parsed: Parsed, attempts: Attempt[], wrong: KeyPath[]): number[] {
  if (attempts.length === 1) return [0];
  const wrongPaths = new Set(wrong.map((path) => path.join("\0")));
  const all = attempts.map((_, index) => index);
  const blamed = all.filter((index) => attempts[index].changes?.some(({ path }) => wrongPaths.has(path.join("\0"))));
  if (blamed.length > 0) return blamed;
  const search = (indexes: number[]): number[] => {
    const halves = [indexes.slice(0, indexes.length >> 1), indexes.slice(indexes.length >> 1)];
    const failing = halves.filter((half) =>
      Array.isArray(
        readBack(
          parsed,
          half.map((index) => attempts[index]),
        ),
      ),
    );
    // If each half works alone, they disturb each other, and the later one gives way.
    return failing.length === 0 ? halves[1] : failing.flatMap((half) => (half.length > 1 ? search(half) : half));
  };
  return search(all);
}

/** Whether each comment outside the edited ranges is still a comment. */
function keepsComments({ source, comments }: Parsed, edits: Edit<unknown>[], result: Parsed): boolean {
  const remaining = new Map<string, number>();
  for (const { start, end } of result.comments) {
    const text = result.source.text(start, end);
    remaining.set(text, (remaining.get(text) ?? 0) + 1);
  }
  const sorted = inFileOrder(edits);
  let next = 0;
  return comments.every(({ start, end }) => {
    while (next < sorted.length && sorted[next].end <= start) next++;
    if (next < sorted.length && sorted[next].start <= start) return true;
    const text = source.text(start, end);
    const count = remaining.get(text) ?? 0;
    remaining.set(text, count - 1);
    return count > 0;
  });
}
