import type { Diagnostic } from "../../core/diagnostic";
import { loadKleur } from "../../core/libraries";

/** Turns diagnostics into text as they arrive, so that a long run holds none of their files. */
export interface Report {
  add(diagnostic: Diagnostic): string;
  finish(): string;
}

export type Paint = (style: "error" | "warning" | "frame" | "strong" | "added" | "removed", text: string) => string;

/** Holds a report back until its end, so that no other output lands in the middle of its JSON. */
export function inOnePiece(report: Report): Report {
  const parts: string[] = [];
  return {
    add(diagnostic) {
      parts.push(report.add(diagnostic));
      return "";
    },
    finish: () => parts.join("") + report.finish(),
  };
}

export const NO_PAINT: Paint = (_style, text) => text;

export const COLOUR: Paint = (style, text) => {
  const kleur = loadKleur();
  kleur.enabled = true;
  if (style === "added") return kleur.green(text);
  if (style === "removed") return kleur.red(text);
  const bold = kleur.bold();
  return style === "strong"
    ? kleur.bold(text)
    : style === "frame"
      ? bold.blue(text)
      : style === "error"
        ? bold.red(text)
        : bold.yellow(text);
};
