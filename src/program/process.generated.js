// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function(e,t){"use strict";const{trackTasks:n}=e("shared_9.js"),{ChannelLink:r,READY:i,STARTED:a}=e("shared_10.js"),
{}=e("shared_11.js"),{BUFFERS_OUTPUT:o,STREAMS:s,blockingWriter:c,inheritedSocket:l,ownProcess:u,workerSnippets:d,writeThrough:f}=e(
"shared_12.js"),{catchStrayErrors:p,followTimers:m,interceptExits:h}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("shared\\
_15.js"),{}=e("shared_16.js"),{Block:g,Packet:_,load:v,notify:y,store:b,wait:x}=e("shared_17.js"),{}=e("shared_18.js"),{
builtIn:S,isDenoBefore:C,realm:w,runtime:T}=e("shared_19.js");var{Uint8Array:E}=globalThis,{min:D}=Math,O=3,k=4,A=5,j=0,
M=1,N=2,P=0,F=4,I=8,L=16,R=0,z=64*1024;function toFrame(e2,t2=0,n2){let r2=n2?.byteLength??0,i2=r2<=z,a2=L+(i2?r2:0),{bytes:o2,
view:s2}=g.ofSize(a2);return s2.setUint32(P,e2,!0),s2.setUint32(F,r2,!0),s2.setFloat64(I,t2,!0),i2?(n2&&o2.set(n2.bytes,
L),[new E(o2.buffer,0,a2)]):[o2,n2.bytes]}var FrameReader=class{#e;#t=g.ofSize(L);#n;#r=0;constructor(e2){this.#e=e2}push(e2){
for(let t2=0;t2<e2.length;){let n2=(this.#n?.block??this.#t).bytes,r2=this.#n?.byteLength??L,i2=D(r2-this.#r,e2.length-t2);
n2.set(e2.subarray(t2,t2+i2),this.#r),t2+=i2,this.#r+=i2,this.#r===r2&&this.#i()}}#i(){let{view:e2}=this.#t,t2=this.#n,n2=e2.
getUint32(F,!0);if(this.#r=0,!t2&&n2>0){this.#n=new _(g.ofSize(n2),0,n2,void 0);return}this.#n=void 0;let r2=e2.getUint32(
P,!0);r2!==R&&this.#e(r2,e2.getFloat64(I,!0),t2)}};function ignoredSignals(){return T.system==="windows"?["SIGINT","SIGB\\
REAK"]:["SIGHUP","SIGINT","SIGTERM"]}var B=0,V=1,H=256*1024;function relaySource(){let{socket:e2,killSelf:t2}=d(k);return\`\\

async function relayReports(memory) {
  const words = new Int32Array(memory, 0, \${V});
  const bytes = new Uint8Array(memory, words.byteLength);
  const pipe = \${e2};
  pipe.on("error", () => \${t2});
  const write = (chunk) => new Promise((resolve) => pipe.write(chunk, resolve));
  while (true) {
    await Atomics.waitAsync(words, \${B}, 0).value;
    const length = Atomics.load(words, \${B});
    if (length === 0) continue;
    await write(bytes.slice(0, length));
    Atomics.store(words, \${B}, 0);
    Atomics.notify(words, \${B});
  }
}\`}var ReportRelay=class{memory=new SharedArrayBuffer(4*V+H);#e=new Int32Array(this.memory,0,V);#t=new Uint8Array(this.memory,
this.#e.byteLength);write=e2=>{for(let t2=0;t2<e2.length;t2+=H)this.#n(e2.subarray(t2,t2+H))};flush(){this.write(toFrame(
R)[0])}#n(e2){let t2=this.#e;for(this.#t.set(e2),b(t2,B,e2.length),y(t2,B);v(t2,B)!==0;)x(t2,B,e2.length,1/0)}};function webWorkerScript(e2){
return\`const tellParent = postMessage.bind(globalThis);
\${e2}
addEventListener("message", (event) => serve(event.data), { once: true });\`}function watchWebWorker(e2,{onFailure:t2,onMessage:n2},r2){
return e2.addEventListener("error",e3=>{e3.preventDefault();let n3=T.isBrowser?"uncaught error":void 0;t2(new Error(e3.message||
r2),n3)}),n2&&e2.addEventListener("message",({data:e3})=>n2(e3)),e2}function isWebWorker({daemon:e2,memoryLimitMb:t2}){let n2=e2||
t2!==void 0;return T.prefersWebWorkers&&!n2}function startServerWorker(e2){return isWebWorker(e2)?startWebWorker(e2):startNodeWorker(
e2)}function toDataUrl(e2){return new URL(\`data:text/javascript,\${encodeURIComponent(e2)}\`)}function startWebWorker(e2){
let{name:t2,permissions:n2,source:r2}=e2,i2=new Worker(e2.url??toDataUrl(webWorkerScript(r2)),{type:"module",name:t2,...n2&&
{deno:{permissions:n2}}});return watchWebWorker(i2,e2,"its script could not be loaded")}function startNodeWorker(e2){let{
name:t2,memoryLimitMb:n2}=e2,r2=S("worker_threads"),i2=T.prefersWebWorkers?webWorkerLook(t2):"",a2=new r2.Worker(toDataUrl(
\`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      \${i2}\${e2.source}
      parentPort.once("message", serve);\`),{name:t2,env:r2.SHARE_ENV,...e2.inheritsFlags===!1&&{execArgv:[],env:{}},resourceLimits:n2===
void 0?void 0:{maxOldGenerationSizeMb:n2}});return watchNodeWorker(a2,e2)}function watchNodeWorker(e2,t2){return e2.on("\\
error",e3=>{let n2=e3.code==="ERR_WORKER_OUT_OF_MEMORY";t2.onFailure(e3,n2?"out of memory":void 0)}),e2.on("exit",e3=>{let n2=new Error(
\`it exited with code \${e3}\`);t2.onFailure(n2,e3===0?"clean exit":void 0)}),t2.onMessage&&e2.on("message",t2.onMessage),t2.
daemon&&e2.unref(),e2}function webWorkerLook(e2){return\`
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
    delete process.stderr.write;\`}var{imports:U,socket:W,killSelf:G}=d(A),K=3,q=2**16,J=\`\${U}
function serve({ words, relayMemory }) {
  if (relayMemory) relayReports(relayMemory);
  const pipe = \${W};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === \${j}) tellParent("interrupt");
      else if (order === \${N}) Atomics.notify(words, order);
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, \${K}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${G});
  tellParent("ready");
}\`,{load:Y,store:X,wait:Z}=Atomics,Watcher=class{#e=new Int32Array(new SharedArrayBuffer(16));constructor(e2,t2){let{killSelf:n2}=u(),
r2=console.error;startServerWorker({name:"watcher",source:t2?J+relaySource():J,inheritsFlags:!1,onFailure(e3){r2("A subp\\
rocess has lost its watcher:",e3),n2()},onMessage(t3){(t3==="ready"||t3==="interrupt")&&e2[t3]()}}).postMessage({words:this.#e,
relayMemory:t2?.memory},[])}isInterrupted(e2){return Y(this.#e,j)===e2}waitToExit(){Z(this.#e,N,0)}announce(e2){return X(
this.#e,K,e2),Y(this.#e,M)-e2>>>0>=q}};n();function serve({threadName:e2,depth:t2,relaysReports:n2}){let{exit:c2,killSelf:d2,
ignore:g2}=u();w.depth=t2,ignoredSignals().forEach(g2);let send=(e3,t3,n3)=>{try{for(let r2 of toFrame(e3,t3,n3))b2(r2);
e3===a&&_2?.flush()}catch{d2()}},_2=n2?new ReportRelay:void 0,v2=new Watcher({ready:()=>send(i),interrupt:()=>y2.poll()},
_2),y2=new r(e2,"bytes",send,v2),b2=_2?.write??reportWriter();o&&s.forEach(e3=>f(e3));let x2=new FrameReader((e3,t3,n3)=>{
y2.receive(e3,t3,n3)});return l(O).on("data",e3=>x2.push(e3)).on("error",()=>{}).on("close",()=>c2(0)),h(e3=>{y2.exiting(
e3),_2&&v2.waitToExit(),c2(0)}),p(e3=>y2.uncaught(e3)),m(),new Promise(()=>{})}function reportWriter(){if(C("2.9.2")){let{
Socket:e2}=S("net"),t2=new e2({fd:k,readable:!1});return t2._handle.setBlocking(!0),t2.on("error",()=>Deno.kill(Deno.pid,
"SIGKILL")),e3=>t2.write(e3.slice())}return c(k)}return{serve}});
`,
};
