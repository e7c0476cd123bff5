// Jobs and outcomes wait in users' Redis across upgrades. The samples were
// written by the first release: add files for new versions, and never edit one.

import assert from "node:assert/strict";
import {
  CANCELLED,
  CANCELLED_JOB,
  INTERRUPT_EVENT,
  interruptChannel,
  LOGGED,
  openReply,
  openReplyText,
  openRequest,
  storeRequest,
  storeThrown,
  storeValue,
} from "../../src/distributed/format.ts";
import * as format from "../../src/codec/format.ts";
import { pack } from "../../src/codec/pack.ts";
import { Packet } from "../../src/codec/packet.ts";
import samples from "../distributed/stored/version_1.json" with {
  type: "json",
};
import { VALUES } from "../distributed/stored/version_1.ts";
import later from "./stored/values.json" with { type: "json" };
import { LATER_VALUES } from "./stored/values.ts";

/** The codec's numbers that are not the first byte of a stored value. */
const NOT_STORED = [
  ...[
    "ATTACHED_OBJECT",
    "ATTACHED_STRING",
    "SHAREABLE",
    "CALLBACK",
    "JSON_TEXT",
    "REF_HEADER",
    "REF",
    "WEB_VALUE",
  ],
  ...["END", "REFERENCE", "MAX_DEPTH", "MAX_BYTES", "BUFFER_MARK"],
  ...["NEW_SHAPE", "SHAPE", "INT32_ARRAY", "DOUBLE_ARRAY"],
  ...["SLICE", "SHORT_SLICE"],
];

const returned = (name) => openReply(samples.returned[name]).value;

Deno.test("a version 1 job opens, with its options", () => {
  const call = { module: "images", export: "resize", traceparent: undefined };
  assert.deepEqual(openRequest(samples.jobs.plain), {
    ...call,
    args: ["cat.png", 320],
    timeout: undefined,
    wantsProgress: false,
    wantsResult: true,
  });
  assert.deepEqual(openRequest(samples.jobs.withOptions), {
    ...call,
    args: [],
    timeout: 2500.5,
    wantsProgress: true,
    wantsResult: false,
  });
  assert.equal(openRequest(samples.jobs.cancelled), undefined);
});

Deno.test("every kind of value opens from a version 1 job and outcome", () => {
  assert.deepEqual(openRequest(samples.jobs.withEveryValue).args, [VALUES]);
  for (const [name, value] of Object.entries(VALUES)) {
    assert.deepEqual(openReply(samples.returned[name]), {
      kind: "returned",
      value,
    });
  }
});

Deno.test("version 1 values keep their shared parts, stacks and resizable buffers", () => {
  const [first, second] = returned("REFERENCE");
  assert.equal(first, second);
  assert.equal(returned("ERROR").stack, VALUES.ERROR.stack);
  const view = returned("RESIZABLE");
  view.buffer.resize(8);
  assert.equal(view.length, 8);
});

Deno.test("every kind of version 1 reply opens", () => {
  const opened = Object.values(samples.replies)
    .map((reply) => openReplyText(JSON.stringify(reply)));
  assert.deepEqual(opened, [
    { kind: "threw", value: VALUES.ERROR },
    { kind: "progress", value: 0.5 },
    { kind: "cancelled" },
    { kind: "logged" },
  ]);
});

// While a cluster is being upgraded, an older release reads what this one writes.
Deno.test("what is written as version 1 is what the samples hold", () => {
  const asStored = (value) => JSON.parse(JSON.stringify(value));
  const job = (sample) => {
    const { args, ...request } = openRequest(sample);
    const options = { action: "test", name: "args", stored: true };
    return storeRequest(request, pack(args, options));
  };
  const { plain, withOptions, withEveryValue } = samples.jobs;
  assert.deepEqual(
    asStored({
      jobs: {
        plain: job(plain),
        withOptions: job(withOptions),
        withEveryValue: job(withEveryValue),
        cancelled: CANCELLED_JOB,
      },
      returned: Object.fromEntries(
        Object.entries(VALUES)
          .map(([name, value]) => [name, storeValue("returned", value)]),
      ),
      replies: {
        threw: storeThrown(VALUES.ERROR),
        progress: storeValue("progress", 0.5),
        cancelled: CANCELLED,
        logged: LOGGED,
      },
    }),
    samples,
  );
});

