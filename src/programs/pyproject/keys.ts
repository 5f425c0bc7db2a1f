// To refresh: the specifications of pyproject.toml and of dependency groups, at packaging.python.org.

import type { Table } from "../../core/document";
import { licenceKind } from "../../keys/spdx";
import type { KeyTable } from "../../keys/table";
import { coverageKeys } from "../coverage/keys";
import { isortKeys } from "../isort/keys";
import { mypyKeys } from "../mypy/keys";
import { pytestKeys } from "../pytest/keys";
import { checkRequirement, REQUIREMENT_KINDS } from "../python/requirements";
import { setuptoolsKeys } from "../setuptools/keys";
import { toxKeys } from "../tox/keys";
import { checkBackend, checkGroups, checkProject } from "./relations";

const FIELDS = [
  "version|description|readme|requires-python|license|license-files|authors|maintainers|keywords|classifiers|urls",
  "scripts|gui-scripts|entry-points|dependencies|optional-dependencies|import-names|import-namespaces",
].join("|");

function lacks({ entries, style }: Table, root: Table): string[] {
  const tools = root.entries.get("tool");
  // Poetry before 2.0 ignores this table, and a lone `[project.urls]` makes no project.
  if (style === "implicit" || (tools?.kind === "table" && tools.entries.has("poetry"))) return [];
  const dynamic = entries.get("dynamic");
  const isDynamic =
    dynamic && (dynamic.kind !== "array" || dynamic.items.some((item) => "text" in item && item.text === "version"));
  return (isDynamic ? ["name"] : ["name", "version"]).filter((name) => !entries.has(name));
}

export const pyprojectKeys = (): KeyTable => ({
  program: "Python packaging",
  follows: "the specification with PEP 794",
  uses: {
    coverage: coverageKeys,
    isort: isortKeys,
    mypy: mypyKeys,
    pytest: pytestKeys,
    setuptools: setuptoolsKeys,
    tox: toxKeys,
  },
  kinds: {
    name: { expects: "letters and digits, with `-`, `_` or `.` between them", test: /^[a-z\d](?:[\w.-]*[a-z\d])?$/i },
    ...REQUIREMENT_KINDS,
    // PDM keeps its editable installs there.
    grouped: {
      ...REQUIREMENT_KINDS.requirement,
      test: (text, node) => (text.startsWith("-e ") ? undefined : checkRequirement(text, node)),
    },
    licence: licenceKind(false),
    backend: { expects: "a module such as hatchling.build", test: checkBackend },
    "entry-point": {
      expects: 'a function such as "package.module:main"',
      test: /^\s*[^\s:]+\s*:\s*[^\s:(]+\s*(?:\[.*\])?$/,
    },
    url: { expects: "a URL", test: /^[a-z][a-z\d+.-]*:\S|^$/i },
    email: { expects: "one email address", test: /^[^@\s,]+@[^@\s,]+$|^$/ },
  },
  groups: {
    file: {
      place: "at the top level",
      strays: {
        coverage: ["coverage", "tool.coverage"],
        isort: ["isort", "tool.isort"],
        mypy: ["mypy", "tool.mypy"],
        pytest: ["pytest", "tool.pytest.ini_options"],
      },
      keys: `
        project = {project} # The package's metadata
        build-system = {build-system} # What builds the package
        dependency-groups = {dependency-groups} # Named lists of dependencies for development
        tool = {tool} # The settings of other tools`,
    },
    project: {
      place: "under [project]",
      lacks,
      relations: checkProject,
      keys: `
        name = <name> # The name on the package index
        version = <release> # The version, unless dynamic lists it
        description = <text> # A summary of one line
        readme = <text>|{readme} # The file with the long description
        requires-python = <versions> # The Python versions that the package runs on
        license = <licence>|{license} # An SPDX licence expression
        license-files = {free}|[<text>] # Patterns for the licence files to ship
        authors maintainers = [{person}] # People, each with a name or an email address
        keywords = [<text>] set # Words to find the package by
        classifiers = [<classifier>] set # Trove classifiers
        urls = {urls} # Links, by their labels
        scripts = {scripts} # Commands to install, each as "module:function"
        gui-scripts = {scripts}
        entry-points = {entry-points} # Plug-ins, by group
        dependencies = [<requirement>] set # What must be installed with the package
        optional-dependencies = {extras} # Further dependencies, by the name of the extra
        import-names import-namespaces = [<text>]
        dynamic = [${FIELDS}] # The fields that the build backend fills in`,
    },
    "build-system": {
      place: "under [build-system]",
      keys: `
        requires = [<requirement>] required set # What must be installed to build the package
        build-backend = <backend> # The module that builds the package
        backend-path = [<text>] ordered`,
    },
    tool: {
      isShared: true,
      keys: `
        coverage = {coverage.sections} # Settings for coverage
        isort = {isort.options} # Settings for isort
        mypy = {mypy.global} # Settings for mypy
        pytest = {pytest.tool} # Settings for pytest
        setuptools = {setuptools.tool} # Settings for setuptools
        tox = {tox.native} # Settings for tox
        hatch = {hatch} old
        pdm = {pdm} old
        poetry = {poetry} old
        uv = {uv} old`,
    },
    "dependency-groups": { keys: "* = [<grouped>|{included-group}] set", relations: checkGroups },
    "included-group": "include-group = <text> # Another group, whose dependencies are added",
    readme: "file text content-type charset = <text>",
    license: "file text = <text>",
    person: "name = <text>\nemail = <email>",
    extras: "* = [<requirement>] set",
    "entry-points": "* = {free}",
    urls: "* = <url>",
    scripts: "* = <entry-point>",
    // Of these tools, only the keys that hold requirements.
    uv: "dev-dependencies constraint-dependencies override-dependencies build-constraint-dependencies = [<requirement>] set\n* = <any>",
    pdm: "dev-dependencies = {pip-lists}\n* = <any>",
    "pip-lists": "* = [<pip-line>] set",
    hatch: "envs = {hatch-envs}\n* = <any>",
    "hatch-envs": "* = {hatch-env}",
    "hatch-env": "dependencies extra-dependencies = [<pip-line>] set\n* = <any>",
    poetry: "dependencies dev-dependencies = {poetry-packages}\ngroup = {poetry-groups}\n* = <any>",
    "poetry-groups": "* = {poetry}",
    "poetry-packages": "* = <text>|{poetry-package}|[{poetry-package}]",
    "poetry-package": "markers = <marker>\n* = <any>",
    free: "* = <any>",
  },
});
