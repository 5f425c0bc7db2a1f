// What planning gives for one tool.

import type { Table } from "../core/document";
import type { Step } from "../transform/edit/steps";
import type { Part } from "./ini-file";

export interface Move {
  tool: string;
  /** The sections that leave their files, and the settings that leave a section that stays. */
  leaving: Part[];
  /** With the reason for each. */
  staying: Map<Part, string>;
  /** A root table with all that pyproject.toml gains. A key that it has already only gains its comments. */
  additions?: Table;
  /** A root table with items to add to lists that pyproject.toml has. */
  appended?: Table;
  /** Changes to values that pyproject.toml has. */
  steps?: Step[];
  notes: string[];
}

/** Something has no exact form in pyproject.toml. The message completes "it stays: …". */
export class CannotMove extends Error {}

/** The result of `work`, or why there is none. */
export function tryToMove<Result>(work: () => Result): Result | CannotMove {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof CannotMove) return problem;
    throw problem;
  }
}

export function noMove(tool: string, parts: Part[] = [], reason = ""): Move {
  return { tool, leaving: [], staying: new Map(parts.map((part) => [part, reason])), notes: [] };
}
