// Drafts a project config from the habits of the project's files.

import { posix } from "node:path";
import { groupBy } from "../core/collections";
import { NO_WARNINGS } from "../core/diagnostic";
import { quoteString } from "../core/quoting";
import { listWords } from "../core/suggest";
import { learnLayout, type Tidier } from "../features/habits";
import { isConfigFile } from "../formats/detect";
import { DEFAULT_LINE_WIDTH } from "../syntax/layout";
import type { LayoutOptions } from "../syntax/options";
import { parseConfig } from "../workspace/config";
import type { OpenFile } from "../workspace/open-file";
import { Project } from "../workspace/project";
import { LAYOUT, propertyOf } from "../workspace/settings";

export interface ConfigDraft {
  text: string;
  /** A line for each group of files. */
  findings: string[];
  /** The paths of the files that `format` would change, with no config and with this one. */
  untidyBefore: string[];
  untidy: string[];
  broken: string[];
}

interface Sample {
  file: OpenFile;
  path: string;
  tidy: Tidier;
}

interface HabitGroup {
  globs: string[];
  layout: LayoutOptions;
}

const HEAD = `# Settings for cfgtool. \`cfgtool format --help\` describes those under \`format\`.
# To leave files alone: exclude = ["vendor"]
`;

const MEANINGS: Record<string, string> = {
  "delimiter-spacing none": "no spaces around =",
  "delimiter-spacing space": "spaces around =",
  "delimiter-spacing keep": "mixed spacing around =",
  "alignment keep": "aligned or indented lines",
  "blank-lines keep": "blank lines set by hand",
  "final-newline keep": "some without a final newline",
  "bracket-spacing braces": "spaces inside { } only",
  "bracket-spacing none": "no spaces inside brackets",
  "bracket-spacing all": "spaces inside [ ] and { }",
  "bracket-spacing keep": "mixed spacing inside brackets",
  "array-layout keep": "arrays wrapped by hand",
  "trailing-commas always": "trailing commas",
  "trailing-commas never": "no trailing commas",
  "trailing-commas keep": "mixed trailing commas",
  "indent tab": "tabs",
  "line-ending crlf": "CRLF line endings",
  "line-ending keep": "mixed line endings",
};

/** Each file's path is relative to the project's folder, with forward slashes. */
export function draftConfig(files: Iterable<OpenFile>): ConfigDraft {
  const samples: Sample[] = [];
  const broken: string[] = [];
  for (const file of files) {
    const parsed = file.parse({}, file.diagnostics.fork(NO_WARNINGS));
    const tidy: Tidier = (layout) => parsed?.tidy?.(file.layout(layout)) as Buffer;
    if (!parsed?.isValid) broken.push(file.name);
    else if (parsed.tidy) samples.push({ file, path: file.name, tidy });
  }
  const groups = findGroups(samples);
  const text = [HEAD, ...groups.map(spellGroup)].join("\n");
  // The count comes from the config as it will be read.
  const project = new Project("", "/", parseConfig("cfgtool.toml", Buffer.from(text)));
  const untidy = (layoutOf: (path: string) => LayoutOptions): string[] =>
    samples.flatMap(({ file, path, tidy }) => (tidy(layoutOf(path)).equals(file.input.source.bytes) ? [] : path));
  return {
    text,
    findings: groups.map(
      ({ globs, layout }) =>
        `${globs.join(", ")}: ${listWords(
          settingsOf(layout).map(({ meaning }) => meaning),
          "and",
        )}`,
    ),
    untidyBefore: untidy(() => ({})),
    untidy: untidy((path) => project.settingsFor(`/${path}`)),
    broken,
  };
}

/** Files go by their ending. A program's own file, such as Cargo.toml, gets a later group if it differs from the rest. */
function findGroups(samples: Sample[]): HabitGroup[] {
  const general: HabitGroup[] = [];
  const special: HabitGroup[] = [];
  const tidiers = (some: Sample[] = []): Tidier[] => some.map(({ tidy }) => tidy);
  for (const [glob, all] of groupBy(samples, ({ path }) => widestGlob(path))) {
    const byName = groupBy(all, ({ file, path }) =>
      file.keys && glob.startsWith("*") ? escapeGlob(posix.basename(path)) : glob,
    );
    const rest = byName.get(glob);
    byName.delete(glob);
    const layout = learnLayout(tidiers(rest), {}, tidiers([...byName.values()].flat()));
    general.push({ globs: [glob], layout });
    for (const [name, some] of byName) special.push({ globs: [name], layout: learnLayout(tidiers(some), layout) });
  }
  return [general, special].flatMap((groups) =>
    [...groupBy(groups, ({ layout }) => JSON.stringify(settingsOf(layout))).values()].flatMap((alike) =>
      settingsOf(alike[0].layout).length > 0
        ? { globs: alike.flatMap(({ globs }) => globs).sort(), layout: alike[0].layout }
        : [],
    ),
  );
}

/** A group brings what it matches into every walk, so it may match only names that a walk takes anyway. */
function widestGlob(path: string): string {
  const isTaken = (name: string): boolean => isConfigFile(`/${name}`, true, () => undefined);
  const [name, ending] = [posix.basename(path), posix.extname(path)];
  if (ending !== "" && isTaken(`any${ending}`)) return `*${escapeGlob(ending)}`;
  return escapeGlob(isTaken(name) ? name : `/${path}`);
}

const escapeGlob = (text: string): string => text.replace(/[*?[\]{}()!+@|\\]/g, "\\$&");

function settingsOf(layout: LayoutOptions): { name: string; value: unknown; meaning: string }[] {
  return LAYOUT.flatMap((setting) => {
    const { name } = setting;
    const value = layout[propertyOf(setting) as keyof LayoutOptions];
    const measure = name === "indent" ? `an indent of ${value}` : `arrays of up to ${value} columns`;
    return value === undefined ? [] : { name, value, meaning: MEANINGS[`${name} ${value}`] ?? measure };
  });
}

function spellGroup({ globs, layout }: HabitGroup): string {
  const lines = settingsOf(layout).map(
    ({ name, value, meaning }) => `format.${name} = ${JSON.stringify(value)} # ${meaning}`,
  );
  const quoted = globs.map((glob) => quoteString(glob));
  const flat = `match = [${quoted.join(", ")}]`;
  const match =
    flat.length <= DEFAULT_LINE_WIDTH ? flat : `match = [\n${quoted.map((glob) => `  ${glob},\n`).join("")}]`;
  return `${["[[files]]", match, ...lines].join("\n")}\n`;
}
