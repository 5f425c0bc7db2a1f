// Plans a move for a tool that reads only one file. It moves whole or not at all, and only if the search then
// ends at pyproject.toml, with the same settings.

import { cite } from "../../../core/diagnostic";
import type { Node, Table } from "../../../core/document";
import { areSame, namesOnlyIn, reportClashes, settingsOf, type ToolSettings } from "./existing";
import type { IniFile, IniSection } from "./ini-file";
import { CannotMove, tryToMove } from "./ini-file";
import { describeMention, requireNoToxReference } from "./mentions";
import type { Migration, PythonProject } from "./move";
import { type Move, noMove, PYPROJECT, SHARED_FILES } from "./move";
import { put, tableNode } from "./nodes";
import type { ReaderSettings } from "./values";
import { requirePlainFile } from "./values";

export interface Tool {
  /** Also that of its table under `[tool]`. */
  name: string;
  /** In the order in which it looks, with pyproject.toml among them. */
  files: string[];
  reader: ReaderSettings;
  /** A pattern for the options and variables that send it to a file. */
  fileOptions: string;
  /** Its sections in `file`, whether or not it reads that file. */
  sections(file: IniFile): IniSection[];
  /** Whether these `sections` of a file that it shares end its search. Default: any do. */
  endsSearch?(sections: IniSection[]): boolean;
  /** That test applies to its own file too. */
  skipsEmptyFiles?: boolean;
  /** Whether its `table` in pyproject.toml ends its search. Default: any does. */
  tableEndsSearch?(table: Table): boolean;
  /** Its table. Throws `CannotMove`. */
  translate(sections: IniSection[], file: IniFile, notes: string[]): Table;
  ownFiles?: Migration["ownFiles"];
  /** The table for an own file that has it outside `[tool]`. */
  inOwnFile?(table: Table, notes: string[]): Table;
  /** Default: each value goes by its path. */
  settingsOf?(table: Node): ToolSettings;
  /** The names of the settings whose order counts. */
  ordered?: RegExp;
  /** Any section of its table may hold any key. */
  sectionsAreLabels?: boolean;
}

export function migrationOf(tool: Tool): Migration {
  const files = tool.files.filter((name) => !name.endsWith(".toml")).reverse();
  return {
    files,
    ownFiles: tool.ownFiles,
    plan: (project) => new ToolPlan(tool, project).make(),
    translate(given, notes, path) {
      // Under any other name, it is the tool's own file.
      const file = files.includes(given.name)
        ? given
        : { ...given, name: SHARED_FILES.includes(given.name) ? "" : (files.at(-1) as string) };
      const sections = file.name === "" ? [] : tool.sections(file);
      if (sections.length === 0) return undefined;
      requirePlainFile(file, tool.reader);
      const table = tool.translate(sections, file, notes);
      return { table: path[0] === "tool" ? table : (tool.inOwnFile?.(table, notes) ?? table), sections };
    },
  };
}

class ToolPlan {
  private readonly move: Move;
  private readonly existing: Node | undefined;
  /** The files that would end the search, in its order. The tool reads the first. */
  private readonly found: string[];
  private readonly holders: IniFile[];

  constructor(
    private readonly tool: Tool,
    private readonly project: PythonProject,
  ) {
    this.move = noMove(tool.name);
    this.existing = project.existing("tool", tool.name);
    this.found = tool.files.filter((name) => this.endsSearch(name));
    this.holders = tool.files
      .flatMap((name) => project.ini(name) ?? [])
      .filter((file) => tool.sections(file).length > 0);
  }

  make(): Move {
    const { tool, move, found } = this;
    const live = this.holders.find(({ name }) => name === found[0]);
    const result = live
      ? tryToMove(() => this.moveLive(live))
      : found[0] === PYPROJECT
        ? this.copiesOf(this.existing)
        : [];
    for (const file of this.holders) {
      const sections = tool.sections(file);
      if (Array.isArray(result) && result.includes(file)) move.leaving.push(...sections);
      else {
        const unread = found.includes(file.name)
          ? `${tool.name} reads ${found[0]} instead, so this has no effect`
          : `this alone does not make ${tool.name} read ${file.name}`;
        const reason = file === live && result instanceof CannotMove ? result.message : unread;
        for (const section of sections) move.staying.set(section, reason);
      }
    }
    return move;
  }

