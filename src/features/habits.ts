// Learns the layout that a set of files already has.

import type { LayoutOptions } from "../syntax/options";

/** A file's text under a layout. */
export type Tidier = (layout: LayoutOptions) => Buffer;

interface Habit {
  /** What leaves every file as it is. */
  loose: LayoutOptions;
  /** The strictest first. */
  choices: LayoutOptions[];
  /** For a habit that no file is held to by default: what needs no saying. */
  usual?: LayoutOptions;
  /** The share of files that may break it before it is given up. */
  slack?: number;
}

const INDENTS: LayoutOptions[] = [{ indent: 2 }, { indent: 4 }, { indent: "tab" }];

const HABITS: Habit[] = [
  // Without this, little would be left of the formatter.
  {
    loose: { delimiterSpacing: "keep" },
    choices: [{ delimiterSpacing: "none" }, { delimiterSpacing: "space" }],
    slack: 0.1,
  },
  { loose: { alignment: "keep" }, choices: INDENTS },
  { loose: { blankLines: "keep" }, choices: [] },
  { loose: { finalNewline: "keep" }, choices: [], slack: 0.1 },
  {
    loose: { bracketSpacing: "keep" },
    choices: [{ bracketSpacing: "braces" }, { bracketSpacing: "none" }, { bracketSpacing: "all" }],
  },
  { loose: { arrayLayout: "keep" }, choices: [80, 88, 100, 120].map((lineWidth) => ({ lineWidth })) },
  { loose: { trailingCommas: "keep" }, choices: [{ trailingCommas: "always" }, { trailingCommas: "never" }] },
  { loose: {}, usual: INDENTS[0], choices: INDENTS },
  { loose: { lineEnding: "keep" }, usual: { lineEnding: "lf" }, choices: [{ lineEnding: "crlf" }] },
];

const loosest = (habits: Habit[]): LayoutOptions => Object.assign({}, ...habits.map(({ loose }) => loose));
const LOOSEST = loosest(HABITS);

// Of the files that the default layout would change, this share may break each habit.
const SLACK = 0.03;

/**
 * What to add to `inherited` for these files. It starts from keeping everything, and then takes up each habit that nearly
 * all of them follow. A file is compared with its loosest tidy text, so that a stray space does not hide its habits.
 * `heirs` will inherit the result.
 */
export function learnLayout(files: Tidier[], inherited: LayoutOptions, heirs: Tidier[] = []): LayoutOptions {
  let kept = files.map((tidy) => ({ tidy, text: tidy(LOOSEST) }));
  const followers = (layout: LayoutOptions): typeof kept => kept.filter(({ tidy, text }) => tidy(layout).equals(text));
  const untidy = files.length - followers({}).length;
  let learnt: LayoutOptions = {};
  for (const [at, { loose, choices, usual, slack }] of HABITS.entries()) {
    const later = loosest(HABITS.slice(at + 1));
    const count = (choice: LayoutOptions): number =>
      followers({ ...usual, ...inherited, ...learnt, ...later, ...choice }).length;
    const counts = [{}, ...choices].map(count);
    const best = Math.max(...counts);
    const allowed = usual ? 0 : Math.floor(untidy * SLACK);
    const mayBreak = slack ? Math.max(allowed, Math.floor(files.length * slack), files.length > 2 ? 1 : 0) : allowed;
    const favourite = [{}, ...choices][counts.findIndex((own) => own + allowed >= best)];
    // No setting takes an indent back.
    const suitsHeirs = (): boolean => heirs.every((tidy) => tidy({ ...LOOSEST, ...favourite }).equals(tidy(LOOSEST)));
    const isShared = usual ? best >= kept.length && suitsHeirs() : best + mayBreak >= count(loose);
    const choice = isShared ? favourite : loose;
    // What no file is held to needs no loosening.
    if (isShared || !usual || Object.keys(loose).some((name) => name in inherited)) learnt = { ...learnt, ...choice };
    kept = followers({ ...inherited, ...learnt, ...later });
  }
  return learnt;
}
