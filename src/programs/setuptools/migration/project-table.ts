// From setup.cfg to the fields of `[project]`, in the order in which they are written.

import { joinTrivia } from "../../../core/comments";
import { type Node, newList } from "../../../core/document";
import type { IniSection } from "../../python/migration/ini-file";
import { CannotMove } from "../../python/migration/ini-file";
import { plainNode, scalarNode, sectionNode, tableNode, withComments } from "../../python/migration/nodes";
import type { Declaration } from "./declarations";
import {
  fileNode,
  filesOf,
  inlineNode,
  itemsNode,
  listsNode,
  type Mapping,
  type Placement,
  pairsNode,
  requireForm,
  single,
  textNode,
} from "./forms";

const DYNAMIC = ["tool", "setuptools", "dynamic"];
/** What an index assumes, and what setuptools writes for a readme with no type. */
const DEFAULT_CONTENT_TYPE = "text/x-rst";
const CONTENT_TYPES: Record<string, string> = { md: "text/markdown", rst: DEFAULT_CONTENT_TYPE, txt: "text/plain" };
const SCRIPT_FIELDS = new Map([
  ["console_scripts", "scripts"],
  ["gui_scripts", "gui-scripts"],
]);

export const projectMappings = (): Mapping[] => [
  single("metadata.name", ({ values: [value] }) => [[["project", "name"], textNode(value, "name")]]),
  single("metadata.version", version, ["version"]),
  fieldOrFile("metadata.description", "description", ({ values: [value] }) => textNode(value)),
  {
    from: ["metadata.long_description", "metadata.long_description_content_type"],
    companions: ["metadata.long_description_content_type"],
    fields: ["readme"],
    convert: readme,
  },
  field("options.python_requires", "requires-python", ({ values: [value] }) => textNode(value, "range of versions")),
  field("metadata.license", "license", ({ values: [value] }) => inlineNode(value, { text: value.text })),
  field("metadata.license_expression", "license", ({ values: [value] }) => textNode(value)),
  people("author", "authors"),
  people("maintainer", "maintainers"),
  field("metadata.keywords", "keywords", itemsNode),
  fieldOrFile("metadata.classifiers", "classifiers", (declaration) => itemsNode(declaration, "classifier")),
  fieldOrFile("options.install_requires", "dependencies", (declaration) => itemsNode(declaration, "requirement")),
  single("[options.extras_require]", extras, ["optional-dependencies"]),
  field("metadata.project_urls", "urls", (declaration) => pairsNode(declaration, undefined, "URL")),
  {
    from: ["[options.entry_points]", "options.entry_points"],
    fields: ["entry-points", "scripts", "gui-scripts"],
    convert: entryPoints,
  },
];

function field(from: string, name: string, convert: (declaration: Declaration) => Node): Mapping {
  return single(from, (declaration) => [[["project", name], convert(declaration)]], [name]);
}

/** A field that may also be a `file:` directive. */
function fieldOrFile(from: string, name: string, convert: (declaration: Declaration) => Node): Mapping {
  const place = (declaration: Declaration): Placement => {
    const file = fileNode(declaration.values[0]);
    return file ? [[...DYNAMIC, name], file] : [["project", name], convert(declaration)];
  };
  return single(from, (declaration) => [place(declaration)], [name]);
}

function version({ values: [value] }: Declaration): Placement[] {
  const attribute = /^attr:(.*)/s.exec(value.text)?.[1].trim();
  const directive =
    attribute === undefined ? fileNode(value) : inlineNode(value, { attr: requireForm(attribute, "module name") });
  return [directive ? [[...DYNAMIC, "version"], directive] : [["project", "version"], textNode(value, "version")]];
}

function readme([description, declaredType]: (Declaration | undefined)[], notes: string[]): Placement[] {
  if (!description) throw new CannotMove("it has no `long_description` to go with");
  const [value] = description.values;
  const type = declaredType?.values[0].text.trim() || DEFAULT_CONTENT_TYPE;
  if (!declaredType) notes.push(`the readme had no content type, and now states the default, ${type}`);
  const files = filesOf(value);
  let node: Node;
  if (!files) node = inlineNode(value, { text: value.text, "content-type": type });
  else if (files.length === 1 && CONTENT_TYPES[/\.(\w+)$/.exec(files[0].toLowerCase())?.[1] ?? ""] === type)
    node = scalarNode(value, files[0]);
  else node = fileNode(value, { "content-type": type }) as Node;
  node.above = joinTrivia(
    node.above,
    declaredType?.part.above.filter((piece) => piece !== null),
  );
  return [[files && files.length > 1 ? [...DYNAMIC, "readme"] : ["project", "readme"], node]];
}

/** A name and an address in one entry would be built as `Author-email: NAME <ADDRESS>`, with no `Author`. */
function people(role: string, name: string): Mapping {
  const convert = ([names, addresses]: (Declaration | undefined)[]): Placement[] => {
    const [person, email] = [names?.values[0], addresses?.values[0]];
    const entries = [
      ...(person?.text ? [["name", person.text]] : []),
      ...(email?.text ? email.text.split(", ").map((text) => ["email", requireForm(text, "email address")]) : []),
    ];
    const { source, start, end } = ((names ?? addresses) as Declaration).part;
    const at = { source, start, end };
    const items = entries.map(([key, text]) => tableNode("inline", at, [[key, plainNode(text, at)]]));
    const list = newList(items, source, start, end);
    for (const value of [email, person]) if (value) withComments(list, value);
    return [[["project", name], list]];
  };
  return { from: [`metadata.${role}`, `metadata.${role}_email`], fields: [name], convert };
}

function extras(declaration: Declaration): Placement[] {
  const { values, part } = declaration;
  const files = values.filter(filesOf);
  if (files.length === 0)
    return [[["project", "optional-dependencies"], listsNode(declaration, "name", "requirement")]];
  if (files.length < values.length) throw new CannotMove("pyproject.toml can't take only some extras from files");
  const entries = values.map((value): [string, Node] => [requireForm(value.name, "name"), fileNode(value) as Node]);
  return [[[...DYNAMIC, "optional-dependencies"], sectionNode(part as IniSection, entries)]];
}

function entryPoints([section, setting]: (Declaration | undefined)[]): Placement[] {
  if (setting) {
    const file = section ? undefined : fileNode(setting.values[0]);
    if (!file) throw new CannotMove("entry points must be one section, or one `file:` directive");
    return [[[...DYNAMIC, "entry-points"], file]];
  }
  const declaration = section as Declaration;
  const placements = declaration.values.map(({ name }, index): Placement => {
    const own = SCRIPT_FIELDS.get(name);
    const path = own ? [own] : ["entry-points", requireForm(name, "entry-point group")];
    return [["project", ...path], pairsNode(declaration, undefined, "entry point", index)];
  });
  const first = placements[0]?.[1];
  if (first) first.above = joinTrivia(declaration.part.above, first.above);
  return placements;
}
