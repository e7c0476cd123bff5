// What differs in a browser.

import * as lib from "@concurrent/executors";
import assert from "./assert.js";
import { failure, FileGate, HAS_SHARED_MEMORY, range } from "./support.js";

const { callback, Executors, task, taskModule } = lib;
const { defineTest } = globalThis;
const tasks = taskModule(import.meta.resolve("./tasks.ts"));
const HEADERS = /Cross-Origin-Opener-Policy.*Cross-Origin-Embedder-Policy/;

/** Runs `body` on an isolated page. On another, it has to be refused. */
function withSharedMemory(name, body) {
  defineTest(name, async () => {
    if (HAS_SHARED_MEMORY) await body();
    else assert.match((await failure(body())).message, HEADERS);
  });
}

defineTest(
  "a task module survives the build, and a worker finds its task after an await",
  async () => {
    await using pool = Executors.newFixedThreadPool(1);
    assert.match(await pool.submit(tasks.nameAfterAwait()), /thread-1$/);
  },
);

defineTest(
  "on a shared event loop, the current task is never guessed",
  async () => {
    await using executor = Executors.newVirtualThreadPerTaskExecutor();
    assert.match(
      (await failure(executor.submit(tasks.nameAfterAwait()))).message,
      /after an await.*context argument/,
    );
    assert(await executor.submit((context) => lib.currentTask() === context));
  },
);

defineTest("large, transferred and web values cross", async () => {
  await using pool = Executors.newFixedThreadPool(2);
  const buffer = new ArrayBuffer(1 << 20);
  const values = [
    buffer,
    "é".repeat(200_000),
    new Map([[1, new Date(5)]]),
    new URL("https://example.com/"),
  ];
  const [copy, text, map, url] = await pool.submit(
    task((values) => values, values),
    { transfer: [buffer] },
  );
  assert.deepEqual([buffer.byteLength, copy.byteLength, text, map, url.href], [
    0,
    1 << 20,
    values[1],
    values[2],
    values[3].href,
  ]);
  assert.equal(
    await (await pool.submit(() => new Response("body"))).text(),
    "body",
  );
});

defineTest("a request keeps its body, its fields and its signal", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const client = new AbortController();
  const request = new Request("/echo", {
    method: "POST",
    body: "ping",
    credentials: "omit",
    cache: "no-store",
    signal: client.signal,
  });
  const read = async (request, { report }) => {
    await new Promise((resolve) => {
      request.signal.onabort = resolve;
      report();
    });
    return [request.credentials, request.cache, request.signal.reason];
  };
  const seen = pool.submit(task(read, request.clone()), {
    onProgress: () => client.abort("left"),
  });
  const textOf = task(
    (request) => request.text(),
    new Request(request, { signal: null }),
  );
  assert.equal(await pool.submit(textOf), "ping");
  assert.deepEqual(await seen, ["omit", "no-store", "left"]);
});

defineTest(
  "a stream holds its worker, and fails when that is closed",
  async () => {
    const pool = Executors.newThreadPerTaskExecutor();
    const count = (next) =>
      new ReadableStream({ pull: async (out) => out.enqueue(await next()) });
    const stream = await pool.submit(task(count, callback(() => 7)));
    const reader = stream.getReader();
    for (const _ of range(5)) assert.equal((await reader.read()).value, 7);
    await pool.close({ timeout: 0 });
    assert.match((await failure(reader.read())).message, /has closed/);
  },
);

defineTest("a canvas, a bitmap and a frame are transferred", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const canvas = new OffscreenCanvas(3, 2);
  const bitmap = await pool.submit(
    task((canvas, { transfer }) => {
      canvas.getContext("2d").fillRect(0, 0, 1, 1);
      const bitmap = canvas.transferToImageBitmap();
      transfer(bitmap);
      return bitmap;
    }, canvas),
    { transfer: [canvas] },
  );
  const frame = new VideoFrame(bitmap, { timestamp: 7 });
  const stamp = await pool.submit(
    task((frame) => [frame.timestamp, frame.close()][0], frame),
    { transfer: [frame] },
  );
  assert.deepEqual([bitmap.width, stamp, frame.format], [3, 7, null]);
});

defineTest("shared and kept values, and callbacks", async () => {
  await using pool = Executors.newFixedThreadPool(2);
  using step = lib.share(2);
  using kept = pool.keep(tasks.Counter());
  assert.deepEqual(
    await Promise.all(range(3).map(() => pool.bind(kept).add(step))),
    [2, 4, 6],
  );
  assert.equal(
    await pool.submit(task((ask) => ask(2), callback((n) => n + 1))),
    3,
  );
});

defineTest(
  "a loop that ignores its timeout is killed, and the pool goes on",
  async () => {
    const threadFactory = Executors.defaultThreadFactory({ killAfter: 20 });
    await using pool = Executors.newFixedThreadPool(1, { threadFactory });
    assert(
      await failure(pool.submit(() => {
        for (;;);
      }, { timeout: 20 })) instanceof lib.TimeoutError,
    );
    assert.equal(await pool.submit(() => "next"), "next");
  },
);

defineTest(
  "a stray error is reported, and close() fails its task",
  async () => {
    const { promise, resolve } = Promise.withResolvers();
    await using pool = Executors.newFixedThreadPool(1, { onError: resolve });
    await pool.submit(() => void Promise.reject(new RangeError("stray")));
    assert.equal((await promise).message, "stray");
    const closing = pool.submit(() => new Promise(() => globalThis.close()));
    assert.match(`${await failure(closing)}`, /ThreadDeathError.*close/);
  },
);

