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
REAK"]:["SIGHUP","SIGINT","SIGTERM"]}var B=0,V=2,H=256*1024;function relaySource(){let{socket:e2,killSelf:t2}=d(k);return\`\\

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
R)[0])}#n(e2){let t2=this.#e;for(this.#t.set(e2),b(t2,B,e2.length),y(t2,B);v(t2,B)!==0;)x(t2,B,e2.length,1/0)}};function isWebWorker({
daemon:e2,memoryLimitMb:t2}){let n2=e2||t2!==void 0;return T.isBrowser||T.prefersWebWorkers&&!n2}function startWorker(e2){
return isWebWorker(e2)?startWebWorker(e2):startNodeWorker(e2)}function toModuleUrl(e2){return new URL(\`data:text/javascr\\
ipt,\${encodeURIComponent(e2)}\`)}function webWorkerScript(e2){return\`const tellParent = postMessage.bind(globalThis);
\${e2}
addEventListener("message", (event) => serve(event.data), { once: true });\`}var U=2500,W="its script could not be loaded\\
. If the page has a content security policy, allow worker-src blob:, or give the thread factory a workerUrl",G;function urlOf({
source:e2,url:t2}){if(t2!==void 0)return t2;if(!T.isBrowser)return toModuleUrl(webWorkerScript(e2));if(G?.source!==e2){let t3=new Blob(
[webWorkerScript(e2)],{type:"text/javascript"});G={source:e2,url:URL.createObjectURL(t3)}}return G.url}function startWebWorker(e2){
let{name:t2,permissions:n2,onMessage:r2}=e2,i2=new Worker(urlOf(e2),{type:"module",name:t2,...n2&&{deno:{permissions:n2}}});
return i2.addEventListener("error",t3=>{t3.preventDefault(),e2.onFailure(new Error(t3.message||W),!1)}),r2&&(i2.onmessage=
({data:e3})=>r2(e3)),T.isBrowser?{postMessage:(e3,t3)=>i2.postMessage(e3,t3),terminate(){i2.terminate(),setTimeout(()=>e2.
onFailure(new Error("it was terminated"),!1),U)}}:i2}function startNodeWorker(e2){let{name:t2,memoryLimitMb:n2}=e2,r2=S(
"worker_threads"),i2=T.prefersWebWorkers?webWorkerLook(t2):"",a2=new r2.Worker(toModuleUrl(\`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      \${i2}\${e2.source}
      parentPort.once("message", serve);\`),{name:t2,env:r2.SHARE_ENV,...e2.inheritsFlags===!1&&{execArgv:[],env:{}},resourceLimits:n2===
void 0?void 0:{maxOldGenerationSizeMb:n2}});return a2.on("error",t3=>{e2.onFailure(t3,t3.code==="ERR_WORKER_OUT_OF_MEMOR\\
Y")}),a2.on("exit",t3=>{e2.onFailure(new Error(\`it exited with code \${t3}\`),!1)}),e2.onMessage&&a2.on("message",e2.onMessage),
e2.daemon&&a2.unref(),a2}function webWorkerLook(e2){return\`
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
    delete process.stderr.write;\`}var{imports:K,socket:q,killSelf:J}=d(A),Y=3,X=2**16,Z=\`\${K}
function serve({ words, relayMemory }) {
  if (relayMemory) relayReports(relayMemory);
  const pipe = \${q};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === \${j}) tellParent("interrupt");
      else if (order === \${N}) Atomics.notify(words, order);
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, \${Y}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${J});
  tellParent("ready");
}\`,{load:Q,store:$,wait:ee}=Atomics,Watcher=class{#e=new Int32Array(new SharedArrayBuffer(16));constructor(e2,t2){let{killSelf:n2}=u(),
r2=console.error;startWorker({name:"watcher",source:t2?Z+relaySource():Z,inheritsFlags:!1,onFailure(e3){r2("A subprocess\\
 has lost its watcher:",e3),n2()},onMessage(t3){(t3==="ready"||t3==="interrupt")&&e2[t3]()}}).postMessage({words:this.#e,
relayMemory:t2?.memory},[])}isInterrupted(e2){return Q(this.#e,j)===e2}waitToExit(){ee(this.#e,N,0)}announce(e2){return $(
this.#e,Y,e2),Q(this.#e,M)-e2>>>0>=X}};n();function serve({threadName:e2,depth:t2,relaysReports:n2}){let{exit:c2,killSelf:d2,
ignore:g2}=u();w.depth=t2,ignoredSignals().forEach(g2);let send=(e3,t3,n3)=>{try{for(let r2 of toFrame(e3,t3,n3))b2(r2);
e3===a&&_2?.flush()}catch{d2()}},_2=n2?new ReportRelay:void 0,v2=new Watcher({ready:()=>send(i),interrupt:()=>y2.poll()},
_2),y2=new r(e2,"bytes",send,v2),b2=_2?.write??reportWriter();o&&s.forEach(e3=>f(e3));let x2=new FrameReader((e3,t3,n3)=>{
y2.receive(e3,t3,n3)});return l(O).on("data",e3=>x2.push(e3)).on("error",()=>{}).on("close",()=>c2(0)),h(e3=>{y2.exiting(
e3),_2&&v2.waitToExit(),c2(0)}),p(e3=>y2.uncaught(e3)),m(),new Promise(()=>{})}function reportWriter(){if(C("2.9.2")){let{
Socket:e2}=S("net"),t2=new e2({fd:k,readable:!1});return t2._handle.setBlocking(!0),t2.on("error",()=>Deno.kill(Deno.pid,
"SIGKILL")),e3=>t2.write(e3.slice())}return c(k)}return{serve}});
`,
};
