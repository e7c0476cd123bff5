// Runs one program in a world, winds down what it has left, and applies the rules.

import { checkAtEnd, checkNow, isCollected, isReleased } from "../rules/mod.ts";
import { reported, textOf } from "./errors.ts";
import { mayBeStopped } from "./history.ts";
import { Player } from "./player.ts";
import { vocabularyOf } from "./vocabulary.ts";

const AsyncFunction = (async () => {}).constructor;

/**
 * Returns the player. Its history's `findings` are the rules that were broken, each with the
 * `rule`'s number, the `law` that it states, and the `detail` of this case.
 */
export async function play(program, world, onCall) {
  const player = new Player(world);
  const { history, futures } = player;
  if (onCall) player.onCall = onCall;
  world.listen({
    onEvent: () => futures.look(),
    onPrint: (values) => reported(history, values.at(-1), true),
    onStray: (error) =>
      history.find(
        3,
        "No error is left uncaught",
        error?.stack ?? textOf(error),
      ),
  });
  const check = () => {
    history.readJournal();
    futures.look();
    checkNow(history);
  };
  await perform(program, vocabularyOf(player, check));
  const hasEnded = await windDown(player, check);
  check();
  if (hasEnded) checkAtEnd(history);
  return player;
}

/** Each line of a program is a step, after which the rules are checked. */
function perform(program, vocabulary) {
  const body = program.replace(/;$/gm, "; check();");
  const run = new AsyncFunction(...Object.keys(vocabulary), body);
  return run(...Object.values(vocabulary));
}

/** Does what a user would do before the program ends. Returns false if something hangs. */
async function windDown(player, check) {
  const { world, history, futures, hooks } = player;
  const settle = async (isWanted) => {
    const pending = () => {
      futures.look();
      return [
        ...history.futures.filter(({ outcome }) => !outcome),
        ...history.waits.filter((wait) => !wait.ended && isWanted(wait)),
      ];
    };
    if (await world.until(() => pending().length === 0)) return true;
    const labels = pending().map(({ label }) => label).join(", ");
    history.find(1, "Every future and wait settles", `Pending: ${labels}`);
    return false;
  };

  // The steps that wait for a hook get their chance, and periodic tasks their runs.
  await world.advance(30);
  hooks.clear();
  letFinish(player);
  if (!await settle((wait) => !wait.needsShutdown)) return false;
  check();

  await checkInputs(player);
  for (const executor of subjectsOf(player, "executor").reverse()) {
    if (!executor.target.close) continue;
    executor.proxy.close();
    if (!await settle((wait) => !wait.needsShutdown)) return false;
  }
  if (!await settle(() => true)) return false;
  await checkLeftovers(player);
  world.unload();
  return true;
}

function subjectsOf({ watcher }, ...families) {
  return watcher.subjects
    .filter(({ family, target }) => target && families.includes(family));
}

/** Ends what would otherwise go on for ever by design. */
function letFinish(player) {
  player.reservations.end();
  for (const { target } of subjectsOf(player, "executor")) target.resume?.();
  for (const { proxy, target, future } of subjectsOf(player, "future")) {
    if (target.isPeriodic?.()) proxy.cancel();
    if (future.task?.how === "runAndReset") proxy.cancel();
    if (future.task && !future.task.accepted) proxy.cancel();
    if (future.label.endsWith("from CompletableFuture")) target.complete(0);
  }
  for (const { proxy } of subjectsOf(player, "scope")) proxy.close();
  for (const { target } of subjectsOf(player, "recording")) {
    target[Symbol.dispose]();
  }
}

/** Drops all but the executors and refs, as a server would that goes on for months. */
async function checkInputs(player) {
  const { world, history, futures, watcher } = player;
  futures.drop();
  for (const subject of watcher.subjects) {
    if (!/^(executor|ref)$/.test(subject.family)) subject.target = undefined;
  }
  const stopped = [...history.tasks.values()].filter((task) =>
    task.input && task.future && task.runs.every(({ end }) => end) ||
    task.input && task.how === "keep" && task.runs.at(-1)?.end &&
      // The `Ref` of a value that was not made keeps the task's future, for its error.
      !task.runs.at(-1).threw && !task.options.timeout && !task.cancelled &&
      !mayBeStopped(task)
  );
  if (stopped.length === 0) return;
  await world.collectUntil(() => stopped.every(isCollected));
  if (!stopped.every(isCollected)) {
    // A task that runs on holds its future, and the stack of that one's error may hold any other.
    await world.advance(world.long);
    await world.collectUntil(() => stopped.every(isCollected));
  }
  for (const task of stopped) task.isRetained = !isCollected(task);
  for (const task of stopped) task.isInputRetained = !!task.input.deref();
}

async function checkLeftovers(player) {
  const { world, history, inputs, watcher } = player;
  const areReleased = () => {
    history.readJournal();
    return history.resources.values().every((one) => isReleased(history, one));
  };
  // An executor that cannot be closed may still have the attempts of a task without a future.
  const isUnwatched = ({ how, options, path }) =>
    how === "execute" && options.attempts > 1 &&
    path.at(-1)?.maker === "DirectExecutor";
  if (history.tasks.values().some(isUnwatched)) await world.advance(world.long);
  // A task that was given up may still be running, and has timers of its own.
  await world.until(() => {
    history.readJournal();
    return history.runs.values().every((run) =>
      run.end || history.threads.kind !== "virtual" && run.thread !== "main"
    );
  });
  for (const subject of watcher.subjects) subject.target = undefined;
  if (!areReleased()) await world.collectUntil(areReleased);
  for (const leftover of await world.leftovers()) {
    history.find(1, "Nothing is left open at the end", leftover);
  }
  for (const [signal, listeners] of inputs.listeners) {
    if (signal.aborted || listeners.size === 0) continue;
    history.find(
      1,
      "No listener is left on a signal",
      `${listeners.size} left`,
    );
  }
}
