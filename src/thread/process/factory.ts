import { checkOptions, wrongType } from "../../base/check.ts";
import { realm } from "../../base/realm.ts";
import { runtime } from "../../platform/mod.ts";
import { CAN_BLOCK_ON_PIPES } from "../../platform/own_process.ts";
import { BuiltInFactory } from "../built_in_factory.ts";
import { ChannelThread } from "../channel/channel_thread.ts";
import type { ThreadFactory, ThreadFactoryOptions } from "../thread_factory.ts";
import * as deno from "./deno_launch.ts";
import { checkFlags } from "./flags.ts";
import * as node from "./node_launch.ts";
import { processChannel } from "./process_channel.ts";

const ACTION = "create thread factory";

/**
 * Makes threads that are subprocesses. They cost more than workers and
 * share no memory, but a task that ignores its interrupt is killed, and one that
 * crashes takes nothing else with it. The program needs `--allow-run=deno`.
 *
 * Tasks and results pass through inherited pipes, which need no permission and to which no other
 * process can connect. With Deno on Windows, a second thread writes the results, so each task costs
 * more.
 *
 * - Values are copied. A `SharedArrayBuffer`, or anything built on one, is refused in both
 *   directions.
 * - Output goes to the program's stdout and stderr. Stdin and `Deno.args` are empty.
 * - The main module is not run again. `Deno.mainModule` or `process.argv[1]` names a file beside it
 *   that does not exist.
 * - If a subprocess dies, its running task fails with a `ThreadDeathError`, and queued tasks go to
 *   a new process. The death of an idle process goes to `onError`.
 * - If the program ends or is killed, its subprocesses end too, even in a synchronous loop.
 *   Processes that a task has started do not, except on Windows.
 * - Signals are left to the program, so that it can finish its tasks. Subprocesses ignore `SIGINT`,
 *   `SIGTERM` and `SIGHUP`, or on Windows Ctrl-C and Ctrl-Break. A subprocess that such a signal
 *   ends while it starts is started again.
 * - `close()` kills a process that has not exited a second after it was asked to.
 *
 * A subprocess gets the working directory, and the environment variables that the program may read,
 * as they are when the subprocess starts. On Deno there are exceptions, whose full lists are in
 * `src/thread/process/environment.ts`:
 *
 * - A variable such as `DENO_SERVE_ADDRESS` is unset, because a second Deno would take over the
 *   port, socket or file that it names. That includes `DENO_AUDIT_PERMISSIONS`, so a subprocess is
 *   audited only if the value is `otel`.
 * - A path such as `DENO_DIR` names the same file after a `Deno.chdir`.
 * - If `DENO_PERMISSION_BROKER_PATH` is passed on, `permissions` is refused, because the broker
 *   would overrule it.
 * - A subprocess with all of `run`, or a list of programs, always has the `PATH`, though its tasks
 *   may not be allowed to read it.
 *
 * Without `permissions`, a subprocess of Deno inherits each permission that the program holds
 * whole. Deno cannot list the scopes of a permission that is held in part, so then only these
 * scopes are passed on, as far as the program holds them:
 *
 * - `read`, `write` and `ffi`: the directories that hold the working directory, the main module,
 *   this package or `/tmp`, less what is denied.
 * - `env`: the variables that configure Deno, such as `HOME` and `PATH`. If `--allow-env` has no
 *   list, all that are not denied.
 * - `import`: the host that this package came from, and Deno's default hosts unless they may lead
 *   to a denied address.
 * - `run`: Deno itself.
 * - `sys`: each kind that `--allow-sys=` can name.
 * - `net`: nothing.
 *
 * @example A loop that nothing else could stop
 * ```ts
 * import { Executors, TimeoutError } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const threadFactory = Executors.processThreadFactory({ killAfter: 0 });
 * await using pool = Executors.newFixedThreadPool(1, { threadFactory });
 * const runaway = pool.submit(async () => {
 *   while (true) await null;
 * }, { timeout: 50 });
 * assert(await runaway.catch((error) => error) instanceof TimeoutError);
 * assert.equal(await pool.submit(() => 6 * 7), 42);
 * ```
 *
 * @param options The threads' name, setup, teardown and limits.
 * @returns A factory for a pool's `threadFactory` option.
 * @throws {TypeError} If an option is unknown, or this kind of thread cannot
 * honour it, or in a browser.
 * @throws {RangeError} If a number or a duration among the options is out of range.
 * @throws {Deno.errors.NotCapable} If the program may not run Deno, or lacks a permission that it is to pass on.
 * @throws {Deno.errors.NotSupported} If this Deno is too old for subprocesses, or the program is compiled.
 */
export function processThreadFactory(
  options?: ThreadFactoryOptions & {
    /**
     * Flags that decide how modules are found, such as `--config=app.json`, `--import-map`,
     * `--lock` and `--cached-only`, and also `--v8-flags` and `--unstable-…` flags. The program's
     * own flags are passed on without this option where Deno lets the program see its command line:
     * on Linux, with `--allow-all`, unless `process.title` was set before this package was loaded.
     */
    denoFlags?: readonly string[];
  },
): ThreadFactory {
  if (!runtime.hasSubprocesses) {
    throw new TypeError(
      `Cannot ${ACTION}: a browser has no subprocesses. Use Executors.defaultThreadFactory() with killAfter, which there stops any loop`,
    );
  }
  // The common options are checked by name below.
  checkOptions(ACTION, options, Object.keys(options ?? {}));
  const { denoFlags, ...common } = options ?? {};
  if (!runtime.hasPermissions && denoFlags !== undefined) {
    const requirement =
      `denoFlags need Deno, and this is ${runtime.name}. Leave them out`;
    throw wrongType(ACTION, requirement, denoFlags);
  }
  const flags = checkFlags(ACTION, denoFlags);
  // Deno's subprocesses differ in that they have to be given permissions.
  const { checkLaunch, launch } = runtime.hasPermissions ? deno : node;
  return new BuiltInFactory({
    takesClosures: false,
    sharesMemory: false,
    killsAfterCancel: true,
    check(spec) {
      if (spec.newWorker) {
        const requirement =
          "a subprocess is no worker, so it cannot have newWorker (defaultThreadFactory can)";
        throw wrongType(ACTION, requirement, spec.newWorker);
      }
      checkLaunch(ACTION, spec);
    },
    create(name, { spec }) {
      const boot = {
        threadName: name,
        depth: realm.depth + 1,
        relaysReports: !CAN_BLOCK_ON_PIPES,
      };
      const open = processChannel(() => launch(boot, spec, flags), spec);
      return new ChannelThread(name, spec, open);
    },
  }, common);
}
