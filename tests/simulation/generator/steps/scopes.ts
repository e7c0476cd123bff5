// The steps of structured task scopes.

import * as fc from "fast-check";
import { callText, oneOf, rarely } from "../choices.ts";
import { signal, TIMEOUTS } from "../tasks.ts";
import { argumentsOf, submission } from "./submitting.ts";

function fork(writer, drawn, { name }) {
  const [task, options] = argumentsOf(writer, drawn);
  writer.declare("future", ["future"], callText(`${name}.fork`, task, options));
}

export const STEPS = {
  openScope: {
    weight: 2,
    themes: ["groups"],
    needs: "executor",
    fields: (theme) => ({
      options: fc.record({
        joiner: rarely(2, '"all-successful"', '"any-successful"', '"all"'),
        timeout: rarely(3, 0, ...TIMEOUTS),
        signal: signal(6),
      }),
      forks: fc.array(fc.record(submission(theme)), { maxLength: 3 }),
      joins: fc.boolean(),
    }),
    write(writer, { options, forks, joins }, { name }) {
      const given = writer.options(options);
      const text = callText("StructuredTaskScope.open", name, given);
      const scope = writer.declare("scope", ["scope"], text);
      for (const drawn of forks) fork(writer, drawn, scope);
      if (joins) writer.do(`${scope.name}.join()`);
    },
  },

  fork: {
    weight: 1,
    themes: ["groups"],
    needs: "scope",
    fields: submission,
    write: fork,
  },

  endScope: {
    weight: 2,
    themes: ["groups"],
    needs: "scope",
    fields: () => ({
      call: oneOf(
        ".join()",
        ".close()",
        "[Symbol.asyncDispose]()",
        ".isCancelled()",
      ),
    }),
    write: (writer, { call }, { name }) => writer.do(name + call),
  },
};
