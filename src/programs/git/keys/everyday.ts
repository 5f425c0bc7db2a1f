// The sections that most people's files have, with their types.

const COLOR = "<bool>|auto|always|never";

export const everydaySections = (): Record<string, string> => ({
  user: `
    name = <text> # Your name in commits
    email = <text> # Your address in commits
    signingKey = <text> # The key that signs commits and tags
    useConfigOnly = <bool>`,
  core: `
    editor = <text> # The command that edits messages
    pager = <text> # The command that pages output
    excludesFile = <text> # A file of patterns to ignore in every repository
    hooksPath = <text> # The folder that holds the hooks
    autocrlf = <bool>|input # Convert line endings on checkout and commit
    fileMode = <bool> # Notice changes to the executable bit
    ignoreCase = <bool> # The file system ignores letter case
    safecrlf = <bool>|warn
    eol = lf|crlf|native
    logAllRefUpdates = <bool>|always
    untrackedCache = <bool>|keep
    bare commitGraph fscache fsyncObjectFiles ignoreStat lockfilePid longpaths multiPackIndex precomposeUnicode
    preferSymlinkRefs preloadIndex protectHFS protectNTFS quotePath sparseCheckout sparseCheckoutCone splitIndex
    symlinks trustctime useReplaceRefs warnAmbiguousRefs = <bool>
    compression looseCompression = <-1..9>
    bigFileThreshold configLockTimeout deltaBaseCacheLimit filesRefLockTimeout maxTreeDepth packedGitLimit
    packedGitWindowSize packedRefsTimeout repositoryFormatVersion = <size>
    alternateRefsCommand alternateRefsPrefixes askPass attributesFile checkRoundtripEncoding checkStat commentChar
    commentString createObject fsync fsyncMethod notesRef sshCommand unsetenvvars whitespace worktree = <text>
    gitProxy = <text> repeats
    abbrev fsmonitor fsmonitorHookVersion hideDotFiles sharedRepository = <any>`,
  init: `
    defaultBranch = <text> # The name of a new repository's first branch
    defaultObjectFormat defaultRefFormat templateDir = <text>
    defaultSubmodulePathConfig = <bool>`,
  alias: "* = <text> # What the command stands for",
  push: `
    default = nothing|current|upstream|tracking|simple|matching
    autoSetupRemote = <bool> # Set the upstream on a branch's first push
    followTags = <bool> # Also push the annotated tags on what is pushed
    gpgSign = <bool>|if-asked
    recurseSubmodules = <bool>|check|on-demand|only
    negotiate useBitmaps useForceIfIncludes = <bool>
    pushOption = <text> repeats`,
  pull: `
    rebase = <bool>|merges|interactive|preserve|m|i|p # Rebase onto what was fetched, and don't merge it
    ff = <bool>|only
    autoStash = <bool>
    octopus twohead = <text>`,
  fetch: `
    prune = <bool> # Delete the remote-tracking branches that are gone
    all fsckObjects pruneTags showForcedUpdates writeCommitGraph = <bool>
    recurseSubmodules = <bool>|on-demand
    parallel unpackLimit = <size>
    bundleCreationToken bundleURI followRemoteHEAD negotiationAlgorithm output = <any>`,
  commit: `
    gpgSign = <bool> # Sign every commit
    template = <text>
    cleanup = strip|whitespace|verbatim|scissors|default
    status verbose = <bool>`,
  merge: `
    conflictStyle = merge|diff3|zdiff3 # How conflicts are marked in files
    ff = <bool>|only
    guitool tool = <text>
    autoStash branchdesc defaultToUpstream log renormalize verifySignatures = <bool>
    renameLimit verbosity = <size>
    suppressDest = <text> repeats
    diffstat directoryRenames renames stat summary = <any>`,
  "merge-*": "driver name recursive = <text>",
  rebase: `
    autoSquash = <bool> # Move fixup! commits into place in an interactive rebase
    abbreviateCommands autoStash forkPoint rescheduleFailedExec stat updateRefs = <bool>
    missingCommitsCheck = ignore|warn|error
    backend instructionFormat = <text>
    maxLabelLength rebaseMerges = <any>`,
  diff: `
    algorithm = default|myers|minimal|patience|histogram # How differences are found
    renames = <bool>|copy|copies
    colorMoved = <bool>|default|plain|blocks|zebra|dimmed-zebra|dimmed_zebra
    autoRefreshIndex indentHeuristic mnemonicPrefix noPrefix relative suppressBlankEmpty trustExitCode = <bool>
    context interHunkContext renameLimit statGraphWidth statNameWidth = <size>
    colorMovedWS dirstat dstPrefix external guitool ignoreSubmodules orderFile srcPrefix submodule tool wordRegex
    wsErrorHighlight = <text>`,
  "diff-*": `
    algorithm command funcname textconv wordRegex xfuncname = <text>
    cachetextconv trustExitCode = <bool>
    binary = <bool>|auto`,
  color: `
    ui = ${COLOR} # When to colour output
    advice branch diff grep interactive push remote showBranch status transport = ${COLOR}
    pager = <bool>`,
  "color-*": "* = <text>",
  branch: `
    autoSetupMerge = <bool>|always|inherit|simple
    autoSetupRebase = never|local|remote|always
    sort = <text> repeats`,
  "branch-*": `
    remote = <text> # The remote that the branch follows
    merge = <text> repeats # The branch that it follows there
    description mergeOptions pushRemote = <text>
    rebase = <bool>|merges|interactive|preserve|m|i|p
    deleteMerged = <bool>`,
  remote: "pushDefault = <text>",
  "remote-*": `
    url = <text> repeats # Where the remote is
    fetch = <text> repeats # Which refs to fetch, and where to keep them
    negotiationInclude negotiationRestrict push pushurl serverOption = <text> repeats
    advertisedAs followRemoteHEAD partialclonefilter proxy proxyAuthMethod receivepack tagOpt uploadpack vcs = <text>
    mirror promisor prune pruneTags skipDefaultUpdate skipFetchAll = <bool>`,
  submodule: `
    active = <text> repeats
    propagateBranches recurse = <bool>
    alternateErrorStrategy alternateLocation fetchJobs = <any>`,
  "submodule-*": `
    path = <text> # The submodule's folder
    url = <text> # Where to clone it from
    branch gitdir update = <text>
    ignore = all|dirty|untracked|none
    fetchRecurseSubmodules = <bool>|on-demand
    active shallow = <bool>`,
  include: "path = <text> repeats # A file to read at this place",
  includeIf: "",
  "includeIf-*": "path = <text> repeats # A file to read at this place, if the condition holds",
  url: "",
  "url-*": `
    insteadOf = <text> repeats # The start of URLs that this one replaces
    pushInsteadOf = <text> repeats`,
  safe: `
    directory = <text> repeats # A repository to trust although someone else owns it
    bareRepository = all|explicit`,
  credential: `
    helper = <text> repeats # The program that stores passwords
    username = <text>
    protectProtocol sanitizePrompt useHttpPath = <bool>
    interactive = <any>`,
  "credential-*": "...credential",
  http: `
    sslVerify = <bool> # Check the server's certificate
    curloptResolve extraHeader = <text> repeats
    noEPSV proxySSLCertPasswordProtected saveCookies schannelUseSSLCAInfo sslCertPasswordProtected sslTry = <bool>
    keepAliveCount keepAliveIdle keepAliveInterval lowSpeedLimit lowSpeedTime maxRequests maxRetries maxRetryTime
    minSessions postBuffer retryAfter = <size>
    cookieFile delegation pinnedPubkey proactiveAuth proxy proxyAuthMethod proxySSLCAInfo proxySSLCert proxySSLKey
    sslBackend sslCAInfo sslCAPath sslCert sslCertType sslCipherList sslKey sslKeyType sslVersion userAgent
    version = <text>
    emptyAuth followRedirects schannelCheckRevoke = <any>`,
  "http-*": "...http",
  gpg: "format = openpgp|x509|ssh\nminTrustLevel program = <text>",
  "gpg-*": "allowedSignersFile defaultKeyCommand program revocationFile = <text>",
  tag: "forceSignAnnotated gpgSign = <bool>\nsort = <text> repeats",
  rerere: "autoUpdate enabled = <bool>",
  filter: "",
  "filter-*": "clean process smudge = <text>\nrequired = <bool>",
  status: `
    aheadBehind branch displayCommentPrefix relativePaths short showStash submoduleSummary = <bool>
    showUntrackedFiles = <bool>|normal|all
    compareBranches renameLimit renames = <any>`,
  log: `
    abbrevCommit follow mailmap showRoot showSignature = <bool>
    excludeDecoration = <text> repeats
    date decorate diffMerges graphColors graphIndent initialDecorationSet = <any>`,
});
