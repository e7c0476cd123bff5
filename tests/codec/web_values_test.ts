import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import * as lib from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { ALL, SHARING, testOn, WORKERS } from "../support/kinds.ts";

const { task } = lib;
const COOKIES = [["set-cookie", "a=1"], ["set-cookie", "b=2"]];

testOn(
  ALL,
  "a URL, its parameters and headers are copied both ways",
  async ({ newPool }) => {
    const url = new URL("https://example.com/a?b=1&b=2#c");
    const echo = task(
      (...values) => values.slice(0, 4),
      url,
      url,
      url.searchParams,
      new Headers(COOKIES),
    );
    const [copy, again, params, headers] = await newPool().submit(echo);
    assert(copy instanceof URL && copy === again);
    assert.deepEqual([copy.href, params.getAll("b"), headers.getSetCookie()], [
      url.href,
      ["1", "2"],
      ["a=1", "b=2"],
    ]);
  },
);

testOn(
  SHARING,
  "a request goes in and a response comes out, with their bodies",
  async ({ newPool }) => {
    const request = new Request("https://example.com/x", {
      method: "PUT",
      body: "ping",
      headers: { "x-id": "7" },
    });
    const response = await newPool().submit(task(
      async (request, headers) => {
        const text = [
          request.method,
          request.url,
          request.headers.get("x-id"),
          await request.text(),
        ].join(" ");
        return new Response(text, { status: 201, statusText: "Made", headers });
      },
      request,
      COOKIES,
    ));
    assert.deepEqual(
      [
        response.status,
        response.statusText,
        response.headers.getSetCookie(),
        await response.text(),
      ],
      [201, "Made", ["a=1", "b=2"], "PUT https://example.com/x 7 ping"],
    );
  },
);

testOn(
  SHARING,
  "an endless body has backpressure, and cancelling it reaches its thread",
  async ({ newPool }) => {
    const [pulls, cancelled] = [
      new lib.AtomicInteger(),
      new lib.CountDownLatch(1),
    ];
    const pool = newPool();
    const response = await pool.submit(task(
      (pulls, cancelled) =>
        new Response(
          new ReadableStream({
            pull: (controller) =>
              controller.enqueue(new Uint8Array(pulls.incrementAndGet())),
            cancel: () => cancelled.countDown(),
          }),
        ),
      pulls,
      cancelled,
    ));
    const reader = response.body.getReader();
    await reader.read();
    await pool.submit(() => {});
    await reader.cancel();
    await cancelled.await();
    assert(pulls.get() < 10);
  },
);

Deno.test("a body is refused, and left unread, where it would be needed twice or cannot go", async () => {
  const request = new Request("https://example.com", {
    method: "POST",
    body: "ping",
  });
  const read = task((request) => request.text(), request);
  await using pool = lib.Executors.newScheduledThreadPool(1);
  assert.throws(
    () => pool.submit(read, { attempts: 2 }),
    /can be read only once/,
  );
  assert.throws(
    () => pool.scheduleAtFixedRate(read, 1, 1),
    /can be read only once/,
  );
  assert.throws(() => lib.share(request), /can be read only once/);
  assert.equal(await request.text(), "ping");
  assert.throws(() => pool.submit(read), /has been read already/);
});

const post = (init) =>
  new Request("https://example.com", { method: "POST", body: "ping", ...init });

testOn(
  SHARING,
  "a request that is refused keeps its body, also behind a wrapper",
  async ({ newPool }) => {
    const pool = newPool();
    pool.shutdown();
    const streamed = () =>
      post({ body: new Blob(["ping"]).stream(), duplex: "half" });
    for (const executor of [pool, lib.Executors.limitedExecutor(pool)]) {
      for (const request of [post(), streamed()]) {
        assert.throws(
          () => executor.submit(task(() => {}, request)),
          lib.RejectedExecutionError,
        );
        assert.equal(await request.text(), "ping");
      }
    }
  },
);

