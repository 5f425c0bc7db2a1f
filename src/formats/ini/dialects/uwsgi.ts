import { BASIC, type Dialect, extend } from "../dialect";

export const uwsgi: Dialect = extend(BASIC, {
  name: "uwsgi",
  title: "uWSGI's INI",
  owner: "uWSGI",
  summary: "uWSGI's options, conditions and loops",
  keepsSpacing: true,
  checkedNames: ["uwsgi.ini"],
  namesInShort: ["uwsgi.ini", "files that start with [uwsgi]"],
  // A file with sections such as [app:main] is read by Paste too, under other rules.
  proves: ({ sections }) => sections[0] === "uwsgi" && !sections.some((name) => name.includes(":")),
  syntax: {
    commentMarks: ";#",
    // Text after a number or `true` changes nothing, and longer values are often shell commands.
    strayComment: /(?<=^.(?!(?:\d+|true)\s)\S{1,200}[ \t]{0,80})[ \t][;#][ \t]/,
    rejectsMark: "before-header",
    ignoresTopLevel: true,
    keys: { alone: "flag" },
  },
  meaning: {
    repeats: "collect",
    growingKeys:
      /\.(?:env|plugins?|(?:https?|(?:http-)?socket)|static-map2?|route(?:-.+)?|(?:hook|exec)-.+|python-?path|attach-daemon|cron2?|mule|touch-reload|add-header|logger|ini|include)$/,
    // The lines are run like a script: a condition covers those below it, and a placeholder needs its value above.
    orderedKeys: /^/,
    conditions: { opens: /^(?:if-?.+|for(?:-.+)?)$/, closes: /^end-?(?:if|for)$/ },
    reopensSections: true,
  },
});