Deno.test("large values, Buffers and instances are stored as their samples, and open from them", () => {
  for (const [name, value] of Object.entries(LATER_VALUES)) {
    const packet = pack(value, { action: "test", name, stored: true })
      .toOwned();
    const { version, bytes } = later[name];
    assert.deepEqual([packet.version, packet.bytes.toBase64()], [
      version,
      bytes,
    ]);
    assert.deepEqual(
      Packet.fromBytes(Uint8Array.fromBase64(bytes)).open(),
      value,
    );
  }
});

Deno.test("a packet with compact tags or attachments has no stored version", () => {
  const versionOf = (value, options) =>
    pack(value, { action: "test", name: "value", ...options }).version;
  const padding = "-".repeat(800);
  for (const value of [[1, 2], [padding, "text"], [padding, {}]]) {
    assert.equal(versionOf(value, { portable: true }), undefined);
    assert.equal(versionOf(value, { stored: true }), 1);
  }
  assert.equal(versionOf(new SharedArrayBuffer(1)), undefined);
});

Deno.test("the samples cover every portable tag and every kind of view", () => {
  const sampled = [
    ...Object.values(samples.returned).map(({ value }) => value),
    ...Object.values(later).map(({ bytes }) => bytes),
  ].map((text) => Uint8Array.fromBase64(text)[0]);
  const missing = Object.entries(format).filter(([name, tag]) =>
    typeof tag === "number" && !NOT_STORED.includes(name) &&
    !sampled.includes(tag)
  );
  assert.deepEqual(missing, []);
  const views = [returned("VIEW"), ...returned("TYPED_ARRAYS")];
  assert.deepEqual(
    views.map((view) => view.constructor.name),
    format.VIEW_NAMES,
  );
});

Deno.test("interrupts keep their address, so that releases can share a queue", () => {
  assert.deepEqual([interruptChannel("q"), INTERRUPT_EVENT], [
    "q.interrupts",
    "interrupt",
  ]);
});

Deno.test("a field that a later release adds is ignored", () => {
  assert.deepEqual(openRequest({ ...samples.jobs.plain, added: 1 }).args, [
    "cat.png",
    320,
  ]);
  assert.equal(openReply({ ...samples.returned.TRUE, added: 1 }).value, true);
});

Deno.test("an outcome that cannot be read becomes a failure that says why", () => {
  const { TRUE } = samples.returned;
  for (
    const [text, expected] of [
      [
        JSON.stringify({ ...TRUE, version: 3 }),
        /must be 1 or 2 \(upgrade.*received 3/,
      ],
      [JSON.stringify({ ...TRUE, kind: "new" }), /kind must be.*"new"/],
      [JSON.stringify({ ...TRUE, value: "" }), /value field is damaged/],
      ["null", /must have a format version/],
      ["another worker's reason", /format version.*another worker's reason/],
    ]
  ) {
    const { kind, value } = openReplyText(text);
    assert.equal(kind, "threw");
    assert.match(value.message, expected);
  }
});

Deno.test("a job that is cut short at any byte is refused as damaged", () => {
  const job = samples.jobs.withEveryValue;
  const bytes = Uint8Array.fromBase64(job.args);
  for (let length = 0; length < bytes.length; length++) {
    const args = bytes.subarray(0, length).toBase64();
    assert.throws(() => openRequest({ ...job, args }), /args field is damaged/);
  }
});

Deno.test("a value that is too large for Redis is refused", () => {
  assert.throws(
    () => storeValue("returned", new ArrayBuffer(2 ** 28)),
    /RangeError: Cannot send the result: result must take at most 268435456 bytes/,
  );
});
