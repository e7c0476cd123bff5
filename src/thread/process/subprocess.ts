import type { Packet } from "../../codec/packet.ts";
import { runtime } from "../../platform/mod.ts";
import { suspendReads } from "../../platform/pipe_reads.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import type { Channel } from "../channel/channel.ts";
import type { FrameListener } from "../channel/frames.ts";
import * as pipes from "./pipes.ts";
import { ignoredSignals, signalOfCode } from "./signals.ts";
import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";

/** How long a subprocess may take to exit by itself, before it is killed. */
const STOP_GRACE_MS = 1000;
/**
 * How long the last reports of a subprocess that has ended may take. The host cannot just wait for
 * their pipe to close, because a process that a task has started may hold the pipe open.
 */
const DRAIN_GRACE_MS = 250;
/** How often a subprocess is restarted after a signal that came before it could ignore signals. */
const MAX_RESTARTS = 3;

/** How a subprocess ended: by a failure to start it, a signal, or an exit code. */
export interface ProcessEnd {
  readonly error?: Error;
  readonly signal?: string | undefined;
  readonly code?: number | null;
}

/** The host's end of a subprocess and its pipes. */
export class Subprocess implements Channel {
  readonly confirmsStarts = true;
  readonly #spawn: () => ChildProcess;
  readonly #onFrame: FrameListener;
  readonly #onEnd: (end: ProcessEnd) => void;
  /** The pipes that are still open, by the subprocess's descriptor. */
  readonly #pipes = new Map<number, Socket>();
  /** The listeners of the recalls that the watcher has yet to answer, oldest first. */
  readonly #recalls: ((lastStarted: number) => void)[] = [];
  #child!: ChildProcess;
  /** Set to 0 once the subprocess has sent anything, or has been told to end. */
  #restartsLeft = MAX_RESTARTS;
  #isUnrefed = false;
  #end: ProcessEnd | undefined;
  #stopTimer: (() => void) | undefined;
  #resumeReads: (() => void) | undefined;

  /** `onEnd` is called once, after the last frame, when nothing is left open. */
  constructor(
    spawn: () => ChildProcess,
    onFrame: FrameListener,
    onEnd: (end: ProcessEnd) => void,
  ) {
    this.#spawn = spawn;
    this.#onFrame = onFrame;
    this.#onEnd = onEnd;
    this.#start();
  }

  /** The value's memory must stay as it is, as it may be written later. */
  send(kind: number, number: number, value: Packet | undefined): void {
    for (const chunk of pipes.toFrame(kind, number, value)) {
      this.#pipes.get(pipes.JOBS_FD)?.write(chunk);
    }
  }

  interrupt(serial: number): void {
    this.#tellWatcher(pipes.INTERRUPT, serial);
  }

  recall(
    serial: number,
    _deadline: number,
    onRecalled: (lastStarted: number) => void,
  ): void {
    this.#recalls.push(onRecalled);
    this.#tellWatcher(pipes.RECALL, serial);
  }

