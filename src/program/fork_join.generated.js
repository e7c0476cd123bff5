// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"fork_join.thread_main.js": `(function(e,t){"use strict";const{SHAREABLES:n}=e("shared_4.js"),{PARKED:r,WakeSignal:i}=e("shared_7.js"),{currentTask:a,
trackTasks:o}=e("shared_9.js"),{ToldCredit:s}=e("shared_11.js"),{CALL:c,CALLBACKS_KEY:l,CLOSE_FAILED:u,CLOSING:d,Call:f,
CallWithResult:ee,HAS_ABORTED_REQUEST:te,HOST_CALL:ne,INVOKED:re,IS_STREAMED:ie,NEEDS_NEW_REALM:ae,NO_ANSWER:oe,PROGRESS:se,
RETURNED:ce,STARTS_INTERRUPTED:le,THREW:p,TRACEPARENT_WORDS:ue,TaskRunner:de,WANTS_INVOKED:et,WANTS_PROGRESS:tt,WANTS_RESULT:nt,
WATCH_REQUESTS:rt,YIELDED:it,answered:at,argsOf:m,cancelIfStream:ot,checkTask:st,compile:ct,copyArguments:lt,explainCapture:ut,
hasDynamicImport:dt,isImmutable:en,isInterruption:tn,isThenable:h,markHelpers:nn,markImportBase:rn,packMessage:an,refuseModuleFunction:on,
rulesOf:sn,streamsIn:cn,targetName:ln,targetOf:un,taskName:dn,traceparentFromWords:er,traceparentToWords:tr,unknownKind:nr,
whenEnded:rr}=e("shared_14.js"),{loadExport:ir}=e("shared_15.js"),{TIME_SLICE_MS:ar,afterTurn:or,runShortly:sr,soon:g}=e(
"shared_16.js"),{Block:cr,CancellationError:lr,ExecutionError:ur,InterruptedError:dr,LINE:_,Packet:v,RefHandle:ei,RejectedExecutionError:ti,
SharedBuffer:ni,ThreadDeathError:ri,TimeoutError:ii,add:y,atomicsClock:ai,checkType:oi,compareExchange:b,copyWords:si,describe:ci,
describeError:x,discardError:li,discardValue:S,hasRefs:ui,holdEventLoop:di,holders:ea,isInstance:ta,isShareable:na,load:C,
loadAfterReads:ra,mapItems:ia,monotonicNow:w,noteShared:aa,onAbort:oa,pack:T,packThrown:sa,preview:ca,realClock:la,reasonOf:E,
revivers:ua,setItems:da,startTimer:D,store:O,systemClock:eo,toNonNegativeMillis:to,waitInterruptibly:no,wordsFor:k,wrongType:ro,
wrongValue:io}=e("shared_17.js"),{newAsyncStorage:ao,withoutAsyncContext:oo}=e("shared_18.js"),{INSPECT:so,builtIn:co,canReceiveNow:lo,
is:A,oncePerRealm:uo,realm:j,receiveNow:es,runningTask:ts,runtime:M}=e("shared_19.js");var JobOwner=class{clock;failedCount=0;cancelledCount=0;wrapper;observer;#e;constructor(e2=eo,t2){
this.clock=e2,this.#e=t2}get hasOnError(){return!!this.#e}get daemon(){return!1}get mayHaveDaemons(){return!1}checkOptions(e2){}report(e2,t2){
try{if(this.#e)return oo(()=>this.#e(e2,t2))}catch(e3){print("An executor's onError threw:",e3)}print(e2)}guard(e2,t2){try{
let n2=e2();n2 instanceof Promise&&n2.catch(e3=>this.report(e3,t2))}catch(e3){this.report(e3,t2)}}get takesRetries(){return!0}get keepsOrder(){
return!1}get limitsPlaces(){return!1}get countsStarts(){return!1}started(e2){}paused(e2){}left(e2){}runAgain(e2,t2){e2.owner=
this,e2.future.run()}countFailure(){this.failedCount++}cancelled(){this.cancelledCount++}dropped(e2){}noteBusySteps(e2){}awaited(e2){}};
function print(...e2){try{console.error(...e2)}catch{console.error(...e2.map(x))}}var N=new JobOwner,ns=-1,rs=4096,is=/^function[^{]*\\{\\s*\\[native code\\]\\s*\\}$/,
as=/^class[\\s{]/,{toString:os}=Function.prototype,P=new Map,ss=new WeakMap,cs=new Map,ls=new WeakMap,us,F,ds,ec;function codeOf(e2){
if(typeof e2!="function")return exportCode(e2);let t2=os.call(e2);if(t2===us)return F;let n2=P.get(t2);return!n2&&dt(t2)?
importingCode(e2,t2):(n2??=sourceCode(e2,t2,t2),us=t2,F=n2,F)}function importingCode(e2,t2){let n2=ss.get(e2);if(!n2){let r2=rn(
t2);n2=P.get(r2)??sourceCode(e2,t2,r2),ss.set(e2,n2)}return n2}function sourceCode(e2,t2,n2){on("submit task",e2);let r2=is.
test(t2);if(!r2&&!as.test(t2))return number(P,n2,nn(n2));throw new TypeError(\`Cannot submit task: \${r2?"a native or boun\\
d function has no source to send to a thread":"a class cannot be called"}, received \${ci(e2)}. Wrap it, as in task((x) =\\
> Math.sqrt(x), 2), or use taskModule()\`)}function exportCode(e2){if(e2===ds)return ec;let t2=ls.get(e2);if(!t2){let{url:n2,
name:r2}=e2,i2=JSON.stringify([n2,r2]);t2=cs.get(i2)??number(cs,i2,{url:n2,name:r2}),ls.set(e2,t2)}return ds=e2,ec=t2,t2}
function number(e2,t2,n2){let r2=P.size+cs.size;if(r2===rs)return{id:ns,definition:n2};let i2={id:r2,definition:n2};return e2.
set(t2,i2),i2}o();var tc=4096,I=new Map;function compileOnce(e2){if(typeof e2!="string")return e2;let t2=I.get(e2);return t2||
(I.size===tc&&I.clear(),e2.includes("import")&&trackCurrentFork(),t2=ct(e2),I.set(e2,t2)),t2}var nc,rc;function codeOfFork(e2){
return e2!==nc&&(rc=codeOf(e2),nc=e2),rc}var ic=uo("fork tracking",{isOn:!1});function trackCurrentFork(){ic.isOn=!0}function enterFork(e2,t2,n2){
return t2&&!ic.isOn?n2():e2.enter(n2)}var ac=Symbol("complete"),oc=Symbol("fail"),sc=Symbol("abort"),L=Symbol("isPending"),
cc=Symbol("isAwaited"),lc=Symbol("whenDone"),R=Symbol("job"),uc=Symbol("readError"),dc=Symbol("ofChecked"),el=Symbol("co\\
llect"),tl=Symbol("tellAwaited"),Waiters=class{promise=void 0;resolve;reject;cancelReason=void 0;awaitingCount=0;#e=void 0;#t=void 0;#n=void 0;makePromise(){
return this.promise=new Promise((e2,t2)=>{this.resolve=e2,this.reject=t2})}listen(e2){this.#t||this.#n?(this.#n??=new Set,
this.#n.add(e2)):this.#t=e2}unlisten(e2){return e2!==this.#t?!!this.#n?.delete(e2):(this.#t=void 0,!0)}notify(){if(this.#t?.(),
this.#n)for(let e2 of this.#n)e2();this.tellAwaited(void 0)}tellAwaited(e2){let t2=this.#e;this.#e=void 0,t2?.(),this.awaitingCount>
0&&(this.#e=e2?.owner.awaited(e2))}},nl=Symbol("by reference");function isByReference(e2){return e2[nl]===!0}function appended(e2,t2){
return e2?(e2.push(t2),e2):[t2]}var JobExtras=class{transferred=void 0;span=void 0;retry=void 0;route=void 0;startsInterrupted=!1;isDiscarded=!1;wasRefused=!1;isWithUser=!1;strayCount=0;isAbandoned=!1;isInterrupted=!1;hasNoticedInterrupt=!1;hasTimedOut=!1;wasCompleting=!1;stopTimer=void 0;#e=void 0;#t=void 0;resetRun(){
this.stopTimer?.(),this.stopTimer=void 0,this.isAbandoned=!1,this.isInterrupted=!1,this.hasNoticedInterrupt=!1,this.hasTimedOut=
!1,this.wasCompleting=!1}listenTo(e2,t2){if(this.#e)return;let n2=e2.find(e3=>e3.aborted);if(n2)return t2(E(n2));this.#e=
e2.map(e3=>oa(e3,()=>t2(E(e3))))}stopListening(){let e2=this.#e;if(e2){this.#e=void 0;for(let t2 of e2)t2()}}once(e2,t2){
let n2=this.#t??={};n2[e2]=appended(n2[e2],t2)}tell(e2){let t2=this.#t?.[e2];if(t2){this.#t[e2]=void 0;for(let e3 of t2)
e3()}}};function attemptsOf(e2){return e2?.attempts??1}var rl=Object.freeze({signals:void 0,timeout:1/0,priority:0,affinity:void 0,
onProgress:void 0,stream:void 0,snapshot:void 0,submitter:void 0,retry:void 0,placement:void 0}),il=new WeakMap,z=new Map,
al=class _Loan{use=void 0;#e;#t;#n;#r=new Set;#i;#a;#o;#s;#c;constructor({args:e2,options:t2}){this.#e=e2?.callbacks,this.#t=
t2.snapshot,this.#i=t2.placement,this.#n=e2?.handover?.requests??[]}static of(e2){let t2=il.get(e2);if(t2)return t2;let n2=new _Loan(
e2);return il.set(e2,n2),e2.onRunEnded(()=>{il.delete(e2),n2.#o===void 0&&n2.drop()}),n2}static call(e2,t2,n2){let r2=z.
get(e2);if(!r2)throw new Error("Cannot call back: the task has been cancelled");return t2===rt?r2.watchRequests(n2[0]):r2.#t(
()=>r2.#e[t2](...n2))}static end(e2){z.get(e2)?.drop()}extend({loanKey:e2,ownerId:t2}){e2===void 0||e2===this.#o||(this.#o=
e2,this.#a??=this.#i?.holdValues(),this.#i=void 0,z.set(this.#o,this),this.#s=ea.get(t2),this.#s?.add(this))}watchRequests(e2){
let t2=[...this.#n.entries()].filter(([t3])=>!e2.includes(t3)).map(([e3,{signal:t3}])=>({index:e3,signal:t3})),aborted=()=>t2.
filter(({signal:e3})=>e3.aborted||this.#c);return new Promise(e3=>{let answer2=()=>{this.#r.delete(answer2);for(let e4 of n2)
e4();e3(aborted().map(({index:e4,signal:t3})=>[e4,copyOf(t3.aborted?E(t3):this.#c)]))},n2=t2.map(({signal:e4})=>oa(e4,answer2));
this.#r.add(answer2),aborted().length>0&&answer2()})}cut(e2){this.#c=e2;for(let e3 of this.#r)e3()}drop(){for(let e2 of this.#r)
e2();this.#o!==void 0&&z.delete(this.#o),this.#a?.(),this.#a=void 0,this.#i=void 0,this.#s?.delete(this)}};function copyOf(e2){
return sa(e2,!0).open()}var ol=100,sl=1e3,cl=new WeakSet;function noteThrownStreams(e2){cl.add(e2)}function releaseArguments(e2,t2){
if(t2.size===0)return;if(e2.future.state==="NORMAL")return t2.onRequestOver(cancelIfNeverRead);let n2=e2.args;e2.whenStopped(
()=>{if(!(e2.transferred&&n2.isWhole)){if(cl.has(e2))return t2.onRequestOver(cancelIfNeverRead);n2.take(),t2.cancel(noResultError(),
t3=>e2.owner.report(t3,e2.future))}})}var ll=new WeakMap;function releaseAnswerWith(e2,{sources:t2}){let n2=ll.get(e2),r2=n2??
new Set;for(let e3 of t2.filter(({isOpen:e4})=>e4))r2.add(e3),e3.onEnd(()=>r2.delete(e3));n2||(ll.set(e2,r2),e2.whenStopped(
()=>{if(ll.delete(e2),!(e2.future.state==="NORMAL"||cl.has(e2)))for(let e3 of r2)e3.drop(noResultError())}))}function noResultError(){
return new Error("The stream was cancelled, because its task has ended without a result")}function cancelIfNeverRead(e2,t2){
e2.wasRead||e2.onEnd(D(ai,ol,()=>{if(e2.wasRead)return;let n2=new Error("The request is over");t2?drain(e2.detach(n2)):e2.
drop(n2)}))}async function drain(e2){let t2=D(ai,sl,()=>e2.cancel().catch(()=>{}));try{for(;!(await e2.read()).done;);}catch{}
t2()}function reportLateFailure(e2,t2,n2=e2.owner){tn(t2)||e2.options.stream?.closeFailed(t2)||n2.report(e2.options.submitter?.
addFrames?.(t2)??t2,e2.future)}var ul=new WeakMap;function noteFailedCleanUp(e2){ul.set(e2.future,e2.owner)}var dl;function callFor(e2,t2){
let n2={caller:e2,isAnswered:!1},r2={call:n2},end=()=>{n2.isAnswered=!0,r2.call=void 0},i2;try{return dl??=ao(),i2=dl.run(
r2,t2),h(i2)?Promise.resolve(i2).finally(end):i2}finally{h(i2)||end()}}var Retry=class{attempt=1;#e;#t;#n=!1;#r;constructor(e2){
this.#e=e2}catches(e2){let t2=this.#e;return this.#n?!0:!t2.mayRetry||!this.#a?!1:(this.#i(),this.#t={error:e2,owner:t2.
owner},this.#n=this.#o(e2),t2.future[L]()?(this.#t=this.#n?{error:t2.noteFailure(e2),owner:t2.owner}:void 0,!!this.#n):this.#n=
!0)}attempted(){!this.#n&&!this.#e.future.isCancelled()&&this.#i()}hold(){let e2=this.#e;if(!this.#n)return!1;if(!this.#a){
let{error:t3}=this.#t;return this.takeFailure(t3)&&e2.reject(t3),!1}e2.pauseIn(this);let t2=e2.owner===N&&e2.route?.isAccepted;
return e2.makeRoute().pause(t2?void 0:e2.owner),!0}schedule(){let e2=this.#n;if(e2===!0)return this.#s();if(!e2)return;let t2=this.#u(
()=>this.#s()),n2=this.#u(()=>this.#l());e2.then(e3=>e3?t2():n2())}withdraw(e2){return this.#r?.(),this.#r=void 0,this.#n=
!1,this.attempt++,e2.leaveHolder(),!0}errorAfter(e2){if(!this.#t)return e2;let{error:t2}=this.#t;return ta(e2,ti)||this.#e.
owner.report(e2,this.#e.future),t2}takeFailure(e2){return!(this.#t&&Object.is(this.#t.error,e2))||!this.#e.future[L]()?!1:
(this.#t=void 0,!0)}close(){let e2=this.#t;this.#t=void 0,e2&&this.#e.failLate(e2.error,e2.owner)}#i(){li(this.#t?.error),
this.#t=void 0}get#a(){let{future:e2,owner:t2,route:n2}=this.#e;return e2[L]()&&t2.takesRetries&&n2?.takesRetries!==!1}#o(e2){
let{options:{retry:t2,snapshot:n2,placement:r2},owner:i2,future:a2}=this.#e,{retryIf:o2}=t2;if(!o2)return!0;let fail=e3=>(i2.
report(e3,a2),!1);try{let ask=()=>o2(e2,this.attempt),t3=n2(r2?()=>callFor(this.#e,ask):ask);return h(t3)?Promise.resolve(
t3).then(Boolean,fail):!!t3}catch(e3){return fail(e3)}}#s(){let e2=this.#e,t2=this.#u(()=>this.#d()),n2=this.#u(()=>this.#l()),
r2;try{r2=this.#c()}catch(t3){return e2.owner.report(t3,e2.future),n2()}if(e2.holder!==this)return;let{clock:i2,daemon:a2}=e2.
owner;r2>0?this.#r=D(i2,r2,t2,a2):sr(t2)}#c(){let{retry:e2,snapshot:t2}=this.#e.options,{backoff:n2=0,retryAfter:r2}=e2,
{attempt:i2}=this,{error:a2}=this.#t,o2=r2&&t2(()=>r2(a2,i2));if(o2===void 0)return n2&&n2*2**(i2-1);let[s2,c2]=["retry \\
task","the result of retryAfter"];if(h(o2))throw o2.then(void 0,()=>{}),ro(s2,"retryAfter must not be async. Do the wait\\
ing in retryIf",o2);let l2=to(s2,c2,o2);if(l2!==1/0)return l2;throw io(s2,\`\${c2} must be finite. Stop the attempts with \\
retryIf\`,o2)}#l(){let e2=this.#e;this.withdraw(e2),e2.finish("refused",this.#t.error)}#u(e2){let{attempt:t2}=this;return()=>{
this.attempt===t2&&e2()}}#d(){let e2=this.#e;if((e2.isPeriodic||e2.options.placement?.waitsForStrays)&&e2.hasStrays)return e2.
afterStrays(this.#u(()=>this.#d()));if(e2.resetSignals(),e2.startSpan(),e2.holder===this){this.withdraw(e2);try{e2.route.
resume()}catch(t2){e2.failRefused(t2)}}}},B=[],Route=class{waitsForRoom=!1;firstSignals;#e;#t=B;#n=B;#r=!1;constructor(e2){
this.#e=e2,this.firstSignals=e2.options.signals}get isAccepted(){return this.#t.length+this.#n.length>0}get isReturning(){
return this.#n.length>0}get takesRetries(){let takes=({station:e2})=>e2.takesRetries;return this.#t.every(takes)&&this.#n.
every(takes)}get keepsOrder(){let keeps=({station:e2})=>e2.keepsOrder;return this.#t.some(keeps)||this.#n.some(keeps)}get countsStarts(){
return this.#t.some(({station:e2})=>e2.countsStarts)}isExpectedBy(e2){return this.#n[0]?.station===e2}keepsOrderFrom(e2){
let t2=[...this.#t,...this.#n];return t2.slice(t2.findIndex(t3=>t3.station===e2)).some(e3=>e3.station.keepsOrder)}hasPlaceBefore(e2){
return this.#t.some(({station:t2})=>t2!==e2&&t2.limitsPlaces)}optionsToPass(){let e2=this.#t.at(-1)?.options;return e2&&
{...e2}}enter(e2,t2){this.leave(e2),this.#n.some(t3=>t3.station===e2)&&this.divert();let n2=this.#t.at(-1)?.options,r2=n2&&
t2?{...n2,...t2}:n2??t2,i2={station:e2,options:r2};this.#t=this.#t.length===0?[i2]:[...this.#t,i2]}leave(e2){let t2=this.#t,
n2=t2.findIndex(t3=>t3.station===e2);n2<0||(this.#t=t2.slice(0,n2),this.#i(t2.slice(n2)))}started(){if(!this.#r){this.#r=
!0;for(let{station:e2}of this.#t)e2.started(this.#e)}}pause(e2){this.divert();let t2=this.#t,n2=e2&&!t2.some(({station:t3})=>t3===
e2);this.#r=!1,this.#t=B,this.#n=n2?[...t2,{station:e2,options:void 0}]:t2;for(let{station:e3}of this.#n)e3.paused(this.#e)}resume(e2=this.#n[0].
options){let{station:t2}=this.#n[0];this.#n=this.#n.slice(1),t2.runAgain(this.#e,e2)}accepted(){this.#e.isPausing||this.
divert()}divert(){let e2=this.#n;this.#n=B,this.#i(e2)}end(){this.divert();let e2=this.#t;this.#t=B,this.#i(e2)}#i(e2){for(let{
station:t2}of e2)t2.left(this.#e)}},V=1,H=2,eu=4,U=8,W=16,tu=32,nu=64,ru=eu|U,iu=["created","waiting","sent","running","\\
ended","pausing","stopped"],au=class _Job{future;owner;code;args;options;place=0;arrival=0;queuedAt=void 0;#e=V;#t=void 0;#n=void 0;constructor(e2,t2,n2,r2,i2=rl){
this.future=e2,this.owner=t2,this.code=n2,this.args=r2,this.options=i2}static#r(e2,t2,n2,r2){if(!(e2.#e&t2)){let name=e3=>iu[Math.
log2(e3)];throw new Error(\`A job went from \${name(e2.#e)} to \${name(n2)}. This is a fault of @concurrent/executors\`)}e2.#e=
n2,e2.#t=r2}static#i(e2){return e2.#n??=new JobExtras}static#a(e2){return e2.#e&ru?e2.#t:void 0}waitIn(e2){_Job.#r(this,
V|H|W,H,e2)}sendTo(e2){_Job.#r(this,V|H|W,eu,e2)}leaveHolder(){_Job.#r(this,H|eu|tu,V)}pauseIn(e2){_Job.#r(this,V|W,tu,e2)}started(e2=0){
_Job.#r(this,ru,U,this.#t);let{timeout:t2}=this.options;t2!==1/0&&(_Job.#i(this).stopTimer=D(this.owner.clock,t2-e2,()=>this.
afterMessages(()=>this.timeOut()),this.owner.daemon))}endRun(){_Job.#r(this,ru,W)}get holder(){return this.#t}get isPausing(){
return this.#e===tu}get isTaken(){return!!this.#t||this.#e===W&&!!this.#n?.retry}get isCompleting(){if(this.#n?.wasCompleting)
return!0;let e2=_Job.#a(this)?.isCompleting?.(this)===!0&&!_Job.#o(this);return e2&&(_Job.#i(this).wasCompleting=!0),e2}get isAbandoned(){
return this.#n?.isAbandoned===!0}get hasStarted(){return this.#e===U||!!_Job.#a(this)?.hasStarted?.(this)}get isInterrupted(){
return this.#n?.isInterrupted===!0}get isTimed(){return!!this.#n?.stopTimer}get attempt(){return this.#n?.retry?.attempt??
1}get mayRetry(){return this.attempt<attemptsOf(this.options.retry)}static#o(e2){return e2.isPeriodic||e2.mayRetry}get route(){
return this.#n?.route}makeRoute(){return _Job.#i(this).route??=new Route(this)}get isPeriodic(){return!1}get sharesArguments(){
return this.isPeriodic}get isInternal(){return!1}get wantsResult(){return!(this.future.task instanceof ee)}get flags(){let{
options:e2}=this,t2=this.wantsResult?nt:0;e2.onProgress&&(t2|=tt),e2.stream&&(t2|=ie),this.args?.handover?.hasAbortedRequest&&
(t2|=te);let n2=this.#n;return n2?.startsInterrupted&&(t2|=le),n2?.route?.countsStarts&&(t2|=et),t2}get callerKey(){return this.
args?.refHeader?.key}get span(){return this.#n?.span}get traceparent(){return this.span?.traceparent??this.options.submitter?.
traceparent}get transferred(){return this.#n?.transferred}set transferred(e2){_Job.#i(this).transferred=e2}commitTransfer(){
let e2=this.#n?.transferred;e2&&(this.args=e2.commit()),this.args?.take()}takeArguments(){return this.commitTransfer(),attemptsOf(
this.options.retry)>1?this.args?.copy():this.args}openArguments(){let e2=this.takeArguments();return e2?.open(void 0,e2.
refs)??m(this.future.task)}withdraw(){return this.#e!==U&&!!this.#t?.withdraw(this)}withdrawFromAnywhere(){return this.#e===
V||this.withdraw()}cancel(e2){if(!this.#t||this.withdraw())return!0;if(_Job.#s(this))e2&&this.interrupt("cancel");else{if(!_Job.#o(
this))return!1;this.abandonResult()}return!0}abandonResult(){_Job.#i(this).isAbandoned=!0}static#s(e2){return _Job.#a(e2)?.
abandon(e2)?(_Job.#i(e2).isAbandoned=!0,!0):!1}interrupt(e2){let t2=_Job.#a(this);if(!t2)return;let n2=_Job.#i(this),r2=(n2.
isInterrupted||n2.startsInterrupted)&&e2==="cancel";n2.isInterrupted=!0,t2.interrupt(this,r2?"again":e2)}interruptAtStart(){
_Job.#i(this).startsInterrupted=!0}timeOut(){this.failRunning(void 0,!0)}failRunning(e2,t2=!1){let n2=this.#t;_Job.#s(this)&&
(this.future[L]()&&_Job.#d(this,t2?this.timeoutError():e2),this.#t===n2&&this.interrupt(t2?"timeout":"cancel"))}allow(){
_Job.#a(this)?.allow?.(this)}collect(){_Job.#a(this)?.collect?.(this)}afterMessages(e2){let t2=_Job.#a(this);t2?.afterMessages?
t2.afterMessages(this,e2):e2()}finish(e2,t2){e2==="refused"?_Job.#l(this,t2):_Job.#c(this,e2,t2);let n2=this.#n;if(!n2)return this.
ended();let{retry:r2}=n2;if(r2?.hold())return _Job.#f(this),r2.schedule();_Job.#u(n2),this.ended(),_Job.#p(this)}static#c(e2,t2,n2){
e2.#n?.retry?.attempted(),e2.#n?.route?.started(),e2.isAbandoned?t2==="threw"&&e2.failLate(n2):t2==="returned"?e2.succeed(
n2):_Job.#d(e2,n2)}static#l(e2,t2){e2.#n?.retry?.takeFailure(t2)?e2.reject(t2):e2.fail(t2)}failRefused(e2){let t2=this.#n?.
retry;this.#e!==V||!this.future[L]()?this.owner.report(e2,this.future):this.finish("refused",t2?t2.errorAfter(e2):e2)}static#u(e2){
let{retry:t2,route:n2}=e2;e2.retry=void 0,n2?.end(),t2?.close()}succeed(e2){let{task:t2}=this.future;this.future[ac](t2 instanceof
ee?t2.result:e2)}fail(e2){this.reject(this.future[L]()?this.noteFailure(e2):e2)}reject(e2){this.#n?.hasNoticedInterrupt&&
noteFailedCleanUp(this);let t2=this.future[L]();this.future[oc](e2),t2&&this.future.isCancelled()&&this.failLate(e2)}static#d(e2,t2){
e2.mayRetry&&(_Job.#i(e2).retry??=new Retry(e2)),!e2.#n?.retry?.catches(t2)&&(e2.future[L]()?e2.fail(t2):e2.failLate(t2))}failLate(e2,t2=this.
owner){let n2=this.#n;n2?.isDiscarded&&!n2.hasNoticedInterrupt||reportLateFailure(this,e2,t2)}discard(){_Job.#i(this).isDiscarded=
!0}noticeInterrupt(){_Job.#i(this).hasNoticedInterrupt=!0}noteFailure(e2){this.owner.countFailure();let{submitter:t2}=this.
options;return t2?.addFrames&&(e2=t2.addFrames(e2)),this.span?.failed(e2),e2}timeoutError(){_Job.#i(this).hasTimedOut=!0,
this.options.placement?.timedOut();let e2=dn(this.future.task);return new ii(\`Task \${e2} ran for longer than its timeout\\
 of \${this.options.timeout} ms\`)}status(e2){return this.future.isCancelled()?"cancelled":this.#n?.hasTimedOut?"timeout":
e2?"failed":"completed"}ended(){_Job.#f(this)}static#f(e2){let t2=e2.#n;t2&&(_Job.#m(e2,t2),t2.resetRun(),t2.tell("runEn\\
ded"))}startSpan(){let{submitter:e2}=this.options;if(!e2||this.span||this.isInternal)return;let{observer:t2}=this.owner,
n2=_Job.#i(this),r2=t2?.hasTelemetry?t2:e2.observer;n2.span=r2?.startSpan(this,e2),this.future[L]()||_Job.#m(this,n2)}moveTo(e2,t2){
let{signals:n2,placement:r2}=this.options;this.owner=e2,this.options=t2,this.#n&&(this.#n.wasRefused=!1),n2!==t2.signals&&
this.#n?.stopListening(),r2!==t2.placement&&r2?.release()}setRetryPolicy(e2){(e2||this.options.retry)&&(this.options={...this.
options,retry:e2})}resetSignals(){let e2=this.route.firstSignals;e2!==this.options.signals&&(this.options={...this.options,
signals:e2},this.#n.stopListening(),this.listen())}listen(){let{signals:e2,placement:t2}=this.options;if(t2&&_Job.#i(this),
!e2)return;let abort=e3=>this.future[sc](e3);_Job.#i(this).listenTo(e2,abort)}onRunEnded(e2){_Job.#i(this).once("runEnde\\
d",e2)}get mayBeRunning(){return this.#t!==void 0||this.hasStrays}get hasStrays(){return!!this.#n?.strayCount}addStray(){
_Job.#i(this).strayCount++}strayEnded(){let e2=this.#n;--e2.strayCount>0||(e2.tell("straysEnded"),_Job.#p(this))}afterStrays(e2){
this.hasStrays?this.#n.once("straysEnded",e2):e2()}whenStopped(e2){if(!this.mayBeRunning&&!this.future[L]())return e2();
_Job.#i(this).once("stopped",e2)}refused(){if(this.#t)return;this.route?.isAccepted?_Job.#m(this,this.#n):this.release();
let e2=_Job.#i(this);e2.wasRefused=!0,e2.isWithUser&&this.future[L]()&&this.listen()}set isWithUser(e2){this.options.signals&&
(_Job.#i(this).isWithUser=e2)}resumeAfterRefusal(){let e2=this.#n;e2?.wasRefused&&(e2.wasRefused=!1,this.mayRetry&&(this.
owner=N),this.listen())}release(){let e2=this.#t!==void 0;this.queuedAt!==void 0&&!e2&&this.owner.dropped(this);let t2=this.
args?.handover;t2&&!this.future[L]()&&releaseArguments(this,t2);let n2=this.#n;n2&&(n2.stopListening(),this.options.placement?.
release(),!e2&&(n2.tell("runEnded"),_Job.#m(this,n2),!this.future[L]()&&(_Job.#u(n2),_Job.#p(this))))}static#p(e2){e2.mayBeRunning||
e2.future[L]()||(_Job.#r(e2,V|W|nu,nu),e2.#n.tell("stopped"))}static#m(e2,t2){let{span:n2}=t2;t2.span=void 0,n2?.end(e2)}};
function refsIn(e2){let t2=[],n2=new Set(ui?[e2]:[]);for(let e3 of n2){ei.is(e3)&&t2.push(e3);for(let t3 of partsOf(e3))
typeof t3=="object"&&t3&&n2.add(t3)}return t2}function partsOf(e2){return A.isProxy(e2)||ArrayBuffer.isView(e2)?[]:A.isMap(
e2)?ia(e2):A.isSet(e2)?da(e2):Array.isArray(e2)?e2:Object.keys(e2).map(t2=>Object.getOwnPropertyDescriptor(e2,t2).value)}
var PinnedJob=class extends au{lostHome(e2){g(()=>e2?this.finish("refused",e2):this.future.cancel(!1))}},BroadcastJob=class extends PinnedJob{isSkipped=!1;get sharesArguments(){
return!0}lostHome(e2){this.isSkipped=!e2,super.lostHome(e2)}},ou=new Map;function receive(e2,t2,n2,r2,i2){let a2=t2;if(a2===
ne)return answerHostCall(n2,r2,i2);if(a2===ae)return i2.renew();if(!e2)return S(r2);let{stream:o2}=e2.options;switch(a2){case se:
return receiveProgress(e2,r2);case it:e2.future[L]()?o2.push(r2):S(r2);return;case d:return e2.noticeInterrupt(),o2?.closing();case u:
return reportLateFailure(e2,r2);case re:return e2.route?.started();case c:return answerCall(e2,n2,r2,i2);default:return e2.
failRunning(nr(a2))}}function receiveProgress(e2,t2){let{onProgress:n2,snapshot:r2}=e2.options;if(!n2||!e2.future[L]())return S(
t2);e2.owner.guard(()=>r2(()=>n2(t2)),e2.future)}function answerCall(e2,t2,n2,r2){let i2=n2.pop();if(i2===rt){let i3=al.
of(e2);return void answer(t2,r2,i3.watchRequests.bind(i3,n2[0]))}answer(t2,r2,()=>{let t3=e2.args?.callbacks?.[i2];if(!t3)
throw new Error("Cannot call back: the task has been cancelled");let call=()=>t3(...n2),r3=ui||e2 instanceof BroadcastJob;
return e2.options.snapshot(r3?()=>callFor(e2,call):call)},e2)}function answerHostCall(e2,t2,n2){let[r2,i2]=t2.splice(-2);
if(e2===oe){typeof r2=="string"?al.end(r2):ou.get(r2)?.(i2,t2,n2);return}answer(e2,n2,e3=>{if(typeof r2=="string")return al.
call(r2,i2,t2);let a2=ou.get(r2);if(a2)return a2(i2,t2,n2,e3);throw r2<0?new TypeError("Cannot use a kept value: its tas\\
k is not running on the pool that keeps it. Submit the task to that pool, or pass await ref.get()"):r2!==l?new TypeError(
"Cannot use a shared value: its Ref has been disposed. Dispose it only once its tasks have ended"):new Error("Cannot cal\\
l back: the Ref that this belongs to has been disposed")})}async function answer(e2,t2,n2,r2){let i2;try{let a2=await n2(
e3=>i2=e3);if(t2.delivery==="value")return t2.answer(e2,!1,a2);let o2=encodeAnswer(a2,t2.delivery),{handover:s2}=o2;t2.answer(
e2,!1,o2),s2?.sentTo(t2.id),s2&&r2&&releaseAnswerWith(r2,s2)}catch(n3){await void 0,t2.fail(e2,n3,r2?.owner??i2)}}function encodeAnswer(e2,t2){
return T(e2,{action:"return the callback's result",name:"result",portable:t2==="bytes"})}o();var su={action:"run task",name:"\\
an argument"},cu={delivery:"value",answer:(e2,t2,n2)=>at(e2,t2,()=>n2,()=>{}),fail:(e2,t2,n2=N)=>at(e2,!0,()=>t2,e3=>n2.
report(e3))};function callThisRealm(e2,t2){receive(void 0,ne,e2,t2,cu)}var LocalRun=class{delivery="value";threadName;clock;wrapper;flags=0;#e=new de(
this);#t;#n;#r;#i;#a;#o=!1;#s=1/0;#c=!1;constructor(e2,t2,n2){this.#n=e2,this.#t=e2.owner,this.threadName=t2??callersThreadName(),
this.clock=e2.owner.clock,this.wrapper=e2.owner.wrapper,this.#r=n2}start(){let e2=this.#n,{timeout:t2}=e2.options;t2!==1/0&&
(this.#s=this.clock.now()+t2),this.flags=e2.flags,e2.started(),this.flags&le&&this.interrupt(e2,"cancel"),this.#e.run()}get traceparent(){
return this.#n.traceparent}target(){let e2=un(this.#n.future.task);return this.#i=this.#n.takeArguments(),this.#i?.returning?.
then(()=>e2)??e2}takeArguments(){let{future:e2}=this.#n;return isByReference(e2)?m(e2.task):this.#i??withValuesOfRefs(m(
e2.task))}send(e2,t2,n2){let r2=this.#n;r2&&(e2===it&&(this.#o=!en(n2)),receive(r2,e2,t2,n2,cu),e2===it&&this.allow(r2))}hostCaller(){
return callThisRealm}uncaught(e2){this.#t.report(e2)}credit(){return this.#a=new s,this.allow(this.#n),this.#a}enter(e2){
let{context:t2}=this.#e,{span:n2,options:{snapshot:r2}}=this.#n,i2=n2?()=>n2.enter(e2):e2;return r2?r2(()=>t2.enter(i2)):
t2.enter(i2)}isInterrupted(){return this.#l(),this.#c}join(e2,t2){this.#l(),this.#e.end(e2,t2)}finish(e2,t2){let n2=this.#n,
r2=this.#r;this.#n=void 0,this.#r=void 0,this.#i=void 0,e2?n2.args?.handover&&cn(t2).length>0&&noteThrownStreams(n2):n2.
isAbandoned&&ot(t2),r2(e2?"threw":"returned",t2,n2)}withdraw(){return!1}abandon(){return!0}interrupt(e2,t2){this.#c=!0,t2===
"timeout"&&(this.#s=1/0),this.#e.context.interrupted(t2==="again")}allow(e2){let{allowed:t2,requested:n2}=e2.options.stream;
this.#a?.set(this.#o?n2:t2)}#l(){this.#s===1/0||this.clock.now()<=this.#s||(this.#s=1/0,this.#n?.timeOut())}};function withValuesOfRefs(e2){
return refsIn(e2).length===0?e2:e2.map(e3=>refsIn([e3]).length===0?e3:T(e3,su).open())}function callersThreadName(){return ts()?.
threadName??(j.depth===0?"main":"worker")}var lu=1e3;function runOnCaller(e2,t2,n2){let{span:r2}=e2,i2=r2?w():NaN,a2=!1,
o2,finish=(n3,a3)=>{e2.endRun(),e2.queuedAt=void 0,r2?.ran(s2.threadName,i2,w()),n3==="returned"&&!t2&&e2.abandonResult(),
e2.finish(n3,a3)},giveUp=()=>{a2=!0,e2.addStray(),finish("killed",void 0)},s2=new CallerRun(e2,void 0,(t3,r3)=>{o2?.(),a2?
(t3==="threw"&&e2.failLate(r3),e2.strayEnded()):finish(t3,r3),n2()});s2.onTimeout=()=>{let{clock:t3,daemon:n3}=e2.owner;
o2??=D(t3,lu,giveUp,n3)},e2.sendTo(s2),s2.start()}var CallerRun=class extends LocalRun{onTimeout;interrupt(e2,t2){t2==="\\
timeout"&&this.onTimeout?.(),super.interrupt(e2,t2)}},uu=new WeakMap;function noteRunningOn(e2,t2){uu.set(e2,t2),t2.whenStopped(
()=>uu.delete(e2))}function afterStop(e2,t2){let n2=uu.get(e2);n2?n2.whenStopped(t2):t2()}var G=new Set,du=new WeakMap,K=new Set,
ed=!1,td=new FinalizationRegistry(()=>{ed=!1;for(let{error:e2}of K)dropFrames(e2);K.clear()}),q;function trackUnread(e2,t2,n2){
q||(q=new FinalizationRegistry(report),M.onUnload(()=>G.forEach(report)));let r2={error:t2,owner:n2,future:new WeakRef(e2)};
G.add(r2),du.set(e2,r2),q.register(e2,r2,r2),K.add(r2),ed||td.register({}),ed=!0}function markRead(e2){let t2=du.get(e2);
!t2||!G.delete(t2)||(K.delete(t2),q?.unregister(t2))}var nd=64;function dropFrames(e2){let t2=new Set([e2]);for(let e3 of t2)
if(!(typeof e3!="object"||!e3||ArrayBuffer.isView(e3)))try{if(e3 instanceof Error&&Object.getOwnPropertyDescriptor(e3,"s\\
tack")?.set){let{stack:t3}=e3;Error.captureStackTrace(e3,trackUnread),e3.stack,e3.stack=t3}let n2=Array.isArray(e3)?e3.slice(
0,nd):e3;for(let e4 of Object.getOwnPropertyNames(n2)){if(t2.size===nd)break;let r2=Object.getOwnPropertyDescriptor(n2,e4).
value;typeof r2=="object"&&t2.add(r2)}}catch{}}function report(e2){G.delete(e2)&&e2.owner.report(e2.error,e2.future.deref())}
var rd=new f(()=>{},[]),id=16,ad=class _FutureTask{#e="NEW";#t;#n=void 0;[R]=void 0;constructor(e2,t2){st("create future",
e2),this.#t=arguments.length>1?new ee(un(e2),m(e2),t2):e2}static[dc](e2){let t2=new _FutureTask(rd);return t2.#t=e2,t2}get state(){
return this[R]?.isCompleting?"COMPLETING":this.#e}get task(){return this.#t}get[Symbol.toStringTag](){return"Future"}isDone(){
return this.state!=="NEW"}isCancelled(){return this.#e==="CANCELLED"||this.#e==="INTERRUPTED"}cancel(e2=!0){let t2=e2;if(oi(
"cancel task","mayInterruptIfRunning",t2,"boolean"),this.#e!=="NEW")return!1;let n2=this[R],r2=this.#n;return this.#e=t2?
"INTERRUPTED":"CANCELLED",this.#n=r2?.cancelReason,n2&&!n2.cancel(t2)?(this.#e="NEW",this.#n=r2,!1):(_FutureTask.#c(this,
r2),n2?.owner.cancelled(),!0)}get(e2){let{clock:t2}=this[R]?.owner??N;return no("get the result",t2,e2,(e3,t3)=>this[lc](
()=>{if(this.#e==="NORMAL")return e3(this.#n);let n2=_FutureTask.#a(this);if(this.isCancelled())return t3(n2);let r2=\`Th\\
e task failed with \${x(n2)}\`;t3(new ur(r2,{cause:n2}))},!0),()=>this[el]())}resultNow(){return _FutureTask.#o(this,"resu\\
lt","NORMAL"),this.#n}exceptionNow(){return _FutureTask.#o(this,"exception","EXCEPTIONAL"),_FutureTask.#a(this)}then(e2,t2){
return _FutureTask.#i(this).then(e2,t2)}catch(e2){return this.then(void 0,e2)}finally(e2){return this.then().finally(e2)}async run(){
await _FutureTask.#u(this,!0)}runAndReset(){return _FutureTask.#u(this,!1)}toString(){let e2=this.#e==="NORMAL"?\`: \${ca(
this.#n)}\`:this.#e==="EXCEPTIONAL"?\`: \${x(this.#n)}\`:\`, task = \${dn(this.#t)}\`;return\`\${this.constructor.name}[\${this.state}\${e2}\\
]\`}[so](){return this.toString()}set(e2){_FutureTask.#s(this,"NORMAL",e2)}setException(e2){_FutureTask.#s(this,"EXCEPTIO\\
NAL",e2)}done(){}[ac](e2){try{this.set(e2)}catch(e3){_FutureTask.#l(this,e3)}}[oc](e2){try{this.setException(e2)}catch(t2){
_FutureTask.#s(this,"EXCEPTIONAL",e2),_FutureTask.#l(this,t2)}}[sc](e2){if(this.#e!=="NEW")return;let t2=_FutureTask.#r(
this);t2.cancelReason={cause:e2},this.cancel(!0),t2.cancelReason=void 0}[L](){return this.#e==="NEW"}[cc](){let e2=this.#n;
return this.#e==="NEW"&&!!e2?.awaitingCount}[uc](){return _FutureTask.#a(this)}whenStopped(){return new Promise(e2=>{this[lc](
()=>{let t2=di();afterStop(this,()=>{t2(),e2()})},!0)})}[lc](e2,t2=!1){if(this.#e!=="NEW")return e2(),()=>{};let n2=_FutureTask.#r(
this);return n2.listen(e2),t2&&n2.awaitingCount++===0&&n2.tellAwaited(this[R]),()=>{n2.unlisten(e2)&&t2&&--n2.awaitingCount===
0&&n2.tellAwaited(void 0)}}[tl](){this.#e==="NEW"&&this.#n?.tellAwaited(this[R])}[el](){this.state==="COMPLETING"&&this[R].
collect()}static#r(e2){return e2.#n??=new Waiters,e2.#n}static#i(e2){if(e2[R]?.owner.noteBusySteps(id),e2.#e==="NORMAL")
return Promise.resolve(e2.#n);if(e2.#e!=="NEW")return Promise.reject(_FutureTask.#a(e2));let t2=_FutureTask.#r(e2);if(t2.
promise)return t2.promise;let n2=t2.makePromise();return t2.awaitingCount++===0&&t2.tellAwaited(e2[R]),n2}static#a(e2){let t2=e2.#n;
return e2.#e==="EXCEPTIONAL"?(markRead(e2),t2):t2 instanceof lr?t2:e2.#n=new lr(\`Task \${dn(e2.#t)} was cancelled\`,t2)}static#o(e2,t2,n2){
if(e2[el](),e2.#e===n2)return;let r2=e2.#e==="NEW"?". Await it first":"";throw new Error(\`Cannot get the \${t2} now: the \\
future must be \${n2}, but it is \${e2}\${r2}\`,e2.#e==="EXCEPTIONAL"?{cause:_FutureTask.#a(e2)}:void 0)}static#s(e2,t2,n2){
if(e2.#e!=="NEW")return;let r2=e2.#n;e2.#e=t2,e2.#n=n2;let i2=e2[R];i2?.holder&&i2.cancel(!1),t2==="EXCEPTIONAL"&&!r2?.promise&&
trackUnread(e2,n2,i2?.owner??N),_FutureTask.#c(e2,r2)}static#c(e2,t2){let n2=e2[R];e2[R]=void 0,n2?.transferred&&!n2.holder&&
e2.#e!=="NORMAL"&&(e2.#t=n2.transferred.returnTo(e2.#t)),n2?.mayBeRunning&&noteRunningOn(e2,n2),n2?.release(),t2?.promise&&
(e2.#e==="NORMAL"?t2.resolve(e2.#n):t2.reject(_FutureTask.#a(e2))),e2.done!==_FutureTask.prototype.done&&(n2?.owner??N).
guard(()=>e2.done(),e2),t2?.notify()}static#l(e2,t2){e2.#e!=="NEW"?N.report(t2,e2):_FutureTask.#s(e2,"EXCEPTIONAL",t2)}static#u(e2,t2){
if(e2.#e==="NEW"&&e2[R]?.resumeAfterRefusal(),e2[R]?.startSpan(),e2.#e!=="NEW")return Promise.resolve(!1);e2[R]??=new au(
e2,N);let n2=e2[R];return n2.isTaken&&!n2.withdraw()?Promise.resolve(!1):(n2.route?.divert(),new Promise(r2=>{runOnCaller(
n2,t2,()=>r2(e2.#e==="NEW"))}))}},ForkParent=class{#e="running";#t=!1;#n=!1;#r=void 0;#i=void 0;#a=void 0;get isClosed(){
return this.#e==="closed"}get isStopping(){return this.#t||this.#n}get speaksForForks(){return this.isStopping}checkOpen(){
if(this.isClosed)throw new Error("Cannot fork task: the task that this context belongs to has ended. Fork before it retu\\
rns")}stopForks(){this.#t=!0,this.#i&&runUnnested(()=>this.#o())}add(e2){e2.older=this.#i,this.#i&&(this.#i.newer=e2),this.#i=
e2}remove(e2,t2){let{older:n2,newer:r2}=e2;n2&&(n2.newer=r2),r2?r2.older=n2:this.#i=n2,e2.older=void 0,e2.newer=void 0,t2&&
(this.#a??=[],this.#a.push(e2)),this.#e==="joining"&&!this.#i&&runUnnested(()=>this.#s())}join(e2,t2){this.#e="joining",
this.#n=e2,this.#r=t2,this.#i?e2&&runUnnested(()=>this.#o()):this.#s()}#o(){let e2=[];for(let t2=this.#i;t2;t2=t2.older)
e2.push(t2);for(let t2 of e2)t2.stop()}#s(){if(this.#e==="closed"||this.#i)return;if(this.#e="closed",this.#a){let e3=!this.
speaksForForks;for(let t2 of this.#a)t2.claimFailure(e3)}let e2=this.#r;this.#r=void 0,this.#a=void 0,this.closed(this.#n,
e2)}},od=[],sd=!1;function runUnnested(e2){if(od.push(e2),!sd){sd=!0;try{for(;od.length>0;)od.pop()()}finally{sd=!1}}}var cd="\\
fork task",ld={action:"return the fork's result",name:"result"};function fork(e2,t2,n2,r2,i2){if(st(cd,r2),r2 instanceof
f&&i2.length>0)throw ro(cd,"a task that has its arguments takes no more",i2);let a2=r2 instanceof f?r2:new f(r2,i2),o2=e2.
takesClosures?void 0:codeOfFork(a2.target),s2=lt(cd,a2.args,void 0),c2=new ForkFuture(a2,t2.context);if(t2.isStopping)return c2.
cancel(!0),c2;let l2=new Fork(c2,e2,t2,n2);return l2.code=o2,l2.args=s2,e2.queue.push(l2),c2[R]=l2,l2.sendTo(ud),t2.add(
l2),e2.schedule(),c2}var ForkFuture=class extends ad{isRead=!1;#e;constructor(e2,t2){super(e2),this.#e=t2}then(e2,t2){return this.
isRead=!0,super.then(e2,t2)}get(e2){this.isRead=!0;let t2=this.#e,n2=!this.isDone()&&!t2.interruptDelivered,r2=j.storage.
run(t2,()=>super.get(e2));return n2?r2.catch(e3=>{throw this.isCancelled()&&t2.throwIfInterrupted(),e3}):r2}exceptionNow(){
let e2=super.exceptionNow();return this.isRead=!0,e2}},ud={withdraw:e2=>e2.unqueue(),abandon:()=>!0,interrupt:e2=>e2.interruptRun()},
Fork=class extends au{origin;stamp=0;replicas=void 0;older=void 0;newer=void 0;#e;#t;#n=void 0;constructor(e2,t2,n2,r2){
super(e2,t2.owner),this.origin=r2,this.#e=t2,this.#t=n2}start(){this.#n=new ForkRun(this.#e,this.origin,this),this.#n.start()}target(){
return this.code?compileOnce(this.code.definition):un(this.future.task)}get delivery(){return this.code?"copy":"value"}settle(e2,t2){
this.#r(e2?"threw":"returned",t2)}lose(e2){this.#r("killed",e2)}closing(){this.noticeInterrupt()}#r(e2,t2){let n2=e2!=="\\
returned";this.#n=void 0,this.endRun(),this.finish(e2,t2),this.#i(n2&&!this.future.isRead&&!this.future.isCancelled())}unqueue(){
return this.#n||!this.#e.queue.withdraw(this)?!1:(this.leaveHolder(),this.#i(!1),!0)}interruptRun(){this.#n?this.#n.interrupt():
this.holder&&this.#e.queue.interrupt?.(this)}stop(){this.future.isDone()||this.discard(),this.future.cancel(!0)||this.interruptRun()}claimFailure(e2){
if(this.future.isRead)return;let t2=this.future.exceptionNow(),n2=this.#t.isStopping&&tn(t2);e2&&!n2&&this.owner.report(
t2,this.future)}#i(e2){this.#e.queue.ended?.(this),this.#e.schedule(),this.#t.remove(this,e2)}},ForkRun=class extends ForkParent{#e;#t;#n;#r=new de(
this);context=this.#r.context;#i=!1;#a=!1;#o=!1;constructor(e2,t2,n2){super(),this.#e=e2,this.#t=t2,this.#n=n2,this.context.
forker=(n3,r2)=>(this.checkOpen(),fork(e2,this,t2,n3,r2))}get threadName(){return this.#t.threadName}get traceparent(){return this.#t.
traceparent}get wasInterrupted(){return this.#i}get clock(){return this.#e.owner.clock}get delivery(){return this.#n.delivery}get relaysMessages(){
return!0}get resultNames(){return ld}get flags(){return this.#n.wantsResult?nt:0}start(){this.#r.run()}target(){let e2=this.#n.
target();return this.#o=typeof e2=="function",e2}takeArguments(){return this.#n.openArguments()}enter(e2){return enterFork(
this.context,this.#o,e2)}uncaught(e2){this.#e.owner.report(e2)}finish(e2,t2){j.exited||this.#n.settle(e2,t2)}interrupt(){
this.#i||(this.#i=!0,this.stopForks(),this.#a||this.context.poll())}isInterrupted(){return this.#i||this.#a?this.#i:(this.#a=
!0,this.#e.poll(),this.#a=!1,this.#i)}send(e2,t2,n2){if(e2===d)return this.#n.closing();if(!sn(e2).isRelayed)throw new Error(
\`Cannot send a message from a fork: its kind must have isRelayed in task/messages.ts, received \${e2}\`);this.#i||this.#t.
relay(e2,n2)}closed(e2,t2){this.#r.end(e2,t2)}},dd=6,Scheduler=class{queue;owner;takesClosures;root;#e=!1;#t=!1;#n=0;#r=!0;#i=w();constructor(e2,t2,n2){
this.queue=e2,this.owner=t2,this.takesClosures=n2}schedule(){this.#n=dd,this.#r=!1,!this.#e&&(this.#e=!0,g(this.#a))}poll(){
this.root?.poll(),this.queue.poll?.()}#a=()=>{if(!j.exited){if(--this.#n>0)return g(this.#a);if(w()-this.#i<ar){this.poll();
let e2=this.#n>0?void 0:this.queue.pop();if(e2&&(this.#n=dd,e2.start()),this.#n>0)return g(this.#a);this.#r=!0}this.#e=!1,
!this.#t&&(this.#t=!0,or(this.#o))}};#o=()=>{j.exited||(this.#t=!1,this.#i=w(),this.queue.turned?.(this.#r),this.#r||this.
schedule())}},LocalQueue=class{#e=[];#t=0;get isEmpty(){return this.#e.length===0}push(e2){e2.place=this.#e.push(e2)-1}pop(){
let e2;for(;!e2&&this.#e.length>this.#t;)e2=this.#e.pop();return this.#n(),e2}withdraw(e2){return this.#e[e2.place]=void 0,
!0}shiftInto(e2){let t2=this.#e;for(;this.#t<t2.length;t2[this.#t++]=void 0){let n2=t2[this.#t];if(n2&&!e2(n2))return}this.#n()}#n(){
this.#t===0||this.#t<this.#e.length||(this.#e.length=0,this.#t=0)}},Root=class extends ForkParent{tree=0;context;#e;#t;#n=!1;#r;#i;constructor(e2,t2){
super(),this.context=e2,this.#e=t2,e2.forker=(e3,t3)=>(this.checkOpen(),fork(this.#t??this.#o(),this,this,e3,t3))}get threadName(){
return this.context.threadName}get traceparent(){return this.context.traceparent}relay(e2,t2){this.context.tell(e2,t2)}call(e2){
return rr(e2,(e3,t2)=>this.join(e3,t2)),this.isClosed?this.#a():new Promise(e3=>this.#i=e3).then(()=>this.#a())}get speaksForForks(){
return this.isStopping&&!this.context.poll()}closed(e2,t2){this.#n=e2,this.#r=t2,this.#t&&(this.#t.root=void 0),this.#e.
closed?.(),this.#i?.()}#a(){if(this.#n)throw this.#r;return this.#r}#o(){let{scheduler:e2,tree:t2}=this.#e.beginTree(this.
traceparent);this.tree=t2,e2.root=this.context;let{signal:n2}=this.context;return n2.aborted?this.stopForks():n2.addEventListener(
"abort",()=>this.stopForks()),this.#t=e2,this.#t}};function withoutStealing(e2,t2){let beginTree=()=>({scheduler:new Scheduler(
new LocalQueue,e2,t2),tree:0});return(e3,t3)=>new Root(e3,{beginTree}).call(t3)}var ef=4096,tf=128*1024,nf=256*1024,J=0,
rf=_,Y=0,af=1,X=2,of=3,sf=4,cf=8,lf=0,uf=1,df=2**30-2;function arenaOf(e2){return rf+e2*cf}function slotAt(e2,t2){return rf+
(e2&t2-1)*cf}function roomFor(e2,t2){return k(e2*4)+k(t2)}function advanceTop(e2,t2){b(e2,J,t2,t2+1|0)}var Deque=class{#e;#t;#n;#r;#i=0;#a=0;#o=0;constructor(e2,t2,n2=ef){
this.#n=new Array(n2).fill(void 0),this.#e=e2,this.#t=n2,this.#r=t2}capacity(){return this.#t-1}get isFull(){return this.#s===
this.capacity()&&this.noteThefts(),this.#s===this.capacity()}get#s(){return this.#a-this.#i|0}push(e2,t2,n2,r2){let i2=roomFor(
n2.length,r2.byteLength),a2=this.#l(i2);if(a2<0&&(this.noteThefts(),a2=this.#l(i2),a2<0))return!1;let o2=this.#e,s2=slotAt(
this.#a,this.#t);o2[s2+af]=t2,o2[s2+X]=a2,o2[s2+of]=n2.length,o2[s2+sf]=r2.byteLength;for(let e3=0;e3<n2.length;e3++)o2[a2+
e3]=n2[e3];let c2=k(r2.byteLength);return si(r2.block.words,r2.start,o2,a2+i2-c2,c2),e2.place=this.#a,this.#o=this.#o%df+
2,e2.stamp=this.#o,this.#n[this.#a&this.#t-1]=e2,this.#a=this.#a+1|0,O(o2,s2+Y,e2.stamp),!0}pop(){let e2=this.#e;for(;this.#a!==
this.#i;){let t2=this.#a-1|0,n2=slotAt(t2,this.#t)+Y,r2=e2[n2];if(r2<0||b(e2,n2,r2,lf)!==r2)this.noteThefts();else{this.#a=
t2;let e3=this.#c(t2);if(e3)return e3}}}withdraw({place:e2,stamp:t2}){let n2=slotAt(e2,this.#t)+Y,r2=b(this.#e,n2,t2,t2|
uf);return r2===t2?this.#c(e2):this.noteThefts(),r2===t2}noteThefts(){let e2=this.#e;for(;this.#i!==this.#a;){let t2=this.#i,
n2=C(e2,slotAt(t2,this.#t)+Y);if(n2>0)return;advanceTop(e2,t2),O(e2,slotAt(t2,this.#t)+Y,lf),this.#i=t2+1|0;let r2=this.#c(
t2);r2&&this.#r(r2,-n2)}}#c(e2){let t2=this.#n[e2&this.#t-1];return this.#n[e2&this.#t-1]=void 0,t2}#l(e2){let t2=this.#e,
n2=arenaOf(this.#t);if(this.#s===0)return n2+e2<=t2.length?n2:-1;if(this.#s===this.capacity())return-1;let r2=slotAt(this.#a-
1,this.#t),i2=t2[slotAt(this.#i,this.#t)+X],a2=t2[r2+X]+roomFor(t2[r2+of],t2[r2+sf]);return a2<=i2?a2+e2<=i2?a2:-1:a2+e2<=
t2.length?a2:n2+e2<=i2?n2:-1}},Victim=class{#e;#t;constructor(e2,t2=ef){this.#e=e2,this.#t=t2}get hasEntries(){let e2=this.#e;
for(;;){let t2=C(e2,J),n2=C(e2,slotAt(t2,this.#t)+Y);if(n2<0)advanceTop(e2,t2);else if(C(e2,J)===t2)return n2!==lf}}steal(e2,t2){
let n2=this.#e;for(;this.hasEntries;){let r2=C(n2,J),i2=slotAt(r2,this.#t)+Y,a2=C(n2,i2);if(a2<=0||C(n2,J)!==r2)continue;
let o2=a2&uf?void 0:this.#n(r2,a2);if(ra(n2,i2)===a2){if(o2&&!t2(o2))return;if(b(n2,i2,a2,-e2)===a2&&(advanceTop(n2,r2),
o2))return o2}}}#n(e2,t2){let n2=this.#e,r2=slotAt(e2,this.#t),i2=n2[r2+X],a2=n2[r2+of],o2=n2[r2+sf],s2=i2+k(a2*4),c2=cr.
ofSize(o2);return c2.words.set(n2.subarray(s2,s2+c2.words.length)),{stamp:t2,tree:n2[r2+af],replicas:[...n2.subarray(i2,
i2+a2)],args:new v(c2,0,o2,void 0)}}},ep=0,tp=1,np=_,rp=2*_,ip=1024,ap=rp+ip;function cancelWordOf(e2){return rp+e2%ip}var op=0,
sp=1,cp=2,lp=3,Z=_,up=_+1,dp=_+2,Q=_+4,em=Q+1,tm=2*_,nm=1024,rm=tm+nm;function ownerSource(e2){return-e2}var $=0,im=-1,am=2**
30-1,ThreadSignals=class{words;wakeSignal;stealCounter;constructor(e2){this.words=new Int32Array(e2),this.wakeSignal=new i(
this.words,op),this.stealCounter=new Float64Array(e2,dp*4,1)}get tree(){return C(this.words,Z)}get hasStolenWork(){return C(
this.words,up)>0}hasStolenFrom(e2){if(!this.hasStolenWork)return!1;for(let t2=0;t2<nm;t2++)if(C(this.words,tm+t2)===e2)return!0;
return!1}trace(e2,t2){O(this.words,Q,$),this.words.set(tr(t2),em),O(this.words,Q,e2)}traceparentOf(e2){if(C(this.words,Q)!==
e2)return;let t2=em+ue,n2=er(this.words.subarray(em,t2));return C(this.words,Q)===e2?n2:void 0}get isAlerted(){return C(
this.words,sp)!==0}maySteal(e2){let t2=this.tree;return(t2===$&&C(this.words,lp)===0||t2===e2)&&C(this.words,cp)===0}exclude(){
return y(this.words,lp,1),()=>{y(this.words,lp,-1),this.alert()}}close(){O(this.words,cp,1)}alert(){O(this.words,sp,1),this.
wakeSignal.wake()}},PoolSignals=class{words;constructor(e2){this.words=new Int32Array(e2)}newId(){return(y(this.words,np,
1)>>>0)%am+1}get isRecorded(){return C(this.words,tp)>0}cancel(e2){O(this.words,cancelWordOf(e2),e2)}isCancelled(e2){return C(
this.words,cancelWordOf(e2))===e2}},PeerNetwork=class{id;own;pool;peers=[];#e;#t=[];#n=NaN;#r=0;constructor(e2){this.id=
e2.memory.id,this.own=new ThreadSignals(e2.memory.signals),this.pool=new PoolSignals(e2.poolSignals),this.#e=e2.port}send(e2,t2,n2){
this.#i(e2)||this.#a();let r2=this.#i(e2);r2?.port.postMessage(t2,n2),r2?.signals.alert()}broadcast(e2){this.#a();for(let{
id:t2}of this.peers)this.send(t2,e2)}receive(){O(this.own.words,sp,0),this.#a();let e2=[];for(let t2 of this.peers)for(let n2 of drain2(
t2.port))e2.push([t2,n2]);for(let t2 of this.#t.splice(0)){e2.push(t2);let[n2,{type:r2}]=t2;r2==="left"&&(this.peers.splice(
this.peers.indexOf(n2),1),n2.port.close())}return e2}wakeThief(e2){let t2=C(this.pool.words,ep);if(!(t2===this.#n&&e2===
this.#r)){for(let{signals:t3}of this.peers){if(t3.wakeSignal.state!==r||!t3.maySteal(e2))continue;let n2=!t3.hasStolenWork&&
t3.tree===$;if(t3.wakeSignal.wake(),n2)return}this.#n=t2,this.#r=e2}}wakeIdleThief(){this.wakeThief(NaN)}announceIdle(){
y(this.pool.words,ep,1)}traceparentOf(e2){let t2=this.own.traceparentOf(e2);for(let{signals:n2}of this.peers)t2??=n2.traceparentOf(
e2);return t2}#i(e2){return this.peers.find(t2=>t2.id===e2)}#a(){for(let e2 of drain2(this.#e)){if(e2.type==="left"){this.#t.
push([this.#i(e2.id),e2]);continue}let{memory:t2,port:n2}=e2,r2=new ThreadSignals(t2.signals),i2=new Victim(new Int32Array(
t2.deque)),a2={id:t2.id,signals:r2,deque:i2,port:n2};this.peers.push(a2),this.#t.push([a2,e2]),this.#n=NaN}}};function*drain2(e2){
for(let t2=es(e2);t2!==void 0;t2=es(e2))yield t2}var om=v.fromBytes(new Uint8Array),Replicas=class{#e;#t=new Map;#n=new Map;#r=new Set;#i=[];#a=new Map;#o=new Map;constructor(e2){
this.#e=e2}prepare(e2,t2){let n2=t2.extras?.attachments??[],r2=t2.byteLength<=tf/2,i2=this.#i[e2.id];if(i2&&r2&&!t2.extras)
return{replicas:i2,args:t2,sent:void 0};let a2=this.#c(e2,()=>({kind:"code",value:e2.definition})),o2=e2.id===ns?[a2]:[];
e2.id!==ns&&(this.#i[e2.id]=[a2.id]);let s2=[a2.id];for(let e3 of r2?n2:[...n2,t2]){let t3=this.#o.get(e3);if(t3===void 0){
let n3=this.#c(e3,()=>toReplica(e3));o2.push(n3),t3=n3.id}s2.push(t3)}return{replicas:s2,args:r2?t2:om,sent:o2}}release(e2){
for(let t2 of e2)--t2.users===0&&this.#r.add(t2)}dropUnused(){if(this.#r.size===0)return;let e2=[...this.#r].filter(({users:e3})=>e3===
0);if(this.#r.clear(),e2.length!==0){for(let{key:t2,id:n2}of e2)this.#t.delete(t2),this.#n.delete(n2);this.#e.broadcast(
{type:"forget",ids:e2.map(({id:e3})=>e3)})}}sendAllTo(e2){for(let{id:t2,replica:n2}of this.#t.values())this.#e.send(e2,{
type:"replica",id:t2,replica:n2})}receive(e2,t2,n2){this.#a.has(t2)||(this.#a.set(t2,{sender:e2,replica:n2}),n2.kind==="\\
value"&&n2.value instanceof SharedArrayBuffer&&this.#o.set(n2.value,t2))}forget(e2){let t2=this.#a.get(e2)?.replica.value;
aa(t2),this.#o.delete(t2),this.#a.delete(e2)}forgetAllOf(e2){for(let[t2,{sender:n2}]of this.#a)n2===e2&&this.forget(t2)}hasAll({
replicas:e2}){return e2.every(e3=>this.#s(e3))}open({replicas:e2,args:t2}){let[n2,...r2]=e2.map(e3=>this.#s(e3)),i2=r2.map(
({kind:e3,value:t3})=>e3==="bytes"?new Uint8Array(new Uint8Array(t3)).buffer:t3),{block:a2,byteLength:o2}=t2.byteLength>
0?t2:v.fromBytes(new Uint8Array(i2.pop())),s2=a2.buffer;return[n2.value,v.fromParcel({buffer:s2,byteLength:o2,attachments:i2})]}#s(e2){
return(this.#a.get(e2)??this.#n.get(e2))?.replica}#c(e2,t2){let n2=this.#t.get(e2);return n2||(n2={id:this.#e.pool.newId(),
key:e2,replica:t2(),users:0},this.#e.broadcast({type:"replica",id:n2.id,replica:n2.replica}),this.#t.set(e2,n2),this.#n.
set(n2.id,n2)),n2.users++,n2}};function toReplica(e2){let t2=e2 instanceof v?e2.bytes:e2 instanceof ArrayBuffer&&new Uint8Array(
e2);if(!t2)return{kind:"value",value:e2};let n2=new SharedArrayBuffer(t2.length);return new Uint8Array(n2).set(t2),{kind:"\\
bytes",value:n2}}var StolenFork=class{owner;tree;stamp;threadName;traceparent;delivery="packet";wantsResult=!0;run;#e;#t;#n;#r;#i=w();#a;constructor(e2,t2,n2,r2){
this.owner=t2,this.tree=n2.tree,this.stamp=n2.stamp,this.threadName=e2.threadName,this.traceparent=e2.network.traceparentOf(
n2.tree),this.run=new ForkRun(e2.scheduler,this,this),this.#e=e2.network,[this.#t,this.#n]=e2.replicas.open(n2),this.#r=
r2}target(){return this.#a=compileOnce(this.#t),this.#a}openArguments(){return this.#n.open()}relay(e2,t2){this.#s(e2,an(
e2,t2,!1))}closing(){this.#s(d,void 0)}decline(){let e2=new dr("The task was interrupted");this.settle(!0,sa(e2))}settle(e2,t2){
this.#a&&this.#e.pool.isRecorded&&(t2=t2?.toOwned(),this.#o(this.#a,e2)),this.#r(),this.#s(e2?p:ce,t2)}#o(e2,t2){let n2=t2?
"failed":"completed";this.run.wasInterrupted&&(n2="cancelled");let r2=w()-this.#i;j.reportStolen([ln(e2),r2,n2])}#s(e2,t2){
let[n2,r2]=t2?.toParcel()??[],i2={type:"stolen",kind:e2,stamp:this.stamp,parcel:n2};this.#e.send(this.owner,i2,r2)}},sm=2,
UnfinishedForks=class{#e;#t=new Map;#n=Array.from({length:nm},(e2,t2)=>tm+t2);#r=0;#i;constructor(e2){this.#e=e2}get hasRoom(){
return this.#n.length>=sm}add(e2){this.#a(e2.tree).forks.set(e2,e2),this.#a(ownerSource(e2.owner)).forks.set(e2.stamp,e2),
this.#r++,O(this.#e,up,this.#r)}delete(e2){this.#o(e2.tree,e2),this.#o(ownerSource(e2.owner),e2.stamp),this.#r--,O(this.#e,
up,this.#r),this.#r===0&&this.#i?.()}find(e2,t2){return this.#t.get(ownerSource(e2))?.forks.get(t2)}interruptAll(e2){for(let[
t2,n2]of this.#t)if(!(n2.wasInterrupted||!e2(t2))){n2.wasInterrupted=!0;for(let e3 of n2.forks.values())e3.run.interrupt()}}whenEmpty(){
return new Promise(e2=>{this.#r===0?e2():this.#i=e2})}#a(e2){let t2=this.#t.get(e2);if(t2)return t2;let n2=this.#n.pop();
O(this.#e,n2,e2);let r2={word:n2,forks:new Map,wasInterrupted:!1};return this.#t.set(e2,r2),r2}#o(e2,t2){let{word:n2,forks:r2}=this.#t.
get(e2);r2.delete(t2),!(r2.size>0)&&(this.#t.delete(e2),O(this.#e,n2,0),this.#n.push(n2))}},Thief=class{#e;#t;#n;constructor(e2){
this.#e=e2,this.#t=new UnfinishedForks(e2.network.own.words),this.#n=e2.network.id}steal(){let{network:e2}=this.#e,{peers:t2}=e2;
for(let n2=t2.length;n2>0;n2--){this.#n=(this.#n+1)%t2.length;let n3=t2[this.#n],r2=n3.deque.steal(e2.id,this.#r);if(r2)
return e2.own.wakeSignal.setAwake(),t2.some(({deque:e3})=>e3.hasEntries)&&e2.wakeIdleThief(),this.#i(n3.id,r2),!0}return!1}interrupt(e2,t2){
this.#t.find(e2,t2)?.run.interrupt()}interruptAll(e2){this.#t.interruptAll(e2)}whenEmpty(){return this.#t.whenEmpty()}#r=e2=>{
let{network:t2,replicas:n2}=this.#e;return this.#t.hasRoom&&t2.own.maySteal(e2.tree)&&n2.hasAll(e2)};#i(e2,t2){let{network:n2,
scheduler:r2}=this.#e,i2=new StolenFork(this.#e,e2,t2,()=>{this.#t.delete(i2),r2.schedule()});if(this.#t.add(i2),n2.pool.
isCancelled(t2.tree))return i2.decline();n2.own.stealCounter[0]++,i2.run.start()}},cm={action:"fork task",name:"args",isList:!0},
lm=0,StealingQueue=class{#e;#t;#n;#r;#i;#a=new LocalQueue;#o=new LocalQueue;#s=new Map;#c=new Map;#l=!1;constructor(e2,t2,n2){
let r2=new PeerNetwork(e2);this.#e=r2;let i2=new Replicas(r2);this.#t=i2;let a2=new Scheduler(this,n2,!1);this.#n=a2,this.#r=
new Thief({threadName:t2,network:r2,replicas:i2,scheduler:a2}),this.#i=new Deque(new Int32Array(e2.memory.deque),(e3,t3)=>{
e3.place=t3,this.#s.set(e3.stamp,e3),this.#c.has(t3)&&g(()=>this.#h(t3))}),a2.schedule()}wrapper=(e2,t2)=>(O(this.#e.own.
words,Z,im),new Root(e2,this).call(t2));beginTree(e2){let t2=this.#e.pool.newId();return e2&&this.#e.own.trace(t2,e2),O(
this.#e.own.words,Z,t2),this.poll(),{scheduler:this.#n,tree:t2}}closed(){let e2=this.#e;O(e2.own.words,Z,$),e2.announceIdle();
for(let{deque:t2}of e2.peers)if(t2.hasEntries)return this.#n.schedule()}leave(){return this.#e.own.close(),this.#r.whenEmpty()}push(e2){
if(hasStreams(e2))return this.#o.push(e2);this.#a.isEmpty&&this.#f(e2)||(this.#a.push(e2),this.#a.shiftInto(this.#f))}pop(){
let e2=this.#o.isEmpty?void 0:this.#o.pop();if(e2)return e2;if(this.#a.isEmpty)return this.#i.pop();let t2=this.#a.pop();
return this.#a.shiftInto(this.#f),t2??this.#i.pop()}withdraw(e2){return hasStreams(e2)?this.#o.withdraw(e2):e2.stamp===lm?
this.#a.withdraw(e2):this.#s.get(e2.stamp)!==e2&&this.#i.withdraw(e2)}interrupt({place:e2,stamp:t2}){this.#e.send(e2,{type:"\\
interrupt",stamp:t2})}ended(e2){e2.replicas&&this.#t.release(e2.replicas),e2.replicas=void 0}poll(){let e2=this.#e;if(!(this.#l||
!e2.own.isAlerted)){this.#l=!0;try{let t2=e2.receive();this.#n.root?.poll(),this.#r.interruptAll(t3=>t3>0&&e2.pool.isCancelled(
t3)),this.#i.noteThefts();for(let e3 of t2)this.#p(e3)}finally{this.#l=!1}}}turned(e2){if(this.#t.dropUnused(),!e2)return;
let{own:t2}=this.#e;t2.wakeSignal.sleep(r,this.#u,this.#d)||this.#d()}#u=()=>(this.#e.announceIdle(),this.#e.own.isAlerted||
this.#r.steal());#d=()=>{this.#e.own.wakeSignal.setAwake(),this.#n.schedule()};#f=e2=>{if(this.#i.isFull)return!1;let{replicas:t2,
args:n2,sent:r2}=this.#t.prepare(e2.code,e2.args??T(m(e2.future.task),cm));this.ended(e2),e2.replicas=r2;let{tree:i2}=e2.
origin;return this.#i.push(e2,i2,t2,n2)?(this.#e.wakeThief(i2),!0):!1};#p([{id:e2},t2]){switch(t2.type){case"joined":return this.#t.
sendAllTo(e2);case"left":return this.#t.forgetAllOf(e2),t2.death===void 0?void 0:(this.#c.set(e2,t2.death),this.#r.interruptAll(
t3=>t3===ownerSource(e2)),this.#h(e2));case"replica":return this.#t.receive(e2,t2.id,t2.replica);case"forget":return t2.
ids.forEach(e3=>this.#t.forget(e3));case"interrupt":return this.#r.interrupt(e2,t2.stamp);case"stolen":return this.#m(t2)}}#m({
kind:e2,stamp:t2,parcel:n2}){let r2=this.#s.get(t2);if(!r2)return;if(e2===d)return r2.closing();let open=()=>n2&&v.fromParcel(
n2).open();if(e2!==ce&&e2!==p)return r2.owner.guard(()=>r2.origin.relay(e2,open()));this.#s.delete(t2);let i2;try{i2=open()}catch(e3){
return r2.settle(!0,e3)}r2.settle(e2===p,i2)}#h(e2){for(let[t2,n2]of this.#s)n2.place===e2&&(this.#s.delete(t2),n2.lose(
new ri(this.#c.get(e2))))}};function hasStreams({args:e2}){return!!e2?.handover?.sources.length}var um=new Set([..."Bun \\
Buffer Deno atob btoa close crypto fetch global name".split(" "),..."navigator performance process TextDecoder TextEncod\\
er".split(" "),..."queueMicrotask reportError structuredClone".split(" "),...Object.getOwnPropertyNames(globalThis).filter(
e2=>!looksAssigned(e2))]);function looksAssigned(e2){return Object.prototype.propertyIsEnumerable.call(globalThis,e2)&&Object.
getOwnPropertyDescriptor(globalThis,e2).writable===!0}function runChunk(e2,t2,{offset:n2,state:r2,writeState:i2,sendsBack:a2},o2){
let[s2,c2]=[0,1];if(i2&&Atomics.compareExchange(i2,0,s2,c2)!==s2)return;let l2=performance.now();for(let a3=0,s3=1;a3<t2.
length;){if(o2.throwIfInterrupted(),i2&&Atomics.load(i2,0)!==c2)return;let l3=Math.min(a3+s3,t2.length),u3=performance.now();
r2=e2(t2,a3,l3,n2,r2),s3=performance.now()-u3<1?s3*2:s3+1>>1,a3=l3}let u2=performance.now()-l2;return a2?(o2.transfer(t2.
buffer),{state:r2,ms:u2,items:t2}):{state:r2,ms:u2}}function isKnownToBeBare(e2,t2){return!M.isBrowser&&co("util").isDeepStrictEqual(
e2,t2)}function hasBytes(e2,t2){return M.isBrowser?e2.byteLength===t2.length&&new Uint8Array(e2).every((e3,n2)=>e3===t2[n2]):
co("buffer").Buffer.from(e2).equals(t2)}var dm=16,eh=[],th=Reflect.get(Object.prototype,"__lookupGetter__");function graphOf(e2,t2){
let n2=new Map,add2=e3=>{for(let r2=0;r2<e3.length;r2++){let i2=e3[r2];if(typeof i2=="function"||typeof i2=="symbol")return!1;
if(typeof i2!="object"||!i2||n2.has(i2))continue;let a2=t2?.has(i2)?eh:contentsOf(i2);if(!a2)return!1;n2.set(i2,a2)}return!0};
if(add2(e2)){for(let e3 of n2.values())if(!add2(e3))return;return n2}}function watch(e2){let t2=[...e2.keys()].filter(A.
isArrayBuffer),n2=t2.map(e3=>new Uint8Array(e3).slice());return()=>e2.entries().every(([e3,t3])=>{let n3=contentsOf(e3);
return n3?.length===t3.length&&n3.every((e4,n4)=>Object.is(e4,t3[n4]))})&&t2.every((e3,t3)=>hasBytes(e3,n2[t3]))}function contentsOf(e2){
if(A.isProxy(e2)||!Object.isExtensible(e2))return;let t2=Object.getPrototypeOf(e2);if(t2===Object.prototype)return propertiesOf(
e2);if(Array.isArray(e2))return t2===Array.prototype?elementsOf(e2):void 0;if(na(e2))return[];if(ArrayBuffer.isView(e2)){
let n2=e2[Symbol.toStringTag],r2=Reflect.get(globalThis,n2);if(t2!==r2?.prototype||isDetached(e2.buffer))return;let{buffer:i2,
byteOffset:a2,length:o2}=e2;return isKnownToBeBare(e2,new r2(i2,a2,o2))?[i2]:void 0}return Reflect.ownKeys(e2).length>0?
void 0:A.isMap(e2)&&t2===Map.prototype?[...e2.keys(),...e2.values()]:A.isSet(e2)&&t2===Set.prototype?[...e2]:A.isDate(e2)&&
t2===Date.prototype?[+e2]:A.isAnyArrayBuffer(e2)&&!isDetached(e2)&&[ArrayBuffer.prototype,ni.prototype].includes(t2)?[]:
void 0}function isDetached(e2){return e2.detached===!0}function propertiesOf(e2){if(Object.getOwnPropertySymbols(e2).length>
0)return;let t2=Object.getOwnPropertyNames(e2),n2=new Array(2*t2.length);for(let r2=0;r2<t2.length;r2++){let i2=t2[r2],{
value:a2,writable:o2,enumerable:s2,configurable:c2}=Reflect.getOwnPropertyDescriptor(e2,i2),l2=s2&&c2||i2==="length"&&Array.
isArray(e2);if(!o2||!l2)return;n2[2*r2]=i2,n2[2*r2+1]=a2}return n2}function elementsOf(e2){if(e2.length<dm)return propertiesOf(
e2);for(let t3=0;t3<e2.length;t3++)if(!(t3 in e2)||th.call(e2,t3))return;let t2=Object.values(e2);return t2.length===e2.
length&&Object.getOwnPropertySymbols(e2).length===0?t2:void 0}var nh=[Error,RangeError,SyntaxError,URIError].map(({prototype:e2})=>e2);
function runChecked(e2,t2){let n2=graphOf(Array.isArray(t2)?t2:[]),r2=watch(n2),i2=[],o2=[],s2=0;try{let n3={offset:0,state:i2};
({ms:s2}=runChunk(compileOnce(e2),t2,n3,a()))}catch(e3){o2.push(e3)}let c2=i2.concat(o2.flatMap(partsOfError)),l2=r2()&&
outputsOf(c2,n2);if(!l2)return;let u2=new Map;return n2.keys().forEach((e3,t3)=>{l2.has(e3)&&u2.set(t3,e3)}),{results:i2,
thrown:o2,copies:u2,ms:s2}}function outputsOf(e2,t2){let n2=graphOf(e2,t2),isAlias=e3=>ArrayBuffer.isView(e3)&&!t2.has(e3)&&
t2.has(e3.buffer)&&e3.buffer instanceof ArrayBuffer;return n2?.keys().some(isAlias)?void 0:n2}function partsOfError(e2){
return e2 instanceof Error&&nh.includes(Object.getPrototypeOf(e2))&&Reflect.ownKeys(e2).every(e3=>e3==="stack"||e3==="me\\
ssage")&&typeof e2.message=="string"?[]:[e2]}var rh;for(let[e2,t2]of ua)ua.set(e2,e3=>(trackCurrentFork(),t2(e3)));async function setup(e2,t2){
await run(e2),t2&&lo();let n2=new JobOwner(la,e3=>M.reportError(e3));rh=t2&&new StealingQueue(t2,a().threadName,n2),j.wrapper=
rh?.wrapper??withoutStealing(n2,!1)}async function teardown(e2){j.wrapper=void 0,await rh?.leave(),await run(e2)}async function run(e2){
if(!e2)return;let{definition:t2,args:n2}=e2;try{let e3=a(),r2=ct(t2);typeof r2=="function"?await r2(...n2,e3):await(await ir(
r2,{context:e3}))(...n2)}catch(e3){throw typeof t2=="string"?ut(e3):e3}}return{SHAREABLES:n,runChecked,setup,teardown}});
`,
};
