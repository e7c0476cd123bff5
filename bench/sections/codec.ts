import { existsSync } from "node:fs";
import assert from "node:assert/strict";
import { load, micros } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";
import { VALUES } from "../tasks/inputs.ts";

/** The codec is not public, and `--package` may name a release that keeps it elsewhere. */
const CODEC_PATHS = ["src/codec/pack.ts", "src/transport/codec/pack.ts"];

type Copy = (value: unknown) => unknown;

const CODECS: Record<string, () => Copy | Promise<Copy>> = {
  async executors() {
    const entry = import.meta.resolve("@concurrent/executors");
    const file = CODEC_PATHS.map((path) => new URL(path, entry)).find((url) =>
      existsSync(url)
    );
    const { pack } = await load<typeof import("../../src/codec/pack.ts")>(
      `${file}`,
    );
    const options = { action: "copy", name: "value" };
    return (value) => pack(value, options).open();
  },
  structuredClone: () => (value) => structuredClone(value),
  async msgpackr() {
    const { Packr } = await load<typeof import("msgpackr")>("msgpackr");
    const packr = new Packr({ structuredClone: true });
    return (value) => packr.unpack(packr.pack(value));
  },
};

export default {
  title: "The codec",
  conclusion:
    `The package's codec is in the same class as \`structuredClone\` and
    msgpackr. Which of them is fastest depends on the value.`,
  method: `One value is encoded and decoded on one thread, and the first copy is
    checked. msgpackr has its records and its \`structuredClone\` option, so that it too
    keeps shared references and cycles.`,
  trials: Object.entries(VALUES).map(([label, [, make]]) =>
    row(
      label,
      "µs",
      each(Object.keys(CODECS), async (name) => {
        const [copy, value] = [await CODECS[name]!(), await make()];
        assert.deepEqual(copy(value), structuredClone(value));
        return micros(1, { run: () => copy(value) });
      }),
      { rounds: 3 },
    )
  ),
} satisfies Section;