defineTest("a periodic task runs", async () => {
  await using pool = Executors.newScheduledThreadPool(1);
  const results = [];
  await new Promise((resolve) => {
    pool.scheduleAtFixedRate(() => 1, 1, 1, {
      onResult: (one) => results.push(one) === 3 && resolve(),
    });
  });
  assert.deepEqual(results.slice(0, 3), [1, 1, 1]);
});

withSharedMemory(
  "a lock excludes workers, and a loop sees its interrupt",
  async () => {
    const [lock, count] = [new lib.ReentrantLock(), new lib.AtomicInteger()];
    await using pool = Executors.newFixedThreadPool(2);
    const increment = task(
      async (lock, count, { sleep }) => {
        await lock.lock();
        const before = count.get();
        await sleep(1);
        count.set(before + 1);
        lock.unlock();
      },
      lock,
      count,
    );
    await Promise.all(range(8).map(() => pool.submit(increment)));
    assert.equal(count.get(), 8);
    const spinning = pool.submit(({ signal, report }) => {
      for (report(); !signal.aborted;);
    }, { onProgress: () => spinning.cancel() });
    await spinning.whenStopped();
  },
);

withSharedMemory("a lock's owner is never guessed", async () => {
  const lock = new lib.ReentrantLock();
  await using executor = Executors.newVirtualThreadPerTaskExecutor();
  const late = executor.submit(({ sleep }) => sleep(1).then(() => lock.lock()));
  assert.match(
    (await failure(late)).message,
    /owns the lock.*context argument/,
  );
});

withSharedMemory(
  "forks are stolen, and arrays are sorted in parallel",
  async () => {
    await using pool = Executors.newWorkStealingPool(2);
    async function fibonacci(n, { fork }) {
      return n < 2
        ? n
        : (await Promise.all([fork(fibonacci, n - 1), fork(fibonacci, n - 2)]))
          .reduce((a, b) => a + b);
    }
    assert.equal(await pool.submit(task(fibonacci, 15)), 610);
    const numbers = Float64Array.from(range(200_000), (i) => Math.sin(i));
    await lib.parallelSort(numbers, { executor: pool });
    assert(numbers.every((n, i) => i === 0 || numbers[i - 1] <= n));
  },
);

defineTest(
  "a task that blocks its worker holds up none of the short ones behind it, and each runs once",
  async () => {
    await using pool = Executors.newFixedThreadPool(2);
    const gate = new FileGate();
    const step = (n, url) => {
      (globalThis.ran ??= []).push(n);
      while (url) {
        const request = new XMLHttpRequest();
        request.open("GET", `${url}.open`, false);
        request.send();
        if (JSON.parse(request.responseText)) break;
      }
      return n;
    };
    const futures = range(3000).map((n) =>
      pool.submit(task(step, n, n === 2900 && gate.url))
    );
    await Promise.all(futures.toSpliced(2900, 1));
    gate.open();
    await futures[2900];
    const ran = (await pool.broadcast(() => globalThis.ran ?? [])).flat();
    assert.deepEqual(ran.sort((a, b) => a - b), range(3000));
  },
);

defineTest(
  "an error keeps its stack, and a captured variable is explained",
  async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const { stack } = await failure(pool.submit(tasks.explode()));
    assert.match(stack, /tasks-.*\.js/);
    const outer = Math.random();
    assert.match(
      (await failure(pool.submit(() => outer))).message,
      /from outside its function/,
    );
  },
);

defineTest("a module that cannot be fetched names the remedies", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const missing = taskModule(`http://${location.host}/missing.js`);
  assert.match(
    (await failure(pool.submit(missing.run()))).message,
    /exposeTasks.*vitePlugin.*second entry/,
  );
});

defineTest(
  "a path in a task's request means what it does on the page",
  async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const ask = async () => {
      const request = new XMLHttpRequest();
      request.open("GET", "index.html", false);
      request.send();
      return [
        request.status,
        (await fetch("/index.html")).status,
        new Request("a/b").url,
      ];
    };
    assert.deepEqual(await pool.submit(ask), [
      200,
      200,
      new Request("a/b").url,
    ]);
  },
);

defineTest(
  "after a navigation, a worker resolves paths anew and needs no new blob",
  async () => {
    const ask = async () => {
      await using pool = Executors.newFixedThreadPool(1);
      return await pool.submit(() => new Request("b").url);
    };
    await ask();
    const { href, origin } = location;
    const { createObjectURL } = URL;
    let blobCount = 0;
    URL.createObjectURL = (blob) => (blobCount++, createObjectURL(blob));
    try {
      for (const folder of ["first", "second"]) {
        history.replaceState(null, "", `/${folder}/a`);
        assert.equal(await ask(), `${origin}/${folder}/b`);
      }
    } finally {
      history.replaceState(null, "", href);
      URL.createObjectURL = createObjectURL;
    }
    assert.equal(blobCount, 0);
  },
);

defineTest(
  "the threads of one pool agree on a path, whenever they started",
  async () => {
    const { href } = location;
    const threadFactory = Executors.defaultThreadFactory({ maxTasks: 1 });
    await using pool = Executors.newFixedThreadPool(1, { threadFactory });
    const missing = Executors.defaultThreadFactory({ workerUrl: "none.js" });
    const ask = () => [
      new Request({ toString: () => "b" }).url,
      Response.redirect("b").headers.get("location"),
    ];
    const expected = new URL("b", href).href;
    try {
      for (const folder of ["first", "second"]) {
        history.replaceState(null, "", `/${folder}/a`);
        assert.deepEqual(await pool.submit(ask), [expected, expected]);
      }
      await using broken = Executors.newFixedThreadPool(1, {
        threadFactory: missing,
        onError() {},
      });
      const { message } = await broken.submit(ask).catch((error) => error);
      assert(
        message.includes(`workerUrl, ${new URL("none.js", href)},`),
        message,
      );
    } finally {
      history.replaceState(null, "", href);
    }
  },
);
