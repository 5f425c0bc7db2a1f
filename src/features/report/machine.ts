import { printable, UNSAFE_CHARACTERS } from "../../core/characters";
import type { Diagnostic, Place } from "../../core/diagnostic";
import type { Report } from "./report";

export interface Region {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export function regionOf({ source, start, end }: Place): Region {
  const [from, to] = [source.position(start), source.position(end)];
  return { file: source.name, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}

/** JSON on one line, with everything that could disturb a terminal escaped. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNSAFE_CHARACTERS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export type ReportedDiagnostic = Region &
  Pick<Diagnostic, "severity" | "code" | "message" | "help"> & { related?: (Region & { message: string })[] };

/** A finding as the JSON report has it. */
export function asData(diagnostic: Diagnostic): ReportedDiagnostic {
  const { severity, code, message, help } = diagnostic;
  const related = diagnostic.related?.map((place) => ({ ...regionOf(place), message: place.message }));
  return {
    ...regionOf(diagnostic),
    severity,
    code,
    message,
    ...(help !== undefined && { help }),
    ...(related && { related }),
  };
}

export function jsonReport(): Report {
  let count = 0;
  return {
    add(diagnostic) {
      return `${count++ === 0 ? "[" : ","}\n  ${safeJson(asData(diagnostic))}`;
    },
    finish: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubReport(): Report {
  return {
    add(diagnostic) {
      const { severity, code, message, help } = diagnostic;
      const { file, line, column, endLine, endColumn } = regionOf(diagnostic);
      // GitHub takes an end column only within one line.
      const end = endLine === line ? `endLine=${endLine},endColumn=${endColumn}` : `endLine=${endLine}`;
      const text = escapeData(help ? `${message}\nhelp: ${help}` : message);
      return `::${severity} file=${escapeProperty(file)},line=${line},col=${column},${end},title=${code}::${text}\n`;
    },
    finish: () => "",
  };
}
