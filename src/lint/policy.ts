import { startsLine } from "../core/bytes";
import { type Code, codeInfo } from "../core/codes";
import type { Place, Severity, WarningPolicy } from "../core/diagnostic";
import type { Input } from "../formats/input";

export type RuleLevels = Partial<Record<Code, Severity | "off">>;

const IGNORE = /^.\s*cfgtool:\s*ignore\s+([a-z0-9-]+(?:[ ,]+[a-z0-9-]+)*)/;

/** Decides each warning's fate from the project's rule levels and from `cfgtool: ignore` comments. */
export class WarningRules {
  /** The file whose comments may silence warnings, once it has been opened. */
  input: Input | undefined = undefined;
  private readonly levels: RuleLevels;
  private readonly isCheck: boolean;
  private silenced: Set<string> | undefined = undefined;

  /** Only `check` raises warnings to errors. Other commands go on with their job. */
  constructor(levels: RuleLevels, isCheck: boolean) {
    this.levels = levels;
    this.isCheck = isCheck;
  }

  readonly policy: WarningPolicy = (code, place) => {
    const level = this.levels[code] ?? (codeInfo(code).failsCheck ? "error" : "warning");
    if (level === "off" || this.isSilenced(code, place)) return "off";
    return this.isCheck ? level : "warning";
  };

  private isSilenced(code: Code, { source, start }: Place): boolean {
    if (this.input?.source !== source) return false;
    this.silenced ??= readIgnoreComments(this.input);
    return this.silenced.size > 0 && this.silenced.has(`${source.line(start)} ${code}`);
  }
}

/** Each silenced line and code, as "LINE CODE". */
function readIgnoreComments({ source, reader, options }: Input): Set<string> {
  const silenced = new Set<string>();
  if (!source.bytes.includes("cfgtool:")) return silenced;
  let carried: string[] = [];
  let carriedTo = 0;
  for (const { start, end } of reader.comments(source, options).sort((a, b) => a.start - b.start)) {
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
