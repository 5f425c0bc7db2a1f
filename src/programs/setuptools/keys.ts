// To refresh: the `parsers` in setuptools/config/setupcfg.py, and setuptools.schema.json beside it.

import type { Scalar } from "../../core/document";
import type { KeyTable, Problem } from "../../keys/table";
import { coverageKeys } from "../coverage/keys";
import { flake8Keys } from "../flake8/keys";
import { isortKeys } from "../isort/keys";
import { mypyKeys } from "../mypy/keys";
import { pytestKeys } from "../pytest/keys";
import { exactly, lonePercent, unknownInterpolations } from "../python/keys";
import { checkRequirement, REQUIREMENT_KINDS } from "../python/requirements";

/** A line may also name a file, end in a comment, or go on below. */
function checkListed(text: string, node: Scalar): Problem | undefined {
  if (text.startsWith("#") || /^file:|\\$/m.test(node.text)) return undefined;
  if (!node.text.includes("\n") && /^\s*(?:python_|sys_|platform_|os_name)/.test(text))
    return {
      message: "on the line of its key, `;` starts another requirement and not a marker",
      help: "start the list on the next line",
    };
  return checkRequirement(text.replace(/ #.*/s, ""), node);
}

export const setuptoolsKeys = (): KeyTable => ({
  program: "setuptools",
  follows: "84",
  uses: { coverage: coverageKeys, isort: isortKeys, mypy: mypyKeys, pytest: pytestKeys, flake8: flake8Keys },
  kinds: { ...REQUIREMENT_KINDS, listed: { ...REQUIREMENT_KINDS.requirement, test: checkListed } },
  split: "line-else-comma",
  // It takes any other word for false, so `on` is surely a mistake.
  booleans: [/^(?:1|true|yes)$/i, /^(?:0|false|no|off)$/i],
  fold: (name, isToml) => (isToml ? name : name.toLowerCase().replaceAll("-", "_")),
  checkText: lonePercent,
  groups: {
    file: {
      isShared: true,
      fold: exactly,
      strays: { pytest: ["pytest", "tool:pytest"], "tool:mypy": ["mypy", "mypy"], "tool.mypy": ["mypy", "mypy"] },
      keys: `
        ...mypy.sections
        ...coverage.shared-file
        ...isort.sections
        ...flake8.sections
        tool:pytest = {pytest.options} # Settings for pytest
        metadata = {metadata} # What the package index shows
        options = {options} # What is built and installed
        options.packages.find = {find} # Where to discover packages
        options.extras_require = {requirement-lists} # Optional dependencies, by the name of the extra
        options.entry_points = {lists} # Commands and plug-ins, by group
        options.package_data options.exclude_package_data options.data_files = {lists}
        options.package_dir options.cmdclass metadata.project_urls = {texts}`,
    },
    // pbr and wheel read the range of Python versions from here.
    metadata: {
      place: "under [metadata]",
      relations: unknownInterpolations,
      keys: `
        name = <text> # The name on the package index
        version = <release> # A version, or attr: or file: to say where it is
        description = <text> # A summary of one line
        long_description = <text> # The text of the project's page, usually file: README.md
        long_description_content_type = <text> # The media type of long_description
        url = <text> # The project's home page
        author author_email maintainer maintainer_email download_url license license_expression = <text>
        classifiers = [<classifier>] set # Trove classifiers
        project_urls = [<text>] # Further links, each as LABEL = URL
        keywords license_files obsoletes platforms provides = [<text>]
        home_page summary license_file python_requires requires_python = <text> old
        classifier platform requires = [<text>] old`,
    },
    options: {
      place: "under [options]",
      relations: unknownInterpolations,
      keys: `
        install_requires = [<listed>] set split:line-else-semicolon # What must be installed with the package
        setup_requires = [<listed>] split:line-else-semicolon
        tests_require = [<listed>] split:line-else-semicolon old
        python_requires = <versions> # The Python versions that the package runs on
        packages = find:|find_namespace:|[<text>] set # The packages to include, or find: to discover them
        package_dir = [<text>] # Where packages are, each as PACKAGE = FOLDER
        py_modules = [<text>] set # Single modules to include
        include_package_data = <bool> # Install the data files that the source archive has
        zip_safe = <bool>
        cmdclass eager_resources scripts = [<text>]
        entry_points ext_package = <text>
        dependency_links namespace_packages = [<text>] old
        test_suite test_loader test_runner use_2to3 extras_require package_data exclude_package_data data_files = <any> old`,
    },
    find: `
      where = [<text>] # The folder to search
      include = [<text>] # Patterns for the packages to take
      exclude = [<text>] # Patterns for the packages to leave out
      namespaces = <bool> toml-only # Take folders without __init__.py too`,
    "requirement-lists": "* = [<listed>] set split:line-else-semicolon",
    lists: "* = [<text>]",
    texts: "* = <text>",
    tool: `
      packages = {packages}|[<text>] # The packages to include, or a find table to discover them
      package-dir = {texts} # The folder of each package
      package-data = {lists} # Patterns for each package's data files
      py-modules = [<text>] # Single modules to include
      include-package-data = <bool> # Install the data files that the source archive has
      dynamic = {dynamic} # Where the fields that project.dynamic lists come from
      exclude-package-data data-files = {lists}
      cmdclass = {texts}
      ext-modules = [{extension}]
      zip-safe = <bool>
      eager-resources license-files namespace-packages obsoletes platforms provides script-files = [<text>]`,
    packages: "find = {find}",
    dynamic: `
      version classifiers description entry-points dependencies readme scripts gui-scripts = {source}
      optional-dependencies = {sources}`,
    sources: "* = {source}",
    source: `
      attr = <text> # A module's attribute that holds the value
      file = <text>|[<text>] # Files that hold the value
      content-type = <text>`,
    extension: `
      name = <text> required
      sources = [<text>] required
      depends export-symbols extra-compile-args extra-link-args extra-objects include-dirs libraries library-dirs
      runtime-library-dirs swig-opts undef-macros = [<text>]
      define-macros = [<any>]
      language = <text>
      optional py-limited-api = <bool>`,
  },
});
