export {
  ForkJoinPool,
  type ForkJoinPoolOptions,
  type ForkJoinStats,
} from "./fork_join_pool.ts";
