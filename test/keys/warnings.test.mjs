// What `check` says of keys and values, and where it stays silent. The results are model-labelled.

import test from "ava";
import { workspace } from "../support/command.mjs";

const CODES = /^(?:misspelt-key|misplaced-key|invalid-value|required-key)$/;
const service = (line) => `[Service]\n${line}\nExecStop=/bin/a\n`;
const launcher = (line) => `[Desktop Entry]\n${line}\nName=A\nType=Application\n`;
const project = (line) => `[project]\n${line}\nname = "a"\nversion = "1"\n`;

/** The key tables' warnings for each `[name, text]`, from one run. */
function warningsOf(t, files) {
  const paths = files.map(([name], index) => `${index}/${name}`);
  const space = workspace(t, Object.fromEntries(files.map(([, text], index) => [paths[index], text])));
  const found = JSON.parse(space.run(["check", "--output-format", "json", ...paths]).out);
  return paths.map((path) => found.filter(({ file, code }) => file === path && CODES.test(code)));
}

/** Each row is a file's name, its text, and a pattern for "LINE:COLUMN MESSAGE; HELP" of its only warning. */
function reports(code, rows) {
  test(`${code} is reported`, (t) => {
    for (const [index, found] of warningsOf(t, rows).entries()) {
      const [, text, pattern] = rows[index];
      const codes = found.map((warning) => warning.code);
      if (!t.deepEqual(codes, [code], text)) continue;
      const [{ line, column, message, help }] = found;
      t.regex(`${line}:${column} ${message}; ${help}`, pattern, text);
    }
  });
}

function leavesAlone(title, rows) {
  test(`no warning for ${title}`, (t) => {
    for (const [index, found] of warningsOf(t, rows).entries()) t.deepEqual(found, [], rows[index][1]);
  });
}

reports("misspelt-key", [
  ["a.service", "[Unit]\nDescripton=x\n", /^2:1 systemd has no key `Descripton`; did you mean `Description`/],
  ["a.service", "[install]\n", /^1:2 .*section.*`Install`/],
  ["a.service", "[Service]\nExecStrat=/bin/a\n", /`ExecStart`/],
  ["a.service.d/b.conf", "[Service]\nRestrat=always\n", /`Restart`/],
  ["a.desktop", launcher("Coment[de]=x"), /`Coment`; did you mean `Comment`/],
  [".editorconfig", "[*]\nindent_sze = 2\n", /`indent_size`/],
  [".gitconfig", "[core]\n\tautocrfl = true\n", /^2:2 .*`autocrlf`/],
  [".gitmodules", '[submodule "a"]\n\tpaht = a\n', /`path`/],
  ["php.ini", "[PHP]\nmemory_limt = 1G\n", /`memory_limit`/],
  ["uploads.ini", "memory_limit = 1G\npost_max_size = 8M\nupload_max_filesze = 8M\n", /`upload_max_filesize`/],
  ["www.conf", "[www]\npm.max_children = 5\nphp_value[memory_limt] = 1G\n", /`memory_limit`/],
  ["pyproject.toml", project("dependancies = []"), /`dependencies`/],
  ["pyproject.toml", project('python_requires = ">=3"'), /`requires-python`/],
  ["pyproject.toml", "[tool.mypy]\nignore-errors = true\n", /mypy has no key.*`ignore_errors`/],
  ["Cargo.toml", '[dependencies]\nb = { featurs = ["x"] }\n', /^2:7 .*`features`/],
  ["setup.cfg", "[options]\ninstall_requirs = a\n", /`install_requires`/],
  ["tox.ini", "[pytest]\ntestpath = a\n", /`testpaths`/],
  [".isort.cfg", "[settings]\nline_lenght = 88\n", /`line_length`/],
]);

reports("misplaced-key", [
  ["a.service", service("WantedBy=a.target"), /^2:1 .*it belongs under \[Install\]$/],
  ["a.timer", "[Service]\nType=simple\n", /in a \.service unit/],
  [".editorconfig", "[*]\nroot = true\n", /above the first section/],
  [".gitconfig", "[user]\n\teditor = vi\n", /under \[core\]/],
  [".coveragerc", "[run]\nshow_missing = true\n", /`report`/],
  ["setup.cfg", "[pytest]\naddopts = -q\n", /\[tool:pytest\]/],
  ["mypy.ini", "[mypy-a]\npython_version = 3.12\n", /global settings/],
  ["pyproject.toml", "dependencies = []\n", /under \[project\]/],
  ["Cargo.toml", '[workspace]\nlicense = "MIT"\n', /\[workspace\.package\]/],
]);

