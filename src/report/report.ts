import type { Diagnostic } from "../core/diagnostic";

/** Turns diagnostics into text as they arrive, so that a long run holds none of them. */
export interface Report {
  add(diagnostic: Diagnostic): string;
  finish(): string;
}

export type Paint = (style: "error" | "warning" | "frame" | "strong" | "added" | "removed", text: string) => string;
