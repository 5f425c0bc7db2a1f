import { Refusal } from "../../core/failure";
import { type KeyPath, resolve, SELECTED, type TypedPath, withWholeNames } from "../../core/key-path";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import type { KeyEdit, SetOptions, UnsetOptions } from "../../syntax/options";
import type { Editor } from "./editor";
import { Selection } from "./select";
import { setKey } from "./set";
import { applySteps, type EditOperation, NO_CHANGE, type Step } from "./steps";
import { canUnset, unsetChosen, unsetKey } from "./unset";

/** The edits, one after the other. A refusal is left to the whole file, which can say more: that a name is misspelt, or where else it stands. */
export function applyKeyEdits(parsed: Parsed, edits: KeyEdit[], keys?: FileKeys): { result: Parsed; notes: string[] } {
  const steps = edits.map((edit): Step => {
    const path = withWholeNames(pathOf(edit), parsed.format.naming);
    const selects = path.includes(SELECTED);
    if ("set" in edit) return (editor) => (selects ? setEach : setKey)(editor, path, edit.value, edit);
    return (editor) => (selects ? unsetEach : unsetKey)(editor, path, edit);
  });
  try {
    return applySteps(parsed, steps, keys);
  } catch (problem) {
    if (!(problem instanceof Refusal && parsed.options.focus)) throw problem;
    return applySteps(parsed.reparse(parsed.source.bytes, { focus: undefined }), steps, keys);
  }
}

export function pathOf(edit: KeyEdit): TypedPath {
  return "set" in edit ? edit.set : edit.unset;
}

/** Edits in different items can't depend on each other, so each claims its item, and they share a read-back. */
function setEach(editor: Editor, typed: TypedPath, value: string, options: SetOptions): EditOperation {
  const selection = new Selection(editor, typed);
  if (selection.choices.length === 0) throw selection.absence();
  const rest = selection.choices.map(
    ({ path, item }): Step =>
      (next) => {
        const operation = setKey(next, path, value, options);
        // The items of one text share their edit.
        const isOwnNode = resolve(next.root, item, next.format.naming).found.length === item.length;
        return isOwnNode ? { ...operation, claim: { path: item } } : operation;
      },
  );
  return { ...NO_CHANGE, rest };
}

/** The last goes first, so that no index shifts. */
function unsetEach(editor: Editor, typed: TypedPath, options: UnsetOptions): EditOperation {
  const selection = new Selection(editor, typed, false);
  const paths = selection.choices.flatMap(({ path }) => (canUnset(editor, path, options.value) ? [path] : []));
  if (paths.length === 0 && !options.ifPresent) throw selection.absence();
  const rest = paths.reverse().map(
    (path): Step =>
      (next) =>
        unsetChosen(next, asItStands(next, path), options),
  );
  // A list may hold the value more than once.
  const again: Step = (next) => unsetEach(next, typed, { ...options, ifPresent: true });
  return { ...NO_CHANGE, rest: options.value !== undefined && rest.length > 0 ? [...rest, again] : rest };
}

/** Once its repeats are gone, an INI section is no longer a list. */
function asItStands({ root, format }: Editor, path: KeyPath): KeyPath {
  const { nodes, found, missing } = resolve(root, path, format.naming);
  return missing[0] === 0 && nodes.at(-1)?.kind === "table" ? [...found, ...missing.slice(1)] : path;
}
