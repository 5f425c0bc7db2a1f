import { lineEnd, trimEnd } from "../../core/bytes";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { LineSink } from "../../syntax/ini/syntax";
import type { Preview, Program } from "../program";
import { withInlineComments } from "../python";

const HOST_LINE = /^[\w.:[\]-]+(?:[ \t]+(?:\w+=|#).*)?$/;
const HOST_WITH_VARIABLE = /^[\w.:[\]-]+[ \t]+\w+=/m;
// A key may have a space in it, but hardly after a domain name, an address or a range.
const ADDRESS_WITH_VARIABLE = /^[\w-]+(?:\.[\w-]+\.|\[\w+:\w+\])[\w.:[\]-]*[ \t]+\w+=/m;

function hasAnsibleMarks({ sections, text }: Preview): boolean {
  if (sections.some((name) => name.endsWith(":vars") || name.endsWith(":children"))) return true;
  return text.includes("ansible_") && /^[\w.:[\]-]+[ \t]+(?:\w+=\S*[ \t]+)*ansible_\w+=/m.test(text);
}

function listsOnlyHosts({ statements }: Preview): boolean {
  return statements.length > 0 && statements.every((line) => HOST_LINE.test(line));
}

// Unlike `[::1]:22`.
const MEANT_AS_HEADER = /^\[[^\]]*(?:$|\]\s*(?:$|[#;]))/;

/** Outside the sections for variables, a line is a host or a group. */
function readHostLine(cursor: IniCursor, lines: LineSink): boolean {
  if (cursor.section[0]?.endsWith(":vars") || cursor.options.isTrial) return false;
  const { bytes, at: start } = cursor;
  const end = trimEnd(bytes, start, lineEnd(bytes, start));
  const text = cursor.source.text(start, end);
  if (MEANT_AS_HEADER.test(text)) return false;
  lines.directive(text, start, end);
  cursor.at = end;
  return true;
}

const SETTINGS = new SpecialKeys(`
  roles_path roles_paths collections_path collections_paths library *_plugins = <any> split:colon
  inventory enable_plugins callbacks_enabled callback_whitelist = <any> split:comma`);

const inventory: Dialect = extend(BASIC, {
  name: "inventory",
  title: "an Ansible inventory",
  owner: "Ansible",
  summary: "Ansible inventories; checked and edited, but not converted",
  keepsSpacing: true,
  whyNotData: [
    "the lines of an Ansible inventory are hosts and groups, not keys",
    "`ansible-inventory --inventory FILE --list` prints it as JSON, or with --toml as TOML",
  ],
  syntax: { readLine: readHostLine, headers: { closer: "first", after: "comment" } },
  meaning: { reopensSections: true },
  style: { spacedDelimiter: false, dottedSections: true },
});

const settings: Dialect = extend(withInlineComments(";"), {
  owner: "Ansible",
  meaning: {
    keys: SETTINGS,
  },
});

export const program: Program = {
  files: [
    { dialect: settings, fileNames: ["ansible.cfg", ".ansible.cfg"] },
    {
      dialect: inventory,
      likelyNames: [
        "hosts",
        "inventory",
        "*hosts*.ini",
        "*inventory*.ini",
        "inventory/*.ini",
        "inventories/*.ini",
        "*.inventory",
      ],
      confirms: (preview) =>
        hasAnsibleMarks(preview) ||
        ((preview.sections.length > 0 || HOST_WITH_VARIABLE.test(preview.text)) && listsOnlyHosts(preview)),
      proves: (preview) =>
        hasAnsibleMarks(preview) || (ADDRESS_WITH_VARIABLE.test(preview.text) && listsOnlyHosts(preview)),
      namesInShort: ["hosts", "inventory", "hosts.ini", "files with [GROUP:vars] or host variables"],
    },
  ],
};
