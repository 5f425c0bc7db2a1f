import { resolve } from "node:path";
import { JobFailed } from "../core/failure";
import type { Host, PathKind } from "../core/host";

/** All that the server may ask of the file system. It has no way to write. */
export interface Disk extends Omit<Host, "note"> {
  /** Differs whenever the content or the existence of what `path` leads to does. */
  stamp(path: string): string;
}

/** What one piece of work asked of the host. */
export interface Visit {
  paths: Set<string>;
  notes: string[];
}

/**
 * Remembers each path that the workspace looked at, to tell which have changed since. Asking the disk works with
 * every editor, and for the configs and schemas above or beside its folders, which an editor does not watch.
 */
export class WatchedHost implements Host {
  /** Unsaved texts that take the place of their files, by absolute path. */
  readonly drafts = new Map<string, Buffer>();
  private readonly stamps = new Map<string, string>();
  private visit: Visit | undefined = undefined;

  constructor(private readonly disk: Disk) {}

  readFile(path: string): Buffer {
    // A pipe or a terminal would block the server, and /dev/stdin would eat the editor's messages.
    if (this.pathKind(path) === "other") throw new JobFailed(`can't read ${path} as a plain file`);
    return this.drafts.get(resolve(path)) ?? this.disk.readFile(resolve(path));
  }

  pathKind(path: string): PathKind {
    const absolute = this.watch(path);
    return this.drafts.has(absolute) ? "file" : this.disk.pathKind(absolute);
  }

  pathPermissions(path: string): number | undefined {
    return this.disk.pathPermissions(this.watch(path));
  }

  note(message: string): void {
    this.visit?.notes.push(message);
  }

  record<Result>(work: () => Result): [Result, Visit] {
    const visit: Visit = { paths: new Set(), notes: [] };
    this.visit = visit;
    try {
      return [work(), visit];
    } finally {
      this.visit = undefined;
    }
  }

  /** The paths that have changed since they were first looked at. Those that fail `isNeeded` are no longer watched. */
  takeChanges(isNeeded: (path: string) => boolean): string[] {
    const changed: string[] = [];
    for (const [path, stamp] of this.stamps) {
      if (isNeeded(path) && this.disk.stamp(path) === stamp) continue;
      if (isNeeded(path)) changed.push(path);
      this.stamps.delete(path);
    }
    return changed;
  }

  private watch(path: string): string {
    const absolute = resolve(path);
    this.visit?.paths.add(absolute);
    if (!this.stamps.has(absolute)) this.stamps.set(absolute, this.disk.stamp(absolute));
    return absolute;
  }
}
