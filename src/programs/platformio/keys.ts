// To refresh: platformio/project/options.py.

import { cite } from "../../core/diagnostic";
import type { Node, Table } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import { partsOf, sectionCheck, tableIn, tablesIn, textOf, unknownName } from "../../keys/relations";
import type { KeyTable, Mismatch, TextPart } from "../../keys/table";
import { exactly, lonePercent, lowerInIni } from "../python/keys";

const REFERENCE = /\$\{([^.}(){]+)\.([^}]+)\}/g;

/** The names in `${section.key}`, `extends` and `default_envs`. Any of them may come from `extra_configs`. */
function checkReferences(root: Table): Mismatch[] {
  const own = tableIn(root, "platformio");
  if (own?.entries.has("extra_configs")) return [];
  const sections = tablesIn(root);
  const names = sections.map(([name]) => name);
  const [asSection, asEnv] = ["", "env:"].map((prefix) =>
    sectionCheck(root, names, { prefix, help: "add it, or correct the name" }),
  );
  const noSection = (node: Node, part: TextPart, check = asSection): Mismatch[] =>
    part.text.includes("$") ? [] : check(node, part);
  const keysOf = new Map<string, Set<string>>();
  const keysIn = (name: string): Set<string> => {
    const visited = new Set(keysOf.has(name) ? [] : [name, ...(name.startsWith("env:") ? ["env"] : [])]);
    for (const other of visited)
      for (const { text } of partsOf(tableIn(root, other)?.entries.get("extends"), "comma-or-line")) visited.add(text);
    if (visited.size > 0)
      keysOf.set(
        name,
        new Set(
          [...visited, "DEFAULT"].flatMap((other) =>
            [...(tableIn(root, other)?.entries.keys() ?? [])].map((key) => key.toLowerCase()),
          ),
        ),
      );
    return keysOf.get(name) as Set<string>;
  };
  const table = new FileKeys(platformioKeys, "part");
  const inValue = (node: Node): Mismatch[] =>
    [...textOf(node).matchAll(REFERENCE)].flatMap(({ 1: section, 2: key, index }) => {
      // SCons has `${TARGET.name}`, and a key that PlatformIO knows has a default.
      if (/^(?:sysenv|this|[A-Z_]+(?:\[\d\])?)$/.test(section) && !root.entries.has(section)) return [];
      const isKnown = table.entryAt([section, key])?.name.includes("*") === false;
      if (isKnown && /^(?:env|platformio)$/.test(section)) return [];
      if (!root.entries.has(section)) return noSection(node, { index: index + 2, text: section });
      const part = { index: index + 3 + section.length, text: key };
      return isKnown || keysIn(section).has(key.toLowerCase())
        ? []
        : [
            unknownName(
              node,
              part,
              `there is no key ${cite(`${section}.${key}`)}`,
              keysIn(section),
              `add it under [${section}]`,
            ),
          ];
    });
  const listed = (node: Node | undefined, check = asSection): Mismatch[] =>
    partsOf(node, "comma-or-line").flatMap((part) => noSection(node as Node, part, check));
  return [
    ...listed(own?.entries.get("default_envs"), asEnv),
    ...sections.flatMap(([, { entries }]) => [
      ...listed(entries.get("extends")),
      ...[...entries.values()].flatMap(inValue),
    ]),
  ];
}

export const platformioKeys = (): KeyTable => ({
  program: "PlatformIO",
  follows: "6.1",
  fold: lowerInIni,
  checkText: lonePercent,
  groups: {
    file: { isShared: true, fold: exactly, relations: checkReferences, keys: "...part" },
    part: {
      isShared: true,
      fold: exactly,
      keys: `
        platformio = {project} # Settings for the whole project
        env env:* = {env} # Settings for building and uploading
        * = {free}`,
    },
    project: {
      isShared: true,
      place: "under [platformio]",
      keys: `
        default_envs = <any> # The environments to work on when none is named
        extra_configs = <any> ordered # Further files of settings
        boards_dir build_cache_dir build_dir cache_dir core_dir data_dir globallib_dir include_dir lib_dir libdeps_dir
        monitor_dir packages_dir platforms_dir shared_dir src_dir test_dir workspace_dir = <any>
        description name env_default home_dir = <any> old`,
    },
    env: {
      isShared: true,
      place: "under [env] or [env:NAME]",
      keys: `
        platform = <any> # The development platform
        board = <any> # The board's ID
        framework = <any> # Such as arduino
        extends = <any> ordered # Sections to take settings from
        build_flags = <any> ordered # Flags for the compiler and the linker
        lib_deps = <any> # The libraries that the code uses
        monitor_speed = <int> # The baud rate of the serial monitor
        upload_speed test_speed = <int>
        monitor_dtr monitor_rts = <0..1>
        build_type = release|test|debug
        lib_ldf_mode = off|chain|deep|chain+|deep+|<0..4>
        lib_compat_mode = off|soft|strict|<0..2>
        debug_load_mode = always|modified|manual
        monitor_eol = CR|LF|CRLF
        monitor_parity = N|E|O|S|M
        test_framework = doctest|googletest|unity|custom
        build_src_filter build_src_flags build_unflags check_flags check_severity check_skip_packages check_src_filters check_tool
        debug_build_flags debug_extra_cmds debug_init_break debug_init_cmds debug_load_cmds debug_port debug_server
        debug_server_ready_pattern debug_speed debug_svd_path debug_test debug_tool extra_scripts lib_archive lib_extra_dirs
        lib_ignore monitor_echo monitor_encoding monitor_filters monitor_port monitor_raw platform_packages targets test_build_src
        test_filter test_ignore test_port test_testing_command upload_command upload_flags upload_port upload_protocol
        upload_resetmethod board_* custom_* = <any>
        check_patterns debug_load_cmd extra_script lib_force lib_install lib_use monitor_baud monitor_flags src_build_flags
        src_filter test_build_project_src = <any> old`,
    },
    free: "* = <any>",
  },
});
