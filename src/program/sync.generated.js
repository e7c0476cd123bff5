// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"sync.shareables.js": `(function(e,t){"use strict";const{SHAREABLES:n}=e("shared_4.js"),{}=e("shared_9.js"),{}=e("shared_16.js"),{}=e("sha\\
red_17.js"),{}=e("shared_18.js"),{}=e("shared_19.js");return{SHAREABLES:n}});
`,
"shared_4.js": `(function(e,t){"use strict";const{trackTasks:n}=e("shared_9.js"),{runShortly:r}=e("shared_16.js"),{Block:i,LINE:a,Packet:o,
SHARE:s,SharedBuffer:c,TimeoutError:ee,add:l,atomics_exports:te,checkInteger:u,checkOptions:ne,checkSignal:re,checkType:d,
checkWaitOptions:ie,compareExchange:f,copyWords:ae,describeClass:oe,exchange:se,hasEnded:ce,holdEventLoop:le,isOrphan:ue,
load:p,loadAfterReads:m,monotonicNow:de,onAbort:et,onThreadEnd:tt,pack:nt,partToMillis:rt,partsOf:it,realClock:at,registerErrorClasses:ot,
revivers:st,sleep:ct,startTimer:lt,store:h,systemClock:ut,toMillis:dt,wordsFor:g,wrongType:_,wrongValue:v}=e("shared_17.\\
js"),{takeSnapshot:en}=e("shared_18.js"),{INSPECT:y,knownTask:tn,oncePerRealm:nn,realm:b,recognizeCopies:rn,runningTask:an,
runtime:on}=e("shared_19.js");var sn;function offerShareableParts(e2){sn=e2}var cn={},{Int32Array:ln,WeakRef:un}=globalThis,
dn=-(2**31),x=2**31-1,er=2**32,S=nn("memories",new Map),tr=new FinalizationRegistry(e2=>{S.get(e2)?.deref()||S.delete(e2)}),
C=nn("reviving",{});function threadTag(e2=b.threadId){return e2+1}function isEndedTag(e2){return e2>0&&ce(e2-1)}function isOrphanTag(e2){
return ue(e2-1)}function hasExited(){return b.exited===!0||b.depth>1&&ce(b.threadId)}var Memory=class{owner;kind;args;words;isNew=!C.
state;recover;#e;constructor(e2,t2,n2,r2=[]){if(this.owner=e2,this.kind=t2,this.args=r2,n2*4>er){let e3=\`it must take at\\
 most \${er} bytes in all\`;throw v(\`create \${t2}\`,e3,n2*4)}let{state:i2}=C,a2=i2?.[1]??new c(n2*4);this.words=new ln(a2),
i2&&this.#t(i2[0]),C.state=void 0}share(){let e2=[this.#e??this.#t(newId()),this.words.buffer,this.args];return{kind:this.
kind,state:e2}}show(e2){return\`\${this.kind} \${on.inspect(e2)}\`}#t(e2){return tt(recoverAll),S.set(e2,new un(this)),tr.register(
this,e2),this.#e=e2,this.#e}},w=Symbol("reviver");function revivable(e2,t2,n2){rn({[e2]:t2()});let revive=e3=>{let t3=S.
get(e3[0])?.deref();if(t3)return t3.owner;C.state=e3;try{let t4=n2(...e3[2]);return S.get(e3[0])?.deref()?.recover?.(),t4}finally{
C.state=void 0}};return st.set(e2,revive),offerShareableParts(cn),revive}function newId(){return crypto.randomUUID().replaceAll(
"-","").slice(-20)}function recoverAll(){for(let e2 of S.values())e2.deref()?.recover?.()}var nr="AtomicBoolean",rr=class _AtomicBoolean{#e=new Memory(
this,nr,1);constructor(e2=!1){d(\`create \${nr}\`,"initialValue",e2,"boolean"),this.#e.isNew&&this.set(e2)}get(){return p(this.#e.
words,0)===1}set(e2){this.getAndSet(e2)}getAndSet(e2){return se(this.#e.words,0,toBit("set","value",e2))===1}compareAndSet(e2,t2){
let n2=toBit("compare and set","expected",e2),r2=toBit("compare and set","value",t2);return f(this.#e.words,0,n2,r2)===n2}toString(){
return\`\${this.get()}\`}[s](){return this.#e.share()}[y](){return this.#e.show({value:this.get()})}static[w]=revivable(nr,
()=>_AtomicBoolean,()=>new _AtomicBoolean)};function toBit(e2,t2,n2){return d(e2,t2,n2,"boolean"),n2?1:0}var{add:T,compareExchange:ir,
exchange:ar,load:or,store:sr}=Atomics,AtomicNumber=class{#e;#t;#n;constructor(e2,t2){let{kind:n2}=e2,r2=e2.check(\`create\\
 \${n2}\`,"initialValue",t2);this.#e=e2,this.#t=new Memory(this,n2,2),this.#n=e2.view(this.#t.words.buffer),this.#t.isNew&&
sr(this.#n,0,r2)}get(){return or(this.#n,0)}set(e2){sr(this.#n,0,this.#e.check("set","value",e2))}getAndSet(e2){return ar(
this.#n,0,this.#e.check("set","value",e2))}compareAndSet(e2,t2){let n2=this.#e.check("compare and set","expected",e2),r2=this.#e.
check("compare and set","value",t2);return ir(this.#n,0,n2,r2)===n2}getAndAdd(e2){return T(this.#n,0,this.#e.check("add",
"delta",e2))}addAndGet(e2){return this.#r(this.#e.check("add","delta",e2))}getAndIncrement(){return T(this.#n,0,this.#e.
one)}incrementAndGet(){return this.#r(this.#e.one)}getAndDecrement(){return T(this.#n,0,this.#e.minusOne)}decrementAndGet(){
return this.#r(this.#e.minusOne)}getAndUpdate(e2){return this.#a(e2)[0]}updateAndGet(e2){return this.#a(e2)[1]}getAndAccumulate(e2,t2){
return this.#i(e2,t2)[0]}accumulateAndGet(e2,t2){return this.#i(e2,t2)[1]}toString(){return\`\${this.get()}\`}[s](){return this.#t.
share()}[y](){return this.#t.show({value:this.get()})}#r(e2){return this.#e.sum(T(this.#n,0,e2),e2)}#i(e2,t2){let n2=this.#e.
check("accumulate","operand",e2);return d("accumulate","combine",t2,"function"),this.#a(e3=>t2(e3,n2))}#a(e2){for(d("upd\\
ate","update",e2,"function");;){let t2=this.get(),n2=this.#e.check("update","the new value",e2(t2));if(ir(this.#n,0,t2,n2)===
t2)return[t2,n2]}}},cr={kind:"AtomicInteger",one:1,minusOne:-1,view:e2=>new Int32Array(e2),check:(e2,t2,n2)=>u(e2,t2,n2,
dn,x)|0,sum:(e2,t2)=>e2+t2|0},lr=class _AtomicInteger extends AtomicNumber{constructor(e2=0){super(cr,e2)}static[w]=revivable(
"AtomicInteger",()=>_AtomicInteger,()=>new _AtomicInteger)};function toInt64(e2,t2,n2){if(typeof n2=="bigint"){if(BigInt.
asIntN(64,n2)===n2)return n2;throw v(e2,\`\${t2} must fit in 64 bits with a sign\`,n2)}if(typeof n2!="number")throw _(e2,\`\${t2}\\
 must be a bigint or a number\`,n2);if(Number.isSafeInteger(n2))return BigInt(n2);throw v(e2,\`\${t2} must be a bigint or a\\
 safe integer\`,n2)}var ur={kind:"AtomicLong",one:1n,minusOne:-1n,view:e2=>new BigInt64Array(e2),check:toInt64,sum:(e2,t2)=>BigInt.
asIntN(64,e2+t2)},dr=class _AtomicLong extends AtomicNumber{constructor(e2=0n){super(ur,e2)}static[w]=revivable("AtomicL\\
ong",()=>_AtomicLong,()=>new _AtomicLong)},{add:ei,exchange:ti,load:ni}=Atomics,ri="LongAdder",ii=16,ai=a/2,oi=class _LongAdder{#e=new Memory(
this,ri,ii*a);#t=new BigInt64Array(this.#e.words.buffer);#n=b.threadId%ii*ai;add(e2){ei(this.#t,this.#n,toInt64("add","a\\
mount",e2))}increment(){ei(this.#t,this.#n,1n)}decrement(){ei(this.#t,this.#n,-1n)}sum(){return this.#r(e2=>ni(this.#t,e2))}sumThenReset(){
return this.#r(e2=>ti(this.#t,e2,0n))}reset(){this.sumThenReset()}toString(){return\`\${this.sum()}\`}[s](){return this.#e.
share()}[y](){return this.#e.show({sum:this.sum()})}#r(e2){let t2=0n;for(let n2=0;n2<ii;n2++)t2+=e2(n2*ai);return BigInt.
asIntN(64,t2)}static[w]=revivable(ri,()=>_LongAdder,()=>new _LongAdder)},si=2,ci=16,li=2**30;function sizeOption(e2,t2,n2,r2){
ne(e2,t2,[n2]);let i2=t2?.[n2]===void 0?r2:t2[n2];return u(e2,n2,i2,ci,li)}function itemNamed(e2,t2){return{action:e2,name:t2,
stored:!0}}function packItem(e2,t2){try{return nt(e2,t2).toOwned()}catch{throw nt(e2,{...t2,portable:!1,defersTaking:!0}),
_(t2.action,\`\${t2.name} must be plain data. Pass shared memory, locks and runtime objects as a task's arguments instead\`,
e2)}}function tooLarge(e2,t2,n2,r2,i2,a2){return new RangeError(\`Cannot \${e2}: \${t2} must take at most \${a2} bytes, but \${oe(
n2)} takes \${r2}. Raise \${i2}\`)}function packToFit(e2,t2,n2){let r2=packItem(e2,t2),i2=r2.byteLength;if(i2<=n2)return r2;
let{action:a2,name:o2}=t2;throw tooLarge(a2,o2,e2,i2,"maxItemBytes",n2)}function slotWords(e2){return si+g(e2)}function writeSlot({
words:e2},t2,n2){let{block:r2,start:i2,byteLength:a2}=n2;e2[t2]=a2,ae(r2.words,i2,e2,t2+si,g(a2))}function viewSlot(e2,t2){
return new o(e2,t2+si,e2.words[t2],void 0)}var ui=itemNamed("compare items","item");function areEqual(e2,t2){return!isObject(
e2)||!isObject(t2)?e2===t2||Object.is(e2,t2):new Comparison().equal(e2,t2)}function isObject(e2){return typeof e2=="obje\\
ct"&&e2!==null}function isPlain(e2){let t2=Object.getPrototypeOf(e2);return t2===Object.prototype||t2===Array.prototype}
var Comparison=class{#e;#t=[];equal(e2,t2){if(!isObject(e2)||!isObject(t2))return areEqual(e2,t2);if(Object.getPrototypeOf(
e2)!==Object.getPrototypeOf(t2))return!1;if(isPlain(e2)){let n3=Object.keys(e2);if(n3.length!==Object.keys(t2).length||Array.
isArray(e2)&&e2.length!==t2.length)return!1;for(let r3 of n3)if(!Object.hasOwn(t2,r3)||!(isObject(e2[r3])&&this.#n(e2[r3],
t2[r3]))&&!this.equal(e2[r3],t2[r3]))return!1;return!0}let n2=Object.getPrototypeOf(e2);if(n2===Map.prototype||n2===Set.
prototype)return this.#r(e2,t2);let[r2,i2]=[bytesOf(e2),bytesOf(t2)];return r2.length===i2.length&&r2.every((e3,t3)=>e3===
i2[t3])}#n(e2,t2){if(!isObject(t2))return!1;this.#e??=new Map;let n2=this.#e.get(e2)??new Set;return n2.has(t2)?!0:(this.#e.
set(e2,n2.add(t2)),this.#t.push([n2,t2]),!1)}#r(e2,t2){if(e2.size!==t2.size)return!1;let n2=new Map(t2.entries());for(let t3 of e2.
entries())if(!(isObject(t3[0])?n2.keys():[t3[0]]).some(e3=>{let r2=this.#t.length;if(n2.has(e3)&&this.equal(t3,[e3,n2.get(
e3)]))return n2.delete(e3);for(let[e4,t4]of this.#t.splice(r2))e4.delete(t4);return!1}))return!1;return!0}};function bytesOf(e2){
return ArrayBuffer.isView(e2)?new Uint8Array(e2.buffer,e2.byteOffset,e2.byteLength):packItem(e2,ui).bytes}var di=class _TimeUnit{static NANOSECONDS=new _TimeUnit(
"NANOSECONDS",1);static MICROSECONDS=new _TimeUnit("MICROSECONDS",1e3);static MILLISECONDS=new _TimeUnit("MILLISECONDS",
1e6);static SECONDS=new _TimeUnit("SECONDS",1e9);static MINUTES=new _TimeUnit("MINUTES",6e10);static HOURS=new _TimeUnit(
"HOURS",36e11);static DAYS=new _TimeUnit("DAYS",864e11);#e;#t;constructor(e2,t2){this.#e=e2,this.#t=t2}static values(){return Object.
values(_TimeUnit)}static valueOf(e2){let t2="find time unit";d(t2,"name",e2,"string");let n2=_TimeUnit.values(),r2=n2.find(
t3=>t3.#e===e2);if(r2)return r2;throw v(t2,\`name must be one of \${n2.join(", ")}\`,e2)}convert(e2,t2){let n2="convert tim\\
e";if(t2===void 0)dt(n2,"duration",e2);else if(!(t2 instanceof _TimeUnit))throw _(n2,"unit must be a TimeUnit",t2);let r2=t2?
[t2.#r(n2,e2)]:it(n2,"duration",e2),i2=r2.find(([e3])=>!Number.isFinite(e3));if(i2)return i2[0];let a2=r2.reduce((e3,t3)=>e3+
exactNanos(t3),0n);return Number(a2/BigInt(this.#t))}toNanos(e2){return _TimeUnit.NANOSECONDS.convert(e2,this)}toMicros(e2){
return _TimeUnit.MICROSECONDS.convert(e2,this)}toMillis(e2){return _TimeUnit.MILLISECONDS.convert(e2,this)}toSeconds(e2){
return _TimeUnit.SECONDS.convert(e2,this)}toMinutes(e2){return _TimeUnit.MINUTES.convert(e2,this)}toHours(e2){return _TimeUnit.
HOURS.convert(e2,this)}toDays(e2){return _TimeUnit.DAYS.convert(e2,this)}sleep(e2,t2){let n2=this.#n("sleep",e2,t2);if(n2<=
0&&!t2?.signal?.aborted)return Promise.resolve();let r2=an(),i2=[r2?.signal,t2?.signal].filter(e3=>!!e3),a2=i2.length>1?
AbortSignal.any(i2):i2[0];return ct(r2?.clock??ut,n2,a2)}timedWait(e2,t2,n2){let r2="await condition";if(typeof e2?.await!=
"function")throw _(r2,"condition must come from a lock's newCondition()",e2);let i2=this.#n(r2,t2,n2);if(i2<=0)return Promise.
resolve();let a2=n2?.signal;return e2.await({timeout:i2,signal:a2}).catch(e3=>{if(!(e3 instanceof ee&&e3!==a2?.reason))throw e3})}timedJoin(e2,t2,n2){
let r2="join thread";if(typeof e2?.join!="function"||Array.isArray(e2))throw _(r2,"thread must be made by new Thread()",
e2);let i2=this.#n(r2,t2,n2);return i2<=0?Promise.resolve():e2.join({timeout:i2,signal:n2?.signal}).then(()=>{})}toString(){
return this.#e}[y](){return\`TimeUnit.\${this.#e}\`}#n(e2,t2,n2){return ne(e2,n2,["signal"]),re(e2,n2?.signal),rt(this.#r(e2,
t2))}#r(e2,t2){if(typeof t2!="number")throw _(e2,"amount must be a number",t2);if(Number.isNaN(t2))throw v(e2,"amount mu\\
st not be NaN",t2);return[t2,this.#t]}};function exactNanos([e2,t2]){let n2=Math.trunc(e2),r2=BigInt(n2)*BigInt(t2);if(n2===
e2||t2===1)return r2;let i2=n2===0?e2:+\`\${e2}\`.replace(/\\d+/,"0");return r2+BigInt(Math.round(i2*t2))}function refuseUnit(e2,t2){
if(!(typeof t2=="string"&&/^((nano|micro|milli)?second|minute|hour|day)s?$/i.test(t2))&&!(t2 instanceof di))return;let n2=\`\\
a duration carries its own unit, as in { \${\`\${t2}\`.toLowerCase().replace(/s?$/,"s")}: 5 }\`;throw _(e2,n2,\`\${t2}\`)}n();function liveTask(){
let e2=an();return e2?.ended?void 0:e2}function owningTask(){return tn("tell which task owns the lock"),liveTask()}var WaitLimits=class{task=liveTask();#e;#t;#n;#r;#i;constructor(e2,t2,n2){
n2!==void 0&&refuseUnit(e2,n2),this.#e=e2,this.#t=t2===void 0?1/0:ie(e2,t2),this.#n=t2?.signal}get isInterrupted(){return this.
task?.signal.aborted===!0}get isReached(){return this.#n?.aborted||this.isInterrupted}check(){return this.#n?.throwIfAborted(),
this.task?.interruptDelivered===!1&&this.task.signal.throwIfAborted(),this}error(){return this.#n?.aborted?this.#n.reason:
this.#i??this.task?.signal.reason}watch(e2){let t2=[];if(this.#t!==1/0){let n2=this.task?.clock??ut,r2=n2.now();this.#r??=
r2+this.#t,t2.push(lt(n2,this.#r-r2,()=>{this.#i=new ee(\`Cannot \${this.#e}: timed out after \${this.#t} ms\`),e2()}))}for(let n2 of[
this.#n,this.task?.signal])n2&&t2.unshift(et(n2,e2));return()=>{for(let e3 of t2)e3()}}async orOnTimeout(e2,t2){try{return await e2}catch(e3){
if(this.#i&&e3===this.#i)return t2;throw e3}}},{Promise:E}=globalThis,{compareExchange:ea,exchange:ta,load:D,notify:na,store:ra,
waitAsync:ia}=te,aa=0,O=1,k=2,oa=2,sa=50,ca=100,la=1024,A=Symbol("not yet"),ua=0;function granted(e2){return++ua<la?E.resolve(
e2):(ua=0,new E(t2=>r(()=>t2(e2))))}var WaitQueue=class{#e;#t;#n;#r;#i;#a=!1;#o=!1;#s;#c=!1;#l;#u;constructor(e2,t2,n2){
this.#n=n2,this.#e=e2,this.#t=t2}get isEmpty(){return!this.#r}get isReserved(){let e2=D(this.#e,this.#t+O);return e2!==0&&
e2!==threadTag()&&!this.#c}perform(e2,t2){if(!this.#r&&!(e2.mayReserve&&this.isReserved)){let t3=b.depth===0?0:ca;do{let t4=e2.
attempt();if(t4!==A)return granted(t4)}while(t3-- >0)}return this.enqueue(e2,t2)}enqueue(e2,t2){return new E((n2,r2)=>{let i2={
operation:e2,limits:t2,since:e2.mayReserve?de():1/0,snapshot:e2.callsBack?en():void 0,resolve:n2,reject:r2,stopWatching:void 0,
previous:this.#i,next:void 0};this.#i?this.#i.next=i2:this.#r=i2,this.#i=i2,this.#n?.add(i2),b.depth===0&&(this.#u??=le());
try{let giveUp=()=>this.#f(i2,()=>t2.error());t2?.isReached?giveUp():i2.stopWatching=t2?.watch(giveUp)}catch(e3){this.#f(
i2,()=>e3)}this.#r===i2&&this.serve()})}wake(){this.#r&&this.#y(),this.#v()}serve(){if(!this.#s){for(let e2=this.#r;e2;e2=
this.#r)if(!(!this.isReserved&&this.#d(e2))){for(let e3 of this.#n?.ready()??[])this.#d(e3);if(this.#r===e2){if(this.#a)
return this.isReserved?this.#g():this.#m(e2);this.#_()}}}}recover(){let e2=D(this.#e,this.#t+O);isEndedTag(e2)&&ea(this.#e,
this.#t+O,e2,0),na(this.#e,this.#t+aa)}#d(e2){let{operation:t2,snapshot:n2,limits:r2}=e2;this.#s=e2;try{if(e2.stopWatching&&
!t2.withdraw&&r2.isInterrupted)throw r2.error();let i2=n2?n2(t2.attempt):t2.attempt();if(i2===A)return!1;e2.resolve(i2)}catch(t3){
e2.reject(t3)}finally{this.#s=void 0}return this.#p(e2),!0}#f(e2,t2){if(this.#s!==e2){do if(this.serve(),!e2.previous&&this.#r!==
e2)return;while(e2.operation.withdraw?.()===!1);e2.reject(t2()),this.#p(e2),this.#r&&this.#y()}}#p(e2){let{previous:t2,next:n2}=e2;
t2?t2.next=n2:this.#r=n2,n2?n2.previous=t2:this.#i=t2,e2.previous=void 0,e2.next=void 0,this.#n?.delete(e2),!t2&&e2.operation.
mayReserve&&this.#h(threadTag()),this.#r||(this.#u?.(),this.#l?.(),this.#u=void 0,this.#l=void 0,this.#a&&this.#v());try{
e2.stopWatching?.()}catch(e3){console.error("A clock could not call off its timer:",e3)}}#m({operation:e2,since:t2}){!e2.
mayReserve||hasExited()||de()-t2<oa||ea(this.#e,this.#t+O,0,threadTag())}#h(e2){let t2=this.#t+O;ea(this.#e,t2,e2,0)===e2&&
this.#v()}#g(){this.#l??=lt(at,sa,()=>{let[e2,t2]=[this.#r,D(this.#e,this.#t+O)];this.#l=void 0,this.#c=!0,this.serve(),
this.#c=!1,this.#r!==e2&&this.#h(t2),this.serve()})}#_(){let e2=this.#t+aa;ra(this.#e,e2,1);let{async:t2,value:n2}=ia(this.#e,
e2,1);t2&&(this.#a=!0,n2.then(()=>{this.#a=!1,this.serve()}))}#v(){let e2=this.#t+aa;D(this.#e,e2)===1&&ta(this.#e,e2,0)===
1&&na(this.#e,e2)}#y(){this.#o||(this.#o=!0,r(()=>{this.#o=!1,this.serve()}))}};function rejecting(e2){try{return e2()}catch(e3){
return E.reject(e3)}}var da=1+k,eo=250,Mutex=class{waitQueue;#e;#t;#n;#r;constructor(e2,t2,n2){this.#n=n2,this.#e=e2,this.#t=
t2,this.waitQueue=new WaitQueue(e2,t2+1)}tryEnter(){return!hasExited()&&p(this.#e,this.#t)===0&&f(this.#e,this.#t,0,threadTag())===
0}leave(){this.#r?.(),this.#r=void 0,f(this.#e,this.#t,threadTag(),0),this.waitQueue.wake(),this.#n?.wake()}perform(e2,t2,n2=!1){
let r2={attempt:()=>{if(!this.tryEnter())return A;try{return e2()}finally{this.leave()}},callsBack:!0,mayReserve:n2};return this.
waitQueue.perform(r2,t2)}recover(e2){let t2=p(this.#e,this.#t);isEndedTag(t2)&&(isOrphanTag(t2)?this.#r??=lt(at,eo,()=>{
this.#r=void 0,this.#i(t2,e2),this.recover(e2)}):this.#i(t2,e2)),this.waitQueue.recover()}#i(e2,t2){hasExited()||f(this.#e,
this.#t,e2,threadTag())===e2&&(t2?.(),this.leave())}},to={compareExchange:Atomics.compareExchange,store:Atomics.store},no=0,
ro=1,io=2,j=0,M=0;function poolWords(e2){return io+Math.ceil((e2+1)/8)*2}var NodePool=class{#e;#t;constructor(e2,t2,n2){
this.#e=new Int32Array(e2,t2*4,io),this.#t=new Uint8Array(e2,(t2+io)*4,n2+1)}take(e2){for(;;){let t2=p(this.#e,ro),n2=this.#n(
p(this.#e,no)||1,e2)||this.#n(1,e2);if(n2!==M&&h(this.#e,no,n2+1),n2!==M||m(this.#e,ro)===t2)return n2}}release(e2){to.store(
this.#t,e2,j),l(this.#e,ro,1),h(this.#e,no,e2)}*ownedBy(e2){for(let t2=0;(t2=this.#t.indexOf(e2,t2+1))>0;)yield t2}#n(e2,t2){
let n2=this.#t;for(let r2=e2;(r2=n2.indexOf(j,r2))>0;r2++)if(to.compareExchange(n2,r2,j,t2)===j)return r2;return M}},N=32,
P=da,F=P+1,ao=F+1,oo=N*a,I=oo+a,so=0,co=1,L=2,TableLayout=class{bucketCount;nodeCount;nodeWords;poolAt;nodesAt;wordCount;constructor(e2,t2){
this.bucketCount=Math.max(N,2**Math.ceil(Math.log2(e2))),this.nodeCount=e2+N,this.nodeWords=L+slotWords(t2)+slotWords(1),
this.poolAt=I+this.bucketCount,this.nodesAt=this.poolAt+poolWords(this.nodeCount),this.wordCount=this.nodesAt+this.nodeCount*
this.nodeWords}},HashTable=class{#e;#t;#n;#r;#i=[];constructor(e2,t2,n2){this.#e=t2,this.#t=new i(e2);let r2=this.#t.words;
this.#n=r2,this.#r=new NodePool(e2,t2.poolAt,t2.nodeCount),n2&&r2.set(crypto.getRandomValues(new Int32Array(1)),oo);for(let e3=0;e3<
N;e3++)this.#i.push(new Mutex(r2,e3*a)),n2&&(r2[wordOf(e3,ao)]=this.#u(e3))}get size(){let e2=0;for(let t2=0;t2<N;t2++)e2+=
p(this.#n,wordOf(t2,F));return e2}mutexOf(e2){return this.#i[e2%N]}locate(e2){let{bytes:t2}=e2.block,n2=this.#n[oo];for(let r2=e2.
start*4,i2=e2.byteLength;i2>0;i2--)n2=Math.imul(n2^t2[r2++],2654435761),n2^=n2>>>15;return{packet:e2,hash:n2,bucket:n2&this.#e.
bucketCount-1}}get(e2){let t2=wordOf(e2.bucket,P);for(;;){let n2=p(this.#n,t2),r2=p(this.#n,I+e2.bucket);for(;r2!==M&&!this.#l(
r2,e2)&&p(this.#n,t2)===n2;)r2=this.#f(r2);let i2=r2===M?void 0:this.#m(r2).toOwned();if(m(this.#n,t2)===n2)return i2}}*entries(){
for(let e2=0;e2<this.#e.bucketCount;e2++)p(this.#n,I+e2)!==M&&(yield*this.#o(e2))}set(e2,t2){let n2=this.#n,{bucket:r2}=e2,
i2=this.#s(e2),a2=n2[i2],o2=wordOf(r2,ao),s2=a2===M?this.#u(r2):n2[o2];if(s2===M)return!1;let c2=this.#d(s2);return n2[c2+
so]=a2===M?M:this.#f(a2),n2[c2+co]=e2.hash,writeSlot(this.#t,c2+L,e2.packet),writeSlot(this.#t,c2+L+slotWords(e2.packet.
byteLength),t2),h(n2,i2,s2),a2===M?l(n2,wordOf(r2,F),1):(l(n2,wordOf(r2,P),1),n2[o2]=a2),!0}delete(e2){this.#c(e2.bucket,
this.#s(e2))}clear(e2){let{bucketCount:t2}=this.#e;for(let n2=e2;n2<t2;n2+=N)for(;this.#c(n2,I+n2););}recover(){this.#i.
forEach((e2,t2)=>{e2.recover(()=>this.#a(t2))})}#a(e2){let{bucketCount:t2}=this.#e,n2=new Set(this.#r.ownedBy(e2+1)),r2=n2.
size;for(let r3=e2;r3<t2;r3+=N){let e3=this.#n[I+r3];for(;e3!==M;e3=this.#f(e3))n2.delete(e3)}let[i2,...a2]=n2;l(this.#n,
wordOf(e2,P),1),h(this.#n,wordOf(e2,F),r2-n2.size),h(this.#n,wordOf(e2,ao),i2);for(let e3 of a2)this.#r.release(e3)}#o(e2){
let t2=wordOf(e2,P);for(;;){let n2=p(this.#n,t2),r2=[],i2=p(this.#n,I+e2);for(;i2!==M&&p(this.#n,t2)===n2;)r2.push([this.#p(
i2).toOwned(),this.#m(i2).toOwned()]),i2=this.#f(i2);if(m(this.#n,t2)===n2)return r2}}#s(e2){let t2=I+e2.bucket;for(let n2=this.#n[t2];n2!==
M&&!this.#l(n2,e2);n2=this.#n[t2])t2=this.#d(n2)+so;return t2}#c(e2,t2){let n2=this.#n[t2];return n2===M?!1:(h(this.#n,t2,
this.#f(n2)),l(this.#n,wordOf(e2,P),1),l(this.#n,wordOf(e2,F),-1),this.#r.release(n2),!0)}#l(e2,{hash:t2,packet:n2}){if(this.#n[this.#d(
e2)+co]!==t2)return!1;let{start:r2,byteLength:i2}=this.#p(e2);if(i2!==n2.byteLength)return!1;let[a2,o2]=[this.#t.bytes,n2.
block.bytes];for(let e3=0;e3<i2;e3++)if(a2[r2*4+e3]!==o2[n2.start*4+e3])return!1;return!0}#u(e2){return this.#r.take(e2%
N+1)}#d(e2){return this.#e.nodesAt+(e2-1)*this.#e.nodeWords}#f(e2){return p(this.#n,this.#d(e2)+so)}#p(e2){return viewSlot(
this.#t,this.#d(e2)+L)}#m(e2){let t2=this.#d(e2)+L,n2=t2+slotWords(this.#n[t2]),r2=this.#n[n2],i2=r2>=0&&r2<this.#e.nodeWords*
4;return viewSlot(this.#t,i2?n2:t2)}};function wordOf(e2,t2){return e2%N*a+t2}var lo="ConcurrentHashMap",uo=itemNamed("u\\
se key","key"),es=2**26,ts=class _ConcurrentHashMap{#e;#t;#n;#r;constructor(e2,t2){let n2=\`create \${lo}\`;u(n2,"capacity",
e2,1,es);let r2=sizeOption(n2,t2,"maxEntryBytes",256),i2=new TableLayout(e2,r2),a2=[e2,{maxEntryBytes:r2}],o2=new Memory(
this,lo,i2.wordCount,a2);this.#e=e2,this.#t=r2,this.#n=o2,this.#r=new HashTable(o2.words.buffer,i2,o2.isNew),o2.recover=
()=>this.#r.recover()}get capacity(){return this.#e}get size(){return this.#r.size}isEmpty(){return this.size===0}get(e2){
return this.#a(this.#i("get",e2))}getOrDefault(e2,t2){let n2=this.get(e2);return n2===void 0?t2:n2}containsKey(e2){return this.#r.
get(this.#i("look up",e2))!==void 0}put(e2,t2,n2){return this.#o("put",e2,t2,n2,()=>!0)}putIfAbsent(e2,t2,n2){return this.#o(
"put",e2,t2,n2,e3=>e3===void 0)}replace(e2,t2,n2){let isPresent=e3=>e3!==void 0;return this.#o("replace",e2,t2,n2,isPresent)}remove(e2,t2){
return rejecting(()=>this.#l("remove",e2,t2,(e3,t3)=>(this.#r.delete(e3),t3)))}removeIfEqual(e2,t2,n2){return rejecting(
()=>this.#s("remove",e2,t2,n2,e3=>this.#r.delete(e3)))}replaceIfEqual(e2,t2,n2,r2){return rejecting(()=>{let i2=packValue(
"replace",n2);return this.#s("replace",e2,t2,r2,e3=>this.#f("replace",e3,i2))})}compute(e2,t2,n2){return this.#c(e2,t2,n2,
()=>!0)}computeIfAbsent(e2,t2,n2){let isAbsent=e3=>e3===void 0;return this.#c(e2,t2,n2,isAbsent)}computeIfPresent(e2,t2,n2){
let isPresent=e3=>e3!==void 0;return this.#c(e2,t2,n2,isPresent)}merge(e2,t2,n2,r2){return rejecting(()=>{d("merge","com\\
bine",n2,"function");let i2=packValue("merge",t2);return this.#l("merge",e2,r2,(e3,t3)=>{let r3=i2.open(),a2=t3===void 0?
r3:n2(t3,r3);return this.#d("merge",e3,a2)})})}async clear(e2){let t2=new WaitLimits("clear",e2);e2&&t2.check(),await Promise.
all(Array.from({length:N},(e3,n2)=>this.#u(n2,t2,()=>this.#r.clear(n2))))}*keys(){for(let[e2]of this.#r.entries())yield e2.
open()}*values(){for(let[,e2]of this.#r.entries())yield e2.open()}*entries(){for(let[e2,t2]of this.#r.entries())yield[e2.
open(),t2.open()]}[Symbol.iterator](){return this.entries()}[s](){return this.#n.share()}[y](){return this.#n.show({size:this.
size,capacity:this.capacity})}#i(e2,t2){if(typeof t2!="string"&&typeof t2!="number")throw _(e2,"key must be a string or \\
a number",t2);let n2=t2===0?0:Number.isNaN(t2)?NaN:t2;return this.#r.locate(packItem(n2,uo))}#a(e2){return this.#r.get(e2)?.
open()}#o(e2,t2,n2,r2,i2){return rejecting(()=>{let a2=packValue(e2,n2);return this.#l(e2,t2,r2,(t3,n3)=>(i2(n3)&&this.#f(
e2,t3,a2),n3))})}#s(e2,t2,n2,r2,i2){let a2=packValue(e2,n2).open();return this.#l(e2,t2,r2,(e3,t3)=>{let n3=t3!==void 0&&
areEqual(a2,t3);return n3&&i2(e3),n3})}#c(e2,t2,n2,r2){return rejecting(()=>(d("compute","the callback",t2,"function"),this.#l(
"compute",e2,n2,(n3,i2)=>r2(i2)?this.#d("compute",n3,t2(e2,i2)):i2)))}#l(e2,t2,n2,r2){let i2=this.#i(e2,t2),a2=new WaitLimits(
e2,n2);return n2&&a2.check(),this.#u(i2.bucket,a2,()=>r2(i2,this.#a(i2)))}#u(e2,t2,n2){return this.#r.mutexOf(e2).perform(
n2,t2)}#d(e2,t2,n2){if(n2 instanceof Promise)throw _(e2,"the callback must be synchronous",n2);return hasExited()||(n2===
void 0?this.#r.delete(t2):this.#f(e2,t2,packValue(e2,n2))),n2}#f(e2,t2,n2){let r2=t2.packet.byteLength+n2.byteLength,i2=this.#t;
if(r2>i2){let a2=[t2.packet.open(),n2.open()];throw tooLarge(e2,"an entry",a2,r2,"maxEntryBytes",i2)}if(!this.#r.set(t2,
n2))throw new RangeError(\`Cannot \${e2}: the map is full, with \${this.#e} entries, and \${oe(t2.packet.open())} is a new k\\
ey. Remove entries, or create the map with a larger capacity\`)}static[w]=revivable(lo,()=>_ConcurrentHashMap,(e2,t2)=>new _ConcurrentHashMap(
e2,t2))};function packValue(e2,t2){if(t2!==void 0)return packItem(t2,itemNamed(e2,"value"));throw _(e2,"value must be de\\
fined, as undefined means no entry. Use null or remove()",t2)}function compareNaturally(e2,t2){if(typeof e2!="number"||typeof t2!=
"number"){let kindOf=e3=>e3 instanceof Date?"Date":e3===null?"null":typeof e3=="bigint"?"number":typeof e3,[n2,r2]=[kindOf(
e2),kindOf(t2)];if(n2!==r2||!(n2==="string"||n2==="number"||n2==="Date"||n2==="boolean"))throw new TypeError(\`Cannot com\\
pare items: they must be all numbers, all strings, all booleans or all dates, received \${n2} and \${r2}. Pass a compare f\\
unction\`);n2==="Date"&&([e2,t2]=[Number(e2),Number(t2)])}return e2<t2?-1:e2>t2?1:+Number.isNaN(e2)-+Number.isNaN(t2)||+Object.
is(t2,-0)-+Object.is(e2,-0)}var ns=Symbol("unread"),StoredItem=class{packet;#e=ns;#t;constructor(e2){this.packet=e2}get decoded(){
return this.#e===ns&&(this.#e=this.packet.open()),this.#e}read(){return this.#t??=freeze(this.decoded),this.#t?this.decoded:
this.packet.open()}};function freeze(e2){if(!isObject(e2))return!0;let t2=new Set([e2]);for(let e3 of t2){if(!isPlain(e3))
return!1;for(let n2 of Object.values(e3))isObject(n2)&&t2.add(n2)}for(let e3 of t2)Object.freeze(e3);return!0}var R=3,rs=0,
is=3,z=1,B=z+R,as=B+R,os=as+R,ss=g((os+da)*4),VersionStore=class{memory;maxBytes;#e;#t;#n=0;#r=[];constructor(e2,t2,n2){
let r2=ss+R*g(n2);this.maxBytes=n2,this.memory=new Memory(e2,t2,r2,[{maxBytes:n2}]),this.#e=new i(this.memory.words.buffer),
this.#t=new Mutex(this.memory.words,os),this.memory.recover=()=>this.#t.recover()}read(){let{words:e2}=this.#e;for(let t2=p(
e2,rs);t2!==this.#n;t2=p(e2,rs)){let n2=t2&is,r2=this.#a(n2);l(e2,B+n2,1);let a2=e2.slice(r2,r2+p(e2,as+n2));if(m(e2,z+n2)===
t2){l(e2,B+n2,-1),this.#r=itemsIn(new i(a2.buffer)),this.#n=t2;break}}return this.#r}write(e2,t2,n2){let body=()=>{let[t3,
r2]=n2(this.read());return r2&&!hasExited()&&this.publish(e2,r2),t3};return this.#t.perform(body,t2,!0)}publish(e2,t2){let n2=0;
for(let{packet:e3}of t2)n2+=slotWords(e3.byteLength);if(n2*4>this.maxBytes)throw new RangeError(\`Cannot \${e2}: the items\\
 must take at most \${this.maxBytes} bytes in all, but would take \${n2*4}. Remove items, or create the \${this.memory.kind}\\
 with a larger maxBytes\`);let{words:r2}=this.#e,i2=this.#i(),a2=(this.#n|is)+1|i2;se(r2,z+i2,a2),h(r2,B+i2,0),h(r2,as+i2,
n2);let o2=this.#a(i2);for(let{packet:e3}of t2)writeSlot(this.#e,o2,e3),o2+=slotWords(e3.byteLength);f(r2,rs,this.#n,a2),
this.#r=t2,this.#n=a2}#i(){let{words:e2}=this.#e,t2=this.#n&is,[n2,r2]=[t2===0?1:0,t2===2?1:2];return p(e2,B+n2)<=0?n2:p(
e2,B+r2)<=0?r2:(p(e2,z+n2)-p(e2,z+r2)|0)<0?n2:r2}#a(e2){return ss+e2*g(this.maxBytes)}};function itemsIn(e2){let t2=[];for(let n2=0;n2<
e2.words.length;){let r2=viewSlot(e2,n2);t2.push(new StoredItem(r2)),n2+=slotWords(r2.byteLength)}return t2}var storeOf,
CopyOnWriteCollection=class{#e;static{storeOf=e2=>e2.#e}constructor(e2,t2){let n2=sizeOption(\`create \${e2}\`,t2,"maxBytes",
65536);this.#e=new VersionStore(this,e2,n2)}get maxBytes(){return this.#e.maxBytes}get size(){return this.#e.read().length}isEmpty(){
return this.size===0}contains(e2){return this.#e.read().some(equalTo("look up item",e2))}containsAll(e2){return storeAll(
"look up items",e2).every(memberOf(this.#e.read()))}toArray(){return this.#e.read().map(e2=>e2.read())}forEach(e2){d("vi\\
sit items","the callback",e2,"function");for(let t2 of this.#e.read())e2(t2.read())}iterator(){return this.#e.read().values().
map(e2=>e2.read())}[Symbol.iterator](){return this.iterator()}toJSON(){return this.toArray()}toString(){let show=e2=>isObject(
e2)?on.inspect(e2):\`\${e2}\`;return\`[\${this.toArray().map(show).join(", ")}]\`}removeAll(e2,t2){return update(this,"remove \\
items",t2,t3=>{let n2=memberOf(storeAll(t3,e2));return keeping(e3=>!n2(e3))})}retainAll(e2,t2){return update(this,"retai\\
n items",t2,t3=>keeping(memberOf(storeAll(t3,e2))))}removeIf(e2,t2){return update(this,"remove items",t2,t3=>{let n2=synchronous(
t3,e2);return keeping(e3=>!n2(e3.read()))})}clear(e2){return update(this,"clear",e2,()=>()=>[void 0,[]])}[s](){return this.#e.
memory.share()}[y](){return this.#e.memory.show(this.toArray())}};function update(e2,t2,n2,r2){return rejecting(()=>{let i2=new WaitLimits(
t2,n2),a2=r2(t2);return n2&&i2.check(),storeOf(e2).write(t2,i2,a2)})}function storeOne(e2,t2){return new StoredItem(packItem(
t2,itemNamed(e2,"item")))}function storeAll(e2,t2){if(!isObject(t2)||typeof t2[Symbol.iterator]!="function")throw _(e2,"\\
items must be a collection, such as an array",t2);return Array.from(t2,t3=>storeOne(e2,t3))}function equalTo(e2,t2){let n2=isObject(
t2)?storeOne(e2,t2).decoded:t2;return e3=>areEqual(n2,e3.decoded)}function memberOf(e2,t2=!1){let n2=new Set,r2=[],add4=e3=>isObject(
e3)?r2.push(e3):n2.add(e3);for(let{decoded:t3}of e2)add4(t3);return({decoded:e3})=>{let i2=isObject(e3)?r2.some(t3=>areEqual(
t3,e3)):n2.has(e3);return t2&&!i2&&add4(e3),i2}}function addingIfAbsent(e2){return t2=>t2.some(t3=>areEqual(e2.decoded,t3.
decoded))?[!1]:[!0,[...t2,e2]]}function addingAllAbsent(e2){return t2=>{let n2=memberOf(t2,!0),r2=e2.filter(e3=>!n2(e3));
return r2.length>0?[r2.length,t2.concat(r2)]:[0]}}function removingFirst(e2){return t2=>{let n2=t2.findIndex(e2);return n2<
0?[!1]:[!0,t2.toSpliced(n2,1)]}}function keeping(e2){return t2=>{let n2=t2.filter(e2);return n2.length<t2.length?[!0,n2]:
[!1]}}function synchronous(e2,t2){return d(e2,"the callback",t2,"function"),(...n2)=>{let r2=t2(...n2);if(!(r2 instanceof
Promise))return r2;throw _(e2,"the callback must be synchronous",r2)}}var cs="CopyOnWriteArrayList",V=Symbol("end"),ls=class _CopyOnWriteArrayList extends CopyOnWriteCollection{constructor(e2){
super(cs,e2)}get(e2){let t2=storeOf(this).read();return t2[indexIn("get item",t2,e2)].read()}getFirst(){return this.get(
0)}getLast(){return this.get(V)}indexOf(e2,t2=0){let n2=equalTo("look up item",e2);return u("look up item","from",t2,0),
storeOf(this).read().findIndex((e3,r2)=>r2>=t2&&n2(e3))}lastIndexOf(e2,t2){let n2="look up item",r2=equalTo(n2,e2),i2=storeOf(
this).read(),a2=i2.length-1,o2=u(n2,"from",t2??a2,Number.MIN_SAFE_INTEGER,a2);return i2.findLastIndex((e3,t3)=>t3<=o2&&r2(
e3))}subList(e2,t2){let n2=storeOf(this).read();return u("get items","from",e2,0,n2.length),u("get items","to",t2,e2,n2.
length),Object.freeze(n2.slice(e2,t2).map(e3=>e3.read()))}equals(e2){if(e2===this)return!0;if(!(e2 instanceof _CopyOnWriteArrayList))
return!1;let[t2,n2]=[storeOf(this).read(),storeOf(e2).read()];return t2.length===n2.length&&t2.every((e3,t3)=>areEqual(e3.
decoded,n2[t3].decoded))}clone(){let e2=new _CopyOnWriteArrayList({maxBytes:this.maxBytes});return storeOf(e2).publish("\\
clone list",storeOf(this).read()),e2}add(...e2){let[t2,n2,r2]=e2,i2=isObject(n2)&&Object.getPrototypeOf(n2)===Object.prototype&&
Object.keys(n2);if(e2.length===2&&typeof t2=="number"&&i2&&!i2[0])return Promise.reject(_("add item","after a number, an\\
 empty object could be the item or the options. Use add(index, item, {}) or addLast(item, options)",n2));let a2=n2===void 0||
i2&&i2.every(e3=>e3==="timeout"||e3==="signal");return e2.length>2||typeof t2=="number"&&!a2?this.#e(t2,[n2],r2).then(()=>{}):
this.#e(V,[t2],n2)}async addFirst(e2,t2){await this.#e(0,[e2],t2)}async addLast(e2,t2){await this.#e(V,[e2],t2)}addAll(...e2){
let t2=typeof e2[0]=="number"&&e2.length>1,[n2,r2,i2]=t2?e2:[V,...e2];return this.#e(n2,r2,i2,"items")}addIfAbsent(e2,t2){
return update(this,"add item",t2,t3=>addingIfAbsent(storeOne(t3,e2)))}addAllAbsent(e2,t2){return update(this,"add items",
t2,t3=>addingAllAbsent(storeAll(t3,e2)))}set(e2,t2,n2){return update(this,"set item",n2,n3=>{let r2=storeOne(n3,t2);return t3=>{
let i2=indexIn(n3,t3,e2);return[t3[i2].read(),t3.with(i2,r2)]}})}remove(e2,t2){return typeof e2=="number"?this.#t(e2,t2):
this.removeItem(e2,t2)}removeItem(e2,t2){return update(this,"remove item",t2,t3=>removingFirst(equalTo(t3,e2)))}removeFirst(e2){
return this.#t(0,e2)}removeLast(e2){return this.#t(V,e2)}replaceAll(e2,t2){return update(this,"replace items",t2,t3=>{let n2=synchronous(
t3,e2);return e3=>[void 0,e3.map(e4=>storeOne(t3,n2(e4.read())))]})}sort(e2,t2){return update(this,"sort items",t2,t3=>{
let n2=synchronous(t3,e2??compareNaturally);return e3=>[void 0,e3.map(e4=>({item:e4,value:e4.read()})).sort((e4,t4)=>n2(
e4.value,t4.value)).map(({item:e4})=>e4)]})}#e(e2,t2,n2,r2="item"){return update(this,\`add \${r2}\`,n2,n3=>{let r3=storeAll(
n3,t2);return t3=>{let i2=e2===V?t3.length:u(n3,"index",e2,0,t3.length);return r3.length===0?[!1]:[!0,t3.slice(0,i2).concat(
r3,t3.slice(i2))]}})}#t(e2,t2){return update(this,"remove item",t2,t3=>n2=>{let r2=indexIn(t3,n2,e2,e2!==V&&e2!==0?". To\\
 remove a number by its value, use removeItem()":"");return[n2[r2].read(),n2.toSpliced(r2,1)]})}static[w]=revivable(cs,()=>_CopyOnWriteArrayList,
e2=>new _CopyOnWriteArrayList(e2))};function indexIn(e2,{length:t2},n2,r2=""){if(n2===V&&(n2=Math.max(0,t2-1)),typeof n2!=
"number")throw _(e2,"index must be a number",n2);if(Number.isInteger(n2)&&n2>=0&&n2<t2)return n2;let i2=t2===0?"the list\\
 is empty, so no index has an item":\`index must be an integer from 0 to \${t2-1}\`;throw new RangeError(v(e2,i2,n2).message+
r2)}var us="CopyOnWriteArraySet",ds=class _CopyOnWriteArraySet extends CopyOnWriteCollection{constructor(e2){super(us,e2)}equals(e2){
if(e2===this)return!0;if(!(e2 instanceof _CopyOnWriteArraySet))return!1;let[t2,n2]=[storeOf(this).read(),storeOf(e2).read()];
return t2.length===n2.length&&n2.every(memberOf(t2))}add(e2,t2){return update(this,"add item",t2,t3=>addingIfAbsent(storeOne(
t3,e2)))}addAll(e2,t2){return update(this,"add items",t2,t3=>addingAllAbsent(storeAll(t3,e2))).then(e3=>e3>0)}remove(e2,t2){
return update(this,"remove item",t2,t3=>removingFirst(equalTo(t3,e2)))}static[w]=revivable(us,()=>_CopyOnWriteArraySet,e2=>new _CopyOnWriteArraySet(
e2))},IllegalMonitorStateError=class extends Error{name="IllegalMonitorStateError"},AbandonedLockError=class extends Error{name="\\
AbandonedLockError"},BrokenBarrierError=class extends Error{name="BrokenBarrierError"},QueueClosedError=class extends Error{name="\\
QueueClosedError"};ot({IllegalMonitorStateError,AbandonedLockError,BrokenBarrierError,QueueClosedError});var H=0,U=a,W=1<<
30,ec=2*a,tc=3*a,nc=tc+k,rc=4*a,ic=2**26;function ringWords(e2,t2){return rc+e2*slotWords(t2)}var ItemRing=class{capacity;notEmpty;notFull;putMutex;#e;#t;#n;#r;constructor(e2,t2,n2){
this.capacity=t2,this.#e=new i(e2);let r2=this.#e.words;this.#t=r2,this.#n=slotWords(n2),this.#r=W-W%t2,this.notEmpty=new WaitQueue(
r2,tc),this.notFull=new WaitQueue(r2,nc),this.putMutex=new Mutex(r2,ec,this.notFull)}get isClosed(){return p(this.#t,U)>=
W}get size(){for(;;){let e2=p(this.#t,U),t2=p(this.#t,H);if(p(this.#t,U)!==e2)continue;let n2=(e2&~W)-t2;return n2<0?n2+
this.#r:n2}}add(e2){if(this.isClosed)return"closed";if(this.size===this.capacity)return"full";if(!this.putMutex.tryEnter())
return"busy";let t2=this.#i(e2);return this.putMutex.leave(),t2==="added"&&this.notEmpty.wake(),t2}remove(){if(hasExited())
return"empty";let e2=this.#t;for(;;){let t2=p(e2,H),n2=p(e2,U);if(t2===(n2&~W))return n2<W?"empty":"drained";let r2=viewSlot(
this.#e,this.#a(t2)).toOwned();if(f(e2,H,t2,this.#o(t2))===t2)return this.notFull.wake(),r2}}peek(){let e2=this.#t;for(;;){
let t2=p(e2,H);if(t2===(p(e2,U)&~W))return;let n2=viewSlot(this.#e,this.#a(t2)).toOwned();if(m(e2,H)===t2)return n2}}close(){
for(let e2=p(this.#t,U);e2<W;e2=p(this.#t,U))f(this.#t,U,e2,e2|W);for(let e2 of[this.notEmpty,this.notFull])e2.wake()}recover(){
this.putMutex.recover();for(let e2 of[this.notEmpty,this.notFull])e2.recover()}#i(e2){let t2=p(this.#t,U);return t2>=W?"\\
closed":this.size===this.capacity?"full":(writeSlot(this.#e,this.#a(t2),e2),f(this.#t,U,t2,this.#o(t2))===t2?"added":"cl\\
osed")}#a(e2){return rc+e2%this.capacity*this.#n}#o(e2){return e2+1===this.#r?0:e2+1}},ac="SharedBlockingQueue",oc=itemNamed(
"put item","item"),G=itemNamed("offer item","item"),K="take item",sc=class _SharedBlockingQueue{#e;#t;#n;#r=this.#d(e2=>{
if(e2!==void 0)return e2;throw new QueueClosedError(\`Cannot \${K}: the queue is closed and empty. Use \\\`for await\\\` to stop\\
 at its end\`)});#i=this.#d(e2=>e2);#a=this.#d(e2=>e2===void 0?{done:!0,value:void 0}:{done:!1,value:e2});constructor(e2,t2){
let n2=\`create \${ac}\`;u(n2,"capacity",e2,1,ic);let r2=sizeOption(n2,t2,"maxItemBytes",1024),i2=[e2,{maxItemBytes:r2}];this.#e=
r2,this.#t=new Memory(this,ac,ringWords(e2,r2),i2);let{buffer:a2}=this.#t.words;this.#n=new ItemRing(a2,e2,r2),this.#t.recover=
()=>this.#n.recover()}get size(){return this.#n.size}get remainingCapacity(){return this.#n.capacity-this.#n.size}isEmpty(){
return this.size===0}peek(){return this.#n.peek()?.open()}drainTo(e2,t2=1/0){let n2="drain queue";if(!Array.isArray(e2)||
!Object.isExtensible(e2))throw _(n2,"target must be an array that can grow",e2);return t2!==1/0&&u(n2,"maxItems",t2,0),this.#o(
t2,t3=>e2.push(t3.open()))}clear(){this.#o(1/0,()=>{})}put(e2,t2){let n2=arguments[2];return rejecting(()=>this.#c(e2,oc,
new WaitLimits(oc.action,t2,n2),void 0))}offer(e2,t2){let n2=arguments[2];return rejecting(()=>{let r2=new WaitLimits(G.
action,t2,n2);return t2!==void 0?r2.orOnTimeout(this.#c(e2,G,r2,!0),!1):this.#l(this.#s(e2,G),G)})}take(e2){let t2=arguments[1];
return rejecting(()=>this.#u(this.#r,new WaitLimits(K,e2,t2)))}poll(e2){let t2=arguments[1];return rejecting(()=>{if(e2===
void 0){let e3=this.#i.attempt();return granted(e3===A?void 0:e3)}let n2=new WaitLimits(K,e2,t2);return n2.orOnTimeout(this.#u(
this.#i,n2),void 0)})}close(){this.#n.close()}isClosed(){return this.#n.isClosed}[Symbol.asyncIterator](){let next=()=>this.#u(
this.#a,new WaitLimits(K));return{next:()=>rejecting(next)}}[s](){return this.#t.share()}[y](){return this.#t.show({size:this.
size,capacity:this.#n.capacity,closed:this.isClosed()})}#o(e2,t2){let n2=Math.min(e2,this.size);for(let e3=0;e3<n2;e3++){
let n3=this.#n.remove();if(typeof n3=="string")return e3;t2(n3)}return n2}#s(e2,t2){if(e2!==void 0)return packToFit(e2,t2,
this.#e);throw _(t2.action,"item must be defined, as poll() gives undefined for no item. Use null",e2)}#c(e2,t2,n2,r2){let i2=this.#s(
e2,t2);if(n2.check().task?.interruptDelivered)return this.#l(i2,t2).then(e3=>e3?r2:Promise.reject(n2.error()));let attempt=()=>{
let e3=this.#n.add(i2);if(e3==="closed")throw closedError(t2);return e3==="added"?r2:A};return this.#n.notFull.perform({
attempt},n2)}#l(e2,t2){let attempt=()=>{let n2=this.#n.add(e2);if(n2==="closed")throw closedError(t2);return n2==="busy"?
A:n2==="added"};return this.#n.putMutex.waitQueue.perform({attempt},void 0)}#u(e2,t2){return this.#n.notEmpty.perform(e2,
t2.check())}#d(e2){return{attempt:()=>{let t2=this.#n.remove();return t2==="empty"?A:e2(t2==="drained"?void 0:t2.open())}}}static[w]=revivable(
ac,()=>_SharedBlockingQueue,(e2,t2)=>new _SharedBlockingQueue(e2,t2))};function closedError({action:e2}){return new QueueClosedError(
\`Cannot \${e2}: the queue is closed. Close it only after every producer has finished\`)}var cc="CountDownLatch",lc=0,uc=1,
dc=class _CountDownLatch{#e;#t;constructor(e2){u(\`create \${cc}\`,"count",e2,0,x);let t2=this.#e=new Memory(this,cc,uc+k);
t2.isNew&&h(t2.words,lc,e2),this.#t=new WaitQueue(t2.words,uc),t2.recover=()=>this.#t.recover()}get count(){return p(this.#e.
words,lc)}countDown(){let{words:e2}=this.#e;for(let t2=this.count;t2>0;t2=this.count)if(f(e2,lc,t2,t2-1)===t2){t2===1&&this.#t.
wake();return}}await(e2){let t2=arguments[1];return rejecting(()=>this.#t.perform({attempt:()=>this.count===0?void 0:A},
new WaitLimits("await latch",e2,t2).check()))}[s](){return this.#e.share()}[y](){return this.#e.show({count:this.count})}static[w]=revivable(
cc,()=>_CountDownLatch,()=>new _CountDownLatch(0))},{compareExchange:el,load:tl,store:nl}=Atomics,rl="CyclicBarrier",il=0,
al=1n<<32n,q=1n<<31n,ol=q-1n,sl=256,cl=(1+sl)*2,roundOf=e2=>e2&-al,historyOf=e2=>1+Number(e2/al)%sl,ll=class _CyclicBarrier{#e;#t;#n;#r;constructor(e2){
let t2=\`create \${rl}\`;if(this.#e=u(t2,"parties",e2,1,x),arguments.length>1)throw _(t2,"it takes no action, as a function\\
 cannot be shared. Let the party whose await() gives 0 act, and then have all await again",arguments[1]);this.#t=new Memory(
this,rl,cl+k,[e2]),this.#n=new BigUint64Array(this.#t.words.buffer),this.#r=new WaitQueue(this.#t.words,cl),this.#t.recover=
()=>this.#r.recover()}get parties(){return this.#e}get numberWaiting(){return Number(this.#i&ol)}await(e2){let t2=arguments[1];
return rejecting(()=>{let n2=new WaitLimits("await barrier",e2,t2);if(this.isBroken())throw brokenError();try{n2.check()}catch(e3){
for(;!this.#c(roundOf(this.#i))&&!this.isBroken(););throw e3}return this.#o(n2)})}isBroken(){return(this.#i&q)!==0n}reset(){
for(;;){let e2=this.#i,t2=roundOf(e2);if(e2===t2)return;if(e2&q||this.#c(t2))return nl(this.#n,historyOf(t2),t2|q),void this.#a(
t2|q,t2+al)}}[s](){return this.#t.share()}[y](){return this.#t.show({parties:this.parties,numberWaiting:this.numberWaiting,
broken:this.isBroken()})}get#i(){return tl(this.#n,il)}#a(e2,t2){return el(this.#n,il,e2,t2)===e2}#o(e2){for(;;){let t2=this.#i;
if(t2&q)throw brokenError();let n2=roundOf(t2),r2=this.#e-1-Number(t2&ol);if(this.#a(t2,r2>0?t2+1n:n2+al))return r2>0?this.#r.
perform({attempt:()=>this.#s(n2)?r2:A,withdraw:()=>this.#c(n2)},e2):(this.#r.wake(),granted(0))}}#s(e2){let t2=this.#i,n2=roundOf(
t2)!==e2;if((n2?tl(this.#n,historyOf(e2)):t2)===(e2|q))throw brokenError();return n2}#c(e2){for(;;){let t2=this.#i;if((t2&
~ol)!==e2)return!1;if(this.#a(t2,e2|q))break}return this.#r.wake(),!0}static[w]=revivable(rl,()=>_CyclicBarrier,e2=>new _CyclicBarrier(
e2))};function brokenError(){return new BrokenBarrierError("Cannot await barrier: it is broken, as a party timed out or \\
was interrupted, or it was reset. After reset() it can be used again")}var ul="Exchanger",dl=itemNamed("exchange","item"),
J=0,eu=0,tu=1,nu=tu+da,ru=nu+k,iu=class _Exchanger{#e;#t;#n;#r;#i;#a;#o={attempt:()=>{if(p(this.#r.words,J)!==-threadTag())
return A;let e2=viewSlot(this.#r,this.#t).toOwned();return this.#c(-threadTag()),e2},withdraw:()=>this.#c(threadTag())};constructor(e2){
let t2=this.#e=sizeOption(\`create \${ul}\`,e2,"maxItemBytes",65536),n2=slotWords(t2);this.#t=ru+n2;let r2=this.#t+n2;this.#n=
new Memory(this,ul,r2,[{maxItemBytes:t2}]),this.#r=new i(this.#n.words.buffer);let{words:a2}=this.#r;this.#i=new Mutex(a2,
tu),this.#a=new WaitQueue(a2,nu),this.#n.recover=()=>{let e3=Math.abs(p(a2,J));isEndedTag(e3)&&!this.#c(e3)&&this.#c(-e3),
this.#i.recover(),this.#a.recover()}}async exchange(e2,t2){let n2=new WaitLimits(dl.action,t2,arguments[2]).check(),r2=packToFit(
e2,dl,this.#e),attempt=()=>this.#s(r2);return(await this.#i.waitQueue.perform({attempt},n2)??await this.#a.perform(this.#o,
n2)).open()}[s](){return this.#n.share()}#s(e2){let t2=this.#r,{words:n2}=t2;if(p(n2,J)<eu||!this.#i.tryEnter())return A;
try{for(let r2=p(n2,J);r2!==eu;r2=p(n2,J)){if(r2<eu)return A;let i2=viewSlot(t2,ru).toOwned();if(writeSlot(t2,this.#t,e2),
f(n2,J,r2,-r2)===r2)return this.#a.wake(),i2}writeSlot(t2,ru,e2),h(n2,J,threadTag())}finally{this.#i.leave()}}#c(e2){let t2=f(
this.#r.words,J,e2,eu)===e2;return t2&&this.#i.waitQueue.wake(),t2}static[w]=revivable(ul,()=>_Exchanger,e2=>new _Exchanger(
e2))},au=1024,ou=2*au,su=0,cu=1,lu=2,tagOf=e2=>3+e2*4,numberOf=e2=>4+e2*4,generationOf=e2=>5+e2*4,unsignalledOf=e2=>6+e2*
4,uu=tagOf(ou),ConditionQueue=class{#e;#t;constructor(e2){this.#e=e2}enter(){let e2=this.#r();return this.#t=e2,e2.waiting++,
e2.members++,l(this.#e,unsignalledOf(e2.slot),1),e2}takeSignal(e2){if(e2.generation!==p(this.#e,lu))return"all";if(p(this.#e,
unsignalledOf(e2.slot))!==e2.waiting)return e2.waiting--,"one"}withdraw(e2){let t2=e2.waiting,n2=unsignalledOf(e2.slot);
return f(this.#e,n2,t2,t2-1)!==t2?!1:(e2.waiting--,!0)}leave(e2){--e2.members>0||(this.#t===e2&&(this.#t=void 0),f(this.#e,
tagOf(e2.slot),threadTag(),0))}signal(){for(let e2=this.#n();e2>=0;e2=this.#n()){let t2=unsignalledOf(e2),n2=p(this.#e,t2);
if(n2!==0&&f(this.#e,t2,n2,n2-1)===n2)return!0}return!1}signalAll(){l(this.#e,lu,1)}recover(e2){for(let t2=p(this.#e,su);t2-- >
0;){let n2=p(this.#e,tagOf(t2));isEndedTag(n2)&&(this.signalAll(),e2(),f(this.#e,tagOf(t2),n2,0))}}#n(){let e2=this.#e,t2=p(
e2,lu),n2=p(e2,cu),r2=-1;for(let i2=p(e2,su),a2=-1;i2-- >0;){if(p(e2,unsignalledOf(i2))===0||p(e2,generationOf(i2))!==t2)
continue;let o2=n2-p(e2,numberOf(i2))>>>0;o2<=a2||(r2=i2,a2=o2)}return r2}#r(){let e2=this.#e,t2=p(e2,lu),n2=this.#t?.generation===
t2?this.#t:void 0;if(n2&&p(e2,numberOf(n2.slot))===p(e2,cu))return n2;for(let r2=0;r2<(n2?au:ou);r2++)if(p(e2,tagOf(r2))===
0)return r2===p(e2,su)&&h(e2,su,r2+1),h(e2,tagOf(r2),threadTag()),h(e2,unsignalledOf(r2),0),h(e2,numberOf(r2),l(e2,cu,1)+
1),h(e2,generationOf(r2),t2),{slot:r2,generation:t2,waiting:0,members:0};if(n2)return n2;throw new RangeError(\`Cannot aw\\
ait condition: at most \${au} workers can wait on one condition at a time\`)}},Y=0,X=0,Z=-1,du=1,ed=du+k,td=ed+k,NonTaskHolder=class{ended=!1},
nd=new WeakMap,Reentries=class extends Map{index(e2){return{add:e3=>{let{key:t2}=e3.operation;t2 instanceof NonTaskHolder||
this.set(t2,(this.get(t2)??new Set).add(e3))},delete:e3=>{let t2=this.get(e3.operation.key);t2?.delete(e3)&&!t2.size&&this.
delete(e3.operation.key)},ready:()=>this.get(e2())??[]}}},rd=class _LockState{#e;#t;#n;#r=new Set;#i;#a=0;#o;#s=0;#c=new Reentries;constructor(e2){
this.#e=e2,this.#t=new WaitQueue(e2,du,this.#c.index(()=>this.#i)),this.#n=new WaitQueue(e2,ed)}get isLocked(){return p(
this.#e,Y)>X}get isAbandoned(){return p(this.#e,Y)===Z}get callersHolds(){let e2=owningTask(),t2=this.#i;return(e2?e2===
t2:t2 instanceof NonTaskHolder)?this.#a:0}static holderFor(e2){return e2??new NonTaskHolder}watchAbandonment(e2){let t2=this.#r.
add(e2),attempt=()=>(this.isAbandoned&&t2.forEach(e3=>e3()),t2.size>0?A:void 0),n2=this.#n;return n2.isEmpty&&n2.enqueue(
{attempt},void 0),()=>{t2.delete(e2),t2.size===0&&n2.serve()}}requireHeld(e2){if(this.callersHolds>0)return this.#i;if(this.
isAbandoned)throw abandonedError(e2);let t2=this.isLocked?"someone else holds it":"no one holds it";throw new IllegalMonitorStateError(
\`Cannot \${e2}: the caller must hold the lock, but \${t2}. Await lock() first, in the same task\`)}tryAcquire(e2,t2=1){if(this.#i===
e2)return this.#a+=t2,!0;let n2=p(this.#e,Y);if(n2===Z)throw abandonedError("lock");return n2!==X||hasExited()||f(this.#e,
Y,X,threadTag())!==X?!1:(this.#i=e2,this.#a=t2,e2 instanceof NonTaskHolder||(this.#o=nd.get(e2)??_LockState.#u(e2),this.#s=
this.#o.push(this)-1),!0)}barge(e2){let t2=this.tryAcquire(e2);return t2&&this.#c.has(e2)&&this.#t.serve(),t2}runWhenFree(e2){
let t2=new NonTaskHolder,attempt=()=>{if(!this.tryAcquire(t2))return A;e2(),this.release(1)};return rejecting(()=>this.#t.
perform({attempt,mayReserve:!0,key:t2},void 0)).catch(()=>{})}acquire(e2,t2,n2,r2){if(this.#i===e2)return this.#a+=t2,granted(
r2);let attempt=()=>{if(e2.ended)throw new IllegalMonitorStateError("Cannot lock: the task that asked for the lock has e\\
nded. Await lock() before the task returns");return this.tryAcquire(e2,t2)?r2:A};return this.#t.perform({attempt,mayReserve:!0,
key:e2},n2)}isHeldBy(e2){return this.#i===e2}release(e2){this.#a-=e2,this.#a===0&&this.#l(X)}reset(){f(this.#e,Y,Z,X)}recover(){
let e2=p(this.#e,Y);isEndedTag(e2)&&(f(this.#e,Y,e2,Z),this.#t.wake(),this.#n.wake()),this.#t.recover(),this.#n.recover()}#l(e2){
let t2=this.#o,n2=t2?.pop();n2&&n2!==this&&(n2.#s=this.#s,t2[n2.#s]=n2),this.#i=void 0,this.#o=void 0,this.#a=0,f(this.#e,
Y,threadTag(),e2),this.#t.wake(),e2===Z&&this.#n.wake()}static#u(e2){let t2=[];return nd.set(e2,t2),e2.onEnd(()=>{for(let e3=t2.
at(-1);e3;e3=t2.at(-1))e3.#l(Z)}),t2}};function abandonedError(e2){return new AbandonedLockError(\`Cannot \${e2}: a task e\\
nded, or its thread died, while it held the lock, so what the lock guards may be half updated. Repair that and call rese\\
t(). To unlock on every way out, write \\\`using _ = await lock.lock()\\\`\`)}var id="await condition",ad=class _Condition{#e;#t;#n;#r;constructor(e2,t2){
this.#e=new Memory(this,"Condition",uu+k,[e2]),this.#t=t2,this.#n=new ConditionQueue(this.#e.words),this.#r=new WaitQueue(
this.#e.words,uu),this.#e.recover=()=>{this.#n.recover(()=>this.#r.wake()),this.#r.recover()}}async await(e2){let t2=new WaitLimits(
id,e2,arguments[1]),n2=this.#t,r2=n2.requireHeld(id),i2=n2.callersHolds;if(t2.isReached)throw t2.error();let a2=this.#n.
enter();n2.release(i2);let o2=n2.watchAbandonment(()=>this.#r.serve()),s2;try{s2=await this.#r.enqueue(this.#i(a2),t2)}finally{
o2();try{await n2.acquire(r2,i2,void 0,void 0)}finally{s2==="one"&&r2.ended&&await n2.runWhenFree(()=>this.#a()),this.#n.
leave(a2)}}if(s2==="one"&&!r2.ended&&t2.isInterrupted)throw this.#a(),t2.error()}signal(){this.#t.requireHeld("signal co\\
ndition"),this.#a()}signalAll(){this.#t.requireHeld("signal condition"),this.#n.signalAll(),this.#r.wake()}[s](){return this.#e.
share()}#i(e2){let withdraw=()=>this.#n.withdraw(e2);return{attempt:()=>{for(;;){let t2=this.#n.takeSignal(e2);if(t2)return t2;
if(!this.#t.isAbandoned)return A;if(withdraw())throw abandonedError(id)}},withdraw}}#a(){this.#n.signal()&&this.#r.wake()}static[w]=revivable(
"Condition",()=>_Condition,e2=>e2.newCondition())},od="ReentrantLock",sd=class _ReentrantLock{#e=new Memory(this,od,td);#t=new rd(
this.#e.words);constructor(){if(arguments.length>0)throw _(\`create \${od}\`,"it takes no argument, and has no fair mode",arguments[0]);
this.#e.recover=()=>this.#t.recover()}get holdCount(){return this.#t.callersHolds}lock(e2){let t2=arguments[1];return rejecting(
()=>this.#n(new WaitLimits("lock",e2,t2)))}tryLock(e2){if(e2===void 0)return this.#t.barge(rd.holderFor(owningTask()));let t2=arguments[1];
return rejecting(()=>{let n2=new WaitLimits("lock",e2,t2);return n2.orOnTimeout(this.#n(n2).then(()=>!0),!1)})}unlock(){
this.#t.requireHeld("unlock"),this.#t.release(1)}newCondition(){return new ad(this,this.#t)}isLocked(){return this.#t.isLocked}isHeldByCurrentThread(){
return this.holdCount>0}isAbandoned(){return this.#t.isAbandoned}reset(){this.#t.reset()}[s](){return this.#e.share()}[y](){
return this.#e.show({locked:this.isLocked(),abandoned:this.isAbandoned()})}#n(e2){e2.check();let t2=rd.holderFor(owningTask()),
n2=this.#t;return n2.acquire(t2,1,e2,new Hold(this,n2,t2))}static[w]=revivable(od,()=>_ReentrantLock,()=>new _ReentrantLock)},
Hold=class{#e;#t;#n;constructor(e2,t2,n2){this.#e=e2,this.#t=t2,this.#n=n2}[Symbol.dispose](){if(!this.#e)return;this.#e=
void 0;let e2=this.#t;if(e2.isHeldBy(this.#n))return e2.release(1);if(!(e2.isAbandoned||this.#n.ended))throw new IllegalMonitorStateError(
"Cannot unlock: this hold has been given up already. Use either \`using\` or unlock(), not both")}},PermitRequests=class{#e;#t=new Map;#n=[];#r=0;#i=[];constructor(e2){
this.#e=e2}add(e2){this.#n.length===this.#r&&this.#o();let t2=this.#n.push(e2)-1;this.#t.set(e2,t2),this.#a(t2,e2.operation.
key)}delete(e2){let t2=this.#t.get(e2);this.#t.delete(e2),this.#n[t2]=void 0,this.#a(t2,1/0)}*ready(){for(let e2=this.#e();e2>=
this.#i[1];e2=this.#e()){let t2=1;for(;t2<this.#r;)t2=2*t2+(this.#i[2*t2]<=e2?0:1);yield this.#n[t2-this.#r]}}#a(e2,t2){
let n2=this.#i;for(let r2=this.#r+e2;r2>0;r2>>=1)n2[r2]=t2,r2>1&&n2[r2^1]<t2&&(t2=n2[r2^1])}#o(){for(this.#r=16;this.#r<
2*this.#t.size;)this.#r*=2;this.#i=new Array(2*this.#r).fill(1/0),this.#n=[];for(let e2 of this.#t.keys())this.add(e2)}},
cd="Semaphore",Q="acquire permits",$=0,ld=1,ud=class _Semaphore{#e=new Memory(this,cd,ld+k);#t=this.#e.words;#n=new WaitQueue(
this.#t,ld,new PermitRequests(()=>this.#n.isReserved||hasExited()?-1:this.availablePermits()));constructor(e2){if(u(\`cre\\
ate \${cd}\`,"permits",e2,dn,x),arguments.length>1)throw _(\`create \${cd}\`,"it takes only permits, and has no fair mode",arguments[1]);
this.#e.isNew&&h(this.#t,$,e2),this.#e.recover=()=>this.#n.recover()}acquire(e2,t2){let n2=arguments[2];return rejecting(
()=>{let[r2,i2]=sortArguments(e2,t2),a2=checkPermits(Q,r2);return this.#r(a2,new WaitLimits(Q,i2,n2),{[Symbol.dispose]:()=>{
this.release(a2),a2=0}})})}tryAcquire(e2,t2){let n2=arguments[2],[r2,i2]=sortArguments(e2,t2);return i2===void 0?this.#i(
checkPermits(Q,r2)):rejecting(()=>{checkPermits(Q,r2);let e3=new WaitLimits(Q,i2,n2);return e3.orOnTimeout(this.#r(r2,e3,
!0),!1)})}release(e2=1){let t2="release permits";checkPermits(t2,e2);let n2;do if(n2=this.availablePermits(),n2+e2>x){let r2=\`\\
the total must be at most \${x}\`;throw v(t2,r2,n2+e2)}while(f(this.#t,$,n2,n2+e2)!==n2);this.#n.wake()}availablePermits(){
return p(this.#t,$)}drainPermits(){let e2=se(this.#t,$,0);return e2<0&&this.#n.wake(),e2}[s](){return this.#e.share()}[y](){
return this.#e.show({permits:this.availablePermits()})}#r(e2,t2,n2){let r2=this.#n;if(t2.check(),r2.serve(),!r2.isReserved&&
this.#i(e2))return granted(n2);let i2={attempt:()=>this.#i(e2)?n2:A,mayReserve:e2===1,key:e2};return r2.perform(i2,t2)}#i(e2){
if(hasExited())return!1;for(let t2=this.availablePermits();t2>=e2;t2=this.availablePermits())if(f(this.#t,$,t2,t2-e2)===
t2)return!0;return!1}static[w]=revivable(cd,()=>_Semaphore,()=>new _Semaphore(0))};function sortArguments(e2,t2){return e2===
void 0?[1,t2]:typeof e2=="object"&&t2===void 0?[1,e2]:[e2,t2]}function checkPermits(e2,t2){return u(e2,"permits",t2,0,x)}
var dd=[rr,lr,dr,ts,ad,ls,ds,dc,ll,iu,oi,sd,ud,sc];return{SHAREABLES:dd}});
`,
};
