// What a program does with `reserve`.

import { later, NOTHING, subjectOf, unwrap } from "./watch.ts";

export class Reservations {
  #player;
  /** The program's proxies for those that have been granted. */
  #granted = [];
  #isEnding = false;

  constructor(player) {
    this.#player = player;
  }

  /** Gives what stands for the new `Ref`. Until that has come, every step with it is left out. */
  reserve(ref, options) {
    const { lib, history, watcher } = this.#player;
    if (unwrap(ref) === NOTHING) return NOTHING;
    const { id, kind, keeper, reservation: outer } = subjectOf(ref);
    const reservation = { id, outer, asked: history.mark() };
    history.reservations.push(reservation);
    let proxy;
    const reserving = lib.reserve(unwrap(ref), options);
    this.#player.wait(`reserve of value ${id}`, reserving, (target) => {
      reservation.granted = history.mark();
      proxy = watcher.watch({
        family: "ref",
        target,
        id,
        kind,
        keeper,
        reservation,
      });
      this.#granted.push(proxy);
      if (this.#isEnding) this.end();
    });
    return later(() => proxy);
  }

  /** Disposes each one, now or as it comes. */
  end() {
    this.#isEnding = true;
    for (const proxy of this.#granted.splice(0)) proxy[Symbol.dispose]();
  }
}
