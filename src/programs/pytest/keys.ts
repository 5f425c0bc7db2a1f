// To refresh: the `addini` and `add_option_ini` calls under src/_pytest, or `pytest --help`.

import type { GroupData, KeyTable } from "../../keys/table";

export const OTHER_HEADERS: GroupData["strays"] = {
  "tool:pytest": ["pytest", "pytest"],
  "tool.pytest.ini_options": ["pytest", "pytest"],
};

export const pytestKeys = (): KeyTable => ({
  program: "pytest",
  follows: "9.1",
  split: "shell",
  convertsInToml: "all",
  booleans: [/^(?:1|y|yes|t|true|on)$/i, /^(?:0|n|no|f|false|off)$/i],
  kinds: {
    level: { expects: "a logging level such as INFO", test: /^\w+$/ },
  },
  groups: {
    sections: { isShared: true, keys: "pytest = {options} # Settings for pytest" },
    "own-file": { isShared: true, strays: OTHER_HEADERS, keys: "...sections" },
    "native-file": { isShared: true, keys: "pytest = {native} # Settings for pytest" },
    native: { isShared: true, convertsNothing: true, keys: "...options" },
    tool: {
      isShared: true,
      convertsNothing: true,
      keys: `
        ...options
        ini_options = {options} # Settings in the form that every pytest since 6.0 reads`,
    },
    options: {
      isShared: true,
      keys: `
        addopts = [<text>] ordered # Arguments added to every command line
        testpaths = [<text>] ordered # Where to look for tests when the command line names nothing
        norecursedirs = [<text>] # Patterns for folders to skip
        python_files = [<text>] # Patterns for the names of test modules
        python_classes = [<text>] # Prefixes or patterns for the names of test classes
        python_functions = [<text>] # Prefixes or patterns for the names of tests
        pythonpath = [<text>] ordered # Folders to add to sys.path
        doctest_optionflags required_plugins usefixtures = [<text>]
        markers = [<text>] split:line # The project's own markers, one to a line
        filterwarnings = [<text>] ordered split:line # What to do with warnings, one filter to a line
        minversion = <text> # The oldest pytest that may run these tests
        xfail_strict strict_xfail = <bool> # Fail a test that passes although it is marked xfail
        log_cli = <bool> # Show log records while tests run
        collect_imported_tests consider_namespace_packages enable_assertion_pass_hook faulthandler_exit_on_timeout
        disable_test_id_escaping_and_forfeit_all_rights_to_community_support junit_log_passing_tests strict
        strict_config strict_markers strict_parametrization_ids = <bool>
        log_level log_cli_level log_file_level = <level>
        assertion_text_diff_style cache_dir console_output_style doctest_encoding faulthandler_timeout junit_suite_name
        log_auto_indent log_cli_date_format log_cli_format log_date_format log_file log_file_date_format log_file_format
        log_file_mode log_format max_warnings parametrize_long_str_id_strategy pytester_example_dir
        tmp_path_retention_count truncation_limit_chars truncation_limit_lines verbosity_assertions verbosity_subtests
        verbosity_test_cases = <text>
        empty_parameter_set_mark = skip|xfail|fail_at_collect
        junit_duration_report = total|call
        junit_family = legacy|xunit1|xunit2
        junit_logging = no|log|system-out|system-err|out-err|all
        tmp_path_retention_policy = all|failed|none`,
    },
  },
});
