import type { Glance } from "../../glance";
import { BASIC, type Dialect, extend } from "../dialect";

const HOST_LINE = /^[\w.:[\]-]+(?:[ \t]+(?:\w+=|#).*)?$/;
const HOST_WITH_VARIABLE = /^[\w.:[\]-]+[ \t]+\w+=/m;
// A key may have a space in it, but hardly after a domain name, an address or a range.
const ADDRESS_WITH_VARIABLE = /^[\w-]+(?:\.[\w-]+\.|\[\w+:\w+\])[\w.:[\]-]*[ \t]+\w+=/m;

function hasAnsibleMarks({ sections, text }: Glance): boolean {
  if (sections.some((name) => name.endsWith(":vars") || name.endsWith(":children"))) return true;
  return text.includes("ansible_") && /^[\w.:[\]-]+[ \t]+(?:\w+=\S*[ \t]+)*ansible_\w+=/m.test(text);
}

function listsOnlyHosts({ statements }: Glance): boolean {
  return statements.length > 0 && statements.every((line) => HOST_LINE.test(line));
}

export const inventory: Dialect = extend(BASIC, {
  name: "inventory",
  title: "an Ansible inventory",
  owner: "Ansible",
  summary: "Ansible inventories; checked and edited, but not converted",
  keepsSpacing: true,
  whyNotData: [
    "the lines of an Ansible inventory are hosts and groups, not keys",
    "`ansible-inventory --inventory FILE --list` prints it as JSON, or with --toml as TOML",
  ],
  likelyNames: [
    "hosts",
    "inventory",
    "*hosts*.ini",
    "*inventory*.ini",
    "inventory/*.ini",
    "inventories/*.ini",
    "*.inventory",
  ],
  confirms: (glance) =>
    hasAnsibleMarks(glance) ||
    ((glance.sections.length > 0 || HOST_WITH_VARIABLE.test(glance.text)) && listsOnlyHosts(glance)),
  proves: (glance) => hasAnsibleMarks(glance) || (ADDRESS_WITH_VARIABLE.test(glance.text) && listsOnlyHosts(glance)),
  namesInShort: ["hosts", "inventory", "hosts.ini", "files with [GROUP:vars] or host variables"],
  syntax: { settingSections: /:vars$/, headers: { closer: "first", after: "comment" } },
  meaning: { reopensSections: true },
  style: { spacedDelimiter: false, dottedSections: true },
});
