// The rendered messages. After a change, run `npx ava --update-snapshots` and read snapshots/messages.test.mjs.md.

import test from "ava";
import { lint, render } from "../support/engine.mjs";

const MISTAKES = {
  "unquoted text": "host = local host",
  "a capital boolean": "debug = True",
  "a leading zero": "mode = 0644",
  "a version": "version = 1.2.3",
  "a Windows path": 'dir = "C:\\Users\\me"',
  "a missing comma": 'tags = [\n  "a"\n  "b",\n]',
  "an unclosed string": 'name = "Ada\nage = 36',
  "an unclosed array": "ports = [80,\nname = 'x'",
  "an unclosed header": "[server\nport = 80",
  "a duplicate key": "size = 1\nname = 'x'\nsize = 2",
  "a duplicate table": "[db]\n[db]",
  "an impossible date": "due = 2023-02-29",
  "an INI comment": "port = 80 ; web",
  "a colon": "port: 80",
  "curly quotes": "name = “Ada”",
  "an invisible character": "port\u00a0= 80",
  "a merge conflict": "<<<<<<< ours\na = 1\n=======\na = 2\n>>>>>>> theirs",
  "the wrong encoding": Buffer.from("name = 'Zo\xeb'", "latin1"),
  "tabs and wide characters": '\t"名前😀"\t= oops',
  "a terminal escape": "a = \x1b[2J",
  "a long line": `a = [${"1, ".repeat(200)}?, ${"2, ".repeat(200)}]`,
};

for (const [name, text] of Object.entries(MISTAKES)) test(name, (t) => t.snapshot(render(lint(text, "toml"))));

test("a cut value in git", (t) => t.snapshot(render(lint("[alias]\n\tup = !fetch;merge", "git"))));
test("a misread list in CLI11", (t) => t.snapshot(render(lint('files = "a" "b" # two', "cli11"))));
