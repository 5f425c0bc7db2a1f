import type { Diagnostics } from "../core/diagnostic";
import { type Document, type Node, topLevel } from "../core/document";
import type { Speller, Typing } from "../syntax/format";
import { addDefaults, addDescriptions, commentOut } from "./defaults";
import type { Schema } from "./schema";
import { applyTypes } from "./typing";
import type { Extras } from "./validate";
import { validate } from "./validate";

export interface SchemaOptions {
  extras?: Extras;
  defaults?: boolean;
  commentDefaults?: boolean;
  descriptions?: boolean;
}

/** Gives the values of an INI document the types that the schema asks for. */
export function typeDocument(document: Document, schema: Schema, typing: Typing | undefined): void {
  if (typing) applyTypes(document.root, schema.shape, typing);
}

/** Fills in what `options` ask for, and validates the result. `speller` is that of the output's format. */
export function applySchema(
  document: Document,
  schema: Schema,
  options: SchemaOptions,
  diagnostics: Diagnostics,
  speller?: Speller,
): void {
  const { root } = document;
  const added = options.defaults || options.commentDefaults ? addDefaults(root, schema.shape) : new Set<Node>();
  if (added.size > 0) {
    document.inSourceOrder = false;
    document.outline = undefined;
  }
  validate(topLevel(document), schema, options.extras, diagnostics);
  if (options.extras === "drop" || options.extras === "only") document.outline = undefined;
  if (options.descriptions) addDescriptions(root, schema.shape);
  if (options.commentDefaults) commentOut(document, added, speller);
}
