# Made by `npm run docs`.
- id: cfgtool-check
  name: cfgtool check
  description: Report errors and likely mistakes in TOML and INI files.
  entry: cfgtool check
  language: node
  files: |
    (?xi)(^|/)(
      [^/]*\.automount | [^/]*\.automount\.d/[^/]*\.conf | [^/]*\.desktop | [^/]*\.desktop\.in | [^/]*\.directory
      | [^/]*\.dnssd | [^/]*\.editorconfig | [^/]*\.gitconfig | [^/]*\.ini | [^/]*\.link
      | [^/]*\.link\.d/[^/]*\.conf | [^/]*\.mount | [^/]*\.mount\.d/[^/]*\.conf | [^/]*\.netdev
      | [^/]*\.netdev\.d/[^/]*\.conf | [^/]*\.network | [^/]*\.network\.d/[^/]*\.conf | [^/]*\.nmconnection
      | [^/]*\.nspawn | [^/]*\.nspawn\.d/[^/]*\.conf | [^/]*\.path | [^/]*\.path\.d/[^/]*\.conf | [^/]*\.repo
      | [^/]*\.scope | [^/]*\.scope\.d/[^/]*\.conf | [^/]*\.service | [^/]*\.service\.d/[^/]*\.conf | [^/]*\.slice
      | [^/]*\.slice\.d/[^/]*\.conf | [^/]*\.socket | [^/]*\.socket\.d/[^/]*\.conf | [^/]*\.swap
      | [^/]*\.swap\.d/[^/]*\.conf | [^/]*\.target | [^/]*\.target\.d/[^/]*\.conf | [^/]*\.timer
      | [^/]*\.timer\.d/[^/]*\.conf | [^/]*\.toml | \.ansible\.cfg | \.aws/config | \.aws/credentials
      | \.bumpversion\.cfg | \.coveragerc | \.editorconfig | \.flake8 | \.git/config | \.gitconfig
      | \.gitconfig\.[^/]* | \.gitmodules | \.isort\.cfg | \.lfsconfig | \.my\.cnf | \.mypy\.ini | \.npmrc
      | \.pycodestyle | \.pylintrc | \.pypirc | \.pytest\.ini | \.user\.ini | Cargo\.lock
      | DefaultDeviceProfiles\.ini | DefaultEditor\.ini | DefaultEditorKeyBindings\.ini
      | DefaultEditorPerProjectUserSettings\.ini | DefaultEditorSettings\.ini | DefaultEngine\.ini
      | DefaultGame\.ini | DefaultGameUserSettings\.ini | DefaultGameplayTags\.ini | DefaultInput\.ini
      | DefaultLightmass\.ini | DefaultScalability\.ini | NetworkManager\.conf
      | NetworkManager/conf\.d/[^/]*\.conf | Pipfile | alembic\.ini | ansible\.cfg | buildout\.cfg
      | config\.worktree | coredump\.conf\.d/[^/]*\.conf | fail2ban/jail\.conf | forgejo/app\.ini
      | forgejo/conf/app\.ini | forgejo/custom/conf/app\.ini | fpm/pool\.d/[^/]*\.conf | git/config | gitconfig
      | gitea/app\.ini | gitea/conf/app\.ini | gitea/custom/conf/app\.ini | gogs/app\.ini | gogs/conf/app\.ini
      | gogs/custom/conf/app\.ini | grafana\.ini | homed\.conf\.d/[^/]*\.conf | index\.theme | jail\.local
      | journald\.conf\.d/[^/]*\.conf | logind\.conf\.d/[^/]*\.conf | mariadb\.cnf | mariadb\.conf\.d/[^/]*\.cnf
      | mimeapps\.list | moonraker\.conf | my\.cnf | my\.cnf\.d/[^/]*\.cnf | my\.ini | mypy\.ini | mysql\.cnf
      | mysql\.conf\.d/[^/]*\.cnf | mysql/conf\.d/[^/]*\.cnf | mysqld\.cnf | networkd\.conf\.d/[^/]*\.conf | npmrc
      | oomd\.conf\.d/[^/]*\.conf | openssl\.cnf | pacman\.conf | pacman\.d/mirrorlist | pdm\.lock
      | php-[^/]*\.ini | php-fpm\.conf | php-fpm\.d/[^/]*\.conf | php\.d/[^/]*\.ini | php\.ini | php\.ini-[^/]*
      | php/[^/]*/[^/]*/conf\.d/[^/]*\.ini | php/[^/]*/mods-available/[^/]*\.ini | php/conf\.d/[^/]*\.ini
      | pip\.conf | pip\.ini | platformio\.ini | platformio_[^/]*\.ini | poetry\.lock | postgresql\.auto\.conf
      | postgresql\.conf | pylintrc | pytest\.ini | repart\.d/[^/]*\.conf | resolved\.conf\.d/[^/]*\.conf
      | sabnzbd\.ini | setup\.cfg | sleep\.conf\.d/[^/]*\.conf | smb\.conf | smb4\.conf | supervisord\.conf
      | system\.conf\.d/[^/]*\.conf | systemd/coredump\.conf | systemd/homed\.conf | systemd/journald\.conf
      | systemd/logind\.conf | systemd/network/[^/]*\.d/[^/]*\.conf | systemd/networkd\.conf | systemd/oomd\.conf
      | systemd/resolved\.conf | systemd/sleep\.conf | systemd/system\.conf | systemd/system/[^/]*\.d/[^/]*\.conf
      | systemd/timesyncd\.conf | systemd/user\.conf | systemd/user/[^/]*\.d/[^/]*\.conf
      | sysupdate\.d/[^/]*\.conf | sysupdate\.d/[^/]*\.transfer | timesyncd\.conf\.d/[^/]*\.conf | tox\.ini
      | user\.conf\.d/[^/]*\.conf | uv\.lock | uwsgi\.ini | weewx\.conf | weston\.ini | wg0\.conf
      | wg1\.conf
    )$

