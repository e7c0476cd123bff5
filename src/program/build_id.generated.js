// Generated from ../thread_main.ts by `deno task build`. Do not edit.
/** Differs whenever the code of threads does. */
export const BUILD_ID = "b98a4eb98c47";
