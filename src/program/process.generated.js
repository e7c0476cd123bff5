// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function(e,t){"use strict";const{trackTasks:n}=e("shared_9.js"),{ChannelLink:r,READY:i,STARTED:a}=e("shared_10.js"),
{}=e("shared_11.js"),{BUFFERS_OUTPUT:o,STREAMS:s,blockingWriter:c,inheritedSocket:l,ownProcess:u,workerSnippets:d,writeThrough:f}=e(
"shared_12.js"),{catchStrayErrors:ee,followTimers:p,interceptExits:m}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("share\\
d_15.js"),{}=e("shared_16.js"),{Block:h,Packet:g,load:_,notify:v,store:y,wait:b}=e("shared_17.js"),{}=e("shared_18.js"),
{builtIn:x,isDenoBefore:S,realm:te,runtime:C}=e("shared_19.js");var{Uint8Array:w}=globalThis,{min:T}=Math,E=3,D=4,O=5,k=0,
A=1,j=2,M=0,N=4,P=8,F=16,I=0,L=64*1024;function toFrame(e2,t2=0,n2){let r2=n2?.byteLength??0,i2=r2<=L,a2=F+(i2?r2:0),{bytes:o2,
view:s2}=h.ofSize(a2);return s2.setUint32(M,e2,!0),s2.setUint32(N,r2,!0),s2.setFloat64(P,t2,!0),i2?(n2&&o2.set(n2.bytes,
F),[new w(o2.buffer,0,a2)]):[o2,n2.bytes]}var FrameReader=class{#e;#t=h.ofSize(F);#n;#r=0;constructor(e2){this.#e=e2}push(e2){
for(let t2=0;t2<e2.length;){let n2=(this.#n?.block??this.#t).bytes,r2=this.#n?.byteLength??F,i2=T(r2-this.#r,e2.length-t2);
n2.set(e2.subarray(t2,t2+i2),this.#r),t2+=i2,this.#r+=i2,this.#r===r2&&this.#i()}}#i(){let{view:e2}=this.#t,t2=this.#n,n2=e2.
getUint32(N,!0);if(this.#r=0,!t2&&n2>0){this.#n=new g(h.ofSize(n2),0,n2,void 0);return}this.#n=void 0;let r2=e2.getUint32(
M,!0);r2!==I&&this.#e(r2,e2.getFloat64(P,!0),t2)}};function ignoredSignals(){return C.system==="windows"?["SIGINT","SIGB\\
REAK"]:["SIGHUP","SIGINT","SIGTERM"]}var R=0,z=2,B=256*1024;function relaySource(){let{socket:e2,killSelf:t2}=d(D);return\`\\

async function relayReports(memory) {
  const words = new Int32Array(memory, 0, \${z});
  const bytes = new Uint8Array(memory, words.byteLength);
  const pipe = \${e2};
  pipe.on("error", () => \${t2});
  const write = (chunk) => new Promise((resolve) => pipe.write(chunk, resolve));
  while (true) {
    await Atomics.waitAsync(words, \${R}, 0).value;
    const length = Atomics.load(words, \${R});
    if (length === 0) continue;
    await write(bytes.slice(0, length));
    Atomics.store(words, \${R}, 0);
    Atomics.notify(words, \${R});
  }
}\`}var ReportRelay=class{memory=new SharedArrayBuffer(4*z+B);#e=new Int32Array(this.memory,0,z);#t=new Uint8Array(this.memory,
this.#e.byteLength);write=e2=>{for(let t2=0;t2<e2.length;t2+=B)this.#n(e2.subarray(t2,t2+B))};flush(){this.write(toFrame(
I)[0])}#n(e2){let t2=this.#e;for(this.#t.set(e2),y(t2,R,e2.length),v(t2,R);_(t2,R)!==0;)b(t2,R,e2.length,1/0)}},V;function toBlobUrl(e2){
let t2=resolvingPaths(pageUrl())+e2;if(V?.script!==t2){let e3=new Blob([t2],{type:"text/javascript"});V={script:t2,url:URL.
createObjectURL(e3)}}return V.url}var H="@concurrent/executors page URL";function pageUrl(){return Reflect.get(globalThis,
"document")?.baseURI??Reflect.get(globalThis,Symbol.for(H))??globalThis.location?.href}function resolvingPaths(e2){return e2===
void 0?"":\`{
  const base = globalThis[Symbol.for("\${H}")] = \${JSON.stringify(e2)};
  const resolve = (url) => typeof url === "string" && URL.canParse(url, base) ? new URL(url, base).href : url;
  const urlFirst = {
    apply: (target, self, [url, ...rest]) => Reflect.apply(target, self, [resolve(url), ...rest]),
    construct: (target, [url, ...rest], Class) => Reflect.construct(target, [resolve(url), ...rest], Class),
  };
  for (const name of ["fetch", "Request", "WebSocket", "EventSource", "Worker"]) {
    globalThis[name] &&= new Proxy(globalThis[name], urlFirst);
  }
  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method, url, ...rest) {
    return open.call(this, method, resolve(url), ...rest);
  };
}
\`}function isWebWorker({daemon:e2,memoryLimitMb:t2}){let n2=e2||t2!==void 0;return C.isBrowser||C.prefersWebWorkers&&!n2}
function startWorker(e2){return e2.newWorker?adoptWorker(e2.newWorker,e2):isWebWorker(e2)?startWebWorker(e2):startNodeWorker(
e2)}function adoptWorker(e2,t2){let n2=Object(C.prefersWebWorkers?e2():withWorkerGlobal(e2,t2));if(typeof n2.terminate!=
"function"||U.has(n2))throw new TypeError("newWorker must return a new Worker each time, as () => new Worker(new URL(\\u2026))\\
 does");return U.add(n2),typeof n2.on=="function"?watchNodeWorker(n2,t2):watchWebWorker(n2,t2,K)}var U=new WeakSet;function withWorkerGlobal(e2,{
name:t2}){let n2=x("worker_threads"),r2=Object.getOwnPropertyDescriptor(globalThis,"Worker");Object.defineProperty(globalThis,
"Worker",{value:function(e3,r3){let i2=/^(?:file|data):/.test(\`\${e3}\`)?new URL(e3):e3;return new n2.Worker(i2,{name:t2,env:n2.
SHARE_ENV,...r3})},configurable:!0});try{return e2()}finally{r2?Object.defineProperty(globalThis,"Worker",r2):Reflect.deleteProperty(
globalThis,"Worker")}}function toModuleUrl(e2){return new URL(\`data:text/javascript,\${encodeURIComponent(e2)}\`)}function webWorkerScript(e2){
return\`const tellParent = postMessage.bind(globalThis);
\${e2}
addEventListener("message", (event) => serve(event.data), { once: true });\`}var W=2500,G="its script could not be loaded\\
. If the page has a content security policy, allow worker-src blob:, or give the thread factory a newWorker or a workerU\\
rl",K="the script that newWorker names, or one that it imports, could not be loaded. Check that the build has it: esbuil\\
d and deno bundle need it as a second entry";function startWebWorker(e2){let{name:t2,permissions:n2,source:r2}=e2,i2=webWorkerScript(
r2),a2=e2.url??(C.isBrowser?toBlobUrl(i2):toModuleUrl(i2));try{let r3=new Worker(a2,{type:"module",name:t2,...n2&&{deno:{
permissions:n2}}});return watchWebWorker(r3,e2,G)}catch(e3){throw e3.name==="SecurityError"?new Error(G,{cause:e3}):/Trusted|Sink type/.
test(\`\${e3}\`)?new TypeError("the page requires Trusted Types. Give the thread factory a newWorker that makes its URL wit\\
h your own policy",{cause:e3}):e3}}function watchWebWorker(e2,t2,n2){let{onMessage:r2}=t2;return e2.addEventListener("er\\
ror",e3=>{e3.preventDefault(),t2.onFailure(new Error(e3.message||n2),!1)}),r2&&e2.addEventListener("message",({data:e3})=>r2(
e3)),C.isBrowser?{postMessage:(t3,n3)=>e2.postMessage(t3,n3),terminate(){e2.terminate(),setTimeout(()=>t2.onFailure(new Error(
"it was terminated"),!1),W)}}:e2}function startNodeWorker(e2){let{name:t2,memoryLimitMb:n2}=e2,r2=x("worker_threads"),i2=C.
prefersWebWorkers?webWorkerLook(t2):"",a2=new r2.Worker(toModuleUrl(\`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      \${i2}\${e2.source}
      parentPort.once("message", serve);\`),{name:t2,env:r2.SHARE_ENV,...e2.inheritsFlags===!1&&{execArgv:[],env:{}},resourceLimits:n2===
void 0?void 0:{maxOldGenerationSizeMb:n2}});return watchNodeWorker(a2,e2)}function watchNodeWorker(e2,t2){return e2.on("\\
error",e3=>{t2.onFailure(e3,e3.code==="ERR_WORKER_OUT_OF_MEMORY")}),e2.on("exit",e3=>{t2.onFailure(new Error(\`it exited \\
with code \${e3}\`),!1)}),t2.onMessage&&e2.on("message",t2.onMessage),t2.daemon&&e2.unref(),e2}function webWorkerLook(e2){
return\`
    globalThis.self = globalThis;
    globalThis.name = \${JSON.stringify(e2)};
    Object.defineProperty(globalThis, "WorkerGlobalScope", {
      value: Object.getPrototypeOf(DedicatedWorkerGlobalScope),
      writable: true,
      configurable: true,
    });
    delete globalThis.require;
    const main = process.getBuiltinModule("node:path").join(Deno.cwd(), "$deno$node.mjs");
    process.argv = [process.execPath, main, ...Deno.args];
    delete process.stdout.write;
    delete process.stderr.write;\`}var{imports:q,socket:J,killSelf:Y}=d(O),X=3,Z=2**16,Q=\`\${q}
function serve({ words, relayMemory }) {
  if (relayMemory) relayReports(relayMemory);
  const pipe = \${J};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === \${k}) tellParent("interrupt");
      else if (order === \${j}) Atomics.notify(words, order);
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, \${X}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${Y});
  tellParent("ready");
}\`,{load:$,store:ne,wait:re}=Atomics,Watcher=class{#e=new Int32Array(new SharedArrayBuffer(16));constructor(e2,t2){let{killSelf:n2}=u(),
r2=console.error;startWorker({name:"watcher",source:t2?Q+relaySource():Q,inheritsFlags:!1,onFailure(e3){r2("A subprocess\\
 has lost its watcher:",e3),n2()},onMessage(t3){(t3==="ready"||t3==="interrupt")&&e2[t3]()}}).postMessage({words:this.#e,
relayMemory:t2?.memory},[])}isInterrupted(e2){return $(this.#e,k)===e2}waitToExit(){re(this.#e,j,0)}announce(e2){return ne(
this.#e,X,e2),$(this.#e,A)-e2>>>0>=Z}};n();function serve({threadName:e2,depth:t2,relaysReports:n2}){let{exit:c2,killSelf:d2,
ignore:h2}=u();te.depth=t2,ignoredSignals().forEach(h2);let send=(e3,t3,n3)=>{try{for(let r2 of toFrame(e3,t3,n3))y2(r2);
e3===a&&g2?.flush()}catch{d2()}},g2=n2?new ReportRelay:void 0,_2=new Watcher({ready:()=>send(i),interrupt:()=>v2.poll()},
g2),v2=new r(e2,"bytes",send,_2),y2=g2?.write??reportWriter();o&&s.forEach(e3=>f(e3));let b2=new FrameReader((e3,t3,n3)=>{
v2.receive(e3,t3,n3)});return l(E).on("data",e3=>b2.push(e3)).on("error",()=>{}).on("close",()=>c2(0)),m(e3=>{v2.exiting(
e3),g2&&_2.waitToExit(),c2(0)}),ee(e3=>v2.uncaught(e3)),p(),new Promise(()=>{})}function reportWriter(){if(S("2.9.2")){let{
Socket:e2}=x("net"),t2=new e2({fd:D,readable:!1});return t2._handle.setBlocking(!0),t2.on("error",()=>Deno.kill(Deno.pid,
"SIGKILL")),e3=>t2.write(e3.slice())}return c(D)}return{serve}});
`,
};
