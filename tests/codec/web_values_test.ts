import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { ALL, SHARING, testOn } from "../support/kinds.ts";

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
