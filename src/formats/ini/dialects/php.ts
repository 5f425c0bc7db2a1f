import { cite } from "../../../core/diagnostic";
import { PHP_KEYWORD, PHP_VALUES } from "../codecs/php";
import { isEnclosed } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { describe, type NamedDialect, YES_NO } from "../dialect";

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

export const php: NamedDialect = {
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
  extension: ".ini",
  signature:
    /^\[PHP\]|^; ?<\?php|^(?:zend_extension|memory_limit|error_reporting|upload_max_filesize|pm\.max_children|php_(?:admin_)?(?:value|flag)\[\S+)[ \t]*=/m,
  dialect: describe({
    owner: "PHP",
    commentMarks: ";",
    inlineMarks: ";",
    strayComment: /[ \t]#[ \t]/,
    headers: {
      closer: "first",
      after: "statement",
      trims: false,
      read: (cursor, start, end) => [unquote(cursor.source.text(start, end))],
      spell: ([name]) => (/"|\\$/.test(name) ? [] : [/[;'$]/.test(name) ? `"${name}"` : name]),
    },
    keys: {
      alone: "ignored",
      appends: "replaces",
      problem,
      read: readKey,
      spell: ([name, offset]) =>
        offset === undefined
          ? [name]
          : [/^[\w.-]+$/.test(offset) && !/^\d+$/.test(offset) ? `${name}[${offset}]` : `${name}["${offset}"]`],
    },
    keyDepth: 2,
    listKeys: /^(?:zend_)?extension$/,
    mergeCaveat: { text: "parse_ini_file keeps only the last of them when it processes sections" },
    refersBack: /\$\{/,
    values: PHP_VALUES,
    vocabulary: {
      booleans: [...YES_NO, ["true", "none"]],
      schemaBooleans: [["1", "0"]],
      octal: true,
      sizes: true,
      listSeparator: /\s*,\s*/,
    },
    habits: { spacedDelimiter: true, keyIndent: "", booleans: ["On", "Off"], sectionsAreLabels: true },
  }),
};
