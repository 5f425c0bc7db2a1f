// To refresh: src/core/load-fragment-gperf.gperf.in in systemd's source, or `systemd --dump-configuration-items`.
// The allowed words are in its string tables, such as service_restart_table.

import type { Table } from "../../../core/document";
import type { GroupData, KeyTable } from "../../../keys/table";
import { execKeys, killKeys, resourceKeys } from "./process";
import { unitValues } from "./values";

const CONDITIONS = `ACPower Architecture CPUFeature CPUPressure CPUs Capability ControlGroupController Credential
DirectoryNotEmpty Environment FileIsExecutable FileNotEmpty Firmware FirstBoot Fraction Group Host IOPressure
KernelCommandLine KernelModuleLoaded KernelVersion MachineTag Memory MemoryPressure NeedsUpdate OSRelease PathExists
PathExistsGlob PathIsDirectory PathIsEncrypted PathIsMountPoint PathIsReadWrite PathIsSocket PathIsSymbolicLink
Security User Version Virtualization`;
const ACTIONS =
  "none|exit|exit-force|reboot|reboot-force|reboot-immediate|poweroff|poweroff-force|poweroff-immediate|soft-reboot|soft-reboot-force|kexec|kexec-force|halt|halt-force|halt-immediate";
const JOB_MODES =
  "fail|lenient|replace|replace-irreversibly|isolate|flush|ignore-dependencies|ignore-requirements|triggering|restart-dependencies";
const PROCESS = "...exec\n...kill\n...resources";

/** The sections in which a unit of each type must have one of some keys. The first is the one to suggest. */
const NEEDS: Record<string, string[]> = {
  Service: ["ExecStart", "ExecStop"],
  Socket: [
    "ListenStream",
    "ListenDatagram",
    "ListenSequentialPacket",
    "ListenFIFO",
    "ListenSpecial",
    "ListenNetlink",
    "ListenMessageQueue",
    "ListenUSBFunction",
  ],
  Timer: [
    "OnCalendar",
    "OnActiveSec",
    "OnBootSec",
    "OnStartupSec",
    "OnUnitActiveSec",
    "OnUnitInactiveSec",
    "OnClockChange",
    "OnTimezoneChange",
  ],
  Path: ["PathExists", "PathExistsGlob", "PathChanged", "PathModified", "DirectoryNotEmpty"],
  Mount: ["What"],
};
const UNIT_TYPES = ["Service", "Socket", "Timer", "Path", "Mount", "Automount", "Swap", "Slice", "Scope"];

function section(name: string, keys: string): GroupData {
  return { place: `under [${name}]`, keys: `${keys}\nX-* = <any>` };
}

/** The groups of one type of unit. A whole unit, unlike a drop-in, has keys that it can't do without. */
function unitGroups(type: string): [string, GroupData][] {
  const lacks = ({ entries }: Table, root: Table): string[] => {
    const unit = root.entries.get("Unit");
    const onlyActs = type === "Service" && unit?.kind === "table" && unit.entries.has("SuccessAction");
    const needed = NEEDS[type] ?? [];
    return onlyActs || needed.some((name) => entries.has(name)) ? [] : needed.slice(0, 1);
  };
  const suffix = type.toLowerCase();
  const place = `in a .${suffix} unit`;
  return [
    [suffix, { place, keys: `...target\n${type} = {whole-${type}}` }],
    [`${suffix}-drop-in`, { place, keys: `...target\n${type} = {${type}}` }],
    [`whole-${type}`, { place: `under [${type}]`, lacks, keys: `...${type}` }],
  ];
}

