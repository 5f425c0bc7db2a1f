import { Byte, lineEnd, nextLine, skipSpace, trimEnd } from "../../../core/bytes";
import type { Scalar } from "../../../core/document";
import { FileKeys } from "../../../keys";
import { checkSwallowedLine } from "../codecs/continuation";
import { readPlain } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend } from "../dialect";
import { YES_NO } from "../meaning";

const UNIT_KINDS = "service socket timer target mount automount swap path slice scope network netdev link nspawn";
const DAEMONS = "system user logind resolved journald timesyncd networkd sleep coredump oomd homed";
const REPEATING_SECTIONS = [
  "Address|Route|RoutingPolicyRule|Neighbor|NextHop|IPv6(?:Prefix|RoutePrefix|PREF64Prefix|AddressLabel)",
  "DHCPServerStaticLease|Bridge(?:FDB|MDB|VLAN)|WireGuardPeer|L2TPSession|SR-IOV|MACsec.+(?:Channel|Association)",
  "QDisc|NetworkEmulator|(?:TokenBucket|HeavyHitter)Filter|HierarchyTokenBucket(?:Class)?|[BP]FIFO(?:HeadDrop|Fast)?|CAKE",
  "(?:FlowQueue)?PIE|(?:FairQueueing)?ControlledDelay|FairQueueing|StochasticFair(?:Blue|nessQueueing)|TrivialLinkEqualizer",
  "(?:DeficitRoundRobinScheduler|QuickFairQueueing)(?:Class)?|EnhancedTransmissionSelection|GenericRandomEarlyDetection",
];

const UNIT_KEYS = new FileKeys("systemd.dialect", false);

function endsInBackslash(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end;
  while (at > start && bytes[at - 1] === Byte.Backslash) at--;
  return (end - at) % 2 === 1;
}

// value = *( text "\" newline *comment-line ) text, where each backslash becomes a space
function read(cursor: IniCursor): Scalar {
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

export const systemd: Dialect = extend(BASIC, {
  name: "systemd",
  title: "systemd",
  summary: "systemd units and daemon settings",
  fileNames: [
    ...UNIT_KINDS.split(" ").map((kind) => `*.${kind}`),
    ...["service", "socket", "timer", "network", "slice"].map((kind) => `*.${kind}.d/*.conf`),
    ...DAEMONS.split(" ").flatMap((daemon) => [`systemd/${daemon}.conf`, `${daemon}.conf.d/*.conf`]),
  ],
  extension: ".service",
  signature:
    /^\[(?:Unit|Service|Install|Socket|Timer|Mount|Match|NetDev|Login|Resolve|Journal|Manager)\][ \t\r]*$|^\[Network\]\s+(?:DNS|DHCP|Address|Gateway)=/m,
  owner: "systemd",
  syntax: {
    strayComment: /[ \t]#[ \t]/,
    directive: /^\.include\s/,
    needsSection: true,
    readValue: read,
  },
  meaning: {
    repeats: "collect",
    emptyResets: true,
    arraySections: new RegExp(`^(?:${REPEATING_SECTIONS.join("|")})$`),
    keys: UNIT_KEYS,
    settingOf: (name) => UNIT_KEYS.settingOf(name),
    orderedKeys: { test: (name) => UNIT_KEYS.isOrderedKey(name) },
    vocabulary: {
      booleans: YES_NO,
      schemaBooleans: [
        ["1", "0"],
        ["y", "n"],
        ["t", "f"],
      ],
      octal: true,
      listSeparator: /\s+/,
    },
  },
  // Settings such as Restart= take `no` but not `false`.
  style: { spacedDelimiter: false, booleans: ["yes", "no"] },
});
