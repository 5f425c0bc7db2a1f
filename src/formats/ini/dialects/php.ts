import { cite } from "../../../core/diagnostic";
import { FileKeys } from "../../../keys";
import type { Glance } from "../../glance";
import { isPhpExpression, PHP_KEYWORD, readPhp, spellPhp } from "../codecs/php";
import { isEnclosed } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend, variantOf } from "../dialect";
import { YES_NO } from "../meaning";

// How the settings of PHP and of its common extensions start.
const PREFIXES = [
  "apc apcu arg_separator assert bcmath blackfire cgi cli cli_server curl datadog date dba exif fastcgi ffi fiber filter",
  "gd highlight iconv igbinary imagick imap intl ldap mail mbstring memcache memcached mongodb mysqli mysqlnd newrelic",
  "oci8 odbc opcache openssl pcov pcre pdo_mysql pdo_odbc pgsql phar redis session soap sqlite3 swoole syslog sysvshm",
  "tidy url_rewriter user_ini xdebug zend zlib",
].join(" ");

// Settings that no other program has.
const OWN_SETTINGS = [
  "memory_limit|upload_max_filesize|post_max_size|max_(?:execution_time|input_(?:vars|time)|file_uploads)|file_uploads",
  "display_(?:startup_)?errors|error_reporting|expose_php|short_open_tag|allow_url_(?:fopen|include)|open_basedir",
  "zend_extension|variables_order|realpath_cache_(?:size|ttl)|sendmail_path|disable_functions|auto_(?:pre|ap)pend_file",
  "date\\.timezone|session\\.(?:save_(?:handler|path)|gc_\\w+)|cgi\\.fix_pathinfo|(?:xdebug|opcache|apcu?|mbstring|phar|pcov)\\.\\w+",
].join("|");
const SHARED_SETTINGS =
  "extension|error_log|log_errors|html_errors|include_path|output_buffering|default_\\w+|upload_tmp_dir";

/** It is a pool of PHP-FPM; or most of the settings are PHP's, and one can be nobody else's. */
function hasPhpSettings(glance: Glance): boolean {
  const ownSetting = new RegExp(`^(?:(?:${OWN_SETTINGS})[ \\t]*=|extension[ \\t]*=.*\\.so\\b)`, "m");
  if (/^(?:pm\.max_children|php_(?:admin_)?(?:value|flag)\[\S+\])[ \t]*=/m.test(glance.text)) return true;
  if (!ownSetting.test(glance.text)) return false;
  const anySetting = new RegExp(`^(?:(?:${SHARED_SETTINGS})[ \\t]*=|(?:${PREFIXES.replaceAll(" ", "|")})\\.)`);
  const { statements } = glance;
  // An extension's settings start with its name.
  const loaded = /^(?:zend_)?extension[ \t]*=[ \t"]*(?:.*\/)?(\w+)\.so\b/m.exec(glance.text)?.[1];
  const known = statements.filter(
    (line) => ownSetting.test(line) || anySetting.test(line) || (loaded && line.startsWith(`${loaded}.`)),
  );
  return glance.hasSection("PHP") || known.length * 2 > statements.length;
}

const unquote = (text: string): string => (isEnclosed(text) ? text.slice(1, -1) : text);

// key = name [ "[" offset "]" ]
function readKey(cursor: IniCursor, start: number, end: number): string[] {
  const text = cursor.source.text(start, end);
  const open = text.indexOf("[");
  const offset = text.slice(open + 1, -1);
  if (open <= 0 || !text.endsWith("]") || /[[\]]/.test(offset)) return [text];
  return [text.slice(0, open).trimEnd(), unquote(offset.trim())];
}

function problem(name: string): string | undefined {
  if (PHP_KEYWORD.test(name)) return `${cite(name)} is a reserved word in PHP, and can't be a key`;
  const odd = /[&|^$~(){}!"[\t]/.exec(name)?.[0];
  return odd === undefined ? undefined : `PHP allows no ${cite(odd)} in a key`;
}

const phpIni: Dialect = extend(BASIC, {
  name: "php",
  title: "PHP's INI",
  summary: "PHP's parse_ini_file, with nothing evaluated",
  fileNames: [
    "php.ini",
    "php.ini-*",
    "php-*.ini",
    ".user.ini",
    "php-fpm.conf",
    "php-fpm.d/*.conf",
    "php.d/*.ini",
    "php/*/mods-available/*.ini",
    "php/*/*/conf.d/*.ini",
    "php/conf.d/*.ini",
  ],
  signature:
    /^\[PHP\]|^; ?<\?php|^(?:zend_extension|memory_limit|error_reporting|upload_max_filesize|pm\.max_children|php_(?:admin_)?(?:value|flag)\[\S+)[ \t]*=/m,
  owner: "PHP",
  syntax: {
    commentMarks: ";",
    inlineMarks: ";",
    strayComment: /[ \t]#[ \t]/,
    headers: {
      closer: "first",
      after: "statement",
      quoted: true,
      read: (cursor, start, end) => [unquote(cursor.source.text(start, end))],
    },
    keys: { alone: "ignored", appends: "replaces", offsets: true, warnsOfHash: true, problem, read: readKey },
    readValue: readPhp,
  },
  meaning: {
    labels: { main: "PHP", scoped: /^(?:PATH|HOST)=/i, prefixes: new RegExp(`^(?:${PREFIXES.replaceAll(" ", "|")})$`) },
    keys: new FileKeys("php.file", false),
    mergeCaveat: { text: "parse_ini_file keeps only the last of them when it processes sections" },
    textLists: [
      [/^disable_(?:functions|classes)$/, "comma"],
      [/^(?:open_basedir|include_path)$/, "colon"],
    ],
    refersBack: /\$\{/,
    vocabulary: {
      booleans: [...YES_NO, ["true", "none"]],
      schemaBooleans: [["1", "0"]],
      octal: true,
      sizes: true,
      listSeparator: /\s*,\s*/,
    },
    isExpression: isPhpExpression,
  },
  style: {
    booleans: ["On", "Off"],
    spellHeader: ([name]) => (/"|\\$/.test(name) ? [] : [/[;'$]/.test(name) ? `"${name}"` : name]),
    spellKey: ([name, offset]) =>
      offset === undefined
        ? [name]
        : [/^[\w.-]+$/.test(offset) && !/^\d+$/.test(offset) ? `${name}[${offset}]` : `${name}["${offset}"]`],
    spellString: spellPhp,
  },
});

export const php: Dialect = extend(phpIni, {
  variants: [variantOf(phpIni, { proves: hasPhpSettings, hasKeysOf: "php.ini" })],
});
