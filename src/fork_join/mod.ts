export {
  ForkJoinPool,
  type ForkJoinPoolOptions,
  type ForkJoinStats,
} from "./fork_join_pool.ts";
export {
  parallelPrefix,
  parallelSetAll,
  parallelSort,
} from "./parallel/arrays.ts";
export type { ParallelOptions } from "./parallel/operation.ts";
export { parallel, type ParallelStream } from "./parallel/pipeline.ts";
export type {
  ElementOf,
  NumberArray,
  TypedArray,
} from "./parallel/typed_array.ts";
