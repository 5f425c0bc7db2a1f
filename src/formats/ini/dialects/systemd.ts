import { Byte, lineEnd, nextLine, skipSpace, trimEnd } from "../../../core/bytes";
import type { Scalar } from "../../../core/document";
import { FileKeys } from "../../../keys";
import type { Glance } from "../../glance";
import { checkSwallowedLine } from "../codecs/continuation";
import { readPlain } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend, variantOf } from "../dialect";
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
const UNIT_SECTION = /^(?:Unit|Install|Service|Socket|Timer|Mount|Automount|Swap|Path|Slice|Scope)$/;
const DAEMON_SECTION =
  /^(?:Manager|Login|Resolve|Journal|Time|Network|DHCPv[46]|Sleep|Coredump|OOM|Home|PStore|Upload|Remote|IOCost)$/;
const UNIT_KEY =
  /^(?:Exec(?:Start|Stop|Reload)\w*|EnvironmentFile|WantedBy|RestartSec|Limit[A-Z]+|OnCalendar|ListenStream|ManagedOOM\w+|Memory(?:Max|High)|Protect(?:System|Home)|(?:After|Before|Wants|Requires)(?==.*\.(?:service|target|socket|mount)))=/m;
const QUADLET_SECTIONS = ["Container", "Volume", "Kube", "Pod", "Image", "Build", "Artifact"];

function endsInBackslash(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end;
  while (at > start && bytes[at - 1] === Byte.Backslash) at--;
  return (end - at) % 2 === 1;
}

// value = *( text "\" newline *comment-line ) text, where each backslash becomes a space
function read(cursor: IniCursor, endOf = lineEnd): Scalar {
  const { bytes, source, at: start } = cursor;
  let text = "";
  let line = start;
  let end = start;
  for (; endsInBackslash(bytes, line, endOf(bytes, line)); source.countAllocation()) {
    end = endOf(bytes, line);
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

// Besides those that the key tables give as lists.
const WORD_LISTS =
  /^(?:(?:Pass|Unset)?Environment|(?:Read(?:Write|Only)|Inaccessible)Paths|SupplementaryGroups|SystemCallFilter|RestrictAddressFamilies|Alias|(?:Fallback)?(?:DNS|NTP)|Domains)$/;

const unit: Dialect = extend(BASIC, {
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
    textLists: [[WORD_LISTS, "space"]],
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

const isUnitText = (glance: Glance): boolean =>
  glance.sections.every((name) => UNIT_SECTION.test(name)) &&
  glance.hasSection("Unit", "Service", "Socket", "Timer", "Slice") &&
  UNIT_KEY.test(glance.text);

const otherDropIns: Dialect = variantOf(unit, {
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
});

const quadlet: Dialect = variantOf(unit, {
  owner: "Quadlet",
  // Perl has *.pod too, and Meson *.build.
  likelyNames: QUADLET_SECTIONS.flatMap((section) => {
    const kind = section.toLowerCase();
    return [`*.${kind}`, `*.${kind}.d/*.conf`, `${kind}.d/*.conf`];
  }),
  confirms: (glance) =>
    glance.hasSection(...QUADLET_SECTIONS, "Unit", "Service") && /^(?:\s|[#;].*$)*\[/my.test(glance.text),
  proves: (glance) => glance.hasSection("Container") && /^Image=/m.test(glance.text),
  // Podman trims a line before it looks for the backslash.
  syntax: { readValue: (cursor) => read(cursor, (bytes, line) => trimEnd(bytes, line, lineEnd(bytes, line))) },
});

export const systemd: Dialect = extend(unit, {
  namesInShort: [
    ...UNIT_KINDS.split(" ").map((kind) => `*.${kind}`),
    ...["their drop-ins", "systemd/*.conf", "Quadlet files such as *.container"],
  ],
  variants: [otherDropIns, quadlet],
});
