// Reduces the validator's errors to their likely causes.

import type { Violation } from "./evaluation";
import type { JsonObject } from "./plain";

/** An error, with the errors of sibling branches that would have been satisfied instead. */
export interface Cause extends Violation {
  alternatives?: Violation[];
}

const KIND_KEYWORDS = ["type", "enum", "const"];

/** Of a failed `anyOf` or `oneOf`, this keeps the best branch only. `known` has those that several branches share. */
export function likelyCauses(errors: Violation[], known = new Map<Violation, Cause[]>()): Cause[] {
  return errors.flatMap((error) => {
    const { branches, pointer, propertyName } = error;
    if (!branches?.length) return error;
    const best =
      known.get(error) ??
      bestBranch(
        branches.map((branch) => likelyCauses(branch, known)),
        pointer,
      );
    known.set(error, best);
    return propertyName === undefined ? best : best.map((cause) => ({ ...cause, propertyName }));
  });
}

/** `base` is the path of the value that the branches are about. */
function bestBranch(branches: Cause[][], base: string): Cause[] {
  const reduced = branches.filter((causes) => causes.length > 0);
  const wrongType = (causes: Cause[]): boolean =>
    causes.some(
      ({ keyword, pointer }) => pointer.length === base.length && (keyword === "type" || keyword === "false"),
    );
  const rightType = reduced.filter((causes) => !wrongType(causes));
  const candidates =
    rightType.length > 0
      ? rightType
      : reduced
          .map((causes) => causes.filter(({ keyword }) => keyword === "type"))
          .filter((causes) => causes.length > 0);
  if (candidates.length === 0) return reduced[0] ?? [];
  const distances = candidates.map((causes) => distance(causes, base));
  const least = Math.min(...distances);
  const [best, ...equals] = candidates.filter((_, index) => distances[index] === least);
  return equals.length === 0 ? best : withAlternatives(best, equals.flat());
}

/** Branches that fail in the same way at the same place become one message: "must be a string or a table". */
function withAlternatives(best: Cause[], others: Cause[]): Cause[] {
  const isOneChoice = ({ keyword }: Cause): boolean =>
    KIND_KEYWORDS.includes(keyword) || (keyword === "required" && best.length === 1);
  const kindAndPlace = ({ keyword, pointer, propertyName }: Cause): string =>
    JSON.stringify([keyword === "const" ? "enum" : keyword, pointer, propertyName]);
  const peersAt = new Map<string, Cause[]>();
  for (const other of others.filter(isOneChoice)) {
    const key = kindAndPlace(other);
    const peers = peersAt.get(key);
    if (peers) peers.push(other);
    else peersAt.set(key, [other]);
  }
  return best.map((cause) => {
    const peers = isOneChoice(cause) ? peersAt.get(kindAndPlace(cause)) : undefined;
    if (!peers?.some((peer) => peer !== cause)) return cause;
    const all = [...(cause.alternatives ?? []), ...peers.flatMap((peer) => [peer, ...(peer.alternatives ?? [])])];
    // Under a recursive schema, the same ones would double at each level.
    return { ...cause, alternatives: distinct(all) };
  });
}

function distinct(errors: Violation[]): Violation[] {
  const seen = new Map<JsonObject, Set<string>>();
  return errors.filter(({ part, keyword, name }) => {
    const ways = seen.get(part) ?? new Set();
    const way = `${keyword} ${name}`;
    return !ways.has(way) && seen.set(part, ways.add(way));
  });
}

/** How far the data is from a branch. A wrong constant in a key, or a key that doesn't belong, suggests another branch. */
function distance(causes: Cause[], base: string): number {
  return causes.reduce((sum, { keyword, pointer, part }) => {
    if (pointer.length === base.length) return sum + (keyword === "not" ? 8 : 4);
    const isTag = keyword === "const" || (keyword === "enum" && (part.enum as unknown[]).length === 1);
    return sum + (isTag && !pointer.includes("/", base.length + 1) ? 20 : 1);
  }, 0);
}
