import { startsLine } from "../../core/bytes";
import { type Code, codeInfo } from "../../core/codes";
import type { Place, Severity, WarningPolicy } from "../../core/diagnostic";
import type { Parsed } from "../../syntax/format";

export type RuleLevels = Partial<Record<Code, Severity | "off">>;

const IGNORE = /^.\s*cfgtool:\s*ignore\s+([a-z0-9-]+(?:[ ,]+[a-z0-9-]+)*)/;

/** Gives each warning the project's level for it. Only `check` raises one to an error: other commands go on with their job. */
export function warningPolicy(levels: RuleLevels | undefined, isCheck: boolean): WarningPolicy {
  return (code) => {
    const level = levels?.[code] ?? (codeInfo(code).failsCheck ? "error" : "warning");
    return isCheck || level === "off" ? level : "warning";
  };
}

/** A test for the warnings that the file's `cfgtool: ignore` comments silence. */
export function ignoredByComments(parsed: Parsed): (code: Code, place: Place) => boolean {
  let silenced: Set<string> | undefined;
  return (code, { source, start }) => {
    if (source !== parsed.source || !source.hasToolComments) return false;
    silenced ??= readIgnoreComments(parsed);
    return silenced.has(`${source.line(start)} ${code}`);
  };
}

/** Each silenced line and code, as "LINE CODE". */
function readIgnoreComments({ source, comments }: Parsed): Set<string> {
  const silenced = new Set<string>();
  let carried: string[] = [];
  let carriedTo = 0;
  for (const { start, end } of comments) {
    const line = source.line(start);
    const own = IGNORE.exec(source.text(start, end))?.[1].split(/[ ,]+/) ?? [];
    for (const code of own) silenced.add(`${line} ${code}`);
    if (!startsLine(source.padded, start)) continue;
    // A comment on a line of its own speaks for the next line, and passes through further comments.
    carried = [...new Set([...(line === carriedTo ? carried : []), ...own])];
    carriedTo = line + 1;
    for (const code of carried) silenced.add(`${carriedTo} ${code}`);
  }
  return silenced;
}
