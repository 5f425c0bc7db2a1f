import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import fc from "fast-check";
import { hasProgram, workspace } from "../support/command.mjs";

const withGit = hasProgram("git") ? test : test.skip;
const onLinux = process.platform === "linux" ? test : test.skip;
const BAD = "a = ?\n";
const broken = (...names) => Object.fromEntries(names.map((name) => [name, BAD]));

/** A workspace with a home of its own, and the two opinions on which of its files count. */
function checkout(t, files) {
  const space = workspace(t, files);
  const HOME = join(space.folder, "../home");
  mkdirSync(HOME);
  // A hook that runs the tests has set some of these.
  const inherited = Object.keys(process.env).filter((name) => /^(GIT_|XDG_CONFIG_HOME)/.test(name));
  const env = { ...Object.fromEntries(inherited.map((name) => [name, undefined])), HOME, GIT_CONFIG_NOSYSTEM: "1" };
  const shell = (script) => {
    const commit = "commit() { git -c user.name=a -c user.email=a@b commit -qm a --allow-empty; }";
    const { code, out, err } = space.shell(`set -e; ${commit}; ${script}`, { env });
    t.is(code, 0, err);
    return out;
  };
  const walked = (paths = ".") => {
    const { out } = space.run(`check ${paths} --output-format json`, { env });
    return JSON.parse(out)
      .map(({ file }) => file)
      .sort();
  };
  const listed = (...folders) =>
    shell(`for f in ${folders.join(" ")}; do git -C $f ls-files -zco --exclude-standard | sed -z "s|^|$f/|"; done`)
      .split("\0")
      .filter((name) => name.endsWith(".toml"))
      .map((name) => name.replace(/^\.\//, ""))
      .sort();
  const agreeOn = (expected, folder = ".") => {
    t.deepEqual(listed(folder), expected, "git");
    t.deepEqual(walked(folder), expected, "cfgtool");
  };
  return { ...space, env, shell, walked, listed, agreeOn };
}

withGit("a nested negation takes a folder back, but nothing in a folder that is still ignored", (t) => {
  const { shell, agreeOn } = checkout(t, {
    ...broken("build/a.toml", "pkg/build/a.toml", "out/a.toml"),
    ".gitignore": "build/\nout/\n!out/a.toml\n",
    "pkg/.gitignore": "!build/\n",
    "out/.gitignore": "!a.toml\n",
  });
  shell("git init -q");
  agreeOn(["pkg/build/a.toml"]);
  agreeOn(["pkg/build/a.toml"], "pkg");
});

withGit("the user's excludes are found wherever git's config puts them", (t) => {
  const { shell, agreeOn, env } = checkout(t, broken("a.toml", "b.toml", "c.toml"));
  shell("git init -qb work/x; mkdir -p ~/.config/git; echo a.toml > ~/.config/git/ignore; echo b.toml > ~/'b #'");
  agreeOn(["b.toml", "c.toml"]);
  shell("git config -f ~/more core.excludesFile '~/b #'");
  for (const key of ["include", "includeIf.gitdir:work/", "includeIf.gitdir/i:WORK/.git", "includeIf.onbranch:work/"]) {
    shell(`rm -f ~/.gitconfig; git config --global '${key}.path' more`);
    agreeOn(["a.toml", "c.toml"]);
  }
  shell("rm ~/.gitconfig; git config --global includeIf.gitdir:~/.path more");
  agreeOn(["b.toml", "c.toml"]);
  shell("echo C.toml > mine; git config core.excludesFile mine");
  agreeOn(["a.toml", "b.toml", "c.toml"]);
  shell("printf '[core]\\n\\tignoreCase\\n' >> .git/config");
  agreeOn(["a.toml", "b.toml"]);
  Object.assign(env, { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.excludesFile", GIT_CONFIG_VALUE_0: "" });
  agreeOn(["a.toml", "b.toml", "c.toml"]);
});

withGit("a worktree shares info/exclude, and has its own index and config", (t) => {
  const { shell, agreeOn } = checkout(t, broken("main/a.toml", "main/b.toml", "main/c.toml"));
  shell(`cd main; git init -q; commit; echo '[ab].toml' > .git/info/exclude; git worktree add -q ../tree
    cp *.toml ../tree; cd ../tree; git add -f a.toml
    echo c.toml > mine; git config extensions.worktreeConfig true; git config --worktree core.excludesFile mine`);
  agreeOn(["main/c.toml"], "main");
  agreeOn(["tree/a.toml"], "tree");
});

withGit("a repository inside another has only its own rules", (t) => {
  const { shell, walked } = checkout(t, { ...broken("a.toml", "in/a.toml", "in/b.toml"), ".gitignore": "a.toml\n" });
  shell("git init -q; git init -q in; echo b.toml > in/.git/info/exclude");
  t.deepEqual(walked(), ["in/a.toml"]);
});

for (const [kind, options, afterwards] of [
  ["plain", "", ":"],
  ["extended", "", "git add -fN out/later"],
  ["compressed", "", "git update-index --index-version 4"],
  ["split", "", "git config splitIndex.maxPercentChange 100; git update-index --split-index"],
  ["SHA-256", "--object-format=sha256", ":"],
]) {
  withGit(`tracked files count although they match, when the index is ${kind}`, (t) => {
    const long = `out/${"d".repeat(200)}/a.toml`;
    const dropped = Array.from({ length: 150 }, (_, index) => `out/gone/${index}.toml`);
    const { shell, agreeOn } = checkout(t, {
      ...broken("a.toml", "b.toml", long, "out/é.toml", "out/new.toml", "out/z.toml", ...dropped),
      "out/later": "",
      ".gitignore": "out/\n?.toml\n",
    });
    shell(`git init -q ${options}; git add -f a.toml out/d* out/é.toml out/gone; ${afterwards}
      git rm -rqf --cached out/gone; git add -f out/z.toml`);
    agreeOn(["a.toml", long, "out/z.toml", "out/é.toml"]);
  });
}

withGit("a damaged index or config does not stop the walk", (t) => {
  const { shell, walked } = checkout(t, { ...broken("a.toml", "b.toml"), ".gitignore": "b.toml\n" });
  shell("git init -q; git add -f .; truncate -s 60 .git/index; printf '[include\\n\\0\"' > ~/.gitconfig");
  t.deepEqual(walked(), ["a.toml"]);
});

withGit("a folder that is named is walked although it is ignored, and a link to one keeps its rules", (t) => {
  const { shell, walked, folder } = checkout(t, {
    ...broken("repo/out/a.toml", "repo/src/a.toml", "repo/src/b.toml"),
    "repo/.gitignore": "out/\n/src/b.toml\n",
  });
  shell("git init -q repo");
  symlinkSync("repo/src", join(folder, "link"));
  t.deepEqual(walked("repo/out link"), ["link/a.toml", "repo/out/a.toml"]);
});

test("a pattern of many stars takes no time", (t) => {
  const name = `${"a".repeat(200)}.toml`;
  t.deepEqual(checkout(t, { [name]: BAD, ".gitignore": `${"*a".repeat(30)}*b\n` }).walked(), [name]);
});

withGit("the walk and git agree on random trees", (t) => {
  const some = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
  const folder = some(fc.constantFrom("a", "b", "ab", "é", "a b", "[a]"), 0, 3).map((names) => names.join("/"));
  const stem = fc.constantFrom("a", "b", "ab", "aba", "é", "#a", "!a", "*", "A", "-", "]");
  const file = fc.tuple(folder, stem).map(([place, name]) => join(place, `${name}.toml`));
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom("a", "b", "*", "**", "*.toml", "a.toml", "?", "/", "/") },
    fc.constantFrom("é", "??", " ", "\\ ", "\\", "\\*", "\\#", "#", "\\!", "[", "\r", "**/", "/**", ".toml"),
    fc.constantFrom(
      "[ab]",
      "[!a]",
      "[^b]",
      "[a-b]",
      "[b-a]",
      "[]a]",
      "[a-]",
      "[[:upper:]]",
      "[[:no:]]",
      "[\\]]",
      "[/]",
    ),
  );
  const line = fc.tuple(fc.constantFrom("", "", "!"), some(piece, 1, 4)).map((parts) => parts.flat().join(""));
  // Some versions of git let `a**/b` span folders, against their manual.
  const isPortable = (pattern) => !/^[^*?[\\]*[^*?[\\/]\*\*/.test(pattern.replace(/^!/, ""));
  const text = some(line.filter(isPortable), 0, 5).map((lines) => lines.join("\n"));
  const tree = fc.record({
    files: some(file, 15, 30),
    trackedCount: fc.nat(3),
    ignores: some(fc.tuple(folder, text), 0, 4),
    lists: some(text, 3, 3),
  });
  const { shell, write, walked, listed, folder: top } = checkout(t);
  // One run of the command looks at many repositories.
  const agree = (trees) => {
    for (const name of readdirSync(top)) rmSync(join(top, name), { recursive: true });
    const scripts = trees.map(({ files, trackedCount, ignores, lists }, index) => {
      for (const name of files) write(`${index}/${name}`, BAD);
      for (const [place, patterns] of ignores) write(join(`${index}`, place, ".gitignore"), patterns);
      for (const [at, name] of [".gitignore", ".git/info/exclude", "mine"].entries())
        write(`${index}/${name}`, lists[at]);
      const tracked = files.slice(0, trackedCount).map((name) => `'${name}'`);
      return `(cd ${index}; git init -q --template=; git config core.excludesFile mine
        git update-index --add -- ${tracked.join(" ")})`;
    });
    shell(scripts.join("\n"));
    const [ours, theirs] = [walked(), listed(...trees.keys())];
    const differences = [
      ...ours.filter((name) => !theirs.includes(name)),
      ...theirs.filter((name) => !ours.includes(name)),
    ];
    if (differences.length > 0)
      throw new Error(`${differences}: ${JSON.stringify(trees[Number.parseInt(differences[0], 10)])}`);
  };
  for (const trees of fc.sample(some(tree, 50, 50), { seed: 7, numRuns: Number(process.env.WALK_RUNS ?? 3) }))
    t.notThrows(() => agree(trees));
});

onLinux("names that are not UTF-8 are walked, ignored, named and written", (t) => {
  const { shell } = workspace(t);
  const { code, out, err } = shell(`set -e; mkdir $'d\\xe9'; cd $'d\\xe9'; mkdir $'e\\xff'
    for name in $'e\\xff/\\xe9' $'\\xe8' $'\\xe9'; do echo a=1 > "$name.toml"; done
    printf '\\xe8*\\n' > .gitignore
    cfgtool format -qw .
    cfgtool set $'\\xe9.toml' a 2
    cfgtool convert $'\\xe9.toml' -o $'\\xfe/\\xe9.ini'
    echo '{"required": ["a"]}' > s.json; cfgtool check -q $'e\\xff' --schema s.json
    cat $'e\\xff/\\xe9.toml' $'\\xe8.toml' $'\\xe9.toml' $'\\xfe/\\xe9.ini'; find . | wc -l`);
  t.deepEqual({ code, out, err }, { code: 0, out: "a = 1\na=1\na = 2\na = 2\n9\n", err: "" });
});

onLinux("every report can name a file that is not UTF-8", (t) => {
  const { shell } = workspace(t);
  for (const report of ["full", "concise", "json", "github", "sarif"]) {
    const { code, out } = shell(`echo 'a = ?' > $'caf\\xe9.toml'; cfgtool check . --output-format ${report}`);
    t.is(code, 1, report);
    t.regex(out, /caf.+\.toml/, report);
  }
});
