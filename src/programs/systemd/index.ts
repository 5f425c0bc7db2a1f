import { Byte, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import type { Scalar } from "../../core/document";
import { FileKeys, SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend, variantOf } from "../../syntax/ini/dialect";
import { YES_NO } from "../../syntax/ini/meaning";
import { checkSwallowedLine, readPlain } from "../../syntax/ini/values";
import type { Preview, Program, ProgramKeys } from "../program";
import { systemdKeys } from "./keys";

const UNIT_KINDS = "service socket timer target mount automount swap path slice scope network netdev link nspawn";
const DAEMONS = "system user logind resolved journald timesyncd networkd sleep coredump oomd homed";
const REPEATING_SECTIONS = new SpecialKeys(`
  Address Route RoutingPolicyRule Neighbor NextHop IPv6Prefix IPv6RoutePrefix IPv6PREF64Prefix IPv6AddressLabel
  DHCPServerStaticLease BridgeFDB BridgeMDB BridgeVLAN WireGuardPeer L2TPSession SR-IOV MACsec*Channel MACsec*Association
  QDisc NetworkEmulator TokenBucketFilter HeavyHitterFilter HierarchyTokenBucket HierarchyTokenBucketClass BFIFO PFIFO
  PFIFOHeadDrop PFIFOFast CAKE PIE FlowQueuePIE ControlledDelay FairQueueingControlledDelay FairQueueing
  StochasticFairBlue StochasticFairnessQueueing TrivialLinkEqualizer DeficitRoundRobinScheduler
  DeficitRoundRobinSchedulerClass QuickFairQueueing QuickFairQueueingClass EnhancedTransmissionSelection
  GenericRandomEarlyDetection = <any> repeats`);

const UNIT_KEYS = new FileKeys(systemdKeys, "dialect");
const UNIT_SECTION = /^(?:Unit|Install|Service|Socket|Timer|Mount|Automount|Swap|Path|Slice|Scope)$/;
const DAEMON_SECTION =
  /^(?:Manager|Login|Resolve|Journal|Time|Network|DHCPv[46]|Sleep|Coredump|OOM|Home|PStore|Upload|Remote|IOCost)$/;
const UNIT_KEY =
  /^(?:Exec(?:Start|Stop|Reload)\w*|EnvironmentFile|WantedBy|RestartSec|Limit[A-Z]+|OnCalendar|ListenStream|ManagedOOM\w+|Memory(?:Max|High)|Protect(?:System|Home)|(?:After|Before|Wants|Requires)(?==.*\.(?:service|target|socket|mount)))=/m;

function endsInBackslash(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end;
  while (at > start && bytes[at - 1] === Byte.Backslash) at--;
  return (end - at) % 2 === 1;
}

// value = *( text "\" newline *comment-line ) text, where each backslash becomes a space
function readUnitValue(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let text = "";
  let line = start;
  let end = start;
  for (; endsInBackslash(bytes, line, lineEnd(bytes, line)); source.countAllocation()) {
    end = lineEnd(bytes, line);
    checkSwallowedLine(cursor, end - 1);
    text += `${source.text(line, end - 1)} `;
    const comments: number[] = [];
    for (line = nextLine(bytes, end); cursor.isCommentLine(skipSpace(bytes, line)); line = nextLine(bytes, line))
      comments.push(skipSpace(bytes, line));
    if (trimEnd(bytes, line, lineEnd(bytes, line)) > line)
      for (const comment of comments) cursor.addNote(cursor.comment(comment));
  }
  const lastEnd = trimEnd(bytes, line, lineEnd(bytes, line));
  const node =
    line === start
      ? readPlain(cursor)
      : cursor.bare(
          (text + source.text(line, lastEnd)).replace(/^[ \t]+/, "").trimEnd(),
          start,
          lastEnd > line ? lastEnd : end,
        );
  if (endsInBackslash(bytes, line, lastEnd)) {
    // The space is what keeps the next line apart, so it belongs to the value's text.
    node.end++;
    cursor.warn(
      "swallowed-line",
      lastEnd - 1,
      lastEnd,
      "space follows this backslash, so it does not continue the line",
      "delete the space, or the backslash",
    );
  }
  cursor.at = node.end;
  return node;
}

export const unit: Dialect = extend(BASIC, {
  name: "systemd",
  title: "systemd",
  summary: "systemd units and daemon settings",
  extension: ".service",
  owner: "systemd",
  syntax: {
    strayComment: /[ \t]#[ \t]/,
    directive: /^\.include\s/,
    needsSection: true,
    readValue: readUnitValue,
  },
  meaning: {
    repeats: "collect",

    emptyResets: true,
    sections: REPEATING_SECTIONS,
    keys: UNIT_KEYS,
    settingOf: (name) => UNIT_KEYS.settingOf(name),
    isOrdered: (name) => UNIT_KEYS.isOrderedKey(name),
    vocabulary: {
      booleans: YES_NO,
      schemaBooleans: [
        ["1", "0"],
        ["y", "n"],
        ["t", "f"],
      ],
      octal: true,
      split: "space",
    },
  },
  // Settings such as Restart= take `no` but not `false`.
  style: { spacedDelimiter: false, booleans: ["yes", "no"] },
});

const isUnitText = (preview: Preview): boolean =>
  preview.sections.every((name) => UNIT_SECTION.test(name)) &&
  preview.hasSection("Unit", "Service", "Socket", "Timer", "Slice") &&
  UNIT_KEY.test(preview.text);

const CHECKED_KINDS = ["service", "socket", "timer", "path", "mount", "automount", "swap", "slice", "scope"];

export const program: Program = {
  files: [
    {
      dialect: unit,
      fileNames: [
        ...UNIT_KINDS.split(" ").map((kind) => `*.${kind}`),
        ...["service", "socket", "timer", "network", "slice"].map((kind) => `*.${kind}.d/*.conf`),
        ...DAEMONS.split(" ").flatMap((daemon) => [`systemd/${daemon}.conf`, `${daemon}.conf.d/*.conf`]),
      ],
      signature:
        /^\[(?:Unit|Service|Install|Socket|Timer|Mount|Match|NetDev|Login|Resolve|Journal|Manager)\][ \t\r]*$|^\[Network\]\s+(?:DNS|DHCP|Address|Gateway)=/m,
      namesInShort: [
        ...UNIT_KINDS.split(" ").map((kind) => `*.${kind}`),
        ...["their drop-ins", "systemd/*.conf", "Quadlet files such as *.container"],
      ],
    },
    {
      dialect: variantOf(unit, {}),
      checkedNames: [
        ...UNIT_KINDS.split(" ").map((kind) => `*.${kind}.d/*.conf`),
        ...["system", "user", "network"].map((folder) => `systemd/${folder}/*.d/*.conf`),
        ...["repart.d/*.conf", "sysupdate.d/*.conf", "sysupdate.d/*.transfer", "*.dnssd"],
      ],
      likelyNames: [
        "systemd/*.conf",
        "systemd/*.conf.d/*.conf",
        // A folder such as service.d holds the drop-ins for all units of its kind.
        ...UNIT_KINDS.split(" ").map((kind) => `${kind}.d/*.conf`),
      ],
      confirms: ({ sections }) =>
        sections.length > 0 && sections.every((name) => UNIT_SECTION.test(name) || DAEMON_SECTION.test(name)),
      proves: isUnitText,
    },
  ],
  keys: {
    table: systemdKeys,
    files: [
      ...CHECKED_KINDS.flatMap((kind): ProgramKeys["files"] => [
        ["systemd", `.${kind}`, kind],
        ["systemd", new RegExp(`[./]${kind}\\.d/[^/]*\\.conf$`), `${kind}-drop-in`],
      ]),
      ["systemd", ".target", "target"],
      ["systemd", ".device", "target"],
      // The [Service] of a DNS-SD file is not that of a unit.
      ["systemd", /^(?!.*\.dnssd(?:$|\.d\/))/, "any"],
    ],
  },
};
