// The steps that make and use shared and kept values.

import { callText, oneOf } from "../choices.ts";
import { waitOptions } from "../tasks.ts";
import { argumentsOf, submission } from "./submitting.ts";

const themes = ["refs"];

export const STEPS = {
  keep: {
    weight: 4,
    themes,
    needs: "service",
    fields: submission,
    write(writer, drawn, { name }) {
      const [task, options] = argumentsOf(writer, drawn, "make");
      const text = callText(`${name}.keep`, task, options);
      writer.declare("kept", ["ref", "kept"], text).keeper = name;
    },
  },

  share: {
    weight: 1,
    themes,
    write(writer) {
      const text = `share({ id: ${writer.next("task")} })`;
      writer.declare("shared", ["ref", "shared"], text);
    },
  },

  callMethod: {
    weight: 4,
    themes,
    needs: "kept",
    fields: submission,
    write(writer, { task, options }, { name, keeper }) {
      const payload = /buffer|stream/.test(task.payload)
        ? "object"
        : task.payload;
      const drawn = { task: { ...task, payload }, options };
      const [job, given] = argumentsOf(writer, drawn, "job");
      const bound = callText(`${keeper}.bind`, name, given);
      writer.declare("future", ["future"], `${bound}.work(${job})`);
    },
  },

  reserve: {
    weight: 2,
    themes,
    needs: "kept",
    fields: () => ({
      options: waitOptions,
      pause: oneOf(undefined, 20, 200, 200),
    }),
    write(writer, { options, pause }, { name, keeper }) {
      const text = callText("reserve", name, writer.options(options));
      writer.declare("mine", ["ref", "kept"], text).keeper = keeper;
      if (pause) writer.atOnce(() => writer.do(`await advance(${pause})`));
    },
  },

  awaitRef: {
    weight: 2,
    themes,
    needs: "ref",
    fields: () => ({ method: oneOf("get", "whenReady"), options: waitOptions }),
    write(writer, { method, options }, { name }) {
      writer.do(callText(`${name}.${method}`, writer.options(options)));
    },
  },

  disposeRef: {
    weight: 1,
    themes,
    needs: "ref",
    write: (writer, _drawn, { name }) => writer.do(`${name}[Symbol.dispose]()`),
  },
};
