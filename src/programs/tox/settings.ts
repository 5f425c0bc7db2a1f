// Tox's own keys, and how it reads each. To refresh: the `add_config` calls under src/tox.

export type SettingKind =
  "text" | "bool" | "number" | "list" | "lines" | "envs" | "command" | "commands" | "variables" | "labels" | "table";

export interface ToxSetting {
  name: string;
  kind: SettingKind;
  /** Its value where no line applies, if that can be written down. */
  fallback?: string;
}

// `name/old-name=fallback`
export const CORE_KEYS: Partial<Record<SettingKind, string>> = {
  envs: "env_list/envlist",
  list: "requires",
  labels: "labels",
  bool: "no_package/skipsdist skip_missing_interpreters ignore_base_python_conflict/ignore_basepython_conflict",
  text: `min_version/minversion provision_tox_env tox_root/toxinidir work_dir/toxworkdir temp_dir
    package_env/isolated_build_env package_root/setupdir`,
};

// The last of each line are tox-uv's.
export const ENV_KEYS: Partial<Record<SettingKind, string>> = {
  envs: "depends=",
  lines: "deps= constraints=",
  variables: "set_env/setenv=",
  commands: "commands= commands_pre= commands_post= recreate_commands= extra_setup_commands=",
  command: "install_command list_dependencies_command",
  number: "suicide_timeout interrupt_timeout terminate_timeout commands_retry",
  list: `pass_env/passenv= disallow_pass_env= allowlist_externals= extras= dependency_groups= labels= base
    base_python/basepython default_base_python uv_sync_flags= only_groups=`,
  bool: `skip_install=false use_develop/usedevelop=false ignore_errors=false ignore_outcome=false recreate=false pip_pre=false
    parallel_show_output=false fail_fast=false args_are_paths=true interrupt_post_commands=false constrain_package_deps=false
    use_frozen_constraints=false system_site_packages/sitepackages always_copy/alwayscopy download fresh_subprocess
    skip_missing_interpreters uv_seed=false uv_sync_locked with_dev no_default_groups`,
  text: `description= platform= change_dir/changedir={tox_root} env_dir/envdir={work_dir}{/}{env_name} env_tmp_dir/envtmpdir
    env_log_dir/envlogdir runner package package_env package_root/setupdir wheel_build_env package_glob pylock virtualenv_spec
    meta_dir pkg_dir uv_resolution= uv_python_preference`,
  table: `config_settings_build_wheel config_settings_build_sdist config_settings_build_editable
    config_settings_get_requires_for_build_wheel config_settings_get_requires_for_build_sdist
    config_settings_get_requires_for_build_editable config_settings_prepare_metadata_for_build_wheel
    config_settings_prepare_metadata_for_build_editable`,
};

/** Tox 4 passes these over. */
export const REMOVED_KEYS = [
  "isolated_build",
  "whitelist_externals",
  "distshare",
  "distdir",
  "indexserver",
  "sdistsrc",
  "downloadcache",
];

const CONSTANTS =
  "env_name/envname env_python/envpython env_bin_dir/envbindir env_site_packages_dir/envsitepackagesdir";

function byName(keys: Partial<Record<SettingKind, string>>): Map<string, ToxSetting> {
  return new Map(
    Object.entries(keys).flatMap(([kind, text]) =>
      text.split(/\s+/).flatMap((entry) => {
        const [spellings, fallback] = entry.split("=");
        const names = spellings.split("/");
        const setting = { name: names[0], kind: kind as SettingKind, fallback };
        return names.map((name): [string, ToxSetting] => [name, setting]);
      }),
    ),
  );
}

export const coreSettings = byName(CORE_KEYS);
export const envSettings = byName(ENV_KEYS);
const constants = byName({ text: CONSTANTS });

/** What `{name}` refers to. */
export const settingNamed = (name: string): ToxSetting | undefined =>
  constants.get(name) ?? coreSettings.get(name) ?? envSettings.get(name);

// These belong to other programs, which know no inline comments.
export const OTHERS_SECTION = /^(?:pytest|isort|coverage:.*|doc8|pep8|py(?:code|doc)style|mypy.*|flake8)$/;
