// Takes the place of `core.ts` in a page's build. A page that starts its own workers never calls it.

let failureCount = 0;

export async function CORE() {
  try {
    return (await import("./core.generated.js")).PARTS;
  } catch (error) {
    // Firefox remembers a failed import, so a later one needs another URL. Only the error tells the first.
    const url = /https?:\S+/.exec(error?.message)?.[0];
    if (failureCount++ === 0 || !url) throw error;
    const anew = `${url}#${failureCount}`;
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ anew))
      .PARTS;
  }
}
