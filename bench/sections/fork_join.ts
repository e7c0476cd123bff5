import {
  Executors,
  type Task,
  task,
  type TaskContext,
  taskModule,
} from "@concurrent/executors";
import assert from "node:assert/strict";
import { duration, micros } from "../harness/measure.ts";
import { row, type Section } from "../harness/section.ts";
import * as searchModule from "../tasks/search.ts";

const search = taskModule(
  import.meta.resolve("../tasks/search.ts"),
  searchModule,
);
const trees = taskModule<typeof import("../tasks/tree.ts")>(
  import.meta.resolve("../tasks/tree.ts"),
);

const [ROOT, DEPTH] = [1, 21];
/** The number of forks in a full binary tree. */
const FORK_COUNT = 2 ** 15 - 2;

function searching(piece: string, leafDepth: number) {
  const count = () => searchModule.count(ROOT, DEPTH);
  return row(`Unbalanced search, in pieces of about ${piece}`, "ms", {
    executors() {
      const [pool, expected] = [Executors.newWorkStealingPool(2), count()];
      return duration<number>({
        run: () => pool.submit(search.countInForks(ROOT, DEPTH, leafDepth)),
        check: (nodes) => assert.equal(nodes, expected),
      });
    },
    sequential: () => duration({ run: count }),
  }, { rounds: 3 });
}

function forking(label: string, makeTask: () => Task<number>) {
  return row(`A fork and its \`await\`, ${label}`, "µs", {
    executors() {
      const pool = Executors.newWorkStealingPool(1);
      return micros<number>(FORK_COUNT, {
        run: () => pool.submit(makeTask()),
        check: (count) => assert.equal(count, FORK_COUNT),
      });
    },
  });
}

async function forkInTurn(count: number, { fork }: TaskContext) {
  const one = (n: number) => n;
  let total = 0;
  for (let i = 0; i < count; i++) total += await fork(one, 1);
  return total;
}

async function forkTree(count: number, { fork }: TaskContext): Promise<number> {
  if (count === 0) return 0;
  const half = count / 2 - 1;
  const left = fork(forkTree, half);
  const right = fork(forkTree, half);
  return 2 + await left + await right;
}

export default {
  title: "Fork/join",
  conclusion:
    `A fork is so cheap that the size of the pieces needs no close tuning.`,
  method:
    `The search counts the nodes of a tree whose branches differ in size. Single
    forks are timed on one thread, so that none is stolen.`,
  trials: [
    searching("2 ms", 13),
    searching("0.2 ms", 10),
    forking("one at a time", () => task(forkInTurn, FORK_COUNT)),
    forking("in a tree", () => task(forkTree, FORK_COUNT)),
    forking(
      "in a tree, of a module's function",
      () => trees.forkTree(FORK_COUNT),
    ),
  ],
} satisfies Section;
