import * as work from "./work.ts";

self.onmessage = ({ data: [name, input] }) => {
  if (name === "move") self.postMessage(work.stamp(input), [input]);
  else self.postMessage(work[name](input));
};
