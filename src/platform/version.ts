/** Whether the version `running` is older than `wanted`. Both are such as "2.7.6". */
export function isBefore(running: string, wanted: string): boolean {
  const parts = running.split(".");
  const difference = wanted.split(".")
    .map((part, i) => parseInt(parts[i]!) - parseInt(part))
    .find((difference) => difference !== 0);
  return difference !== undefined && difference < 0;
}

/** Throws if the package cannot run on this version of a runtime. */
export function checkVersion(
  name: string,
  running: string,
  oldest: string,
): void {
  if (!isBefore(running, oldest)) return;
  throw new Error(
    `Cannot load @concurrent/executors: it needs ${name} ${oldest} or later, received ${running}. Upgrade ${name}`,
  );
}
