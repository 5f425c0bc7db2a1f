// Raises the version that a requirement asks for.

import { cite } from "../../../core/diagnostic";
import { CannotMove } from "./ini-file";

const REQUIREMENT = /^([\w.-]+\s*(?:\[[^\]]*\])?)\s*\(?([^;)]*)\)?\s*(;.*)?$/s;

function clausesOf(requirement: string, version: string): { clause: string; operator: string; order: number }[] {
  return (REQUIREMENT.exec(requirement)?.[2] ?? "").split(",").flatMap((text) => {
    const [clause, operator, own] = /([<>=!~]+)\s*(\S+)/.exec(text) ?? [];
    return clause ? { clause, operator, order: own.localeCompare(version, "en", { numeric: true }) } : [];
  });
}

export function allowsNoneBefore(requirement: string, version: string): boolean {
  return clausesOf(requirement, version).some(({ operator, order }) => /^[>=~]/.test(operator) && order >= 0);
}

/** `requirement` with no release before `oldest`, which reading `what` takes. */
export function withLowestVersion(requirement: string, oldest: string, what: string): string {
  const [, name, range, marker = ""] = REQUIREMENT.exec(requirement) ?? [];
  if (name === undefined || range.includes("@") || allowsNoneBefore(requirement, oldest)) return requirement;
  const clauses = clausesOf(requirement, oldest);
  if (clauses.some(({ operator, order }) => /^[<=~]/.test(operator) && order <= 0))
    throw new CannotMove(`the project requires ${cite(requirement)}, and reading ${what} takes ${oldest} or later`);
  const others = clauses.filter(({ operator }) => operator[0] !== ">").map(({ clause }) => clause);
  return `${name.trim()}${[`>=${oldest}`, ...others].join(", ")}${marker}`;
}
