import { githubReport } from "./github";
import { jsonReport } from "./json";
import type { Paint, Report } from "./report";
import { sarifReport } from "./sarif";
import { conciseReport, fullReport } from "./text";

export const REPORTS: Record<string, (paint: Paint) => Report> = {
  full: fullReport,
  concise: conciseReport,
  json: jsonReport,
  github: githubReport,
  sarif: sarifReport,
};
