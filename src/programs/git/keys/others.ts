// The other sections. Their names catch slips, and their values are not checked.

export const otherSections = (): Record<string, string> => ({
  add: "ignore-errors ignoreErrors = <any>",
  advice: `
    addEmbeddedRepo addEmptyPathspec addIgnoredFile ambiguousFetchRefspec amWorkDir
    checkoutAmbiguousRemoteBranchName commitBeforeMerge defaultBranchName detachedHead diverging fetchRemoteHEADWarn
    fetchShowForcedUpdates forceDeleteBranch graftFileDeprecated ignoredHook implicitIdentity mergeConflict
    nestedTag objectNameWarning pushAlreadyExists pushFetchFirst pushNeedsForce pushNonFastForward pushNonFFCurrent
    pushNonFFMatching pushRefNeedsUpdate pushRepoLooksLikeRef pushUnqualifiedRefname pushUpdateRejected
    rebaseTodoError refSyntax resetNoRefresh resolveConflict rmHints sequencerInUse setUpstreamFailure
    skippedCherryPicks sparseIndexExpanded statusAheadBehind statusHints statusUoption
    submoduleAlternateErrorStrategyDie submoduleMergeConflict submodulesNotUpdated suggestDetachingHead
    updateSparsePath waitingForEditor worktreeAddOrphan = <any>`,
  am: "keepcr messageId threeWay = <any>",
  apply: "ignoreWhitespace whitespace = <any>",
  attr: "tree = <any>",
  author: "email name = <any>",
  bitmapPseudoMerge: "",
  "bitmapPseudoMerge-*": "decay maxMerges pattern sampleRate stableSize stableThreshold threshold = <any>",
  blame: `
    blankBoundary coloring date markIgnoredLines markUnblamableLines showEmail showRoot = <any>
    ignoreRevsFile = <any> repeats`,
  browser: "",
  "browser-*": "cmd path = <any>",
  bundle: "* = <any>",
  "bundle-*": "* = <any>",
  checkout: "defaultRemote guess thresholdForParallelism workers = <any>",
  clean: "requireForce = <any>",
  clone: "defaultRemoteName filterSubmodules rejectShallow = <any>",
  column: "branch clean status tag ui = <any>",
  commitGraph: "changedPaths changedPathsVersion generationVersion maxNewFilters readChangedPaths = <any>",
  committer: "email name = <any>",
  completion: "commands = <any>",
  credentialCache: "ignoreSIGHUP = <any>",
  credentialStore: "lockTimeoutMS = <any>",
  difftool: "guiDefault prompt trustExitCode = <any>",
  "difftool-*": "cmd path = <any>",
  extensions: "* = <any>",
  fastimport: "unpackLimit = <any>",
  feature: "experimental manyFiles = <any>",
  format: `
    attach commitListFormat coverFromDescription coverLetter encodeEmailHeaders filenameMaxLength forceInBodyFrom
    from mboxrd noprefix notes numbered outputDirectory pretty signature signatureFile signOff subjectPrefix suffix
    thread useAutoBase = <any>
    cc headers to = <any> repeats`,
  fsck: "* = <any>",
  fsmonitor: "allowRemote socketDir = <any>",
  gc: `
    aggressiveDepth aggressiveWindow auto autoDetach autoPackLimit bigPackThreshold cruftPacks logExpiry
    maxCruftSize packRefs pruneExpire reflogExpire reflogExpireUnreachable repackFilter repackFilterTo
    rerereResolved rerereUnresolved worktreePruneExpire writeCommitGraph = <any>
    recentObjectsHook = <any> repeats`,
  "gc-*": "reflogExpire reflogExpireUnreachable = <any>",
  gitcvs: `
    allBinary commitMsgAnnotation dbDriver dbName dbPass dbTableNamePrefix dbUser enabled logFile
    usecrlfattr = <any>`,
  gitweb: `
    avatar blame category description grep highlight owner patches pickaxe remote_heads showSizes snapshot
    url = <any>`,
  grep: "column extendedRegexp fallbackToNoIndex fullName lineNumber patternType threads = <any>",
  gui: `
    blamehistoryctx commitMsgWidth copyBlameThreshold diffContext displayUntracked encoding fastCopyBlame GCWarning
    matchTrackingBranch newBranchTemplate pruneDuringFetch spellingDictionary trustmtime = <any>`,
  guitool: "",
  "guitool-*": "argPrompt cmd confirm needsFile noConsole noRescan prompt revPrompt revUnmerged title = <any>",
  help: "autoCorrect browser format htmlPath = <any>",
  hook: "jobs = <any>",
  "hook-*": `
    command enabled jobs parallel = <any>
    event = <any> repeats`,
  i18n: "commitEncoding logOutputEncoding = <any>",
  imap: "authMethod folder host pass port preformattedHTML sslverify tunnel user = <any>",
  index: "recordEndOfIndexEntries recordOffsetTable skipHash sparse threads version = <any>",
  instaweb: "browser httpd local modulePath port = <any>",
  interactive: "diffFilter singleKey = <any>",
  lsrefs: "unborn = <any>",
  mailinfo: "scissors = <any>",
  mailmap: "blob file = <any>",
  maintenance: `
    auto autoDetach strategy = <any>
    repo = <any> repeats`,
  "maintenance-*": "auto batchSize enabled schedule splitFactor = <any>",
  man: "viewer = <any> repeats",
  "man-*": "cmd path = <any>",
  mergetool: "guiDefault hideResolved keepBackup keepTemporaries prompt writeToTemp = <any>",
  "mergetool-*": "cmd hasOutput hideResolved layout path trustExitCode useAutoMerge = <any>",
  notes: `
    mergeStrategy rewriteMode = <any>
    displayRef rewriteRef = <any> repeats`,
  "notes-*": "* = <any>",
  pack: `
    allowPackReuse compression deltaCacheLimit deltaCacheSize depth indexVersion islandCore packSizeLimit
    readReverseIndex threads useBitmapBoundaryTraversal useBitmaps usePathWalk useSparse window windowMemory
    writeBitmapHashCache writeBitmapLookupTable writeBitmaps writeReverseIndex = <any>
    island preferBitmapTips = <any> repeats`,
  pager: "* = <any>",
  pretty: "* = <any>",
  promisor: "acceptFromServer acceptFromServerUrl advertise checkFields quiet sendFields storeFields = <any>",
  protocol: "allow version = <any>",
  "protocol-*": "allow = <any>",
  receive: `
    advertiseAtomic advertisePushOptions autogc certNonceSeed certNonceSlop denyCurrentBranch denyDeleteCurrent
    denyDeletes denyNonFastForwards fsckObjects keepAlive maxInputSize shallowUpdate unpackLimit
    updateServerInfo = <any>
    hideRefs procReceiveRefs = <any> repeats`,
  "receive-*": "* = <any>",
  reftable: "blockSize geometricFactor indexObjects lockTimeout restartInterval = <any>",
  remotes: "* = <any>",
  repack: `
    cruftDepth cruftThreads cruftWindow cruftWindowMemory midxMustContainCruft midxNewLayerThreshold midxSplitFactor
    packKeptObjects updateServerInfo useDeltaBaseOffset useDeltaIslands writeBitmaps = <any>`,
  replay: "refAction = <any>",
  revert: "reference = <any>",
  sendemail: `
    aliasFileType annotate ccCmd chainReplyTo confirm envelopeSender forbidSendmailVariables from headerCmd identity
    imapSentFolder mailmap multiEdit outlookidfix signedOffByCc signedOffCc smtpAuth smtpBatchSize smtpDomain
    smtpEncryption smtpPass smtpReloginDelay smtpServer smtpServerPort smtpSSLCertPath smtpSSLClientCert
    smtpSSLClientKey smtpUser suppressFrom thread toCmd transferEncoding useImapOnly validate xmailer = <any>
    aliasesFile bcc cc smtpServerOption suppressCc to = <any> repeats`,
  "sendemail-*": "...sendemail",
  sequence: "editor = <any>",
  showBranch: "default = <any>",
  sideband: "allowControlCharacters = <any>",
  "sideband-*": "* = <any>",
  sparse: "expectFilesOutsideOfPatterns = <any>",
  splitIndex: "maxPercentChange sharedIndexExpire = <any>",
  ssh: "variant = <any>",
  stash: "index showIncludeUntracked showPatch showStat = <any>",
  tar: "umask = <any>",
  trace2: `
    configParams destinationDebug envVars eventBrief eventNesting eventTarget maxFiles normalBrief normalTarget
    perfBrief perfTarget = <any>`,
  trailer: "ifexists ifmissing separators where = <any>",
  "trailer-*": "cmd command ifexists ifmissing key where = <any>",
  transfer: `
    advertiseObjectInfo advertiseSID bundleURI credentialsInUrl fsckObjects unpackLimit = <any>
    hideRefs = <any> repeats`,
  uploadarchive: "allowUnreachable = <any>",
  uploadpack: `
    allowAnySHA1InWant allowFilter allowReachableSHA1InWant allowRefInWant allowTipSHA1InWant keepAlive
    packObjectsHook = <any>
    hideRefs = <any> repeats`,
  uploadpackfilter: "allow = <any>",
  "uploadpackfilter-*": "allow maxDepth = <any>",
  versionsort: `
    prereleaseSuffix = <any>
    suffix = <any> repeats`,
  web: "browser = <any>",
  worktree: "guessRemote useRelativePaths = <any>",
});
