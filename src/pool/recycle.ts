import type { Engine } from "../engine/engine.ts";
import { waitInterruptibly } from "../time/wait.ts";

/** See `ThreadPoolExecutor.recycle`. */
export function recycle(engine: Engine): Promise<void> {
  const { threads } = engine;
  const old = threads.slots().filter(({ home }) => home);
  engine.effects.change(() => {
    for (const { home } of old) home!.outdate();
  });
  engine.rebalance();
  return waitInterruptibly(
    "recycle pool",
    engine.clock,
    undefined,
    (resolve) => {
      const check = () => {
        const present = new Set([...threads.slots(), ...threads.leaving]);
        const isOver = old.every((slot) =>
          !present.has(slot) || slot.keptCount > 0 || slot.home!.isLingering
        );
        if (isOver) resolve();
      };
      const release = engine.holdOpen();
      engine.rebalanceListeners.add(check);
      engine.changed();
      return () => {
        engine.rebalanceListeners.delete(check);
        release();
      };
    },
  );
}
