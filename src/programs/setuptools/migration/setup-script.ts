// What setup.py passes to `setup()`, as far as its text shows. It is never run.

import { CannotMove } from "../../python/migration/ini-file";

export interface Argument {
  /** False if it is passed only on some paths through the script. */
  isCertain: boolean;
  /** Present if the value is one string literal. */
  text?: string;
  /** Present if the value is a list or a tuple of them. */
  items?: string[];
}

export type SetupArguments = Map<string, Argument>;

interface PythonToken {
  text: string;
  /** The content of a string literal. */
  string: string | undefined;
  startsLine: boolean;
  isUnindented: boolean;
}

const TOKEN =
  /#.*|[rRbBuUfF]{0,2}(?:"""((?:\\[\s\S]|[^\\])*?)"""|'''((?:\\[\s\S]|[^\\])*?)'''|"((?:\\[\s\S]|[^\\"\n])*)"|'((?:\\[\s\S]|[^\\'\n])*)')|\w+|\*\*|[=!<>]=|[^\s\\]/g;
const IMPORTS_SETUP = /\bfrom\s+(?:setuptools|distutils\.core)\s+import\s+(?:\([^)]*|.*)(?:\bsetup\b|\*)/;

/** Throws `CannotMove` if the script may pass arguments that can't be seen. */
export function setupArguments(script: string): SetupArguments {
  return new SetupScript(script).arguments();
}

