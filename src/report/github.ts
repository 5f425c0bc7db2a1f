import { printable } from "../core/characters";
import { locationOf } from "./json";
import type { Report } from "./report";

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubReport(): Report {
  return {
    add(diagnostic) {
      const { severity, code, message, help } = diagnostic;
      const { file, line, column, endLine, endColumn } = locationOf(diagnostic);
      // GitHub takes an end column only within one line.
      const end = endLine === line ? `endLine=${endLine},endColumn=${endColumn}` : `endLine=${endLine}`;
      const text = escapeData(help ? `${message}\nhelp: ${help}` : message);
      return `::${severity} file=${escapeProperty(file)},line=${line},col=${column},${end},title=${code}::${text}\n`;
    },
    finish: () => "",
  };
}