  /** Returns the files that the tool leaves. */
  private moveLive(live: IniFile): IniFile[] {
    const { tool, move, found, existing } = this;
    const notes: string[] = [];
    const table = this.translate(live, notes);
    const [moving, present] = [this.settingsOf(table), this.settingsOf(existing)];
    if (reportClashes(moving, present, this.project.diagnostics)) return [];
    this.requireMergeable(moving, present);
    const left = [live, ...this.copiesOf(table).filter((file) => file !== live)];
    const next = tool.files.find(
      (name) => name === PYPROJECT || (found.includes(name) && !left.some((file) => file.name === name)),
    );
    if (next !== PYPROJECT)
      throw new CannotMove(
        `${tool.name} would then read ${next}, which it now ignores; delete its settings there first`,
      );
    move.additions = tableNode("header", table);
    if (!tool.sectionsAreLabels || present.size === 0) put(move.additions, ["tool", tool.name], table);
    move.notes = notes;
    return left;
  }

  /** The table in pyproject.toml has no effect so far, and so may hold nothing more than the one that moves. */
  private requireMergeable(moving: ToolSettings, present: ToolSettings): void {
    const { name, ordered } = this.tool;
    const [dormant] = namesOnlyIn(present, moving);
    if (dormant !== undefined)
      throw new CannotMove(
        `${name} now ignores [tool.${name}], whose ${cite(dormant)} would come into effect; delete it there, or add it here`,
      );
    const [order, presentOrder] = [moving, present].map((settings) =>
      [...settings.keys()].filter((key) => ordered?.test(key)),
    );
    if (presentOrder.length > 0 && order.join("\0") !== presentOrder.join("\0"))
      throw new CannotMove(
        `[tool.${name}] has some of these settings, and their order counts; delete them there first`,
      );
  }

  /** The files that only repeat `table`, as those do that an interrupted run left behind. */
  private copiesOf(table: Node | undefined): IniFile[] {
    return this.holders.filter((file) => {
      const own = this.found.includes(file.name) ? tryToMove(() => this.translate(file, [])) : undefined;
      return own && !(own instanceof CannotMove) && areSame(this.settingsOf(own), this.settingsOf(table));
    });
  }

  private translate(file: IniFile, notes: string[]): Table {
    const { tool } = this;
    const { mentions } = this.project;
    const sections = tool.sections(file);
    const isOwn = !SHARED_FILES.includes(file.name);
    const mention =
      mentions.givenTo(tool.fileOptions, file.name) ??
      mentions.of(file.name).find(({ isInCode, before }) => isOwn && (isInCode || /\w ?[?:]?= ?["']?$/.test(before)));
    if (mention) throw new CannotMove(describeMention(mention));
    requirePlainFile(file, tool.reader);
    requireNoToxReference(file, sections);
    const table = tool.translate(sections, file, notes);
    const stranger = isOwn ? file.sections.find((section) => !sections.includes(section)) : undefined;
    if (stranger)
      throw new CannotMove(`[${stranger.name}] keeps this file in place, and ${tool.name} would go on reading it`);
    return table;
  }

  private settingsOf(table: Node | undefined): ToolSettings {
    return table && this.tool.settingsOf ? this.tool.settingsOf(table) : settingsOf(table);
  }

  private endsSearch(name: string): boolean {
    const { tool, project, existing } = this;
    if (name === PYPROJECT) return existing?.kind === "table" && (tool.tableEndsSearch?.(existing) ?? true);
    const file = project.ini(name);
    if (!file) return project.text(name) !== undefined;
    const sections = tool.sections(file);
    if (!SHARED_FILES.includes(name) && !tool.skipsEmptyFiles) return true;
    return sections.length > 0 && (tool.endsSearch?.(sections) ?? true);
  }
}
