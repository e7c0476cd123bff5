export type { BullMQModule, ClusterOptions } from "./cluster_options.ts";
export {
  serveTasks,
  type ServeTasksOptions,
  type TaskNode,
} from "./serve_tasks.ts";
export type {
  DistributedExecutor,
  DistributedExecutorOptions,
  DistributedSubmitOptions,
  RetryOptions,
} from "./types.ts";
