// Makes docs/reference/ from the code's own tables. Run as a script, it writes the pages.

import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { engine } from "../test/support/engine.mjs";

const code = (text) => `\`${text}\``;
const codes = (texts) => [...new Set(texts)].map(code).join(", ");
const sentence = (text) => text[0].toUpperCase() + text.slice(1);
/** Outside code, Markdown would take these for emphasis or tags. */
const prose = (text) => text.replace(/`[^`]*`|[*_<]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function table(heading, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heading, heading.map(() => "---"), ...rows].map(line).join("\n");
}

const page = (title, ...parts) =>
  `${[`# ${title}`, "<!-- Made by `npm run docs` from the tables in src/. -->", ...parts.flat(2)].join("\n\n")}\n`;

function flagTable(flags) {
  const usage = ({ name, short, argument }) =>
    `${short ? `-${short}, ` : ""}--${name}${argument ? ` <${argument}>` : ""}`;
  return table(
    ["Flag", "Effect"],
    flags.map((flag) => [code(usage(flag)), prose(sentence(flag.help))]),
  );
}

function describeCommand({ name, aliases = [], summary, operands, flags, reads, examples }) {
  const usage = ["cfgtool", name, ...operands.map((operand) => operand.usage)].join(" ");
  const about = [
    `${code(usage)}: ${prose(summary)}.`,
    aliases.length > 0 && `Also called ${codes(aliases)}.`,
    reads && "It takes the [shared flags](#shared-flags).",
  ];
  return [
    `## ${name}`,
    about.filter(Boolean).join(" "),
    operands.length > 0 ? operands.map(({ usage, help }) => `- ${code(usage)}: ${prose(help)}`).join("\n") : [],
    flags.length > 0 ? flagTable(flags) : [],
    ["```sh", ...examples.map(engine.spellExample), "```"].join("\n"),
  ].flat();
}

function commandsPage() {
  const [, ...shared] = engine.flagGroups(engine.COMMANDS.find(({ reads }) => reads));
  return page(
    "Commands",
    engine.COMMANDS.map(describeCommand),
    "## Shared flags",
    shared.map(([title, flags]) => [`### ${title}`, flagTable(flags)]),
  );
}

/** The editor's completion and this page have one source. */
function settingsPage() {
  const top = engine.knowledgeOfProjectConfig();
  const settingTable = (place, isListed = () => true) => {
    const rows = place
      .names()
      .filter(isListed)
      .map((name) => [name, place.member(name)]);
    const takes = (setting) =>
      setting.takes ?? (setting.choices().length < 9 ? codes(setting.choices().map(({ value }) => value)) : "");
    return table(
      ["Key", "Values", "Effect"],
      rows.map(([name, setting]) => [code(name), takes(setting), prose(setting.description)]),
    );
  };
  return page(
    "Settings",
    "The keys of [`cfgtool.toml`](../ci.md#settings).",
    "## Top level",
    settingTable(top),
    "## `[format]`",
    settingTable(top.member("format")),
    "## `[rules]`",
    `Each [warning's code](diagnostics.md) takes ${codes(engine.LEVEL.choices)}.`,
    "## `[[files]]`",
    "A group takes these, `format`, `rules` and any top-level setting.",
    settingTable(top.member("files").item(), (name) => !top.names().includes(name)),
  );
}

const REPEATS = { collect: "a list", first: "the first counts", last: "the last counts", error: "an error" };

function describeDialect({ name, syntax, meaning }) {
  const ignoresCase = (isSection) => meaning.naming.fold?.("A", isSection ? 0 : 1, isSection) === "a";
  return [
    code(name),
    codes([...syntax.commentMarks, ...(syntax.fixedCommentMarks ?? "")]),
    codes(syntax.inlineMarks) + (syntax.inlineMarks && syntax.spacedInlineMarks ? ", going by the spaces" : ""),
    syntax.continuesByIndent ? "yes" : "",
    (meaning.joinAdjacent ? "a list if adjacent, else " : "") + REPEATS[meaning.repeats],
    [ignoresCase(true) && "sections", ignoresCase(false) && "keys"].filter(Boolean).join(", "),
  ];
}

function programsPage() {
  const programs = Object.entries(engine.PROGRAMS).map(([name, load]) => [name, load().program]);
  const dialects = engine.fileKinds().flatMap(({ dialect }) => dialect ?? []);
  const mainDialects = dialects.filter((dialect, at) => dialects.findIndex(({ name }) => name === dialect.name) === at);
  const names = (paths) => prose(paths.map((path) => (path.includes(" ") ? path : code(path))).join(", "));
  return page(
    "Programs",
    "## Formats",
    table(
      ["Format", "Reads", "Files"],
      engine.describeFormats().map(({ name, summary, files }) => [code(name), prose(summary), names(files)]),
    ),
    "## Dialects",
    "A key that its program is known to add up is a list, whatever the rule for other repeats.",
    table(
      ["Dialect", "Comment lines", "After a value", "Indent continues a value", "Repeated key", "Ignores the case of"],
      mainDialects.map(describeDialect),
    ),
    "## Key tables",
    "One table serves a tool's INI and TOML forms, wherever it reads them.",
    table(
      ["Table", "Follows version"],
      programs.flatMap(([name, { keys }]) => (keys ? [[code(name), keys.table().follows]] : [])),
    ),
  );
}

const diagnosticsPage = () =>
  page(
    "Diagnostics",
    "`cfgtool explain CODE` prints the same. A warning can be [turned off or raised](../ci.md#settings); an error can't be silenced.",
    Object.keys(engine.CODES).map((name) => [`## ${name}`, engine.explainInMarkdown(name).trimEnd()]),
  );

export const REFERENCE = {
  "docs/reference/commands.md": commandsPage(),
  "docs/reference/settings.md": settingsPage(),
  "docs/reference/programs.md": programsPage(),
  "docs/reference/diagnostics.md": diagnosticsPage(),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(new URL("../docs/reference", import.meta.url), { recursive: true });
  for (const [path, text] of Object.entries(REFERENCE)) writeFileSync(new URL(`../${path}`, import.meta.url), text);
}
