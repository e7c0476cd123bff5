// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"fork_join.thread_main.js": `(function($load,$url){"use strict";const{SHAREABLES}=$load("shared_4.js");const{PARKED,WakeSignal}=$load("shared_7.js");
const{currentTask,trackTasks}=$load("shared_9.js");const{ToldCredit}=$load("shared_11.js");const{Call,CallWithResult,PROGRESS_NAMES,
TRACEPARENT_WORDS,TaskRunner,answered,argsOf,checkTask,compile,copyArguments,explainCapture,hasDynamicImport,isImmutable,
markHelpers,markImportBase,refuseModuleFunction,targetName,targetOf,taskName,traceparentFromWords,traceparentToWords,whenEnded}=$load(
"shared_14.js");const{loadExport}=$load("shared_15.js");const{TIME_SLICE_MS,afterTurn,loadTimers,soon}=$load("shared_16.\\
js");const{Block,CancellationError,ExecutionError,InterruptedError,LINE,Packet,SharedBuffer,ThreadDeathError,TimeoutError,
add,checkType,compareExchange,copyWords,describe,describeError,holdEventLoop,isShareable,load,monotonicNow,noteShared,onAbort,
pack,packThrown,preview,realClock,reasonOf,revivers,startTimer,store,systemClock,waitInterruptibly,wordsFor,wrongType}=$load(
"shared_17.js");const{withoutScope}=$load("shared_18.js");const{INSPECT,builtIn,canReceiveNow,is,oncePerRealm,realm,receiveNow,
recognizeCopies,runningTask,runtime}=$load("shared_19.js");var JobOwner=class{clock;failedCount=0;cancelledCount=0;wrapper;observer;#onError;constructor(clock=systemClock,onError){
this.clock=clock,this.#onError=onError}get hasOnError(){return!!this.#onError}get daemon(){return false}report(error,future){
try{if(this.#onError)return withoutScope(()=>this.#onError(error,future))}catch(handlerError){print("An executor's onErr\\
or threw:",handlerError)}print(error)}guard(callback,future){try{let result=callback();result instanceof Promise&&result.
catch(error=>this.report(error,future))}catch(error){this.report(error,future)}}get takesRetries(){return true}setPausing(_job,_isPausing){}runAgain(job){
job.future.run()}countFailure(){this.failedCount++}cancelled(){this.cancelledCount++}dropped(_job){}noteBusyStep(){}awaited(_job){}};
function print(...values){try{console.error(...values)}catch{console.error(...values.map(describeError))}}var NO_OWNER=new JobOwner;
var UNNUMBERED=-1,MAX_NUMBERED=4096,NATIVE_SOURCE=/^function[^{]*\\{\\s*\\[native code\\]\\s*\\}$/,CLASS_SOURCE=/^class[\\s{]/,
{toString}=Function.prototype,bySource=new Map,byImportingFunction=new WeakMap,byExportKey=new Map,byExport=new WeakMap,
lastSource,lastCode;function codeOf(target){if(typeof target!="function")return exportCode(target);let source=toString.call(
target);if(source===lastSource)return lastCode;let code=bySource.get(source);return!code&&hasDynamicImport(source)?importingCode(
target,source):(code??=sourceCode(target,source,source),lastSource=source,lastCode=code,lastCode)}function importingCode(fn,source){
let code=byImportingFunction.get(fn);if(!code){let marked=markImportBase(source);code=bySource.get(marked)??sourceCode(fn,
source,marked),byImportingFunction.set(fn,code)}return code}function sourceCode(fn,source,marked){refuseModuleFunction("\\
submit task",fn);let isNative=NATIVE_SOURCE.test(source);if(!isNative&&!CLASS_SOURCE.test(source))return number(bySource,
marked,markHelpers(marked));throw new TypeError(\`Cannot submit task: \${isNative?"a native or bound function has no sourc\\
e to send to a thread":"a class cannot be called"}, received \${describe(fn)}. Wrap it, as in task((x) => Math.sqrt(x), 2\\
), or use taskModule()\`)}function exportCode(target){let code=byExport.get(target);if(!code){let{url,name}=target,key=JSON.
stringify([url,name]);code=byExportKey.get(key)??number(byExportKey,key,{url,name}),byExport.set(target,code)}return code}
function number(table,key,definition){let id=bySource.size+byExportKey.size;if(id===MAX_NUMBERED)return{id:UNNUMBERED,definition};
let code={id,definition};return table.set(key,code),code}trackTasks();var MAX_COMPILED=4096,compiled=new Map;function compileOnce(definition){
if(typeof definition!="string")return definition;let target=compiled.get(definition);return target||(compiled.size===MAX_COMPILED&&
compiled.clear(),definition.includes("import")&&trackCurrentFork(),target=compile(definition),compiled.set(definition,target)),
target}var lastTarget,lastCode2;function codeOfFork(target){return target!==lastTarget&&(lastCode2=codeOf(target),lastTarget=
target),lastCode2}var tracking=oncePerRealm("fork tracking",{isOn:false});function trackCurrentFork(){tracking.isOn=true}
function enterFork(context,isInline,body){return isInline&&!tracking.isOn?body():context.enter(body)}var COMPLETE=Symbol(
"complete"),FAIL=Symbol("fail"),ABORT=Symbol("abort"),IS_PENDING=Symbol("isPending"),WHEN_DONE=Symbol("whenDone"),JOB=Symbol(
"job"),READ_ERROR=Symbol("readError"),OF_CHECKED=Symbol("ofChecked"),COLLECT=Symbol("collect"),TELL_AWAITED=Symbol("tell\\
Awaited"),Waiters=class{promise=void 0;resolve;reject;cancelReason=void 0;awaitingCount=0;#stopAwaiting=void 0;#listener=void 0;#listeners=void 0;makePromise(){
return this.promise=new Promise((resolve,reject)=>{this.resolve=resolve,this.reject=reject})}listen(listener){this.#listener||
this.#listeners?(this.#listeners??=new Set,this.#listeners.add(listener)):this.#listener=listener}unlisten(listener){return listener!==
this.#listener?!!this.#listeners?.delete(listener):(this.#listener=void 0,true)}notify(){if(this.#listener?.(),this.#listeners)
for(let listener of this.#listeners)listener();this.tellAwaited(void 0)}tellAwaited(job){let stop=this.#stopAwaiting;this.#stopAwaiting=
void 0,stop?.(),this.awaitingCount>0&&(this.#stopAwaiting=job?.owner.awaited(job))}},BY_REFERENCE=Symbol("by reference");
function isByReference(future){return future[BY_REFERENCE]===true}var NO_OPTIONS=Object.freeze({signal:void 0,timeout:1/
0,priority:0,affinity:void 0,onProgress:void 0,stream:void 0,scope:void 0,submitter:void 0,retry:void 0,placement:void 0});
var CREATED=1,WAITING=2,SENT=4,RUNNING=8,ENDED=16,WITH_RUNNER=SENT|RUNNING,PHASE_NAMES=["created","waiting","sent","runn\\
ing","ended"],Extras=class{transferred=void 0;span=void 0;startsInterrupted=false;isInterrupted=false;hasTimedOut=false;stopTimer=void 0;stopListening=void 0;stopListeners=void 0},
Job=class _Job{static repeats=false;future;owner;code;args;options;place=0;arrival=0;queuedAt=void 0;#phase=CREATED;#holder=void 0;#extras=void 0;constructor(future,owner,code,args,options=NO_OPTIONS){
this.future=future,this.owner=owner,this.code=code,this.args=args,this.options=options}static#enter(job,from,to,holder){
if(!(job.#phase&from)){let name=phase=>PHASE_NAMES[Math.log2(phase)];throw new Error(\`A job went from \${name(job.#phase)}\\
 to \${name(to)}. This is a fault of @concurrent/executors\`)}job.#phase=to,job.#holder=holder}static#extrasOf(job){return job.#extras??=
new Extras}static#runnerOf(job){return job.#phase&WITH_RUNNER?job.#holder:void 0}waitIn(holder){_Job.#enter(this,CREATED|
WAITING|ENDED,WAITING,holder)}sendTo(runner){_Job.#enter(this,CREATED|WAITING|ENDED,SENT,runner)}takeBack(){_Job.#enter(
this,WAITING|SENT,CREATED)}started(elapsed=0){_Job.#enter(this,WITH_RUNNER,RUNNING,this.#holder);let{timeout}=this.options;
timeout!==1/0&&(_Job.#extrasOf(this).stopTimer=startTimer(this.owner.clock,timeout-elapsed,()=>this.afterMessages(()=>this.
timeOut()),this.owner.daemon))}endRun(){_Job.#enter(this,WITH_RUNNER,ENDED)}get holder(){return this.#holder}get isCompleting(){
return _Job.#runnerOf(this)?.isCompleting?.(this)===true}get hasEnded(){return this.#phase===ENDED}get isTimed(){return!!this.#extras?.
stopTimer}get isInternal(){return false}get wantsResult(){return!(this.future.task instanceof CallWithResult)}get flags(){
let{options}=this,flags=this.wantsResult?1:0;return options.onProgress&&(flags|=2),options.stream&&(flags|=4),this.#extras?.
startsInterrupted&&(flags|=8),flags}get span(){return this.#extras?.span}get traceparent(){return this.span?.traceparent??
this.options.submitter?.traceparent}get transferred(){return this.#extras?.transferred}set transferred(transferred){_Job.#extrasOf(
this).transferred=transferred}commitTransfer(){let transferred=this.#extras?.transferred;transferred&&(this.args=transferred.
commit())}takeArguments(){return this.commitTransfer(),this.options.retry?this.args?.copy():this.args}openArguments(){let args=this.
takeArguments();return args?.open(void 0,args.refs)??argsOf(this.future.task)}withdraw(){return this.#phase!==RUNNING&&!!this.#holder?.
withdraw(this)}cancel(interrupt){return!this.#holder||this.withdraw()?true:_Job.#runnerOf(this).abandon(this)?(interrupt&&
this.interrupt("cancel"),true):false}interrupt(why){let runner=_Job.#runnerOf(this);if(!runner)return;let extras=_Job.#extrasOf(
this),isRepeat=extras.isInterrupted&&why==="cancel";extras.isInterrupted=true,runner.interrupt(this,isRepeat?"again":why)}interruptAtStart(){
_Job.#extrasOf(this).startsInterrupted=true}timeOut(){this.failRunning(void 0,true)}failRunning(error,timedOut=false){let runner=_Job.#runnerOf(
this);runner?.abandon(this)&&(this.future[IS_PENDING]()&&this.failRun(timedOut?this.timeoutError():error),this.#holder===
runner&&this.interrupt(timedOut?"timeout":"cancel"))}allow(){_Job.#runnerOf(this)?.allow?.(this)}collect(){_Job.#runnerOf(
this)?.collect?.(this)}afterMessages(next){let runner=_Job.#runnerOf(this);runner?.afterMessages?runner.afterMessages(this,
next):next()}succeed(value){let{task}=this.future;this.future[COMPLETE](task instanceof CallWithResult?task.result:value)}fail(error){
this.future[IS_PENDING]()&&(error=this.noteFailure(error)),this.future[FAIL](error)}failRun(error){this.options.retry?.catches(
this,error)||this.fail(error)}afterRun(){let{retry}=this.options;if(!retry?.repeats(this))return this.ended();retry.pause(
this,()=>_Job.#resetRun(this))}noteFailure(error){this.owner.countFailure();let{submitter}=this.options;return submitter?.
addFrames&&(error=submitter.addFrames(error)),this.span?.failed(error),error}timeoutError(){_Job.#extrasOf(this).hasTimedOut=
true;let name=taskName(this.future.task);return new TimeoutError(\`Task \${name} ran for longer than its timeout of \${this.
options.timeout} ms\`)}outcome(failed){return this.future.isCancelled()?"cancelled":this.#extras?.hasTimedOut?"timeout":failed?
"failed":"completed"}ended(){_Job.#resetRun(this)}static#resetRun(job){let extras=job.#extras;extras&&(extras.stopTimer?.(),
extras.stopTimer=void 0,_Job.#endSpan(job,extras),extras.hasTimedOut=false,extras.isInterrupted=false,_Job.#tellStopped(
extras))}startSpan(){let{submitter}=this.options;if(!submitter||this.span||this.isInternal)return;let{observer}=this.owner,
extras=_Job.#extrasOf(this),tracer=observer?.hasTelemetry?observer:submitter.observer;extras.span=tracer?.startSpan(this,
submitter),this.future[IS_PENDING]()||_Job.#endSpan(this,extras)}listen(){let{signal,placement}=this.options;if(placement&&
_Job.#extrasOf(this),!signal||this.#extras?.stopListening)return;let abort=()=>this.future[ABORT](reasonOf(signal));signal.
aborted?abort():_Job.#extrasOf(this).stopListening=onAbort(signal,abort)}onStopped(listener){let extras=_Job.#extrasOf(this);
extras.stopListeners??=[],extras.stopListeners.push(listener)}whenStopped(listener){this.#holder?this.onStopped(listener):
listener()}release(){let isHeld=this.#holder!==void 0;this.queuedAt!==void 0&&!isHeld&&this.owner.dropped(this);let extras=this.#extras;
extras&&(extras.stopListening?.(),extras.stopListening=void 0,this.options.placement?.release(),!isHeld&&(_Job.#tellStopped(
extras),_Job.#endSpan(this,extras)))}static#tellStopped(extras){let listeners=extras.stopListeners;if(listeners){extras.
stopListeners=void 0;for(let listener of listeners)listener()}}static#endSpan(job,extras){let{span}=extras;extras.span=void 0,
span?.end(job)}};var hostFunctions=new Map;function receive(job,kind,number2,value,link){if(kind===9)return answerHostCall(
number2,value,link);if(!job)return;let{stream}=job.options;switch(kind){case 3:return receiveProgress(job,value);case 4:
job.future[IS_PENDING]()&&stream.push(value);return;case 5:return stream.closing();case 6:stream.closeFailed(value)||job.
owner.report(value,job.future);return;case 7:return void stream.closeFailed(value);case 8:answerCall(job,number2,value,link)}}
function receiveProgress(job,value){let{onProgress,scope}=job.options;!onProgress||!job.future[IS_PENDING]()||job.owner.
guard(()=>scope(()=>onProgress(value)),job.future)}function answerCall(job,callId,args,link){let index=args.pop();answer(
callId,link,()=>{let fn=job.args?.callbacks?.[index];if(!fn)throw new Error("Cannot call back: the task has been cancell\\
ed");return job.options.scope(()=>fn(...args))})}function answerHostCall(callId,args,link){let[key,index]=args.splice(-2);
answer(callId,link,()=>{let fn=hostFunctions.get(key);if(fn)return fn(index,args);throw new Error("Cannot call back: the\\
 Ref that this belongs to has been disposed")})}async function answer(callId,link,call){try{let value=await call();link.
answer(callId,false,encodeAnswer(value,link.delivery))}catch(error){await void 0,answerWithError(callId,error,link)}}function encodeAnswer(value,delivery){
return delivery==="value"?value:pack(value,{action:"return the callback's result",name:"result",portable:delivery==="byt\\
es"})}function answerWithError(callId,error,link){let isLocal=link.delivery==="value";link.answer(callId,true,isLocal?error:
packThrown(error,true))}trackTasks();var LocalRun=class{delivery="value";threadName;clock;wrapper;flags=0;#runner=new TaskRunner(
this);#job;#onEnd;#args;#credit;#hasLentValue=false;#deadline=1/0;#abandoned=false;#interrupted=false;constructor(job,threadName,onEnd){
this.#job=job,this.threadName=threadName??callersThreadName(),this.clock=job.owner.clock,this.wrapper=job.owner.wrapper,
this.#onEnd=onEnd}start(){let job=this.#job,{timeout}=job.options;timeout!==1/0&&(this.#deadline=this.clock.now()+timeout),
this.flags=job.flags,job.started(),this.flags&8&&this.interrupt(job,"cancel"),this.#runner.run()}get traceparent(){return this.#job.
traceparent}target(){let target=targetOf(this.#job.future.task);return this.#args=this.#job.takeArguments(),this.#args?.
returning?.then(()=>target)??target}takeArguments(){let{future}=this.#job;return!isByReference(future)&&this.#args||argsOf(
future.task)}send(kind,number2,value){let job=this.#job;job&&(kind===4&&(this.#hasLentValue=!isImmutable(value)),receive(
job,kind,number2,value,this),kind===4&&this.allow(job))}callHost(callId,call){receive(void 0,9,callId,call,this)}credit(){
return this.#credit=new ToldCredit,this.allow(this.#job),this.#credit}enter(body){let{context}=this.#runner,{span,options:{
scope}}=this.#job,run2=span?()=>span.enter(body):body;return scope?scope(()=>context.enter(run2)):context.enter(run2)}isInterrupted(){
return this.#checkDeadline(),this.#interrupted}join(failed,outcome){this.#checkDeadline(),this.#runner.end(failed,outcome)}finish(failed,outcome){
let job=this.#job,onEnd=this.#onEnd;this.#job=void 0,this.#onEnd=void 0,this.#args=void 0;let ending=failed?"threw":"ret\\
urned";onEnd(this.#abandoned?"abandoned":ending,outcome,job)}withdraw(){return false}abandon(){return this.#abandoned=true,
true}interrupt(_job,why){this.#interrupted=true,this.#runner.context.interrupted(why==="again")}allow(job){let{allowed,requested}=job.
options.stream;this.#credit?.set(this.#hasLentValue?requested:allowed)}answer(callId,failed,value){answered(callId,failed,
()=>value)}#checkDeadline(){this.#deadline===1/0||this.clock.now()<=this.#deadline||(this.#deadline=1/0,this.#job?.timeOut())}};
function callersThreadName(){return runningTask()?.threadName??(realm.depth===0?"main":"worker")}var runningOn=new WeakMap;
function noteRunningOn(future,job){runningOn.set(future,job),job.onStopped(()=>runningOn.delete(future))}function afterStop(future,listener){
let job=runningOn.get(future);job?job.whenStopped(listener):listener()}var unread=new Set,failureOf=new WeakMap,recent=new Set,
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
void 0}[IS_PENDING](){return this.#state==="NEW"}[READ_ERROR](){return _FutureTask.#readError(this)}whenStopped(){return new Promise(
resolve=>{this[WHEN_DONE](()=>{let release=holdEventLoop();afterStop(this,()=>{release(),resolve()})},true)})}[WHEN_DONE](listener,awaiting=false){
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
"NORMAL"&&(future.#task=job.transferred.returnTo(future.#task)),job?.holder&&noteRunningOn(future,job),job?.release(),waiters?.
promise&&(future.#state==="NORMAL"?waiters.resolve(future.#outcome):waiters.reject(_FutureTask.#readError(future))),future.
done!==_FutureTask.prototype.done&&(job?.owner??NO_OWNER).guard(()=>future.done(),future),waiters?.notify()}static#hookThrew(future,error){
future.#state!=="NEW"?NO_OWNER.report(error,future):_FutureTask.#settle(future,"EXCEPTIONAL",error)}static#runHere(future,keep){
if(future[JOB]?.startSpan(),future.#state!=="NEW")return Promise.resolve(false);future[JOB]??=new Job(future,NO_OWNER);let job=future[JOB];
if(job.holder&&!job.withdraw())return Promise.resolve(false);let{span}=job,startedAt=span?monotonicNow():NaN;return new Promise(
resolve=>{let run2=new LocalRun(job,void 0,(ending,value)=>{job.endRun(),job.queuedAt=void 0,span?.ran(run2.threadName,startedAt,
monotonicNow()),ending==="threw"?job.failRun(value):ending==="returned"&&keep&&job.succeed(value),job.afterRun(),resolve(
future.#state==="NEW")});job.sendTo(run2),run2.start()})}};var Scope=class{#state="running";#interrupted=false;#failed=false;#outcome=void 0;#newest=void 0;#unread=void 0;get isClosed(){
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
object);return after?.length===before.length&&after.every((value,i)=>Object.is(value,before[i]))})&&buffers.every((buffer,i)=>hasBytes(
buffer,bytes[i]))}function contentsOf(object){if(is.isProxy(object)||!Object.isExtensible(object))return;let prototype=Object.
getPrototypeOf(object);if(prototype===Object.prototype)return propertiesOf(object);if(Array.isArray(object))return prototype===
Array.prototype?elementsOf(object):void 0;if(isShareable(object))return[];if(ArrayBuffer.isView(object)){let name=object[Symbol.
toStringTag],View=Reflect.get(globalThis,name);if(prototype!==View?.prototype||isDetached(object.buffer))return;let{buffer,
byteOffset,length}=object;return!runtime.isBrowser&&builtIn("util").isDeepStrictEqual(object,new View(buffer,byteOffset,
length))?[buffer]:void 0}return Reflect.ownKeys(object).length>0?void 0:is.isMap(object)&&prototype===Map.prototype?[...object.
keys(),...object.values()]:is.isSet(object)&&prototype===Set.prototype?[...object]:is.isDate(object)&&prototype===Date.prototype?
[+object]:is.isAnyArrayBuffer(object)&&!isDetached(object)&&[ArrayBuffer.prototype,SharedBuffer.prototype].includes(prototype)?
[]:void 0}function isDetached(buffer){return buffer.detached===true}function propertiesOf(object){if(Object.getOwnPropertySymbols(
object).length>0)return;let keys=Object.getOwnPropertyNames(object),contents=new Array(2*keys.length);for(let i=0;i<keys.
length;i++){let key=keys[i],{value,writable,enumerable,configurable}=Reflect.getOwnPropertyDescriptor(object,key),isOrdinary=enumerable&&
configurable||key==="length"&&Array.isArray(object);if(!writable||!isOrdinary)return;contents[2*i]=key,contents[2*i+1]=value}
return contents}function elementsOf(array){if(array.length<LONG_ARRAY)return propertiesOf(array);for(let i=0;i<array.length;i++)
if(!(i in array)||getterOf.call(array,i))return;let values=Object.values(array);return values.length===array.length&&Object.
getOwnPropertySymbols(array).length===0?values:void 0}function hasBytes(buffer,bytes){return runtime.isBrowser?buffer.byteLength===
bytes.length&&new Uint8Array(buffer).every((byte,i)=>byte===bytes[i]):builtIn("buffer").Buffer.from(buffer).equals(bytes)}
var PORTABLE_ERRORS=[Error,RangeError,SyntaxError,URIError].map(({prototype})=>prototype);function runChecked(source,items){
let inputs=graphOf(Array.isArray(items)?items:[]),isUnchanged=watch(inputs),results=[],thrown=[],ms=0;try{let options={offset:0,
state:results};({ms}=runChunk(compileOnce(source),items,options,currentTask()))}catch(error){thrown.push(error)}let values=results.
concat(thrown.flatMap(partsOfError)),outputs=isUnchanged()&&outputsOf(values,inputs);if(!outputs)return;let copies=new Map;
return inputs.keys().forEach((object,i)=>{outputs.has(object)&&copies.set(i,object)}),{results,thrown,copies,ms}}function outputsOf(results,inputs){
let outputs=graphOf(results,inputs),isAlias=object=>ArrayBuffer.isView(object)&&!inputs.has(object)&&inputs.has(object.buffer)&&
object.buffer instanceof ArrayBuffer;return outputs?.keys().some(isAlias)?void 0:outputs}function partsOfError(error){return error instanceof
Error&&PORTABLE_ERRORS.includes(Object.getPrototypeOf(error))&&Reflect.ownKeys(error).every(key=>key==="stack"||key==="m\\
essage")&&typeof error.message=="string"?[]:[error]}var queue;for(let[kind,revive]of revivers)revivers.set(kind,state=>(trackCurrentFork(),
revive(state)));async function setup(own,boot){await run(own),loadTimers(),boot&&canReceiveNow();let owner=new JobOwner(
realClock,error=>runtime.reportError(error));queue=boot&&new StealingQueue(boot,currentTask().threadName,owner),realm.wrapper=
queue?.wrapper??withoutStealing(owner,false)}async function teardown(own){realm.wrapper=void 0,await queue?.leave(),await run(
own)}async function run(lifecycleTask){if(!lifecycleTask)return;let{definition,args}=lifecycleTask;try{let context=currentTask(),
target=compile(definition);typeof target=="function"?await target(...args,context):await(await loadExport(target,context))(
...args)}catch(error){throw typeof definition=="string"?explainCapture(error):error}}return{SHAREABLES,runChecked,setup,
teardown}});
`,
};
