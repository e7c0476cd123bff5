/** What a request must keep on its way to a thread. */
export function describeRequest(request) {
  const { url, method, redirect, credentials, cache, integrity } = request;
  const headers = [...request.headers];
  const fields = { url, method, redirect, credentials, cache, integrity };
  return JSON.stringify({ ...fields, headers });
}
