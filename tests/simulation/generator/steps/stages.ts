// The steps of `CompletableFuture`.

import * as fc from "fast-check";
import { callText, oneOf, SHORT, which } from "../choices.ts";
import { argumentsOf, submission } from "./submitting.ts";

const themes = ["groups"];
const STAGE = ["future", "stage"];

/** Each also has a form that ends in Async, and takes an executor. */
const AFTER_ONE = [
  "thenApply",
  "thenAccept",
  "thenRun",
  "thenCompose",
  "handle",
  "whenComplete",
  "exceptionally",
  "exceptionallyCompose",
];
const AFTER_TWO = [
  "thenCombine",
  "thenAcceptBoth",
  "runAfterBoth",
  "applyToEither",
  "acceptEither",
  "runAfterEither",
];

export const STEPS = {
  startStage: {
    weight: 2,
    themes,
    needs: "executor",
    fields: (theme) => ({
      ...submission(theme),
      callee: oneOf(
        "CompletableFuture.supplyAsync",
        "CompletableFuture.runAsync",
        "new CompletableFuture({ onError, clock }).completeAsync",
      ),
    }),
    write(writer, drawn, { name }) {
      const [task, options] = argumentsOf(writer, drawn);
      writer.declare(
        "stage",
        STAGE,
        callText(drawn.callee, task, name, options),
      );
    },
  },

  makeStage: {
    weight: 1,
    themes,
    fields: () => ({
      text: oneOf(
        "new CompletableFuture({ onError })",
        "CompletableFuture.completedFuture(0)",
        'CompletableFuture.failedFuture(new Error("given"))',
      ),
    }),
    write: (writer, { text }) => writer.declare("stage", STAGE, text),
  },

  chainStage: {
    weight: 6,
    themes,
    needs: "stage",
    fields: () => ({
      method: oneOf(...AFTER_ONE, ...AFTER_TWO),
      isAsync: fc.boolean(),
      other: which,
      executor: which,
    }),
    write(writer, { method, isAsync, other, executor }, { name }) {
      const args = [
        ...AFTER_TWO.includes(method)
          ? [writer.pick("future", other).name]
          : [],
        "() => Promise.resolve(0)",
        ...isAsync ? [writer.pick("executor", executor).name] : [],
      ];
      const callee = `${name}.${method}${isAsync ? "Async" : ""}`;
      writer.declare("stage", STAGE, callText(callee, ...args));
    },
  },

  combineStages: {
    weight: 1,
    themes,
    needs: "future",
    fields: () => ({ method: oneOf("allOf", "anyOf"), other: which }),
    write(writer, { method, other }, { name }) {
      const inputs = [name, writer.pick("future", other).name];
      const text = callText(`CompletableFuture.${method}`, ...inputs);
      writer.declare("stage", STAGE, text);
    },
  },

  useStage: {
    weight: 1,
    themes,
    needs: "stage",
    fields: () => ({
      call: oneOf(
        "complete(0)",
        'completeExceptionally(new Error("given"))',
        ...SHORT.map((ms) => `orTimeout(${ms})`),
        "completeOnTimeout(0, 5)",
        "getNow(0)",
        "isCompletedExceptionally()",
        "copy()",
      ),
    }),
    write: (writer, { call }, { name }) => writer.do(`${name}.${call}`),
  },
};
