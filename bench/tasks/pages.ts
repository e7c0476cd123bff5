// The handler of the server that `sections/http.ts` measures.

import { run as render } from "./markdown.ts";

const SECTION = `
## A heading

Some *text* with a [link](https://example.com), \`code\` and "quotes".

| Name | Value |
| ---- | ----- |
| one  | 1     |

- an item
- another
`;

export function page(request: Request): Response {
  const html = render(
    `# ${new URL(request.url).pathname}${SECTION.repeat(40)}`,
  );
  return new Response(html, { headers: { "content-type": "text/html" } });
}
