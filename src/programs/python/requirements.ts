// Versions, requirements and markers, as PEP 440 and PEP 508 define them and the `packaging` library reads them.

import { Byte } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { closest, didYouMean } from "../../core/suggest";
import type { Problem, ValueKind } from "../../keys/table";

const RELEASE = String.raw`v?(?:\d+!)?\d+(?:\.\d+)*`;
const SUFFIXES = String.raw`(?:[-_.]?(?:alpha|beta|preview|pre|rc|a|b|c)[-_.]?\d*)?(?:-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?(?:[-_.]?dev[-_.]?\d*)?`;
export const PYTHON_VERSION = String.raw`${RELEASE}${SUFFIXES}(?:\+[a-z\d]+(?:[-_.][a-z\d]+)*)?`;
const ANY_VERSION = new RegExp(`^${PYTHON_VERSION}$`, "i");
const WILDCARD = new RegExp(String.raw`^${RELEASE}\.\*$`, "i");
// Most texts are like these, and need no closer look.
const BOUND = String.raw`(?:(?:[<>]=?|[=!]=) ?\d+(?:\.\d+)*|~= ?\d+(?:\.\d+)+)`;
const RANGE = `${BOUND}(?:, ?${BOUND})*`;
const COMPARISON = String.raw`(?:python_version|sys_platform|platform_system) ?(?:[<>]=?|[=!]=) ?(?:"[\w.]+"|'[\w.]+')`;
const PLAIN_RANGE = new RegExp(`^${RANGE}$`);
const PLAIN = new RegExp(
  String.raw`^[a-zA-Z\d](?:[\w.-]*[a-zA-Z\d])?(?:\[[a-z\d]+\])?(?: ?${RANGE})?(?: ?; ?${COMPARISON})?$`,
);
const START = /^(\s*[a-z\d](?:[\w.-]*[a-z\d])?\s*)(\[[^\]]*\]?\s*)?/i;
const MARKER_TOKEN = /"[^"]*"|'[^']*'|[<>=!~]+|not\s+in\b|[\w.*]+|\S/g;
const VARIABLES =
  `python_version python_full_version os_name sys_platform platform_release platform_system platform_version
  platform_machine platform_python_implementation implementation_name implementation_version extra extras dependency_groups
  os.name sys.platform platform.version platform.machine platform.python_implementation python_implementation`.split(
    /\s+/,
  );
const OPERATOR = /^(?:[<>]=?|[~!=]=|===)$/;
const MEANT_OPERATORS: Record<string, string> = { "=": "==", "=>": ">=", "=<": "<=", "<>": "!=", "=~": "~=" };

const fault = (index: number, text: string, message: string, help: string): Problem => ({
  part: { index, text },
  message,
  help,
});
const sure = (index: number, text: string, message: string, replacement: string): Problem => ({
  ...fault(index, text, message, `write ${cite(replacement)}`),
  replacement,
  isSure: true,
});

export function shifted(problem: Problem | undefined, by: number): Problem | undefined {
  return problem?.part && { ...problem, part: { ...problem.part, index: problem.part.index + by } };
}

function operatorProblem(operator: string, index: number): Problem {
  const message = `${cite(operator)} is no operator for versions`;
  if (Object.hasOwn(MEANT_OPERATORS, operator)) return sure(index, operator, message, MEANT_OPERATORS[operator]);
  return fault(
    index,
    operator,
    message,
    /^[~^]$/.test(operator)
      ? "only Poetry's own tables take it; write a range such as `>=1.2,<2`"
      : "write `==`, `>=`, `<`, `!=` or `~=`",
  );
}

function versionProblem(text: string): Problem | undefined {
  return /^\d+(?:\.\d+)*$/.test(text) || ANY_VERSION.test(text.trim())
    ? undefined
    : fault(0, text, `${cite(text)} is not a version`, "write it like `1.2.0`, `2.0rc1` or `1.3.dev0`");
}

