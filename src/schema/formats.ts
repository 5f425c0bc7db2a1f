import type { Host } from "../core/host";
import { loadFormats } from "../core/libraries";
import type { Patterns } from "./patterns";

type Test = (value: string | number) => boolean;

// Loading the library and compiling its pattern for URIs takes a tenth of a run, and most values are like this.
const PLAIN_WEB_ADDRESS = /^https?:\/\/[\w.-]{1,200}(?:\/[\w./~-]{0,300})?$/;

/** The values of the `format` keyword. One that is unknown, or is for another kind of value, accepts all. */
export class Formats {
  /** Answers the path formats for the file being validated. */
  paths: Paths = { pathKind: () => undefined, pathPermissions: () => undefined };
  private readonly tests = new Map<string, Test>();

  constructor(private readonly patterns: Patterns) {}

  test(name: string, value: string | number): boolean {
    if ((name === "uri" || name === "uri-reference") && PLAIN_WEB_ADDRESS.test(String(value))) return true;
    if (!this.tests.has(name)) this.tests.set(name, this.testFor(name));
    return (this.tests.get(name) as Test)(value);
  }

  private testFor(name: string): Test {
    if (Object.hasOwn(PATH_FORMATS, name))
      return (value) => typeof value !== "string" || PATH_FORMATS[name](this.paths, value);
    const { fullFormats } = loadFormats();
    const format = Object.hasOwn(fullFormats, name) ? fullFormats[name as keyof typeof fullFormats] : true;
    const { type = "string", validate } = (
      typeof format === "object" && "validate" in format ? format : { validate: format }
    ) as { type?: string; validate: RegExp | Test | true };
    if (validate === true) return () => true;
    const test: Test = validate instanceof RegExp ? (value) => validate.test(value as string) : validate;
    const guarded = type === "string" ? (this.patterns.guardFormat(name, test) as Test) : test;
    return (value) => typeof value !== type || guarded(value);
  }
}

// The formats that ask about the file system. They follow CLI11's validators.

/** Answers for paths as the file being validated spells them. */
export type Paths = Pick<Host, "pathKind" | "pathPermissions">;

type PathFormat = (paths: Paths, path: string) => boolean;

/** The owner, the group or others will do, since the user who checks a config is seldom the one who runs with it. */
function permits(bits: number): PathFormat {
  return (paths, path) => ((paths.pathPermissions(path) ?? 0) & bits) !== 0;
}

export const PATH_FORMATS: Record<string, PathFormat> = {
  "existing-file": (paths, path) => paths.pathKind(path) === "file",
  "existing-directory": (paths, path) => paths.pathKind(path) === "directory",
  "nonexistent-path": (paths, path) => paths.pathKind(path) === undefined,
  "readable-path": permits(0o444),
  "writable-path": permits(0o222),
  "executable-path": permits(0o111),
};
