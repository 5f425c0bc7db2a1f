// Assignments for a POSIX shell, which are safe to `eval`.

import { cite } from "../core/diagnostic";
import { type Document, isScalar, keyPlace, type Node } from "../core/document";
import { formatKeyPath, type KeyPath } from "../core/key-path";
import type { Format, WriteContext } from "./format";

// Assigning one of these changes what the shell runs, or evaluates the value, or fails.
const SPECIAL_NAMES =
  /^(?:_|(?:CD|F|MAIL)?PATH|IFS|ENV|BASH\w*|(?:LD|DYLD)_\w+|PS[0-4]|PROMPT_COMMAND|S?RANDOM|OPTIND|HISTCMD|HISTFILE|SECONDS|LINENO|MAILCHECK|E?UID|PPID|SHELLOPTS|GLOBIGNORE)$/;

// A script may well mean to set one of these, so they get only a warning.
const USED_NAMES = new RegExp(
  `^(?:${[
    // POSIX, and the environment of a session
    "HOME|USER|LOGNAME|SHELL|TERM|TZ|LANG|LANGUAGE|LC_[A-Z]+|NLSPATH|MANPATH|TMPDIR|DISPLAY|EDITOR|VISUAL|PAGER|MAIL",
    "(?:OLD)?PWD|OPTARG|FCEDIT|COLUMNS|LINES|SHLVL|REPLY|TMOUT|POSIXLY_CORRECT|FIGNORE|FUNCNEST|(?:OS|MACH|HOST|CPU)TYPE",
    // bash
    "HIST(?:SIZE|FILESIZE|CONTROL|IGNORE|TIMEFORMAT|CHARS)|HOST(?:NAME|FILE)|GROUPS|DIRSTACK|FUNCNAME|PIPESTATUS|OPTERR",
    "EPOCH(?:SECONDS|REALTIME)|COMP_[A-Z]+|COMPREPLY|COPROC|MAPFILE|INPUTRC|IGNOREEOF|EXECIGNORE|CHILD_MAX|TIMEFORMAT",
    // zsh
    "ZSH_\\w+|zsh_\\w+|ZDOTDIR|HOST|USERNAME|E?GID|ARGC|ARGV0|TTY|TTYIDLE|VENDOR|WATCH|WORDCHARS|ERRNO|SAVEHIST|LISTMAX",
    "[RS]?PROMPT[2-4]?|RPS[12]|PSVAR|(?:READ)?NULLCMD|MODULE_PATH|TIMEFMT|TMPPREFIX|KEYTIMEOUT|TRY_BLOCK_[A-Z]+",
    "(?:cd|f|mail|man|module_)?path|argv|(?:pipe)?status|prompt|psvar|signals|watch|fignore|histchars|dirstack|options",
    "commands|parameters|modules|history(?:words)?|(?:dis_)?(?:[gs]?aliases|builtins|functions(?:_source)?|reswords|patchars)",
    "func(?:stack|(?:file|source)?trace)|job(?:dirs|states|texts)|keymaps|widgets|nameddirs|user(?:dirs|groups)|term(?:cap|info)",
  ].join("|")})$`,
);

function writeShell({ root }: Document, context: WriteContext): Buffer {
  const taken = new Map<string, KeyPath>();
  const lines: string[] = [];

  const nameFor = (path: KeyPath, node: Node): string => {
    const plain = path
      .join("_")
      .replace(/\W/gu, "_")
      .replace(/^(?=\d|$)/, "_");
    let name = SPECIAL_NAMES.test(plain) ? `_${plain}` : plain;
    while (taken.has(name)) name += "_";
    const other = taken.get(plain);
    if (other)
      context.loss(
        keyPlace(node),
        `${cite(formatKeyPath(path))} and ${cite(formatKeyPath(other))} would both be the variable ${cite(plain)}`,
        `with --lossy this one is ${cite(name)}`,
      );
    else if (name !== plain)
      context.loss(
        keyPlace(node),
        `the variable ${cite(plain)} means something to the shell itself`,
        `with --lossy it is ${cite(name)}; convert --prefix puts a word before every name`,
      );
    else if (USED_NAMES.test(name))
      context.diagnostics.warn(
        "shell-variable",
        keyPlace(node),
        `bash or zsh uses the variable ${cite(name)} itself`,
        "put a word before every name with convert --prefix, or rename the key",
      );
    taken.set(name, path);
    return name;
  };

  const textOf = (node: Node): string => {
    if (!isScalar(node)) return "";
    if (node.kind === "null") context.loss(node, "the shell has no null", "with --lossy it is empty");
    if (node.kind === "bytes" || node.text.includes("\0"))
      context.loss(node, "a shell variable can't hold these bytes", "with --lossy they are left out");
    if (node.kind === "null") return "";
    if (node.kind === "string" || node.kind === "bytes")
      return node.text.replace(node.kind === "bytes" ? /[^ -~]/g : /\0/g, "");
    return node.bare ?? node.text.replaceAll("_", "");
  };

  const visit = (node: Node, path: KeyPath): void => {
    if (node.kind === "table") for (const [name, child] of node.entries) visit(child, [...path, name]);
    else if (node.kind === "array" && node.items.length > 0)
      for (const [index, item] of node.items.entries()) visit(item, [...path, index]);
    else lines.push(`${nameFor(path, node)}='${textOf(node).replaceAll("'", "'\\''")}'\n`);
  };

  visit(root, []);
  return Buffer.from(lines.join(""));
}

export const shell: Format = {
  name: "shell",
  family: "shell",
  title: "shell assignments",
  summary: "output only: variables that are safe to eval",

  extension: ".sh",
  write: writeShell,
};