/** A range such as `>=1.2,<2`. */
export function rangeProblem(text: string): Problem | undefined {
  if (PLAIN_RANGE.test(text)) return undefined;
  let previous = "";
  for (const { 0: all, 1: comma, 2: operator, 3: version, index } of text.matchAll(
    /(\s*,?\s*)([<>=!~^]*)\s*((?:[^\s,<>=!~^]|(?<=\d)!(?=\d))*)/g,
  )) {
    const [at, versionAt] = [index + comma.length, index + all.length - version.length];
    if (operator + version === "") {
      if (comma.includes(",") && (previous === "" || text.slice(at).trim() !== ""))
        return fault(text.indexOf(",", index), ",", "there is no version beside this comma", "delete it");
      continue;
    }
    if (operator === "" && previous !== "" && !comma.includes(","))
      return fault(
        at,
        version,
        `unexpected ${cite(version)} after the version`,
        "give each requirement an item of its own, and put `;` before a marker",
      );
    if (operator === "")
      return fault(
        at,
        version,
        `${cite(version)} needs an operator before it`,
        /^\d/.test(version)
          ? `write ${cite(`>=${version}`)} or ${cite(`==${version}`)}`
          : "give each requirement an item of its own, and put `;` before a marker",
      );
    // This compares plain text.
    if (operator.startsWith("===")) return undefined;
    if (!OPERATOR.test(operator)) return operatorProblem(operator, at);
    if (previous === "" && comma.includes(","))
      return fault(text.indexOf(","), ",", "there is no version before this comma", "delete it");
    if (previous !== "" && !comma.includes(","))
      return sure(
        index - previous.length,
        previous + comma,
        "a comma is missing after this version",
        `${previous},${comma}`,
      );
    if (version === "")
      return fault(at, operator, `there is no version after ${cite(operator)}`, "add one, or delete the operator");
    const isExact = /^[=!]=$/.test(operator);
    if (WILDCARD.test(version) && !isExact)
      return {
        ...fault(versionAt, version, "only `==` and `!=` take a `.*`", `did you mean ${cite(version.slice(0, -2))}?`),
        replacement: version.slice(0, -2),
      };
    const problem = WILDCARD.test(version) ? undefined : versionProblem(version);
    if (problem) return shifted(problem, versionAt);
    if (version.includes("+") && !isExact)
      return fault(versionAt, version, "only `==` and `!=` take a local version", "delete the `+` and what follows it");
    if (operator === "~=" && !/^v?(?:\d+!)?\d+\.\d/i.test(version))
      return fault(versionAt, version, "`~=` needs a version of two parts or more", `write ${cite(`~=${version}.0`)}`);
    previous = version;
  }
  return undefined;
}

// marker = comparison *( ( "and" / "or" ) comparison ), with brackets around any run of them
function markerProblem(text: string): Problem | undefined {
  let [step, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(MARKER_TOKEN)) {
    if (step === 0 && token === "(") depth++;
    else if (step === 3 && token === ")" && depth > 0) depth--;
    else if (step === 3 && !/^(?:and|or)$/.test(token))
      return fault(index, token, `unexpected ${cite(token)} in this marker`, "join comparisons with `and` or `or`");
    else if (step === 1 && !OPERATOR.test(token) && !/^(?:not\s+)?in$/.test(token))
      return operatorProblem(token, index);
    else if (step % 2 === 0 && !/^(["']).*\1$/s.test(token) && !VARIABLES.includes(token)) {
      const meant = step === 0 ? closest(token, VARIABLES) : undefined;
      if (meant)
        return {
          ...fault(index, token, `a marker has no variable ${cite(token)}`, `did you mean ${cite(meant)}?`),
          replacement: meant,
        };
      const isValue =
        step === 2 && /^[\w.*]+$/.test(token) && !/^\S/.test(text.slice(index + token.length).replace(/^\)/, ""));
      return isValue
        ? sure(index, token, "a value in a marker needs quotes", `'${token}'`)
        : fault(index, token, `a marker has no variable ${cite(token)}`, "write it like `python_version < '3.12'`");
    } else step = (step + 1) % 4;
  }
  return step === 3 && depth === 0
    ? undefined
    : fault(0, text, "this marker is not complete", "write it like `python_version < '3.12'`");
}

// requirement = name [ extras ] ( "@" url / range ) [ ";" marker ]
export function requirementProblem(text: string): Problem | undefined {
  if (PLAIN.test(text)) return undefined;
  const [start, , extras] = START.exec(text) ?? [];
  if (start === undefined || /^\s*(?:[\w+]+:\/\/|git\+)/.test(text))
    return fault(
      0,
      text,
      "a requirement starts with the name of a package",
      /^\s*-/.test(text) ? "pip's options work only in its own files" : "for a URL or a path, write `name @ URL`",
    );
  if (extras !== undefined && !/^\[\s*(?:[a-z\d](?:[\w.-]*[a-z\d])?\s*(?:,\s*(?!\])|(?=\])))*\]\s*$/i.test(extras))
    return fault(
      start.length - extras.length,
      extras.trimEnd(),
      "these extras are not a list of names",
      "write them like `[a,b]`",
    );
  const rest = text.slice(start.length);
  const url = /^@\s*(\S*)\s*/.exec(rest);
  const cut = url ? url[0].length : rest.includes(";") ? rest.indexOf(";") : rest.length;
  if (url && (url[1] === "" || (cut < rest.length && rest[cut] !== ";")))
    return url[1].endsWith(";")
      ? sure(start.length + url[0].lastIndexOf(";"), ";", "after a URL, `;` needs a space before it", " ;")
      : fault(start.length, rest, "`@` takes one URL", "write `name @ URL`, with no version");
  const range = url ? "" : rest.slice(0, cut).replace(/^\((.*)\)\s*$/s, " $1");
  const marker = rest.slice(cut + 1);
  if (cut < rest.length && marker.trim() === "")
    return sure(start.length + cut, ";", "there is no marker after this `;`", "");
  return (
    shifted(rangeProblem(range), start.length) ??
    (cut < rest.length ? shifted(markerProblem(marker), start.length + cut + 1) : undefined)
  );
}