export const systemdKeys = (): KeyTable => ({
  program: "systemd",
  follows: "261",
  booleans: [/^(?:1|y|yes|t|true|on)$/i, /^(?:0|n|no|f|false|off)$/i],
  split: "space",
  alwaysValid: /%[A-Za-z]/,
  warnsOfRepeats: true,
  kinds: unitValues(),
  groups: {
    // Text from a pipe, and files such as Podman's that add sections of their own to a unit's.
    any: { isShared: true, keys: `...target\n${UNIT_TYPES.map((type) => `${type} = {${type}}`).join("\n")}` },
    // Networks, containers and daemons have the syntax of units. Of their keys only some repeats are known.
    dialect: `
      ...any
      Artifact Build Container Image Kube Network Pod Volume = {quadlet-section}
      Match = {match-section}
      * = {other-section}`,
    "match-section": "Type = <any> repeats",
    "quadlet-section": `
      ...other-section
      AddCapability AddDevice AddHost Annotation ConfigMap DNSOption DNSSearch DropCapability ExposeHostPort GIDMap
      GlobalArgs GroupAdd Label Mount Network NetworkAlias PodmanArgs PublishPort Secret Subnet Sysctl Tmpfs UIDMap
      Ulimit Volume = <any> repeats`,
    "other-section": `
      Description Group Type User WorkingDirectory = <any>
      EnvironmentFile = <any> repeats
      DNS Domains Environment FallbackDNS FallbackNTP NTP = <any> repeats split:space`,
    target: {
      place: "in a unit",
      keys: `
        Unit = {Unit} # What the unit is, and how it relates to others
        Install = {Install} # What \`systemctl enable\` does
        X-* = <any>`,
    },
    ...Object.fromEntries(UNIT_TYPES.flatMap(unitGroups)),
    exec: execKeys(),
    kill: killKeys(),
    resources: resourceKeys(),
    Unit: section(
      "Unit",
      `
      Description = <label> # The unit's name for people
      Documentation = [<url>] repeats # Where to read about it
      After = [<unit>] repeats # Units that must have started first, if they start at all
      Before = [<unit>] repeats # Units that wait for this one
      Wants = [<unit>] repeats # Units to start with this one, which may fail
      Requires = [<unit>] repeats # Units to start with this one, which must not fail
      BindsTo = [<unit>] repeats # Units without which this one stops
      PartOf = [<unit>] repeats # Units whose stops and restarts this one follows
      Conflicts = [<unit>] repeats # Units that can't run beside this one
      OnFailure = [<unit>] repeats # Units to start when this one fails
      JoinsNamespaceOf OnSuccess PropagatesReloadTo PropagatesStopTo ReloadPropagatedFrom Requisite StopPropagatedFrom
      Upholds = [<unit>] repeats
      BindTo PropagateReloadFrom PropagateReloadTo RequiresOverridable RequisiteOverridable = [<unit>] repeats old
      RequiresMountsFor WantsMountsFor = <text> repeats
      DefaultDependencies = <bool> # Add the usual ordering against start-up and shutdown
      AllowIsolate IgnoreOnIsolate RefuseManualStart RefuseManualStop StopWhenUnneeded SurviveFinalKillSignal = <bool>
      IgnoreOnSnapshot OnFailureIsolate = <bool> old
      StartLimitIntervalSec = <duration> setting:start-limit # The time in which StartLimitBurst starts are allowed
      StartLimitInterval = <duration> setting:start-limit old
      StartLimitBurst = <0..> # How many starts are allowed in StartLimitIntervalSec
      JobRunningTimeoutSec JobTimeoutSec = <duration>
      FailureAction JobTimeoutAction StartLimitAction SuccessAction = ${ACTIONS}
      FailureActionExitStatus SuccessActionExitStatus = <0..255>
      OnFailureJobMode OnSuccessJobMode = ${JOB_MODES}
      CollectMode = inactive|inactive-or-failed
      JobTimeoutRebootArgument RebootArgument SourcePath = <text>
      ${CONDITIONS.replace(/\w+/g, "Condition$&")} ConditionNull = <any> repeats setting:conditions
      ${CONDITIONS.replace(/\w+/g, "Assert$&")} = <any> repeats setting:assertions`,
    ),
    Install: section(
      "Install",
      `
      WantedBy = [<unit>] repeats # Units that start this one once it is enabled
      RequiredBy = [<unit>] repeats # Units that need this one once it is enabled
      Also = [<unit>] repeats # Units to enable with this one
      UpheldBy = [<unit>] repeats
      Alias = <text> repeats split:space # Further names for the unit
      DefaultInstance = <text>`,
    ),
    Service: section(
      "Service",
      `
      ${PROCESS}
      Type = simple|exec|forking|oneshot|dbus|notify|notify-reload|idle # How systemd knows that it has started
      ExecStart = <command> repeats # The command that starts the service
      ExecStartPre = <command> repeats # A command to run before ExecStart
      ExecStartPost = <command> repeats # A command to run once the service has started
      ExecReload = <command> repeats # The command that makes it read its settings again
      ExecStop = <command> repeats # The command that stops the service
      ExecCondition ExecReloadPost ExecStopPost = <command> repeats
      Restart = no|always|on-success|on-failure|on-abnormal|on-abort|on-watchdog # When to start it again after it ends
      RestartSec = <duration> # How long to wait before a restart
      TimeoutStartSec = <duration> setting:timeout # How long starting may take
      TimeoutStopSec = <duration> setting:timeout # How long stopping may take before it is killed
      TimeoutSec = <duration> setting:timeout # How long starting and stopping may take
      RestartMaxDelaySec RestartRandomizedDelaySec RuntimeMaxSec RuntimeRandomizedExtraSec TimeoutAbortSec
      WatchdogSec = <duration>
      RemainAfterExit = <bool> # Count it as active after its processes have ended
      GuessMainPID NonBlocking RootDirectoryStartOnly = <bool>
      PIDFile = <text> # Where a forking service writes its process ID
      BusName USBFunctionDescriptors USBFunctionStrings = <text>
      SuccessExitStatus = <any> repeats # Further exit codes and signals that count as success
      LUOSession OpenFile RefreshOnReload RestartForceExitStatus RestartPreventExitStatus = <any> repeats
      Sockets = [<unit>] repeats
      FileDescriptorStoreMax RestartSteps = <0..>
      FileDescriptorStorePreserve = <bool>|restart|on-success
      ExitType = main|cgroup
      NotifyAccess = none|main|exec|all
      OOMPolicy = continue|stop|kill
      RestartMode = normal|direct|debug
      ReloadSignal = <signal>
      TimeoutStartFailureMode TimeoutStopFailureMode = terminate|abort|kill
      PermissionsStartOnly = <bool> old
      StartLimitInterval = <duration> old
      BusPolicy FailureAction RebootArgument StartLimitAction StartLimitBurst SysVStartPriority = <any> old`,
    ),
    Socket: section(
      "Socket",
      `
      ${PROCESS}
      ListenStream = <any> repeats ordered setting:listen # A TCP port, an address or a socket's path to listen on
      ListenDatagram ListenFIFO ListenMessageQueue ListenNetlink ListenSequentialPacket ListenSpecial
      ListenUSBFunction = <any> repeats ordered setting:listen
      Accept = <bool> # Start an instance of the service for each connection
      Service = <unit> # The service to start, if its name differs
      SocketMode DirectoryMode = <mode>
      ExecStartPost ExecStartPre ExecStopPost ExecStopPre = <command> repeats
      AcceptFileDescriptors Broadcast FlushPending FreeBind KeepAlive NoDelay PassCredentials PassFileDescriptorsToExec
      PassPIDFD PassPacketInfo PassSecurity RemoveOnStop ReusePort SELinuxContextFromNet Transparent Writable = <bool>
      DeferAcceptSec DeferTriggerMaxSec KeepAliveIntervalSec KeepAliveTimeSec PollLimitIntervalSec TimeoutSec
      TriggerLimitIntervalSec = <duration>
      Backlog IPTTL KeepAliveProbes Mark MaxConnections MaxConnectionsPerSource MessageQueueMaxMessages
      MessageQueueMessageSize PollLimitBurst Priority TriggerLimitBurst = <int>
      PipeSize ReceiveBuffer SendBuffer = <bytes>
      BindIPv6Only = <bool>|default|both|ipv6-only
      DeferTrigger = <bool>|patient
      BindToDevice FileDescriptorName SmackLabel SmackLabelIPIn SmackLabelIPOut SocketGroup SocketProtocol SocketUser
      TCPCongestion Timestamping = <text>
      IPTOS = <any>
      Symlinks XAttrAccept XAttrEntryPoint XAttrListen = <text> repeats`,
    ),
    Timer: section(
      "Timer",
      `
      OnCalendar = <calendar> repeats setting:timer # When to fire, by the clock
      OnBootSec = <duration> repeats setting:timer # How long after booting to fire
      OnUnitActiveSec = <duration> repeats setting:timer # How long after the unit's last start to fire
      OnActiveSec OnStartupSec OnUnitInactiveSec = <duration> repeats setting:timer
      Persistent = <bool> # Make up for a time that was missed while the machine was off
      RandomizedDelaySec = <duration> # The longest random delay to add
      AccuracySec RandomizedOffsetSec = <duration>
      Unit = <unit> # The unit to start, if its name differs
      DeferReactivation FixedRandomDelay OnClockChange OnTimezoneChange RemainAfterElapse WakeSystem = <bool>`,
    ),
    Path: section(
      "Path",
      `
      PathExists = <path> repeats setting:watch # Start the unit when this path exists
      DirectoryNotEmpty PathChanged PathExistsGlob PathModified = <path> repeats setting:watch
      Unit = <unit> # The unit to start, if its name differs
      MakeDirectory = <bool>
      DirectoryMode = <mode>
      TriggerLimitBurst = <0..>
      TriggerLimitIntervalSec = <duration>`,
    ),
    Mount: section(
      "Mount",
      `
      ${PROCESS}
      What = <text> # The device or share to mount
      Where = <path> # The mount point, which must match the unit's name
      Type = <text> # The type of file system
      Options = <text> # Mount options, with commas between them
      ForceUnmount LazyUnmount ReadWriteOnly SloppyOptions = <bool>
      DirectoryMode = <mode>
      TimeoutSec = <duration>`,
    ),
    Automount: section(
      "Automount",
      `
      Where = <path> # The mount point, which must match the unit's name
      ExtraOptions = <text>
      DirectoryMode = <mode>
      TimeoutIdleSec = <duration>`,
    ),
    Swap: section(
      "Swap",
      `
      ${PROCESS}
      What Options = <text>
      Priority = <int>
      TimeoutSec = <duration>`,
    ),
    Slice: section("Slice", "...resources\nConcurrencyHardMax ConcurrencySoftMax = <0..>|infinity"),
    Scope: section(
      "Scope",
      `
      ...kill
      ...resources
      OOMPolicy = continue|stop|kill
      RuntimeMaxSec RuntimeRandomizedExtraSec TimeoutStopSec = <duration>`,
    ),
  },
});
