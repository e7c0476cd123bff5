import assert from "node:assert/strict";
import { Block } from "../../../src/codec/block.ts";
import { pack } from "../../../src/codec/pack.ts";
import { Packet } from "../../../src/codec/packet.ts";
import {
  OutboxReader,
  outboxWords,
  OutboxWriter,
} from "../../../src/thread/worker/protocol/outbox.ts";
import * as ring from "../../../src/thread/worker/protocol/task_ring.ts";
import { seededRandom } from "../../support/random.ts";

const SHAPE = { slots: 8, arenaWords: 128 };
/** Just before each counter changes sign or wraps, in 32 bits and in the 30 of a state word. */
const ORIGINS = [0, 2 ** 29 - 100, 2 ** 30 - 100, 2 ** 31 - 100, -100];

const encode = (value) => pack(value, { action: "test", name: "value" });
const shared = (words) => new SharedArrayBuffer(words * 4);

function valueOf({ entry }) {
  return new Packet(entry, ring.ENTRY_HEADER, entry.words[ring.BYTE_LENGTH])
    .open();
}

for (const origin of ORIGINS) {
  Deno.test(`a task ring gives each entry once and in order, as its counters pass ${origin + 100}`, () => {
    const random = seededRandom(origin);
    const words = new Int32Array(shared(ring.ringWords(SHAPE)));
    const writer = new ring.RingWriter(words, SHAPE, origin);
    const readers = [1, 2, 3].map((id) =>
      new ring.RingReader(words, SHAPE, id)
    );
    const queued = [];
    const running = new Set();
    let claims = 0;
    let refusals = 0;
    for (let step = 0; step < 20_000; step++) {
      const roll = random(10);
      if (roll < 4) {
        const text = `${step}`.padEnd(random(200), ".");
        const slot = writer.publish(step, 0, 0, encode(text));
        if (slot >= 0) queued.push({ slot, text });
        else {refusals++,
            assert(queued.length > 0, "an empty ring must have room");}
      } else if (roll === 4 && queued.length > 0) {
        assert(
          writer.withdraw(queued.splice(random(queued.length), 1)[0].slot),
        );
      } else {
        // The third reader is slow, so that it holds its slot for laps and falls behind.
        const reader = readers[random(200) === 0 ? 2 : random(2)];
        if (running.delete(reader)) {
          assert(!writer.withdraw(reader.slot));
          assert.equal(reader.end(), 0);
          writer.release(reader.slot);
        } else if (reader.claim(reader.tail())) {
          assert.deepEqual(
            { slot: reader.slot, text: valueOf(reader) },
            queued.shift(),
          );
          assert.equal(
            writer.claimant(reader.slot),
            readers.indexOf(reader) + 1,
          );
          running.add(reader);
          claims++;
        } else assert.equal(queued.length, 0);
      }
      if (step % 97 === 0) {
        assert.deepEqual(
          writer.unclaimed(),
          queued.map(({ slot }) => slot),
        );
      }
    }
    assert(claims > 1000 && refusals > 100);
  });

  Deno.test(`an outbox gives each record once and in order, as its counters pass ${origin + 100}`, () => {
    const random = seededRandom(origin);
    const block = new Block(shared(outboxWords(256)));
    const reader = new OutboxReader(block, origin);
    const written = [];
    let timesFull = 0;
    const readAll = () => {
      while (reader.peek()) {
        assert.deepEqual([
          reader.kind,
          reader.slot,
          reader.endedAt,
          reader.take()?.open(),
        ], written.shift());
      }
      reader.release();
    };
    const writer = new OutboxWriter(block, () => (timesFull++, readAll()));
    for (let step = 0; step < 5000; step++) {
      const text = random(4) ? `${step}`.padEnd(random(400), ".") : undefined;
      const packet = text && encode(text);
      writer.reserve(packet?.byteLength ?? 0);
      writer.write(1 + step % 7, step, 0, step / 2, packet);
      written.push([1 + step % 7, step, step / 2, text]);
      if (random(20) === 0) readAll();
    }
    readAll();
    assert.deepEqual([written.length, timesFull > 100], [0, true]);
  });
}
