import { loadFormats } from "../core/libraries";
import { PATH_FORMATS, type Paths } from "./path-formats";
import type { Patterns } from "./patterns";

type Test = (value: string | number) => boolean;

/** The values of the `format` keyword. One that is unknown, or is for another kind of value, accepts all. */
export class Formats {
  /** Answers the path formats for the file being validated. */
  paths: Paths = { pathKind: () => undefined, pathPermissions: () => undefined };
  private readonly tests = new Map<string, Test>();

  constructor(private readonly patterns: Patterns) {}

  test(name: string, value: string | number): boolean {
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
