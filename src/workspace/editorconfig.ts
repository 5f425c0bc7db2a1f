// Finds the indent that a project's `.editorconfig` files ask for.

import { dirname, join, relative, sep } from "node:path";
import { decode } from "../core/decode";
import { Diagnostics } from "../core/diagnostic";
import { isScalar } from "../core/document";
import type { Host } from "../core/host";
import { loadPicomatch } from "../core/libraries";
import { formatNamed } from "../formats/registry";
import type { LayoutOptions } from "../syntax/options";
import { Cache } from "./cache";

const NAME = ".editorconfig";

interface Property {
  /** Takes an absolute path. */
  appliesTo(path: string): boolean;
  name: string;
  value: string;
}

export class EditorConfigs {
  private readonly byFolder = new Cache<Property[]>();
  private readonly consulted = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly mayHoldConfig: (folder: string) => boolean,
  ) {}

  /** `path` is absolute. */
  indentFor(path: string): LayoutOptions["indent"] {
    const properties = this.inForce(dirname(path));
    const last = (wanted: string): string | undefined =>
      properties.findLast(({ name, appliesTo }) => name === wanted && appliesTo(path))?.value;
    const [style, size] = [last("indent_style"), last("indent_size")];
    if (style === "tab" || (size === "tab" && style !== "space")) return "tab";
    const width = Number(size === "tab" ? last("tab_width") : size);
    return Number.isInteger(width) && width > 0 && width <= 16 ? width : undefined;
  }

  dependOn(path: string): boolean {
    return this.consulted.has(path);
  }

  forget(path: string): void {
    if (this.dependOn(path)) this.byFolder.clear();
  }

  /** The later ones win. */
  private inForce(folder: string): Property[] {
    return this.byFolder.get(folder, () => {
      const path = join(folder, NAME);
      this.consulted.add(path);
      const own =
        this.mayHoldConfig(folder) && this.host.pathKind(path) === "file"
          ? readProperties(path, this.host.readFile(path))
          : undefined;
      const outer = own?.isRoot || dirname(folder) === folder ? [] : this.inForce(dirname(folder));
      return own ? [...outer, ...own.properties] : outer;
    });
  }
}

/** Like an editor, it passes over the lines that it can't read. */
function readProperties(path: string, stored: Buffer): { isRoot: boolean; properties: Property[] } {
  const parsed = formatNamed("editorconfig").parse?.(decode(path, stored).source, {}, new Diagnostics(0));
  const properties: Property[] = [];
  let appliesTo: Property["appliesTo"] | undefined;
  let isRoot = false;
  for (const entry of parsed?.outlined.outline ?? []) {
    if (entry.kind === "header") appliesTo = sectionTest(dirname(path), entry.path.join("."));
    if (entry.kind !== "assignment" || !isScalar(entry.node)) continue;
    const [name, value] = [entry.name.toLowerCase(), (entry.node.bare ?? entry.node.text).toLowerCase()];
    if (appliesTo) properties.push({ appliesTo, name, value });
    else isRoot ||= name === "root" && value === "true";
  }
  return { isRoot, properties };
}

function sectionTest(folder: string, glob: string): Property["appliesTo"] {
  const anchored = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  // EditorConfig's `**` crosses folders even within a name, and its round brackets are plain text.
  const pattern = anchored.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, "{*,*/**/*}").replace(/[()]/g, "\\$&");
  return (path) =>
    pattern !== "" &&
    pattern.length < 1024 &&
    loadPicomatch().isMatch(relative(folder, path).replaceAll(sep, "/"), pattern, {
      dot: true,
      posix: true,
      nonegate: true,
    });
}
