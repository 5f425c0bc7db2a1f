// Checks what a client sent, since the library passes on anything.

import { ErrorCodes, ResponseError } from "vscode-languageserver";

export type ParamField = "position" | "range";

/** Throws unless `params` name a document, and have a well-formed `field` if one is given. */
export function requireParams(params: unknown, field?: ParamField): void {
  if (typeof member(member(params, "textDocument"), "uri") !== "string") throw invalid("textDocument");
  if (field === undefined) return;
  const value = member(params, field);
  const positions = field === "range" ? [member(value, "start"), member(value, "end")] : [value];
  const numbers = positions.flatMap((position) => [member(position, "line"), member(position, "character")]);
  if (!numbers.every(Number.isInteger)) throw invalid(field);
}

export function invalid(name: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, `the request has no valid ${name}`);
}

function member(value: unknown, name: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[name];
}
