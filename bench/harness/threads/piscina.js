import { stamp } from "./work.ts";

export * from "./work.ts";
export { increment as default } from "./work.ts";

let piscina;

// Only this function needs the library, so the other rows do not pay to load it.
export function move(buffer) {
  if (piscina) return piscina.move(stamp(buffer));
  return import("piscina").then((loaded) => {
    piscina = loaded;
    return move(buffer);
  });
}
