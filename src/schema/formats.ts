import { loadFormats } from "../core/libraries";
import { PATH_FORMATS, type Paths } from "./path-formats";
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
