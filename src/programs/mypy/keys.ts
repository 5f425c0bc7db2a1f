// To refresh: `Options` and PER_MODULE_OPTIONS in mypy/options.py, and ini_config_types in mypy/config_parser.py.

import type { KeyTable } from "../../keys/table";
import { exactly, lowerInIni } from "../python/keys";

export const mypyKeys = (): KeyTable => ({
  program: "mypy",
  follows: "2.3",
  split: "comma",
  convertsInToml: "all",
  fold: lowerInIni,
  negations: (name) => [
    name.startsWith("no_") ? name.slice(3) : `no_${name}`,
    ...(name.startsWith("disallow") ? [name.slice(3)] : name.startsWith("allow") ? [`dis${name}`] : []),
    ...(name.startsWith("hide_") ? [`show_${name.slice(5)}`] : []),
    ...(name.startsWith("show_") ? [`hide_${name.slice(5)}`] : []),
  ],
  kinds: {
    version: {
      expects: "a version such as 3.12",
      test: (text, { kind, bare }) => {
        if (kind === "float" && bare === undefined && /^\d\.\d+0$/.test(text))
          return {
            message: `as a number, ${text} is ${Number(text)}`,
            help: `did you mean \`"${text}"\`?`,
            replacement: `"${text}"`,
          };
        return /^\d\.\d+$/.test(text)
          ? undefined
          : { message: "mypy needs a version of two parts here", help: "write it like 3.12, without a patch number" };
      },
    },
  },
  groups: {
    sections: {
      isShared: true,
      fold: exactly,
      keys: `
        mypy = {global} # Settings for the whole run
        mypy-* = {module}`,
    },
    "own-file": { isShared: true, fold: exactly, strays: { "tool.mypy": ["mypy", "mypy"] }, keys: "...sections" },
    global: {
      place: "among the global settings",
      keys: `
        ...module
        overrides = [{override}] toml-only # Settings for some modules only
        python_version = <version> # The Python version that the code must run on
        files = [<text>] set # What to check when the command line names nothing
        exclude = [<text>] split:whole # Regular expressions for paths to skip
        mypy_path = [<text>] ordered split:comma-or-colon # Further folders to search for modules and stubs
        plugins = [<text>] ordered set # Plug-ins to load
        packages modules untyped_calls_exclude deprecated_calls_exclude enable_incomplete_feature package_root = [<text>]
        cache_dir = <text> # Where the incremental cache is kept
        python_executable platform custom_typing_module custom_typeshed_dir quickstart_file junit_xml output = <text>
        any_exprs_report cobertura_xml_report html_report linecount_report linecoverage_report lineprecision_report
        memory_xml_report txt_report xml_report xslt_html_report xslt_txt_report = <text>
        junit_format = global|per_file
        verbosity many_errors_threshold sqlite_num_shards = <int>
        num_workers = <int>|auto
        warn_redundant_casts = <bool> # Report casts that change nothing
        warn_unused_configs = <bool> # Report per-module sections that match no file
        namespace_packages = <bool> # Take folders without __init__.py for packages
        pretty = <bool> # Show the source line with each error
        allow_empty_bodies bazel cache_fine_grained color_output debug_serialize disable_bytearray_promotion
        disable_expression_cache disable_memoryview_promotion dump_build_stats dump_deps dump_graph dump_inference_stats
        dump_type_stats error_summary exclude_gitignore explicit_package_bases export_ref_info export_types fast_exit
        fast_module_lookup fine_grained_incremental fixed_format_cache hide_error_codes include_docstrings incremental
        inspections install_types logical_deps native_parser no_silence_site_packages no_site_packages non_interactive
        old_type_inference pdb pos_only_special_methods preserve_asts raise_exceptions report_deprecated_as_note
        reveal_verbose_types scripts_are_modules semantic_analysis_only show_absolute_path show_column_numbers
        show_error_code_links show_error_context show_error_end show_traceback skip_cache_mtime_checks
        skip_version_check sqlite_cache strict_bytes use_builtins_fixtures use_fine_grained_cache
        warn_incomplete_stub = <bool>
        enable_recursive_aliases disable_recursive_aliases force_union_syntax force_uppercase_builtins
        enable_incomplete_features new_type_inference show_none_errors = <bool> old`,
    },
    module: {
      place: "in a module's settings",
      keys: `
        strict = <bool> # Turn on all the optional checks
        ignore_missing_imports = <bool> # Say nothing of imports that can't be found
        ignore_errors = <bool> # Report no errors in these modules
        follow_imports = normal|silent|skip|error # What to do with imported modules that were not named
        disallow_untyped_defs = <bool> # Report functions without annotations
        disallow_incomplete_defs = <bool> # Report functions that are only partly annotated
        disallow_untyped_calls = <bool> # Report calls from typed code to untyped functions
        disallow_any_generics = <bool> # Report generic types without their arguments
        check_untyped_defs = <bool> # Check the bodies of functions without annotations
        warn_return_any = <bool> # Report returning Any where a type is declared
        warn_unreachable = <bool> # Report code that can never run
        warn_unused_ignores = <bool> # Report ignore comments that silence nothing
        disable_error_code = [<text>] # Error codes to turn off
        enable_error_code = [<text>] # Error codes to turn on
        always_true always_false = [<text>]
        allow_redefinition allow_redefinition_new allow_redefinition_old allow_untyped_globals check_unreachable
        debug_cache disallow_any_decorated disallow_any_explicit disallow_any_expr disallow_any_unimported
        disallow_subclassing_any disallow_untyped_decorators extra_checks follow_imports_for_stubs follow_untyped_imports
        implicit_optional implicit_reexport local_partial_types mypyc strict_concatenate strict_equality
        strict_equality_for_none strict_optional warn_no_return = <bool>
        x_* = <any>`,
    },
    override: {
      place: "in a module's settings",
      keys: `
        ...module
        module = <text>|[<text>] required toml-only # The modules to which these settings apply`,
    },
  },
});
