// Nothing here uses a permission for the network. It is only asked about.

import assert from "node:assert/strict";
import { dirname } from "node:path";
import { MAY_RUN_DENO, printed } from "./support.ts";

const PROBES = {
  "read": { name: "read" },
  "read open": { name: "read", path: "open/file" },
  "read secret": { name: "read", path: "secret/file" },
  "write open": { name: "write", path: "open/new" },
  "write secret": { name: "write", path: "secret/new" },
  "env open": { name: "env", variable: "APP_OPEN" },
  "env secret": { name: "env", variable: "APP_SECRET" },
  "net 80": { name: "net", host: "127.0.0.1:80" },
  "net 81": { name: "net", host: "127.0.0.1:81" },
  "import": { name: "import", host: "esm.sh:443" },
  "run": { name: "run", command: "ls" },
  "sys uid": { name: "sys", kind: "uid" },
  "sys gid": { name: "sys", kind: "gid" },
  "ffi": { name: "ffi" },
};
const EVERY_PROBE = Object.keys(PROBES);
// In a flag, the last name would grant "secret".
const files = { "open/file": "", "secret/file": "", "a,secret": "" };
const env = { APP_OPEN: "1", APP_SECRET: "2" };

/** The probes that a subprocess is granted, or the factory's error. Its parent must have them too. */
async function granted(flags, permissions, before = "") {
  const [parent, child] = await printed(
    `${before}
    const probe = (probes) => Object.keys(probes).filter((key) =>
      Deno.permissions.querySync(probes[key]).state === "granted");
    const probes = ${JSON.stringify(PROBES)};
    print([probe(probes), await attempt(async () => {
      await using pool = newPool(${JSON.stringify({ permissions })});
      return await pool.submit(task(probe, probes));
    })]);`,
    { flags, files, env },
  );
  if (Array.isArray(child)) {
    assert.deepEqual(child.filter((key) => !parent.includes(key)), []);
  }
  return child;
}

Deno.test("without permission to run Deno, the error names the flag", async () => {
  const error = await granted([]);
  assert.match(error, /^NotCapable/);
  assert(error.endsWith(MAY_RUN_DENO), error);
});

Deno.test("--allow-run=deno is enough where the PATH leads to Deno itself", async () => {
  const source = `
    await using pool = newPool();
    print(await pool.submit(() => "ran"));`;
  const env = { PATH: dirname(Deno.execPath()) };
  const flags = ["--allow-run=deno"];
  assert.equal(await printed(source, { flags, env }), "ran");
});

Deno.test("losing that permission later fails the task, and names the flag", async () => {
  const error = await printed(`
    await using pool = newPool();
    Deno.permissions.revokeSync({ name: "run" });
    print(await attempt(() => pool.submit(() => 1)));`);
  assert.match(error, /^ThreadDeathError.*could not start.*--allow-run/);
});

Deno.test("a subprocess inherits every permission", async () => {
  assert.deepEqual(await granted(["-A"]), EVERY_PROBE);
});

Deno.test("a parent that may only run Deno passes on only the default imports", async () => {
  assert.deepEqual(await granted([MAY_RUN_DENO]), ["import"]);
});

Deno.test("a narrower --allow-import takes the default hosts away", async () => {
  const flags = [MAY_RUN_DENO, "--allow-import=127.0.0.1:80"];
  assert.deepEqual(await granted(flags), []);
});

Deno.test("denials hold in the subprocess, and what lies beside them is granted", async () => {
  const flags = [
    "-A",
    "--deny-read=secret",
    "--deny-write=secret",
    "--deny-env=APP_SECRET",
    "--deny-net=127.0.0.1:81",
    "--deny-import=esm.sh",
    "--deny-run=ls",
    "--deny-sys=uid",
    "--deny-ffi",
  ];
  assert.deepEqual(await granted(flags), [
    "read open",
    "write open",
    "env open",
    "sys gid",
  ]);
});

Deno.test("a grant for the working directory is inherited", async () => {
  assert.deepEqual(await granted([MAY_RUN_DENO, "--allow-write=."]), [
    "write open",
    "write secret",
    "import",
  ]);
});

Deno.test("a permission that was revoked is not passed on", async () => {
  const revoke = `Deno.permissions.revokeSync({ name: "net" });`;
  assert.deepEqual(
    await granted(["-A"], undefined, revoke),
    EVERY_PROBE.filter((key) => !key.startsWith("net")),
  );
});

Deno.test("permissions narrows them, with no unstable flag", async () => {
  assert.deepEqual(await granted(["-A"], "none"), []);
  const some = { read: ["open"], net: ["127.0.0.1:80"], sys: true };
  assert.deepEqual(await granted(["-A"], some), [
    "read open",
    "net 80",
    "sys uid",
    "sys gid",
  ]);
});

Deno.test("permissions names scoped grants that cannot be guessed", async () => {
  const flags = [MAY_RUN_DENO, "--allow-net=127.0.0.1", "--allow-env=APP_*"];
  const named = { net: ["127.0.0.1:80"], env: ["APP_OPEN"] };
  assert.deepEqual(await granted(flags, named), ["env open", "net 80"]);
});

Deno.test("permissions that could reach beyond the parent's are refused", async () => {
  const flags = [
    MAY_RUN_DENO,
    "--allow-read=open",
    "--allow-net=127.0.0.1",
    "--deny-net=127.0.0.1:81",
    "--allow-env=APP_*",
    "--deny-env=APP_SECRET",
  ];
  const cases = [
    [{ read: true }, /must not exceed.*--allow-read /],
    [{ read: ["secret"] }, /must not exceed.*--allow-read=.*secret/],
    [{ read: ["open/../secret"] }, /must not exceed/],
    [{ net: ["127.0.0.1:81"] }, /must not exceed/],
    [{ net: ["127.0.0.1"] }, /one host with its port/],
    [{ net: ["127.0.0.0/24"] }, /one host with its port/],
    [{ read: ["open/a,secret"] }, /without commas/],
    [{ env: ["APP_*"] }, /without a wildcard/],
    [{ env: ["APP_OPEN,HOME"] }, /without commas/],
  ];
  const errors = await printed(
    `print(await Promise.all(${JSON.stringify(cases.map(([each]) => each))}
      .map((permissions) => attempt(() => newPool({ permissions }).close()))));`,
    { flags, files },
  );
  cases.forEach(([, message], i) => assert.match(errors[i], message));
});

Deno.test("a subprocess gets the variables that its parent may read", async () => {
  const source = `
    await using pool = newPool({ permissions: { env: ["APP_OPEN"] } });
    print(await pool.submit(() => Deno.env.get("APP_OPEN")));`;
  for (const flags of [["-A"], [MAY_RUN_DENO, "--allow-env=APP_OPEN"]]) {
    assert.equal(await printed(source, { flags, env }), "1");
  }
});
