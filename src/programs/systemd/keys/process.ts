// The keys that several types of unit share: systemd.exec, systemd.kill and systemd.resource-control.

const LEVELS = "<0..7>|emerg|alert|crit|err|warning|notice|info|debug";
const FACILITIES =
  "daemon|user|auth|authpriv|cron|ftp|kern|lpr|mail|news|syslog|uucp|local0|local1|local2|local3|local4|local5|local6|local7";
const OUTPUTS = "inherit|null|tty|journal|kmsg|journal+console|kmsg+console|socket|fd|syslog|syslog+console|<stream>";

export const execKeys = (): string => `
  User = <text> # The user that the processes run as
  Group = <text> # The group that the processes run as
  DynamicUser = <bool> # Make up a user for as long as the unit runs
  WorkingDirectory = <path> # The folder in which the processes start
  Environment = <assignments> repeats split:space # Variables for the processes, each as NAME=value
  EnvironmentFile = <path> repeats # A file of variables; with - in front it may be missing
  UMask = <mode> # The permissions that new files don't get
  Nice = <-20..19> # The scheduling priority; lower runs sooner
  OOMScoreAdjust = <-1000..1000> # How readily the kernel kills it when memory runs out
  StandardOutput StandardError = ${OUTPUTS} # Where the stream goes
  StandardInput = null|tty|tty-force|tty-fail|data|socket|fd|<stream> setting:input # Where input comes from
  StandardInputText StandardInputData = <text> repeats setting:input
  SyslogIdentifier = <text> # The name in front of its log lines
  SyslogLevel LogLevelMax = ${LEVELS}
  SyslogFacility = <0..127>|${FACILITIES}
  NoNewPrivileges = <bool> # Keep the processes from gaining privileges, as through setuid
  PrivateTmp = <bool>|connected|disconnected # Give it a /tmp of its own
  PrivateDevices = <bool> # Hide the physical devices
  PrivateNetwork = <bool> # Give it only a loopback network
  PrivateUsers = <bool>|self|identity|full|managed
  ProtectSystem = <bool>|full|strict # Make the system's folders read-only
  ProtectHome = <bool>|read-only|tmpfs # Hide the home folders, or make them read-only
  ProtectControlGroups = <bool>|private|strict
  ProtectHostname = <bool>|<text>
  ProtectProc = default|noaccess|invisible|ptraceable
  ProcSubset = all|pid
  KeyringMode = inherit|private|shared
  UtmpMode = init|login|user
  MemoryTHP = inherit|disable|madvise|system
  RuntimeDirectoryPreserve = <bool>|restart|on-success
  IOSchedulingClass = <0..7>|none|realtime|best-effort|idle
  IOSchedulingPriority = <0..7>
  CPUSchedulingPolicy = <int>|other|batch|idle|fifo|rr|ext
  CPUSchedulingPriority = <0..99>
  LogRateLimitBurst TTYColumns TTYRows = <0..>
  RuntimeDirectory StateDirectory CacheDirectory LogsDirectory
  ConfigurationDirectory = <text> repeats # Folders that systemd makes for the unit
  CacheDirectoryMode ConfigurationDirectoryMode LogsDirectoryMode RuntimeDirectoryMode StateDirectoryMode = <mode>
  ReadWritePaths = <text> repeats split:space setting:writable # Paths that stay writable
  ReadOnlyPaths = <text> repeats split:space setting:read-only
  InaccessiblePaths = <text> repeats split:space setting:inaccessible
  ReadWriteDirectories = <text> repeats setting:writable old
  ReadOnlyDirectories = <text> repeats setting:read-only old
  InaccessibleDirectories = <text> repeats setting:inaccessible old
  BindPaths BindReadOnlyPaths = <text> repeats setting:binds
  LoadCredential LoadCredentialEncrypted SetCredential SetCredentialEncrypted = <text> repeats setting:credentials
  CapabilityBoundingSet = [<capability>] repeats # The only capabilities that the processes may have
  AmbientCapabilities = [<capability>] repeats # Capabilities to give to a user other than root
  SystemCallFilter = <text> repeats split:space # The system calls to allow, or with ~ to deny
  RestrictNamespaces DelegateNamespaces = <bool>|<text> repeats
  BPFDelegateAttachments BPFDelegateCommands BPFDelegateMaps BPFDelegatePrograms CPUAffinity CoredumpFilter ExecPaths
  ExecSearchPath ExtensionDirectories ExtensionImages ImportCredential LogExtraFields LogFilterPatterns MountImages
  NUMAMask NoExecPaths RestrictFileSystems RootImageOptions SecureBits
  SystemCallArchitectures SystemCallLog TemporaryFileSystem = <any> repeats
  PassEnvironment RestrictAddressFamilies SupplementaryGroups UnsetEnvironment = <any> repeats split:space
  LimitNOFILE = <limit> # How many files a process may have open
  LimitAS LimitCORE LimitCPU LimitDATA LimitFSIZE LimitLOCKS LimitMEMLOCK LimitMSGQUEUE LimitNICE LimitNPROC LimitRSS
  LimitRTPRIO LimitRTTIME LimitSIGPENDING LimitSTACK = <limit>
  LogRateLimitIntervalSec TimeoutCleanSec TimerSlackNSec = <duration>
  IPCNamespacePath NetworkNamespacePath RootDirectory RootImage RootMStack RootVerity TTYPath UserNamespacePath = <path>
  BindLogSockets CPUSchedulingResetOnFork CacheDirectoryAccounting IgnoreSIGPIPE LockPersonality
  LogsDirectoryAccounting MemoryDenyWriteExecute MemoryKSM MountAPIVFS PrivateBPF PrivateIPC PrivateMounts PrivatePIDs
  ProtectClock ProtectKernelLogs ProtectKernelModules ProtectKernelTunables RemoveIPC RestrictRealtime
  RestrictSUIDSGID RootEphemeral SetLoginEnvironment StateDirectoryAccounting SyslogLevelPrefix TTYReset TTYVHangup
  TTYVTDisallocate = <bool>
  AppArmorProfile CacheDirectoryQuota ExtensionImagePolicy LogNamespace LogsDirectoryQuota MountFlags MountImagePolicy
  NUMAPolicy PAMName Personality RootHash RootHashSignature RootImagePolicy SELinuxContext SmackProcessLabel
  StateDirectoryQuota SystemCallErrorNumber UtmpIdentifier = <any>
  Capabilities = <any> old`;

