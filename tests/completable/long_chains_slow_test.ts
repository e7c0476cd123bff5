import assert from "node:assert/strict";
import { CompletableFuture, DirectExecutor } from "../../mod.ts";

const { allOf, anyOf, completedFuture } = CompletableFuture;
const LENGTH = 100_000;
const direct = new DirectExecutor();

function chain(link) {
  const head = new CompletableFuture();
  let tail = head;
  for (let i = 0; i < LENGTH; i++) tail = link(tail, i);
  return { head, tail };
}

const LINKS = {
  thenApply: (last) => last.thenApply((n) => n + 1),
  "thenApplyAsync on the caller": (last) =>
    last.thenApplyAsync((n) => n + 1, direct),
  diamonds: (last) => last.thenCombine(last, (n) => n + 1),
  "anyOf inside allOf": (last, i) =>
    i % 2 ? allOf(last).thenApply(([n]) => n + 2) : anyOf(last),
  "stages that complete the next themselves": (last) => {
    const next = new CompletableFuture();
    last.whenComplete((n) => next.complete(n + 1));
    return next;
  },
};

for (const [name, link] of Object.entries(LINKS)) {
  Deno.test(`a chain of 100,000 completes: ${name}`, async () => {
    const { head, tail } = chain(link);
    const result = tail.then();
    head.complete(0);
    assert.equal(await result, LENGTH);
  });
}

Deno.test("thenCompose recurses 100,000 deep on finished futures", () => {
  const count = (n) =>
    completedFuture(n).thenCompose((n) =>
      n === LENGTH ? completedFuture(n) : count(n + 1)
    );
  assert.equal(count(0).resultNow(), LENGTH);
});

Deno.test("a failure travels down 100,000 stages", () => {
  const { head, tail } = chain(LINKS.thenApply);
  head.completeExceptionally("boom");
  assert.equal(tail.exceptionNow(), "boom");
});

Deno.test("a cancellation travels up 100,000 stages", () => {
  let first;
  const { tail } = chain((last) => {
    const next = last.thenApply(assert.fail);
    first ??= next;
    return next;
  });
  tail.cancel();
  assert.equal(first.state, "INTERRUPTED");
});

Deno.test("100,000 stages fan out from one future, and in again", () => {
  const head = new CompletableFuture();
  const all = allOf(
    Array.from({ length: LENGTH }, (_, i) => head.thenApply((n) => n + i)),
  );
  head.complete(1);
  assert.equal(all.resultNow().at(-1), LENGTH);
});
