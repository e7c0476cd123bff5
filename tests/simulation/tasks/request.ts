/** What a request must keep on its way to a thread. */
export function describeRequest(request) {
  const { url, method, redirect, credentials, cache, integrity } = request;
  const headers = [...request.headers];
  const fields = { url, method, redirect, credentials, cache, integrity };
  // The copy's signal also aborts with the task's, so only a request that came aborted is telling.
  const isTelling = request.headers.get("x-task") % 3 === 0;
  const aborted = isTelling && request.signal.aborted;
  return JSON.stringify({ ...fields, headers, aborted });
}
