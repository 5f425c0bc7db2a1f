import { UNSAFE_CHARACTERS } from "../core/characters";
import type { Place } from "../core/diagnostic";
import type { Report } from "./report";

export interface Location {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export function locationOf({ source, start, end }: Place): Location {
  const [from, to] = [source.position(start), source.position(end)];
  return { file: source.name, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}

/** JSON on one line, with everything that could disturb a terminal escaped. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNSAFE_CHARACTERS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function jsonReport(): Report {
  let count = 0;
  return {
    add(diagnostic) {
      const { severity, code, message, help } = diagnostic;
      const related = diagnostic.related?.map((place) => ({ ...locationOf(place), message: place.message }));
      return `${count++ === 0 ? "[" : ","}\n  ${safeJson({ ...locationOf(diagnostic), severity, code, message, help, related })}`;
    },
    finish: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}
