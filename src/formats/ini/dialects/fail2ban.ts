import { type Dialect, extend } from "../dialect";
import { withInlineComments } from "./python";

const OWN_KEY = /^(?:failregex|actionban|bantime|findtime|maxretry|banaction)[ \t]*=/m;

export const fail2ban: Dialect = extend(withInlineComments(";"), {
  name: "fail2ban",
  title: "Fail2ban's INI",
  owner: "Fail2ban",
  summary: "Fail2ban's jails, filters and actions",
  extension: ".conf",
  keepsSpacing: true,
  checkedNames: ["fail2ban/jail.conf", "jail.local"],
  // FreeBSD has a jail.conf too, and other programs keep a fail2ban.conf of their own kind.
  likelyNames: ["conf", "local"].flatMap((ending) =>
    ["jail", "fail2ban", "fail2ban/*", "fail2ban.d/*", "jail.d/*", "filter.d/*", "action.d/*"].map(
      (name) => `${name}.${ending}`,
    ),
  ),
  namesInShort: ["jail.conf", "jail.local", "jail.d/", "filter.d/", "action.d/"],
  confirms: (glance) =>
    glance.hasSection("Definition", "INCLUDES", "Init", "DEFAULT") ||
    (glance.sections.length > 0 && (OWN_KEY.test(glance.text) || /^enabled[ \t]*=/m.test(glance.text))),
  proves: (glance) =>
    (glance.hasSection("Definition") && OWN_KEY.test(glance.text)) ||
    (glance.text.includes("logpath") && glance.sections.length > 0 && OWN_KEY.test(glance.text)),
  // Commands and regular expressions have their own uses for `#`, so only one after a single word looks like a comment.
  syntax: { strayComment: /(?<=^.[\w.:/,-]{1,200}[ \t]{0,80})[ \t]#[ \t]/ },
  meaning: {
    listsAreText: true,
    textLists: [
      [/^ignoreip$/, "comma-or-space"],
      [/^port$/, "comma"],
      [/regex$/, "line"],
    ],
  },
});
