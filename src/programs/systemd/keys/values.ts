// The kinds of value in a unit.

import { cite } from "../../../core/diagnostic";
import { closest } from "../../../core/suggest";
import { openQuote, unknownPercent } from "../../../keys/command-lines";
import { splitList } from "../../../keys/lists";
import type { Problem, ValueKind } from "../../../keys/table";
import { misspeltWord, nearMiss } from "../../../keys/typos";

const TIME_UNITS =
  "seconds second sec s minutes minute min m months month M msec ms hours hour hr h days day d weeks week w years year y usec us µs μs nsec ns";
const SIZE_UNITS = "K M G T P E B";
const PERIODS =
  "minutely hourly daily weekly monthly quarterly semiannually semi-annually biannually bi-annually yearly annually anually";

const SIGNALS = `ABRT ALRM BUS CHLD CONT FPE HUP ILL INT IO KILL PIPE PROF PWR QUIT SEGV STKFLT STOP SYS TERM TRAP TSTP TTIN
TTOU URG USR1 USR2 VTALRM WINCH XCPU XFSZ`;
const CAPABILITIES = `AUDIT_CONTROL AUDIT_READ AUDIT_WRITE BLOCK_SUSPEND BPF CHECKPOINT_RESTORE CHOWN DAC_OVERRIDE
DAC_READ_SEARCH FOWNER FSETID IPC_LOCK IPC_OWNER KILL LEASE LINUX_IMMUTABLE MAC_ADMIN MAC_OVERRIDE MKNOD NET_ADMIN
NET_BIND_SERVICE NET_BROADCAST NET_RAW PERFMON SETFCAP SETGID SETPCAP SETUID SYSLOG SYS_ADMIN SYS_BOOT SYS_CHROOT
SYS_MODULE SYS_NICE SYS_PACCT SYS_PTRACE SYS_RAWIO SYS_RESOURCE SYS_TIME SYS_TTY_CONFIG WAKE_ALARM`;
// Podman's kinds are among them, since its files name each other.
const UNIT_TYPES =
  "service socket target device mount automount swap timer path slice scope busname container pod volume network kube image build artifact";

/** Numbers that add up, each with one of `units` or none, as in `1h 30min`. One pattern for this is slow to compile. */
function isQuantity(text: string, units: string): boolean {
  if (text === "infinity") return true;
  const [start, ...written] = text.split(/\+?[\d.]+/);
  const known = units.split(" ");
  return start === "" && written.every((unit) => unit.trim() === "" || known.includes(unit.trim()));
}

const isPercentage = (text: string): boolean => /^[\d.]+[%‰‱]$/.test(text);

/** A soft limit, and perhaps a hard one. */
function isLimit(text: string): boolean {
  const limits = text.split(":");
  const units = `${SIZE_UNITS} ${TIME_UNITS}`;
  return (
    limits.length <= 2 &&
    limits.every((limit) => limit !== "" && isQuantity(limit.slice(limit[0] === "-" ? 1 : 0), units))
  );
}

function unknownSpecifier(text: string): Problem | undefined {
  return unknownPercent(text, /[\dFKOQXZekxz]/, "specifier of systemd");
}

/** A program is named by an absolute path or by a bare name, after any of the prefixes that say how to run it. */
function relativeProgram(text: string): Problem | undefined {
  const found = /^([-@+!:]*)([\w.~][\w.-]*\/\S*)/.exec(text);
  if (!found) return undefined;
  return {
    message: `${cite(found[2])} is a relative path, which systemd refuses`,
    help: "write the program's absolute path",
    part: { index: found[1].length, text: found[2] },
  };
}

function checkUnitName(text: string): Problem | undefined {
  const [, stem, type = ""] = /^([\w:.@\\-]+\.)(\w+)$/.exec(text) ?? [];
  const types = UNIT_TYPES.split(" ");
  if (types.includes(type)) return undefined;
  const message = `${cite(text)} is not the name of a unit`;
  const meant = stem && nearMiss(type, types);
  if (meant) return { message, help: `did you mean ${cite(stem + meant)}?`, replacement: stem + meant };
  return {
    message,
    help: text.includes(",")
      ? "put spaces between the names, and no commas"
      : "a name ends in its unit's type, as network.target and nginx.service do",
  };
}

