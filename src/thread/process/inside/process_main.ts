// The program of a subprocess.

import { realm } from "../../../base/realm.ts";
import { isDenoBefore } from "../../../platform/deno_version.ts";
import { builtIn } from "../../../platform/mod.ts";
import {
  BUFFERS_OUTPUT,
  STREAMS,
  writeThrough,
} from "../../../platform/own_output.ts";
import {
  blockingWriter,
  inheritedSocket,
  ownProcess,
} from "../../../platform/own_process.ts";
import {
  catchStrayErrors,
  interceptExits,
} from "../../../platform/thread_guards.ts";
import { trackTasks } from "../../../task/current_task.ts";
import * as frames from "../../channel/frames.ts";
import { ChannelLink, type Send } from "../../channel/inside/channel_link.ts";
import { followTimers } from "../../worker/inside/error_origin.ts";
import * as pipes from "../pipes.ts";
import { ignoredSignals } from "../signals.ts";
import { ReportRelay } from "./report_relay.ts";
import { Watcher } from "./watcher.ts";

trackTasks();

/** What a subprocess is told at its start. */
export interface ProcessBoot {
  readonly threadName: string;
  readonly depth: number;
  /** See `report_relay.ts`. */
  readonly relaysReports: boolean;
}

/** Runs tasks until the host, or a task, ends the process. Never settles. */
export function serve(
  { threadName, depth, relaysReports }: ProcessBoot,
): Promise<never> {
  const { exit, killSelf, ignore } = ownProcess();
  realm.depth = depth;
  ignoredSignals().forEach(ignore);
  const send: Send = (kind, number, value) => {
    try {
      for (const chunk of pipes.toFrame(kind, number, value)) write(chunk);
      // If the process crashed before the host had this frame, the host would run the job again.
      if (kind === frames.STARTED) relay?.flush();
    } catch {
      // The host is gone, or could not make sense of what follows half a frame.
      killSelf();
    }
  };
  const relay = relaysReports ? new ReportRelay() : undefined;
  const watcher = new Watcher({
    ready: () => send(frames.READY),
    interrupt: () => link.poll(),
  }, relay);
  const link = new ChannelLink(
    threadName,
    "bytes",
    send,
    watcher,
  );
  // The watcher's worker starts while the modules that are needed below are loading.
  const write = relay?.write ?? reportWriter();
  if (BUFFERS_OUTPUT) STREAMS.forEach((name) => writeThrough(name));
  const reader = new pipes.FrameReader((kind, id, value) => {
    link.receive(kind, id, value);
  });
  inheritedSocket(pipes.JOBS_FD)
    .on("data", (chunk: Uint8Array) => reader.push(chunk))
    .on("error", () => {})
    .on("close", () => exit(0));

  interceptExits((call) => {
    link.exiting(call);
    if (relay) watcher.waitToExit();
    exit(0);
  });
  catchStrayErrors((error) => link.uncaught(error));
  followTimers();
  return new Promise(() => {});
}

/** Returns the function that writes all of a chunk to the host, and blocks until it has. */
function reportWriter(): (chunk: Uint8Array) => void {
  if (isDenoBefore("2.9.2")) {
    // In these versions, `node:fs` cannot write to an inherited descriptor.
    const { Socket } = builtIn("net");
    const pipe = new Socket({ fd: pipes.REPORTS_FD, readable: false });
    (pipe as unknown as { _handle: { setBlocking(on: boolean): void } })._handle
      .setBlocking(true);
    pipe.on("error", () => Deno.kill(Deno.pid, "SIGKILL"));
    return (chunk) => pipe.write(chunk.slice());
  }
  return blockingWriter(pipes.REPORTS_FD);
}
