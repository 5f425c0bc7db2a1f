import { type Code, codeInfo } from "../../core/codes";
import type { Place } from "../../core/diagnostic";
import { VERSION } from "../../core/version";
import { explainCode, explainInMarkdown } from "./explain";
import { regionOf, safeJson } from "./machine";
import type { Report } from "./report";
import { NO_PAINT } from "./report";

const OPENING =
  '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [{"columnKind": "unicodeCodePoints", "results": [';

function physicalLocation(place: Place): object {
  const { file, line, column, endLine, endColumn } = regionOf(place);
  const [, drive = "", path] = /^([A-Za-z]:(?=[\\/]))?(.*)$/s.exec(file.toWellFormed()) as RegExpExecArray;
  const encoded = path
    .split(drive ? /[\\/]/ : "/")
    .map(encodeURIComponent)
    .join("/");
  const uri = drive ? `file:///${drive}${encoded}` : encoded.startsWith("/") ? `file://${encoded}` : encoded;
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column, endLine, endColumn } };
}

// In a SARIF message, braces are placeholders and brackets are links.
const plainMessage = (text: string): object => ({
  text: text.replace(/[{}]/g, "$&$&").replace(/\[(?=[^\]]*\]\()/g, "\\["),
});

function describeRule(id: Code): object {
  const { summary } = codeInfo(id);
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: explainCode(id, NO_PAINT), markdown: explainInMarkdown(id) },
  };
}

export function sarifReport(): Report {
  const codes = new Set<Code>();
  return {
    add(diagnostic) {
      const { severity, code, message, help, related } = diagnostic;
      const start = codes.size === 0 ? OPENING : ",";
      codes.add(code);
      const result = {
        ruleId: code,
        level: severity,
        message: plainMessage(help ? `${message}\nhelp: ${help}` : message),
        locations: [{ physicalLocation: physicalLocation(diagnostic) }],
        relatedLocations: related?.map((place, id) => ({
          id,
          physicalLocation: physicalLocation(place),
          message: plainMessage(place.message),
        })),
      };
      return `${start}\n  ${safeJson(result)}`;
    },
    finish() {
      const rules = [...codes].map(describeRule);
      return `${codes.size === 0 ? OPENING : "\n"}], "tool": ${safeJson({ driver: { name: "cfgtool", version: VERSION, rules } })}}]}\n`;
    },
  };
}
