// One value made of all those of a repeated key, by CLI11's Join and Sum policies.

import { inPlaceOf, isScalar, type Node, newScalar, type Scalar } from "../../core/document";
import { shortestFloat } from "../../core/scalars";
import type { IniCursor } from "./cursor";

/** Each way to add the words up so far, since a later word can rule one out. */
interface Tally {
  integer: bigint | undefined;
  float: number | undefined;
  text: string | undefined;
  /** CLI11 drops a line break at the very end of joined text, so one waits here for the next word. */
  heldBack?: boolean;
}

interface Total extends Scalar {
  tally: Tally;
}

const INTEGER = /^([+-]?)(0x[\da-f]{1,16}|0o?[0-7]{1,22}|0b[01]{1,64}|0|[1-9]\d{0,18})$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const FLAG_ON = /^(?:true|on|yes|enable|[ty+])$/i;
const FLAG_OFF = /^(?:false|off|no|disable|[fn-])$/i;
/** CLI11 prints a sum with this many, which hides the error in 0.1 + 0.2. */
const SUM_DIGITS = 16;

/** `next` added to `existing`. Undefined if either holds something that is not text. */
export function addToTotal(cursor: IniCursor, rule: "join" | "sum", existing: Node, next: Node): Scalar | undefined {
  const earlier = (existing as Partial<Total>).tally;
  const added = (earlier ? [next] : [existing, next]).flatMap(leaves);
  if (!added.every((leaf): leaf is Scalar => isScalar(leaf) && leaf.kind !== "bytes")) return undefined;
  const tally = added.reduce(
    (sofar, { bare, text }) => (rule === "join" ? join : sum)(sofar, bare ?? text),
    earlier ?? { integer: 0n, float: 0, text: undefined },
  );
  const { source, start, end } = existing;
  const number = rule === "sum" ? spellSum(tally) : undefined;
  const value =
    number === undefined ? newScalar("string", tally.text ?? "", source, start, end) : cursor.bare(number, start, end);
  return Object.assign(inPlaceOf(existing, value), { tally });
}

function leaves(node: Node): Node[] {
  return node.kind === "array" ? node.items.flatMap(leaves) : [node];
}

function join(tally: Tally, word: string): Tally {
  const added = (tally.heldBack ? "\n" : "") + (tally.text === undefined ? word : `\n${word}`);
  return { ...tally, text: (tally.text ?? "") + added.replace(/\n$/, ""), heldBack: added.endsWith("\n") };
}

function sum({ integer, float, text = "" }: Tally, word: string): Tally {
  const [whole, real] = [readInteger(word), readFloat(word)];
  const exact = integer === undefined || whole === undefined ? undefined : integer + whole;
  return {
    integer: exact !== undefined && BigInt.asIntN(64, exact) === exact ? exact : undefined,
    float: float === undefined || real === undefined ? undefined : float + real,
    text: text + word,
  };
}

function withoutSeparators(word: string): string {
  return word.trim().replace(/['_]/g, "");
}

function readInteger(word: string): bigint | undefined {
  if (word === "true") return 1n;
  const [, sign, digits] = INTEGER.exec(withoutSeparators(word)) ?? [];
  if (digits === undefined) return undefined;
  const size = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return sign === "-" ? -size : size;
}

/** A flag counts one up or one down. */
function readFloat(word: string): number | undefined {
  if (word === "") return 0;
  if (FLAG_ON.test(word)) return 1;
  if (FLAG_OFF.test(word)) return -1;
  const digits = withoutSeparators(word);
  if (DECIMAL.test(digits)) return Number(digits);
  if (/^[+-]?(?:inf|nan)$/.test(digits)) return Number(digits.replace("inf", "Infinity"));
  // Beside a fraction or a flag, CLI11 knows no `0o` or `0b`.
  const integer = /^[+-]?0x/i.test(digits) ? readInteger(word) : undefined;
  return integer === undefined ? undefined : Number(integer);
}

function spellSum({ integer, float }: Tally): string | undefined {
  if (integer !== undefined || float === undefined) return integer?.toString();
  if (!Number.isFinite(float)) return String(float).toLowerCase().replace("infinity", "inf");
  const rounded = Number(float.toPrecision(SUM_DIGITS));
  return Number.isSafeInteger(rounded) ? String(rounded) : shortestFloat(rounded);
}
