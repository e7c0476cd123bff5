// Preloaded by `deno task test:no-internals`. It hides Deno's internals from the
// test's own realm, and from every worker that the test starts.

const HIDE = `Deno.internal = Symbol("hidden");`;

// The test runner needs the rest of them.
Deno[Deno.internal].core = undefined;

const hiding = (Base) =>
  class extends Base {
    constructor(url, options) {
      const prefix = "data:text/javascript,";
      const hidden = `${url}`.replace(
        prefix,
        prefix + encodeURIComponent(HIDE),
      );
      super(new URL(hidden), options);
    }
  };

globalThis.Worker = hiding(Worker);
const threads = process.getBuiltinModule("node:worker_threads");
threads.Worker = hiding(threads.Worker);
