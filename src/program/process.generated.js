// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function(e,t){"use strict";const{trackTasks:n}=e("shared_9.js"),{ChannelLink:r,EXITING:i,READY:a}=e("shared_10.js"),
{}=e("shared_11.js"),{STREAMS:o,blockingWriter:s,inheritedSocket:c,ownProcess:l,workerSnippets:u,writeThrough:d}=e("shar\\
ed_12.js"),{catchStrayErrors:f,followTimers:p,interceptExits:m}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("shared_15.j\\
s"),{}=e("shared_16.js"),{Block:h,Packet:g,pack:_}=e("shared_17.js"),{}=e("shared_18.js"),{builtIn:v,isDenoBefore:y,realm:b,
runtime:x}=e("shared_19.js");var{Uint8Array:S}=globalThis,{min:C}=Math,w=3,T=4,E=5,D=0,O=1,k=0,A=4,j=8,M=16,N=64*1024;function toFrame(e2,t2=0,n2){
let r2=n2?.byteLength??0,i2=r2<=N,a2=M+(i2?r2:0),{bytes:o2,view:s2}=h.ofSize(a2);return s2.setUint32(k,e2,!0),s2.setUint32(
A,r2,!0),s2.setFloat64(j,t2,!0),i2?(n2&&o2.set(n2.bytes,M),[new S(o2.buffer,0,a2)]):[o2,n2.bytes]}var FrameReader=class{#e;#t=h.
ofSize(M);#n;#r=0;constructor(e2){this.#e=e2}push(e2){for(let t2=0;t2<e2.length;){let n2=(this.#n?.block??this.#t).bytes,
r2=this.#n?.byteLength??M,i2=C(r2-this.#r,e2.length-t2);n2.set(e2.subarray(t2,t2+i2),this.#r),t2+=i2,this.#r+=i2,this.#r===
r2&&this.#i()}}#i(){let{view:e2}=this.#t,t2=this.#n,n2=e2.getUint32(A,!0);if(this.#r=0,!t2&&n2>0){this.#n=new g(h.ofSize(
n2),0,n2,void 0);return}this.#n=void 0;let r2=e2.getUint32(k,!0);this.#e(r2,e2.getFloat64(j,!0),t2)}},P=["SIGHUP","SIGIN\\
T","SIGTERM"];function startWorker(e2){let t2=e2.daemon||e2.memoryLimitMb!==void 0;return x.isBrowser||x.prefersWebWorkers&&
!t2?startWebWorker(e2):startNodeWorker(e2)}function toModuleUrl(e2){return new URL(\`data:text/javascript,\${encodeURIComponent(
e2)}\`)}function webWorkerScript(e2){return\`const tellParent = postMessage.bind(globalThis);
\${e2}
addEventListener("message", (event) => serve(event.data), { once: true });\`}var F=2500,I="its script could not be loaded\\
. If the page has a content security policy, allow worker-src blob:, or give the thread factory a workerUrl",L;function urlOf({
source:e2,url:t2}){if(!x.isBrowser)return toModuleUrl(webWorkerScript(e2));if(t2!==void 0)return t2;if(L?.source!==e2){let t3=new Blob(
[webWorkerScript(e2)],{type:"text/javascript"});L={source:e2,url:URL.createObjectURL(t3)}}return L.url}function startWebWorker(e2){
let{name:t2,permissions:n2,onMessage:r2}=e2,i2=new Worker(urlOf(e2),{type:"module",name:t2,...n2&&{deno:{permissions:n2}}});
return i2.addEventListener("error",t3=>{t3.preventDefault(),e2.onFailure(new Error(t3.message||I),!1)}),r2&&(i2.onmessage=
({data:e3})=>r2(e3)),x.isBrowser?{postMessage:(e3,t3)=>i2.postMessage(e3,t3),terminate(){i2.terminate(),setTimeout(()=>e2.
onFailure(new Error("it was terminated"),!1),F)}}:i2}function startNodeWorker(e2){let{name:t2,memoryLimitMb:n2}=e2,r2=v(
"worker_threads"),i2=x.prefersWebWorkers?webWorkerLook(t2):"",a2=new r2.Worker(toModuleUrl(\`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      \${i2}\${e2.source}
      parentPort.once("message", serve);\`),{name:t2,env:r2.SHARE_ENV,...e2.inheritsFlags===!1&&{execArgv:[]},resourceLimits:n2===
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
    process.argv = [process.execPath, Deno.cwd() + "/$deno$node.mjs", ...Deno.args];
    delete process.stdout.write;
    delete process.stderr.write;\`}var{imports:R,socket:z,killSelf:B}=u(E),V=2,H=2**16,U=\`\${R}
function serve(words) {
  const pipe = \${z};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === \${D}) tellParent("interrupt");
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, \${V}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${B});
  tellParent("ready");
}\`,{load:W,store:G}=Atomics,Watcher=class{#e=new Int32Array(new SharedArrayBuffer(12));constructor(e2){startWorker({name:"\\
watcher",source:U,inheritsFlags:!1,onFailure:l().killSelf,onMessage:t2=>e2[t2]()}).postMessage(this.#e,[])}isInterrupted(e2){
return W(this.#e,D)===e2}announce(e2){return G(this.#e,V,e2),W(this.#e,O)-e2>>>0>=H}};n();var K={action:"exit",name:"cal\\
l",portable:!0};function serve({threadName:e2,depth:t2}){let{exit:n2,killSelf:s2,ignore:u2}=l();b.depth=t2,P.forEach(u2);
let send=(e3,t3,n3)=>{try{for(let r2 of toFrame(e3,t3,n3))v2(r2)}catch{s2()}},h2=new Watcher({ready:()=>send(a),interrupt:()=>g2.
poll()}),g2=new r(e2,"bytes",send,h2),v2=reportWriter();x.prefersWebWorkers||o.forEach(e3=>d(e3));let y2=new FrameReader(
(e3,t3,n3)=>{g2.receive(e3,t3,n3)});return c(w).on("data",e3=>y2.push(e3)).on("error",()=>{}).on("close",()=>n2(0)),m(e3=>{
send(i,0,_(e3,K)),n2(0)}),f(e3=>g2.uncaught(e3)),p(),new Promise(()=>{})}function reportWriter(){if(y("2.9.2")){let{Socket:e2}=v(
"net"),t2=new e2({fd:T,readable:!1});return t2._handle.setBlocking(!0),t2.on("error",()=>Deno.kill(Deno.pid,"SIGKILL")),
e3=>t2.write(e3.slice())}return s(T)}return{serve}});
`,
};
