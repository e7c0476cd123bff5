// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread_main.js": `(function($load,$url){"use strict";const{FORK_JOIN_URL,ownModules}=$load("shared_12.js");const{}=$load("shared_14.js");const{}=$load(
"shared_16.js");ownModules.set(FORK_JOIN_URL,()=>(async()=>$load("fork_join.thread_main.js"))());async function serveWorker(boot){
let{serve}=await(async()=>$load("thread.worker.inside.worker_main.js"))();return serve(boot)}async function serveProcess(boot){
let{serve}=await(async()=>$load("thread.process.inside.process_main.js"))();await serve(boot)}return{serveProcess,serveWorker}});
`,
"task.current_task.js": `(function($load,$url){"use strict";const{currentTask}=$load("shared_9.js");const{captureScope}=$load("shared_15.js");const{}=$load(
"shared_16.js");return{captureScope,currentTask}});
`,
"sync.shareables.js": `(function($load,$url){"use strict";const{}=$load("shared_4.js");const{}=$load("shared_9.js");const{}=$load("shared_13.js");
const{}=$load("shared_14.js");const{}=$load("shared_15.js");const{}=$load("shared_16.js");return{}});
`,
"fork_join.thread_main.js": `(function($load,$url){"use strict";const{}=$load("shared_4.js");const{PARKED,WakeSignal,noteShared}=$load("shared_6.js");
const{ToldCredit}=$load("shared_8.js");const{currentTask}=$load("shared_9.js");const{Call,CallWithResult,PROGRESS_NAMES,
TRACEPARENT_WORDS,TaskRunner,answered,argsOf,checkTask,compile,copyArguments,explainCapture,hasDynamicImport,isImmutable,
markHelpers,markImportBase,refuseModuleFunction,targetName,targetOf,taskName,traceparentFromWords,traceparentToWords,whenEnded}=$load(
"shared_11.js");const{loadExport}=$load("shared_12.js");const{Block,Packet,TIME_SLICE_MS,afterTurn,copyWords,isShareable,
loadTimers,pack,packThrown,revivers,soon,wordsFor}=$load("shared_13.js");const{CancellationError,ExecutionError,InterruptedError,
LINE,ThreadDeathError,TimeoutError,add,checkType,compareExchange,describe,describeError,load,monotonicNow,onAbort,preview,
realClock,reasonOf,startTimer,store,systemClock,waitInterruptibly,wrongType}=$load("shared_14.js");const{withoutScope}=$load(
"shared_15.js");const{INSPECT,builtIn,is,oncePerRealm,realm,receiveNow,recognizeCopies,runningTask,runtime}=$load("share\\
d_16.js");var JobOwner=class{clock;failedCount=0;cancelledCount=0;wrapper;observer;#onError;constructor(clock=systemClock,onError){
this.clock=clock,this.#onError=onError}get hasOnError(){return!!this.#onError}get daemon(){return false}report(error,future){
try{if(this.#onError)return withoutScope(()=>this.#onError(error,future))}catch(handlerError){print("An executor's onErr\\
or threw:",handlerError)}print(error)}guard(callback,future){try{let result=callback();result instanceof Promise&&result.
catch(error=>this.report(error,future))}catch(error){this.report(error,future)}}countFailure(){this.failedCount++}cancelled(){
this.cancelledCount++}dropped(_job){}noteBusyStep(){}awaited(_job){}};function print(...values){try{console.error(...values)}catch{
console.error(...values.map(describeError))}}var NO_OWNER=new JobOwner;var UNNUMBERED=-1,MAX_NUMBERED=4096,NATIVE_SOURCE=/^function[^{]*\\{\\s*\\[native code\\]\\s*\\}$/,
CLASS_SOURCE=/^class[\\s{]/,{toString}=Function.prototype,bySource=new Map,byImportingFunction=new WeakMap,byExportKey=new Map,
byExport=new WeakMap,lastSource,lastCode;function codeOf(target){if(typeof target!="function")return exportCode(target);
let source=toString.call(target);if(source===lastSource)return lastCode;let code=bySource.get(source);return!code&&hasDynamicImport(
source)?importingCode(target,source):(code??=sourceCode(target,source,source),lastSource=source,lastCode=code,lastCode)}
function importingCode(fn,source){let code=byImportingFunction.get(fn);if(!code){let marked=markImportBase(source);code=
bySource.get(marked)??sourceCode(fn,source,marked),byImportingFunction.set(fn,code)}return code}function sourceCode(fn,source,marked){
refuseModuleFunction("submit task",fn);let isNative=NATIVE_SOURCE.test(source);if(!isNative&&!CLASS_SOURCE.test(source))
return number(bySource,marked,markHelpers(marked));throw new TypeError(\`Cannot submit task: \${isNative?"a native or boun\\
d function has no source to send to a thread":"a class cannot be called"}, received \${describe(fn)}. Wrap it, as in task\\
((x) => Math.sqrt(x), 2), or use taskModule()\`)}function exportCode(target){let code=byExport.get(target);if(!code){let{
url,name}=target,key=JSON.stringify([url,name]);code=byExportKey.get(key)??number(byExportKey,key,{url,name}),byExport.set(
target,code)}return code}function number(table,key,definition){let id=bySource.size+byExportKey.size;if(id===MAX_NUMBERED)
return{id:UNNUMBERED,definition};let code={id,definition};return table.set(key,code),code}var MAX_COMPILED=4096,compiled=new Map;
function compileOnce(definition){if(typeof definition!="string")return definition;let target=compiled.get(definition);return target||
(compiled.size===MAX_COMPILED&&compiled.clear(),definition.includes("import")&&trackCurrentFork(),target=compile(definition),
compiled.set(definition,target)),target}var lastTarget,lastCode2;function codeOfFork(target){return target!==lastTarget&&
(lastCode2=codeOf(target),lastTarget=target),lastCode2}var tracking=oncePerRealm("fork tracking",{isOn:false});function trackCurrentFork(){
tracking.isOn=true}function enterFork(context,isInline,body){return isInline&&!tracking.isOn?body():context.enter(body)}
var COMPLETE=Symbol("complete"),FAIL=Symbol("fail"),ABORT=Symbol("abort"),IS_PENDING=Symbol("isPending"),WHEN_DONE=Symbol(
"whenDone"),JOB=Symbol("job"),READ_ERROR=Symbol("readError"),OF_CHECKED=Symbol("ofChecked"),COLLECT=Symbol("collect"),TELL_AWAITED=Symbol(
"tellAwaited"),Waiters=class{promise=void 0;resolve;reject;cancelReason=void 0;awaitingCount=0;#stopAwaiting=void 0;#listener=void 0;#listeners=void 0;makePromise(){
return this.promise=new Promise((resolve,reject)=>{this.resolve=resolve,this.reject=reject})}listen(listener){this.#listener||
this.#listeners?(this.#listeners??=new Set,this.#listeners.add(listener)):this.#listener=listener}unlisten(listener){return listener!==
this.#listener?!!this.#listeners?.delete(listener):(this.#listener=void 0,true)}notify(){if(this.#listener?.(),this.#listeners)
for(let listener of this.#listeners)listener();this.tellAwaited(void 0)}tellAwaited(job){let stop=this.#stopAwaiting;this.#stopAwaiting=
void 0,stop?.(),this.awaitingCount>0&&(this.#stopAwaiting=job?.owner.awaited(job))}},BY_REFERENCE=Symbol("by reference");
function isByReference(future){return future[BY_REFERENCE]===true}var NO_OPTIONS=Object.freeze({signal:void 0,timeout:1/
0,priority:0,affinity:void 0,onProgress:void 0,stream:void 0,scope:void 0,submitter:void 0});var CREATED=1,WAITING=2,SENT=4,
RUNNING=8,ENDED=16,WITH_RUNNER=SENT|RUNNING,PHASE_NAMES=["created","waiting","sent","running","ended"],Extras=class{transferred=void 0;span=void 0;startsInterrupted=false;isInterrupted=false;hasTimedOut=false;stopTimer=void 0;stopListening=void 0;stopListeners=void 0},
Job=class _Job{future;owner;code;args;options;place=0;arrival=0;queuedAt=void 0;#phase=CREATED;#holder=void 0;#extras=void 0;constructor(future,owner,code,args,options=NO_OPTIONS){
this.future=future,this.owner=owner,this.code=code,this.args=args,this.options=options}static#enter(job,from,to,holder){
if(!(job.#phase&from)){let name=phase=>PHASE_NAMES[Math.log2(phase)];throw new Error(\`A job went from \${name(job.#phase)}\\
 to \${name(to)}. This is a fault of @concurrent/executors\`)}job.#phase=to,job.#holder=holder}static#extrasOf(job){return job.#extras??=
new Extras}static#runnerOf(job){return job.#phase&WITH_RUNNER?job.#holder:void 0}waitIn(holder){_Job.#enter(this,CREATED|
WAITING|ENDED,WAITING,holder)}sendTo(runner){_Job.#enter(this,CREATED|WAITING|ENDED,SENT,runner)}takeBack(){_Job.#enter(
this,WAITING|SENT,CREATED)}started(elapsed=0){_Job.#enter(this,WITH_RUNNER,RUNNING,this.#holder);let{timeout}=this.options;
timeout!==1/0&&(_Job.#extrasOf(this).stopTimer=startTimer(this.owner.clock,timeout-elapsed,()=>this.afterMessages(()=>this.
timeOut()),this.owner.daemon))}endRun(){_Job.#enter(this,WITH_RUNNER,ENDED)}get holder(){return this.#holder}get isCompleting(){
return _Job.#runnerOf(this)?.isCompleting?.(this)===true}get isTimed(){return!!this.#extras?.stopTimer}get wantsResult(){
return!(this.future.task instanceof CallWithResult)}get flags(){let{options}=this,flags=this.wantsResult?1:0;return options.
onProgress&&(flags|=2),options.stream&&(flags|=4),this.#extras?.startsInterrupted&&(flags|=8),flags}get span(){return this.#extras?.
span}get traceparent(){return this.span?.traceparent??this.options.submitter?.traceparent}get transferred(){return this.#extras?.
transferred}set transferred(transferred){_Job.#extrasOf(this).transferred=transferred}commitTransfer(){let transferred=this.#extras?.
transferred;transferred&&(this.args=transferred.commit())}takeArguments(){return this.commitTransfer(),this.args}openArguments(){
return this.takeArguments()?.open()??argsOf(this.future.task)}withdraw(){return this.#phase!==RUNNING&&!!this.#holder?.withdraw(
this)}cancel(interrupt){return!this.#holder||this.withdraw()?true:_Job.#runnerOf(this).abandon(this)?(interrupt&&this.interrupt(
"cancel"),true):false}interrupt(why){let runner=_Job.#runnerOf(this);if(!runner)return;let extras=_Job.#extrasOf(this),isRepeat=extras.
isInterrupted&&why==="cancel";extras.isInterrupted=true,runner.interrupt(this,isRepeat?"again":why)}interruptAtStart(){_Job.#extrasOf(
this).startsInterrupted=true}timeOut(){this.failRunning(void 0,true)}failRunning(error,timedOut=false){let runner=_Job.#runnerOf(
this);runner?.abandon(this)&&(this.future[IS_PENDING]()&&this.fail(timedOut?this.timeoutError():error),this.#holder===runner&&
this.interrupt(timedOut?"timeout":"cancel"))}allow(){_Job.#runnerOf(this)?.allow?.(this)}collect(){_Job.#runnerOf(this)?.
collect?.(this)}afterMessages(next){let runner=_Job.#runnerOf(this);runner?.afterMessages?runner.afterMessages(this,next):
next()}succeed(value){let{task}=this.future;this.future[COMPLETE](task instanceof CallWithResult?task.result:value)}fail(error){
this.future[IS_PENDING]()&&(error=this.noteFailure(error)),this.future[FAIL](error)}noteFailure(error){this.owner.countFailure();
let{submitter}=this.options;return submitter?.addFrames&&(error=submitter.addFrames(error)),this.span?.failed(error),error}timeoutError(){
_Job.#extrasOf(this).hasTimedOut=true;let name=taskName(this.future.task);return new TimeoutError(\`Task \${name} ran for \\
longer than its timeout of \${this.options.timeout} ms\`)}outcome(failed){return this.future.isCancelled()?"cancelled":this.#extras?.
hasTimedOut?"timeout":failed?"failed":"completed"}ended(){let extras=this.#extras;extras&&(extras.stopTimer?.(),extras.stopTimer=
void 0,_Job.#endSpan(this,extras),extras.hasTimedOut=false,extras.isInterrupted=false,_Job.#tellStopped(extras))}startSpan(){
let{submitter}=this.options;if(!submitter||this.span)return;let{observer}=this.owner,extras=_Job.#extrasOf(this),tracer=observer?.
hasTelemetry?observer:submitter.observer;extras.span=tracer?.startSpan(this,submitter),this.future[IS_PENDING]()||_Job.#endSpan(
this,extras)}listen(){let{signal}=this.options;if(!signal||this.#extras?.stopListening)return;let abort=()=>this.future[ABORT](
reasonOf(signal));signal.aborted?abort():_Job.#extrasOf(this).stopListening=onAbort(signal,abort)}onStopped(listener){let extras=_Job.#extrasOf(
this);extras.stopListeners??=[],extras.stopListeners.push(listener)}whenStopped(listener){this.#holder?this.onStopped(listener):
listener()}release(){let isHeld=this.#holder!==void 0;this.queuedAt!==void 0&&!isHeld&&this.owner.dropped(this);let extras=this.#extras;
extras&&(extras.stopListening?.(),extras.stopListening=void 0,!isHeld&&(_Job.#tellStopped(extras),_Job.#endSpan(this,extras)))}static#tellStopped(extras){
let listeners=extras.stopListeners;if(listeners){extras.stopListeners=void 0;for(let listener of listeners)listener()}}static#endSpan(job,extras){
let{span}=extras;extras.span=void 0,span?.end(job)}};function receive(job,kind,number2,value,link){let{stream}=job.options;
switch(kind){case 3:return receiveProgress(job,value);case 4:job.future[IS_PENDING]()&&stream.push(value);return;case 5:
return stream.closing();case 6:stream.closeFailed(value)||job.owner.report(value,job.future);return;case 7:return void stream.
closeFailed(value);case 8:answerCall(job,number2,value,link)}}function receiveProgress(job,value){let{onProgress,scope}=job.
options;!onProgress||!job.future[IS_PENDING]()||job.owner.guard(()=>scope(()=>onProgress(value)),job.future)}async function answerCall(job,callId,argsAndIndex,link){
try{let index=argsAndIndex.pop(),fn=job.args?.callbacks?.[index];if(!fn)throw new Error("Cannot call back: the task has \\
been cancelled");let value=await job.options.scope(()=>fn(...argsAndIndex));link.answer(callId,false,encodeAnswer(value,
link.delivery))}catch(error){await void 0,answerWithError(callId,error,link)}}function encodeAnswer(value,delivery){return delivery===
"value"?value:pack(value,{action:"return the callback's result",name:"result",portable:delivery==="bytes"})}function answerWithError(callId,error,link){
let isLocal=link.delivery==="value";link.answer(callId,true,isLocal?error:packThrown(error,true))}var LocalRun=class{delivery="\\
value";threadName;clock;wrapper;flags=0;#runner=new TaskRunner(this);#job;#onEnd;#args;#credit;#hasLentValue=false;#deadline=1/
0;#abandoned=false;#interrupted=false;constructor(job,threadName,onEnd){this.#job=job,this.threadName=threadName??callersThreadName(),
this.clock=job.owner.clock,this.wrapper=job.owner.wrapper,this.#onEnd=onEnd}start(){let job=this.#job,{timeout}=job.options;
timeout!==1/0&&(this.#deadline=this.clock.now()+timeout),this.flags=job.flags,job.started(),this.flags&8&&this.interrupt(
job,"cancel"),this.#runner.run()}get traceparent(){return this.#job.traceparent}target(){let target=targetOf(this.#job.future.
task);return this.#args=this.#job.takeArguments(),this.#args?.returning?.then(()=>target)??target}takeArguments(){let{future}=this.#job;
return!isByReference(future)&&this.#args||argsOf(future.task)}send(kind,number2,value){let job=this.#job;job&&(kind===4&&
(this.#hasLentValue=!isImmutable(value)),receive(job,kind,number2,value,this),kind===4&&this.allow(job))}credit(){return this.#credit=
new ToldCredit,this.allow(this.#job),this.#credit}enter(body){let{context}=this.#runner,{span,options:{scope}}=this.#job,
run2=span?()=>span.enter(body):body;return scope?scope(()=>context.enter(run2)):context.enter(run2)}isInterrupted(){return this.#checkDeadline(),
this.#interrupted}join(failed,outcome){this.#checkDeadline(),this.#runner.end(failed,outcome)}finish(failed,outcome){let job=this.#job,
onEnd=this.#onEnd;this.#job=void 0,this.#onEnd=void 0,this.#args=void 0;let ending=failed?"threw":"returned";onEnd(this.#abandoned?
"abandoned":ending,outcome,job)}withdraw(){return false}abandon(){return this.#abandoned=true,true}interrupt(_job,why){this.#interrupted=
true,this.#runner.context.interrupted(why==="again")}allow(job){let{allowed,requested}=job.options.stream;this.#credit?.
set(this.#hasLentValue?requested:allowed)}answer(callId,failed,value){answered(callId,failed,()=>value)}#checkDeadline(){
this.#deadline===1/0||this.clock.now()<=this.#deadline||(this.#deadline=1/0,this.#job?.timeOut())}};function callersThreadName(){
return runningTask()?.threadName??(realm.depth===0?"main":"worker")}var unread=new Set,failureOf=new WeakMap,recent=new Set,
awaitsCollection=false,afterCollection=new FinalizationRegistry(()=>{awaitsCollection=false;for(let{error}of recent)dropFrames(
error);recent.clear()}),registry;function trackUnread(future,error,owner){registry||(registry=new FinalizationRegistry(report),
runtime.onUnload(()=>unread.forEach(report)));let failure={error,owner,future:new WeakRef(future)};unread.add(failure),failureOf.
set(future,failure),registry.register(future,failure,failure),recent.add(failure),awaitsCollection||afterCollection.register(
{}),awaitsCollection=true}function markRead(future){let failure=failureOf.get(future);!failure||!unread.delete(failure)||
(recent.delete(failure),registry?.unregister(failure))}var MAX_SEARCHED=64;function dropFrames(thrown){let found=new Set(
[thrown]);for(let value of found)if(!(typeof value!="object"||!value||ArrayBuffer.isView(value)))try{if(value instanceof
Error&&Object.getOwnPropertyDescriptor(value,"stack")?.set){let{stack}=value;Error.captureStackTrace(value,trackUnread),
value.stack,value.stack=stack}let parts=Array.isArray(value)?value.slice(0,MAX_SEARCHED):value;for(let key of Object.getOwnPropertyNames(
parts)){if(found.size===MAX_SEARCHED)break;let part=Object.getOwnPropertyDescriptor(parts,key).value;typeof part=="objec\\
t"&&found.add(part)}}catch{}}function report(failure){unread.delete(failure)&&failure.owner.report(failure.error,failure.
future.deref())}var NO_TASK=new Call(()=>{},[]),FutureTask=class _FutureTask{#state="NEW";#task;#outcome=void 0;[JOB]=void 0;constructor(task,result){
checkTask("create future",task),this.#task=arguments.length>1?new CallWithResult(targetOf(task),argsOf(task),result):task}static[OF_CHECKED](task){
let future=new _FutureTask(NO_TASK);return future.#task=task,future}get state(){return this[JOB]?.isCompleting?"COMPLETI\\
NG":this.#state}get task(){return this.#task}get[Symbol.toStringTag](){return"Future"}isDone(){return this.state!=="NEW"}isCancelled(){
return this.#state==="CANCELLED"||this.#state==="INTERRUPTED"}cancel(mayInterruptIfRunning=true){let interrupt=mayInterruptIfRunning;
if(checkType("cancel task","mayInterruptIfRunning",interrupt,"boolean"),this.#state!=="NEW")return false;let job=this[JOB],
waiters=this.#outcome;return this.#state=interrupt?"INTERRUPTED":"CANCELLED",this.#outcome=waiters?.cancelReason,job&&!job.
cancel(interrupt)?(this.#state="NEW",this.#outcome=waiters,false):(_FutureTask.#finish(this,waiters),job?.owner.cancelled(),
true)}get(options){let{clock}=this[JOB]?.owner??NO_OWNER;return waitInterruptibly("get the result",clock,options,(resolve,reject)=>this[WHEN_DONE](
()=>{if(this.#state==="NORMAL")return resolve(this.#outcome);let cause=_FutureTask.#readError(this);if(this.isCancelled())
return reject(cause);let message=\`The task failed with \${describeError(cause)}\`;reject(new ExecutionError(message,{cause}))},
true),()=>this[COLLECT]())}resultNow(){return _FutureTask.#expect(this,"result","NORMAL"),this.#outcome}exceptionNow(){return _FutureTask.#expect(
this,"exception","EXCEPTIONAL"),_FutureTask.#readError(this)}then(onFulfilled,onRejected){return _FutureTask.#promise(this).
then(onFulfilled,onRejected)}catch(onRejected){return this.then(void 0,onRejected)}finally(onFinally){return this.then().
finally(onFinally)}async run(){await _FutureTask.#runHere(this,true)}runAndReset(){return _FutureTask.#runHere(this,false)}toString(){
let detail=this.#state==="NORMAL"?\`: \${preview(this.#outcome)}\`:this.#state==="EXCEPTIONAL"?\`: \${describeError(this.#outcome)}\`:
\`, task = \${taskName(this.#task)}\`;return\`\${this.constructor.name}[\${this.state}\${detail}]\`}[INSPECT](){return this.toString()}set(value){
_FutureTask.#settle(this,"NORMAL",value)}setException(error){_FutureTask.#settle(this,"EXCEPTIONAL",error)}done(){}[COMPLETE](value){
try{this.set(value)}catch(error){_FutureTask.#hookThrew(this,error)}}[FAIL](error){try{this.setException(error)}catch(hookError){
_FutureTask.#settle(this,"EXCEPTIONAL",error),_FutureTask.#hookThrew(this,hookError)}}[ABORT](reason){if(this.#state!=="\\
NEW")return;let waiters=_FutureTask.#waiters(this);waiters.cancelReason={cause:reason},this.cancel(true),waiters.cancelReason=
void 0}[IS_PENDING](){return this.#state==="NEW"}[READ_ERROR](){return _FutureTask.#readError(this)}[WHEN_DONE](listener,awaiting=false){
if(this.#state!=="NEW")return listener(),()=>{};let waiters=_FutureTask.#waiters(this);return waiters.listen(listener),awaiting&&
waiters.awaitingCount++===0&&waiters.tellAwaited(this[JOB]),()=>{waiters.unlisten(listener)&&awaiting&&--waiters.awaitingCount===
0&&waiters.tellAwaited(void 0)}}[TELL_AWAITED](){this.#state==="NEW"&&this.#outcome?.tellAwaited(this[JOB])}[COLLECT](){
this.state==="COMPLETING"&&this[JOB].collect()}static#waiters(future){return future.#outcome??=new Waiters,future.#outcome}static#promise(future){
if(future[JOB]?.owner.noteBusyStep(),future.#state==="NORMAL")return Promise.resolve(future.#outcome);if(future.#state!==
"NEW")return Promise.reject(_FutureTask.#readError(future));let waiters=_FutureTask.#waiters(future);if(waiters.promise)
return waiters.promise;let promise=waiters.makePromise();return waiters.awaitingCount++===0&&waiters.tellAwaited(future[JOB]),
promise}static#readError(future){let outcome=future.#outcome;return future.#state==="EXCEPTIONAL"?(markRead(future),outcome):
outcome instanceof CancellationError?outcome:future.#outcome=new CancellationError(\`Task \${taskName(future.#task)} was c\\
ancelled\`,outcome)}static#expect(future,what,state){if(future[COLLECT](),future.#state===state)return;let remedy=future.#state===
"NEW"?". Await it first":"";throw new Error(\`Cannot get the \${what} now: the future must be \${state}, but it is \${future}\${remedy}\`,
future.#state==="EXCEPTIONAL"?{cause:_FutureTask.#readError(future)}:void 0)}static#settle(future,state,outcome){if(future.#state!==
"NEW")return;let waiters=future.#outcome;future.#state=state,future.#outcome=outcome;let job=future[JOB];job?.holder&&job.
cancel(false),state==="EXCEPTIONAL"&&!waiters?.promise&&trackUnread(future,outcome,job?.owner??NO_OWNER),_FutureTask.#finish(
future,waiters)}static#finish(future,waiters){let job=future[JOB];future[JOB]=void 0,job?.transferred&&!job.holder&&future.#state!==
"NORMAL"&&(future.#task=job.transferred.returnTo(future.#task)),job?.release(),waiters?.promise&&(future.#state==="NORMA\\
L"?waiters.resolve(future.#outcome):waiters.reject(_FutureTask.#readError(future))),future.done!==_FutureTask.prototype.
done&&(job?.owner??NO_OWNER).guard(()=>future.done(),future),waiters?.notify()}static#hookThrew(future,error){future.#state!==
"NEW"?NO_OWNER.report(error,future):_FutureTask.#settle(future,"EXCEPTIONAL",error)}static#runHere(future,keep){if(future[JOB]?.
startSpan(),future.#state!=="NEW")return Promise.resolve(false);future[JOB]??=new Job(future,NO_OWNER);let job=future[JOB];
if(job.holder&&!job.withdraw())return Promise.resolve(false);let{span}=job,startedAt=span?monotonicNow():NaN;return new Promise(
resolve=>{let run2=new LocalRun(job,void 0,(ending,value)=>{job.endRun(),job.queuedAt=void 0,span?.ran(run2.threadName,startedAt,
monotonicNow()),ending==="threw"?job.fail(value):ending==="returned"&&keep&&job.succeed(value),job.ended(),resolve(future.#state===
"NEW")});job.sendTo(run2),run2.start()})}};var Scope=class{#state="running";#interrupted=false;#failed=false;#outcome=void 0;#newest=void 0;#unread=void 0;get isClosed(){
return this.#state==="closed"}get isStopping(){return this.#interrupted||this.#failed}checkOpen(){if(this.isClosed)throw new Error(
"Cannot fork task: the task that this context belongs to has ended. Fork before it returns")}stopForks(){this.#interrupted=
true,this.#newest&&runUnnested(()=>this.#stopEach())}add(child){child.older=this.#newest,this.#newest&&(this.#newest.newer=
child),this.#newest=child}remove(child,unread2){let{older,newer}=child;older&&(older.newer=newer),newer?newer.older=older:
this.#newest=older,child.older=void 0,child.newer=void 0,unread2&&(this.#unread??=[],this.#unread.push(child)),this.#state===
"joining"&&!this.#newest&&runUnnested(()=>this.#close())}join(failed,outcome){this.#state="joining",this.#failed=failed,
this.#outcome=outcome,this.#newest?failed&&runUnnested(()=>this.#stopEach()):this.#close()}#stopEach(){let children=[];for(let next=this.#newest;next;next=
next.older)children.push(next);for(let child of children)child.stop()}#close(){if(this.#state==="closed"||this.#newest)return;
if(this.#state="closed",this.#unread)for(let child of this.#unread)child.claimFailure(!this.isStopping);let outcome=this.#outcome;
this.#outcome=void 0,this.#unread=void 0,this.closed(this.#failed,outcome)}},steps=[],stepping=false;function runUnnested(step){
if(steps.push(step),!stepping){stepping=true;try{for(;steps.length>0;)steps.pop()()}finally{stepping=false}}}var ACTION="\\
fork task",RESULT={action:"return the fork's result",name:"result"};recognizeCopies({Call});function fork(scheduler,parent,origin,task,args){
if(checkTask(ACTION,task),task instanceof Call&&args.length>0)throw wrongType(ACTION,"a task that has its arguments take\\
s no more",args);let call=task instanceof Call?task:new Call(task,args),code=scheduler.takesClosures?void 0:codeOfFork(call.
target),copied=copyArguments(ACTION,call.args,void 0),future=new ForkFuture(call,parent.context);if(parent.isStopping)return future.
cancel(true),future;let job=new Fork(future,scheduler,parent,origin);return job.code=code,job.args=copied,scheduler.queue.
push(job),future[JOB]=job,job.sendTo(FORK_RUNNER),parent.add(job),scheduler.schedule(),future}var ForkFuture=class extends FutureTask{isRead=false;#parent;constructor(task,parent){
super(task),this.#parent=parent}then(onFulfilled,onRejected){return this.isRead=true,super.then(onFulfilled,onRejected)}get(options){
this.isRead=true;let parent=this.#parent,isInterruptible=!this.isDone()&&!parent.interruptDelivered,result=realm.storage.
run(parent,()=>super.get(options));return isInterruptible?result.catch(error=>{throw this.isCancelled()&&parent.throwIfInterrupted(),
error}):result}exceptionNow(){let error=super.exceptionNow();return this.isRead=true,error}},FORK_RUNNER={withdraw:job=>job.
unqueue(),abandon:()=>true,interrupt:job=>job.interruptRun()},Fork=class extends Job{origin;stamp=0;replicas=void 0;older=void 0;newer=void 0;#scheduler;#parent;#run=void 0;constructor(future,scheduler,parent,origin){
super(future,scheduler.owner),this.origin=origin,this.#scheduler=scheduler,this.#parent=parent}start(){this.#run=new ForkRun(
this.#scheduler,this.origin,this),this.#run.start()}target(){return this.code?compileOnce(this.code.definition):targetOf(
this.future.task)}get delivery(){return this.code?"copy":"value"}settle(failed,outcome){this.#run=void 0,this.endRun(),failed?
this.fail(outcome):this.succeed(outcome),this.#leave(failed&&!this.future.isRead&&!this.future.isCancelled())}unqueue(){
return this.#run||!this.#scheduler.queue.withdraw(this)?false:(this.takeBack(),this.#leave(false),true)}interruptRun(){this.#run?
this.#run.interrupt():this.holder&&this.#scheduler.queue.interrupt?.(this)}stop(){this.future.cancel(true)||this.interruptRun()}claimFailure(shouldReport){
if(this.future.isRead)return;let error=this.future.exceptionNow();shouldReport&&this.owner.report(error,this.future)}#leave(unread2){
this.#scheduler.queue.ended?.(this),this.#scheduler.schedule(),this.#parent.remove(this,unread2)}},ForkRun=class extends Scope{#scheduler;#origin;#listener;#runner=new TaskRunner(
this);context=this.#runner.context;#interrupted=false;#asked=false;#isInline=false;constructor(scheduler,origin,listener){
super(),this.#scheduler=scheduler,this.#origin=origin,this.#listener=listener,this.context.forker=(task,args)=>(this.checkOpen(),
fork(scheduler,this,origin,task,args))}get threadName(){return this.#origin.threadName}get traceparent(){return this.#origin.
traceparent}get wasInterrupted(){return this.#interrupted}get clock(){return this.#scheduler.owner.clock}get delivery(){
return this.#listener.delivery}get relaysMessages(){return true}get resultNames(){return RESULT}get flags(){return 2|(this.#listener.
wantsResult?1:0)}start(){this.#runner.run()}target(){let target=this.#listener.target();return this.#isInline=typeof target==
"function",target}takeArguments(){return this.#listener.openArguments()}enter(body){return enterFork(this.context,this.#isInline,
body)}finish(failed,outcome){realm.exited||this.#listener.settle(failed,outcome)}interrupt(){this.#interrupted||(this.#interrupted=
true,this.stopForks(),this.#asked||this.context.poll())}isInterrupted(){return this.#interrupted||this.#asked?this.#interrupted:
(this.#asked=true,this.#scheduler.poll(),this.#asked=false,this.#interrupted)}send(_kind,_number,progress){this.#interrupted||
this.#origin.report(progress)}closed(failed,outcome){this.#runner.end(failed,outcome)}};var QUIET_MICROTASKS=6,Scheduler=class{queue;owner;takesClosures;root;#ticking=false;#awaitingTurn=false;#microtasksLeft=0;#idle=true;#sliceStart=monotonicNow();constructor(queue2,owner,takesClosures){
this.queue=queue2,this.owner=owner,this.takesClosures=takesClosures}schedule(){this.#microtasksLeft=QUIET_MICROTASKS,this.#idle=
false,!this.#ticking&&(this.#ticking=true,soon(this.#tick))}poll(){this.root?.poll(),this.queue.poll?.()}#tick=()=>{if(!realm.
exited){if(--this.#microtasksLeft>0)return soon(this.#tick);if(monotonicNow()-this.#sliceStart<TIME_SLICE_MS){this.poll();
let fork2=this.#microtasksLeft>0?void 0:this.queue.pop();if(fork2&&(this.#microtasksLeft=QUIET_MICROTASKS,fork2.start()),
this.#microtasksLeft>0)return soon(this.#tick);this.#idle=true}this.#ticking=false,!this.#awaitingTurn&&(this.#awaitingTurn=
true,afterTurn(this.#turned))}};#turned=()=>{realm.exited||(this.#awaitingTurn=false,this.#sliceStart=monotonicNow(),this.
queue.turned?.(this.#idle),this.#idle||this.schedule())}},LocalQueue=class{#forks=[];#first=0;get isEmpty(){return this.#forks.
length===0}push(fork2){fork2.place=this.#forks.push(fork2)-1}pop(){let fork2;for(;!fork2&&this.#forks.length>this.#first;)
fork2=this.#forks.pop();return this.#resetIfSpent(),fork2}withdraw(fork2){return this.#forks[fork2.place]=void 0,true}shiftInto(take){
let forks=this.#forks;for(;this.#first<forks.length;forks[this.#first++]=void 0){let fork2=forks[this.#first];if(fork2&&
!take(fork2))return}this.#resetIfSpent()}#resetIfSpent(){this.#first===0||this.#first<this.#forks.length||(this.#forks.length=
0,this.#first=0)}};var Root=class extends Scope{tree=0;context;#host;#scheduler;#failed=false;#outcome;#onClosed;constructor(context,host){
super(),this.context=context,this.#host=host,context.forker=(task,args)=>(this.checkOpen(),fork(this.#scheduler??this.#beginTree(),
this,this,task,args))}get threadName(){return this.context.threadName}get traceparent(){return this.context.traceparent}report(progress){
this.context.report(progress)}call(body){return whenEnded(body,(failed,outcome)=>this.join(failed,outcome)),this.isClosed?
this.#result():new Promise(resolve=>this.#onClosed=resolve).then(()=>this.#result())}closed(failed,outcome){this.#failed=
failed,this.#outcome=outcome,this.#scheduler&&(this.#scheduler.root=void 0),this.#host.closed?.(),this.#onClosed?.()}#result(){
if(this.#failed)throw this.#outcome;return this.#outcome}#beginTree(){let{scheduler,tree}=this.#host.beginTree(this.traceparent);
this.tree=tree,scheduler.root=this.context;let{signal}=this.context;return signal.aborted?this.stopForks():signal.addEventListener(
"abort",()=>this.stopForks()),this.#scheduler=scheduler,this.#scheduler}};function withoutStealing(owner,takesClosures){
let beginTree=()=>({scheduler:new Scheduler(new LocalQueue,owner,takesClosures),tree:0});return(context,body)=>new Root(
context,{beginTree}).call(body)}var DEQUE_SLOTS=4096,MAX_ENTRY_BYTES=128*1024,ARENA_WORDS=256*1024,TOP=0,SLOTS=LINE,STATE=0,
TREE=1,START=2,REPLICA_COUNT=3,BYTE_LENGTH=4,SLOT_WORDS=8,EMPTY=0,WITHDRAWN=1,MAX_STAMP=2**30-2;function arenaOf(slots){
return SLOTS+slots*SLOT_WORDS}function slotAt(position,slots){return SLOTS+(position&slots-1)*SLOT_WORDS}function roomFor(replicaCount,byteLength){
return wordsFor(replicaCount*4)+wordsFor(byteLength)}function advanceTop(words,from){compareExchange(words,TOP,from,from+
1|0)}var Deque=class{#words;#slots;#items;#onStolen;#oldest=0;#bottom=0;#lastStamp=0;constructor(words,onStolen,slots=DEQUE_SLOTS){
this.#items=new Array(slots).fill(void 0),this.#words=words,this.#slots=slots,this.#onStolen=onStolen}capacity(){return this.#slots-
1}get isFull(){return this.#size===this.capacity()&&this.noteThefts(),this.#size===this.capacity()}get#size(){return this.#bottom-
this.#oldest|0}push(item,tree,replicas,args){let size=roomFor(replicas.length,args.byteLength),start=this.#findRoom(size);
if(start<0&&(this.noteThefts(),start=this.#findRoom(size),start<0))return false;let words=this.#words,slot=slotAt(this.#bottom,
this.#slots);words[slot+TREE]=tree,words[slot+START]=start,words[slot+REPLICA_COUNT]=replicas.length,words[slot+BYTE_LENGTH]=
args.byteLength;for(let i=0;i<replicas.length;i++)words[start+i]=replicas[i];let count=wordsFor(args.byteLength);return copyWords(
args.block.words,args.start,words,start+size-count,count),item.place=this.#bottom,this.#lastStamp=this.#lastStamp%MAX_STAMP+
2,item.stamp=this.#lastStamp,this.#items[this.#bottom&this.#slots-1]=item,this.#bottom=this.#bottom+1|0,store(words,slot+
STATE,item.stamp),true}pop(){let words=this.#words;for(;this.#bottom!==this.#oldest;){let position=this.#bottom-1|0,word=slotAt(
position,this.#slots)+STATE,stamp=words[word];if(stamp<0||compareExchange(words,word,stamp,EMPTY)!==stamp)this.noteThefts();else{
this.#bottom=position;let item=this.#takeItem(position);if(item)return item}}}withdraw({place,stamp}){let word=slotAt(place,
this.#slots)+STATE,was=compareExchange(this.#words,word,stamp,stamp|WITHDRAWN);return was===stamp?this.#takeItem(place):
this.noteThefts(),was===stamp}noteThefts(){let words=this.#words;for(;this.#oldest!==this.#bottom;){let position=this.#oldest,
state=load(words,slotAt(position,this.#slots)+STATE);if(state>0)return;advanceTop(words,position),store(words,slotAt(position,
this.#slots)+STATE,EMPTY),this.#oldest=position+1|0;let item=this.#takeItem(position);item&&this.#onStolen(item,-state)}}#takeItem(position){
let item=this.#items[position&this.#slots-1];return this.#items[position&this.#slots-1]=void 0,item}#findRoom(size){let words=this.#words,
arena=arenaOf(this.#slots);if(this.#size===0)return arena+size<=words.length?arena:-1;if(this.#size===this.capacity())return-1;
let newest=slotAt(this.#bottom-1,this.#slots),first=words[slotAt(this.#oldest,this.#slots)+START],end=words[newest+START]+
roomFor(words[newest+REPLICA_COUNT],words[newest+BYTE_LENGTH]);return end<=first?end+size<=first?end:-1:end+size<=words.
length?end:arena+size<=first?arena:-1}},Victim=class{#words;#slots;constructor(words,slots=DEQUE_SLOTS){this.#words=words,
this.#slots=slots}get hasEntries(){let words=this.#words;for(;;){let top=load(words,TOP),state=load(words,slotAt(top,this.#slots)+
STATE);if(state<0)advanceTop(words,top);else if(load(words,TOP)===top)return state!==EMPTY}}steal(thief,accepts){let words=this.#words;
for(;this.hasEntries;){let top=load(words,TOP),word=slotAt(top,this.#slots)+STATE,stamp=load(words,word);if(stamp<=0||load(
words,TOP)!==top)continue;let entry=stamp&WITHDRAWN?void 0:this.#copy(top,stamp);if(load(words,word)===stamp){if(entry&&
!accepts(entry))return;if(compareExchange(words,word,stamp,-thief)===stamp&&(advanceTop(words,top),entry))return entry}}}#copy(position,stamp){
let words=this.#words,slot=slotAt(position,this.#slots),start=words[slot+START],replicaCount=words[slot+REPLICA_COUNT],byteLength=words[slot+
BYTE_LENGTH],from=start+wordsFor(replicaCount*4),block=Block.ofSize(byteLength);return block.words.set(words.subarray(from,
from+block.words.length)),{stamp,tree:words[slot+TREE],replicas:[...words.subarray(start,start+replicaCount)],args:new Packet(
block,0,byteLength,void 0)}}};var PARK_COUNT=0,RECORDINGS=1,LAST_ID=LINE,CANCELLED_TREES=2*LINE,CANCELLED_TREE_COUNT=1024,
POOL_WORDS=CANCELLED_TREES+CANCELLED_TREE_COUNT;function cancelWordOf(tree){return CANCELLED_TREES+tree%CANCELLED_TREE_COUNT}
var WAKE=0,ALERT=1,CLOSED=2,TREE2=LINE,UNFINISHED=LINE+1,STEAL_COUNT=LINE+2,TRACED_TREE=LINE+4,TRACEPARENT=TRACED_TREE+1,
SOURCES=2*LINE,SOURCE_COUNT=1024,THREAD_WORDS=SOURCES+SOURCE_COUNT;function ownerSource(id){return-id}var NO_ROOT=0,PLAIN_ROOT=-1,
MAX_ID=2**30-1,ThreadSignals=class{words;wakeSignal;stealCounter;constructor(memory){this.words=new Int32Array(memory),this.
wakeSignal=new WakeSignal(this.words,WAKE),this.stealCounter=new Float64Array(memory,STEAL_COUNT*4,1)}get tree(){return load(
this.words,TREE2)}get hasStolenWork(){return load(this.words,UNFINISHED)>0}hasStolenFrom(source){if(!this.hasStolenWork)
return false;for(let i=0;i<SOURCE_COUNT;i++)if(load(this.words,SOURCES+i)===source)return true;return false}trace(tree,traceparent){
store(this.words,TRACED_TREE,NO_ROOT),this.words.set(traceparentToWords(traceparent),TRACEPARENT),store(this.words,TRACED_TREE,
tree)}traceparentOf(tree){if(load(this.words,TRACED_TREE)!==tree)return;let end=TRACEPARENT+TRACEPARENT_WORDS,header=traceparentFromWords(
this.words.subarray(TRACEPARENT,end));return load(this.words,TRACED_TREE)===tree?header:void 0}get isAlerted(){return load(
this.words,ALERT)!==0}maySteal(tree){let own=this.tree;return(own===NO_ROOT||own===tree)&&load(this.words,CLOSED)===0}close(){
store(this.words,CLOSED,1)}alert(){store(this.words,ALERT,1),this.wakeSignal.wake()}},PoolSignals=class{words;constructor(memory){
this.words=new Int32Array(memory)}newId(){return(add(this.words,LAST_ID,1)>>>0)%MAX_ID+1}get isRecorded(){return load(this.
words,RECORDINGS)>0}cancel(tree){store(this.words,cancelWordOf(tree),tree)}isCancelled(tree){return load(this.words,cancelWordOf(
tree))===tree}};var PeerNetwork=class{id;own;pool;peers=[];#hostPort;#hostMessages=[];#countWhenNoneParked=NaN;#lastTree=0;constructor(boot){
this.id=boot.memory.id,this.own=new ThreadSignals(boot.memory.signals),this.pool=new PoolSignals(boot.poolSignals),this.#hostPort=
boot.port}send(to,message,transfer){this.#find(to)||this.#readHost();let peer=this.#find(to);peer?.port.postMessage(message,
transfer),peer?.signals.alert()}broadcast(message){this.#readHost();for(let{id}of this.peers)this.send(id,message)}receive(){
store(this.own.words,ALERT,0),this.#readHost();let received=[];for(let peer of this.peers)for(let message of drain(peer.
port))received.push([peer,message]);for(let item of this.#hostMessages.splice(0)){received.push(item);let[peer,{type}]=item;
type==="left"&&(this.peers.splice(this.peers.indexOf(peer),1),peer.port.close())}return received}wakeThief(tree){let count=load(
this.pool.words,PARK_COUNT);if(!(count===this.#countWhenNoneParked&&tree===this.#lastTree)){for(let{signals}of this.peers){
if(signals.wakeSignal.state!==PARKED||!signals.maySteal(tree))continue;let isIdle=!signals.hasStolenWork&&signals.tree===
NO_ROOT;if(signals.wakeSignal.wake(),isIdle)return}this.#countWhenNoneParked=count,this.#lastTree=tree}}wakeIdleThief(){
this.wakeThief(NaN)}announceIdle(){add(this.pool.words,PARK_COUNT,1)}traceparentOf(tree){let header=this.own.traceparentOf(
tree);for(let{signals}of this.peers)header??=signals.traceparentOf(tree);return header}#find(id){return this.peers.find(
peer=>peer.id===id)}#readHost(){for(let message of drain(this.#hostPort)){if(message.type==="left"){this.#hostMessages.push(
[this.#find(message.id),message]);continue}let{memory,port}=message,signals=new ThreadSignals(memory.signals),deque=new Victim(
new Int32Array(memory.deque)),peer={id:memory.id,signals,deque,port};this.peers.push(peer),this.#hostMessages.push([peer,
message]),this.#countWhenNoneParked=NaN}}};function*drain(port){for(let next=receiveNow(port);next!==void 0;next=receiveNow(
port))yield next}var NO_BYTES=Packet.fromBytes(new Uint8Array),Replicas=class{#network;#sent=new Map;#sentById=new Map;#maybeUnused=new Set;#codeIds=[];#received=new Map;#receivedIds=new Map;constructor(network){
this.#network=network}prepare(code,args){let attachments=args.extras?.attachments??[],fits=args.byteLength<=MAX_ENTRY_BYTES/
2,known=this.#codeIds[code.id];if(known&&fits&&!args.extras)return{replicas:known,args,sent:void 0};let codeReplica=this.#send(
code,()=>({kind:"code",value:code.definition})),sent=code.id===UNNUMBERED?[codeReplica]:[];code.id!==UNNUMBERED&&(this.#codeIds[code.
id]=[codeReplica.id]);let replicas=[codeReplica.id];for(let value of fits?attachments:[...attachments,args]){let id=this.#receivedIds.
get(value);if(id===void 0){let record=this.#send(value,()=>toReplica(value));sent.push(record),id=record.id}replicas.push(
id)}return{replicas,args:fits?args:NO_BYTES,sent}}release(sent){for(let record of sent)--record.users===0&&this.#maybeUnused.
add(record)}dropUnused(){if(this.#maybeUnused.size===0)return;let unused=[...this.#maybeUnused].filter(({users})=>users===
0);if(this.#maybeUnused.clear(),unused.length!==0){for(let{key,id}of unused)this.#sent.delete(key),this.#sentById.delete(
id);this.#network.broadcast({type:"forget",ids:unused.map(({id})=>id)})}}sendAllTo(peer){for(let{id,replica}of this.#sent.
values())this.#network.send(peer,{type:"replica",id,replica})}receive(sender,id,replica){this.#received.has(id)||(this.#received.
set(id,{sender,replica}),replica.kind==="value"&&replica.value instanceof SharedArrayBuffer&&this.#receivedIds.set(replica.
value,id))}forget(id){let value=this.#received.get(id)?.replica.value;noteShared(value),this.#receivedIds.delete(value),
this.#received.delete(id)}forgetAllOf(peer){for(let[id,{sender}]of this.#received)sender===peer&&this.forget(id)}hasAll({
replicas}){return replicas.every(id=>this.#find(id))}open({replicas,args}){let[code,...rest]=replicas.map(id=>this.#find(
id)),attachments=rest.map(({kind,value})=>kind==="bytes"?new Uint8Array(new Uint8Array(value)).buffer:value),{block,byteLength}=args.
byteLength>0?args:Packet.fromBytes(new Uint8Array(attachments.pop())),buffer=block.buffer;return[code.value,Packet.fromParcel(
{buffer,byteLength,attachments})]}#find(id){return(this.#received.get(id)??this.#sentById.get(id))?.replica}#send(key,make){
let record=this.#sent.get(key);return record||(record={id:this.#network.pool.newId(),key,replica:make(),users:0},this.#network.
broadcast({type:"replica",id:record.id,replica:record.replica}),this.#sent.set(key,record),this.#sentById.set(record.id,
record)),record.users++,record}};function toReplica(value){let bytes=value instanceof Packet?value.bytes:value instanceof
ArrayBuffer&&new Uint8Array(value);if(!bytes)return{kind:"value",value};let copy=new SharedArrayBuffer(bytes.length);return new Uint8Array(
copy).set(bytes),{kind:"bytes",value:copy}}var Thief=class{#parts;#count=0;#sources=new Map;#freeWords=Array.from({length:SOURCE_COUNT},
(_,i)=>SOURCES+i);#onEmpty;#nextVictim;constructor(parts){this.#parts=parts,this.#nextVictim=parts.network.id}steal(){let{
network}=this.#parts,{peers}=network;for(let tries=peers.length;tries>0;tries--){this.#nextVictim=(this.#nextVictim+1)%peers.
length;let{id,deque}=peers[this.#nextVictim],entry=deque.steal(network.id,this.#accepts);if(entry)return network.own.wakeSignal.
setAwake(),peers.some(({deque:deque2})=>deque2.hasEntries)&&network.wakeIdleThief(),this.#start(id,entry),true}return false}interrupt(owner,stamp){
this.#sources.get(ownerSource(owner))?.forks.get(stamp)?.run.interrupt()}interruptAll(test){for(let[id,source]of this.#sources)
if(!(source.isStopped||!test(id))){source.isStopped=true;for(let fork2 of source.forks.values())fork2.run.interrupt()}}whenEmpty(){
return new Promise(resolve=>{this.#count===0?resolve():this.#onEmpty=resolve})}#accepts=entry=>{let{network,replicas}=this.#parts;
return this.#freeWords.length>=2&&network.own.maySteal(entry.tree)&&replicas.hasAll(entry)};#start(owner,entry){let{network,
scheduler}=this.#parts,fork2=new StolenFork(this.#parts,owner,entry,()=>{this.#remove(entry.tree,fork2),this.#remove(ownerSource(
owner),entry.stamp),store(network.own.words,UNFINISHED,--this.#count),this.#count===0&&this.#onEmpty?.(),scheduler.schedule()});
if(this.#add(entry.tree,fork2,fork2),this.#add(ownerSource(owner),entry.stamp,fork2),store(network.own.words,UNFINISHED,
++this.#count),network.pool.isCancelled(entry.tree))return fork2.decline();network.own.stealCounter[0]++,fork2.run.start()}#add(id,key,fork2){
let source=this.#sources.get(id);if(!source){let word=this.#freeWords.pop();store(this.#parts.network.own.words,word,id),
source={word,forks:new Map,isStopped:false},this.#sources.set(id,source)}source.forks.set(key,fork2)}#remove(id,key){let{
word,forks}=this.#sources.get(id);forks.delete(key),!(forks.size>0)&&(this.#sources.delete(id),store(this.#parts.network.
own.words,word,0),this.#freeWords.push(word))}},StolenFork=class{owner;delivery="packet";wantsResult=true;tree;stamp;threadName;traceparent;run;#network;#definition;#args;#onEnd;#startedAt=monotonicNow();#target;constructor(parts,owner,entry,onEnd){
this.owner=owner,this.tree=entry.tree,this.stamp=entry.stamp,this.threadName=parts.threadName,this.traceparent=parts.network.
traceparentOf(entry.tree),this.run=new ForkRun(parts.scheduler,this,this),this.#network=parts.network,[this.#definition,
this.#args]=parts.replicas.open(entry),this.#onEnd=onEnd}target(){return this.#target=compileOnce(this.#definition),this.#target}openArguments(){
return this.#args.open()}report(progress){this.#send("progress",pack(progress,PROGRESS_NAMES))}decline(){let error=new InterruptedError(
"The task was interrupted");this.settle(true,packThrown(error))}settle(failed,packet){this.#target&&this.#network.pool.isRecorded&&
(packet=packet?.keep(),realm.reportStolen([targetName(this.#target),monotonicNow()-this.#startedAt,this.run.wasInterrupted?
"cancelled":failed?"failed":"completed"])),this.#onEnd(),this.#send(failed?"threw":"returned",packet)}#send(type,packet){
let[parcel,transfer]=packet?.toParcel()??[];this.#network.send(this.owner,{type,stamp:this.stamp,parcel},transfer)}};var ARGS={
action:"fork task",name:"args",isList:true},OVERFLOWED=0,StealingQueue=class{#network;#replicas;#scheduler;#thief;#deque;#overflow=new LocalQueue;#stolen=new Map;#deaths=new Map;#reading=false;constructor(boot,threadName,owner){
let network=new PeerNetwork(boot);this.#network=network;let replicas=new Replicas(network);this.#replicas=replicas;let scheduler=new Scheduler(
this,owner,false);this.#scheduler=scheduler,this.#thief=new Thief({threadName,network,replicas,scheduler}),this.#deque=new Deque(
new Int32Array(boot.memory.deque),(fork2,thief)=>{fork2.place=thief,this.#stolen.set(fork2.stamp,fork2),this.#deaths.has(
thief)&&soon(()=>this.#failForksOf(thief))}),scheduler.schedule()}wrapper=(context,body)=>(store(this.#network.own.words,
TREE2,PLAIN_ROOT),new Root(context,this).call(body));beginTree(traceparent){let tree=this.#network.pool.newId();return traceparent&&
this.#network.own.trace(tree,traceparent),store(this.#network.own.words,TREE2,tree),this.poll(),{scheduler:this.#scheduler,
tree}}closed(){let network=this.#network;store(network.own.words,TREE2,NO_ROOT),network.announceIdle();for(let{deque}of network.
peers)if(deque.hasEntries)return this.#scheduler.schedule()}leave(){return this.#network.own.close(),this.#thief.whenEmpty()}push(fork2){
this.#overflow.isEmpty&&this.#publish(fork2)||(this.#overflow.push(fork2),this.#overflow.shiftInto(this.#publish))}pop(){
if(this.#overflow.isEmpty)return this.#deque.pop();let fork2=this.#overflow.pop();return this.#overflow.shiftInto(this.#publish),
fork2??this.#deque.pop()}withdraw(fork2){return fork2.stamp===OVERFLOWED?this.#overflow.withdraw(fork2):this.#stolen.get(
fork2.stamp)!==fork2&&this.#deque.withdraw(fork2)}interrupt({place,stamp}){this.#network.send(place,{type:"interrupt",stamp})}ended(fork2){
fork2.replicas&&this.#replicas.release(fork2.replicas),fork2.replicas=void 0}poll(){let network=this.#network;if(!(this.#reading||
!network.own.isAlerted)){this.#reading=true;try{let received=network.receive();this.#scheduler.root?.poll(),this.#thief.
interruptAll(id=>id>0&&network.pool.isCancelled(id)),this.#deque.noteThefts();for(let item of received)this.#read(item)}finally{
this.#reading=false}}}turned(idle){if(this.#replicas.dropUnused(),!idle)return;let{own}=this.#network;own.wakeSignal.sleep(
PARKED,this.#findWork,this.#wake)||this.#wake()}#findWork=()=>(this.#network.announceIdle(),this.#network.own.isAlerted||
this.#thief.steal());#wake=()=>{this.#network.own.wakeSignal.setAwake(),this.#scheduler.schedule()};#publish=fork2=>{if(this.#deque.
isFull)return false;let{replicas,args,sent}=this.#replicas.prepare(fork2.code,fork2.args??pack(argsOf(fork2.future.task),
ARGS));this.ended(fork2),fork2.replicas=sent;let{tree}=fork2.origin;return this.#deque.push(fork2,tree,replicas,args)?(this.#network.
wakeThief(tree),true):false};#read([{id:from},message]){switch(message.type){case"joined":return this.#replicas.sendAllTo(
from);case"left":return this.#replicas.forgetAllOf(from),message.death===void 0?void 0:(this.#deaths.set(from,message.death),
this.#thief.interruptAll(id=>id===ownerSource(from)),this.#failForksOf(from));case"replica":return this.#replicas.receive(
from,message.id,message.replica);case"forget":return message.ids.forEach(id=>this.#replicas.forget(id));case"interrupt":
return this.#thief.interrupt(from,message.stamp);default:return this.#answer(message.type,message.stamp,message.parcel)}}#answer(type,stamp,parcel){
let fork2=this.#stolen.get(stamp);if(!fork2)return;let value;try{if(value=parcel&&Packet.fromParcel(parcel).open(),type===
"progress")return fork2.origin.report(value)}catch(error){if(type==="progress")return fork2.owner.report(error);[type,value]=
["threw",error]}this.#stolen.delete(stamp),fork2.settle(type==="threw",value)}#failForksOf(thief){for(let[stamp,fork2]of this.#stolen)
fork2.place===thief&&(this.#stolen.delete(stamp),fork2.settle(true,new ThreadDeathError(this.#deaths.get(thief))))}};var RUNTIME_GLOBALS=new Set(
[..."Bun Buffer Deno atob btoa close crypto fetch global name".split(" "),..."navigator performance process TextDecoder \\
TextEncoder".split(" "),..."queueMicrotask reportError structuredClone".split(" "),...Object.getOwnPropertyNames(globalThis).
filter(name=>{let property=Object.getOwnPropertyDescriptor(globalThis,name);return!(property.enumerable&&property.writable)})]);
function runChunk(step,items,{offset,state,writeState,sendsBack},context){let[NOT_STARTED,WRITING]=[0,1];if(writeState&&
Atomics.compareExchange(writeState,0,NOT_STARTED,WRITING)!==NOT_STARTED)return;let startedAt=performance.now();for(let from=0,
stride=1;from<items.length;){if(context.throwIfInterrupted(),writeState&&Atomics.load(writeState,0)!==WRITING)return;let to=Math.
min(from+stride,items.length),before=performance.now();state=step(items,from,to,offset,state),stride=performance.now()-before<
1?stride*2:stride+1>>1,from=to}let ms=performance.now()-startedAt;return sendsBack?(context.transfer(items.buffer),{state,
ms,items}):{state,ms}}var LONG_ARRAY=16,NOTHING=[],getterOf=Reflect.get(Object.prototype,"__lookupGetter__");function graphOf(values,known){
let graph=new Map,add2=values2=>{for(let i=0;i<values2.length;i++){let value=values2[i];if(typeof value=="function"||typeof value==
"symbol")return false;if(typeof value!="object"||!value||graph.has(value))continue;let contents=known?.has(value)?NOTHING:
contentsOf(value);if(!contents)return false;graph.set(value,contents)}return true};if(add2(values)){for(let contents of graph.
values())if(!add2(contents))return;return graph}}function watch(graph){let buffers=[...graph.keys()].filter(is.isArrayBuffer),
bytes=buffers.map(buffer=>new Uint8Array(buffer).slice());return()=>graph.entries().every(([object,before])=>{let after=contentsOf(
object);return after?.length===before.length&&after.every((value,i)=>Object.is(value,before[i]))})&&buffers.every((buffer,i)=>builtIn(
"buffer").Buffer.from(buffer).equals(bytes[i]))}function contentsOf(object){if(is.isProxy(object)||!Object.isExtensible(
object))return;let prototype=Object.getPrototypeOf(object);if(prototype===Object.prototype)return propertiesOf(object);if(Array.
isArray(object))return prototype===Array.prototype?elementsOf(object):void 0;if(isShareable(object))return[];if(ArrayBuffer.
isView(object)){let name=object[Symbol.toStringTag],View=Reflect.get(globalThis,name);if(prototype!==View?.prototype||isDetached(
object.buffer))return;let{buffer,byteOffset,length}=object;return builtIn("util").isDeepStrictEqual(object,new View(buffer,
byteOffset,length))?[buffer]:void 0}return Reflect.ownKeys(object).length>0?void 0:is.isMap(object)&&prototype===Map.prototype?
[...object.keys(),...object.values()]:is.isSet(object)&&prototype===Set.prototype?[...object]:is.isDate(object)&&prototype===
Date.prototype?[+object]:is.isAnyArrayBuffer(object)&&!isDetached(object)&&[ArrayBuffer.prototype,SharedArrayBuffer.prototype].
includes(prototype)?[]:void 0}function isDetached(buffer){return buffer.detached===true}function propertiesOf(object){if(Object.
getOwnPropertySymbols(object).length>0)return;let keys=Object.getOwnPropertyNames(object),contents=new Array(2*keys.length);
for(let i=0;i<keys.length;i++){let key=keys[i],{value,writable,enumerable,configurable}=Reflect.getOwnPropertyDescriptor(
object,key),isOrdinary=enumerable&&configurable||key==="length"&&Array.isArray(object);if(!writable||!isOrdinary)return;
contents[2*i]=key,contents[2*i+1]=value}return contents}function elementsOf(array){if(array.length<LONG_ARRAY)return propertiesOf(
array);for(let i=0;i<array.length;i++)if(!(i in array)||getterOf.call(array,i))return;let values=Object.values(array);return values.
length===array.length&&Object.getOwnPropertySymbols(array).length===0?values:void 0}var PORTABLE_ERRORS=[Error,RangeError,
SyntaxError,URIError].map(({prototype})=>prototype);function runChecked(source,items){let inputs=graphOf(Array.isArray(items)?
items:[]),isUnchanged=watch(inputs),results=[],thrown=[],ms=0;try{let options={offset:0,state:results};({ms}=runChunk(compileOnce(
source),items,options,currentTask()))}catch(error){thrown.push(error)}let values=results.concat(thrown.flatMap(partsOfError)),
outputs=isUnchanged()&&outputsOf(values,inputs);if(!outputs)return;let copies=new Map;return inputs.keys().forEach((object,i)=>{
outputs.has(object)&&copies.set(i,object)}),{results,thrown,copies,ms}}function outputsOf(results,inputs){let outputs=graphOf(
results,inputs),isAlias=object=>ArrayBuffer.isView(object)&&!inputs.has(object)&&inputs.has(object.buffer)&&object.buffer instanceof
ArrayBuffer;return outputs?.keys().some(isAlias)?void 0:outputs}function partsOfError(error){return error instanceof Error&&
PORTABLE_ERRORS.includes(Object.getPrototypeOf(error))&&Reflect.ownKeys(error).every(key=>key==="stack"||key==="message")&&
typeof error.message=="string"?[]:[error]}var queue;for(let[kind,revive]of revivers)revivers.set(kind,state=>(trackCurrentFork(),
revive(state)));async function setup(own,boot){await run(own),loadTimers(),boot&&builtIn("worker_threads");let owner=new JobOwner(
realClock,error=>runtime.reportError(error));queue=boot&&new StealingQueue(boot,currentTask().threadName,owner),realm.wrapper=
queue?.wrapper??withoutStealing(owner,false)}async function teardown(own){realm.wrapper=void 0,await queue?.leave(),await run(
own)}async function run(lifecycleTask){if(!lifecycleTask)return;let{definition,args}=lifecycleTask;try{let context=currentTask(),
target=compile(definition);typeof target=="function"?await target(...args,context):await(await loadExport(target,context))(
...args)}catch(error){throw typeof definition=="string"?explainCapture(error):error}}return{runChecked,setup,teardown}});
`,
"shared_4.js": `(function($load,$url){"use strict";const{Block,Packet,SHARE,copyWords,hasEnded,isOrphan,onThreadEnd,pack,registerErrorClasses,
revivers,runShortly,wordsFor}=$load("shared_13.js");const{LINE,TimeoutError,add,atomics_exports,checkInteger,checkOptions,
checkSignal,checkType,checkWaitOptions,compareExchange,describeClass,exchange,holdEventLoop,load,monotonicNow,onAbort,partToMillis,
partsOf,realClock,sleep,startTimer,store,systemClock,toMillis,wrongType,wrongValue}=$load("shared_14.js");const{captureScope}=$load(
"shared_15.js");const{INSPECT,oncePerRealm,realm,recognizeCopies,runningTask,runtime}=$load("shared_16.js");var{Int32Array:Int32Array2,
SharedArrayBuffer,WeakRef}=globalThis,MIN_INT32=-(2**31),MAX_INT32=2**31-1,MAX_BYTES=2**32,memoryById=oncePerRealm("memo\\
ries",new Map),cleanupRegistry=new FinalizationRegistry(id=>{memoryById.get(id)?.deref()||memoryById.delete(id)}),reviving=oncePerRealm(
"reviving",{});function threadTag(threadId=realm.threadId){return threadId+1}function isEndedTag(word){return word>0&&hasEnded(
word-1)}function isOrphanTag(tag){return isOrphan(tag-1)}function hasExited(){return realm.exited===true||realm.depth>1&&
hasEnded(realm.threadId)}var Memory=class{owner;kind;args;words;isNew=!reviving.state;recover;#id;constructor(owner,kind,wordCount,args=[]){
if(this.owner=owner,this.kind=kind,this.args=args,wordCount*4>MAX_BYTES){let requirement=\`it must take at most \${MAX_BYTES}\\
 bytes in all\`;throw wrongValue(\`create \${kind}\`,requirement,wordCount*4)}let{state}=reviving,buffer=state?.[1]??new SharedArrayBuffer(
wordCount*4);this.words=new Int32Array2(buffer),state&&this.#register(state[0]),reviving.state=void 0}share(){let state=[
this.#id??this.#register(newId()),this.words.buffer,this.args];return{kind:this.kind,state}}show(fields){return\`\${this.kind}\\
 \${runtime.inspect(fields)}\`}#register(id){return onThreadEnd(recoverAll),memoryById.set(id,new WeakRef(this)),cleanupRegistry.
register(this,id),this.#id=id,this.#id}};function revivable(kind,create){revivers.set(kind,state=>{let known=memoryById.
get(state[0])?.deref();if(known)return known.owner;reviving.state=state;try{let owner=create(...state[2]);return memoryById.
get(state[0])?.deref()?.recover?.(),owner}finally{reviving.state=void 0}})}function newId(){return crypto.randomUUID().replaceAll(
"-","").slice(-20)}function recoverAll(){for(let memory of memoryById.values())memory.deref()?.recover?.()}var KIND="Ato\\
micBoolean",AtomicBoolean=class{#memory=new Memory(this,KIND,1);constructor(initialValue=false){checkType(\`create \${KIND}\`,
"initialValue",initialValue,"boolean"),this.#memory.isNew&&this.set(initialValue)}get(){return load(this.#memory.words,0)===
1}set(value){this.getAndSet(value)}getAndSet(value){return exchange(this.#memory.words,0,toBit("set","value",value))===1}compareAndSet(expected,value){
let old=toBit("compare and set","expected",expected),next=toBit("compare and set","value",value);return compareExchange(
this.#memory.words,0,old,next)===old}toString(){return\`\${this.get()}\`}[SHARE](){return this.#memory.share()}[INSPECT](){
return this.#memory.show({value:this.get()})}};function toBit(action,name,value){return checkType(action,name,value,"boo\\
lean"),value?1:0}revivable(KIND,()=>new AtomicBoolean);var{add:add2,compareExchange:compareExchange2,exchange:exchange2,
load:load2,store:store2}=Atomics,AtomicNumber=class{#width;#memory;#cell;constructor(width,initialValue){let{kind}=width,
value=width.check(\`create \${kind}\`,"initialValue",initialValue);this.#width=width,this.#memory=new Memory(this,kind,2),this.#cell=
width.view(this.#memory.words.buffer),this.#memory.isNew&&store2(this.#cell,0,value)}get(){return load2(this.#cell,0)}set(value){
store2(this.#cell,0,this.#width.check("set","value",value))}getAndSet(value){return exchange2(this.#cell,0,this.#width.check(
"set","value",value))}compareAndSet(expected,value){let old=this.#width.check("compare and set","expected",expected),next=this.#width.
check("compare and set","value",value);return compareExchange2(this.#cell,0,old,next)===old}getAndAdd(delta){return add2(
this.#cell,0,this.#width.check("add","delta",delta))}addAndGet(delta){return this.#addAndGet(this.#width.check("add","de\\
lta",delta))}getAndIncrement(){return add2(this.#cell,0,this.#width.one)}incrementAndGet(){return this.#addAndGet(this.#width.
one)}getAndDecrement(){return add2(this.#cell,0,this.#width.minusOne)}decrementAndGet(){return this.#addAndGet(this.#width.
minusOne)}getAndUpdate(update2){return this.#update(update2)[0]}updateAndGet(update2){return this.#update(update2)[1]}getAndAccumulate(operand,combine){
return this.#accumulate(operand,combine)[0]}accumulateAndGet(operand,combine){return this.#accumulate(operand,combine)[1]}toString(){
return\`\${this.get()}\`}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({value:this.get()})}#addAndGet(delta){
return this.#width.sum(add2(this.#cell,0,delta),delta)}#accumulate(operand,combine){let checked=this.#width.check("accum\\
ulate","operand",operand);return checkType("accumulate","combine",combine,"function"),this.#update(value=>combine(value,
checked))}#update(update2){for(checkType("update","update",update2,"function");;){let old=this.get(),next=this.#width.check(
"update","the new value",update2(old));if(compareExchange2(this.#cell,0,old,next)===old)return[old,next]}}};var INT32={kind:"\\
AtomicInteger",one:1,minusOne:-1,view:buffer=>new Int32Array(buffer),check:(action,name,value)=>checkInteger(action,name,
value,MIN_INT32,MAX_INT32)|0,sum:(a,b)=>a+b|0},AtomicInteger=class extends AtomicNumber{constructor(initialValue=0){super(
INT32,initialValue)}};revivable(INT32.kind,()=>new AtomicInteger);function toInt64(action,name,value){if(typeof value=="\\
bigint"){if(BigInt.asIntN(64,value)===value)return value;throw wrongValue(action,\`\${name} must fit in 64 bits with a sig\\
n\`,value)}if(typeof value!="number")throw wrongType(action,\`\${name} must be a bigint or a number\`,value);if(Number.isSafeInteger(
value))return BigInt(value);throw wrongValue(action,\`\${name} must be a bigint or a safe integer\`,value)}var INT64={kind:"\\
AtomicLong",one:1n,minusOne:-1n,view:buffer=>new BigInt64Array(buffer),check:toInt64,sum:(a,b)=>BigInt.asIntN(64,a+b)},AtomicLong=class extends AtomicNumber{constructor(initialValue=0n){
super(INT64,initialValue)}};revivable(INT64.kind,()=>new AtomicLong);var{add:add3,exchange:exchange3,load:load3}=Atomics,
KIND2="LongAdder",CELLS=16,STRIDE=LINE/2,LongAdder=class{#memory=new Memory(this,KIND2,CELLS*LINE);#cells=new BigInt64Array(
this.#memory.words.buffer);#own=realm.threadId%CELLS*STRIDE;add(amount){add3(this.#cells,this.#own,toInt64("add","amount",
amount))}increment(){add3(this.#cells,this.#own,1n)}decrement(){add3(this.#cells,this.#own,-1n)}sum(){return this.#total(
at=>load3(this.#cells,at))}sumThenReset(){return this.#total(at=>exchange3(this.#cells,at,0n))}reset(){this.sumThenReset()}toString(){
return\`\${this.sum()}\`}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({sum:this.sum()})}#total(read){
let total=0n;for(let cell=0;cell<CELLS;cell++)total+=read(cell*STRIDE);return BigInt.asIntN(64,total)}};revivable(KIND2,
()=>new LongAdder);var SLOT_HEADER=2,MIN_BYTES=16,MAX_BYTES2=2**30;function sizeOption(action,options,name,fallback){checkOptions(
action,options,[name]);let bytes2=options?.[name]===void 0?fallback:options[name];return checkInteger(action,name,bytes2,
MIN_BYTES,MAX_BYTES2)}function itemNamed(action,name){return{action,name,stored:true}}function packItem(value,named){try{
return pack(value,named).keep()}catch{throw pack(value,{...named,portable:false}),wrongType(named.action,\`\${named.name} \\
must be plain data. Pass shared memory, locks and runtime objects as a task's arguments instead\`,value)}}function tooLarge(action,what,value,bytes2,option,max){
return new RangeError(\`Cannot \${action}: \${what} must take at most \${max} bytes, but \${describeClass(value)} takes \${bytes2}\\
. Raise \${option}\`)}function packToFit(item,named,maxItemBytes){let packet=packItem(item,named),bytes2=packet.byteLength;
if(bytes2<=maxItemBytes)return packet;let{action,name}=named;throw tooLarge(action,name,item,bytes2,"maxItemBytes",maxItemBytes)}
function slotWords(bytes2){return SLOT_HEADER+wordsFor(bytes2)}function writeSlot({words},at,item){let{block,start,byteLength}=item;
words[at]=byteLength,copyWords(block.words,start,words,at+SLOT_HEADER,wordsFor(byteLength))}function viewSlot(block,at){
return new Packet(block,at+SLOT_HEADER,block.words[at],void 0)}var ITEM=itemNamed("compare items","item");function areEqual(a,b){
return!isObject(a)||!isObject(b)?a===b||Object.is(a,b):new Comparison().equal(a,b)}function isObject(value){return typeof value==
"object"&&value!==null}function isPlain(object){let prototype=Object.getPrototypeOf(object);return prototype===Object.prototype||
prototype===Array.prototype}var Comparison=class{#partners;#assumed=[];equal(a,b){if(!isObject(a)||!isObject(b))return areEqual(
a,b);if(Object.getPrototypeOf(a)!==Object.getPrototypeOf(b))return false;if(isPlain(a)){let keys=Object.keys(a);if(keys.
length!==Object.keys(b).length||Array.isArray(a)&&a.length!==b.length)return false;for(let key of keys){if(!Object.hasOwn(
b,key))return false;if(!(isObject(a[key])&&this.#isAssumed(a[key],b[key]))&&!this.equal(a[key],b[key]))return false}return true}
let prototype=Object.getPrototypeOf(a);if(prototype===Map.prototype||prototype===Set.prototype)return this.#haveSameEntries(
a,b);let[left,right]=[bytesOf(a),bytesOf(b)];return left.length===right.length&&left.every((byte,i)=>byte===right[i])}#isAssumed(a,b){
if(!isObject(b))return false;this.#partners??=new Map;let partners=this.#partners.get(a)??new Set;return partners.has(b)?
true:(this.#partners.set(a,partners.add(b)),this.#assumed.push([partners,b]),false)}#haveSameEntries(a,b){if(a.size!==b.
size)return false;let unmatched=new Map(b.entries());for(let entry of a.entries())if(!(isObject(entry[0])?unmatched.keys():
[entry[0]]).some(key=>{let mark=this.#assumed.length;if(unmatched.has(key)&&this.equal(entry,[key,unmatched.get(key)]))return unmatched.
delete(key);for(let[all,one]of this.#assumed.splice(mark))all.delete(one);return false}))return false;return true}};function bytesOf(object){
return ArrayBuffer.isView(object)?new Uint8Array(object.buffer,object.byteOffset,object.byteLength):packItem(object,ITEM).
bytes}var TimeUnit=class _TimeUnit{static NANOSECONDS=new _TimeUnit("NANOSECONDS",1);static MICROSECONDS=new _TimeUnit("\\
MICROSECONDS",1e3);static MILLISECONDS=new _TimeUnit("MILLISECONDS",1e6);static SECONDS=new _TimeUnit("SECONDS",1e9);static MINUTES=new _TimeUnit(
"MINUTES",6e10);static HOURS=new _TimeUnit("HOURS",36e11);static DAYS=new _TimeUnit("DAYS",864e11);#name;#nanos;constructor(name,nanos){
this.#name=name,this.#nanos=nanos}static values(){return Object.values(_TimeUnit)}static valueOf(name){let action="find \\
time unit";checkType(action,"name",name,"string");let units=_TimeUnit.values(),unit=units.find(unit2=>unit2.#name===name);
if(unit)return unit;throw wrongValue(action,\`name must be one of \${units.join(", ")}\`,name)}convert(amount,unit){let action="\\
convert time";if(unit===void 0)toMillis(action,"duration",amount);else if(!(unit instanceof _TimeUnit))throw wrongType(action,
"unit must be a TimeUnit",unit);let parts=unit?[unit.#part(action,amount)]:partsOf(action,"duration",amount),endless=parts.
find(([amount2])=>!Number.isFinite(amount2));if(endless)return endless[0];let nanos=parts.reduce((sum,part)=>sum+exactNanos(
part),0n);return Number(nanos/BigInt(this.#nanos))}toNanos(amount){return _TimeUnit.NANOSECONDS.convert(amount,this)}toMicros(amount){
return _TimeUnit.MICROSECONDS.convert(amount,this)}toMillis(amount){return _TimeUnit.MILLISECONDS.convert(amount,this)}toSeconds(amount){
return _TimeUnit.SECONDS.convert(amount,this)}toMinutes(amount){return _TimeUnit.MINUTES.convert(amount,this)}toHours(amount){
return _TimeUnit.HOURS.convert(amount,this)}toDays(amount){return _TimeUnit.DAYS.convert(amount,this)}sleep(amount,options){
let ms=this.#waitMillis("sleep",amount,options);if(ms<=0&&!options?.signal?.aborted)return Promise.resolve();let task=runningTask(),
signals=[task?.signal,options?.signal].filter(s=>!!s),signal=signals.length>1?AbortSignal.any(signals):signals[0];return sleep(
task?.clock??systemClock,ms,signal)}timedWait(condition,amount,options){let action="await condition";if(typeof condition?.
await!="function")throw wrongType(action,"condition must come from a lock's newCondition()",condition);let timeout=this.#waitMillis(
action,amount,options);if(timeout<=0)return Promise.resolve();let signal=options?.signal;return condition.await({timeout,
signal}).catch(error=>{if(!(error instanceof TimeoutError&&error!==signal?.reason))throw error})}timedJoin(thread,amount,options){
let action="join thread";if(typeof thread?.join!="function"||Array.isArray(thread))throw wrongType(action,"thread must b\\
e made by new Thread()",thread);let timeout=this.#waitMillis(action,amount,options);return timeout<=0?Promise.resolve():
thread.join({timeout,signal:options?.signal}).then(()=>{})}toString(){return this.#name}[INSPECT](){return\`TimeUnit.\${this.#name}\`}#waitMillis(action,amount,options){
return checkOptions(action,options,["signal"]),checkSignal(action,options?.signal),partToMillis(this.#part(action,amount))}#part(action,amount){
if(typeof amount!="number")throw wrongType(action,"amount must be a number",amount);if(Number.isNaN(amount))throw wrongValue(
action,"amount must not be NaN",amount);return[amount,this.#nanos]}};function exactNanos([amount,nanos]){let whole=Math.
trunc(amount),wholeNanos=BigInt(whole)*BigInt(nanos);if(whole===amount||nanos===1)return wholeNanos;let fraction=whole===
0?amount:+\`\${amount}\`.replace(/\\d+/,"0");return wholeNanos+BigInt(Math.round(fraction*nanos))}function refuseUnit(action,argument){
if(!(typeof argument=="string"&&/^((nano|micro|milli)?second|minute|hour|day)s?$/i.test(argument))&&!(argument instanceof
TimeUnit))return;let requirement=\`a duration carries its own unit, as in { \${\`\${argument}\`.toLowerCase().replace(/s?$/,"\\
s")}: 5 }\`;throw wrongType(action,requirement,\`\${argument}\`)}function liveTask(){let task=runningTask();return task?.ended?
void 0:task}var WaitLimits=class{task=liveTask();#action;#timeout;#signal;#deadline;#timeoutError;constructor(action,options,nextArgument){
nextArgument!==void 0&&refuseUnit(action,nextArgument),this.#action=action,this.#timeout=options===void 0?1/0:checkWaitOptions(
action,options),this.#signal=options?.signal}get isInterrupted(){return this.task?.signal.aborted===true}get isReached(){
return this.#signal?.aborted||this.isInterrupted}check(){return this.#signal?.throwIfAborted(),this.task?.interruptDelivered===
false&&this.task.signal.throwIfAborted(),this}error(){return this.#signal?.aborted?this.#signal.reason:this.#timeoutError??
this.task?.signal.reason}watch(giveUp){let stops=[];if(this.#timeout!==1/0){let clock=this.task?.clock??systemClock,now=clock.
now();this.#deadline??=now+this.#timeout,stops.push(startTimer(clock,this.#deadline-now,()=>{this.#timeoutError=new TimeoutError(
\`Cannot \${this.#action}: timed out after \${this.#timeout} ms\`),giveUp()}))}for(let signal of[this.#signal,this.task?.signal])
signal&&stops.unshift(onAbort(signal,giveUp));return()=>{for(let stop of stops)stop()}}async orOnTimeout(waiting,fallback){
try{return await waiting}catch(error){if(this.#timeoutError&&error===this.#timeoutError)return fallback;throw error}}};var{
Promise:Promise2}=globalThis,{compareExchange:compareExchange3,exchange:exchange4,load:load4,notify,store:store3,waitAsync}=atomics_exports,
HAS_LISTENERS=0,RESERVED_BY=1,WAIT_QUEUE_WORDS=2,RESERVE_AFTER_MS=2,STAND_BACK_MS=50,SPINS=100,CALLS_PER_YIELD=1024,NOT_YET=Symbol(
"not yet"),calls=0;function granted(value){return++calls<CALLS_PER_YIELD?Promise2.resolve(value):(calls=0,new Promise2(resolve=>runShortly(
()=>resolve(value))))}var WaitQueue=class{#words;#at;#index;#first;#last;#listening=false;#scheduled=false;#attempting;#ignoresReservation=false;#stopStandingBack;#releaseEventLoop;constructor(words,at,index){
this.#index=index,this.#words=words,this.#at=at}get isEmpty(){return!this.#first}get isReserved(){let tag=load4(this.#words,
this.#at+RESERVED_BY);return tag!==0&&tag!==threadTag()&&!this.#ignoresReservation}perform(operation,limits){if(!this.#first&&
!(operation.mayReserve&&this.isReserved)){let spins=realm.depth===0?0:SPINS;do{let value=operation.attempt();if(value!==
NOT_YET)return granted(value)}while(spins-- >0)}return this.enqueue(operation,limits)}enqueue(operation,limits){return new Promise2(
(resolve,reject)=>{let waiter={operation,limits,since:operation.mayReserve?monotonicNow():1/0,scope:operation.callsBack?
captureScope():void 0,resolve,reject,stopWatching:void 0,previous:this.#last,next:void 0};this.#last?this.#last.next=waiter:
this.#first=waiter,this.#last=waiter,this.#index?.add(waiter),realm.depth===0&&(this.#releaseEventLoop??=holdEventLoop());
try{let giveUp=()=>this.#giveUp(waiter,()=>limits.error());limits?.isReached?giveUp():waiter.stopWatching=limits?.watch(
giveUp)}catch(error){this.#giveUp(waiter,()=>error)}this.#first===waiter&&this.serve()})}wake(){this.#first&&this.#serveShortly(),
this.#notify()}serve(){if(!this.#attempting){for(let waiter=this.#first;waiter;waiter=this.#first)if(!(!this.isReserved&&
this.#tryToFinish(waiter))){for(let ready of this.#index?.ready()??[])this.#tryToFinish(ready);if(this.#first===waiter){
if(this.#listening)return this.isReserved?this.#standBack():this.#reserveIfDue(waiter);this.#listen()}}}}recover(){let tag=load4(
this.#words,this.#at+RESERVED_BY);isEndedTag(tag)&&compareExchange3(this.#words,this.#at+RESERVED_BY,tag,0),notify(this.#words,
this.#at+HAS_LISTENERS)}#tryToFinish(waiter){let{operation,scope,limits}=waiter;this.#attempting=waiter;try{if(waiter.stopWatching&&
!operation.withdraw&&limits.isInterrupted)throw limits.error();let value=scope?scope(operation.attempt):operation.attempt();
if(value===NOT_YET)return false;waiter.resolve(value)}catch(error){waiter.reject(error)}finally{this.#attempting=void 0}
return this.#remove(waiter),true}#giveUp(waiter,error){if(this.#attempting!==waiter){do if(this.serve(),!waiter.previous&&
this.#first!==waiter)return;while(waiter.operation.withdraw?.()===false);waiter.reject(error()),this.#remove(waiter),this.#first&&
this.#serveShortly()}}#remove(waiter){let{previous,next}=waiter;previous?previous.next=next:this.#first=next,next?next.previous=
previous:this.#last=previous,waiter.previous=void 0,waiter.next=void 0,this.#index?.delete(waiter),!previous&&waiter.operation.
mayReserve&&this.#endReservation(threadTag()),this.#first||(this.#releaseEventLoop?.(),this.#stopStandingBack?.(),this.#releaseEventLoop=
void 0,this.#stopStandingBack=void 0,this.#listening&&this.#notify());try{waiter.stopWatching?.()}catch(error){console.error(
"A clock could not call off its timer:",error)}}#reserveIfDue({operation,since}){!operation.mayReserve||hasExited()||monotonicNow()-
since<RESERVE_AFTER_MS||compareExchange3(this.#words,this.#at+RESERVED_BY,0,threadTag())}#endReservation(tag){let at=this.#at+
RESERVED_BY;compareExchange3(this.#words,at,tag,0)===tag&&this.#notify()}#standBack(){this.#stopStandingBack??=startTimer(
realClock,STAND_BACK_MS,()=>{let[first,tag]=[this.#first,load4(this.#words,this.#at+RESERVED_BY)];this.#stopStandingBack=
void 0,this.#ignoresReservation=true,this.serve(),this.#ignoresReservation=false,this.#first!==first&&this.#endReservation(
tag),this.serve()})}#listen(){let at=this.#at+HAS_LISTENERS;store3(this.#words,at,1);let{async,value}=waitAsync(this.#words,
at,1);async&&(this.#listening=true,value.then(()=>{this.#listening=false,this.serve()}))}#notify(){let at=this.#at+HAS_LISTENERS;
load4(this.#words,at)===1&&exchange4(this.#words,at,0)===1&&notify(this.#words,at)}#serveShortly(){this.#scheduled||(this.#scheduled=
true,runShortly(()=>{this.#scheduled=false,this.serve()}))}};function rejecting(begin){try{return begin()}catch(error){return Promise2.
reject(error)}}var MUTEX_WORDS=1+WAIT_QUEUE_WORDS,ORPHAN_GRACE_MS=250,Mutex=class{waitQueue;#words;#at;#otherQueue;#stopGrace;constructor(words,at,otherQueue){
this.#otherQueue=otherQueue,this.#words=words,this.#at=at,this.waitQueue=new WaitQueue(words,at+1)}tryEnter(){return!hasExited()&&
load(this.#words,this.#at)===0&&compareExchange(this.#words,this.#at,0,threadTag())===0}leave(){this.#stopGrace?.(),this.#stopGrace=
void 0,compareExchange(this.#words,this.#at,threadTag(),0),this.waitQueue.wake(),this.#otherQueue?.wake()}perform(body,limits,mayReserve=false){
let operation={attempt:()=>{if(!this.tryEnter())return NOT_YET;try{return body()}finally{this.leave()}},callsBack:true,mayReserve};
return this.waitQueue.perform(operation,limits)}recover(repair){let tag=load(this.#words,this.#at);isEndedTag(tag)&&(isOrphanTag(
tag)?this.#stopGrace??=startTimer(realClock,ORPHAN_GRACE_MS,()=>{this.#stopGrace=void 0,this.#takeOver(tag,repair),this.
recover(repair)}):this.#takeOver(tag,repair)),this.waitQueue.recover()}#takeOver(tag,repair){hasExited()||compareExchange(
this.#words,this.#at,tag,threadTag())===tag&&(repair?.(),this.leave())}};var bytes={compareExchange:Atomics.compareExchange,
store:Atomics.store},CURSOR=0,RELEASES=1,OWNERS=2,FREE=0,NONE=0;function poolWords(count){return OWNERS+Math.ceil((count+
1)/8)*2}var NodePool=class{#words;#owners;constructor(buffer,at,count){this.#words=new Int32Array(buffer,at*4,OWNERS),this.#owners=
new Uint8Array(buffer,(at+OWNERS)*4,count+1)}take(owner){for(;;){let releases=load(this.#words,RELEASES),node=this.#takeFrom(
load(this.#words,CURSOR)||1,owner)||this.#takeFrom(1,owner);if(node!==NONE&&store(this.#words,CURSOR,node+1),node!==NONE||
load(this.#words,RELEASES)===releases)return node}}release(node){bytes.store(this.#owners,node,FREE),add(this.#words,RELEASES,
1),store(this.#words,CURSOR,node)}*ownedBy(owner){for(let node=0;(node=this.#owners.indexOf(owner,node+1))>0;)yield node}#takeFrom(start,owner){
let owners=this.#owners;for(let node=start;(node=owners.indexOf(FREE,node))>0;node++)if(bytes.compareExchange(owners,node,
FREE,owner)===FREE)return node;return NONE}};var STRIPES=32,VERSION=MUTEX_WORDS,SIZE=VERSION+1,SPARE=SIZE+1,SEED=STRIPES*
LINE,BUCKETS=SEED+LINE,NEXT=0,HASH=1,KEY=2,TableLayout=class{bucketCount;nodeCount;nodeWords;poolAt;nodesAt;wordCount;constructor(capacity,maxEntryBytes){
this.bucketCount=Math.max(STRIPES,2**Math.ceil(Math.log2(capacity))),this.nodeCount=capacity+STRIPES,this.nodeWords=KEY+
slotWords(maxEntryBytes)+slotWords(1),this.poolAt=BUCKETS+this.bucketCount,this.nodesAt=this.poolAt+poolWords(this.nodeCount),
this.wordCount=this.nodesAt+this.nodeCount*this.nodeWords}},HashTable=class{#layout;#block;#words;#pool;#mutexes=[];constructor(buffer,layout,isNew){
this.#layout=layout,this.#block=new Block(buffer);let words=this.#block.words;this.#words=words,this.#pool=new NodePool(
buffer,layout.poolAt,layout.nodeCount),isNew&&words.set(crypto.getRandomValues(new Int32Array(1)),SEED);for(let stripe=0;stripe<
STRIPES;stripe++)this.#mutexes.push(new Mutex(words,stripe*LINE)),isNew&&(words[wordOf(stripe,SPARE)]=this.#takeNode(stripe))}get size(){
let size=0;for(let stripe=0;stripe<STRIPES;stripe++)size+=load(this.#words,wordOf(stripe,SIZE));return size}mutexOf(bucket){
return this.#mutexes[bucket%STRIPES]}locate(packet){let{bytes:bytes2}=packet.block,hash=this.#words[SEED];for(let at=packet.
start*4,n=packet.byteLength;n>0;n--)hash=Math.imul(hash^bytes2[at++],2654435761),hash^=hash>>>15;return{packet,hash,bucket:hash&
this.#layout.bucketCount-1}}get(key){let versionAt=wordOf(key.bucket,VERSION);for(;;){let version=load(this.#words,versionAt),
node=load(this.#words,BUCKETS+key.bucket);for(;node!==NONE&&!this.#holds(node,key)&&load(this.#words,versionAt)===version;)
node=this.#next(node);let value=node===NONE?void 0:this.#valueOf(node).keep();if(load(this.#words,versionAt)===version)return value}}*entries(){
for(let bucket=0;bucket<this.#layout.bucketCount;bucket++)load(this.#words,BUCKETS+bucket)!==NONE&&(yield*this.#entriesIn(
bucket))}set(key,value){let words=this.#words,{bucket}=key,link=this.#linkTo(key),old=words[link],spareAt=wordOf(bucket,
SPARE),node=old===NONE?this.#takeNode(bucket):words[spareAt];if(node===NONE)return false;let at=this.#at(node);return words[at+
NEXT]=old===NONE?NONE:this.#next(old),words[at+HASH]=key.hash,writeSlot(this.#block,at+KEY,key.packet),writeSlot(this.#block,
at+KEY+slotWords(key.packet.byteLength),value),store(words,link,node),old===NONE?add(words,wordOf(bucket,SIZE),1):(add(words,
wordOf(bucket,VERSION),1),words[spareAt]=old),true}delete(key){this.#unlink(key.bucket,this.#linkTo(key))}clear(stripe){
let{bucketCount}=this.#layout;for(let bucket=stripe;bucket<bucketCount;bucket+=STRIPES)for(;this.#unlink(bucket,BUCKETS+
bucket););}recover(){this.#mutexes.forEach((mutex,stripe)=>{mutex.recover(()=>this.#repair(stripe))})}#repair(stripe){let{
bucketCount}=this.#layout,unlinked=new Set(this.#pool.ownedBy(stripe+1)),owned=unlinked.size;for(let bucket=stripe;bucket<
bucketCount;bucket+=STRIPES){let node=this.#words[BUCKETS+bucket];for(;node!==NONE;node=this.#next(node))unlinked.delete(
node)}let[spare,...lost]=unlinked;add(this.#words,wordOf(stripe,VERSION),1),store(this.#words,wordOf(stripe,SIZE),owned-
unlinked.size),store(this.#words,wordOf(stripe,SPARE),spare);for(let node of lost)this.#pool.release(node)}#entriesIn(bucket){
let versionAt=wordOf(bucket,VERSION);for(;;){let version=load(this.#words,versionAt),entries=[],node=load(this.#words,BUCKETS+
bucket);for(;load(this.#words,versionAt)===version;){if(node===NONE)return entries;entries.push([this.#keyOf(node).keep(),
this.#valueOf(node).keep()]),node=this.#next(node)}}}#linkTo(key){let link=BUCKETS+key.bucket;for(let node=this.#words[link];node!==
NONE&&!this.#holds(node,key);node=this.#words[link])link=this.#at(node)+NEXT;return link}#unlink(bucket,link){let node=this.#words[link];
return node===NONE?false:(store(this.#words,link,this.#next(node)),add(this.#words,wordOf(bucket,VERSION),1),add(this.#words,
wordOf(bucket,SIZE),-1),this.#pool.release(node),true)}#holds(node,{hash,packet}){if(this.#words[this.#at(node)+HASH]!==
hash)return false;let{start,byteLength}=this.#keyOf(node);if(byteLength!==packet.byteLength)return false;let[ours,theirs]=[
this.#block.bytes,packet.block.bytes];for(let i=0;i<byteLength;i++)if(ours[start*4+i]!==theirs[packet.start*4+i])return false;
return true}#takeNode(bucket){return this.#pool.take(bucket%STRIPES+1)}#at(node){return this.#layout.nodesAt+(node-1)*this.#layout.
nodeWords}#next(node){return load(this.#words,this.#at(node)+NEXT)}#keyOf(node){return viewSlot(this.#block,this.#at(node)+
KEY)}#valueOf(node){let keyAt=this.#at(node)+KEY,at=keyAt+slotWords(this.#words[keyAt]),bytes2=this.#words[at],isSane=bytes2>=
0&&bytes2<this.#layout.nodeWords*4;return viewSlot(this.#block,isSane?at:keyAt)}};function wordOf(bucket,offset){return bucket%
STRIPES*LINE+offset}var KIND3="ConcurrentHashMap",KEY2=itemNamed("use key","key"),MAX_CAPACITY=2**26,ConcurrentHashMap=class{#capacity;#maxEntryBytes;#memory;#table;constructor(capacity,options){
let action=\`create \${KIND3}\`;checkInteger(action,"capacity",capacity,1,MAX_CAPACITY);let maxEntryBytes=sizeOption(action,
options,"maxEntryBytes",256),layout=new TableLayout(capacity,maxEntryBytes),args=[capacity,{maxEntryBytes}],memory=new Memory(
this,KIND3,layout.wordCount,args);this.#capacity=capacity,this.#maxEntryBytes=maxEntryBytes,this.#memory=memory,this.#table=
new HashTable(memory.words.buffer,layout,memory.isNew),memory.recover=()=>this.#table.recover()}get capacity(){return this.#capacity}get size(){
return this.#table.size}isEmpty(){return this.size===0}get(key){return this.#read(this.#locate("get",key))}getOrDefault(key,fallback){
let value=this.get(key);return value===void 0?fallback:value}containsKey(key){return this.#table.get(this.#locate("look \\
up",key))!==void 0}put(key,value,options){return this.#putIf("put",key,value,options,()=>true)}putIfAbsent(key,value,options){
return this.#putIf("put",key,value,options,old=>old===void 0)}replace(key,value,options){let isPresent=old=>old!==void 0;
return this.#putIf("replace",key,value,options,isPresent)}remove(key,options){return rejecting(()=>this.#update("remove",
key,options,(at,old)=>(this.#table.delete(at),old)))}removeIfEqual(key,expected,options){return rejecting(()=>this.#ifEqual(
"remove",key,expected,options,at=>this.#table.delete(at)))}replaceIfEqual(key,expected,value,options){return rejecting(()=>{
let given=packValue("replace",value);return this.#ifEqual("replace",key,expected,options,at=>this.#write("replace",at,given))})}compute(key,remap,options){
return this.#computeIf(key,remap,options,()=>true)}computeIfAbsent(key,create,options){let isAbsent=old=>old===void 0;return this.#computeIf(
key,create,options,isAbsent)}computeIfPresent(key,remap,options){let isPresent=old=>old!==void 0;return this.#computeIf(
key,remap,options,isPresent)}merge(key,value,combine,options){return rejecting(()=>{checkType("merge","combine",combine,
"function");let given=packValue("merge",value);return this.#update("merge",key,options,(at,old)=>{let copy=given.open(),
next=old===void 0?copy:combine(old,copy);return this.#settle("merge",at,next)})})}async clear(options){let limits=new WaitLimits(
"clear",options);options&&limits.check(),await Promise.all(Array.from({length:STRIPES},(_,stripe)=>this.#locked(stripe,limits,
()=>this.#table.clear(stripe))))}*keys(){for(let[key]of this.#table.entries())yield key.open()}*values(){for(let[,value]of this.#table.
entries())yield value.open()}*entries(){for(let[key,value]of this.#table.entries())yield[key.open(),value.open()]}[Symbol.
iterator](){return this.entries()}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({size:this.
size,capacity:this.capacity})}#locate(action,key){if(typeof key!="string"&&typeof key!="number")throw wrongType(action,"\\
key must be a string or a number",key);let canonical=key===0?0:Number.isNaN(key)?NaN:key;return this.#table.locate(packItem(
canonical,KEY2))}#read(at){return this.#table.get(at)?.open()}#putIf(action,key,value,options,applies){return rejecting(
()=>{let given=packValue(action,value);return this.#update(action,key,options,(at,old)=>(applies(old)&&this.#write(action,
at,given),old))})}#ifEqual(action,key,expected,options,change){let wanted=packValue(action,expected).open();return this.#update(
action,key,options,(at,old)=>{let isEqual=old!==void 0&&areEqual(wanted,old);return isEqual&&change(at),isEqual})}#computeIf(key,remap,options,applies){
return rejecting(()=>(checkType("compute","the callback",remap,"function"),this.#update("compute",key,options,(at,old)=>applies(
old)?this.#settle("compute",at,remap(key,old)):old)))}#update(action,key,options,change){let at=this.#locate(action,key),
limits=new WaitLimits(action,options);return options&&limits.check(),this.#locked(at.bucket,limits,()=>change(at,this.#read(
at)))}#locked(bucket,limits,body){return this.#table.mutexOf(bucket).perform(body,limits)}#settle(action,at,next){if(next instanceof
Promise)throw wrongType(action,"the callback must be synchronous",next);return hasExited()||(next===void 0?this.#table.delete(
at):this.#write(action,at,packValue(action,next))),next}#write(action,at,value){let bytes2=at.packet.byteLength+value.byteLength,
max=this.#maxEntryBytes;if(bytes2>max){let entry=[at.packet.open(),value.open()];throw tooLarge(action,"an entry",entry,
bytes2,"maxEntryBytes",max)}if(!this.#table.set(at,value))throw new RangeError(\`Cannot \${action}: the map is full, with \${this.#capacity}\\
 entries, and \${describeClass(at.packet.open())} is a new key. Remove entries, or create the map with a larger capacity\`)}};
function packValue(action,value){if(value!==void 0)return packItem(value,itemNamed(action,"value"));throw wrongType(action,
"value must be defined, as undefined means no entry. Use null or remove()",value)}revivable(KIND3,(capacity,options)=>new ConcurrentHashMap(
capacity,options));function compareNaturally(a,b){if(typeof a!="number"||typeof b!="number"){let kindOf=value=>value instanceof
Date?"Date":value===null?"null":typeof value=="bigint"?"number":typeof value,[left,right]=[kindOf(a),kindOf(b)];if(left!==
right||!(left==="string"||left==="number"||left==="Date"||left==="boolean"))throw new TypeError(\`Cannot compare items: t\\
hey must be all numbers, all strings, all booleans or all dates, received \${left} and \${right}. Pass a compare function\`);
left==="Date"&&([a,b]=[Number(a),Number(b)])}return a<b?-1:a>b?1:+Number.isNaN(a)-+Number.isNaN(b)||+Object.is(b,-0)-+Object.
is(a,-0)}var UNREAD=Symbol("unread"),StoredItem=class{packet;#decoded=UNREAD;#isFrozen;constructor(packet){this.packet=packet}get decoded(){
return this.#decoded===UNREAD&&(this.#decoded=this.packet.open()),this.#decoded}read(){return this.#isFrozen??=freeze(this.
decoded),this.#isFrozen?this.decoded:this.packet.open()}};function freeze(value){if(!isObject(value))return true;let objects=new Set(
[value]);for(let object of objects){if(!isPlain(object))return false;for(let part of Object.values(object))isObject(part)&&
objects.add(part)}for(let object of objects)Object.freeze(object);return true}var AREAS=3,CURRENT=0,AREA_MASK=3,VERSION2=1,
READERS=VERSION2+AREAS,USED=READERS+AREAS,MUTEX=USED+AREAS,HEADER_WORDS=wordsFor((MUTEX+MUTEX_WORDS)*4),VersionStore=class{memory;maxBytes;#block;#mutex;#version=0;#snapshot=[];constructor(owner,kind,maxBytes){
let wordCount=HEADER_WORDS+AREAS*wordsFor(maxBytes);this.maxBytes=maxBytes,this.memory=new Memory(owner,kind,wordCount,[
{maxBytes}]),this.#block=new Block(this.memory.words.buffer),this.#mutex=new Mutex(this.memory.words,MUTEX),this.memory.
recover=()=>this.#mutex.recover()}read(){let{words}=this.#block;for(let version=load(words,CURRENT);version!==this.#version;version=
load(words,CURRENT)){let area=version&AREA_MASK,start=this.#startOf(area);add(words,READERS+area,1);let copy=words.slice(
start,start+load(words,USED+area));if(load(words,VERSION2+area)===version){add(words,READERS+area,-1),this.#snapshot=itemsIn(
new Block(copy.buffer)),this.#version=version;break}}return this.#snapshot}write(action,limits,change){let body=()=>{let[
result,next]=change(this.read());return next&&!hasExited()&&this.publish(action,next),result};return this.#mutex.perform(
body,limits,true)}publish(action,items){let used=0;for(let{packet}of items)used+=slotWords(packet.byteLength);if(used*4>
this.maxBytes)throw new RangeError(\`Cannot \${action}: the items must take at most \${this.maxBytes} bytes in all, but wou\\
ld take \${used*4}. Remove items, or create the \${this.memory.kind} with a larger maxBytes\`);let{words}=this.#block,area=this.#nextArea(),
version=(this.#version|AREA_MASK)+1|area;store(words,VERSION2+area,version),store(words,READERS+area,0),store(words,USED+
area,used);let at=this.#startOf(area);for(let{packet}of items)writeSlot(this.#block,at,packet),at+=slotWords(packet.byteLength);
compareExchange(words,CURRENT,this.#version,version),this.#snapshot=items,this.#version=version}#nextArea(){let{words}=this.#block,
current=this.#version&AREA_MASK,[first,second]=[current===0?1:0,current===2?1:2];return load(words,READERS+first)<=0?first:
load(words,READERS+second)<=0?second:(load(words,VERSION2+first)-load(words,VERSION2+second)|0)<0?first:second}#startOf(area){
return HEADER_WORDS+area*wordsFor(this.maxBytes)}};function itemsIn(block){let items=[];for(let at=0;at<block.words.length;){
let packet=viewSlot(block,at);items.push(new StoredItem(packet)),at+=slotWords(packet.byteLength)}return items}var storeOf,
CopyOnWriteCollection=class{#store;static{storeOf=owner=>owner.#store}constructor(kind,options){let maxBytes=sizeOption(
\`create \${kind}\`,options,"maxBytes",65536);this.#store=new VersionStore(this,kind,maxBytes)}get maxBytes(){return this.#store.
maxBytes}get size(){return this.#store.read().length}isEmpty(){return this.size===0}contains(item){return this.#store.read().
some(equalTo("look up item",item))}containsAll(items){return storeAll("look up items",items).every(memberOf(this.#store.
read()))}toArray(){return this.#store.read().map(item=>item.read())}forEach(visit){checkType("visit items","the callback",
visit,"function");for(let item of this.#store.read())visit(item.read())}iterator(){return this.#store.read().values().map(
item=>item.read())}[Symbol.iterator](){return this.iterator()}toJSON(){return this.toArray()}toString(){let show=item=>isObject(
item)?runtime.inspect(item):\`\${item}\`;return\`[\${this.toArray().map(show).join(", ")}]\`}removeAll(items,options){return update(
this,"remove items",options,action=>{let isGiven=memberOf(storeAll(action,items));return keeping(item=>!isGiven(item))})}retainAll(items,options){
return update(this,"retain items",options,action=>keeping(memberOf(storeAll(action,items))))}removeIf(test,options){return update(
this,"remove items",options,action=>{let passes=synchronous(action,test);return keeping(item=>!passes(item.read()))})}clear(options){
return update(this,"clear",options,()=>()=>[void 0,[]])}[SHARE](){return this.#store.memory.share()}[INSPECT](){return this.#store.
memory.show(this.toArray())}};function update(owner,action,options,prepare){return rejecting(()=>{let limits=new WaitLimits(
action,options),change=prepare(action);return options&&limits.check(),storeOf(owner).write(action,limits,change)})}function storeOne(action,item){
return new StoredItem(packItem(item,itemNamed(action,"item")))}function storeAll(action,items){if(!isObject(items)||typeof items[Symbol.
iterator]!="function")throw wrongType(action,"items must be a collection, such as an array",items);return Array.from(items,
item=>storeOne(action,item))}function equalTo(action,item){let wanted=isObject(item)?storeOne(action,item).decoded:item;
return other=>areEqual(wanted,other.decoded)}function memberOf(items,adds=false){let primitives=new Set,objects=[],add4=value=>isObject(
value)?objects.push(value):primitives.add(value);for(let{decoded}of items)add4(decoded);return({decoded})=>{let isMember=isObject(
decoded)?objects.some(object=>areEqual(object,decoded)):primitives.has(decoded);return adds&&!isMember&&add4(decoded),isMember}}
function addingIfAbsent(item){return items=>items.some(other=>areEqual(item.decoded,other.decoded))?[false]:[true,[...items,
item]]}function addingAllAbsent(given){return items=>{let isPresent=memberOf(items,true),absent=given.filter(item=>!isPresent(
item));return absent.length>0?[absent.length,items.concat(absent)]:[0]}}function removingFirst(test){return items=>{let index=items.
findIndex(test);return index<0?[false]:[true,items.toSpliced(index,1)]}}function keeping(test){return items=>{let kept=items.
filter(test);return kept.length<items.length?[true,kept]:[false]}}function synchronous(action,callback){return checkType(
action,"the callback",callback,"function"),(...args)=>{let result=callback(...args);if(!(result instanceof Promise))return result;
throw wrongType(action,"the callback must be synchronous",result)}}var KIND4="CopyOnWriteArrayList",END=Symbol("end"),CopyOnWriteArrayList=class _CopyOnWriteArrayList extends CopyOnWriteCollection{constructor(options){
super(KIND4,options)}get(index){let items=storeOf(this).read();return items[indexIn("get item",items,index)].read()}getFirst(){
return this.get(0)}getLast(){return this.get(END)}indexOf(item,from=0){let isEqual=equalTo("look up item",item);return checkInteger(
"look up item","from",from,0),storeOf(this).read().findIndex((other,i)=>i>=from&&isEqual(other))}lastIndexOf(item,from){
let action="look up item",isEqual=equalTo(action,item),items=storeOf(this).read(),last=items.length-1,start=checkInteger(
action,"from",from??last,Number.MIN_SAFE_INTEGER,last);return items.findLastIndex((other,i)=>i<=start&&isEqual(other))}subList(from,to){
let items=storeOf(this).read();return checkInteger("get items","from",from,0,items.length),checkInteger("get items","to",
to,from,items.length),Object.freeze(items.slice(from,to).map(item=>item.read()))}equals(other){if(other===this)return true;
if(!(other instanceof _CopyOnWriteArrayList))return false;let[ours,theirs]=[storeOf(this).read(),storeOf(other).read()];
return ours.length===theirs.length&&ours.every((item,i)=>areEqual(item.decoded,theirs[i].decoded))}clone(){let copy=new _CopyOnWriteArrayList(
{maxBytes:this.maxBytes});return storeOf(copy).publish("clone list",storeOf(this).read()),copy}add(...args){let[first,second,
third]=args,keys=isObject(second)&&Object.getPrototypeOf(second)===Object.prototype&&Object.keys(second);if(args.length===
2&&typeof first=="number"&&keys&&!keys[0])return Promise.reject(wrongType("add item","after a number, an empty object co\\
uld be the item or the options. Use add(index, item, {}) or addLast(item, options)",second));let isOptions=second===void 0||
keys&&keys.every(key=>key==="timeout"||key==="signal");return args.length>2||typeof first=="number"&&!isOptions?this.#insert(
first,[second],third).then(()=>{}):this.#insert(END,[first],second)}async addFirst(item,options){await this.#insert(0,[item],
options)}async addLast(item,options){await this.#insert(END,[item],options)}addAll(...args){let hasIndex=typeof args[0]==
"number"&&args.length>1,[index,items,options]=hasIndex?args:[END,...args];return this.#insert(index,items,options,"items")}addIfAbsent(item,options){
return update(this,"add item",options,action=>addingIfAbsent(storeOne(action,item)))}addAllAbsent(items,options){return update(
this,"add items",options,action=>addingAllAbsent(storeAll(action,items)))}set(index,item,options){return update(this,"se\\
t item",options,action=>{let given=storeOne(action,item);return items=>{let at=indexIn(action,items,index);return[items[at].
read(),items.with(at,given)]}})}remove(target,options){return typeof target=="number"?this.#removeAt(target,options):this.
removeItem(target,options)}removeItem(item,options){return update(this,"remove item",options,action=>removingFirst(equalTo(
action,item)))}removeFirst(options){return this.#removeAt(0,options)}removeLast(options){return this.#removeAt(END,options)}replaceAll(replace,options){
return update(this,"replace items",options,action=>{let next=synchronous(action,replace);return items=>[void 0,items.map(
item=>storeOne(action,next(item.read())))]})}sort(compare,options){return update(this,"sort items",options,action=>{let order=synchronous(
action,compare??compareNaturally);return items=>[void 0,items.map(item=>({item,value:item.read()})).sort((a,b)=>order(a.
value,b.value)).map(({item})=>item)]})}#insert(index,values,options,what="item"){return update(this,\`add \${what}\`,options,
action=>{let given=storeAll(action,values);return items=>{let at=index===END?items.length:checkInteger(action,"index",index,
0,items.length);return given.length===0?[false]:[true,items.slice(0,at).concat(given,items.slice(at))]}})}#removeAt(index,options){
return update(this,"remove item",options,action=>items=>{let at=indexIn(action,items,index,index!==END&&index!==0?". To \\
remove a number by its value, use removeItem()":"");return[items[at].read(),items.toSpliced(at,1)]})}};function indexIn(action,{
length},index,remedy=""){if(index===END&&(index=Math.max(0,length-1)),typeof index!="number")throw wrongType(action,"ind\\
ex must be a number",index);if(Number.isInteger(index)&&index>=0&&index<length)return index;let requirement=length===0?"\\
the list is empty, so no index has an item":\`index must be an integer from 0 to \${length-1}\`;throw new RangeError(wrongValue(
action,requirement,index).message+remedy)}revivable(KIND4,options=>new CopyOnWriteArrayList(options));var KIND5="CopyOnW\\
riteArraySet",CopyOnWriteArraySet=class _CopyOnWriteArraySet extends CopyOnWriteCollection{constructor(options){super(KIND5,
options)}equals(other){if(other===this)return true;if(!(other instanceof _CopyOnWriteArraySet))return false;let[ours,theirs]=[
storeOf(this).read(),storeOf(other).read()];return ours.length===theirs.length&&theirs.every(memberOf(ours))}add(item,options){
return update(this,"add item",options,action=>addingIfAbsent(storeOne(action,item)))}addAll(items,options){return update(
this,"add items",options,action=>addingAllAbsent(storeAll(action,items))).then(count=>count>0)}remove(item,options){return update(
this,"remove item",options,action=>removingFirst(equalTo(action,item)))}};revivable(KIND5,options=>new CopyOnWriteArraySet(
options));var IllegalMonitorStateError=class extends Error{name="IllegalMonitorStateError"},AbandonedLockError=class extends Error{name="\\
AbandonedLockError"},BrokenBarrierError=class extends Error{name="BrokenBarrierError"},QueueClosedError=class extends Error{name="\\
QueueClosedError"};registerErrorClasses({IllegalMonitorStateError,AbandonedLockError,BrokenBarrierError,QueueClosedError});
var HEAD=0,TAIL=LINE,CLOSED=1<<30,PUT_MUTEX=2*LINE,NOT_EMPTY=3*LINE,NOT_FULL=NOT_EMPTY+WAIT_QUEUE_WORDS,SLOTS=4*LINE,MAX_CAPACITY2=2**
26;function ringWords(capacity,maxItemBytes){return SLOTS+capacity*slotWords(maxItemBytes)}var ItemRing=class{capacity;notEmpty;notFull;putMutex;#block;#words;#slotWords;#period;constructor(buffer,capacity,maxItemBytes){
this.capacity=capacity,this.#block=new Block(buffer);let words=this.#block.words;this.#words=words,this.#slotWords=slotWords(
maxItemBytes),this.#period=CLOSED-CLOSED%capacity,this.notEmpty=new WaitQueue(words,NOT_EMPTY),this.notFull=new WaitQueue(
words,NOT_FULL),this.putMutex=new Mutex(words,PUT_MUTEX,this.notFull)}get isClosed(){return load(this.#words,TAIL)>=CLOSED}get size(){
for(;;){let tail=load(this.#words,TAIL),head=load(this.#words,HEAD);if(load(this.#words,TAIL)!==tail)continue;let size=(tail&
~CLOSED)-head;return size<0?size+this.#period:size}}add(item){if(this.isClosed)return"closed";if(this.size===this.capacity)
return"full";if(!this.putMutex.tryEnter())return"busy";let added=this.#append(item);return this.putMutex.leave(),added===
"added"&&this.notEmpty.wake(),added}remove(){if(hasExited())return"empty";let words=this.#words;for(;;){let head=load(words,
HEAD),tail=load(words,TAIL);if(head===(tail&~CLOSED))return tail<CLOSED?"empty":"drained";let item=viewSlot(this.#block,
this.#slotAt(head)).keep();if(compareExchange(words,HEAD,head,this.#after(head))===head)return this.notFull.wake(),item}}peek(){
let words=this.#words;for(;;){let head=load(words,HEAD);if(head===(load(words,TAIL)&~CLOSED))return;let item=viewSlot(this.#block,
this.#slotAt(head)).keep();if(load(words,HEAD)===head)return item}}close(){for(let tail=load(this.#words,TAIL);tail<CLOSED;tail=
load(this.#words,TAIL))compareExchange(this.#words,TAIL,tail,tail|CLOSED);for(let waitQueue of[this.notEmpty,this.notFull])
waitQueue.wake()}recover(){this.putMutex.recover();for(let waitQueue of[this.notEmpty,this.notFull])waitQueue.recover()}#append(item){
let tail=load(this.#words,TAIL);return tail>=CLOSED?"closed":this.size===this.capacity?"full":(writeSlot(this.#block,this.#slotAt(
tail),item),compareExchange(this.#words,TAIL,tail,this.#after(tail))===tail?"added":"closed")}#slotAt(position){return SLOTS+
position%this.capacity*this.#slotWords}#after(position){return position+1===this.#period?0:position+1}};var KIND6="Share\\
dBlockingQueue",PUT=itemNamed("put item","item"),OFFER=itemNamed("offer item","item"),TAKE="take item",SharedBlockingQueue=class{#maxItemBytes;#memory;#ring;#take=this.#taking(
item=>{if(item!==void 0)return item;throw new QueueClosedError(\`Cannot \${TAKE}: the queue is closed and empty. Use \\\`for \\
await\\\` to stop at its end\`)});#poll=this.#taking(item=>item);#next=this.#taking(value=>value===void 0?{done:true,value:void 0}:
{done:false,value});constructor(capacity,options){let action=\`create \${KIND6}\`;checkInteger(action,"capacity",capacity,1,
MAX_CAPACITY2);let maxItemBytes=sizeOption(action,options,"maxItemBytes",1024),args=[capacity,{maxItemBytes}];this.#maxItemBytes=
maxItemBytes,this.#memory=new Memory(this,KIND6,ringWords(capacity,maxItemBytes),args);let{buffer}=this.#memory.words;this.#ring=
new ItemRing(buffer,capacity,maxItemBytes),this.#memory.recover=()=>this.#ring.recover()}get size(){return this.#ring.size}get remainingCapacity(){
return this.#ring.capacity-this.#ring.size}isEmpty(){return this.size===0}peek(){return this.#ring.peek()?.open()}drainTo(target,maxItems=1/
0){let action="drain queue";if(!Array.isArray(target)||!Object.isExtensible(target))throw wrongType(action,"target must \\
be an array that can grow",target);return maxItems!==1/0&&checkInteger(action,"maxItems",maxItems,0),this.#removeEach(maxItems,
item=>target.push(item.open()))}clear(){this.#removeEach(1/0,()=>{})}put(item,options){let unit=arguments[2];return rejecting(
()=>this.#put(item,PUT,new WaitLimits(PUT.action,options,unit),void 0))}offer(item,options){let unit=arguments[2];return rejecting(
()=>{let limits=new WaitLimits(OFFER.action,options,unit);return options!==void 0?limits.orOnTimeout(this.#put(item,OFFER,
limits,true),false):this.#addIfRoom(this.#pack(item,OFFER),OFFER)})}take(options){let unit=arguments[1];return rejecting(
()=>this.#await(this.#take,new WaitLimits(TAKE,options,unit)))}poll(options){let unit=arguments[1];return rejecting(()=>{
if(options===void 0){let item=this.#poll.attempt();return granted(item===NOT_YET?void 0:item)}let limits=new WaitLimits(
TAKE,options,unit);return limits.orOnTimeout(this.#await(this.#poll,limits),void 0)})}close(){this.#ring.close()}isClosed(){
return this.#ring.isClosed}[Symbol.asyncIterator](){let next=()=>this.#await(this.#next,new WaitLimits(TAKE));return{next:()=>rejecting(
next)}}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({size:this.size,capacity:this.#ring.capacity,
closed:this.isClosed()})}#removeEach(maxItems,use){let limit=Math.min(maxItems,this.size);for(let count=0;count<limit;count++){
let item=this.#ring.remove();if(typeof item=="string")return count;use(item)}return limit}#pack(item,named){if(item!==void 0)
return packToFit(item,named,this.#maxItemBytes);throw wrongType(named.action,"item must be defined, as poll() gives unde\\
fined for no item. Use null",item)}#put(item,named,limits,result){let packet=this.#pack(item,named);if(limits.check().task?.
interruptDelivered)return this.#addIfRoom(packet,named).then(added=>added?result:Promise.reject(limits.error()));let attempt=()=>{
let added=this.#ring.add(packet);if(added==="closed")throw closedError(named);return added==="added"?result:NOT_YET};return this.#ring.
notFull.perform({attempt},limits)}#addIfRoom(packet,named){let attempt=()=>{let added=this.#ring.add(packet);if(added===
"closed")throw closedError(named);return added==="busy"?NOT_YET:added==="added"};return this.#ring.putMutex.waitQueue.perform(
{attempt},void 0)}#await(operation,limits){return this.#ring.notEmpty.perform(operation,limits.check())}#taking(present){
return{attempt:()=>{let item=this.#ring.remove();return item==="empty"?NOT_YET:present(item==="drained"?void 0:item.open())}}}};
function closedError({action}){return new QueueClosedError(\`Cannot \${action}: the queue is closed. Close it only after e\\
very producer has finished\`)}revivable(KIND6,(capacity,options)=>new SharedBlockingQueue(capacity,options));var KIND7="C\\
ountDownLatch",COUNT=0,WAIT_QUEUE=1,CountDownLatch=class{#memory;#waitQueue;constructor(count){checkInteger(\`create \${KIND7}\`,
"count",count,0,MAX_INT32);let memory=this.#memory=new Memory(this,KIND7,WAIT_QUEUE+WAIT_QUEUE_WORDS);memory.isNew&&store(
memory.words,COUNT,count),this.#waitQueue=new WaitQueue(memory.words,WAIT_QUEUE),memory.recover=()=>this.#waitQueue.recover()}get count(){
return load(this.#memory.words,COUNT)}countDown(){let{words}=this.#memory;for(let count=this.count;count>0;count=this.count)
if(compareExchange(words,COUNT,count,count-1)===count){count===1&&this.#waitQueue.wake();return}}await(options){let unit=arguments[1];
return rejecting(()=>this.#waitQueue.perform({attempt:()=>this.count===0?void 0:NOT_YET},new WaitLimits("await latch",options,
unit).check()))}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({count:this.count})}};revivable(
KIND7,()=>new CountDownLatch(0));var{compareExchange:compareExchange4,load:load5,store:store4}=Atomics,KIND8="CyclicBarr\\
ier",STATE=0,ROUND=1n<<32n,BROKEN=1n<<31n,ARRIVALS=BROKEN-1n,HISTORY=256,WAIT_QUEUE2=(1+HISTORY)*2,roundOf=state=>state&
-ROUND,historyOf=round=>1+Number(round/ROUND)%HISTORY,CyclicBarrier=class{#parties;#memory;#cells;#waitQueue;constructor(parties){
let action=\`create \${KIND8}\`;if(this.#parties=checkInteger(action,"parties",parties,1,MAX_INT32),arguments.length>1)throw wrongType(
action,"it takes no action, as a function cannot be shared. Let the party whose await() gives 0 act, and then have all a\\
wait again",arguments[1]);this.#memory=new Memory(this,KIND8,WAIT_QUEUE2+WAIT_QUEUE_WORDS,[parties]),this.#cells=new BigUint64Array(
this.#memory.words.buffer),this.#waitQueue=new WaitQueue(this.#memory.words,WAIT_QUEUE2),this.#memory.recover=()=>this.#waitQueue.
recover()}get parties(){return this.#parties}get numberWaiting(){return Number(this.#state&ARRIVALS)}await(options){let unit=arguments[1];
return rejecting(()=>{let limits=new WaitLimits("await barrier",options,unit);if(this.isBroken())throw brokenError();try{
limits.check()}catch(error){for(;!this.#break(roundOf(this.#state))&&!this.isBroken(););throw error}return this.#arrive(
limits)})}isBroken(){return(this.#state&BROKEN)!==0n}reset(){for(;;){let state=this.#state,round=roundOf(state);if(state===
round)return;if(state&BROKEN||this.#break(round))return store4(this.#cells,historyOf(round),round|BROKEN),void this.#change(
round|BROKEN,round+ROUND)}}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({parties:this.parties,
numberWaiting:this.numberWaiting,broken:this.isBroken()})}get#state(){return load5(this.#cells,STATE)}#change(from,to){return compareExchange4(
this.#cells,STATE,from,to)===from}#arrive(limits){for(;;){let state=this.#state;if(state&BROKEN)throw brokenError();let round=roundOf(
state),toCome=this.#parties-1-Number(state&ARRIVALS);if(this.#change(state,toCome>0?state+1n:round+ROUND))return toCome>
0?this.#waitQueue.perform({attempt:()=>this.#hasTripped(round)?toCome:NOT_YET,withdraw:()=>this.#break(round)},limits):(this.#waitQueue.
wake(),granted(0))}}#hasTripped(round){let state=this.#state,isOver=roundOf(state)!==round;if((isOver?load5(this.#cells,
historyOf(round)):state)===(round|BROKEN))throw brokenError();return isOver}#break(round){for(;;){let state=this.#state;
if((state&~ARRIVALS)!==round)return false;if(this.#change(state,round|BROKEN))break}return this.#waitQueue.wake(),true}};
function brokenError(){return new BrokenBarrierError("Cannot await barrier: it is broken, as a party timed out or was in\\
terrupted, or it was reset. After reset() it can be used again")}revivable(KIND8,parties=>new CyclicBarrier(parties));var KIND9="\\
Exchanger",ITEM2=itemNamed("exchange","item"),STATE2=0,EMPTY=0,MUTEX2=1,REPLY_QUEUE=MUTEX2+MUTEX_WORDS,OFFER2=REPLY_QUEUE+
WAIT_QUEUE_WORDS,Exchanger=class{#maxItemBytes;#replyAt;#memory;#block;#mutex;#replyQueue;#reply={attempt:()=>{if(load(this.#block.
words,STATE2)!==-threadTag())return NOT_YET;let reply=viewSlot(this.#block,this.#replyAt).keep();return this.#empty(-threadTag()),
reply},withdraw:()=>this.#empty(threadTag())};constructor(options){let maxItemBytes=this.#maxItemBytes=sizeOption(\`creat\\
e \${KIND9}\`,options,"maxItemBytes",65536),slotWords2=slotWords(maxItemBytes);this.#replyAt=OFFER2+slotWords2;let wordCount=this.#replyAt+
slotWords2;this.#memory=new Memory(this,KIND9,wordCount,[{maxItemBytes}]),this.#block=new Block(this.#memory.words.buffer);
let{words}=this.#block;this.#mutex=new Mutex(words,MUTEX2),this.#replyQueue=new WaitQueue(words,REPLY_QUEUE),this.#memory.
recover=()=>{let tag=Math.abs(load(words,STATE2));isEndedTag(tag)&&!this.#empty(tag)&&this.#empty(-tag),this.#mutex.recover(),
this.#replyQueue.recover()}}async exchange(value,options){let limits=new WaitLimits(ITEM2.action,options,arguments[2]).check(),
ours=packToFit(value,ITEM2,this.#maxItemBytes),attempt=()=>this.#arrive(ours);return(await this.#mutex.waitQueue.perform(
{attempt},limits)??await this.#replyQueue.perform(this.#reply,limits)).open()}[SHARE](){return this.#memory.share()}#arrive(ours){
let block=this.#block,{words}=block;if(load(words,STATE2)<EMPTY||!this.#mutex.tryEnter())return NOT_YET;try{for(let tag=load(
words,STATE2);tag!==EMPTY;tag=load(words,STATE2)){if(tag<EMPTY)return NOT_YET;let theirs=viewSlot(block,OFFER2).keep();if(writeSlot(
block,this.#replyAt,ours),compareExchange(words,STATE2,tag,-tag)===tag)return this.#replyQueue.wake(),theirs}writeSlot(block,
OFFER2,ours),store(words,STATE2,threadTag())}finally{this.#mutex.leave()}}#empty(from){let done=compareExchange(this.#block.
words,STATE2,from,EMPTY)===from;return done&&this.#mutex.waitQueue.wake(),done}};revivable(KIND9,options=>new Exchanger(
options));var MAX_THREADS=1024,MAX_SLOTS=2*MAX_THREADS,USED2=0,NEWEST=1,GENERATION=2,tagOf=slot=>3+slot*4,numberOf=slot=>4+
slot*4,generationOf=slot=>5+slot*4,unsignalledOf=slot=>6+slot*4,CONDITION_QUEUE_WORDS=tagOf(MAX_SLOTS),ConditionQueue=class{#words;#newest;constructor(words){
this.#words=words}enter(){let group=this.#groupToJoin();return this.#newest=group,group.waiting++,group.members++,add(this.#words,
unsignalledOf(group.slot),1),group}takeSignal(group){if(group.generation!==load(this.#words,GENERATION))return"all";if(load(
this.#words,unsignalledOf(group.slot))!==group.waiting)return group.waiting--,"one"}withdraw(group){let all=group.waiting,
at=unsignalledOf(group.slot);return compareExchange(this.#words,at,all,all-1)!==all?false:(group.waiting--,true)}leave(group){
--group.members>0||(this.#newest===group&&(this.#newest=void 0),compareExchange(this.#words,tagOf(group.slot),threadTag(),
0))}signal(){for(let slot=this.#oldestSlot();slot>=0;slot=this.#oldestSlot()){let at=unsignalledOf(slot),count=load(this.#words,
at);if(count!==0&&compareExchange(this.#words,at,count,count-1)===count)return true}return false}signalAll(){add(this.#words,
GENERATION,1)}recover(wake){for(let slot=load(this.#words,USED2);slot-- >0;){let tag=load(this.#words,tagOf(slot));isEndedTag(
tag)&&(this.signalAll(),wake(),compareExchange(this.#words,tagOf(slot),tag,0))}}#oldestSlot(){let words=this.#words,generation=load(
words,GENERATION),newest=load(words,NEWEST),oldest=-1;for(let slot=load(words,USED2),greatestAge=-1;slot-- >0;){if(load(
words,unsignalledOf(slot))===0||load(words,generationOf(slot))!==generation)continue;let age=newest-load(words,numberOf(
slot))>>>0;age<=greatestAge||(oldest=slot,greatestAge=age)}return oldest}#groupToJoin(){let words=this.#words,generation=load(
words,GENERATION),own=this.#newest?.generation===generation?this.#newest:void 0;if(own&&load(words,numberOf(own.slot))===
load(words,NEWEST))return own;for(let slot=0;slot<(own?MAX_THREADS:MAX_SLOTS);slot++)if(load(words,tagOf(slot))===0)return slot===
load(words,USED2)&&store(words,USED2,slot+1),store(words,tagOf(slot),threadTag()),store(words,unsignalledOf(slot),0),store(
words,numberOf(slot),add(words,NEWEST,1)+1),store(words,generationOf(slot),generation),{slot,generation,waiting:0,members:0};
if(own)return own;throw new RangeError(\`Cannot await condition: at most \${MAX_THREADS} workers can wait on one condition\\
 at a time\`)}};var STATE3=0,FREE2=0,ABANDONED=-1,WAIT_QUEUE3=1,ABANDONMENT_QUEUE=WAIT_QUEUE3+WAIT_QUEUE_WORDS,LOCK_WORDS=ABANDONMENT_QUEUE+
WAIT_QUEUE_WORDS,NonTaskHolder=class{ended=false},heldBy=new WeakMap,Reentries=class extends Map{index(holder){return{add:waiter=>{
let{key}=waiter.operation;key instanceof NonTaskHolder||this.set(key,(this.get(key)??new Set).add(waiter))},delete:waiter=>{
let waiters=this.get(waiter.operation.key);waiters?.delete(waiter)&&!waiters.size&&this.delete(waiter.operation.key)},ready:()=>this.
get(holder())??[]}}},LockState=class _LockState{#words;#waitQueue;#abandonmentQueue;#onAbandoned=new Set;#holder;#holds=0;#heldWith;#heldAt=0;#reentries=new Reentries;constructor(words){
this.#words=words,this.#waitQueue=new WaitQueue(words,WAIT_QUEUE3,this.#reentries.index(()=>this.#holder)),this.#abandonmentQueue=
new WaitQueue(words,ABANDONMENT_QUEUE)}get isLocked(){return load(this.#words,STATE3)>FREE2}get isAbandoned(){return load(
this.#words,STATE3)===ABANDONED}get callersHolds(){let task=liveTask(),holder=this.#holder;return(task?task===holder:holder instanceof
NonTaskHolder)?this.#holds:0}static holderFor(task){return task??new NonTaskHolder}watchAbandonment(callback){let callbacks=this.#onAbandoned.
add(callback),attempt=()=>(this.isAbandoned&&callbacks.forEach(callback2=>callback2()),callbacks.size>0?NOT_YET:void 0),
waitQueue=this.#abandonmentQueue;return waitQueue.isEmpty&&waitQueue.enqueue({attempt},void 0),()=>{callbacks.delete(callback),
callbacks.size===0&&waitQueue.serve()}}requireHeld(action){if(this.callersHolds>0)return this.#holder;if(this.isAbandoned)
throw abandonedError(action);let fault=this.isLocked?"someone else holds it":"no one holds it";throw new IllegalMonitorStateError(
\`Cannot \${action}: the caller must hold the lock, but \${fault}. Await lock() first, in the same task\`)}tryAcquire(holder,holds=1){
if(this.#holder===holder)return this.#holds+=holds,true;let state=load(this.#words,STATE3);if(state===ABANDONED)throw abandonedError(
"lock");return state!==FREE2||hasExited()||compareExchange(this.#words,STATE3,FREE2,threadTag())!==FREE2?false:(this.#holder=
holder,this.#holds=holds,holder instanceof NonTaskHolder||(this.#heldWith=heldBy.get(holder)??_LockState.#watch(holder),
this.#heldAt=this.#heldWith.push(this)-1),true)}barge(holder){let acquired=this.tryAcquire(holder);return acquired&&this.#reentries.
has(holder)&&this.#waitQueue.serve(),acquired}runWhenFree(action){let key=new NonTaskHolder,attempt=()=>{if(!this.tryAcquire(
key))return NOT_YET;action(),this.release(1)};return rejecting(()=>this.#waitQueue.perform({attempt,mayReserve:true,key},
void 0)).catch(()=>{})}acquire(holder,holds,limits,result){if(this.#holder===holder)return this.#holds+=holds,granted(result);
let attempt=()=>{if(holder.ended)throw new IllegalMonitorStateError("Cannot lock: the task that asked for the lock has e\\
nded. Await lock() before the task returns");return this.tryAcquire(holder,holds)?result:NOT_YET};return this.#waitQueue.
perform({attempt,mayReserve:true,key:holder},limits)}isHeldBy(holder){return this.#holder===holder}release(holds){this.#holds-=
holds,this.#holds===0&&this.#releaseTo(FREE2)}reset(){compareExchange(this.#words,STATE3,ABANDONED,FREE2)}recover(){let tag=load(
this.#words,STATE3);isEndedTag(tag)&&(compareExchange(this.#words,STATE3,tag,ABANDONED),this.#waitQueue.wake(),this.#abandonmentQueue.
wake()),this.#waitQueue.recover(),this.#abandonmentQueue.recover()}#releaseTo(state){let held=this.#heldWith,last=held?.
pop();last&&last!==this&&(last.#heldAt=this.#heldAt,held[last.#heldAt]=last),this.#holder=void 0,this.#heldWith=void 0,this.#holds=
0,compareExchange(this.#words,STATE3,threadTag(),state),this.#waitQueue.wake(),state===ABANDONED&&this.#abandonmentQueue.
wake()}static#watch(task){let held=[];return heldBy.set(task,held),task.onEnd(()=>{for(let lock=held.at(-1);lock;lock=held.
at(-1))lock.#releaseTo(ABANDONED)}),held}};function abandonedError(action){return new AbandonedLockError(\`Cannot \${action}\\
: a task ended, or its thread died, while it held the lock, so what the lock guards may be half updated. Repair that and\\
 call reset(). To unlock on every way out, write \\\`using _ = await lock.lock()\\\`\`)}var AWAIT="await condition",Condition=class{#memory;#lock;#queue;#waitQueue;constructor(lock,state){
this.#memory=new Memory(this,"Condition",CONDITION_QUEUE_WORDS+WAIT_QUEUE_WORDS,[lock]),this.#lock=state,this.#queue=new ConditionQueue(
this.#memory.words),this.#waitQueue=new WaitQueue(this.#memory.words,CONDITION_QUEUE_WORDS),this.#memory.recover=()=>{this.#queue.
recover(()=>this.#waitQueue.wake()),this.#waitQueue.recover()}}async await(options){let limits=new WaitLimits(AWAIT,options,
arguments[1]),lock=this.#lock,holder=lock.requireHeld(AWAIT),holds=lock.callersHolds;if(limits.isReached)throw limits.error();
let group=this.#queue.enter();lock.release(holds);let stopWatching=lock.watchAbandonment(()=>this.#waitQueue.serve()),signal;
try{signal=await this.#waitQueue.enqueue(this.#signalled(group),limits)}finally{stopWatching();try{await lock.acquire(holder,
holds,void 0,void 0)}finally{signal==="one"&&holder.ended&&await lock.runWhenFree(()=>this.#signal()),this.#queue.leave(
group)}}if(signal==="one"&&!holder.ended&&limits.isInterrupted)throw this.#signal(),limits.error()}signal(){this.#lock.requireHeld(
"signal condition"),this.#signal()}signalAll(){this.#lock.requireHeld("signal condition"),this.#queue.signalAll(),this.#waitQueue.
wake()}[SHARE](){return this.#memory.share()}#signalled(group){let withdraw=()=>this.#queue.withdraw(group);return{attempt:()=>{
for(;;){let signal=this.#queue.takeSignal(group);if(signal)return signal;if(!this.#lock.isAbandoned)return NOT_YET;if(withdraw())
throw abandonedError(AWAIT)}},withdraw}}#signal(){this.#queue.signal()&&this.#waitQueue.wake()}};var KIND10="ReentrantLo\\
ck",ReentrantLock=class{#memory=new Memory(this,KIND10,LOCK_WORDS);#state=new LockState(this.#memory.words);constructor(){
if(arguments.length>0)throw wrongType(\`create \${KIND10}\`,"it takes no argument, and has no fair mode",arguments[0]);this.#memory.
recover=()=>this.#state.recover()}get holdCount(){return this.#state.callersHolds}lock(options){let unit=arguments[1];return rejecting(
()=>this.#lock(new WaitLimits("lock",options,unit)))}tryLock(options){if(options===void 0)return this.#state.barge(LockState.
holderFor(liveTask()));let unit=arguments[1];return rejecting(()=>{let limits=new WaitLimits("lock",options,unit);return limits.
orOnTimeout(this.#lock(limits).then(()=>true),false)})}unlock(){this.#state.requireHeld("unlock"),this.#state.release(1)}newCondition(){
return new Condition(this,this.#state)}isLocked(){return this.#state.isLocked}isHeldByCurrentThread(){return this.holdCount>
0}isAbandoned(){return this.#state.isAbandoned}reset(){this.#state.reset()}[SHARE](){return this.#memory.share()}[INSPECT](){
return this.#memory.show({locked:this.isLocked(),abandoned:this.isAbandoned()})}#lock(limits){let holder=LockState.holderFor(
limits.check().task),state=this.#state;return state.acquire(holder,1,limits,new Hold(this,state,holder))}},Hold=class{#lock;#state;#holder;constructor(lock,state,holder){
this.#lock=lock,this.#state=state,this.#holder=holder}[Symbol.dispose](){if(!this.#lock)return;this.#lock=void 0;let state=this.#state;
if(state.isHeldBy(this.#holder))return state.release(1);if(!(state.isAbandoned||this.#holder.ended))throw new IllegalMonitorStateError(
"Cannot unlock: this hold has been given up already. Use either \`using\` or unlock(), not both")}};revivable(KIND10,()=>new ReentrantLock);
revivable("Condition",lock=>lock.newCondition());var PermitRequests=class{#available;#leaves=new Map;#waiters=[];#leafCount=0;#least=[];constructor(available){
this.#available=available}add(waiter){this.#waiters.length===this.#leafCount&&this.#rebuild();let leaf=this.#waiters.push(
waiter)-1;this.#leaves.set(waiter,leaf),this.#set(leaf,waiter.operation.key)}delete(waiter){let leaf=this.#leaves.get(waiter);
this.#leaves.delete(waiter),this.#waiters[leaf]=void 0,this.#set(leaf,1/0)}*ready(){for(let permits=this.#available();permits>=
this.#least[1];permits=this.#available()){let node=1;for(;node<this.#leafCount;)node=2*node+(this.#least[2*node]<=permits?
0:1);yield this.#waiters[node-this.#leafCount]}}#set(leaf,permits){let least=this.#least;for(let node=this.#leafCount+leaf;node>
0;node>>=1)least[node]=permits,node>1&&least[node^1]<permits&&(permits=least[node^1])}#rebuild(){for(this.#leafCount=16;this.#leafCount<
2*this.#leaves.size;)this.#leafCount*=2;this.#least=new Array(2*this.#leafCount).fill(1/0),this.#waiters=[];for(let waiter of this.#leaves.
keys())this.add(waiter)}};var KIND11="Semaphore",ACQUIRE="acquire permits",PERMITS=0,WAIT_QUEUE4=1,Semaphore=class{#memory=new Memory(
this,KIND11,WAIT_QUEUE4+WAIT_QUEUE_WORDS);#words=this.#memory.words;#waitQueue=new WaitQueue(this.#words,WAIT_QUEUE4,new PermitRequests(
()=>this.#waitQueue.isReserved||hasExited()?-1:this.availablePermits()));constructor(permits){if(checkInteger(\`create \${KIND11}\`,
"permits",permits,MIN_INT32,MAX_INT32),arguments.length>1)throw wrongType(\`create \${KIND11}\`,"it takes only permits, and\\
 has no fair mode",arguments[1]);this.#memory.isNew&&store(this.#words,PERMITS,permits),this.#memory.recover=()=>this.#waitQueue.
recover()}acquire(first,second){let unit=arguments[2];return rejecting(()=>{let[permits,options]=sortArguments(first,second),
owed=checkPermits(ACQUIRE,permits);return this.#acquire(owed,new WaitLimits(ACQUIRE,options,unit),{[Symbol.dispose]:()=>{
this.release(owed),owed=0}})})}tryAcquire(first,second){let unit=arguments[2],[permits,options]=sortArguments(first,second);
return options===void 0?this.#take(checkPermits(ACQUIRE,permits)):rejecting(()=>{checkPermits(ACQUIRE,permits);let limits=new WaitLimits(
ACQUIRE,options,unit);return limits.orOnTimeout(this.#acquire(permits,limits,true),false)})}release(permits=1){let action="\\
release permits";checkPermits(action,permits);let old;do if(old=this.availablePermits(),old+permits>MAX_INT32){let requirement=\`\\
the total must be at most \${MAX_INT32}\`;throw wrongValue(action,requirement,old+permits)}while(compareExchange(this.#words,
PERMITS,old,old+permits)!==old);this.#waitQueue.wake()}availablePermits(){return load(this.#words,PERMITS)}drainPermits(){
let drained=exchange(this.#words,PERMITS,0);return drained<0&&this.#waitQueue.wake(),drained}[SHARE](){return this.#memory.
share()}[INSPECT](){return this.#memory.show({permits:this.availablePermits()})}#acquire(permits,limits,result){let waitQueue=this.#waitQueue;
if(limits.check(),waitQueue.serve(),!waitQueue.isReserved&&this.#take(permits))return granted(result);let operation={attempt:()=>this.#take(
permits)?result:NOT_YET,mayReserve:permits===1,key:permits};return waitQueue.perform(operation,limits)}#take(permits){if(hasExited())
return false;for(let old=this.availablePermits();old>=permits;old=this.availablePermits())if(compareExchange(this.#words,
PERMITS,old,old-permits)===old)return true;return false}};function sortArguments(first,second){return first===void 0?[1,
second]:typeof first=="object"&&second===void 0?[1,first]:[first,second]}function checkPermits(action,permits){return checkInteger(
action,"permits",permits,0,MAX_INT32)}revivable(KIND11,()=>new Semaphore(0));recognizeCopies({AtomicBoolean,AtomicInteger,
AtomicLong,ConcurrentHashMap,Condition,CopyOnWriteArrayList,CopyOnWriteArraySet,CountDownLatch,CyclicBarrier,Exchanger,LongAdder,
ReentrantLock,Semaphore,SharedBlockingQueue});return{}});
`,
"thread.worker.inside.worker_main.js": `(function($load,$url){"use strict";const{AWAKE,PARKED,WakeSignal,noteShared}=$load("shared_6.js");const{catchStrayErrors,
followTimers,interceptExits,runExitListeners,taskThatThrew}=$load("shared_10.js");const{TRACEPARENT_WORDS,TaskRunner,answered,
compile,traceparentFromWords}=$load("shared_11.js");const{}=$load("shared_12.js");const{Block,Packet,copyWords,fromHandles,
hasHandles,pack,packThrown,toHandles,wordsFor}=$load("shared_13.js");const{LINE,add,atomicsClock,compareExchange,load,monotonicNow,
notify,realClock,startTimer,store,wait,waitAsync}=$load("shared_14.js");const{}=$load("shared_15.js");const{THREAD_ID_BITS,
builtIn,is,nodeProcess,realm}=$load("shared_16.js");var KIB_WORDS=256,SHARED_RING={slots:4096,arenaWords:1024*KIB_WORDS},
OWN_RING={slots:1024,arenaWords:256*KIB_WORDS},CARRIER_RING={slots:2**17,arenaWords:1024*KIB_WORDS},OUTBOX_CAPACITY=512*
KIB_WORDS,MAX_INLINE_BYTES=127*1024,HOST_WAKE=0,REFILL_SEQUENCE=1,PARK_COUNT=LINE,SPINNER_COUNT=2*LINE,POOL_WORDS=3*LINE,
WORKER_WAKE=0,MAY_CLAIM=1,RETIRING=2,LAST_SLOT=LINE,BOOTED=LINE+1,SHARED_WEIGHT=LINE+2,LAST_PING=LINE+3,STARTING_SLOT=LINE+
4,WORKER_WORDS=2*LINE,ARGS_IN_PARCEL=16,HAS_SHAREABLES=32,IS_LIFECYCLE=64,IS_TRACED=128,STARTED=16,DROPPED=17,UNCAUGHT=18,
EXITED=19,STOLE=20,NO_SLOT=-1;var FROM_OWN_RING=32,VALUE_IN_PARCEL=64;var STREAMS=["stdout","stderr"];function takeOverOutput({
isRelayed,terminals}){let{Buffer}=builtIn("buffer");STREAMS.forEach((name,index)=>{let stream=nodeProcess()[name];stream.
_writev=(chunks,done)=>{let bytes=Buffer.concat(chunks.map(({chunk,encoding})=>Buffer.from(chunk,encoding)));isRelayed?post(
{executorsOutput:name,bytes}):writeAll(index+1,bytes),done()};let size=terminals[index];if(!size)return;let{getColorDepth,
hasColors}=builtIn("tty").WriteStream.prototype;Object.assign(stream,size,{isTTY:true,getColorDepth,hasColors}),addCursorMethods(
stream)})}function post(write){builtIn("worker_threads").parentPort.postMessage(write)}function writeAll(descriptor,bytes){
for(;bytes.length>0;)try{bytes=bytes.subarray(builtIn("fs").writeSync(descriptor,bytes))}catch(error){if(error.code!=="E\\
AGAIN")return;Atomics.wait(new Int32Array(new SharedArrayBuffer(4)),0,0,1)}}function addCursorMethods(stream){let{clearLine,
clearScreenDown,cursorTo,moveCursor,getWindowSize}=builtIn("tty").WriteStream.prototype;Object.assign(stream,{clearLine,
clearScreenDown,cursorTo,moveCursor,getWindowSize})}var TAIL=0,STATES=LINE;var QUEUED=1,RUNNING=2,ENDED=3;var SEQUENCE_SHIFT=2,
THREAD_SHIFT=31-THREAD_ID_BITS,ABANDONED=4,INTERRUPTED=8,KILLED=16,MARKS_MASK=ABANDONED|INTERRUPTED|KILLED,CODE_ID=0,FLAGS=1,
BYTE_LENGTH=2,TIMEOUT=3,ENTRY_HEADER=4,REFERENCES_SHIFT=16,NO_REFERENCES=[];function queuedWord(sequence){return sequence<<
SEQUENCE_SHIFT|QUEUED}var RingReader=class{entry=Block.ofSize(256);slot=-1;#words;#slots;#runningWord;#announce;#cursor;constructor(words,shape,threadId,announce=()=>{}){
this.#words=words,this.#slots=shape.slots,this.#runningWord=threadId<<THREAD_SHIFT|RUNNING,this.#announce=announce,this.#cursor=
this.tail()-shape.slots|0}get cursor(){return this.#cursor}tail(){return load(this.#words,TAIL)}hasNews(){return this.tail()!==
this.#cursor}claim(tail){let words=this.#words;for(tail-this.#cursor>>>0>this.#slots&&(this.#cursor=tail-this.#slots|0);this.#cursor!==
tail;){let queued=queuedWord(this.#cursor),slot=this.#cursor&this.#slots-1;if(this.#cursor=this.#cursor+1|0,!(load(words,
STATES+slot)!==queued||!this.#copy(slot)||(this.#announce(slot),compareExchange(words,STATES+slot,queued,this.#runningWord)!==
queued)))return this.slot=slot,true}return false}references(){let{words}=this.entry,count=words[FLAGS]>>>REFERENCES_SHIFT;
if(count===0)return NO_REFERENCES;let references=[];for(let i=0;i<count;i++)references.push(words[ENTRY_HEADER+i]);return references}arguments(){
let{words}=this.entry,skipped=wordsFor((words[FLAGS]>>>REFERENCES_SHIFT)*4),byteLength=words[BYTE_LENGTH]-skipped*4;if(byteLength!==
0)return new Packet(this.entry,ENTRY_HEADER+skipped,byteLength,void 0)}marks(slot=this.slot){return load(this.#words,STATES+
slot)&MARKS_MASK}allowed(slot){return load(this.#words,STATES+2*this.#slots+slot)}whenAllowed(slot,count){return waitAsync(
this.#words,STATES+2*this.#slots+slot,count).value}stopWaiting(slot){notify(this.#words,STATES+2*this.#slots+slot)}end(slot=this.
slot){for(let state=this.#runningWord;;){let seen=compareExchange(this.#words,STATES+slot,state,state|ENDED);if(seen===state)
return state&MARKS_MASK;state=seen}}#copy(slot){let words=this.#words,offset=words[STATES+this.#slots+slot],count=ENTRY_HEADER+
wordsFor(words[offset+BYTE_LENGTH]);return offset+count<=words.length?(count>this.entry.words.length&&(this.entry=Block.
ofSize(count*8)),copyWords(words,offset,this.entry.words,0,count),true):false}};var LinkedQueue=class{size=0;#head;#tail;get head(){
return this.#head}push(item){let node={item,previous:this.#tail,next:void 0};return this.#tail?this.#tail.next=node:this.#head=
node,this.size++,this.#tail=node,this.#tail}shift(){let node=this.#head;return node&&this.remove(node),node?.item}remove(node){
let{previous,next}=node;!previous&&node!==this.#head||(previous?previous.next=next:this.#head=next,next?next.previous=previous:
this.#tail=previous,node.previous=void 0,node.next=void 0,this.size--)}toArray(){let items=[];for(let node=this.#head;node;node=
node.next)items.push(node.item);return items}};var{Int32Array:Int32Array2,Map,Promise:Promise2}=globalThis,CommandReader=class{#definitions;#compiled=[];#buffers;#parcels=new Map;#signals;#obey;#lookups=new LinkedQueue;constructor(boot,obey){
this.#definitions=new Map(boot.definitions),this.#buffers=new Map(boot.buffers.splice(0)),this.#signals=new Int32Array2(
boot.workerSignals),this.#obey=obey,boot.port.onmessage=({data})=>this.#receive(data)}target(id){let known=this.#compiled[id];
if(known)return known;let definition=this.#definitions.get(id);return definition&&(this.#compiled[id]=compile(definition)),
this.#compiled[id]}withBuffers(items){let buffers=items.map(item=>typeof item=="number"?this.#buffers.get(item):item);return buffers.
includes(void 0)?void 0:buffers}takeParcel(id){let command=this.#parcels.get(id);return this.#parcels.delete(id),command}waitFor(find){
return new Promise2((resolve,reject)=>{this.#lookups.push(()=>{try{let found=find();if(found===void 0)return false;resolve(
found)}catch(error){reject(error)}return true})})}#receive(command){switch(command.type){case"define":this.#definitions.
set(command.id,command.definition);break;case"share":this.#buffers.set(command.id,command.buffer),store(this.#signals,SHARED_WEIGHT,
command.weight);break;case"unshare":for(let id of command.ids)noteShared(this.#buffers.get(id)),this.#buffers.delete(id);
break;case"parcel":this.#parcels.set(command.id,command),command.args.parcel.attachments?.forEach(noteShared);break;case"\\
answer":answered(command.callId,command.failed,()=>Packet.fromParcel(command.parcel).open());break;case"ping":store(this.#signals,
LAST_PING,command.number);break;case"recall":{let{args}=this.takeParcel(command.id);command.reply?.postMessage(args,args.
transferred);break}default:this.#obey(command)}for(;this.#lookups.head?.item();)this.#lookups.shift()}};var LOOK_EVERY_MS=250,
MB=1024*1024,YOUNG_SPACE=/^new_/;function watchHeap(limitMb,onExhausted){let{getHeapStatistics}=builtIn("v8"),runtimeLimit=getHeapStatistics().
heap_size_limit,word=new Int32Array(new SharedArrayBuffer(4)),look=()=>{if(getHeapStatistics().heap_size_limit>runtimeLimit||
keepsMoreThan(limitMb*MB))return onExhausted();let{value}=waitAsync(word,0,0,LOOK_EVERY_MS);value.then(look)};look()}function keepsMoreThan(bytes){
return oldGenerationBytes()>bytes&&collectGarbage()&&oldGenerationBytes()>bytes}function oldGenerationBytes(){return builtIn(
"v8").getHeapSpaceStatistics().filter(space=>!YOUNG_SPACE.test(space.space_name)).reduce((sum,space)=>sum+space.space_used_size,
0)}var gc=Reflect.get(globalThis,"gc");function collectGarbage(){return typeof gc!="function"&&(builtIn("v8").setFlagsFromString(
"--expose-gc"),gc=builtIn("vm").runInNewContext("globalThis.gc"),builtIn("v8").setFlagsFromString("--no-expose-gc")),typeof gc!=
"function"?false:(gc(),true)}var{Promise:Promise3}=globalThis,SPIN_MS=.05,DOZE_MS=1,BUSY_GAP_MS=2,IdleStrategy=class{#source;#poolSignals;#maxSpinners;#turnWord=new Int32Array(
new SharedArrayBuffer(4));#idleSince;#streaming=false;#resume;constructor(source,poolSignals,maxSpinners){this.#source=source,
this.#poolSignals=poolSignals,this.#maxSpinners=maxSpinners}foundWork(now){this.#idleSince!==void 0&&(this.#streaming=now-
this.#idleSince<BUSY_GAP_MS,this.#idleSince=void 0)}wait(now){this.#idleSince??=now;let idleFor=now-this.#idleSince;if(!this.#streaming||
idleFor>BUSY_GAP_MS)return this.#park();(idleFor>SPIN_MS||!this.spin(this.#source.hasWork))&&this.#source.doze(DOZE_MS)}turn(){
let{value}=waitAsync(this.#turnWord,0,0);return notify(this.#turnWord,0),value}spin(isOver){let found=false;if(add(this.#poolSignals,
SPINNER_COUNT,1)<this.#maxSpinners){let deadline=monotonicNow()+SPIN_MS;do found=isOver();while(!found&&monotonicNow()<deadline)}
return add(this.#poolSignals,SPINNER_COUNT,-1),found}#park(){if(this.#source.park(this.#onWake))return new Promise3(resolve=>this.#resume=
resolve)}#onWake=()=>{this.#source.setAwake(),this.#resume?.(),this.#resume=void 0}};var TRANSFERRED=0,BYTES=-1,MAX_TRANSFERRED=64,
MAX_REFERENCE_BYTES=(2*MAX_TRANSFERRED+4)*4,{isArrayBuffer}=is,NONE=[];function isLarge({byteLength}){return byteLength>
MAX_INLINE_BYTES}function needsHandles(packet){return isLarge(packet)||!!packet.extras?.transferable.length}function takesHandles({
extras}){let{transferable=NONE,fate,returning}=extras??{};return hasHandles()&&!fate&&!returning&&transferable.length<=MAX_TRANSFERRED&&
transferable.every(isArrayBuffer)}function toReferences(packet,ids){let buffers=packet.giveBuffers();isLarge(packet)&&buffers.
push(packet.copyOfBytes());let handles=toHandles(buffers),references=[],next=0;for(let id of ids)references.push(id),id===
TRANSFERRED&&references.push(handles[next++]);return isLarge(packet)&&references.push(BYTES,handles[next],packet.byteLength),
references}function fromReferences(references){let handles=[],ids=[],byteLength=0;for(let i=0;i<references.length;i++){let id=references[i];
id<=TRANSFERRED&&handles.push(references[++i]>>>0),id===BYTES?byteLength=references[++i]:ids.push(id)}if(handles.length===
0)return{attachments:ids,bytes:void 0};let buffers=fromHandles(handles),next=0;return{attachments:ids.map(id=>id===TRANSFERRED?
buffers[next++]:id),bytes:byteLength>0?new Packet(new Block(buffers[next]),0,byteLength,void 0):void 0}}var TAIL2=0,HEAD=LINE,
RECORDS=2*LINE,KIND=0,SLOT=1,BYTE_LENGTH2=2,REFERENCE_COUNT=3,STARTED_AT=4,ENDED_AT=6,RECORD_HEADER=8,RECORD_BYTES=RECORD_HEADER*
4,PADDING=0,NO_REFERENCES2=[];var OutboxWriter=class{#block;#capacity;#onFull;#tail;#knownHead;constructor(block,onFull){
this.#block=block,this.#capacity=block.words.length-RECORDS,this.#onFull=onFull,this.#knownHead=load(block.words,TAIL2),
this.#tail=this.#knownHead}get usedBytes(){return 4*(this.#tail-load(this.#block.words,HEAD)|0)}reserve(byteLength){let count=RECORD_HEADER+
wordsFor(byteLength);this.#waitUntilUsed(this.#capacity-this.#paddingFor(count)-count)}flush(){this.#waitUntilUsed(0)}write(kind,slot,startedAt,endedAt,value,references=NO_REFERENCES2){
let{words,view}=this.#block,byteLength=value?.byteLength??0,count=wordsFor(byteLength),header=RECORD_HEADER+wordsFor(references.
length*4),padding=this.#paddingFor(header+count);padding>0&&(words[this.#offsetOf(this.#tail)+KIND]=PADDING);let at=this.#offsetOf(
this.#tail+padding);words[at+KIND]=kind,words[at+SLOT]=slot,words[at+BYTE_LENGTH2]=byteLength,words[at+REFERENCE_COUNT]=
references.length,references.length>0&&words.set(references,at+RECORD_HEADER),view.setFloat64((at+STARTED_AT)*4,startedAt,
true),view.setFloat64((at+ENDED_AT)*4,endedAt,true),value&&copyWords(value.block.words,value.start,words,at+header,count),
this.#tail=this.#tail+padding+header+count|0,store(words,TAIL2,this.#tail)}#offsetOf(position){return RECORDS+(position&
this.#capacity-1)}#paddingFor(count){let toEnd=this.#capacity-(this.#tail&this.#capacity-1);return toEnd<count?toEnd:0}#waitUntilUsed(most){
let{words}=this.#block;for(;(this.#tail-this.#knownHead|0)>most;){if(this.#knownHead=load(words,HEAD),(this.#tail-this.#knownHead|
0)<=most)return;this.#onFull(),wait(words,HEAD,this.#knownHead,1/0)}}};var RecordWriter=class{closed=false;#outbox;#signals;#hostSignal;#post;#clockOffset;constructor(boot){
this.#signals=new Int32Array(boot.poolSignals),this.#hostSignal=new WakeSignal(this.#signals,HOST_WAKE),this.#outbox=new OutboxWriter(
new Block(boot.outbox),()=>this.wakeHost()),this.#post=boot.port.postMessage.bind(boot.port),this.#clockOffset=performance.
timeOrigin-boot.hostOrigin}now(){return monotonicNow()+this.#clockOffset}prepare(value){let isPosted=value&&needsParcel(
value);isPosted&&(this.#post(...value.toParcel()),value.extras?.attachments.forEach(noteShared));let isInline=value&&!isPosted&&
!isLarge(value),referred=value&&needsHandles(value)?MAX_REFERENCE_BYTES:0;this.#outbox.reserve(referred+(isInline?value.
byteLength:0))}makeRoom(){this.#outbox.reserve(MAX_INLINE_BYTES+MAX_REFERENCE_BYTES+RECORD_BYTES)}write(kind,slot,startedAt,endedAt,value){
value&&needsParcel(value)&&(kind|=VALUE_IN_PARCEL,value=void 0);let references;if(value&&needsHandles(value)){let ids=value.
extras?.attachments.map(()=>TRANSFERRED)??[];references=toReferences(value,ids),isLarge(value)&&(value=void 0)}this.#outbox.
write(kind,slot,startedAt,endedAt,value,references)}notice(kind,slot,value,startedAt){if(this.closed)return;value&&(value.
extras||isLarge(value))&&this.#outbox.flush(),this.prepare(value);let now=this.now();this.write(kind,slot,startedAt??now,
now,value),this.wakeHost()}hasSpareRoom(value){let needsEmpty=value&&(value.extras||isLarge(value));return this.closed||
this.#outbox.usedBytes<=(needsEmpty?0:MAX_INLINE_BYTES)}uncaught(error,origin,slot){try{this.notice(UNCAUGHT|origin,slot,
packThrown(error))}catch{this.notice(UNCAUGHT|origin,slot,packThrown(error,true))}}wakeHost(){this.#hostSignal.state!==AWAKE&&
this.#hostSignal.wake()}wakeHostIfDue(sequence){let state=this.#hostSignal.state;if(state===AWAKE)return;let due=(sequence-
load(this.#signals,REFILL_SEQUENCE)|0)>=0;(state===PARKED||due)&&this.#hostSignal.wake()}};function needsParcel(value){let{
extras}=value;return!extras&&!isLarge(value)?false:extras?.attachments.length!==extras?.transferable.length||!takesHandles(
value)}var RETRY_MS=1,MAX_BYTES=32*2**20,MESSAGE_BYTES=128,SendQueue=class{#records;#slot;#messages=[];#next=0;#byteLength=0;#onEmpty;constructor(records,slot){
this.#records=records,this.#slot=slot}get#isEmpty(){return this.#next===this.#messages.length}send(kind,number,value){if(this.#isEmpty&&
this.#records.hasSpareRoom(value))return this.#records.notice(kind,this.#slot,value,number);for(this.#isEmpty&&this.#drainLater(),
this.#messages.push([kind,number,value?.keep()]),this.#byteLength+=bytesOf(value);this.#byteLength>MAX_BYTES;)this.#sendNext()}whenEmpty(callback){
this.#isEmpty?callback():this.#onEmpty=callback}#drainLater(){startTimer(atomicsClock,RETRY_MS,()=>{for(;!this.#isEmpty&&
this.#records.hasSpareRoom(this.#messages[this.#next][2]);)this.#sendNext();if(!this.#isEmpty)return this.#drainLater();
let onEmpty=this.#onEmpty;this.#onEmpty=void 0,onEmpty?.()})}#sendNext(){let[kind,number,value]=this.#messages[this.#next++];
2*this.#next>=this.#messages.length&&(this.#messages=this.#messages.slice(this.#next),this.#next=0),this.#byteLength-=bytesOf(
value);try{this.#records.notice(kind,this.#slot,value,number)}catch(error){this.#records.uncaught(error,kind&FROM_OWN_RING,
this.#slot)}}};function bytesOf(value){return MESSAGE_BYTES+(value?.byteLength??0)}var{Math,Object:Object2}=globalThis,ENTRY="\\
@concurrent/executors.timeLimit",MAX_LIMIT_MS=2**31-1,STOPPED=Symbol("stopped"),limiter;function loadLimiter(){return limiter??=
import("node:vm").then(({Script})=>{let current;Object2.defineProperty(globalThis,ENTRY,{value:()=>current()});let script=new Script(
\`this["\${ENTRY}"]()\`);return(ms,body)=>{if(ms>MAX_LIMIT_MS)return body();let outcome;current=()=>{try{outcome={value:body()}}catch(error){
outcome={error}}};try{script.runInThisContext({timeout:Math.ceil(ms)})}catch{}if(current=void 0,!outcome)return STOPPED;
if("error"in outcome)throw outcome.error;return outcome.value}},()=>unlimited)}var unlimited=(_ms,body)=>body();var{Error,
Math:Math2,Promise:Promise4}=globalThis,hasShareables=false,WorkerRun=class{slot;origin;flags;traceparent=void 0;enter=void 0;limit=void 0;join=void 0;#worker;#runner=new TaskRunner(
this);#ring;#timeout;#startedAt;#args;#sendQueue;#attachments;constructor(worker,source,isOwn,now){this.slot=source.slot,
this.origin=isOwn?FROM_OWN_RING:0,this.#worker=worker,this.#ring=source,this.flags=source.entry.words[FLAGS],this.#timeout=
source.entry.words[TIMEOUT],this.#startedAt=now}get delivery(){return"packet"}get threadName(){return this.#worker.boot.
threadName}get clock(){return realClock}get context(){return this.#runner.context}start(){let{boot:{isCarrier},running}=this.#worker;
return running[isCarrier?this.slot:0]=this,isCarrier||(realm.task=this.context),this.flags&8&&this.context.poll(),this.#runner.
run()}target(){let codeId=this.#ring.entry.words[CODE_ID],references=this.#ring.references();if(this.flags&IS_TRACED){let words=references.
slice(-TRACEPARENT_WORDS);this.traceparent=traceparentFromWords(words),references=references.slice(0,-TRACEPARENT_WORDS)}
if(this.#args=this.#ring.arguments(),this.#worker.boot.isCarrier&&(this.#args=this.#args?.keep()),references.length>0&&!(this.
flags&ARGS_IN_PARCEL)){let{attachments,bytes=this.#args}=fromReferences(references);this.#args=bytes,attachments.length>
0&&(this.#attachments=attachments)}let target=this.#find(codeId,references);return this.#timeout===0&&(hasShareables||!(this.
flags&HAS_SHAREABLES))&&target||this.#awaitTarget(target,codeId,references)}takeArguments(){let args=this.#args;return this.#args=
void 0,args}credit(){let allowed=()=>this.#ring.allowed(this.slot),{boot,idle}=this.#worker;return{allowed,spin:count=>!boot.
isCarrier&&idle.spin(()=>allowed()!==count),whenRaised:(count,resume)=>Promise4.resolve(this.#ring.whenAllowed(this.slot,
count)).then(resume)}}#within(limiter2,step){let{boot,records,exit}=this.#worker,timeLeft=this.#startedAt+this.#timeout-
records.now(),value=limiter2(Math2.max(1,Math2.max(0,timeLeft)+boot.killAfter),step);if(value!==STOPPED)return value;throw exit(
{reason:"timeout",slot:this.slot}),new Error("The task was stopped")}isInterrupted(){return(this.#ring.marks(this.slot)&
INTERRUPTED|this.flags&8)!==0}send(kind,number,value){if(kind===3&&this.#ring.marks(this.slot)&ABANDONED)return;let{boot,
records}=this.#worker,packet=value;if(boot.isCarrier)return this.#queue().send(kind|this.origin,number,packet);records.notice(
kind|this.origin,this.slot,packet,number),this.#timeout!==0&&records.makeRoom()}#queue(){if(this.#sendQueue)return this.#sendQueue;
let queue=new SendQueue(this.#worker.records,this.slot);return this.join=(failed,outcome)=>queue.whenEmpty(()=>this.#runner.
end(failed,outcome)),this.#sendQueue=queue,queue}prepare(outcome){let{records}=this.#worker;records.closed||records.prepare(
outcome)}finish(failed,outcome){let worker=this.#worker,{records}=worker;if(realm.task=void 0,worker.running[worker.boot.
isCarrier?this.slot:0]=void 0,this.flags&4&&this.#ring.stopWaiting(this.slot),records.closed)return;let endedAt=records.
now();worker.endedAt=endedAt;let marks=this.#ring.end(this.slot);if(marks&KILLED)return worker.exit();let kind=marks&ABANDONED?
DROPPED:failed?2:1;records.write(kind|this.origin,this.slot,this.#startedAt,endedAt,outcome),this.origin?records.wakeHost():
records.wakeHostIfDue(this.#ring.cursor)}#find(codeId,references){let{commands}=this.#worker;if(this.flags&ARGS_IN_PARCEL){
let message=commands.takeParcel(references[0]);if(!message)return;if(this.#args=Packet.fromParcel(message.args.parcel),message.
definition)return compile(message.definition)}else if(this.#attachments){let attachments=commands.withBuffers(this.#attachments);
if(!attachments)return;this.#attachments=void 0,this.#args=this.#args.withAttachments(attachments)}return commands.target(
codeId)}async#awaitTarget(target,codeId,references){let{commands,records}=this.#worker;if(target??=await commands.waitFor(
()=>this.#find(codeId,references)),this.flags&HAS_SHAREABLES&&(await(async()=>$load("sync.shareables.js"))(),hasShareables=
true),this.#timeout===0)return target;let limiter2=await loadLimiter();return this.limit=step=>this.#within(limiter2,step),
this.enter=body=>this.#within(limiter2,()=>this.context.enter(body)),records.makeRoom(),this.#startedAt=records.now(),records.
notice(STARTED|this.origin,this.slot),target}};var WorkSource=class{ownRing;shared;tasksLeft=1/0;#poolSignals;#signals;#wakeSignal;constructor(memory,threadId){
let signals=memory.workerSignals;this.#signals=signals,this.#poolSignals=memory.poolSignals,this.#wakeSignal=new WakeSignal(
signals,WORKER_WAKE),this.ownRing=new RingReader(...memory.ownRing,threadId),this.shared=new RingReader(...memory.sharedRing,
threadId,slot=>signals[LAST_SLOT]=slot),store(signals,LAST_SLOT,0)}claim(){if(this.#isUsedUp())return;let tail=this.shared.
tail(),mayClaim=this.#mayClaim();return this.ownRing.claim(this.ownRing.tail())?this.ownRing:mayClaim&&this.shared.claim(
tail)?this.shared:void 0}hasWork=()=>!this.#isUsedUp()&&(this.ownRing.hasNews()||this.shared.hasNews()&&this.#mayClaim());doze(ms){
this.#wakeSignal.doze(ms,this.hasWork)}park(onWake){return this.#wakeSignal.sleep(PARKED,this.#countAndLook,onWake)}setAwake(){
this.#wakeSignal.setAwake()}#countAndLook=()=>(add(this.#poolSignals,PARK_COUNT,1),this.hasWork());#isUsedUp(){return this.
tasksLeft<=0&&load(this.#signals,RETIRING)===0}#mayClaim(){return load(this.#signals,MAY_CLAIM)!==0}};var TIME_SLICE_MS=1,
STOLEN_RUN={action:"record fork",name:"run"},EXIT_NOTE={action:"exit",name:"note"};async function serve(boot){boot.niceness!==
void 0&&builtIn("os").setPriority(boot.niceness),boot.output&&takeOverOutput(boot.output),realm.threadId=boot.threadId,realm.
threadIds=new Int32Array(boot.threadIds),realm.depth=boot.depth;let poolSignals=new Int32Array(boot.poolSignals),workerSignals=new Int32Array(
boot.workerSignals),source=new WorkSource({poolSignals,workerSignals,sharedRing:[new Int32Array(boot.sharedRing),SHARED_RING],
ownRing:[new Int32Array(boot.ownRing),boot.isCarrier?CARRIER_RING:OWN_RING]},boot.threadId);source.tasksLeft=boot.maxTasks;
let records=new RecordWriter(boot),idle=new IdleStrategy(source,poolSignals,boot.maxSpinners),exit=note=>{for(let run of worker.
running)run?.context.end();records.notice(EXITED,0,note&&pack(note,EXIT_NOTE)),records.closed=true,realm.exited=true;for(let cleanUp of realm.
beforeExit)cleanUp()},commands=new CommandReader(boot,order=>{order.type==="exit"?(runExitListeners(error=>records.uncaught(
error,0,NO_SLOT)),exit()):worker.running[boot.isCarrier?order.slot:0]?.context.interrupted(order.again)}),worker={boot,records,
commands,exit,idle,running:[],endedAt:0};realm.reportStolen=run=>{let startedAt=records.now()-run[1];records.notice(STOLE,
NO_SLOT,pack(run,STOLEN_RUN),startedAt)},interceptExits(call=>exit({reason:"call",call})),catchStrayErrors(error=>{let origin=taskThatThrew(
error),run=worker.running.find(run2=>run2&&run2.context===origin);records.uncaught(error,run?.origin??0,run?.slot??NO_SLOT)}),
(boot.namesUncaught||boot.isCarrier)&&await(async()=>$load("task.current_task.js"))(),boot.namesUncaught&&followTimers(),
boot.memoryLimitMb!==void 0&&watchHeap(boot.memoryLimitMb,()=>exit({reason:"memory"})),store(workerSignals,BOOTED,1);let now=records.
now(),sliceStart=now;for(;!records.closed;){let claimed=source.claim();if(claimed){idle.foundWork(now),claimed.entry.words[FLAGS]&
IS_LIFECYCLE||source.tasksLeft--;let run=new WorkerRun(worker,claimed,claimed===source.ownRing,now);boot.isCarrier?(store(
workerSignals,STARTING_SLOT,run.slot+1),run.start(),store(workerSignals,STARTING_SLOT,0),await void 0,now=records.now()):
(await run.start(),now=worker.endedAt)}else{let parked=idle.wait(now);parked&&await parked,now=records.now(),parked&&(sliceStart=
now)}now-sliceStart>TIME_SLICE_MS&&(await idle.turn(),now=records.now(),sliceStart=now)}}return{serve}});
`,
"shared_6.js": `(function($load,$url){"use strict";const{exchange,load,notify,store,wait,waitAsync}=$load("shared_14.js");var AWAKE=0,DOZING=1,
PARKED=2,WakeSignal=class{#words;#index;#listening=false;constructor(words,index){this.#words=words,this.#index=index}get state(){
return load(this.#words,this.#index)}wake(){exchange(this.#words,this.#index,AWAKE)!==AWAKE&&notify(this.#words,this.#index)}setAwake(){
store(this.#words,this.#index,AWAKE)}doze(ms,hasWork){store(this.#words,this.#index,DOZING),hasWork()||wait(this.#words,
this.#index,DOZING,ms),this.setAwake()}sleep(state,hasWork,onWake){return store(this.#words,this.#index,state),!hasWork()&&
this.#listen(state,onWake)?true:(this.setAwake(),false)}close(){notify(this.#words,this.#index)}#listen(state,onWake){if(this.#listening)
return true;let{async,value}=waitAsync(this.#words,this.#index,state);return async?(value.then(()=>{this.#listening=false,
onWake()}),this.#listening=true,this.#listening):false}};var{ArrayBuffer,Math,SharedArrayBuffer}=globalThis,STEP_BYTES=16*
2**20,MAX_BYTES=2**30,uncounted=0;function noteShared(value){value instanceof SharedArrayBuffer&&(uncounted+=value.byteLength,
!(uncounted<STEP_BYTES)&&(new ArrayBuffer(Math.min(uncounted,MAX_BYTES)),uncounted=0))}return{AWAKE,PARKED,WakeSignal,noteShared}});
`,
"thread.process.inside.process_main.js": `(function($load,$url){"use strict";const{ToldCredit}=$load("shared_8.js");const{}=$load("shared_9.js");const{catchStrayErrors,
followTimers,interceptExits,taskThatThrew}=$load("shared_10.js");const{TaskRunner,answered,compile}=$load("shared_11.js");
const{}=$load("shared_12.js");const{Block,Packet,pack,packThrown}=$load("shared_13.js");const{monotonicNow,realClock}=$load(
"shared_14.js");const{isDenoBefore}=$load("shared_15.js");const{builtIn,realm}=$load("shared_16.js");var{Uint8Array}=globalThis,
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
return this.#credit}isInterrupted(){return(this.flags&8)!==0||this.#watcher.isInterrupted(this.#serial)}send(kind,number,value){
this.#send(kind,number,value)}uncaught(error){let isOwn=!!this.#context&&this.#context===taskThatThrew(error);this.#send(
UNCAUGHT,+isOwn,packThrown(error,true))}finish(failed,outcome){realm.task=void 0,this.#context=void 0,this.#args=void 0,
this.traceparent=void 0;let runTime=monotonicNow()-this.#startedAt;(outcome?.byteLength??0)>JOINED_BYTES&&this.#send(ENDED),
this.#send(failed?2:1,runTime,outcome)}};var EXIT_CALL={action:"exit",name:"call",portable:true};function serve({threadName,
depth}){let{exit,kill,pid}=Deno;realm.depth=depth;for(let signal of IGNORED_SIGNALS)Deno.addSignalListener(signal,()=>{});
let send=(kind,number,value)=>{try{for(let chunk of toFrame(kind,number,value))write(chunk)}catch{kill(pid,"SIGKILL")}},
link=new PipeLink(threadName,send),write=reportWriter(),{Socket}=builtIn("net"),reader=new FrameReader((kind,id,value)=>{
link.receive(kind,id,value)});return new Socket({fd:JOBS_FD}).on("data",chunk=>reader.push(chunk)).on("error",()=>{}).on(
"close",()=>exit(0)),interceptExits(call=>{send(EXITING,0,pack(call,EXIT_CALL)),exit(0)}),catchStrayErrors(error=>link.uncaught(
error)),followTimers(),new Promise(()=>{})}function reportWriter(){if(isDenoBefore("2.9.2")){let{Socket}=builtIn("net"),
pipe=new Socket({fd:REPORTS_FD,readable:false});return pipe._handle.setBlocking(true),pipe.on("error",()=>Deno.kill(Deno.
pid,"SIGKILL")),chunk=>pipe.write(chunk.slice())}let{writeSync}=builtIn("fs");return chunk=>{for(let at=0;at<chunk.length;)
at+=writeSync(REPORTS_FD,chunk,at,chunk.length-at)}}return{serve}});
`,
"shared_8.js": `(function($load,$url){"use strict";var ToldCredit=class{#count=0;#resume;set(count){let resume=this.#resume;this.#count=
count,this.#resume=void 0,resume?.()}allowed(){return this.#count}whenRaised(_count,resume){this.#resume=resume}};return{
ToldCredit}});
`,
"shared_9.js": `(function($load,$url){"use strict";const{newAsyncStorage}=$load("shared_15.js");const{realm,runningTask}=$load("shared_1\\
6.js");realm.storage??=newAsyncStorage();function currentTask(){let task=runningTask();if(task)return task;throw new Error(
"Cannot get the current task: no task is running here. Call currentTask() inside a function that an executor runs")}return{
currentTask}});
`,
"shared_10.js": `(function($load,$url){"use strict";const{denoInternals,nodeProcess,realm,runtime}=$load("shared_16.js");var{Proxy,Reflect}=globalThis,
lastThrown;function followTimers(){let timers=globalThis;for(let name of["setTimeout","setInterval","setImmediate"])timers[name]=
new Proxy(timers[name],{apply:(set,self,[callback,...rest])=>Reflect.apply(set,self,[noting(callback),...rest])})}function taskThatThrew(error){
let thrown=lastThrown;return lastThrown=void 0,thrown&&thrown.error===error?thrown.task:realm.storage?.getStore()}function noting(callback){
return typeof callback!="function"?callback:function(...args){try{return Reflect.apply(callback,this,args)}catch(error){
throw lastThrown={error,task:realm.storage.getStore()},error}}}var IS_DENO=runtime.name==="Deno",{Object}=globalThis,ThreadExit=class extends Error{#brand=true;static is(error){
return Object(error)===error&&#brand in error}};function catchStrayErrors(report){if(!IS_DENO)return catchProcessErrors(
report);let dispatch=dispatchEvent.bind(globalThis);globalThis.dispatchEvent=event=>{let isRejection=event?.type==="unha\\
ndledrejection";if(!isRejection&&event?.type!=="error")return dispatch(event);let error=isRejection?event.reason:event.error;
try{if(!ThreadExit.is(error)&&dispatch(event)&&isRejection&&denoInternals?.nodeProcessUnhandledRejectionCallback?.(event),
event.defaultPrevented)return false}catch(thrown){error=thrown}return event.preventDefault(),ThreadExit.is(error)||report(
error),false}}function catchProcessErrors(report){let process=nodeProcess(),isAlone=event=>process.listenerCount(event)===
1,wasRejectionThrown=false;process.on("uncaughtException",(error,origin)=>{wasRejectionThrown=origin==="unhandledRejecti\\
on",isAlone("uncaughtException")&&!ThreadExit.is(error)&&report(error)}),process.on("unhandledRejection",reason=>{let isNews=!wasRejectionThrown;
wasRejectionThrown=false,!(!isNews||!isAlone("unhandledRejection"))&&process.emit("uncaughtException",reason)})}function runExitListeners(report){
if(IS_DENO)return;let process=nodeProcess(),listeners=process.rawListeners("exit");process.removeAllListeners("exit");for(let listener of listeners)
try{listener.call(process,0)}catch(error){ThreadExit.is(error)||report(error)}}function interceptExits(onExit){IS_DENO&&
(globalThis.close=()=>onExit("close()")),(IS_DENO?Deno:nodeProcess()).exit=(code=0)=>{throw onExit(\`exit(\${code})\`),new ThreadExit(
"The thread has exited")}}return{followTimers,taskThatThrew,catchStrayErrors,runExitListeners,interceptExits}});
`,
"shared_11.js": `(function($load,$url){"use strict";const{loadExport}=$load("shared_12.js");const{CALLBACK,TIME_SLICE_MS,afterTurn,pack,packThrown,
soon}=$load("shared_13.js");const{InterruptedError,checkType,monotonicNow,onAbort,startTimer,toMillis,wait2:wait,wrongType}=$load(
"shared_14.js");const{builtIn,oncePerRealm,realm,runtime}=$load("shared_16.js");var OWN_FRAMES=12,OWN_FOLDER=/^(?:file:\\/\\/)?(.*\\/)base\\/call_site\\.[jt]s$/.
exec($url)?.[1],FRAME_FILE=/(?:\\(|at (?:async )?)((?:file:\\/|\\/|[A-Za-z]:[\\\\/]).*):\\d+:\\d+\\)?$/;function captureStack(callee,extra){
let site={stack:""},limit=Error.stackTraceLimit;return Reflect.set(Error,"stackTraceLimit",limit+extra),Error.captureStackTrace(
site,callee),Reflect.set(Error,"stackTraceLimit",limit),site}function callerFolder(){let{stack}=captureStack(callerFolder,
OWN_FRAMES);for(let frame of\`\${stack}\`.split(\`
\`)){let file=FRAME_FILE.exec(frame)?.[1];if(!file||file.includes("$thread"))continue;let url=file.startsWith("file:")?file:
builtIn("url").pathToFileURL(file).href;if(!OWN_FOLDER||!url.includes(OWN_FOLDER))return new URL(".",url).href}}var{Function,
Map,decodeURIComponent,encodeURIComponent}=globalThis,DYNAMIC_IMPORT=/(?:\\bimport|__vite_ssr_dynamic_import__)\\s*\\(/,MARK=/\\/\\*imports from ([^*]+)\\*\\//,
NOWHERE="$thread/$thread/$thread/$thread/inline-base",BASE_SCRIPT=\`({
  makeFunction: (...parametersAndBody) => new Function(...parametersAndBody),
  importer: (specifier) => import(specifier),
})\`,OWN_BASE={makeFunction:(...parametersAndBody)=>new Function(...parametersAndBody),importer:url=>import(url)},bases=new Map;
function hasDynamicImport(source){return DYNAMIC_IMPORT.test(source)}function markImportBase(source){let folder=callerFolder();
return folder?\`/*imports from \${encodeURIComponent(folder).replaceAll("*","%2A")}*/\${source}\`:source}function importBaseOf(source){
let text=MARK.exec(source)?.[1];if(!text)return OWN_BASE;let base=bases.get(text);if(!base){let url=decodeURIComponent(text)+
NOWHERE;bases.set(text,base=runtime.compileScript(BASE_SCRIPT,url))}return base}var{Map:Map2,Object:Object2,Proxy,ReferenceError,
Set}=globalThis,{defineProperty}=Object2,MARK2=/\\/\\*name helper ([\\w$]+)\\*\\//g,KNOWN_HELPER=/(?<![\\w$.])(?:__name\\d*|cov_[a-z\\d]+|__vite_ssr_dynamic_import__)(?=\\()/g,
SHORT_CALLEE=/(?<![\\w$.#])[A-Za-z_$][\\w$]{0,2}(?=\\()/g,NAME_ARGUMENT=/,["'\`][^"'\`]+["'\`]\\)/,SHORT_KEYWORDS=["do","for","\\
if","in","let","new","try","var"],FOREIGN_HELPERS=[[/^__webpack_|WEBPACK_IMPORTED_MODULE/,"webpack"],[/^__vite_ssr_|^__vi_/,
"Vite or Vitest"],[/^(?:__using|__callDispose)\\d*$/,"esbuild, for a \`using\` declaration"],[/^(?:__addDisposableResource|__disposeResources)$/,
"TypeScript, for a \`using\` declaration"],[/^_(?:usingCtx|using_ctx|ts_add_disposable_resource)\\d*$/,"Babel, SWC or Oxc, \\
for a \`using\` declaration"],[/^__(?:async|await|awaiter|asyncGenerator|generator|forAwait|spread\\w*|assign|objRest|rest|publicField|private\\w+|classPrivate\\w+|toESM|importStar|require)\\d*$/,
"esbuild or TypeScript, for an older target"]],minifiedNames=oncePerRealm("minified name helpers",new Set),probe=()=>{function probed(){}
return probed},ownName=/([\\w$]+)\\([\\w$]+, ?["'\`]probed["'\`]\\)/.exec(\`\${probe}\`)?.[1];ownName&&!ownName.startsWith("__nam\\
e")&&minifiedNames.add(ownName);function markHelpers(source){if(minifiedNames.size===0||!NAME_ARGUMENT.test(source))return source;
let candidates=[...[...minifiedNames].filter(name=>source.includes(\`\${name}(\`)),...source.match(SHORT_CALLEE)?.filter(isFreeName)??
[]];return[...new Set(candidates)].map(name=>\`/*name helper \${name}*/\`).join("")+source}function isFreeName(name){return!SHORT_KEYWORDS.
includes(name)&&!(name in globalThis)}function helpersOf(source,importer){let helpers=new Map2;for(let[,name]of source.matchAll(
MARK2))minifiedNames.add(name),helpers.set(name,nameHelper(name));for(let[name]of source.matchAll(KNOWN_HELPER))name.startsWith(
"__name")?helpers.set(name,nameHelper(name)):name.startsWith("cov_")?helpers.set(name,()=>UNREAD_COUNTERS):helpers.set(name,
importer);return helpers}function nameHelper(name){return(fn,value)=>{if(typeof fn!="function"||typeof value!="string")throw outerVariable(
name);return defineProperty(fn,"name",{value,configurable:true})}}function outerVariable(name){let error=new ReferenceError(
\`\${name} is not defined\`);return error.stack=\`\${error}\`,error}var counts=new Proxy({},{get:()=>0,set:()=>true}),branchCounts=new Proxy(
{},{get:()=>counts}),UNREAD_COUNTERS={f:counts,s:counts,b:branchCounts,bT:branchCounts};function toolThatWrote(variable){
return FOREIGN_HELPERS.find(([name])=>name.test(variable))?.[1]}var{Function:Function2,Reflect:Reflect2,ReferenceError:ReferenceError2,
SyntaxError,TypeError:TypeError2}=globalThis,HIDDEN_GLOBALS=["close","closed","location","name","onerror","onmessage","p\\
ostMessage","self"],UNKNOWN_VARIABLE=/^(?:(\\S+) is not defined|Cannot access '(.+)' before initialization)$/,FIRST_FRAME=/^\\s+at .*$/m,
SOURCE_NAME="inline-task",OWN_FOLDER2=$url?.replace(/[^/]*$/,""),NOT_IN_PROGRAM=/Cannot find module '(?:\\.\\.?\\/.*|[^']*)\\$thread[\\\\/]|Module not found "[^"]*\\$thread\\//;
function compile(definition){if(typeof definition!="string")return definition;refuseOuterArguments(definition);try{return evaluate(
definition)}catch(cause){try{let holder=evaluate(\`{\${definition}
}\`);return Reflect2.get(holder,Reflect2.ownKeys(holder)[0])}catch{throw new SyntaxError(\`Cannot run task: its function d\\
oes not stand on its own (\${cause.message}). It travels to its thread as source text, without its module or class. Expor\\
t it from a module and use taskModule()\`,{cause})}}}function refuseOuterArguments(source){if(source.includes("arguments"))
try{new Function2(\`class Probe { field = (\${source}
) }\`)}catch(cause){if(!cause.message.includes("'arguments'"))return;throw new ReferenceError2(\`Cannot run task: it uses \\
"arguments" from outside its function, but only the function's text travels to its thread. Pass the values, as in task((\\
args) => \\u2026, [...arguments])\`)}}function evaluate(expression){let{makeFunction,importer}=importBaseOf(expression),helpers=helpersOf(
expression,importer);return makeFunction(...helpers.keys(),\`"use strict"; return (\${expression}
); let \${HIDDEN_GLOBALS.join()};
//# sourceURL=\${SOURCE_NAME}\`)(...helpers.values())}function explainCapture(error){try{if(error instanceof ReferenceError2)
return explainVariable(error);if(isRelativeImport(error))return explainImport(error)}catch{}return error}function explainVariable(error){
let[,missing,hidden]=UNKNOWN_VARIABLE.exec(error.message)??[],variable=missing??HIDDEN_GLOBALS.find(name=>name===hidden),
frame=FIRST_FRAME.exec(error.stack??"")?.[0];if(!variable||frame?.includes(SOURCE_NAME)===false)return error;let tool=toolThatWrote(
variable);if(tool)return new ReferenceError2(\`Cannot run task: its function was rewritten to use "\${variable}" by \${tool}\\
, but only the function's text travels to its thread. Export the function from a module and use taskModule()\`,{cause:error});
let orElse=missing?" A function that calls itself must be a named \`function\`.":\` For the global, write globalThis.\${hidden}\\
.\`;return new ReferenceError2(\`Cannot run task: it uses "\${variable}" from outside its function, but only the function's\\
 text travels to its thread. Pass the value as an argument, as in task((\${variable}) => \\u2026, \${variable}), or export \\
the function from a module and use taskModule().\${orElse}\`,{cause:error})}function isRelativeImport(error){if(!runtime.isModuleNotFound(
error))return false;let{message}=error;return message.includes(\`Module not found "\${OWN_FOLDER2}\`)||NOT_IN_PROGRAM.test(
message)}function explainImport(error){return new TypeError2("Cannot run task: it imports a relative path, but only the \\
function's text travels to its thread. Pass import.meta.resolve(path) as an argument, or use taskModule()",{cause:error})}
var{Error:Error2,Map:Map3,Object:Object3}=globalThis;function callback(fn){checkType("create callback","fn",fn,"function");
let call=async(...args)=>await fn(...args);return Object3.defineProperty(call,CALLBACK,{value:fn})}var unanswered=new Map3,
lastCallId=0;function callbackFor(context,index,send){return callback((...args)=>{if(context.ended)throw new Error2("Can\\
not call back: the task that was given this callback has ended. Await the call before the task returns");let limits={signal:context.
waitSignal};return wait("call back",context.clock,limits,(resolve,reject)=>{let callId=++lastCallId;return send(callId,[
...args,index]),unanswered.set(callId,(failed,value)=>(failed?reject:resolve)(value)),()=>{unanswered.delete(callId)}})})}
function answered(callId,failed,open){let settle=unanswered.get(callId);try{settle?.(failed,open())}catch(error){settle(
true,error)}}var{getOwnPropertyDescriptor}=Object,Call=class{target;args;constructor(target,args){this.target=target,this.
args=args}get[Symbol.toStringTag](){return"Callable"}keeping(kept){return Object.assign(Object.create(Object.getPrototypeOf(
this)),this,{kept})}toString(){return taskName(this)}},CallWithResult=class extends Call{result;constructor(target,args,result){
super(target,args),this.result=result}},NO_ARGS=[],moduleFunctions=new WeakMap;function refuseModuleFunction(action,fn){
let name=moduleFunctions.get(fn);if(name!==void 0)throw new TypeError(\`Cannot \${action}: "\${name}" of a task module make\\
s tasks, and is not one. Call it, as in module.\${name}(\\u2026)\`)}function checkTask(action,task){if(task instanceof Call)
return;if(typeof task=="function")return refuseModuleFunction(action,task);let hint=typeof task?.then=="function"?" (pas\\
s the function, not what calling it returns)":"";throw wrongType(action,\`task must be a function, or made by task() or t\\
askModule()\${hint}\`,task)}function targetOf(task){return typeof task=="function"?task:task.target}function argsOf(task){
if(typeof task=="function")return NO_ARGS;let{args,kept}=task;return kept&&!kept.returning?reopen(kept):args}function reopen(copied){
let toCallback=index=>callback(copied.callbacks[index]);return copied.copy().open(toCallback)}function taskName(task){return targetName(
targetOf(task))}function targetName(target){let name=getOwnPropertyDescriptor(target,"name")?.value;return typeof name==
"string"&&name||"anonymous"}function copyArguments(action,args,threads,transfer,allowsCallbacks=false){if(!(!transfer?.length&&
args.every(isImmutable)))return pack(args,{action,name:"args",isList:true,portable:threads?.sharesMemory===false,stored:threads?.
storesJobs,transfer,allowsCallbacks}).keep()}function isImmutable(value){let type=typeof value;return type==="object"?value===
null:type!=="function"&&type!=="symbol"}var API=Symbol.for("opentelemetry.js.api.1"),SPAN=Symbol.for("OpenTelemetry Cont\\
ext Key SPAN"),HEADER=/^00-([\\da-f]{32})-([\\da-f]{16})-([\\da-f]{2})$/,TRACEPARENT_WORDS=7;function toSpanIds(header){let match=typeof header==
"string"&&HEADER.exec(header);if(!match)return;let[,traceId="",spanId="",flags=""]=match;if(!(/^0+$/.test(traceId)||/^0+$/.
test(spanId)))return{traceId,spanId,traceFlags:parseInt(flags,16),isRemote:true}}function traceparentToWords(header){return header.
slice(3).replaceAll("-","").match(/.{1,8}/g).map(word=>parseInt(word,16)|0)}function traceparentFromWords(words){let digits="";
for(let word of words)digits+=(word>>>0).toString(16).padStart(8,"0");return\`00-\${digits.slice(0,32)}-\${digits.slice(32,
48)}-\${digits.slice(-2)}\`}function activeIds(context){return context.getValue(SPAN)?.spanContext()}function withSpan(context,span){
return context.setValue(SPAN,span)}function withTraceparent(context,header){let ids=toSpanIds(header);return activeIds(context)?.
spanId===ids.spanId?context:withSpan(context,new ForeignSpan(ids))}function continueTrace(header,body){let manager=Reflect.
get(globalThis,API)?.context;return manager?manager.with(withTraceparent(manager.active(),header),body):body()}var ForeignSpan=class{#ids;constructor(ids){
this.#ids=ids}spanContext(){return this.#ids}isRecording(){return false}};for(let name of["addEvent","addLink","addLinks",
"end","recordException","setAttribute","setAttributes","setStatus","updateName"])Reflect.set(ForeignSpan.prototype,name,
function(){return this});var{AbortController,AbortSignal,Error:Error3,Promise:Promise2,Set:Set2}=globalThis,{defineProperties}=Object,
{get}=Reflect,Context=class{forker;interruptDelivered=false;traceparent=void 0;#driver;#controller;#laterController;#reason;#sleepers;#endCallbacks;#transfers;#ended=false;constructor(driver){
this.#driver=driver}get threadName(){return this.#driver.threadName}get clock(){return this.#driver.clock}get ended(){return this.#ended}get signal(){
return this.#controller||(this.#controller=new AbortController,pollOnRead(this.#controller.signal,this),this.#reason&&this.#controller.
abort(this.#reason)),this.#controller.signal}get waitSignal(){return this.interruptDelivered?(this.#laterController||(this.#laterController=
new AbortController,deliverOnRead(this.#laterController.signal,this)),this.#laterController.signal):this.signal}get interruptError(){
return this.#reason}get throwIfInterrupted(){return()=>{if(this.poll())throw this.interruptDelivered=true,this.#reason}}get sleep(){
return(duration,surplus)=>{if(!(surplus===void 0||typeof surplus=="number"||surplus?.signal===this.signal))throw wrongType(
"sleep","it takes one duration with its own unit, as in sleep({ seconds: 5 })",surplus);let ms=toMillis("sleep","duratio\\
n",duration);return new Promise2((resolve,reject)=>{this.throwIfInterrupted(),this.#sleepers??=new Set2;let sleepers=this.#sleepers,
stop=startTimer(this.clock,ms,()=>{sleepers.delete(interrupt),resolve()}),interrupt=()=>{stop(),this.interruptDelivered=
true,reject(this.#reason)};sleepers.add(interrupt)})}}get report(){return progress=>{this.#ended||this.#driver.report(progress)}}get transfer(){
return(...buffers)=>{for(let item of buffers)this.#transfers??=new Set2,this.#transfers.add(item)}}get fork(){return((task,...args)=>{
if(this.forker)return this.forker(task,args);throw new Error3("Cannot fork task: this is not a work-stealing pool. Here \\
a task holds its thread while it waits, so once every thread waited for a fork, none would be left to run one: a deadloc\\
k. Use Executors.newWorkStealingPool()")})}takeTransfers(){let transfers=this.#transfers&&[...this.#transfers];return this.#transfers=
void 0,transfers}poll(){return this.#reason?true:this.#ended||!this.#driver.isInterrupted()?false:(this.#reason||(this.#reason=
new InterruptedError("The task was interrupted"),this.#sleepers?.forEach(interrupt=>interrupt()),this.#controller?.abort(
this.#reason)),true)}interrupted(again){if(!this.poll()||!again||this.#ended)return;let later=this.#laterController;this.#laterController=
void 0,this.interruptDelivered=false,later?.abort(this.#reason)}get isEntered(){return realm.task===this&&!realm.wrapper&&
!realm.storage}enter(body){let{wrapper}=realm.task===this?realm:this.#driver,run=wrapper?()=>wrapper(this,body):body;return realm.
storage?realm.storage.run(this,run):run()}onEnd(callback2){this.#endCallbacks??=[],this.#endCallbacks.push(callback2)}end(){
if(!this.#ended&&((this.#controller||this.#sleepers?.size)&&this.poll(),this.#ended=true,this.#endCallbacks))for(let callback2 of this.#endCallbacks.
splice(0))callback2()}};function pollOnRead(signal,context){let read=name=>get(AbortSignal.prototype,name,signal);defineProperties(
signal,{aborted:{get(){return context.poll(),read("aborted")}},reason:{get(){return context.poll()&&(context.interruptDelivered=
true),read("reason")}},throwIfAborted:{value:context.throwIfInterrupted}})}function deliverOnRead(signal,context){defineProperties(
signal,{reason:{get(){return signal.aborted&&(context.interruptDelivered=true),get(AbortSignal.prototype,"reason",signal)}}})}
var{Object:Object4,Symbol:Symbol2}=globalThis;function openSource(action,items){let object=Object4(items);if(typeof object.
getReader=="function"&&"locked"in object)return ofWebStream(object);let isAsync=Symbol2.asyncIterator in object;if(!isAsync&&
!(Symbol2.iterator in object))throw wrongType(action,"the task must be a generator, or return an iterable",items);let iterator=object[isAsync?
Symbol2.asyncIterator:Symbol2.iterator]();return{isAsync,next:()=>iterator.next(),close(){let stream=object;return typeof stream.
pipe=="function"&&stream.destroy?.(),iterator.return?.()}}}function ofWebStream(stream){let reader=stream.getReader();return{
isAsync:true,async next(){let isLast=true;try{let result=await reader.read();return isLast=result.done,result}finally{isLast&&
reader.releaseLock()}},close:reason=>reader.cancel(reason).finally(()=>reader.releaseLock())}}function isPrematureClose(error){
return Object4(error).code==="ERR_STREAM_PREMATURE_CLOSE"}var{Object:Object5,Promise:Promise3}=globalThis,ACTION="stream\\
 task";async function produce(returned,context,link,send){let items=await returned;if(Object5(items)!==items)throw wrongType(
ACTION,"the task must be a generator, or return an iterable",items);await new Producer(openSource(ACTION,items),context,
link,send).run()}var Producer=class{#source;#context;#credit;#send;#limit;#count=0;#sliceStart=monotonicNow();#pendingRead;#giveUpRead;#isSourceDone=false;constructor(source,context,link,send){
this.#source=source,this.#context=context,this.#credit=link.credit(),this.#send=send,this.#limit=link.limit??(step=>step())}async run(){
let{signal}=this.#context,stopListening=onAbort(signal,()=>soon(()=>this.#giveUpRead?.(this.#context.interruptError)));try{
await this.#emitAll()}catch(error){throw await this.#close(error),error}finally{stopListening()}}async#emitAll(){let next=()=>this.#source.
next();for(;;){this.#isSourceDone=true;let result=this.#limit(next);this.#source.isAsync&&(result=await this.#read(result));
let{done,value}=result;if(done)return;this.#isSourceDone=false;let isPromised=!this.#source.isAsync&&value instanceof Promise3;
this.#send(4,isPromised?await value:value),this.#count=this.#count+1|0,this.#mayGoOn()||await this.#pause()}}#read(answer){
return new Promise3((resolve,reject)=>{let read=Promise3.resolve(answer);this.#giveUpRead=reason=>{this.#pendingRead=read,
this.#isSourceDone=false,reject(reason)};let settle=end=>value=>{this.#giveUpRead=void 0,end(value)};read.then(settle(resolve),
settle(reject)),this.#context.poll()&&this.#giveUpRead(this.#context.interruptError)})}#hasCredit(){return(this.#credit.
allowed()-this.#count|0)>0}#mayGoOn(){return(this.#hasCredit()||this.#credit.spin?.(this.#count))===true&&!this.#context.
poll()&&monotonicNow()-this.#sliceStart<=TIME_SLICE_MS}async#pause(){let context=this.#context;for(;!this.#hasCredit();)
await wait(ACTION,context.clock,void 0,resume=>{this.#credit.whenRaised(this.#count,resume)},context.signal);monotonicNow()-
this.#sliceStart>TIME_SLICE_MS&&(await new Promise3(afterTurn),this.#sliceStart=monotonicNow()),context.throwIfInterrupted()}async#close(reason){
let context=this.#context;if(this.#isSourceDone){context.poll()&&this.#noteFailure(reason,7);return}let read=this.#pendingRead;
(!read||context.interruptDelivered)&&this.#send(5),read?.then(()=>this.#send(5),error=>this.#noteFailure(error,7));try{await this.#limit(
()=>this.#source.close(reason))}catch(error){this.#noteFailure(error,6)}}#noteFailure(error,kind){let{interruptError}=this.#context;
isPrematureClose(error)||interruptError&&(error===interruptError||Object5(error).cause===interruptError)||this.#send(kind,
error)}};var{Promise:Promise4}=globalThis,{isArray}=Array,NO_ARGS2=[],RESULT={action:"return the task's result",name:"re\\
sult"},PROGRESS_NAMES={action:"report progress",name:"progress"},NAMES={3:PROGRESS_NAMES,4:{action:"stream task",name:"v\\
alue"},8:{action:"call back",name:"args",isList:true}},TaskRunner=class{context;#link;#isInline=false;constructor(link){
this.#link=link,this.context=new Context(this)}get threadName(){return this.#link.threadName}get clock(){return this.#link.
clock}get wrapper(){return this.#link.wrapper}isInterrupted(){return this.#link.isInterrupted()}report(progress){this.#link.
flags&2&&this.#send(3,0,progress)}run(){let value;try{let target=this.#link.target(),fn=target instanceof Promise4?target.
then(target2=>this.#load(target2)):this.#load(target);if(value=typeof fn=="function"?this.#call(fn):fn.then(fn2=>this.#call(
fn2)),isThenable(value))return Promise4.resolve(value).then(result=>this.#returned(false,result),error=>this.#returned(true,
error))}catch(error){return this.#returned(true,error)}this.#returned(false,value)}end(failed,outcome){let link=this.#link;
if(this.context.end(),link.delivery==="value")return link.finish(failed,outcome);try{failed||(outcome=this.#deliverResult(
outcome))}catch(error){[failed,outcome]=[true,error]}link.finish(failed,failed?this.#deliverError(outcome):outcome)}#returned(failed,outcome){
let link=this.#link;link.join?link.join(failed,outcome):this.end(failed,outcome)}#load(target){return this.#isInline=typeof target==
"function",typeof target=="function"?target:loadExport(target,this.context)}#call(fn){let{context}=this,link=this.#link,
args=this.#openArguments(),isStreamed=(link.flags&4)!==0,{traceparent}=link;if(context.traceparent=traceparent,!isStreamed&&
!traceparent&&!link.enter&&context.isEntered)return this.#isInline?fn(...args,context):fn(...args);let call=this.#isInline?
()=>fn(...args,context):()=>fn(...args),run=isStreamed?()=>produce(call(),context,link,(kind,value)=>this.#send(kind,0,value)):
call,body=traceparent?()=>continueTrace(traceparent,run):run;return link.enter?link.enter(body):context.enter(body)}#openArguments(){
let args=this.#link.takeArguments();if(!args||isArray(args))return args??NO_ARGS2;let makeCallback=index=>callbackFor(this.
context,index,(callId,call)=>this.#send(8,callId,call));return args.open(makeCallback)}#send(kind,number,value){this.context.
ended||this.#link.send(kind,number,this.#encode(kind,value))}#encode(kind,value){let{delivery}=this.#link,transfer=kind===
4?this.context.takeTransfers():void 0;if(delivery==="value"||this.#link.relaysMessages)return value;if(kind===6||kind===
7)return packThrown(value,true);let names=NAMES[kind],portable=delivery==="bytes";return names&&pack(value,transfer||portable?
{...names,transfer,portable}:names)}#deliverResult(result){let{delivery,flags,resultNames=RESULT}=this.#link,wantsResult=flags&
1,transfer=this.context.takeTransfers();if(!wantsResult||result===void 0)return this.#deliver(void 0);if(delivery==="cop\\
y"&&!transfer&&isImmutable(result))return result;let portable=delivery==="bytes";return this.#deliver(pack(result,transfer||
portable?{...resultNames,transfer,portable}:resultNames))}#deliverError(error){this.#isInline&&(error=explainCapture(error));
try{return this.#deliver(packThrown(error,this.#link.delivery==="bytes"))}catch{return this.#deliver(packThrown(error,true))}}#deliver(packet){
return this.#link.prepare?.(packet),this.#link.delivery==="copy"?packet?.open():packet}};function whenEnded(body,onEnd){
let value;try{if(value=body(),isThenable(value))return Promise4.resolve(value).then(result=>onEnd(false,result),error=>onEnd(
true,error))}catch(error){return onEnd(true,error)}onEnd(false,value)}function isThenable(value){return(typeof value=="o\\
bject"||typeof value=="function")&&value!==null&&typeof value.then=="function"}return{hasDynamicImport,markImportBase,markHelpers,
compile,explainCapture,answered,Call,CallWithResult,refuseModuleFunction,checkTask,targetOf,argsOf,taskName,targetName,copyArguments,
isImmutable,TRACEPARENT_WORDS,traceparentToWords,traceparentFromWords,PROGRESS_NAMES,TaskRunner,whenEnded}});
`,
"shared_12.js": `(function($load,$url){"use strict";const{TimeoutError,atomicsClock,describe,realClock,wait2:wait}=$load("shared_14.js");
const{realm}=$load("shared_16.js");var{Function,Object}=globalThis,LOAD_LIMIT_MS=3e4,WRAPPED="executors$wrapped",imports=new Map,
FORK_JOIN_URL="executors:fork_join",ownModules=new Map;function loadExport(target,context){if(target.namespace)return pick(
target,target.namespace);let entry=imports.get(target.url)??startImport(target.url);if(entry.namespace)return pick(target,
entry.namespace);if(entry.overdue)throw overdueError(target.url);let limits={timeout:LOAD_LIMIT_MS,signal:context.signal},
clock=realm.depth>0&&context.clock===realClock?atomicsClock:context.clock,settled=false;return wait("load",clock,limits,
(resolve,reject)=>{entry.promise.finally(()=>settled=true).then(resolve,reject)}).then(namespace=>pick(target,namespace),
error=>{throw settled||!(error instanceof TimeoutError)?error:(entry.overdue=true,overdueError(target.url))})}function startImport(url){
realm.loading.add(url);let entry={promise:(ownModules.get(url)?.()??import(url)).finally(()=>realm.loading.delete(url))};
return imports.set(url,entry),entry.promise.then(namespace=>entry.namespace=namespace,()=>imports.delete(url)),entry}function overdueError(url){
return new TimeoutError(\`Cannot run task: \${url} has not loaded after \${LOAD_LIMIT_MS} ms. Look for a top-level await th\\
at never ends, in it or in what it imports\`)}function findFunction(namespace,name){let{default:owner,[name]:named}=namespace,
method=Object(owner)===owner&&!isBuiltIn(owner,name)?owner[name]:void 0,value=name in namespace&&!isCompiledDefault(owner,
name)?named:method;if(typeof value=="function")return value===method?value.bind(owner):value}function isCompiledDefault(owner,name){
return name==="default"&&typeof owner=="object"&&!!owner?.__esModule}function isBuiltIn(owner,name){return name in(typeof owner==
"function"?Function:Object).prototype&&!Object.hasOwn(owner,name)}function functionNames(namespace){let names=[namespace,
Object(namespace.default)].flatMap(Object.keys);return[...new Set(names)].filter(name=>findFunction(namespace,name))}function pick({
url,name},loaded){let namespace=loaded[WRAPPED]??loaded,found=findFunction(namespace,name);if(found)return found;let[value,
functions]=[namespace[name],functionNames(namespace)],fault=name in namespace?\`the export "\${name}" of \${url} is \${describe(
value)}, not a function\`:\`\${url} has no export named "\${name}"\`;throw new TypeError(\`Cannot run task: \${fault}. Export s\\
uch a function, or call one of: \${functions.join(", ")||"(none)"}\`)}return{FORK_JOIN_URL,ownModules,loadExport}});
`,
"shared_13.js": `(function($load,$url){"use strict";const{ThreadDeathError,atomics_exports,describe,describeClass,describeError,errors_exports,
isInstance,monotonicNow}=$load("shared_14.js");const{CAN_TRY_PORTS,withoutScope}=$load("shared_15.js");const{PROTOCOL,THREAD_ID_BITS,
denoCore,is,lazyGlobal,oncePerRealm,realm,recognizeCopies,runtime}=$load("shared_16.js");var SHARE=Symbol.for(\`\${PROTOCOL}\\
.share\`),revivers=oncePerRealm("revivers",new Map);function isShareable(value){return SHARE in value}var{ArrayBuffer:ArrayBuffer2}=globalThis,
{serialize,deserialize}=denoCore??{},carrier;function hasHandles(){if(carrier!==void 0)return carrier!==null;try{carrier=
serialize(0);let trial=new ArrayBuffer2(1),[back]=fromHandles(toHandles([trial]));if(trial.detached&&is.isArrayBuffer(back)&&
back.byteLength===1)return true}catch{}return carrier=null,false}function toHandles(buffers){let list=buffers.slice();return serialize(
0,{transferredArrayBuffers:list}),list}function fromHandles(handles){let list=handles.slice();return carrier??=serialize(
0),deserialize(carrier,{transferredArrayBuffers:list}),list}var{Object:Object2,Reflect:Reflect2}=globalThis,CALLBACK=Symbol.
for("@concurrent/executors.callback");function callbackOf(value){return typeof value=="function"&&Object2.hasOwn(value,CALLBACK)?
Reflect2.get(value,CALLBACK):void 0}var VIEW_NAMES=["DataView","Int8Array","Uint8Array","Uint8ClampedArray","Int16Array",
"Uint16Array","Int32Array","Uint32Array","Float16Array","Float32Array","Float64Array","BigInt64Array","BigUint64Array"];
var{Map:Map2,Object:Object3}=globalThis,BUILT_IN=[Object3,Function,Array,Map2,Set,Date,RegExp,Error,ArrayBuffer,SharedArrayBuffer,
...VIEW_NAMES.map(name=>Reflect.get(globalThis,name))],{byName,byPrototype}=oncePerRealm("registered classes",{byName:new Map2,
byPrototype:new Map2});function hasRegistrations(){return byPrototype.size>0}function registrationOf(prototype){if(hasRegistrations())
for(let at=prototype;at;at=Object3.getPrototypeOf(at)){let registration=byPrototype.get(at);if(registration)return registration}}
function registrationNamed(name){return byName.get(name)}var{Map:Map3,Object:Object4,Set:Set2}=globalThis,{hasOwn,keys,values}=Object4,
SHORT_ARRAY=5,LAST_KEYS=[void 0,"0","1","2","3","4"];function denseItems(array){let{length}=array;if(length<=SHORT_ARRAY){
let names=keys(array);return names.length===length&&(length===0||names[length-1]===LAST_KEYS[length])?array:void 0}let items=values(
array);if(items.length===length){for(let i=0;i<length;i++)if(!(i in array))return;return items}}function mapItems(map){let items=[];
return Map3.prototype.forEach.call(map,(item,key)=>items.push(key,item)),items}function setItems(set){return[...Set2.prototype.
values.call(set)]}function withoutDeleted(record,names,items){let left=names.filter(name=>hasOwn(record,name));return left.
length!==items.length?{...record}:Object4.fromEntries(left.map((name,i)=>[name,items[i]]))}function fieldsBeside(kind2,value){
return kind2==="view"||kind2==="boxed"?keys(value).slice(value.length):kind2==="record"||kind2==="array"||kind2==="error"?
[]:keys(value)}var{Error:Error2,Map:Map4,Object:Object5,Reflect:Reflect3}=globalThis,GLOBAL_NAMES=["Error","AggregateErr\\
or","EvalError","RangeError","ReferenceError","SuppressedError","SyntaxError","TypeError","URIError"],DOM_EXCEPTION="DOM\\
Exception",prototypeByKey=oncePerRealm("error prototypes",new Map4),keyByPrototype=oncePerRealm("error keys",new Map4);function register(prefix,scope,names=Object5.
keys(scope)){for(let name of names){let prototype=scope[name]?.prototype;prototype&&(prototypeByKey.set(prefix+name,prototype),
keyByPrototype.set(prototype,prefix+name))}}register("",globalThis,GLOBAL_NAMES);runtime.errorClasses&&register(runtime.
errorClasses.prefix,runtime.errorClasses.classes);register("WebAssembly.",globalThis.WebAssembly??{},["CompileError","Li\\
nkError","RuntimeError"]);registerErrorClasses(errors_exports);function errorClassKey(error){if(error instanceof DOMException)
return DOM_EXCEPTION;for(let at=error;at;at=Object5.getPrototypeOf(at)){let key=keyByPrototype.get(at);if(key)return key}
return"Error"}function blankError(key,name,message){let error=key===DOM_EXCEPTION?new DOMException(message,name):Object5.
setPrototypeOf(withoutFrames(message||void 0),prototypeByKey.get(key)??Error2.prototype);if(delete error.stack,error.name!==
name){let descriptor={value:name,writable:true,configurable:true};Object5.defineProperty(error,"name",descriptor)}return error}
function withoutFrames(message){let limit=Error2.stackTraceLimit;Reflect3.set(Error2,"stackTraceLimit",0);let error=new Error2(
message);return Reflect3.set(Error2,"stackTraceLimit",limit),error}function registerErrorClasses(classes){register("exec\\
utors.",classes),recognizeCopies(classes)}var{Array:Array2,ArrayBuffer:ArrayBuffer3,Error:Error3,Object:Object6,Symbol:Symbol2,
WeakSet:WeakSet2}=globalThis,{Iterator,String:String2,structuredClone}=globalThis,{getPrototypeOf,keys:keys2}=Object6,recordPrototypes=new WeakSet2,
UNTAGGED=[Date,RegExp,Number,String2,Boolean],HOST_OBJECT=Symbol2.for("Deno.core.hostObject");function kindOf(value,prototype){
if(Array2.isArray(value))return"array";if(ArrayBuffer3.isView(value))return"view";if(prototype===Object6.prototype||recordPrototypes.
has(prototype))return"record";if(is.isArrayBuffer(value))return"buffer";if(is.isMap(value))return"map";if(is.isSet(value))
return"set";if(is.isDate(value))return"date";if(value instanceof Error3||is.isNativeError(value))return"error";if(is.isRegExp(
value))return"regExp";if(is.isBoxedPrimitive(value))return"boxed";if(isShareable(value))return"shareable";if(is.isSharedArrayBuffer(
value))return"sharedBuffer";if(prototype){if("then"in prototype&&"isDone"in prototype&&"cancel"in prototype)return"futur\\
e";if(isExecutor(prototype))return"executor"}return Symbol2.toStringTag in value?mayBeNative(value)?"native":"record":(prototype&&
!UNTAGGED.some(Class=>value instanceof Class)&&recordPrototypes.add(prototype),"record")}function isExecutor(prototype){
if("submit"in prototype&&"take"in prototype&&"poll"in prototype)return true;if(!("execute"in prototype))return false;if("\\
shutdownNow"in prototype)return true;for(let at=prototype;at;at=getPrototypeOf(at))if(/^(Serial|Direct)Executor$/.test(at.
constructor?.name))return true;return false}function mayBeNative(value){if(keys2(value).length===0||HOST_OBJECT in value||
value instanceof Iterator||is.isModuleNamespaceObject(value)||is.isGeneratorObject(value))return true;for(let at=getPrototypeOf(
value);at;at=getPrototypeOf(at))if(isGlobalPrototype(at))return true;return false}function isGlobalPrototype(prototype){
let tag=Object6.getOwnPropertyDescriptor(prototype,Symbol2.toStringTag);if(typeof tag?.value!="string")return false;let scope=globalThis;
for(let name of tag.value.split("."))scope=scope?.[name];return scope?.prototype===prototype}function cloneNative(value){
let copy;try{copy=structuredClone(value)}catch{return"refused"}if(getPrototypeOf(copy)!==Object6.prototype)return copy;let prototype=getPrototypeOf(
value);return prototype?isGlobalPrototype(prototype)?prototype[Symbol2.toStringTag]==="CryptoKey"||Object6.getOwnPropertySymbols(
value).length>0?"refused":"record":(keys2(value).length>0&&recordPrototypes.add(prototype),"record"):"record"}var{AggregateError,
Array:Array3,DOMException:DOMException2,Map:Map5,Object:Object7,Set:Set3}=globalThis,{String:String3,TypeError}=globalThis;
function errorFields(error){let message=attempt(()=>error.message,""),visible=Object7.keys(error),isVisible=new Set3(visible),
hidden=Object7.getOwnPropertyNames(error).filter(key=>key!=="message"&&!isVisible.has(key));typeof message!="string"&&!isVisible.
has("message")&&hidden.push("message");let inheritsCode="code"in error&&!Object7.hasOwn(error,"code"),keepsClass=error instanceof
DOMException2||registrationOf(Object7.getPrototypeOf(error));return inheritsCode&&!keepsClass&&hidden.push("code"),{name:attempt(
()=>String3(error.name),""),message:attempt(()=>String3(message),""),hidden,visible}}var Sieve=class{#verdicts=new Map5;#portable;#transferred;constructor(portable,transferred){
this.#portable=portable,this.#transferred=transferred}read(owner,key){let value=owner[key];return!(key==="errors"&&owner instanceof
AggregateError&&Array3.isArray(value))||this.passes(value)?value:value.map(item=>this.passes(item)?item:new TypeError(\`T\\
his error was \${describeClass(item)}, which cannot be copied\`))}passes(value,depth=0){if(typeof value=="function"||typeof value==
"symbol")return false;if(typeof value!="object"||value===null)return true;if(depth>1e3)return false;let verdict=this.#verdicts.
get(value);return verdict===void 0&&(this.#verdicts.set(value,true),verdict=attempt(()=>this.#judge(value,depth),false),
this.#verdicts.set(value,verdict)),verdict}#judge(value,depth){if(is.isProxy(value))return false;let prototype=Object7.getPrototypeOf(
value);if(registrationOf(prototype)?.encode)return true;let allPass=items=>items.every(item=>this.passes(item,depth+1));
switch(kindOf(value,prototype)){case"array":{let items=Object7.values(value);return items.length!==value.length||allPass(
items)}case"map":return allPass(mapItems(value));case"set":return allPass(setItems(value));case"view":return this.passes(
value.buffer);case"buffer":return!value.detached;case"boxed":return this.passes(value.valueOf());case"shareable":case"sh\\
aredBuffer":return!this.#portable;case"future":case"executor":return false;case"native":{if(this.#transferred?.has(value))
return!this.#portable;let copy=cloneNative(value);return copy==="record"||copy!=="refused"&&!this.#portable}default:return true}}};
function attempt(read,fallback){try{return read()}catch{return fallback}}var{Reflect:Reflect4,Uint8Array,queueMicrotask}=globalThis,
loaded,isLoading=false;function load(){return loaded??=Reflect4.get(globalThis,"Buffer")}function isNodeBuffer(view){return"\\
utf8Slice"in view&&view instanceof Uint8Array}function newNodeBuffer(buffer,offset,length){return Reflect4.construct(Uint8Array,
[buffer,offset,length],load())}function utf16Decoder(){return!loaded&&!isLoading&&(isLoading=true,queueMicrotask(load)),
loaded?.prototype.ucs2Slice}var{Map:Map6,Set:Set4}=globalThis,SCANNED_OBJECTS=64,MAX_FULL_SCANS=32,Seen=class{#list=[];#set;#positions;#fullScans=0;get count(){
return this.#list.length}add(object){let list=this.#list,set=this.#set;if(set){if(set.add(object).size===list.length)return this.#find(
object)}else if(this.#positions){let earlier=this.#positions.get(object);if(earlier!==void 0)return earlier;this.#positions.
set(object,list.length)}else{let earlier=list.indexOf(object);if(earlier>=0)return earlier;list.length===SCANNED_OBJECTS&&
(this.#set=new Set4(list).add(object))}return list.push(object),-1}truncate(count){for(let object of this.#list.splice(count))
(this.#set??this.#positions)?.delete(object)}clear(){if(this.#set||this.#positions)this.#list=[],this.#set=void 0,this.#positions=
void 0,this.#fullScans=0;else for(;this.#list.length>0;)this.#list.pop()}#find(object){let list=this.#list,recent2=list.
indexOf(object,-SCANNED_OBJECTS);if(recent2>=0)return recent2;if(++this.#fullScans===MAX_FULL_SCANS){let positions=new Map6;
this.#positions=positions;for(let i=0;i<list.length;i++)positions.set(list[i],i);this.#set=void 0}return list.indexOf(object)}};
var{Function:Function2,Map:Map7}=globalThis,{stringify}=JSON,{defineProperty}=Object,MAX_SHAPE_KEYS=127,MAX_KEY_LENGTH=128,
MAX_CACHED_KEYS=32*1024,COMPILE_AFTER=100,Shape=class _Shape{encoding=0;position=0;#keys;#uses=0;#compiled;#lastKey;#lastChild;#children;static#root=new _Shape;static#cachedKeys=0;static#mayCompile=true;static of(keys4){
if(keys4.length>MAX_SHAPE_KEYS)return;_Shape.#cachedKeys>MAX_CACHED_KEYS&&(_Shape.#root=new _Shape,_Shape.#cachedKeys=0);
let shape=_Shape.#root;for(let i=0;i<keys4.length;i++){let key=keys4[i];if(shape.#lastKey!==key){if(key.length>MAX_KEY_LENGTH)
return;shape.#turnTo(key)}shape=shape.#lastChild}return shape.#keys||(shape.#keys=keys4,_Shape.#cachedKeys+=keys4.length),
shape}build(source){if(this.#compiled)return this.#compiled(source);let keys4=this.#keys;++this.#uses===COMPILE_AFTER&&this.#compile(
keys4);let object=source.remember({});for(let i=0;i<keys4.length;i++)setField(object,keys4[i],source.value());return object}#turnTo(key){
let child=this.#children?.get(key);child||(child=new _Shape,_Shape.#cachedKeys++,this.#lastChild&&(this.#children??=new Map7(
[[this.#lastKey,this.#lastChild]]),this.#children.set(key,child))),this.#lastKey=key,this.#lastChild=child}#compile(keys4){
if(!_Shape.#mayCompile||keys4.includes("__proto__"))return;let literals=keys4.map(key=>stringify(key)),fields=literals.map(
key=>\`\${key}: null\`).join(", "),stores=literals.map(key=>\`object[\${key}] = source.value();\`);try{this.#compiled=new Function2(
"source",\`const object = source.remember({ \${fields} });
        \${stores.join(\`
\`)}
        return object;\`)}catch{_Shape.#mayCompile=false}}};function setField(owner,key,value){key==="__proto__"?defineField(
owner,key,value,true):owner[key]=value}function defineField(owner,key,value,enumerable){defineProperty(owner,key,{value,
enumerable,writable:true,configurable:true})}var{Array:Array4,ArrayBuffer:ArrayBuffer4,RangeError:RangeError2,Uint8Array:Uint8Array2}=globalThis,
{fromCharCode}=String,utf8=new TextDecoder("utf-8",{ignoreBOM:true}),recent=new Array4(1024).fill(""),unshared=new Uint8Array2(
0),UTF16_CHUNK=4096,Reader=class _Reader{#block;#start;#end;#at;constructor(block,start,byteLength){this.#block=block,this.#start=
start,this.#at=this.#start,this.#end=start+byteLength}get remaining(){return this.#end-this.#at}byte(){if(this.#at>=this.#end)
throw malformed("it ends too early");return this.#block.bytes[this.#at++]}tail(count){if(count>this.#end-this.#start)throw malformed(
"it ends too early");return new _Reader(this.#block,this.#end-count,count)}uint16(){return this.#block.view.getUint16(this.#take(
2),true)}int32(){return this.#block.view.getInt32(this.#take(4),true)}count(){return this.int32()>>>0}double(){return this.#block.
view.getFloat64(this.#take(8),true)}int32s(count){let{view}=this.#block,start=this.#take(count*4),items=new Array4(count);
for(let i=0;i<count;i++)items[i]=view.getInt32(start+i*4,true);return items}doubles(count){let{view}=this.#block,start=this.#take(
count*8),items=new Array4(count);for(let i=0;i<count;i++)items[i]=view.getFloat64(start+i*8,true);return items}bytes(count){
let start=this.#take(count);return this.#block.bytes.subarray(start,start+count)}string(tag){if(tag===7)return this.#shortAscii(
this.byte());if(tag===8)return this.#utf8(this.count());if(tag===9)return this.#utf16(this.count());throw malformed(\`tag\\
 \${tag} is unknown or out of place\`)}#shortAscii(length){let{bytes}=this.#block,start=this.#take(length),hash=length;for(let i=0;i<
length;i++)hash=hash*31+bytes[start+i]|0;hash&=recent.length-1;let known=recent[hash],same=known.length===length;for(let i=0;same&&
i<length;i++)same=known.charCodeAt(i)===bytes[start+i];if(same)return known;let units=new Array4(length);for(let i=0;i<length;i++)
units[i]=bytes[start+i];let text=fromCharCode(...units);return recent[hash]=text,text}#utf8(byteLength){let bytes=this.bytes(
byteLength);if(bytes.buffer instanceof ArrayBuffer4)return utf8.decode(bytes);let offset=bytes.byteOffset%8,end=offset+byteLength;
return unshared.length<end&&(unshared=new Uint8Array2(2*end)),unshared.set(bytes,offset),utf8.decode(unshared.subarray(offset,
end))}#utf16(length){let start=this.#take(length*2),decode=utf16Decoder();if(decode)return decode.call(this.#block.bytes,
start,this.#at);let text="";for(let done=0;done<length;){let units=[];for(;done<length&&units.length<UTF16_CHUNK;done++)
units.push(this.#block.view.getUint16(start+done*2,true));text+=fromCharCode(...units)}return text}#take(count){let start=this.#at;
if(start+count>this.#end)throw malformed("it ends too early");return this.#at=start+count,start}};function malformed(fault){
return new RangeError2(\`Cannot decode value: \${fault}\`)}var{ArrayBuffer:ArrayBuffer5,DataView,Int32Array:Int32Array2,Uint8Array:Uint8Array3}=globalThis,
Block=class _Block{buffer;bytes;words;view;constructor(buffer){this.buffer=buffer,this.bytes=new Uint8Array3(buffer),this.
words=new Int32Array2(buffer),this.view=new DataView(buffer)}static ofSize(byteLength){return new _Block(new ArrayBuffer5(
wordsFor(byteLength)*4))}};function wordsFor(byteLength){return(byteLength+7>>>3)*2}var SHORT_COPY_WORDS=48;function copyWords(source,from,target,to,count){
if(count>SHORT_COPY_WORDS)target.set(source.subarray(from,from+count),to);else for(let i=0;i<count;i++)target[to+i]=source[from+
i]}var{Math:Math2,RangeError:RangeError3}=globalThis,{charCodeAt}=String.prototype,utf82=new TextEncoder,SHORT_STRING=32,
BEYOND_LATIN_1=/[\\u0100-\\uffff]/,INITIAL_BYTES=4096,KEPT_BYTES=1<<20,Writer=class{block=Block.ofSize(INITIAL_BYTES);length=0;#capacity=INITIAL_BYTES;reset(){
this.length=0,this.#capacity>KEPT_BYTES&&(this.#capacity=INITIAL_BYTES,this.block=Block.ofSize(INITIAL_BYTES))}byte(value){
let at=this.length;at===this.#capacity&&this.#grow(at+1),this.block.bytes[at]=value,this.length=at+1}uint16(tag,value){let{
bytes,view}=this.#reserve(3);bytes[this.length]=tag,view.setUint16(this.length+1,value,true),this.length+=3}int32(tag,value){
let{bytes,view}=this.#reserve(5);bytes[this.length]=tag,view.setInt32(this.length+1,value,true),this.length+=5}double(tag,value){
let{bytes,view}=this.#reserve(9);bytes[this.length]=tag,view.setFloat64(this.length+1,value,true),this.length+=9}numbers(items){
let count=items.length;if(count===0)return false;let areInt32=true;for(let i=0;i<count;i++){let item=items[i];if(typeof item!=
"number")return false;areInt32&&=isInt32(item)}this.int32(areInt32?66:67,count);let size=areInt32?4:8,{view}=this.#reserve(
count*size);for(let i=0,at=this.length;i<count;i++,at+=size)areInt32?view.setInt32(at,items[i],true):view.setFloat64(at,
items[i],true);return this.length+=count*size,true}number(value){isInt32(value)?this.int32(4,value):this.double(5,value)}bytes(source){
this.#reserve(source.length).bytes.set(source,this.length),this.length+=source.length}string(text){text.length<=SHORT_STRING&&
this.#shortAscii(text)||(text.isWellFormed()?this.#utf8(text):this.#utf16(text))}longString(text){BEYOND_LATIN_1.test(text)?
this.#utf16(text):this.#utf8(text)}#shortAscii(text){let{bytes}=this.#reserve(text.length+2),at=this.length;bytes[at++]=
7,bytes[at++]=text.length;for(let i=0;i<text.length;i++){let unit=charCodeAt.call(text,i);if(unit>127)return false;bytes[at++]=
unit}return this.length=at,true}#utf8(text){this.int32(8,0);let start=this.length;for(let rest=text,bytesPerUnit=1;rest;bytesPerUnit=
3){let{bytes}=this.#reserve(rest.length*bytesPerUnit),{read,written}=utf82.encodeInto(rest,bytes.subarray(this.length));
this.length+=written,rest=rest.slice(read)}this.block.view.setInt32(start-4,this.length-start,true)}#utf16(text){this.int32(
9,text.length);let{view}=this.#reserve(text.length*2),start=this.length;for(let i=0;i<text.length;i++)view.setUint16(start+
i*2,charCodeAt.call(text,i),true);this.length+=text.length*2}#reserve(count){let needed=this.length+count;return needed<=
this.#capacity?this.block:this.#grow(needed)}#grow(needed){checkSize(needed);let doubled=Math2.min(this.#capacity*2,1073741824),
grown=Block.ofSize(Math2.max(needed+INITIAL_BYTES,doubled));return grown.bytes.set(this.block.bytes.subarray(0,this.length)),
this.#capacity=grown.bytes.length,this.block=grown,this.block}};function checkSize(needed){if(!(needed<=1073741824))throw new RangeError3(
\`it must take at most \${1073741824} bytes, but needs \${needed} or more. Send it in parts\`)}function textBytes(text){return text.
length*(BEYOND_LATIN_1.test(text)?2:1)}function isInt32(value){return(value|0)===value&&(value!==0||1/value>0)}var MAX_SLICE_LENGTH=1024,
PIECE_LENGTH=2048,FOOTER_BYTES=5,{substring}=String.prototype,TextWriter=class{byteLength=0;#pieces=[];#piece="";add(out,text){
let{length}=text;length<=127?out.byte(128+length):out.int32(68,length),this.#piece+=text,this.#piece.length>=PIECE_LENGTH&&
this.#endPiece()}writeTo(out,writePiece){this.#piece&&this.#endPiece();let start=out.length;for(let piece of this.#pieces)
writePiece(piece);out.int32(4,out.length-start+FOOTER_BYTES)}#endPiece(){let piece=this.#piece.isWellFormed()?this.#piece.
toWellFormed():this.#piece;this.byteLength+=textBytes(piece),checkSize(this.byteLength),this.#pieces.push(piece),this.#piece=
""}},TextReader=class{#in;#attachments;#piece="";#at=0;constructor(value,attachments){this.#attachments=attachments,this.#in=
value.tail(value.tail(4).count())}slice(length){this.#at===this.#piece.length&&this.#nextPiece();let end=this.#at+length;
if(end>this.#piece.length)throw malformed("its text ends too early");let start=this.#at;return this.#at=end,substring.call(
this.#piece,start,end)}#nextPiece(){let tag=this.#in.byte(),piece=tag===23?this.#attachments?.[this.#in.count()]:this.#in.
string(tag);if(typeof piece!="string")throw malformed("its text is missing");this.#piece=piece,this.#at=0}};var{AbortSignal,
Object:Object8,RangeError:RangeError4,TypeError:TypeError2}=globalThis,Uncopyable=class{value;reason;path=[];#brand=true;constructor(value,reason){
this.value=value,this.reason=reason}static is(thrown){return Object8(thrown)===thrown&&#brand in thrown}};function within(key,thrown){
return Uncopyable.is(thrown)&&thrown.path.unshift(key),thrown}var REMEDIES={type:"cannot be copied to another thread. Pa\\
ss plain data instead",signal:"cannot be copied. Pass it as submit's signal option, and read the task's own signal",stream:"\\
cannot be copied. List it in the transfer option, or in the context's transfer()",generator:"is a generator, and cannot \\
be copied. Run its task with executor.stream()",future:"is a future, and cannot be copied. Await it, and pass its result",
executor:"is an executor, and cannot be copied. Submit to it from this thread, or create one inside the task",cycle:"is \\
part of what its class's encode returned for it. Leave that link out, and restore it in decode",callback:"is a callback,\\
 which works only among the arguments of a task that is submitted on this machine, and not in a fork, a setup or a resul\\
t",bounds:"lies outside its buffer, which has shrunk. Make a new view",detached:"has been transferred already. Copy it b\\
efore you transfer it",unportable:"cannot leave this process. Pass plain data, or use threads that share memory"};function explain(error,action,name){
if(!Uncopyable.is(error)){let Class=isInstance(error,RangeError4)?RangeError4:TypeError2;return new Class(\`Cannot \${action}\\
: copying \${name} failed with \${describeError(error)}\`,{cause:error})}if(error.reason==="depth")return new RangeError4(\`\\
Cannot \${action}: \${name} must nest at most \${1e3} levels deep. Flatten it\`);let path=error.path.map(key=>/^[A-Za-z_$][\\w$]*$/.
test(\`\${key}\`)?\`.\${key}\`:\`[\${describe(key)}]\`),reason=betterReason(error)??error.reason;return new TypeError2(\`Cannot \${action}\\
: \${name}\${path.join("")}, which is \${describeClass(error.value)}, \${REMEDIES[reason]}\`)}function betterReason({value,reason}){
return isInstance(value,AbortSignal)?"signal":reason!=="type"?void 0:is.isGeneratorObject(value)?"generator":[ReadableStream,
WritableStream,TransformStream].some(Class=>isInstance(value,Class))?"stream":void 0}var{DataView:DataView2,Reflect:Reflect5,
Uint8Array:Uint8Array4}=globalThis,VIEW_CLASSES=VIEW_NAMES.map(name=>Reflect5.get(globalThis,name));function newView(kind2,buffer,offset,length){
let View=VIEW_CLASSES[kind2];if(!View||!is.isAnyArrayBuffer(buffer)||typeof offset!="number"||length!==void 0&&typeof length!=
"number")throw malformed("a typed array has parts of the wrong kind");let count=length;return offset%1===.5?newNodeBuffer(
buffer,offset,count):new View(buffer,offset,count)}function isInBounds(view){try{return view instanceof DataView2?view.byteLength:
Uint8Array4.prototype.at.call(view,0),true}catch{return false}}function tracksLength(view){let buffer=view.buffer;if(!buffer.
resizable&&!buffer.growable)return false;let{byteLength}=view,end=view.byteOffset+byteLength,size=buffer.byteLength,step=view.
BYTES_PER_ELEMENT??1;if(end+step<=size)return false;if(buffer.growable)return end===size;let canGrow=end+step<=buffer.maxByteLength;
if(!canGrow&&byteLength===0)return false;let trialSize=canGrow?end+step:end-step,cutOff=new Uint8Array4(buffer).slice(trialSize);
try{buffer.resize(trialSize)}catch{return true}let tracks=canGrow?view.byteLength>byteLength:isInBounds(view);return buffer.
resize(size),canGrow||new Uint8Array4(buffer).set(cutOff,trialSize),tracks}var{Array:Array5,Date:Date2,Math:Math3,Object:Object9,
RegExp:RegExp2,Set:Set5,Symbol:Symbol3}=globalThis,{Uint8Array:Uint8Array5}=globalThis,{isProxy}=is,{getPrototypeOf:getPrototypeOf2,
keys:keys3,values:values2}=Object9,ATTACHED_BUFFER_BYTES=96*1024,ATTACHED_TEXT_BYTES=120*1024,SHAPES_FROM_BYTES=128,SLICES_FROM_BYTES=768,
MAX_UTF16_LENGTH=2**24,SPARE_SHAPES=512,encodings=0,Encoder=class{out=new Writer;attachments;copies;shareables;callbacks;#seen=new Seen;#portable=false;#allowsCallbacks=false;#transferred;#hasInstances=false;#unfinished;#lenient=false;#sieve;#mayCompact=false;#isCompact=false;#text;#encoding=0;#shapeCount=0;#spareShapes=0;get version(){
if(!(this.#isCompact||!this.#portable))return this.#hasInstances?2:1}encode(value,options){let{transfer,stored=false}=options;
this.out.reset(),this.attachments=void 0,this.copies=void 0,this.shareables=void 0,this.callbacks=void 0,this.#allowsCallbacks=
options.allowsCallbacks===true&&!stored,this.#portable=options.portable??stored,this.#transferred=transfer?.length?new Set5(
transfer):void 0,this.#lenient=options.lenient===true,this.#mayCompact=!stored&&!this.#lenient,this.#hasInstances=false,
this.#isCompact=false,this.#shapeCount=0,this.#spareShapes=SPARE_SHAPES;try{options.isList?this.#list(value):this.#value(
value,0),this.#text&&this.#endText(this.#text)}finally{this.#seen.clear(),this.#text=void 0,this.#sieve=void 0,this.#transferred=
void 0,this.#unfinished=void 0}}#endText(text){this.#isCompact=true,text.writeTo(this.out,piece=>{hasHandles()&&textBytes(
piece)===piece.length?this.out.longString(piece):this.#longString(piece)})}#value(value,depth){let{out}=this;typeof value==
"number"?out.number(value):typeof value=="string"?this.#string(value):typeof value=="object"?value===null?out.byte(1):this.#object(
value,depth+1):typeof value=="boolean"?out.byte(value?3:2):value===void 0?out.byte(0):typeof value=="bigint"?(out.byte(6),
out.string(value.toString(16))):this.#callback(value)}#callback(value){let fn=callbackOf(value);if(!fn)throw new Uncopyable(
value,"type");if(!this.#allowsCallbacks)throw new Uncopyable(fn,"callback");this.callbacks??=[];let index=this.callbacks.
push(fn)-1;this.#isCompact=true,this.out.int32(69,index)}#string(text){let{out}=this;text.length>MAX_SLICE_LENGTH?this.#longString(
text):this.#mayCompact&&out.length>=SLICES_FROM_BYTES&&text?(this.#text??=new TextWriter,this.#text.add(out,text)):out.string(
text)}#longString(text){textBytes(text)+this.out.length+(this.#text?.byteLength??0)>=ATTACHED_TEXT_BYTES&&!this.#portable?
this.#attach(23,text):this.#mayCompact&&text.length<=MAX_UTF16_LENGTH?this.out.longString(text):this.out.string(text)}#object(value,depth){
let earlier=this.#seen.add(value);if(earlier>=0){if(this.#unfinished?.has(value))throw new Uncopyable(value,"cycle");return this.
out.int32(10,earlier)}if(depth>1e3)throw new Uncopyable(value,"depth");if(isProxy(value))throw new Uncopyable(value,"typ\\
e");let isArray=Array5.isArray(value);if(isArray&&!hasRegistrations())return this.#array(value,depth);let prototype=getPrototypeOf2(
value);if(prototype===(isArray?Array5:Object9).prototype)return isArray?this.#array(value,depth):this.#record(value,depth);
let registration=registrationOf(prototype);registration?.decode?this.#encodedInstance(value,registration,depth):registration?
this.#instance(value,registration,depth):this.#ofKind(kindOf(value,prototype),value,depth)}#record(record,depth){let names=keys3(
record),shape=this.#shapeOf(names);if(!shape)return this.out.byte(11),this.#properties(record,names,depth);let items=values2(
record);if(items.length===names.length)this.#shape(shape,names);else return this.#record(withoutDeleted(record,names,items),
depth);let i=0;try{for(;i<items.length;i++)this.#value(items[i],depth)}catch(error){throw within(names[i],error)}}#shapeOf(names){
return this.#mayCompact&&this.out.length>=SHAPES_FROM_BYTES&&this.#spareShapes>0&&this.#shapeCount<=65535?Shape.of(names):
void 0}#shape(shape,names){if(this.#shapeCount===0&&(this.#encoding=++encodings),shape.encoding===this.#encoding)return this.#spareShapes++,
this.out.uint16(65,shape.position);this.#isCompact=true,this.#spareShapes--,shape.encoding=this.#encoding,shape.position=
this.#shapeCount++,this.out.byte(64);for(let name of names)this.out.string(name);this.out.byte(25)}#properties(owner,names,depth){
if(this.#lenient)return this.#possibleProperties(owner,names,depth);let i=0;try{for(;i<names.length;i++)this.#key(names[i]),
this.#value(owner[names[i]],depth)}catch(error){throw within(names[i],error)}this.out.byte(25)}#key(name){this.out.length>=
SLICES_FROM_BYTES&&name.length<=MAX_SLICE_LENGTH?this.#string(name):this.out.string(name)}#possibleProperties(owner,names,depth){
this.#sieve??=new Sieve(this.#portable,this.#transferred);for(let i=0;i<names.length;i++){let undo=this.#checkpoint();try{
let value=this.#sieve.read(owner,names[i]);if(!this.#sieve.passes(value))continue;this.out.string(names[i]),this.#value(
value,depth)}catch{undo()}}this.out.byte(25)}#checkpoint(){let{length}=this.out,{count}=this.#seen,hadInstances=this.#hasInstances;
return()=>{this.out.length=length,this.#seen.truncate(count),this.#hasInstances=hadInstances}}#list(items){this.#seen.add(
items),this.#items(12,items,0)}#array(array,depth){let items=denseItems(array);items?this.#mayCompact&&this.out.numbers(
items)?this.#isCompact=true:this.#items(12,items,depth):(this.out.int32(13,array.length),this.#properties(array,keys3(array),
depth))}#items(tag,items,depth){let{length}=items;this.out.int32(tag,tag===16?length/2:length);let i=0;try{for(;i<length;i++)
this.#value(items[i],depth)}catch(error){throw within(tag===16?i>>1:i,error)}}#ofKind(kind2,value,depth){switch(kind2){case"\\
record":return this.#record(value,depth);case"array":return this.#array(value,depth);case"map":return this.#items(16,mapItems(
value),depth);case"set":return this.#items(17,setItems(value),depth);case"error":return this.#error(value,depth);case"na\\
tive":return this.#native(value,depth);default:return this.#leaf(kind2,value,depth)}}#leaf(kind2,value,depth){let{out}=this;
switch(kind2){case"view":return this.#view(value,depth);case"buffer":return this.#buffer(value);case"sharedBuffer":return this.#attachObject(
value,value);case"date":return out.double(14,Date2.prototype.getTime.call(value));case"regExp":{let{source,flags}=new RegExp2(
value);return out.byte(15),out.string(source),out.string(flags)}case"boxed":return out.byte(18),this.#value(value.valueOf(),
depth);case"shareable":return this.#shareable(value,depth);default:throw new Uncopyable(value,kind2)}}#instance(value,{name},depth){
this.#className(26,name);let kind2=kindOf(value,getPrototypeOf2(value));kind2==="record"?this.#record(value,depth):kind2===
"error"?this.#error(value,depth):this.#ofKind(kind2,value,depth),this.#properties(value,fieldsBeside(kind2,value),depth)}#encodedInstance(value,{
name,encode},depth){this.#className(27,name),this.#unfinished??=new Set5,this.#unfinished.add(value);try{if(encode)return this.#value(
encode(value),depth);this.#seen.add({}),this.#ofKind(kindOf(value,getPrototypeOf2(value)),value,depth+1)}finally{this.#unfinished.
delete(value)}}#className(tag,name){this.#hasInstances=true,this.out.byte(tag),this.out.string(name)}#native(value,depth){
let copy=this.#isTransferred(value)?value:cloneNative(value);if(copy==="refused")throw new Uncopyable(value,"type");copy===
"record"?this.#record(value,depth):this.#attachObject(value,copy)}#buffer(buffer){if(buffer.detached)throw new Uncopyable(
buffer,"detached");if(!this.#portable&&this.#isTransferred(buffer))return this.#attachObject(buffer,buffer);let limit=buffer.
resizable?buffer.maxByteLength:void 0;this.#bytes(new Uint8Array5(buffer),limit)}#bytes(bytes,maxByteLength){if(bytes.length>=
ATTACHED_BUFFER_BYTES&&!this.#portable&&maxByteLength===void 0){let copy=new Uint8Array5(bytes).buffer;return this.copies??=
[],this.copies.push(copy),this.#attach(22,copy)}this.out.int32(19,bytes.length),this.#value(maxByteLength,0),this.out.bytes(
bytes)}#view(view,depth){let buffer=view.buffer;if(buffer.resizable&&!buffer.detached&&!isInBounds(view))throw new Uncopyable(
view,"bounds");let name=view[Symbol3.toStringTag];this.out.byte(20),this.out.byte(Math3.max(0,VIEW_NAMES.indexOf(name)));
let isBuffer=isNodeBuffer(view);if(isBuffer&&this.#leavesItsBuffer(view))return this.#seen.add({}),this.#bytes(view),this.
out.number(.5),this.out.byte(0);this.#value(buffer,depth-1),this.out.number(view.byteOffset+(isBuffer?.5:0));let length=view.
length??view.byteLength;this.#value(tracksLength(view)?void 0:length,depth)}#leavesItsBuffer({buffer,byteLength}){return byteLength===
buffer.byteLength||"growable"in buffer?false:this.#portable||!this.#isTransferred(buffer)}#error(error,depth){let fields=errorFields(
error);this.out.byte(21),this.out.string(errorClassKey(error)),this.out.string(fields.name),this.out.string(fields.message);
let wasLenient=this.#lenient,couldCompact=this.#mayCompact;this.#lenient=true,this.#mayCompact=false,this.#possibleProperties(
error,fields.hidden,depth),this.#possibleProperties(error,fields.visible,depth),this.#lenient=wasLenient,this.#mayCompact=
couldCompact}#shareable(value,depth){if(this.#portable)throw new Uncopyable(value,"unportable");let{kind:kind2,state}=value[SHARE]();
this.shareables??=[],this.shareables.push(value),this.out.byte(24),this.out.string(kind2),this.#value(state,depth)}#isTransferred(value){
return this.#transferred?.has(value)===true}#attachObject(original,attachment){if(this.#portable)throw new Uncopyable(original,
"unportable");this.#attach(22,attachment)}#attach(tag,attachment){this.attachments??=[],this.out.int32(tag,this.attachments.
push(attachment)-1)}};var{add,compareExchange,load:load2,notify,store,waitAsync}=atomics_exports;var ENDS=1;var MAX_WORKERS=2**
15,MAX_THREAD_ID=2**THREAD_ID_BITS-1,entryOf=id=>3+id%MAX_WORKERS*2;var listeners=oncePerRealm("thread listeners",new Set);
function threadIds(){return realm.threadIds??=new Int32Array(new SharedArrayBuffer((3+MAX_WORKERS*2)*4))}function hasEnded(id){
return id!==0&&load2(threadIds(),entryOf(id))!==id}function isOrphan(id){return load2(threadIds(),entryOf(id))===-id}function onThreadEnd(listener){
listeners.size===0&&watchEnds(),listeners.add(listener)}async function watchEnds(){let table=threadIds();for(let ends=load2(
table,ENDS);;){await waitAsync(table,ENDS,ends).value,ends=load2(table,ENDS);for(let listener of listeners)listener()}}var{
Object:Object10,TypeError:TypeError3}=globalThis,refusals=new WeakSet;function withClass(name,copy){return Object10.setPrototypeOf(
copy,find(name,false,copy).prototype)}function decodeInstance(name,data){let{decode,prototype}=find(name,true,data),instance;
try{instance=decode(data)}catch(cause){throw refusal(name,\`its decode failed with \${describeError(cause)}\`,cause)}if(Object10.
prototype.isPrototypeOf.call(prototype,instance))return instance;let fault=\`its decode must return one, received \${describe(
instance)}\`;throw refusal(name,fault,data)}function find(name,isEncoded,data){let registration=registrationNamed(name);if(registration&&
!!registration.decode===isEncoded)return registration;throw refusal(name,\`\${registration?"only one side has registered i\\
ts class with a decode":"its class is not registered on the receiving side"}. Call registerClass in a module that both s\\
ides import\`,data)}function refusal(name,fault,cause){let action=\`receive an instance of \${describe(name)}\`,error=new TypeError3(
\`Cannot \${action}: \${fault}\`,{cause});return refusals.add(error),error}var{Array:Array6,ArrayBuffer:ArrayBuffer6,BigInt,
Date:Date3,Map:Map8,Object:Object11,RegExp:RegExp3}=globalThis,{Set:Set6,Uint8Array:Uint8Array6}=globalThis,MAX_NESTED_TAGS=1003,
Decoder=class{#in;#attachments;#makeCallback;#seen;#shapes;#text;#depth=0;#itemsLeft;constructor(reader,attachments,makeCallback){
this.#makeCallback=makeCallback,this.#in=reader,this.#attachments=attachments,this.#itemsLeft=reader.remaining}value(){let input=this.#in,
tag=input.byte();if(tag>=128)return this.#slice(tag-128);switch(tag){case 0:return;case 1:return null;case 2:return false;case 3:
return true;case 4:return input.int32();case 5:return input.double();case 7:return input.string(tag)}if(++this.#depth>MAX_NESTED_TAGS)
throw malformed("it nests too deep");let value=this.#compound(tag);return this.#depth--,value}remember(object){return this.#seen?
this.#seen.push(object):this.#seen=[object],object}#compound(tag){switch(tag){case 65:return this.#earlierShape().build(
this);case 64:return this.#newShape().build(this);case 11:return this.#properties(this.remember({}));case 12:return this.#array();case 13:
return this.#sparseArray();case 16:return this.#map();case 17:return this.#set();case 21:return this.#error();case 26:return this.#instance();case 27:
return this.#encodedInstance();default:return this.#leaf(tag)}}#leaf(tag){let input=this.#in;switch(tag){case 66:return this.
remember(input.int32s(input.count()));case 67:return this.remember(input.doubles(input.count()));case 6:{let digits=this.#string();
return digits[0]==="-"?-BigInt(\`0x\${digits.slice(1)}\`):BigInt(\`0x\${digits}\`)}case 10:return this.#itemOf(this.#seen);case 14:
return this.remember(new Date3(input.double()));case 15:return this.remember(new RegExp3(this.#string(),this.#string()));case 18:
return this.remember(Object11(this.value()));case 19:return this.remember(this.#buffer());case 20:return this.#fill(this.#reserve(),
newView(input.byte(),this.value(),this.value(),this.value()));case 22:{let attachment=this.#itemOf(this.#attachments);return this.
remember(isTransferredStream(attachment)?openStream(attachment):attachment)}case 23:return this.#itemOf(this.#attachments);case 69:
if(!this.#makeCallback)throw malformed("a callback is out of place");return this.#makeCallback(input.count());case 24:return this.#fill(
this.#reserve(),this.#shareable());default:return this.#string(tag)}}#string(tag=this.#in.byte()){return tag>=128?this.#slice(
tag-128):tag===68?this.#slice(this.#in.count()):this.#in.string(tag)}#slice(length){return this.#text??=new TextReader(this.#in,
this.#attachments),this.#text.slice(length)}#itemCount(){let count=this.#in.count();if(this.#itemsLeft-=count,this.#itemsLeft<
0)throw malformed("it ends too early");return count}#itemOf(list){let item=list?.[this.#in.count()];if(item===void 0)throw malformed(
"it refers to a missing part");return item}#reserve(){return this.remember(void 0),this.#seen.length-1}#fill(position,object){
return this.#seen[position]=object,object}#earlierShape(){let shape=this.#shapes?.[this.#in.uint16()];if(!shape)throw malformed(
"it refers to a missing shape");return shape}#newShape(){let keys4=[];for(let tag=this.#in.byte();tag!==25;tag=this.#in.
byte())keys4.push(this.#in.string(tag));let shape=Shape.of(keys4);if(!shape)throw malformed("a shape is too large");return this.#shapes??=
[],this.#shapes.push(shape),shape}#properties(owner){for(let tag=this.#in.byte();tag!==25;tag=this.#in.byte()){let key=tag===
7?this.#in.string(tag):this.#string(tag);setField(owner,key,this.value())}return owner}#definedProperties(owner,enumerable){
for(let tag=this.#in.byte();tag!==25;tag=this.#in.byte())defineField(owner,this.#string(tag),this.value(),enumerable);return owner}#array(){
let count=this.#itemCount(),array=this.remember(new Array6(count));for(let i=0;i<count;i++)array[i]=this.value();return array}#map(){
let map=this.remember(new Map8);for(let n=this.#itemCount();n>0;n--)map.set(this.value(),this.value());return map}#set(){
let set=this.remember(new Set6);for(let n=this.#itemCount();n>0;n--)set.add(this.value());return set}#sparseArray(){let array=this.
remember([]),length=this.#in.count();length>0&&(array[length-1]=void 0,delete array[length-1]);for(let tag=this.#in.byte();tag!==
25;tag=this.#in.byte()){let key=this.#string(tag);if(key==="length")throw malformed("an array has two lengths");setField(
array,key,this.value())}return array}#buffer(){let byteLength=this.#in.count(),maxByteLength=this.value(),bytes=this.#in.
bytes(byteLength);if(maxByteLength===void 0)return new Uint8Array6(bytes).buffer;if(typeof maxByteLength!="number")throw malformed(
"a buffer's limit is not a number");let buffer=new ArrayBuffer6(byteLength,{maxByteLength});return new Uint8Array6(buffer).
set(bytes),buffer}#error(){let error=this.remember(blankError(this.#string(),this.#string(),this.#string()));return this.#definedProperties(
this.#definedProperties(error,false),true)}#shareable(){if(!this.#attachments)throw malformed("its shared memory is miss\\
ing");let kind2=this.#string(),revive=revivers.get(kind2);if(!revive)throw malformed(\`\${kind2} is not known on this thre\\
ad\`);return revive(this.value())}#encodedInstance(){let position=this.#reserve(),name=this.#string();return this.#fill(position,
decodeInstance(name,this.value()))}#instance(){let name=this.#string(),position=this.#seen?.length??0,tag=this.#in.byte(),
copy=tag!==26&&this.#compound(tag);if(!copy||copy!==this.#seen?.[position])throw malformed("an instance is not an object\\
 of its own");return withClass(name,this.#definedProperties(copy,true))}};var{ArrayBuffer:ArrayBuffer7,Object:Object12,TypeError:TypeError4,
structuredClone:structuredClone2}=globalThis,SLAB_BYTES=16*1024,MAX_SLAB_SHARE=SLAB_BYTES/8,slab,slabUsed=0,NONE=[],Packet=class _Packet{block;start;byteLength;extras;version;callbacks=void 0;constructor(block,start,byteLength,extras,version){
this.version=version,this.block=block,this.start=start,this.byteLength=byteLength,this.extras=extras}static fromBytes(bytes){
let block=Block.ofSize(bytes.length);return block.bytes.set(bytes),new _Packet(block,0,bytes.length,void 0)}static fromParcel({
buffer,byteLength,attachments}){let packet=new _Packet(new Block(buffer),0,byteLength,void 0);return attachments?packet.
withAttachments(attachments):packet}get isWhole(){return!this.extras?.fate}get returning(){return this.extras?.returning}get bytes(){
let from=this.start*4;return this.block.bytes.subarray(from,from+this.byteLength)}open(makeCallback){this.#give();let reader=new Reader(
this.block,this.start*4,this.byteLength);return new Decoder(reader,this.extras?.attachments,makeCallback).value()}withAttachments(attachments){
let extras={attachments,transferable:NONE,shareables:NONE};return new _Packet(this.block,this.start,this.byteLength,extras)}copy(){
let{extras,returning}=this;if(!extras?.transferable.length||extras.fate==="lost")return this;let copy=new _Packet(this.block,
this.start,this.byteLength,{...extras,fate:void 0,...!returning&&this.#copyParts()});return copy.callbacks=this.callbacks,
returning&&copy.expect(returning.then(()=>this.#copyParts())),copy}keep(){let count=wordsFor(this.byteLength),block,start=0;
this.byteLength>MAX_SLAB_SHARE?block=new Block(this.copyOfBytes()):((!slab||slabUsed+count>slab.words.length)&&(slab=Block.
ofSize(SLAB_BYTES),slabUsed=0),[block,start]=[slab,slabUsed],slabUsed+=count,copyWords(this.block.words,this.start,block.
words,start,count));let kept=new _Packet(block,start,this.byteLength,this.extras,this.version);return kept.callbacks=this.
callbacks,kept}toParcel(){let{byteLength,extras}=this;this.#give();let buffer=this.copyOfBytes(),transfer=[...extras?.transferable??
[]];return byteLength>MAX_SLAB_SHARE&&transfer.push(buffer),[{buffer,byteLength,attachments:extras?.attachments},transfer]}copyOfBytes(){
let end=this.start+wordsFor(this.byteLength);return this.block.words.slice(this.start,end).buffer}giveBuffers(){return this.#give(),
this.extras?.attachments.filter(is.isArrayBuffer)??[]}restoreBuffers(buffers){let{extras}=this;if(!extras)return;let next2=0;
extras.attachments=extras.attachments.map(item=>is.isArrayBuffer(item)?buffers[next2++]:item),extras.transferable=buffers,
extras.fate=void 0}expect(parts){let extras=this.extras;extras.fate=void 0,extras.returning=parts.then(returned=>{Object12.
assign(extras,returned??{fate:"lost"}),extras.returning=void 0})}#copyParts(){let extras=this.extras;if(extras.fate==="l\\
ost")return;let{attachments,transferable}=extras,transfer=transferable.filter(item=>!(item instanceof ArrayBuffer7));return transfer.
length>0&&(extras.fate="lost"),structuredClone2({attachments,transferable},{transfer})}#give(){if(this.extras?.transferable.
length){if(this.extras.fate==="lost")throw new TypeError4("Cannot run task: its moved arguments are gone, to an earlier \\
run or with a thread that died. Make the task anew");this.extras.fate="given"}}};var{Object:Object13}=globalThis,CHUNK={
action:"pass on a stream's chunk",name:"chunk"},sides=new Set;function watch(side){sides.add(side),onThreadEnd(failOrphans),
hasEnded(side.peerId)&&failOrphans()}function failOrphans(){for(let side of sides)hasEnded(side.peerId)&&side.fail(new ThreadDeathError(
"Cannot use a moved stream: the thread at its other end has ended. Finish with the stream while that thread lives, or us\\
e executor.stream()"))}function isTransferredStream(attachment){return Object13.hasOwn(attachment,"ownerId")}function transferStream(stream){
let isPair="readable"in stream,reader="getWriter"in stream?void 0:(isPair?stream.readable:stream).getReader(),writer="ge\\
tReader"in stream?void 0:(isPair?stream.writable:stream).getWriter(),{port1,port2}=new MessageChannel,close=()=>{sides.delete(
side),port1.close()},side={peerId:0,fail(error){Promise.allSettled([reader?.cancel(error),writer?.abort(error)]),close()}},
call=(method,argument)=>{if(method==="open")return watch(Object13.assign(side,{peerId:argument}));let target=method==="r\\
ead"||method==="cancel"?reader:writer;return target&&Reflect.get(target,method).call(target,argument)};return port1.onmessage=
async({data:[id,method,argument]})=>{let isLast=method==="cancel"||method==="close"||method==="abort";try{let value=await call(
method,method==="write"?openChunk(argument):argument);isLast||=value?.done===true,method==="read"?postChunk(port1,id,false,
value):port1.postMessage([id,false,void 0])}catch(error){isLast=true,post(port1,[id,true,error])}isLast&&(method==="read"||
method==="cancel"?reader=void 0:writer=void 0,!reader&&!writer&&close())},port1.unref?.(),{stream:isPair?"transform":reader?
"readable":"writable",port:port2,ownerId:realm.threadId}}function openStream(transferred){let port=transferred.port,pending=new Map,
failure,lastId=0,openCount=transferred.stream==="transform"?2:1,side={peerId:transferred.ownerId,fail(error){failure=error;
for(let{reject}of pending.values())reject(error);sides.delete(side),port.close()}},call=(method,argument)=>{if(failure)return Promise.
reject(failure);let reply=Promise.withResolvers();return method==="write"?postChunk(port,++lastId,method,argument):post(
port,[++lastId,method,argument]),pending.set(lastId,reply),port.ref?.(),reply.promise},half=()=>{let isOpen=true;return async(method,argument)=>{
let isLast=true;try{let reply=await call(method,argument),value=method==="read"?openChunk(reply):reply;return isLast=method===
"read"?value.done:method!=="write",value}finally{isLast&&isOpen&&--openCount===0&&side.fail(new Error("closed")),isOpen&&=
!isLast}}};port.onmessage=({data:[id,failed,value]})=>{pending.get(id)?.[failed?"reject":"resolve"](value),pending.delete(
id),pending.size===0&&port.unref?.()},port.unref?.(),port.postMessage([0,"open",realm.threadId]),watch(side);let[reading,
writing]=[half(),half()],readable=()=>new ReadableStream({async pull(controller){let{done,value}=await reading("read");done?
controller.close():controller.enqueue(value)},cancel:reason=>reading("cancel",reason).then(()=>{},()=>{})},{highWaterMark:0}),
writable=()=>new WritableStream({write:chunk=>writing("write",chunk),close:()=>writing("close"),abort:reason=>writing("a\\
bort",reason).then(()=>{},()=>{})});return transferred.stream==="readable"?readable():transferred.stream==="writable"?writable():
Object13.create(TransformStream.prototype,{readable:{value:readable()},writable:{value:writable()}})}function postChunk(port,id,kind2,chunk){
let[parcel,transferred]=pack(chunk,CHUNK).toParcel();port.postMessage([id,kind2,parcel],transferred)}function openChunk(parcel){
return Packet.fromParcel(parcel).open()}function post(port,[id,kind2,reason]){try{port.postMessage([id,kind2,reason])}catch{
port.postMessage([id,kind2,new Error(describeError(reason))])}}var{ArrayBuffer:ArrayBuffer8,Map:Map9,Set:Set7,TypeError:TypeError5,
Uint8Array:Uint8Array7}=globalThis,{structuredClone:structuredClone3}=globalThis,{isArrayBuffer}=is,WASM_PAGE_BYTES=65536,
KINDS="be an ArrayBuffer, an open MessagePort or an unlocked stream",DETACHABLE="not be the memory of a WebAssembly modu\\
le, of a native add-on or of pooled Buffers (leave it out to have it copied)",closedPort;function move(transfer,action){
let refuse=(item,requirement)=>new TypeError5(\`Cannot \${action}: transfer[\${transfer.lastIndexOf(item)}] must \${requirement}\\
, received \${describe(item)}\`),listed=new Set7,buffers=[],others=[],mayBeWasm=[];for(let item of transfer){let unmet=unmetRequirement(
item,listed);if(unmet)throw refuse(item,unmet);isArrayBuffer(item)?(item.byteLength%WASM_PAGE_BYTES?buffers:mayBeWasm).push(
item):others.push(item)}let transferred=new Map9;for(let buffer of mayBeWasm.reverse().concat(buffers))try{transferred.set(
buffer,buffer.transfer())}catch{if(transferred.size===0)throw refuse(buffer,DETACHABLE);transferred.set(buffer,new Uint8Array7(
new Uint8Array7(buffer)).buffer)}for(let item of others)transferred.set(item,item instanceof MessagePort?structuredClone3(
item,{transfer:[item]}):transferStream(item));return transferred}function unmetRequirement(item,listed){if(ArrayBuffer8.
isView(item))return"be a view's .buffer";let parts=transferredParts(item);if(!parts)return KINDS;for(let part of parts){
if(listed.has(part)||part.detached)return"not be transferred twice";listed.add(part)}if(runtime.isUntransferable(item))return isArrayBuffer(
item)?DETACHABLE:KINDS}function transferredParts(item){if(isArrayBuffer(item))return[item];try{if(item instanceof MessagePort)
return CAN_TRY_PORTS?(closedPort??=newClosedPort(),closedPort.postMessage(void 0,[item]),[item]):[item];let streams=item instanceof
TransformStream?[item.readable,item.writable]:[item];return streams.every(isUnlockedStream)?streams:void 0}catch{return}}
function isUnlockedStream(item){return(item instanceof ReadableStream||item instanceof WritableStream)&&!item.locked}function newClosedPort(){
let{port1,port2}=new MessageChannel;return port1.close(),port2.close(),port1}var{TypeError:TypeError6}=globalThis,idleEncoder;
function pack(value,options){let encoder=idleEncoder??new Encoder;idleEncoder=void 0;try{encoder.encode(value,options)}catch(error){
throw explain(error,options.action,options.name)}finally{idleEncoder=encoder}let{block,length}=encoder.out,plain=!encoder.
attachments&&!options.transfer?.length,packet=new Packet(block,0,length,plain?void 0:takeExtras(encoder,options),encoder.
version);return packet.callbacks=encoder.callbacks,encoder.callbacks=void 0,packet}function packThrown(thrown,portable=false){
let options={action:"send the error",name:"error",portable};try{return pack(thrown,{...options,lenient:true})}catch(cause){
let message=\`The task threw \${describeClass(thrown)}, which cannot be copied\`;return pack(new TypeError6(message,{cause}),
options)}}function takeExtras(encoder,options){let{attachments,copies=[],shareables=[]}=encoder;encoder.attachments=void 0,
encoder.copies=void 0,encoder.shareables=void 0;let{transfer,action}=options,transferred=transfer?.length?move(transfer,
action):void 0;if(!attachments)return;let transferable=copies;return attachments.forEach((original,i)=>{let item=transferred?.
get(original);item&&(attachments[i]=item,transferable.push(isTransferredStream(item)?item.port:item))}),{attachments,transferable,
shareables}}var kind="setImmediate"in globalThis?"Immediate":"Timeout",setImmediate=lazyGlobal(\`set\${kind}\`),clearImmediate=lazyGlobal(
\`clear\${kind}\`);function loadTimers(){setImmediate(),clearImmediate()}var TIME_SLICE_MS=1;function afterTurn(callback){let immediate=setImmediate()(
callback);return()=>clearImmediate()(immediate)}var resolved=Promise.resolve();function soon(callback){resolved.then(callback)}
var waiting=[],scheduled=false,sliceStart;function runShortly(work){waiting.push(work),!scheduled&&(scheduled=true,soon(
runWaiting))}var batch=[],next=0;function runWaiting(){withoutScope(runBatch)}function runBatch(){for(sliceStart===void 0&&
(sliceStart=monotonicNow(),afterTurn(()=>sliceStart=void 0)),next===batch.length&&([batch,waiting,next]=[waiting,[],0]);next<
batch.length;){let now=monotonicNow();if(now-sliceStart>TIME_SLICE_MS)return void afterTurn(runWaiting);let work=batch[next++];
typeof work=="function"?work():work.runShortly(now)}[batch,next]=[[],0],scheduled=waiting.length>0,scheduled&&soon(runWaiting)}
return{SHARE,revivers,isShareable,hasEnded,isOrphan,onThreadEnd,Block,wordsFor,copyWords,hasHandles,toHandles,fromHandles,
CALLBACK,registerErrorClasses,Packet,pack,packThrown,loadTimers,TIME_SLICE_MS,afterTurn,soon,runShortly}});
`,
"shared_14.js": `(function($load,$url){"use strict";const{__export,is,lazyGlobal,runningTask,runtime}=$load("shared_16.js");var atomics_exports={};
__export(atomics_exports,{LINE:()=>LINE,add:()=>add,compareExchange:()=>compareExchange,exchange:()=>exchange,load:()=>load,
notify:()=>notify,store:()=>store,wait:()=>wait,waitAsync:()=>waitAsync});var add=Atomics.add,load=Atomics.load,store=Atomics.
store,exchange=Atomics.exchange,compareExchange=Atomics.compareExchange,notify=Atomics.notify,wait=Atomics.wait,waitAsync=Atomics.
waitAsync,LINE=16;var monotonicNow=performance.now.bind(performance),{now:wallNow}=Date;var systemClock={now:monotonicNow},
{Int32Array,Math:Math2,SharedArrayBuffer}=globalThis,MAX_NATIVE_DELAY=2**31-1;function startTimer(clock,ms,callback,weak=false){
if(ms===1/0)return()=>{};let deadline=clock.now()+ms,cancel,arm=delay=>{cancel=clock.setTimer?.(wake,delay)??nativeTimer(
wake,delay,weak)},wake=()=>{let left=deadline-clock.now();left>0?arm(left):callback()};return arm(Math2.max(0,ms)),()=>cancel()}
function nativeTimer(callback,ms,weak){let clear=clearTimeout,timer=setTimeout(callback,Math2.min(Math2.ceil(ms),MAX_NATIVE_DELAY));
return weak&&timer.unref?.(),()=>clear(timer)}var realSetTimeout=lazyGlobal("setTimeout"),realClearTimeout=lazyGlobal("c\\
learTimeout"),realClock={now:monotonicNow,setTimer(callback,ms){let delay=Math2.min(Math2.ceil(ms),MAX_NATIVE_DELAY),timer=realSetTimeout()(
callback,delay);return()=>realClearTimeout()(timer)}};var atomicsClock={now:monotonicNow,setTimer(callback,ms){let word=new Int32Array(
new SharedArrayBuffer(4)),isOff=false;return waitAsync(word,0,0,Math2.max(1,ms)).value.then(()=>isOff||callback()),()=>{
isOff=true,notify(word,0)}}};function holdEventLoop(){return startTimer(realClock,Number.MAX_VALUE,()=>{})}var MAX_LENGTH=120,
MAX_ITEMS=5,{Array,Error:Error2,Object}=globalThis;function describe(value){if(Object(value)!==value)return preview(value);
try{return abbreviate(outline(value))}catch{return\`an unprintable \${typeof value}\`}}function describeClass(value){if(Object(
value)!==value)return preview(value);try{return abbreviate(className(value))}catch{return\`an unprintable \${typeof value}\`}}
function preview(value){try{return abbreviate(runtime.inspect(value,{depth:1,items:MAX_ITEMS,characters:MAX_LENGTH}))}catch{
return\`an unprintable \${typeof value}\`}}function abbreviate(text){let line=text.replace(/\\s*\\n\\s*/g," ");return line.length>
MAX_LENGTH?\`\${line.slice(0,MAX_LENGTH)}\\u2026\`:line}function className(object){if(typeof object=="function"){let name=ownValue(
object,"name");return typeof name=="string"&&name?\`[Function: \${name}]\`:"[Function (anonymous)]"}for(let at=Object.getPrototypeOf(
object);at;at=Object.getPrototypeOf(at)){let Class=ownValue(at,"constructor"),name=typeof Class=="function"&&ownValue(Class,
"name");if(name&&typeof name=="string")return name}return"Object"}function outline(object){if(is.isDate(object))return preview(
new Date(object));let name=className(object);if(name==="Array"&&Array.isArray(object)){let items=Array.from({length:Math.
min(object.length,MAX_ITEMS+1)},(_,index)=>outlinePart(ownValue(object,index)));return enclose("[",items,"]")}if(name!==
"Object")return name;let entries=Object.keys(object).slice(0,MAX_ITEMS+1).map(key=>\`\${key}: \${outlinePart(ownValue(object,
key))}\`);return enclose("{",entries,"}")}function outlinePart(part){return typeof part=="string"?'"\\u2026"':describeClass(
part)}function enclose(open,parts,close){return parts.length===0?open+close:(parts.length>MAX_ITEMS&&(parts[MAX_ITEMS]="\\
\\u2026"),\`\${open} \${parts.join(", ")} \${close}\`)}function ownValue(object,key){return Object.getOwnPropertyDescriptor(object,
key)?.value}function describeError(error){let asText=part=>typeof part=="string"?part:describe(part);try{if(error instanceof
Error2)return\`\${asText(error.name)}: \${asText(error.message)}\`}catch{}return preview(error)}function isInstance(value,Class){
try{return value instanceof Class}catch{return false}}var errors_exports={};__export(errors_exports,{CancellationError:()=>CancellationError,
ExecutionError:()=>ExecutionError,InterruptedError:()=>InterruptedError,RejectedExecutionError:()=>RejectedExecutionError,
ThreadDeathError:()=>ThreadDeathError,TimeoutError:()=>TimeoutError});var CancellationError=class extends Error{name="Ca\\
ncellationError"},ExecutionError=class extends Error{name="ExecutionError"},TimeoutError=class extends Error{name="Timeo\\
utError"},InterruptedError=class extends Error{name="InterruptedError"},RejectedExecutionError=class extends Error{name="\\
RejectedExecutionError"},ThreadDeathError=class extends Error{name="ThreadDeathError"};var{AbortSignal:AbortSignal2,Array:Array2,
Number:Number2,Object:Object2,RangeError,TypeError}=globalThis;function wrongType(action,requirement,value){return new TypeError(
\`Cannot \${action}: \${requirement}, received \${describe(value)}\`)}function wrongValue(action,requirement,value){return new RangeError(
\`Cannot \${action}: \${requirement}, received \${describe(value)}\`)}function checkInteger(action,name,value,min,max=Number2.
MAX_SAFE_INTEGER){if(typeof value!="number")throw wrongType(action,\`\${name} must be a number\`,value);if((Number2.isInteger(
value)||value===1/0)&&value>=min&&value<=max)return value;let range=max<Number2.MAX_SAFE_INTEGER?\`from \${min} to \${max}\`:
\`of at least \${min}\`;throw wrongValue(action,\`\${name} must be an integer \${range}\`,value)}function checkType(action,name,value,type){
if(typeof value!==type)throw wrongType(action,\`\${name} must be a \${type}\`,value)}function checkSignal(action,signal){if(signal!==
void 0&&!(signal instanceof AbortSignal2))throw wrongType(action,"signal must be an AbortSignal",signal)}function checkOptions(action,options,known){
if(options!==void 0){if(typeof options!="object"||!options||isOtherKind(options,known)){let example=known.includes("time\\
out")?", as in { timeout: { seconds: 5 } }":"",requirement=\`options must be an object with any of \${known.join(", ")}\${example}\`;
throw wrongType(action,requirement,options)}for(let key in options)if(!known.includes(key)){let requirement=\`an option m\\
ust be one of \${known.join(", ")}\`;throw wrongType(action,requirement,key)}}}function isOtherKind(object,known){let prototype=Object2.
getPrototypeOf(object);if(prototype===Object2.prototype)return false;if(Array2.isArray(object))return true;if(known.some(
key=>key in object))return false;for(let next;prototype&&(next=Object2.getPrototypeOf(prototype));){if(Object2.getOwnPropertyNames(
prototype).some(name=>name!=="constructor"))return true;prototype=next}return false}var Subscribers=class extends Set{handleEvent(){
for(let callback of[...this].reverse())this.delete(callback)&&callback()}},subscribersOf=new WeakMap;function onAbort(signal,callback){
let subscribers=subscribersOf.get(signal);return subscribers||(subscribers=new Subscribers,subscribersOf.set(signal,subscribers)),
subscribers.size===0&&signal.addEventListener("abort",subscribers,{once:true}),subscribers.add(callback),()=>{subscribers.
delete(callback)&&subscribers.size===0&&signal.removeEventListener("abort",subscribers)}}function reasonOf(signal){return Reflect.
get(AbortSignal.prototype,"reason",signal)}var NANOS_PER_MILLI=1e6,UNITS=[["weeks",6048e11],["days",864e11],["hours",36e11],
["minutes",6e10],["seconds",1e9],["milliseconds",1e6],["microseconds",1e3],["nanoseconds",1]],FIELDS=new Set(["years","m\\
onths",...UNITS.map(([unit])=>unit)]);function toMillis(action,name,duration){let millis=typeof duration=="number"?duration:
partsOf(action,name,duration).reduce(addPart,0);if(Number.isNaN(millis))throw wrongValue(action,\`\${name} must not be NaN\`,
duration);return millis}function partToMillis([amount,nanos]){return nanos>=NANOS_PER_MILLI?amount*(nanos/NANOS_PER_MILLI):
amount/(NANOS_PER_MILLI/nanos)}function addPart(millis,part){return millis+partToMillis(part)}function partsOf(action,name,duration){
if(typeof duration=="number")return[[duration,NANOS_PER_MILLI]];let malformed=()=>wrongType(action,\`\${name} must be mill\\
iseconds, a Temporal.Duration or an object such as { seconds: 5 }\`,duration);if(typeof duration!="object"||duration===null)
throw malformed();let fields=duration;for(let key in fields)if(!FIELDS.has(key))throw malformed();if(fields.years||fields.
months)throw wrongValue(action,\`\${name} must be in weeks or smaller units, as months and years vary in length\`,duration);
let parts=[];for(let[unit,nanos]of UNITS){let amount=fields[unit];if(amount!==void 0){if(typeof amount!="number")throw malformed();
parts.push([amount,nanos])}}if(parts.length===0)throw malformed();return parts}var{Promise:Promise2}=globalThis;function checkWaitOptions(action,options){
return checkOptions(action,options,["timeout","signal"]),checkSignal(action,options?.signal),options?.timeout===void 0?1/
0:toMillis(action,"timeout",options.timeout)}function wait2(action,clock,options,subscribe,interrupt,lastLook){let timeout=checkWaitOptions(
action,options),signal=options?.signal;return new Promise2((resolve,reject)=>{signal?.throwIfAborted();let cleanups=[],settled=false,
ending=settle=>value=>{settled=true,settle(value);for(let cleanup of cleanups.splice(0))cleanup()},fail=ending(reject),unsubscribe=subscribe(
ending(resolve),fail);if(typeof unsubscribe=="function"&&(settled?unsubscribe():cleanups.push(unsubscribe)),!settled){for(let one of[
signal,interrupt]){if(one?.aborted)return fail(one.reason);one&&cleanups.push(onAbort(one,()=>fail(one.reason)))}cleanups.
push(startTimer(clock,timeout,()=>{lastLook?.(),settled||fail(timedOut(action,timeout))}))}})}function timedOut(action,ms){
return new TimeoutError(\`Cannot \${action}: timed out after \${ms} ms\`)}function waitInterruptibly(action,clock,options,subscribe,lastLook){
return wait2(action,clock,options,subscribe,interruptSignal(),lastLook)}var interruptible=true;function interruptSignal(){
let task=interruptible?runningTask():void 0;return!task||task.ended?void 0:task.waitSignal}function sleep(clock,ms,signal){
return wait2("sleep",clock,{signal},resolve=>ms===1/0?void 0:startTimer(clock,ms,resolve))}return{describe,describeClass,
preview,describeError,isInstance,CancellationError,ExecutionError,TimeoutError,InterruptedError,ThreadDeathError,errors_exports,
add,load,store,exchange,compareExchange,notify,wait,waitAsync,LINE,atomics_exports,monotonicNow,systemClock,startTimer,realClock,
atomicsClock,holdEventLoop,onAbort,reasonOf,wrongType,wrongValue,checkInteger,checkType,checkSignal,checkOptions,toMillis,
partToMillis,partsOf,checkWaitOptions,wait2,waitInterruptibly,sleep}});
`,
"shared_15.js": `(function($load,$url){"use strict";const{builtIn,denoCore,runtime}=$load("shared_16.js");function isDenoBefore(version){
if(runtime.name!=="Deno")return false;let running=Deno.version.deno.split("."),difference=version.split(".").map((part,i)=>parseInt(
running[i])-parseInt(part)).find(difference2=>difference2!==0);return difference!==void 0&&difference<0}var CAN_TRY_PORTS=runtime.
name==="Deno"&&!isDenoBefore("2.7.14");var hasVariables=!isDenoBefore("2.7.6"),core=hasVariables||isDenoBefore("2.1.0")?
denoCore:void 0,{getAsyncContext,setAsyncContext}=core??{},AsyncVariable=hasVariables?core?.AsyncVariable:void 0;function newAsyncStorage(){
if(!getAsyncContext)return new(builtIn("async_hooks")).AsyncLocalStorage;let own=newKeyedStorage();if(!AsyncVariable)return own;
let variable=new AsyncVariable,value={},areBothSet=()=>variable.get()===value&&own.getStore()===value,enter=body=>runThenRestore(
variable.enter(value),body);return own.run(value,()=>enter(areBothSet))&&enter(()=>own.run(value,areBothSet))?own:{getStore:()=>variable.
get(),run:(value2,body)=>runThenRestore(variable.enter(value2),body)}}function newKeyedStorage(){let KEY=Symbol();return{
getStore:()=>getAsyncContext()?.[KEY],run(value,body){let previous=getAsyncContext(),next=previous?{...previous}:{};return next[KEY]=
value,setAsyncContext(next),runThenRestore(previous,body)}}}var inRootScope=getAsyncContext?void 0:builtIn("async_hooks").
AsyncLocalStorage.snapshot();function withoutScope(body){if(!getAsyncContext)return inRootScope(body);let previous=getAsyncContext();
return previous===void 0?body():(setAsyncContext(void 0),runThenRestore(previous,body))}function captureScope(){if(!getAsyncContext)
return builtIn("async_hooks").AsyncLocalStorage.snapshot();let captured=getAsyncContext();return body=>{let previous=getAsyncContext();
return setAsyncContext(captured),runThenRestore(previous,body)}}function runThenRestore(context,body){try{return body()}finally{
setAsyncContext(context)}}return{isDenoBefore,CAN_TRY_PORTS,newAsyncStorage,withoutScope,captureScope}});
`,
"shared_16.js": `(function($load,$url){"use strict";var __defProp=Object.defineProperty;var __export=(target,all)=>{for(var name in all)__defProp(
target,name,{get:all[name],enumerable:true})};function lazyGlobal(name){let{get,value=get?void 0:Reflect.get(globalThis,
name)}=Object.getOwnPropertyDescriptor(globalThis,name)??{},load=get?.bind(globalThis),loaded=value;return()=>loaded??=load?.()}
var nodeProcess=lazyGlobal("process"),builtIns=Object.create(null);function builtIn(name){return builtIns[name]??=nodeProcess().
getBuiltinModule(\`node:\${name}\`)}function compileAsCommonJs(expression,url){let file=builtIn("url").fileURLToPath(url),script=new(builtIn(
"module")).Module(file),compile=Reflect.get(script,"_compile");return compile?(compile.call(script,\`module.exports = \${expression}\`,
file),script.exports):(0,eval)(expression)}function nodeRuntime(){let{types,inspect}=builtIn("util");return{name:"Node.j\\
s",inspectKey:"nodejs.util.inspect.custom",canStopLoops:true,canLimitHeap:true,hasPermissions:false,prefersWebWorkers:false,
types,inspect(value,limits){return typeof value=="string"?JSON.stringify(value.slice(0,limits?.characters)):inspect(value,
{breakLength:1/0,...limits&&{compact:true,depth:limits.depth,maxArrayLength:limits.items,maxStringLength:limits.characters}})},
isUntransferable:object=>builtIn("worker_threads").isMarkedAsUntransferable(object),maySys:()=>true,isModuleNotFound:error=>error.
code==="ERR_MODULE_NOT_FOUND",compileScript:compileAsCommonJs,onUnload:listener=>{nodeProcess().on("exit",listener)},reportError:error=>{
nodeProcess().emit("uncaughtException",error)}}}function bunRuntime(){return{...nodeRuntime(),name:"Bun",canLimitHeap:false}}
var denoInternals="Deno"in globalThis?Reflect.get(Deno,Reflect.get(Deno,"internal")):void 0,denoCore=denoInternals?.core;
function denoRuntime(){let{inspect}=Deno;return{name:"Deno",inspectKey:"Deno.customInspect",canStopLoops:false,canLimitHeap:true,
hasPermissions:true,prefersWebWorkers:true,errorClasses:{prefix:"Deno.",classes:Deno.errors},types:denoCore?.isProxy?denoCore:
builtIn("util").types,inspect:(value,limits)=>inspect(value,{breakLength:1/0,...limits&&{compact:true,depth:limits.depth,
iterableLimit:limits.items,strAbbreviateSize:limits.characters}}),isUntransferable:object=>Object.getOwnPropertySymbols(
object).some(key=>key.description==="nodejs.worker_threads.untransferable"),maySys:kind=>Deno.permissions.querySync({name:"\\
sys",kind}).state==="granted",isModuleNotFound:error=>error instanceof TypeError,compileScript(expression,url){if(!denoCore?.
evalContext)return compileAsCommonJs(expression,url);let[value,error]=denoCore.evalContext(expression,url);if(error)throw error.
thrown;return value},onUnload:listener=>addEventListener("unload",listener),reportError:error=>reportError(error)}}function detect(){
if("Bun"in globalThis)return bunRuntime();let isNode=globalThis.navigator?.userAgent.startsWith("Node.js");if("Deno"in globalThis&&
!isNode)return denoRuntime();if(isNode&&nodeProcess().getBuiltinModule!==void 0)return nodeRuntime();throw new Error("Ca\\
nnot load @concurrent/executors: it needs Deno, Node.js 24 or Bun, and this is a browser or an older Node.js")}var runtime=detect(),
INSPECT=Symbol.for(runtime.inspectKey),is=runtime.types;function receiveNow(port){return builtIn("worker_threads").receiveMessageOnPort(
port)?.message}var PROTOCOL="@concurrent/executors protocol 1",{Function,Map,Object:Object2,Reflect:Reflect2,Symbol:Symbol2}=globalThis,
KEY=Symbol2.for(PROTOCOL);Reflect2.defineProperty(globalThis,KEY,{value:new Map});var values=Reflect2.get(globalThis,KEY);
function oncePerRealm(name,value){return values.has(name)||values.set(name,value),values.get(name)}var isInstance=Function.
prototype[Symbol2.hasInstance];function recognizeCopies(classes){for(let[name,Class]of Object2.entries(classes)){let copies=oncePerRealm(
\`class \${name}\`,[]);if(copies.push(Class)===1)continue;let value=function(instance){return(copies.includes(this)?copies:
[this]).some(copy=>isInstance.call(copy,instance))};for(let copy of copies)Reflect2.defineProperty(copy,Symbol2.hasInstance,
{value})}}var realm=oncePerRealm("realm",{threadId:0,depth:0,beforeExit:new Set,loading:new Set});function runningTask(){
return realm.storage?.getStore()??realm.task}var THREAD_ID_BITS=26;return{__export,lazyGlobal,nodeProcess,builtIn,denoInternals,
denoCore,runtime,INSPECT,is,receiveNow,PROTOCOL,oncePerRealm,recognizeCopies,realm,runningTask,THREAD_ID_BITS}});
`,
};
