// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function($load,$url){"use strict";const{trackTasks}=$load("shared_9.js");const{ChannelLink,EXITING,READY}=$load("shared\\
_10.js");const{}=$load("shared_11.js");const{STREAMS,blockingWriter,inheritedSocket,ownProcess,workerSnippets,writeThrough}=$load(
"shared_12.js");const{catchStrayErrors,followTimers,interceptExits}=$load("shared_13.js");const{}=$load("shared_14.js");
const{}=$load("shared_15.js");const{}=$load("shared_16.js");const{Block,Packet,pack}=$load("shared_17.js");const{}=$load(
"shared_18.js");const{builtIn,isDenoBefore,realm,runtime}=$load("shared_19.js");var{Uint8Array}=globalThis,{min}=Math,JOBS_FD=3,
REPORTS_FD=4,INTERRUPTS_FD=5;var KIND_AT=0,LENGTH_AT=4,NUMBER_AT=8,HEADER_BYTES=16,JOINED_BYTES=64*1024;function toFrame(kind,number=0,value){
let length=value?.byteLength??0,joined=length<=JOINED_BYTES,size=HEADER_BYTES+(joined?length:0),{bytes,view}=Block.ofSize(
size);return view.setUint32(KIND_AT,kind,true),view.setUint32(LENGTH_AT,length,true),view.setFloat64(NUMBER_AT,number,true),
joined?(value&&bytes.set(value.bytes,HEADER_BYTES),[new Uint8Array(bytes.buffer,0,size)]):[bytes,value.bytes]}var FrameReader=class{#listener;#header=Block.
ofSize(HEADER_BYTES);#value;#filled=0;constructor(listener){this.#listener=listener}push(chunk){for(let at=0;at<chunk.length;){
let target=(this.#value?.block??this.#header).bytes,size=this.#value?.byteLength??HEADER_BYTES,count=min(size-this.#filled,
chunk.length-at);target.set(chunk.subarray(at,at+count),this.#filled),at+=count,this.#filled+=count,this.#filled===size&&
this.#advance()}}#advance(){let{view}=this.#header,value=this.#value,length=view.getUint32(LENGTH_AT,true);if(this.#filled=
0,!value&&length>0){this.#value=new Packet(Block.ofSize(length),0,length,void 0);return}this.#value=void 0;let kind=view.
getUint32(KIND_AT,true);this.#listener(kind,view.getFloat64(NUMBER_AT,true),value)}};var IGNORED_SIGNALS=["SIGHUP","SIGI\\
NT","SIGTERM"];function startWorker(plan){let needsNode=plan.daemon||plan.memoryLimitMb!==void 0;return runtime.isBrowser||
runtime.prefersWebWorkers&&!needsNode?startWebWorker(plan):startNodeWorker(plan)}function toModuleUrl(source){return new URL(
\`data:text/javascript,\${encodeURIComponent(source)}\`)}function webWorkerScript(source){return\`const tellParent = postMes\\
sage.bind(globalThis);
\${source}
addEventListener("message", (event) => serve(event.data), { once: true });\`}var BROWSER_END_MS=2500,LOAD_FAILURE="its sc\\
ript could not be loaded. If the page has a content security policy, allow worker-src blob:, or give the thread factory \\
a workerUrl",blob;function urlOf({source,url}){if(!runtime.isBrowser)return toModuleUrl(webWorkerScript(source));if(url!==
void 0)return url;if(blob?.source!==source){let script=new Blob([webWorkerScript(source)],{type:"text/javascript"});blob=
{source,url:URL.createObjectURL(script)}}return blob.url}function startWebWorker(plan){let{name,permissions,onMessage}=plan,
worker=new Worker(urlOf(plan),{type:"module",name,...permissions&&{deno:{permissions}}});return worker.addEventListener(
"error",event=>{event.preventDefault(),plan.onFailure(new Error(event.message||LOAD_FAILURE),false)}),onMessage&&(worker.
onmessage=({data})=>onMessage(data)),runtime.isBrowser?{postMessage:(message,transfer)=>worker.postMessage(message,transfer),
terminate(){worker.terminate(),setTimeout(()=>plan.onFailure(new Error("it was terminated"),false),BROWSER_END_MS)}}:worker}
function startNodeWorker(plan){let{name,memoryLimitMb}=plan,threads=builtIn("worker_threads"),prelude=runtime.prefersWebWorkers?
webWorkerLook(name):"",worker=new threads.Worker(toModuleUrl(\`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      \${prelude}\${plan.source}
      parentPort.once("message", serve);\`),{name,env:threads.SHARE_ENV,...plan.inheritsFlags===false&&{execArgv:[]},resourceLimits:memoryLimitMb===
void 0?void 0:{maxOldGenerationSizeMb:memoryLimitMb}});return worker.on("error",error=>{plan.onFailure(error,error.code===
"ERR_WORKER_OUT_OF_MEMORY")}),worker.on("exit",code=>{plan.onFailure(new Error(\`it exited with code \${code}\`),false)}),plan.
onMessage&&worker.on("message",plan.onMessage),plan.daemon&&worker.unref(),worker}function webWorkerLook(name){return\`
    globalThis.self = globalThis;
    globalThis.name = \${JSON.stringify(name)};
    Object.defineProperty(globalThis, "WorkerGlobalScope", {
      value: Object.getPrototypeOf(DedicatedWorkerGlobalScope),
      writable: true,
      configurable: true,
    });
    delete globalThis.require;
    process.argv = [process.execPath, Deno.cwd() + "/$deno$node.mjs", ...Deno.args];
    delete process.stdout.write;
    delete process.stderr.write;\`}var{imports,socket,killSelf}=workerSnippets(INTERRUPTS_FD),SOURCE=\`\${imports}
function serve(word) {
  const pipe = \${socket};
  pipe.on("readable", () => {
    for (let serial = pipe.read(4); serial; serial = pipe.read(4)) {
      Atomics.store(word, 0, serial.readInt32LE());
      tellParent("interrupt");
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => \${killSelf});
  tellParent("ready");
}\`,{load}=Atomics,Watcher=class{#word=new Int32Array(new SharedArrayBuffer(4));constructor(listener){startWorker({name:"\\
watcher",source:SOURCE,inheritsFlags:false,onFailure:ownProcess().killSelf,onMessage:name=>listener[name]()}).postMessage(
this.#word,[])}isInterrupted(serial){return load(this.#word,0)===serial}};trackTasks();var EXIT_CALL={action:"exit",name:"\\
call",portable:true};function serve({threadName,depth}){let{exit,killSelf:killSelf2,ignore}=ownProcess();realm.depth=depth,
IGNORED_SIGNALS.forEach(ignore);let send=(kind,number,value)=>{try{for(let chunk of toFrame(kind,number,value))write(chunk)}catch{
killSelf2()}},watcher=new Watcher({ready:()=>send(READY),interrupt:()=>link.poll()}),link=new ChannelLink(threadName,"by\\
tes",send,serial=>watcher.isInterrupted(serial)),write=reportWriter();runtime.prefersWebWorkers||STREAMS.forEach(name=>writeThrough(
name));let reader=new FrameReader((kind,id,value)=>{link.receive(kind,id,value)});return inheritedSocket(JOBS_FD).on("da\\
ta",chunk=>reader.push(chunk)).on("error",()=>{}).on("close",()=>exit(0)),interceptExits(call=>{send(EXITING,0,pack(call,
EXIT_CALL)),exit(0)}),catchStrayErrors(error=>link.uncaught(error)),followTimers(),new Promise(()=>{})}function reportWriter(){
if(isDenoBefore("2.9.2")){let{Socket}=builtIn("net"),pipe=new Socket({fd:REPORTS_FD,readable:false});return pipe._handle.
setBlocking(true),pipe.on("error",()=>Deno.kill(Deno.pid,"SIGKILL")),chunk=>pipe.write(chunk.slice())}return blockingWriter(
REPORTS_FD)}return{serve}});
`,
};
