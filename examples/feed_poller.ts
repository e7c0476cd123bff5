// Polls a feed from a worker, gives up on a poll that takes too long, and stops
// cleanly on Ctrl+C, or after the number of polls that you give it.
//
//   deno run --allow-read --allow-net=127.0.0.1 examples/feed_poller.ts [polls]

import {
  Executors,
  task,
  type TaskContext,
  TimeoutError,
} from "@concurrent/executors";

const limit = Number(Deno.args[0] ?? Infinity);
if (!(limit >= 1)) {
  console.error(
    `The number of polls must be at least 1, received ${Deno.args[0]}`,
  );
  Deno.exit(2);
}

// The feed gains a story with each request, and every third answer never ends.
const stories: string[] = [];
await using server = Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen() {},
}, () => {
  stories.push(`Story ${stories.length + 1}`);
  if (stories.length % 3 === 0) return new Response(new ReadableStream());
  return Response.json(stories.slice(-5));
});

async function poll(url: string, { signal, report }: TaskContext) {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`The feed answered ${response.status}`);
  report(await response.json());
}

const stop = Promise.withResolvers<void>();
const onInterrupt = () => stop.resolve();
Deno.addSignalListener("SIGINT", onInterrupt);

let polls = 0;
function countPoll() {
  if (++polls >= limit) stop.resolve();
}

const scheduler = Executors.newSingleThreadScheduledExecutor({
  onError(error) {
    console.log(
      error instanceof TimeoutError
        ? "A poll timed out"
        : `A poll failed: ${error}`,
    );
    countPoll();
  },
});

const seen = new Set<string>();
const url = `http://127.0.0.1:${server.addr.port}/`;
scheduler.scheduleWithFixedDelay(task(poll, url), 0, { milliseconds: 250 }, {
  timeout: { seconds: 1 },
  continueOnError: true,
  onProgress(latest) {
    for (const story of latest as string[]) {
      if (!seen.has(story)) console.log(story);
      seen.add(story);
    }
    countPoll();
  },
});

await stop.promise;
// A second Ctrl+C now ends the program at once.
Deno.removeSignalListener("SIGINT", onInterrupt);
// This interrupts a poll that is under way, and `close` waits for it to end.
scheduler.shutdownNow();
await scheduler.close();
console.log(`Stopped after ${polls} polls and ${seen.size} stories`);
