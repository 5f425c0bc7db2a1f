import { SpecialKeys } from "../../keys/file-keys";
import { type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";

const OWN_KEY = /^(?:failregex|actionban|bantime|findtime|maxretry|banaction)[ \t]*=/m;

const LISTS = new SpecialKeys(`
  ignoreip = <any> split:comma-or-space
  port = <any> split:comma
  *regex = <any> split:line`);

const fail2ban: Dialect = extend(withInlineComments(";"), {
  name: "fail2ban",
  title: "Fail2ban's INI",
  owner: "Fail2ban",
  summary: "Fail2ban's jails, filters and actions",
  extension: ".conf",
  keepsSpacing: true,
  // Commands and regular expressions have their own uses for `#`, so only one after a single word looks like a comment.
  syntax: { strayComment: /(?<=^.[\w.:/,-]{1,200}[ \t]{0,80})[ \t]#[ \t]/ },
  meaning: {
    listsAreText: true,
    keys: LISTS,
  },
});

export const program: Program = {
  files: [
    {
      dialect: fail2ban,
      checkedNames: ["fail2ban/jail.conf", "jail.local"],
      // FreeBSD has a jail.conf too, and other programs keep a fail2ban.conf of their own kind.
      likelyNames: ["conf", "local"].flatMap((ending) =>
        ["jail", "fail2ban", "fail2ban/*", "fail2ban.d/*", "jail.d/*", "filter.d/*", "action.d/*"].map(
          (name) => `${name}.${ending}`,
        ),
      ),
      namesInShort: ["jail.conf", "jail.local", "jail.d/", "filter.d/", "action.d/"],
      confirms: (preview) =>
        preview.hasSection("Definition", "INCLUDES", "Init", "DEFAULT") ||
        (preview.sections.length > 0 && (OWN_KEY.test(preview.text) || /^enabled[ \t]*=/m.test(preview.text))),
      proves: (preview) =>
        (preview.hasSection("Definition") && OWN_KEY.test(preview.text)) ||
        (preview.text.includes("logpath") && preview.sections.length > 0 && OWN_KEY.test(preview.text)),
    },
  ],
};
