// A Hono app with its usual middleware. `compare.js` serves it directly and from a pool.

import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { bodyLimit } from "hono/body-limit";
import { compress } from "hono/compress";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { HTTPException } from "hono/http-exception";
import { proxy } from "hono/proxy";
import { secureHeaders } from "hono/secure-headers";
import { streamSSE, streamText } from "hono/streaming";

const LONG = "héllo ".repeat(50_000);

/** Each is served as it is, and behind each kind of middleware. */
const routes = new Hono()
  .get("/text", (c) => c.text("héllo"))
  .get("/long", (c) => c.text(LONG))
  .get("/empty", (c) => c.text(""))
  .get("/json", (c) => c.json({ query: c.req.queries(), url: c.req.path }))
  .get("/html", (c) => c.html("<p>héllo</p>", 201))
  .get(
    "/bytes",
    (c) =>
      c.body(new Uint8Array([0, 255, 128]), 200, { "content-type": "a/b" }),
  )
  .get("/blob", () => new Response(new Blob(["a", "b"], { type: "a/b" })))
  .get("/nothing", (c) => c.body(null, 204))
  .get("/redirect", (c) => c.redirect("/elsewhere", 301))
  .get("/cookies", (c) => {
    setCookie(c, "a", "1", { expires: new Date(0) });
    deleteCookie(c, "b");
    return c.json(getCookie(c));
  })
  .get("/headers", (c) => c.json([c.req.header("x-id"), c.req.method]))
  .get("/refused", () => {
    throw new HTTPException(403, { message: "no" });
  })
  .get("/stream", (c) =>
    streamText(c, async (out) => {
      await out.writeln("first");
      await out.sleep(20);
      await out.write(LONG);
    }))
  .get("/events", (c) =>
    streamSSE(c, async (out) => {
      for (const id of ["1", "2"]) {
        await out.sleep(10);
        await out.writeSSE({ id, data: "tick" });
      }
    }))
  .get("/proxy", (c) => proxy(c.req.header("x-origin")))
  .post("/text", async (c) => c.text(`${(await c.req.text()).length}`))
  .post("/json", async (c) => c.json(await c.req.json()))
  .post("/form", async (c) => {
    const { name, file } = await c.req.parseBody();
    return c.json([name, file.name, await file.text()]);
  })
  .post(
    "/limited",
    bodyLimit({ maxSize: 100 }),
    async (c) => c.text(await c.req.text()),
  )
  .post("/ignored", (c) => c.text("no", 401))
  .post("/echo", (c) =>
    streamText(c, async (out) => {
      await out.sleep(10);
      await out.pipe(c.req.raw.body);
    }));

const app = new Hono()
  .use("/headed/*", cors(), secureHeaders())
  .use("/tagged/*", etag())
  .use("/packed/*", compress())
  .use("/guarded/*", basicAuth({ username: "ada", password: "secret" }))
  .get("/fetch", (c) => fetch(c.req.header("x-origin")));
for (const prefix of ["plain", "headed", "tagged", "packed", "guarded"]) {
  app.route(`/${prefix}`, routes);
}

export const handle = (request) => app.fetch(request);
