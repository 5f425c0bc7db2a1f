// Compares two files' data. The settings of `convert` describe how the second was made from the first.

import type { Document } from "../core/document";
import type { KeyDifference } from "../features/diff";
import { compareDocuments } from "../features/diff";
import { requireDocument } from "../syntax/parsed";
import type { OpenFile } from "../workspace/open-file";
import { convertFile } from "./convert";
import { isToolsFile } from "./tool-files";

/** The file's data, as `convert` would type it if that is asked for. Undefined if it has errors. */
export function readData(file: OpenFile, isTyped = file.refinesValues): Document | undefined {
  const document = file.read()?.takeDocument();
  if (document && isTyped) file.applyTypes(document, undefined);
  return file.diagnostics.errorCount === 0 ? document : undefined;
}

/** Undefined if either file has errors. */
export function diffFiles(before: OpenFile, after: OpenFile): KeyDifference[] | undefined {
  const [from, to] = [before.input.format, after.input.format];
  const { section, prefix, lossy, defaults, extras } = before.settings;
  const output = after.name.endsWith("pyproject.toml") ? undefined : after.path;
  const isReshaped =
    isToolsFile(before, output) ||
    ([section, prefix, lossy, defaults, extras, before.schemaName].some((setting) => setting !== undefined) &&
      (from.family !== to.family || (section ?? prefix) !== undefined));
  const converted = isReshaped ? convertFile(before, to, output) : undefined;
  const first = isReshaped
    ? converted && requireDocument(before.name, converted, to, "the converted data has errors")
    : readData(before);
  // A wrong type in the output is a difference, so only INI, which has none of its own, is typed on this side.
  const second = readData(after, after.refinesValues && to.family === "ini");
  return (
    first &&
    second &&
    compareDocuments({ document: first, format: isReshaped ? to : from }, { document: second, format: to })
  );
}
