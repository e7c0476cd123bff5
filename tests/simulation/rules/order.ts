// Rule 4, second half: promised orders hold.

import { poolOf } from "../player/history.ts";
import { holdsAThread } from "./limits.ts";

/** These have given the task to its executor by the time that they return. */
const AT_ONCE = /^(submit|execute|bind|keep|stream|fork)$/;

export const always = {
  *"A serial executor ends each task before it starts the next"(history) {
    for (const [first, second] of pairs(history)) {
      const serial = first.path.findIndex(({ kind }) => kind === "serial");
      // The calls of a reservation are let by, as an earlier task may be waiting for them.
      if (serial < 0 || second.uses.some((use) => use.reservation)) continue;
      const late = first.runs.find(({ start }) =>
        start.at > second.runs[0].start.at
      );
      if (late) yield `task ${second.id} started before ${late.name}`;
    }
  },

  *"Tasks with one affinity start in order"(history) {
    yield* overtakings(
      history,
      ({ options }, other) =>
        options.affinity !== undefined &&
        options.affinity === other.options.affinity,
    );
  },

  *"The uses of a kept value start in order"(history) {
    yield* overtakings(
      history,
      (first, second) =>
        first.runs[0].touched.some((name) =>
          second.runs[0].touched.includes(name)
        ) &&
        !mayWaitForReservation(history, first, second),
    );
  },

  *"Only a reservation's own uses run while it lasts"({ reservations, runs }) {
    for (const reservation of reservations.filter(({ granted }) => granted)) {
      const { id, granted, disposed } = reservation;
      const uses = [...runs.values()].filter(({ touched }) =>
        touched.some((name) => isValueOf(id, name))
      );
      const isOwn = ({ task }) =>
        task.uses.some((use) => isWithin(use.reservation, reservation));
      const endsAt = Math.max(
        disposed?.at ?? Infinity,
        ...uses.filter(isOwn).map(({ start }) => start.at),
      );
      for (const run of uses.filter((run) => !isOwn(run))) {
        const isInside = run.start.at < endsAt &&
          (run.end ?? run.start).at > granted.at;
        if (isInside) yield `${run.name}, during a reservation of value ${id}`;
      }
    }
  },

  *"A pool of one thread starts its tasks in order"(history) {
    yield* overtakings(history, (first, second) => {
      const { size, options } = poolOf(first);
      const isPlain = ({ uses, runs }) =>
        uses.length === 0 && runs[0].thread !== "main";
      return size === 1 && !options.workQueue && isPlain(first) &&
        isPlain(second);
    });
  },

  *"ref.get() follows the uses that were submitted before it"(history) {
    for (const { id, keeper, reservation, asked, users } of history.copies) {
      for (const task of history.tasks.values()) {
        const isEarlier = isOrdered(history, task) && task.path[0] === keeper &&
          task.accepted.at < asked.at &&
          task.runs[0].touched.some((name) => isValueOf(id, name));
        // A task that is not due yet has no place in the order.
        if (task.path.some(({ kind }) => kind === "delayed")) continue;
        const get = { uses: [{ id, reservation }] };
        if (
          isEarlier && !mayWaitForReservation(history, task, get) &&
          !users.includes(task.id)
        ) {
          yield `the copy of value ${id} lacks task ${task.id}`;
        }
      }
    }
  },

  *"A task sees the broadcasts that were submitted before it"(history) {
    const { runs, reservations } = history;
    for (const broadcast of runs.values()) {
      if (broadcast.task.how !== "broadcast" || !holdsAThread(broadcast)) {
        continue;
      }
      // Whoever has a reservation may need any task before letting go.
      const values = valuesOf(history, broadcast.task);
      if (reservations.some(({ id }) => values.some((use) => use.id === id))) {
        continue;
      }
      for (const { task, thread, start, name } of runs.values()) {
        const isLater = task.submitted?.at > broadcast.task.accepted?.at &&
          thread === broadcast.thread;
        // The broadcast may be waiting for what its own callback submits.
        const mayBeOwn = task.hook === "callback" &&
          broadcast.script.includes("call");
        if (isLater && !mayBeOwn && start.at < broadcast.end.at) {
          yield `${name} overtook ${broadcast.name}`;
        }
      }
    }
  },
};

function isValueOf(id, name) {
  return name.includes(`task ${id} `);
}

function isWithin(inner, reservation) {
  return !!inner &&
    (inner === reservation || isWithin(inner.outer, reservation));
}

/** The values that the task uses, and those that they are made from. */
function valuesOf({ tasks }, task) {
  const uses = new Set(task.uses);
  for (const { id } of uses) {
    tasks.get(id)?.uses.forEach((use) => uses.add(use));
  }
  return [...uses];
}

/** Whether `first` may be waiting for a reservation that does not stop `second`. */
function mayWaitForReservation(history, first, second) {
  return history.reservations.some((reservation) => {
    const isStopped = (use) =>
      use.id === reservation.id && !isWithin(use.reservation, reservation);
    const isOwn = (use) => isWithin(use.reservation, reservation);
    const stopsSecond = second.uses.some(isStopped) && !second.uses.some(isOwn);
    return valuesOf(history, first).some(isStopped) && !stopsSecond;
  });
}

/** Yields where a task has started before an earlier one with which it `sharesALine`. */
function* overtakings(history, sharesALine) {
  for (const [first, second] of pairs(history)) {
    const isOvertaken = isOrdered(history, first) &&
      second.runs[0].start.at < first.runs[0].start.at;
    if (isOvertaken && sharesALine(first, second)) {
      yield `task ${second.id} started before task ${first.id}`;
    }
  }
}

/** Whether the task's first run is known to be the one that had its place in the line. */
function isOrdered(history, { how, accepted, options, runs: [run], path }) {
  if (!AT_ONCE.test(how) || !accepted || !run?.end || run.isInterrupted) {
    return false;
  }
  // An attempt may fail before it writes anything down, and the next joins the back of the queue.
  const mayBeRetry = options.attempts > 1 &&
    (history.hasInterrupts || history.exited.size > 0 || history.loadFailure);
  return !mayBeRetry && !path.at(-1).policies.has("function");
}

/** The pairs of tasks that have started, and that were given to one executor one after the other. */
function* pairs({ tasks }) {
  const started = [...tasks.values()].filter(({ how, runs, accepted }) =>
    AT_ONCE.test(how) && accepted && runs.length > 0
  );
  for (const first of started) {
    for (const second of started) {
      const isPair = first.path[0] === second.path[0] &&
        first.accepted.at < second.submitted.at;
      if (isPair) yield [first, second];
    }
  }
}
