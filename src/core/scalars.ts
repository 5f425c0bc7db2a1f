import type { Scalar } from "./document";

export function fitsInteger(spelling: string): boolean {
  if (spelling.length < 18) return true;
  // The cap keeps BigInt away from enormous runs of digits.
  if (spelling.replace(/^[+-]?(0[xob])?[0_]*/, "").length > 130) return false;
  const value = BigInt(spelling.replaceAll("_", ""));
  return BigInt.asIntN(64, value) === value;
}

/** An integer in decimal, with every digit. */
function decimalInteger(spelling: string): string {
  return /^-?[1-9]\d*$/.test(spelling) ? spelling : BigInt(spelling.replaceAll("_", "")).toString();
}

export function floatValue(spelling: string): number {
  return Number(spelling.replaceAll("_", "").replace("inf", "Infinity"));
}

/** The shortest spelling of a finite float that has a decimal point. */
export function shortestFloat(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return text.includes(".") ? text : text.replace(/(?=e|$)/, ".0");
}

/** The value in one spelling: no separators or plus sign, decimal digits, an upper-case `T` and `Z`. */
export function plainText({ kind, text }: Scalar): string {
  if (kind === "integer") return decimalInteger(text);
  if (kind === "float") return text.replace(/^\+|_|^-(?=nan)/g, "");
  return kind === "datetime" || kind === "datetime-local" ? text.toUpperCase().replace(" ", "T") : text;
}

export function sameScalar(a: Scalar, b: Scalar): boolean {
  if (a.kind !== b.kind) return false;
  if (a.text === b.text) return true;
  if (a.kind === "string" || a.kind === "bytes") return false;
  if (a.kind === "float") return Object.is(floatValue(a.text), floatValue(b.text));
  if (a.kind === "integer") return plainText(a) === plainText(b);
  return comparableDate(a) === comparableDate(b);
}

function comparableDate(date: Scalar): string {
  return plainText(date)
    .replace(/\.\d+/, (fraction) => fraction.replace(/\.?0*$/, ""))
    .replace(/[+-]00:00$/, "Z");
}
