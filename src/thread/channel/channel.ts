import type { Packet } from "../../codec/packet.ts";
import type { FrameListener } from "./frames.ts";

/** The host's end of a thread that has no shared memory. */
export interface Channel {
  /** Whether the thread can die unknown to the host, so that a job counts as started only once the thread says so. */
  readonly confirmsStarts: boolean;
  /** The value's memory must stay as it is, because it may be sent later. */
  send(kind: number, number: number, value: Packet | undefined): void;
  /** Interrupts the task of the RUN frame that has this serial. */
  interrupt(serial: number): void;
  /**
   * Keeps the jobs that were sent ahead, up to `serial`, from starting, even while a task blocks
   * the thread. `deadline` is the date at which their lease ends, after which none of them may
   * start anyway.
   *
   * `onRecalled` is told the serial of the last job that may have started. It is told `undefined`
   * if that job is the first one whose outcome has not come. It is not called if the thread ends
   * first.
   */
  recall(
    serial: number,
    deadline: number,
    onRecalled: (lastStarted: number | undefined) => void,
  ): void;
  /** Lets the program end while the thread lives. */
  unref(): void;
  /** Ends an idle thread. */
  stop(): void;
  kill(): void;
}

/** Why a thread has ended. */
export interface ChannelEnd {
  /** Completes "Thread … died: ". */
  readonly reason: string;
  readonly cause?: unknown;
}

/** Starts a thread, or throws. `onEnd` is called once, after the last frame. */
export type OpenChannel = (
  onFrame: FrameListener,
  onEnd: (end: ChannelEnd) => void,
  threadId: number,
) => Channel;