function checkSignal(text: string): Problem | undefined {
  const names = SIGNALS.split(/\s/);
  if (names.includes(text.replace(/^SIG/, "")) || /^(?:\d+|(?:SIG)?RTM(?:IN|AX)(?:[+-]\d+)?)$/.test(text))
    return undefined;
  const name = closest(text.replace(/^SIG/i, ""), names);
  const replacement = name && `SIG${name}`;
  return {
    message: `${cite(text)} is not a signal`,
    help: replacement ? `did you mean ${cite(replacement)}?` : "write it like `SIGTERM`",
    replacement,
  };
}

function checkCapability(text: string): Problem | undefined {
  const name = text.replace(/^~/, "");
  const problem = misspeltWord(name.toUpperCase(), CAPABILITIES.replace(/\w+/g, "CAP_$&"), "Linux has no capability");
  return problem && { ...problem, part: { index: text.length - name.length, text: name } };
}

function checkAssignments(text: string): Problem | undefined {
  const problem = openQuote(text) ?? unknownSpecifier(text);
  const stray = splitList(text, "shell").find((word) => !/^[A-Za-z_]\w*=|^[^=]*[%$\\{]/.test(word));
  if (problem || stray === undefined) return problem;
  const name = /^[^=]+(?==)/.exec(stray)?.[0];
  if (name)
    return {
      message: `${cite(name)} is not a variable's name, so systemd ignores it`,
      help: "use letters, digits and `_`, and no digit first",
    };
  return {
    message: `${cite(stray)} is no assignment, so systemd ignores it`,
    help: 'write NAME=value, and put one with spaces in quotes: "NAME=a b"',
  };
}

/** Only the plain mistakes: an unknown first word, a line from a crontab, or a time that no day has. */
function checkCalendar(text: string): Problem | undefined {
  const periods = PERIODS.split(" ");
  const word = /^[a-z]+(?= |$)/i.exec(text)?.[0].toLowerCase();
  const isUnknownWord = word !== undefined && !periods.includes(word) && !/^(?:mon|tue|wed|thu|fri|sat|sun)/.test(word);
  const [, hour = 0, minute = 0] = /(?:^| )(\d+):(\d+)(?![^ :])/.exec(text) ?? [];
  const isCrontab = /^(?:[\d*/,-]+ +){4}[\w*/,-]+$/.test(text);
  if (!isUnknownWord && !isCrontab && Number(hour) < 24 && Number(minute) < 60) return undefined;
  const replacement = closest(text, periods.slice(0, -1));
  return {
    message: `${cite(text)} is not a calendar event`,
    help: replacement ? `did you mean ${cite(replacement)}?` : "write it like `daily` or `Mon *-*-* 03:00`",
    replacement,
  };
}

export const unitValues = (): Record<string, ValueKind> => ({
  duration: {
    expects: "a time such as 30s or 5min",
    test: { test: (text) => isQuantity(text, TIME_UNITS) },
    holds: "numbers",
  },
  bytes: {
    expects: "a size such as 512M or 80%",
    test: { test: (text) => isQuantity(text, SIZE_UNITS) || isPercentage(text) },
    holds: "numbers",
  },
  limit: {
    expects: "a limit such as 1024, 1024:4096 or infinity",
    test: { test: isLimit },
    holds: "numbers",
  },
  percent: { expects: "a percentage such as 50%", test: { test: isPercentage } },
  mode: { expects: "an octal mode such as 0644", test: /^0*[0-7]{1,4}$/, holds: "numbers" },
  signal: { expects: "a signal such as SIGTERM", test: checkSignal, holds: "numbers" },
  path: { expects: "an absolute path", test: /^[-+]*(?:\/|~$)/ },
  unit: { expects: "a unit's whole name, such as network.target", test: checkUnitName },
  capability: { expects: "a capability such as CAP_NET_RAW", test: checkCapability },
  url: { expects: "a URL such as https://… or man:…", test: /^["']?(?:https?:\/\/|file:\/|info:|man:)./ },
  stream: { expects: "a file, as in file:/var/log/app.log", test: /^(?:(?:file|append|truncate):\/|fd:)/ },
  calendar: { expects: "a calendar event", test: checkCalendar },
  label: { expects: "text", test: unknownSpecifier, knowsVariables: true },
  command: {
    expects: "a command",
    test: (text) => openQuote(text) ?? unknownSpecifier(text) ?? relativeProgram(text),
    knowsVariables: true,
  },
  assignments: { expects: "assignments such as NAME=value", test: checkAssignments, knowsVariables: true },
});
