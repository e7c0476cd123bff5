import { checkOptions, wrongType } from "../base/check.ts";
import { functionsByName } from "../task/functions_by_name.ts";
import {
  type BoundModule,
  originOf,
  type TaskModule,
} from "../task/task_module.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import type { ExecutorService } from "./executor_service.ts";
import { SUBMIT_OPTIONS } from "./prepare_job.ts";

const ACTION = "bind tasks";

/** See `LocalExecutorService.bind`. */
export function bind<M>(
  executor: ExecutorService,
  tasks: TaskModule<M>,
  options: SubmitOptions | undefined,
): BoundModule<M> {
  const origin = originOf(tasks);
  if (!origin) {
    throw wrongType(
      ACTION,
      "tasks must be made by taskModule(url, module)",
      tasks,
    );
  }
  checkOptions(ACTION, options, SUBMIT_OPTIONS);
  const makers = tasks as Record<string, (...args: unknown[]) => Task<unknown>>;
  return functionsByName(
    origin,
    (name) => (...args) => executor.submit(makers[name]!(...args), options),
  );
}