  #tellWatcher(order: number, serial: number): void {
    const view = new DataView(new ArrayBuffer(8));
    view.setInt32(0, order, true);
    view.setInt32(4, serial, true);
    this.#pipes.get(pipes.INTERRUPTS_FD)?.write(new Uint8Array(view.buffer));
  }

  /** Lets the program end while the subprocess lives. */
  unref(): void {
    this.#isUnrefed = true;
    if (this.#child.pid !== undefined) this.#child.unref();
    for (const pipe of this.#pipes.values()) pipe.unref();
  }

  /** Asks the subprocess to exit, and kills it if it does not. */
  stop(): void {
    this.#restartsLeft = 0;
    if (this.#end) return;
    this.#expectExit();
    this.#tellWatcher(pipes.ALLOW_EXIT, 1);
    this.#pipes.get(pipes.JOBS_FD)?.destroy();
    this.#wait(STOP_GRACE_MS, () => this.kill());
  }

  kill(): void {
    this.#restartsLeft = 0;
    if (this.#end || this.#child.pid === undefined) return;
    this.#expectExit();
    this.#child.ref();
    this.#child.kill("SIGKILL");
  }

  #expectExit(): void {
    const reports = this.#pipes.get(pipes.REPORTS_FD);
    if (reports) this.#resumeReads ??= suspendReads(reports);
  }

  #start(): void {
    const child = this.#spawn();
    this.#child = child;
    this.#end = undefined;
    const stdio: readonly unknown[] = child.stdio ?? [];
    for (
      const fd of [pipes.JOBS_FD, pipes.REPORTS_FD, pipes.INTERRUPTS_FD]
    ) {
      if (stdio[fd]) this.#watch(fd, stdio[fd] as Socket);
    }
    const reader = new pipes.FrameReader(this.#onFrame);
    this.#pipes.get(pipes.REPORTS_FD)?.on("data", (chunk: Uint8Array) => {
      this.#restartsLeft = 0;
      reader.push(chunk);
    });
    const watcher = this.#pipes.get(pipes.INTERRUPTS_FD);
    watcher?.on("readable", () => {
      for (
        let bytes = watcher.read(4);
        bytes?.length === 4;
        bytes = watcher.read(4)
      ) {
        this.#recalls.shift()?.(bytes.readInt32LE());
      }
    });
    child.on("error", (error) => this.#ended({ error }));
    child.on(
      "exit",
      (code, signal) =>
        this.#ended({ code, signal: signal ?? signalOfCode(code) }),
    );
    if (this.#isUnrefed) this.unref();
  }

  #watch(fd: number, pipe: Socket): void {
    this.#pipes.set(fd, pipe);
    // The error is ignored, because the exit that follows a broken pipe explains more.
    pipe.on("error", () => {});
    pipe.on("close", () => {
      this.#pipes.delete(fd);
      this.#finishIfClosed();
    });
  }

  #ended(end: ProcessEnd): void {
    if (this.#end) return;
    this.#end = end;
    this.#resumeReads?.();
    this.#pipes.get(pipes.JOBS_FD)?.destroy();
    this.#pipes.get(pipes.INTERRUPTS_FD)?.destroy();
    this.#wait(
      DRAIN_GRACE_MS,
      () => this.#pipes.get(pipes.REPORTS_FD)?.destroy(),
    );
    this.#finishIfClosed();
  }

  #finishIfClosed(): void {
    if (!this.#end || this.#pipes.size > 0) return;
    this.#stopTimer?.();
    const { signal } = this.#end;
    const wasEarly = ignoredSignals().some((ignored) => ignored === signal);
    if (!wasEarly || this.#restartsLeft-- <= 0) return this.#onEnd(this.#end);
    try {
      this.#start();
    } catch (error) {
      this.#onEnd({ error: error as Error });
    }
  }

  #wait(ms: number, callback: () => void): void {
    this.#stopTimer?.();
    this.#stopTimer = startTimer(realClock, ms, callback);
  }
}

/** The signals with which V8 ends a process whose heap is full. */
const CRASH_SIGNALS = ["SIGABRT", "SIGILL", "SIGTRAP"];

/** Says why a subprocess with this limit on its memory has ended. */
export function explain(
  { error, signal, code }: ProcessEnd,
  memoryLimitMb: number | undefined,
): string {
  if (error) return error.message;
  if (!signal) return `its process exited with code ${code}. See stderr`;
  if (!CRASH_SIGNALS.includes(signal)) {
    return `its process was killed by ${signal}`;
  }
  if (!runtime.canLimitHeap) {
    return `its process crashed with ${signal}. See stderr`;
  }
  const remedy = memoryLimitMb === undefined
    ? "Set a higher memoryLimitMb"
    : `Raise memoryLimitMb, which is ${memoryLimitMb}`;
  return `its process crashed with ${signal}, most likely as it ran out of memory, which stderr would confirm. ${remedy}`;
}
