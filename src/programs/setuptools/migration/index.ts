// Setuptools joins three sources: pyproject.toml wins over setup.py, and that over setup.cfg. So its keys move one
// by one. What stays behind or comes from setup.py is still read, provided that `project.dynamic` lists its field.
// To refresh: setupcfg.py, pyprojecttoml.py and _apply_pyprojecttoml.py in setuptools/config.

import { cite } from "../../../core/diagnostic";
import type { Scalar, Table } from "../../../core/document";
import { inPlaceOf, isScalar, type List, type Node } from "../../../core/document";
import { listWords } from "../../../core/suggest";
import { licenceProblem } from "../../../keys/spdx";
import { isSameValue, namesOnlyIn, reportClashes, settingsOf } from "../../python/migration/existing";
import type { IniFile, IniPart, IniSection } from "../../python/migration/ini-file";
import { CannotMove, tryToMove } from "../../python/migration/ini-file";
import type { Mentions } from "../../python/migration/mentions";
import type { Migration, PythonProject } from "../../python/migration/move";
import { type Move, noMove } from "../../python/migration/move";
import { nodeAt, plainNode, put, sectionNode, sortTables, tableNode } from "../../python/migration/nodes";
import { OLDEST_SETUPTOOLS, type PyprojectChanges, planBuildSystem, takesLicenceExpression } from "./build-system";
import { type Declaration, declarationsOf, isSetupSection, keywordOf } from "./declarations";
import { keptDefaults, sometimesPassed } from "./defaults";
import { itemsNode, type Mapping, type Placement, single, textNode } from "./forms";
import { requireNoObstacle } from "./obstacles";
import { projectMappings } from "./project-table";
import { type SetupArguments, setupArguments } from "./setup-script";
import { PACKAGE_LAYOUT, toolMappings } from "./tool-table";

const NAME = "setuptools";
/** The keywords and tables of plug-ins that set the version before setup.cfg is read. */
const VERSION_PLUGINS = [
  "use_scm_version",
  "setuptools_scm",
  "setuptools_git_versioning",
  "setuptools-git-versioning",
  "versioningit",
];

export const setuptoolsMigration: Migration = { files: ["setup.cfg"], plan };

function plan(project: PythonProject): Move {
  const file = project.ini("setup.cfg");
  const sections = file?.sections.filter(isSetupSection) ?? [];
  if (!file || sections.length === 0) return noMove(NAME);
  const move = tryToMove(() => new SetuptoolsPlan(project, sections).make(project.mentions, file));
  return move instanceof CannotMove ? noMove(NAME, sections, move.message) : move;
}

class SetuptoolsPlan {
  private readonly declarations: Declaration[];
  private readonly passed: SetupArguments;
  private readonly hasProject: boolean;
  private readonly changes: PyprojectChanges;
  private readonly moved = new Set<Declaration>();
  private readonly staying = new Map<IniPart, string>();
  private readonly notes: string[] = [];
  /** The fields that something other than `[project]` supplies. */
  private readonly dynamic = new Set<string>();

  constructor(
    private readonly project: PythonProject,
    private readonly sections: IniSection[],
  ) {
    const script = project.text("setup.py");
    this.passed = script === undefined ? new Map() : setupArguments(script);
    this.declarations = declarationsOf(sections);
    this.hasProject = project.existing("project") !== undefined;
    this.changes = {
      additions: tableNode("header", sections[0]),
      appended: tableNode("header", sections[0]),
      edits: [],
    };
  }

  make(mentions: Mentions, file: IniFile): Move {
    const { project, changes, declarations } = this;
    requireNoObstacle(project, mentions, file, declarations, this.passed);
    this.placeName();
    for (const mapping of projectMappings()) this.apply(mapping);
    if (!this.hasProject && this.moved.size === 0 && this.declared("metadata.name") === undefined)
      throw new CannotMove("setup.py has the package's metadata, and [project] would be left with only a name");
    this.apply(this.link("metadata.url", "Homepage"));
    this.apply(this.link("metadata.download_url", "Download"));
    // The layout comes last, since it depends on what else stays.
    const [layout, ...options] = toolMappings();
    for (const mapping of [...options, layout]) this.apply(mapping);
    let setupRequires: List | undefined;
    this.apply(
      single("options.setup_requires", (found) => {
        setupRequires = itemsNode(found, "requirement");
        return [];
      }),
    );
    for (const { part } of declarations.filter((found) => !this.moved.has(found) && !this.staying.has(found.part)))
      this.staying.set(part, "pyproject.toml has no such setting");
    if (this.moved.size === 0) return { ...noMove(NAME), staying: this.staying };
    if (
      declarations.some(
        (found) => !this.moved.has(found) && found.values[0]?.setting.lines.some(({ text }) => text.includes("%(")),
      )
    )
      throw new CannotMove("a key that has to stay refers to another with `%(name)s`; write its value out");
    if (!this.hasProject) this.keepDefaults();
    this.listDynamicFields();
    const readsRequirements = ["dependencies", "optional-dependencies"].some((field) =>
      this.added("tool", NAME, "dynamic", field),
    );
    const oldest = OLDEST_SETUPTOOLS[readsRequirements ? "forRequirementFiles" : "forTables"];
    planBuildSystem(project, changes, oldest, setupRequires, this.sections[0]);
    this.modernizeLicence();
    this.placeHeaderComments();
    sortTables(changes.additions);
    return { tool: NAME, leaving: this.leavingParts(), staying: this.staying, notes: this.notes, ...changes };
  }

