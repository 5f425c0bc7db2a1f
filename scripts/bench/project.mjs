// Seeded files of a typical project: a unit, a long pyproject.toml, and a schema of 26 files that it uses a small part of.

import { seededRandom } from "../random.mjs";

const { below, pick } = seededRandom(11);
const WORDS = "allow build cache check depth error files format group index level limit mode name path rule".split(" ");
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const prose = (count) => times(count, () => pick(WORDS)).join(" ");
const TOOLS = times(25, (index) => `tool${index}`);
const OPTIONS = 160;
const optionName = (index) => `${WORDS[index % WORDS.length]}-${index}`;

const lines = (count, make) => times(count, make).join("\n");
const list = (count) => `[\n${lines(count, () => `    "${pick(WORDS)}${below(99)}", # ${prose(3)}`)}\n]`;

/** Each kind of option, with its schema and a value. */
const KINDS = [
  [{ type: "boolean" }, () => "true"],
  [{ type: "array", items: { type: "string", pattern: "^[a-z]+\\d*$" } }, () => list(12)],
  [{ anyOf: [{ $ref: "#/definitions/level" }, { type: "null" }] }, () => '"warn"'],
  [{ type: "string", minLength: 1 }, () => `"${prose(4)}"`],
];

const pyproject = (toolCount = 5) => `[build-system]
requires = ["setuptools>=77"]
build-backend = "setuptools.build_meta"

[project]
name = "bench"
version = "1.0"
requires-python = ">=3.10"
authors = [{ name = "${prose(2)}" }]
keywords = ${list(20)}
dependencies = ${list(15)}
urls.Homepage = "https://example.org/bench"

[tool.setuptools.packages.find]
where = ["src"]

[tool.pytest.ini_options]
addopts = "-ra"
filterwarnings = ${list(30)}

[tool.mypy]
strict = true
files = ["src"]
warn_unreachable = true
${TOOLS.slice(0, toolCount)
  .map((tool) => `\n[tool.${tool}]\n${lines(28, (at) => `# ${prose(6)}\n${optionName(at)} = ${KINDS[at % 4][1]()}`)}\n`)
  .join("")}`;

const unit = () => `[Unit]
Description=Container engine
Documentation=https://example.org/manual
After=network-online.target engine.socket
Requires=engine.socket

[Service]
Type=notify
${lines(8, () => `# ${prose(10)}`)}
ExecStart=/usr/bin/engine --host fd:// \\
  --log-level=warn
ExecReload=/bin/kill -s HUP $MAINPID
LimitNOFILE=1048576
LimitCORE=infinity
TimeoutStartSec=0
Delegate=yes
KillMode=process
Restart=on-failure
RestartSec=2s

[Install]
WantedBy=multi-user.target
`;

const schema = (name, properties, more) => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  $id: `https://example.org/${name}.json`,
  type: "object",
  properties: Object.fromEntries(properties),
  ...more,
});

const toolSchema = (name) =>
  schema(
    name,
    times(OPTIONS, (at) => [optionName(at), { description: prose(34), ...KINDS[at % 4][0] }]),
    { additionalProperties: false, definitions: { level: { enum: ["off", "warn", "error"] } } },
  );

const mainSchema = () =>
  schema("pyproject", [
    ["project", { required: ["name"], properties: { urls: { additionalProperties: { format: "uri" } } } }],
    ["tool", { properties: Object.fromEntries(TOOLS.map((tool) => [tool, { $ref: `${tool}.json` }])) }],
  ]);

export function projectFiles() {
  const json = (data) => JSON.stringify(data, null, 2);
  return {
    "pyproject.toml": pyproject(),
    "docker.service": unit(),
    "schemas/pyproject.json": json(mainSchema()),
    ...Object.fromEntries(TOOLS.map((tool) => [`schemas/${tool}.json`, json(toolSchema(tool))])),
  };
}

const dependency = (index) =>
  `${optionName(index)} = ${index % 3 === 0 ? `{ version = "1.${below(9)}", features = ["${pick(WORDS)}"] }` : `"0.${below(30)}"`}`;

const cargoManifest = () => `[package]
name = "${pick(WORDS)}"
version = "0.${below(9)}.0"
edition = "2021"
license = "MIT OR Apache-2.0"
description = "${prose(8)}"

[features]
default = ["std"]
std = []

[dependencies]
${lines(10 + below(30), dependency)}
`;

export const seededManifests = () =>
  times(20, (index) =>
    index % 2 ? ["Cargo.toml", cargoManifest()] : ["pyproject.toml", pyproject(index % 3 ? 0 : 1)],
  );
