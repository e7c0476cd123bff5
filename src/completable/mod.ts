export { CompletableFuture } from "./completable_future.ts";
export type { ResultsOf } from "./inputs.ts";
