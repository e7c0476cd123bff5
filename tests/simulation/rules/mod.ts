// The six rules. Each file has the laws of one rule. A law is a generator, which
// reads the history and yields the details of each case that breaks it.
//
// The laws under `always` hold at every moment. Those under `atEnd` hold once every
// executor has closed. The few that need the live objects are in `../player/`.

import * as cancelling from "./cancelling.ts";
import * as failures from "./failures.ts";
import * as limits from "./limits.ts";
import * as order from "./order.ts";
import * as releasing from "./releasing.ts";
import * as settling from "./settling.ts";
import * as transparency from "./transparency.ts";

export { isCollected, isReleased } from "./releasing.ts";

const RULES = [
  [1, settling],
  [2, cancelling],
  [3, failures],
  [4, limits],
  [4, order],
  [5, releasing],
  [6, transparency],
];

export function checkNow(history) {
  apply(history, "always");
}

export function checkAtEnd(history) {
  apply(history, "atEnd");
}

function apply(history, when) {
  for (const [rule, laws] of RULES) {
    for (const [law, check] of Object.entries(laws[when] ?? {})) {
      if (history.findings.some((finding) => finding.law === law)) continue;
      const [detail] = check(history);
      if (detail) history.find(rule, law, detail);
    }
  }
}
