// Several edits in a row, with the result of running them one by one. Each read-back takes as long as the file is,
// so steps that can't disturb each other are planned on one parse, and read back together.

import { groupBy } from "../../core/collections";
import { EditsOverlap } from "../../core/edit";
import { JobFailed, Refusal, unlessFailed } from "../../core/failure";
import type { KeyPath } from "../../core/key-path";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import type { Attempt, Operation } from "./apply";
import { applyOperations } from "./apply";
import { Editor } from "./editor";

export interface EditOperation extends Operation {
  /** Something to tell the user once it is done. */
  note?: string;
  /** Present if it can share a read-back with others. */
  claim?: Claim;
  /** Further operations of the same step, in other places. */
  companions?: Operation[];
  /** What is left to do, once this is applied. */
  rest?: Step[];
}

/** All that an operation changes, and all that it depends on. */
export interface Claim {
  path: KeyPath;
  /** A key that it does not change, but bears on. */
  neighbour?: KeyPath;
  /** Removals take blank lines, commas and comments along, and so mix only with their own kind. */
  removes?: "lines" | "into comments";
  /** It starts a section. Further steps that would be written as part of it wait for the next read-back. */
  section?: string;
  group?: EditGroup;
}

/** Operations that would edit the same place are made into one. */
export interface EditGroup<Part = unknown> {
  /** The same for all of them. */
  owner: unknown;
  part: Part;
  /** Each adds an item, so they may all claim one path. */
  appends?: boolean;
  attempts(parts: Part[]): Iterable<Attempt>;
}

export type Step = (editor: Editor) => EditOperation;

export const NO_CHANGE: EditOperation = {
  attempts: [{ edits: [] }],
  failure: () => new JobFailed("the file can't be read back"),
};

export function applySteps(parsed: Parsed, steps: Step[], keys?: FileKeys): { result: Parsed; notes: string[] } {
  let editor = new Editor(parsed, keys);
  const notes: string[] = [];
  for (let left = steps, limit = steps.length; left.length > 0; ) {
    const batch = new Batch();
    const later = batch.fill(editor, left, limit);
    let result: Parsed | undefined;
    try {
      result = applyOperations(editor.parsed, batch.operations());
    } catch (problem) {
      if (batch.taken.length === 1 || !(problem instanceof Refusal || problem instanceof EditsOverlap)) throw problem;
    }
    // Only its first step may bring new syntax into a file, since the steps after it would follow that.
    if (!result || (batch.taken.length > 1 && (result.forms?.()?.size ?? 0) > (editor.parsed.forms?.()?.size ?? 0))) {
      limit = batch.taken.length >> 1;
      continue;
    }
    for (const { note } of batch.taken) if (note) notes.push(note);
    if (result !== editor.parsed) editor = new Editor(result, keys);
    [left, limit] = [later, limit * 2];
  }
  return { result: editor.parsed, notes };
}

const isSection = ({ claim }: EditOperation): boolean => claim?.section !== undefined;

class Batch {
  readonly taken: EditOperation[] = [];
  private readonly claims = new Map<string, Claim>();
  private readonly ancestors = new Set<string>();

  /** Takes up to `limit` of the steps, and returns those that are left. */
  fill(editor: Editor, steps: Step[], limit: number): Step[] {
    const waiting: Step[] = [];
    for (const [at, step] of steps.entries()) {
      const operation = at === 0 ? step(editor) : this.taken.length < limit ? tryAlongside(step, editor) : undefined;
      const verdict = at === 0 ? "fits" : this.judge(operation?.claim);
      if (!operation || verdict === "conflicts") return [...waiting, ...steps.slice(at)];
      if (verdict === "waits") waiting.push(step);
      else this.take(operation);
      if (!operation.claim) return [...(operation.rest ?? []), ...steps.slice(1)];
    }
    return waiting;
  }

  operations(): Operation[] {
    // A file's last key and its new sections may go to one offset, and then the key has to come first.
    const sectionsLast = this.taken.toSorted((a, b) => Number(isSection(a)) - Number(isSection(b)));
    const groups = groupBy(sectionsLast, (operation) => operation.claim?.group?.owner ?? operation);
    return [...groups.values()].flatMap(([first, ...others]) => {
      if (others.length === 0) return [first, ...(first.companions ?? [])];
      const members = [first, ...others].map(({ claim }) => claim?.group as EditGroup);
      return { attempts: members[0].attempts(members.map(({ part }) => part)), failure: first.failure };
    });
  }

  private judge(claim: Claim | undefined): "fits" | "waits" | "conflicts" {
    if (!claim || claim.removes !== this.taken[0].claim?.removes) return "conflicts";
    const names = prefixesOf(claim.path);
    const other = names.map((name) => this.claims.get(name)).find(Boolean);
    if (!other) return this.ancestors.has(names[names.length - 1]) ? "conflicts" : "fits";
    if (other.section !== undefined && other.section === claim.section) return "waits";
    return claim.group?.appends && claim.group.owner === other.group?.owner ? "fits" : "conflicts";
  }

  private take(operation: EditOperation): void {
    this.taken.push(operation);
    const { claim } = operation;
    for (const path of claim ? [claim.path, claim.neighbour] : []) {
      const names = path ? prefixesOf(path) : [];
      if (path) this.claims.set(names.pop() as string, claim as Claim);
      for (const name of names) this.ancestors.add(name);
    }
  }
}

/** One spelling for each start of `path`, whichever way a dialect nests or folds its names. */
function prefixesOf(path: KeyPath): string[] {
  const names = path
    .join(".")
    .toLowerCase()
    .replace(/[-_\s]/g, "")
    .split(".");
  return names.map((_, at) => names.slice(0, at + 1).join("."));
}

/** A step that fails on the old text may need what the waiting ones do. */
function tryAlongside(step: Step, editor: Editor): EditOperation | undefined {
  return unlessFailed(() => step(editor));
}
