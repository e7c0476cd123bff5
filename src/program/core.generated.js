// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread_main.js": `(function(e,t){"use strict";const{FORK_JOIN_URL:n,REF_VALUES_URL:r,ownModules:i,shareableLoader:a,tasks:o}=e("share\\
d_15.js"),{}=e("shared_17.js"),{}=e("shared_19.js");function registerOwnModules(){i.set(n,()=>(async()=>e("fork_join.thr\\
ead_main.js"))()),i.set(r,()=>Promise.resolve(o)),a.load=()=>(async()=>e("sync.shareables.js"))()}async function serveWorker(t2,n2){
if(registerOwnModules(),"isMessageBoot"in t2){let{serve:n3}=await(async()=>e("thread.message.inside.message_main.js"))();
return n3(t2)}let{serve:r2}=await(async()=>e("thread.worker.inside.worker_main.js"))();return r2(t2,n2)}async function serveProcess(t2){
registerOwnModules();let{serve:n2}=await(async()=>e("thread.process.inside.process_main.js"))();await n2(t2)}return{serveProcess,
serveWorker}});
`,
"shared_15.js": `(function(e,t){"use strict";const{Packet:n,TimeoutError:r,atomicsClock:i,describe:a,monotonicNow:o,pack:s,realClock:c,
wait2:l}=e("shared_17.js"),{is:u,nodeProcess:d,oncePerRealm:f,realm:p,runningTask:m}=e("shared_19.js");var h="exposed:",
g=f("exposed modules",new Map);function exposedModuleAt(e2){if(!e2.startsWith(h))return;let t2=e2.slice(h.length),n2=g.get(
t2);if(n2)return n2;let r2=g.size>0?\`Add it to exposeTasks() in the worker's entry, which has: \${[...g.keys()].join(", ")}\`:
"Give the thread factory a newWorker whose entry calls exposeTasks(). To run it on the caller's own thread, pass the mod\\
ule as the second argument of taskModule()";throw new TypeError(\`Cannot run task: no module is exposed as "\${t2}" on thi\\
s thread. \${r2}\`)}var{Error:_,Math:v,Object:y,Set:b}=globalThis,x=4,S=50,C=6e4,w=10,LoadFailure=class{error;needsNewRealm;#e;#t;#n;constructor(e2,t2,n2){
this.error=t2,this.#e=e2,this.#t=n2?n2.#t+1:1;let r2=!!n2&&rootCauseOf(n2.error)===rootCauseOf(t2);this.needsNewRealm=r2||
!isOwnFailure(e2,t2)||this.#t>=w;let i2=this.#t-x-1,a2=i2<0?0:v.min(S*2**i2,C);this.#n=o()+a2}get mayReload(){return o()>=
this.#n}get reloadUrl(){let e2=this.#e,t2=\`reload=\${this.#t}\`;if(/^https?:/.test(e2))return\`\${e2}#\${t2}\`;if(e2.startsWith(
"data:text/javascript,"))return\`\${e2}%0A//\${t2}\`;if(!e2.startsWith("file:"))return e2;let n2=new URL(e2);return n2.search+=
n2.search?\`&\${t2}\`:t2,n2.href}};function rootCauseOf(e2){let t2=new b([e2]);for(let e3 of t2)e3 instanceof _&&e3.cause instanceof
_&&t2.add(e3.cause);return[...t2].at(-1)}function isOwnFailure(e2,t2){if(e2.startsWith("data:"))return!0;try{let n2=e2.split(
/[?#]/)[0].split("/").at(-1),r2=[n2,decodeURIComponent(n2)],{code:i2,message:a2,stack:o2}=y(t2),s2=i2==="ERR_MODULE_NOT_\\
FOUND"?\`\${a2}\`:\`\${a2} \${o2}\`;return r2.some(e3=>s2.includes(e3))}catch{return!1}}var{Reflect:T,Symbol:E}=globalThis,D="@\\
concurrent/executors page copies";function ownUrlOf(e2){return T.get(globalThis,E.for(D))?.get(e2)??e2}function encode(e2,t2){
let{bytes:n2,extras:r2}=s(e2,{action:t2,name:"value",isRepeatable:!0});return{bytes:n2.slice(),attachments:r2?.attachments,
hasShareables:!!r2?.shareables.length}}function decode({bytes:e2,attachments:t2}){let r2=n.fromBytes(e2);if(!t2)return r2.
open();let i2=t2.map(e3=>u.isArrayBuffer(e3)?e3.slice(0):e3);return r2.withAttachments(i2).open()}var{Map:O,Math:k,Object:A,
Set:j,WeakMap:M,WeakSet:N}=globalThis,P="executors:ref_values",F=500,I=new O,L=new M,R=new O,z=new O,B={};async function decodeWhenReady(e2){
return e2.hasShareables&&await B.load?.(),[decode(e2)]}var V=new N;function protect(e2){let t2=[],n2=new j([e2]);for(let e3 of n2){
if(typeof e3!="object"||e3===null)continue;if(ArrayBuffer.isView(e3)){n2.add(e3.buffer);continue}u.isArrayBuffer(e3)&&t2.
push(e3);let r2=A.getPrototypeOf(e3);(r2===A.prototype||r2===Array.prototype)&&A.freeze(e3);let i2=e3 instanceof O||e3 instanceof
j?[...e3.keys(),...e3.values()]:A.values(e3);for(let e4 of i2)typeof e4=="object"&&n2.add(e4)}for(let e3 of t2)V.add(e3);
return t2}function countHolders(e2,t2){if(A(e2)!==e2)return;let n2=(L.get(e2)??0)+t2;L.set(e2,n2)}function keepValue(e2,t2){
I.set(e2,t2),countHolders(t2.value,1)}async function disposeValue(e2){if(L.get(e2))return;let t2=e2;await(t2?.[Symbol.asyncDispose]??
t2?.[Symbol.dispose])?.call(e2)}function until(e2,t2){let n2=k.max(1,e2-c.now());return l("dispose kept value",c,{timeout:n2},
(e3,n3)=>{t2.then(e3,n3)})}var H={callMethod(e2,t2,...n2){let r2=e2?.[t2];if(typeof r2=="function")return r2.apply(e2,n2);
throw new TypeError(\`Cannot call method: the kept value has no method named "\${t2}"\`)},encodeValue:e2=>encode(e2,"copy k\\
ept value"),encodeKept:e2=>H.encodeValue(I.get(e2).value),forgetShared(...e2){for(let t2 of e2)z.delete(t2)},async disposeKept(e2){
let t2=[],n2=m();n2&&(n2.refsKey??=e2[0]);let r2;for(let i2 of e2.toReversed()){let e3=I.get(i2);I.delete(i2),countHolders(
e3?.value,-1),R.delete(i2);try{n2?.signal.aborted&&(r2??=c.now()+F);let t3=disposeValue(e3?.value);await(r2===void 0?t3:
until(r2,t3))}catch(e4){t2.push(e4)}}if(t2.length>1)throw new AggregateError(t2,"Kept values failed to be disposed");if(t2.
length>0)throw t2[0]},memoryMb(){let{heapUsed:e2,external:t2}=d().memoryUsage();return(e2+t2)/2**20},emptySetup(){}},{Function:U,
Object:W,TypeError:G}=globalThis,K=3e4,q="executors$wrapped",J=new Map,Y,X="executors:fork_join",Z=new Map;function loadExport(e2,t2){
return e2===Y?.target&&Y.namespace[e2.name]===Y.fn?Y.fn:findExport(e2,t2)}function findExport(e2,t2){if(e2.namespace)return pick(
e2,e2.namespace);let{url:n2}=e2,a2=exposedModuleAt(n2);if(a2)return pick(e2,a2);let o2=J.get(n2),s2=o2&&!o2.failure?.mayReload?
o2:startImport(n2,o2?.failure,t2);if(s2.namespace)return pick(e2,s2.namespace);if(s2.failure||s2.overdue)return fail(n2,
s2);let{context:u2,startsInterrupted:d2}=t2,f2=d2||n2===P?void 0:u2.signal,m2={timeout:K,signal:f2},h2=p.depth>0&&u2.clock===
c?i:u2.clock;return l("load",h2,m2,(e3,t3)=>(s2.waitingCount++,s2.promise.then(e3,t3),()=>s2.waitingCount--)).then(t3=>pick(
e2,t3),e3=>{if(!s2.failure&&!(e3 instanceof r))throw e3;return s2.overdue=!s2.failure,fail(n2,s2)})}function fail(e2,{failure:t2}){
throw(!t2||t2.needsNewRealm)&&p.askForRenewal?.(),t2?explainFetch(e2,t2.error):overdueError(e2)}function startImport(e2,t2,n2){
p.loading.add(e2),t2&&(p.reloading??=new Set).add(e2);let r2={promise:(Z.get(e2)?.()??import(t2?.reloadUrl??ownUrlOf(e2))).
finally(()=>{p.loading.delete(e2),p.reloading?.delete(e2)}),waitingCount:0};return J.set(e2,r2),r2.promise.then(e3=>r2.namespace=
e3,i2=>{r2.failure=new LoadFailure(ownUrlOf(e2),i2,t2),!(r2.waitingCount>0)&&(n2.uncaught?.(i2),r2.failure.needsNewRealm&&
p.askForRenewal?.())}),r2}var Q=/dynamically imported module|Importing a module script failed|not a valid JavaScript MIME type/;
function explainFetch(e2,t2){return!(t2 instanceof G)||!Q.test(t2.message)?t2:new G(\`Cannot run task: \${e2}, or a module\\
 that it imports, could not be fetched. A bundler does not follow a task module's URL by itself. Use newWorker with expo\\
seTasks(), or vitePlugin(), or make the module a second entry\`,{cause:t2})}function overdueError(e2){return new r(\`Canno\\
t run task: \${e2} has not loaded after \${K} ms. Look for a top-level await that never ends, in it or in what it imports\`)}
function findFunction(e2,t2){let n2=e2[t2],r2=ownersIn(e2).find(e3=>!isBuiltIn(e3,t2)&&e3[t2]!==void 0),i2=r2?.[t2],a2=t2 in
e2&&!(t2==="default"&&isCompiled(n2))?n2:i2;if(typeof a2=="function")return constructorOf(a2)??(a2===i2?a2.bind(r2):a2)}
function ownersIn(e2){let t2=e2.default;return(isCompiled(t2)?[t2,t2.default]:[t2]).filter(e3=>W(e3)===e3)}var $=new WeakMap;
function constructorOf(e2){let t2=$.get(e2);if(t2!==void 0)return t2;let n2=W.getOwnPropertyDescriptor(e2,"prototype")?.
writable===!1,r2=e2;return t2=n2?(...e3)=>new r2(...e3):null,$.set(e2,t2),t2}function isCompiled(e2){return typeof e2=="\\
object"&&!!e2?.__esModule}function isBuiltIn(e2,t2){return t2 in(typeof e2=="function"?U:W).prototype&&!W.hasOwn(e2,t2)}
function functionNames(e2){let t2=[e2,...ownersIn(e2)].flatMap(W.keys);return[...new Set(t2)].filter(t3=>findFunction(e2,
t3))}function pick(e2,t2){let{url:n2,name:r2}=e2,i2=t2[q]??t2,o2=findFunction(i2,r2);if(o2)return Y={target:e2,namespace:i2,
fn:o2},o2;let[s2,c2]=[i2[r2],functionNames(i2)],l2=r2 in i2?\`the export "\${r2}" of \${n2} is \${a(s2)}, not a function\`:\`\${n2}\\
 has no export named "\${r2}"\`;throw new G(\`Cannot run task: \${l2}. Export such a function, or call one of: \${c2.join(", ")||
"(none)"}\`)}return{REF_VALUES_URL:P,keptValues:I,makers:R,sharedValues:z,shareableLoader:B,decodeWhenReady,sharedBuffers:V,
protect,keepValue,disposeValue,tasks:H,FORK_JOIN_URL:X,ownModules:Z,loadExport}});
`,
"shared_17.js": `(function(e,t){"use strict";const{CAN_TRY_PORTS:n,PROTOCOL:r,THREAD_ID_BITS:i,__export:a,denoCore:o,is:s,lazyGlobal:c,
oncePerRealm:l,realm:u,recognizeCopies:d,runningTask:f,runtime:p}=e("shared_19.js");var ee={};a(ee,{LINE:()=>le,add:()=>te,
compareExchange:()=>ae,exchange:()=>ie,load:()=>ne,loadAfterReads:()=>loadAfterReads,notify:()=>oe,store:()=>re,wait:()=>se,
waitAsync:()=>ce});var te=Atomics.add,ne=Atomics.load,re=Atomics.store,ie=Atomics.exchange,ae=Atomics.compareExchange,oe=Atomics.
notify,se=Atomics.wait,ce=Atomics.waitAsync;function loadAfterReads(e2,t2){return te(e2,t2,0)}var le=16,m=[],h;function callNext(){
let e2=m.shift();m.length===0&&(h.port2.onmessage=null),e2()}function afterMessageTurn(e2){h??=new MessageChannel,m.push(
e2)===1&&(h.port2.onmessage=callNext),h.port1.postMessage(void 0)}var ue=performance.now.bind(performance),de=Promise.resolve(),
{getOwnPropertyDescriptor:fe}=Object,{ceil:pe,max:me,min:he}=Math,ge=2**31-1,_e="setImmediate"in globalThis?"Immediate":
"Timeout",et=c(\`set\${_e}\`),tt=c(\`clear\${_e}\`),nt=c("setTimeout"),rt=c("clearTimeout"),it=timeoutGetter(),g=it===void 0,at=0;
function startImmediate(e2){if(p.isBrowser){let t2=!1;return afterMessageTurn(()=>t2||e2()),()=>t2=!0}return g?immediate(
e2):afterLoad(()=>immediate(e2))}function startRealTimeout(e2,t2,n2){let start=t3=>timeout(nt(),rt(),e2,t3,n2);if(g)return start(
t2);let r2=ue()+t2;return afterLoad(()=>start(me(0,r2-ue())))}function startGlobalTimeout(e2,t2,n2){return!g&&timeoutGetter()===
it?startRealTimeout(e2,t2,n2):timeout(setTimeout,clearTimeout,e2,t2,n2)}function timeoutGetter(){return fe(globalThis,"s\\
etTimeout")?.get}function afterLoad(e2){let t2=!1,n2;return at++,de.then(()=>{nt(),g=--at===0,t2||(n2=e2())}),()=>{t2=!0,
n2?.()}}function immediate(e2){let t2=et()(e2);return()=>tt()(t2)}function timeout(e2,t2,n2,r2,i2){let a2=e2(n2,he(pe(r2),
ge));return i2&&a2.unref?.(),()=>t2(a2)}var _=performance.now.bind(performance),{now:ot}=Date,st={now:_},{Int32Array:ct,
Math:lt,SharedArrayBuffer:ut}=globalThis;function startTimer(e2,t2,n2,r2=!1){if(t2===1/0)return()=>{};let i2=e2.now()+t2,
a2,arm=t3=>{a2=e2.setTimer?.(wake,t3)??startGlobalTimeout(wake,t3,r2)},wake=()=>{let t3=i2-e2.now();t3>0?arm(t3):n2()};return arm(
lt.max(0,t2)),()=>a2()}var dt={now:_,setTimer:(e2,t2)=>startRealTimeout(e2,t2,!1)},ft={now:_,setTimer:(e2,t2)=>startRealTimeout(
e2,t2,!0)},pt={now:_,setTimer(e2,t2){if(!ut)return ft.setTimer(e2,t2);let n2=new ct(new ut(4)),r2=!1;return ce(n2,0,0,lt.
max(1,t2)).value.then(()=>r2||e2()),()=>{r2=!0,oe(n2,0)}}};function holdEventLoop(){return startTimer(dt,Number.MAX_VALUE,
()=>{})}var mt=Symbol.for(\`\${r}.share\`),ht=l("revivers",new Map);function isShareable(e2){return mt in e2}var{ArrayBuffer:gt,
Math:_t}=globalThis,en="SharedArrayBuffer"in globalThis;function noSharedMemory(e2){return new TypeError(\`Cannot \${e2}: \\
this page has no shared memory, because it is not cross-origin isolated. Serve it with "Cross-Origin-Opener-Policy: same\\
-origin" and "Cross-Origin-Embedder-Policy: require-corp"\`)}var v=globalThis.SharedArrayBuffer??class{constructor(){throw noSharedMemory(
"use locks, atomics, shared collections or work stealing")}},tn=16*2**20,nn=2**30,y=0;function noteShared(e2){e2 instanceof
v&&(y+=e2.byteLength,!(y<tn)&&(new gt(_t.min(y,nn)),y=0))}var{add:rn,compareExchange:an,load:b,notify:on,store:sn,waitAsync:cn}=ee,
ln=1,un=2**15,dn=2**i-1,entryOf=e2=>3+e2%un*2,fn=l("thread listeners",new Set);function threadIds(){let e2=en?v:ArrayBuffer;
return u.threadIds??=new Int32Array(new e2((3+un*2)*4))}function noteAlive(e2){for(let t2 of e2)sn(threadIds(),entryOf(t2),
t2)}function hasEnded(e2){return e2!==0&&b(threadIds(),entryOf(e2))!==e2}function isOrphan(e2){return b(threadIds(),entryOf(
e2))===-e2}function onThreadEnd(e2){fn.size===0&&en&&watchEnds(),fn.add(e2)}async function watchEnds(){let e2=threadIds();
for(let t2=b(e2,ln);;){await cn(e2,ln,t2).value,t2=b(e2,ln);for(let e3 of fn)e3()}}var pn=120,x=5,{Array:mn,Error:hn,Object:S}=globalThis;
function describe(e2){if(S(e2)!==e2)return preview(e2);try{return abbreviate(outline(e2))}catch{return\`an unprintable \${typeof e2}\`}}
function describeClass(e2){if(S(e2)!==e2)return preview(e2);try{return abbreviate(className(e2))}catch{return\`an unprint\\
able \${typeof e2}\`}}function preview(e2){try{return abbreviate(p.inspect(e2,{depth:1,items:x,characters:pn}))}catch{return\`\\
an unprintable \${typeof e2}\`}}function abbreviate(e2){let t2=e2.replace(/\\s*\\n\\s*/g," ");return t2.length>pn?\`\${t2.slice(
0,pn)}\\u2026\`:t2}function className(e2){if(typeof e2=="function"){let t2=ownValue(e2,"name");return typeof t2=="string"&&
t2?\`[Function: \${t2}]\`:"[Function (anonymous)]"}for(let t2=S.getPrototypeOf(e2);t2;t2=S.getPrototypeOf(t2)){let e3=ownValue(
t2,"constructor"),n2=typeof e3=="function"&&ownValue(e3,"name");if(n2&&typeof n2=="string")return n2}return"Object"}function outline(e2){
if(s.isDate(e2))return preview(new Date(e2));let t2=className(e2);if(t2==="Array"&&mn.isArray(e2)){let t3=mn.from({length:Math.
min(e2.length,x+1)},(t4,n3)=>outlinePart(ownValue(e2,n3)));return enclose("[",t3,"]")}if(t2!=="Object")return t2;let n2=S.
keys(e2).slice(0,x+1).map(t3=>\`\${t3}: \${outlinePart(ownValue(e2,t3))}\`);return enclose("{",n2,"}")}function outlinePart(e2){
return typeof e2=="string"?'"\\u2026"':describeClass(e2)}function enclose(e2,t2,n2){return t2.length===0?e2+n2:(t2.length>
x&&(t2[x]="\\u2026"),\`\${e2} \${t2.join(", ")} \${n2}\`)}function ownValue(e2,t2){return S.getOwnPropertyDescriptor(e2,t2)?.value}
function describeError(e2){let asText=e3=>typeof e3=="string"?e3:describe(e3);try{if(e2 instanceof hn)return\`\${asText(e2.
name)}: \${asText(e2.message)}\`}catch{}return preview(e2)}function isInstance(e2,t2){try{return e2 instanceof t2}catch{return!1}}
var{ArrayBuffer:gn}=globalThis,{serialize:_n,deserialize:er}=o??{},C;function hasHandles(){if(C!==void 0)return C!==null;
try{C=_n(0);let e2=new gn(1),[t2]=fromHandles(toHandles([e2]));if(e2.detached&&s.isArrayBuffer(t2)&&t2.byteLength===1)return!0}catch{}
return C=null,!1}function toHandles(e2){let t2=e2.slice();return _n(0,{transferredArrayBuffers:t2}),t2}function fromHandles(e2){
let t2=e2.slice();return C??=_n(0),er(C,{transferredArrayBuffers:t2}),t2}var{Object:tr,Reflect:nr}=globalThis,w=Symbol.for(
"@concurrent/executors.callback");function callbackOf(e2){return typeof e2=="function"&&tr.hasOwn(e2,w)?nr.get(e2,w):void 0}
var{AbortSignal:rr,Array:ir,Number:T,Object:E,RangeError:ar,TypeError:or}=globalThis;function wrongType(e2,t2,n2){return new or(
\`Cannot \${e2}: \${t2}, received \${describe(n2)}\`)}function wrongValue(e2,t2,n2){return new ar(\`Cannot \${e2}: \${t2}, recei\\
ved \${describe(n2)}\`)}function checkInteger(e2,t2,n2,r2,i2=T.MAX_SAFE_INTEGER){if(typeof n2!="number")throw wrongType(e2,
\`\${t2} must be a number\`,n2);if((T.isInteger(n2)||n2===1/0)&&n2>=r2&&n2<=i2)return n2;let a2=i2<T.MAX_SAFE_INTEGER?\`from\\
 \${r2} to \${i2}\`:\`of at least \${r2}\`;throw wrongValue(e2,\`\${t2} must be an integer \${a2}\`,n2)}function checkType(e2,t2,n2,r2){
if(typeof n2!==r2)throw wrongType(e2,\`\${t2} must be a \${r2}\`,n2)}function checkSignal(e2,t2){if(t2!==void 0&&!(t2 instanceof
rr))throw wrongType(e2,"signal must be an AbortSignal",t2)}function checkOptions(e2,t2,n2){if(t2!==void 0){if(typeof t2!=
"object"||!t2||isOtherKind(t2,n2)){let r2=n2.includes("timeout")?", as in { timeout: { seconds: 5 } }":"",i2=\`options mu\\
st be an object with any of \${n2.join(", ")}\${r2}\`;throw wrongType(e2,i2,t2)}for(let r2 in t2)if(!n2.includes(r2)){let t3=\`\\
an option must be one of \${n2.join(", ")}\`;throw wrongType(e2,t3,r2)}}}function isOtherKind(e2,t2){let n2=E.getPrototypeOf(
e2);if(n2===E.prototype)return!1;if(ir.isArray(e2))return!0;if(t2.some(t3=>t3 in e2))return!1;for(let e3;n2&&(e3=E.getPrototypeOf(
n2));){if(E.getOwnPropertyNames(n2).some(e4=>e4!=="constructor"))return!0;n2=e3}return!1}var D=["DataView","Int8Array","\\
Uint8Array","Uint8ClampedArray","Int16Array","Uint16Array","Int32Array","Uint32Array","Float16Array","Float32Array","Flo\\
at64Array","BigInt64Array","BigUint64Array"],{Map:O,Object:sr}=globalThis,cr=[sr,Function,Array,O,Set,Date,RegExp,Error,
ArrayBuffer,v,...D.map(e2=>Reflect.get(globalThis,e2))],{byName:lr,byPrototype:ur}=l("registered classes",{byName:new O,
byPrototype:new O});function hasRegistrations(){return ur.size>0}function registrationOf(e2){if(hasRegistrations())for(let t2=e2;t2;t2=
sr.getPrototypeOf(t2)){let e3=ur.get(t2);if(e3)return e3}}function registrationNamed(e2){return lr.get(e2)}var{Map:dr,Object:fr,
Set:pr}=globalThis,{hasOwn:mr,keys:k,values:hr}=fr,gr=5,_r=[void 0,"0","1","2","3","4"];function denseItems(e2){let{length:t2}=e2;
if(t2<=gr){let n3=k(e2);return n3.length===t2&&(t2===0||n3[t2-1]===_r[t2])?e2:void 0}let n2=hr(e2);if(n2.length===t2){for(let n3=0;n3<
t2;n3++)if(!(n3 in e2))return;return n2}}function mapItems(e2){let t2=[];return dr.prototype.forEach.call(e2,(e3,n2)=>t2.
push(n2,e3)),t2}function setItems(e2){return[...pr.prototype.values.call(e2)]}function withoutDeleted(e2,t2,n2){let r2=t2.
filter(t3=>mr(e2,t3));return r2.length!==n2.length?{...e2}:fr.fromEntries(r2.map((e3,t3)=>[e3,n2[t3]]))}function fieldsBeside(e2,t2){
return e2==="view"||e2==="boxed"?k(t2).slice(t2.length):e2==="record"||e2==="array"||e2==="error"?[]:k(t2)}var ei={};a(ei,
{CancellationError:()=>CancellationError,ExecutionError:()=>ExecutionError,InterruptedError:()=>InterruptedError,RejectedExecutionError:()=>RejectedExecutionError,
ThreadDeathError:()=>ThreadDeathError,TimeoutError:()=>TimeoutError});var CancellationError=class extends Error{name="Ca\\
ncellationError"},ExecutionError=class extends Error{name="ExecutionError"},TimeoutError=class extends Error{name="Timeo\\
utError"},InterruptedError=class extends Error{name="InterruptedError"},RejectedExecutionError=class extends Error{name="\\
RejectedExecutionError"},ThreadDeathError=class extends Error{name="ThreadDeathError"},{Error:A,Map:ti,Object:j,Reflect:ni}=globalThis,
ri=["Error","AggregateError","EvalError","RangeError","ReferenceError","SuppressedError","SyntaxError","TypeError","URIE\\
rror"],ii="DOMException",ai=l("error prototypes",new ti),oi=l("error keys",new ti);function register(e2,t2,n2=j.keys(t2)){
for(let r2 of n2){let n3=t2[r2]?.prototype;n3&&(ai.set(e2+r2,n3),oi.set(n3,e2+r2))}}register("",globalThis,ri),p.errorClasses&&
register(p.errorClasses.prefix,p.errorClasses.classes),register("WebAssembly.",globalThis.WebAssembly??{},["CompileError",
"LinkError","RuntimeError"]),registerErrorClasses(ei);function errorClassKey(e2){if(e2 instanceof DOMException)return ii;
for(let t2=e2;t2;t2=j.getPrototypeOf(t2)){let e3=oi.get(t2);if(e3)return e3}return"Error"}function blankError(e2,t2,n2){
let r2=e2===ii?new DOMException(n2,t2):j.setPrototypeOf(withoutFrames(n2||void 0),ai.get(e2)??A.prototype);if(delete r2.
stack,r2.name!==t2){let e3={value:t2,writable:!0,configurable:!0};j.defineProperty(r2,"name",e3)}return r2}function withoutFrames(e2){
let t2=A.stackTraceLimit;ni.set(A,"stackTraceLimit",0);let n2=new A(e2);return ni.set(A,"stackTraceLimit",t2),n2}function registerErrorClasses(e2){
register("executors.",e2),d(e2)}var si=Symbol.for("@concurrent/executors.stream");function isStreamIterable(e2){if(!(Symbol.
asyncIterator in e2))return!1;let{pipe:t2,read:n2}=e2;return si in e2||s.isGeneratorObject(e2)||typeof t2=="function"&&typeof n2==
"function"}function isWebStream(e2){return"locked"in e2&&(e2 instanceof ReadableStream||e2 instanceof WritableStream)}var StreamIterator=class{#e;#t=!1;constructor(e2){
this.#e=e2.getReader(),this.#e.closed.catch(()=>this.#t=!0)}get[si](){return!0}next(){return this.#e.read()}async return(e2){
return await this.#n(void 0),{done:!0,value:e2}}async throw(e2){throw await this.#n(e2),e2}[Symbol.asyncIterator](){return this}[Symbol.
asyncDispose](){return this.#n(void 0)}async#n(e2){this.#t||await this.#e.cancel(e2)}},{Array:ci,ArrayBuffer:li,Error:ui,
Object:M,Symbol:N,WeakSet:di}=globalThis,{Iterator:fi,Reflect:pi,String:mi,structuredClone:hi}=globalThis,{getPrototypeOf:P,
keys:gi}=M,_i=new di,ea=[Date,RegExp,Number,mi,Boolean],ta=["CompressionStream","DecompressionStream","TextDecoderStream",
"TextEncoderStream"],na=N.for("Deno.core.hostObject");function kindOf(e2,t2){if(ci.isArray(e2))return"array";if(li.isView(
e2))return"view";if(t2===M.prototype||_i.has(t2))return"record";if(s.isArrayBuffer(e2))return"buffer";if(s.isMap(e2))return"\\
map";if(s.isSet(e2))return"set";if(s.isDate(e2))return"date";if(e2 instanceof ui||s.isNativeError(e2))return"error";if(s.
isRegExp(e2))return"regExp";if(s.isBoxedPrimitive(e2))return"boxed";if(isShareable(e2))return"shareable";if(s.isSharedArrayBuffer(
e2))return"sharedBuffer";if(t2){if("then"in t2&&"isDone"in t2&&"cancel"in t2)return"future";if(isExecutor(t2))return"exe\\
cutor"}return isStreamIterable(e2)?"iterable":kindOfOther(e2,t2)}function kindOfOther(e2,t2){if(isBuiltInTransform(e2))return"\\
native";if(N.toStringTag in e2)return mayBeNative(e2)?"native":"record";let n2=!(N.asyncIterator in e2)&&!ea.some(t3=>e2 instanceof
t3);return t2&&n2&&_i.add(t2),"record"}function isExecutor(e2){if("submit"in e2&&"take"in e2&&"poll"in e2)return!0;if(!("\\
execute"in e2))return!1;if("shutdownNow"in e2)return!0;for(let t2=e2;t2;t2=P(t2))if(/^(Serial|Direct)Executor$/.test(t2.
constructor?.name))return!0;return!1}function mayBeNative(e2){if(gi(e2).length===0||na in e2||e2 instanceof fi||s.isModuleNamespaceObject(
e2)||s.isGeneratorObject(e2))return!0;for(let t2=P(e2);t2;t2=P(t2))if(isGlobalPrototype(t2))return!0;return!1}function isGlobalPrototype(e2){
let t2=M.getOwnPropertyDescriptor(e2,N.toStringTag);if(typeof t2?.value!="string")return!1;let n2=globalThis;for(let e3 of t2.
value.split("."))n2=n2?.[e3];return n2?.prototype===e2}function isBuiltInTransform(e2){return"readable"in e2&&"writable"in
e2?ta.some(t2=>{let n2=pi.get(globalThis,t2);return n2&&e2 instanceof n2}):!1}function cloneNative(e2){if(isBuiltInTransform(
e2))return"refused";let t2;try{t2=hi(e2)}catch{return"refused"}if(P(t2)!==M.prototype)return t2;let n2=P(e2);return n2?isGlobalPrototype(
n2)?n2[N.toStringTag]==="CryptoKey"||M.getOwnPropertySymbols(e2).length>0?"refused":"record":(gi(e2).length>0&&_i.add(n2),
"record"):"record"}var{Object:ra,Reflect:ia,Uint8Array:aa}=globalThis,oa=p.name==="Deno",sa=p.isBrowser||p.name==="Node.\\
js",ca=p.name!=="Bun";function completeBodyOf(e2){return p.name==="Deno"?completeBodyOnDeno(e2):p.name==="Bun"?completeBodyOnBun(
e2):void 0}var la={};function denoField(e2,t2){let n2=e2 instanceof Response?Response:Request,r2=la[n2.name+t2]??=[e2,n2.
prototype].flatMap(ra.getOwnPropertySymbols).find(e3=>e3.description===t2);return r2&&ia.get(e2,r2)}function completeBodyOnDeno(e2){
let t2=denoField(e2,"body");if(!t2?.streamOrStatic)return t2===null?null:void 0;let{body:n2,locked:r2}=t2.streamOrStatic,
i2=n2??t2.source;if(!(!(typeof i2=="string"||i2 instanceof aa||i2 instanceof Blob&&canBeCloned(i2))||r2))return{content:i2,
isOpened:n2===void 0}}function canBeCloned(e2){try{return structuredClone(e2)instanceof Blob}catch{return!1}}function completeBodyOnBun(e2){
let{inspect:t2,peek:n2}=ia.get(globalThis,"Bun"),[,r2]=/\\n {2}(Blob|FileRef) \\(/.exec(t2(e2))??[];if(!r2)return;let i2=e2.
clone(),a2=n2(r2==="Blob"?i2.bytes():i2.blob());if(a2 instanceof Blob)return{content:a2};if(a2 instanceof aa)return{content:contentOf(
a2,e2)}}function contentOf(e2,{headers:t2}){if(p.name!=="Bun"||t2.has("content-type"))return e2;try{return new TextDecoder(
"utf-8",{fatal:!0,ignoreBOM:!0}).decode(e2)}catch{return e2}}var ua=/^((x-)?gzip|deflate|br|zstd)(, *|$)/i;function wasDecoded(e2){
if(p.name==="Deno"){let t2=denoField(e2,"response");if(t2?.bodyDecoded!==void 0)return t2.bodyDecoded}return e2.url!==""&&
ua.test(e2.headers.get("content-encoding")??"")}function whenAnswered(e2){return p.name!=="Deno"?void 0:denoField(e2,"re\\
quest")?.completed?.catch(()=>{})}var{ArrayBuffer:da,DataView:fa,Int32Array:pa,Uint8Array:ma}=globalThis,F=class _Block{buffer;bytes;words;view;constructor(e2){
this.buffer=e2,this.bytes=new ma(e2),this.words=new pa(e2),this.view=new fa(e2)}static ofSize(e2){return new _Block(new da(
wordsFor(e2)*4))}};function wordsFor(e2){return(e2+7>>>3)*2}var ha=48;function copyWords(e2,t2,n2,r2,i2){if(i2>ha)n2.set(
e2.subarray(t2,t2+i2),r2);else for(let a2=0;a2<i2;a2++)n2[r2+a2]=e2[t2+a2]}var{Object:ga,TypeError:_a}=globalThis,eo=new WeakSet;
function withClass(e2,t2){return ga.setPrototypeOf(t2,find(e2,!1,t2).prototype)}function decodeInstance(e2,t2){let{decode:n2,
prototype:r2}=find(e2,!0,t2),i2;try{i2=n2(t2)}catch(t3){throw refusal(e2,\`its decode failed with \${describeError(t3)}\`,t3)}
if(ga.prototype.isPrototypeOf.call(r2,i2))return i2;let a2=\`its decode must return one, received \${describe(i2)}\`;throw refusal(
e2,a2,t2)}function find(e2,t2,n2){let r2=registrationNamed(e2);if(r2&&!!r2.decode===t2)return r2;throw refusal(e2,\`\${r2?
"only one side has registered its class with a decode":"its class is not registered on the receiving side"}. Call regist\\
erClass in a module that both sides import\`,n2)}function refusal(e2,t2,n2){let r2=\`receive an instance of \${describe(e2)}\`,
i2=new _a(\`Cannot \${r2}: \${t2}\`,{cause:n2});return eo.add(i2),i2}var{Map:to,Set:no}=globalThis,ro=64,io=32,Seen=class{#e=[];#t;#n;#r=0;get count(){
return this.#e.length}add(e2){let t2=this.#e,n2=this.#t;if(n2){if(n2.add(e2).size===t2.length)return this.#i(e2)}else if(this.#n){
let n3=this.#n.get(e2);if(n3!==void 0)return n3;this.#n.set(e2,t2.length)}else{let n3=t2.indexOf(e2);if(n3>=0)return n3;
t2.length===ro&&(this.#t=new no(t2).add(e2))}return t2.push(e2),-1}truncate(e2){for(let t2 of this.#e.splice(e2))(this.#t??
this.#n)?.delete(t2)}clear(){if(this.#t||this.#n)this.#e=[],this.#t=void 0,this.#n=void 0,this.#r=0;else for(;this.#e.length>
0;)this.#e.pop()}#i(e2){let t2=this.#e,n2=t2.indexOf(e2,-ro);if(n2>=0)return n2;if(++this.#r===io){let e3=new to;this.#n=
e3;for(let n3=0;n3<t2.length;n3++)e3.set(t2[n3],n3);this.#t=void 0}return t2.indexOf(e2)}},{Array:ao,Object:oo}=globalThis,
{parse:so,stringify:co}=JSON,{getPrototypeOf:lo,keys:uo}=oo,{isProxy:fo}=s,po=Reflect.get(oo.prototype,"__lookupGetter__"),
mo=100,ho=48,go=512,_o=1024,es=127;function toJsonText(e2){if(po)return isDocument(e2,new Seen,0)?co(e2):void 0}function fromJsonText(e2){
return so(e2)}function isDocument(e2,t2,n2){return typeof e2=="string"?e2.length<=_o:typeof e2=="number"?e2-e2===0&&(e2!==
0||1/e2>0):typeof e2=="boolean"||e2===null?!0:typeof e2!="object"||n2>mo||fo(e2)||t2.add(e2)>=0||"toJSON"in e2?!1:ao.isArray(
e2)?isDocumentArray(e2,t2,n2+1):isDocumentRecord(e2,t2,n2+1)}function isDocumentArray(e2,t2,n2){let{length:r2}=e2,i2=typeof e2[0]==
"string"?go:ho;if(r2>i2||lo(e2)!==ao.prototype||uo(e2).length!==r2)return!1;for(let i3=0;i3<r2;i3++)if(!isDocument(e2[i3],
t2,n2))return!1;return!0}function isDocumentRecord(e2,t2,n2){if(lo(e2)!==oo.prototype)return!1;let r2=0;for(let i2 in e2)
if(++r2>es||po.call(e2,i2)||!isDocument(e2[i2],t2,n2))return!1;return!0}var{Uint8Array:ts}=globalThis,{serialize:ns,deserialize:rs}=o??
{},is=2,as=99,os=is+1+5,ss=256*1024,I,cs;function hasNativeUtf16(){if(I!==void 0)return I!==null;try{I=ns("a\\u0102\\uD800").
slice(0,is);let e2=toUtf16("a\\u0102\\uD800");if(e2.join()==="97,0,2,1,0,216"&&fromUtf16(e2)==="a\\u0102\\uD800")return!0}catch{}
return I=null,!1}function toUtf16(e2){return ns(e2).subarray(-2*e2.length)}function fromUtf16(e2){let t2=os+e2.length;cs??=
new ts(ss);let n2=t2<=ss?cs:new ts(t2),r2=[I[0],I[1],as],i2=e2.length;for(;i2>127;i2>>>=7)r2.push(i2&127|128);r2.push(i2);
let a2=os-r2.length;return n2.set(r2,a2),n2.set(e2,os),rs(n2.subarray(a2,t2),{})}var{Reflect:ls,Uint8Array:us,queueMicrotask:ds}=globalThis,
fs,ps=!1;function load3(){return fs??=ls.get(globalThis,"Buffer")}function isNodeBuffer(e2){return"utf8Slice"in e2&&e2 instanceof
us}function newNodeBuffer(e2,t2,n2){return ls.construct(us,[e2,t2,n2],load3())}function utf16Decoder(){return!fs&&!ps&&(ps=
!0,ds(load3)),fs?.prototype.ucs2Slice}var{Array:L,ArrayBuffer:ms,RangeError:hs,Uint8Array:gs}=globalThis,{fromCharCode:_s}=String,
ec=new TextDecoder("utf-8",{ignoreBOM:!0}),tc=new L(1024).fill(""),R=new gs(0),nc=4096,rc=class _Reader{#e;#t;#n;#r;constructor(e2,t2,n2){
this.#e=e2,this.#t=t2,this.#r=this.#t,this.#n=t2+n2}get remaining(){return this.#n-this.#r}byte(){if(this.#r>=this.#n)throw malformed(
"it ends too early");return this.#e.bytes[this.#r++]}tail(e2){if(e2>this.#n-this.#t)throw malformed("it ends too early");
return new _Reader(this.#e,this.#n-e2,e2)}uint16(){return this.#e.view.getUint16(this.#s(2),!0)}int32(){return this.#e.view.
getInt32(this.#s(4),!0)}count(){return this.int32()>>>0}double(){return this.#e.view.getFloat64(this.#s(8),!0)}int32s(e2){
let{view:t2}=this.#e,n2=this.#s(e2*4),r2=new L(e2);for(let i2=0;i2<e2;i2++)r2[i2]=t2.getInt32(n2+i2*4,!0);return r2}doubles(e2){
let{view:t2}=this.#e,n2=this.#s(e2*8),r2=new L(e2);for(let i2=0;i2<e2;i2++)r2[i2]=t2.getFloat64(n2+i2*8,!0);return r2}bytes(e2){
let t2=this.#s(e2);return this.#e.bytes.subarray(t2,t2+e2)}string(e2){if(e2===7)return this.#i(this.byte());if(e2===8)return this.#a(
this.count());if(e2===9)return this.#o(this.count());throw malformed(\`tag \${e2} is unknown or out of place\`)}#i(e2){let{
bytes:t2}=this.#e,n2=this.#s(e2),r2=e2;for(let i3=0;i3<e2;i3++)r2=r2*31+t2[n2+i3]|0;r2&=tc.length-1;let i2=tc[r2],a2=i2.
length===e2;for(let r3=0;a2&&r3<e2;r3++)a2=i2.charCodeAt(r3)===t2[n2+r3];if(a2)return i2;let o2=new L(e2);for(let r3=0;r3<
e2;r3++)o2[r3]=t2[n2+r3];let s2=_s(...o2);return tc[r2]=s2,s2}#a(e2){let t2=this.bytes(e2);if(t2.buffer instanceof ms)return ec.
decode(t2);let n2=t2.byteOffset%8,r2=n2+e2;return R.length<r2&&(R=new gs(2*r2)),R.set(t2,n2),ec.decode(R.subarray(n2,r2))}#o(e2){
if(hasNativeUtf16())return fromUtf16(this.bytes(e2*2));let t2=this.#s(e2*2),n2=utf16Decoder();if(n2)return n2.call(this.#e.
bytes,t2,this.#r);let r2="";for(let n3=0;n3<e2;){let i2=[];for(;n3<e2&&i2.length<nc;n3++)i2.push(this.#e.view.getUint16(
t2+n3*2,!0));r2+=_s(...i2)}return r2}#s(e2){let t2=this.#r;if(t2+e2>this.#n)throw malformed("it ends too early");return this.#r=
t2+e2,t2}};function malformed(e2){return new hs(\`Cannot decode value: \${e2}\`)}var{Function:ic,Map:ac}=globalThis,{stringify:oc}=JSON,
{defineProperty:sc}=Object,cc=127,lc=128,uc=32*1024,dc=100,fc=class _Shape{encoding=0;position=0;#e;#t=0;#n;#r;#i;#a;static#o=new _Shape;static#s=0;static#c=!0;static of(e2){
if(e2.length>cc)return;_Shape.#s>uc&&(_Shape.#o=new _Shape,_Shape.#s=0);let t2=_Shape.#o;for(let n2=0;n2<e2.length;n2++){
let r2=e2[n2];if(t2.#r!==r2){if(r2.length>lc)return;t2.#l(r2)}t2=t2.#i}return t2.#e||(t2.#e=e2,_Shape.#s+=e2.length),t2}build(e2){
if(this.#n)return this.#n(e2);let t2=this.#e;++this.#t===dc&&this.#u(t2);let n2=e2.remember({});for(let r2=0;r2<t2.length;r2++)
setField(n2,t2[r2],e2.value());return n2}#l(e2){let t2=this.#a?.get(e2);t2||(t2=new _Shape,_Shape.#s++,this.#i&&(this.#a??=
new ac([[this.#r,this.#i]]),this.#a.set(e2,t2))),this.#r=e2,this.#i=t2}#u(e2){if(!_Shape.#c||e2.includes("__proto__"))return;
let t2=e2.map(e3=>oc(e3)),n2=t2.map(e3=>\`\${e3}: null\`).join(", "),r2=t2.map(e3=>\`object[\${e3}] = source.value();\`);try{this.#n=
new ic("source",\`const object = source.remember({ \${n2} });
        \${r2.join(\`
\`)}
        return object;\`)}catch{_Shape.#c=!1}}};function setField(e2,t2,n2){t2==="__proto__"?defineField(e2,t2,n2,!0):e2[t2]=
n2}function defineField(e2,t2,n2,r2){sc(e2,t2,{value:n2,enumerable:r2,writable:!0,configurable:!0})}var pc=new Map,{Error:mc,
Object:hc,WeakMap:gc}=globalThis,_c=new gc;function noteReceived(e2,t2){hc(e2)===e2&&_c.set(e2,t2)}function receivedWith(e2){
return _c.get(e2)}function discardValue(e2){for(let t2 of receivedWith(e2)??[])t2.cut(unreachableError())}function discardError(e2){
for(let t2 of receivedWith(e2)??[])t2.use==="unlocked"&&t2.cut(unreachableError())}function unreachableError(){return new mc(
"The stream was cancelled, because no one can get it")}var{Error:el,Promise:tl,WeakMap:nl,WeakRef:rl}=globalThis,il=new nl,
al=new FinalizationRegistry(e2=>e2.cut(new el("The stream's reader was garbage collected"))),ol=class _ProxyEnd{ticket;#e;#t;#n;#r;#i="\\
open";#a;constructor(e2){this.ticket=e2,this.#e=new StreamPort(e2.port,(e3,t2)=>this.#p(e3,t2)),this.#e.say("open",u.threadId),
this.#t=pc.get(e2.ownerId),this.#t?.add(this)}static of(e2){let t2=il.get(e2)??new _ProxyEnd(e2);return il.set(e2,t2),t2}get peerId(){
return this.ticket.ownerId}get use(){return this.#a?"reading":this.#n?.deref()?.locked?"locked":"unlocked"}get request(){
return this.#a}open(){let{kind:e2}=this.ticket,t2=e2==="writable"?this.#s():this.#o();return this.#n=new rl(t2),al.register(
t2,this,this),watchPeer(this),e2==="iterator"?new StreamIterator(t2):t2}cut(e2){this.#i==="open"&&(this.#h(e2),this.#i="\\
cancelling",this.#e.sayWhy("cancel",e2),watchPeer(this))}drop(e2){this.#i==="open"&&this.#h(e2),this.#g()}#o(){return new ReadableStream(
{...this.ticket.kind==="bytes"&&{type:"bytes"},start:e2=>this.#c(e2),pull:()=>this.#l("read"),cancel:e2=>this.#u(e2)},{highWaterMark:0})}#s(){
return new WritableStream({start:e2=>this.#c(e2),write:e2=>this.#l("write",e2),close:()=>this.#l("close"),abort:e2=>this.#u(
e2)})}#c(e2){this.#r=new rl(e2)}#l(e2,t2){try{this.#e.say(e2,t2)}catch(e3){return this.cut(e3),tl.reject(e3)}return this.#d()}#u(e2){
if(this.#i==="open")return this.#f()?.resolve(),this.#i="cancelling",this.#e.sayWhy("cancel",e2),this.#d()}#d(){let e2=this.#r.
deref();return this.#a={...tl.withResolvers(),controller:e2},this.#e.keepsAlive=!0,this.#t?.moved(),this.#a.promise}#f(){
let e2=this.#a;return this.#a=void 0,e2&&(this.#e.keepsAlive=!1),e2}#p(e2,t2){this.#t?.moved();let n2=e2==="end"||e2==="\\
error";try{let n3=t2();e2==="error"?this.#h(n3):this.#i==="open"?this.#m(e2,n3):discardValue(n3)}catch(e3){n2?this.#h(e3):
this.cut(e3)}n2&&this.#g()}#m(e2,t2){let n2=this.#r?.deref();n2&&"enqueue"in n2&&(e2==="chunk"?n2.enqueue(t2):close(n2)),
this.#f()?.resolve()}#h(e2){this.#r?.deref()?.error(e2),this.#f()?.reject(e2)}#g(){this.#i!=="ended"&&(this.#i="ended",this.#f()?.
resolve(),al.unregister(this),unwatchPeer(this),this.#e.close(),this.#t?.delete(this))}};function close(e2){e2.close(),"\\
byobRequest"in e2&&e2.byobRequest?.respond(0)}var{Math:sl,RangeError:cl}=globalThis,{charCodeAt:ll}=String.prototype,ul=new TextEncoder,
dl=32,fl=1024,pl=/[\\u0100-\\uffff]/,z=4096,ml=1<<20,Writer=class{block=F.ofSize(z);length=0;#e=z;reset(){this.length=0,this.#e>
ml&&(this.#e=z,this.block=F.ofSize(z))}byte(e2){let t2=this.length;t2===this.#e&&this.#a(t2+1),this.block.bytes[t2]=e2,this.
length=t2+1}uint16(e2,t2){let{bytes:n2,view:r2}=this.#i(3);n2[this.length]=e2,r2.setUint16(this.length+1,t2,!0),this.length+=
3}int32(e2,t2){let{bytes:n2,view:r2}=this.#i(5);n2[this.length]=e2,r2.setInt32(this.length+1,t2,!0),this.length+=5}double(e2,t2){
let{bytes:n2,view:r2}=this.#i(9);n2[this.length]=e2,r2.setFloat64(this.length+1,t2,!0),this.length+=9}numbers(e2){let t2=e2.
length;if(t2===0)return!1;let n2=!0;for(let r3=0;r3<t2;r3++){let t3=e2[r3];if(typeof t3!="number")return!1;n2&&=isInt32(
t3)}this.int32(n2?66:67,t2);let r2=n2?4:8,{view:i2}=this.#i(t2*r2);for(let a2=0,o2=this.length;a2<t2;a2++,o2+=r2)n2?i2.setInt32(
o2,e2[a2],!0):i2.setFloat64(o2,e2[a2],!0);return this.length+=t2*r2,!0}number(e2){isInt32(e2)?this.int32(4,e2):this.double(
5,e2)}bytes(e2){this.#i(e2.length).bytes.set(e2,this.length),this.length+=e2.length}string(e2){e2.length<=dl&&this.#t(e2)||
(e2.isWellFormed()?this.#n(e2):this.#r(e2))}longString(e2){pl.test(e2)?this.#r(e2):this.#n(e2)}#t(e2){let{bytes:t2}=this.#i(
e2.length+2),n2=this.length;t2[n2++]=7,t2[n2++]=e2.length;for(let r2=0;r2<e2.length;r2++){let i2=ll.call(e2,r2);if(i2>127)
return!1;t2[n2++]=i2}return this.length=n2,!0}#n(e2){this.int32(8,0);let t2=this.length;for(let t3=e2,n2=1;t3;n2=3){let{
bytes:e3}=this.#i(t3.length*n2),{read:r2,written:i2}=ul.encodeInto(t3,e3.subarray(this.length));this.length+=i2,t3=t3.slice(
r2)}this.block.view.setInt32(t2-4,this.length-t2,!0)}#r(e2){if(this.int32(9,e2.length),e2.length>=fl&&hasNativeUtf16())return checkSize(
this.length+e2.length*2),this.bytes(toUtf16(e2));let{view:t2}=this.#i(e2.length*2),n2=this.length;for(let r2=0;r2<e2.length;r2++)
t2.setUint16(n2+r2*2,ll.call(e2,r2),!0);this.length+=e2.length*2}prepend(e2){let t2=4*e2.length,{bytes:n2,words:r2}=this.#i(
t2);n2.copyWithin(t2,0,this.length);for(let t3=0;t3<e2.length;t3++)r2[t3]=e2[t3];this.length+=t2}#i(e2){let t2=this.length+
e2;return t2<=this.#e?this.block:this.#a(t2)}#a(e2){checkSize(e2);let t2=sl.min(this.#e*2,1073741824),n2=F.ofSize(sl.max(
e2+z,t2));return n2.bytes.set(this.block.bytes.subarray(0,this.length)),this.#e=n2.bytes.length,this.block=n2,this.block}};
function checkSize(e2){if(!(e2<=1073741824))throw new cl(\`it must take at most 1073741824 bytes, but needs \${e2} or more\\
. Send it in parts\`)}function textBytes(e2){return e2.length*(pl.test(e2)?2:1)}function isInt32(e2){return(e2|0)===e2&&(e2!==
0||1/e2>0)}var hl=1024,gl=2048,_l=5,{substring:eu}=String.prototype,TextWriter=class{byteLength=0;#e=[];#t="";add(e2,t2){
let{length:n2}=t2;n2<=127?e2.byte(128+n2):e2.int32(68,n2),this.#t+=t2,this.#t.length>=gl&&this.#n()}writeTo(e2,t2){this.#t&&
this.#n();let n2=e2.length;for(let e3 of this.#e)t2(e3);e2.int32(4,e2.length-n2+_l)}#n(){let e2=this.#t.isWellFormed()?this.#t.
toWellFormed():this.#t;this.byteLength+=textBytes(e2),checkSize(this.byteLength),this.#e.push(e2),this.#t=""}},TextReader=class{#e;#t;#n="";#r=0;constructor(e2,t2){
this.#t=t2,this.#e=e2.tail(e2.tail(4).count())}slice(e2){this.#r===this.#n.length&&this.#i();let t2=this.#r+e2;if(t2>this.#n.
length)throw malformed("its text ends too early");let n2=this.#r;return this.#r=t2,eu.call(this.#n,n2,t2)}#i(){let e2=this.#e.
byte(),t2=e2===23?this.#t?.[this.#e.count()]:this.#e.string(e2);if(typeof t2!="string")throw malformed("its text is miss\\
ing");this.#n=t2,this.#r=0}};function trampoline(e2){let t2=[e2],n2,r2=!1;for(;t2.length>0;){let e3=t2.at(-1);try{let i2=r2?
e3.throw(n2):e3.next(n2);r2=!1,n2=i2.done?i2.value:void 0,i2.done?t2.pop():t2.push(i2.value)}catch(e4){r2=!0,n2=e4,t2.pop()}}
if(r2)throw n2;return n2}var{DataView:tu,Reflect:nu,Uint8Array:ru}=globalThis,iu=D.map(e2=>nu.get(globalThis,e2));function newView(e2,t2,n2,r2){
let i2=iu[e2];if(!i2||!s.isAnyArrayBuffer(t2)||typeof n2!="number"||r2!==void 0&&typeof r2!="number")throw malformed("a \\
typed array has parts of the wrong kind");let a2=r2;return n2%1===.5?newNodeBuffer(t2,n2,a2):new i2(t2,n2,a2)}function isInBounds(e2){
try{return e2 instanceof tu?e2.byteLength:ru.prototype.at.call(e2,0),!0}catch{return!1}}function tracksLength(e2){let t2=e2.
buffer;if(!t2.resizable&&!t2.growable)return!1;let{byteLength:n2}=e2,r2=e2.byteOffset+n2,i2=t2.byteLength,a2=e2.BYTES_PER_ELEMENT??
1;if(r2+a2<=i2)return!1;if(t2.growable)return r2===i2;let o2=r2+a2<=t2.maxByteLength;if(!o2&&n2===0)return!1;let s2=o2?r2+
a2:r2-a2,c2=new ru(t2).slice(s2);try{t2.resize(s2)}catch{return!0}let l2=o2?e2.byteLength>n2:isInBounds(e2);return t2.resize(
i2),o2||new ru(t2).set(c2,s2),l2}var{Array:au,ArrayBuffer:ou,BigInt:su,Date:cu,Map:lu,Object:uu,RegExp:du}=globalThis,{Set:fu,
Uint8Array:pu}=globalThis,mu=10003,hu=1e3,Decoder=class{streams;#e;#t;#n;#r;#i;#a;#o;#s=0;#c;constructor(e2,t2,n2,r2){this.#n=
r2,this.#r=n2,this.#e=e2,this.#t=t2,this.#c=e2.remaining}value(e2=this.#e.byte()){let t2=this.#e;if(e2>=128)return this.#f(
e2-128);switch(e2){case 0:return;case 1:return null;case 2:return!1;case 3:return!0;case 4:return t2.int32();case 5:return t2.
double();case 7:return t2.string(e2)}let n2=++this.#s>900?this.#I(e2):this.#l(e2);return this.#s--,n2}remember(e2){return this.#i?
this.#i.push(e2):this.#i=[e2],e2}#l(e2){switch(e2){case 65:return this.#_().build(this);case 64:return this.#v().build(this);case 11:
return this.#y(this.remember({}));case 12:return this.#x();case 13:return this.#w();case 16:return this.#S();case 17:return this.#C();case 21:
return this.#O();case 26:return this.#P();case 27:return this.#N();default:return this.#u(e2)}}#u(e2){let t2=this.#e;switch(e2){case 66:
return this.remember(t2.int32s(t2.count()));case 67:return this.remember(t2.doubles(t2.count()));case 6:{let e3=this.#d();
return e3[0]==="-"?-su(\`0x\${e3.slice(1)}\`):su(\`0x\${e3}\`)}case 10:return this.#m(this.#i);case 14:return this.remember(new cu(
t2.double()));case 15:return this.remember(new du(this.#d(),this.#d()));case 18:return this.remember(uu(this.value()));case 19:
return this.remember(this.#D());case 20:return this.#g(this.#h(),newView(t2.byte(),this.value(),this.value(),this.value()));case 22:{
let e3=this.#m(this.#t);return this.remember(isTicket(e3)?this.#A(e3):e3)}case 23:return this.#m(this.#t);case 69:if(!this.#r)
throw malformed("a callback is out of place");return this.#r.makeCallback(t2.count());case 72:if(!this.#n)throw malformed(
"a ref is out of place");return this.#n[t2.count()];case 73:return this.#g(this.#h(),this.#j());case 70:return fromJsonText(
this.#d());case 24:return this.#g(this.#h(),this.#M());default:return this.#d(e2)}}#d(e2=this.#e.byte()){return e2>=128?
this.#f(e2-128):e2===68?this.#f(this.#e.count()):this.#e.string(e2)}#f(e2){return this.#o??=new TextReader(this.#e,this.#t),
this.#o.slice(e2)}#p(){let e2=this.#e.count();if(this.#c-=e2,this.#c<0)throw malformed("it ends too early");return e2}#m(e2){
let t2=e2?.[this.#e.count()];if(t2===void 0)throw malformed("it refers to a missing part");return t2}#h(){return this.remember(
void 0),this.#i.length-1}#g(e2,t2){return this.#i[e2]=t2,t2}#_(){let e2=this.#a?.[this.#e.uint16()];if(!e2)throw malformed(
"it refers to a missing shape");return e2}#v(){let e2=[];for(let t3=this.#e.byte();t3!==25;t3=this.#e.byte())e2.push(this.#e.
string(t3));let t2=fc.of(e2);if(!t2)throw malformed("a shape is too large");return this.#a??=[],this.#a.push(t2),t2}#y(e2){
for(let t2=this.#e.byte();t2!==25;t2=this.#e.byte()){let n2=t2===7?this.#e.string(t2):this.#d(t2);setField(e2,n2,this.value())}
return e2}#b(e2,t2){for(let n2=this.#e.byte();n2!==25;n2=this.#e.byte())defineField(e2,this.#d(n2),this.value(),t2);return e2}#x(){
let e2=this.#p(),t2=this.remember(new au(e2));for(let n2=0;n2<e2;n2++)t2[n2]=this.value();return t2}#S(){let e2=this.remember(
new lu);for(let t2=this.#p();t2>0;t2--)e2.set(this.value(),this.value());return e2}#C(){let e2=this.remember(new fu);for(let t2=this.#p();t2>
0;t2--)e2.add(this.value());return e2}#w(){let e2=this.#E();for(let t2=this.#e.byte();t2!==25;t2=this.#e.byte())setField(
e2,this.#T(t2),this.value());return e2}#T(e2){let t2=this.#d(e2);if(t2==="length")throw malformed("an array has two leng\\
ths");return t2}#E(){let e2=this.remember([]),t2=this.#e.count();return t2>0&&(e2[t2-1]=void 0,delete e2[t2-1]),e2}#D(){
let e2=this.#e.count(),t2=this.value(),n2=this.#e.bytes(e2);if(t2===void 0)return new pu(n2).buffer;if(typeof t2!="numbe\\
r")throw malformed("a buffer's limit is not a number");let r2=new ou(e2,{maxByteLength:t2});return new pu(r2).set(n2),r2}#O(){
let e2=this.#k();return this.#b(this.#b(e2,!1),!0)}#k(){return this.remember(blankError(this.#d(),this.#d(),this.#d()))}#A(e2){
let t2=ol.of(e2);return this.streams??=[],this.streams.push(t2),t2.open()}#j(){let e2=this.#d(),t2=fromWebData(e2,this.value(),
this.#r);if(!t2)throw malformed(\`\${e2} is no class of the web\`);return t2}#M(){if(!this.#t)throw malformed("its shared m\\
emory is missing");let e2=this.#d(),t2=ht.get(e2);if(!t2)throw malformed(\`\${e2} is not known on this thread. Import it f\\
rom the package\`);return t2(this.value())}#N(){let e2=this.#h(),t2=this.#d();return this.#g(e2,decodeInstance(t2,this.value()))}#P(){
let e2=this.#d(),t2=this.#i?.length??0,n2=this.#e.byte(),r2=n2!==26&&this.#l(n2);return this.#F(r2,t2),withClass(e2,this.#b(
r2,!0))}#F(e2,t2){if(!(e2&&e2===this.#i?.[t2]))throw malformed("an instance is not an object of its own")}#I(e2){if(this.#s>
hu)throw malformed("it nests too deep");return trampoline(this.#L(this.#s,e2))}*#L(e2,t2=this.#e.byte()){if(e2>mu)throw malformed(
"it nests too deep");let next=()=>this.#L(e2+1);switch(t2){case 11:return yield*this.#R(this.remember({}),!0,next);case 13:
return yield*this.#R(this.#E(),!0,next);case 21:{let e3=yield*this.#R(this.#k(),!1,next);return yield*this.#R(e3,!0,next)}case 12:{
let e3=this.remember([]);for(let t3=this.#p();t3>0;t3--)e3.push(yield next());return e3}case 16:{let e3=this.remember(new lu);
for(let t3=this.#p();t3>0;t3--)e3.set(yield next(),yield next());return e3}case 17:{let e3=this.remember(new fu);for(let t3=this.#p();t3>
0;t3--)e3.add(yield next());return e3}case 26:{let t3=this.#d(),n2=this.#i?.length??0,r2=this.#e.byte(),i2=r2!==26&&(yield this.#L(
e2,r2));return this.#F(i2,n2),withClass(t3,yield*this.#R(i2,!0,next))}case 27:{let e3=this.#h(),t3=this.#d();return this.#g(
e3,decodeInstance(t3,yield next()))}default:return t2<=5?this.value(t2):this.#l(t2)}}*#R(e2,t2,n2){for(let r2=this.#e.byte();r2!==
25;r2=this.#e.byte()){let i2=au.isArray(e2)?this.#T(r2):this.#d(r2);defineField(e2,i2,yield n2(),t2)}return e2}},B=!1,gu=0,
_u=2**31;function newKey(){return gu=gu%_u-1,gu}var ed=new WeakMap,td=0;function idOfCallback(e2){let t2=ed.get(e2)??++td;
return ed.set(e2,t2),t2}var nd=Symbol("by value"),RefHandle=class{#e;constructor(e2){B=!0,this.#e=e2}static is(e2){return#e in
e2}static entryOf(e2){return e2.#e}},rd=1,id=2,ad=3,od=4,sd=2**31;function toHeaderWords(e2,t2,n2=[],r2=newKey()){let i2=[
e2,r2,t2.length,n2.length];for(let e3 of t2){let{kind:t3,id:n3}=RefHandle.entryOf(e3);i2.push(t3,n3)}for(let e3 of n2){let t3=idOfCallback(
e3);i2.push(Math.floor(t3/sd),t3%sd)}return i2}function headerLength(e2,t2){return od+2*(e2[t2+id]+e2[t2+ad])}function readHeader(e2,t2){
let n2=[],r2=[],i2=t2+headerLength(e2,t2),a2=t2+od;for(;n2.length<e2[t2+id];a2+=2)n2.push({kind:e2[a2],id:e2[a2+1]});for(;a2<
i2;a2+=2)r2.push(e2[a2]*sd+e2[a2+1]);return{key:e2[t2+rd],entries:n2,callbackIds:r2}}var{Array:cd}=globalThis,ld=8,ud=32,
dd=128,V=0,fd=0;function writeScalars(e2,t2,n2){return n2?writeList(e2,t2):writeScalar(e2,t2)}function readScalars(e2,t2,n2){
if(n2>dd)return;V=t2*4,fd=V+n2;let r2=e2.bytes[V]===12?readList(e2):readScalar(e2);return V===fd?r2:void 0}function writeList(e2,t2){
if(t2.length>ld)return!1;e2.int32(12,t2.length);for(let n2=0;n2<t2.length;n2++)if(!writeScalar(e2,t2[n2]))return!1;return!0}
function writeScalar(e2,t2){if(typeof t2=="number")e2.number(t2);else if(typeof t2=="boolean")e2.byte(t2?3:2);else if(typeof t2==
"string"&&t2.length<=ud)e2.string(t2);else return!1;return!0}function readList(e2){if(!advance(5))return;let t2=e2.view.
getUint32(V-4,!0);if(t2>ld)return;let n2=new cd(t2);for(let r2=0;r2<t2;r2++){let t3=readScalar(e2);if(t3===void 0)return;
n2[r2]=t3}return n2}function readScalar(e2){if(advance(1))switch(e2.bytes[V-1]){case 4:return advance(4)?e2.view.getInt32(
V-4,!0):void 0;case 5:return advance(8)?e2.view.getFloat64(V-8,!0):void 0;case 3:return!0;case 2:return!1;case 7:{let t2=1+
e2.bytes[V];return advance(t2)?new rc(e2,V-t2,t2).string(7):void 0}}}function advance(e2){return V+=e2,V<=fd}var{ArrayBuffer:pd,
Object:md,TypeError:hd,structuredClone:gd}=globalThis,_d=64*1024,ef=_d/8,H,U=0,tf=[],W=class _Packet{block;start;byteLength;extras;version;callbacks=void 0;refs=void 0;handover=void 0;constructor(e2,t2,n2,r2,i2){
this.version=i2,this.block=e2,this.start=t2,this.byteLength=n2,this.extras=r2}static fromBytes(e2){let t2=F.ofSize(e2.length);
return t2.bytes.set(e2),new _Packet(t2,0,e2.length,void 0)}static fromParcel({buffer:e2,byteLength:t2,attachments:n2}){let r2=new _Packet(
new F(e2),0,t2,void 0);return n2?r2.withAttachments(n2):r2}get isWhole(){return!this.extras?.fate}get hasPorts(){return!!this.
handover?.size||!!this.extras?.transferable.some(e2=>!(e2 instanceof pd))}get hasAttachments(){return!!this.extras}get size(){
if(!this.isWhole)return 1/0;let e2=this.byteLength;for(let t2 of this.extras?.attachments??tf)e2+=s.isArrayBuffer(t2)||t2 instanceof
v||pd.isView(t2)?t2.byteLength:1/0;return e2}get returning(){return this.extras?.returning}get bytes(){let e2=this.start*
4;return this.block.bytes.subarray(e2,e2+this.byteLength)}get refHeader(){let{words:e2}=this.block;return this.block.bytes[this.
start*4]===71?readHeader(e2,this.start):void 0}take(){let{handover:e2,extras:t2}=this,n2=e2?.take(t2);n2&&this.expect(n2.
then(()=>t2,()=>{}))}open(e2,t2){return(this.extras?void 0:readScalars(this.block,this.start,this.byteLength))??this.#e(
e2,t2)}#e(e2,t2){this.#n();let{block:n2,start:r2,byteLength:i2,extras:a2}=this,o2=t2?4*headerLength(n2.words,r2):0,s2=new rc(
n2,r2*4+o2,i2-o2),c2=new Decoder(s2,a2?.attachments,e2,t2),l2=c2.value();return c2.streams&&noteReceived(l2,c2.streams),
l2}withAttachments(e2){let t2={attachments:e2,transferable:tf,shareables:tf};return new _Packet(this.block,this.start,this.
byteLength,t2)}copy(){this.take();let{extras:e2,returning:t2}=this;if(!e2?.transferable.length||e2.fate==="lost")return this;
let n2=new _Packet(this.block,this.start,this.byteLength,{...e2,fate:void 0,...!t2&&this.#t()});return n2.callbacks=this.
callbacks,n2.refs=this.refs,n2.handover=this.handover,t2&&n2.expect(t2.then(()=>this.#t())),n2}toOwned(){let e2=wordsFor(
this.byteLength),t2,n2=0;this.byteLength>ef?t2=new F(this.copyOfBytes()):((!H||U+e2>H.words.length)&&(H=F.ofSize(_d),U=0),
[t2,n2]=[H,U],U+=e2,copyWords(this.block.words,this.start,t2.words,n2,e2));let r2=new _Packet(t2,n2,this.byteLength,this.
extras,this.version);return r2.callbacks=this.callbacks,r2.refs=this.refs,r2.handover=this.handover,r2}toParcel(){let{byteLength:e2,
extras:t2}=this;this.#n();let n2=this.copyOfBytes(),r2=[...t2?.transferable??[]];return e2>ef&&r2.push(n2),[{buffer:n2,byteLength:e2,
attachments:t2?.attachments},r2]}copyOfBytes(){let e2=this.start+wordsFor(this.byteLength);return this.block.words.slice(
this.start,e2).buffer}giveBuffers(){return this.#n(),this.extras?.attachments.filter(s.isArrayBuffer)??[]}restoreBuffers(e2){
let{extras:t2}=this;if(!t2)return;let n2=0;t2.attachments=t2.attachments.map(t3=>s.isArrayBuffer(t3)?e2[n2++]:t3),t2.transferable=
e2,t2.fate=void 0}expect(e2){let t2=this.extras;t2.fate=void 0,this.handover&&(this.handover.isGiven=!1),t2.returning=e2.
then(e3=>{md.assign(t2,e3??{fate:"lost"}),t2.returning=void 0})}#t(){let e2=this.extras;if(e2.fate==="lost")return;let{attachments:t2,
transferable:n2}=e2,r2=n2.filter(e3=>!(e3 instanceof pd));return r2.length>0&&(e2.fate="lost"),gd({attachments:t2,transferable:n2},
{transfer:r2})}#n(){if(this.handover&&this.take(),!!this.extras){if(this.extras.fate==="lost")throw new hd("Cannot run t\\
ask: its transferred arguments are gone, because an earlier run has used them or their thread has died. Make the task ag\\
ain, with new arguments");this.extras.transferable.length!==0&&(this.extras.fate="given",this.handover&&(this.handover.isGiven=
!0))}}},{Object:nf,Set:rf}=globalThis,af={action:"pass on a stream's chunk",name:"chunk"},of=4;function isTicket(e2){return nf.
hasOwn(nf(e2),"ownerId")}var StreamPort=class{#e;#t=!1;constructor(e2,t2){this.#e=e2,e2.onmessage=({data:[e3,n2]})=>{t2(
e3,()=>n2&&W.fromParcel(n2).open()),p.forgetsUnref&&this.#n()},this.keepsAlive=!1}set keepsAlive(e2){this.#t=e2,e2?this.#e.
ref?.():this.#e.unref?.()}async#n(){for(let e2=0;e2<of;e2++)await void 0;this.#t||(this.#e.ref?.(),this.#e.unref?.())}say(e2,t2){
t2===void 0?this.#e.postMessage([e2]):this.#r(e2,pack(ownBytesOf(t2),af))}sayWhy(e2,t2){this.#r(e2,packThrown(t2,!0))}close(){
this.#e.close()}#r(e2,t2){let[n2,r2]=t2.toParcel();this.#e.postMessage([e2,n2],r2)}};function ownBytesOf(e2){return nf(e2).
constructor===Uint8Array&&e2.length<e2.buffer.byteLength&&e2.buffer instanceof ArrayBuffer?e2.slice():e2}var sf=new rf;function watchPeer(e2){
e2.peerId!==0&&(sf.add(e2),onThreadEnd(dropOrphans),hasEnded(e2.peerId)&&e2.drop(peerEndedError()))}function unwatchPeer(e2){
sf.delete(e2)}function dropOrphans(){for(let e2 of sf)hasEnded(e2.peerId)&&e2.drop(peerEndedError())}function peerEndedError(e2){
return new ThreadDeathError("Cannot use a transferred stream: the thread at its other end has ended",e2===void 0?void 0:
{cause:e2})}var{Object:cf,Symbol:G}=globalThis;function openSource(e2,t2){let n2=cf(t2);if(typeof n2.getReader=="functio\\
n"&&"locked"in n2)return ofWebStream(n2);let r2=G.asyncIterator in n2;if(!r2&&!(G.iterator in n2))throw wrongType(e2,"th\\
e task must be a generator, or return an iterable",t2);let i2=n2[r2?G.asyncIterator:G.iterator]();return{isAsync:r2,next:()=>i2.
next(),close(){let e3=n2;return typeof e3.pipe=="function"&&e3.destroy?.(),i2.return?.()}}}function ofWebStream(e2){let t2=e2.
getReader();return{isAsync:!0,async next(){let e3=!0;try{let n2=await t2.read();return e3=n2.done,n2}finally{e3&&t2.releaseLock()}},
close:e3=>t2.cancel(e3).finally(()=>t2.releaseLock())}}function isPrematureClose(e2){return cf(e2).code==="ERR_STREAM_PR\\
EMATURE_CLOSE"}var SourceEnd=class{ticket;peerId=0;wasRead=!1;#e;#t;#n;#r="open";#i;#a=[];constructor(e2){let{port1:t2,port2:n2}=new MessageChannel,
r2=kindOf2(e2);this.ticket={kind:r2,port:n2,ownerId:u.threadId},this.#e=new StreamPort(t2,(e3,t3)=>this.#o(e3,t3)),r2===
"writable"?this.#n=writerOf(e2):this.#t=readerOf(e2),(this.#t??this.#n).closed.then(()=>this.#u(()=>this.#e.say("end")),
e3=>this.#u(()=>this.#e.sayWhy("error",e3)))}get isOpen(){return this.#r==="open"}servesThread(e2){this.isOpen&&(this.peerId=
e2,watchPeer(this))}onEnd(e2){this.#a.push(e2)}async cancel(e2){if(!this.isOpen)return;this.#e.sayWhy("error",e2);let t2=this.#l(
e2);this.#d(),await(this.ticket.kind==="iterator"?t2:t2.catch(()=>{}))}drop(e2){this.cancel(e2).catch(()=>{})}detach(e2){
return this.#e.sayWhy("error",e2),this.#d(),this.#t}#o(e2,t2){this.isOpen&&(e2==="open"?this.servesThread(t2()):e2==="ca\\
ncel"?this.#c(t2):this.#i=this.#s(e2,t2))}async#s(e2,t2){try{if(e2==="close")return await this.#n.close();if(e2==="write"){
await this.#n.write(t2()),this.isOpen&&this.#e.say("written");return}this.wasRead=!0;let{done:n2,value:r2}=await this.#t.
read();!n2&&this.isOpen&&this.#e.say("chunk",r2)}catch(e3){this.drop(e3)}}async#c(e2){try{await this.#l(reasonFrom(e2)),
this.#e.say("end")}catch(e3){this.#e.sayWhy("error",e3)}this.#d()}#l(e2){return this.#r="stopping",this.#t?.cancel(e2)??
this.#n.abort(e2)}async#u(e2){await void 0,await this.#i,this.isOpen&&(e2(),this.#d())}#d(){this.#r="ended",unwatchPeer(
this),this.#e.close();for(let e2 of this.#a.splice(0))e2()}};function reasonFrom(e2){try{return e2()}catch(e3){return e3}}
function kindOf2(e2){return e2 instanceof WritableStream?"writable":e2 instanceof ReadableStream?isByteStream(e2)?"bytes":
"readable":"iterator"}function isByteStream(e2){try{return e2.getReader({mode:"byob"}).releaseLock(),!0}catch{return!1}}
function writerOf(e2){try{return e2.getWriter()}catch(e3){return new WritableStream({start:t2=>t2.error(e3)}).getWriter()}}
function readerOf(e2){try{return(e2 instanceof ReadableStream?e2:streamOf(e2)).getReader()}catch(e3){return new ReadableStream(
{start:t2=>t2.error(e3)}).getReader()}}function streamOf(e2){let t2=openSource("pass on a stream",e2);return e2.on?.("er\\
ror",()=>{}),new ReadableStream({async pull(e3){let{done:n2,value:r2}=await t2.next();n2?e3.close():e3.enqueue(r2)},cancel:async e3=>{
await t2.close(e3)}},{highWaterMark:0})}var{Promise:lf,TypeError:uf,Uint8Array:K,WeakMap:df}=globalThis,q=new df,ff=4;function bodyOf(e2){
let t2=oa?void 0:q.get(e2);if(t2)return t2;if(!e2.bodyUsed){let t3=completeBodyOf(e2);if(t3!==void 0)return t3;let{body:n2}=e2;
if(!n2?.locked)return n2}throw new uf("its body has been read already. Pass a clone() that was made before")}function isUsed(e2){
return e2.bodyUsed&&!q.has(e2)}function streamOfBody(e2){let t2=q.get(e2);return t2 instanceof ReadableStream?t2:e2.body}
function contentToSend({content:e2}){return e2 instanceof K&&e2.length<e2.buffer.byteLength?new K(e2):e2}function useUp(e2,t2){
q.delete(e2)||(t2.isOpened||t2.content instanceof Blob?e2.body?.cancel():typeof t2.content=="string"?e2.text():e2.bytes())?.
catch(()=>{})}function needsLookAhead(e2){if(oa||!isResponse(e2)||e2.url!==""||e2.bodyUsed||q.has(e2)||completeBodyOf(e2))
return!1;let{body:t2}=e2;return!!t2&&!t2.locked&&(!ca||isByteStream(t2))}async function lookAhead(e2,t2){let n2=e2.body.
getReader(),r2=[],i2=[];for(;r2.length<ff;){r2.push(n2.read());let a3=await lf.race([r2.at(-1),t2]).catch(()=>{});if(a3?.
done){let t3=contentOf(joined(i2),e2);return void q.set(e2,{content:t3})}if(!(a3?.value instanceof K))break;i2.push(a3.value)}
let a2=new ReadableStream({async pull(e3){let{done:t3,value:i3}=await(r2.shift()??n2.read());t3?e3.close():e3.enqueue(i3)},
cancel:e3=>n2.cancel(e3)},{highWaterMark:0});q.set(e2,a2)}function joined(e2){let t2=e2.reduce((e3,t3)=>e3+t3.length,0),
n2=new K(t2),r2=0;for(let t3 of e2)n2.set(t3,r2),r2+=t3.length;return n2}function isResponse(e2){return typeof e2!="obje\\
ct"||!e2||s.isProxy(e2)?!1:Reflect.get(e2,Symbol.toStringTag)==="Response"&&e2 instanceof Response}var{Object:J,Reflect:pf,
TypeError:mf}=globalThis,hf=["cache","credentials","destination","integrity","keepalive","mode","redirect","referrer","r\\
eferrerPolicy"],gf=["isHistoryNavigation","isReloadNavigation"],_f=["CONNECT","TRACE","TRACK"],ep=[0,204,205,304],tp="ht\\
tp://invalid.invalid/",np=502,rp;function requestHeadOf(e2){rp??=defaultsOf(new Request(tp));let t2;for(let[n2,r2]of rp){
let i2=fieldOf(e2,n2);i2!==r2&&i2!==void 0&&((t2??={})[n2]=i2)}if(t2?.mode==="navigate")for(let n2 of gf)t2[n2]=fieldOf(
e2,n2);return[e2.url,e2.method,listOf(e2.headers),t2]}function fieldOf(e2,t2){try{return pf.get(e2,t2)}catch{return}}function defaultsOf(e2){
return hf.filter(t2=>t2 in e2).map(t2=>[t2,pf.get(e2,t2)])}function newRequest([e2,t2,n2,r2],i2,a2){let o2={...r2,method:t2,
headers:pairsOf(n2),body:i2,signal:a2??null,duplex:"half"};_f.includes(t2)&&(o2.method=i2?"POST":"GET"),o2.mode==="navig\\
ate"&&(o2.mode="same-origin"),o2.keepalive&&i2 instanceof ReadableStream&&(o2.keepalive=!1);let s2;try{s2=new Request(e2,
o2)}catch{s2=new Request(tp,o2)}return dropAddedType(s2,n2,i2),a2&&J.defineProperty(s2,"signal",{value:a2}),!r2&&s2.url===
e2&&o2.method===t2?s2:withFields(s2,{...r2,url:e2,method:t2})}function mayHaveBody({status:e2}){return!ep.includes(e2)}function responseHeadOf(e2){
let{status:t2,statusText:n2,type:r2,url:i2,redirected:a2}=e2;if(t2===101)throw new mf("a response that upgrades its conn\\
ection cannot leave its thread");if(i2===""&&r2==="default")return[t2,n2,listOf(e2.headers),void 0];let o2=new Headers(e2.
headers);return wasDecoded(e2)&&(o2.delete("content-encoding"),o2.delete("content-length")),[t2,n2,listOf(o2),{type:r2,url:i2,
redirected:a2}]}function newResponse([e2,t2,n2,r2],i2){if(e2===0)return withFields(Response.error(),{...r2});let a2=e2>=
200&&e2<=599,o2=new Response(i2,{status:a2?e2:np,statusText:t2,headers:pairsOf(n2)});return dropAddedType(o2,n2,i2),r2?withFields(
o2,{...r2,status:e2}):o2}function listOf(e2){let t2=[];for(let[n2,r2]of e2)t2.push(n2,r2);return t2}function pairsOf(e2){
let t2=[];for(let n2=0;n2<e2.length;n2+=2)t2.push([e2[n2],e2[n2+1]]);return t2}function dropAddedType(e2,t2,n2){typeof n2!=
"string"&&!(n2 instanceof Blob)||t2.some((e3,t3)=>t3%2===0&&e3==="content-type")||e2.headers.delete("content-type")}function withFields(e2,t2){
let n2=J.entries(t2).filter(([t3,n3])=>pf.get(e2,t3)!==n3);if(n2.length===0)return e2;for(let[t3,r3]of n2)J.defineProperty(
e2,t3,{value:r3,configurable:!0});let r2=e2.clone;return J.defineProperty(e2,"clone",{value:()=>withFields(r2.call(e2),t2),
configurable:!0,writable:!0})}var{Object:ip,Reflect:ap}=globalThis,op={toData:({href:e2})=>e2,fromData:e2=>new URL(e2)},
sp={toData:e2=>[...e2],fromData:e2=>new URLSearchParams(e2)},cp={toData:e2=>[...e2],fromData:e2=>new Headers(e2)},lp={toData:({
readable:e2,writable:t2})=>[e2,t2],fromData:([e2,t2])=>ip.create(TransformStream.prototype,{readable:{value:e2},writable:{
value:t2}})},up={toData(e2,t2){let n2=requestHeadOf(e2),r2=n2[1]!=="GET"&&n2[1]!=="HEAD",[i2]=r2?bodyDataOf(e2,t2):[null],
a2=t2.isArgument?t2.lendSignal(e2):e2.signal.aborted;return[n2,i2,a2]},fromData:([e2,t2,n2],r2)=>newRequest(e2,t2,typeof n2==
"number"?r2?.makeSignal(n2):n2?AbortSignal.abort():f()?.signal)},dp={toData:(e2,t2)=>[responseHeadOf(e2),...mayHaveBody(
e2)?bodyDataOf(e2,t2):fp],fromData([e2,t2,n2]){let r2=newResponse(e2,t2);return n2&&r2.body,r2}},fp=[null,!1];function bodyDataOf(e2,t2){
if(t2.isLenient&&isUsed(e2))return fp;let n2=bodyOf(e2);if(n2===null)return fp;let r2=t2.takeFrom(e2);if(n2&&"content"in
n2)return r2.addCopiedBody(e2,n2),[contentToSend(n2),n2.isOpened===!0];let i2=n2;if(t2.isArgument&&e2 instanceof Request)
return[r2.bodyOfArgument(e2,i2),!1];if(i2)return[i2,!1];throw new TypeError("this browser shows no stream for a request'\\
s body, so the request can only be a task's argument. Pass its bytes instead")}var Y={__proto__:null,URL:op,URLSearchParams:sp,
Headers:cp,Request:up,Response:dp,TransformStream:lp};function webClassOf(e2){let t2=ap.get(e2,Symbol.toStringTag);return typeof t2==
"string"&&t2 in Y&&e2 instanceof ap.get(globalThis,t2)?t2:void 0}function hasStreams(e2){return e2==="Request"||e2==="Re\\
sponse"||e2==="TransformStream"}function toWebData(e2,t2,n2){return Y[e2].toData(t2,n2)}function fromWebData(e2,t2,n2){return Y[e2]?.
fromData(t2,n2)}var{AggregateError:pp,Array:mp,DOMException:hp,Map:gp,Object:X,Set:_p}=globalThis,{String:em,TypeError:tm}=globalThis,
nm=100;function errorFields(e2){let t2=attempt(()=>e2.message,""),n2=X.keys(e2),r2=new _p(n2),i2=X.getOwnPropertyNames(e2).
filter(e3=>e3!=="message"&&!r2.has(e3));typeof t2!="string"&&!r2.has("message")&&i2.push("message"),!X.hasOwn(e2,"stack")&&
attempt(()=>!!e2.stack,!1)&&i2.push("stack");let a2="code"in e2&&!X.hasOwn(e2,"code"),o2=e2 instanceof hp||registrationOf(
X.getPrototypeOf(e2));return a2&&!o2&&i2.push("code"),{name:attempt(()=>em(e2.name),""),message:attempt(()=>em(t2),""),hidden:i2,
visible:n2}}var Sieve=class{#e=new gp;#t;#n;constructor(e2,t2){this.#t=e2,this.#n=t2}read(e2,t2){let n2=e2[t2];return!(t2===
"errors"&&e2 instanceof pp&&mp.isArray(n2))||this.passes(n2)?n2:n2.map(e3=>this.passes(e3)?e3:new tm(\`This error was \${describeClass(
e3)}, which cannot be copied\`))}passes(e2,t2=0){if(typeof e2=="function"||typeof e2=="symbol")return!1;if(typeof e2!="ob\\
ject"||e2===null||t2>nm)return!0;let n2=this.#e.get(e2);return n2===void 0&&(this.#e.set(e2,!0),n2=attempt(()=>this.#r(e2,
t2),!1),this.#e.set(e2,n2)),n2}#r(e2,t2){if(s.isProxy(e2))return!1;let n2=X.getPrototypeOf(e2);if(registrationOf(n2)?.encode)
return!0;let allPass=e3=>e3.every(e4=>this.passes(e4,t2+1));switch(kindOf(e2,n2)){case"array":{let t3=X.values(e2);return t3.
length!==e2.length||allPass(t3)}case"map":return allPass(mapItems(e2));case"set":return allPass(setItems(e2));case"view":
return this.passes(e2.buffer);case"buffer":return!e2.detached;case"boxed":return this.passes(e2.valueOf());case"shareabl\\
e":case"sharedBuffer":return!this.#t;case"future":case"executor":case"iterable":return!1;case"native":{if(webClassOf(e2))
return!0;if(this.#n?.has(e2))return!this.#t;let t3=cloneNative(e2);return t3==="record"||t3!=="refused"&&!this.#t}default:
return!0}}};function attempt(e2,t2){try{return e2()}catch{return t2}}var Subscribers=class extends Set{handleEvent(){for(let e2 of[
...this].reverse())this.delete(e2)&&e2()}},rm=new WeakMap;function onAbort(e2,t2){let n2=rm.get(e2);return n2||(n2=new Subscribers,
rm.set(e2,n2)),n2.size===0&&e2.addEventListener("abort",n2,{once:!0}),n2.add(t2),()=>{n2.delete(t2)&&n2.size===0&&e2.removeEventListener(
"abort",n2)}}function reasonOf(e2){return Reflect.get(AbortSignal.prototype,"reason",e2)}var{Error:im,Promise:am,WeakSet:om}=globalThis,
sm=new FinalizationRegistry(e2=>{if(e2.areGiven)return;let t2=new im("The stream was transferred, but never received");cancelAll(
e2,t2)});function cancelAll({sources:e2,areGiven:t2},n2,onError=()=>{}){for(let r2 of e2)r2.cancel(n2).catch(onError),t2||
r2.ticket.port.close()}var cm=new om;function isLocked(e2){return"locked"in e2&&e2.locked===!0||cm.has(e2)}var Handover=class{requests=[];#e=[];#t;#n={
sources:[],areGiven:!1};#r=[];#i=!1;get size(){return this.#e.length}truncate(e2){this.#e.length=e2}addStream(e2,t2){this.#e.
push({stream:e2,position:t2})}addCopiedBody(e2,t2){this.#e.push({message:e2,body:t2})}bodyOfArgument(e2,t2=new ReadableStream){
return this.#t??=new Map,this.#t.set(t2,e2),t2}get sources(){return this.#n.sources}set isGiven(e2){this.#n.areGiven=e2}get hasAbortedRequest(){
return this.requests.some(({signal:e2})=>e2.aborted)}take(e2){if(this.#i)return;this.#i=!0;let t2=[];for(let n2 of this.#e){
if("body"in n2){useUp(n2.message,n2.body);continue}let r2=this.#t?.get(n2.stream),i2=r2&&takeIfComplete(r2);if(!i2)this.#a(
n2,r2,e2);else{let attach=t3=>e2.attachments[n2.position]=t3;t2.push(i2.then(attach))}}return this.sources.length>0&&sm.
register(this,this.#n),t2.length>0?am.all(t2):void 0}#a({stream:e2,position:t2},n2,r2){let i2=new SourceEnd(e2);i2.ticket.
kind==="iterator"&&cm.add(e2),n2&&this.#r.push({source:i2,request:n2,answered:whenAnswered(n2)}),this.#n.sources.push(i2),
r2.attachments[t2]=i2.ticket,r2.transferable.push(i2.ticket.port)}sentTo(e2){for(let t2 of this.sources)t2.servesThread(
e2)}cancel(e2,t2){cancelAll(this.#n,e2,t2)}onRequestOver(e2){for(let{source:t2,request:{signal:n2},answered:r2}of this.#r)
t2.isOpen&&(r2?r2.then(()=>t2.isOpen&&e2(t2,!0)):n2.aborted?e2(t2,!1):t2.onEnd(onAbort(n2,e2.bind(void 0,t2,!1))))}};function takeIfComplete(e2){
if(!(!sa&&"body"in e2))try{let t2={method:"POST",mode:"no-cors",cache:"default"};return new Request(e2,{...t2,signal:null}).
blob()}catch{return}}var{AbortSignal:lm,Object:um,RangeError:dm,TypeError:fm}=globalThis,Uncopyable=class{value;reason;path=[];#e=!0;constructor(e2,t2){
this.value=e2,this.reason=t2}static is(e2){return um(e2)===e2&&#e in e2}};function within(e2,t2){return Uncopyable.is(t2)&&
t2.path.push(e2),t2}var pm=new WeakSet,mm=20,hm={type:"cannot be copied to another thread. Pass plain data instead",signal:"\\
cannot be copied. Pass it as submit's signal option, and read the task's own signal",stream:"is a stream, which can be r\\
ead only once. Pass its contents instead",locked:"is locked, or has been transferred already. Release its reader, or pas\\
s a branch of tee()",generator:"is a generator, and cannot be copied. Run its task with executor.stream()",future:"is a \\
future, and cannot be copied. Await it, and pass its result",executor:"is an executor, and cannot be copied. Submit to i\\
t from this thread, or create one inside the task",bound:"is an object from bind(), whose methods work only on this thre\\
ad. Pass the Ref itself, or a method wrapped in callback()",cycle:"is part of what its class's encode returned for it. L\\
eave that link out, and restore it in decode",callback:"is a callback, which works only among the arguments of a task th\\
at is submitted on this machine, and not in a fork, a setup or a result",body:"has a body, which can be read only once. \\
Pass its bytes instead",bounds:"lies outside its buffer, which has shrunk. Make a new view",detached:"has been transferr\\
ed already. Copy it before you transfer it",unportable:"cannot leave this process. Pass plain data, or use threads that \\
share memory"};function explain(e2,t2,n2){if(!Uncopyable.is(e2)){let r3=isInstance(e2,dm)?dm:fm;return new r3(\`Cannot \${t2}\\
: copying \${n2} failed with \${describeError(e2)}\`,{cause:e2})}if(e2.reason==="depth")return new dm(\`Cannot \${t2}: \${n2} \\
must nest at most 10000 levels deep. Flatten it\`);let r2=e2.path.toReversed().map(e3=>/^[A-Za-z_$][\\w$]*$/.test(\`\${e3}\`)?
\`.\${e3}\`:\`[\${describe(e3)}]\`);r2.length>2*mm&&r2.splice(mm,r2.length-2*mm,"\\u2026");let i2=betterReason(e2)??e2.reason;return new fm(
\`Cannot \${t2}: \${n2}\${r2.join("")}, which is \${describeClass(e2.value)}, \${hm[i2]}\`)}function betterReason({value:e2,reason:t2}){
if(isInstance(e2,lm))return"signal";if(t2==="type")return pm.has(e2)?"bound":s.isGeneratorObject(e2)?"generator":void 0}
var{Array:gm,Date:_m,Map:eh,Math:th,Object:nh,RegExp:rh,Set:ih,Symbol:ah}=globalThis,{Uint8Array:oh}=globalThis,{isProxy:sh}=s,
{getPrototypeOf:Z,keys:Q,values:ch}=nh,lh=96*1024,uh=120*1024,dh=128,fh=768,ph=2**24,mh=512,hh=512,gh=15,_h=0,Encoder=class{out=new Writer;attachments;copies;shareables;callbacks;refs;handover;#e=new Seen;#t=!1;#n=!1;#r=!1;#i=!1;#a=!1;#o;#s;#c=!1;#l;#u=!1;#d;#f=!1;#p=!1;#m;#h=0;#g=0;#_=0;#v=!1;#y=0;#b=0;get version(){
if(!(this.#p||!this.#t))return this.#c?2:1}get isLenient(){return this.#u}get isArgument(){return this.#a}takeFrom(e2,t2="\\
body"){if(this.#t)throw new Uncopyable(e2,"unportable");if(this.#i)throw new Uncopyable(e2,t2);return this.handover??=new Handover}lendSignal(e2){
return this.handover??=new Handover,this.handover.requests.push(e2)-1}encode(e2,t2){let{transfer:n2,stored:r2=!1}=t2;if(this.
out.reset(),this.attachments=void 0,this.copies=void 0,this.shareables=void 0,this.callbacks=void 0,this.refs=void 0,this.
handover=void 0,this.#n=r2,this.#r=t2.isList===!0,this.#i=t2.isRepeatable===!0,this.#a=t2.allowsCallbacks===!0&&!r2,this.#t=
t2.portable??r2,this.#s=n2?.length?new ih(n2):void 0,this.#u=t2.lenient===!0,this.#f=!r2&&!this.#u,this.#c=!1,this.#p=!1,
this.#g=0,this.#_=mh,!(this.#v&&this.#x(e2)))try{t2.isList?this.#R(e2):this.#C(e2,0),this.#m&&this.#S(this.#m),this.refs&&
this.out.prepend(toHeaderWords(71,this.refs,this.callbacks,t2.refKey)),this.#v=this.out.length>=hh&&--this.#y<0}finally{
this.#e.clear(),this.#o=void 0,this.#m=void 0,this.#d=void 0,this.#s=void 0,this.#l=void 0}}#x(e2){if(!this.#f||this.#s)
return!1;let t2=toJsonText(e2);return this.#v=t2!==void 0&&t2.length>=hh,t2===void 0?(this.#y=this.#b,this.#b=th.min(2*this.#b+
1,gh),!1):(this.#b=0,this.#v?(this.#p=!0,this.out.byte(70),this.#D(t2),!0):!1)}#S(e2){this.#p=!0,e2.writeTo(this.out,e3=>{
hasHandles()&&textBytes(e3)===e3.length?this.out.longString(e3):this.#E(e3)})}#C(e2,t2){let{out:n2}=this;typeof e2=="num\\
ber"?n2.number(e2):typeof e2=="string"?this.#T(e2):typeof e2=="object"?e2===null?n2.byte(1):this.#O(e2,t2+1):typeof e2==
"boolean"?n2.byte(e2?3:2):e2===void 0?n2.byte(0):typeof e2=="bigint"?(n2.byte(6),n2.string(e2.toString(16))):this.#w(e2)}#w(e2){
let t2=callbackOf(e2);if(!t2)throw new Uncopyable(e2,"type");if(!this.#a)throw new Uncopyable(t2,"callback");this.callbacks??=
[];let n2=this.callbacks.push(t2)-1;this.#p=!0,this.out.int32(69,n2)}#T(e2){let{out:t2}=this;e2.length>hl?this.#E(e2):this.#f&&
t2.length>=fh&&e2?(this.#m??=new TextWriter,this.#m.add(t2,e2)):t2.string(e2)}#E(e2){textBytes(e2)+this.out.length+(this.#m?.
byteLength??0)>=uh&&!this.#t?this.#se(23,e2):this.#D(e2)}#D(e2){this.#f&&e2.length<=ph?this.out.longString(e2):this.out.
string(e2)}#O(e2,t2){if(t2>900)return this.#ce(e2,t2);if(B&&RefHandle.is(e2))return this.#V(e2,t2);let n2=this.#e.add(e2);
if(n2>=0)return this.#k(e2,n2);if(sh(e2))throw new Uncopyable(e2,"type");let r2=gm.isArray(e2);if(r2&&!hasRegistrations())
return this.#z(e2,t2);let i2=Z(e2);if(i2===(r2?gm:nh).prototype)return r2?this.#z(e2,t2):this.#A(e2,t2);let a2=registrationOf(
i2);a2?.decode?this.#K(e2,a2,t2):a2?this.#G(e2,a2,t2):this.#U(kindOf(e2,i2),e2,t2)}#k(e2,t2){if(this.#l?.has(e2))throw new Uncopyable(
e2,"cycle");this.out.int32(10,t2)}#A(e2,t2){let n2=Q(e2),r2=this.#j(n2);if(!r2)return this.out.byte(11),this.#N(e2,n2,t2);
let i2=ch(e2);if(i2.length===n2.length)this.#M(r2,n2);else return this.#A(withoutDeleted(e2,n2,i2),t2);let a2=0;try{for(;a2<
i2.length;a2++)this.#C(i2[a2],t2)}catch(e3){throw within(n2[a2],e3)}}#j(e2){return this.#f&&this.out.length>=dh&&this.#_>
0&&this.#g<=65535?fc.of(e2):void 0}#M(e2,t2){if(this.#g===0&&(this.#h=++_h),e2.encoding===this.#h)return this.#_++,this.
out.uint16(65,e2.position);this.#p=!0,this.#_--,e2.encoding=this.#h,e2.position=this.#g++,this.out.byte(64);for(let e3 of t2)
this.out.string(e3);this.out.byte(25)}#N(e2,t2,n2){if(this.#u)return this.#F(e2,t2,n2);let r2=0;try{for(;r2<t2.length;r2++)
this.#P(t2[r2]),this.#C(e2[t2[r2]],n2)}catch(e3){throw within(t2[r2],e3)}this.out.byte(25)}#P(e2){this.out.length>=fh&&e2.
length<=hl?this.#T(e2):this.out.string(e2)}#F(e2,t2,n2){let r2=this.#I();for(let i2=0;i2<t2.length;i2++){let a2=this.#L();
try{let a3=r2.read(e2,t2[i2]);if(!r2.passes(a3))continue;this.out.string(t2[i2]),this.#C(a3,n2)}catch{a2()}}this.out.byte(
25)}#I(){return this.#d??=new Sieve(this.#t,this.#s)}#L(){let{length:e2}=this.out,{count:t2}=this.#e,n2=this.#c,r2=this.
handover?.size??0;return()=>{this.handover?.truncate(r2),this.out.length=e2,this.#e.truncate(t2),this.#c=n2}}#R(e2){this.#e.
add(e2),this.#B(12,e2,0)}#z(e2,t2){let n2=denseItems(e2);n2?this.#f&&this.out.numbers(n2)?this.#p=!0:this.#B(12,n2,t2):(this.
out.int32(13,e2.length),this.#N(e2,Q(e2),t2))}#B(e2,t2,n2){let{length:r2}=t2;this.out.int32(e2,e2===16?r2/2:r2);let i2=0;
try{for(;i2<r2;i2++)this.#C(t2[i2],n2)}catch(t3){throw within(e2===16?i2>>1:i2,t3)}}#V(e2,t2){if(!this.#a)return this.#C(
e2[nd](),t2);this.refs??=[],this.#p=!0,this.out.int32(72,this.#H(e2,this.refs))}#H(e2,t2){if(t2.length===0&&t2.push(e2),
t2[0]===e2)return 0;this.#o??=new eh;let n2=this.#o.get(e2)??t2.push(e2)-1;return this.#o.set(e2,n2),n2}#U(e2,t2,n2){switch(e2){case"\\
record":return this.#A(t2,n2);case"array":return this.#z(t2,n2);case"map":return this.#B(16,mapItems(t2),n2);case"set":return this.#B(
17,setItems(t2),n2);case"error":return this.#te(t2,n2);case"iterable":return this.#r||this.#n?this.#Y(t2):this.#U(kindOfOther(
t2,Z(t2)),t2,n2);case"native":return this.#X(t2,n2);default:return this.#W(e2,t2,n2)}}#W(e2,t2,n2){let{out:r2}=this;switch(e2){case"\\
view":return this.#$(t2,n2);case"buffer":return this.#Z(t2);case"sharedBuffer":return this.#oe(t2,t2);case"date":return r2.
double(14,_m.prototype.getTime.call(t2));case"regExp":{let{source:e3,flags:n3}=new rh(t2);return r2.byte(15),r2.string(e3),
r2.string(n3)}case"boxed":return r2.byte(18),this.#C(t2.valueOf(),n2);case"shareable":return this.#ie(t2,n2);default:throw new Uncopyable(
t2,e2)}}#G(e2,{name:t2},n2){this.#q(26,t2);let r2=kindOf(e2,Z(e2));r2==="record"?this.#A(e2,n2):r2==="error"?this.#te(e2,
n2):this.#U(r2,e2,n2),this.#N(e2,fieldsBeside(r2,e2),n2)}#K(e2,{name:t2,encode:n2},r2){this.#q(27,t2),this.#l??=new ih,this.#l.
add(e2);try{if(n2)return this.#C(n2(e2),r2);this.#e.add({}),this.#U(kindOf(e2,Z(e2)),e2,r2+1)}finally{this.#l.delete(e2)}}#q(e2,t2){
this.#c=!0,this.out.byte(e2),this.out.string(t2)}#J(e2,t2,n2){if(this.#t&&hasStreams(e2))throw new Uncopyable(t2,"unport\\
able");let r2=toWebData(e2,t2,this);this.#p=!0,this.out.byte(73),this.out.string(e2);let i2=this.#u?this.#re(!1):void 0;
try{this.#C(r2,n2)}finally{i2?.()}}#Y(e2){let t2=this.takeFrom(e2,"stream");if(isLocked(e2)&&!this.#ae(e2))throw new Uncopyable(
e2,"locked");t2.addStream(e2,this.attachments?.length??0),this.#se(22,null)}#X(e2,t2){let n2=this.#n?void 0:webClassOf(e2);
if(n2)return this.#J(n2,e2,t2);if(isWebStream(e2))return this.#Y(e2);let r2=this.#ae(e2)?e2:cloneNative(e2);if(r2==="ref\\
used")throw new Uncopyable(e2,"type");r2==="record"?this.#A(e2,t2):this.#oe(e2,r2)}#Z(e2){if(e2.detached)throw new Uncopyable(
e2,"detached");if(!this.#t&&this.#ae(e2))return this.#oe(e2,e2);let t2=e2.resizable?e2.maxByteLength:void 0;this.#Q(new oh(
e2),t2)}#Q(e2,t2){if(e2.length>=lh&&!this.#t&&t2===void 0){let t3=new oh(e2).buffer;return this.copies??=[],this.copies.
push(t3),this.#se(22,t3)}this.out.int32(19,e2.length),this.#C(t2,0),this.out.bytes(e2)}#$(e2,t2){let n2=e2.buffer;if(n2.
resizable&&!n2.detached&&!isInBounds(e2))throw new Uncopyable(e2,"bounds");let r2=e2[ah.toStringTag];this.out.byte(20),this.
out.byte(th.max(0,D.indexOf(r2)));let i2=isNodeBuffer(e2);if(i2&&this.#ee(e2))return this.#e.add({}),this.#Q(e2),this.out.
number(.5),this.out.byte(0);this.#C(n2,t2-1),this.out.number(e2.byteOffset+(i2?.5:0));let a2=e2.length??e2.byteLength;this.#C(
tracksLength(e2)?void 0:a2,t2)}#ee({buffer:e2,byteLength:t2}){return t2===e2.byteLength||"growable"in e2?!1:this.#t||!this.#ae(
e2)}#te(e2,t2){let{hidden:n2,visible:r2}=this.#ne(e2),i2=this.#re(!0);this.#F(e2,n2,t2),this.#F(e2,r2,t2),i2()}#ne(e2){let t2=errorFields(
e2);return this.out.byte(21),this.out.string(errorClassKey(e2)),this.out.string(t2.name),this.out.string(t2.message),t2}#re(e2){
let t2=this.#u,n2=this.#f;return this.#u=e2,this.#f&&=!e2,()=>{this.#u=t2,this.#f=n2}}#ie(e2,t2){if(this.#t)throw new Uncopyable(
e2,"unportable");let{kind:n2,state:r2}=e2[mt]();this.shareables??=[],this.shareables.push(e2),this.out.byte(24),this.out.
string(n2),this.#C(r2,t2)}#ae(e2){return this.#s?.has(e2)===!0}#oe(e2,t2){if(this.#t)throw new Uncopyable(e2,"unportable");
this.#se(22,t2)}#se(e2,t2){this.attachments??=[],this.out.int32(e2,this.attachments.push(t2)-1)}#ce(e2,t2){trampoline(this.#le(
e2,t2-1))}*#le(e2,t2){if(typeof e2!="object"||!e2)return this.#C(e2,t2);if(t2++,B&&RefHandle.is(e2))return this.#V(e2,t2);
let n2=this.#e.add(e2);if(n2>=0)return this.#k(e2,n2);if(t2>1e4)throw new Uncopyable(e2,"depth");if(sh(e2))throw new Uncopyable(
e2,"type");let r2=Z(e2),i2=kindOf(e2,r2),a2=registrationOf(r2);if(!a2)return yield*this.#de(i2,e2,t2);if(a2.decode)return yield*this.#ue(
i2,e2,a2,t2);this.#q(26,a2.name),yield*this.#de(i2,e2,t2),yield*this.#pe(e2,fieldsBeside(i2,e2),t2)}*#ue(e2,t2,{name:n2,
encode:r2},i2){this.#q(27,n2),this.#l??=new ih,this.#l.add(t2);try{r2?yield this.#le(r2(t2),i2):(this.#e.add({}),yield this.#de(
e2,t2,i2+1))}finally{this.#l.delete(t2)}}*#de(e2,t2,n2){switch(e2){case"record":return this.out.byte(11),yield*this.#pe(
t2,Q(t2),n2);case"array":{let e3=denseItems(t2);return e3?yield*this.#fe(12,e3,n2):(this.out.int32(13,t2.length),yield*this.#pe(
t2,Q(t2),n2))}case"map":return yield*this.#fe(16,mapItems(t2),n2);case"set":return yield*this.#fe(17,setItems(t2),n2);case"\\
error":{let{hidden:e3,visible:r2}=this.#ne(t2),i2=this.#re(!0);return yield*this.#pe(t2,e3,n2),yield*this.#pe(t2,r2,n2),
i2()}default:return this.#U(e2,t2,n2)}}*#fe(e2,t2,n2){let{length:r2}=t2;this.out.int32(e2,e2===16?r2/2:r2);let i2=0;try{
for(;i2<r2;i2++)yield this.#le(t2[i2],n2)}catch(t3){throw within(e2===16?i2>>1:i2,t3)}}*#pe(e2,t2,n2){let r2=this.#u?this.#I():
void 0;for(let i2 of t2){let t3=r2&&this.#L();try{let t4=r2?r2.read(e2,i2):Reflect.get(e2,i2);if(r2&&!r2.passes(t4))continue;
this.out.string(i2),yield this.#le(t4,n2)}catch(e3){if(!t3)throw within(i2,e3);t3()}}this.out.byte(25)}},{ArrayBuffer:eg,
Map:tg,Set:ng,TypeError:rg,Uint8Array:ig}=globalThis,{structuredClone:ag}=globalThis,{isArrayBuffer:og}=s,sg=["Offscreen\\
Canvas","ImageBitmap","VideoFrame"],cg=65536,lg="be an ArrayBuffer, an open MessagePort or an unlocked stream",ug="not b\\
e the memory of a WebAssembly module, of a native add-on or of pooled Buffers (leave it out to have it copied)",dg;function transferAll(e2,t2){
let refuse=(n3,r3)=>new rg(\`Cannot \${t2}: transfer[\${e2.lastIndexOf(n3)}] must \${r3}, received \${describe(n3)}\`),n2=new ng,
r2=[],i2=[],a2=[];for(let t3 of e2){let e3=unmetRequirement(t3,n2);if(e3)throw refuse(t3,e3);og(t3)?(t3.byteLength%cg?r2:
a2).push(t3):i2.push(t3)}let o2=new tg;for(let e3 of a2.reverse().concat(r2))try{o2.set(e3,e3.transfer())}catch{if(o2.size===
0)throw refuse(e3,ug);o2.set(e3,new ig(new ig(e3)).buffer)}for(let e3 of i2)(e3 instanceof MessagePort||isGraphic(e3))&&
o2.set(e3,ag(e3,{transfer:[e3]}));return o2}function unmetRequirement(e2,t2){if(eg.isView(e2))return"be a view's .buffer";
let n2=transferredParts(e2);if(!n2)return lg;for(let e3 of n2){if(t2.has(e3)||e3.detached)return"not be transferred twic\\
e";t2.add(e3)}if(p.isUntransferable(e2))return og(e2)?ug:lg}function transferredParts(e2){if(og(e2)||isGraphic(e2))return[
e2];try{if(e2 instanceof MessagePort)return n?(dg??=newClosedPort(),dg.postMessage(void 0,[e2]),[e2]):[e2];let t2=e2 instanceof
TransformStream?[e2.readable,e2.writable]:[e2];return t2.every(isUnlockedStream)?t2:void 0}catch{return}}function isGraphic(e2){
return p.canTransferGraphics&&sg.some(t2=>{let n2=Reflect.get(globalThis,t2);return n2&&e2 instanceof n2})}function isUnlockedStream(e2){
return(e2 instanceof ReadableStream||e2 instanceof WritableStream)&&!e2.locked}function newClosedPort(){let{port1:e2,port2:t2}=new MessageChannel;
return e2.close(),t2.close(),e2}var{TypeError:fg}=globalThis,pg,mg=new Writer,hg=[];function pack(e2,t2){let n2=!t2.transfer&&
!t2.portable&&!t2.stored;if(mg.length=0,!n2||!writeScalars(mg,e2,t2.isList))return packAny(e2,t2);let{block:r2,length:i2}=mg;
return hg[i2]??=new W(r2,0,i2,void 0)}function packAny(e2,t2){let n2=pg??new Encoder;pg=void 0;try{n2.encode(e2,t2)}catch(e3){
throw explain(e3,t2.action,t2.name)}finally{pg=n2}let{block:r2,length:i2}=n2.out,a2=!n2.attachments&&!t2.transfer?.length,
o2=new W(r2,0,i2,a2?void 0:takeExtras(n2,t2),n2.version);return o2.callbacks=n2.callbacks,o2.refs=n2.refs,o2.handover=n2.
handover,n2.callbacks=void 0,n2.refs=void 0,n2.handover=void 0,t2.defersTaking||o2.take(),o2}function packThrown(e2,t2=!1){
return packLeniently(e2,{portable:t2})}function packLeniently(e2,t2){let n2={action:"send the error",name:"error",...t2};
try{return pack(e2,{...n2,lenient:!0})}catch(t3){let r2=\`The task threw \${describeClass(e2)}, which cannot be copied\`;return pack(
new fg(r2,{cause:t3}),n2)}}function takeExtras(e2,t2){let{attachments:n2,copies:r2=[],shareables:i2=[]}=e2;e2.attachments=
void 0,e2.copies=void 0,e2.shareables=void 0;let{action:a2,transfer:o2}=t2,s2=o2?.length?transferAll(o2,a2):void 0;if(!n2)
return;let c2=r2;return n2.forEach((e3,t3)=>{let r3=s2?.get(e3);r3&&(n2[t3]=r3,c2.push(r3))}),{attachments:n2,transferable:c2,
shareables:i2}}var $=1e6,gg=[["weeks",6048e11],["days",864e11],["hours",36e11],["minutes",6e10],["seconds",1e9],["millis\\
econds",1e6],["microseconds",1e3],["nanoseconds",1]],_g=new Set(["years","months",...gg.map(([e2])=>e2)]);function toMillis(e2,t2,n2){
let r2=typeof n2=="number"?n2:partsOf(e2,t2,n2).reduce(addPart,0);if(Number.isNaN(r2))throw wrongValue(e2,\`\${t2} must no\\
t be NaN\`,n2);return r2}function toNonNegativeMillis(e2,t2,n2){let r2=toMillis(e2,t2,n2);if(r2>=0)return r2;throw wrongValue(
e2,\`\${t2} must not be negative\`,n2)}function partToMillis([e2,t2]){return t2>=$?e2*(t2/$):e2/($/t2)}function addPart(e2,t2){
return e2+partToMillis(t2)}function partsOf(e2,t2,n2){if(typeof n2=="number")return[[n2,$]];let malformed2=()=>wrongType(
e2,\`\${t2} must be milliseconds, a Temporal.Duration or an object such as { seconds: 5 }\`,n2);if(typeof n2!="object"||n2===
null)throw malformed2();let r2=n2;for(let e3 in r2)if(!_g.has(e3))throw malformed2();if(r2.years||r2.months)throw wrongValue(
e2,\`\${t2} must be in weeks or smaller units, as months and years vary in length\`,n2);let i2=[];for(let[e3,t3]of gg){let n3=r2[e3];
if(n3!==void 0){if(typeof n3!="number")throw malformed2();i2.push([n3,t3])}}if(i2.length===0)throw malformed2();return i2}
var{Promise:e_}=globalThis;function checkWaitOptions(e2,t2){return checkOptions(e2,t2,["timeout","signal"]),checkSignal(
e2,t2?.signal),t2?.timeout===void 0?1/0:toMillis(e2,"timeout",t2.timeout)}function wait2(e2,t2,n2,r2,i2,a2){let o2=checkWaitOptions(
e2,n2),s2=n2?.signal;return new e_((n3,c2)=>{s2?.throwIfAborted();let l2=[],u2=!1,ending=e3=>t3=>{u2=!0,e3(t3);for(let e4 of l2.
splice(0))e4()},d2=ending(c2),f2=r2(ending(n3),d2);if(typeof f2=="function"&&(u2?f2():l2.push(f2)),!u2){for(let e3 of[s2,
i2]){if(e3?.aborted)return d2(e3.reason);e3&&l2.push(onAbort(e3,()=>d2(e3.reason)))}l2.push(startTimer(t2,o2,()=>{a2?.(),
u2||d2(timedOut(e2,o2))}))}})}function timedOut(e2,t2){return new TimeoutError(\`Cannot \${e2}: timed out after \${t2} ms\`)}
function waitInterruptibly(e2,t2,n2,r2,i2){return wait2(e2,t2,n2,r2,interruptSignal(),i2)}var t_=!0;function interruptSignal(){
let e2=t_?f():void 0;return!e2||e2.ended?void 0:e2.waitSignal}function sleep(e2,t2,n2){return wait2("sleep",e2,{signal:n2},
n3=>t2===1/0?void 0:startTimer(e2,t2,n3))}return{describe,describeClass,preview,describeError,isInstance,CancellationError,
ExecutionError,TimeoutError,InterruptedError,RejectedExecutionError,ThreadDeathError,add:te,load:ne,store:re,exchange:ie,
compareExchange:ae,notify:oe,wait:se,waitAsync:ce,loadAfterReads,LINE:le,atomics_exports:ee,afterMessageTurn,startImmediate,
monotonicNow:_,systemClock:st,startTimer,realClock:dt,atomicsClock:pt,holdEventLoop,onAbort,reasonOf,wrongType,wrongValue,
checkInteger,checkType,checkSignal,checkOptions,toMillis,toNonNegativeMillis,partToMillis,partsOf,checkWaitOptions,wait2,
waitInterruptibly,sleep,hasHandles,toHandles,fromHandles,CALLBACK:w,SharedBuffer:v,noteShared,mapItems,setItems,registerErrorClasses,
SHARE:mt,revivers:ht,isShareable,isWebStream,noteAlive,hasEnded,isOrphan,onThreadEnd,Block:F,wordsFor,copyWords,holders:pc,
receivedWith,discardValue,discardError,hasRefs:B,RefHandle,readScalars,Packet:W,openSource,isPrematureClose,streamOfBody,
needsLookAhead,lookAhead,isResponse,pack,packThrown}});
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
\`\${n2} \`}{\${i2.length>0?\` \${i2.join(", ")} \`:""}}\`}function defineDisposalSymbols(){for(let e2 of["dispose","asyncDispos\\
e"])e2 in Symbol||Object.defineProperty(Symbol,e2,{value:Symbol.for(\`Symbol.\${e2}\`),writable:!0,configurable:!0})}function browserRuntime(){
return defineDisposalSymbols(),{name:"a browser",isBrowser:!0,system:void 0,inspectKey:"nodejs.util.inspect.custom",canStopLoops:!0,
canLimitHeap:!1,canMeasureHeap:!1,hasSubprocesses:!1,hasAsyncContext:!1,hasScriptPolicy:!0,canTransferGraphics:!0,canYieldByWaking:!1,
forgetsUnref:!1,readsEnvFile:!1,hasPermissions:!1,prefersWebWorkers:!0,types:typeTests(),inspect,isUntransferable:()=>!1,
maySys:()=>!1,isModuleNotFound:e2=>e2 instanceof TypeError,compileScript:e2=>(0,eval)(e2),onUnload:e2=>addEventListener(
"pagehide",e2),reportError:e2=>reportError(e2)}}function isBefore(e2,t2){let n2=e2.split("."),r2=t2.split(".").map((e3,t3)=>parseInt(
n2[t3])-parseInt(e3)).find(e3=>e3!==0);return r2!==void 0&&r2<0}function checkVersion(e2,t2,n2){if(isBefore(t2,n2))throw new Error(
\`Cannot load @concurrent/executors: it needs \${e2} \${n2} or later, received \${t2}. Upgrade \${e2}\`)}function compileAsCommonJs(e2,t2){
if(!t2.startsWith("file:"))return(0,eval)(e2);let n2=builtIn("url").fileURLToPath(t2),r2=new(builtIn("module")).Module(n2),
i2=Reflect.get(r2,"_compile");return i2?(i2.call(r2,\`module.exports = \${e2}\`,n2),r2.exports):(0,eval)(e2)}var o="22.11.0";
function nodeRuntime(){return checkVersion("Node.js",r().versions.node,o),nodeLikeRuntime()}function nodeLikeRuntime(){let{
types:e2,inspect:t2}=builtIn("util"),{platform:n2}=r();return{name:"Node.js",isBrowser:!1,system:n2==="win32"?"windows":
n2,inspectKey:"nodejs.util.inspect.custom",canStopLoops:!0,canLimitHeap:!0,canMeasureHeap:!0,hasSubprocesses:!0,hasAsyncContext:!0,
hasScriptPolicy:!1,canTransferGraphics:!1,canYieldByWaking:!0,forgetsUnref:!1,readsEnvFile:!1,hasPermissions:!1,prefersWebWorkers:!1,
types:e2,inspect(e3,n3){return typeof e3=="string"?JSON.stringify(e3.slice(0,n3?.characters)):t2(e3,{breakLength:1/0,...n3&&
{compact:!0,depth:n3.depth,maxArrayLength:n3.items,maxStringLength:n3.characters}})},isUntransferable:e3=>builtIn("worke\\
r_threads").isMarkedAsUntransferable(e3),maySys:()=>!0,isModuleNotFound:e3=>e3.code==="ERR_MODULE_NOT_FOUND",compileScript:compileAsCommonJs,
onUnload:e3=>{r().on("exit",e3)},reportError:e3=>{r().emit("uncaughtException",e3)}}}var s="1.4.0";function bunRuntime(){
return checkVersion("Bun",r().versions.bun,s),{...nodeLikeRuntime(),name:"Bun",canLimitHeap:!1,readsEnvFile:!0}}var c="D\\
eno"in globalThis?Reflect.get(Deno,Reflect.get(Deno,"internal")):void 0,l=c?.core;function denoRuntime(){let{inspect:e2}=Deno;
return{name:"Deno",isBrowser:!1,system:Deno.build.os,inspectKey:"Deno.customInspect",canStopLoops:!1,canLimitHeap:!0,canMeasureHeap:!0,
hasSubprocesses:!0,hasAsyncContext:!0,hasScriptPolicy:!1,canTransferGraphics:!1,canYieldByWaking:!0,forgetsUnref:!0,readsEnvFile:!1,
hasPermissions:!0,prefersWebWorkers:!0,errorClasses:{prefix:"Deno.",classes:Deno.errors},types:l?.isProxy?l:builtIn("uti\\
l").types,inspect:(t2,n2)=>e2(t2,{breakLength:1/0,...n2&&{compact:!0,depth:n2.depth,iterableLimit:n2.items,strAbbreviateSize:n2.
characters}}),isUntransferable:e3=>Object.getOwnPropertySymbols(e3).some(e4=>e4.description==="nodejs.worker_threads.unt\\
ransferable"),maySys:e3=>Deno.permissions.querySync({name:"sys",kind:e3}).state==="granted",isModuleNotFound:e3=>e3 instanceof
TypeError,compileScript(e3,t2){if(!l?.evalContext)return compileAsCommonJs(e3,t2);let[n2,r2]=l.evalContext(e3,t2);if(r2)
throw r2.thrown;return n2},onUnload:e3=>addEventListener("unload",e3),reportError:e3=>reportError(e3)}}function detect(){
if("Bun"in globalThis)return bunRuntime();if(isDeno())return denoRuntime();if(isNode())return nodeRuntime();if("Worker"in
globalThis&&"navigator"in globalThis)return browserRuntime();throw new Error("Cannot load @concurrent/executors: it need\\
s Deno, Node.js, Bun or a browser, and this is none of them")}function isDeno(){return"Deno"in globalThis?globalThis.navigator?.
userAgent?.startsWith("Deno")||r()?.versions?.deno!==void 0:!1}function isNode(){let e2=r();if(e2?.release?.name!=="node")
return!1;let{type:t2}=e2;return t2!=="renderer"&&t2!=="worker"}var u=detect(),d=Symbol.for(u.inspectKey),f=u.types;function canReceiveNow(){
return u.isBrowser||isLoaded("worker_threads")||!builtIn("worker_threads")}var p=new WeakMap;function receiveNow(e2){return u.
isBrowser?p.get(e2)?.messages.shift():builtIn("worker_threads").receiveMessageOnPort(e2)?.message}var m="@concurrent/exe\\
cutors protocol 1",{Function:h,Map:g,Object:_,Reflect:v,Symbol:y}=globalThis,b=y.for(m);v.defineProperty(globalThis,b,{value:new g});
var x=v.get(globalThis,b);function oncePerRealm(e2,t2){return x.has(e2)||x.set(e2,t2),x.get(e2)}var S=h.prototype[y.hasInstance];
function recognizeCopies(e2){for(let[t2,n2]of _.entries(e2)){let e3=oncePerRealm(\`class \${t2}\`,[]);if(e3.push(n2)===1)continue;
let value=function(t3){return(e3.includes(this)?e3:[this]).some(e4=>S.call(e4,t3))};for(let t3 of e3)v.defineProperty(t3,
y.hasInstance,{value})}}var C=oncePerRealm("realm",{threadId:0,depth:0,beforeExit:new Set,loading:new Set});function runningTask(){
return C.storage?.getStore()??C.task}function knownTask(e2){if(!C.untrackedCount||C.storage?.getStore())return runningTask();
throw new Error(\`Cannot \${e2}: several tasks may share this event loop, and a browser cannot tell which one is running a\\
fter an await. Use the task's context argument, do this before the task's first await, or run the task on a worker of it\\
s own\`)}var w=26;function isDenoBefore(e2){return u.name==="Deno"&&isBefore(Deno.version.deno,e2)}var T=u.name==="Deno"&&
!isDenoBefore("2.7.14");return{__export,lazyGlobal,nodeProcess:r,builtIn,denoInternals:c,denoCore:l,runtime:u,INSPECT:d,
is:f,canReceiveNow,receiveNow,PROTOCOL:m,oncePerRealm,recognizeCopies,realm:C,runningTask,knownTask,THREAD_ID_BITS:w,isDenoBefore,
CAN_TRY_PORTS:T}});
`,
"task.current_task.js": `(function(e,t){"use strict";const{currentTask:n,trackTasks:r}=e("shared_9.js"),{takeSnapshot:i}=e("shared_18.js"),{}=e(
"shared_19.js");return{currentTask:n,takeSnapshot:i,trackTasks:r}});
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
...r2}:{};return i2[e2]=t2,l(i2),runThenRestore(r2,n2)}}}var d=c?void 0:takeSnapshot();function withoutAsyncContext(e2){
if(!c)return d(e2);let t2=c();return t2===void 0?e2():(l(void 0),runThenRestore(t2,e2))}function takeSnapshot(){if(a.isBrowser)
return e3=>e3();if(!c)return n("async_hooks").AsyncLocalStorage.snapshot();let e2=c();return t2=>{let n2=c();return l(e2),
runThenRestore(n2,t2)}}function runThenRestore(e2,t2){try{return t2()}finally{l(e2)}}return{newAsyncStorage,withoutAsyncContext,
takeSnapshot}});
`,
"thread.message.inside.message_main.js": `(function(e,t){"use strict";const{ChannelLink:n,READY:r}=e("shared_10.js"),{}=e("shared_11.js"),{catchStrayErrors:i,
interceptExits:a}=e("shared_13.js"),{}=e("shared_14.js"),{}=e("shared_15.js"),{}=e("shared_16.js"),{Block:o,Packet:s,copyWords:c,
noteAlive:l,wordsFor:u}=e("shared_17.js"),{}=e("shared_18.js"),{realm:d}=e("shared_19.js");var{fromCharCode:f}=String,p=0,
m=64976,h=0,g=1,_=2,v=8,y=4,b=65535,x=240,S=1024,C=o.ofSize(4*y+x),w=new Uint16Array(C.buffer);function postFrame(e2,t2,n2=0,r2){
if(!r2||!r2.extras&&r2.byteLength<=x)return e2(toText(t2,n2,r2));let[i2,a2]=r2.toParcel(),o2=!i2.attachments&&i2.byteLength<=
S;e2([m,t2,n2,i2],o2?[]:a2)}function toText(e2,t2,n2){let r2=u(n2?.byteLength??0);if(w[h]=m,w[g]=n2?.byteLength??b,C.view.
setUint32(2*_,e2),C.view.setFloat64(v,t2),n2){let{block:e3,start:t3}=n2;c(e3.words,t3,C.words,y,r2)}let i2=w.subarray(0,
2*(y+r2));return f.apply(void 0,i2)}function readFrame(e2,t2){let n2=e2;typeof n2=="string"?n2.charCodeAt(h)===m&&readText(
n2,t2):n2?.[0]===m&&t2(n2[1],n2[2],s.fromParcel(n2[3]))}function readText(e2,t2){for(let t3=0;t3<e2.length;t3++)w[t3]=e2.
charCodeAt(t3);let n2=w[g],r2=n2===b?void 0:new s(C,y,n2,void 0).toOwned(),{view:i2}=C;t2(i2.getUint32(2*_),i2.getFloat64(
v),r2)}function serve({port:e2,threadName:t2,threadId:o2,hostId:s2,depth:c2}){d.threadId=o2,l([o2,s2]),d.depth=c2;let u2,
f2=Reflect.get(globalThis,"postMessage").bind(globalThis),send=(e3,t3,n2)=>postFrame(f2,e3,t3,n2),m2=new n(t2,"packet",send,
{isInterrupted:e3=>e3===u2,announce:()=>!0}),receive=(e3,t3,n2)=>{if(e3!==p)return m2.receive(e3,t3,n2);u2=t3,m2.poll()};
e2.onmessage=({data:e3})=>readFrame(e3,receive),a(e3=>m2.exiting(e3)),i(e3=>m2.uncaught(e3)),send(r)}return{serve}});
`,
"shared_10.js": `(function(e,t){"use strict";const{ToldCredit:n}=e("shared_11.js"),{LinkedQueue:r,taskThatThrew:i}=e("shared_13.js"),
{FIRST_LINK_FLAG:a,FIRST_LINK_KIND:o,HOST_CALL:s,NEEDS_NEW_REALM:c,RETURNED:l,STARTS_INTERRUPTED:u,THREW:d,TaskRunner:f,
answered:p,compile:m}=e("shared_14.js"),{soon:h}=e("shared_16.js"),{Packet:g,monotonicNow:_,pack:v,packThrown:y,realClock:b,
wordsFor:x}=e("shared_17.js"),{realm:S}=e("shared_19.js");var C=o,w=o+1,T=o+2,E=o+3,D=o+4,O=o+5,k=o+6,A=o+12,j=o+13,M=o+
7,N=o+8,P=o+9,F=o+10,I=o+11,L=o+14,R=20,z=8,B=(1<<z)-1,V=a,H=64*1024;function nextSerial(e2){return e2+1|0}var U=0,W=1,G=2,
K=4;function fromBatch({block:e2,start:t2,byteLength:n2}){let{words:r2}=e2,i2=[];for(let a2=t2;a2<t2+n2/4;){let t3=r2[a2+
G],n3=a2+K;i2.push({codeId:r2[a2+U],flags:r2[a2+W],args:t3>0?new g(e2,n3,t3,void 0):void 0}),a2=n3+x(t3)}return i2}var q={
action:"exit",name:"call",portable:!0},{now:J}=Date,ChannelLink=class{delivery;threadName;clock=b;#e;#t;#n=[];#r=new n;#i=new r;#a=!1;#o=0;traceparent;#s;#c=0;#l;#u=0;flags=0;#d=0;constructor(e2,t2,n2,r2){
this.delivery=t2,this.#t=r2,this.threadName=e2,this.#e=n2,S.askForRenewal=()=>n2(c)}poll(){this.#s?.poll()}receive(e2,t2,n2){
switch(e2){case C:this.#n[t2]={definition:n2.open()};return;case w:this.traceparent=n2.open();return;case E:return this.#r.
set(t2);case k:return this.#s?.interrupted(!0);case D:case O:return p(t2,e2===O,()=>n2.open(),e3=>this.uncaught(e3));case A:
return this.#f(fromBatch(n2),t2);case j:return this.#h();default:return this.#m(),this.#a=!0,this.#o=nextSerial(this.#o),
this.#u=this.#o,this.#g(t2,e2>>z,n2)}}#f(e2,t2){for(let n2 of e2){let e3=this.#o=nextSerial(this.#o);this.#a&&this.#i.push(
{job:n2,serial:e3,deadline:t2})}this.#p()}#p=()=>{let e2=this.#s?void 0:this.#i.shift();if(!e2)return;let{job:t2,serial:n2,
deadline:r2}=e2;if(!(this.#t.announce(n2)&&J()<=r2))return this.#h();this.#u=n2,this.#g(t2.codeId,t2.flags,t2.args)};#m(){
for(this.#a=!1;this.#i.shift(););}#h(){this.#m(),this.#e(L,this.#u)}#g(e2,t2,n2){let r2=new f(this);this.#s=r2.context,S.
task=this.#s,this.#c=e2,this.flags=t2,this.#l=n2,t2&V&&this.#e(N,J()),this.#d=_(),t2&u&&r2.context.poll(),r2.run()}target(){
let e2=this.#n[this.#c];return e2.target??=m(e2.definition)}takeArguments(){return this.#l}credit(){return this.#r}isInterrupted(){
return(this.flags&u)!==0||this.#t.isInterrupted(this.#u)}hostCaller(){let e2=this.#e;return(t2,n2)=>e2(s,t2,n2)}send(e2,t2,n2){
this.#m(),this.#e(e2,t2,n2)}exiting(e2){this.#m(),this.#e(F,0,v(e2,q))}uncaught(e2){let t2=!!this.#s&&this.#s===i(e2);this.#e(
P,+t2,y(e2,!0))}finish(e2,t2){S.task=void 0,this.#s=void 0,this.#l=void 0,this.traceparent=void 0;let n2=_()-this.#d;(t2?.
byteLength??0)>H&&this.#e(I),n2>R&&this.#m(),this.#e(e2?d:l,n2,t2),this.#i.size>0&&h(this.#p)}};return{READY:M,STARTED:N,
ChannelLink}});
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
e2:function(...t2){try{return l.apply(e2,this,t2)}catch(e3){throw u={error:e3,task:i.storage.getStore()},e3}}}var LinkedQueue=class{size=0;#e;#t;get head(){
return this.#e}push(e2){let t2={item:e2,previous:this.#t,next:void 0};return this.#t?this.#t.next=t2:this.#e=t2,this.size++,
this.#t=t2,this.#t}shift(){let e2=this.#e;return e2&&this.remove(e2),e2?.item}remove(e2){let{previous:t2,next:n2}=e2;!t2&&
e2!==this.#e||(t2?t2.next=n2:this.#e=n2,n2?n2.previous=t2:this.#t=t2,e2.previous=void 0,e2.next=void 0,this.size--)}delete(e2){
let t2=this.head;for(;t2&&t2.item!==e2;)t2=t2.next;return t2&&this.remove(t2),!!t2}toArray(){let e2=[];for(let t2=this.#e;t2;t2=
t2.next)e2.push(t2.item);return e2}};return{catchStrayErrors,runExitListeners,interceptExits,LinkedQueue,followTimers,taskThatThrew}});
`,
"shared_14.js": `(function(e,t){"use strict";const{decodeWhenReady:n,disposeValue:r,keepValue:i,keptValues:a,loadExport:o,makers:s,protect:c,
sharedBuffers:ee,sharedValues:l,tasks:te}=e("shared_15.js"),{TIME_SLICE_MS:ne,afterTurn:u,soon:re}=e("shared_16.js"),{CALLBACK:ie,
InterruptedError:ae,checkType:oe,describeError:se,discardValue:ce,isPrematureClose:le,isResponse:d,isWebStream:f,lookAhead:ue,
mapItems:de,monotonicNow:p,needsLookAhead:et,onAbort:tt,openSource:nt,pack:m,packThrown:h,realClock:g,receivedWith:rt,setItems:it,
startTimer:_,streamOfBody:at,toMillis:ot,wait2:v,wrongType:y}=e("shared_17.js"),{builtIn:st,is:ct,nodeProcess:lt,oncePerRealm:ut,
realm:b,recognizeCopies:dt,runningTask:en,runtime:x}=e("shared_19.js");var tn=12,S=/^(?:file:\\/\\/)?(.*\\/)(?:base\\/call_site\\.[jt]s|bundle\\/\\w+\\.js)$/.
exec(t)?.[1],nn=/(?:\\(|at (?:async )?)((?:file:\\/|\\/|[A-Za-z]:[\\\\/]).*):\\d+:\\d+\\)?$/;function captureStack(e2,t2){let n2={
stack:""},r2=Error.stackTraceLimit;return Reflect.set(Error,"stackTraceLimit",r2+t2),Error.captureStackTrace(n2,e2),Reflect.
set(Error,"stackTraceLimit",r2),n2}function callerFolder(){let{stack:e2}=captureStack(callerFolder,tn);for(let t2 of\`\${e2}\`.
split(\`
\`)){let e3=nn.exec(t2)?.[1];if(!e3||e3.includes("$thread"))continue;let n2=e3.startsWith("file:")?e3:st("url").pathToFileURL(
e3).href;if(!S||!n2.includes(S))return new URL(".",n2).href}}var{Function:rn,Map:an,decodeURIComponent:on,encodeURIComponent:sn}=globalThis,
cn=/(?:\\bimport|__vite_ssr_dynamic_import__)\\s*\\(/,ln=/\\/\\*imports from ([^*]+)\\*\\//,un="$thread/$thread/$thread/$thread\\
/inline-base",dn=\`({
  makeFunction: (...parametersAndBody) => new Function(...parametersAndBody),
  importer: (specifier) => import(specifier),
})\`,er={makeFunction:(...e2)=>new rn(...e2),importer:e2=>import(e2)},C=new an;function hasDynamicImport(e2){return cn.test(
e2)}function markImportBase(e2){let t2=callerFolder();return t2?\`/*imports from \${sn(t2).replaceAll("*","%2A")}*/\${e2}\`:
e2}function importBaseOf(e2){let t2=ln.exec(e2)?.[1];if(!t2)return er;let n2=C.get(t2);if(!n2){let e3=on(t2)+un;C.set(t2,
n2=x.compileScript(dn,e3))}return n2}var{Map:tr,Object:nr,Proxy:w,ReferenceError:rr,Set:T}=globalThis,{defineProperty:ir}=nr,
ar=/\\/\\*name helper ([\\w$]+)\\*\\//g,or=/(?<![\\w$.])(?:__name\\d*|cov_[a-z\\d]+|__vite_ssr_dynamic_import__)(?=\\()/g,sr=/^\\/(?:.*\\/)?node_modules\\//,
cr=/(?<![\\w$.#])[A-Za-z_$][\\w$]{0,2}(?=\\()/g,lr=/,["'\`][^"'\`]+["'\`]\\)/,ur=["do","for","if","in","let","new","try","var"],
dr=[[/^__webpack_|WEBPACK_IMPORTED_MODULE/,"webpack"],[/^__vite_ssr_|^__vi_/,"Vite or Vitest"],[/^(?:__using|__callDispose)\\d*$/,
"esbuild, for a \`using\` declaration"],[/^(?:__addDisposableResource|__disposeResources)$/,"TypeScript, for a \`using\` dec\\
laration"],[/^_(?:usingCtx|using_ctx|ts_add_disposable_resource)\\d*$/,"Babel, SWC or Oxc, for a \`using\` declaration"],[/^__(?:async|await|awaiter|asyncGenerator|generator|forAwait|spread\\w*|assign|objRest|rest|publicField|private\\w+|classPrivate\\w+|toESM|importStar|require)\\d*$/,
"esbuild or TypeScript, for an older target"]],E=ut("minified name helpers",new T),probe=()=>{function probed(){}return probed},
D=/([\\w$]+)\\([\\w$]+, ?["'\`]probed["'\`]\\)/.exec(\`\${probe}\`)?.[1];D&&!D.startsWith("__name")&&E.add(D);function markHelpers(e2){
if(E.size===0||!lr.test(e2))return e2;let t2=[...[...E].filter(t3=>e2.includes(\`\${t3}(\`)),...e2.match(cr)?.filter(isFreeName)??
[]];return[...new T(t2)].map(e3=>\`/*name helper \${e3}*/\`).join("")+e2}function isFreeName(e2){return!ur.includes(e2)&&!(e2 in
globalThis)}function helpersOf(e2,t2){let n2=new tr;for(let[,t3]of e2.matchAll(ar))E.add(t3),n2.set(t3,nameHelper(t3));for(let[
r2]of e2.matchAll(or))r2.startsWith("__name")?n2.set(r2,nameHelper(r2)):r2.startsWith("cov_")?n2.set(r2,()=>ei):n2.set(r2,
viteImporter(t2));return n2}function viteImporter(e2){return t2=>{if(!sr.test(t2))return e2(t2);let n2=t2.startsWith("/@\\
fs/")?t2.slice(4).replace(/^\\/(?=[a-z]:)/i,""):lt().cwd()+t2;return e2(st("url").pathToFileURL(n2).href)}}function nameHelper(e2){
return(t2,n2)=>{if(typeof t2!="function"||typeof n2!="string")throw outerVariable(e2);return ir(t2,"name",{value:n2,configurable:!0})}}
function outerVariable(e2){let t2=new rr(\`\${e2} is not defined\`);return t2.stack=\`\${t2}\`,t2}var O=new w({},{get:()=>0,set:()=>!0}),
k=new w({},{get:()=>O}),ei={f:O,s:O,b:k,bT:k};function toolThatWrote(e2){return dr.find(([t2])=>t2.test(e2))?.[1]}var{Function:ti,
Reflect:A,ReferenceError:j,SyntaxError:ni,TypeError:ri}=globalThis,M=["close","closed","location","name","onerror","onme\\
ssage","postMessage","self"],ii=/^(?:(\\S+) is not defined|Can't find variable: (\\S+)|(?:Cannot access|can't access lexical declaration) '(.+)' before initialization\\.?)$/,
ai=/^\\s+at .*$/m,N="inline-task",oi=t?.replace(/[^/]*$/,""),si=/Cannot find module '(?:\\.\\.?\\/.*|[^']*)\\$thread[\\\\/]|Module not found "[^"]*\\$thread\\//;
function compile(e2){if(typeof e2!="string")return e2;refuseOuterArguments(e2);try{return evaluate(e2)}catch(t2){if(t2 instanceof
EvalError)throw new EvalError("Cannot run task: an inline function has to be compiled on its thread, which the content s\\
ecurity policy forbids. Export it from a module and use taskModule(), or allow script-src 'unsafe-eval'",{cause:t2});try{
let t3=evaluate(\`{\${e2}
}\`);return A.get(t3,A.ownKeys(t3)[0])}catch{throw new ni(\`Cannot run task: its function does not stand on its own (\${t2.
message}). It is serialized as source text, without its module or class. Export it from a module and use taskModule()\`,{
cause:t2})}}}function refuseOuterArguments(e2){if(e2.includes("arguments"))try{new ti(\`class Probe { field = (\${e2}
) }\`)}catch(e3){if(!e3.message.includes("'arguments'"))return;throw new j(\`Cannot run task: it uses "arguments" from out\\
side its function, but only the function's text is serialized. Pass the values, as in task((args) => \\u2026, [...arguments])\`)}}
function evaluate(e2){let{makeFunction:t2,importer:n2}=importBaseOf(e2),r2=helpersOf(e2,n2);return t2(...r2.keys(),\`"use\\
 strict"; return (\${e2}
); let \${M.join()};
//# sourceURL=\${N}\`)(...r2.values())}function explainCapture(e2){try{if(e2 instanceof j)return explainVariable(e2);if(isRelativeImport(
e2))return explainImport(e2)}catch{}return e2}function explainVariable(e2){let[,t2,n2,r2]=ii.exec(e2.message)??[],i2=t2??
n2,a2=i2??M.find(e3=>e3===r2),o2=ai.exec(e2.stack??"")?.[0];if(!a2||o2?.includes(N)===!1)return e2;let s2=toolThatWrote(
a2);if(s2)return new j(\`Cannot run task: its function was rewritten to use "\${a2}" by \${s2}, but only the function's tex\\
t is serialized. Export the function from a module and use taskModule()\`,{cause:e2});let c2=i2?" A function that calls i\\
tself must be a named \`function\`.":\` For the global, write globalThis.\${r2}.\`;return new j(\`Cannot run task: it uses "\${a2}\\
" from outside its function, but only the function's text is serialized. Pass the value as an argument, as in task((\${a2}\\
) => \\u2026, \${a2}), or export the function from a module and use taskModule().\${c2}\`,{cause:e2})}function isRelativeImport(e2){
if(!x.isModuleNotFound(e2))return!1;let{message:t2}=e2;return t2.includes(\`Module not found "\${oi}\`)||si.test(t2)}function explainImport(e2){
return new ri("Cannot run task: it imports a relative path, but only the function's text is serialized. Pass import.meta\\
.resolve(path) as an argument, or use taskModule()",{cause:e2})}var P=1,F=2,I=4,L=8,R=16,ci=32,li=64,ui=128,di=1,ea=2,z=3,
B=4,V=5,H=6,U=7,W=8,G=9,ta=10,na=16,ra={action:"call back",name:"args",isList:!0},ia={[z]:{value:{action:"report progres\\
s",name:"progress"},wantedWith:F,isRelayed:!0},[B]:{value:{action:"stream task",name:"value"}},[V]:{value:"none"},[H]:{value:"\\
error"},[U]:{value:ra},[W]:{value:ra,isFromThread:!0},[G]:{value:"none"},[ta]:{value:"none",isFromThread:!0}};function rulesOf(e2){
let t2=ia[e2];if(t2)return t2;throw unknownKind(e2)}function unknownKind(e2){return new Error(\`Cannot pass on a task's m\\
essage: its kind is unknown, received \${e2}. Give it a row in task/messages.ts and a case in future/receiver.ts\`)}function packMessage(e2,t2,n2,r2){
let i2=rulesOf(e2).value;return i2==="none"?void 0:i2==="error"?h(t2,!0):m(t2,!r2&&!n2?i2:{...i2,transfer:r2,portable:n2})}
var aa=-1,oa=-2,K=0,sa=0,q=0,ca=0,la=1,ua=["InterruptedError","AbortError","CancellationError"];function isInterruption(e2){
try{let{name:t2,errors:n2}=Object(e2);return t2!=="AggregateError"?ua.includes(t2):n2.length>0&&n2.every(isInterruption)}catch{
return!1}}var{Object:da,Set:eo}=globalThis,to=256;function streamsIn(e2){let t2=[],n2=new eo([e2]);for(let e3 of n2)if(!(typeof e3!=
"object"||!e3))try{if(d(e3)||f(e3))t2.push(e3);else for(let t3 of partsOf(e3)){if(n2.size===to)break;typeof t3=="object"&&
n2.add(t3)}}catch{}return t2}function partsOf(e2){return ArrayBuffer.isView(e2)?[]:Array.isArray(e2)?e2.slice(0,to):Symbol.
toStringTag in e2&&e2 instanceof TransformStream?[e2.readable,e2.writable]:ct.isMap(e2)?de(e2):ct.isSet(e2)?it(e2):da.values(
da.getOwnPropertyDescriptors(e2)).map(e3=>e3.value)}function cancelIfStream(e2){if(!(typeof e2!="object"||!e2))try{let t2=d(
e2)?at(e2):e2;t2&&f(t2)&&"cancel"in t2&&t2.cancel().catch(()=>{})}catch{}}var{Map:no,Object:ro}=globalThis;function callback(e2){
oe("create callback","fn",e2,"function");let call=async(...t2)=>await e2(...t2);return ro.defineProperty(call,ie,{value:e2})}
var J=new no,io=0,ao=2**31-1;function hasUnansweredCalls(){return J.size>0}function callAndWait(e2,t2){let n2={signal:e2?.
waitSignal};return v("call back",e2?.clock??g,n2,(e3,n3)=>{let r2=io=io%ao+1;return t2(r2),J.set(r2,(t3,r3)=>(t3?n3:e3)(
r3)),()=>{J.delete(r2)}})}function answered(e2,t2,n2,r2){let i2=J.get(e2);try{let e3=n2();i2?i2(t2,e3):t2?reportUnheard(
e3,r2):rt(e3)?ce(e3):cancelIfStream(e3)}catch(e3){i2?.(!0,e3)}}function reportUnheard(e2,t2){isInterruption(e2)||se(e2).
includes("Cannot call back: ")||t2(e2)}var{getOwnPropertyDescriptor:oo}=Object,Call=class{target;args;constructor(e2,t2){
this.target=e2,this.args=t2}get[Symbol.toStringTag](){return"Callable"}keeping(e2){return Object.assign(Object.create(Object.
getPrototypeOf(this)),this,{kept:e2})}toString(){return taskName(this)}};dt({Call});var CallWithResult=class extends Call{result;constructor(e2,t2,n2){
super(e2,t2),this.result=n2}},so=[],co=new WeakMap;function refuseModuleFunction(e2,t2){let n2=co.get(t2);if(n2!==void 0)
throw new TypeError(\`Cannot \${e2}: "\${n2}" of a task module makes tasks, and is not one. Call it, as in module.\${n2}(\\u2026)\`)}
function checkTask(e2,t2){if(t2 instanceof Call)return;if(typeof t2=="function")return refuseModuleFunction(e2,t2);let n2=typeof t2?.
then=="function"?" (pass the function, not what calling it returns)":"";throw y(e2,\`task must be a function, or made by \\
task() or taskModule()\${n2}\`,t2)}function targetOf(e2){return typeof e2=="function"?e2:e2.target}function argsOf(e2){if(typeof e2==
"function")return so;let{args:t2,kept:n2}=e2;return n2&&!n2.returning?reopen(n2):t2}function reopen(e2,t2=e2.refs){let makeCallback=t3=>callback(
e2.callbacks[t3]),makeSignal=t3=>e2.handover.requests[t3].signal;return e2.copy().open({makeCallback,makeSignal},t2)}function taskName(e2){
return targetName(targetOf(e2))}function targetName(e2){if(typeof e2!="function"&&e2.label)return e2.label;let t2=oo(e2,
"name")?.value;return typeof t2=="string"&&t2||"anonymous"}function copyArguments(e2,t2,n2,r2,i2){if(!(!r2?.length&&t2.every(
isImmutable)))return m(t2,{action:e2,name:"args",isList:!0,portable:n2?.sharesMemory===!1,stored:n2?.storesJobs,transfer:r2,
allowsCallbacks:i2?.allowsCallbacks,isRepeatable:i2?.isRepeatable,defersTaking:i2?.defersTaking}).toOwned()}function isImmutable(e2){
let t2=typeof e2;return t2==="object"?e2===null:t2!=="function"&&t2!=="symbol"}var lo=Symbol.for("opentelemetry.js.api.1"),
uo=Symbol.for("OpenTelemetry Context Key SPAN"),es=/^00-([\\da-f]{32})-([\\da-f]{16})-([\\da-f]{2})$/,ts=7;function toSpanIds(e2){
let t2=typeof e2=="string"&&es.exec(e2);if(!t2)return;let[,n2="",r2="",i2=""]=t2;if(!(/^0+$/.test(n2)||/^0+$/.test(r2)))
return{traceId:n2,spanId:r2,traceFlags:parseInt(i2,16),isRemote:!0}}function traceparentToWords(e2){return e2.slice(3).replaceAll(
"-","").match(/.{1,8}/g).map(e3=>parseInt(e3,16)|0)}function traceparentFromWords(e2){let t2="";for(let n2 of e2)t2+=(n2>>>
0).toString(16).padStart(8,"0");return\`00-\${t2.slice(0,32)}-\${t2.slice(32,48)}-\${t2.slice(-2)}\`}function activeIds(e2){return e2.
getValue(uo)?.spanContext()}function withSpan(e2,t2){return e2.setValue(uo,t2)}function withTraceparent(e2,t2){let n2=toSpanIds(
t2);return activeIds(e2)?.spanId===n2.spanId?e2:withSpan(e2,new ForeignSpan(n2))}function continueTrace(e2,t2){let n2=Reflect.
get(globalThis,lo)?.context;return n2?n2.with(withTraceparent(n2.active(),e2),t2):t2()}var ForeignSpan=class{#e;constructor(e2){
this.#e=e2}spanContext(){return this.#e}isRecording(){return!1}};for(let e2 of["addEvent","addLink","addLinks","end","re\\
cordException","setAttribute","setAttributes","setStatus","updateName"])Reflect.set(ForeignSpan.prototype,e2,function(){
return this});var{AbortController:ns,AbortSignal:rs,Error:is,Map:as}=globalThis,os=100,ss=0,cs=[],ls=class _Borrowing{#e;#t;#n;#r;#i=[];#a=!1;#o=1;#s;#c=!1;constructor(e2,t2,n2){
this.#e=e2,this.#t=t2,this.#n=n2}makeCallback(e2){return callback((...t2)=>{let{ended:n2}=this.#e;if(n2&&this.#c)return this.#n.
callbacks[e2](...t2);if(this.#u)throw new is("Cannot call back: the task that was given this callback has ended, and so \\
have any streams that it returned. Await the call before that");return this.#d(e2,t2,n2?void 0:this.#e)})}makeSignal(e2){
let t2=new ns;this.#e.onInterrupt(e3=>t2.abort(e3));let n2=this.#n?.handover?.requests[e2];return n2?rs.any([n2.signal,t2.
signal]):(this.#r||(this.#r=new as,cs.push(this)===1&&u(_Borrowing.#f)),this.#r.set(e2,t2),t2.signal)}learnOfAborts(){return this.#r&&
this.#m()}passedOn(e2){this.#c||!this.#n?.callbacks||(this.#c=streamsIn(e2).length>0)}outlast(e2){for(let t2 of e2?.sources??
[])this.#s??=\`\${b.threadId}.\${++ss}\`,t2.ticket.loanKey=this.#s,this.#o++,t2.onEnd(()=>this.#l())}taskEnded(){this.#l()}#l(){
let e2=this.#s;if(--this.#o>0||e2===void 0)return;let endLoan=()=>{this.#s=void 0,this.#t.callAfterEnd(K,[e2,oa])};if(!this.#r)
return endLoan();this.#p(),_(g,os,endLoan)}get#u(){return this.#e.ended&&this.#s===void 0}#d(e2,t2,n2){let r2=this.#e.ended?
this.#s:void 0;return callAndWait(n2,n3=>{r2===void 0?this.#t.call(n3,[...t2,e2]):this.#t.callAfterEnd(n3,[...t2,r2,e2])})}static#f(){
for(let e2 of cs.splice(0))e2.#p()}async#p(){if(this.#a)return;this.#a=!0;let e2=!0;for(;e2&&this.#r?.size&&!this.#u;)e2=
await this.#m()}async#m(){let e2=await this.#d(aa,[this.#i],void 0).catch(()=>[]);for(let[t2,n2]of e2)this.#i.push(t2),this.#r.
get(t2)?.abort(n2),this.#r.delete(t2);return e2.length>0}},{AbortController:us,AbortSignal:ds,Error:ec,Promise:tc,Set:nc}=globalThis,
{defineProperties:rc}=Object,{get:ic}=Reflect,Context=class{forker;interruptDelivered=!1;traceparent=void 0;refsKey=void 0;#e;#t;#n;#r=!1;#i;#a;#o;#s;#c;#l=!1;constructor(e2){
this.#e=e2}get threadName(){return this.#e.threadName}get clock(){return this.#e.clock}get ended(){return this.#l}get signal(){
return this.#t||(this.#t=new us,pollOnRead(this.#t.signal,this),this.#i&&this.#t.abort(this.#i)),this.#t.signal}get waitSignal(){
return this.interruptDelivered?(this.#n||(this.#n=new us,deliverOnRead(this.#n.signal,this)),this.#n.signal):this.signal}get interruptError(){
return this.#i}get hasNoticedInterrupt(){return this.interruptDelivered||this.#r||!!(this.#t??this.#o)&&this.poll()}get throwIfInterrupted(){
return()=>{if(this.poll())throw this.interruptDelivered=!0,this.#i}}get sleep(){return(e2,t2)=>{if(!(t2===void 0||typeof t2==
"number"||t2?.signal===this.signal))throw y("sleep","it takes one duration with its own unit, as in sleep({ seconds: 5 }\\
)",t2);let n2=ot("sleep","duration",e2);return new tc((e3,t3)=>{this.throwIfInterrupted(),this.#a??=new nc;let r2=this.#a,
i2=_(this.clock,n2,()=>{r2.delete(interrupt),e3()}),interrupt=()=>{i2(),this.interruptDelivered=!0,t3(this.#i)};r2.add(interrupt)})}}get report(){
return e2=>this.tell(z,e2)}get transfer(){return(...e2)=>{for(let t2 of e2)ee.has(t2)||(this.#c??=new nc,this.#c.add(t2))}}get fork(){
return((e2,...t2)=>{if(this.forker)return this.forker(e2,t2);throw new ec("Cannot fork task: this is not a work-stealing\\
 pool. Here a task holds its thread while it waits, so once every thread waited for a fork, none would be left to run on\\
e: a deadlock. Use Executors.newWorkStealingPool()")})}tell(e2,t2){this.#l||this.#e.tell(e2,t2)}takeTransfers(){let e2=this.#c&&
[...this.#c];return this.#c=void 0,e2}poll(){if(this.#i)return!0;if(this.#l||!this.#e.isInterrupted())return!1;if(this.#i)
return!0;this.#i=new ae("The task was interrupted"),this.#a?.forEach(e2=>e2()),this.#t?.abort(this.#i);for(let e2 of this.#o??
[])e2(this.#i);return!0}onInterrupt(e2){this.poll()&&e2(this.#i),this.#o??=[],this.#o.push(e2)}interrupted(e2){if(!this.
poll()||!e2||this.#l)return;let t2=this.#n;this.#n=void 0,this.#r||=this.interruptDelivered,this.interruptDelivered=!1,t2?.
abort(this.#i)}get isEntered(){return b.task===this&&!b.wrapper&&!b.storage}enter(e2){let{wrapper:t2}=b.task===this?b:this.#e,
n2=t2?()=>t2(this,e2):e2;return!x.hasAsyncContext&&b.task!==this&&!this.#l&&(b.untrackedCount=(b.untrackedCount??0)+1,this.
onEnd(()=>b.untrackedCount--)),b.storage?b.storage.run(this,n2):n2()}onEnd(e2){this.#s??=[],this.#s.push(e2)}end(){if(!this.#l&&
((this.#t||this.#o||this.#a?.size)&&this.poll(),this.#l=!0,this.#s))for(let e2 of this.#s.splice(0))e2()}};function pollOnRead(e2,t2){
let read=t3=>ic(ds.prototype,t3,e2);rc(e2,{aborted:{get(){return t2.poll(),read("aborted")}},reason:{get(){return t2.poll()&&
(t2.interruptDelivered=!0),read("reason")}},throwIfAborted:{value:t2.throwIfInterrupted}})}function deliverOnRead(e2,t2){
rc(e2,{reason:{get(){return e2.aborted&&(t2.interruptDelivered=!0),ic(ds.prototype,"reason",e2)}}})}var{Object:Y,Promise:X}=globalThis,
Z="stream task";async function produce(e2,t2,n2,r2){let i2=await e2;if(Y(i2)!==i2)throw y(Z,"the task must be a generato\\
r, or return an iterable",i2);await new Producer(nt(Z,i2),t2,n2,r2).run()}var Producer=class{#e;#t;#n;#r;#i;#a=0;#o=p();#s;#c;#l=!1;constructor(e2,t2,n2,r2){
this.#e=e2,this.#t=t2,this.#n=n2.credit(),this.#r=r2,this.#i=n2.limit??(e3=>e3())}async run(){let{signal:e2}=this.#t,t2=tt(
e2,()=>re(()=>this.#c?.(this.#t.interruptError)));try{await this.#u()}catch(e3){this.#l||await this.#h(e3);let t3=this.#t;
throw t3.poll()&&this.#_(e3)?t3.interruptError:e3}finally{t2()}}async#u(){let next=()=>this.#e.next();for(;;){this.#l=!0;
let e2=this.#i(next);this.#e.isAsync&&(e2=await this.#d(e2));let{done:t2,value:n2}=e2;if(t2)return;this.#l=!1;let r2=!this.#e.
isAsync&&n2 instanceof X;this.#r(B,r2?await n2:n2),this.#a=this.#a+1|0,this.#p()||await this.#m()}}#d(e2){return new X((t2,n2)=>{
let r2=X.resolve(e2);this.#c=e3=>{this.#s=r2,this.#l=!1,n2(e3)};let settle=e3=>t3=>{this.#c=void 0,e3(t3)};r2.then(settle(
t2),settle(n2)),this.#t.poll()&&this.#c(this.#t.interruptError)})}#f(){return(this.#n.allowed()-this.#a|0)>0}#p(){return(this.#f()||
this.#n.spin?.(this.#a))===!0&&!this.#t.poll()&&p()-this.#o<=ne}async#m(){let e2=this.#t;for(;!this.#f();)await v(Z,e2.clock,
void 0,e3=>{this.#n.whenRaised(this.#a,e3)},e2.signal);p()-this.#o>ne&&(await new X(u),this.#o=p()),e2.throwIfInterrupted()}async#h(e2){
let t2=this.#t,n2=this.#s;(!n2||t2.interruptDelivered)&&this.#r(V),n2?.then(()=>this.#r(V),e3=>this.#g(e3));try{await this.#i(
()=>this.#e.close(e2))}catch(e3){this.#g(e3)}}#g(e2){this.#_(e2)||this.#r(H,e2)}#_(e2){let{interruptError:t2}=this.#t;return le(
e2)?!0:!!t2&&(e2===t2||Y(e2).cause===t2)}},{FinalizationRegistry:ac,Map:oc,Promise:sc,WeakRef:cc}=globalThis,lc=1e3,Q=new oc,
uc=[],dc;function lastingCallback(e2,t2,n2){let r2=Q.get(e2)?.deref();if(r2)return r2;let i2=newFunction(e2,new cc(t2),n2);
return Q.set(e2,new cc(i2)),dc??=newRegistry(n2),dc.register(i2,e2),i2}function newFunction(e2,t2,n2){return callback((...r2)=>{
let i2=en()??t2.deref(),a2=i2?.ended?void 0:i2,o2=[...r2,a2?.refsKey,e2,q,ca];return callAndWait(a2,e3=>n2(e3,o2))})}function newRegistry(e2){
return new ac(t2=>{uc.push(t2)===1&&sc.resolve(e2).then(release)})}function release(e2){let t2=uc.splice(0).filter(e3=>!Q.
get(e3)?.deref());for(let e3 of t2)Q.delete(e3);for(;t2.length>0;){let n2=t2.splice(-lc);e2(K,[...n2,q,la])}}var el=64;function indexOfCopy(e2){
return-1-e2}var RefArguments=class{#e;#t;#n;#r=[];constructor(e2,t2,n2){this.#e=e2,this.#t=t2,this.#n=n2,t2.refsKey=e2.key}gather(){
let e2,{entries:t2}=this.#e;for(let n3=0;n3<t2.length;n3++){let r3=this.#i(t2[n3],n3);r3&&(e2??=[],e2.push(r3))}if(!e2)return;
let n2=Promise.all(e2),{clock:r2,signal:i2}=this.#t;return n2.catch(()=>{}),v("get value",r2,{signal:i2},(e3,t3)=>{n2.then(
e3,t3)})}open(e2,t2){let{key:n2,entries:r2,callbackIds:i2}=this.#e,a2=i2.length>0&&r2.some(({kind:e3})=>e3!==0);a2&&this.#n(
K,[n2,sa]);let o2=a2?this.#s(t2):t2,s2=e2.open(o2,this.#r);return this.keepsResult&&s2.pop(),s2}get keepsResult(){return this.#e.
entries.at(-1).kind===2}async keepResultOf(e2,t2){let{id:n2}=this.#e.entries.at(-1),o2=a.has(n2)&&te.disposeKept([n2]).catch(
t2);s.set(n2,this);try{o2&&await o2;let t3=await e2();if(s.get(n2)!==this)return await r(t3);i(n2,{value:t3,threadName:this.#t.
threadName})}finally{s.get(n2)===this&&s.delete(n2)}}#i({kind:e2,id:t2},n2){if(e2===0)return this.#a(t2,n2);if(e2!==1)return;
let r2=a.get(t2);if(r2?.threadName===this.#t.threadName){this.#r[n2]=r2.value;return}return this.#o(this.#e.key,indexOfCopy(
n2)).then(([e3])=>{this.#r[n2]=e3})}#a(e2,t2){l.get(e2)?.buffers?.some(({detached:e3})=>e3)&&l.delete(e2);let n2=l.get(e2)??
{};l.has(e2)||(l.set(e2,n2),n2.arriving=this.#o(e2,indexOfCopy(0)).then(([e3])=>{n2.buffers=c(e3).slice(0,el),n2.value=e3,
n2.arriving=void 0},t3=>{throw l.delete(e2),t3}));let take=()=>{this.#r[t2]=n2.value};if(n2.arriving)return n2.arriving.
then(take);take()}async#o(e2,t2){return n(await callAndWait(void 0,n2=>this.#n(n2,[e2,t2])))}#s(e2){let{callbackIds:t2}=this.#e;
return{makeCallback:e3=>lastingCallback(t2[e3],this.#t,this.#n),makeSignal:t3=>e2.makeSignal(t3)}}},tl=250;function failStalledOnInterrupt(e2,t2){
e2.onInterrupt(n2=>{let r2,lookLater=()=>{let e3=t2.map(({request:e4})=>e4);r2=_(g,tl,()=>{for(let[r3,i2]of t2.entries())
e3[r3]&&e3[r3]===i2.request&&i2.cut(n2);lookLater()},!0)};lookLater(),e2.onEnd(()=>r2())})}var{Promise:$}=globalThis,{isArray:nl}=Array,
rl=[],il={action:"return the task's result",name:"result"},TaskRunner=class{context;#e;#t=!1;#n=void 0;constructor(e2){this.#e=
e2,this.context=new Context(this)}get threadName(){return this.#e.threadName}get clock(){return this.#e.clock}get wrapper(){
return this.#e.wrapper}isInterrupted(){return this.#e.isInterrupted()}tell(e2,t2){let{flags:n2,delivery:r2,relaysMessages:i2}=this.#e,
{wantedWith:a2}=rulesOf(e2);!a2||n2&a2||i2?this.#g(e2,0,t2):r2!=="value"&&cancelIfStream(t2)}get startsInterrupted(){return(this.#e.
flags&L)!==0}uncaught(e2){this.#e.uncaught(e2)}makeCallback(e2){return this.#r().makeCallback(e2)}makeSignal(e2){return this.#r().
makeSignal(e2)}#r(e2){return this.#n??=new ls(this.context,{call:(e3,t2)=>this.#g(U,e3,t2),callAfterEnd:(e3,t2)=>hostCallerOf(
this.#e)(e3,t2)},e2)}run(){let e2;try{let t2=this.#e.target(),n2=t2 instanceof $?this.#s(t2):this.#l(t2);if(e2=typeof n2==
"function"?this.#u(n2):this.#c(n2),isThenable(e2))return this.#o(e2)}catch(e3){return this.#i(!0,e3)}return this.#i(!1,e2)}end(e2,t2){
let n2=this.#e;if(this.context.end(),n2.delivery==="value")return this.#n?.passedOn(t2),n2.finish(e2,t2);try{e2||(t2=this.#v(
t2))}catch(n3){streamsIn(t2).forEach(cancelIfStream),[e2,t2]=[!0,n3]}n2.finish(e2,e2?this.#y(t2):t2),this.#n?.taskEnded()}#i(e2,t2){
let n2=this.#e;if(n2.delivery==="packet"&&et(t2))return this.#a(e2,t2);e2&&this.context.hasNoticedInterrupt&&this.#g(V,0,
void 0),n2.join?n2.join(e2,t2):this.end(e2,t2)}async#a(e2,t2){let n2=$.withResolvers(),r2=u(()=>r2=u(n2.resolve));await ue(
t2,n2.promise),r2(),this.#i(e2,t2)}#o(e2){return $.resolve(e2).then(e3=>this.#i(!1,e3),e3=>this.#i(!0,e3))}#s(e2){return e2.
then(e3=>this.#l(e3))}#c(e2){return e2.then(e3=>this.#u(e3))}#l(e2){return this.#t=typeof e2=="function",typeof e2=="fun\\
ction"?e2:o(e2,this)}#u(e2){let t2=this.#e.takeArguments();if(!t2)return this.#m(e2,rl);if(nl(t2))return this.#m(e2,t2);
let n2=t2;(n2.callbacks||n2.handover)&&this.#r(n2);let r2=n2.refHeader;if(r2)return this.#d(e2,n2,r2);let i2=n2.open(this);
return!this.#n&&!n2.hasAttachments?this.#m(e2,i2):this.#f(e2,i2)}#d(e2,t2,n2){let r2=new RefArguments(n2,this.context,hostCallerOf(
this.#e)),call=()=>this.#f(e2,r2.open(t2,this)),i2=r2.keepsResult?()=>r2.keepResultOf(call,e3=>this.uncaught(e3)):call,a2=r2.
gather();return a2?a2.then(i2):i2()}#f(e2,t2){let n2=rt(t2);n2&&failStalledOnInterrupt(this.context,n2);let r2=this.#e.flags&
ci&&this.#n?.learnOfAborts();return r2?this.#p(r2,e2,t2):this.#m(e2,t2)}#p(e2,t2,n2){return e2.then(()=>this.#m(t2,n2))}#m(e2,t2){
let{context:n2}=this,{traceparent:r2,flags:i2,enter:a2}=this.#e;return n2.traceparent=r2,i2&R&&this.#g(G,0,void 0),!(i2&
I)&&!r2&&!a2&&n2.isEntered?this.#t?e2(...t2,n2):e2(...t2):this.#h(e2,t2)}#h(e2,t2){let{context:n2}=this,r2=this.#e,i2=(r2.
flags&I)!==0,{traceparent:a2}=r2,o2=this.#t?()=>e2(...t2,n2):()=>e2(...t2),s2=i2?()=>produce(o2(),n2,r2,(e3,t3)=>this.#g(
e3,0,t3)):o2,c2=a2?()=>continueTrace(a2,s2):s2;return r2.enter?r2.enter(c2):n2.enter(c2)}#g(e2,t2,n2){if(this.context.ended)
return;let r2=this.#_(e2,n2),i2=e2!==U&&typeof rulesOf(e2).value=="object";this.#n&&i2&&(this.#e.delivery==="value"?this.#n.
passedOn(n2):this.#n.outlast(r2.handover)),this.#e.send(e2,t2,r2)}#_(e2,t2){let{delivery:n2}=this.#e,r2=e2===B?this.context.
takeTransfers():void 0;return n2==="value"||this.#e.relaysMessages?t2:packMessage(e2,t2,n2==="bytes",r2)}#v(e2){let{delivery:t2,
flags:n2,resultNames:r2=il}=this.#e,i2=n2&P,a2=this.context.takeTransfers();if(n2&(P|li)||cancelIfStream(e2),!i2||e2===void 0)
return this.#b(void 0);if(t2==="copy"&&!a2&&isImmutable(e2))return e2;let o2=t2==="bytes";return this.#b(m(e2,a2||o2?{...r2,
transfer:a2,portable:o2}:r2))}#y(e2){this.#t&&(e2=explainCapture(e2));try{return this.#b(h(e2,this.#e.delivery==="bytes"))}catch{
return this.#b(h(e2,!0))}}#b(e2){return e2?.handover?this.#x(e2,e2.handover):this.#e.prepare?.(e2),this.#e.delivery==="c\\
opy"?e2?.open():e2}#x(e2,t2){this.context.refsKey!==void 0&&this.#r(),this.#n?.outlast(t2);try{this.#e.prepare?.(e2)}catch(e3){
throw t2.cancel(e3),e3}}};function hostCallerOf(e2){let{delivery:t2}=e2,n2=e2.hostCaller();return t2==="value"?n2:(e3,r2)=>n2(
e3,packMessage(W,r2,t2==="bytes"))}function whenEnded(e2,t2){let n2;try{if(n2=e2(),isThenable(n2))return $.resolve(n2).then(
e3=>t2(!1,e3),e3=>t2(!0,e3))}catch(e3){return t2(!0,e3)}t2(!1,n2)}function isThenable(e2){return(typeof e2=="object"||typeof e2==
"function")&&e2!==null&&typeof e2.then=="function"}return{hasDynamicImport,markImportBase,markHelpers,compile,explainCapture,
isInterruption,streamsIn,cancelIfStream,hasUnansweredCalls,answered,Call,CallWithResult,refuseModuleFunction,checkTask,targetOf,
argsOf,taskName,targetName,copyArguments,isImmutable,WANTS_RESULT:P,WANTS_PROGRESS:F,IS_STREAMED:I,STARTS_INTERRUPTED:L,
WANTS_INVOKED:R,HAS_ABORTED_REQUEST:ci,FIRST_LINK_FLAG:ui,RETURNED:di,THREW:ea,PROGRESS:z,YIELDED:B,CLOSING:V,CLOSE_FAILED:H,
CALL:U,HOST_CALL:W,INVOKED:G,NEEDS_NEW_REALM:ta,FIRST_LINK_KIND:na,rulesOf,unknownKind,packMessage,WATCH_REQUESTS:aa,NO_ANSWER:K,
CALLBACKS_KEY:q,TRACEPARENT_WORDS:ts,traceparentToWords,traceparentFromWords,TaskRunner,whenEnded,isThenable}});
`,
"shared_16.js": `(function(e,t){"use strict";const{monotonicNow:n,startImmediate:r}=e("shared_17.js"),{withoutAsyncContext:i}=e("sha\\
red_18.js");var a=1;function afterTurn(e2){return r(e2)}var o=Promise.resolve();function soon(e2){o.then(e2)}var s=[],c=!1,
l;function runShortly(e2){s.push(e2),!c&&(c=!0,soon(runWaiting))}var u=[],d=0;function runWaiting(){i(runBatch)}function runBatch(){
for(l===void 0&&(l=n(),afterTurn(()=>l=void 0)),d===u.length&&([u,s,d]=[s,[],0]);d<u.length;){let e2=n();if(e2-l>a)return void afterTurn(
runWaiting);let t2=u[d++];typeof t2=="function"?t2():t2.runShortly(e2)}[u,d]=[[],0],c=s.length>0,c&&soon(runWaiting)}return{
TIME_SLICE_MS:a,afterTurn,soon,runShortly}});
`,
"thread.worker.inside.worker_main.js": `(function(e,t){"use strict";const{AWAKE:n,PARKED:r,WakeSignal:i}=e("shared_7.js"),{STREAMS:a,writeThrough:o}=e("sha\\
red_12.js"),{LinkedQueue:s,catchStrayErrors:c,followTimers:l,interceptExits:u,runExitListeners:d,taskThatThrew:f}=e("sha\\
red_13.js"),{CALL:ee,FIRST_LINK_FLAG:p,FIRST_LINK_KIND:m,HOST_CALL:h,IS_STREAMED:te,NEEDS_NEW_REALM:ne,NO_ANSWER:re,PROGRESS:ie,
RETURNED:ae,STARTS_INTERRUPTED:oe,THREW:se,TRACEPARENT_WORDS:ce,TaskRunner:le,answered:ue,compile:de,hasUnansweredCalls:et,
traceparentFromWords:tt}=e("shared_14.js"),{}=e("shared_15.js"),{TIME_SLICE_MS:nt,soon:rt}=e("shared_16.js"),{Block:g,LINE:_,
Packet:v,add:y,afterMessageTurn:it,atomicsClock:at,compareExchange:b,copyWords:x,fromHandles:ot,hasHandles:st,load:S,monotonicNow:C,
noteShared:w,notify:T,pack:ct,packThrown:lt,readScalars:ut,realClock:dt,startTimer:en,store:E,toHandles:tn,wait:nn,waitAsync:D,
wordsFor:O}=e("shared_17.js"),{}=e("shared_18.js"),{THREAD_ID_BITS:rn,__export:an,builtIn:k,is:on,nodeProcess:sn,realm:A,
runtime:cn}=e("shared_19.js");var ln={};an(ln,{ARGS_IN_PARCEL:()=>F,BOOTED:()=>dr,BOOTING:()=>ur,BOOT_STATE:()=>lr,CARRIER_RING:()=>er,
DROPPED:()=>ci,EXITED:()=>li,FROM_OWN_RING:()=>z,GIVEN_UP:()=>ei,HAS_SHAREABLES:()=>I,HOST_WAKE:()=>nr,IGNORES_MAX_TASKS:()=>cr,
IS_LIFECYCLE:()=>ai,IS_TRACED:()=>oi,KIND_MASK:()=>di,LAST_PING:()=>ni,LAST_SLOT:()=>P,MAX_INLINE_BYTES:()=>M,MAY_CLAIM:()=>sr,
NO_SLOT:()=>R,OUTBOX_CAPACITY:()=>tr,OWN_RING:()=>dn,PARK_COUNT:()=>ir,POOL_WORDS:()=>ar,REFILL_SEQUENCE:()=>rr,SHARED_RING:()=>un,
SHARED_WEIGHT:()=>ti,SPINNER_COUNT:()=>N,STARTED:()=>si,STARTING_SLOT:()=>ri,STOLE:()=>ui,UNCAUGHT:()=>L,VALUE_HAS_SHAREABLES:()=>ta,
VALUE_IN_PARCEL:()=>ea,WORKER_WAKE:()=>or,WORKER_WORDS:()=>ii});var j=256,un={slots:4096,arenaWords:1024*j},dn={slots:1024,
arenaWords:256*j},er={slots:2**17,arenaWords:1024*j},tr=512*j,M=127*1024,nr=0,rr=1,ir=_,N=2*_,ar=3*_,or=0,sr=1,cr=2,P=_,
lr=_+1,ur=0,dr=1,ei=2,ti=_+2,ni=_+3,ri=_+4,ii=2*_,F=p,I=p<<1,ai=p<<2,oi=p<<3,si=m,ci=m+1,L=m+2,li=m+3,ui=m+4,R=-1,di=31,
z=32,ea=64,ta=128,B=0,na=1,V=2,ra=1024,H=0,ia=-1,Mailbox=class{#e;#t;constructor(e2){this.#e=new g(e2),this.#t=this.#e.words}put(e2,t2){
let n2=this.#t,r2=O(t2.byteLength),i2=!t2.extras&&V+r2<=ra;if(S(n2,B)!==e2)return!1;i2&&(n2[na]=t2.byteLength,x(t2.block.
words,t2.start,n2,V,r2));let a2=b(n2,B,e2,i2?ia:H)===e2;return T(n2,B),i2&&a2}open(e2){E(this.#t,B,e2)}isOver=()=>S(this.#t,
B)<=H;wait(e2,t2){nn(this.#t,B,e2,t2)}close(e2){let t2=this.#t;return b(t2,B,e2,H)!==ia?void 0:new v(this.#e,V,t2[na],void 0).
toOwned()}};function takeOverOutput({isRelayed:e2,terminals:t2}){a.forEach((n2,r2)=>{let i2=sn()[n2];o(n2,e2?e3=>post({executorsOutput:n2,
bytes:e3}):void 0);let a2=t2[r2];if(!a2)return;let{getColorDepth:s2,hasColors:c2}=k("tty").WriteStream.prototype;Object.
assign(i2,a2,{isTTY:!0,getColorDepth:s2,hasColors:c2}),addCursorMethods(i2)})}function post(e2){k("worker_threads").parentPort.
postMessage(e2)}function addCursorMethods(e2){let{clearLine:t2,clearScreenDown:n2,cursorTo:r2,moveCursor:i2,getWindowSize:a2}=k(
"tty").WriteStream.prototype;Object.assign(e2,{clearLine:t2,clearScreenDown:n2,cursorTo:r2,moveCursor:i2,getWindowSize:a2})}
var{Int32Array:aa,Map:U,Object:oa,Promise:sa}=globalThis,CommandReader=class{#e;#t=[];#n;#r=new U;#i;#a;#o;#s;#c=new s;constructor(e2,t2,n2,r2){
this.#e=new U(e2.definitions),this.#n=new U(e2.buffers.splice(0)),this.#a=new aa(e2.workerSignals),this.#o=r2,this.#s=n2,
this.#i=t2,e2.port.onmessage=({data:e3})=>this.#l(e3)}target(e2){let t2=this.#t[e2];if(t2)return t2;let n2=this.#e.get(e2);
return n2&&(this.#t[e2]=de(n2)),this.#t[e2]}withBuffers(e2){let t2=e2.map(e3=>typeof e3=="number"?this.#n.get(e3):e3);return t2.
includes(void 0)?void 0:t2}hasPart(e2){return!this.#i||e2 in this.#i}takeParcel(e2){let t2=this.#r.get(e2);return this.#r.
delete(e2),t2}waitFor(e2){return new sa((t2,n2)=>{this.#c.push(()=>{try{let n3=e2();if(n3===void 0)return!1;t2(n3)}catch(e3){
n2(e3)}return!0})})}#l(e2){switch(e2.type){case"define":this.#e.set(e2.id,e2.definition);break;case"share":this.#n.set(e2.
id,e2.buffer),E(this.#a,ti,e2.weight);break;case"unshare":for(let t2 of e2.ids)w(this.#n.get(t2)),this.#n.delete(t2);break;case"\\
parcel":this.#r.set(e2.id,e2),e2.args.parcel.attachments?.forEach(w);break;case"answer":ue(e2.callId,e2.failed,()=>v.fromParcel(
e2.parcel).open(),this.#s);break;case"parts":this.#i&&oa.assign(this.#i,e2.parts);break;case"ping":E(this.#a,ni,e2.number);
break;case"recall":{let{args:t2}=this.takeParcel(e2.id);e2.reply?.postMessage(t2,t2.transferred);break}default:this.#o(e2)}
for(;this.#c.head?.item();)this.#c.shift()}},ca=250,la=1024*1024,ua=/^new_/;function watchHeap(e2,t2){let{getHeapStatistics:n2}=k(
"v8"),r2=n2().heap_size_limit,i2=new Int32Array(new SharedArrayBuffer(4)),look=()=>{if(n2().heap_size_limit>r2||keepsMoreThan(
e2*la))return t2();let{value:a2}=D(i2,0,0,ca);a2.then(look)};look()}function keepsMoreThan(e2){return oldGenerationBytes()>
e2&&collectGarbage()&&oldGenerationBytes()>e2}function oldGenerationBytes(){return k("v8").getHeapSpaceStatistics().filter(
e2=>!ua.test(e2.space_name)).reduce((e2,t2)=>e2+t2.space_used_size,0)}var W=Reflect.get(globalThis,"gc");function collectGarbage(){
return typeof W!="function"&&(k("v8").setFlagsFromString("--expose-gc"),W=k("vm").runInNewContext("globalThis.gc"),k("v8").
setFlagsFromString("--no-expose-gc")),typeof W!="function"?!1:(W(),!0)}var{Math:da}=globalThis,eo=64,Backoff=class{#e=0;#t=0;allows(){
return this.#t===0?!0:(this.#t--,!1)}note(e2){this.#t=e2?0:this.#e,this.#e=e2?0:da.min(2*this.#e+1,eo)}},{pause:to}=Atomics,
no=8;function spinUntil(e2,t2){let n2;for(;;){for(let t3=0;t3<no;t3++){if(e2())return!0;to?.()}let r2=C();if(n2??=r2+t2,
r2>=n2)return!1}}var{Promise:ro}=globalThis,io=.05,ao=1,oo=2,IdleStrategy=class{#e;#t;#n;#r=new Int32Array(new SharedArrayBuffer(
4));#i=new Backoff;#a;#o=!1;#s;constructor(e2,t2,n2){this.#e=e2,this.#t=t2,this.#n=n2}foundWork(e2){this.#a!==void 0&&(this.#o=
e2-this.#a<oo,this.#a=void 0)}wait(e2){this.#a??=e2;let t2=e2-this.#a;if(!this.#o||t2>oo)return this.#c();(t2>io||!this.
spin(this.#e.hasWork))&&this.#e.doze(ao)}turn(){if(!cn.canYieldByWaking)return new ro(it);let{value:e2}=D(this.#r,0,0);return T(
this.#r,0),e2}spin(e2){if(!this.#i.allows())return!1;let t2=y(this.#t,N,1),n2=t2<this.#n&&spinUntil(e2,io);return y(this.#t,
N,-1),t2<this.#n&&this.#i.note(n2),n2}#c(){if(this.#e.park(this.#l))return new ro(e2=>this.#s=e2)}#l=()=>{this.#e.setAwake(),
this.#s?.(),this.#s=void 0}},so=.25,QuickAnswers=class{#e;#t;#n=new Backoff;#r;#i=!1;#a=-1/0;constructor(e2,t2){this.#e=
e2,this.#t=t2}expect(e2){let t2=this.#r===void 0&&!et();this.#i=!t2,!(!t2||!this.#n.allows())&&(this.#r=e2,this.#e.open(
e2),rt(this.#o))}#o=()=>{let e2=this.#e,t2=this.#r;this.#t.spin(e2.isOver)||e2.wait(t2,so);let n2=e2.close(t2);this.#r=void 0,
this.#n.note(!!n2),n2&&(C()-this.#a>nt&&!this.#i?this.#s(t2,n2):deliver(t2,n2))};async#s(e2,t2){await this.#t.turn(),this.#a=
C(),deliver(e2,t2)}};function deliver(e2,t2){ue(e2,!1,()=>t2.open(),()=>{})}var G=0,co=-1,lo=64,uo=(2*lo+4)*4,{isArrayBuffer:es}=on,
ts=[];function isLarge({byteLength:e2}){return e2>M}function needsHandles(e2){return isLarge(e2)||!!e2.extras?.transferable.
length}function takesHandles({extras:e2}){let{transferable:t2=ts,fate:n2,returning:r2}=e2??{};return st()&&!n2&&!r2&&t2.
length<=lo&&t2.every(es)}function toReferences(e2,t2){let n2=e2.giveBuffers();isLarge(e2)&&n2.push(e2.copyOfBytes());let r2=tn(
n2),i2=[],a2=0;for(let e3 of t2)i2.push(e3),e3===G&&i2.push(r2[a2++]);return isLarge(e2)&&i2.push(co,r2[a2],e2.byteLength),
i2}function fromReferences(e2){let t2=[],n2=[],r2=0;for(let i3=0;i3<e2.length;i3++){let a3=e2[i3];a3<=G&&t2.push(e2[++i3]>>>
0),a3===co?r2=e2[++i3]:n2.push(a3)}if(t2.length===0)return{attachments:n2,bytes:void 0};let i2=ot(t2),a2=0;return{attachments:n2.
map(e3=>e3===G?i2[a2++]:e3),bytes:r2>0?new v(new g(i2[a2]),0,r2,void 0):void 0}}var ns=0,K=_,rs=2*_,is=0,as=1,os=2,ss=3,
cs=4,ls=6,q=8,us=q*4,ds=0,ec=[],OutboxWriter=class{#e;#t;#n;#r;#i;constructor(e2,t2){this.#e=e2,this.#t=e2.words.length-
rs,this.#n=t2,this.#i=S(e2.words,ns),this.#r=this.#i}get usedBytes(){return 4*(this.#r-S(this.#e.words,K)|0)}reserve(e2){
let t2=q+O(e2);this.#s(this.#t-this.#o(t2)-t2)}flush(){this.#s(0)}write(e2,t2,n2,r2,i2,a2=ec){let{words:o2,view:s2}=this.#e,
c2=i2?.byteLength??0,l2=O(c2),u2=q+O(a2.length*4),d2=this.#o(u2+l2);d2>0&&(o2[this.#a(this.#r)+is]=ds);let f2=this.#a(this.#r+
d2);o2[f2+is]=e2,o2[f2+as]=t2,o2[f2+os]=c2,o2[f2+ss]=a2.length,a2.length>0&&o2.set(a2,f2+q),s2.setFloat64((f2+cs)*4,n2,!0),
s2.setFloat64((f2+ls)*4,r2,!0),i2&&x(i2.block.words,i2.start,o2,f2+u2,l2),this.#r=this.#r+d2+u2+l2|0,E(o2,ns,this.#r)}#a(e2){
return rs+(e2&this.#t-1)}#o(e2){let t2=this.#t-(this.#r&this.#t-1);return t2<e2?t2:0}#s(e2){let{words:t2}=this.#e;for(;(this.#r-
this.#i|0)>e2;){if(this.#i=S(t2,K),(this.#r-this.#i|0)<=e2)return;this.#n(),nn(t2,K,this.#i,1/0)}}},RecordWriter=class{closed=!1;#e;#t;#n;#r;#i;constructor(e2){
this.#t=new Int32Array(e2.poolSignals),this.#n=new i(this.#t,nr),this.#e=new OutboxWriter(new g(e2.outbox),()=>this.wakeHost()),
this.#r=e2.port.postMessage.bind(e2.port),this.#i=performance.timeOrigin-e2.hostOrigin}now(){return C()+this.#i}prepare(e2){
if(!e2||fitsWhole(e2))return this.#e.reserve(e2?.byteLength??0);let t2=needsParcel(e2);t2&&(this.#r(...e2.toParcel()),e2.
extras?.attachments.forEach(w));let n2=!t2&&!isLarge(e2),r2=needsHandles(e2)?uo:0;this.#e.reserve(r2+(n2?e2.byteLength:0))}makeRoom(){
this.#e.reserve(M+uo+us)}write(e2,t2,n2,r2,i2){if(!i2||fitsWhole(i2))return this.#e.write(e2,t2,n2,r2,i2);needsParcel(i2)&&
(e2|=ea,i2.extras?.shareables.length&&(e2|=ta),i2=void 0);let a2;if(i2&&needsHandles(i2)){let e3=i2.extras?.attachments.
map(()=>G)??[];a2=toReferences(i2,e3),isLarge(i2)&&(i2=void 0)}this.#e.write(e2,t2,n2,r2,i2,a2)}notice(e2,t2,n2,r2){if(this.
closed)return;n2&&!fitsWhole(n2)&&this.#e.flush(),this.prepare(n2);let i2=this.now();this.write(e2,t2,r2??i2,i2,n2),this.
wakeHost()}hasSpareRoom(e2){let t2=e2&&!fitsWhole(e2);return this.closed||this.#e.usedBytes<=(t2?0:M)}uncaught(e2,t2,n2){
try{this.notice(L|t2,n2,lt(e2))}catch{this.notice(L|t2,n2,lt(e2,!0))}}wakeHost(){this.#n.state!==n&&this.#n.wake()}wakeHostIfDue(e2){
let t2=this.#n.state;if(t2===n)return;let i2=(e2-S(this.#t,rr)|0)>=0;(t2===r||i2)&&this.#n.wake()}};function fitsWhole(e2){
return!e2.extras&&!isLarge(e2)}function needsParcel(e2){let{extras:t2}=e2;return t2?.attachments.length!==t2?.transferable.
length||!takesHandles(e2)}var tc=0,nc=1,J=_,rc=1,ic=2,ac=3,oc=2,sc=31-rn,Y=4,cc=8,lc=16,uc=Y|cc|lc,dc=0,X=1,Z=2,el=3,Q=4,
$=16,tl=[];function queuedWord(e2){return e2<<oc|rc}var RingReader=class{entry=g.ofSize(256);slot=-1;#e;#t;#n;#r;#i;constructor(e2,t2,n2,announce=()=>{}){
this.#e=e2,this.#t=t2.slots,this.#n=n2<<sc|ic,this.#r=announce,this.#i=S(e2,nc)}get cursor(){return this.#i}tail(){return S(
this.#e,tc)}hasNews(){return this.tail()!==this.#i}claim(e2){let t2=this.#e;for(e2-this.#i>>>0>this.#t&&(this.#i=e2-this.#t|
0);this.#i!==e2;){let e3=queuedWord(this.#i),n2=this.#i&this.#t-1;if(this.#i=this.#i+1|0,!(t2[J+n2]!==e3||!this.#a(n2)||
(this.#r(n2),b(t2,J+n2,e3,this.#n)!==e3)))return this.slot=n2,!0}return!1}references(){let{words:e2}=this.entry,t2=e2[X]>>>
$;if(t2===0)return tl;let n2=[];for(let r2=0;r2<t2;r2++)n2.push(e2[Q+r2]);return n2}scalarArguments(){let{words:e2}=this.
entry;return e2[X]>>>$?void 0:ut(this.entry,Q,e2[Z])}arguments(){let{words:e2}=this.entry,t2=O((e2[X]>>>$)*4),n2=e2[Z]-t2*
4;if(n2!==0)return new v(this.entry,Q+t2,n2,void 0)}marks(e2=this.slot){return S(this.#e,J+e2)&uc}allowed(e2){return S(this.#e,
J+2*this.#t+e2)}whenAllowed(e2,t2){return D(this.#e,J+2*this.#t+e2,t2).value}stopWaiting(e2){T(this.#e,J+2*this.#t+e2)}end(e2=this.
slot){for(let t2=this.#n;;){let n2=b(this.#e,J+e2,t2,t2|ac);if(n2===t2)return t2&uc;t2=n2}}#a(e2){let t2=this.#e,n2=t2[J+
this.#t+e2],r2=Q+O(t2[n2+Z]);return n2+r2<=t2.length?(r2>this.entry.words.length&&(this.entry=g.ofSize(r2*8)),x(t2,n2,this.
entry.words,0,r2),!0):!1}},WorkSource=class{ownRing;shared;tasksLeft=1/0;#e;#t;#n;constructor(e2,t2){let n2=e2.workerSignals;
this.#t=n2,this.#e=e2.poolSignals,this.#n=new i(n2,or),this.ownRing=new RingReader(...e2.ownRing,t2),this.shared=new RingReader(
...e2.sharedRing,t2,e3=>n2[P]=e3),E(n2,P,0)}claim(){if(this.#i())return;let e2=this.shared.tail(),t2=this.#a();return this.
ownRing.claim(this.ownRing.tail())?this.ownRing:t2&&this.shared.claim(e2)?this.shared:void 0}setStartingSlot(e2){E(this.#t,
ri,e2+1)}hasWork=()=>!this.#i()&&(this.ownRing.hasNews()||this.shared.hasNews()&&this.#a());doze(e2){this.#n.doze(e2,this.
hasWork)}park(e2){return this.#n.sleep(r,this.#r,e2)}setAwake(){this.#n.setAwake()}#r=()=>(y(this.#e,ir,1),this.hasWork());#i(){
return this.tasksLeft<=0&&S(this.#t,cr)===0}#a(){return S(this.#t,sr)!==0}},{Math:nl,Object:rl,Promise:il}=globalThis,al="\\
@concurrent/executors.timeLimit",ol=2**31-1,sl=Symbol("stopped"),cl;function loadTimeLimit(){return cn.isBrowser?il.resolve(
unlimited):cl??=loadVm().then(({Script:e2})=>{let current;rl.defineProperty(globalThis,al,{value:()=>current()});let t2=new e2(
\`this["\${al}"]()\`);return(e3,n2)=>{if(e3>ol)return n2();let r2;current=()=>{try{r2={value:n2()}}catch(e4){r2={error:e4}}};
try{t2.runInThisContext({timeout:nl.ceil(e3)})}catch{}if(current=void 0,!r2)return sl;if("error"in r2)throw r2.error;return r2.
value}},()=>unlimited)}function loadVm(){return il.resolve().then(()=>k("vm"))}var unlimited=(e2,t2)=>t2(),ll=1,ul=32*2**
20,dl=128,SendQueue=class{#e;#t;#n=[];#r=0;#i=0;#a;constructor(e2,t2){this.#e=e2,this.#t=t2}get#o(){return this.#r===this.#n.
length}send(e2,t2,n2){if(this.#o&&this.#e.hasSpareRoom(n2))return this.#e.notice(e2,this.#t,n2,t2);for(this.#o&&this.#s(),
this.#n.push([e2,t2,n2?.toOwned()]),this.#i+=bytesOf(n2);this.#i>ul;)this.#c()}whenEmpty(e2){this.#o?e2():this.#a=e2}#s(){
en(at,ll,()=>{for(;!this.#o&&this.#e.hasSpareRoom(this.#n[this.#r][2]);)this.#c();if(!this.#o)return this.#s();let e2=this.#a;
this.#a=void 0,e2?.()})}#c(){let[e2,t2,n2]=this.#n[this.#r++];2*this.#r>=this.#n.length&&(this.#n=this.#n.slice(this.#r),
this.#r=0),this.#i-=bytesOf(n2);try{this.#e.notice(e2,this.#t,n2,t2)}catch(t3){this.#e.uncaught(t3,e2&z,this.#t)}}};function bytesOf(e2){
return dl+(e2?.byteLength??0)}var{Error:eu,Math:tu,Promise:nu}=globalThis,ru=!1,WorkerRun=class{slot;origin;flags;traceparent=void 0;enter=void 0;limit=void 0;join=void 0;#e;#t=new le(
this);#n;#r;#i;#a;#o;#s;#c;constructor(e2,t2,n2,r2){this.slot=t2.slot,this.origin=n2?z:0,this.#e=e2,this.#n=t2,this.flags=
t2.entry.words[X],this.#r=t2.entry.words[el],this.#i=r2}get delivery(){return"packet"}get threadName(){return this.#e.boot.
threadName}get clock(){return dt}get context(){return this.#t.context}start(){let{boot:{isCarrier:e2},running:t2}=this.#e;
return t2[e2?this.slot:0]=this,e2||(A.task=this.context),this.flags&oe&&this.context.poll(),this.#t.run()}target(){let e2=this.#n.
entry.words[dc],t2=this.#r===0&&this.#n.scalarArguments(),n2=t2&&this.#e.commands.target(e2);return n2?(this.#o=t2,n2):this.#l(
e2)}#l(e2){let t2=this.#n.references();if(this.flags&oi){let e3=t2.slice(-ce);this.traceparent=tt(e3),t2=t2.slice(0,-ce)}
if(this.#a=this.#n.arguments(),this.#e.boot.isCarrier&&(this.#a=this.#a?.toOwned()),t2.length>0&&!(this.flags&F)){let{attachments:e3,
bytes:n3=this.#a}=fromReferences(t2);this.#a=n3,e3.length>0&&(this.#c=e3)}let n2=this.#f(e2,t2);return this.#r===0&&(ru||
!(this.flags&I))&&n2||this.#p(n2,e2,t2)}takeArguments(){let e2=this.#o??this.#a;return this.#a=void 0,e2}credit(){let allowed=()=>this.#n.
allowed(this.slot),{boot:e2,idle:t2}=this.#e;return{allowed,spin:n2=>!e2.isCarrier&&t2.spin(()=>allowed()!==n2),whenRaised:(e3,t3)=>nu.
resolve(this.#n.whenAllowed(this.slot,e3)).then(t3)}}#u(e2,t2){let{boot:n2,records:r2,exit:i2}=this.#e,a2=this.#i+this.#r-
r2.now(),o2=e2(tu.max(1,tu.max(0,a2)+n2.killAfter),t2);if(o2!==sl)return o2;throw i2({reason:"timeout",slot:this.slot}),
new eu("The task was stopped")}isInterrupted(){return(this.#n.marks(this.slot)&cc|this.flags&oe)!==0}send(e2,t2,n2){let r2=n2;
if(e2===ie&&this.#n.marks(this.slot)&Y)return r2.handover?.cancel(new eu("The task was cancelled"));let{boot:i2,records:a2}=this.#e;
if(i2.isCarrier)return this.#d().send(e2|this.origin,t2,r2);e2===ee&&this.#e.quickAnswers?.expect(t2),a2.notice(e2|this.
origin,this.slot,r2,t2),this.#r!==0&&a2.makeRoom()}hostCaller(){let{records:e2,quickAnswers:t2}=this.#e;return(n2,r2)=>{
n2!==re&&t2?.expect(n2),e2.notice(h,R,r2,n2)}}uncaught(e2){this.#e.records.uncaught(e2,0,R)}#d(){if(this.#s)return this.#s;
let e2=new SendQueue(this.#e.records,this.slot);return this.join=(t2,n2)=>e2.whenEmpty(()=>this.#t.end(t2,n2)),this.#s=e2,
e2}prepare(e2){let{records:t2}=this.#e;t2.closed||t2.prepare(e2)}finish(e2,t2){let n2=this.#e,{records:r2}=n2;if(A.task=
void 0,n2.running[n2.boot.isCarrier?this.slot:0]=void 0,this.flags&te&&this.#n.stopWaiting(this.slot),r2.closed)return;let i2=r2.
now();n2.endedAt=i2;let a2=this.#n.end(this.slot);if(a2&lc)return n2.exit();let o2=a2&Y?ci:ae,s2=e2?se:o2;r2.write(s2|this.
origin,this.slot,this.#i,i2,t2),this.origin?r2.wakeHost():r2.wakeHostIfDue(this.#n.cursor)}#f(e2,t2){let{commands:n2}=this.#e;
if(this.flags&F){let e3=n2.takeParcel(t2[0]);if(!e3)return;if(this.#a=v.fromParcel(e3.args.parcel),e3.definition)return de(
e3.definition)}else if(this.#c){let e3=n2.withBuffers(this.#c);if(!e3)return;this.#c=void 0,this.#a=this.#a.withAttachments(
e3)}return n2.target(e2)}async#p(t2,n2,r2){let{commands:i2,records:a2}=this.#e;if(t2??=await i2.waitFor(()=>this.#f(n2,r2)),
this.flags&I){let hasCome=()=>i2.hasPart("sync.shareables.js")||void 0;hasCome()||await i2.waitFor(hasCome),await(async()=>e(
"sync.shareables.js"))(),ru=!0}if(this.#r===0)return t2;let o2=await loadTimeLimit();return this.limit=e2=>this.#u(o2,e2),
this.enter=e2=>this.#u(o2,()=>this.context.enter(e2)),a2.makeRoom(),this.#i=a2.now(),a2.notice(si|this.origin,this.slot),
t2}},iu=1,au=Promise.resolve(),ou={action:"record fork",name:"run"},su={action:"exit",name:"note"};async function serve(t2,n2){
t2.niceness!==void 0&&k("os").setPriority(t2.niceness),t2.output&&takeOverOutput(t2.output),A.threadId=t2.threadId,A.threadIds=
new Int32Array(t2.threadIds),A.depth=t2.depth;let r2=new Int32Array(t2.poolSignals),i2=new Int32Array(t2.workerSignals),
a2=new WorkSource({poolSignals:r2,workerSignals:i2,sharedRing:[new Int32Array(t2.sharedRing),un],ownRing:[new Int32Array(
t2.ownRing),t2.isCarrier?er:dn]},t2.threadId);a2.tasksLeft=t2.maxTasks;let o2=new RecordWriter(t2),s2=new IdleStrategy(a2,
r2,t2.maxSpinners),exit=e2=>{for(let e3 of p2.running)e3?.context.end();o2.notice(li,0,e2&&ct(e2,su)),o2.closed=!0,A.exited=
!0;for(let e3 of A.beforeExit)e3()},report=e2=>o2.uncaught(e2,0,R),ee2=new CommandReader(t2,n2,report,e2=>{e2.type==="ex\\
it"?(d(report),exit()):p2.running[t2.isCarrier?e2.slot:0]?.context.interrupted(e2.again)}),p2={boot:t2,records:o2,commands:ee2,
exit,idle:s2,quickAnswers:t2.isCarrier?void 0:new QuickAnswers(new Mailbox(t2.mailbox),s2),running:[],endedAt:0};A.askForRenewal=
()=>o2.notice(ne,R),A.reportStolen=e2=>{let t3=o2.now()-e2[1];o2.notice(ui,R,ct(e2,ou),t3)},u(e2=>exit({reason:"call",call:e2})),
c(e2=>{let t3=f(e2),n3=p2.running.find(e3=>e3&&e3.context===t3);o2.uncaught(e2,n3?.origin??0,n3?.slot??R)}),(t2.namesUncaught||
t2.isCarrier)&&(await(async()=>e("task.current_task.js"))()).trackTasks(),t2.namesUncaught&&l(),t2.memoryLimitMb!==void 0&&
watchHeap(t2.memoryLimitMb,()=>exit({reason:"memory"}));let{BOOT_STATE:m2,BOOTING:h2,BOOTED:te2}=ln;if(b(i2,m2,h2,te2)===
h2)return runTasks(p2,a2)}async function runTasks(e2,t2){let{records:n2,idle:r2}=e2,i2=n2.now(),a2=i2;for(;!n2.closed;){
let o2=claimRun(e2,t2,i2);if(o2)e2.boot.isCarrier?(t2.setStartingSlot(o2.slot),o2.start(),t2.setStartingSlot(R),await au,
i2=n2.now()):(await(o2.start()??au),i2=e2.endedAt);else{let e3=r2.wait(i2);e3&&await e3,i2=n2.now(),e3&&(a2=i2)}i2-a2>iu&&
(await r2.turn(),i2=n2.now(),a2=i2)}}function claimRun(e2,t2,n2){let r2=t2.claim();if(!r2)return;e2.idle.foundWork(n2);let i2=new WorkerRun(
e2,r2,r2===t2.ownRing,n2);return i2.flags&ai||t2.tasksLeft--,i2}return{serve}});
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
var a=i.name!=="Deno"||i.system!=="windows";function blockingWriter(e2){let{writeSync:t2}=n("fs"),{wait:r2}=Atomics,i2=new Int32Array(
new SharedArrayBuffer(4));return n2=>{for(let a2=0;a2<n2.length;)try{a2+=t2(e2,n2,a2,n2.length-a2)}catch(e3){if(e3.code!==
"EAGAIN")throw e3;r2(i2,0,0,1)}}}function workerSnippets(e2){return{imports:'import net from "node:net";',socket:i.name===
"Bun"?\`net.connect({ fd: \${e2} })\`:\`new net.Socket({ fd: \${e2} })\`,killSelf:i.name==="Deno"?'Deno.kill(Deno.pid, "SIGKIL\\
L")':'process.kill(process.pid, "SIGKILL")'}}var o=["stdout","stderr"],s=i.name!=="Deno"&&i.system!=="windows";function writeThrough(e2,t2=quietWriter(
o.indexOf(e2)+1)){let{Buffer:i2}=n("buffer"),a2=r()[e2];a2._write=(e3,n2,r2)=>{t2(i2.from(e3,n2)),r2()},a2._writev=(e3,n2)=>{
t2(i2.concat(e3.map(({chunk:e4,encoding:t3})=>i2.from(e4,t3)))),n2()}}function quietWriter(e2){let t2=blockingWriter(e2);
return e3=>{try{t2(e3)}catch{}}}return{ownProcess,inheritedSocket,blockingWriter,workerSnippets,STREAMS:o,BUFFERS_OUTPUT:s,
writeThrough}});
`,
};
