// Generated from ../thread_main.ts by `deno task build`. Do not edit.
/** Differs whenever the code of threads does. */
export const BUILD_ID = "9c9fd020125d";
