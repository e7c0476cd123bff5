import assert from "node:assert/strict";
import { runProgram } from "./helpers.ts";

let moduleCount = 0;

/** The URL of a module that no thread has loaded yet. */
export function moduleOf(source) {
  const text = encodeURIComponent(`${source} // ${moduleCount++}`);
  return `data:text/javascript,${text}`;
}

const FACTORIES = {
  "Web Worker": "defaultThreadFactory(options)",
  "node worker": "defaultThreadFactory({ memoryLimitMb: 512, ...options })",
  virtual: "virtualThreadFactory(options)",
  carriers: "virtualThreadFactory({ carriers: 2, ...options })",
  subprocess: "processThreadFactory(options)",
};

/**
 * Runs a program that has `factory(options)` for one kind of thread, `task`,
 * `assert` and `until`.
 */
export function runOn(kind, source, options) {
  const helpers = JSON.stringify(import.meta.resolve("./helpers.ts"));
  return runProgram(
    `import assert from "node:assert/strict";
    import { failure, until } from ${helpers};
    const { Executors, task } = lib;
    const factory = (options) => Executors.${FACTORIES[kind]};
    ${source}`,
    options,
  );
}

/** Defines a test for each of `kinds`: the program ends well, and prints no error. */
export function testProgramOn(kinds, name, source, options) {
  for (const kind of kinds) {
    Deno.test(`${name} (${kind})`, async () => {
      const result = await runOn(
        kind,
        `${source};console.log("end");${options?.last ?? ""}`,
        options,
      );
      assert.deepEqual(result, { code: 0, stdout: "end", stderr: "" });
    });
  }
}
