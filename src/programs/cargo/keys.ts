// To refresh: the structs in crates/cargo-util-schemas/src/manifest/mod.rs in Cargo's source.

import { licenceKind } from "../../keys/spdx";
import type { KeyTable } from "../../keys/table";
import { checkManifest } from "./relations";

const LEVELS = "allow|warn|deny|forbid";

export const cargoKeys = (): KeyTable => ({
  program: "Cargo",
  follows: "1.100",
  kinds: {
    licence: licenceKind(true),
    range: {
      expects: 'versions such as "1.2" or ">=1.2, <2"',
      test: /^\s*(?:(?:[~^=]|[<>]=?)?\s*(?:\d+|[*xX])(?:\.(?:\d+|[*xX])){0,2}(?:[-+][\w.+-]+)?\s*(?:,\s*(?=\S)|$))+$/,
    },
    edition: {
      expects: 'an edition such as "2024"',
      test: /^(?:2015|2018|202[147-9]|20[3-9]\d|future)$/,
      usual: ["2024", "2021", "2018", "2015"],
    },
    version: { expects: 'a version of three parts, such as "0.1.0"', test: /^\s*\d+\.\d+\.\d+(?:[-+][\w.+-]+)?\s*$/ },
    "rust-version": { expects: 'a version such as "1.80"', test: /^\d+(?:\.\d+){0,2}$/ },
    resolver: { expects: 'a number in quotes, such as "2"', test: /^\d$/, usual: ["3", "2", "1"] },
  },
  groups: {
    file: {
      place: "at the top level",
      relations: checkManifest,
      keys: `
        ...platform
        package = {package} # The crate's name, version and metadata
        workspace = {workspace} # Packages that share a lock file and settings
        features = {features} # Named switches, each with the features that it turns on
        lib = {target} # The library
        bin example test bench = [{target}] # A program to build
        target = {platforms} # Dependencies for some platforms only
        profile = {profiles} # Compiler settings, by profile
        patch = {patches} # Replacements for dependencies, by registry
        lints = {lint-tools} # Lint levels, by tool
        cargo-features = [<text>]
        badges hints = {free}
        replace = {dependencies} old
        project = {package} old`,
    },
    inheritable: `
      version = <version>|{inherited} # The version, by semantic versioning
      edition = <edition>|{inherited} # The edition of Rust that the code is written in
      rust-version = <rust-version>|{inherited} # The oldest Rust that builds it
      description = <text>|{inherited} # A short summary for the registry
      license = <licence>|{inherited} # An SPDX licence expression
      repository = <text>|{inherited} # The URL of the source
      documentation homepage license-file = <text>|{inherited}
      readme = <text>|<bool>|{inherited}
      publish = <bool>|{inherited}|[<text>] # Whether, or to which registries, it may be published
      authors categories exclude include keywords = {inherited}|[<text>] set`,
    inherited: "workspace = <bool> # Take the value from the workspace",
    package: {
      place: "under [package]",
      keys: `
        ...inheritable
        name = <text> required # The name by which others depend on it
        build = <text>|<bool>|[<text>] # The build script
        metadata = <any> # Settings for other tools
        resolver = <resolver>
        default-run default-target forced-target links workspace = <text>
        autobenches autobins autoexamples autolib autotests = <bool>
        metabuild = <text>|[<text>]`,
    },
    workspace: {
      place: "under [workspace]",
      keys: `
        members = [<text>] set # The folders of the workspace's packages
        default-members exclude = [<text>]
        resolver = <resolver> # The version of the dependency resolver
        package = {workspace-package} # Values that members may inherit
        dependencies = {dependencies} # Dependencies that members may inherit
        lints = {lint-tools}
        metadata = <any>`,
    },
    "workspace-package": { place: "under [workspace.package]", keys: "...inheritable\nbadges = {free}" },
    platforms: "* = {platform}",
    platform: `
      dependencies = {dependencies} # The crates that the code uses
      dev-dependencies = {dependencies} # The crates that tests, examples and benchmarks use
      build-dependencies = {dependencies} # The crates that the build script uses
      dev_dependencies build_dependencies = {dependencies} old`,
    patches: "* = {dependencies}",
    dependencies: "* = <range>|{dependency} # The versions to accept, or a table",
    dependency: `
      version = <range> # The versions to accept
      features = [<text>] set # Features to turn on
      default-features = <bool> # Turn on its default features
      optional = <bool> # Build it only when a feature asks for it
      workspace = <bool> # Take it from the workspace
      path = <text> # The folder that it is in
      git = <text> # The repository that it is in
      package = <text> # Its real name, if the key renames it
      base branch registry registry-index rev tag target = <text>
      lib public = <bool>
      artifact = <text>|[<text>]
      default_features = <bool> old`,
    features: "* = {free}|[<text>] set",
    target: {
      place: "in a target such as [lib]",
      keys: `
        name filename = <text>
        path = <text> # The file at the root of the target
        crate-type = [<text>] # What to build, such as cdylib
        required-features = [<text>] # Features without which it is skipped
        edition = <edition>
        bench doc doc-scrape-examples doctest harness proc-macro test = <bool>
        crate_type = [<text>] old
        plugin proc_macro = <bool> old`,
    },
    profiles: "* = {profile}",
    profile: {
      place: "under a [profile.NAME]",
      keys: `
        opt-level = <0..3>|s|z # How much to optimize
        debug = <bool>|<0..2>|none|limited|full|line-directives-only|line-tables-only # How much debug information to keep
        lto = <bool>|fat|thin|off|on|yes|no|y|n # Optimize across crates when linking
        strip = <bool>|none|debuginfo|symbols # What to strip from the binary
        panic = unwind|abort|immediate-abort # What a panic does
        codegen-units = <1..> # Into how many parts a crate is split; fewer optimize better
        inherits = <text> # The profile that this one starts from
        debug-assertions hint-mostly-unused incremental overflow-checks rpath = <bool>
        codegen-backend dir-name split-debuginfo = <text>
        rustflags = [<text>] ordered
        frame-pointers trim-paths = <any>
        package = {profiles}
        build-override = {profile}`,
    },
    "lint-tools": "workspace = <bool>\n* = {lints}",
    lints: `* = ${LEVELS}|{lint}`,
    lint: { isShared: true, keys: `level = ${LEVELS} required\npriority = <int>\ncheck-cfg = [<text>]` },
    free: "* = <any>",
  },
});
