// Git's globs. They match bytes, so patterns and paths here have one character for each byte.

import { encodeName } from "../paths";

const NAMED_CLASSES = new Map([
  ["alnum", "0-9A-Za-z"],
  ["alpha", "A-Za-z"],
  ["blank", " \\t"],
  ["cntrl", "\\x00-\\x1f\\x7f"],
  ["digit", "0-9"],
  ["graph", "!-~"],
  ["lower", "a-z"],
  ["print", " -~"],
  ["punct", "!-/:-@\\[-`{-~"],
  ["space", " \\t\\n\\r"],
  ["upper", "A-Z"],
  ["xdigit", "0-9A-Fa-f"],
]);

const ANY_FOLDERS = "(?:.*/)?";
/** What a malformed glob matches. */
const NOTHING = /(?!)/;

export function asBytes(name: string): string {
  return /^[\0-\x7f]*$/.test(name) ? name : encodeName(name).toString("latin1");
}

export function compileGlob(glob: string, ignoresCase: boolean): RegExp {
  let source = "";
  /** The pattern since the last `*` of this name. */
  let run: string | undefined;
  let groups = 0;
  const add = (piece: string): void => {
    if (run === undefined) source += piece;
    else run += piece;
  };
  const endRun = (): void => {
    if (run !== undefined) source += `[^/]*${run}`;
    run = undefined;
  };
  for (let at = 0; at < glob.length; at++) {
    const character = glob[at];
    if (character === "*") {
      const start = at;
      while (glob[at + 1] === "*") at++;
      const spansFolders = at > start && (start === 0 || glob[start - 1] === "/");
      if (spansFolders && at + 1 === glob.length) source += ".*";
      else if (spansFolders && glob[at + 1] === "/") {
        if (!source.endsWith(ANY_FOLDERS)) source += ANY_FOLDERS;
        at++;
      } else {
        // Between two stars the first match will do, and trying later ones takes exponential time.
        if (run !== undefined) source += `(?=([^/]*?${run}))(?:\\${++groups})`;
        run = "";
      }
    } else if (character === "[") {
      const set = readSet(glob, at + 1);
      if (!set) return NOTHING;
      add(set.source);
      at = set.end;
    } else if (character === "?") add("[^/]");
    else {
      if (character === "\\" && ++at === glob.length) return NOTHING;
      if (glob[at] === "/") endRun();
      add(literal(glob[at]));
    }
  }
  endRun();
  return new RegExp(`^${source}$`, ignoresCase ? "is" : "s");
}

/** `start` follows the opening bracket, and `end` is at the closing one. */
function readSet(glob: string, start: number): { source: string; end: number } | undefined {
  const isNegated = glob[start] === "!" || glob[start] === "^";
  const first = isNegated ? start + 1 : start;
  let members = "";
  let rangeStart: string | undefined;
  for (let at = first; at < glob.length; at++) {
    if (glob[at] === "]" && at > first) return { source: `(?!/)[${isNegated ? "^" : ""}${members}]`, end: at };
    const named = /^\[:([^\]]*):\]/.exec(glob.slice(at));
    if (named) {
      if (!NAMED_CLASSES.has(named[1])) return undefined;
      members += NAMED_CLASSES.get(named[1]);
      rangeStart = undefined;
      at += named[0].length - 1;
      continue;
    }
    const isRange = glob[at] === "-" && rangeStart !== undefined && glob[at + 1] !== "]";
    if (isRange) at++;
    if (glob[at] === "\\") at++;
    if (at >= glob.length) return undefined;
    if (!isRange) members += literal(glob[at]);
    else if ((rangeStart as string) <= glob[at]) members += `-${literal(glob[at])}`;
    rangeStart = isRange ? undefined : glob[at];
  }
  return undefined;
}

function literal(character: string): string {
  return /\w/.test(character) ? character : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}
