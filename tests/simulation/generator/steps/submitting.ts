// The steps that give tasks to executors.
//
// A step has a `weight`, the `themes` in which it is common, the `fields` that are
// drawn for it, and what writes its lines. One that `needs` a variable is left out
// if there is none, and is otherwise given one as its `target`.

import * as fc from "fast-check";
import { callText, objectText, oneOf, rarely, SHORT } from "../choices.ts";
import {
  retries,
  signal,
  submitOptions,
  task,
  TIMEOUTS,
  waitOptions,
} from "../tasks.ts";

export const submission = (theme) => ({
  task: task(theme),
  options: submitOptions(theme),
});

/** The texts of a task and of its options. */
export function argumentsOf(writer, drawn, maker = "work") {
  const { text, transfer } = writer.task(maker, drawn.task);
  const options = { ...drawn.options, transfer };
  // Retries are refused for what the first attempt would use up. That need not be seen often.
  const isUsedUp = maker === "produce" || transfer ||
    /request|unlisted|iterable/.test(text);
  if (isUsedUp && options.attempts < 5) options.attempts = undefined;
  return [text, writer.options(options)];
}

/** Submits a task to any executor, and returns the variable of its future. */
export function submit(writer, { name, is }, task, options) {
  if (is.includes("service")) {
    const text = callText(`${name}.submit`, task, options);
    return writer.declare("future", ["future"], text);
  }
  return executeFuture(writer, name, task, options);
}

function executeFuture(writer, name, task, options) {
  const future = writer.atOnce(() =>
    writer.declare("future", ["future"], `new FutureTask(${task})`)
  );
  writer.do(callText(`${name}.execute`, future.name, options));
  return future;
}

export const reader = fc.record({
  pause: rarely(3, ...SHORT),
  take: rarely(3, 1, 2),
});

const someTasks = (theme) =>
  fc.array(task(theme), { minLength: 1, maxLength: 5 });

const plainTask = (script) => ({ scripts: [{ actions: [script] }], uses: [] });

/** Only `map` could transfer what these tasks hold, and it is given their ids for that. */
function listOf(writer, tasks) {
  const texts = tasks.map((drawn) => {
    const payload = drawn.payload === "stream" ? "request" : drawn.payload;
    return writer.task("work", { ...drawn, payload }).text;
  });
  return `[${texts.join(", ")}]`;
}

