// Several edits in a row, with the result of running them one by one.

import { AnswerIsNo, JobFailed } from "../../core/failure";
import type { Parsed } from "../../formats/format";
import type { FileKeys } from "../../keys";
import { applyOperations, type Operation } from "../apply";
import { Editor } from "./editor";

export interface EditOperation extends Operation {
  /** Something to tell the user once it is done. */
  note?: string;
  /** Present if it affects only the key with this name, and nothing that another such operation looks at. */
  onlyKey?: string;
  /** What is left to do, once this is applied. */
  rest?: Step;
}

export type Step = (editor: Editor) => EditOperation;

export const NO_CHANGE: EditOperation = {
  attempts: [{ edits: [] }],
  failure: () => new JobFailed("the file can't be read back"),
};

/** A refusal is left to the whole file, which can say more: that a name is misspelt, or where else it stands. */
export function applySteps(parsed: Parsed, steps: Step[], keys?: FileKeys): { result: Parsed; notes: string[] } {
  try {
    return applyInBatches(parsed, steps, keys);
  } catch (problem) {
    if (!(problem instanceof AnswerIsNo && parsed.options.focus)) throw problem;
    return applyInBatches(parsed.reparse(parsed.source.bytes, { focus: undefined }), steps, keys);
  }
}

/** Steps that can't disturb each other are planned on one parse, and read back together. */
function applyInBatches(parsed: Parsed, steps: Step[], keys?: FileKeys): { result: Parsed; notes: string[] } {
  let current = parsed;
  let known: Editor | undefined;
  const editor = (): Editor => {
    if (known?.parsed !== current) known = new Editor(current, keys);
    return known;
  };
  const waiting = new Map<string | undefined, EditOperation>();
  const notes: string[] = [];
  const flush = (): void => {
    if (waiting.size > 0) current = applyOperations(current, [...waiting.values()]);
    waiting.clear();
  };
  for (const first of steps) {
    for (let step: Step | undefined = first; step; ) {
      let operation: EditOperation | undefined = waiting.size > 0 ? tryAlongside(step, editor()) : undefined;
      if (operation?.onlyKey === undefined || waiting.has(operation.onlyKey)) {
        flush();
        operation = step(editor());
      }
      waiting.set(operation.onlyKey, operation);
      if (operation.note) notes.push(operation.note);
      if (operation.onlyKey === undefined) flush();
      step = operation.rest;
    }
  }
  flush();
  return { result: current, notes };
}

/** A step that fails on the old text may need what the waiting ones do. */
function tryAlongside(step: Step, editor: Editor): EditOperation | undefined {
  try {
    return step(editor);
  } catch (problem) {
    if (problem instanceof JobFailed) return undefined;
    throw problem;
  }
}
