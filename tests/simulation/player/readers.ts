// The loops with which a program reads a stream, a map or a response's body.

import { LARGE_RESULT_BYTES } from "../tasks/run.ts";
import { caught } from "./errors.ts";
import { NOTHING, subjectOf, unwrap } from "./watch.ts";

/** Reads an iterator. It pauses for `pause` ms after each value, and leaves after `take` values. */
export function consume(player, iterator, options) {
  const items = unwrap(iterator);
  if (items === NOTHING) return;
  const { how, tasks } = subjectOf(iterator);
  player.wait(`the loop over ${how}`, read(player, how, tasks, items, options));
}

/** As `consume`, for the body of the response that a future gives. */
export function readBody(player, future, options) {
  const target = unwrap(future);
  const task = subjectOf(future)?.future.task;
  if (target === NOTHING || !task) return;
  const reading = target.then((response) => {
    if (!(response instanceof Response) || response.body.locked) return;
    return read(player, "body", [task], response.body, options);
  });
  player.wait(`the loop over the body of task ${task.id}`, reading);
}

async function read(player, how, tasks, items, { pause, take } = {}) {
  const { history, world } = player;
  const reading = { how, tasks, values: [], began: history.mark() };
  history.readings.push(reading);
  try {
    for await (const value of items) {
      reading.values.push(summaryOf(history, value));
      player.hooks.fire("loop");
      if (pause) await world.sleep(pause);
      if (reading.values.length === take) return;
    }
    reading.isComplete = true;
  } catch (error) {
    reading.error = caught(history, error);
  }
}

/** A number for a value of a stream or a task's result, and a length for bytes. */
function summaryOf(history, value) {
  // A future would keep its task's arguments.
  if (value?.future) return value.future.state;
  if (value?.status === "rejected") caught(history, value.reason);
  if (typeof value?.status === "string") return value.value;
  return ArrayBuffer.isView(value) ? value.length % LARGE_RESULT_BYTES : value;
}
