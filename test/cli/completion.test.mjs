import test from "ava";
import { hasProgram, workspace } from "../support/command.mjs";

test("bash completes commands, flags and their values", (t) => {
  const { shell } = workspace(t);
  const complete = (...words) =>
    shell(
      `source <(cfgtool completion bash); COMP_WORDS=(cfgtool ${words.map((word) => `'${word}'`).join(" ")}); COMP_CWORD=${words.length}; _cfgtool; echo "\${COMPREPLY[*]}"`,
    ).out.trim();
  t.is(complete("con"), "convert");
  t.is(complete("fmt", "--sort-k"), "--sort-keys");
  t.is(complete("convert", "--to", "cli"), "cli11 cli11-ini");
  t.is(complete("check", "--from", "=", "py"), "python");
  t.is(complete("explain", "leading"), "leading-zero");
  t.is(complete("check", "some-file"), "");
});

(hasProgram("fish") ? test : test.skip)("fish completes a flag's values", (t) => {
  t.regex(
    workspace(t).spawn("fish", ["-c", "cfgtool completion fish | source; complete -C 'cfgtool convert --to pyt'"]).out,
    /^python\t/,
  );
});

(hasProgram("zsh") ? test : test.skip)("zsh loads its script", (t) => {
  const script = "autoload compinit; compinit -D -u; source <(cfgtool completion zsh); print $_comps[cfgtool]";
  t.like(workspace(t).spawn("zsh", ["-c", script]), { out: "_cfgtool\n", err: "" });
});
