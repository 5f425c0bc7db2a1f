// Text with `{...}` in it, as tox reads it in both formats. To refresh: tox/config/loader/replacer.py.

import { cite } from "../../core/diagnostic";
import { MAX_DEPTH } from "../../core/limits";
import { CannotMove } from "../python/migration/ini-file";
import { settingNamed } from "./settings";

/** Plain text, or a substitution with the arguments that colons set apart. */
export type TextPiece = string | TextPiece[][];

const ESCAPED = ":{}[]";

export function parsePieces(text: string): TextPiece[] {
  // Pairing the braces first keeps one that is never closed from costing a second pass.
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\" && `${ESCAPED}\\`.includes(text[at + 1])) at++;
    else if (text[at] === "{" && open.push(at) > MAX_DEPTH) throw new CannotMove("its braces nest too deep");
    else if (text[at] === "}" && open.length > 0) closers.set(open.pop() as number, at);
  }
  const read = (start: number, end: number, splits: boolean): TextPiece[][] => {
    const parts: TextPiece[][] = [[]];
    for (let at = start; at < end; at++) {
      const [part, pair, closer] = [parts[parts.length - 1], text.slice(at, Math.min(at + 2, end)), closers.get(at)];
      if (pair === "\\\\" || pair === "[]" || (pair[0] === "\\" && ESCAPED.includes(pair[1]))) {
        append(part, pair === "[]" ? [["posargs"]] : pair === "\\\\" ? pair : pair[1]);
        at++;
      } else if (closer !== undefined) {
        const inner = read(at + 1, closer, true);
        // Tox leaves braces around anything else as they are.
        for (const piece of /^(?:[\w-]+|\/)$/.test(nameOf(inner)) || text.startsWith("{:}", at)
          ? [inner]
          : ["{", ...rejoined(inner), "}"])
          append(part, piece);
        at = closer;
      } else if (splits && text[at] === ":") parts.push([]);
      else append(part, text[at]);
    }
    return parts;
  };
  return read(0, text.length, false)[0];
}

export function append(pieces: TextPiece[], piece: TextPiece): void {
  if (typeof piece === "string" && typeof pieces.at(-1) === "string") pieces[pieces.length - 1] += piece;
  else pieces.push(piece);
}

/** The text of the argument at `index`, if it is plain. */
export function nameOf(substitution: TextPiece[][], index = 0): string {
  const [first, second] = substitution[index] ?? [];
  return typeof first === "string" && second === undefined ? first : "";
}

/** Arguments with their colons, as a default has them. */
export function rejoined(parts: TextPiece[][]): TextPiece[] {
  const pieces: TextPiece[] = [];
  for (const piece of parts.flatMap((part, index) => (index === 0 ? part : [":", ...part]))) append(pieces, piece);
  return pieces;
}

/** With today's names for the settings. */
export function spellPieces(pieces: TextPiece[], isArgument = false): string {
  const spelled = pieces.map((piece, index) => {
    if (typeof piece === "string") {
      const goesOn = isArgument || index < pieces.length - 1 ? "{" : "";
      if (/(?<!\\)(?:\\\\)*\\[:{}[\]]/.test(piece + goesOn))
        throw new CannotMove(`in TOML, tox would take the backslash in ${cite(piece)} for an escape`);
      return piece.replace(isArgument ? /[:{}]|\[(?=\])/g : /[{}]|\[(?=\])/g, "\\$&");
    }
    const [first, ...others] = piece.map((part) => spellPieces(part, true));
    return `{${[settingNamed(first)?.name ?? first, ...others].join(":")}}`;
  });
  return spelled.join("");
}

export const respellText = (text: string): string => spellPieces(parsePieces(text));
