// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread_main.js": `(function(e,t){"use strict";const{FORK_JOIN_URL:n,REF_VALUES_URL:r,ownModules:i,shareableLoader:a,tasks:o}=e("share\\
d_15.js"),{}=e("shared_17.js"),{}=e("shared_19.js");i.set(n,()=>(async()=>e("fork_join.thread_main.js"))()),i.set(r,()=>Promise.
resolve(o)),a.load=()=>(async()=>e("sync.shareables.js"))();async function serveWorker(t2,n2){if("isMessageBoot"in t2)return(await(async()=>e(
"thread.message.inside.message_main.js"))()).serve(t2);let{serve:r2}=await(async()=>e("thread.worker.inside.worker_main.\\
js"))();return r2(t2,n2)}async function serveProcess(t2){let{serve:n2}=await(async()=>e("thread.process.inside.process_m\\
ain.js"))();await n2(t2)}return{serveProcess,serveWorker}});
`,
"shared_15.js": `(function(e,t){"use strict";const{Packet:n,TimeoutError:r,atomicsClock:i,describe:a,monotonicNow:o,pack:s,realClock:c,
wait2:l}=e("shared_17.js"),{is:u,nodeProcess:d,realm:f}=e("shared_19.js");var{Error:p,Math:m,Object:h,Set:g}=globalThis,
_=4,v=50,y=6e4,b=10,LoadFailure=class{error;needsNewRealm;#e;#t;#n;constructor(e2,t2,n2){this.error=t2,this.#e=e2,this.#t=
n2?n2.#t+1:1;let r2=!!n2&&rootCauseOf(n2.error)===rootCauseOf(t2);this.needsNewRealm=r2||!isOwnFailure(e2,t2)||this.#t>=
b;let i2=this.#t-_-1,a2=i2<0?0:m.min(v*2**i2,y);this.#n=o()+a2}get mayReload(){return o()>=this.#n}get reloadUrl(){let e2=this.#e,
t2=\`reload=\${this.#t}\`;if(/^https?:/.test(e2))return\`\${e2}#\${t2}\`;if(e2.startsWith("data:text/javascript,"))return\`\${e2}\\
%0A//\${t2}\`;if(!e2.startsWith("file:"))return e2;let n2=new URL(e2);return n2.search+=n2.search?\`&\${t2}\`:t2,n2.href}};function rootCauseOf(e2){
let t2=new g([e2]);for(let e3 of t2)e3 instanceof p&&e3.cause instanceof p&&t2.add(e3.cause);return[...t2].at(-1)}function isOwnFailure(e2,t2){
if(e2.startsWith("data:"))return!0;try{let n2=e2.split(/[?#]/)[0].split("/").at(-1),r2=[n2,decodeURIComponent(n2)],{code:i2,
message:a2,stack:o2}=h(t2),s2=i2==="ERR_MODULE_NOT_FOUND"?\`\${a2}\`:\`\${a2} \${o2}\`;return r2.some(e3=>s2.includes(e3))}catch{
return!1}}var{Function:x,Object:S}=globalThis,C=3e4,w="executors$wrapped",T=new Map,E,D="executors:fork_join",O=new Map;
function loadExport(e2,t2){return e2===E?.target&&E.namespace[e2.name]===E.fn?E.fn:findExport(e2,t2)}function findExport(e2,t2){
if(e2.namespace)return pick(e2,e2.namespace);let{url:n2}=e2,a2=T.get(n2),o2=a2&&!a2.failure?.mayReload?a2:startImport(n2,
a2?.failure,t2);if(o2.namespace)return pick(e2,o2.namespace);if(o2.failure||o2.overdue)return fail(n2,o2);let{context:s2,
startsInterrupted:u2}=t2,d2=u2?void 0:s2.signal,p2={timeout:C,signal:d2},m2=f.depth>0&&s2.clock===c?i:s2.clock;return l(
"load",m2,p2,(e3,t3)=>(o2.waitingCount++,o2.promise.then(e3,t3),()=>o2.waitingCount--)).then(t3=>pick(e2,t3),e3=>{if(!o2.
failure&&!(e3 instanceof r))throw e3;return o2.overdue=!o2.failure,fail(n2,o2)})}function fail(e2,{failure:t2}){throw(!t2||
t2.needsNewRealm)&&f.askForRenewal?.(),t2?t2.error:overdueError(e2)}function startImport(e2,t2,n2){f.loading.add(e2),t2&&
(f.reloading??=new Set).add(e2);let r2={promise:(O.get(e2)?.()??import(t2?.reloadUrl??e2)).finally(()=>{f.loading.delete(
e2),f.reloading?.delete(e2)}),waitingCount:0};return T.set(e2,r2),r2.promise.then(e3=>r2.namespace=e3,i2=>{r2.failure=new LoadFailure(
e2,i2,t2),!(r2.waitingCount>0)&&(n2.uncaught?.(i2),r2.failure.needsNewRealm&&f.askForRenewal?.())}),r2}function overdueError(e2){
return new r(\`Cannot run task: \${e2} has not loaded after \${C} ms. Look for a top-level await that never ends, in it or \\
in what it imports\`)}function findFunction(e2,t2){let{default:n2,[t2]:r2}=e2,i2=S(n2)===n2&&!isBuiltIn(n2,t2)?n2[t2]:void 0,
a2=t2 in e2&&!isCompiledDefault(n2,t2)?r2:i2;if(typeof a2=="function")return constructorOf(a2)??(a2===i2?a2.bind(n2):a2)}
var k=new WeakMap;function constructorOf(e2){let t2=k.get(e2);if(t2!==void 0)return t2;let n2=S.getOwnPropertyDescriptor(
e2,"prototype")?.writable===!1,r2=e2;return t2=n2?(...e3)=>new r2(...e3):null,k.set(e2,t2),t2}function isCompiledDefault(e2,t2){
return t2==="default"&&typeof e2=="object"&&!!e2?.__esModule}function isBuiltIn(e2,t2){return t2 in(typeof e2=="function"?
x:S).prototype&&!S.hasOwn(e2,t2)}function functionNames(e2){let t2=[e2,S(e2.default)].flatMap(S.keys);return[...new Set(
t2)].filter(t3=>findFunction(e2,t3))}function pick(e2,t2){let{url:n2,name:r2}=e2,i2=t2[w]??t2,o2=findFunction(i2,r2);if(o2)
return E={target:e2,namespace:i2,fn:o2},o2;let[s2,c2]=[i2[r2],functionNames(i2)],l2=r2 in i2?\`the export "\${r2}" of \${n2}\\
 is \${a(s2)}, not a function\`:\`\${n2} has no export named "\${r2}"\`;throw new TypeError(\`Cannot run task: \${l2}. Export su\\
ch a function, or call one of: \${c2.join(", ")||"(none)"}\`)}function encode(e2,t2){let{bytes:n2,extras:r2}=s(e2,{action:t2,
name:"value",isRepeatable:!0});return{bytes:n2.slice(),attachments:r2?.attachments,hasShareables:!!r2?.shareables.length}}
function decode({bytes:e2,attachments:t2}){let r2=n.fromBytes(e2);if(!t2)return r2.open();let i2=t2.map(e3=>u.isArrayBuffer(
e3)?e3.slice(0):e3);return r2.withAttachments(i2).open()}var{Map:A,Object:j,Set:M}=globalThis,N="executors:ref_values",P=new A,
F=new A,I={};async function decodeWhenReady(e2){return e2.hasShareables&&await I.load?.(),[decode(e2)]}function freezeDeeply(e2){
let t2=new M([e2]);for(let e3 of t2){if(typeof e3!="object"||e3===null||ArrayBuffer.isView(e3))continue;let n2=j.getPrototypeOf(
e3);(n2===j.prototype||n2===Array.prototype)&&j.freeze(e3);let r2=e3 instanceof A||e3 instanceof M?[...e3.keys(),...e3.values()]:
j.values(e3);for(let e4 of r2)typeof e4=="object"&&t2.add(e4)}}var L={callMethod(e2,t2,...n2){let r2=e2?.[t2];if(typeof r2==
"function")return r2.apply(e2,n2);throw new TypeError(\`Cannot call method: the kept value has no method named "\${t2}"\`)},
encodeValue:e2=>encode(e2,"copy kept value"),encodeKept:e2=>L.encodeValue(P.get(e2).value),forgetShared(...e2){for(let t2 of e2)
F.delete(t2)},async disposeKept(e2){let t2=[];for(let n2 of e2.toReversed()){let e3=P.get(n2)?.value;P.delete(n2);try{await(e3?.[Symbol.
asyncDispose]??e3?.[Symbol.dispose])?.call(e3)}catch(e4){t2.push(e4)}}if(t2.length>1)throw new AggregateError(t2,"Kept v\\
alues failed to be disposed");if(t2.length>0)throw t2[0]},memoryMb(){let{heapUsed:e2,external:t2}=d().memoryUsage();return(e2+
t2)/2**20}};return{FORK_JOIN_URL:D,ownModules:O,loadExport,REF_VALUES_URL:N,keptValues:P,sharedValues:F,shareableLoader:I,
decodeWhenReady,freezeDeeply,tasks:L}});
`,
"shared_17.js": `(function(e,t){"use strict";const{CAN_TRY_PORTS:n,PROTOCOL:r,THREAD_ID_BITS:i,__export:a,denoCore:o,is:s,lazyGlobal:c,
oncePerRealm:l,realm:u,recognizeCopies:d,runningTask:f,runtime:p}=e("shared_19.js");var m={};a(m,{LINE:()=>se,add:()=>ee,
compareExchange:()=>ie,exchange:()=>re,load:()=>te,notify:()=>ae,store:()=>ne,wait:()=>oe,waitAsync:()=>h});var ee=Atomics.
add,te=Atomics.load,ne=Atomics.store,re=Atomics.exchange,ie=Atomics.compareExchange,ae=Atomics.notify,oe=Atomics.wait,h=Atomics.
waitAsync,se=16,ce=performance.now.bind(performance),le=Promise.resolve(),{getOwnPropertyDescriptor:ue}=Object,{ceil:de,
max:et,min:tt}=Math,nt=2**31-1,rt="setImmediate"in globalThis?"Immediate":"Timeout",it=c(\`set\${rt}\`),at=c(\`clear\${rt}\`),
ot=c("setTimeout"),st=c("clearTimeout"),ct=timeoutGetter(),g=ct===void 0,lt=0;function startImmediate(e2){return g?immediate(
e2):afterLoad(()=>immediate(e2))}function startRealTimeout(e2,t2,n2){let start=t3=>timeout(ot(),st(),e2,t3,n2);if(g)return start(
t2);let r2=ce()+t2;return afterLoad(()=>start(et(0,r2-ce())))}function startGlobalTimeout(e2,t2,n2){return!g&&timeoutGetter()===
ct?startRealTimeout(e2,t2,n2):timeout(setTimeout,clearTimeout,e2,t2,n2)}function timeoutGetter(){return ue(globalThis,"s\\
etTimeout")?.get}function afterLoad(e2){let t2=!1,n2;return lt++,le.then(()=>{ot(),g=--lt===0,t2||(n2=e2())}),()=>{t2=!0,
n2?.()}}function immediate(e2){let t2=it()(e2);return()=>at()(t2)}function timeout(e2,t2,n2,r2,i2){let a2=e2(n2,tt(de(r2),
nt));return i2&&a2.unref?.(),()=>t2(a2)}var _=performance.now.bind(performance),{now:ut}=Date,dt={now:_},{Int32Array:en,
Math:tn,SharedArrayBuffer:nn}=globalThis;function startTimer(e2,t2,n2,r2=!1){if(t2===1/0)return()=>{};let i2=e2.now()+t2,
a2,arm=t3=>{a2=e2.setTimer?.(wake,t3)??startGlobalTimeout(wake,t3,r2)},wake=()=>{let t3=i2-e2.now();t3>0?arm(t3):n2()};return arm(
tn.max(0,t2)),()=>a2()}var rn={now:_,setTimer:(e2,t2)=>startRealTimeout(e2,t2,!1)},an={now:_,setTimer:(e2,t2)=>startRealTimeout(
e2,t2,!0)},on={now:_,setTimer(e2,t2){if(!nn)return an.setTimer(e2,t2);let n2=new en(new nn(4)),r2=!1;return h(n2,0,0,tn.
max(1,t2)).value.then(()=>r2||e2()),()=>{r2=!0,ae(n2,0)}}};function holdEventLoop(){return startTimer(rn,Number.MAX_VALUE,
()=>{})}var sn=Symbol.for(\`\${r}.share\`),cn=l("revivers",new Map);function isShareable(e2){return sn in e2}var ln=120,v=5,
{Array:un,Error:dn,Object:y}=globalThis;function describe(e2){if(y(e2)!==e2)return preview(e2);try{return abbreviate(outline(
e2))}catch{return\`an unprintable \${typeof e2}\`}}function describeClass(e2){if(y(e2)!==e2)return preview(e2);try{return abbreviate(
className(e2))}catch{return\`an unprintable \${typeof e2}\`}}function preview(e2){try{return abbreviate(p.inspect(e2,{depth:1,
items:v,characters:ln}))}catch{return\`an unprintable \${typeof e2}\`}}function abbreviate(e2){let t2=e2.replace(/\\s*\\n\\s*/g,
" ");return t2.length>ln?\`\${t2.slice(0,ln)}\\u2026\`:t2}function className(e2){if(typeof e2=="function"){let t2=ownValue(e2,
"name");return typeof t2=="string"&&t2?\`[Function: \${t2}]\`:"[Function (anonymous)]"}for(let t2=y.getPrototypeOf(e2);t2;t2=
y.getPrototypeOf(t2)){let e3=ownValue(t2,"constructor"),n2=typeof e3=="function"&&ownValue(e3,"name");if(n2&&typeof n2==
"string")return n2}return"Object"}function outline(e2){if(s.isDate(e2))return preview(new Date(e2));let t2=className(e2);
if(t2==="Array"&&un.isArray(e2)){let t3=un.from({length:Math.min(e2.length,v+1)},(t4,n3)=>outlinePart(ownValue(e2,n3)));
return enclose("[",t3,"]")}if(t2!=="Object")return t2;let n2=y.keys(e2).slice(0,v+1).map(t3=>\`\${t3}: \${outlinePart(ownValue(
e2,t3))}\`);return enclose("{",n2,"}")}function outlinePart(e2){return typeof e2=="string"?'"\\u2026"':describeClass(e2)}function enclose(e2,t2,n2){
return t2.length===0?e2+n2:(t2.length>v&&(t2[v]="\\u2026"),\`\${e2} \${t2.join(", ")} \${n2}\`)}function ownValue(e2,t2){return y.
getOwnPropertyDescriptor(e2,t2)?.value}function describeError(e2){let asText=e3=>typeof e3=="string"?e3:describe(e3);try{
if(e2 instanceof dn)return\`\${asText(e2.name)}: \${asText(e2.message)}\`}catch{}return preview(e2)}function isInstance(e2,t2){
try{return e2 instanceof t2}catch{return!1}}var{ArrayBuffer:er}=globalThis,{serialize:b,deserialize:tr}=o??{},x;function hasHandles(){
if(x!==void 0)return x!==null;try{x=b(0);let e2=new er(1),[t2]=fromHandles(toHandles([e2]));if(e2.detached&&s.isArrayBuffer(
t2)&&t2.byteLength===1)return!0}catch{}return x=null,!1}function toHandles(e2){let t2=e2.slice();return b(0,{transferredArrayBuffers:t2}),
t2}function fromHandles(e2){let t2=e2.slice();return x??=b(0),tr(x,{transferredArrayBuffers:t2}),t2}var{Object:nr,Reflect:rr}=globalThis,
S=Symbol.for("@concurrent/executors.callback");function callbackOf(e2){return typeof e2=="function"&&nr.hasOwn(e2,S)?rr.
get(e2,S):void 0}var{AbortSignal:ir,Array:ar,Number:or,Object:C,RangeError:sr,TypeError:cr}=globalThis;function wrongType(e2,t2,n2){
return new cr(\`Cannot \${e2}: \${t2}, received \${describe(n2)}\`)}function wrongValue(e2,t2,n2){return new sr(\`Cannot \${e2}\\
: \${t2}, received \${describe(n2)}\`)}function checkInteger(e2,t2,n2,r2,i2=or.MAX_SAFE_INTEGER){if(typeof n2!="number")throw wrongType(
e2,\`\${t2} must be a number\`,n2);if((or.isInteger(n2)||n2===1/0)&&n2>=r2&&n2<=i2)return n2;let a2=i2<or.MAX_SAFE_INTEGER?
\`from \${r2} to \${i2}\`:\`of at least \${r2}\`;throw wrongValue(e2,\`\${t2} must be an integer \${a2}\`,n2)}function checkType(e2,t2,n2,r2){
if(typeof n2!==r2)throw wrongType(e2,\`\${t2} must be a \${r2}\`,n2)}function checkSignal(e2,t2){if(t2!==void 0&&!(t2 instanceof
ir))throw wrongType(e2,"signal must be an AbortSignal",t2)}function checkOptions(e2,t2,n2){if(t2!==void 0){if(typeof t2!=
"object"||!t2||isOtherKind(t2,n2)){let r2=n2.includes("timeout")?", as in { timeout: { seconds: 5 } }":"",i2=\`options mu\\
st be an object with any of \${n2.join(", ")}\${r2}\`;throw wrongType(e2,i2,t2)}for(let r2 in t2)if(!n2.includes(r2)){let t3=\`\\
an option must be one of \${n2.join(", ")}\`;throw wrongType(e2,t3,r2)}}}function isOtherKind(e2,t2){let n2=C.getPrototypeOf(
e2);if(n2===C.prototype)return!1;if(ar.isArray(e2))return!0;if(t2.some(t3=>t3 in e2))return!1;for(let e3;n2&&(e3=C.getPrototypeOf(
n2));){if(C.getOwnPropertyNames(n2).some(e4=>e4!=="constructor"))return!0;n2=e3}return!1}var{ArrayBuffer:lr,Math:ur}=globalThis,
dr="SharedArrayBuffer"in globalThis;function noSharedMemory(e2){return new TypeError(\`Cannot \${e2}: this page has no sha\\
red memory, because it is not cross-origin isolated. Serve it with "Cross-Origin-Opener-Policy: same-origin" and "Cross-\\
Origin-Embedder-Policy: require-corp"\`)}var w=globalThis.SharedArrayBuffer??class{constructor(){throw noSharedMemory("us\\
e locks, atomics, shared collections or work stealing")}},ei=16*2**20,ti=2**30,T=0;function noteShared(e2){e2 instanceof
w&&(T+=e2.byteLength,!(T<ei)&&(new lr(ur.min(T,ti)),T=0))}var E=["DataView","Int8Array","Uint8Array","Uint8ClampedArray",
"Int16Array","Uint16Array","Int32Array","Uint32Array","Float16Array","Float32Array","Float64Array","BigInt64Array","BigU\\
int64Array"],{Map:ni,Object:ri}=globalThis,ii=[ri,Function,Array,ni,Set,Date,RegExp,Error,ArrayBuffer,w,...E.map(e2=>Reflect.
get(globalThis,e2))],{byName:ai,byPrototype:oi}=l("registered classes",{byName:new ni,byPrototype:new ni});function hasRegistrations(){
return oi.size>0}function registrationOf(e2){if(hasRegistrations())for(let t2=e2;t2;t2=ri.getPrototypeOf(t2)){let e3=oi.
get(t2);if(e3)return e3}}function registrationNamed(e2){return ai.get(e2)}var{Map:si,Object:ci,Set:li}=globalThis,{hasOwn:ui,
keys:D,values:di}=ci,ea=5,ta=[void 0,"0","1","2","3","4"];function denseItems(e2){let{length:t2}=e2;if(t2<=ea){let n3=D(
e2);return n3.length===t2&&(t2===0||n3[t2-1]===ta[t2])?e2:void 0}let n2=di(e2);if(n2.length===t2){for(let n3=0;n3<t2;n3++)
if(!(n3 in e2))return;return n2}}function mapItems(e2){let t2=[];return si.prototype.forEach.call(e2,(e3,n2)=>t2.push(n2,
e3)),t2}function setItems(e2){return[...li.prototype.values.call(e2)]}function withoutDeleted(e2,t2,n2){let r2=t2.filter(
t3=>ui(e2,t3));return r2.length!==n2.length?{...e2}:ci.fromEntries(r2.map((e3,t3)=>[e3,n2[t3]]))}function fieldsBeside(e2,t2){
return e2==="view"||e2==="boxed"?D(t2).slice(t2.length):e2==="record"||e2==="array"||e2==="error"?[]:D(t2)}var na={};a(na,
{CancellationError:()=>CancellationError,ExecutionError:()=>ExecutionError,InterruptedError:()=>InterruptedError,RejectedExecutionError:()=>RejectedExecutionError,
ThreadDeathError:()=>ThreadDeathError,TimeoutError:()=>TimeoutError});var CancellationError=class extends Error{name="Ca\\
ncellationError"},ExecutionError=class extends Error{name="ExecutionError"},TimeoutError=class extends Error{name="Timeo\\
utError"},InterruptedError=class extends Error{name="InterruptedError"},RejectedExecutionError=class extends Error{name="\\
RejectedExecutionError"},ThreadDeathError=class extends Error{name="ThreadDeathError"},{Error:O,Map:ra,Object:k,Reflect:ia}=globalThis,
aa=["Error","AggregateError","EvalError","RangeError","ReferenceError","SuppressedError","SyntaxError","TypeError","URIE\\
rror"],oa="DOMException",sa=l("error prototypes",new ra),ca=l("error keys",new ra);function register(e2,t2,n2=k.keys(t2)){
for(let r2 of n2){let n3=t2[r2]?.prototype;n3&&(sa.set(e2+r2,n3),ca.set(n3,e2+r2))}}register("",globalThis,aa),p.errorClasses&&
register(p.errorClasses.prefix,p.errorClasses.classes),register("WebAssembly.",globalThis.WebAssembly??{},["CompileError",
"LinkError","RuntimeError"]),registerErrorClasses(na);function errorClassKey(e2){if(e2 instanceof DOMException)return oa;
for(let t2=e2;t2;t2=k.getPrototypeOf(t2)){let e3=ca.get(t2);if(e3)return e3}return"Error"}function blankError(e2,t2,n2){
let r2=e2===oa?new DOMException(n2,t2):k.setPrototypeOf(withoutFrames(n2||void 0),sa.get(e2)??O.prototype);if(delete r2.
stack,r2.name!==t2){let e3={value:t2,writable:!0,configurable:!0};k.defineProperty(r2,"name",e3)}return r2}function withoutFrames(e2){
let t2=O.stackTraceLimit;ia.set(O,"stackTraceLimit",0);let n2=new O(e2);return ia.set(O,"stackTraceLimit",t2),n2}function registerErrorClasses(e2){
register("executors.",e2),d(e2)}var{Array:la,ArrayBuffer:ua,Error:da,Object:A,Symbol:j,WeakSet:eo}=globalThis,{Iterator:to,
String:no,structuredClone:ro}=globalThis,{getPrototypeOf:M,keys:io}=A,ao=new eo,oo=[Date,RegExp,Number,no,Boolean],so=j.
for("Deno.core.hostObject");function kindOf(e2,t2){if(la.isArray(e2))return"array";if(ua.isView(e2))return"view";if(t2===
A.prototype||ao.has(t2))return"record";if(s.isArrayBuffer(e2))return"buffer";if(s.isMap(e2))return"map";if(s.isSet(e2))return"\\
set";if(s.isDate(e2))return"date";if(e2 instanceof da||s.isNativeError(e2))return"error";if(s.isRegExp(e2))return"regExp";
if(s.isBoxedPrimitive(e2))return"boxed";if(isShareable(e2))return"shareable";if(s.isSharedArrayBuffer(e2))return"sharedB\\
uffer";if(t2){if("then"in t2&&"isDone"in t2&&"cancel"in t2)return"future";if(isExecutor(t2))return"executor"}return j.toStringTag in
e2?mayBeNative(e2)?"native":"record":(t2&&!oo.some(t3=>e2 instanceof t3)&&ao.add(t2),"record")}function isExecutor(e2){if("\\
submit"in e2&&"take"in e2&&"poll"in e2)return!0;if(!("execute"in e2))return!1;if("shutdownNow"in e2)return!0;for(let t2=e2;t2;t2=
M(t2))if(/^(Serial|Direct)Executor$/.test(t2.constructor?.name))return!0;return!1}function mayBeNative(e2){if(io(e2).length===
0||so in e2||e2 instanceof to||s.isModuleNamespaceObject(e2)||s.isGeneratorObject(e2))return!0;for(let t2=M(e2);t2;t2=M(
t2))if(isGlobalPrototype(t2))return!0;return!1}function isGlobalPrototype(e2){let t2=A.getOwnPropertyDescriptor(e2,j.toStringTag);
if(typeof t2?.value!="string")return!1;let n2=globalThis;for(let e3 of t2.value.split("."))n2=n2?.[e3];return n2?.prototype===
e2}function cloneNative(e2){let t2;try{t2=ro(e2)}catch{return"refused"}if(M(t2)!==A.prototype)return t2;let n2=M(e2);return n2?
isGlobalPrototype(n2)?n2[j.toStringTag]==="CryptoKey"||A.getOwnPropertySymbols(e2).length>0?"refused":"record":(io(e2).length>
0&&ao.add(n2),"record"):"record"}var{AggregateError:co,Array:lo,DOMException:uo,Map:es,Object:N,Set:ts}=globalThis,{String:ns,
TypeError:rs}=globalThis,is=100;function errorFields(e2){let t2=attempt(()=>e2.message,""),n2=N.keys(e2),r2=new ts(n2),i2=N.
getOwnPropertyNames(e2).filter(e3=>e3!=="message"&&!r2.has(e3));typeof t2!="string"&&!r2.has("message")&&i2.push("messag\\
e");let a2="code"in e2&&!N.hasOwn(e2,"code"),o2=e2 instanceof uo||registrationOf(N.getPrototypeOf(e2));return a2&&!o2&&i2.
push("code"),{name:attempt(()=>ns(e2.name),""),message:attempt(()=>ns(t2),""),hidden:i2,visible:n2}}var Sieve=class{#e=new es;#t;#n;constructor(e2,t2){
this.#t=e2,this.#n=t2}read(e2,t2){let n2=e2[t2];return!(t2==="errors"&&e2 instanceof co&&lo.isArray(n2))||this.passes(n2)?
n2:n2.map(e3=>this.passes(e3)?e3:new rs(\`This error was \${describeClass(e3)}, which cannot be copied\`))}passes(e2,t2=0){
if(typeof e2=="function"||typeof e2=="symbol")return!1;if(typeof e2!="object"||e2===null||t2>is)return!0;let n2=this.#e.
get(e2);return n2===void 0&&(this.#e.set(e2,!0),n2=attempt(()=>this.#r(e2,t2),!1),this.#e.set(e2,n2)),n2}#r(e2,t2){if(s.
isProxy(e2))return!1;let n2=N.getPrototypeOf(e2);if(registrationOf(n2)?.encode)return!0;let allPass=e3=>e3.every(e4=>this.
passes(e4,t2+1));switch(kindOf(e2,n2)){case"array":{let t3=N.values(e2);return t3.length!==e2.length||allPass(t3)}case"m\\
ap":return allPass(mapItems(e2));case"set":return allPass(setItems(e2));case"view":return this.passes(e2.buffer);case"bu\\
ffer":return!e2.detached;case"boxed":return this.passes(e2.valueOf());case"shareable":case"sharedBuffer":return!this.#t;case"\\
future":case"executor":return!1;case"native":{if(this.#n?.has(e2))return!this.#t;let t3=cloneNative(e2);return t3==="rec\\
ord"||t3!=="refused"&&!this.#t}default:return!0}}};function attempt(e2,t2){try{return e2()}catch{return t2}}var{Map:as,Set:os}=globalThis,
ss=64,cs=32,Seen=class{#e=[];#t;#n;#r=0;get count(){return this.#e.length}add(e2){let t2=this.#e,n2=this.#t;if(n2){if(n2.
add(e2).size===t2.length)return this.#i(e2)}else if(this.#n){let n3=this.#n.get(e2);if(n3!==void 0)return n3;this.#n.set(
e2,t2.length)}else{let n3=t2.indexOf(e2);if(n3>=0)return n3;t2.length===ss&&(this.#t=new os(t2).add(e2))}return t2.push(
e2),-1}truncate(e2){for(let t2 of this.#e.splice(e2))(this.#t??this.#n)?.delete(t2)}clear(){if(this.#t||this.#n)this.#e=
[],this.#t=void 0,this.#n=void 0,this.#r=0;else for(;this.#e.length>0;)this.#e.pop()}#i(e2){let t2=this.#e,n2=t2.indexOf(
e2,-ss);if(n2>=0)return n2;if(++this.#r===cs){let e3=new as;this.#n=e3;for(let n3=0;n3<t2.length;n3++)e3.set(t2[n3],n3);
this.#t=void 0}return t2.indexOf(e2)}},{Array:ls,Object:us}=globalThis,{parse:ds,stringify:ec}=JSON,{getPrototypeOf:tc,keys:nc}=us,
{isProxy:rc}=s,ic=Reflect.get(us.prototype,"__lookupGetter__"),ac=100,oc=48,sc=512,cc=1024,lc=127;function toJsonText(e2){
if(ic)return isDocument(e2,new Seen,0)?ec(e2):void 0}function fromJsonText(e2){return ds(e2)}function isDocument(e2,t2,n2){
return typeof e2=="string"?e2.length<=cc:typeof e2=="number"?e2-e2===0&&(e2!==0||1/e2>0):typeof e2=="boolean"||e2===null?
!0:typeof e2!="object"||n2>ac||rc(e2)||t2.add(e2)>=0||"toJSON"in e2?!1:ls.isArray(e2)?isDocumentArray(e2,t2,n2+1):isDocumentRecord(
e2,t2,n2+1)}function isDocumentArray(e2,t2,n2){let{length:r2}=e2,i2=typeof e2[0]=="string"?sc:oc;if(r2>i2||tc(e2)!==ls.prototype||
nc(e2).length!==r2)return!1;for(let i3=0;i3<r2;i3++)if(!isDocument(e2[i3],t2,n2))return!1;return!0}function isDocumentRecord(e2,t2,n2){
if(tc(e2)!==us.prototype)return!1;let r2=0;for(let i2 in e2)if(++r2>lc||ic.call(e2,i2)||!isDocument(e2[i2],t2,n2))return!1;
return!0}var{Reflect:uc,Uint8Array:dc,queueMicrotask:el}=globalThis,tl,nl=!1;function load2(){return tl??=uc.get(globalThis,
"Buffer")}function isNodeBuffer(e2){return"utf8Slice"in e2&&e2 instanceof dc}function newNodeBuffer(e2,t2,n2){return uc.
construct(dc,[e2,t2,n2],load2())}function utf16Decoder(){return!tl&&!nl&&(nl=!0,el(load2)),tl?.prototype.ucs2Slice}var rl=!1,
il=0;function newKey(){return il=il+1|0,il}var al=Symbol("by value"),RefHandle=class{#e;constructor(e2){rl=!0,this.#e=e2}static is(e2){
return#e in e2}static entryOf(e2){return e2.#e}},ol=1,sl=2,cl=4;function toHeaderWords(e2,t2){let n2=[e2,newKey(),t2.length,
0];for(let e3 of t2){let{kind:t3,id:r2}=RefHandle.entryOf(e3);n2.push(t3,r2)}return n2}function headerLength(e2,t2){return cl+
2*e2[t2+sl]}function readHeader(e2,t2){let n2=[],r2=t2+headerLength(e2,t2);for(let i2=t2+cl;i2<r2;i2+=2)n2.push({kind:e2[i2],
id:e2[i2+1]});return{key:e2[t2+ol],entries:n2}}var{Function:ll,Map:ul}=globalThis,{stringify:dl}=JSON,{defineProperty:eu}=Object,
tu=127,nu=128,ru=32*1024,iu=100,au=class _Shape{encoding=0;position=0;#e;#t=0;#n;#r;#i;#a;static#o=new _Shape;static#s=0;static#c=!0;static of(e2){
if(e2.length>tu)return;_Shape.#s>ru&&(_Shape.#o=new _Shape,_Shape.#s=0);let t2=_Shape.#o;for(let n2=0;n2<e2.length;n2++){
let r2=e2[n2];if(t2.#r!==r2){if(r2.length>nu)return;t2.#l(r2)}t2=t2.#i}return t2.#e||(t2.#e=e2,_Shape.#s+=e2.length),t2}build(e2){
if(this.#n)return this.#n(e2);let t2=this.#e;++this.#t===iu&&this.#u(t2);let n2=e2.remember({});for(let r2=0;r2<t2.length;r2++)
setField(n2,t2[r2],e2.value());return n2}#l(e2){let t2=this.#a?.get(e2);t2||(t2=new _Shape,_Shape.#s++,this.#i&&(this.#a??=
new ul([[this.#r,this.#i]]),this.#a.set(e2,t2))),this.#r=e2,this.#i=t2}#u(e2){if(!_Shape.#c||e2.includes("__proto__"))return;
let t2=e2.map(e3=>dl(e3)),n2=t2.map(e3=>\`\${e3}: null\`).join(", "),r2=t2.map(e3=>\`object[\${e3}] = source.value();\`);try{this.#n=
new ll("source",\`const object = source.remember({ \${n2} });
        \${r2.join(\`
\`)}
        return object;\`)}catch{_Shape.#c=!1}}};function setField(e2,t2,n2){t2==="__proto__"?defineField(e2,t2,n2,!0):e2[t2]=
n2}function defineField(e2,t2,n2,r2){eu(e2,t2,{value:n2,enumerable:r2,writable:!0,configurable:!0})}var{Uint8Array:ou}=globalThis,
{serialize:su,deserialize:cu}=o??{},lu=2,uu=99,P=lu+1+5,du=256*1024,F,ed;function hasNativeUtf16(){if(F!==void 0)return F!==
null;try{F=su("a\\u0102\\uD800").slice(0,lu);let e2=toUtf16("a\\u0102\\uD800");if(e2.join()==="97,0,2,1,0,216"&&fromUtf16(e2)===
"a\\u0102\\uD800")return!0}catch{}return F=null,!1}function toUtf16(e2){return su(e2).subarray(-2*e2.length)}function fromUtf16(e2){
let t2=P+e2.length;ed??=new ou(du);let n2=t2<=du?ed:new ou(t2),r2=[F[0],F[1],uu],i2=e2.length;for(;i2>127;i2>>>=7)r2.push(
i2&127|128);r2.push(i2);let a2=P-r2.length;return n2.set(r2,a2),n2.set(e2,P),cu(n2.subarray(a2,t2),{})}var{Array:I,ArrayBuffer:td,
RangeError:nd,Uint8Array:rd}=globalThis,{fromCharCode:id}=String,ad=new TextDecoder("utf-8",{ignoreBOM:!0}),L=new I(1024).
fill(""),R=new rd(0),od=4096,sd=class _Reader{#e;#t;#n;#r;constructor(e2,t2,n2){this.#e=e2,this.#t=t2,this.#r=this.#t,this.#n=
t2+n2}get remaining(){return this.#n-this.#r}byte(){if(this.#r>=this.#n)throw malformed("it ends too early");return this.#e.
bytes[this.#r++]}tail(e2){if(e2>this.#n-this.#t)throw malformed("it ends too early");return new _Reader(this.#e,this.#n-
e2,e2)}uint16(){return this.#e.view.getUint16(this.#s(2),!0)}int32(){return this.#e.view.getInt32(this.#s(4),!0)}count(){
return this.int32()>>>0}double(){return this.#e.view.getFloat64(this.#s(8),!0)}int32s(e2){let{view:t2}=this.#e,n2=this.#s(
e2*4),r2=new I(e2);for(let i2=0;i2<e2;i2++)r2[i2]=t2.getInt32(n2+i2*4,!0);return r2}doubles(e2){let{view:t2}=this.#e,n2=this.#s(
e2*8),r2=new I(e2);for(let i2=0;i2<e2;i2++)r2[i2]=t2.getFloat64(n2+i2*8,!0);return r2}bytes(e2){let t2=this.#s(e2);return this.#e.
bytes.subarray(t2,t2+e2)}string(e2){if(e2===7)return this.#i(this.byte());if(e2===8)return this.#a(this.count());if(e2===
9)return this.#o(this.count());throw malformed(\`tag \${e2} is unknown or out of place\`)}#i(e2){let{bytes:t2}=this.#e,n2=this.#s(
e2),r2=e2;for(let i3=0;i3<e2;i3++)r2=r2*31+t2[n2+i3]|0;r2&=L.length-1;let i2=L[r2],a2=i2.length===e2;for(let r3=0;a2&&r3<
e2;r3++)a2=i2.charCodeAt(r3)===t2[n2+r3];if(a2)return i2;let o2=new I(e2);for(let r3=0;r3<e2;r3++)o2[r3]=t2[n2+r3];let s2=id(
...o2);return L[r2]=s2,s2}#a(e2){let t2=this.bytes(e2);if(t2.buffer instanceof td)return ad.decode(t2);let n2=t2.byteOffset%
8,r2=n2+e2;return R.length<r2&&(R=new rd(2*r2)),R.set(t2,n2),ad.decode(R.subarray(n2,r2))}#o(e2){if(hasNativeUtf16())return fromUtf16(
this.bytes(e2*2));let t2=this.#s(e2*2),n2=utf16Decoder();if(n2)return n2.call(this.#e.bytes,t2,this.#r);let r2="";for(let n3=0;n3<
e2;){let i2=[];for(;n3<e2&&i2.length<od;n3++)i2.push(this.#e.view.getUint16(t2+n3*2,!0));r2+=id(...i2)}return r2}#s(e2){
let t2=this.#r;if(t2+e2>this.#n)throw malformed("it ends too early");return this.#r=t2+e2,t2}};function malformed(e2){return new nd(
\`Cannot decode value: \${e2}\`)}var{ArrayBuffer:cd,DataView:ld,Int32Array:ud,Uint8Array:dd}=globalThis,z=class _Block{buffer;bytes;words;view;constructor(e2){
this.buffer=e2,this.bytes=new dd(e2),this.words=new ud(e2),this.view=new ld(e2)}static ofSize(e2){return new _Block(new cd(
wordsFor(e2)*4))}};function wordsFor(e2){return(e2+7>>>3)*2}var ef=48;function copyWords(e2,t2,n2,r2,i2){if(i2>ef)n2.set(
e2.subarray(t2,t2+i2),r2);else for(let a2=0;a2<i2;a2++)n2[r2+a2]=e2[t2+a2]}var{Math:tf,RangeError:nf}=globalThis,{charCodeAt:rf}=String.
prototype,af=new TextEncoder,of=32,sf=1024,cf=/[\\u0100-\\uffff]/,B=4096,lf=1<<20,Writer=class{block=z.ofSize(B);length=0;#e=B;reset(){
this.length=0,this.#e>lf&&(this.#e=B,this.block=z.ofSize(B))}byte(e2){let t2=this.length;t2===this.#e&&this.#a(t2+1),this.
block.bytes[t2]=e2,this.length=t2+1}uint16(e2,t2){let{bytes:n2,view:r2}=this.#i(3);n2[this.length]=e2,r2.setUint16(this.
length+1,t2,!0),this.length+=3}int32(e2,t2){let{bytes:n2,view:r2}=this.#i(5);n2[this.length]=e2,r2.setInt32(this.length+
1,t2,!0),this.length+=5}double(e2,t2){let{bytes:n2,view:r2}=this.#i(9);n2[this.length]=e2,r2.setFloat64(this.length+1,t2,
!0),this.length+=9}numbers(e2){let t2=e2.length;if(t2===0)return!1;let n2=!0;for(let r3=0;r3<t2;r3++){let t3=e2[r3];if(typeof t3!=
"number")return!1;n2&&=isInt32(t3)}this.int32(n2?66:67,t2);let r2=n2?4:8,{view:i2}=this.#i(t2*r2);for(let a2=0,o2=this.length;a2<
t2;a2++,o2+=r2)n2?i2.setInt32(o2,e2[a2],!0):i2.setFloat64(o2,e2[a2],!0);return this.length+=t2*r2,!0}number(e2){isInt32(
e2)?this.int32(4,e2):this.double(5,e2)}bytes(e2){this.#i(e2.length).bytes.set(e2,this.length),this.length+=e2.length}string(e2){
e2.length<=of&&this.#t(e2)||(e2.isWellFormed()?this.#n(e2):this.#r(e2))}longString(e2){cf.test(e2)?this.#r(e2):this.#n(e2)}#t(e2){
let{bytes:t2}=this.#i(e2.length+2),n2=this.length;t2[n2++]=7,t2[n2++]=e2.length;for(let r2=0;r2<e2.length;r2++){let i2=rf.
call(e2,r2);if(i2>127)return!1;t2[n2++]=i2}return this.length=n2,!0}#n(e2){this.int32(8,0);let t2=this.length;for(let t3=e2,
n2=1;t3;n2=3){let{bytes:e3}=this.#i(t3.length*n2),{read:r2,written:i2}=af.encodeInto(t3,e3.subarray(this.length));this.length+=
i2,t3=t3.slice(r2)}this.block.view.setInt32(t2-4,this.length-t2,!0)}#r(e2){if(this.int32(9,e2.length),e2.length>=sf&&hasNativeUtf16())
return checkSize(this.length+e2.length*2),this.bytes(toUtf16(e2));let{view:t2}=this.#i(e2.length*2),n2=this.length;for(let r2=0;r2<
e2.length;r2++)t2.setUint16(n2+r2*2,rf.call(e2,r2),!0);this.length+=e2.length*2}prepend(e2){let t2=4*e2.length,{bytes:n2,
words:r2}=this.#i(t2);n2.copyWithin(t2,0,this.length);for(let t3=0;t3<e2.length;t3++)r2[t3]=e2[t3];this.length+=t2}#i(e2){
let t2=this.length+e2;return t2<=this.#e?this.block:this.#a(t2)}#a(e2){checkSize(e2);let t2=tf.min(this.#e*2,1073741824),
n2=z.ofSize(tf.max(e2+B,t2));return n2.bytes.set(this.block.bytes.subarray(0,this.length)),this.#e=n2.bytes.length,this.
block=n2,this.block}};function checkSize(e2){if(!(e2<=1073741824))throw new nf(\`it must take at most 1073741824 bytes, b\\
ut needs \${e2} or more. Send it in parts\`)}function textBytes(e2){return e2.length*(cf.test(e2)?2:1)}function isInt32(e2){
return(e2|0)===e2&&(e2!==0||1/e2>0)}var uf=1024,df=2048,ep=5,{substring:tp}=String.prototype,TextWriter=class{byteLength=0;#e=[];#t="";add(e2,t2){
let{length:n2}=t2;n2<=127?e2.byte(128+n2):e2.int32(68,n2),this.#t+=t2,this.#t.length>=df&&this.#n()}writeTo(e2,t2){this.#t&&
this.#n();let n2=e2.length;for(let e3 of this.#e)t2(e3);e2.int32(4,e2.length-n2+ep)}#n(){let e2=this.#t.isWellFormed()?this.#t.
toWellFormed():this.#t;this.byteLength+=textBytes(e2),checkSize(this.byteLength),this.#e.push(e2),this.#t=""}},TextReader=class{#e;#t;#n="";#r=0;constructor(e2,t2){
this.#t=t2,this.#e=e2.tail(e2.tail(4).count())}slice(e2){this.#r===this.#n.length&&this.#i();let t2=this.#r+e2;if(t2>this.#n.
length)throw malformed("its text ends too early");let n2=this.#r;return this.#r=t2,tp.call(this.#n,n2,t2)}#i(){let e2=this.#e.
byte(),t2=e2===23?this.#t?.[this.#e.count()]:this.#e.string(e2);if(typeof t2!="string")throw malformed("its text is miss\\
ing");this.#n=t2,this.#r=0}};function trampoline(e2){let t2=[e2],n2,r2=!1;for(;t2.length>0;){let e3=t2.at(-1);try{let i2=r2?
e3.throw(n2):e3.next(n2);r2=!1,n2=i2.done?i2.value:void 0,i2.done?t2.pop():t2.push(i2.value)}catch(e4){r2=!0,n2=e4,t2.pop()}}
if(r2)throw n2;return n2}var{AbortSignal:np,Object:rp,RangeError:V,TypeError:ip}=globalThis,Uncopyable=class{value;reason;path=[];#e=!0;constructor(e2,t2){
this.value=e2,this.reason=t2}static is(e2){return rp(e2)===e2&&#e in e2}};function within(e2,t2){return Uncopyable.is(t2)&&
t2.path.push(e2),t2}var H=20,ap={type:"cannot be copied to another thread. Pass plain data instead",signal:"cannot be co\\
pied. Pass it as submit's signal option, and read the task's own signal",stream:"cannot be copied. List it in the transf\\
er option, or in the context's transfer()",generator:"is a generator, and cannot be copied. Run its task with executor.s\\
tream()",future:"is a future, and cannot be copied. Await it, and pass its result",executor:"is an executor, and cannot \\
be copied. Submit to it from this thread, or create one inside the task",cycle:"is part of what its class's encode retur\\
ned for it. Leave that link out, and restore it in decode",callback:"is a callback, which works only among the arguments\\
 of a task that is submitted on this machine, and not in a fork, a setup or a result",body:"has a body, which can be rea\\
d only once. Pass its bytes instead",bounds:"lies outside its buffer, which has shrunk. Make a new view",detached:"has b\\
een transferred already. Copy it before you transfer it",unportable:"cannot leave this process. Pass plain data, or use \\
threads that share memory"};function explain(e2,t2,n2){if(!Uncopyable.is(e2)){let r3=isInstance(e2,V)?V:ip;return new r3(
\`Cannot \${t2}: copying \${n2} failed with \${describeError(e2)}\`,{cause:e2})}if(e2.reason==="depth")return new V(\`Cannot \${t2}\\
: \${n2} must nest at most 10000 levels deep. Flatten it\`);let r2=e2.path.toReversed().map(e3=>/^[A-Za-z_$][\\w$]*$/.test(
\`\${e3}\`)?\`.\${e3}\`:\`[\${describe(e3)}]\`);r2.length>2*H&&r2.splice(H,r2.length-2*H,"\\u2026");let i2=betterReason(e2)??e2.reason;
return new ip(\`Cannot \${t2}: \${n2}\${r2.join("")}, which is \${describeClass(e2.value)}, \${ap[i2]}\`)}function betterReason({
value:e2,reason:t2}){return isInstance(e2,np)?"signal":t2!=="type"?void 0:s.isGeneratorObject(e2)?"generator":[ReadableStream,
WritableStream,TransformStream].some(t3=>isInstance(e2,t3))?"stream":void 0}var{DataView:op,Reflect:sp,Uint8Array:U}=globalThis,
cp=E.map(e2=>sp.get(globalThis,e2));function newView(e2,t2,n2,r2){let i2=cp[e2];if(!i2||!s.isAnyArrayBuffer(t2)||typeof n2!=
"number"||r2!==void 0&&typeof r2!="number")throw malformed("a typed array has parts of the wrong kind");let a2=r2;return n2%
1===.5?newNodeBuffer(t2,n2,a2):new i2(t2,n2,a2)}function isInBounds(e2){try{return e2 instanceof op?e2.byteLength:U.prototype.
at.call(e2,0),!0}catch{return!1}}function tracksLength(e2){let t2=e2.buffer;if(!t2.resizable&&!t2.growable)return!1;let{
byteLength:n2}=e2,r2=e2.byteOffset+n2,i2=t2.byteLength,a2=e2.BYTES_PER_ELEMENT??1;if(r2+a2<=i2)return!1;if(t2.growable)return r2===
i2;let o2=r2+a2<=t2.maxByteLength;if(!o2&&n2===0)return!1;let s2=o2?r2+a2:r2-a2,c2=new U(t2).slice(s2);try{t2.resize(s2)}catch{
return!0}let l2=o2?e2.byteLength>n2:isInBounds(e2);return t2.resize(i2),o2||new U(t2).set(c2,s2),l2}var{Object:lp,TypeError:up}=globalThis,
dp={toData:({href:e2})=>e2,fromData:e2=>new URL(e2)},em={toData:e2=>[...e2],fromData:e2=>new URLSearchParams(e2)},tm={toData:e2=>[
...e2],fromData:e2=>new Headers(e2)},nm={toData:e2=>[e2.url,{method:e2.method,headers:[...e2.headers],redirect:e2.redirect,
body:bodyOf(e2)}],fromData:([e2,t2])=>new Request(e2,{...t2,signal:f()?.signal??null,duplex:"half"})},rm={toData(e2){let{
status:t2,statusText:n2,url:r2,redirected:i2}=e2;if(t2===101)throw new up("a response that upgrades its connection canno\\
t leave its thread");let a2={status:t2,statusText:n2,headers:[...e2.headers]};return[bodyOf(e2),a2,r2,i2]},fromData([e2,
t2,n2,r2]){if(t2.status===0)return Response.error();let i2=new Response(e2,t2);return n2?lp.defineProperties(i2,{url:{value:n2},
redirected:{value:r2}}):i2}},im={__proto__:null,URL:dp,URLSearchParams:em,Headers:tm,Request:nm,Response:rm};function bodyOf({
body:e2,bodyUsed:t2}){if(!t2&&!e2?.locked)return e2;throw new up("its body has been read already. Pass a clone() that wa\\
s made before")}function webClassOf(e2){let t2=Reflect.get(e2,Symbol.toStringTag);return typeof t2=="string"&&t2 in im&&
e2 instanceof Reflect.get(globalThis,t2)?t2:void 0}function hasBody(e2){return e2==="Request"||e2==="Response"}function toWebData(e2,t2){
return im[e2].toData(t2)}function fromWebData(e2,t2){return im[e2]?.fromData(t2)}var{Array:am,Date:om,Math:sm,Object:cm,
RegExp:lm,Set:W,Symbol:um}=globalThis,{Uint8Array:dm}=globalThis,{isProxy:eh}=s,{getPrototypeOf:G,keys:K,values:th}=cm,nh=96*
1024,rh=120*1024,ih=128,ah=768,oh=2**24,sh=512,ch=512,lh=15,uh=0,Encoder=class{out=new Writer;attachments;copies;shareables;callbacks;refs;bodies;#e=new Seen;#t=!1;#n=!1;#r=!1;#i;#a=!1;#o;#s=!1;#c;#l=!1;#u=!1;#d;#f=0;#p=0;#m=0;#h=!1;#g=0;#_=0;get version(){
if(!(this.#u||!this.#t))return this.#a?2:1}encode(e2,t2){let{transfer:n2,stored:r2=!1}=t2;if(this.out.reset(),this.attachments=
void 0,this.copies=void 0,this.shareables=void 0,this.callbacks=void 0,this.refs=void 0,this.bodies=void 0,this.#n=t2.isRepeatable===
!0,this.#r=t2.allowsCallbacks===!0&&!r2,this.#t=t2.portable??r2,this.#i=n2?.length?new W(n2):void 0,this.#s=t2.lenient===
!0,this.#l=!r2&&!this.#s,this.#a=!1,this.#u=!1,this.#p=0,this.#m=sh,!(this.#h&&this.#v(e2)))try{t2.isList?this.#F(e2):this.#b(
e2,0),this.#d&&this.#y(this.#d),this.refs&&this.out.prepend(toHeaderWords(71,this.refs)),this.#h=this.out.length>=ch&&--this.#g<
0}finally{this.#e.clear(),this.#d=void 0,this.#c=void 0,this.#i=void 0,this.#o=void 0}}#v(e2){if(!this.#l||this.#i)return!1;
let t2=toJsonText(e2);return this.#h=t2!==void 0&&t2.length>=ch,t2===void 0?(this.#g=this.#_,this.#_=sm.min(2*this.#_+1,
lh),!1):(this.#_=0,this.#h?(this.#u=!0,this.out.byte(70),this.#w(t2),!0):!1)}#y(e2){this.#u=!0,e2.writeTo(this.out,e3=>{
hasHandles()&&textBytes(e3)===e3.length?this.out.longString(e3):this.#C(e3)})}#b(e2,t2){let{out:n2}=this;typeof e2=="num\\
ber"?n2.number(e2):typeof e2=="string"?this.#S(e2):typeof e2=="object"?e2===null?n2.byte(1):this.#T(e2,t2+1):typeof e2==
"boolean"?n2.byte(e2?3:2):e2===void 0?n2.byte(0):typeof e2=="bigint"?(n2.byte(6),n2.string(e2.toString(16))):this.#x(e2)}#x(e2){
let t2=callbackOf(e2);if(!t2)throw new Uncopyable(e2,"type");if(!this.#r)throw new Uncopyable(t2,"callback");this.callbacks??=
[];let n2=this.callbacks.push(t2)-1;this.#u=!0,this.out.int32(69,n2)}#S(e2){let{out:t2}=this;e2.length>uf?this.#C(e2):this.#l&&
t2.length>=ah&&e2?(this.#d??=new TextWriter,this.#d.add(t2,e2)):t2.string(e2)}#C(e2){textBytes(e2)+this.out.length+(this.#d?.
byteLength??0)>=rh&&!this.#t?this.#ne(23,e2):this.#w(e2)}#w(e2){this.#l&&e2.length<=oh?this.out.longString(e2):this.out.
string(e2)}#T(e2,t2){if(t2>900)return this.#re(e2,t2);if(rl&&RefHandle.is(e2))return this.#R(e2,t2);let n2=this.#e.add(e2);
if(n2>=0)return this.#E(e2,n2);if(eh(e2))throw new Uncopyable(e2,"type");let r2=am.isArray(e2);if(r2&&!hasRegistrations())
return this.#I(e2,t2);let i2=G(e2);if(i2===(r2?am:cm).prototype)return r2?this.#I(e2,t2):this.#D(e2,t2);let a2=registrationOf(
i2);a2?.decode?this.#H(e2,a2,t2):a2?this.#V(e2,a2,t2):this.#z(kindOf(e2,i2),e2,t2)}#E(e2,t2){if(this.#o?.has(e2))throw new Uncopyable(
e2,"cycle");this.out.int32(10,t2)}#D(e2,t2){let n2=K(e2),r2=this.#O(n2);if(!r2)return this.out.byte(11),this.#A(e2,n2,t2);
let i2=th(e2);if(i2.length===n2.length)this.#k(r2,n2);else return this.#D(withoutDeleted(e2,n2,i2),t2);let a2=0;try{for(;a2<
i2.length;a2++)this.#b(i2[a2],t2)}catch(e3){throw within(n2[a2],e3)}}#O(e2){return this.#l&&this.out.length>=ih&&this.#m>
0&&this.#p<=65535?au.of(e2):void 0}#k(e2,t2){if(this.#p===0&&(this.#f=++uh),e2.encoding===this.#f)return this.#m++,this.
out.uint16(65,e2.position);this.#u=!0,this.#m--,e2.encoding=this.#f,e2.position=this.#p++,this.out.byte(64);for(let e3 of t2)
this.out.string(e3);this.out.byte(25)}#A(e2,t2,n2){if(this.#s)return this.#M(e2,t2,n2);let r2=0;try{for(;r2<t2.length;r2++)
this.#j(t2[r2]),this.#b(e2[t2[r2]],n2)}catch(e3){throw within(t2[r2],e3)}this.out.byte(25)}#j(e2){this.out.length>=ah&&e2.
length<=uf?this.#S(e2):this.out.string(e2)}#M(e2,t2,n2){let r2=this.#N();for(let i2=0;i2<t2.length;i2++){let a2=this.#P();
try{let a3=r2.read(e2,t2[i2]);if(!r2.passes(a3))continue;this.out.string(t2[i2]),this.#b(a3,n2)}catch{a2()}}this.out.byte(
25)}#N(){return this.#c??=new Sieve(this.#t,this.#i)}#P(){let{length:e2}=this.out,{count:t2}=this.#e,n2=this.#a;return()=>{
this.out.length=e2,this.#e.truncate(t2),this.#a=n2}}#F(e2){this.#e.add(e2),this.#L(12,e2,0)}#I(e2,t2){let n2=denseItems(
e2);n2?this.#l&&this.out.numbers(n2)?this.#u=!0:this.#L(12,n2,t2):(this.out.int32(13,e2.length),this.#A(e2,K(e2),t2))}#L(e2,t2,n2){
let{length:r2}=t2;this.out.int32(e2,e2===16?r2/2:r2);let i2=0;try{for(;i2<r2;i2++)this.#b(t2[i2],n2)}catch(t3){throw within(
e2===16?i2>>1:i2,t3)}}#R(e2,t2){if(!this.#r)return this.#b(e2[al](),t2);this.refs??=[];let n2=this.refs.indexOf(e2);this.#u=
!0,this.out.int32(72,n2<0?this.refs.push(e2)-1:n2)}#z(e2,t2,n2){switch(e2){case"record":return this.#D(t2,n2);case"array":
return this.#I(t2,n2);case"map":return this.#L(16,mapItems(t2),n2);case"set":return this.#L(17,setItems(t2),n2);case"err\\
or":return this.#X(t2,n2);case"native":{let e3=this.#l?webClassOf(t2):void 0;return e3?this.#W(e3,t2,n2):this.#G(t2,n2)}default:
return this.#B(e2,t2,n2)}}#B(e2,t2,n2){let{out:r2}=this;switch(e2){case"view":return this.#J(t2,n2);case"buffer":return this.#K(
t2);case"sharedBuffer":return this.#te(t2,t2);case"date":return r2.double(14,om.prototype.getTime.call(t2));case"regExp":{
let{source:e3,flags:n3}=new lm(t2);return r2.byte(15),r2.string(e3),r2.string(n3)}case"boxed":return r2.byte(18),this.#b(
t2.valueOf(),n2);case"shareable":return this.#$(t2,n2);default:throw new Uncopyable(t2,e2)}}#V(e2,{name:t2},n2){this.#U(
26,t2);let r2=kindOf(e2,G(e2));r2==="record"?this.#D(e2,n2):r2==="error"?this.#X(e2,n2):this.#z(r2,e2,n2),this.#A(e2,fieldsBeside(
r2,e2),n2)}#H(e2,{name:t2,encode:n2},r2){this.#U(27,t2),this.#o??=new W,this.#o.add(e2);try{if(n2)return this.#b(n2(e2),
r2);this.#e.add({}),this.#z(kindOf(e2,G(e2)),e2,r2+1)}finally{this.#o.delete(e2)}}#U(e2,t2){this.#a=!0,this.out.byte(e2),
this.out.string(t2)}#W(e2,t2,n2){if(this.#t&&hasBody(e2))throw new Uncopyable(t2,"unportable");let r2=toWebData(e2,t2),i2=hasBody(
e2)?t2.body:null;if(i2){if(this.#n)throw new Uncopyable(t2,"body");this.bodies??=[],this.bodies.push(i2),this.#i??=new W,
this.#i.add(i2)}this.#u=!0,this.out.byte(73),this.out.string(e2),this.#b(r2,n2+1)}#G(e2,t2){let n2=this.#ee(e2)?e2:cloneNative(
e2);if(n2==="refused")throw new Uncopyable(e2,"type");n2==="record"?this.#D(e2,t2):this.#te(e2,n2)}#K(e2){if(e2.detached)
throw new Uncopyable(e2,"detached");if(!this.#t&&this.#ee(e2))return this.#te(e2,e2);let t2=e2.resizable?e2.maxByteLength:
void 0;this.#q(new dm(e2),t2)}#q(e2,t2){if(e2.length>=nh&&!this.#t&&t2===void 0){let t3=new dm(e2).buffer;return this.copies??=
[],this.copies.push(t3),this.#ne(22,t3)}this.out.int32(19,e2.length),this.#b(t2,0),this.out.bytes(e2)}#J(e2,t2){let n2=e2.
buffer;if(n2.resizable&&!n2.detached&&!isInBounds(e2))throw new Uncopyable(e2,"bounds");let r2=e2[um.toStringTag];this.out.
byte(20),this.out.byte(sm.max(0,E.indexOf(r2)));let i2=isNodeBuffer(e2);if(i2&&this.#Y(e2))return this.#e.add({}),this.#q(
e2),this.out.number(.5),this.out.byte(0);this.#b(n2,t2-1),this.out.number(e2.byteOffset+(i2?.5:0));let a2=e2.length??e2.
byteLength;this.#b(tracksLength(e2)?void 0:a2,t2)}#Y({buffer:e2,byteLength:t2}){return t2===e2.byteLength||"growable"in e2?
!1:this.#t||!this.#ee(e2)}#X(e2,t2){let{hidden:n2,visible:r2}=this.#Z(e2),i2=this.#Q(!0);this.#M(e2,n2,t2),this.#M(e2,r2,
t2),i2()}#Z(e2){let t2=errorFields(e2);return this.out.byte(21),this.out.string(errorClassKey(e2)),this.out.string(t2.name),
this.out.string(t2.message),t2}#Q(e2){let t2=this.#s,n2=this.#l;return this.#s=e2,this.#l&&=!e2,()=>{this.#s=t2,this.#l=
n2}}#$(e2,t2){if(this.#t)throw new Uncopyable(e2,"unportable");let{kind:n2,state:r2}=e2[sn]();this.shareables??=[],this.
shareables.push(e2),this.out.byte(24),this.out.string(n2),this.#b(r2,t2)}#ee(e2){return this.#i?.has(e2)===!0}#te(e2,t2){
if(this.#t)throw new Uncopyable(e2,"unportable");this.#ne(22,t2)}#ne(e2,t2){this.attachments??=[],this.out.int32(e2,this.
attachments.push(t2)-1)}#re(e2,t2){trampoline(this.#ie(e2,t2-1))}*#ie(e2,t2){if(typeof e2!="object"||!e2)return this.#b(
e2,t2);if(t2++,rl&&RefHandle.is(e2))return this.#R(e2,t2);let n2=this.#e.add(e2);if(n2>=0)return this.#E(e2,n2);if(t2>1e4)
throw new Uncopyable(e2,"depth");if(eh(e2))throw new Uncopyable(e2,"type");let r2=G(e2),i2=kindOf(e2,r2),a2=registrationOf(
r2);if(!a2)return yield*this.#oe(i2,e2,t2);if(a2.decode)return yield*this.#ae(i2,e2,a2,t2);this.#U(26,a2.name),yield*this.#oe(
i2,e2,t2),yield*this.#ce(e2,fieldsBeside(i2,e2),t2)}*#ae(e2,t2,{name:n2,encode:r2},i2){this.#U(27,n2),this.#o??=new W,this.#o.
add(t2);try{r2?yield this.#ie(r2(t2),i2):(this.#e.add({}),yield this.#oe(e2,t2,i2+1))}finally{this.#o.delete(t2)}}*#oe(e2,t2,n2){
switch(e2){case"record":return this.out.byte(11),yield*this.#ce(t2,K(t2),n2);case"array":{let e3=denseItems(t2);return e3?
yield*this.#se(12,e3,n2):(this.out.int32(13,t2.length),yield*this.#ce(t2,K(t2),n2))}case"map":return yield*this.#se(16,mapItems(
t2),n2);case"set":return yield*this.#se(17,setItems(t2),n2);case"error":{let{hidden:e3,visible:r2}=this.#Z(t2),i2=this.#Q(
!0);return yield*this.#ce(t2,e3,n2),yield*this.#ce(t2,r2,n2),i2()}default:return this.#z(e2,t2,n2)}}*#se(e2,t2,n2){let{length:r2}=t2;
this.out.int32(e2,e2===16?r2/2:r2);let i2=0;try{for(;i2<r2;i2++)yield this.#ie(t2[i2],n2)}catch(t3){throw within(e2===16?
i2>>1:i2,t3)}}*#ce(e2,t2,n2){let r2=this.#s?this.#N():void 0;for(let i2 of t2){let t3=r2&&this.#P();try{let t4=r2?r2.read(
e2,i2):Reflect.get(e2,i2);if(r2&&!r2.passes(t4))continue;this.out.string(i2),yield this.#ie(t4,n2)}catch(e3){if(!t3)throw within(
i2,e3);t3()}}this.out.byte(25)}},{Object:dh,TypeError:eg}=globalThis,tg=new WeakSet;function withClass(e2,t2){return dh.
setPrototypeOf(t2,find(e2,!1,t2).prototype)}function decodeInstance(e2,t2){let{decode:n2,prototype:r2}=find(e2,!0,t2),i2;
try{i2=n2(t2)}catch(t3){throw refusal(e2,\`its decode failed with \${describeError(t3)}\`,t3)}if(dh.prototype.isPrototypeOf.
call(r2,i2))return i2;let a2=\`its decode must return one, received \${describe(i2)}\`;throw refusal(e2,a2,t2)}function find(e2,t2,n2){
let r2=registrationNamed(e2);if(r2&&!!r2.decode===t2)return r2;throw refusal(e2,\`\${r2?"only one side has registered its \\
class with a decode":"its class is not registered on the receiving side"}. Call registerClass in a module that both side\\
s import\`,n2)}function refusal(e2,t2,n2){let r2=\`receive an instance of \${describe(e2)}\`,i2=new eg(\`Cannot \${r2}: \${t2}\`,
{cause:n2});return tg.add(i2),i2}var{add:ng,compareExchange:rg,load:q,notify:ig,store:ag,waitAsync:og}=m,sg=1,cg=2**15,lg=2**
i-1,entryOf=e2=>3+e2%cg*2,ug=l("thread listeners",new Set);function threadIds(){return u.threadIds??=new Int32Array(new w(
(3+cg*2)*4))}function hasEnded(e2){return e2!==0&&q(threadIds(),entryOf(e2))!==e2}function isOrphan(e2){return q(threadIds(),
entryOf(e2))===-e2}function onThreadEnd(e2){ug.size===0&&dr&&watchEnds(),ug.add(e2)}async function watchEnds(){let e2=threadIds();
for(let t2=q(e2,sg);;){await og(e2,sg,t2).value,t2=q(e2,sg);for(let e3 of ug)e3()}}var{Object:dg}=globalThis,e_={action:"\\
pass on a stream's chunk",name:"chunk"},J=new Set;function watch(e2){J.add(e2),onThreadEnd(failOrphans),hasEnded(e2.peerId)&&
failOrphans()}function failOrphans(){for(let e2 of J)hasEnded(e2.peerId)&&e2.fail(new ThreadDeathError("Cannot use a tra\\
nsferred stream: the thread at its other end has ended. Finish with the stream while that thread lives, or use executor.\\
stream()"))}function isTransferredStream(e2){return dg.hasOwn(e2,"ownerId")}function transferStream(e2){let t2="readable"in
e2,n2="getWriter"in e2?void 0:(t2?e2.readable:e2).getReader(),r2="getReader"in e2?void 0:(t2?e2.writable:e2).getWriter(),
{port1:i2,port2:a2}=new MessageChannel,close=()=>{J.delete(o2),i2.close()},o2={peerId:0,fail(e3){Promise.allSettled([n2?.
cancel(e3),r2?.abort(e3)]),close()}},call=(e3,t3)=>{if(e3==="open")return watch(dg.assign(o2,{peerId:t3}));let i3=e3==="\\
read"||e3==="cancel"?n2:r2;return i3&&Reflect.get(i3,e3).call(i3,t3)};return i2.onmessage=async({data:[e3,t3,a3]})=>{let o3=t3===
"cancel"||t3==="close"||t3==="abort";try{let n3=await call(t3,t3==="write"?openChunk(a3):a3);o3||=n3?.done===!0,t3==="re\\
ad"?postChunk(i2,e3,!1,n3):i2.postMessage([e3,!1,void 0])}catch(t4){o3=!0,post(i2,[e3,!0,t4])}o3&&(t3==="read"||t3==="ca\\
ncel"?n2=void 0:r2=void 0,!n2&&!r2&&close())},i2.unref?.(),{stream:t2?"transform":n2?"readable":"writable",port:a2,ownerId:u.
threadId}}function openStream(e2){let t2=e2.port,n2=new Map,r2,i2=0,a2=e2.stream==="transform"?2:1,o2={peerId:e2.ownerId,
fail(e3){r2=e3;for(let{reject:t3}of n2.values())t3(e3);J.delete(o2),t2.close()}},call=(e3,a3)=>{if(r2)return Promise.reject(
r2);let o3=Promise.withResolvers();return e3==="write"?postChunk(t2,++i2,e3,a3):post(t2,[++i2,e3,a3]),n2.set(i2,o3),t2.ref?.(),
o3.promise},half=()=>{let e3=!0;return async(t3,n3)=>{let r3=!0;try{let e4=await call(t3,n3),i3=t3==="read"?openChunk(e4):
e4;return r3=t3==="read"?i3.done:t3!=="write",i3}finally{r3&&e3&&--a2===0&&o2.fail(new Error("closed")),e3&&=!r3}}};t2.onmessage=
({data:[e3,r3,i3]})=>{n2.get(e3)?.[r3?"reject":"resolve"](i3),n2.delete(e3),n2.size===0&&t2.unref?.()},t2.unref?.(),t2.postMessage(
[0,"open",u.threadId]),watch(o2);let[s2,c2]=[half(),half()],readable=()=>new ReadableStream({async pull(e3){let{done:t3,
value:n3}=await s2("read");t3?e3.close():e3.enqueue(n3)},cancel:e3=>s2("cancel",e3).then(()=>{},()=>{})},{highWaterMark:0}),
writable=()=>new WritableStream({write:e3=>c2("write",e3),close:()=>c2("close"),abort:e3=>c2("abort",e3).then(()=>{},()=>{})});
return e2.stream==="readable"?readable():e2.stream==="writable"?writable():dg.create(TransformStream.prototype,{readable:{
value:readable()},writable:{value:writable()}})}function postChunk(e2,t2,n2,r2){let[i2,a2]=pack(r2,e_).toParcel();e2.postMessage(
[t2,n2,i2],a2)}function openChunk(e2){return Q.fromParcel(e2).open()}function post(e2,[t2,n2,r2]){try{e2.postMessage([t2,
n2,r2])}catch{e2.postMessage([t2,n2,new Error(describeError(r2))])}}var{Array:t_,ArrayBuffer:n_,BigInt:r_,Date:i_,Map:a_,
Object:o_,RegExp:s_}=globalThis,{Set:c_,Uint8Array:l_}=globalThis,u_=10003,d_=1e3,Decoder=class{#e;#t;#n;#r;#i;#a;#o;#s=0;#c;constructor(e2,t2,n2,r2){
this.#n=r2,this.#r=n2,this.#e=e2,this.#t=t2,this.#c=e2.remaining}value(e2=this.#e.byte()){let t2=this.#e;if(e2>=128)return this.#f(
e2-128);switch(e2){case 0:return;case 1:return null;case 2:return!1;case 3:return!0;case 4:return t2.int32();case 5:return t2.
double();case 7:return t2.string(e2)}let n2=++this.#s>900?this.#F(e2):this.#l(e2);return this.#s--,n2}remember(e2){return this.#i?
this.#i.push(e2):this.#i=[e2],e2}#l(e2){switch(e2){case 65:return this.#_().build(this);case 64:return this.#v().build(this);case 11:
return this.#y(this.remember({}));case 12:return this.#x();case 13:return this.#w();case 16:return this.#S();case 17:return this.#C();case 21:
return this.#O();case 26:return this.#N();case 27:return this.#M();default:return this.#u(e2)}}#u(e2){let t2=this.#e;switch(e2){case 66:
return this.remember(t2.int32s(t2.count()));case 67:return this.remember(t2.doubles(t2.count()));case 6:{let e3=this.#d();
return e3[0]==="-"?-r_(\`0x\${e3.slice(1)}\`):r_(\`0x\${e3}\`)}case 10:return this.#m(this.#i);case 14:return this.remember(new i_(
t2.double()));case 15:return this.remember(new s_(this.#d(),this.#d()));case 18:return this.remember(o_(this.value()));case 19:
return this.remember(this.#D());case 20:return this.#g(this.#h(),newView(t2.byte(),this.value(),this.value(),this.value()));case 22:{
let e3=this.#m(this.#t);return this.remember(isTransferredStream(e3)?openStream(e3):e3)}case 23:return this.#m(this.#t);case 69:
if(!this.#r)throw malformed("a callback is out of place");return this.#r.makeCallback(t2.count());case 72:if(!this.#n)throw malformed(
"a ref is out of place");return this.#n[t2.count()];case 73:return this.#g(this.#h(),this.#A());case 70:return fromJsonText(
this.#d());case 24:return this.#g(this.#h(),this.#j());default:return this.#d(e2)}}#d(e2=this.#e.byte()){return e2>=128?
this.#f(e2-128):e2===68?this.#f(this.#e.count()):this.#e.string(e2)}#f(e2){return this.#o??=new TextReader(this.#e,this.#t),
this.#o.slice(e2)}#p(){let e2=this.#e.count();if(this.#c-=e2,this.#c<0)throw malformed("it ends too early");return e2}#m(e2){
let t2=e2?.[this.#e.count()];if(t2===void 0)throw malformed("it refers to a missing part");return t2}#h(){return this.remember(
void 0),this.#i.length-1}#g(e2,t2){return this.#i[e2]=t2,t2}#_(){let e2=this.#a?.[this.#e.uint16()];if(!e2)throw malformed(
"it refers to a missing shape");return e2}#v(){let e2=[];for(let t3=this.#e.byte();t3!==25;t3=this.#e.byte())e2.push(this.#e.
string(t3));let t2=au.of(e2);if(!t2)throw malformed("a shape is too large");return this.#a??=[],this.#a.push(t2),t2}#y(e2){
for(let t2=this.#e.byte();t2!==25;t2=this.#e.byte()){let n2=t2===7?this.#e.string(t2):this.#d(t2);setField(e2,n2,this.value())}
return e2}#b(e2,t2){for(let n2=this.#e.byte();n2!==25;n2=this.#e.byte())defineField(e2,this.#d(n2),this.value(),t2);return e2}#x(){
let e2=this.#p(),t2=this.remember(new t_(e2));for(let n2=0;n2<e2;n2++)t2[n2]=this.value();return t2}#S(){let e2=this.remember(
new a_);for(let t2=this.#p();t2>0;t2--)e2.set(this.value(),this.value());return e2}#C(){let e2=this.remember(new c_);for(let t2=this.#p();t2>
0;t2--)e2.add(this.value());return e2}#w(){let e2=this.#E();for(let t2=this.#e.byte();t2!==25;t2=this.#e.byte())setField(
e2,this.#T(t2),this.value());return e2}#T(e2){let t2=this.#d(e2);if(t2==="length")throw malformed("an array has two leng\\
ths");return t2}#E(){let e2=this.remember([]),t2=this.#e.count();return t2>0&&(e2[t2-1]=void 0,delete e2[t2-1]),e2}#D(){
let e2=this.#e.count(),t2=this.value(),n2=this.#e.bytes(e2);if(t2===void 0)return new l_(n2).buffer;if(typeof t2!="numbe\\
r")throw malformed("a buffer's limit is not a number");let r2=new n_(e2,{maxByteLength:t2});return new l_(r2).set(n2),r2}#O(){
let e2=this.#k();return this.#b(this.#b(e2,!1),!0)}#k(){return this.remember(blankError(this.#d(),this.#d(),this.#d()))}#A(){
let e2=this.#d(),t2=fromWebData(e2,this.value());if(!t2)throw malformed(\`\${e2} is no class of the web\`);return t2}#j(){if(!this.#t)
throw malformed("its shared memory is missing");let e2=this.#d(),t2=cn.get(e2);if(!t2)throw malformed(\`\${e2} is not know\\
n on this thread. Import it from the package\`);return t2(this.value())}#M(){let e2=this.#h(),t2=this.#d();return this.#g(
e2,decodeInstance(t2,this.value()))}#N(){let e2=this.#d(),t2=this.#i?.length??0,n2=this.#e.byte(),r2=n2!==26&&this.#l(n2);
return this.#P(r2,t2),withClass(e2,this.#b(r2,!0))}#P(e2,t2){if(!(e2&&e2===this.#i?.[t2]))throw malformed("an instance i\\
s not an object of its own")}#F(e2){if(this.#s>d_)throw malformed("it nests too deep");return trampoline(this.#I(this.#s,
e2))}*#I(e2,t2=this.#e.byte()){if(e2>u_)throw malformed("it nests too deep");let next=()=>this.#I(e2+1);switch(t2){case 11:
return yield*this.#L(this.remember({}),!0,next);case 13:return yield*this.#L(this.#E(),!0,next);case 21:{let e3=yield*this.#L(
this.#k(),!1,next);return yield*this.#L(e3,!0,next)}case 12:{let e3=this.remember([]);for(let t3=this.#p();t3>0;t3--)e3.
push(yield next());return e3}case 16:{let e3=this.remember(new a_);for(let t3=this.#p();t3>0;t3--)e3.set(yield next(),yield next());
return e3}case 17:{let e3=this.remember(new c_);for(let t3=this.#p();t3>0;t3--)e3.add(yield next());return e3}case 26:{let t3=this.#d(),
n2=this.#i?.length??0,r2=this.#e.byte(),i2=r2!==26&&(yield this.#I(e2,r2));return this.#P(i2,n2),withClass(t3,yield*this.#L(
i2,!0,next))}case 27:{let e3=this.#h(),t3=this.#d();return this.#g(e3,decodeInstance(t3,yield next()))}default:return t2<=
5?this.value(t2):this.#l(t2)}}*#L(e2,t2,n2){for(let r2=this.#e.byte();r2!==25;r2=this.#e.byte()){let i2=t_.isArray(e2)?this.#T(
r2):this.#d(r2);defineField(e2,i2,yield n2(),t2)}return e2}},{Array:e1}=globalThis,t1=8,n1=32,r1=128,Y=0,i1=0;function writeScalars(e2,t2,n2){
return n2?writeList(e2,t2):writeScalar(e2,t2)}function readScalars(e2,t2,n2){if(n2>r1)return;Y=t2*4,i1=Y+n2;let r2=e2.bytes[Y]===
12?readList(e2):readScalar(e2);return Y===i1?r2:void 0}function writeList(e2,t2){if(t2.length>t1)return!1;e2.int32(12,t2.
length);for(let n2=0;n2<t2.length;n2++)if(!writeScalar(e2,t2[n2]))return!1;return!0}function writeScalar(e2,t2){if(typeof t2==
"number")e2.number(t2);else if(typeof t2=="boolean")e2.byte(t2?3:2);else if(typeof t2=="string"&&t2.length<=n1)e2.string(
t2);else return!1;return!0}function readList(e2){if(!advance(5))return;let t2=e2.view.getUint32(Y-4,!0);if(t2>t1)return;
let n2=new e1(t2);for(let r2=0;r2<t2;r2++){let t3=readScalar(e2);if(t3===void 0)return;n2[r2]=t3}return n2}function readScalar(e2){
if(advance(1))switch(e2.bytes[Y-1]){case 4:return advance(4)?e2.view.getInt32(Y-4,!0):void 0;case 5:return advance(8)?e2.
view.getFloat64(Y-8,!0):void 0;case 3:return!0;case 2:return!1;case 7:{let t2=1+e2.bytes[Y];return advance(t2)?new sd(e2,
Y-t2,t2).string(7):void 0}}}function advance(e2){return Y+=e2,Y<=i1}var{ArrayBuffer:a1,Object:o1,TypeError:s1,structuredClone:c1}=globalThis,
l1=64*1024,u1=l1/8,X,Z=0,d1=[],Q=class _Packet{block;start;byteLength;extras;version;callbacks=void 0;refs=void 0;constructor(e2,t2,n2,r2,i2){
this.version=i2,this.block=e2,this.start=t2,this.byteLength=n2,this.extras=r2}static fromBytes(e2){let t2=z.ofSize(e2.length);
return t2.bytes.set(e2),new _Packet(t2,0,e2.length,void 0)}static fromParcel({buffer:e2,byteLength:t2,attachments:n2}){let r2=new _Packet(
new z(e2),0,t2,void 0);return n2?r2.withAttachments(n2):r2}get isWhole(){return!this.extras?.fate}get hasPorts(){return!!this.
extras?.transferable.some(e2=>!(e2 instanceof a1))}get returning(){return this.extras?.returning}get bytes(){let e2=this.
start*4;return this.block.bytes.subarray(e2,e2+this.byteLength)}get refHeader(){let{words:e2}=this.block;return this.block.
bytes[this.start*4]===71?readHeader(e2,this.start):void 0}open(e2,t2){return(this.extras?void 0:readScalars(this.block,this.
start,this.byteLength))??this.#e(e2,t2)}#e(e2,t2){this.#n();let{block:n2,start:r2,byteLength:i2,extras:a2}=this,o2=t2?4*
headerLength(n2.words,r2):0,s2=new sd(n2,r2*4+o2,i2-o2);return new Decoder(s2,a2?.attachments,e2,t2).value()}withAttachments(e2){
let t2={attachments:e2,transferable:d1,shareables:d1};return new _Packet(this.block,this.start,this.byteLength,t2)}copy(){
let{extras:e2,returning:t2}=this;if(!e2?.transferable.length||e2.fate==="lost")return this;let n2=new _Packet(this.block,
this.start,this.byteLength,{...e2,fate:void 0,...!t2&&this.#t()});return n2.callbacks=this.callbacks,n2.refs=this.refs,t2&&
n2.expect(t2.then(()=>this.#t())),n2}keep(){let e2=wordsFor(this.byteLength),t2,n2=0;this.byteLength>u1?t2=new z(this.copyOfBytes()):
((!X||Z+e2>X.words.length)&&(X=z.ofSize(l1),Z=0),[t2,n2]=[X,Z],Z+=e2,copyWords(this.block.words,this.start,t2.words,n2,e2));
let r2=new _Packet(t2,n2,this.byteLength,this.extras,this.version);return r2.callbacks=this.callbacks,r2.refs=this.refs,
r2}toParcel(){let{byteLength:e2,extras:t2}=this;this.#n();let n2=this.copyOfBytes(),r2=[...t2?.transferable??[]];return e2>
u1&&r2.push(n2),[{buffer:n2,byteLength:e2,attachments:t2?.attachments},r2]}copyOfBytes(){let e2=this.start+wordsFor(this.
byteLength);return this.block.words.slice(this.start,e2).buffer}giveBuffers(){return this.#n(),this.extras?.attachments.
filter(s.isArrayBuffer)??[]}restoreBuffers(e2){let{extras:t2}=this;if(!t2)return;let n2=0;t2.attachments=t2.attachments.
map(t3=>s.isArrayBuffer(t3)?e2[n2++]:t3),t2.transferable=e2,t2.fate=void 0}expect(e2){let t2=this.extras;t2.fate=void 0,
t2.returning=e2.then(e3=>{o1.assign(t2,e3??{fate:"lost"}),t2.returning=void 0})}#t(){let e2=this.extras;if(e2.fate==="lo\\
st")return;let{attachments:t2,transferable:n2}=e2,r2=n2.filter(e3=>!(e3 instanceof a1));return r2.length>0&&(e2.fate="lo\\
st"),c1({attachments:t2,transferable:n2},{transfer:r2})}#n(){if(this.extras?.transferable.length){if(this.extras.fate===
"lost")throw new s1("Cannot run task: its moved arguments are gone, to an earlier run or with a thread that died. Make t\\
he task anew");this.extras.fate="given"}}},{ArrayBuffer:e0,Map:t0,Set:n0,TypeError:r0,Uint8Array:i0}=globalThis,{structuredClone:a0}=globalThis,
{isArrayBuffer:o0}=s,s0=["OffscreenCanvas","ImageBitmap","VideoFrame"],c0=65536,l0="be an ArrayBuffer, an open MessagePo\\
rt or an unlocked stream",u0="not be the memory of a WebAssembly module, of a native add-on or of pooled Buffers (leave \\
it out to have it copied)",d0;function transferAll(e2,t2){let refuse=(n3,r3)=>new r0(\`Cannot \${t2}: transfer[\${e2.lastIndexOf(
n3)}] must \${r3}, received \${describe(n3)}\`),n2=new n0,r2=[],i2=[],a2=[];for(let t3 of e2){let e3=unmetRequirement(t3,n2);
if(e3)throw refuse(t3,e3);o0(t3)?(t3.byteLength%c0?r2:a2).push(t3):i2.push(t3)}let o2=new t0;for(let e3 of a2.reverse().
concat(r2))try{o2.set(e3,e3.transfer())}catch{if(o2.size===0)throw refuse(e3,u0);o2.set(e3,new i0(new i0(e3)).buffer)}for(let e3 of i2)
o2.set(e3,e3 instanceof MessagePort||isGraphic(e3)?a0(e3,{transfer:[e3]}):transferStream(e3));return o2}function unmetRequirement(e2,t2){
if(e0.isView(e2))return"be a view's .buffer";let n2=transferredParts(e2);if(!n2)return l0;for(let e3 of n2){if(t2.has(e3)||
e3.detached)return"not be transferred twice";t2.add(e3)}if(p.isUntransferable(e2))return o0(e2)?u0:l0}function transferredParts(e2){
if(o0(e2)||isGraphic(e2))return[e2];try{if(e2 instanceof MessagePort)return n?(d0??=newClosedPort(),d0.postMessage(void 0,
[e2]),[e2]):[e2];let t2=e2 instanceof TransformStream?[e2.readable,e2.writable]:[e2];return t2.every(isUnlockedStream)?t2:
void 0}catch{return}}function isGraphic(e2){return p.isBrowser&&s0.some(t2=>{let n2=Reflect.get(globalThis,t2);return n2&&
e2 instanceof n2})}function isUnlockedStream(e2){return(e2 instanceof ReadableStream||e2 instanceof WritableStream)&&!e2.
locked}function newClosedPort(){let{port1:e2,port2:t2}=new MessageChannel;return e2.close(),t2.close(),e2}var{TypeError:ev}=globalThis,
tv,nv=new Writer,rv=[];function pack(e2,t2){let n2=!t2.transfer&&!t2.portable&&!t2.stored;if(nv.length=0,!n2||!writeScalars(
nv,e2,t2.isList))return packAny(e2,t2);let{block:r2,length:i2}=nv;return rv[i2]??=new Q(r2,0,i2,void 0)}function packAny(e2,t2){
let n2=tv??new Encoder;tv=void 0;try{n2.encode(e2,t2)}catch(e3){throw explain(e3,t2.action,t2.name)}finally{tv=n2}let{block:r2,
length:i2}=n2.out,a2=!n2.attachments&&!t2.transfer?.length,o2=new Q(r2,0,i2,a2?void 0:takeExtras(n2,t2),n2.version);return o2.
callbacks=n2.callbacks,o2.refs=n2.refs,n2.callbacks=void 0,n2.refs=void 0,o2}function packThrown(e2,t2=!1){let n2={action:"\\
send the error",name:"error",portable:t2};try{return pack(e2,{...n2,lenient:!0})}catch(t3){let r2=\`The task threw \${describeClass(
e2)}, which cannot be copied\`;return pack(new ev(r2,{cause:t3}),n2)}}function takeExtras(e2,t2){let{attachments:n2,copies:r2=[],
shareables:i2=[]}=e2;e2.attachments=void 0,e2.copies=void 0,e2.shareables=void 0;let{action:a2}=t2,o2=e2.bodies?.filter(
e3=>!t2.transfer?.includes(e3));e2.bodies=void 0;let s2=o2?[...t2.transfer??[],...o2]:t2.transfer,c2=s2?.length?transferAll(
s2,a2):void 0;if(!n2)return;let l2=r2;return n2.forEach((e3,t3)=>{let r3=c2?.get(e3);r3&&(n2[t3]=r3,l2.push(isTransferredStream(
r3)?r3.port:r3))}),{attachments:n2,transferable:l2,shareables:i2}}var Subscribers=class extends Set{handleEvent(){for(let e2 of[
...this].reverse())this.delete(e2)&&e2()}},iv=new WeakMap;function onAbort(e2,t2){let n2=iv.get(e2);return n2||(n2=new Subscribers,
iv.set(e2,n2)),n2.size===0&&e2.addEventListener("abort",n2,{once:!0}),n2.add(t2),()=>{n2.delete(t2)&&n2.size===0&&e2.removeEventListener(
"abort",n2)}}function reasonOf(e2){return Reflect.get(AbortSignal.prototype,"reason",e2)}var $=1e6,av=[["weeks",6048e11],
["days",864e11],["hours",36e11],["minutes",6e10],["seconds",1e9],["milliseconds",1e6],["microseconds",1e3],["nanoseconds",
1]],ov=new Set(["years","months",...av.map(([e2])=>e2)]);function toMillis(e2,t2,n2){let r2=typeof n2=="number"?n2:partsOf(
e2,t2,n2).reduce(addPart,0);if(Number.isNaN(r2))throw wrongValue(e2,\`\${t2} must not be NaN\`,n2);return r2}function toNonNegativeMillis(e2,t2,n2){
let r2=toMillis(e2,t2,n2);if(r2>=0)return r2;throw wrongValue(e2,\`\${t2} must not be negative\`,n2)}function partToMillis([
e2,t2]){return t2>=$?e2*(t2/$):e2/($/t2)}function addPart(e2,t2){return e2+partToMillis(t2)}function partsOf(e2,t2,n2){if(typeof n2==
"number")return[[n2,$]];let malformed2=()=>wrongType(e2,\`\${t2} must be milliseconds, a Temporal.Duration or an object su\\
ch as { seconds: 5 }\`,n2);if(typeof n2!="object"||n2===null)throw malformed2();let r2=n2;for(let e3 in r2)if(!ov.has(e3))
throw malformed2();if(r2.years||r2.months)throw wrongValue(e2,\`\${t2} must be in weeks or smaller units, as months and ye\\
ars vary in length\`,n2);let i2=[];for(let[e3,t3]of av){let n3=r2[e3];if(n3!==void 0){if(typeof n3!="number")throw malformed2();
i2.push([n3,t3])}}if(i2.length===0)throw malformed2();return i2}var{Promise:sv}=globalThis;function checkWaitOptions(e2,t2){
return checkOptions(e2,t2,["timeout","signal"]),checkSignal(e2,t2?.signal),t2?.timeout===void 0?1/0:toMillis(e2,"timeout",
t2.timeout)}function wait2(e2,t2,n2,r2,i2,a2){let o2=checkWaitOptions(e2,n2),s2=n2?.signal;return new sv((n3,c2)=>{s2?.throwIfAborted();
let l2=[],u2=!1,ending=e3=>t3=>{u2=!0,e3(t3);for(let e4 of l2.splice(0))e4()},d2=ending(c2),f2=r2(ending(n3),d2);if(typeof f2==
"function"&&(u2?f2():l2.push(f2)),!u2){for(let e3 of[s2,i2]){if(e3?.aborted)return d2(e3.reason);e3&&l2.push(onAbort(e3,
()=>d2(e3.reason)))}l2.push(startTimer(t2,o2,()=>{a2?.(),u2||d2(timedOut(e2,o2))}))}})}function timedOut(e2,t2){return new TimeoutError(
\`Cannot \${e2}: timed out after \${t2} ms\`)}function waitInterruptibly(e2,t2,n2,r2,i2){return wait2(e2,t2,n2,r2,interruptSignal(),
i2)}var cv=!0;function interruptSignal(){let e2=cv?f():void 0;return!e2||e2.ended?void 0:e2.waitSignal}function sleep(e2,t2,n2){
return wait2("sleep",e2,{signal:n2},n3=>t2===1/0?void 0:startTimer(e2,t2,n3))}return{describe,describeClass,preview,describeError,
isInstance,CancellationError,ExecutionError,TimeoutError,InterruptedError,RejectedExecutionError,ThreadDeathError,add:ee,
load:te,store:ne,exchange:re,compareExchange:ie,notify:ae,wait:oe,waitAsync:h,LINE:se,atomics_exports:m,startImmediate,monotonicNow:_,
systemClock:dt,startTimer,realClock:rn,atomicsClock:on,holdEventLoop,onAbort,reasonOf,wrongType,wrongValue,checkInteger,
checkType,checkSignal,checkOptions,toMillis,toNonNegativeMillis,partToMillis,partsOf,checkWaitOptions,wait2,waitInterruptibly,
sleep,hasHandles,toHandles,fromHandles,CALLBACK:S,SharedBuffer:w,noteShared,registerErrorClasses,SHARE:sn,revivers:cn,isShareable,
Block:z,wordsFor,copyWords,hasEnded,isOrphan,onThreadEnd,readScalars,Packet:Q,pack,packThrown}});
`,
"shared_19.js": `(function(e,t){"use strict";var n=Object.defineProperty,__export=(e2,t2)=>{for(var r2 in t2)n(e2,r2,{get:t2[r2],enumerable:!0})};
function lazyGlobal(e2){let{get:t2,value:n2=t2?void 0:Reflect.get(globalThis,e2)}=Object.getOwnPropertyDescriptor(globalThis,
e2)??{},r2=t2?.bind(globalThis),i2=n2;return()=>i2??=r2?.()}var r=lazyGlobal("process"),i=Object.create(null);function builtIn(e2){
return i[e2]??=r().getBuiltinModule(\`node:\${e2}\`)}function isLoaded(e2){return e2 in i}function brandTest(e2,t2){if(!e2)
return()=>!1;let{get:n2,value:r2}=Object.getOwnPropertyDescriptor(e2.prototype,t2),i2=n2??r2;return t3=>{if(!Object.prototype.
isPrototypeOf.call(e2.prototype,t3))return!1;try{return i2.call(t3),!0}catch{return!1}}}function typeTests(){let hasTag=e3=>t3=>Object(
t3)[Symbol.toStringTag]===e3,e2=brandTest(ArrayBuffer,"byteLength"),t2=brandTest(globalThis.SharedArrayBuffer,"byteLengt\\
h"),n2=[Number,String,Boolean,BigInt,Symbol].map(e3=>brandTest(e3,"valueOf"));return{isArrayBuffer:e2,isSharedArrayBuffer:t2,
isAnyArrayBuffer:n3=>e2(n3)||t2(n3),isBoxedPrimitive:e3=>n2.some(t3=>t3(e3)),isDate:brandTest(Date,"getTime"),isGeneratorObject:e3=>hasTag(
"Generator")(e3)||hasTag("AsyncGenerator")(e3),isMap:brandTest(Map,"size"),isModuleNamespaceObject:hasTag("Module"),isNativeError:e3=>e3 instanceof
Error,isProxy:()=>!1,isRegExp:brandTest(RegExp,"source"),isSet:brandTest(Set,"size")}}var a={depth:2,items:10,characters:200};
function inspect(e2,t2=a){if(typeof e2=="string")return JSON.stringify(e2.slice(0,t2.characters));if(typeof e2=="bigint")
return\`\${e2}n\`;if(typeof e2=="function")return\`[Function: \${e2.name||"anonymous"}]\`;if(typeof e2!="object"||e2===null||e2 instanceof
Error)return String(e2);let n2=Object.getPrototypeOf(e2)?.constructor?.name??"Object";if(t2.depth<0)return\`[\${n2}]\`;let r2={
...t2,depth:t2.depth-1};if(Array.isArray(e2))return\`[ \${e2.slice(0,t2.items).map(e3=>inspect(e3,r2)).join(", ")} ]\`;let i2=ArrayBuffer.
isView(e2)?[]:Object.entries(e2).slice(0,t2.items).map(([e3,t3])=>\`\${e3}: \${inspect(t3,r2)}\`);return\`\${n2==="Object"?"":
\`\${n2} \`}{\${i2.length>0?\` \${i2.join(", ")} \`:""}}\`}function browserRuntime(){return{name:"a browser",isBrowser:!0,inspectKey:"\\
nodejs.util.inspect.custom",canStopLoops:!0,canLimitHeap:!1,hasPermissions:!1,prefersWebWorkers:!0,types:typeTests(),inspect,
isUntransferable:()=>!1,maySys:()=>!1,isModuleNotFound:e2=>e2 instanceof TypeError,compileScript:e2=>(0,eval)(e2),onUnload:e2=>addEventListener(
"pagehide",e2),reportError:e2=>reportError(e2)}}function compileAsCommonJs(e2,t2){let n2=builtIn("url").fileURLToPath(t2),
r2=new(builtIn("module")).Module(n2),i2=Reflect.get(r2,"_compile");return i2?(i2.call(r2,\`module.exports = \${e2}\`,n2),r2.
exports):(0,eval)(e2)}function nodeRuntime(){let{types:e2,inspect:t2}=builtIn("util");return{name:"Node.js",isBrowser:!1,
inspectKey:"nodejs.util.inspect.custom",canStopLoops:!0,canLimitHeap:!0,hasPermissions:!1,prefersWebWorkers:!1,types:e2,
inspect(e3,n2){return typeof e3=="string"?JSON.stringify(e3.slice(0,n2?.characters)):t2(e3,{breakLength:1/0,...n2&&{compact:!0,
depth:n2.depth,maxArrayLength:n2.items,maxStringLength:n2.characters}})},isUntransferable:e3=>builtIn("worker_threads").
isMarkedAsUntransferable(e3),maySys:()=>!0,isModuleNotFound:e3=>e3.code==="ERR_MODULE_NOT_FOUND",compileScript:compileAsCommonJs,
onUnload:e3=>{r().on("exit",e3)},reportError:e3=>{r().emit("uncaughtException",e3)}}}function bunRuntime(){return{...nodeRuntime(),
name:"Bun",canLimitHeap:!1}}var o="Deno"in globalThis?Reflect.get(Deno,Reflect.get(Deno,"internal")):void 0,s=o?.core;function denoRuntime(){
let{inspect:e2}=Deno;return{name:"Deno",isBrowser:!1,inspectKey:"Deno.customInspect",canStopLoops:!1,canLimitHeap:!0,hasPermissions:!0,
prefersWebWorkers:!0,errorClasses:{prefix:"Deno.",classes:Deno.errors},types:s?.isProxy?s:builtIn("util").types,inspect:(t2,n2)=>e2(
t2,{breakLength:1/0,...n2&&{compact:!0,depth:n2.depth,iterableLimit:n2.items,strAbbreviateSize:n2.characters}}),isUntransferable:e3=>Object.
getOwnPropertySymbols(e3).some(e4=>e4.description==="nodejs.worker_threads.untransferable"),maySys:e3=>Deno.permissions.
querySync({name:"sys",kind:e3}).state==="granted",isModuleNotFound:e3=>e3 instanceof TypeError,compileScript(e3,t2){if(!s?.
evalContext)return compileAsCommonJs(e3,t2);let[n2,r2]=s.evalContext(e3,t2);if(r2)throw r2.thrown;return n2},onUnload:e3=>addEventListener(
"unload",e3),reportError:e3=>reportError(e3)}}function detect(){if("Bun"in globalThis)return bunRuntime();let e2=globalThis.
navigator?.userAgent.startsWith("Node.js");if("Deno"in globalThis&&!e2)return denoRuntime();if(e2&&r().getBuiltinModule!==
void 0)return nodeRuntime();if("Worker"in globalThis&&"navigator"in globalThis&&!e2)return browserRuntime();throw new Error(
"Cannot load @concurrent/executors: it needs Deno, Node.js 24, Bun or a browser, and this is none of them")}var c=detect(),
l=Symbol.for(c.inspectKey),u=c.types;function canReceiveNow(){return c.isBrowser||isLoaded("worker_threads")||!builtIn("\\
worker_threads")}var d=new WeakMap;function receiveNow(e2){return c.isBrowser?d.get(e2)?.messages.shift():builtIn("worke\\
r_threads").receiveMessageOnPort(e2)?.message}var f="@concurrent/executors protocol 1",{Function:p,Map:m,Object:h,Reflect:g,
Symbol:_}=globalThis,v=_.for(f);g.defineProperty(globalThis,v,{value:new m});var y=g.get(globalThis,v);function oncePerRealm(e2,t2){
return y.has(e2)||y.set(e2,t2),y.get(e2)}var b=p.prototype[_.hasInstance];function recognizeCopies(e2){for(let[t2,n2]of h.
entries(e2)){let e3=oncePerRealm(\`class \${t2}\`,[]);if(e3.push(n2)===1)continue;let value=function(t3){return(e3.includes(
this)?e3:[this]).some(e4=>b.call(e4,t3))};for(let t3 of e3)g.defineProperty(t3,_.hasInstance,{value})}}var x=oncePerRealm(
"realm",{threadId:0,depth:0,beforeExit:new Set,loading:new Set});function runningTask(){return x.storage?.getStore()??x.
task}function knownTask(e2){if(!x.untrackedCount||x.storage?.getStore())return runningTask();throw new Error(\`Cannot \${e2}\\
: several tasks may share this event loop, and a browser cannot tell which one is running after an await. Use the task's\\
 context argument, do this before the task's first await, or run the task on a worker of its own\`)}var S=26;function isDenoBefore(e2){
if(c.name!=="Deno")return!1;let t2=Deno.version.deno.split("."),n2=e2.split(".").map((e3,n3)=>parseInt(t2[n3])-parseInt(
e3)).find(e3=>e3!==0);return n2!==void 0&&n2<0}var C=c.name==="Deno"&&!isDenoBefore("2.7.14");return{__export,lazyGlobal,
nodeProcess:r,builtIn,denoInternals:o,denoCore:s,runtime:c,INSPECT:l,is:u,canReceiveNow,receiveNow,PROTOCOL:f,oncePerRealm,
recognizeCopies,realm:x,runningTask,knownTask,THREAD_ID_BITS:S,isDenoBefore,CAN_TRY_PORTS:C}});
`,
"task.current_task.js": `(function(e,t){"use strict";const{currentTask:n,trackTasks:r}=e("shared_9.js"),{captureScope:i}=e("shared_18.js"),{}=e(
"shared_19.js");return{captureScope:i,currentTask:n,trackTasks:r}});
`,
"shared_9.js": `(function(e,t){"use strict";const{newAsyncStorage:n}=e("shared_18.js"),{knownTask:r,realm:i}=e("shared_19.js");function trackTasks(){
i.storage??=n()}trackTasks();function currentTask(){let e2=r("get the current task");if(e2)return e2;throw new Error("Ca\\
nnot get the current task: no task is running here. Call currentTask() inside a function that an executor runs")}return{
trackTasks,currentTask}});
`,
"shared_18.js": `(function(e,t){"use strict";const{builtIn:n,denoCore:r,isDenoBefore:i,runtime:a}=e("shared_19.js");var o=!i("2.7.6"),
s=o||i("2.1.0")?r:void 0,{getAsyncContext:c,setAsyncContext:l}=s??{},u=o?s?.AsyncVariable:void 0;function newSynchronousStorage(){
let e2;return{getStore:()=>e2,run(t2,n2){let r2=e2;e2=t2;try{return n2()}finally{e2=r2}}}}function newAsyncStorage(){if(a.
isBrowser)return newSynchronousStorage();if(!c)return new(n("async_hooks")).AsyncLocalStorage;let e2=newKeyedStorage();if(!u)
return e2;let t2=new u,r2={},areBothSet=()=>t2.get()===r2&&e2.getStore()===r2,enter=e3=>runThenRestore(t2.enter(r2),e3);
return e2.run(r2,()=>enter(areBothSet))&&enter(()=>e2.run(r2,areBothSet))?e2:{getStore:()=>t2.get(),run:(e3,n2)=>runThenRestore(
t2.enter(e3),n2)}}function newKeyedStorage(){let e2=Symbol();return{getStore:()=>c()?.[e2],run(t2,n2){let r2=c(),i2=r2?{
...r2}:{};return i2[e2]=t2,l(i2),runThenRestore(r2,n2)}}}var d=c?void 0:captureScope();function withoutScope(e2){if(!c)return d(
e2);let t2=c();return t2===void 0?e2():(l(void 0),runThenRestore(t2,e2))}function captureScope(){if(a.isBrowser)return e3=>e3();
if(!c)return n("async_hooks").AsyncLocalStorage.snapshot();let e2=c();return t2=>{let n2=c();return l(e2),runThenRestore(
n2,t2)}}function runThenRestore(e2,t2){try{return t2()}finally{l(e2)}}return{newAsyncStorage,withoutScope,captureScope}});
`,
"thread.message.inside.message_main.js": `(function(e,t){"use strict";const{ChannelLink:n,EXITING:r,READY:i}=e("shared_10.js"),{}=e("shared_11.js"),{catchStrayErrors:a,
interceptExits:o}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("shared_15.js"),{}=e("shared_16.js"),{Packet:s,pack:c}=e("\\
shared_17.js"),{}=e("shared_18.js"),{realm:l}=e("shared_19.js");var u=0,d=1024;function postFrame(e2,t2,n2=0,r2){if(!r2)
return e2.postMessage([t2,n2]);let[i2,a2]=r2.toParcel(),o2=!i2.attachments&&i2.byteLength<=d?[]:a2;e2.postMessage([t2,n2,
i2],o2)}function packetOf([,,e2]){return e2&&s.fromParcel(e2)}var f={action:"exit",name:"call"};function serve({port:e2,
threadName:t2,depth:s2}){l.depth=s2;let d2,send=(t3,n2,r2)=>postFrame(e2,t3,n2,r2),p=new n(t2,"packet",send,e3=>e3===d2);
e2.onmessage=({data:e3})=>{let[t3,n2]=e3;if(t3!==u)return p.receive(t3,n2,packetOf(e3));d2=n2,p.poll()},o(e3=>send(r,0,c(
e3,f))),a(e3=>p.uncaught(e3)),send(i)}return{serve}});
`,
"shared_10.js": `(function(e,t){"use strict";const{ToldCredit:n}=e("shared_11.js"),{taskThatThrew:r}=e("shared_13.js"),{TaskRunner:i,
answered:a,compile:o}=e("shared_14.js"),{monotonicNow:s,packThrown:c,realClock:l}=e("shared_17.js"),{realm:u}=e("shared_\\
19.js");var d=16,f=17,p=18,m=19,h=20,g=21,_=22,v=23,y=24,b=25,x=26,S=27,C=8,w=32,T=64*1024;function nextSerial(e2){return e2+
1|0}var{now:E}=Date,ChannelLink=class{delivery;threadName;clock=l;#e;#t;#n=[];#r=new n;traceparent;#i;#a=0;#o;#s=0;flags=0;#c=0;constructor(e2,t2,n2,r2){
this.delivery=t2,this.#t=r2,this.threadName=e2,this.#e=n2,u.askForRenewal=()=>n2(10)}poll(){this.#i?.poll()}receive(e2,t2,n2){
switch(e2){case d:this.#n[t2]={definition:n2.open()};return;case f:this.traceparent=n2.open();return;case m:return this.#r.
set(t2);case _:return this.#i?.interrupted(!0);case h:case g:return a(t2,e2===g,()=>n2.open());default:return this.#l(t2,
e2>>C,n2)}}#l(e2,t2,n2){let r2=new i(this);this.#i=r2.context,u.task=this.#i,this.#a=e2,this.flags=t2,this.#o=n2,this.#s=
nextSerial(this.#s),t2&w&&this.#e(y,E()),this.#c=s(),t2&8&&r2.context.poll(),r2.run()}target(){let e2=this.#n[this.#a];return e2.
target??=o(e2.definition)}takeArguments(){return this.#o}credit(){return this.#r}isInterrupted(){return(this.flags&8)!==
0||this.#t(this.#s)}callHost(e2,t2){this.#e(8,e2,t2)}send(e2,t2,n2){this.#e(e2,t2,n2)}uncaught(e2){let t2=!!this.#i&&this.#i===
r(e2);this.#e(b,+t2,c(e2,!0))}finish(e2,t2){u.task=void 0,this.#i=void 0,this.#o=void 0,this.traceparent=void 0;let n2=s()-
this.#c;(t2?.byteLength??0)>T&&this.#e(S),this.#e(e2?2:1,n2,t2)}};return{READY:v,EXITING:x,ChannelLink}});
`,
"shared_11.js": `(function(e,t){"use strict";var ToldCredit=class{#e=0;#t;set(e2){let t2=this.#t;this.#e=e2,this.#t=void 0,t2?.()}allowed(){
return this.#e}whenRaised(e2,t2){this.#t=t2}};return{ToldCredit}});
`,
"shared_13.js": `(function(e,t){"use strict";const{denoInternals:n,nodeProcess:r,realm:i,runtime:a}=e("shared_19.js");var o=a.name===
"Deno",{Object:s}=globalThis,ThreadExit=class extends Error{#e=!0;static is(e2){return s(e2)===e2&&#e in e2}};function catchStrayErrors(e2){
if(a.isBrowser)return catchEvents(e2);if(!o)return catchProcessErrors(e2);let t2=dispatchEvent.bind(globalThis);globalThis.
dispatchEvent=r2=>{let i2=r2?.type==="unhandledrejection";if(!i2&&r2?.type!=="error")return t2(r2);let a2=i2?r2.reason:r2.
error;try{if(!ThreadExit.is(a2)&&t2(r2)&&i2&&n?.nodeProcessUnhandledRejectionCallback?.(r2),r2.defaultPrevented)return!1}catch(e3){
a2=e3}return r2.preventDefault(),ThreadExit.is(a2)||e2(a2),!1}}function catchEvents(e2){let take=(t2,n2)=>{let r2=t2.defaultPrevented;
t2.preventDefault(),r2||e2(n2)};addEventListener("error",e3=>take(e3,e3.error)),addEventListener("unhandledrejection",e3=>take(
e3,e3.reason))}function catchProcessErrors(e2){let t2=r(),isAlone=e3=>t2.listenerCount(e3)===1,n2=!1;t2.on("uncaughtExce\\
ption",(t3,r2)=>{n2=r2==="unhandledRejection",isAlone("uncaughtException")&&!ThreadExit.is(t3)&&e2(t3)}),t2.on("unhandle\\
dRejection",e3=>{let r2=!n2;n2=!1,!(!r2||!isAlone("unhandledRejection"))&&t2.emit("uncaughtException",e3)})}function runExitListeners(e2){
if(a.prefersWebWorkers)return;let t2=r(),n2=t2.rawListeners("exit");t2.removeAllListeners("exit");for(let r2 of n2)try{r2.
call(t2,0)}catch(t3){ThreadExit.is(t3)||e2(t3)}}function interceptExits(e2){a.prefersWebWorkers&&(globalThis.close=()=>e2(
"close()")),!a.isBrowser&&((o?Deno:r()).exit=(t2=0)=>{throw e2(\`exit(\${t2})\`),new ThreadExit("The thread has exited")})}
var{Proxy:c,Reflect:l}=globalThis,u;function followTimers(){let e2=globalThis;for(let t2 of["setTimeout","setInterval","\\
setImmediate"])t2 in e2&&(e2[t2]=new c(e2[t2],{apply:(e3,t3,[n2,...r2])=>l.apply(e3,t3,[noting(n2),...r2])}))}function taskThatThrew(e2){
let t2=u;return u=void 0,t2&&t2.error===e2?t2.task:i.storage?.getStore()}function noting(e2){return typeof e2!="function"?
e2:function(...t2){try{return l.apply(e2,this,t2)}catch(e3){throw u={error:e3,task:i.storage.getStore()},e3}}}return{catchStrayErrors,
runExitListeners,interceptExits,followTimers,taskThatThrew}});
`,
"shared_14.js": `(function(e,t){"use strict";const{decodeWhenReady:n,freezeDeeply:r,keptValues:i,loadExport:a,sharedValues:o}=e("sha\\
red_15.js"),{TIME_SLICE_MS:s,afterTurn:c,soon:ee}=e("shared_16.js"),{CALLBACK:l,InterruptedError:u,checkType:te,monotonicNow:d,
onAbort:ne,pack:f,packThrown:p,realClock:re,startTimer:ie,toMillis:m,wait2:h,wrongType:g}=e("shared_17.js"),{builtIn:ae,
oncePerRealm:oe,realm:_,runningTask:v,runtime:y}=e("shared_19.js");var se=12,b=/^(?:file:\\/\\/)?(.*\\/)(?:base\\/call_site\\.[jt]s|bundle\\/\\w+\\.js)$/.
exec(t)?.[1],ce=/(?:\\(|at (?:async )?)((?:file:\\/|\\/|[A-Za-z]:[\\\\/]).*):\\d+:\\d+\\)?$/;function captureStack(e2,t2){let n2={
stack:""},r2=Error.stackTraceLimit;return Reflect.set(Error,"stackTraceLimit",r2+t2),Error.captureStackTrace(n2,e2),Reflect.
set(Error,"stackTraceLimit",r2),n2}function callerFolder(){let{stack:e2}=captureStack(callerFolder,se);for(let t2 of\`\${e2}\`.
split(\`
\`)){let e3=ce.exec(t2)?.[1];if(!e3||e3.includes("$thread"))continue;let n2=e3.startsWith("file:")?e3:ae("url").pathToFileURL(
e3).href;if(!b||!n2.includes(b))return new URL(".",n2).href}}var{Function:le,Map:ue,decodeURIComponent:de,encodeURIComponent:et}=globalThis,
tt=/(?:\\bimport|__vite_ssr_dynamic_import__)\\s*\\(/,nt=/\\/\\*imports from ([^*]+)\\*\\//,rt="$thread/$thread/$thread/$thread\\
/inline-base",it=\`({
  makeFunction: (...parametersAndBody) => new Function(...parametersAndBody),
  importer: (specifier) => import(specifier),
})\`,at={makeFunction:(...e2)=>new le(...e2),importer:e2=>import(e2)},x=new ue;function hasDynamicImport(e2){return tt.test(
e2)}function markImportBase(e2){let t2=callerFolder();return t2?\`/*imports from \${et(t2).replaceAll("*","%2A")}*/\${e2}\`:
e2}function importBaseOf(e2){let t2=nt.exec(e2)?.[1];if(!t2)return at;let n2=x.get(t2);if(!n2){let e3=de(t2)+rt;x.set(t2,
n2=y.compileScript(it,e3))}return n2}var{Map:ot,Object:st,Proxy:S,ReferenceError:ct,Set:C}=globalThis,{defineProperty:w}=st,
T=/\\/\\*name helper ([\\w$]+)\\*\\//g,E=/(?<![\\w$.])(?:__name\\d*|cov_[a-z\\d]+|__vite_ssr_dynamic_import__)(?=\\()/g,D=/(?<![\\w$.#])[A-Za-z_$][\\w$]{0,2}(?=\\()/g,
O=/,["'\`][^"'\`]+["'\`]\\)/,k=["do","for","if","in","let","new","try","var"],A=[[/^__webpack_|WEBPACK_IMPORTED_MODULE/,"web\\
pack"],[/^__vite_ssr_|^__vi_/,"Vite or Vitest"],[/^(?:__using|__callDispose)\\d*$/,"esbuild, for a \`using\` declaration"],
[/^(?:__addDisposableResource|__disposeResources)$/,"TypeScript, for a \`using\` declaration"],[/^_(?:usingCtx|using_ctx|ts_add_disposable_resource)\\d*$/,
"Babel, SWC or Oxc, for a \`using\` declaration"],[/^__(?:async|await|awaiter|asyncGenerator|generator|forAwait|spread\\w*|assign|objRest|rest|publicField|private\\w+|classPrivate\\w+|toESM|importStar|require)\\d*$/,
"esbuild or TypeScript, for an older target"]],j=oe("minified name helpers",new C),probe=()=>{function probed(){}return probed},
M=/([\\w$]+)\\([\\w$]+, ?["'\`]probed["'\`]\\)/.exec(\`\${probe}\`)?.[1];M&&!M.startsWith("__name")&&j.add(M);function markHelpers(e2){
if(j.size===0||!O.test(e2))return e2;let t2=[...[...j].filter(t3=>e2.includes(\`\${t3}(\`)),...e2.match(D)?.filter(isFreeName)??
[]];return[...new C(t2)].map(e3=>\`/*name helper \${e3}*/\`).join("")+e2}function isFreeName(e2){return!k.includes(e2)&&!(e2 in
globalThis)}function helpersOf(e2,t2){let n2=new ot;for(let[,t3]of e2.matchAll(T))j.add(t3),n2.set(t3,nameHelper(t3));for(let[
r2]of e2.matchAll(E))r2.startsWith("__name")?n2.set(r2,nameHelper(r2)):r2.startsWith("cov_")?n2.set(r2,()=>lt):n2.set(r2,
t2);return n2}function nameHelper(e2){return(t2,n2)=>{if(typeof t2!="function"||typeof n2!="string")throw outerVariable(
e2);return w(t2,"name",{value:n2,configurable:!0})}}function outerVariable(e2){let t2=new ct(\`\${e2} is not defined\`);return t2.
stack=\`\${t2}\`,t2}var N=new S({},{get:()=>0,set:()=>!0}),P=new S({},{get:()=>N}),lt={f:N,s:N,b:P,bT:P};function toolThatWrote(e2){
return A.find(([t2])=>t2.test(e2))?.[1]}var{Function:ut,Reflect:F,ReferenceError:I,SyntaxError:dt,TypeError:L}=globalThis,
R=["close","closed","location","name","onerror","onmessage","postMessage","self"],en=/^(?:(\\S+) is not defined|Cannot access '(.+)' before initialization)$/,
tn=/^\\s+at .*$/m,z="inline-task",nn=t?.replace(/[^/]*$/,""),rn=/Cannot find module '(?:\\.\\.?\\/.*|[^']*)\\$thread[\\\\/]|Module not found "[^"]*\\$thread\\//;
function compile(e2){if(typeof e2!="string")return e2;refuseOuterArguments(e2);try{return evaluate(e2)}catch(t2){if(t2 instanceof
EvalError)throw new EvalError("Cannot run task: an inline function has to be compiled on its thread, which the content s\\
ecurity policy forbids. Export it from a module and use taskModule(), or allow script-src 'unsafe-eval'",{cause:t2});try{
let t3=evaluate(\`{\${e2}
}\`);return F.get(t3,F.ownKeys(t3)[0])}catch{throw new dt(\`Cannot run task: its function does not stand on its own (\${t2.
message}). It travels to its thread as source text, without its module or class. Export it from a module and use taskMod\\
ule()\`,{cause:t2})}}}function refuseOuterArguments(e2){if(e2.includes("arguments"))try{new ut(\`class Probe { field = (\${e2}\\

) }\`)}catch(e3){if(!e3.message.includes("'arguments'"))return;throw new I(\`Cannot run task: it uses "arguments" from out\\
side its function, but only the function's text travels to its thread. Pass the values, as in task((args) => \\u2026, [...argu\\
ments])\`)}}function evaluate(e2){let{makeFunction:t2,importer:n2}=importBaseOf(e2),r2=helpersOf(e2,n2);return t2(...r2.keys(),
\`"use strict"; return (\${e2}
); let \${R.join()};
//# sourceURL=\${z}\`)(...r2.values())}function explainCapture(e2){try{if(e2 instanceof I)return explainVariable(e2);if(isRelativeImport(
e2))return explainImport(e2)}catch{}return e2}function explainVariable(e2){let[,t2,n2]=en.exec(e2.message)??[],r2=t2??R.
find(e3=>e3===n2),i2=tn.exec(e2.stack??"")?.[0];if(!r2||i2?.includes(z)===!1)return e2;let a2=toolThatWrote(r2);if(a2)return new I(
\`Cannot run task: its function was rewritten to use "\${r2}" by \${a2}, but only the function's text travels to its thread\\
. Export the function from a module and use taskModule()\`,{cause:e2});let o2=t2?" A function that calls itself must be a\\
 named \`function\`.":\` For the global, write globalThis.\${n2}.\`;return new I(\`Cannot run task: it uses "\${r2}" from outsi\\
de its function, but only the function's text travels to its thread. Pass the value as an argument, as in task((\${r2}) =\\
> \\u2026, \${r2}), or export the function from a module and use taskModule().\${o2}\`,{cause:e2})}function isRelativeImport(e2){
if(!y.isModuleNotFound(e2))return!1;let{message:t2}=e2;return t2.includes(\`Module not found "\${nn}\`)||rn.test(t2)}function explainImport(e2){
return new L("Cannot run task: it imports a relative path, but only the function's text travels to its thread. Pass impo\\
rt.meta.resolve(path) as an argument, or use taskModule()",{cause:e2})}var{Error:an,Map:on,Object:sn}=globalThis;function callback(e2){
te("create callback","fn",e2,"function");let call=async(...t2)=>await e2(...t2);return sn.defineProperty(call,l,{value:e2})}
var B=new on,cn=0;function callbackFor(e2,t2,n2){return callback((...r2)=>{if(e2.ended)throw new an("Cannot call back: t\\
he task that was given this callback has ended. Await the call before the task returns");return callAndWait(e2,e3=>n2(e3,
[...r2,t2]))})}function callAndWait(e2,t2){let n2={signal:e2?.waitSignal};return h("call back",e2?.clock??re,n2,(e3,n3)=>{
let r2=++cn;return t2(r2),B.set(r2,(t3,r3)=>(t3?n3:e3)(r3)),()=>{B.delete(r2)}})}function answered(e2,t2,n2){let r2=B.get(
e2);try{r2?.(t2,n2())}catch(e3){r2(!0,e3)}}var{getOwnPropertyDescriptor:ln}=Object,Call=class{target;args;constructor(e2,t2){
this.target=e2,this.args=t2}get[Symbol.toStringTag](){return"Callable"}keeping(e2){return Object.assign(Object.create(Object.
getPrototypeOf(this)),this,{kept:e2})}toString(){return taskName(this)}},CallWithResult=class extends Call{result;constructor(e2,t2,n2){
super(e2,t2),this.result=n2}},un=[],dn=new WeakMap;function refuseModuleFunction(e2,t2){let n2=dn.get(t2);if(n2!==void 0)
throw new TypeError(\`Cannot \${e2}: "\${n2}" of a task module makes tasks, and is not one. Call it, as in module.\${n2}(\\u2026)\`)}
function checkTask(e2,t2){if(t2 instanceof Call)return;if(typeof t2=="function")return refuseModuleFunction(e2,t2);let n2=typeof t2?.
then=="function"?" (pass the function, not what calling it returns)":"";throw g(e2,\`task must be a function, or made by \\
task() or taskModule()\${n2}\`,t2)}function targetOf(e2){return typeof e2=="function"?e2:e2.target}function argsOf(e2){if(typeof e2==
"function")return un;let{args:t2,kept:n2}=e2;return n2&&!n2.returning?reopen(n2):t2}function reopen(e2,t2=e2.refs){let makeCallback=t3=>callback(
e2.callbacks[t3]);return e2.copy().open({makeCallback},t2)}function taskName(e2){return targetName(targetOf(e2))}function targetName(e2){
let t2=ln(e2,"name")?.value;return typeof t2=="string"&&t2||"anonymous"}function copyArguments(e2,t2,n2,r2,i2){if(!(!r2?.
length&&t2.every(isImmutable)))return f(t2,{action:e2,name:"args",isList:!0,portable:n2?.sharesMemory===!1,stored:n2?.storesJobs,
transfer:r2,allowsCallbacks:i2?.allowsCallbacks,isRepeatable:i2?.isRepeatable}).keep()}function isImmutable(e2){let t2=typeof e2;
return t2==="object"?e2===null:t2!=="function"&&t2!=="symbol"}var er=Symbol.for("opentelemetry.js.api.1"),V=Symbol.for("\\
OpenTelemetry Context Key SPAN"),tr=/^00-([\\da-f]{32})-([\\da-f]{16})-([\\da-f]{2})$/,nr=7;function toSpanIds(e2){let t2=typeof e2==
"string"&&tr.exec(e2);if(!t2)return;let[,n2="",r2="",i2=""]=t2;if(!(/^0+$/.test(n2)||/^0+$/.test(r2)))return{traceId:n2,
spanId:r2,traceFlags:parseInt(i2,16),isRemote:!0}}function traceparentToWords(e2){return e2.slice(3).replaceAll("-","").
match(/.{1,8}/g).map(e3=>parseInt(e3,16)|0)}function traceparentFromWords(e2){let t2="";for(let n2 of e2)t2+=(n2>>>0).toString(
16).padStart(8,"0");return\`00-\${t2.slice(0,32)}-\${t2.slice(32,48)}-\${t2.slice(-2)}\`}function activeIds(e2){return e2.getValue(
V)?.spanContext()}function withSpan(e2,t2){return e2.setValue(V,t2)}function withTraceparent(e2,t2){let n2=toSpanIds(t2);
return activeIds(e2)?.spanId===n2.spanId?e2:withSpan(e2,new ForeignSpan(n2))}function continueTrace(e2,t2){let n2=Reflect.
get(globalThis,er)?.context;return n2?n2.with(withTraceparent(n2.active(),e2),t2):t2()}var ForeignSpan=class{#e;constructor(e2){
this.#e=e2}spanContext(){return this.#e}isRecording(){return!1}};for(let e2 of["addEvent","addLink","addLinks","end","re\\
cordException","setAttribute","setAttributes","setStatus","updateName"])Reflect.set(ForeignSpan.prototype,e2,function(){
return this});var{AbortController:H,AbortSignal:U,Error:rr,Promise:ir,Set:W}=globalThis,{defineProperties:G}=Object,{get:K}=Reflect,
Context=class{forker;interruptDelivered=!1;traceparent=void 0;#e;#t;#n;#r=!1;#i;#a;#o;#s;#c=!1;constructor(e2){this.#e=e2}get threadName(){
return this.#e.threadName}get clock(){return this.#e.clock}get ended(){return this.#c}get signal(){return this.#t||(this.#t=
new H,pollOnRead(this.#t.signal,this),this.#i&&this.#t.abort(this.#i)),this.#t.signal}get waitSignal(){return this.interruptDelivered?
(this.#n||(this.#n=new H,deliverOnRead(this.#n.signal,this)),this.#n.signal):this.signal}get interruptError(){return this.#i}get hasNoticedInterrupt(){
return this.interruptDelivered||this.#r||!!this.#t&&this.poll()}get throwIfInterrupted(){return()=>{if(this.poll())throw this.
interruptDelivered=!0,this.#i}}get sleep(){return(e2,t2)=>{if(!(t2===void 0||typeof t2=="number"||t2?.signal===this.signal))
throw g("sleep","it takes one duration with its own unit, as in sleep({ seconds: 5 })",t2);let n2=m("sleep","duration",e2);
return new ir((e3,t3)=>{this.throwIfInterrupted(),this.#a??=new W;let r2=this.#a,i2=ie(this.clock,n2,()=>{r2.delete(interrupt),
e3()}),interrupt=()=>{i2(),this.interruptDelivered=!0,t3(this.#i)};r2.add(interrupt)})}}get report(){return e2=>{this.#c||
this.#e.report(e2)}}get transfer(){return(...e2)=>{for(let t2 of e2)this.#s??=new W,this.#s.add(t2)}}get fork(){return((e2,...t2)=>{
if(this.forker)return this.forker(e2,t2);throw new rr("Cannot fork task: this is not a work-stealing pool. Here a task h\\
olds its thread while it waits, so once every thread waited for a fork, none would be left to run one: a deadlock. Use E\\
xecutors.newWorkStealingPool()")})}takeTransfers(){let e2=this.#s&&[...this.#s];return this.#s=void 0,e2}poll(){return this.#i?
!0:this.#c||!this.#e.isInterrupted()?!1:(this.#i||(this.#i=new u("The task was interrupted"),this.#a?.forEach(e2=>e2()),
this.#t?.abort(this.#i)),!0)}interrupted(e2){if(!this.poll()||!e2||this.#c)return;let t2=this.#n;this.#n=void 0,this.#r||=
this.interruptDelivered,this.interruptDelivered=!1,t2?.abort(this.#i)}get isEntered(){return _.task===this&&!_.wrapper&&
!_.storage}enter(e2){let{wrapper:t2}=_.task===this?_:this.#e,n2=t2?()=>t2(this,e2):e2;return y.isBrowser&&_.task!==this&&
!this.#c&&(_.untrackedCount=(_.untrackedCount??0)+1,this.onEnd(()=>_.untrackedCount--)),_.storage?_.storage.run(this,n2):
n2()}onEnd(e2){this.#o??=[],this.#o.push(e2)}end(){if(!this.#c&&((this.#t||this.#a?.size)&&this.poll(),this.#c=!0,this.#o))
for(let e2 of this.#o.splice(0))e2()}};function pollOnRead(e2,t2){let read=t3=>K(U.prototype,t3,e2);G(e2,{aborted:{get(){
return t2.poll(),read("aborted")}},reason:{get(){return t2.poll()&&(t2.interruptDelivered=!0),read("reason")}},throwIfAborted:{
value:t2.throwIfInterrupted}})}function deliverOnRead(e2,t2){G(e2,{reason:{get(){return e2.aborted&&(t2.interruptDelivered=
!0),K(U.prototype,"reason",e2)}}})}var{Object:q,Symbol:J}=globalThis;function openSource(e2,t2){let n2=q(t2);if(typeof n2.
getReader=="function"&&"locked"in n2)return ofWebStream(n2);let r2=J.asyncIterator in n2;if(!r2&&!(J.iterator in n2))throw g(
e2,"the task must be a generator, or return an iterable",t2);let i2=n2[r2?J.asyncIterator:J.iterator]();return{isAsync:r2,
next:()=>i2.next(),close(){let e3=n2;return typeof e3.pipe=="function"&&e3.destroy?.(),i2.return?.()}}}function ofWebStream(e2){
let t2=e2.getReader();return{isAsync:!0,async next(){let e3=!0;try{let n2=await t2.read();return e3=n2.done,n2}finally{e3&&
t2.releaseLock()}},close:e3=>t2.cancel(e3).finally(()=>t2.releaseLock())}}function isPrematureClose(e2){return q(e2).code===
"ERR_STREAM_PREMATURE_CLOSE"}var{Object:Y,Promise:X}=globalThis,Z="stream task";async function produce(e2,t2,n2,r2){let i2=await e2;
if(Y(i2)!==i2)throw g(Z,"the task must be a generator, or return an iterable",i2);await new Producer(openSource(Z,i2),t2,
n2,r2).run()}var Producer=class{#e;#t;#n;#r;#i;#a=0;#o=d();#s;#c;#l=!1;constructor(e2,t2,n2,r2){this.#e=e2,this.#t=t2,this.#n=
n2.credit(),this.#r=r2,this.#i=n2.limit??(e3=>e3())}async run(){let{signal:e2}=this.#t,t2=ne(e2,()=>ee(()=>this.#c?.(this.#t.
interruptError)));try{await this.#u()}catch(e3){this.#l||await this.#h(e3);let t3=this.#t;throw t3.poll()&&this.#_(e3)?t3.
interruptError:e3}finally{t2()}}async#u(){let next=()=>this.#e.next();for(;;){this.#l=!0;let e2=this.#i(next);this.#e.isAsync&&
(e2=await this.#d(e2));let{done:t2,value:n2}=e2;if(t2)return;this.#l=!1;let r2=!this.#e.isAsync&&n2 instanceof X;this.#r(
4,r2?await n2:n2),this.#a=this.#a+1|0,this.#p()||await this.#m()}}#d(e2){return new X((t2,n2)=>{let r2=X.resolve(e2);this.#c=
e3=>{this.#s=r2,this.#l=!1,n2(e3)};let settle=e3=>t3=>{this.#c=void 0,e3(t3)};r2.then(settle(t2),settle(n2)),this.#t.poll()&&
this.#c(this.#t.interruptError)})}#f(){return(this.#n.allowed()-this.#a|0)>0}#p(){return(this.#f()||this.#n.spin?.(this.#a))===
!0&&!this.#t.poll()&&d()-this.#o<=s}async#m(){let e2=this.#t;for(;!this.#f();)await h(Z,e2.clock,void 0,e3=>{this.#n.whenRaised(
this.#a,e3)},e2.signal);d()-this.#o>s&&(await new X(c),this.#o=d()),e2.throwIfInterrupted()}async#h(e2){let t2=this.#t,n2=this.#s;
(!n2||t2.interruptDelivered)&&this.#r(5),n2?.then(()=>this.#r(5),e3=>this.#g(e3));try{await this.#i(()=>this.#e.close(e2))}catch(e3){
this.#g(e3)}}#g(e2){this.#_(e2)||this.#r(6,e2)}#_(e2){let{interruptError:t2}=this.#t;return isPrematureClose(e2)?!0:!!t2&&
(e2===t2||Y(e2).cause===t2)}};function indexOfCopy(e2){return-1-e2}var RefArguments=class{#e;#t;#n;#r=[];constructor(e2,t2,n2){
this.#e=e2,this.#t=t2,this.#n=n2}gather(){let e2,{entries:t2}=this.#e;for(let n3=0;n3<t2.length;n3++){let r3=this.#i(t2[n3],
n3);r3&&(e2??=[],e2.push(r3))}if(!e2)return;let n2=Promise.all(e2),{clock:r2,signal:i2}=this.#t;return n2.catch(()=>{}),
h("get value",r2,{signal:i2},(e3,t3)=>{n2.then(e3,t3)})}open(e2,t2){let n2=this.#e.entries.some(({kind:e3})=>e3!==0)?{makeCallback:e3=>this.#s(
e3)}:t2,r2=e2.open(n2,this.#r);return this.keepsResult&&r2.pop(),r2}get keepsResult(){return this.#e.entries.at(-1).kind===
2}keepResult(e2){let{threadName:t2}=this.#t;i.set(this.#e.entries.at(-1).id,{value:e2,threadName:t2})}#i({kind:e2,id:t2},n2){
if(e2===0)return this.#a(t2,n2);if(e2!==1)return;let r2=i.get(t2);if(r2?.threadName===this.#t.threadName){this.#r[n2]=r2.
value;return}return this.#o(this.#e.key,indexOfCopy(n2)).then(([e3])=>{this.#r[n2]=e3})}#a(e2,t2){let n2=o.get(e2)??{};o.
has(e2)||(o.set(e2,n2),n2.arriving=this.#o(e2,indexOfCopy(0)).then(([e3])=>{r(e3),n2.value=e3,n2.arriving=void 0},t3=>{throw o.
delete(e2),t3}));let take=()=>{this.#r[t2]=n2.value};if(n2.arriving)return n2.arriving.then(take);take()}async#o(e2,t2){
return n(await callAndWait(void 0,n2=>this.#n(n2,[e2,t2])))}#s(e2){let{key:t2}=this.#e,n2=this.#n,r2=this.#t;return callback(
(...i2)=>{let a2=v()??r2;return callAndWait(a2.ended?void 0:a2,r3=>n2(r3,[...i2,t2,e2]))})}},{Promise:Q}=globalThis,{isArray:ar}=Array,
or=[],sr={action:"return the task's result",name:"result"},$={action:"report progress",name:"progress"},cr={3:$,4:{action:"\\
stream task",name:"value"},7:{action:"call back",name:"args",isList:!0}},TaskRunner=class{context;#e;#t=!1;constructor(e2){
this.#e=e2,this.context=new Context(this)}get threadName(){return this.#e.threadName}get clock(){return this.#e.clock}get wrapper(){
return this.#e.wrapper}isInterrupted(){return this.#e.isInterrupted()}report(e2){this.#e.flags&2&&this.#d(3,0,e2)}get startsInterrupted(){
return(this.#e.flags&8)!==0}uncaught(e2){this.#e.uncaught(e2)}makeCallback(e2){return callbackFor(this.context,e2,(e3,t2)=>this.#d(
7,e3,t2))}run(){let e2;try{let t2=this.#e.target(),n2=t2 instanceof Q?this.#i(t2):this.#o(t2);if(e2=typeof n2=="function"?
this.#s(n2):this.#a(n2),isThenable(e2))return this.#r(e2)}catch(e3){return this.#n(!0,e3)}this.#n(!1,e2)}end(e2,t2){let n2=this.#e;
if(this.context.end(),n2.delivery==="value")return n2.finish(e2,t2);try{e2||(t2=this.#p(t2))}catch(n3){[e2,t2]=[!0,n3]}n2.
finish(e2,e2?this.#m(t2):t2)}#n(e2,t2){let n2=this.#e;e2&&this.context.hasNoticedInterrupt&&this.#d(5,0,void 0),n2.join?
n2.join(e2,t2):this.end(e2,t2)}#r(e2){return Q.resolve(e2).then(e3=>this.#n(!1,e3),e3=>this.#n(!0,e3))}#i(e2){return e2.
then(e3=>this.#o(e3))}#a(e2){return e2.then(e3=>this.#s(e3))}#o(e2){return this.#t=typeof e2=="function",typeof e2=="fun\\
ction"?e2:a(e2,this)}#s(e2){let t2=this.#e.takeArguments();if(!t2)return this.#l(e2,or);if(ar(t2))return this.#l(e2,t2);
let n2=t2,r2=n2.refHeader;return r2?this.#c(e2,n2,r2):this.#l(e2,n2.open(this))}#c(e2,t2,n2){let r2=new RefArguments(n2,
this.context,(e3,t3)=>this.#e.callHost(e3,this.#f(7,t3))),invoke=()=>{let n3=this.#l(e2,r2.open(t2,this));return r2.keepsResult?
isThenable(n3)?Q.resolve(n3).then(e3=>r2.keepResult(e3)):r2.keepResult(n3):n3},i2=r2.gather();return i2?i2.then(invoke):
invoke()}#l(e2,t2){let{context:n2}=this,{traceparent:r2,flags:i2,enter:a2}=this.#e;return n2.traceparent=r2,i2&16&&this.#d(
9,0,void 0),!(i2&4)&&!r2&&!a2&&n2.isEntered?this.#t?e2(...t2,n2):e2(...t2):this.#u(e2,t2)}#u(e2,t2){let{context:n2}=this,
r2=this.#e,i2=(r2.flags&4)!==0,{traceparent:a2}=r2,o2=this.#t?()=>e2(...t2,n2):()=>e2(...t2),s2=i2?()=>produce(o2(),n2,r2,
(e3,t3)=>this.#d(e3,0,t3)):o2,c2=a2?()=>continueTrace(a2,s2):s2;return r2.enter?r2.enter(c2):n2.enter(c2)}#d(e2,t2,n2){this.
context.ended||this.#e.send(e2,t2,this.#f(e2,n2))}#f(e2,t2){let{delivery:n2}=this.#e,r2=e2===4?this.context.takeTransfers():
void 0;if(n2==="value"||this.#e.relaysMessages)return t2;if(e2===6)return p(t2,!0);let i2=cr[e2],a2=n2==="bytes";return i2&&
f(t2,r2||a2?{...i2,transfer:r2,portable:a2}:i2)}#p(e2){let{delivery:t2,flags:n2,resultNames:r2=sr}=this.#e,i2=n2&1,a2=this.
context.takeTransfers();if(!i2||e2===void 0)return this.#h(void 0);if(t2==="copy"&&!a2&&isImmutable(e2))return e2;let o2=t2===
"bytes";return this.#h(f(e2,a2||o2?{...r2,transfer:a2,portable:o2}:r2))}#m(e2){this.#t&&(e2=explainCapture(e2));try{return this.#h(
p(e2,this.#e.delivery==="bytes"))}catch{return this.#h(p(e2,!0))}}#h(e2){return this.#e.prepare?.(e2),this.#e.delivery===
"copy"?e2?.open():e2}};function whenEnded(e2,t2){let n2;try{if(n2=e2(),isThenable(n2))return Q.resolve(n2).then(e3=>t2(!1,
e3),e3=>t2(!0,e3))}catch(e3){return t2(!0,e3)}t2(!1,n2)}function isThenable(e2){return(typeof e2=="object"||typeof e2=="\\
function")&&e2!==null&&typeof e2.then=="function"}return{hasDynamicImport,markImportBase,markHelpers,compile,explainCapture,
answered,Call,CallWithResult,refuseModuleFunction,checkTask,targetOf,argsOf,taskName,targetName,copyArguments,isImmutable,
TRACEPARENT_WORDS:nr,traceparentToWords,traceparentFromWords,PROGRESS_NAMES:$,TaskRunner,whenEnded,isThenable}});
`,
"shared_16.js": `(function(e,t){"use strict";const{monotonicNow:n,startImmediate:r}=e("shared_17.js"),{withoutScope:i}=e("shared_18.\\
js"),{runtime:a}=e("shared_19.js");var o=[],s;function afterMessageTurn(e2){if(!s){let{port1:e3,port2:t2}=new MessageChannel;
t2.onmessage=()=>o.shift()(),s=e3}o.push(e2),s.postMessage(void 0)}var c=1;function afterTurn(e2){if(a.isBrowser){let t2=!1;
return afterMessageTurn(()=>t2||e2()),()=>t2=!0}return r(e2)}var l=Promise.resolve();function soon(e2){l.then(e2)}var u=[],
d=!1,f;function runShortly(e2){u.push(e2),!d&&(d=!0,soon(runWaiting))}var p=[],m=0;function runWaiting(){i(runBatch)}function runBatch(){
for(f===void 0&&(f=n(),afterTurn(()=>f=void 0)),m===p.length&&([p,u,m]=[u,[],0]);m<p.length;){let e2=n();if(e2-f>c)return void afterTurn(
runWaiting);let t2=p[m++];typeof t2=="function"?t2():t2.runShortly(e2)}[p,m]=[[],0],d=u.length>0,d&&soon(runWaiting)}return{
afterMessageTurn,TIME_SLICE_MS:c,afterTurn,soon,runShortly}});
`,
"thread.worker.inside.worker_main.js": `(function(e,t){"use strict";const{AWAKE:n,PARKED:r,WakeSignal:i}=e("shared_7.js"),{STREAMS:a,writeThrough:o}=e("sha\\
red_12.js"),{catchStrayErrors:s,followTimers:c,interceptExits:l,runExitListeners:u,taskThatThrew:d}=e("shared_13.js"),{TRACEPARENT_WORDS:f,
TaskRunner:p,answered:m,compile:h,traceparentFromWords:ee}=e("shared_14.js"),{}=e("shared_15.js"),{afterMessageTurn:te}=e(
"shared_16.js"),{Block:g,LINE:_,Packet:v,add:y,atomicsClock:ne,compareExchange:b,copyWords:x,fromHandles:re,hasHandles:ie,
load:S,monotonicNow:C,noteShared:w,notify:ae,pack:oe,packThrown:se,readScalars:ce,realClock:le,startTimer:ue,store:T,toHandles:de,
wait:et,waitAsync:E,wordsFor:D}=e("shared_17.js"),{}=e("shared_18.js"),{THREAD_ID_BITS:tt,builtIn:O,is:nt,nodeProcess:rt,
realm:k,runtime:A}=e("shared_19.js");var j=256,it={slots:4096,arenaWords:1024*j},at={slots:1024,arenaWords:256*j},ot={slots:2**
17,arenaWords:1024*j},st=512*j,M=127*1024,ct=0,lt=1,ut=_,N=2*_,dt=3*_,en=0,tn=1,nn=2,P=_,rn=_+1,an=_+2,on=_+3,sn=_+4,cn=2*
_,F=32,I=64,ln=128,un=256,dn=16,er=17,L=18,tr=19,nr=20,R=-1,z=32,rr=64,ir=128;function takeOverOutput({isRelayed:e2,terminals:t2}){
a.forEach((n2,r2)=>{let i2=rt()[n2];o(n2,e2?e3=>post({executorsOutput:n2,bytes:e3}):void 0);let a2=t2[r2];if(!a2)return;
let{getColorDepth:s2,hasColors:c2}=O("tty").WriteStream.prototype;Object.assign(i2,a2,{isTTY:!0,getColorDepth:s2,hasColors:c2}),
addCursorMethods(i2)})}function post(e2){O("worker_threads").parentPort.postMessage(e2)}function addCursorMethods(e2){let{
clearLine:t2,clearScreenDown:n2,cursorTo:r2,moveCursor:i2,getWindowSize:a2}=O("tty").WriteStream.prototype;Object.assign(
e2,{clearLine:t2,clearScreenDown:n2,cursorTo:r2,moveCursor:i2,getWindowSize:a2})}var LinkedQueue=class{size=0;#e;#t;get head(){
return this.#e}push(e2){let t2={item:e2,previous:this.#t,next:void 0};return this.#t?this.#t.next=t2:this.#e=t2,this.size++,
this.#t=t2,this.#t}shift(){let e2=this.#e;return e2&&this.remove(e2),e2?.item}remove(e2){let{previous:t2,next:n2}=e2;!t2&&
e2!==this.#e||(t2?t2.next=n2:this.#e=n2,n2?n2.previous=t2:this.#t=t2,e2.previous=void 0,e2.next=void 0,this.size--)}delete(e2){
let t2=this.head;for(;t2&&t2.item!==e2;)t2=t2.next;return t2&&this.remove(t2),!!t2}toArray(){let e2=[];for(let t2=this.#e;t2;t2=
t2.next)e2.push(t2.item);return e2}},{Int32Array:ar,Map:B,Object:or,Promise:sr}=globalThis,CommandReader=class{#e;#t=[];#n;#r=new B;#i;#a;#o;#s=new LinkedQueue;constructor(e2,t2,n2){
this.#e=new B(e2.definitions),this.#n=new B(e2.buffers.splice(0)),this.#a=new ar(e2.workerSignals),this.#o=n2,this.#i=t2,
e2.port.onmessage=({data:e3})=>this.#c(e3)}target(e2){let t2=this.#t[e2];if(t2)return t2;let n2=this.#e.get(e2);return n2&&
(this.#t[e2]=h(n2)),this.#t[e2]}withBuffers(e2){let t2=e2.map(e3=>typeof e3=="number"?this.#n.get(e3):e3);return t2.includes(
void 0)?void 0:t2}hasPart(e2){return e2 in this.#i}takeParcel(e2){let t2=this.#r.get(e2);return this.#r.delete(e2),t2}waitFor(e2){
return new sr((t2,n2)=>{this.#s.push(()=>{try{let n3=e2();if(n3===void 0)return!1;t2(n3)}catch(e3){n2(e3)}return!0})})}#c(e2){
switch(e2.type){case"define":this.#e.set(e2.id,e2.definition);break;case"share":this.#n.set(e2.id,e2.buffer),T(this.#a,an,
e2.weight);break;case"unshare":for(let t2 of e2.ids)w(this.#n.get(t2)),this.#n.delete(t2);break;case"parcel":this.#r.set(
e2.id,e2),e2.args.parcel.attachments?.forEach(w);break;case"answer":m(e2.callId,e2.failed,()=>v.fromParcel(e2.parcel).open());
break;case"parts":or.assign(this.#i,e2.parts);break;case"ping":T(this.#a,on,e2.number);break;case"recall":{let{args:t2}=this.
takeParcel(e2.id);e2.reply?.postMessage(t2,t2.transferred);break}default:this.#o(e2)}for(;this.#s.head?.item();)this.#s.
shift()}},cr=250,lr=1024*1024,ur=/^new_/;function watchHeap(e2,t2){let{getHeapStatistics:n2}=O("v8"),r2=n2().heap_size_limit,
i2=new Int32Array(new SharedArrayBuffer(4)),look=()=>{if(n2().heap_size_limit>r2||keepsMoreThan(e2*lr))return t2();let{value:a2}=E(
i2,0,0,cr);a2.then(look)};look()}function keepsMoreThan(e2){return oldGenerationBytes()>e2&&collectGarbage()&&oldGenerationBytes()>
e2}function oldGenerationBytes(){return O("v8").getHeapSpaceStatistics().filter(e2=>!ur.test(e2.space_name)).reduce((e2,t2)=>e2+
t2.space_used_size,0)}var V=Reflect.get(globalThis,"gc");function collectGarbage(){return typeof V!="function"&&(O("v8").
setFlagsFromString("--expose-gc"),V=O("vm").runInNewContext("globalThis.gc"),O("v8").setFlagsFromString("--no-expose-gc")),
typeof V!="function"?!1:(V(),!0)}var{pause:dr}=Atomics,ei=8;function spinUntil(e2,t2){let n2;for(;;){for(let t3=0;t3<ei;t3++){
if(e2())return!0;dr?.()}let r2=C();if(n2??=r2+t2,r2>=n2)return!1}}var{Promise:H}=globalThis,ti=.05,ni=1,ri=2,IdleStrategy=class{#e;#t;#n;#r=new Int32Array(
new SharedArrayBuffer(4));#i;#a=!1;#o;constructor(e2,t2,n2){this.#e=e2,this.#t=t2,this.#n=n2}foundWork(e2){this.#i!==void 0&&
(this.#a=e2-this.#i<ri,this.#i=void 0)}wait(e2){this.#i??=e2;let t2=e2-this.#i;if(!this.#a||t2>ri)return this.#s();(t2>ti||
!this.spin(this.#e.hasWork))&&this.#e.doze(ni)}turn(){if(A.isBrowser)return new H(te);let{value:e2}=E(this.#r,0,0);return ae(
this.#r,0),e2}spin(e2){let t2=y(this.#t,N,1)<this.#n&&spinUntil(e2,ti);return y(this.#t,N,-1),t2}#s(){if(this.#e.park(this.#c))
return new H(e2=>this.#o=e2)}#c=()=>{this.#e.setAwake(),this.#o?.(),this.#o=void 0}},U=0,ii=-1,ai=64,oi=(2*ai+4)*4,{isArrayBuffer:si}=nt,
ci=[];function isLarge({byteLength:e2}){return e2>M}function needsHandles(e2){return isLarge(e2)||!!e2.extras?.transferable.
length}function takesHandles({extras:e2}){let{transferable:t2=ci,fate:n2,returning:r2}=e2??{};return ie()&&!n2&&!r2&&t2.
length<=ai&&t2.every(si)}function toReferences(e2,t2){let n2=e2.giveBuffers();isLarge(e2)&&n2.push(e2.copyOfBytes());let r2=de(
n2),i2=[],a2=0;for(let e3 of t2)i2.push(e3),e3===U&&i2.push(r2[a2++]);return isLarge(e2)&&i2.push(ii,r2[a2],e2.byteLength),
i2}function fromReferences(e2){let t2=[],n2=[],r2=0;for(let i3=0;i3<e2.length;i3++){let a3=e2[i3];a3<=U&&t2.push(e2[++i3]>>>
0),a3===ii?r2=e2[++i3]:n2.push(a3)}if(t2.length===0)return{attachments:n2,bytes:void 0};let i2=re(t2),a2=0;return{attachments:n2.
map(e3=>e3===U?i2[a2++]:e3),bytes:r2>0?new v(new g(i2[a2]),0,r2,void 0):void 0}}var li=0,W=_,ui=2*_,di=0,ea=1,ta=2,na=3,
ra=4,ia=6,G=8,aa=G*4,oa=0,sa=[],OutboxWriter=class{#e;#t;#n;#r;#i;constructor(e2,t2){this.#e=e2,this.#t=e2.words.length-
ui,this.#n=t2,this.#i=S(e2.words,li),this.#r=this.#i}get usedBytes(){return 4*(this.#r-S(this.#e.words,W)|0)}reserve(e2){
let t2=G+D(e2);this.#s(this.#t-this.#o(t2)-t2)}flush(){this.#s(0)}write(e2,t2,n2,r2,i2,a2=sa){let{words:o2,view:s2}=this.#e,
c2=i2?.byteLength??0,l2=D(c2),u2=G+D(a2.length*4),d2=this.#o(u2+l2);d2>0&&(o2[this.#a(this.#r)+di]=oa);let f2=this.#a(this.#r+
d2);o2[f2+di]=e2,o2[f2+ea]=t2,o2[f2+ta]=c2,o2[f2+na]=a2.length,a2.length>0&&o2.set(a2,f2+G),s2.setFloat64((f2+ra)*4,n2,!0),
s2.setFloat64((f2+ia)*4,r2,!0),i2&&x(i2.block.words,i2.start,o2,f2+u2,l2),this.#r=this.#r+d2+u2+l2|0,T(o2,li,this.#r)}#a(e2){
return ui+(e2&this.#t-1)}#o(e2){let t2=this.#t-(this.#r&this.#t-1);return t2<e2?t2:0}#s(e2){let{words:t2}=this.#e;for(;(this.#r-
this.#i|0)>e2;){if(this.#i=S(t2,W),(this.#r-this.#i|0)<=e2)return;this.#n(),et(t2,W,this.#i,1/0)}}},RecordWriter=class{closed=!1;#e;#t;#n;#r;#i;constructor(e2){
this.#t=new Int32Array(e2.poolSignals),this.#n=new i(this.#t,ct),this.#e=new OutboxWriter(new g(e2.outbox),()=>this.wakeHost()),
this.#r=e2.port.postMessage.bind(e2.port),this.#i=performance.timeOrigin-e2.hostOrigin}now(){return C()+this.#i}prepare(e2){
if(!e2||fitsWhole(e2))return this.#e.reserve(e2?.byteLength??0);let t2=needsParcel(e2);t2&&(this.#r(...e2.toParcel()),e2.
extras?.attachments.forEach(w));let n2=!t2&&!isLarge(e2),r2=needsHandles(e2)?oi:0;this.#e.reserve(r2+(n2?e2.byteLength:0))}makeRoom(){
this.#e.reserve(M+oi+aa)}write(e2,t2,n2,r2,i2){if(!i2||fitsWhole(i2))return this.#e.write(e2,t2,n2,r2,i2);needsParcel(i2)&&
(e2|=rr,i2.extras?.shareables.length&&(e2|=ir),i2=void 0);let a2;if(i2&&needsHandles(i2)){let e3=i2.extras?.attachments.
map(()=>U)??[];a2=toReferences(i2,e3),isLarge(i2)&&(i2=void 0)}this.#e.write(e2,t2,n2,r2,i2,a2)}notice(e2,t2,n2,r2){if(this.
closed)return;n2&&!fitsWhole(n2)&&this.#e.flush(),this.prepare(n2);let i2=this.now();this.write(e2,t2,r2??i2,i2,n2),this.
wakeHost()}hasSpareRoom(e2){let t2=e2&&!fitsWhole(e2);return this.closed||this.#e.usedBytes<=(t2?0:M)}uncaught(e2,t2,n2){
try{this.notice(L|t2,n2,se(e2))}catch{this.notice(L|t2,n2,se(e2,!0))}}wakeHost(){this.#n.state!==n&&this.#n.wake()}wakeHostIfDue(e2){
let t2=this.#n.state;if(t2===n)return;let i2=(e2-S(this.#t,lt)|0)>=0;(t2===r||i2)&&this.#n.wake()}};function fitsWhole(e2){
return!e2.extras&&!isLarge(e2)}function needsParcel(e2){let{extras:t2}=e2;return t2?.attachments.length!==t2?.transferable.
length||!takesHandles(e2)}var ca=0,la=1,K=_,ua=1,da=2,eo=3,to=2,no=31-tt,q=4,ro=8,io=16,ao=q|ro|io,oo=0,J=1,Y=2,so=3,X=4,
Z=16,co=[];function queuedWord(e2){return e2<<to|ua}var RingReader=class{entry=g.ofSize(256);slot=-1;#e;#t;#n;#r;#i;constructor(e2,t2,n2,announce=()=>{}){
this.#e=e2,this.#t=t2.slots,this.#n=n2<<no|da,this.#r=announce,this.#i=S(e2,la)}get cursor(){return this.#i}tail(){return S(
this.#e,ca)}hasNews(){return this.tail()!==this.#i}claim(e2){let t2=this.#e;for(e2-this.#i>>>0>this.#t&&(this.#i=e2-this.#t|
0);this.#i!==e2;){let e3=queuedWord(this.#i),n2=this.#i&this.#t-1;if(this.#i=this.#i+1|0,!(t2[K+n2]!==e3||!this.#a(n2)||
(this.#r(n2),b(t2,K+n2,e3,this.#n)!==e3)))return this.slot=n2,!0}return!1}references(){let{words:e2}=this.entry,t2=e2[J]>>>
Z;if(t2===0)return co;let n2=[];for(let r2=0;r2<t2;r2++)n2.push(e2[X+r2]);return n2}scalarArguments(){let{words:e2}=this.
entry;return e2[J]>>>Z?void 0:ce(this.entry,X,e2[Y])}arguments(){let{words:e2}=this.entry,t2=D((e2[J]>>>Z)*4),n2=e2[Y]-t2*
4;if(n2!==0)return new v(this.entry,X+t2,n2,void 0)}marks(e2=this.slot){return S(this.#e,K+e2)&ao}allowed(e2){return S(this.#e,
K+2*this.#t+e2)}whenAllowed(e2,t2){return E(this.#e,K+2*this.#t+e2,t2).value}stopWaiting(e2){ae(this.#e,K+2*this.#t+e2)}end(e2=this.
slot){for(let t2=this.#n;;){let n2=b(this.#e,K+e2,t2,t2|eo);if(n2===t2)return t2&ao;t2=n2}}#a(e2){let t2=this.#e,n2=t2[K+
this.#t+e2],r2=X+D(t2[n2+Y]);return n2+r2<=t2.length?(r2>this.entry.words.length&&(this.entry=g.ofSize(r2*8)),x(t2,n2,this.
entry.words,0,r2),!0):!1}},WorkSource=class{ownRing;shared;tasksLeft=1/0;#e;#t;#n;constructor(e2,t2){let n2=e2.workerSignals;
this.#t=n2,this.#e=e2.poolSignals,this.#n=new i(n2,en),this.ownRing=new RingReader(...e2.ownRing,t2),this.shared=new RingReader(
...e2.sharedRing,t2,e3=>n2[P]=e3),T(n2,P,0)}claim(){if(this.#i())return;let e2=this.shared.tail(),t2=this.#a();return this.
ownRing.claim(this.ownRing.tail())?this.ownRing:t2&&this.shared.claim(e2)?this.shared:void 0}setStartingSlot(e2){T(this.#t,
sn,e2+1)}hasWork=()=>!this.#i()&&(this.ownRing.hasNews()||this.shared.hasNews()&&this.#a());doze(e2){this.#n.doze(e2,this.
hasWork)}park(e2){return this.#n.sleep(r,this.#r,e2)}setAwake(){this.#n.setAwake()}#r=()=>(y(this.#e,ut,1),this.hasWork());#i(){
return this.tasksLeft<=0&&S(this.#t,nn)===0}#a(){return S(this.#t,tn)!==0}},{Math:lo,Object:uo}=globalThis,Q="@concurren\\
t/executors.timeLimit",es=2**31-1,ts=Symbol("stopped"),ns;function loadLimiter(){return A.isBrowser?Promise.resolve(unlimited):
ns??=import("node:vm").then(({Script:e2})=>{let current;uo.defineProperty(globalThis,Q,{value:()=>current()});let t2=new e2(
\`this["\${Q}"]()\`);return(e3,n2)=>{if(e3>es)return n2();let r2;current=()=>{try{r2={value:n2()}}catch(e4){r2={error:e4}}};
try{t2.runInThisContext({timeout:lo.ceil(e3)})}catch{}if(current=void 0,!r2)return ts;if("error"in r2)throw r2.error;return r2.
value}},()=>unlimited)}var unlimited=(e2,t2)=>t2(),rs=1,is=32*2**20,as=128,SendQueue=class{#e;#t;#n=[];#r=0;#i=0;#a;constructor(e2,t2){
this.#e=e2,this.#t=t2}get#o(){return this.#r===this.#n.length}send(e2,t2,n2){if(this.#o&&this.#e.hasSpareRoom(n2))return this.#e.
notice(e2,this.#t,n2,t2);for(this.#o&&this.#s(),this.#n.push([e2,t2,n2?.keep()]),this.#i+=bytesOf(n2);this.#i>is;)this.#c()}whenEmpty(e2){
this.#o?e2():this.#a=e2}#s(){ue(ne,rs,()=>{for(;!this.#o&&this.#e.hasSpareRoom(this.#n[this.#r][2]);)this.#c();if(!this.#o)
return this.#s();let e2=this.#a;this.#a=void 0,e2?.()})}#c(){let[e2,t2,n2]=this.#n[this.#r++];2*this.#r>=this.#n.length&&
(this.#n=this.#n.slice(this.#r),this.#r=0),this.#i-=bytesOf(n2);try{this.#e.notice(e2,this.#t,n2,t2)}catch(t3){this.#e.uncaught(
t3,e2&z,this.#t)}}};function bytesOf(e2){return as+(e2?.byteLength??0)}var{Error:os,Math:ss,Promise:cs}=globalThis,ls=!1,
WorkerRun=class{slot;origin;flags;traceparent=void 0;enter=void 0;limit=void 0;join=void 0;#e;#t=new p(this);#n;#r;#i;#a;#o;#s;#c;constructor(e2,t2,n2,r2){
this.slot=t2.slot,this.origin=n2?z:0,this.#e=e2,this.#n=t2,this.flags=t2.entry.words[J],this.#r=t2.entry.words[so],this.#i=
r2}get delivery(){return"packet"}get threadName(){return this.#e.boot.threadName}get clock(){return le}get context(){return this.#t.
context}start(){let{boot:{isCarrier:e2},running:t2}=this.#e;return t2[e2?this.slot:0]=this,e2||(k.task=this.context),this.
flags&8&&this.context.poll(),this.#t.run()}target(){let e2=this.#n.entry.words[oo],t2=this.#r===0&&this.#n.scalarArguments(),
n2=t2&&this.#e.commands.target(e2);return n2?(this.#o=t2,n2):this.#l(e2)}#l(e2){let t2=this.#n.references();if(this.flags&
un){let e3=t2.slice(-f);this.traceparent=ee(e3),t2=t2.slice(0,-f)}if(this.#a=this.#n.arguments(),this.#e.boot.isCarrier&&
(this.#a=this.#a?.keep()),t2.length>0&&!(this.flags&F)){let{attachments:e3,bytes:n3=this.#a}=fromReferences(t2);this.#a=
n3,e3.length>0&&(this.#c=e3)}let n2=this.#f(e2,t2);return this.#r===0&&(ls||!(this.flags&I))&&n2||this.#p(n2,e2,t2)}takeArguments(){
let e2=this.#o??this.#a;return this.#a=void 0,e2}credit(){let allowed=()=>this.#n.allowed(this.slot),{boot:e2,idle:t2}=this.#e;
return{allowed,spin:n2=>!e2.isCarrier&&t2.spin(()=>allowed()!==n2),whenRaised:(e3,t3)=>cs.resolve(this.#n.whenAllowed(this.
slot,e3)).then(t3)}}#u(e2,t2){let{boot:n2,records:r2,exit:i2}=this.#e,a2=this.#i+this.#r-r2.now(),o2=e2(ss.max(1,ss.max(
0,a2)+n2.killAfter),t2);if(o2!==ts)return o2;throw i2({reason:"timeout",slot:this.slot}),new os("The task was stopped")}isInterrupted(){
return(this.#n.marks(this.slot)&ro|this.flags&8)!==0}send(e2,t2,n2){if(e2===3&&this.#n.marks(this.slot)&q)return;let{boot:r2,
records:i2}=this.#e,a2=n2;if(r2.isCarrier)return this.#d().send(e2|this.origin,t2,a2);i2.notice(e2|this.origin,this.slot,
a2,t2),this.#r!==0&&i2.makeRoom()}callHost(e2,t2){let{records:n2}=this.#e;n2.notice(8,R,t2,e2)}uncaught(e2){this.#e.records.
uncaught(e2,0,R)}#d(){if(this.#s)return this.#s;let e2=new SendQueue(this.#e.records,this.slot);return this.join=(t2,n2)=>e2.
whenEmpty(()=>this.#t.end(t2,n2)),this.#s=e2,e2}prepare(e2){let{records:t2}=this.#e;t2.closed||t2.prepare(e2)}finish(e2,t2){
let n2=this.#e,{records:r2}=n2;if(k.task=void 0,n2.running[n2.boot.isCarrier?this.slot:0]=void 0,this.flags&4&&this.#n.stopWaiting(
this.slot),r2.closed)return;let i2=r2.now();n2.endedAt=i2;let a2=this.#n.end(this.slot);if(a2&io)return n2.exit();let o2=a2&
q?er:1,s2=e2?2:o2;r2.write(s2|this.origin,this.slot,this.#i,i2,t2),this.origin?r2.wakeHost():r2.wakeHostIfDue(this.#n.cursor)}#f(e2,t2){
let{commands:n2}=this.#e;if(this.flags&F){let e3=n2.takeParcel(t2[0]);if(!e3)return;if(this.#a=v.fromParcel(e3.args.parcel),
e3.definition)return h(e3.definition)}else if(this.#c){let e3=n2.withBuffers(this.#c);if(!e3)return;this.#c=void 0,this.#a=
this.#a.withAttachments(e3)}return n2.target(e2)}async#p(t2,n2,r2){let{commands:i2,records:a2}=this.#e;if(t2??=await i2.
waitFor(()=>this.#f(n2,r2)),this.flags&I){let hasCome=()=>i2.hasPart("sync.shareables.js")||void 0;hasCome()||await i2.waitFor(
hasCome),await(async()=>e("sync.shareables.js"))(),ls=!0}if(this.#r===0)return t2;let o2=await loadLimiter();return this.
limit=e2=>this.#u(o2,e2),this.enter=e2=>this.#u(o2,()=>this.context.enter(e2)),a2.makeRoom(),this.#i=a2.now(),a2.notice(
dn|this.origin,this.slot),t2}},us=1,$=Promise.resolve(),ds={action:"record fork",name:"run"},ec={action:"exit",name:"not\\
e"};async function serve(t2,n2){t2.niceness!==void 0&&O("os").setPriority(t2.niceness),t2.output&&takeOverOutput(t2.output),
k.threadId=t2.threadId,k.threadIds=new Int32Array(t2.threadIds),k.depth=t2.depth;let r2=new Int32Array(t2.poolSignals),i2=new Int32Array(
t2.workerSignals),a2=new WorkSource({poolSignals:r2,workerSignals:i2,sharedRing:[new Int32Array(t2.sharedRing),it],ownRing:[
new Int32Array(t2.ownRing),t2.isCarrier?ot:at]},t2.threadId);a2.tasksLeft=t2.maxTasks;let o2=new RecordWriter(t2),f2=new IdleStrategy(
a2,r2,t2.maxSpinners),exit=e2=>{for(let e3 of m2.running)e3?.context.end();o2.notice(tr,0,e2&&oe(e2,ec)),o2.closed=!0,k.
exited=!0;for(let e3 of k.beforeExit)e3()},p2=new CommandReader(t2,n2,e2=>{e2.type==="exit"?(u(e3=>o2.uncaught(e3,0,R)),
exit()):m2.running[t2.isCarrier?e2.slot:0]?.context.interrupted(e2.again)}),m2={boot:t2,records:o2,commands:p2,exit,idle:f2,
running:[],endedAt:0};return k.askForRenewal=()=>o2.notice(10,R),k.reportStolen=e2=>{let t3=o2.now()-e2[1];o2.notice(nr,
R,oe(e2,ds),t3)},l(e2=>exit({reason:"call",call:e2})),s(e2=>{let t3=d(e2),n3=m2.running.find(e3=>e3&&e3.context===t3);o2.
uncaught(e2,n3?.origin??0,n3?.slot??R)}),(t2.namesUncaught||t2.isCarrier)&&await(async()=>e("task.current_task.js"))(),t2.
namesUncaught&&c(),t2.memoryLimitMb!==void 0&&watchHeap(t2.memoryLimitMb,()=>exit({reason:"memory"})),T(i2,rn,1),runTasks(
m2,a2)}async function runTasks(e2,t2){let{records:n2,idle:r2}=e2,i2=n2.now(),a2=i2;for(;!n2.closed;){let o2=claimRun(e2,
t2,i2);if(o2)e2.boot.isCarrier?(t2.setStartingSlot(o2.slot),o2.start(),t2.setStartingSlot(R),await $,i2=n2.now()):(await(o2.
start()??$),i2=e2.endedAt);else{let e3=r2.wait(i2);e3&&await e3,i2=n2.now(),e3&&(a2=i2)}i2-a2>us&&(await r2.turn(),i2=n2.
now(),a2=i2)}}function claimRun(e2,t2,n2){let r2=t2.claim();if(!r2)return;e2.idle.foundWork(n2);let i2=new WorkerRun(e2,
r2,r2===t2.ownRing,n2);return i2.flags&ln||t2.tasksLeft--,i2}return{serve}});
`,
"shared_7.js": `(function(e,t){"use strict";const{exchange:n,load:r,notify:i,store:a,wait:o,waitAsync:s}=e("shared_17.js");var c=0,
l=1,u=2,WakeSignal=class{#e;#t;#n=!1;constructor(e2,t2){this.#e=e2,this.#t=t2}get state(){return r(this.#e,this.#t)}wake(){
n(this.#e,this.#t,c)!==c&&i(this.#e,this.#t)}setAwake(){a(this.#e,this.#t,c)}doze(e2,t2){a(this.#e,this.#t,l),t2()||o(this.#e,
this.#t,l,e2),this.setAwake()}sleep(e2,t2,n2){return a(this.#e,this.#t,e2),!t2()&&this.#r(e2,n2)?!0:(this.setAwake(),!1)}close(){
i(this.#e,this.#t)}#r(e2,t2){if(this.#n)return!0;let{async:n2,value:r2}=s(this.#e,this.#t,e2);return n2?(r2.then(()=>{this.#n=
!1,t2()}),this.#n=!0,this.#n):!1}};return{AWAKE:c,PARKED:u,WakeSignal}});
`,
"shared_12.js": `(function(e,t){"use strict";const{builtIn:n,nodeProcess:r,runtime:i}=e("shared_19.js");function ownProcess(){if(i.name===
"Deno"){let{exit:e3,kill:t3,pid:n2}=Deno;return{exit:e3,killSelf:()=>t3(n2,"SIGKILL"),ignore:e4=>Deno.addSignalListener(
e4,()=>{})}}let e2=r(),t2=e2.kill.bind(e2);return{exit:e2.exit.bind(e2),killSelf:()=>t2(e2.pid,"SIGKILL"),ignore:t3=>e2.
on(t3,()=>{})}}function inheritedSocket(e2){let t2=n("net");return i.name==="Bun"?t2.connect({fd:e2}):new t2.Socket({fd:e2})}
function blockingWriter(e2){let{writeSync:t2}=n("fs"),{wait:r2}=Atomics,i2=new Int32Array(new SharedArrayBuffer(4));return n2=>{
for(let a2=0;a2<n2.length;)try{a2+=t2(e2,n2,a2,n2.length-a2)}catch(e3){if(e3.code!=="EAGAIN")throw e3;r2(i2,0,0,1)}}}function workerSnippets(e2){
return{imports:'import net from "node:net";',socket:i.name==="Bun"?\`net.connect({ fd: \${e2} })\`:\`new net.Socket({ fd: \${e2}\\
 })\`,killSelf:i.name==="Deno"?'Deno.kill(Deno.pid, "SIGKILL")':'process.kill(process.pid, "SIGKILL")'}}var a=["stdout","\\
stderr"];function writeThrough(e2,t2=quietWriter(a.indexOf(e2)+1)){let{Buffer:i2}=n("buffer"),o=r()[e2];o._write=(e3,n2,r2)=>{
t2(i2.from(e3,n2)),r2()},o._writev=(e3,n2)=>{t2(i2.concat(e3.map(({chunk:e4,encoding:t3})=>i2.from(e4,t3)))),n2()}}function quietWriter(e2){
let t2=blockingWriter(e2);return e3=>{try{t2(e3)}catch{}}}return{ownProcess,inheritedSocket,blockingWriter,workerSnippets,
STREAMS:a,writeThrough}});
`,
};
