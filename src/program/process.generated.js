// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread.process.inside.process_main.js": `(function($load,$url){"use strict";const{ToldCredit}=$load("shared_8.js");const{trackTasks}=$load("shared_9.js");const{catchStrayErrors,
followTimers,interceptExits,taskThatThrew}=$load("shared_10.js");const{TaskRunner,answered,compile}=$load("shared_11.js");
const{}=$load("shared_12.js");const{}=$load("shared_13.js");const{Block,Packet,monotonicNow,pack,packThrown,realClock}=$load(
"shared_14.js");const{}=$load("shared_15.js");const{builtIn,isDenoBefore,realm}=$load("shared_16.js");var{Uint8Array}=globalThis,
{min}=Math,JOBS_FD=3,REPORTS_FD=4,INTERRUPTS_FD=5,DEFINE=16,TRACE=17,RUN=18,ALLOW=19,CALL_RETURNED=20,CALL_THREW=21,INTERRUPT_AGAIN=22,
READY=23,STARTED=24,UNCAUGHT=25,EXITING=26,ENDED=27,FLAGS_SHIFT=8;function nextSerial(serial){return serial+1|0}var KIND_AT=0,
LENGTH_AT=4,NUMBER_AT=8,HEADER_BYTES=16,JOINED_BYTES=64*1024;function toFrame(kind,number=0,value){let length=value?.byteLength??
0,joined=length<=JOINED_BYTES,size=HEADER_BYTES+(joined?length:0),{bytes,view}=Block.ofSize(size);return view.setUint32(
KIND_AT,kind,true),view.setUint32(LENGTH_AT,length,true),view.setFloat64(NUMBER_AT,number,true),joined?(value&&bytes.set(
value.bytes,HEADER_BYTES),[new Uint8Array(bytes.buffer,0,size)]):[bytes,value.bytes]}var FrameReader=class{#listener;#header=Block.
ofSize(HEADER_BYTES);#value;#filled=0;constructor(listener){this.#listener=listener}push(chunk){for(let at=0;at<chunk.length;){
let target=(this.#value?.block??this.#header).bytes,size=this.#value?.byteLength??HEADER_BYTES,count=min(size-this.#filled,
chunk.length-at);target.set(chunk.subarray(at,at+count),this.#filled),at+=count,this.#filled+=count,this.#filled===size&&
this.#advance()}}#advance(){let{view}=this.#header,value=this.#value,length=view.getUint32(LENGTH_AT,true);if(this.#filled=
0,!value&&length>0){this.#value=new Packet(Block.ofSize(length),0,length,void 0);return}this.#value=void 0;let kind=view.
getUint32(KIND_AT,true);this.#listener(kind,view.getFloat64(NUMBER_AT,true),value)}};var IGNORED_SIGNALS=["SIGHUP","SIGI\\
NT","SIGTERM"];var PROGRAM=\`
import { Socket } from "node:net";
onmessage = ({ data: word }) => {
  const pipe = new Socket({ fd: \${INTERRUPTS_FD} });
  pipe.on("readable", () => {
    for (let serial; serial = pipe.read(4);) {
      Atomics.store(word, 0, serial.readInt32LE());
      postMessage("interrupt");
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => Deno.kill(Deno.pid, "SIGKILL"));
  postMessage("ready");
};\`,{load}=Atomics,Watcher=class{#word=new Int32Array(new SharedArrayBuffer(4));constructor(listener){let url=\`data:text\\
/javascript,\${encodeURIComponent(PROGRAM)}\`,worker=new Worker(url,{type:"module",name:"watcher"});worker.onmessage=({data})=>listener[data](),
worker.postMessage(this.#word)}isInterrupted(serial){return load(this.#word,0)===serial}};var{now:wallNow}=Date,PipeLink=class{delivery="\\
bytes";threadName;clock=realClock;#send;#watcher=new Watcher({ready:()=>this.#send(READY),interrupt:()=>this.#context?.poll()});#codes=[];#credit=new ToldCredit;traceparent;#context;#codeId=0;#args;#serial=0;flags=0;#startedAt=0;constructor(threadName,send){
this.threadName=threadName,this.#send=send}receive(kind,number,value){switch(kind){case DEFINE:this.#codes[number]={definition:value.
open()};return;case TRACE:this.traceparent=value.open();return;case ALLOW:return this.#credit.set(number);case INTERRUPT_AGAIN:
return this.#context?.interrupted(true);case CALL_RETURNED:case CALL_THREW:return answered(number,kind===CALL_THREW,()=>value.
open());default:return this.#run(number,kind>>FLAGS_SHIFT,value)}}#run(codeId,flags,args){let runner=new TaskRunner(this);
this.#context=runner.context,realm.task=this.#context,[this.#codeId,this.flags,this.#args]=[codeId,flags,args],this.#serial=
nextSerial(this.#serial),this.#send(STARTED,wallNow()),this.#startedAt=monotonicNow(),flags&8&&runner.context.poll(),runner.
run()}target(){let code=this.#codes[this.#codeId];return code.target??=compile(code.definition)}takeArguments(){return this.#args}credit(){
return this.#credit}isInterrupted(){return(this.flags&8)!==0||this.#watcher.isInterrupted(this.#serial)}callHost(callId,call){
this.#send(9,callId,call)}send(kind,number,value){this.#send(kind,number,value)}uncaught(error){let isOwn=!!this.#context&&
this.#context===taskThatThrew(error);this.#send(UNCAUGHT,+isOwn,packThrown(error,true))}finish(failed,outcome){realm.task=
void 0,this.#context=void 0,this.#args=void 0,this.traceparent=void 0;let runTime=monotonicNow()-this.#startedAt;(outcome?.
byteLength??0)>JOINED_BYTES&&this.#send(ENDED),this.#send(failed?2:1,runTime,outcome)}};trackTasks();var EXIT_CALL={action:"\\
exit",name:"call",portable:true};function serve({threadName,depth}){let{exit,kill,pid}=Deno;realm.depth=depth;for(let signal of IGNORED_SIGNALS)
Deno.addSignalListener(signal,()=>{});let send=(kind,number,value)=>{try{for(let chunk of toFrame(kind,number,value))write(
chunk)}catch{kill(pid,"SIGKILL")}},link=new PipeLink(threadName,send),write=reportWriter(),{Socket}=builtIn("net"),reader=new FrameReader(
(kind,id,value)=>{link.receive(kind,id,value)});return new Socket({fd:JOBS_FD}).on("data",chunk=>reader.push(chunk)).on(
"error",()=>{}).on("close",()=>exit(0)),interceptExits(call=>{send(EXITING,0,pack(call,EXIT_CALL)),exit(0)}),catchStrayErrors(
error=>link.uncaught(error)),followTimers(),new Promise(()=>{})}function reportWriter(){if(isDenoBefore("2.9.2")){let{Socket}=builtIn(
"net"),pipe=new Socket({fd:REPORTS_FD,readable:false});return pipe._handle.setBlocking(true),pipe.on("error",()=>Deno.kill(
Deno.pid,"SIGKILL")),chunk=>pipe.write(chunk.slice())}let{writeSync}=builtIn("fs");return chunk=>{for(let at=0;at<chunk.
length;)at+=writeSync(REPORTS_FD,chunk,at,chunk.length-at)}}return{serve}});
`,
"shared_8.js": `(function($load,$url){"use strict";var ToldCredit=class{#count=0;#resume;set(count){let resume=this.#resume;this.#count=
count,this.#resume=void 0,resume?.()}allowed(){return this.#count}whenRaised(_count,resume){this.#resume=resume}};return{
ToldCredit}});
`,
};
