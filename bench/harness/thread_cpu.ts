import process from "node:process";

/** The microseconds for which the calling thread has had a core. */
export function cpuUsage(): number {
  if (Deno.build.os === "linux") {
    // The call below counts in steps of 10 ms there.
    return parseInt(Deno.readTextFileSync("/proc/thread-self/schedstat")) /
      1000;
  }
  const { user, system } = process.threadCpuUsage();
  return user + system;
}
