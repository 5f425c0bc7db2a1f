// Values that come from the command line or the environment.

import { BrokenInput, cite } from "../../core/diagnostic";
import { isScalar, type Node, newScalar, type Scalar } from "../../core/document";
import { JobFailed } from "../../core/failure";
import type { KeyPath } from "../../core/key-path";
import { plainText } from "../../core/scalars";
import { Source } from "../../core/source";
import { defaultTyping } from "../../formats/registry";
import type { FileKeys } from "../../keys/file-keys";
import { kindAt } from "../../keys/typing";
import type { Typing } from "../../syntax/format";
import type { ArgumentType } from "../../syntax/options";
import { EmbeddedToml } from "../../syntax/toml/embedded";

/** An existing string stays a string. Anything else is typed by the safe rule. `bare` keeps the text as it was given. */
export function inferArgument(
  value: Scalar,
  name: string,
  existing: Node | undefined,
  typing: Typing = defaultTyping(),
): Scalar {
  value.bare = value.text;
  const typed = { ...value };
  typing.infer(typed, name);
  // An empty value has no type to keep, and where a dialect has no types, quotes around a number would add nothing.
  const isFree =
    existing?.kind !== "string" ||
    existing.bare === "" ||
    (existing.bare !== undefined && !typing.hasTypes && typed.kind !== "boolean");
  return isFree ? typed : value;
}

export function typeArgument(
  text: string,
  type: ArgumentType | undefined,
  name: string,
  existing: Node | undefined,
  typing: Typing = defaultTyping(),
): Node {
  const source = Source.of("the value", text);
  const value = newScalar("string", text, source, 0, source.bytes.length);
  if (type === undefined) return inferArgument(value, name, existing, typing);
  if (type === "toml") return parseToml(Source.of("the value", text.trim()));
  if (type === "string") return { ...value, isEvaluated: false };
  if (!typing.coerce(value, type === "float" ? "number" : type))
    throw new JobFailed(`${cite(text)} is not ${type === "integer" ? "an" : "a"} ${type}`);
  if (type === "float" && value.kind === "integer") {
    value.text = `${plainText(value)}.0`;
    value.kind = "float";
  }
  return value;
}

/** The value as the key tables of a TOML file want it, if they say. In INI the text is all that counts. */
export function typeByKey(keys: FileKeys | undefined, path: KeyPath, text: string, name: string): Node | undefined {
  if (!keys?.isToml) return undefined;
  const spelt = typeArgument(text, undefined, name, undefined) as Scalar;
  const kind = kindAt(keys, path, spelt.kind);
  return kind && (kind === spelt.kind ? spelt : typeArgument(text, "string", name, undefined));
}

function parseToml(source: Source): Node {
  const reader = new EmbeddedToml(source);
  const node = reader.read(0, 0);
  if (node && node.end === source.bytes.length) return node;
  throw new BrokenInput(
    `${cite(source.bytes.toString())} is not one TOML value`,
    `write it like '[1, 2]', '{ a = 1 }' or '"text"'`,
    reader.failure,
  );
}

export function isTomlValue(text: string): boolean {
  const source = Source.of("the value", text);
  return new EmbeddedToml(source).read(0, 0)?.end === source.bytes.length;
}

/** Whether `text` names the value of `node`: as the file spells it, or as `get` prints it. */
export function hasValue(node: Node, text: string): boolean {
  return (
    isScalar(node) && (node.bare === text || node.text === text || (node.kind !== "string" && plainText(node) === text))
  );
}
