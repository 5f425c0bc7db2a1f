// To refresh: CONFIG_FILE_OPTIONS in coverage/config.py.

import type { KeyTable } from "../../keys/table";
import { exactly, lowerInIni } from "../python/keys";

const SECTIONS = ["run", "report", "paths", "html", "xml", "json", "lcov"];
const sections = (prefix: string): string => SECTIONS.map((name) => `${prefix}${name} = {${name}}`).join("\n");

export const coverageKeys = (): KeyTable => ({
  program: "coverage",
  follows: "7.15",
  split: "comma-or-line",
  convertsInToml: "scalars",
  fold: lowerInIni,
  groups: {
    // A plug-in's section goes by the plug-in's name.
    sections: { place: "under [tool.coverage]", isShared: true, fold: exactly, keys: sections("") },
    "shared-file": { isShared: true, fold: exactly, keys: sections("coverage:") },
    "own-file": { isShared: true, keys: "...sections\n...shared-file" },
    run: {
      place: "in the `run` section",
      keys: `
        branch = <bool> # Measure branches as well as lines
        parallel = <bool> # Give each process a data file of its own
        relative_files = <bool> # Store paths relative to the current folder
        source = [<text>] # The packages or folders to measure
        include = [<text>] # Patterns for the only files to measure
        omit = [<text>] # Patterns for files not to measure
        plugins = [<text>] # Plug-ins to load
        concurrency = [thread|multiprocessing|gevent|greenlet|eventlet]
        debug disable_warnings patch source_dirs source_pkgs = [<text>]
        cover_pylib sigterm timid = <bool>
        command_line context core data_file debug_file dynamic_context = <text>
        note = <text> old`,
    },
    report: {
      place: "in the `report` section",
      keys: `
        exclude_lines = [<text>] split:line # Regular expressions for lines to leave out, in place of the defaults
        exclude_also = [<text>] split:line # Regular expressions for lines to leave out, besides the defaults
        partial_also partial_branches partial_branches_always = [<text>] split:line
        fail_under = <number> # The percentage below which the report fails
        precision = <int> # How many decimal places to show
        show_missing = <bool> # List the lines that never ran
        skip_covered = <bool> # Leave out files that are fully covered
        include = [<text>] # Patterns for the only files to report
        omit = [<text>] # Patterns for files not to report
        contexts = [<text>]
        ignore_errors include_namespace_packages skip_empty = <bool>
        format sort = <text>`,
    },
    paths: "* = [<text>] ordered # A source folder, and then other paths that mean the same folder",
    html: {
      place: "in the `html` section",
      keys: `
        directory = <text> # Where to write the report
        extra_css title = <text>
        show_contexts skip_covered skip_empty = <bool>`,
    },
    xml: { place: "in the `xml` section", keys: "output = <text>\npackage_depth = <int>" },
    json: { place: "in the `json` section", keys: "output = <text>\npretty_print show_contexts = <bool>" },
    lcov: { place: "in the `lcov` section", keys: "output = <text>\nline_checksums = <bool>" },
  },
});
