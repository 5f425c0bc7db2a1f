import { Refusal } from "../../core/failure";
import type { TypedPath } from "../../core/key-path";
import { withWholeNames } from "../../core/key-path";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import type { KeyEdit } from "../../syntax/options";
import { setKey } from "./set";
import type { Step } from "./steps";
import { applySteps } from "./steps";
import { unsetKey } from "./unset";

/** The edits, one after the other. A refusal is left to the whole file, which can say more: that a name is misspelt, or where else it stands. */
export function applyKeyEdits(parsed: Parsed, edits: KeyEdit[], keys?: FileKeys): { result: Parsed; notes: string[] } {
  const whole = (path: TypedPath): TypedPath => withWholeNames(path, parsed.format.naming);
  const steps = edits.map(
    (edit): Step =>
      (editor) =>
        "set" in edit ? setKey(editor, whole(edit.set), edit.value, edit) : unsetKey(editor, whole(edit.unset), edit),
  );
  try {
    return applySteps(parsed, steps, keys);
  } catch (problem) {
    if (!(problem instanceof Refusal && parsed.options.focus)) throw problem;
    return applySteps(parsed.reparse(parsed.source.bytes, { focus: undefined }), steps, keys);
  }
}
