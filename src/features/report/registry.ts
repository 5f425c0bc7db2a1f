import { githubReport, jsonReport } from "./machine";
import { inOnePiece, type Paint, type Report } from "./report";
import { sarifReport } from "./sarif";
import { conciseReport, fullReport } from "./text";

export const REPORTS: Record<string, (paint: Paint) => Report> = {
  full: fullReport,
  concise: conciseReport,
  json: () => inOnePiece(jsonReport()),
  github: githubReport,
  sarif: () => inOnePiece(sarifReport()),
};