- id: cfgtool-format
  name: cfgtool format
  description: Tidy the layout of TOML and INI files.
  entry: cfgtool format --write
  language: node
  files: |
    (?xi)(^|/)(
      [^/]*\.automount | [^/]*\.desktop | [^/]*\.desktop\.in | [^/]*\.directory | [^/]*\.editorconfig
      | [^/]*\.gitconfig | [^/]*\.ini | [^/]*\.link | [^/]*\.mount | [^/]*\.netdev | [^/]*\.network
      | [^/]*\.network\.d/[^/]*\.conf | [^/]*\.nspawn | [^/]*\.path | [^/]*\.repo | [^/]*\.scope | [^/]*\.service
      | [^/]*\.service\.d/[^/]*\.conf | [^/]*\.slice | [^/]*\.slice\.d/[^/]*\.conf | [^/]*\.socket
      | [^/]*\.socket\.d/[^/]*\.conf | [^/]*\.swap | [^/]*\.target | [^/]*\.timer | [^/]*\.timer\.d/[^/]*\.conf
      | [^/]*\.toml | \.ansible\.cfg | \.bumpversion\.cfg | \.coveragerc | \.editorconfig | \.flake8
      | \.git/config | \.gitconfig | \.gitconfig\.[^/]* | \.gitmodules | \.isort\.cfg | \.lfsconfig | \.my\.cnf
      | \.mypy\.ini | \.npmrc | \.pycodestyle | \.pylintrc | \.pypirc | \.pytest\.ini | \.user\.ini | Pipfile
      | alembic\.ini | ansible\.cfg | buildout\.cfg | config\.worktree | coredump\.conf\.d/[^/]*\.conf
      | git/config | gitconfig | homed\.conf\.d/[^/]*\.conf | index\.theme | journald\.conf\.d/[^/]*\.conf
      | logind\.conf\.d/[^/]*\.conf | mariadb\.cnf | mariadb\.conf\.d/[^/]*\.cnf | mimeapps\.list | my\.cnf
      | my\.cnf\.d/[^/]*\.cnf | my\.ini | mypy\.ini | mysql\.cnf | mysql\.conf\.d/[^/]*\.cnf
      | mysql/conf\.d/[^/]*\.cnf | mysqld\.cnf | networkd\.conf\.d/[^/]*\.conf | npmrc | oomd\.conf\.d/[^/]*\.conf
      | php-[^/]*\.ini | php-fpm\.conf | php-fpm\.d/[^/]*\.conf | php\.d/[^/]*\.ini | php\.ini | php\.ini-[^/]*
      | php/[^/]*/[^/]*/conf\.d/[^/]*\.ini | php/[^/]*/mods-available/[^/]*\.ini | php/conf\.d/[^/]*\.ini
      | pip\.conf | pip\.ini | pylintrc | pytest\.ini | resolved\.conf\.d/[^/]*\.conf | setup\.cfg
      | sleep\.conf\.d/[^/]*\.conf | system\.conf\.d/[^/]*\.conf | systemd/coredump\.conf | systemd/homed\.conf
      | systemd/journald\.conf | systemd/logind\.conf | systemd/networkd\.conf | systemd/oomd\.conf
      | systemd/resolved\.conf | systemd/sleep\.conf | systemd/system\.conf | systemd/timesyncd\.conf
      | systemd/user\.conf | timesyncd\.conf\.d/[^/]*\.conf | tox\.ini
      | user\.conf\.d/[^/]*\.conf
    )$
  exclude: '(?:\.lock|(?:^|\/)pylock(?:\.[^./]+)?\.toml|\.lock\.toml)$'
