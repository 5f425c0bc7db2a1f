// To refresh: `_Config` in isort/settings.py, and the modes in isort/wrap_modes.py.

import type { KeyTable } from "../../keys/table";
import { misspeltWord } from "../../keys/typos";
import { exactly, lonePercent, lowerInIni } from "../python/keys";

// Plug-ins add more.
const PROFILES = "appnexus attrs black django google hug open_stack plone pycharm wemake";
const WRAP_MODES = [
  "GRID|VERTICAL|HANGING_INDENT|VERTICAL_HANGING_INDENT|VERTICAL_GRID|VERTICAL_GRID_GROUPED",
  "VERTICAL_GRID_GROUPED_NO_COMMA|NOQA|VERTICAL_HANGING_INDENT_BRACKET|VERTICAL_PREFIX_FROM_MODULE_IMPORT",
  "HANGING_INDENT_WITH_PARENTHESES|BACKSLASH_GRID",
].join("|");

export const isortKeys = (): KeyTable => ({
  program: "isort",
  follows: "9.0",
  split: "comma-or-line",
  convertsInToml: "all",
  booleans: [/^(?:1|y|yes|t|true|on)$/i, /^(?:0|n|no|f|false|off)$/i],
  fold: lowerInIni,
  checkText: lonePercent,
  kinds: {
    profile: { expects: "a profile's name", test: (text) => misspeltWord(text, PROFILES, "isort has no profile") },
  },
  groups: {
    sections: { isShared: true, fold: exactly, keys: "isort tool:isort = {options} # Settings for isort" },
    "own-file": { isShared: true, fold: exactly, keys: "settings isort = {options} # Settings for isort" },
    options: `
      profile = <profile> # A set of defaults, such as black
      line_length = <int> # The longest that an import line may be
      multi_line_output = <0..11>|${WRAP_MODES} # How to wrap a long import
      sections = [<text>] ordered # The groups of imports, in order
      default_section = <text> # The group for modules that fit no other
      known_first_party = [<text>] # Modules that belong to this project
      known_third_party = [<text>] # Modules that belong to other projects
      skip = [<text>] # Files and folders to leave alone
      skip_glob = [<text>] # Patterns for files to leave alone
      src_paths = [<text>] # The folders that hold this project's modules
      include_trailing_comma = <bool> # End a wrapped import with a comma
      force_single_line = <bool> # Give each imported name a line of its own
      combine_as_imports = <bool> # Keep aliased names on the line of the others
      add_imports blocked_extensions classes constants extend_skip extend_skip_glob extra_standard_library force_to_top
      forced_separate known_future_library known_local_folder known_standard_library length_sort_sections
      namespace_packages no_lines_before remove_imports separate_packages single_line_exclusions supported_extensions
      treat_comments_as_code variables known_* = [<text>]
      lines_after_imports lines_before_imports lines_between_sections lines_between_types wrap_length = <int>
      force_grid_wrap = <int>|<bool>
      comment_prefix conda_env directory format_error format_success formatter indent line_ending py_version sort_order
      virtual_env import_heading_* import_footer_* = <text>
      append_only atomic auto_identify_namespace_packages balanced_wrapping case_sensitive color_output combine_star
      combine_straight_imports dedup_headings ensure_newline_before_comments filter_files float_to_top follow_links
      force_adds force_alphabetical_sort force_alphabetical_sort_within_sections force_sort_within_sections from_first
      group_by_package honor_case_in_force_sorted_sections honor_noqa ignore_comments ignore_whitespace
      indented_import_headings length_sort length_sort_straight lexicographical no_inline_sort no_sections only_modified
      only_sections order_by_type overwrite_in_place quiet remove_redundant_aliases reverse_relative reverse_sort
      skip_gitignore sort_reexports sort_relative_in_force_sorted_sections split_on_trailing_comma star_first
      treat_all_comments_as_code use_parentheses verbose = <bool>
      old_finders = <bool> old
      not_skip keep_direct_and_as_imports = <any> old`,
  },
});