/** Quotes that a repair adds must differ from those around the string. */
const inString = (problem: Problem | undefined, { source, start, bare }: Scalar): Problem | undefined =>
  problem?.replacement && bare === undefined && source.padded[start] === Byte.Apostrophe
    ? { ...problem, replacement: problem.replacement.replaceAll("'", '"') }
    : problem;

/** A line for pip, which may also be an option, a path, a URL or a comment. */
export function pipLineProblem(text: string): Problem | undefined {
  return /^[-./~#]|^[^;@]*(?:[/\\]|\.(?:whl|zip|gz|txt)\b)|\\$|^file:/.test(text)
    ? undefined
    : requirementProblem(text.replace(/\s+(?:#|--).*/s, ""));
}

const CLASSIFIER_ROOTS =
  "Development Status|Environment|Framework|Intended Audience|License|Natural Language|Operating System|Private|Programming Language|Topic|Typing";
export const CLASSIFIER = `(?:${CLASSIFIER_ROOTS}) :: .+`;
const STATUSES = [
  "1 - Planning",
  "2 - Pre-Alpha",
  "3 - Alpha",
  "4 - Beta",
  "5 - Production/Stable",
  "6 - Mature",
  "7 - Inactive",
];

const PLAIN_CLASSIFIER = new RegExp(String.raw`^(?!Development)(?:${CLASSIFIER_ROOTS})(?: :: [^\s:]+(?: [^\s:]+)*)+$`);

function classifierProblem(text: string): Problem | undefined {
  if (PLAIN_CLASSIFIER.test(text)) return undefined;
  const [root, second, ...rest] = text.split(" :: ");
  const roots = CLASSIFIER_ROOTS.split("|");
  if (text.startsWith("file:")) return undefined;
  if (
    second === undefined ||
    [second, ...rest].some((part) => /::|^\s|\s$|^$|^: | :$/.test(part)) ||
    !roots.includes(root)
  )
    return fault(
      0,
      text,
      "the package index knows no such classifier",
      didYouMean(root, roots) ?? "write it like `Programming Language :: Python :: 3`",
    );
  if (root !== roots[0] || STATUSES.includes(second)) return undefined;
  return fault(
    0,
    text,
    "the package index knows no such status",
    `did you mean ${cite(STATUSES.find((status) => status[0] === second[0]) ?? closest(second, STATUSES) ?? STATUSES[3])}?`,
  );
}

export const checkRequirement = (text: string, node: Scalar): Problem | undefined =>
  inString(requirementProblem(text), node);

export const REQUIREMENT_KINDS: Record<string, ValueKind> = {
  requirement: { expects: "a requirement such as `name>=1.0`", test: checkRequirement },
  "pip-line": {
    expects: "a requirement such as `name>=1.0`",
    test: (text, node) => inString(pipLineProblem(text), node),
  },
  marker: {
    expects: "a marker such as `python_version < '3.12'`",
    test: (text, node) => inString(markerProblem(text), node),
  },
  versions: { expects: 'a range of versions such as ">=3.10"', test: rangeProblem },
  release: {
    expects: "a version such as 1.2.0",
    test: (text) => (/^(?:attr|file):/.test(text) ? undefined : versionProblem(text)),
  },
  classifier: { expects: "a classifier", test: classifierProblem },
};
