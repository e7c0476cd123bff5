export { ManualClock, type ManualClockOptions } from "../time/manual_clock.ts";
