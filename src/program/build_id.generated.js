// Generated from ../thread_main.ts by `deno task build`. Do not edit.
/** Differs whenever the code of threads does. */
export const BUILD_ID = "f5439de34fe8";
