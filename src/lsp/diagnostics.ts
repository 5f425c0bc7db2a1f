// Findings and failures as the protocol's diagnostics.

import { resolve } from "node:path";
import {
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Diagnostic as ProtocolDiagnostic,
  type Range,
} from "vscode-languageserver";
import { lineEnd, lineStart } from "../core/bytes";
import { printable } from "../core/characters";
import { BrokenInput, type Diagnostic, type Related } from "../core/diagnostic";
import type { JobFailed } from "../core/failure";
import type { Source } from "../core/source";
import { plural } from "../core/suggest";
import type { Snapshot } from "./documents";
import { Positions, uriOf } from "./positions";

const SOURCE = "cfgtool";
const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };
const MOST_CAUSES = 10;
const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function diagnosticsOf(snapshot: Snapshot): ProtocolDiagnostic[] {
  const { findings, failures, hiddenCount } = snapshot;
  const diagnostics = [
    ...failures.map((failure) => describeFailure(failure, snapshot)),
    ...findings.map((finding) => describeFinding(finding, snapshot)),
  ];
  if (hiddenCount <= 0) return diagnostics;
  const message = withHelp(
    `${plural(hiddenCount, "more problem")} in this file`,
    "max-diagnostics in cfgtool.toml shows more",
  );
  const range = diagnostics.at(-1)?.range ?? FILE_START;
  return [...diagnostics, { range, severity: DiagnosticSeverity.Information, source: SOURCE, message }];
}

export function describeFinding(finding: Diagnostic, snapshot: Snapshot): ProtocolDiagnostic {
  const { code, severity, message, help, related } = finding;
  return {
    range: snapshot.positions.rangeOf(finding),
    severity: SEVERITIES[severity],
    code,
    source: SOURCE,
    message: withHelp(message, help),
    relatedInformation: related && describeRelated(related, snapshot),
  };
}

/** For a document that could not be checked at all. */
export function describeFault(message: string, help?: string): ProtocolDiagnostic {
  return { range: FILE_START, severity: DiagnosticSeverity.Error, source: SOURCE, message: withHelp(message, help) };
}

/** It stands on the `#:schema` line or the first, and leads to the places at fault in the other file. */
function describeFailure(failure: JobFailed, snapshot: Snapshot): ProtocolDiagnostic {
  const { bytes, padded } = snapshot.file.input.source;
  const causes = failure instanceof BrokenInput ? failure.diagnostics.list().slice(0, MOST_CAUSES) : [];
  const [cause] = causes;
  const isAboutSchema = snapshot.file.schemaName !== undefined && cause?.code !== "invalid-config";
  const start = lineStart(padded, isAboutSchema ? Math.max(bytes.indexOf(":schema"), 0) : 0);
  return {
    // The help of a broken config names a flag, which an editor does not have.
    ...(cause
      ? describeFault(`${failure.message}: ${cause.message}`, cause.help)
      : describeFault(failure.message, failure.help)),
    range: snapshot.positions.rangeOf({ start, end: lineEnd(padded, start) }),
    code: cause?.code,
    relatedInformation: cause && describeRelated(causes, snapshot),
  };
}

function describeRelated(places: Related[], { file, uri, positions }: Snapshot): DiagnosticRelatedInformation[] {
  const elsewhere = new Map<Source, Positions>();
  return places.map((place) => {
    const { source } = place;
    const message = printable(place.message);
    if (source === file.input.source || resolve(source.name) === file.name)
      return { location: { uri, range: positions.rangeOf(place) }, message };
    const other = elsewhere.get(source) ?? Positions.of(source);
    elsewhere.set(source, other);
    return { location: { uri: uriOf(source.name), range: other.rangeOf(place) }, message };
  });
}

function withHelp(message: string, help: string | undefined): string {
  return help === undefined ? printable(message) : `${printable(message)}\nhelp: ${printable(help)}`;
}
