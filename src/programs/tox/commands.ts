// In INI tox substitutes and then splits, and in TOML it never splits. So each word has to be found here.

import { cite } from "../../core/diagnostic";
import { CannotMove } from "../python/migration/ini-file";
import type { Condition } from "./factors";
import { joined, not, spellLookup } from "./factors";
import { settingNamed } from "./settings";
import type { TextPiece } from "./substitutions";
import { append, nameOf, parsePieces, rejoined, spellPieces } from "./substitutions";

/** A word as TOML spells it, the positional arguments with their default, or words that a condition adds. */
export type CommandWord = string | { posargs: string[] } | { when: Condition; words: CommandWord[] };

/** The text that `set_env` gives a variable under a condition. Without a text, it comes from outside. */
export interface VariableCase {
  when: Condition;
  text?: string;
}

export interface Variables {
  /** The cases exclude each other. */
  casesOf(name: string): VariableCase[];
  /** Some `set_env` of the file has it, so it is not meant to come from outside. */
  isOwn(name: string): boolean;
  /** Hears of a variable from outside whose value INI would split at its spaces. */
  onUnsplit(name: string): void;
}

const HOLDS_ARGUMENTS = /(?:ARGS|ARGUMENTS|OPTS|OPTIONS|FLAGS|PARAMS|CMD|COMMAND|TESTS|TARGETS|FILES)(?:$|_)/i;

const notOneWord = (shown: string, advice: string): CannotMove =>
  new CannotMove(`${shown} may give any number of arguments here, and in TOML it would give one${advice}`);

export function splitCommand(text: string, variables: Variables): CommandWord[] {
  return new Splitter(variables, []).split(parsePieces(text));
}

/** `-cmd` is `- cmd`, whose failure is ignored. */
export function withDashApart([first, ...rest]: CommandWord[]): CommandWord[] {
  return typeof first === "string" && /^-./s.test(first)
    ? ["-", first.slice(1), ...rest]
    : first === undefined
      ? []
      : [first, ...rest];
}

class Splitter {
  private readonly words: CommandWord[] = [];
  private word: TextPiece[] | undefined = undefined;
  private quote = "";

  /** `open` has the variables whose text this is. */
  constructor(
    private readonly variables: Variables,
    private readonly open: string[],
  ) {}

  split(pieces: TextPiece[]): CommandWord[] {
    for (const [index, piece] of pieces.entries()) {
      const next = pieces[index + 1] ?? " ";
      if (typeof piece === "string") this.addText(piece);
      else this.addSubstitution(piece, this.word === undefined && typeof next === "string" && /^\s/.test(next));
    }
    if (this.quote) throw new CannotMove(`a ${this.quote} is never closed`);
    this.endWord();
    return this.words;
  }

  private add(piece: TextPiece): void {
    this.word ??= [];
    append(this.word, piece);
  }

  private endWord(): void {
    if (this.word) this.words.push(spellPieces(this.word));
    this.word = undefined;
  }

