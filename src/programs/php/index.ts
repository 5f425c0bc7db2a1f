import { lineStart } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { FileKeys, SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend, variantOf } from "../../syntax/ini/dialect";
import { YES_NO } from "../../syntax/ini/meaning";
import { isEnclosed } from "../../syntax/ini/values";
import type { Preview, Program } from "../program";
import { phpKeys } from "./keys";
import { entryOf, fitsPool, homeInPools, provesPool } from "./pools";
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

/** Most of the settings are PHP's, and one can be nobody else's. */
function hasPhpSettings(preview: Preview): boolean {
  const ownSetting = new RegExp(`^(?:(?:${OWN_SETTINGS})[ \\t]*=|extension[ \\t]*=.*\\.so\\b)`, "m");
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

function readSection(cursor: IniCursor, start: number, end: number): string[] {
  const { bytes, source, at: opener } = cursor;
  // A space can be part of a key, and a tab can't.
  if (cursor.indent > 0 && /^ +$/.test(source.latin1.slice(lineStart(bytes, opener), opener)))
    cursor.warn(
      "php-syntax",
      opener,
      end + 1,
      "PHP rejects a header that is indented with spaces",
      "move it to the start of the line",
    );
  return [unquote(source.text(start, end))];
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
      read: readSection,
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

function readPoolKey(cursor: IniCursor, start: number, end: number): string[] {
  const key = readKey(cursor, start, end);
  // PHP-FPM applies the entries of an array from the last to the first.
  const [repeats, other] = key.length > 1 ? (["first", "last"] as const) : (["last", "first"] as const);
  const { meaning } = cursor;
  if (!meaning.overridesKeys && meaning.repeats === other) cursor.meaning = { ...meaning, repeats };
  return key;
}

function poolProblem(name: string): string | undefined {
  if (name.startsWith("#")) return "`#` starts no comment for PHP-FPM; only `;` does";
  const entry = entryOf(name);
  return entry ? `PHP-FPM spells this ${cite(`${entry[0]}[${entry[1]}]`)}` : problem(name);
}

function readPoolValue(cursor: IniCursor): Scalar {
  const { source, indent, options } = cursor;
  const isVariable = source.latin1.startsWith("env[", lineStart(cursor.bytes, cursor.at) + indent);
  const node = readPhp(cursor);
  if (isVariable && !options.isTrial && (node.text === "" || /^(?:false|off|no|none|null)$/i.test(node.bare ?? "")))
    cursor.warn(
      "invalid-value",
      node.start,
      node.end,
      "PHP reads this as empty, and PHP-FPM does not start with an empty variable",
      node.text === "" ? "give it a value, or remove the line" : "put the word in double quotes",
    );
  return node;
}

const pools: Dialect = extend(phpIni, {
  owner: "PHP-FPM",
  hasKeysOf: "php.ini",
  syntax: {
    keys: { alone: "error", warnsOfHash: false, problem: poolProblem, read: readPoolKey },
    readValue: readPoolValue,
  },
  meaning: {
    naming: { isGlobal, homeOf: homeInPools },
    keys: new SpecialKeys(`
      include = <any> repeats role:include
      extension = <any> repeats
      disable_functions disable_classes = <any> repeats split:comma`),
    mergeCaveat: undefined,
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
        "php.d/*.ini",
        "php/*/mods-available/*.ini",
        "php/*/*/conf.d/*.ini",
        "php/conf.d/*.ini",
      ],
      signature:
        /^\[PHP\]|^; ?<\?php|^(?:zend_extension|memory_limit|error_reporting|upload_max_filesize|pm\.max_children|php_(?:admin_)?(?:value|flag)\[\S+)[ \t]*=/m,
    },
    { dialect: pools, fileNames: ["php-fpm.conf", "php-fpm.d/*.conf"] },
    {
      dialect: variantOf(pools, {}),
      checkedNames: ["fpm/pool.d/*.conf"],
      likelyNames: ["www.conf", "www.conf.default", "*pool.conf", "pool.d/*.conf"],
      confirms: fitsPool,
      proves: provesPool,
    },
    {
      dialect: variantOf(phpIni, { hasKeysOf: "php.ini" }),
      // Alpine puts the version in the folder's name.
      likelyNames: ["php7*/conf.d/*.ini", "php8*/conf.d/*.ini"],
      confirms: () => true,
      proves: hasPhpSettings,
    },
  ],
  // Applications keep settings of their own in this syntax.
  keys: {
    table: phpKeys,
    files: [["php", /(?:php[^/]*\.ini[^/]*|\.user\.ini|\/(?:php|php\.d|conf\.d|mods-available)\/[^/]*\.ini)$/, "file"]],
  },
};
