// `schemas fetch`, against a server on loopback.

import { execFile } from "node:child_process";
import { readdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import test from "ava";
import { BIN, workspace } from "../support/command.mjs";

const APP = { properties: { port: { $ref: "parts/port.json" } }, additionalProperties: false };

/** `pages` may be changed later. A function among them answers by itself. */
async function serve(t, files, more = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const page = pages[new URL(request.url, origin).pathname];
    if (typeof page === "function") page(response);
    else response.writeHead(page ? 200 : 404).end(JSON.stringify(page));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.teardown(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const schemas = ["app", "other"].map((name) => ({ fileMatch: [`${name}.toml`], url: `${origin}/${name}.json` }));
  const pages = { "/catalog.json": { schemas }, "/app.json": APP, "/parts/port.json": { type: "integer" }, ...more };
  const space = workspace(t, files);
  const fetch = (env = {}, catalog = `${origin}/catalog.json`) =>
    new Promise((resolve) => {
      const options = { cwd: space.folder, env: { HOME: space.folder, ...env } };
      execFile(process.execPath, [BIN, "schemas", "fetch", "--catalog", catalog], options, (problem, _, err) =>
        resolve({ code: problem?.code ?? 0, err }),
      );
    });
  return { space, fetch, pages, requests, origin };
}

test("only what the files need is fetched, and a catalog's schema gives warnings", async (t) => {
  const { space, fetch, requests, origin } = await serve(t, { "sub/app.toml": 'port = "x"\n' });
  t.is((await fetch()).code, 0);
  const { code, out } = space.run("check . --output-format concise");
  t.deepEqual([code, requests], [0, ["/catalog.json", "/app.json", "/parts/port.json"]]);
  t.regex(out, /^sub\/app.toml:1:8: warning\[schema-violation\]/);
  t.is(space.run("check . --ignore schema-violation").out, "");
  t.is(space.run("schemas").out, `sub/app.toml: ${origin}/app.json (from the catalog)\n`);
});

test("a URL that a file names gets a note, and errors once it is fetched", async (t) => {
  const { space, fetch, origin } = await serve(t, {});
  space.write("a.toml", `#:schema ${origin}/app.json\nprot = 1\n`);
  t.regex(space.run("check a.toml").err, /cfgtool schemas fetch/);
  await fetch();
  t.is(space.run("check a.toml").code, 1);
});

for (const [fault, page, reason] of [
  ["is gone", undefined, /404/],
  ["is not JSON", (response) => response.end("<html>"), /not JSON/],
  ["redirects to itself", (response) => response.writeHead(302, { location: "port.json" }).end(), /more than 5 times/],
  ["redirects to a file", (response) => response.writeHead(302, { location: "file:///a.json" }).end(), /only http/],
  ["is huge", (response) => response.end(Buffer.alloc(17 << 20)), /16 MiB/],
])
  test(`the old copies stay if a reference ${fault}`, async (t) => {
    const { space, fetch, pages } = await serve(t, { "app.toml": "port = true\n" });
    await fetch();
    space.shell("cp -r .cfgtool old");
    Object.assign(pages, { "/app.json": { ...APP, title: "new" }, "/parts/port.json": page });
    const { code, err } = await fetch();
    t.is(code, 2);
    t.regex(err, reason);
    t.is(space.shell("diff -r old .cfgtool").code, 0);
  });

test("no name leads out of the folder", async (t) => {
  const { space, fetch } = await serve(
    t,
    { "app.toml": "" },
    { "/app.json": { $ref: "..%2F..%2Fx.json" }, "/..%2F..%2Fx.json": {} },
  );
  t.is((await fetch()).code, 0);
  t.is(readdirSync(join(space.folder, ".cfgtool/schemas")).length, 2);
  space.shell("rm -r .cfgtool/schemas && mkdir outside");
  symlinkSync("../outside", join(space.folder, ".cfgtool/schemas"));
  t.regex((await fetch()).err, /symbolic link/);
  t.deepEqual(readdirSync(join(space.folder, "outside")), []);
});

test("a proxy gets the requests", async (t) => {
  const { fetch, requests, origin } = await serve(t, { "a.toml": "" });
  t.is((await fetch({ HTTP_PROXY: origin }, "http://store.invalid/catalog.json")).code, 0);
  t.deepEqual(requests, ["http://store.invalid/catalog.json"]);
});