  /** As Python's `shlex`. */
  private addText(text: string): void {
    for (let at = 0; at < text.length; at++) {
      const [character, next = ""] = [text[at], text[at + 1]];
      if (character === "\\" && this.quote !== "'") {
        if (!this.quote && !/["'\\]/.test(next))
          throw new CannotMove("tox drops this backslash, except on Windows; put it in quotes, or write {/}");
        this.add(this.quote && !/["\\]/.test(next) ? character : text[++at]);
      } else if (character === this.quote || (!this.quote && /["']/.test(character))) {
        this.quote = this.quote ? "" : character;
        this.add("");
      } else if (!this.quote && /[ \t\n]/.test(character)) this.endWord();
      else this.add(character);
    }
  }

  private addSubstitution(substitution: TextPiece[][], isWholeWord: boolean): void {
    const name = nameOf(substitution);
    const shown = cite(spellPieces([substitution]));
    if (name === "env") this.addVariable(substitution, isWholeWord, shown);
    else if (name === "posargs" && isWholeWord) {
      const posargs = this.inner(rejoined(substitution.slice(1)));
      if (!posargs.every((word) => typeof word === "string"))
        throw new CannotMove(`the default of ${shown} depends on a variable`);
      this.words.push({ posargs });
    } else {
      const kind = settingNamed(name)?.kind;
      const isList =
        kind !== undefined && !["text", "bool", "number"].includes(kind) && settingNamed(name)?.name !== "base_python";
      const choices = name === "tty" ? [substitution[1] ?? [], substitution[2] ?? []] : substitution.slice(1);
      const isSplit =
        name === "posargs" || name === "glob" || isList || choices.some((choice) => !this.isOneWord(choice));
      const isSafe = this.quote
        ? !(name === "posargs" && this.quote === "'") && !choices.some((choice) => this.endsQuote(choice))
        : !isSplit;
      if (!isSafe)
        throw notOneWord(shown, name === "tty" ? "; give it one word for each case, as in --color={tty:yes:no}" : "");
      this.add(substitution);
    }
  }

  private addVariable(substitution: TextPiece[][], isWholeWord: boolean, shown: string): void {
    const name = nameOf(substitution, 1);
    const fallback = rejoined(substitution.slice(2));
    const cases = this.open.includes(name) || name === "" ? [{ when: true }] : this.variables.casesOf(name);
    const piecesOf = ({ text }: VariableCase): TextPiece[] => (text === undefined ? fallback : parsePieces(text));
    const isOutside =
      cases.some(({ text }) => text === undefined) && (!this.variables.isOwn(name) || this.open.includes(name));
    const holdsArguments =
      isOutside &&
      (HOLDS_ARGUMENTS.test(name) || (isWholeWord && substitution.length > 2 && !this.isOneWord(fallback)));
    if (this.quote ? cases.some((one) => this.endsQuote(piecesOf(one))) : holdsArguments)
      throw notOneWord(shown, this.quote ? "" : "; if it is one argument, put it in quotes");
    if (isOutside && !this.quote) this.variables.onUnsplit(name);
    const fits = (one: VariableCase): boolean =>
      this.isOneWord(piecesOf(one), name) || (!isWholeWord && piecesOf(one).length === 0);
    if (this.quote || cases.every(fits)) this.add(substitution);
    else if (!isWholeWord) throw new CannotMove(`${shown} gives several arguments, and is part of a word`);
    else
      for (const { when, text } of cases)
        this.words.push(
          ...onlyIf(
            when,
            text === undefined ? this.fromOutside(substitution, name, fallback) : this.inner(parsePieces(text), name),
          ),
        );
  }

  /** An empty value gives no word in INI, and an empty one in TOML. */
  private fromOutside(substitution: TextPiece[][], name: string, fallback: TextPiece[]): CommandWord[] {
    this.variables.onUnsplit(name);
    if (this.isOneWord(fallback)) return [spellPieces([substitution])];
    const words = this.inner(fallback);
    const isSet = { test: spellLookup("env", name) };
    return [{ when: isSet, words: [`{env:${name}}`] }, ...onlyIf(not(isSet), words)];
  }

  private inner(pieces: TextPiece[], variable?: string): CommandWord[] {
    return new Splitter(this.variables, variable === undefined ? this.open : [...this.open, variable]).split(pieces);
  }

  private isOneWord(pieces: TextPiece[], variable?: string): boolean {
    if (pieces.length === 0 || pieces.some((piece) => typeof piece === "string" && /[\s"'\\]/.test(piece)))
      return false;
    const [word, other] = this.inner(pieces, variable);
    return typeof word === "string" && other === undefined;
  }

  private endsQuote(pieces: TextPiece[]): boolean {
    return pieces.some(
      (piece) =>
        typeof piece === "string" && (piece.includes(this.quote) || (this.quote === '"' && /\\["\\]/.test(piece))),
    );
  }
}

export function onlyIf(when: Condition, words: CommandWord[]): CommandWord[] {
  if (when === false || words.length === 0) return [];
  if (when === true) return words;
  const [only] = words;
  return words.length === 1 && typeof only === "object" && "when" in only
    ? onlyIf(joined("and", [when, only.when]), only.words)
    : [{ when, words }];
}