/** The top-level names of the modules that the script imports. */
export function importedModules(script: string): string[] {
  const statements = [...script.matchAll(/^[ \t]*(?:from[ \t]+(\w+)|import[ \t]+([^#\n]+))/gm)];
  return statements.flatMap(([, from, names]) => from ?? names.split(",").map((name) => name.trim().split(/\W/)[0]));
}

class SetupScript {
  private readonly tokens: PythonToken[] = [];
  private readonly resolving = new Set<string>();

  constructor(private readonly script: string) {
    let previousEnd = 0;
    for (const { 0: text, index, ...groups } of script.matchAll(TOKEN)) {
      if (text[0] === "#") continue;
      const startsLine = previousEnd === 0 || /(?<!\\\r?)\n/.test(script.slice(previousEnd, index));
      const string = groups[1] ?? groups[2] ?? groups[3] ?? groups[4];
      this.tokens.push({ text, string, startsLine, isUnindented: index === 0 || script[index - 1] === "\n" });
      previousEnd = index + text.length;
    }
  }

  arguments(): SetupArguments {
    const isImported = IMPORTS_SETUP.test(this.script);
    const aliases = [...this.script.matchAll(/\bimport\s+setuptools\s+as\s+(\w+)/g)].map(([, alias]) => alias);
    const modules = ["setuptools", "core", ...aliases];
    const calls = this.indexesOf("setup").filter((at) => {
      if (this.at(at + 1) !== "(" || this.at(at - 1) === "def") return false;
      return this.at(at - 1) === "." ? modules.includes(this.at(at - 2)) : isImported;
    });
    if (calls.length === 0)
      throw new CannotMove("setup.py does not call setuptools' `setup()` itself, so what it supplies can't be told");
    return eitherOf(calls.map((at) => this.members(at + 1)));
  }

  /** The names and values between the bracket at `open` and its partner, in a call or a dictionary. */
  private members(open: number): SetupArguments {
    const found: SetupArguments = new Map();
    const close = this.next(open) - 1;
    for (let start = open + 1, end = start; start < close; start = ++end) {
      while (end < close && this.at(end) !== ",") end = this.next(end);
      const { text, string } = this.tokens[start];
      if (text === "**") {
        if (end !== start + 2) throw hiddenArguments();
        for (const [name, argument] of this.variable(this.at(start + 1))) found.set(name, argument);
      } else if (this.at(start + 1) !== (string === undefined ? "=" : ":")) throw hiddenArguments();
      else if (end !== start + 3 || this.at(start + 2) !== "None")
        found.set(string ?? text, this.argument(start + 2, end));
    }
    return found;
  }

  /** What the tokens from `start` to `end` show of a value. `None` counts as not passed. */
  private argument(start: number, end: number): Argument {
    if (end === start + 1) return { isCertain: true, text: this.literal(start) };
    const inner = this.tokens.slice(start + 1, end - 1);
    const isList =
      /^[([]$/.test(this.at(start)) &&
      inner.every(({ text, string }, index) => (index % 2 === 0 ? /^["']/.test(text) && string : text === ","));
    return {
      isCertain: this.at(start) !== "None" && this.at(end - 1) !== "None",
      items: isList ? inner.flatMap(({ string }) => string ?? []) : undefined,
    };
  }

  /** The keys of a dictionary that the script builds in plain ways. */
  private variable(name: string): SetupArguments {
    if (this.resolving.has(name)) throw hiddenArguments();
    this.resolving.add(name);
    const [assigned, added]: SetupArguments[][] = [[], []];
    for (const at of this.indexesOf(name).filter((index) => this.at(index - 1) !== "**")) {
      const key = this.tokens[at + 2]?.string;
      const addition = (members: SetupArguments): SetupArguments =>
        this.tokens[at].isUnindented ? members : eitherOf([members, new Map()]);
      if (this.at(at + 1) === "=" && this.tokens[at].startsLine) assigned.push(this.dictionary(at + 2));
      else if (this.at(at + 1) === "[" && key !== undefined && this.at(at + 3) === "]") {
        if (this.at(at + 4) === "=") added.push(addition(new Map([[key, { isCertain: true }]])));
      } else if (this.at(at + 1) + this.at(at + 2) === ".update") added.push(addition(this.members(at + 3)));
      else throw hiddenArguments();
    }
    this.resolving.delete(name);
    if (assigned.length === 0) throw hiddenArguments();
    const found = eitherOf(assigned);
    for (const [key, { isCertain }] of added.flatMap((members) => [...members]))
      found.set(key, { isCertain: isCertain || found.get(key)?.isCertain === true });
    return found;
  }

  // dictionary = ( "{" members "}" / "dict(" members ")" ) [ "if" condition "else" dictionary ]
  private dictionary(start: number): SetupArguments {
    const open = this.at(start) === "dict" ? start + 1 : start;
    if (this.at(open) !== (open === start ? "{" : "(")) throw hiddenArguments();
    let at = this.next(open);
    if (this.tokens[at]?.startsLine !== false) return this.members(open);
    if (this.at(at) !== "if") throw hiddenArguments();
    while (at < this.tokens.length && this.at(at) !== "else") at = this.next(at);
    return eitherOf([this.members(open), this.dictionary(at + 1)]);
  }

  /** The string at `index`, or that of the constant named there. */
  private literal(index: number): string | undefined {
    const { text, string } = this.tokens[index];
    if (string !== undefined) return /^r?f/i.test(text) ? undefined : string;
    const [assignment, other] = this.indexesOf(text).filter(
      (at) => this.tokens[at].startsLine && this.at(at + 1) === "=" && at + 2 !== index,
    );
    const isConstant = other === undefined && this.tokens[assignment + 3]?.startsLine;
    return isConstant && this.tokens[assignment + 2].string !== undefined ? this.literal(assignment + 2) : undefined;
  }

  /** The index after the token at `index`, or after all that its bracket encloses. */
  private next(index: number): number {
    let [at, depth] = [index, 0];
    do {
      const text = this.at(at++);
      depth += /^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0;
    } while (depth > 0 && at < this.tokens.length);
    return at;
  }

  private indexesOf(text: string): number[] {
    return this.tokens.flatMap((token, index) => (token.text === text ? index : []));
  }

  private at(index: number): string {
    return this.tokens[index]?.text ?? "";
  }
}

/** What is known if any one of `choices` may be the one that runs. */
function eitherOf(choices: SetupArguments[]): SetupArguments {
  const entries = choices.flatMap((choice) => [...choice]);
  return new Map(
    entries.map(([name, { text, items }]) => {
      const all = choices.map((choice) => choice.get(name));
      const isSameText = all.every((argument) => argument?.text === text);
      const isCertain = all.every((argument) => argument?.isCertain);
      return [name, { isCertain, text: isSameText ? text : undefined, items: all.length === 1 ? items : undefined }];
    }),
  );
}

function hiddenArguments(): CannotMove {
  return new CannotMove(
    "setup.py computes the arguments of `setup()`, so what it supplies can't be told; name them there",
  );
}
