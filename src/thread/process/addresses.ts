// Deno checks `--deny-net` and `--deny-import` a second time, against the address
// that it is about to use. That check heeds no grant, and no query shows it. As
// denials cannot be listed, a subprocess cannot be given them. These functions
// only ask about permissions: they resolve no name and open no socket.

import { type Name, query } from "./holds.ts";

/** One address of each range that names lead to and that programs tend to deny. */
const LOCAL_ADDRESSES = [
  "127.0.0.1",
  "[::1]",
  "0.0.0.0",
  "10.0.0.1",
  "100.64.0.1",
  "169.254.0.1",
  "172.16.0.1",
  "192.168.0.1",
  "[fd00::1]",
  "[fe80::1]",
];

const IPV4 = /^(\d+\.\d+\.\d+\.)(\d+)$/;

/** Whether `scope`, a granted host with its port, may lead to an address that is denied. */
export function mayLeadToDenial(name: Name, scope: string): boolean {
  if (name !== "net" && name !== "import") return false;
  const [, written, port] = /^(\[.+\]|[^:]+):(\d+)$/.exec(scope) ?? [];
  if (!written) return false;
  // A resolver takes a short form such as 127.1 for an address. Parsing it as a URL spells it out.
  const host = URL.parse(`http://${written}`)?.hostname ?? written;
  // A grant with a port hides a denial without one.
  const isDenied = (address: string) =>
    [address, `${address}:${port}`]
      .some((each) => query(name, each).state === "denied");

  const [, network, last] = IPV4.exec(host) ?? [];
  if (network) {
    // The grant of an address hides a denial of its subnet, but the neighbouring addresses show it.
    const neighbours = [1, 2].map((bit) => network + (Number(last) ^ bit));
    return isDenied(host) || neighbours.every(isDenied);
  }
  if (host.startsWith("[")) return isDenied(host);
  // Beside a list of grants, denials do not make the permission partial.
  return query(name).partial || LOCAL_ADDRESSES.some(isDenied);
}
