import type { Diagnostic } from "../core/diagnostic";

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
