// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"sync.shareables.js": `(function($load,$url){"use strict";const{SHAREABLES}=$load("shared_4.js");const{}=$load("shared_9.js");const{}=$load("sh\\
ared_16.js");const{}=$load("shared_17.js");const{}=$load("shared_18.js");const{}=$load("shared_19.js");return{SHAREABLES}});
`,
"shared_4.js": `(function($load,$url){"use strict";const{trackTasks}=$load("shared_9.js");const{runShortly}=$load("shared_16.js");const{
Block,LINE,Packet,SHARE,SharedBuffer,TimeoutError,add,atomics_exports,checkInteger,checkOptions,checkSignal,checkType,checkWaitOptions,
compareExchange,copyWords,describeClass,exchange,hasEnded,holdEventLoop,isOrphan,load,monotonicNow,onAbort,onThreadEnd,pack,
partToMillis,partsOf,realClock,registerErrorClasses,revivers,sleep,startTimer,store,systemClock,toMillis,wordsFor,wrongType,
wrongValue}=$load("shared_17.js");const{captureScope}=$load("shared_18.js");const{INSPECT,knownTask,oncePerRealm,realm,recognizeCopies,
runningTask,runtime}=$load("shared_19.js");var shareableParts;function offerShareableParts(parts){shareableParts=parts}var PARTS2={};
var{Int32Array:Int32Array2,WeakRef}=globalThis,MIN_INT32=-(2**31),MAX_INT32=2**31-1,MAX_BYTES=2**32,memoryById=oncePerRealm(
"memories",new Map),cleanupRegistry=new FinalizationRegistry(id=>{memoryById.get(id)?.deref()||memoryById.delete(id)}),reviving=oncePerRealm(
"reviving",{});function threadTag(threadId=realm.threadId){return threadId+1}function isEndedTag(word){return word>0&&hasEnded(
word-1)}function isOrphanTag(tag){return isOrphan(tag-1)}function hasExited(){return realm.exited===true||realm.depth>1&&
hasEnded(realm.threadId)}var Memory=class{owner;kind;args;words;isNew=!reviving.state;recover;#id;constructor(owner,kind,wordCount,args=[]){
if(this.owner=owner,this.kind=kind,this.args=args,wordCount*4>MAX_BYTES){let requirement=\`it must take at most \${MAX_BYTES}\\
 bytes in all\`;throw wrongValue(\`create \${kind}\`,requirement,wordCount*4)}let{state}=reviving,buffer=state?.[1]??new SharedBuffer(
wordCount*4);this.words=new Int32Array2(buffer),state&&this.#register(state[0]),reviving.state=void 0}share(){let state=[
this.#id??this.#register(newId()),this.words.buffer,this.args];return{kind:this.kind,state}}show(fields){return\`\${this.kind}\\
 \${runtime.inspect(fields)}\`}#register(id){return onThreadEnd(recoverAll),memoryById.set(id,new WeakRef(this)),cleanupRegistry.
register(this,id),this.#id=id,this.#id}},REVIVER=Symbol("reviver");function revivable(kind,getClass,create){recognizeCopies(
{[kind]:getClass()});let revive=state=>{let known=memoryById.get(state[0])?.deref();if(known)return known.owner;reviving.
state=state;try{let owner=create(...state[2]);return memoryById.get(state[0])?.deref()?.recover?.(),owner}finally{reviving.
state=void 0}};return revivers.set(kind,revive),offerShareableParts(PARTS2),revive}function newId(){return crypto.randomUUID().
replaceAll("-","").slice(-20)}function recoverAll(){for(let memory of memoryById.values())memory.deref()?.recover?.()}var KIND="\\
AtomicBoolean",AtomicBoolean=class _AtomicBoolean{#memory=new Memory(this,KIND,1);constructor(initialValue=false){checkType(
\`create \${KIND}\`,"initialValue",initialValue,"boolean"),this.#memory.isNew&&this.set(initialValue)}get(){return load(this.#memory.
words,0)===1}set(value){this.getAndSet(value)}getAndSet(value){return exchange(this.#memory.words,0,toBit("set","value",
value))===1}compareAndSet(expected,value){let old=toBit("compare and set","expected",expected),next=toBit("compare and s\\
et","value",value);return compareExchange(this.#memory.words,0,old,next)===old}toString(){return\`\${this.get()}\`}[SHARE](){
return this.#memory.share()}[INSPECT](){return this.#memory.show({value:this.get()})}static[REVIVER]=revivable(KIND,()=>_AtomicBoolean,
()=>new _AtomicBoolean)};function toBit(action,name,value){return checkType(action,name,value,"boolean"),value?1:0}var{add:add2,
compareExchange:compareExchange2,exchange:exchange2,load:load2,store:store2}=Atomics,AtomicNumber=class{#width;#memory;#cell;constructor(width,initialValue){
let{kind}=width,value=width.check(\`create \${kind}\`,"initialValue",initialValue);this.#width=width,this.#memory=new Memory(
this,kind,2),this.#cell=width.view(this.#memory.words.buffer),this.#memory.isNew&&store2(this.#cell,0,value)}get(){return load2(
this.#cell,0)}set(value){store2(this.#cell,0,this.#width.check("set","value",value))}getAndSet(value){return exchange2(this.#cell,
0,this.#width.check("set","value",value))}compareAndSet(expected,value){let old=this.#width.check("compare and set","exp\\
ected",expected),next=this.#width.check("compare and set","value",value);return compareExchange2(this.#cell,0,old,next)===
old}getAndAdd(delta){return add2(this.#cell,0,this.#width.check("add","delta",delta))}addAndGet(delta){return this.#addAndGet(
this.#width.check("add","delta",delta))}getAndIncrement(){return add2(this.#cell,0,this.#width.one)}incrementAndGet(){return this.#addAndGet(
this.#width.one)}getAndDecrement(){return add2(this.#cell,0,this.#width.minusOne)}decrementAndGet(){return this.#addAndGet(
this.#width.minusOne)}getAndUpdate(update2){return this.#update(update2)[0]}updateAndGet(update2){return this.#update(update2)[1]}getAndAccumulate(operand,combine){
return this.#accumulate(operand,combine)[0]}accumulateAndGet(operand,combine){return this.#accumulate(operand,combine)[1]}toString(){
return\`\${this.get()}\`}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({value:this.get()})}#addAndGet(delta){
return this.#width.sum(add2(this.#cell,0,delta),delta)}#accumulate(operand,combine){let checked=this.#width.check("accum\\
ulate","operand",operand);return checkType("accumulate","combine",combine,"function"),this.#update(value=>combine(value,
checked))}#update(update2){for(checkType("update","update",update2,"function");;){let old=this.get(),next=this.#width.check(
"update","the new value",update2(old));if(compareExchange2(this.#cell,0,old,next)===old)return[old,next]}}};var INT32={kind:"\\
AtomicInteger",one:1,minusOne:-1,view:buffer=>new Int32Array(buffer),check:(action,name,value)=>checkInteger(action,name,
value,MIN_INT32,MAX_INT32)|0,sum:(a,b)=>a+b|0},AtomicInteger=class _AtomicInteger extends AtomicNumber{constructor(initialValue=0){
super(INT32,initialValue)}static[REVIVER]=revivable("AtomicInteger",()=>_AtomicInteger,()=>new _AtomicInteger)};function toInt64(action,name,value){
if(typeof value=="bigint"){if(BigInt.asIntN(64,value)===value)return value;throw wrongValue(action,\`\${name} must fit in \\
64 bits with a sign\`,value)}if(typeof value!="number")throw wrongType(action,\`\${name} must be a bigint or a number\`,value);
if(Number.isSafeInteger(value))return BigInt(value);throw wrongValue(action,\`\${name} must be a bigint or a safe integer\`,
value)}var INT64={kind:"AtomicLong",one:1n,minusOne:-1n,view:buffer=>new BigInt64Array(buffer),check:toInt64,sum:(a,b)=>BigInt.
asIntN(64,a+b)},AtomicLong=class _AtomicLong extends AtomicNumber{constructor(initialValue=0n){super(INT64,initialValue)}static[REVIVER]=revivable(
"AtomicLong",()=>_AtomicLong,()=>new _AtomicLong)};var{add:add3,exchange:exchange3,load:load3}=Atomics,KIND2="LongAdder",
CELLS=16,STRIDE=LINE/2,LongAdder=class _LongAdder{#memory=new Memory(this,KIND2,CELLS*LINE);#cells=new BigInt64Array(this.#memory.
words.buffer);#own=realm.threadId%CELLS*STRIDE;add(amount){add3(this.#cells,this.#own,toInt64("add","amount",amount))}increment(){
add3(this.#cells,this.#own,1n)}decrement(){add3(this.#cells,this.#own,-1n)}sum(){return this.#total(at=>load3(this.#cells,
at))}sumThenReset(){return this.#total(at=>exchange3(this.#cells,at,0n))}reset(){this.sumThenReset()}toString(){return\`\${this.
sum()}\`}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({sum:this.sum()})}#total(read){let total=0n;
for(let cell=0;cell<CELLS;cell++)total+=read(cell*STRIDE);return BigInt.asIntN(64,total)}static[REVIVER]=revivable(KIND2,
()=>_LongAdder,()=>new _LongAdder)};var SLOT_HEADER=2,MIN_BYTES=16,MAX_BYTES2=2**30;function sizeOption(action,options,name,fallback){
checkOptions(action,options,[name]);let bytes2=options?.[name]===void 0?fallback:options[name];return checkInteger(action,
name,bytes2,MIN_BYTES,MAX_BYTES2)}function itemNamed(action,name){return{action,name,stored:true}}function packItem(value,named){
try{return pack(value,named).keep()}catch{throw pack(value,{...named,portable:false}),wrongType(named.action,\`\${named.name}\\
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
s")}: 5 }\`;throw wrongType(action,requirement,\`\${argument}\`)}trackTasks();function liveTask(){let task=runningTask();return task?.
ended?void 0:task}function owningTask(){return knownTask("tell which task owns the lock"),liveTask()}var WaitLimits=class{task=liveTask();#action;#timeout;#signal;#deadline;#timeoutError;constructor(action,options,nextArgument){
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
STRIPES*LINE+offset}var KIND3="ConcurrentHashMap",KEY2=itemNamed("use key","key"),MAX_CAPACITY=2**26,ConcurrentHashMap=class _ConcurrentHashMap{#capacity;#maxEntryBytes;#memory;#table;constructor(capacity,options){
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
 entries, and \${describeClass(at.packet.open())} is a new key. Remove entries, or create the map with a larger capacity\`)}static[REVIVER]=revivable(
KIND3,()=>_ConcurrentHashMap,(capacity,options)=>new _ConcurrentHashMap(capacity,options))};function packValue(action,value){
if(value!==void 0)return packItem(value,itemNamed(action,"value"));throw wrongType(action,"value must be defined, as und\\
efined means no entry. Use null or remove()",value)}function compareNaturally(a,b){if(typeof a!="number"||typeof b!="num\\
ber"){let kindOf=value=>value instanceof Date?"Date":value===null?"null":typeof value=="bigint"?"number":typeof value,[left,
right]=[kindOf(a),kindOf(b)];if(left!==right||!(left==="string"||left==="number"||left==="Date"||left==="boolean"))throw new TypeError(
\`Cannot compare items: they must be all numbers, all strings, all booleans or all dates, received \${left} and \${right}. \\
Pass a compare function\`);left==="Date"&&([a,b]=[Number(a),Number(b)])}return a<b?-1:a>b?1:+Number.isNaN(a)-+Number.isNaN(
b)||+Object.is(b,-0)-+Object.is(a,-0)}var UNREAD=Symbol("unread"),StoredItem=class{packet;#decoded=UNREAD;#isFrozen;constructor(packet){
this.packet=packet}get decoded(){return this.#decoded===UNREAD&&(this.#decoded=this.packet.open()),this.#decoded}read(){
return this.#isFrozen??=freeze(this.decoded),this.#isFrozen?this.decoded:this.packet.open()}};function freeze(value){if(!isObject(
value))return true;let objects=new Set([value]);for(let object of objects){if(!isPlain(object))return false;for(let part of Object.
values(object))isObject(part)&&objects.add(part)}for(let object of objects)Object.freeze(object);return true}var AREAS=3,
CURRENT=0,AREA_MASK=3,VERSION2=1,READERS=VERSION2+AREAS,USED=READERS+AREAS,MUTEX=USED+AREAS,HEADER_WORDS=wordsFor((MUTEX+
MUTEX_WORDS)*4),VersionStore=class{memory;maxBytes;#block;#mutex;#version=0;#snapshot=[];constructor(owner,kind,maxBytes){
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
remove a number by its value, use removeItem()":"");return[items[at].read(),items.toSpliced(at,1)]})}static[REVIVER]=revivable(
KIND4,()=>_CopyOnWriteArrayList,options=>new _CopyOnWriteArrayList(options))};function indexIn(action,{length},index,remedy=""){
if(index===END&&(index=Math.max(0,length-1)),typeof index!="number")throw wrongType(action,"index must be a number",index);
if(Number.isInteger(index)&&index>=0&&index<length)return index;let requirement=length===0?"the list is empty, so no ind\\
ex has an item":\`index must be an integer from 0 to \${length-1}\`;throw new RangeError(wrongValue(action,requirement,index).
message+remedy)}var KIND5="CopyOnWriteArraySet",CopyOnWriteArraySet=class _CopyOnWriteArraySet extends CopyOnWriteCollection{constructor(options){
super(KIND5,options)}equals(other){if(other===this)return true;if(!(other instanceof _CopyOnWriteArraySet))return false;
let[ours,theirs]=[storeOf(this).read(),storeOf(other).read()];return ours.length===theirs.length&&theirs.every(memberOf(
ours))}add(item,options){return update(this,"add item",options,action=>addingIfAbsent(storeOne(action,item)))}addAll(items,options){
return update(this,"add items",options,action=>addingAllAbsent(storeAll(action,items))).then(count=>count>0)}remove(item,options){
return update(this,"remove item",options,action=>removingFirst(equalTo(action,item)))}static[REVIVER]=revivable(KIND5,()=>_CopyOnWriteArraySet,
options=>new _CopyOnWriteArraySet(options))};var IllegalMonitorStateError=class extends Error{name="IllegalMonitorStateE\\
rror"},AbandonedLockError=class extends Error{name="AbandonedLockError"},BrokenBarrierError=class extends Error{name="Br\\
okenBarrierError"},QueueClosedError=class extends Error{name="QueueClosedError"};registerErrorClasses({IllegalMonitorStateError,
AbandonedLockError,BrokenBarrierError,QueueClosedError});var HEAD=0,TAIL=LINE,CLOSED=1<<30,PUT_MUTEX=2*LINE,NOT_EMPTY=3*
LINE,NOT_FULL=NOT_EMPTY+WAIT_QUEUE_WORDS,SLOTS=4*LINE,MAX_CAPACITY2=2**26;function ringWords(capacity,maxItemBytes){return SLOTS+
capacity*slotWords(maxItemBytes)}var ItemRing=class{capacity;notEmpty;notFull;putMutex;#block;#words;#slotWords;#period;constructor(buffer,capacity,maxItemBytes){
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
dBlockingQueue",PUT=itemNamed("put item","item"),OFFER=itemNamed("offer item","item"),TAKE="take item",SharedBlockingQueue=class _SharedBlockingQueue{#maxItemBytes;#memory;#ring;#take=this.#taking(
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
return{attempt:()=>{let item=this.#ring.remove();return item==="empty"?NOT_YET:present(item==="drained"?void 0:item.open())}}}static[REVIVER]=revivable(
KIND6,()=>_SharedBlockingQueue,(capacity,options)=>new _SharedBlockingQueue(capacity,options))};function closedError({action}){
return new QueueClosedError(\`Cannot \${action}: the queue is closed. Close it only after every producer has finished\`)}var KIND7="\\
CountDownLatch",COUNT=0,WAIT_QUEUE=1,CountDownLatch=class _CountDownLatch{#memory;#waitQueue;constructor(count){checkInteger(
\`create \${KIND7}\`,"count",count,0,MAX_INT32);let memory=this.#memory=new Memory(this,KIND7,WAIT_QUEUE+WAIT_QUEUE_WORDS);
memory.isNew&&store(memory.words,COUNT,count),this.#waitQueue=new WaitQueue(memory.words,WAIT_QUEUE),memory.recover=()=>this.#waitQueue.
recover()}get count(){return load(this.#memory.words,COUNT)}countDown(){let{words}=this.#memory;for(let count=this.count;count>
0;count=this.count)if(compareExchange(words,COUNT,count,count-1)===count){count===1&&this.#waitQueue.wake();return}}await(options){
let unit=arguments[1];return rejecting(()=>this.#waitQueue.perform({attempt:()=>this.count===0?void 0:NOT_YET},new WaitLimits(
"await latch",options,unit).check()))}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({count:this.
count})}static[REVIVER]=revivable(KIND7,()=>_CountDownLatch,()=>new _CountDownLatch(0))};var{compareExchange:compareExchange4,
load:load5,store:store4}=Atomics,KIND8="CyclicBarrier",STATE=0,ROUND=1n<<32n,BROKEN=1n<<31n,ARRIVALS=BROKEN-1n,HISTORY=256,
WAIT_QUEUE2=(1+HISTORY)*2,roundOf=state=>state&-ROUND,historyOf=round=>1+Number(round/ROUND)%HISTORY,CyclicBarrier=class _CyclicBarrier{#parties;#memory;#cells;#waitQueue;constructor(parties){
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
if((state&~ARRIVALS)!==round)return false;if(this.#change(state,round|BROKEN))break}return this.#waitQueue.wake(),true}static[REVIVER]=revivable(
KIND8,()=>_CyclicBarrier,parties=>new _CyclicBarrier(parties))};function brokenError(){return new BrokenBarrierError("Ca\\
nnot await barrier: it is broken, as a party timed out or was interrupted, or it was reset. After reset() it can be used\\
 again")}var KIND9="Exchanger",ITEM2=itemNamed("exchange","item"),STATE2=0,EMPTY=0,MUTEX2=1,REPLY_QUEUE=MUTEX2+MUTEX_WORDS,
OFFER2=REPLY_QUEUE+WAIT_QUEUE_WORDS,Exchanger=class _Exchanger{#maxItemBytes;#replyAt;#memory;#block;#mutex;#replyQueue;#reply={
attempt:()=>{if(load(this.#block.words,STATE2)!==-threadTag())return NOT_YET;let reply=viewSlot(this.#block,this.#replyAt).
keep();return this.#empty(-threadTag()),reply},withdraw:()=>this.#empty(threadTag())};constructor(options){let maxItemBytes=this.#maxItemBytes=
sizeOption(\`create \${KIND9}\`,options,"maxItemBytes",65536),slotWords2=slotWords(maxItemBytes);this.#replyAt=OFFER2+slotWords2;
let wordCount=this.#replyAt+slotWords2;this.#memory=new Memory(this,KIND9,wordCount,[{maxItemBytes}]),this.#block=new Block(
this.#memory.words.buffer);let{words}=this.#block;this.#mutex=new Mutex(words,MUTEX2),this.#replyQueue=new WaitQueue(words,
REPLY_QUEUE),this.#memory.recover=()=>{let tag=Math.abs(load(words,STATE2));isEndedTag(tag)&&!this.#empty(tag)&&this.#empty(
-tag),this.#mutex.recover(),this.#replyQueue.recover()}}async exchange(value,options){let limits=new WaitLimits(ITEM2.action,
options,arguments[2]).check(),ours=packToFit(value,ITEM2,this.#maxItemBytes),attempt=()=>this.#arrive(ours);return(await this.#mutex.
waitQueue.perform({attempt},limits)??await this.#replyQueue.perform(this.#reply,limits)).open()}[SHARE](){return this.#memory.
share()}#arrive(ours){let block=this.#block,{words}=block;if(load(words,STATE2)<EMPTY||!this.#mutex.tryEnter())return NOT_YET;
try{for(let tag=load(words,STATE2);tag!==EMPTY;tag=load(words,STATE2)){if(tag<EMPTY)return NOT_YET;let theirs=viewSlot(block,
OFFER2).keep();if(writeSlot(block,this.#replyAt,ours),compareExchange(words,STATE2,tag,-tag)===tag)return this.#replyQueue.
wake(),theirs}writeSlot(block,OFFER2,ours),store(words,STATE2,threadTag())}finally{this.#mutex.leave()}}#empty(from){let done=compareExchange(
this.#block.words,STATE2,from,EMPTY)===from;return done&&this.#mutex.waitQueue.wake(),done}static[REVIVER]=revivable(KIND9,
()=>_Exchanger,options=>new _Exchanger(options))};var MAX_THREADS=1024,MAX_SLOTS=2*MAX_THREADS,USED2=0,NEWEST=1,GENERATION=2,
tagOf=slot=>3+slot*4,numberOf=slot=>4+slot*4,generationOf=slot=>5+slot*4,unsignalledOf=slot=>6+slot*4,CONDITION_QUEUE_WORDS=tagOf(
MAX_SLOTS),ConditionQueue=class{#words;#newest;constructor(words){this.#words=words}enter(){let group=this.#groupToJoin();
return this.#newest=group,group.waiting++,group.members++,add(this.#words,unsignalledOf(group.slot),1),group}takeSignal(group){
if(group.generation!==load(this.#words,GENERATION))return"all";if(load(this.#words,unsignalledOf(group.slot))!==group.waiting)
return group.waiting--,"one"}withdraw(group){let all=group.waiting,at=unsignalledOf(group.slot);return compareExchange(this.#words,
at,all,all-1)!==all?false:(group.waiting--,true)}leave(group){--group.members>0||(this.#newest===group&&(this.#newest=void 0),
compareExchange(this.#words,tagOf(group.slot),threadTag(),0))}signal(){for(let slot=this.#oldestSlot();slot>=0;slot=this.#oldestSlot()){
let at=unsignalledOf(slot),count=load(this.#words,at);if(count!==0&&compareExchange(this.#words,at,count,count-1)===count)
return true}return false}signalAll(){add(this.#words,GENERATION,1)}recover(wake){for(let slot=load(this.#words,USED2);slot-- >
0;){let tag=load(this.#words,tagOf(slot));isEndedTag(tag)&&(this.signalAll(),wake(),compareExchange(this.#words,tagOf(slot),
tag,0))}}#oldestSlot(){let words=this.#words,generation=load(words,GENERATION),newest=load(words,NEWEST),oldest=-1;for(let slot=load(
words,USED2),greatestAge=-1;slot-- >0;){if(load(words,unsignalledOf(slot))===0||load(words,generationOf(slot))!==generation)
continue;let age=newest-load(words,numberOf(slot))>>>0;age<=greatestAge||(oldest=slot,greatestAge=age)}return oldest}#groupToJoin(){
let words=this.#words,generation=load(words,GENERATION),own=this.#newest?.generation===generation?this.#newest:void 0;if(own&&
load(words,numberOf(own.slot))===load(words,NEWEST))return own;for(let slot=0;slot<(own?MAX_THREADS:MAX_SLOTS);slot++)if(load(
words,tagOf(slot))===0)return slot===load(words,USED2)&&store(words,USED2,slot+1),store(words,tagOf(slot),threadTag()),store(
words,unsignalledOf(slot),0),store(words,numberOf(slot),add(words,NEWEST,1)+1),store(words,generationOf(slot),generation),
{slot,generation,waiting:0,members:0};if(own)return own;throw new RangeError(\`Cannot await condition: at most \${MAX_THREADS}\\
 workers can wait on one condition at a time\`)}};var STATE3=0,FREE2=0,ABANDONED=-1,WAIT_QUEUE3=1,ABANDONMENT_QUEUE=WAIT_QUEUE3+
WAIT_QUEUE_WORDS,LOCK_WORDS=ABANDONMENT_QUEUE+WAIT_QUEUE_WORDS,NonTaskHolder=class{ended=false},heldBy=new WeakMap,Reentries=class extends Map{index(holder){
return{add:waiter=>{let{key}=waiter.operation;key instanceof NonTaskHolder||this.set(key,(this.get(key)??new Set).add(waiter))},
delete:waiter=>{let waiters=this.get(waiter.operation.key);waiters?.delete(waiter)&&!waiters.size&&this.delete(waiter.operation.
key)},ready:()=>this.get(holder())??[]}}},LockState=class _LockState{#words;#waitQueue;#abandonmentQueue;#onAbandoned=new Set;#holder;#holds=0;#heldWith;#heldAt=0;#reentries=new Reentries;constructor(words){
this.#words=words,this.#waitQueue=new WaitQueue(words,WAIT_QUEUE3,this.#reentries.index(()=>this.#holder)),this.#abandonmentQueue=
new WaitQueue(words,ABANDONMENT_QUEUE)}get isLocked(){return load(this.#words,STATE3)>FREE2}get isAbandoned(){return load(
this.#words,STATE3)===ABANDONED}get callersHolds(){let task=owningTask(),holder=this.#holder;return(task?task===holder:holder instanceof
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
 call reset(). To unlock on every way out, write \\\`using _ = await lock.lock()\\\`\`)}var AWAIT="await condition",Condition=class _Condition{#memory;#lock;#queue;#waitQueue;constructor(lock,state){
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
throw abandonedError(AWAIT)}},withdraw}}#signal(){this.#queue.signal()&&this.#waitQueue.wake()}static[REVIVER]=revivable(
"Condition",()=>_Condition,lock=>lock.newCondition())};var KIND10="ReentrantLock",ReentrantLock=class _ReentrantLock{#memory=new Memory(
this,KIND10,LOCK_WORDS);#state=new LockState(this.#memory.words);constructor(){if(arguments.length>0)throw wrongType(\`cr\\
eate \${KIND10}\`,"it takes no argument, and has no fair mode",arguments[0]);this.#memory.recover=()=>this.#state.recover()}get holdCount(){
return this.#state.callersHolds}lock(options){let unit=arguments[1];return rejecting(()=>this.#lock(new WaitLimits("lock",
options,unit)))}tryLock(options){if(options===void 0)return this.#state.barge(LockState.holderFor(owningTask()));let unit=arguments[1];
return rejecting(()=>{let limits=new WaitLimits("lock",options,unit);return limits.orOnTimeout(this.#lock(limits).then(()=>true),
false)})}unlock(){this.#state.requireHeld("unlock"),this.#state.release(1)}newCondition(){return new Condition(this,this.#state)}isLocked(){
return this.#state.isLocked}isHeldByCurrentThread(){return this.holdCount>0}isAbandoned(){return this.#state.isAbandoned}reset(){
this.#state.reset()}[SHARE](){return this.#memory.share()}[INSPECT](){return this.#memory.show({locked:this.isLocked(),abandoned:this.
isAbandoned()})}#lock(limits){limits.check();let holder=LockState.holderFor(owningTask()),state=this.#state;return state.
acquire(holder,1,limits,new Hold(this,state,holder))}static[REVIVER]=revivable(KIND10,()=>_ReentrantLock,()=>new _ReentrantLock)},
Hold=class{#lock;#state;#holder;constructor(lock,state,holder){this.#lock=lock,this.#state=state,this.#holder=holder}[Symbol.
dispose](){if(!this.#lock)return;this.#lock=void 0;let state=this.#state;if(state.isHeldBy(this.#holder))return state.release(
1);if(!(state.isAbandoned||this.#holder.ended))throw new IllegalMonitorStateError("Cannot unlock: this hold has been giv\\
en up already. Use either \`using\` or unlock(), not both")}};var PermitRequests=class{#available;#leaves=new Map;#waiters=[];#leafCount=0;#least=[];constructor(available){
this.#available=available}add(waiter){this.#waiters.length===this.#leafCount&&this.#rebuild();let leaf=this.#waiters.push(
waiter)-1;this.#leaves.set(waiter,leaf),this.#set(leaf,waiter.operation.key)}delete(waiter){let leaf=this.#leaves.get(waiter);
this.#leaves.delete(waiter),this.#waiters[leaf]=void 0,this.#set(leaf,1/0)}*ready(){for(let permits=this.#available();permits>=
this.#least[1];permits=this.#available()){let node=1;for(;node<this.#leafCount;)node=2*node+(this.#least[2*node]<=permits?
0:1);yield this.#waiters[node-this.#leafCount]}}#set(leaf,permits){let least=this.#least;for(let node=this.#leafCount+leaf;node>
0;node>>=1)least[node]=permits,node>1&&least[node^1]<permits&&(permits=least[node^1])}#rebuild(){for(this.#leafCount=16;this.#leafCount<
2*this.#leaves.size;)this.#leafCount*=2;this.#least=new Array(2*this.#leafCount).fill(1/0),this.#waiters=[];for(let waiter of this.#leaves.
keys())this.add(waiter)}};var KIND11="Semaphore",ACQUIRE="acquire permits",PERMITS=0,WAIT_QUEUE4=1,Semaphore=class _Semaphore{#memory=new Memory(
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
PERMITS,old,old-permits)===old)return true;return false}static[REVIVER]=revivable(KIND11,()=>_Semaphore,()=>new _Semaphore(
0))};function sortArguments(first,second){return first===void 0?[1,second]:typeof first=="object"&&second===void 0?[1,first]:
[first,second]}function checkPermits(action,permits){return checkInteger(action,"permits",permits,0,MAX_INT32)}var SHAREABLES=[
AtomicBoolean,AtomicInteger,AtomicLong,ConcurrentHashMap,Condition,CopyOnWriteArrayList,CopyOnWriteArraySet,CountDownLatch,
CyclicBarrier,Exchanger,LongAdder,ReentrantLock,Semaphore,SharedBlockingQueue];return{SHAREABLES}});
`,
};
