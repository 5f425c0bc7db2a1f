// To refresh: `ini_get_all()`, php.ini-development, and the INI section of UPGRADING in PHP's source.

import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { KeyTable, Problem } from "../../keys/table";

function checkLevel(text: string, { bare }: Scalar): Problem | undefined {
  if (bare !== undefined || !/^[~(]*E_[A-Z]/.test(text)) return undefined;
  return {
    message: `in quotes, ${cite(text)} is text, which PHP takes for 0`,
    help: "delete the quotes",
    replacesQuotes: true,
    replacement: text,
  };
}

const under = (prefix: string, names: string): string => names.replace(/\S+/g, `${prefix}.$&`);

export const phpKeys = (): KeyTable => ({
  program: "PHP",
  follows: "8.5",
  booleans: [/^(?:on|yes|true|-?[1-9]\d*)$/i, /^(?:off|no|false|none|null|0)$/i],
  ignoresWordCase: true,
  // The parser turns these words into 1 or nothing, and works out constants and expressions.
  alwaysValid: /^(?:on|off|yes|no|none|true|false|null)$|^[A-Z]+_\w+$|[|&^~!(]/i,
  kinds: {
    size: { expects: "a size such as 128M", test: /^\s*[+-]?(?:\d+|0x[\da-f]+)\s*[kmg]?\s*$/i, holds: "numbers" },
    // PHP reads the digits, and passes over a unit such as `s`.
    count: { expects: "an integer", test: /^\s*[+-]?\d/, holds: "numbers" },
    level: { expects: "an error level such as E_ALL", test: checkLevel, holds: "anything", knowsVariables: true },
  },
  groups: {
    // Sections are only labels, and extensions add keys. A pool of PHP-FPM has `php_value[NAME]` and `env[NAME]`.
    file: { isShared: true, keys: "...settings\nenv = {variables} old\n* = {file}" },
    variables: "* = <any>",
    settings: `
      extension = <text> repeats # An extension to load
      zend_extension = <text> repeats # An engine extension to load, such as xdebug
      memory_limit = <size> # The most memory for one script; -1 for no limit
      post_max_size = <size> # The largest request body
      upload_max_filesize = <size> # The largest uploaded file
      max_execution_time = <count> # The seconds that a script may run; 0 for no limit
      max_input_vars = <count> # The most variables in a request
      error_reporting = <level> # Which errors are reported
      display_errors = <bool>|stderr|stdout # Show errors in the output
      log_errors = <bool> # Write errors to the log
      error_log = <text> # The file that errors are logged to
      expose_php = <bool> # Name PHP and its version in a response header
      short_open_tag = <bool> # Take <? for the start of code
      allow_url_fopen = <bool> # Let file functions open URLs
      disable_functions = <text> split:comma # Functions to turn off, with commas between them
      open_basedir = <text> split:colon # The only folders that scripts may open files in
      include_path = <text> split:colon # The folders in which include looks
      date.timezone = <text> # The default time zone, such as Europe/Paris
      session.save_handler = <text> # What stores sessions
      session.save_path = <text> # Where sessions are stored
      session.gc_maxlifetime = <count> # The seconds after which an unused session may be deleted
      opcache.enable = <bool> # Keep compiled scripts in memory
      opcache.memory_consumption = <count> # The megabytes for compiled scripts
      opcache.validate_timestamps = <bool> # Notice when a script has changed
      fiber.stack_size max_memory_limit opcache.jit_buffer_size realpath_cache_size = <size>

      allow_url_include auto_globals_jit display_startup_errors enable_dl enable_post_data_reading engine
      exit_on_timeout fatal_error_backtraces file_uploads html_errors ignore_repeated_errors ignore_repeated_source
      ignore_user_abort implicit_flush last_modified register_argc_argv report_memleaks report_zend_debug xbithack
      xmlrpc_errors child_terminate cli_server.color fastcgi.impersonate fastcgi.logging gd.jpeg_ignore_warning
      intl.use_exceptions mail.add_x_header mail.mixed_lf_and_crlf mbstring.encoding_translation
      mbstring.strict_detection pcre.jit phar.readonly phar.require_hash soap.wsdl_cache_enabled sqlite3.defensive
      tidy.clean_output windows.show_crt_warning ${under("assert", "active bail exception warning")}
      ${under("cgi", "check_shebang_line discard_path fix_pathinfo force_redirect nph rfc2616_headers")}
      ${under("com", "allow_dcom autoregister_casesensitive autoregister_typelib autoregister_verbose")}
      ${under("mysqli", "allow_local_infile allow_persistent rollback_on_cached_plink")}
      ${under("mysqlnd", "collect_memory_statistics collect_statistics")}
      ${under("odbc", "allow_persistent check_persistent")}
      ${under("opcache", "dups_fix enable_cli enable_file_override file_cache_consistency_checks file_cache_fallback")}
      ${under("opcache", "file_cache_only file_cache_read_only huge_code_pages protect_memory record_warnings")}
      ${under("opcache", "revalidate_path save_comments use_cwd validate_permission validate_root")}
      ${under("pgsql", "allow_persistent auto_reset_persistent ignore_notice log_notice")}
      ${under("session", "auto_start cookie_httponly cookie_partitioned cookie_secure lazy_write use_cookies")}
      ${under("session", "upload_progress.cleanup upload_progress.enabled use_only_cookies use_strict_mode use_trans_sid")}
      ${under("zend", "detect_unicode enable_gc exception_ignore_args multibyte signal_check")} = <bool>

      default_socket_timeout hard_timeout max_file_uploads max_input_nesting_level max_input_time
      max_multipart_body_parts precision realpath_cache_ttl serialize_precision smtp_port unserialize_max_depth
      xmlrpc_error_number bcmath.scale ldap.max_links pcre.backtrack_limit pcre.recursion_limit sysvshm.init_mem
      user_ini.cache_ttl zlib.output_compression_level ${under("mbstring", "regex_retry_limit regex_stack_limit")}
      ${under("mysqli", "default_port max_links max_persistent")}
      ${under("mysqlnd", "log_mask mempool_default_size net_cmd_buffer_size net_read_buffer_size net_read_timeout")}
      ${under("odbc", "default_cursortype defaultbinmode defaultlrl max_links max_persistent")}
      ${under("opcache", "file_update_protection force_restart_timeout interned_strings_buffer jit_bisect_limit")}
      ${under("opcache", "jit_blacklist_root_trace jit_blacklist_side_trace jit_debug jit_hot_func jit_hot_loop")}
      ${under("opcache", "jit_hot_return jit_hot_side_exit jit_max_exit_counters jit_max_loop_unrolls")}
      ${under("opcache", "jit_max_polymorphic_calls jit_max_recursive_calls jit_max_recursive_returns")}
      ${under("opcache", "jit_max_root_traces jit_max_side_traces jit_max_trace_length log_verbosity_level")}
      ${under("opcache", "max_accelerated_files max_file_size max_wasted_percentage revalidate_freq")}
      ${under("pgsql", "max_links max_persistent")} ${under("soap", "wsdl_cache_limit wsdl_cache_ttl")}
      ${under("session", "cache_expire cookie_lifetime gc_divisor gc_probability sid_bits_per_character sid_length")}
      ${under("zend", "assertions exception_string_param_max_len max_allowed_stack_size reserved_stack_size")} = <count>

      SMTP auto_append_file auto_prepend_file browscap default_charset default_mimetype doc_root docref_ext docref_root
      error_append_string error_prepend_string extension_dir from input_encoding internal_encoding output_encoding
      output_handler request_order sendmail_from sendmail_path sys_temp_dir unserialize_callback_func upload_tmp_dir
      user_agent user_dir variables_order arg_separator.input arg_separator.output assert.callback
      cgi.redirect_status_env cli.pager cli.prompt curl.cainfo dba.default_handler ffi.preload filter.default
      intl.default_locale pdo_mysql.default_socket phar.cache_list soap.wsdl_cache_dir sqlite3.extension_dir
      tidy.default_config url_rewriter.hosts url_rewriter.tags user_ini.filename zend.script_encoding
      zlib.output_handler ${under("com", "code_page dotnet_version typelib_file")}
      ${under("exif", "decode_jis_intel decode_jis_motorola decode_unicode_intel decode_unicode_motorola")}
      ${under("exif", "encode_jis encode_unicode")} ${under("highlight", "comment default html keyword string")}
      ${under("iconv", "input_encoding internal_encoding output_encoding")}
      ${under("mail", "cr_lf_mode force_extra_parameters log")}
      ${under("mbstring", "detect_order http_input http_output http_output_conv_mimetypes internal_encoding language")}
      ${under("mysqli", "default_host default_pw default_socket default_user local_infile_directory")}
      ${under("mysqlnd", "debug sha256_server_public_key trace_alloc")}
      ${under("opcache", "blacklist_filename cache_id error_log file_cache lockfile_path preferred_memory_model")}
      ${under("opcache", "preload preload_user restrict_api")} ${under("openssl", "cafile capath libctx")}
      ${under("session", "cache_limiter cookie_domain cookie_path cookie_samesite name referer_check")}
      ${under("session", "serialize_handler trans_sid_hosts trans_sid_tags upload_progress.name upload_progress.prefix")}
      ${under("syslog", "filter ident")} = <text>

      error_log_mode output_buffering ffi.enable filter.default_flags intl.error_level mbstring.substitute_character
      pdo.dsn.* pdo_mysql.debug pdo_odbc.connection_pooling soap.wsdl_cache syslog.facility zlib.output_compression
      ${under("date", "default_latitude default_longitude sunrise_zenith sunset_zenith")}
      ${under("opcache", "jit jit_prof_threshold mmap_base opt_debug_level optimization_level")}
      ${under("session", "upload_progress.freq upload_progress.min_freq")} = <any>

      disable_classes = <any> old split:comma
      auto_detect_line_endings log_errors_max_len track_errors assert.quiet_eval
      mbstring.func_overload mbstring.http_output_conv_mimetype mysqli.reconnect opcache.consistency_checks
      opcache.fast_shutdown opcache.inherited_hack sql.safe_mode zend_extension_ts mysql.* msql.* sqlite.* uodbc.*
      ${under("odbc", "default_db default_pw default_user")}
      ${under("session", "entropy_file entropy_length hash_bits_per_character hash_function")} = <any> old`,
  },
});
