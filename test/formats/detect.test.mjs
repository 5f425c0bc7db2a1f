import test from "ava";
import { engine, open } from "../support/engine.mjs";

test("names and paths give the format", (t) => {
  const names = {
    "a/Cargo.lock": "toml",
    "SETTINGS.INI": "ini",
    "设置.Toml": "toml",
    "x/tox.ini": "python",
    "repo/.git/config": "git",
    "C:\\php\\php.ini-development": "php",
    "a.service.d/override.conf": "systemd",
    "nginx.conf": undefined,
    "a.json": undefined,
    config: undefined,
  };
  for (const [path, format] of Object.entries(names)) t.is(engine.formatByName(path)?.name, format, path);
});

test("content gives the format", (t) => {
  const texts = {
    'a = "x"\nb = ["y"]\nc = oops': "toml",
    "; c\n[db]\nhost = h": "ini",
    '{"a": 1': "json",
    "[1, 2]": "json",
    '[remote "o"]\n\turl = x': "git",
    "[Unit]\nAfter=a": "systemd",
    "[mysqld]\nskip-x": "mysql",
    "[metadata]\nname = x": "python",
    "[Desktop Entry]\nName=x": "desktop",
  };
  for (const [text, format] of Object.entries(texts)) t.is(open(text).input.format.name, format, text);
});
