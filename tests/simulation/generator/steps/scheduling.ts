// The steps of delayed and periodic tasks.

import * as fc from "fast-check";
import { callText, oneOf, rarely, SHORT } from "../choices.ts";
import { argumentsOf, submission } from "./submitting.ts";

const themes = ["schedules"];
const SCHEDULED = ["future", "scheduled"];

/** A period is never much shorter than the longest wait, or a run would take millions of events. */
const PERIODS = ["LONG / 20", "LONG / 2"];

export const STEPS = {
  schedule: {
    weight: 3,
    themes,
    needs: "schedules",
    fields: (theme) => ({
      ...submission(theme),
      delay: oneOf(0, ...SHORT, "LONG / 2", "dateIn(5)"),
    }),
    write(writer, drawn, { name }) {
      const [task, options] = argumentsOf(writer, drawn);
      const text = callText(`${name}.schedule`, task, drawn.delay, options);
      writer.declare("future", SCHEDULED, text);
    },
  },

  repeat: {
    weight: 3,
    themes,
    needs: "schedules",
    fields: (theme) => ({
      ...submission(theme),
      method: oneOf(
        "scheduleWithFixedDelay",
        "scheduleAtFixedRate",
        "scheduleOn",
      ),
      initialDelay: oneOf(0, 5),
      period: oneOf(...PERIODS),
      triggerPeriod: oneOf(...SHORT),
      periodic: fc.record({
        continueOnError: rarely(2, true),
        key: rarely(5, '"key"'),
        jitter: rarely(8, 5),
        onResult: rarely(4, "() => {}"),
        missedRuns: rarely(3, '"skip"'),
      }),
    }),
    write(writer, drawn, { name }) {
      const { method, periodic: { missedRuns, ...periodic } } = drawn;
      if (method === "scheduleAtFixedRate") periodic.missedRuns = missedRuns;
      const [task, options] = argumentsOf(writer, {
        task: { ...drawn.task, payload: drawn.task.payload && "object" },
        options: { ...drawn.options, ...periodic },
      });
      const timing = method === "scheduleOn"
        ? [`triggerOf(${drawn.triggerPeriod}, 6)`]
        : [drawn.initialDelay, drawn.period];
      const text = callText(`${name}.${method}`, task, ...timing, options);
      writer.declare("future", SCHEDULED, text);
    },
  },

  useScheduled: {
    weight: 2,
    themes,
    needs: "scheduled",
    fields: () => ({
      call: oneOf(
        ".runNow()",
        "[Symbol.dispose]()",
        ".getDelay()",
        ".isPeriodic()",
        ".runCount",
        ".key",
      ),
    }),
    write: (writer, { call }, { name }) => writer.do(name + call),
  },

  useScheduledPool: {
    weight: 1,
    needs: "scheduledPool",
    fields: () => ({
      call: oneOf(
        "scheduled()",
        "executeExistingDelayedTasksAfterShutdownPolicy = false",
        "continueExistingPeriodicTasksAfterShutdownPolicy = true",
      ),
    }),
    write: (writer, { call }, { name }) => writer.do(`${name}.${call}`),
  },

  scheduleInRedis: {
    weight: 2,
    needs: "cluster",
    fields: (theme) => ({ ...submission(theme), delay: oneOf(0, ...SHORT) }),
    write(writer, drawn, { name }) {
      const [task, options] = argumentsOf(writer, drawn);
      const text = callText(`${name}.schedule`, task, drawn.delay, options);
      writer.declare("future", ["future"], text);
    },
  },
};
