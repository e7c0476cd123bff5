import { Redis } from "ioredis";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { until } from "../../support/helpers.ts";

export const HOST = "127.0.0.1";

/** A server on a free loopback port, with `port`. */
export async function listen(onSocket) {
  const server = createServer(onSocket).listen(0, HOST);
  await once(server, "listening");
  return Object.assign(server, { port: server.address().port });
}

/** A loopback port that was open a moment ago, and now is not. */
export async function closedPort() {
  const server = await listen();
  await once(server.close(), "close");
  return server.port;
}

export const newFolder = () => mkdtempSync(join(tmpdir(), "executors-"));

/** A `redis-server` of the caller's own, on a free loopback port. */
export class RedisServer {
  connection;
  #dir = newFolder();
  #flags;
  #child;

  /** Throws if Redis is not installed. */
  static async start(...flags) {
    const server = new RedisServer();
    server.#flags = flags;
    server.connection = { host: HOST, port: await closedPort() };
    try {
      await server.restart();
    } catch (error) {
      await server[Symbol.asyncDispose]();
      throw error;
    }
    return server;
  }

  /** Starts it, on the same port and with the same files as before. */
  async restart() {
    await this.kill();
    const log = `${this.#dir}/log`;
    writeFileSync(log, "");
    const where = ["--bind", HOST, "--port", `${this.connection.port}`];
    const files = ["--dir", this.#dir, "--logfile", log, "--save", ""];
    const args = [...where, ...files, ...this.#flags];
    const child = spawn("redis-server", args, { stdio: "ignore" });
    await once(child, "spawn");
    this.#child = child;
    let ended = false;
    child.once("exit", () => ended = true);
    // Its own log, so that a stranger on the port is never taken for it.
    await until(() => {
      const text = readFileSync(log, "utf8");
      if (ended) throw new Error(`redis-server ended:\n${text}`);
      return text.includes("Ready to accept connections");
    });
  }

  async kill() {
    const child = this.#child;
    this.#child = undefined;
    if (child) await kill(child);
  }

  /** Leaves its connections open, and silent. */
  freeze() {
    process.kill(this.#child.pid, "SIGSTOP");
  }

  /** Runs one command on a connection of its own. */
  async call(name, ...args) {
    const client = new Redis(this.connection);
    try {
      return await client.call(name, ...args);
    } finally {
      const ended = new Promise((resolve) => client.once("end", resolve));
      client.disconnect();
      await ended;
    }
  }

  async [Symbol.asyncDispose]() {
    await this.kill();
    rmSync(this.#dir, { recursive: true });
  }

  /** For a program that is ending, and can no longer wait. */
  [Symbol.dispose]() {
    this.#child?.kill("SIGKILL");
    rmSync(this.#dir, { recursive: true });
  }
}

/** Kills a child process, unless it has ended, and waits for its end. */
export async function kill(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  process.kill(child.pid, "SIGKILL");
  await once(child, "exit");
}

/** Stands between a client and a test's Redis, so that the test can cut the wire. */
export class Wire {
  connection;
  /** Where new connections lead. */
  target;
  #server;
  #sockets = new Set();
  #isCut = false;

  static async to(target) {
    const wire = new Wire();
    wire.target = target;
    wire.#server = await listen((near) => wire.#join(near));
    wire.connection = { host: HOST, port: wire.#server.port };
    return wire;
  }

  cut() {
    this.#isCut = true;
    for (const socket of this.#sockets) socket.destroy();
  }

  mend() {
    this.#isCut = false;
  }

  /** The connections so far stay open, and carry nothing more. */
  silence() {
    for (const socket of this.#sockets) socket.unpipe().resume();
  }

  async [Symbol.asyncDispose]() {
    const closed = [this.#server.close(), ...this.#sockets]
      .map((each) => new Promise((resolve) => each.once("close", resolve)));
    this.cut();
    await Promise.all(closed);
  }

  #join(near) {
    if (this.#isCut) return near.destroy();
    const far = connect(this.target.port, HOST);
    for (const [socket, other] of [[near, far], [far, near]]) {
      this.#sockets.add(socket);
      socket.on("error", () => {}).pipe(other);
      socket.once("close", () => {
        this.#sockets.delete(socket);
        other.destroy();
      });
    }
  }
}
