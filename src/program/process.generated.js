// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function(e,t){"use strict";const{trackTasks:n}=e("shared_9.js"),{ChannelLink:r,READY:i}=e("shared_10.js"),{}=e("sh\\
ared_11.js"),{STREAMS:a,blockingWriter:o,inheritedSocket:s,ownProcess:c,workerSnippets:l,writeThrough:u}=e("shared_12.js"),
{catchStrayErrors:d,followTimers:f,interceptExits:p}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("shared_15.js"),{}=e("s\\
hared_16.js"),{Block:m,Packet:h}=e("shared_17.js"),{}=e("shared_18.js"),{builtIn:g,isDenoBefore:_,realm:v,runtime:y}=e("\\
shared_19.js");var{Uint8Array:b}=globalThis,{min:x}=Math,S=3,C=4,w=5,T=0,E=1,D=0,O=4,k=8,A=16,j=64*1024;function toFrame(e2,t2=0,n2){
let r2=n2?.byteLength??0,i2=r2<=j,a2=A+(i2?r2:0),{bytes:o2,view:s2}=m.ofSize(a2);return s2.setUint32(D,e2,!0),s2.setUint32(
O,r2,!0),s2.setFloat64(k,t2,!0),i2?(n2&&o2.set(n2.bytes,A),[new b(o2.buffer,0,a2)]):[o2,n2.bytes]}var FrameReader=class{#e;#t=m.
ofSize(A);#n;#r=0;constructor(e2){this.#e=e2}push(e2){for(let t2=0;t2<e2.length;){let n2=(this.#n?.block??this.#t).bytes,
r2=this.#n?.byteLength??A,i2=x(r2-this.#r,e2.length-t2);n2.set(e2.subarray(t2,t2+i2),this.#r),t2+=i2,this.#r+=i2,this.#r===
r2&&this.#i()}}#i(){let{view:e2}=this.#t,t2=this.#n,n2=e2.getUint32(O,!0);if(this.#r=0,!t2&&n2>0){this.#n=new h(m.ofSize(
n2),0,n2,void 0);return}this.#n=void 0;let r2=e2.getUint32(D,!0);this.#e(r2,e2.getFloat64(k,!0),t2)}},M=["SIGHUP","SIGIN\\
T","SIGTERM"];function isWebWorker({daemon:e2,memoryLimitMb:t2}){let n2=e2||t2!==void 0;return y.isBrowser||y.prefersWebWorkers&&
!n2}function startWorker(e2){return isWebWorker(e2)?startWebWorker(e2):startNodeWorker(e2)}function toModuleUrl(e2){return new URL(
\`data:text/javascript,\${encodeURIComponent(e2)}\`)}function webWorkerScript(e2){return\`const tellParent = postMessage.bin\\
d(globalThis);
\${e2}
addEventListener("message", (event) => serve(event.data), { once: true });\`}var N=2500,P="its script could not be loaded\\
. If the page has a content security policy, allow worker-src blob:, or give the thread factory a workerUrl",F;function urlOf({
source:e2,url:t2}){if(t2!==void 0)return t2;if(!y.isBrowser)return toModuleUrl(webWorkerScript(e2));if(F?.source!==e2){let t3=new Blob(
[webWorkerScript(e2)],{type:"text/javascript"});F={source:e2,url:URL.createObjectURL(t3)}}return F.url}function startWebWorker(e2){
let{name:t2,permissions:n2,onMessage:r2}=e2,i2=new Worker(urlOf(e2),{type:"module",name:t2,...n2&&{deno:{permissions:n2}}});
return i2.addEventListener("error",t3=>{t3.preventDefault(),e2.onFailure(new Error(t3.message||P),!1)}),r2&&(i2.onmessage=
({data:e3})=>r2(e3)),y.isBrowser?{postMessage:(e3,t3)=>i2.postMessage(e3,t3),terminate(){i2.terminate(),setTimeout(()=>e2.
onFailure(new Error("it was terminated"),!1),N)}}:i2}function startNodeWorker(e2){let{name:t2,memoryLimitMb:n2}=e2,r2=g(
"worker_threads"),i2=y.prefersWebWorkers?webWorkerLook(t2):"",a2=new r2.Worker(toModuleUrl(\`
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
    delete process.stderr.write;\`}var{imports:I,socket:L,killSelf:R}=l(w),z=2,B=2**16,V=\`\${I}
function serve(words) {
  const pipe = \${L};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === \${T}) tellParent("interrupt");
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, \${z}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${R});
  tellParent("ready");
}\`,{load:H,store:U}=Atomics,Watcher=class{#e=new Int32Array(new SharedArrayBuffer(12));constructor(e2){startWorker({name:"\\
watcher",source:V,inheritsFlags:!1,onFailure:c().killSelf,onMessage:t2=>e2[t2]()}).postMessage(this.#e,[])}isInterrupted(e2){
return H(this.#e,T)===e2}announce(e2){return U(this.#e,z,e2),H(this.#e,E)-e2>>>0>=B}};n();function serve({threadName:e2,
depth:t2}){let{exit:n2,killSelf:o2,ignore:l2}=c();v.depth=t2,M.forEach(l2);let send=(e3,t3,n3)=>{try{for(let r2 of toFrame(
e3,t3,n3))g2(r2)}catch{o2()}},m2=new Watcher({ready:()=>send(i),interrupt:()=>h2.poll()}),h2=new r(e2,"bytes",send,m2),g2=reportWriter();
y.prefersWebWorkers||a.forEach(e3=>u(e3));let _2=new FrameReader((e3,t3,n3)=>{h2.receive(e3,t3,n3)});return s(S).on("dat\\
a",e3=>_2.push(e3)).on("error",()=>{}).on("close",()=>n2(0)),p(e3=>{h2.exiting(e3),n2(0)}),d(e3=>h2.uncaught(e3)),f(),new Promise(
()=>{})}function reportWriter(){if(_("2.9.2")){let{Socket:e2}=g("net"),t2=new e2({fd:C,readable:!1});return t2._handle.setBlocking(
!0),t2.on("error",()=>Deno.kill(Deno.pid,"SIGKILL")),e3=>t2.write(e3.slice())}return o(C)}return{serve}});
`,
};