reports("invalid-value", [
  ["a.service", service("Restart=allways"), /^2:9 .*did you mean `always`/],
  ["a.service", service("RestartSec=5 secs"), /a time such as/],
  ["a.service", service("UMask=0999"), /octal/],
  ["a.service", service("Nice=20"), /from -20 to 19/],
  ["a.service", service("Type=simple ; why"), /a comment needs a line of its own/],
  ["a.service", service('ExecStart=/bin/echo "é" "a'), /^2:25 this quote is never closed/],
  ["a.service", service("ExecStart=/bin/date +%F"), /^2:22 `%F`.*`%%`/],
  ["a.service", service("ExecStart=-./run"), /^2:12 .*relative path/],
  ["a.service", service("Environment=A=b c"), /`c` is no assignment/],
  ["a.service", service("Environment=a.b=c"), /`a\.b` is not a variable's name/],
  ["a.service", service("KillSignal=SIGTREM"), /`SIGTERM`/],
  ["a.service", "[Unit]\nAfter=a.service b.targt\n", /^2:17 .*`b\.target`/],
  ["a.timer", "[Timer]\nOnCalendar=0 4 * * *\n", /not a calendar event/],
  ["a.timer", "[Timer]\nOnCalendar=every day\n", /not a calendar event/],
  ["a.container", "[Container]\nImage=a\n[Service]\nRestart=allways\n", /`always`/],
  ["a.desktop", launcher("Terminal=yes"), /`true`/],
  ["a.desktop", launcher("Exec=a %x"), /field code/],
  ["a.desktop", launcher("Categories=Utility;Games;"), /^2:20 .*`Game`/],
  [".editorconfig", "[*]\ncharset = utf8\n", /did you mean `utf-8`/],
  [".editorconfig", "[*]\ncharset = utf-32le\n", /; it takes/],
  [".editorconfig", "[*.{js, py}]\n", /^1:7 this space/],
  ["php.ini", 'error_reporting = "E_ALL"\n', /delete the quotes/],
  ["php.ini", "memory_limit = 128MB\n", /a size/],
  ["setup.cfg", "[metadata]\ndescription = 100% pure\n", /^2:18 .*`%%`/],
  ["pyproject.toml", project("requires-python = 3.9"), /can't be a float/],
  ["pyproject.toml", '[project]\nname = ""\nversion = "1"\n', /`name` can't be empty/],
  ["pyproject.toml", "[tool.mypy]\npython_version = 3.10\n", /`"3\.10"`/],
  ["Cargo.toml", '[bin]\nname = "a"\n', /double brackets/],
  ["Cargo.toml", '[profile.release]\nopt-level = "3"\n', /only without quotes/],
  ["Cargo.toml", '[profile.release]\nopt-level = "4"\n', /from 0 to 3/],
]);

reports("required-key", [
  ["a.service", "[Service]\nType=simple\n", /`ExecStart`/],
  ["a.socket", "[Socket]\nAccept=yes\n", /`ListenStream`/],
  ["a.desktop", "[Desktop Entry]\nType=Link\nName=A\n", /`URL`/],
  ["pyproject.toml", '[project]\nname = "a"\n', /`version`/],
  ["Cargo.toml", '[package]\nversion = "0.1.0"\n', /`name`/],
]);

leavesAlone("a key that resembles nothing, or only another key of its own", [
  ["a.service", service("QuantumFluxPolicy=on")],
  ["a.service", service("RestartMinDelaySec=1")],
  ["php.ini", "mysql.default_port = 1\nxdebug.mode = off\n"],
  [".gitconfig", "[lfs]\n\turl = x\n[delta]\n\tpager = less\n"],
  ["pytest.ini", "[pytest]\npython_paths = a\ntimeout = 5\n"],
]);

leavesAlone("a place that is free-form or a plug-in's", [
  ["a.service", "[Unit]\nX-Descripton=a\n[X-Ours]\nRestrat=1\n"],
  ["pyproject.toml", "[tool.ours]\ndependancies = 1\n[tool.mypyc]\n"],
  ["Cargo.toml", '[package]\nname = "a"\n[package.metadata.x]\nedtion = 1\n[dependencies]\nverison = "1"\n'],
  [".gitconfig", "[alias]\n\tstauts = status\n"],
  [".editorconfig", "[*]\nij_java_indent_size = 2\nindent_size = unset\n"],
  ["www.conf", "[www]\npm.max_children = 5\nenv[MEMORY_LIMIT] = a\n"],
]);

leavesAlone("a value that is filled in later", [
  ["a.service", service("ExecStart=@SBINDIR@/a\nRestart=@RESTART@\nWorkingDirectory=%h")],
  ["a.service", service("Environment=%i_HOME=/a $MORE")],
  ["php.ini", `memory_limit = \${LIMIT}\nerror_reporting = E_ALL & ~E_NOTICE\n`],
  ["Cargo.toml", '[package]\nname = "a"\nversion = "{{version}}"\nedition.workspace = true\n'],
]);

leavesAlone("a file that need not be whole", [
  ["a.service.d/b.conf", "[Service]\nRestart=always\nExecStart=\n"],
  ["service.d/b.conf", "[Service]\nTimeoutStopSec=5\n"],
  ["a.service", "[Unit]\nSuccessAction=reboot\n[Service]\nType=oneshot\n"],
  ["a.desktop", "[Desktop Entry]\nHidden=true\n"],
  ["pyproject.toml", '[project]\nname = "a"\ndynamic = ["version"]\n'],
]);

leavesAlone("another program's file in the same syntax", [
  ["a.dnssd", "[Service]\nName=%H\nType=_http._tcp\nPriority=1\n"],
  ["a.container", "[Unit]\nAfter=b.container\n[Container]\nImage=a\nUser=1\n[Service]\nRestart=always\n"],
  ["a.network", "[Match]\nType=ether\n[Network]\nDHCP=yes\n"],
  ["systemd/timesyncd.conf", "[Time]\nNTP=a\n"],
  ["setup.cfg", "[metadata]\nsummary = a\npython-requires = >=3\nrequires-python = >=3\n[files]\npackages = a\n"],
  [".pylintrc", "[MAIN]\nstrcit = 1\n[report]\nbranch = 1\n"],
  ["app.ini", "[database]\nengine = mysql\nmemory_limt = 1\n"],
]);