testOn(
  WORKERS,
  "a complete body needs its thread no more, and keeps its headers as they are",
  async ({ newPool }) => {
    const pool = newPool();
    const makers = [
      () => new Response("é"),
      () => new Response(new TextEncoder().encode("-é-").subarray(1, 3)),
      () => new Response(new Blob(["é"], { type: "a/b" })),
      () => ((text) => new Response(text.body, text))(new Response("é")),
      () => {
        const response = new Response("é", {
          headers: { "content-type": "a" },
        });
        response.headers.delete("content-type");
        return response;
      },
    ];
    const responses = await Promise.all(makers.map((one) => pool.submit(one)));
    await pool.close({ timeout: 0 });
    for (const [i, response] of responses.entries()) {
      assert.deepEqual([...response.headers], [...makers[i]().headers]);
      assert.equal(await response.text(), "é");
    }
  },
);

testOn(SHARING, "a request keeps every field", async ({ newPool }) => {
  const fieldsOf = (request) =>
    [request, request.clone()].map((one) =>
      ("url method cache credentials destination integrity keepalive mode " +
        "redirect referrer referrerPolicy").split(" ").map((name) => one[name])
    );
  const options = {
    credentials: "omit",
    cache: "no-store",
    integrity: "sha256-AAAA",
    keepalive: true,
    mode: "same-origin",
    redirect: "manual",
    referrer: "https://example.com/from",
    referrerPolicy: "origin",
  };
  const pool = newPool();
  for (const init of [{}, options]) {
    const copied = await pool.submit(task(fieldsOf, post(init)));
    assert.deepEqual(copied, fieldsOf(post(init)));
  }

  // A server or a browser can make what no constructor takes.
  const odd = { method: "TRACE", url: "http://bad host/", mode: "navigate" };
  const request = new Request("https://example.com");
  for (const [name, value] of Object.entries(odd)) {
    Object.defineProperty(request, name, { value });
  }
  const [own, cloned] = await pool.submit(task(fieldsOf, request));
  assert.deepEqual([own, cloned], [0, 0].map(() => fieldsOf(request)[0]));
});

testOn(
  WORKERS,
  "a response keeps what no constructor sets",
  async ({ newPool }) => {
    const pool = newPool();
    const fieldsOf = ({ type, url, status }) => ({ type, url, status });
    for (const make of [() => fetch("data:,text"), () => Response.error()]) {
      const [copy, own] = [await pool.submit(make), await make()];
      const clone = copy.clone();
      assert.deepEqual(fieldsOf(copy), fieldsOf(own));
      assert.deepEqual(fieldsOf(clone), fieldsOf(own));
      const [text, ...copies] = await Promise.all(
        [own, copy, clone].map((one) => one.text()),
      );
      assert.deepEqual(copies, [text, text]);
    }
  },
);

testOn(
  ALL,
  "an error keeps a URL and headers among its fields",
  async ({ newPool }) => {
    const error = await failure(
      newPool().submit(() => {
        const cause = { headers: new Headers({ "retry-after": "5" }) };
        const url = new URL("https://example.com/a");
        throw Object.assign(new Error("gone", { cause }), { url });
      }),
    );
    assert.equal(error.url.href, "https://example.com/a");
    assert.equal(error.cause.headers.get("retry-after"), "5");
  },
);

testOn(
  SHARING,
  "a response can be thrown, by a task or a callback, alone or in an error",
  async ({ newPool }) => {
    const pool = newPool();
    const body = new Blob(["ping"]).stream();
    const echoed = await failure(pool.submit(task((request) => {
      throw new Response(request.body, { status: 400 });
    }, post({ body, duplex: "half" }))));
    assert.deepEqual([echoed.status, await echoed.text()], [400, "ping"]);

    const refuse = lib.callback(() => Promise.reject(Response.json(1)));
    const relayed = await failure(pool.submit(task((fn) => fn(), refuse)));
    assert.equal(await relayed.json(), 1);

    const { response } = await failure(pool.submit(async () => {
      const response = new Response("read", { status: 404 });
      throw Object.assign(new Error(await response.text()), { response });
    }));
    assert.equal(response.status, 404);
  },
);

testOn(
  WORKERS,
  "a body can be a blob that stands for a file",
  async ({ newPool }) => {
    const path = fileURLToPath(import.meta.url);
    const response = await newPool().submit(task(async (path) => {
      const { openAsBlob } = await import("node:fs");
      return new Response(await openAsBlob(path));
    }, path));
    assert.equal(await response.text(), Deno.readTextFileSync(path));
  },
);
