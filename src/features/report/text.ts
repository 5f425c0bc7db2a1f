// The two reports that people read.

import { printable } from "../../core/characters";
import type { Diagnostic, Place } from "../../core/diagnostic";
import { excerptOf } from "./excerpt";
import type { Paint, Report } from "./report";

function locate({ source, start }: Place): string {
  const { line, column } = source.position(start);
  return `${printable(source.name)}:${line}:${column}`;
}

export function conciseReport(paint: Paint): Report {
  return {
    add: (diagnostic) =>
      `${paint("strong", locate(diagnostic))}: ${paint(diagnostic.severity, `${diagnostic.severity}[${diagnostic.code}]`)}: ${printable(diagnostic.message)}\n`,
    finish: () => "",
  };
}

export function fullReport(paint: Paint): Report {
  return { add: (diagnostic) => renderFull(diagnostic, paint), finish: () => "" };
}

function renderFull(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, code, message, help, source, related = [] } = diagnostic;
  const marks = [{ ...diagnostic, message: "" }, ...related].map((place, index) => ({
    place,
    isMain: index === 0,
    line: place.source.line(place.start),
  }));
  const width = Math.max(...marks.map(({ line }) => String(line).length));
  const gutter = (label: string, bar: string): string => paint("frame", `${label.padStart(width)}${bar}`);
  const lines = [
    `${paint(severity, `${severity}[${code}]`)}${paint("strong", `: ${printable(message)}`)}`,
    `${gutter("", "-->")} ${locate(diagnostic)}`,
    gutter("", " |"),
  ];

  const isElsewhere = ({ place }: (typeof marks)[number]): number => Number(place.source !== source);
  let previous: (typeof marks)[number] | undefined;
  let previousText = "";
  for (const mark of marks.sort((a, b) => isElsewhere(a) - isElsewhere(b) || a.place.start - b.place.start)) {
    const { text, markFrom, markWidth } = excerptOf(mark.place);
    const isSameFile = previous?.place.source === mark.place.source;
    if (previous && !isSameFile) lines.push(`${gutter("", ":::")} ${locate(mark.place)}`);
    else if (previous && mark.line > previous.line + 1) lines.push(gutter("", " :"));
    if (!isSameFile || mark.line !== previous?.line || text !== previousText)
      lines.push(`${gutter(String(mark.line), " |")} ${text}`.trimEnd());
    const underline = mark.isMain
      ? paint(severity, "^".repeat(markWidth))
      : paint("frame", `${"-".repeat(markWidth)} ${printable(mark.place.message)}`);
    lines.push(`${gutter("", " |")} ${" ".repeat(markFrom)}${underline}`);
    previous = mark;
    previousText = text;
  }
  if (help) lines.push(`${gutter("", " =")} ${paint("strong", "help")}: ${printable(help)}`);
  return `${lines.join("\n")}\n\n`;
}