  /** The licence has been placed in the form that every setuptools takes. */
  private modernizeLicence(): void {
    const { project, changes, notes } = this;
    const [licence, files] = [this.added("project", "license"), this.added("tool", NAME, "license-files")];
    if (!licence && !files) return;
    if (!takesLicenceExpression(project)) {
      notes.push(
        "setuptools 77 and later warn of how the licence is given; require setuptools>=77 in [build-system] first to get the SPDX form",
      );
      return;
    }
    const text = licence?.kind === "table" ? (licence.entries.get("text") as Scalar) : undefined;
    const classifiers = this.declared("metadata.classifiers")?.values[0].text ?? "";
    const isClassified =
      /License ::|^\s*file:/.test(classifiers) ||
      this.passed.has("classifiers") ||
      project.existing("project", "classifiers") !== undefined;
    const problem =
      text &&
      (licenceProblem(text.text)?.message ??
        (isClassified ? "setuptools rejects an SPDX expression beside a `License ::` classifier" : undefined));
    if (problem) {
      // Its files stay too, since `project.license-files` is an error beside the old form.
      notes.push(`the licence keeps its old form, of which setuptools warns: ${problem}`);
      return;
    }
    if (licence && text) (this.added("project") as Table).entries.set("license", inPlaceOf(licence, text));
    const arePatterns =
      files?.kind === "array" &&
      files.items.every((item) => isScalar(item) && /^(?!\/|.*\.\.)[\w./*?[\]-]+$/.test(item.text));
    if (!arePatterns || this.hasProject) return;
    (this.added("tool", NAME) as Table).entries.delete("license-files");
    put(changes.additions, ["project", "license-files"], files);
  }

  /** The name can't be dynamic, so one that setup.py supplies is copied. */
  private placeName(): void {
    const [passed, declared] = [this.passed.get("name"), this.declared("metadata.name")];
    if (declared && passed?.text === declared.values[0].text.trim()) this.passed.delete("name");
    if (this.hasProject) return;
    if (!this.passed.has("name")) {
      if (!declared) throw new CannotMove("[project] needs the package's name, which [metadata] does not give");
      textNode(declared.values[0], "name");
    } else if (passed?.text === undefined)
      throw new CannotMove("[project] needs the package's name, which setup.py computes");
    else put(this.changes.additions, ["project", "name"], plainNode(passed.text, this.sections[0]));
  }

  private apply(mapping: Mapping): void {
    const found = this.declarations.filter(({ id }) => mapping.from.includes(id));
    const notes: string[] = [];
    const placements = found.length > 0 ? tryToMove(() => this.convert(mapping, found, notes)) : undefined;
    if (!Array.isArray(placements)) {
      for (const { part } of found) this.staying.set(part, (placements as CannotMove).message);
      this.leaveDynamic(mapping);
      return;
    }
    for (const [path, node] of placements) {
      put(this.changes.additions, path, node);
      if (path[2] === "dynamic") for (const field of mapping.fields ?? []) this.dynamic.add(field);
    }
    for (const declaration of found) this.moved.add(declaration);
    this.notes.push(...notes);
  }

  private convert(mapping: Mapping, found: Declaration[], notes: string[]): Placement[] {
    const overruling = mapping.from.map(keywordOf).find((keyword) => this.passed.has(keyword));
    if (overruling) throw new CannotMove(`setup.py passes ${cite(overruling)}, which pyproject.toml would override`);
    const plugin = VERSION_PLUGINS.find((name) => this.passed.has(name) || this.project.existing("tool", name));
    if (plugin && mapping.fields?.includes("version")) throw new CannotMove(`${cite(plugin)} supplies the version`);
    if (new Set(found.map(({ id }) => id)).size < found.length)
      throw new CannotMove("one key is there under two spellings; keep one");
    const importer = this.declarations.find(
      (other) =>
        this.staying.has(other.part) && (other.id === "options.cmdclass" || other.values[0]?.text.startsWith("attr:")),
    );
    if (importer && mapping.from === PACKAGE_LAYOUT)
      throw new CannotMove(`${cite(importer.part.name)} stays, and finds its module through this`);
    const placements = mapping.convert(
      mapping.from.map((id) => this.declared(id)),
      notes,
    );
    for (const placement of placements) this.requireRoom(placement);
    return placements;
  }

  /** Refuses what the tables that exist already override, or make setuptools ignore. */
  private requireRoom([path, node]: Placement): void {
    const { project } = this;
    const field = path[0] === "project" ? path[1] : path[2] === "dynamic" ? path[3] : undefined;
    const [moving, present] = [settingsOf(node, path), settingsOf(project.existing(...path), path)];
    if (reportClashes(moving, present, project.diagnostics)) return;
    // `url` and `download_url` are no part of `urls` until they move.
    if (field === "urls" && path.length === 3) return;
    const isThere = project.existing(...path) !== undefined;
    const rival = [
      path.slice(0, path[0] === "project" ? 2 : 3),
      ...(field
        ? [
            ["project", field],
            ["tool", NAME, "dynamic", field],
          ]
        : []),
      ...(path[2] === "license-files" ? [["project", "license-files"]] : []),
    ].find((other) => other.at(-1) !== "dynamic" && project.existing(...other));
    if (isThere ? namesOnlyIn(moving, present).length > 0 : rival)
      throw new CannotMove(
        `${cite((rival ?? path).join("."))} in pyproject.toml overrides it; bring the two into line`,
      );
    if (!isThere && field && this.hasProject && !this.listedAsDynamic().includes(field))
      throw new CannotMove(
        `\`project.dynamic\` does not list ${cite(field)}, so current setuptools ignores it; list it there, or delete it`,
      );
  }

  /** Notes the fields that setup.py or setup.cfg goes on supplying. */
  private leaveDynamic({ from, companions, fields }: Mapping): void {
    const main = from.filter((id) => !companions?.includes(id));
    const passed = main.map(keywordOf).filter((keyword) => this.passed.has(keyword));
    const isSupplied =
      main.some((id) => this.declared(id)) || passed.some((keyword) => this.passed.get(keyword)?.isCertain);
    // Setuptools fails on a dynamic field that nothing supplies, unless that is the version.
    if (isSupplied || fields?.[0] === "version") for (const field of fields ?? []) this.dynamic.add(field);
    else if (fields && passed.length > 0 && !this.hasProject) throw sometimesPassed(passed[0]);
  }

  /** `[project]` has no field for these links, and indexes know them by their labels. */
  private link(from: string, label: string): Mapping {
    const convert = ([found]: (Declaration | undefined)[], notes: string[]): Placement[] => {
      const { values, part } = found as Declaration;
      const node = textNode(values[0], "URL");
      const others = this.declared("metadata.project_urls");
      if (this.passed.has("project_urls") || (others && !this.moved.has(others)))
        throw new CannotMove("it would join `project_urls`, which is not in pyproject.toml");
      const tables = [this.added("project", "urls"), this.project.existing("project", "urls")];
      const [name, same] = tables
        .flatMap((table) => (table?.kind === "table" ? [...table.entries] : []))
        .find(([other]) => other.toLowerCase() === label.toLowerCase()) ?? [label];
      if (same && !isSameValue(same, node)) throw new CannotMove(`the label ${cite(name)} is taken by another link`);
      notes.push(`${cite(part.name)} becomes the link ${cite(name)} in [project.urls]`);
      return same ? [] : [[["project", "urls", label], node]];
    };
    return { from: [from], convert };
  }

  private keepDefaults(): void {
    const declared = this.declarations.map(({ id }) => id);
    for (const [name, value] of keptDefaults(this.project, this.passed, declared))
      put(this.changes.additions, ["tool", NAME, name], plainNode(value, this.sections[0]));
  }

  private listDynamicFields(): void {
    const { changes, dynamic } = this;
    const listed = this.listedAsDynamic();
    for (const field of listed.filter((name) => this.added("project", name)))
      changes.edits.push({ unset: ["project", "dynamic"], value: field });
    if (this.hasProject || dynamic.size === 0) return;
    put(changes.additions, ["project", "dynamic"], plainNode([...dynamic], this.sections[0]));
    const elsewhere = [...dynamic].filter(
      (field) => !this.added("tool", NAME, "dynamic", field) && !this.added("tool", NAME, "dynamic", "entry-points"),
    );
    if (elsewhere.length > 0)
      this.notes.push(`\`project.dynamic\` leaves ${listWords(elsewhere, "and")} to setup.py, setup.cfg or a plug-in`);
  }

  private placeHeaderComments(): void {
    for (const section of this.sections.filter((found) => this.isLeaving(found))) {
      const path = { metadata: ["project"], options: ["tool", NAME] }[section.name];
      if (path && this.added(...path))
        put(this.changes.additions, path, { ...sectionNode(section, []), style: "implicit" });
    }
  }

  private leavingParts(): IniPart[] {
    const isMoved = (part: IniPart): boolean => [...this.moved].some((found) => found.part === part);
    return this.sections.flatMap((section): IniPart[] =>
      this.isLeaving(section) ? [section] : section.settings.filter(isMoved),
    );
  }

  private isLeaving(section: IniSection): boolean {
    return ![section, ...section.settings].some((part) => this.staying.has(part));
  }

  private listedAsDynamic(): string[] {
    const list = this.project.existing("project", "dynamic");
    return list?.kind === "array" ? list.items.filter(isScalar).map(({ text }) => text) : [];
  }

  private declared(id: string): Declaration | undefined {
    return this.declarations.find((found) => found.id === id);
  }

  private added(...path: string[]): Node | undefined {
    return nodeAt(this.changes.additions, path);
  }
}
