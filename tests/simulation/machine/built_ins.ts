// The parts of the `node:` modules that reach outside a realm.

import { childProcessClass, socketClass } from "./subprocesses.ts";
import { nodeWorkerClass } from "./workers.ts";

/** By name, the functions that make each module. */
export function builtInsOf(realm) {
  const { files } = realm.machine;
  return {
    child_process: () => ({ ChildProcess: childProcessClass(realm) }),
    net: () => ({ Socket: socketClass(realm) }),
    vm() {
      throw new Error("Its timeout would follow real time");
    },
    os: () => ({ getPriority: () => 0, setPriority() {} }),
    fs: () => ({
      readFileSync: (path) => files.get(path),
      appendFileSync(path, text) {
        if (realm.isAlive) files.set(path, files.get(path) + text);
      },
      writeSync(fd, chunk, at, length) {
        realm.pipes[fd].child.write(chunk.subarray(at, at + length));
        return length;
      },
    }),
    worker_threads: () => ({
      Worker: nodeWorkerClass(realm),
      parentPort: realm.parentPort,
      receiveMessageOnPort: (port) => port.receive(),
    }),
  };
}
