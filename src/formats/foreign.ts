// Files that are plainly neither INI nor TOML, although a lenient reader would make something of them.

import type { Source } from "../core/source";
import { Preview } from "../programs/program";

const BY_NAME: [RegExp, string][] = [
  [/\.ya?ml$/i, "YAML"],
  [/\.(?:xml|xsd|xslt?|html?|svg|plist|[a-z]{2,3}proj)$/i, "XML"],
  [/\.(?:sh|bash|zsh|fish|ps1|bat|py|rb|pl|lua|[cm]?[jt]s)$/i, "a script"],
  [/\.(?:md|rst)$/i, "a text document"],
  [/\.(?:tf|hcl)$/i, "HCL"],
  [/(?:^|[\\/])(?:Makefile|Dockerfile)$|\.mk$/, "a build script"],
];

const BY_CONTENT: [RegExp, string][] = [
  [/^\s*<\?php/, "PHP code"],
  [/^\s*<[?!A-Za-z]/, "XML or similar markup"],
  [/^\[(?:realms|fs_types)\]\s[^[]*=[ \t]*\{[ \t\r]*$/m, "a Kerberos-style profile"],
  [/^[\w-]{1,40}-UBOOT-CONFIG\s/, "a U-Boot script"],
  [/^#![^\r\n]*\b(?:(?:ba|z|da|k)?sh|python[\d.]*|perl|ruby|node)\b/, "a script"],
];

const SAMPLE_BYTES = 8192;
const INI_LINE = /^(?:\[[^\r\n]*\]|[^\s#:=-][^\r\n:=]*=)/m;
const YAML_LINES = /^(?:---[ \t]*$|%YAML|[\w.-]+:[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*(?:[ \t]*- | +[\w.-]+:(?: |$)))/m;

// systemd and the desktop share these endings with files of many other kinds.
const COMMON_WORD_ENDING = /\.(?:service|path|link|target|scope|slice|swap|network|directory)$/i;
const UNIT_LINE = /^[ \t]*(?:\[|[A-Za-z]\w*[ \t]*=)/m;

/** For a file whose name gives it a format. */
export function foreignDespiteName(path: string, { bytes }: Source): string | undefined {
  if (!COMMON_WORD_ENDING.test(path)) return undefined;
  const sample = bytes.toString("latin1", 0, SAMPLE_BYTES);
  return /^[ \t]*[^\s#;]/m.test(sample) && !UNIT_LINE.test(sample) ? "text with no header or setting" : undefined;
}

const ASSIGNMENT = /^(?:"[^"]*"|[\w.@/[\]-]+(?: [\w.-]+){0,3})[ \t]*(?:=|:(?!\/\/))/;
const OPENS_BLOCK = /^[^=:]*\{$/;
const WORDS = /^\S+[ \t]+\S/;
const FEWEST_LINES = 3;

/** For a `*.conf` file that has errors as INI: whether it is in another syntax altogether. */
export function foreignByLines(source: Source): string | undefined {
  const lines = new Preview(source).statements.filter((line) => !/^(?:\/\/|[}\]];?$)/.test(line));
  const others = lines.filter((line) => !ASSIGNMENT.test(line));
  if (others.length < FEWEST_LINES || others.length * 3 < lines.length * 2) return undefined;
  if (others.some((line) => OPENS_BLOCK.test(line))) return "made of blocks in braces";
  return others.filter((line) => WORDS.test(line)).length * 2 > lines.length ? "made of words with no `=`" : undefined;
}

export function foreignByName(path: string): string | undefined {
  return BY_NAME.find(([pattern]) => pattern.test(path))?.[1];
}

export function foreignByContent({ bytes }: Source): string | undefined {
  const sample = bytes.toString("latin1", 0, SAMPLE_BYTES);
  const found = BY_CONTENT.find(([pattern]) => pattern.test(sample))?.[1];
  return found ?? (!INI_LINE.test(sample) && YAML_LINES.test(sample) ? "YAML" : undefined);
}
