import { cite } from "../../core/diagnostic";
import { FileKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend, variantOf } from "../../syntax/ini/dialect";
import { YES_NO } from "../../syntax/ini/meaning";
import { isEnclosed } from "../../syntax/ini/values";
import type { Preview, Program } from "../program";
import { phpKeys } from "./keys";
import { homeOf, isGlobal, PREFIXES } from "./sections";
import { isPhpExpression, PHP_KEYWORD, readPhp, spellPhp } from "./values";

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
function hasPhpSettings(preview: Preview): boolean {
  const ownSetting = new RegExp(`^(?:(?:${OWN_SETTINGS})[ \\t]*=|extension[ \\t]*=.*\\.so\\b)`, "m");
  if (/^(?:pm\.max_children|php_(?:admin_)?(?:value|flag)\[\S+\])[ \t]*=/m.test(preview.text)) return true;
  if (!ownSetting.test(preview.text)) return false;
  const anySetting = new RegExp(`^(?:(?:${SHARED_SETTINGS})[ \\t]*=|(?:${PREFIXES.replaceAll(" ", "|")})\\.)`);
  const { statements } = preview;
  // An extension's settings start with its name.
  const loaded = /^(?:zend_)?extension[ \t]*=[ \t"]*(?:.*\/)?(\w+)\.so\b/m.exec(preview.text)?.[1];
  const known = statements.filter(
    (line) => ownSetting.test(line) || anySetting.test(line) || (loaded && line.startsWith(`${loaded}.`)),
  );
  return preview.hasSection("PHP") || known.length * 2 > statements.length;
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
    naming: { isGlobal, homeOf },
    keys: new FileKeys(phpKeys, "file"),
    mergeCaveat: { text: "parse_ini_file keeps only the last of them when it processes sections" },
    refersBack: /\$\{/,
    vocabulary: {
      booleans: [...YES_NO, ["true", "none"]],
      schemaBooleans: [["1", "0"]],
      octal: true,
      sizes: true,
      split: "comma",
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

export const program: Program = {
  files: [
    {
      dialect: phpIni,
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
    },
    { dialect: variantOf(phpIni, { hasKeysOf: "php.ini" }), proves: hasPhpSettings },
  ],
  // Applications keep settings of their own in this syntax.
  keys: {
    table: phpKeys,
    files: [
      ["php", /(?:php[^/]*\.ini[^/]*|\.user\.ini|\/(?:php|php\.d|conf\.d|mods-available)\/[^/]*\.ini)$/, "file"],
      ["php", /\/php-fpm\.d\/[^/]*\.conf$/, "file"],
    ],
  },
};
