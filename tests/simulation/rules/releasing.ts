// Rule 5: what crosses a thread is released exactly once, and not before its time.

import { mayBeStopped } from "../player/history.ts";

/** Whether nothing holds a task's arguments and its callback any more. */
export function isCollected({ input, callback }) {
  return !input.deref() && !callback?.deref();
}

/** Whether a kept value or a stream has been released, or need not be. */
export function isReleased(history, { name, thread, releases }) {
  if (releases.length > 0) return true;
  if (thread !== "main" && history.mayHaveDied(thread)) return true;
  const task = history.tasks.values().find(({ source }) => source === name);
  // What no executor has taken is still the program's.
  if (task?.accepted && task.isUntouched?.()) return true;
  if (task) return !task.accepted && task.wasUntouched !== false;
  // A body that never left this thread is an ordinary stream, which its reader must cancel.
  return name.startsWith("the body") && isOnHost(history, thread);
}

function isOnHost({ threads }, thread) {
  return threads.kind === "virtual" || thread === "main";
}

export const always = {
  *"Nothing is released twice"({ resources }) {
    for (const { name, releases } of resources.values()) {
      if (releases.length > 1) yield name;
    }
  },

  *"A kept value is not disposed while a task uses it"(history) {
    for (const { touched, end, name, thread } of history.runs.values()) {
      for (const value of touched) {
        const [release] = history.resources.get(value).releases;
        const isEarly = end && release?.at < end.at;
        if (isEarly && !history.mayHaveDied(thread)) {
          yield `${value}, by ${name}`;
        }
      }
    }
  },

  *"A callback is not released while its task runs"(history) {
    for (const { isCallRefused, name, thread } of history.runs.values()) {
      if (isCallRefused && !history.mayHaveDied(thread)) yield name;
    }
  },

  *"A refused task leaves its buffers and streams with the caller"({ tasks }) {
    for (const { id, wasUntouched, payload } of tasks.values()) {
      if (wasUntouched === false) yield `the ${payload} of task ${id}`;
    }
  },

  *"A body that is being read is not cut off"(history) {
    for (const { how, tasks: [task], error } of history.readings) {
      if (how !== "body" || !error || mayBeStopped(task)) continue;
      if (!history.mayHaveDied(task.runs.at(-1).thread)) yield error;
    }
  },
};

export const atEnd = {
  *"Every kept value is disposed"(history) {
    yield* unreleased(history, "the value");
  },

  *"The stream that a task was given is released"(history) {
    yield* unreleased(history, "the stream");
  },

  *"The body that a task has returned is released"(history) {
    yield* unreleased(history, "the body");
  },

  *"A task's arguments can be collected once it has stopped"({ tasks }) {
    for (const { id, isInputRetained } of tasks.values()) {
      if (isInputRetained) yield `task ${id}`;
    }
  },

  *"A callback can be collected once no thread has it"({ tasks }) {
    for (const { id, isRetained, isInputRetained } of tasks.values()) {
      if (isRetained && !isInputRetained) yield `task ${id}`;
    }
  },
};

function* unreleased(history, prefix) {
  for (const resource of history.resources.values()) {
    const { name } = resource;
    if (name.startsWith(prefix) && !isReleased(history, resource)) yield name;
  }
}
