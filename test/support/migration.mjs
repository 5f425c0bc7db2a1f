// Migrates a project that is only an object of texts, and makes such projects at random.

import fc from "fast-check";
import { parse } from "smol-toml";
import { engine } from "./engine.mjs";

/** `steps` has the files after each write, and `files` those after the last. */
export function migrated(before, only, also) {
  const text = (path) => (Object.hasOwn(before, path) ? before[path] : undefined);
  const folder = {
    show: (path) => path,
    read: (path) => (text(path) === undefined ? undefined : Buffer.from(text(path))),
    readScript: text,
    list(path) {
      const prefix = path === "." ? "" : `${path}/`;
      const inside = Object.keys(before).filter((name) => name.startsWith(prefix));
      return [...new Set(inside.map((name) => name.slice(prefix.length).split("/")[0]))];
    },
  };
  const { changes, diagnostics, stayed, notes } = engine.migrate(folder, only, also);
  const steps = [];
  for (const { name, text } of changes) {
    const { [name]: _, ...others } = steps.at(-1) ?? before;
    steps.push(text ? { ...others, [name]: text.toString() } : others);
  }
  const files = steps.at(-1) ?? before;
  return {
    files,
    steps,
    notes,
    get data() {
      return structuredClone(parse(files["pyproject.toml"] ?? ""));
    },
    errors: diagnostics.list().map(({ message }) => message),
    reasons: stayed.map(({ about }) => about).join("\n"),
  };
}

const SHARED = ["setup.cfg", "tox.ini"];
/** The files that a section may be in, its name, and settings for it. `|` starts another line of a value. */
const SECTIONS = [
  [["setup.cfg"], "metadata", "version=1.0", "description=100%% é", "url=https://a.example", "author=A", "license=MIT"],
  [
    ["setup.cfg"],
    "options",
    "packages=find:",
    "install_requires=|a>=1|b; os_name=='nt'",
    "zip_safe=no",
    "test_suite=t",
  ],
  [["setup.cfg"], "options.extras_require", "test=|a|b", "docs=c"],
  [["setup.cfg"], "options.entry_points", "console_scripts=|a = a:main|b = b:main", "a.b=c = d"],
  [["setup.cfg", "mypy.ini", ".mypy.ini"], "mypy", "strict=True", "files=a,|b", "exclude=(?x)(|a,b|)", "verbosity=1"],
  [["setup.cfg", "mypy.ini"], "mypy-a.*,b", "ignore_errors=yes", "follow_imports=skip", "always_true=A, B"],
  [["tox.ini", "pytest.ini"], "pytest", "addopts=-k 'a b'|-q", "markers=|a: b, c|d", "log_cli=1", "env=|A=1|B=2"],
  [["setup.cfg"], "tool:pytest", "testpaths=a b", "filterwarnings=error", "minversion=6.0"],
  [[".coveragerc"], "run", "branch=on", "omit=a,|b", "source=a"],
  [[...SHARED, ".coveragerc"], "coverage:report", "exclude_lines=|x{1,3}|'\\.\"", "fail_under=99.5"],
  [SHARED, "coverage:paths", "z=|a|b", "a=c"],
  [[...SHARED, ".isort.cfg"], "isort", "line_length=99", "known_first_party=a,b|c", "indent='  '"],
  [[".pylintrc", "pylintrc"], "MESSAGES CONTROL", "disable=C0114,|W0611", "enable=W0611"],
  [[".pylintrc"], "BASIC", "good-names=a,b", "const-rgx=a{1,3}", "disable=C0115"],
  [["setup.cfg"], "pylint.format", "max-line-length=99"],
  [SHARED, "flake8", "max-line-length=99", "ignore=|E1|E2"],
  [["tox.ini"], "testenv", "commands=pytest {posargs}"],
];
const PYPROJECTS = [
  undefined,
  undefined,
  "[tool.black]\nline-length   = 99 # ours\n",
  "[build-system]\nrequires = [\n  'setuptools>=64',\n]\nbuild-backend = 'setuptools.build_meta'",
  "[tool.mypy]\nstrict = true\n",
  "[tool.coverage.run]\nbranch = true\n\n[tool.black]\n",
  "[tool.pytest.ini_options]\nlog_cli = true\n",
  "tool.black.preview = true\n",
];

/** `@` becomes a comment that no other line has. */
const gap = fc.constantFrom("", "", "", "\n", "@\n", "\n@\n", "@\n\n");
const setting = (text) =>
  fc.tuple(gap, fc.constantFrom("\n  ", "\n\t", "\n  @\n  ")).map(([above, newline]) => {
    return `${above}${text.replace("=", " = ").replaceAll("|", newline)}\n`;
  });
const section = ([files, name, ...settings]) =>
  fc.tuple(
    fc.constantFrom(...files),
    fc
      .tuple(
        gap,
        fc.shuffledSubarray(settings).chain((chosen) => fc.tuple(...chosen.map(setting))),
        gap,
      )
      .map(([above, lines, below]) => {
        return `${above}[${name}]\n${name === "metadata" ? "name = pkg\n" : ""}${lines.join("")}${below}`;
      }),
  );

export const projects = fc
  .tuple(
    fc.shuffledSubarray(SECTIONS, { minLength: 1 }).chain((chosen) => fc.tuple(...chosen.map(section))),
    fc.constantFrom(...PYPROJECTS),
    fc.constantFrom("\n", "\n", "\r\n"),
  )
  .map(([sections, pyproject, newline]) => {
    const files = pyproject === undefined ? {} : { "pyproject.toml": pyproject };
    let count = 0;
    for (const [name, text] of sections)
      files[name] = (files[name] ?? "") + text.replaceAll("@", () => `# note ${++count}.`).replaceAll("\n", newline);
    return files;
  });

const damage = fc.tuple(fc.nat(), fc.nat(), fc.nat(3), fc.constantFrom("", ..."\n\r\t []=:;#%\\\"',$é\0\u00a0\f"));
export const damagedProjects = fc
  .tuple(projects, fc.array(damage, { minLength: 1, maxLength: 4 }))
  .map(([project, changes]) => {
    const files = { ...project };
    for (const [which, where, length, insert] of changes) {
      const name = Object.keys(files)[which % Object.keys(files).length];
      const at = where % (files[name].length + 1);
      files[name] = files[name].slice(0, at) + insert + files[name].slice(at + length);
    }
    return files;
  });
