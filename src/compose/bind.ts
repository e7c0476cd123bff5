import { checkOptions, wrongType } from "../base/check.ts";
import { boundObjects } from "../codec/uncopyable.ts";
import { methodTask } from "../engine/home_job.ts";
import { isRef } from "../engine/ref/ref.ts";
import { SUBMIT_OPTIONS } from "../submit/submit_options.ts";
import { functionsByName } from "../task/functions_by_name.ts";
import {
  type BoundModule,
  originOf,
  type TaskModule,
} from "../task/task_module.ts";
import type { Ref, SubmitOptions, Task } from "../task/types.ts";
import type { ExecutorService } from "./executor_service.ts";

const ACTION = "bind tasks";

/** See `LocalExecutorService.bind`. */
export function bind<M>(
  executor: ExecutorService,
  tasks: TaskModule<M> | Ref<M>,
  options: SubmitOptions | undefined,
): BoundModule<M> {
  if (isRef(tasks)) return bindRef(executor, tasks, options) as BoundModule<M>;
  const origin = originOf(tasks);
  if (!origin) {
    throw wrongType(
      ACTION,
      "tasks must be made by taskModule(url, module), or be a Ref",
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

/** The runtime calls these by itself, when an object is awaited or printed. */
const NO_METHODS = ["then", "toJSON"];

function bindRef(
  executor: ExecutorService,
  ref: Ref<unknown>,
  options: SubmitOptions | undefined,
): object {
  checkOptions(ACTION, options, SUBMIT_OPTIONS);
  const methods = new Map<string, unknown>();
  const newMethod = (name: string) => {
    const toTask = methodTask(name);
    return (...args: unknown[]) => executor.submit(toTask(ref, args), options);
  };
  const bound = new Proxy({}, {
    get(target, name) {
      const isMethod = typeof name === "string" && !NO_METHODS.includes(name) &&
        !(name in target);
      if (!isMethod) return Reflect.get(target, name);
      const method = methods.get(name) ?? newMethod(name);
      methods.set(name, method);
      return method;
    },
  });
  boundObjects.add(bound);
  return bound;
}