export const killKeys = (): string => `
  KillMode = control-group|mixed|process|none # Which processes are killed when the unit stops
  KillSignal = <signal> # The signal that asks it to stop
  FinalKillSignal RestartKillSignal WatchdogSignal = <signal>
  SendSIGHUP SendSIGKILL = <bool>`;

export const resourceKeys = (): string => `
  Slice = <unit> # The slice whose limits it shares
  CPUQuota = <percent> # The most processor time, where 100% is one processor
  MemoryMax = <bytes> # The memory at which its processes are killed
  MemoryHigh = <bytes> # The memory at which its processes are slowed down
  TasksMax = <bytes> # The most processes and threads
  MemoryLow MemoryMin MemorySwapMax MemoryZSwapMax StartupMemoryHigh StartupMemoryLow StartupMemoryMax
  StartupMemorySwapMax StartupMemoryZSwapMax = <bytes>
  CPUWeight StartupCPUWeight = <1..10000>|idle
  IOWeight StartupIOWeight = <1..10000>
  CoredumpReceive IOAccounting IPAccounting MemoryAccounting MemoryZSwapWriteback TasksAccounting = <bool>
  CPUPressureThresholdSec CPUQuotaPeriodSec IOPressureThresholdSec ManagedOOMMemoryPressureDurationSec
  MemoryPressureThresholdSec = <duration>
  CPUPressureWatch IOPressureWatch MemoryPressureWatch = <bool>|auto|skip
  DevicePolicy = auto|closed|strict
  ManagedOOMMemoryPressure ManagedOOMSwap = auto|kill
  ManagedOOMPreference = none|avoid|omit
  ManagedOOMMemoryPressureLimit = <percent>
  BindNetworkInterface CPUSetPartition DelegateSubgroup = <text>
  AllowedCPUs AllowedMemoryNodes BPFProgram Delegate DeviceAllow DisableControllers IODeviceLatencyTargetSec
  IODeviceWeight IOReadBandwidthMax IOReadIOPSMax IOWriteBandwidthMax IOWriteIOPSMax IPAddressAllow IPAddressDeny
  IPEgressFilterPath IPIngressFilterPath NFTSet OOMRules RestrictNetworkInterfaces SocketBindAllow SocketBindDeny
  StartupAllowedCPUs StartupAllowedMemoryNodes = <any> repeats
  BlockIOAccounting CPUAccounting = <bool> old
  DefaultMemoryLow DefaultMemoryMin DefaultStartupMemoryLow MemoryLimit = <bytes> old
  BlockIOWeight CPUShares NetClass StartupBlockIOWeight StartupCPUShares = <any> old
  BlockIODeviceWeight BlockIOReadBandwidth BlockIOWriteBandwidth = <any> repeats old`;