export const STEPS = {
  submit: {
    weight: 30,
    needs: "executor",
    fields: (theme) => ({
      ...submission(theme),
      isCallable: rarely(20, true),
      reader,
    }),
    write(writer, drawn, target) {
      let [task, options] = argumentsOf(writer, drawn);
      const responds = task.includes("respond");
      if (drawn.isCallable) task = `Executors.callable(${task}, "given")`;
      const future = submit(writer, target, task, options);
      if (!responds || drawn.reader.take === 2) return;
      writer.do(callText("readBody", future.name, objectText(drawn.reader)));
    },
  },

  /** Enough short tasks for a thread on a channel to be sent some ahead, with others among them. */
  flood: {
    weight: 5,
    needs: "executor",
    fields: (theme) => ({
      others: fc.array(fc.record(submission(theme)), {
        minLength: 1,
        maxLength: 3,
      }),
      ms: oneOf(1, 2, 3, 5, 10),
      // This shrinks to no short tasks, for a fault that does not need them.
      scale: fc.nat(9).map(Math.sign),
    }),
    write(writer, { others, ms, scale }, target) {
      const isOnChannel = /subprocess|page/.test(writer.threads);
      if (!isOnChannel || writer.next("flood") > 1) return;
      const short = () => `work(${writer.next("task")}, ["return"])`;
      const submitShort = (count) => {
        for (let i = 0; i < scale * count; i++) submit(writer, target, short());
      };
      writer.atOnce(() => {
        submitShort(24);
        for (const other of others) {
          submit(writer, target, ...argumentsOf(writer, other));
          submitShort(3);
        }
      });
      writer.lines.push(`await advance(${ms});`);
    },
  },

  execute: {
    weight: 4,
    needs: "executor",
    fields: (theme) => ({ ...submission(theme), isFuture: fc.boolean() }),
    write(writer, drawn, { name }) {
      const [task, options] = argumentsOf(writer, drawn);
      if (drawn.isFuture) executeFuture(writer, name, task, options);
      else writer.do(callText(`${name}.execute`, task, options));
    },
  },

  runHere: {
    weight: 1,
    fields: (theme) => ({
      task: task(theme),
      method: oneOf("run", "runAndReset"),
    }),
    write(writer, { task, method }) {
      // No pool is there to give a kept value, or to take a stream.
      const shared = writer.pick("shared");
      const plain = {
        ...task,
        uses: [],
        payload: undefined,
        callback: undefined,
      };
      let { text } = writer.task("work", plain);
      if (shared) text = text.replace(/\)$/, `, { uses: [${shared.name}] })`);
      const future = writer.atOnce(() =>
        writer.declare("future", ["future"], `new FutureTask(${text})`)
      );
      writer.do(`${future.name}.${method}()`);
    },
  },

  bindModule: {
    weight: 1,
    needs: "service",
    fields: submission,
    write(writer, drawn, { name }) {
      const [job, options] = argumentsOf(writer, drawn, "job");
      const plain = options?.replace(/(, )?transfer: [^,}]*/, "")
        .replace("{ ,", "{");
      const bound = callText(`${name}.bind`, "tasks", plain);
      writer.declare("future", ["future"], `${bound}.work(${job})`);
    },
  },

  map: {
    weight: 4,
    needs: "service",
    fields: (theme) => ({
      tasks: someTasks(theme),
      options: fc.record({
        ordered: rarely(4, false),
        settled: rarely(3, true),
        concurrency: rarely(2, 1, 4),
        signal: signal(6),
        timeout: rarely(6, ...TIMEOUTS),
        transfer: rarely(15, "() => []"),
      }),
      retries: retries(theme),
      reader,
    }),
    write(writer, { tasks, options, retries, reader }, { name }) {
      const results = callText(
        `${name}.map`,
        listOf(writer, tasks),
        "(task) => task",
        writer.options({ ...options, ...retries }),
      );
      writer.do(callText("consume", results, objectText(reader)));
    },
  },

  /** Short tasks widen a map's window. A large result then narrows it, and items are held back. */
  longMap: {
    weight: 1,
    needs: "service",
    fields: (theme) => ({
      others: someTasks(theme),
      ordered: rarely(4, false),
      signal: signal(6),
      reader,
      ms: oneOf(1, 2, 3, 5, 10),
      scale: fc.nat(9).map(Math.sign),
    }),
    write(writer, { others, ordered, signal, reader, ms, scale }, { name }) {
      if (writer.next("longMap") > 1) return;
      const some = (count, script) =>
        Array(scale * count).fill(plainTask(script));
      const tasks = [
        ...some(10, "return"),
        ...some(2, "large"),
        ...some(6, "return"),
        ...others,
        ...some(6, "return"),
      ];
      const results = callText(
        `${name}.map`,
        listOf(writer, tasks),
        "(task) => task",
        writer.options({ ordered, signal }),
      );
      writer.do(callText("consume", results, objectText(reader)));
      writer.lines.push(`await advance(${ms});`);
    },
  },

  stream: {
    weight: 3,
    themes: ["bodies"],
    needs: "service",
    fields: (theme) => ({
      ...submission(theme),
      highWaterMark: rarely(2, 1, 2),
      reader,
    }),
    write(writer, { task, options, highWaterMark, reader }, { name }) {
      const drawn = { task, options: { ...options, highWaterMark } };
      const [text, given] = argumentsOf(writer, drawn, "produce");
      const values = callText(`${name}.stream`, text, given);
      writer.do(callText("consume", values, objectText(reader)));
    },
  },

  invoke: {
    weight: 2,
    needs: "service",
    fields: (theme) => ({
      method: oneOf("invokeAll", "invokeAny"),
      tasks: someTasks(theme),
      options: waitOptions,
    }),
    write(writer, { method, tasks, options }, { name }) {
      const list = listOf(writer, tasks);
      writer.do(callText(`${name}.${method}`, list, writer.options(options)));
    },
  },

  broadcast: {
    weight: 3,
    needs: "broadcasts",
    fields: submission,
    write(writer, { task, options }, { name }) {
      const { signal, timeout, priority, onProgress } = options;
      const [text, given] = argumentsOf(writer, {
        task: { ...task, payload: task.payload && "object" },
        options: { signal, timeout, priority, onProgress },
      });
      writer.do(callText(`${name}.broadcast`, text, given));
    },
  },

  completions: {
    weight: 1,
    needs: "executor",
    fields: (theme) => ({
      ...submission(theme),
      method: oneOf("take", "poll"),
      timeout: oneOf(...SHORT, "LONG"),
      signal: signal(6),
      loops: fc.boolean(),
    }),
    write(writer, drawn, target) {
      const text = `new ExecutorCompletionService(${target.name})`;
      const { name } = writer.declare("completions", [], text);
      const [task, options] = argumentsOf(writer, drawn);
      const submission = callText(`${name}.submit`, task, options);
      writer.declare("future", ["future"], submission);
      const { method, timeout, signal } = drawn;
      if (drawn.loops) writer.do(`consume(${name}[Symbol.asyncIterator]())`);
      else {writer.do(
          `${name}.${method}(${writer.options({ timeout, signal })})`,
        );}
    },
  },
};
