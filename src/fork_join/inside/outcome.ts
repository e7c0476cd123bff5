import { pack, packThrown } from "../../transport/codec/pack.ts";
import type { Packet } from "../../transport/codec/packet.ts";

const RESULT = { action: "return the fork's result", name: "result" };

/** Encodes what a fork returned or threw. Throws if a result cannot be copied. */
export function packOutcome(
  failed: boolean,
  outcome: unknown,
  transfer: Transferable[] | undefined,
): Packet {
  if (failed) return packThrown(outcome);
  return pack(outcome, transfer ? { ...RESULT, transfer } : RESULT);
}

/** The outcome as it would arrive from a thief. */
export function copyOutcome(
  failed: boolean,
  outcome: unknown,
  transfer: Transferable[] | undefined,
): unknown {
  const isPlain = typeof outcome === "number" || outcome === undefined ||
    typeof outcome === "string" || typeof outcome === "boolean";
  return isPlain && !transfer
    ? outcome
    : packOutcome(failed, outcome, transfer).open();
}
