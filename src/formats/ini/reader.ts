import { Diagnostics } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { Observer, Reader, ReadOptions } from "../format";
import { IniBuilder } from "./builder";
import { IniCursor } from "./cursor";
import type { Dialect } from "./dialect";
import { IniParser } from "./parser";
import { NotSeparable, PartCutter } from "./parts";

interface Reading {
  /** False when only the syntax matters. */
  needsData: boolean;
  observer?: Observer;
  commentSpans?: Span[];
}

export function readIni(
  source: Source,
  dialect: Dialect,
  options: ReadOptions,
  diagnostics: Diagnostics,
  reading: Reading,
): Document {
  const parse = (findings: Diagnostics, observer: Observer, valuePaths?: Set<string>): IniBuilder => {
    const cursor = new IniCursor(source, dialect, options, findings, observer);
    const builder = new IniBuilder(cursor, reading.needsData, valuePaths);
    cursor.commentSpans = valuePaths ? undefined : reading.commentSpans;
    new IniParser(cursor, builder).parse();
    return builder;
  };
  const findings = diagnostics.fork();
  const first = parse(findings, reading.observer ?? {});
  // `log.level` nests unless `log` has a value, and that may come later in the file.
  if (first.lateClashes) return parse(diagnostics, {}, first.lateClashes).finish();
  diagnostics.absorb(findings);
  return first.finish();
}

export function iniReader(dialect: Dialect): Reader {
  return {
    check: (source, options, diagnostics, observer) =>
      void readIni(source, dialect, options, diagnostics, { needsData: false, observer }),
    read: (source, options, diagnostics) =>
      readIni(source, dialect, options, diagnostics, { needsData: !options.linesOnly }),
    readInParts(source, options, diagnostics, take) {
      const cursor = new IniCursor(source, dialect, options, diagnostics, {});
      const builder = new IniBuilder(cursor, true, undefined, new PartCutter(take, dialect.naming));
      try {
        new IniParser(cursor, builder).parse();
      } catch (problem) {
        if (problem instanceof NotSeparable) return false;
        throw problem;
      }
      if (builder.lateClashes) return false;
      take(builder.finish());
      return true;
    },
    comments(source, options) {
      const commentSpans: Span[] = [];
      readIni(source, dialect, options, new Diagnostics(0), { needsData: false, commentSpans });
      return commentSpans;
    },
  };
}
