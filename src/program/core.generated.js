// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread_main.js": `(function(s,o){"use strict";const{FORK_JOIN_URL:n,ownModules:t}=s("shared_12.js");const{}=s("shared_14.js");const{}=s("s\\
hared_16.js");t.set(n,()=>(async()=>s("fork_join.thread_main.js"))());async function a(e,r){let{serve:i}=await(async()=>s(
"thread.worker.inside.worker_main.js"))();return i(e,r)}async function c(e){let{serve:r}=await(async()=>s("thread.proces\\
s.inside.process_main.js"))();await r(e)}return{serveProcess:c,serveWorker:a}});
`,
"shared_12.js": `(function(d,L){"use strict";const{TimeoutError:p,atomicsClock:y,describe:$,realClock:v,wait2:_}=d("shared_14.js");const{
realm:s}=d("shared_16.js");var{Function:M,Object:l}=globalThis,h=3e4,j="executors$wrapped",a=new Map,E="executors:fork_j\\
oin",w=new Map;function b(t,e){if(t.namespace)return f(t,t.namespace);let n=a.get(t.url)??C(t.url);if(n.namespace)return f(
t,n.namespace);if(n.overdue)throw m(t.url);let i={timeout:h,signal:e.signal},u=s.depth>0&&e.clock===v?y:e.clock,o=false;
return _("load",u,i,(r,c)=>{n.promise.finally(()=>o=true).then(r,c)}).then(r=>f(t,r),r=>{throw o||!(r instanceof p)?r:(n.
overdue=true,m(t.url))})}function C(t){s.loading.add(t);let e={promise:(w.get(t)?.()??import(t)).finally(()=>s.loading.delete(
t))};return a.set(t,e),e.promise.then(n=>e.namespace=n,()=>a.delete(t)),e}function m(t){return new p(\`Cannot run task: \${t}\\
 has not loaded after \${h} ms. Look for a top-level await that never ends, in it or in what it imports\`)}function k(t,e){
let{default:n,[e]:i}=t,u=l(n)===n&&!O(n,e)?n[e]:void 0,o=e in t&&!I(n,e)?i:u;if(typeof o=="function")return o===u?o.bind(
n):o}function I(t,e){return e==="default"&&typeof t=="object"&&!!t?.__esModule}function O(t,e){return e in(typeof t=="fu\\
nction"?M:l).prototype&&!l.hasOwn(t,e)}function x(t){let e=[t,l(t.default)].flatMap(l.keys);return[...new Set(e)].filter(
n=>k(t,n))}function f({url:t,name:e},n){let i=n[j]??n,u=k(i,e);if(u)return u;let[o,r]=[i[e],x(i)],c=e in i?\`the export "\${e}\\
" of \${t} is \${$(o)}, not a function\`:\`\${t} has no export named "\${e}"\`;throw new TypeError(\`Cannot run task: \${c}. Expo\\
rt such a function, or call one of: \${r.join(", ")||"(none)"}\`)}return{FORK_JOIN_URL:E,ownModules:w,loadExport:b}});
`,
"shared_14.js": `(function(le,He){"use strict";const{__export:C,is:me,lazyGlobal:D,runningTask:he,runtime:de}=le("shared_16.js");var L={};
C(L,{LINE:()=>V,add:()=>k,compareExchange:()=>F,exchange:()=>X,load:()=>R,notify:()=>v,store:()=>j,wait:()=>G,waitAsync:()=>N});
var k=Atomics.add,R=Atomics.load,j=Atomics.store,X=Atomics.exchange,F=Atomics.compareExchange,v=Atomics.notify,G=Atomics.
wait,N=Atomics.waitAsync,V=16;var y=performance.now.bind(performance),{now:Ke}=Date;var pe={now:y},{Int32Array:ye,Math:m,
SharedArrayBuffer:Ee}=globalThis,z=2**31-1;function E(e,r,t,n=false){if(r===1/0)return()=>{};let o=e.now()+r,a,u=s=>{a=e.
setTimer?.(f,s)??be(f,s,n)},f=()=>{let s=o-e.now();s>0?u(s):t()};return u(m.max(0,r)),()=>a()}function be(e,r,t){let n=clearTimeout,
o=setTimeout(e,m.min(m.ceil(r),z));return t&&o.unref?.(),()=>n(o)}var we=D("setTimeout"),ge=D("clearTimeout"),q={now:y,setTimer(e,r){
let t=m.min(m.ceil(r),z),n=we()(e,t);return()=>ge()(n)}};var Ae={now:y,setTimer(e,r){let t=new ye(new Ee(4)),n=false;return N(
t,0,0,m.max(1,r)).value.then(()=>n||e()),()=>{n=true,v(t,0)}}};function Te(){return E(q,Number.MAX_VALUE,()=>{})}var I=120,
h=5,{Array:U,Error:$e,Object:i}=globalThis;function b(e){if(i(e)!==e)return d(e);try{return O(xe(e))}catch{return\`an unp\\
rintable \${typeof e}\`}}function W(e){if(i(e)!==e)return d(e);try{return O(B(e))}catch{return\`an unprintable \${typeof e}\`}}
function d(e){try{return O(de.inspect(e,{depth:1,items:h,characters:I}))}catch{return\`an unprintable \${typeof e}\`}}function O(e){
let r=e.replace(/\\s*\\n\\s*/g," ");return r.length>I?\`\${r.slice(0,I)}\\u2026\`:r}function B(e){if(typeof e=="function"){let r=p(
e,"name");return typeof r=="string"&&r?\`[Function: \${r}]\`:"[Function (anonymous)]"}for(let r=i.getPrototypeOf(e);r;r=i.getPrototypeOf(
r)){let t=p(r,"constructor"),n=typeof t=="function"&&p(t,"name");if(n&&typeof n=="string")return n}return"Object"}function xe(e){
if(me.isDate(e))return d(new Date(e));let r=B(e);if(r==="Array"&&U.isArray(e)){let n=U.from({length:Math.min(e.length,h+
1)},(o,a)=>H(p(e,a)));return K("[",n,"]")}if(r!=="Object")return r;let t=i.keys(e).slice(0,h+1).map(n=>\`\${n}: \${H(p(e,n))}\`);
return K("{",t,"}")}function H(e){return typeof e=="string"?'"\\u2026"':W(e)}function K(e,r,t){return r.length===0?e+t:(r.
length>h&&(r[h]="\\u2026"),\`\${e} \${r.join(", ")} \${t}\`)}function p(e,r){return i.getOwnPropertyDescriptor(e,r)?.value}function ve(e){
let r=t=>typeof t=="string"?t:b(t);try{if(e instanceof $e)return\`\${r(e.name)}: \${r(e.message)}\`}catch{}return d(e)}function Ne(e,r){
try{return e instanceof r}catch{return false}}var Y={};C(Y,{CancellationError:()=>J,ExecutionError:()=>Q,InterruptedError:()=>Z,
RejectedExecutionError:()=>Ie,ThreadDeathError:()=>ee,TimeoutError:()=>S});var J=class extends Error{static{i.defineProperty(
this,"name",{value:"CancellationError"})}name="CancellationError"},Q=class extends Error{static{i.defineProperty(this,"n\\
ame",{value:"ExecutionError"})}name="ExecutionError"},S=class extends Error{static{i.defineProperty(this,"name",{value:"\\
TimeoutError"})}name="TimeoutError"},Z=class extends Error{static{i.defineProperty(this,"name",{value:"InterruptedError"})}name="\\
InterruptedError"},Ie=class extends Error{static{i.defineProperty(this,"name",{value:"RejectedExecutionError"})}name="Re\\
jectedExecutionError"},ee=class extends Error{static{i.defineProperty(this,"name",{value:"ThreadDeathError"})}name="Thre\\
adDeathError"};var{AbortSignal:Oe,Array:Se,Number:P,Object:w,RangeError:Pe,TypeError:_e}=globalThis;function c(e,r,t){return new _e(
\`Cannot \${e}: \${r}, received \${b(t)}\`)}function g(e,r,t){return new Pe(\`Cannot \${e}: \${r}, received \${b(t)}\`)}function Me(e,r,t,n,o=P.
MAX_SAFE_INTEGER){if(typeof t!="number")throw c(e,\`\${r} must be a number\`,t);if((P.isInteger(t)||t===1/0)&&t>=n&&t<=o)return t;
let a=o<P.MAX_SAFE_INTEGER?\`from \${n} to \${o}\`:\`of at least \${n}\`;throw g(e,\`\${r} must be an integer \${a}\`,t)}function Ce(e,r,t,n){
if(typeof t!==n)throw c(e,\`\${r} must be a \${n}\`,t)}function re(e,r){if(r!==void 0&&!(r instanceof Oe))throw c(e,"signal \\
must be an AbortSignal",r)}function te(e,r,t){if(r!==void 0){if(typeof r!="object"||!r||De(r,t)){let n=t.includes("timeo\\
ut")?", as in { timeout: { seconds: 5 } }":"",o=\`options must be an object with any of \${t.join(", ")}\${n}\`;throw c(e,o,
r)}for(let n in r)if(!t.includes(n)){let o=\`an option must be one of \${t.join(", ")}\`;throw c(e,o,n)}}}function De(e,r){
let t=w.getPrototypeOf(e);if(t===w.prototype)return false;if(Se.isArray(e))return true;if(r.some(n=>n in e))return false;
for(let n;t&&(n=w.getPrototypeOf(t));){if(w.getOwnPropertyNames(t).some(o=>o!=="constructor"))return true;t=n}return false}
var Le=class extends Set{handleEvent(){for(let e of[...this].reverse())this.delete(e)&&e()}},ne=new WeakMap;function oe(e,r){
let t=ne.get(e);return t||(t=new Le,ne.set(e,t)),t.size===0&&e.addEventListener("abort",t,{once:true}),t.add(r),()=>{t.delete(
r)&&t.size===0&&e.removeEventListener("abort",t)}}function ke(e){return Reflect.get(AbortSignal.prototype,"reason",e)}var A=1e6,
ie=[["weeks",6048e11],["days",864e11],["hours",36e11],["minutes",6e10],["seconds",1e9],["milliseconds",1e6],["microsecon\\
ds",1e3],["nanoseconds",1]],Re=new Set(["years","months",...ie.map(([e])=>e)]);function ae(e,r,t){let n=typeof t=="numbe\\
r"?t:ue(e,r,t).reduce(je,0);if(Number.isNaN(n))throw g(e,\`\${r} must not be NaN\`,t);return n}function se([e,r]){return r>=
A?e*(r/A):e/(A/r)}function je(e,r){return e+se(r)}function ue(e,r,t){if(typeof t=="number")return[[t,A]];let n=()=>c(e,\`\${r}\\
 must be milliseconds, a Temporal.Duration or an object such as { seconds: 5 }\`,t);if(typeof t!="object"||t===null)throw n();
let o=t;for(let u in o)if(!Re.has(u))throw n();if(o.years||o.months)throw g(e,\`\${r} must be in weeks or smaller units, a\\
s months and years vary in length\`,t);let a=[];for(let[u,f]of ie){let s=o[u];if(s!==void 0){if(typeof s!="number")throw n();
a.push([s,f])}}if(a.length===0)throw n();return a}var{Promise:Xe}=globalThis;function ce(e,r){return te(e,r,["timeout","\\
signal"]),re(e,r?.signal),r?.timeout===void 0?1/0:ae(e,"timeout",r.timeout)}function _(e,r,t,n,o,a){let u=ce(e,t),f=t?.signal;
return new Xe((s,Ue)=>{f?.throwIfAborted();let T=[],$=false,fe=l=>We=>{$=true,l(We);for(let Be of T.splice(0))Be()},x=fe(
Ue),M=n(fe(s),x);if(typeof M=="function"&&($?M():T.push(M)),!$){for(let l of[f,o]){if(l?.aborted)return x(l.reason);l&&T.
push(oe(l,()=>x(l.reason)))}T.push(E(r,u,()=>{a?.(),$||x(Fe(e,u))}))}})}function Fe(e,r){return new S(\`Cannot \${e}: time\\
d out after \${r} ms\`)}function Ge(e,r,t,n,o){return _(e,r,t,n,ze(),o)}var Ve=true;function ze(){let e=Ve?he():void 0;return!e||
e.ended?void 0:e.waitSignal}function qe(e,r,t){return _("sleep",e,{signal:t},n=>r===1/0?void 0:E(e,r,n))}return{describe:b,
describeClass:W,preview:d,describeError:ve,isInstance:Ne,CancellationError:J,ExecutionError:Q,TimeoutError:S,InterruptedError:Z,
ThreadDeathError:ee,errors_exports:Y,add:k,load:R,store:j,exchange:X,compareExchange:F,notify:v,wait:G,waitAsync:N,LINE:V,
atomics_exports:L,monotonicNow:y,systemClock:pe,startTimer:E,realClock:q,atomicsClock:Ae,holdEventLoop:Te,onAbort:oe,reasonOf:ke,
wrongType:c,wrongValue:g,checkInteger:Me,checkType:Ce,checkSignal:re,checkOptions:te,toMillis:ae,partToMillis:se,partsOf:ue,
checkWaitOptions:ce,wait2:_,waitInterruptibly:Ge,sleep:qe}});
`,
"shared_16.js": `(function(A,B){"use strict";var T=Object.defineProperty;var D=(r,t)=>{for(var e in t)T(r,e,{get:t[e],enumerable:true})};
function g(r){let{get:t,value:e=t?void 0:Reflect.get(globalThis,r)}=Object.getOwnPropertyDescriptor(globalThis,r)??{},n=t?.
bind(globalThis),o=e;return()=>o??=n?.()}var i=g("process"),O=Object.create(null);function s(r){return O[r]??=i().getBuiltinModule(
\`node:\${r}\`)}function b(r,t){let e=s("url").fileURLToPath(t),n=new(s("module")).Module(e),o=Reflect.get(n,"_compile");return o?
(o.call(n,\`module.exports = \${r}\`,e),n.exports):(0,eval)(r)}function m(){let{types:r,inspect:t}=s("util");return{name:"N\\
ode.js",inspectKey:"nodejs.util.inspect.custom",canStopLoops:true,canLimitHeap:true,hasPermissions:false,prefersWebWorkers:false,
types:r,inspect(e,n){return typeof e=="string"?JSON.stringify(e.slice(0,n?.characters)):t(e,{breakLength:1/0,...n&&{compact:true,
depth:n.depth,maxArrayLength:n.items,maxStringLength:n.characters}})},isUntransferable:e=>s("worker_threads").isMarkedAsUntransferable(
e),maySys:()=>true,isModuleNotFound:e=>e.code==="ERR_MODULE_NOT_FOUND",compileScript:b,onUnload:e=>{i().on("exit",e)},reportError:e=>{
i().emit("uncaughtException",e)}}}function w(){return{...m(),name:"Bun",canLimitHeap:false}}var y="Deno"in globalThis?Reflect.
get(Deno,Reflect.get(Deno,"internal")):void 0,a=y?.core;function P(){let{inspect:r}=Deno;return{name:"Deno",inspectKey:"\\
Deno.customInspect",canStopLoops:false,canLimitHeap:true,hasPermissions:true,prefersWebWorkers:true,errorClasses:{prefix:"\\
Deno.",classes:Deno.errors},types:a?.isProxy?a:s("util").types,inspect:(t,e)=>r(t,{breakLength:1/0,...e&&{compact:true,depth:e.
depth,iterableLimit:e.items,strAbbreviateSize:e.characters}}),isUntransferable:t=>Object.getOwnPropertySymbols(t).some(e=>e.
description==="nodejs.worker_threads.untransferable"),maySys:t=>Deno.permissions.querySync({name:"sys",kind:t}).state===
"granted",isModuleNotFound:t=>t instanceof TypeError,compileScript(t,e){if(!a?.evalContext)return b(t,e);let[n,o]=a.evalContext(
t,e);if(o)throw o.thrown;return n},onUnload:t=>addEventListener("unload",t),reportError:t=>reportError(t)}}function R(){
if("Bun"in globalThis)return w();let r=globalThis.navigator?.userAgent.startsWith("Node.js");if("Deno"in globalThis&&!r)
return P();if(r&&i().getBuiltinModule!==void 0)return m();throw new Error("Cannot load @concurrent/executors: it needs D\\
eno, Node.js 24 or Bun, and this is a browser or an older Node.js")}var c=R(),L=Symbol.for(c.inspectKey),E=c.types;function _(r){
return s("worker_threads").receiveMessageOnPort(r)?.message}var v="@concurrent/executors protocol 1",{Function:j,Map:x,Object:N,
Reflect:l,Symbol:u}=globalThis,S=u.for(v);l.defineProperty(globalThis,S,{value:new x});var p=l.get(globalThis,S);function d(r,t){
return p.has(r)||p.set(r,t),p.get(r)}var I=j.prototype[u.hasInstance];function k(r){for(let[t,e]of N.entries(r)){let n=d(
\`class \${t}\`,[]);if(n.push(e)===1)continue;let o=function(h){return(n.includes(this)?n:[this]).some(U=>I.call(U,h))};for(let h of n)
l.defineProperty(h,u.hasInstance,{value:o})}}var f=d("realm",{threadId:0,depth:0,beforeExit:new Set,loading:new Set});function C(){
return f.storage?.getStore()??f.task}var M=26;return{__export:D,lazyGlobal:g,nodeProcess:i,builtIn:s,denoInternals:y,denoCore:a,
runtime:c,INSPECT:L,is:E,receiveNow:_,PROTOCOL:v,oncePerRealm:d,recognizeCopies:k,realm:f,runningTask:C,THREAD_ID_BITS:M}});
`,
"task.current_task.js": `(function(s,c){"use strict";const{currentTask:r}=s("shared_9.js");const{captureScope:t}=s("shared_15.js");const{}=s("sha\\
red_16.js");return{captureScope:t,currentTask:r}});
`,
"shared_9.js": `(function(n,u){"use strict";const{newAsyncStorage:t}=n("shared_15.js");const{realm:e,runningTask:s}=n("shared_16.js");e.
storage??=t();function a(){let r=s();if(r)return r;throw new Error("Cannot get the current task: no task is running here\\
. Call currentTask() inside a function that an executor runs")}return{currentTask:a}});
`,
"shared_15.js": `(function(y,C){"use strict";const{builtIn:c,denoCore:g,runtime:f}=y("shared_16.js");function a(e){if(f.name!=="Deno")return false;
let n=Deno.version.deno.split("."),t=e.split(".").map((r,i)=>parseInt(n[i])-parseInt(r)).find(r=>r!==0);return t!==void 0&&
t<0}var d=f.name==="Deno"&&!a("2.7.14");var p=!a("2.7.6"),v=p||a("2.1.0")?g:void 0,{getAsyncContext:o,setAsyncContext:s}=v??
{},S=p?v?.AsyncVariable:void 0;function h(){if(!o)return new(c("async_hooks")).AsyncLocalStorage;let e=A();if(!S)return e;
let n=new S,t={},r=()=>n.get()===t&&e.getStore()===t,i=l=>u(n.enter(t),l);return e.run(t,()=>i(r))&&i(()=>e.run(t,r))?e:
{getStore:()=>n.get(),run:(l,b)=>u(n.enter(l),b)}}function A(){let e=Symbol();return{getStore:()=>o()?.[e],run(n,t){let r=o(),
i=r?{...r}:{};return i[e]=n,s(i),u(r,t)}}}var w=o?void 0:c("async_hooks").AsyncLocalStorage.snapshot();function _(e){if(!o)
return w(e);let n=o();return n===void 0?e():(s(void 0),u(n,e))}function m(){if(!o)return c("async_hooks").AsyncLocalStorage.
snapshot();let e=o();return n=>{let t=o();return s(e),u(t,n)}}function u(e,n){try{return n()}finally{s(e)}}return{isDenoBefore:a,
CAN_TRY_PORTS:d,newAsyncStorage:h,withoutScope:_,captureScope:m}});
`,
"thread.worker.inside.worker_main.js": `(function(w,Rs){"use strict";const{AWAKE:F,PARKED:U,WakeSignal:G,noteShared:v}=w("shared_6.js");const{catchStrayErrors:Nt,
followTimers:Ot,interceptExits:Lt,runExitListeners:vt,taskThatThrew:xt}=w("shared_10.js");const{TRACEPARENT_WORDS:j,TaskRunner:Ct,
answered:Dt,compile:Y,traceparentFromWords:Pt}=w("shared_11.js");const{}=w("shared_12.js");const{Block:T,Packet:y,copyWords:z,
fromHandles:Wt,hasHandles:Ht,pack:K,packThrown:X,toHandles:Mt,wordsFor:_}=w("shared_13.js");const{LINE:u,add:x,atomicsClock:bt,
compareExchange:Q,load:g,monotonicNow:C,notify:q,realClock:Bt,startTimer:Ft,store:A,wait:Ut,waitAsync:D}=w("shared_14.js");
const{}=w("shared_15.js");const{THREAD_ID_BITS:Gt,builtIn:d,is:jt,nodeProcess:Yt,realm:E}=w("shared_16.js");var k=256,zt={
slots:4096,arenaWords:1024*k},Kt={slots:1024,arenaWords:256*k},Xt={slots:2**17,arenaWords:1024*k},As=512*k,P=127*1024,Qt=0,
qt=1,Vt=u,V=2*u,ms=3*u,Zt=0,Jt=1,$t=2,Z=u,te=u+1,ee=u+2,se=u+3,J=u+4,_s=2*u,$=16,tt=32,ie=64,re=128,ne=16,he=17,et=18,ae=19,
oe=20,W=-1;var st=32,le=64,ce=128;var ue=["stdout","stderr"];function de({isRelayed:t,terminals:e}){let{Buffer:s}=d("buf\\
fer");ue.forEach((i,r)=>{let n=Yt()[i];n._writev=(f,l)=>{let p=s.concat(f.map(({chunk:a,encoding:o})=>s.from(a,o)));t?fe(
{executorsOutput:i,bytes:p}):we(r+1,p),l()};let h=e[r];if(!h)return;let{getColorDepth:c,hasColors:m}=d("tty").WriteStream.
prototype;Object.assign(n,h,{isTTY:true,getColorDepth:c,hasColors:m}),ge(n)})}function fe(t){d("worker_threads").parentPort.
postMessage(t)}function we(t,e){for(;e.length>0;)try{e=e.subarray(d("fs").writeSync(t,e))}catch(s){if(s.code!=="EAGAIN")
return;Atomics.wait(new Int32Array(new SharedArrayBuffer(4)),0,0,1)}}function ge(t){let{clearLine:e,clearScreenDown:s,cursorTo:i,
moveCursor:r,getWindowSize:n}=d("tty").WriteStream.prototype;Object.assign(t,{clearLine:e,clearScreenDown:s,cursorTo:i,moveCursor:r,
getWindowSize:n})}var pe=0,S=u;var Ee=1,Se=2,Re=3;var Ae=2,me=31-Gt,H=4,it=8,rt=16,nt=H|it|rt,_e=0,I=1,ht=2,Te=3,M=4,at=16,
ye=[];function ke(t){return t<<Ae|Ee}var ot=class{entry=T.ofSize(256);slot=-1;#t;#e;#s;#r;#i;constructor(t,e,s,i=()=>{}){
this.#t=t,this.#e=e.slots,this.#s=s<<me|Se,this.#r=i,this.#i=this.tail()-e.slots|0}get cursor(){return this.#i}tail(){return g(
this.#t,pe)}hasNews(){return this.tail()!==this.#i}claim(t){let e=this.#t;for(t-this.#i>>>0>this.#e&&(this.#i=t-this.#e|
0);this.#i!==t;){let s=ke(this.#i),i=this.#i&this.#e-1;if(this.#i=this.#i+1|0,!(g(e,S+i)!==s||!this.#n(i)||(this.#r(i),Q(
e,S+i,s,this.#s)!==s)))return this.slot=i,true}return false}references(){let{words:t}=this.entry,e=t[I]>>>at;if(e===0)return ye;
let s=[];for(let i=0;i<e;i++)s.push(t[M+i]);return s}arguments(){let{words:t}=this.entry,e=_((t[I]>>>at)*4),s=t[ht]-e*4;
if(s!==0)return new y(this.entry,M+e,s,void 0)}marks(t=this.slot){return g(this.#t,S+t)&nt}allowed(t){return g(this.#t,S+
2*this.#e+t)}whenAllowed(t,e){return D(this.#t,S+2*this.#e+t,e).value}stopWaiting(t){q(this.#t,S+2*this.#e+t)}end(t=this.
slot){for(let e=this.#s;;){let s=Q(this.#t,S+t,e,e|Re);if(s===e)return e&nt;e=s}}#n(t){let e=this.#t,s=e[S+this.#e+t],i=M+
_(e[s+ht]);return s+i<=e.length?(i>this.entry.words.length&&(this.entry=T.ofSize(i*8)),z(e,s,this.entry.words,0,i),true):
false}};var Ie=class{size=0;#t;#e;get head(){return this.#t}push(t){let e={item:t,previous:this.#e,next:void 0};return this.#e?
this.#e.next=e:this.#t=e,this.size++,this.#e=e,this.#e}shift(){let t=this.#t;return t&&this.remove(t),t?.item}remove(t){
let{previous:e,next:s}=t;!e&&t!==this.#t||(e?e.next=s:this.#t=s,s?s.previous=e:this.#e=e,t.previous=void 0,t.next=void 0,
this.size--)}toArray(){let t=[];for(let e=this.#t;e;e=e.next)t.push(e.item);return t}};var{Int32Array:Ne,Map:b,Object:Oe,
Promise:Le}=globalThis,ve=class{#t;#e=[];#s;#r=new b;#i;#n;#h;#a=new Ie;constructor(t,e,s){this.#t=new b(t.definitions),
this.#s=new b(t.buffers.splice(0)),this.#n=new Ne(t.workerSignals),this.#h=s,this.#i=e,t.port.onmessage=({data:i})=>this.#o(
i)}target(t){let e=this.#e[t];if(e)return e;let s=this.#t.get(t);return s&&(this.#e[t]=Y(s)),this.#e[t]}withBuffers(t){let e=t.
map(s=>typeof s=="number"?this.#s.get(s):s);return e.includes(void 0)?void 0:e}hasPart(t){return t in this.#i}takeParcel(t){
let e=this.#r.get(t);return this.#r.delete(t),e}waitFor(t){return new Le((e,s)=>{this.#a.push(()=>{try{let i=t();if(i===
void 0)return false;e(i)}catch(i){s(i)}return true})})}#o(t){switch(t.type){case"define":this.#t.set(t.id,t.definition);
break;case"share":this.#s.set(t.id,t.buffer),A(this.#n,ee,t.weight);break;case"unshare":for(let e of t.ids)v(this.#s.get(
e)),this.#s.delete(e);break;case"parcel":this.#r.set(t.id,t),t.args.parcel.attachments?.forEach(v);break;case"answer":Dt(
t.callId,t.failed,()=>y.fromParcel(t.parcel).open());break;case"parts":Oe.assign(this.#i,t.parts);break;case"ping":A(this.#n,
se,t.number);break;case"recall":{let{args:e}=this.takeParcel(t.id);t.reply?.postMessage(e,e.transferred);break}default:this.#h(
t)}for(;this.#a.head?.item();)this.#a.shift()}};var xe=250,Ce=1024*1024,De=/^new_/;function Pe(t,e){let{getHeapStatistics:s}=d(
"v8"),i=s().heap_size_limit,r=new Int32Array(new SharedArrayBuffer(4)),n=()=>{if(s().heap_size_limit>i||We(t*Ce))return e();
let{value:h}=D(r,0,0,xe);h.then(n)};n()}function We(t){return lt()>t&&He()&&lt()>t}function lt(){return d("v8").getHeapSpaceStatistics().
filter(t=>!De.test(t.space_name)).reduce((t,e)=>t+e.space_used_size,0)}var N=Reflect.get(globalThis,"gc");function He(){
return typeof N!="function"&&(d("v8").setFlagsFromString("--expose-gc"),N=d("vm").runInNewContext("globalThis.gc"),d("v8").
setFlagsFromString("--no-expose-gc")),typeof N!="function"?false:(N(),true)}var{Promise:Me}=globalThis,ct=.05,be=1,ut=2,
Be=class{#t;#e;#s;#r=new Int32Array(new SharedArrayBuffer(4));#i;#n=false;#h;constructor(t,e,s){this.#t=t,this.#e=e,this.#s=
s}foundWork(t){this.#i!==void 0&&(this.#n=t-this.#i<ut,this.#i=void 0)}wait(t){this.#i??=t;let e=t-this.#i;if(!this.#n||
e>ut)return this.#a();(e>ct||!this.spin(this.#t.hasWork))&&this.#t.doze(be)}turn(){let{value:t}=D(this.#r,0,0);return q(
this.#r,0),t}spin(t){let e=false;if(x(this.#e,V,1)<this.#s){let s=C()+ct;do e=t();while(!e&&C()<s)}return x(this.#e,V,-1),
e}#a(){if(this.#t.park(this.#o))return new Me(t=>this.#h=t)}#o=()=>{this.#t.setAwake(),this.#h?.(),this.#h=void 0}};var O=0,
dt=-1,ft=64,wt=(2*ft+4)*4,{isArrayBuffer:Fe}=jt,Ue=[];function R({byteLength:t}){return t>P}function gt(t){return R(t)||
!!t.extras?.transferable.length}function Ge({extras:t}){let{transferable:e=Ue,fate:s,returning:i}=t??{};return Ht()&&!s&&
!i&&e.length<=ft&&e.every(Fe)}function je(t,e){let s=t.giveBuffers();R(t)&&s.push(t.copyOfBytes());let i=Mt(s),r=[],n=0;
for(let h of e)r.push(h),h===O&&r.push(i[n++]);return R(t)&&r.push(dt,i[n],t.byteLength),r}function Ye(t){let e=[],s=[],
i=0;for(let h=0;h<t.length;h++){let c=t[h];c<=O&&e.push(t[++h]>>>0),c===dt?i=t[++h]:s.push(c)}if(e.length===0)return{attachments:s,
bytes:void 0};let r=Wt(e),n=0;return{attachments:s.map(h=>h===O?r[n++]:h),bytes:i>0?new y(new T(r[n]),0,i,void 0):void 0}}
var pt=0,B=u,Et=2*u,St=0,ze=1,Ke=2,Xe=3,Qe=4,qe=6,L=8,Ve=L*4,Ze=0,Je=[];var $e=class{#t;#e;#s;#r;#i;constructor(t,e){this.#t=
t,this.#e=t.words.length-Et,this.#s=e,this.#i=g(t.words,pt),this.#r=this.#i}get usedBytes(){return 4*(this.#r-g(this.#t.
words,B)|0)}reserve(t){let e=L+_(t);this.#a(this.#e-this.#h(e)-e)}flush(){this.#a(0)}write(t,e,s,i,r,n=Je){let{words:h,view:c}=this.#t,
m=r?.byteLength??0,f=_(m),l=L+_(n.length*4),p=this.#h(l+f);p>0&&(h[this.#n(this.#r)+St]=Ze);let a=this.#n(this.#r+p);h[a+
St]=t,h[a+ze]=e,h[a+Ke]=m,h[a+Xe]=n.length,n.length>0&&h.set(n,a+L),c.setFloat64((a+Qe)*4,s,true),c.setFloat64((a+qe)*4,
i,true),r&&z(r.block.words,r.start,h,a+l,f),this.#r=this.#r+p+l+f|0,A(h,pt,this.#r)}#n(t){return Et+(t&this.#e-1)}#h(t){
let e=this.#e-(this.#r&this.#e-1);return e<t?e:0}#a(t){let{words:e}=this.#t;for(;(this.#r-this.#i|0)>t;){if(this.#i=g(e,
B),(this.#r-this.#i|0)<=t)return;this.#s(),Ut(e,B,this.#i,1/0)}}};var ts=class{closed=false;#t;#e;#s;#r;#i;constructor(t){
this.#e=new Int32Array(t.poolSignals),this.#s=new G(this.#e,Qt),this.#t=new $e(new T(t.outbox),()=>this.wakeHost()),this.#r=
t.port.postMessage.bind(t.port),this.#i=performance.timeOrigin-t.hostOrigin}now(){return C()+this.#i}prepare(t){let e=t&&
Rt(t);e&&(this.#r(...t.toParcel()),t.extras?.attachments.forEach(v));let s=t&&!e&&!R(t),i=t&&gt(t)?wt:0;this.#t.reserve(
i+(s?t.byteLength:0))}makeRoom(){this.#t.reserve(P+wt+Ve)}write(t,e,s,i,r){r&&Rt(r)&&(t|=le,r.extras?.shareables.length&&
(t|=ce),r=void 0);let n;if(r&&gt(r)){let h=r.extras?.attachments.map(()=>O)??[];n=je(r,h),R(r)&&(r=void 0)}this.#t.write(
t,e,s,i,r,n)}notice(t,e,s,i){if(this.closed)return;s&&(s.extras||R(s))&&this.#t.flush(),this.prepare(s);let r=this.now();
this.write(t,e,i??r,r,s),this.wakeHost()}hasSpareRoom(t){let e=t&&(t.extras||R(t));return this.closed||this.#t.usedBytes<=
(e?0:P)}uncaught(t,e,s){try{this.notice(et|e,s,X(t))}catch{this.notice(et|e,s,X(t,true))}}wakeHost(){this.#s.state!==F&&
this.#s.wake()}wakeHostIfDue(t){let e=this.#s.state;if(e===F)return;let s=(t-g(this.#e,qt)|0)>=0;(e===U||s)&&this.#s.wake()}};
function Rt(t){let{extras:e}=t;return!e&&!R(t)?false:e?.attachments.length!==e?.transferable.length||!Ge(t)}var es=1,ss=32*
2**20,is=128,rs=class{#t;#e;#s=[];#r=0;#i=0;#n;constructor(t,e){this.#t=t,this.#e=e}get#h(){return this.#r===this.#s.length}send(t,e,s){
if(this.#h&&this.#t.hasSpareRoom(s))return this.#t.notice(t,this.#e,s,e);for(this.#h&&this.#a(),this.#s.push([t,e,s?.keep()]),
this.#i+=At(s);this.#i>ss;)this.#o()}whenEmpty(t){this.#h?t():this.#n=t}#a(){Ft(bt,es,()=>{for(;!this.#h&&this.#t.hasSpareRoom(
this.#s[this.#r][2]);)this.#o();if(!this.#h)return this.#a();let t=this.#n;this.#n=void 0,t?.()})}#o(){let[t,e,s]=this.#s[this.#r++];
2*this.#r>=this.#s.length&&(this.#s=this.#s.slice(this.#r),this.#r=0),this.#i-=At(s);try{this.#t.notice(t,this.#e,s,e)}catch(i){
this.#t.uncaught(i,t&st,this.#e)}}};function At(t){return is+(t?.byteLength??0)}var{Math:ns,Object:hs}=globalThis,mt="@c\\
oncurrent/executors.timeLimit",as=2**31-1,_t=Symbol("stopped"),os;function ls(){return os??=import("node:vm").then(({Script:t})=>{
let e;hs.defineProperty(globalThis,mt,{value:()=>e()});let s=new t(\`this["\${mt}"]()\`);return(i,r)=>{if(i>as)return r();let n;
e=()=>{try{n={value:r()}}catch(h){n={error:h}}};try{s.runInThisContext({timeout:ns.ceil(i)})}catch{}if(e=void 0,!n)return _t;
if("error"in n)throw n.error;return n.value}},()=>cs)}var cs=(t,e)=>e();var{Error:us,Math:Tt,Promise:ds}=globalThis,yt=false,
fs=class{slot;origin;flags;traceparent=void 0;enter=void 0;limit=void 0;join=void 0;#t;#e=new Ct(this);#s;#r;#i;#n;#h;#a;constructor(t,e,s,i){
this.slot=e.slot,this.origin=s?st:0,this.#t=t,this.#s=e,this.flags=e.entry.words[I],this.#r=e.entry.words[Te],this.#i=i}get delivery(){
return"packet"}get threadName(){return this.#t.boot.threadName}get clock(){return Bt}get context(){return this.#e.context}start(){
let{boot:{isCarrier:t},running:e}=this.#t;return e[t?this.slot:0]=this,t||(E.task=this.context),this.flags&8&&this.context.
poll(),this.#e.run()}target(){let t=this.#s.entry.words[_e],e=this.#s.references();if(this.flags&re){let i=e.slice(-j);this.
traceparent=Pt(i),e=e.slice(0,-j)}if(this.#n=this.#s.arguments(),this.#t.boot.isCarrier&&(this.#n=this.#n?.keep()),e.length>
0&&!(this.flags&$)){let{attachments:i,bytes:r=this.#n}=Ye(e);this.#n=r,i.length>0&&(this.#a=i)}let s=this.#l(t,e);return this.#r===
0&&(yt||!(this.flags&tt))&&s||this.#u(s,t,e)}takeArguments(){let t=this.#n;return this.#n=void 0,t}credit(){let t=()=>this.#s.
allowed(this.slot),{boot:e,idle:s}=this.#t;return{allowed:t,spin:i=>!e.isCarrier&&s.spin(()=>t()!==i),whenRaised:(i,r)=>ds.
resolve(this.#s.whenAllowed(this.slot,i)).then(r)}}#o(t,e){let{boot:s,records:i,exit:r}=this.#t,n=this.#i+this.#r-i.now(),
h=t(Tt.max(1,Tt.max(0,n)+s.killAfter),e);if(h!==_t)return h;throw r({reason:"timeout",slot:this.slot}),new us("The task \\
was stopped")}isInterrupted(){return(this.#s.marks(this.slot)&it|this.flags&8)!==0}send(t,e,s){if(t===3&&this.#s.marks(this.
slot)&H)return;let{boot:i,records:r}=this.#t,n=s;if(i.isCarrier)return this.#c().send(t|this.origin,e,n);r.notice(t|this.
origin,this.slot,n,e),this.#r!==0&&r.makeRoom()}#c(){if(this.#h)return this.#h;let t=new rs(this.#t.records,this.slot);return this.
join=(e,s)=>t.whenEmpty(()=>this.#e.end(e,s)),this.#h=t,t}prepare(t){let{records:e}=this.#t;e.closed||e.prepare(t)}finish(t,e){
let s=this.#t,{records:i}=s;if(E.task=void 0,s.running[s.boot.isCarrier?this.slot:0]=void 0,this.flags&4&&this.#s.stopWaiting(
this.slot),i.closed)return;let r=i.now();s.endedAt=r;let n=this.#s.end(this.slot);if(n&rt)return s.exit();let h=n&H?he:t?
2:1;i.write(h|this.origin,this.slot,this.#i,r,e),this.origin?i.wakeHost():i.wakeHostIfDue(this.#s.cursor)}#l(t,e){let{commands:s}=this.#t;
if(this.flags&$){let i=s.takeParcel(e[0]);if(!i)return;if(this.#n=y.fromParcel(i.args.parcel),i.definition)return Y(i.definition)}else if(this.#a){
let i=s.withBuffers(this.#a);if(!i)return;this.#a=void 0,this.#n=this.#n.withAttachments(i)}return s.target(t)}async#u(t,e,s){
let{commands:i,records:r}=this.#t;if(t??=await i.waitFor(()=>this.#l(e,s)),this.flags&tt){let h=()=>i.hasPart("sync.shar\\
eables.js")||void 0;h()||await i.waitFor(h),await(async()=>w("sync.shareables.js"))(),yt=true}if(this.#r===0)return t;let n=await ls();
return this.limit=h=>this.#o(n,h),this.enter=h=>this.#o(n,()=>this.context.enter(h)),r.makeRoom(),this.#i=r.now(),r.notice(
ne|this.origin,this.slot),t}};var ws=class{ownRing;shared;tasksLeft=1/0;#t;#e;#s;constructor(t,e){let s=t.workerSignals;
this.#e=s,this.#t=t.poolSignals,this.#s=new G(s,Zt),this.ownRing=new ot(...t.ownRing,e),this.shared=new ot(...t.sharedRing,
e,i=>s[Z]=i),A(s,Z,0)}claim(){if(this.#i())return;let t=this.shared.tail(),e=this.#n();return this.ownRing.claim(this.ownRing.
tail())?this.ownRing:e&&this.shared.claim(t)?this.shared:void 0}hasWork=()=>!this.#i()&&(this.ownRing.hasNews()||this.shared.
hasNews()&&this.#n());doze(t){this.#s.doze(t,this.hasWork)}park(t){return this.#s.sleep(U,this.#r,t)}setAwake(){this.#s.
setAwake()}#r=()=>(x(this.#t,Vt,1),this.hasWork());#i(){return this.tasksLeft<=0&&g(this.#e,$t)===0}#n(){return g(this.#e,
Jt)!==0}};var gs=1,ps={action:"record fork",name:"run"},Es={action:"exit",name:"note"};async function Ss(t,e){t.niceness!==
void 0&&d("os").setPriority(t.niceness),t.output&&de(t.output),E.threadId=t.threadId,E.threadIds=new Int32Array(t.threadIds),
E.depth=t.depth;let s=new Int32Array(t.poolSignals),i=new Int32Array(t.workerSignals),r=new ws({poolSignals:s,workerSignals:i,
sharedRing:[new Int32Array(t.sharedRing),zt],ownRing:[new Int32Array(t.ownRing),t.isCarrier?Xt:Kt]},t.threadId);r.tasksLeft=
t.maxTasks;let n=new ts(t),h=new Be(r,s,t.maxSpinners),c=a=>{for(let o of f.running)o?.context.end();n.notice(ae,0,a&&K(
a,Es)),n.closed=true,E.exited=true;for(let o of E.beforeExit)o()},m=new ve(t,e,a=>{a.type==="exit"?(vt(o=>n.uncaught(o,0,
W)),c()):f.running[t.isCarrier?a.slot:0]?.context.interrupted(a.again)}),f={boot:t,records:n,commands:m,exit:c,idle:h,running:[],
endedAt:0};E.reportStolen=a=>{let o=n.now()-a[1];n.notice(oe,W,K(a,ps),o)},Lt(a=>c({reason:"call",call:a})),Nt(a=>{let o=xt(
a),kt=f.running.find(It=>It&&It.context===o);n.uncaught(a,kt?.origin??0,kt?.slot??W)}),(t.namesUncaught||t.isCarrier)&&await(async()=>w(
"task.current_task.js"))(),t.namesUncaught&&Ot(),t.memoryLimitMb!==void 0&&Pe(t.memoryLimitMb,()=>c({reason:"memory"})),
A(i,te,1);let l=n.now(),p=l;for(;!n.closed;){let a=r.claim();if(a){h.foundWork(l),a.entry.words[I]&ie||r.tasksLeft--;let o=new fs(
f,a,a===r.ownRing,l);t.isCarrier?(A(i,J,o.slot+1),o.start(),A(i,J,0),await void 0,l=n.now()):(await o.start(),l=f.endedAt)}else{
let o=h.wait(l);o&&await o,l=n.now(),o&&(p=l)}l-p>gs&&(await h.turn(),l=n.now(),p=l)}}return{serve:Ss}});
`,
"shared_6.js": `(function(o,T){"use strict";const{exchange:u,load:c,notify:r,store:h,wait:l,waitAsync:A}=o("shared_14.js");var i=0,a=1,f=2,
d=class{#t;#s;#i=false;constructor(t,s){this.#t=t,this.#s=s}get state(){return c(this.#t,this.#s)}wake(){u(this.#t,this.#s,
i)!==i&&r(this.#t,this.#s)}setAwake(){h(this.#t,this.#s,i)}doze(t,s){h(this.#t,this.#s,a),s()||l(this.#t,this.#s,a,t),this.
setAwake()}sleep(t,s,n){return h(this.#t,this.#s,t),!s()&&this.#e(t,n)?true:(this.setAwake(),false)}close(){r(this.#t,this.#s)}#e(t,s){
if(this.#i)return true;let{async:n,value:B}=A(this.#t,this.#s,t);return n?(B.then(()=>{this.#i=false,s()}),this.#i=true,
this.#i):false}};var{ArrayBuffer:w,Math:g,SharedArrayBuffer:y}=globalThis,S=16*2**20,k=2**30,e=0;function E(t){t instanceof
y&&(e+=t.byteLength,!(e<S)&&(new w(g.min(e,k)),e=0))}return{AWAKE:i,PARKED:f,WakeSignal:d,noteShared:E}});
`,
"shared_10.js": `(function(d,R){"use strict";const{denoInternals:f,nodeProcess:l,realm:u,runtime:p}=d("shared_16.js");var{Proxy:g,Reflect:h}=globalThis,
c;function T(){let e=globalThis;for(let t of["setTimeout","setInterval","setImmediate"])e[t]=new g(e[t],{apply:(r,o,[n,...i])=>h.
apply(r,o,[x(n),...i])})}function w(e){let t=c;return c=void 0,t&&t.error===e?t.task:u.storage?.getStore()}function x(e){
return typeof e!="function"?e:function(...t){try{return h.apply(e,this,t)}catch(r){throw c={error:r,task:u.storage.getStore()},
r}}}var a=p.name==="Deno",{Object:m}=globalThis,s=class extends Error{#e=true;static is(e){return m(e)===e&&#e in e}};function y(e){
if(!a)return E(e);let t=dispatchEvent.bind(globalThis);globalThis.dispatchEvent=r=>{let o=r?.type==="unhandledrejection";
if(!o&&r?.type!=="error")return t(r);let n=o?r.reason:r.error;try{if(!s.is(n)&&t(r)&&o&&f?.nodeProcessUnhandledRejectionCallback?.(
r),r.defaultPrevented)return false}catch(i){n=i}return r.preventDefault(),s.is(n)||e(n),false}}function E(e){let t=l(),r=n=>t.
listenerCount(n)===1,o=false;t.on("uncaughtException",(n,i)=>{o=i==="unhandledRejection",r("uncaughtException")&&!s.is(n)&&
e(n)}),t.on("unhandledRejection",n=>{let i=!o;o=false,!(!i||!r("unhandledRejection"))&&t.emit("uncaughtException",n)})}function j(e){
if(a)return;let t=l(),r=t.rawListeners("exit");t.removeAllListeners("exit");for(let o of r)try{o.call(t,0)}catch(n){s.is(
n)||e(n)}}function b(e){a&&(globalThis.close=()=>e("close()")),(a?Deno:l()).exit=(t=0)=>{throw e(\`exit(\${t})\`),new s("Th\\
e thread has exited")}}return{followTimers:T,taskThatThrew:w,catchStrayErrors:y,runExitListeners:j,interceptExits:b}});
`,
"shared_11.js": `(function(u,T){"use strict";const{loadExport:it}=u("shared_12.js");const{CALLBACK:at,TIME_SLICE_MS:O,afterTurn:ot,pack:w,
packThrown:b,soon:lt}=u("shared_13.js");const{InterruptedError:ut,checkType:ct,monotonicNow:c,onAbort:ht,startTimer:ft,toMillis:dt,
wait2:$,wrongType:h}=u("shared_14.js");const{builtIn:pt,oncePerRealm:mt,realm:l,runtime:I}=u("shared_16.js");var gt=12,C=/^(?:file:\\/\\/)?(.*\\/)base\\/call_site\\.[jt]s$/.
exec(T)?.[1],wt=/(?:\\(|at (?:async )?)((?:file:\\/|\\/|[A-Za-z]:[\\\\/]).*):\\d+:\\d+\\)?$/;function bt(t,e){let r={stack:""},n=Error.
stackTraceLimit;return Reflect.set(Error,"stackTraceLimit",n+e),Error.captureStackTrace(r,t),Reflect.set(Error,"stackTra\\
ceLimit",n),r}function x(){let{stack:t}=bt(x,gt);for(let e of\`\${t}\`.split(\`
\`)){let r=wt.exec(e)?.[1];if(!r||r.includes("$thread"))continue;let n=r.startsWith("file:")?r:pt("url").pathToFileURL(r).
href;if(!C||!n.includes(C))return new URL(".",n).href}}var{Function:yt,Map:kt,decodeURIComponent:_t,encodeURIComponent:vt}=globalThis,
Et=/(?:\\bimport|__vite_ssr_dynamic_import__)\\s*\\(/,Rt=/\\/\\*imports from ([^*]+)\\*\\//,At="$thread/$thread/$thread/$thread\\
/inline-base",St=\`({
  makeFunction: (...parametersAndBody) => new Function(...parametersAndBody),
  importer: (specifier) => import(specifier),
})\`,Tt={makeFunction:(...t)=>new yt(...t),importer:t=>import(t)},N=new kt;function Ot(t){return Et.test(t)}function $t(t){
let e=x();return e?\`/*imports from \${vt(e).replaceAll("*","%2A")}*/\${t}\`:t}function It(t){let e=Rt.exec(t)?.[1];if(!e)return Tt;
let r=N.get(e);if(!r){let n=_t(e)+At;N.set(e,r=I.compileScript(St,n))}return r}var{Map:Ct,Object:xt,Proxy:M,ReferenceError:Nt,
Set:P}=globalThis,{defineProperty:Mt}=xt,Pt=/\\/\\*name helper ([\\w$]+)\\*\\//g,Lt=/(?<![\\w$.])(?:__name\\d*|cov_[a-z\\d]+|__vite_ssr_dynamic_import__)(?=\\()/g,
Ft=/(?<![\\w$.#])[A-Za-z_$][\\w$]{0,2}(?=\\()/g,jt=/,["'\`][^"'\`]+["'\`]\\)/,Dt=["do","for","if","in","let","new","try","var"],
Wt=[[/^__webpack_|WEBPACK_IMPORTED_MODULE/,"webpack"],[/^__vite_ssr_|^__vi_/,"Vite or Vitest"],[/^(?:__using|__callDispose)\\d*$/,
"esbuild, for a \`using\` declaration"],[/^(?:__addDisposableResource|__disposeResources)$/,"TypeScript, for a \`using\` dec\\
laration"],[/^_(?:usingCtx|using_ctx|ts_add_disposable_resource)\\d*$/,"Babel, SWC or Oxc, for a \`using\` declaration"],[/^__(?:async|await|awaiter|asyncGenerator|generator|forAwait|spread\\w*|assign|objRest|rest|publicField|private\\w+|classPrivate\\w+|toESM|importStar|require)\\d*$/,
"esbuild or TypeScript, for an older target"]],f=mt("minified name helpers",new P),Ut=()=>{function t(){}return t},y=/([\\w$]+)\\([\\w$]+, ?["'\`]probed["'\`]\\)/.
exec(\`\${Ut}\`)?.[1];y&&!y.startsWith("__name")&&f.add(y);function Bt(t){if(f.size===0||!jt.test(t))return t;let e=[...[...f].
filter(r=>t.includes(\`\${r}(\`)),...t.match(Ft)?.filter(Ht)??[]];return[...new P(e)].map(r=>\`/*name helper \${r}*/\`).join("")+
t}function Ht(t){return!Dt.includes(t)&&!(t in globalThis)}function Gt(t,e){let r=new Ct;for(let[,n]of t.matchAll(Pt))f.
add(n),r.set(n,L(n));for(let[n]of t.matchAll(Lt))n.startsWith("__name")?r.set(n,L(n)):n.startsWith("cov_")?r.set(n,()=>Vt):
r.set(n,e);return r}function L(t){return(e,r)=>{if(typeof e!="function"||typeof r!="string")throw Kt(t);return Mt(e,"nam\\
e",{value:r,configurable:true})}}function Kt(t){let e=new Nt(\`\${t} is not defined\`);return e.stack=\`\${e}\`,e}var k=new M(
{},{get:()=>0,set:()=>true}),F=new M({},{get:()=>k}),Vt={f:k,s:k,b:F,bT:F};function zt(t){return Wt.find(([e])=>e.test(t))?.[1]}
var{Function:Yt,Reflect:j,ReferenceError:d,SyntaxError:Zt,TypeError:qt}=globalThis,D=["close","closed","location","name",
"onerror","onmessage","postMessage","self"],Jt=/^(?:(\\S+) is not defined|Cannot access '(.+)' before initialization)$/,Qt=/^\\s+at .*$/m,
W="inline-task",Xt=T?.replace(/[^/]*$/,""),te=/Cannot find module '(?:\\.\\.?\\/.*|[^']*)\\$thread[\\\\/]|Module not found "[^"]*\\$thread\\//;
function ee(t){if(typeof t!="string")return t;re(t);try{return U(t)}catch(e){try{let r=U(\`{\${t}
}\`);return j.get(r,j.ownKeys(r)[0])}catch{throw new Zt(\`Cannot run task: its function does not stand on its own (\${e.message}\\
). It travels to its thread as source text, without its module or class. Export it from a module and use taskModule()\`,{
cause:e})}}}function re(t){if(t.includes("arguments"))try{new Yt(\`class Probe { field = (\${t}
) }\`)}catch(e){if(!e.message.includes("'arguments'"))return;throw new d(\`Cannot run task: it uses "arguments" from outsi\\
de its function, but only the function's text travels to its thread. Pass the values, as in task((args) => \\u2026, [...argume\\
nts])\`)}}function U(t){let{makeFunction:e,importer:r}=It(t),n=Gt(t,r);return e(...n.keys(),\`"use strict"; return (\${t}
); let \${D.join()};
//# sourceURL=\${W}\`)(...n.values())}function B(t){try{if(t instanceof d)return ne(t);if(se(t))return ie(t)}catch{}return t}
function ne(t){let[,e,r]=Jt.exec(t.message)??[],n=e??D.find(o=>o===r),s=Qt.exec(t.stack??"")?.[0];if(!n||s?.includes(W)===
false)return t;let i=zt(n);if(i)return new d(\`Cannot run task: its function was rewritten to use "\${n}" by \${i}, but onl\\
y the function's text travels to its thread. Export the function from a module and use taskModule()\`,{cause:t});let a=e?
" A function that calls itself must be a named \`function\`.":\` For the global, write globalThis.\${r}.\`;return new d(\`Cann\\
ot run task: it uses "\${n}" from outside its function, but only the function's text travels to its thread. Pass the valu\\
e as an argument, as in task((\${n}) => \\u2026, \${n}), or export the function from a module and use taskModule().\${a}\`,{cause:t})}
function se(t){if(!I.isModuleNotFound(t))return false;let{message:e}=t;return e.includes(\`Module not found "\${Xt}\`)||te.
test(e)}function ie(t){return new qt("Cannot run task: it imports a relative path, but only the function's text travels \\
to its thread. Pass import.meta.resolve(path) as an argument, or use taskModule()",{cause:t})}var{Error:ae,Map:oe,Object:le}=globalThis;
function H(t){ct("create callback","fn",t,"function");let e=async(...r)=>await t(...r);return le.defineProperty(e,at,{value:t})}
var _=new oe,ue=0;function ce(t,e,r){return H((...n)=>{if(t.ended)throw new ae("Cannot call back: the task that was give\\
n this callback has ended. Await the call before the task returns");let s={signal:t.waitSignal};return $("call back",t.clock,
s,(i,a)=>{let o=++ue;return r(o,[...n,e]),_.set(o,(g,S)=>(g?a:i)(S)),()=>{_.delete(o)}})})}function he(t,e,r){let n=_.get(
t);try{n?.(e,r())}catch(s){n(true,s)}}var{getOwnPropertyDescriptor:fe}=Object,v=class{target;args;constructor(t,e){this.
target=t,this.args=e}get[Symbol.toStringTag](){return"Callable"}keeping(t){return Object.assign(Object.create(Object.getPrototypeOf(
this)),this,{kept:t})}toString(){return V(this)}},de=class extends v{result;constructor(t,e,r){super(t,e),this.result=r}},
pe=[],me=new WeakMap;function G(t,e){let r=me.get(e);if(r!==void 0)throw new TypeError(\`Cannot \${t}: "\${r}" of a task mo\\
dule makes tasks, and is not one. Call it, as in module.\${r}(\\u2026)\`)}function ge(t,e){if(e instanceof v)return;if(typeof e==
"function")return G(t,e);let r=typeof e?.then=="function"?" (pass the function, not what calling it returns)":"";throw h(
t,\`task must be a function, or made by task() or taskModule()\${r}\`,e)}function K(t){return typeof t=="function"?t:t.target}
function we(t){if(typeof t=="function")return pe;let{args:e,kept:r}=t;return r&&!r.returning?be(r):e}function be(t){let e=r=>H(
t.callbacks[r]);return t.copy().open(e)}function V(t){return z(K(t))}function z(t){let e=fe(t,"name")?.value;return typeof e==
"string"&&e||"anonymous"}function ye(t,e,r,n,s=false){if(!(!n?.length&&e.every(E)))return w(e,{action:t,name:"args",isList:true,
portable:r?.sharesMemory===false,stored:r?.storesJobs,transfer:n,allowsCallbacks:s}).keep()}function E(t){let e=typeof t;
return e==="object"?t===null:e!=="function"&&e!=="symbol"}var ke=Symbol.for("opentelemetry.js.api.1"),Y=Symbol.for("Open\\
Telemetry Context Key SPAN"),_e=/^00-([\\da-f]{32})-([\\da-f]{16})-([\\da-f]{2})$/,ve=7;function Ee(t){let e=typeof t=="str\\
ing"&&_e.exec(t);if(!e)return;let[,r="",n="",s=""]=e;if(!(/^0+$/.test(r)||/^0+$/.test(n)))return{traceId:r,spanId:n,traceFlags:parseInt(
s,16),isRemote:true}}function Re(t){return t.slice(3).replaceAll("-","").match(/.{1,8}/g).map(e=>parseInt(e,16)|0)}function Ae(t){
let e="";for(let r of t)e+=(r>>>0).toString(16).padStart(8,"0");return\`00-\${e.slice(0,32)}-\${e.slice(32,48)}-\${e.slice(-2)}\`}
function Se(t){return t.getValue(Y)?.spanContext()}function Te(t,e){return t.setValue(Y,e)}function Oe(t,e){let r=Ee(e);
return Se(t)?.spanId===r.spanId?t:Te(t,new Z(r))}function $e(t,e){let r=Reflect.get(globalThis,ke)?.context;return r?r.with(
Oe(r.active(),t),e):e()}var Z=class{#t;constructor(t){this.#t=t}spanContext(){return this.#t}isRecording(){return false}};
for(let t of["addEvent","addLink","addLinks","end","recordException","setAttribute","setAttributes","setStatus","updateN\\
ame"])Reflect.set(Z.prototype,t,function(){return this});var{AbortController:q,AbortSignal:J,Error:Ie,Promise:Ce,Set:Q}=globalThis,
{defineProperties:X}=Object,{get:tt}=Reflect,xe=class{forker;interruptDelivered=false;traceparent=void 0;#t;#e;#n;#r;#a;#i;#s;#o=false;constructor(t){
this.#t=t}get threadName(){return this.#t.threadName}get clock(){return this.#t.clock}get ended(){return this.#o}get signal(){
return this.#e||(this.#e=new q,Ne(this.#e.signal,this),this.#r&&this.#e.abort(this.#r)),this.#e.signal}get waitSignal(){
return this.interruptDelivered?(this.#n||(this.#n=new q,Me(this.#n.signal,this)),this.#n.signal):this.signal}get interruptError(){
return this.#r}get throwIfInterrupted(){return()=>{if(this.poll())throw this.interruptDelivered=true,this.#r}}get sleep(){
return(t,e)=>{if(!(e===void 0||typeof e=="number"||e?.signal===this.signal))throw h("sleep","it takes one duration with \\
its own unit, as in sleep({ seconds: 5 })",e);let r=dt("sleep","duration",t);return new Ce((n,s)=>{this.throwIfInterrupted(),
this.#a??=new Q;let i=this.#a,a=ft(this.clock,r,()=>{i.delete(o),n()}),o=()=>{a(),this.interruptDelivered=true,s(this.#r)};
i.add(o)})}}get report(){return t=>{this.#o||this.#t.report(t)}}get transfer(){return(...t)=>{for(let e of t)this.#s??=new Q,
this.#s.add(e)}}get fork(){return((t,...e)=>{if(this.forker)return this.forker(t,e);throw new Ie("Cannot fork task: this\\
 is not a work-stealing pool. Here a task holds its thread while it waits, so once every thread waited for a fork, none \\
would be left to run one: a deadlock. Use Executors.newWorkStealingPool()")})}takeTransfers(){let t=this.#s&&[...this.#s];
return this.#s=void 0,t}poll(){return this.#r?true:this.#o||!this.#t.isInterrupted()?false:(this.#r||(this.#r=new ut("Th\\
e task was interrupted"),this.#a?.forEach(t=>t()),this.#e?.abort(this.#r)),true)}interrupted(t){if(!this.poll()||!t||this.#o)
return;let e=this.#n;this.#n=void 0,this.interruptDelivered=false,e?.abort(this.#r)}get isEntered(){return l.task===this&&
!l.wrapper&&!l.storage}enter(t){let{wrapper:e}=l.task===this?l:this.#t,r=e?()=>e(this,t):t;return l.storage?l.storage.run(
this,r):r()}onEnd(t){this.#i??=[],this.#i.push(t)}end(){if(!this.#o&&((this.#e||this.#a?.size)&&this.poll(),this.#o=true,
this.#i))for(let t of this.#i.splice(0))t()}};function Ne(t,e){let r=n=>tt(J.prototype,n,t);X(t,{aborted:{get(){return e.
poll(),r("aborted")}},reason:{get(){return e.poll()&&(e.interruptDelivered=true),r("reason")}},throwIfAborted:{value:e.throwIfInterrupted}})}
function Me(t,e){X(t,{reason:{get(){return t.aborted&&(e.interruptDelivered=true),tt(J.prototype,"reason",t)}}})}var{Object:et,
Symbol:p}=globalThis;function Pe(t,e){let r=et(e);if(typeof r.getReader=="function"&&"locked"in r)return Le(r);let n=p.asyncIterator in
r;if(!n&&!(p.iterator in r))throw h(t,"the task must be a generator, or return an iterable",e);let s=r[n?p.asyncIterator:
p.iterator]();return{isAsync:n,next:()=>s.next(),close(){let i=r;return typeof i.pipe=="function"&&i.destroy?.(),s.return?.()}}}
function Le(t){let e=t.getReader();return{isAsync:true,async next(){let r=true;try{let n=await e.read();return r=n.done,
n}finally{r&&e.releaseLock()}},close:r=>e.cancel(r).finally(()=>e.releaseLock())}}function Fe(t){return et(t).code==="ER\\
R_STREAM_PREMATURE_CLOSE"}var{Object:rt,Promise:m}=globalThis,R="stream task";async function je(t,e,r,n){let s=await t;if(rt(
s)!==s)throw h(R,"the task must be a generator, or return an iterable",s);await new De(Pe(R,s),e,r,n).run()}var De=class{#t;#e;#n;#r;#a;#i=0;#s=c();#o;#l;#u=false;constructor(t,e,r,n){
this.#t=t,this.#e=e,this.#n=r.credit(),this.#r=n,this.#a=r.limit??(s=>s())}async run(){let{signal:t}=this.#e,e=ht(t,()=>lt(
()=>this.#l?.(this.#e.interruptError)));try{await this.#c()}catch(r){throw await this.#g(r),r}finally{e()}}async#c(){let t=()=>this.#t.
next();for(;;){this.#u=true;let e=this.#a(t);this.#t.isAsync&&(e=await this.#d(e));let{done:r,value:n}=e;if(r)return;this.#u=
false;let s=!this.#t.isAsync&&n instanceof m;this.#r(4,s?await n:n),this.#i=this.#i+1|0,this.#p()||await this.#m()}}#d(t){
return new m((e,r)=>{let n=m.resolve(t);this.#l=i=>{this.#o=n,this.#u=false,r(i)};let s=i=>a=>{this.#l=void 0,i(a)};n.then(
s(e),s(r)),this.#e.poll()&&this.#l(this.#e.interruptError)})}#f(){return(this.#n.allowed()-this.#i|0)>0}#p(){return(this.#f()||
this.#n.spin?.(this.#i))===true&&!this.#e.poll()&&c()-this.#s<=O}async#m(){let t=this.#e;for(;!this.#f();)await $(R,t.clock,
void 0,e=>{this.#n.whenRaised(this.#i,e)},t.signal);c()-this.#s>O&&(await new m(ot),this.#s=c()),t.throwIfInterrupted()}async#g(t){
let e=this.#e;if(this.#u){e.poll()&&this.#h(t,7);return}let r=this.#o;(!r||e.interruptDelivered)&&this.#r(5),r?.then(()=>this.#r(
5),n=>this.#h(n,7));try{await this.#a(()=>this.#t.close(t))}catch(n){this.#h(n,6)}}#h(t,e){let{interruptError:r}=this.#e;
Fe(t)||r&&(t===r||rt(t).cause===r)||this.#r(e,t)}};var{Promise:A}=globalThis,{isArray:We}=Array,Ue=[],Be={action:"return\\
 the task's result",name:"result"},nt={action:"report progress",name:"progress"},He={3:nt,4:{action:"stream task",name:"\\
value"},8:{action:"call back",name:"args",isList:true}},Ge=class{context;#t;#e=false;constructor(t){this.#t=t,this.context=
new xe(this)}get threadName(){return this.#t.threadName}get clock(){return this.#t.clock}get wrapper(){return this.#t.wrapper}isInterrupted(){
return this.#t.isInterrupted()}report(t){this.#t.flags&2&&this.#s(3,0,t)}run(){let t;try{let e=this.#t.target(),r=e instanceof
A?e.then(n=>this.#r(n)):this.#r(e);if(t=typeof r=="function"?this.#a(r):r.then(n=>this.#a(n)),st(t))return A.resolve(t).
then(n=>this.#n(false,n),n=>this.#n(true,n))}catch(e){return this.#n(true,e)}this.#n(false,t)}end(t,e){let r=this.#t;if(this.
context.end(),r.delivery==="value")return r.finish(t,e);try{t||(e=this.#l(e))}catch(n){[t,e]=[true,n]}r.finish(t,t?this.#u(
e):e)}#n(t,e){let r=this.#t;r.join?r.join(t,e):this.end(t,e)}#r(t){return this.#e=typeof t=="function",typeof t=="functi\\
on"?t:it(t,this.context)}#a(t){let{context:e}=this,r=this.#t,n=this.#i(),s=(r.flags&4)!==0,{traceparent:i}=r;if(e.traceparent=
i,!s&&!i&&!r.enter&&e.isEntered)return this.#e?t(...n,e):t(...n);let a=this.#e?()=>t(...n,e):()=>t(...n),o=s?()=>je(a(),
e,r,(S,Ve)=>this.#s(S,0,Ve)):a,g=i?()=>$e(i,o):o;return r.enter?r.enter(g):e.enter(g)}#i(){let t=this.#t.takeArguments();
if(!t||We(t))return t??Ue;let e=r=>ce(this.context,r,(n,s)=>this.#s(8,n,s));return t.open(e)}#s(t,e,r){this.context.ended||
this.#t.send(t,e,this.#o(t,r))}#o(t,e){let{delivery:r}=this.#t,n=t===4?this.context.takeTransfers():void 0;if(r==="value"||
this.#t.relaysMessages)return e;if(t===6||t===7)return b(e,true);let s=He[t],i=r==="bytes";return s&&w(e,n||i?{...s,transfer:n,
portable:i}:s)}#l(t){let{delivery:e,flags:r,resultNames:n=Be}=this.#t,s=r&1,i=this.context.takeTransfers();if(!s||t===void 0)
return this.#c(void 0);if(e==="copy"&&!i&&E(t))return t;let a=e==="bytes";return this.#c(w(t,i||a?{...n,transfer:i,portable:a}:
n))}#u(t){this.#e&&(t=B(t));try{return this.#c(b(t,this.#t.delivery==="bytes"))}catch{return this.#c(b(t,true))}}#c(t){return this.#t.
prepare?.(t),this.#t.delivery==="copy"?t?.open():t}};function Ke(t,e){let r;try{if(r=t(),st(r))return A.resolve(r).then(
n=>e(false,n),n=>e(true,n))}catch(n){return e(true,n)}e(false,r)}function st(t){return(typeof t=="object"||typeof t=="fu\\
nction")&&t!==null&&typeof t.then=="function"}return{hasDynamicImport:Ot,markImportBase:$t,markHelpers:Bt,compile:ee,explainCapture:B,
answered:he,Call:v,CallWithResult:de,refuseModuleFunction:G,checkTask:ge,targetOf:K,argsOf:we,taskName:V,targetName:z,copyArguments:ye,
isImmutable:E,TRACEPARENT_WORDS:ve,traceparentToWords:Re,traceparentFromWords:Ae,PROGRESS_NAMES:nt,TaskRunner:Ge,whenEnded:Ke}});
`,
"shared_13.js": `(function(V,$i){"use strict";const{ThreadDeathError:Je,atomics_exports:Ze,describe:R,describeClass:q,describeError:J,errors_exports:Qe,
isInstance:Z,monotonicNow:It}=V("shared_14.js");const{CAN_TRY_PORTS:tr,withoutScope:er}=V("shared_15.js");const{PROTOCOL:rr,
THREAD_ID_BITS:sr,denoCore:ir,is:u,lazyGlobal:Mt,oncePerRealm:k,realm:Q,recognizeCopies:nr,runtime:P}=V("shared_16.js");
var tt=Symbol.for(\`\${rr}.share\`),Rt=k("revivers",new Map);function Pt(t){return tt in t}var{ArrayBuffer:ar}=globalThis,{
serialize:et,deserialize:hr}=ir??{},S;function xt(){if(S!==void 0)return S!==null;try{S=et(0);let t=new ar(1),[e]=_t(Lt(
[t]));if(t.detached&&u.isArrayBuffer(e)&&e.byteLength===1)return true}catch{}return S=null,false}function Lt(t){let e=t.
slice();return et(0,{transferredArrayBuffers:e}),e}function _t(t){let e=t.slice();return S??=et(0),hr(S,{transferredArrayBuffers:e}),
e}var{Object:or,Reflect:lr}=globalThis,rt=Symbol.for("@concurrent/executors.callback");function cr(t){return typeof t=="\\
function"&&or.hasOwn(t,rt)?lr.get(t,rt):void 0}var st=["DataView","Int8Array","Uint8Array","Uint8ClampedArray","Int16Arr\\
ay","Uint16Array","Int32Array","Uint32Array","Float16Array","Float32Array","Float64Array","BigInt64Array","BigUint64Arra\\
y"];var{Map:it,Object:$t}=globalThis,Di=[$t,Function,Array,it,Set,Date,RegExp,Error,ArrayBuffer,SharedArrayBuffer,...st.
map(t=>Reflect.get(globalThis,t))],{byName:ur,byPrototype:Dt}=k("registered classes",{byName:new it,byPrototype:new it});
function Nt(){return Dt.size>0}function nt(t){if(Nt())for(let e=t;e;e=$t.getPrototypeOf(e)){let r=Dt.get(e);if(r)return r}}
function fr(t){return ur.get(t)}var{Map:dr,Object:jt,Set:br}=globalThis,{hasOwn:gr,keys:at,values:yr}=jt,pr=5,wr=[void 0,
"0","1","2","3","4"];function mr(t){let{length:e}=t;if(e<=pr){let s=at(t);return s.length===e&&(e===0||s[e-1]===wr[e])?t:
void 0}let r=yr(t);if(r.length===e){for(let s=0;s<e;s++)if(!(s in t))return;return r}}function Ut(t){let e=[];return dr.
prototype.forEach.call(t,(r,s)=>e.push(s,r)),e}function Ft(t){return[...br.prototype.values.call(t)]}function Sr(t,e,r){
let s=e.filter(i=>gr(t,i));return s.length!==r.length?{...t}:jt.fromEntries(s.map((i,n)=>[i,r[n]]))}function Er(t,e){return t===
"view"||t==="boxed"?at(e).slice(e.length):t==="record"||t==="array"||t==="error"?[]:at(e)}var{Error:O,Map:Wt,Object:x,Reflect:zt}=globalThis,
Ar=["Error","AggregateError","EvalError","RangeError","ReferenceError","SuppressedError","SyntaxError","TypeError","URIE\\
rror"],Ht="DOMException",Yt=k("error prototypes",new Wt),Kt=k("error keys",new Wt);function L(t,e,r=x.keys(e)){for(let s of r){
let i=e[s]?.prototype;i&&(Yt.set(t+s,i),Kt.set(i,t+s))}}L("",globalThis,Ar);P.errorClasses&&L(P.errorClasses.prefix,P.errorClasses.
classes);L("WebAssembly.",globalThis.WebAssembly??{},["CompileError","LinkError","RuntimeError"]);Gt(Qe);function Tr(t){
if(t instanceof DOMException)return Ht;for(let e=t;e;e=x.getPrototypeOf(e)){let r=Kt.get(e);if(r)return r}return"Error"}
function kr(t,e,r){let s=t===Ht?new DOMException(r,e):x.setPrototypeOf(Or(r||void 0),Yt.get(t)??O.prototype);if(delete s.
stack,s.name!==e){let i={value:e,writable:true,configurable:true};x.defineProperty(s,"name",i)}return s}function Or(t){let e=O.
stackTraceLimit;zt.set(O,"stackTraceLimit",0);let r=new O(t);return zt.set(O,"stackTraceLimit",e),r}function Gt(t){L("ex\\
ecutors.",t),nr(t)}var{Array:Br,ArrayBuffer:vr,Error:Cr,Object:B,Symbol:_,WeakSet:Ir}=globalThis,{Iterator:Mr,String:Rr,
structuredClone:Pr}=globalThis,{getPrototypeOf:v,keys:Xt}=B,ht=new Ir,xr=[Date,RegExp,Number,Rr,Boolean],Lr=_.for("Deno.\\
core.hostObject");function $(t,e){if(Br.isArray(t))return"array";if(vr.isView(t))return"view";if(e===B.prototype||ht.has(
e))return"record";if(u.isArrayBuffer(t))return"buffer";if(u.isMap(t))return"map";if(u.isSet(t))return"set";if(u.isDate(t))
return"date";if(t instanceof Cr||u.isNativeError(t))return"error";if(u.isRegExp(t))return"regExp";if(u.isBoxedPrimitive(
t))return"boxed";if(Pt(t))return"shareable";if(u.isSharedArrayBuffer(t))return"sharedBuffer";if(e){if("then"in e&&"isDon\\
e"in e&&"cancel"in e)return"future";if(_r(e))return"executor"}return _.toStringTag in t?$r(t)?"native":"record":(e&&!xr.
some(r=>t instanceof r)&&ht.add(e),"record")}function _r(t){if("submit"in t&&"take"in t&&"poll"in t)return true;if(!("ex\\
ecute"in t))return false;if("shutdownNow"in t)return true;for(let e=t;e;e=v(e))if(/^(Serial|Direct)Executor$/.test(e.constructor?.
name))return true;return false}function $r(t){if(Xt(t).length===0||Lr in t||t instanceof Mr||u.isModuleNamespaceObject(t)||
u.isGeneratorObject(t))return true;for(let e=v(t);e;e=v(e))if(Vt(e))return true;return false}function Vt(t){let e=B.getOwnPropertyDescriptor(
t,_.toStringTag);if(typeof e?.value!="string")return false;let r=globalThis;for(let s of e.value.split("."))r=r?.[s];return r?.
prototype===t}function qt(t){let e;try{e=Pr(t)}catch{return"refused"}if(v(e)!==B.prototype)return e;let r=v(t);return r?
Vt(r)?r[_.toStringTag]==="CryptoKey"||B.getOwnPropertySymbols(t).length>0?"refused":"record":(Xt(t).length>0&&ht.add(r),
"record"):"record"}var{AggregateError:Dr,Array:Nr,DOMException:jr,Map:Ur,Object:E,Set:Fr}=globalThis,{String:Jt,TypeError:Wr}=globalThis;
function zr(t){let e=D(()=>t.message,""),r=E.keys(t),s=new Fr(r),i=E.getOwnPropertyNames(t).filter(c=>c!=="message"&&!s.
has(c));typeof e!="string"&&!s.has("message")&&i.push("message");let n="code"in t&&!E.hasOwn(t,"code"),a=t instanceof jr||
nt(E.getPrototypeOf(t));return n&&!a&&i.push("code"),{name:D(()=>Jt(t.name),""),message:D(()=>Jt(e),""),hidden:i,visible:r}}
var Hr=class{#t=new Ur;#e;#r;constructor(t,e){this.#e=t,this.#r=e}read(t,e){let r=t[e];return!(e==="errors"&&t instanceof
Dr&&Nr.isArray(r))||this.passes(r)?r:r.map(s=>this.passes(s)?s:new Wr(\`This error was \${q(s)}, which cannot be copied\`))}passes(t,e=0){
if(typeof t=="function"||typeof t=="symbol")return false;if(typeof t!="object"||t===null)return true;if(e>1e3)return false;
let r=this.#t.get(t);return r===void 0&&(this.#t.set(t,true),r=D(()=>this.#s(t,e),false),this.#t.set(t,r)),r}#s(t,e){if(u.
isProxy(t))return false;let r=E.getPrototypeOf(t);if(nt(r)?.encode)return true;let s=i=>i.every(n=>this.passes(n,e+1));switch($(
t,r)){case"array":{let i=E.values(t);return i.length!==t.length||s(i)}case"map":return s(Ut(t));case"set":return s(Ft(t));case"\\
view":return this.passes(t.buffer);case"buffer":return!t.detached;case"boxed":return this.passes(t.valueOf());case"share\\
able":case"sharedBuffer":return!this.#e;case"future":case"executor":return false;case"native":{if(this.#r?.has(t))return!this.#e;
let i=qt(t);return i==="record"||i!=="refused"&&!this.#e}default:return true}}};function D(t,e){try{return t()}catch{return e}}
var{Reflect:Zt,Uint8Array:Qt,queueMicrotask:Yr}=globalThis,ot,te=false;function ee(){return ot??=Zt.get(globalThis,"Buff\\
er")}function Kr(t){return"utf8Slice"in t&&t instanceof Qt}function Gr(t,e,r){return Zt.construct(Qt,[t,e,r],ee())}function Xr(){
return!ot&&!te&&(te=true,Yr(ee)),ot?.prototype.ucs2Slice}var{Map:Vr,Set:qr}=globalThis,re=64,Jr=32,Zr=class{#t=[];#e;#r;#s=0;get count(){
return this.#t.length}add(t){let e=this.#t,r=this.#e;if(r){if(r.add(t).size===e.length)return this.#i(t)}else if(this.#r){
let s=this.#r.get(t);if(s!==void 0)return s;this.#r.set(t,e.length)}else{let s=e.indexOf(t);if(s>=0)return s;e.length===
re&&(this.#e=new qr(e).add(t))}return e.push(t),-1}truncate(t){for(let e of this.#t.splice(t))(this.#e??this.#r)?.delete(
e)}clear(){if(this.#e||this.#r)this.#t=[],this.#e=void 0,this.#r=void 0,this.#s=0;else for(;this.#t.length>0;)this.#t.pop()}#i(t){
let e=this.#t,r=e.indexOf(t,-re);if(r>=0)return r;if(++this.#s===Jr){let s=new Vr;this.#r=s;for(let i=0;i<e.length;i++)s.
set(e[i],i);this.#e=void 0}return e.indexOf(t)}};var{Function:Qr,Map:ts}=globalThis,{stringify:es}=JSON,{defineProperty:rs}=Object,
ss=127,is=128,ns=32*1024,as=100,se=class p{encoding=0;position=0;#t;#e=0;#r;#s;#i;#h;static#l=new p;static#n=0;static#c=true;static of(e){
if(e.length>ss)return;p.#n>ns&&(p.#l=new p,p.#n=0);let r=p.#l;for(let s=0;s<e.length;s++){let i=e[s];if(r.#s!==i){if(i.length>
is)return;r.#u(i)}r=r.#i}return r.#t||(r.#t=e,p.#n+=e.length),r}build(e){if(this.#r)return this.#r(e);let r=this.#t;++this.#e===
as&&this.#a(r);let s=e.remember({});for(let i=0;i<r.length;i++)lt(s,r[i],e.value());return s}#u(e){let r=this.#h?.get(e);
r||(r=new p,p.#n++,this.#i&&(this.#h??=new ts([[this.#s,this.#i]]),this.#h.set(e,r))),this.#s=e,this.#i=r}#a(e){if(!p.#c||
e.includes("__proto__"))return;let r=e.map(n=>es(n)),s=r.map(n=>\`\${n}: null\`).join(", "),i=r.map(n=>\`object[\${n}] = sour\\
ce.value();\`);try{this.#r=new Qr("source",\`const object = source.remember({ \${s} });
        \${i.join(\`
\`)}
        return object;\`)}catch{p.#c=false}}};function lt(t,e,r){e==="__proto__"?ie(t,e,r,true):t[e]=r}function ie(t,e,r,s){
rs(t,e,{value:r,enumerable:s,writable:true,configurable:true})}var{Array:N,ArrayBuffer:hs,RangeError:os,Uint8Array:ne}=globalThis,
{fromCharCode:ae}=String,he=new TextDecoder("utf-8",{ignoreBOM:true}),ct=new N(1024).fill(""),j=new ne(0),ls=4096,cs=class Ve{#t;#e;#r;#s;constructor(e,r,s){
this.#t=e,this.#e=r,this.#s=this.#e,this.#r=r+s}get remaining(){return this.#r-this.#s}byte(){if(this.#s>=this.#r)throw f(
"it ends too early");return this.#t.bytes[this.#s++]}tail(e){if(e>this.#r-this.#e)throw f("it ends too early");return new Ve(
this.#t,this.#r-e,e)}uint16(){return this.#t.view.getUint16(this.#n(2),true)}int32(){return this.#t.view.getInt32(this.#n(
4),true)}count(){return this.int32()>>>0}double(){return this.#t.view.getFloat64(this.#n(8),true)}int32s(e){let{view:r}=this.#t,
s=this.#n(e*4),i=new N(e);for(let n=0;n<e;n++)i[n]=r.getInt32(s+n*4,true);return i}doubles(e){let{view:r}=this.#t,s=this.#n(
e*8),i=new N(e);for(let n=0;n<e;n++)i[n]=r.getFloat64(s+n*8,true);return i}bytes(e){let r=this.#n(e);return this.#t.bytes.
subarray(r,r+e)}string(e){if(e===7)return this.#i(this.byte());if(e===8)return this.#h(this.count());if(e===9)return this.#l(
this.count());throw f(\`tag \${e} is unknown or out of place\`)}#i(e){let{bytes:r}=this.#t,s=this.#n(e),i=e;for(let h=0;h<e;h++)
i=i*31+r[s+h]|0;i&=ct.length-1;let n=ct[i],a=n.length===e;for(let h=0;a&&h<e;h++)a=n.charCodeAt(h)===r[s+h];if(a)return n;
let c=new N(e);for(let h=0;h<e;h++)c[h]=r[s+h];let o=ae(...c);return ct[i]=o,o}#h(e){let r=this.bytes(e);if(r.buffer instanceof
hs)return he.decode(r);let s=r.byteOffset%8,i=s+e;return j.length<i&&(j=new ne(2*i)),j.set(r,s),he.decode(j.subarray(s,i))}#l(e){
let r=this.#n(e*2),s=Xr();if(s)return s.call(this.#t.bytes,r,this.#s);let i="";for(let n=0;n<e;){let a=[];for(;n<e&&a.length<
ls;n++)a.push(this.#t.view.getUint16(r+n*2,true));i+=ae(...a)}return i}#n(e){let r=this.#s;if(r+e>this.#r)throw f("it en\\
ds too early");return this.#s=r+e,r}};function f(t){return new os(\`Cannot decode value: \${t}\`)}var{ArrayBuffer:us,DataView:fs,
Int32Array:ds,Uint8Array:bs}=globalThis,w=class qe{buffer;bytes;words;view;constructor(e){this.buffer=e,this.bytes=new bs(
e),this.words=new ds(e),this.view=new fs(e)}static ofSize(e){return new qe(new us(U(e)*4))}};function U(t){return(t+7>>>
3)*2}var gs=48;function oe(t,e,r,s,i){if(i>gs)r.set(t.subarray(e,e+i),s);else for(let n=0;n<i;n++)r[s+n]=t[e+n]}var{Math:le,
RangeError:ys}=globalThis,{charCodeAt:ce}=String.prototype,ps=new TextEncoder,ws=32,ue=/[\\u0100-\\uffff]/,C=4096,ms=1<<20,
Ss=class{block=w.ofSize(C);length=0;#t=C;reset(){this.length=0,this.#t>ms&&(this.#t=C,this.block=w.ofSize(C))}byte(t){let e=this.
length;e===this.#t&&this.#h(e+1),this.block.bytes[e]=t,this.length=e+1}uint16(t,e){let{bytes:r,view:s}=this.#i(3);r[this.
length]=t,s.setUint16(this.length+1,e,true),this.length+=3}int32(t,e){let{bytes:r,view:s}=this.#i(5);r[this.length]=t,s.
setInt32(this.length+1,e,true),this.length+=5}double(t,e){let{bytes:r,view:s}=this.#i(9);r[this.length]=t,s.setFloat64(this.
length+1,e,true),this.length+=9}numbers(t){let e=t.length;if(e===0)return false;let r=true;for(let n=0;n<e;n++){let a=t[n];
if(typeof a!="number")return false;r&&=de(a)}this.int32(r?66:67,e);let s=r?4:8,{view:i}=this.#i(e*s);for(let n=0,a=this.
length;n<e;n++,a+=s)r?i.setInt32(a,t[n],true):i.setFloat64(a,t[n],true);return this.length+=e*s,true}number(t){de(t)?this.
int32(4,t):this.double(5,t)}bytes(t){this.#i(t.length).bytes.set(t,this.length),this.length+=t.length}string(t){t.length<=
ws&&this.#e(t)||(t.isWellFormed()?this.#r(t):this.#s(t))}longString(t){ue.test(t)?this.#s(t):this.#r(t)}#e(t){let{bytes:e}=this.#i(
t.length+2),r=this.length;e[r++]=7,e[r++]=t.length;for(let s=0;s<t.length;s++){let i=ce.call(t,s);if(i>127)return false;
e[r++]=i}return this.length=r,true}#r(t){this.int32(8,0);let e=this.length;for(let r=t,s=1;r;s=3){let{bytes:i}=this.#i(r.
length*s),{read:n,written:a}=ps.encodeInto(r,i.subarray(this.length));this.length+=a,r=r.slice(n)}this.block.view.setInt32(
e-4,this.length-e,true)}#s(t){this.int32(9,t.length);let{view:e}=this.#i(t.length*2),r=this.length;for(let s=0;s<t.length;s++)
e.setUint16(r+s*2,ce.call(t,s),true);this.length+=t.length*2}#i(t){let e=this.length+t;return e<=this.#t?this.block:this.#h(
e)}#h(t){fe(t);let e=le.min(this.#t*2,1073741824),r=w.ofSize(le.max(t+C,e));return r.bytes.set(this.block.bytes.subarray(
0,this.length)),this.#t=r.bytes.length,this.block=r,this.block}};function fe(t){if(!(t<=1073741824))throw new ys(\`it mus\\
t take at most \${1073741824} bytes, but needs \${t} or more. Send it in parts\`)}function ut(t){return t.length*(ue.test(t)?
2:1)}function de(t){return(t|0)===t&&(t!==0||1/t>0)}var be=1024,Es=2048,As=5,{substring:Ts}=String.prototype,ks=class{byteLength=0;#t=[];#e="";add(t,e){
let{length:r}=e;r<=127?t.byte(128+r):t.int32(68,r),this.#e+=e,this.#e.length>=Es&&this.#r()}writeTo(t,e){this.#e&&this.#r();
let r=t.length;for(let s of this.#t)e(s);t.int32(4,t.length-r+As)}#r(){let t=this.#e.isWellFormed()?this.#e.toWellFormed():
this.#e;this.byteLength+=ut(t),fe(this.byteLength),this.#t.push(t),this.#e=""}},Os=class{#t;#e;#r="";#s=0;constructor(t,e){
this.#e=e,this.#t=t.tail(t.tail(4).count())}slice(t){this.#s===this.#r.length&&this.#i();let e=this.#s+t;if(e>this.#r.length)
throw f("its text ends too early");let r=this.#s;return this.#s=e,Ts.call(this.#r,r,e)}#i(){let t=this.#t.byte(),e=t===23?
this.#e?.[this.#t.count()]:this.#t.string(t);if(typeof e!="string")throw f("its text is missing");this.#r=e,this.#s=0}};
var{AbortSignal:Bs,Object:vs,RangeError:ft,TypeError:ge}=globalThis,g=class{value;reason;path=[];#t=true;constructor(t,e){
this.value=t,this.reason=e}static is(t){return vs(t)===t&&#t in t}};function dt(t,e){return g.is(e)&&e.path.unshift(t),e}
var Cs={type:"cannot be copied to another thread. Pass plain data instead",signal:"cannot be copied. Pass it as submit's\\
 signal option, and read the task's own signal",stream:"cannot be copied. List it in the transfer option, or in the cont\\
ext's transfer()",generator:"is a generator, and cannot be copied. Run its task with executor.stream()",future:"is a fut\\
ure, and cannot be copied. Await it, and pass its result",executor:"is an executor, and cannot be copied. Submit to it f\\
rom this thread, or create one inside the task",cycle:"is part of what its class's encode returned for it. Leave that li\\
nk out, and restore it in decode",callback:"is a callback, which works only among the arguments of a task that is submit\\
ted on this machine, and not in a fork, a setup or a result",bounds:"lies outside its buffer, which has shrunk. Make a n\\
ew view",detached:"has been transferred already. Copy it before you transfer it",unportable:"cannot leave this process. \\
Pass plain data, or use threads that share memory"};function Is(t,e,r){if(!g.is(t)){let n=Z(t,ft)?ft:ge;return new n(\`Ca\\
nnot \${e}: copying \${r} failed with \${J(t)}\`,{cause:t})}if(t.reason==="depth")return new ft(\`Cannot \${e}: \${r} must nest\\
 at most \${1e3} levels deep. Flatten it\`);let s=t.path.map(n=>/^[A-Za-z_$][\\w$]*$/.test(\`\${n}\`)?\`.\${n}\`:\`[\${R(n)}]\`),i=Ms(
t)??t.reason;return new ge(\`Cannot \${e}: \${r}\${s.join("")}, which is \${q(t.value)}, \${Cs[i]}\`)}function Ms({value:t,reason:e}){
return Z(t,Bs)?"signal":e!=="type"?void 0:u.isGeneratorObject(t)?"generator":[ReadableStream,WritableStream,TransformStream].
some(r=>Z(t,r))?"stream":void 0}var{DataView:Rs,Reflect:Ps,Uint8Array:bt}=globalThis,xs=st.map(t=>Ps.get(globalThis,t));
function Ls(t,e,r,s){let i=xs[t];if(!i||!u.isAnyArrayBuffer(e)||typeof r!="number"||s!==void 0&&typeof s!="number")throw f(
"a typed array has parts of the wrong kind");let n=s;return r%1===.5?Gr(e,r,n):new i(e,r,n)}function ye(t){try{return t instanceof
Rs?t.byteLength:bt.prototype.at.call(t,0),true}catch{return false}}function _s(t){let e=t.buffer;if(!e.resizable&&!e.growable)
return false;let{byteLength:r}=t,s=t.byteOffset+r,i=e.byteLength,n=t.BYTES_PER_ELEMENT??1;if(s+n<=i)return false;if(e.growable)
return s===i;let a=s+n<=e.maxByteLength;if(!a&&r===0)return false;let c=a?s+n:s-n,o=new bt(e).slice(c);try{e.resize(c)}catch{
return true}let h=a?t.byteLength>r:ye(t);return e.resize(i),a||new bt(e).set(o,c),h}var{Array:pe,Date:$s,Math:Ds,Object:we,
RegExp:Ns,Set:me,Symbol:js}=globalThis,{Uint8Array:Se}=globalThis,{isProxy:Us}=u,{getPrototypeOf:gt,keys:Ee,values:Fs}=we,
Ws=96*1024,zs=120*1024,Hs=128,Ae=768,Ys=2**24,Ks=512,Gs=0,Xs=class{out=new Ss;attachments;copies;shareables;callbacks;#t=new Zr;#e=false;#r=false;#s;#i=false;#h;#l=false;#n;#c=false;#u=false;#a;#b=0;#f=0;#d=0;get version(){
if(!(this.#u||!this.#e))return this.#i?2:1}encode(t,e){let{transfer:r,stored:s=false}=e;this.out.reset(),this.attachments=
void 0,this.copies=void 0,this.shareables=void 0,this.callbacks=void 0,this.#r=e.allowsCallbacks===true&&!s,this.#e=e.portable??
s,this.#s=r?.length?new me(r):void 0,this.#l=e.lenient===true,this.#c=!s&&!this.#l,this.#i=false,this.#u=false,this.#f=0,
this.#d=Ks;try{e.isList?this.#I(t):this.#o(t,0),this.#a&&this.#y(this.#a)}finally{this.#t.clear(),this.#a=void 0,this.#n=
void 0,this.#s=void 0,this.#h=void 0}}#y(t){this.#u=true,t.writeTo(this.out,e=>{xt()&&ut(e)===e.length?this.out.longString(
e):this.#A(e)})}#o(t,e){let{out:r}=this;typeof t=="number"?r.number(t):typeof t=="string"?this.#E(t):typeof t=="object"?
t===null?r.byte(1):this.#p(t,e+1):typeof t=="boolean"?r.byte(t?3:2):t===void 0?r.byte(0):typeof t=="bigint"?(r.byte(6),r.
string(t.toString(16))):this.#k(t)}#k(t){let e=cr(t);if(!e)throw new g(t,"type");if(!this.#r)throw new g(e,"callback");this.
callbacks??=[];let r=this.callbacks.push(e)-1;this.#u=true,this.out.int32(69,r)}#E(t){let{out:e}=this;t.length>be?this.#A(
t):this.#c&&e.length>=Ae&&t?(this.#a??=new ks,this.#a.add(e,t)):e.string(t)}#A(t){ut(t)+this.out.length+(this.#a?.byteLength??
0)>=zs&&!this.#e?this.#x(23,t):this.#c&&t.length<=Ys?this.out.longString(t):this.out.string(t)}#p(t,e){let r=this.#t.add(
t);if(r>=0){if(this.#h?.has(t))throw new g(t,"cycle");return this.out.int32(10,r)}if(e>1e3)throw new g(t,"depth");if(Us(
t))throw new g(t,"type");let s=pe.isArray(t);if(s&&!Nt())return this.#S(t,e);let i=gt(t);if(i===(s?pe:we).prototype)return s?
this.#S(t,e):this.#g(t,e);let n=nt(i);n?.decode?this.#j(t,n,e):n?this.#N(t,n,e):this.#M($(t,i),t,e)}#g(t,e){let r=Ee(t),
s=this.#O(r);if(!s)return this.out.byte(11),this.#w(t,r,e);let i=Fs(t);if(i.length===r.length)this.#B(s,r);else return this.#g(
Sr(t,r,i),e);let n=0;try{for(;n<i.length;n++)this.#o(i[n],e)}catch(a){throw dt(r[n],a)}}#O(t){return this.#c&&this.out.length>=
Hs&&this.#d>0&&this.#f<=65535?se.of(t):void 0}#B(t,e){if(this.#f===0&&(this.#b=++Gs),t.encoding===this.#b)return this.#d++,
this.out.uint16(65,t.position);this.#u=true,this.#d--,t.encoding=this.#b,t.position=this.#f++,this.out.byte(64);for(let r of e)
this.out.string(r);this.out.byte(25)}#w(t,e,r){if(this.#l)return this.#m(t,e,r);let s=0;try{for(;s<e.length;s++)this.#v(
e[s]),this.#o(t[e[s]],r)}catch(i){throw dt(e[s],i)}this.out.byte(25)}#v(t){this.out.length>=Ae&&t.length<=be?this.#E(t):
this.out.string(t)}#m(t,e,r){this.#n??=new Hr(this.#e,this.#s);for(let s=0;s<e.length;s++){let i=this.#C();try{let n=this.#n.
read(t,e[s]);if(!this.#n.passes(n))continue;this.out.string(e[s]),this.#o(n,r)}catch{i()}}this.out.byte(25)}#C(){let{length:t}=this.
out,{count:e}=this.#t,r=this.#i;return()=>{this.out.length=t,this.#t.truncate(e),this.#i=r}}#I(t){this.#t.add(t),this.#T(
12,t,0)}#S(t,e){let r=mr(t);r?this.#c&&this.out.numbers(r)?this.#u=true:this.#T(12,r,e):(this.out.int32(13,t.length),this.#w(
t,Ee(t),e))}#T(t,e,r){let{length:s}=e;this.out.int32(t,t===16?s/2:s);let i=0;try{for(;i<s;i++)this.#o(e[i],r)}catch(n){throw dt(
t===16?i>>1:i,n)}}#M(t,e,r){switch(t){case"record":return this.#g(e,r);case"array":return this.#S(e,r);case"map":return this.#T(
16,Ut(e),r);case"set":return this.#T(17,Ft(e),r);case"error":return this.#$(e,r);case"native":return this.#U(e,r);default:
return this.#D(t,e,r)}}#D(t,e,r){let{out:s}=this;switch(t){case"view":return this.#W(e,r);case"buffer":return this.#F(e);case"\\
sharedBuffer":return this.#P(e,e);case"date":return s.double(14,$s.prototype.getTime.call(e));case"regExp":{let{source:i,
flags:n}=new Ns(e);return s.byte(15),s.string(i),s.string(n)}case"boxed":return s.byte(18),this.#o(e.valueOf(),r);case"s\\
hareable":return this.#H(e,r);default:throw new g(e,t)}}#N(t,{name:e},r){this.#L(26,e);let s=$(t,gt(t));s==="record"?this.#g(
t,r):s==="error"?this.#$(t,r):this.#M(s,t,r),this.#w(t,Er(s,t),r)}#j(t,{name:e,encode:r},s){this.#L(27,e),this.#h??=new me,
this.#h.add(t);try{if(r)return this.#o(r(t),s);this.#t.add({}),this.#M($(t,gt(t)),t,s+1)}finally{this.#h.delete(t)}}#L(t,e){
this.#i=true,this.out.byte(t),this.out.string(e)}#U(t,e){let r=this.#R(t)?t:qt(t);if(r==="refused")throw new g(t,"type");
r==="record"?this.#g(t,e):this.#P(t,r)}#F(t){if(t.detached)throw new g(t,"detached");if(!this.#e&&this.#R(t))return this.#P(
t,t);let e=t.resizable?t.maxByteLength:void 0;this.#_(new Se(t),e)}#_(t,e){if(t.length>=Ws&&!this.#e&&e===void 0){let r=new Se(
t).buffer;return this.copies??=[],this.copies.push(r),this.#x(22,r)}this.out.int32(19,t.length),this.#o(e,0),this.out.bytes(
t)}#W(t,e){let r=t.buffer;if(r.resizable&&!r.detached&&!ye(t))throw new g(t,"bounds");let s=t[js.toStringTag];this.out.byte(
20),this.out.byte(Ds.max(0,st.indexOf(s)));let i=Kr(t);if(i&&this.#z(t))return this.#t.add({}),this.#_(t),this.out.number(
.5),this.out.byte(0);this.#o(r,e-1),this.out.number(t.byteOffset+(i?.5:0));let n=t.length??t.byteLength;this.#o(_s(t)?void 0:
n,e)}#z({buffer:t,byteLength:e}){return e===t.byteLength||"growable"in t?false:this.#e||!this.#R(t)}#$(t,e){let r=zr(t);
this.out.byte(21),this.out.string(Tr(t)),this.out.string(r.name),this.out.string(r.message);let s=this.#l,i=this.#c;this.#l=
true,this.#c=false,this.#m(t,r.hidden,e),this.#m(t,r.visible,e),this.#l=s,this.#c=i}#H(t,e){if(this.#e)throw new g(t,"un\\
portable");let{kind:r,state:s}=t[tt]();this.shareables??=[],this.shareables.push(t),this.out.byte(24),this.out.string(r),
this.#o(s,e)}#R(t){return this.#s?.has(t)===true}#P(t,e){if(this.#e)throw new g(t,"unportable");this.#x(22,e)}#x(t,e){this.
attachments??=[],this.out.int32(t,this.attachments.push(e)-1)}};var{add:Ni,compareExchange:ji,load:F,notify:Ui,store:Fi,
waitAsync:Vs}=Ze;var yt=1;var Te=2**15,Wi=2**sr-1,ke=t=>3+t%Te*2;var pt=k("thread listeners",new Set);function wt(){return Q.
threadIds??=new Int32Array(new SharedArrayBuffer((3+Te*2)*4))}function mt(t){return t!==0&&F(wt(),ke(t))!==t}function qs(t){
return F(wt(),ke(t))===-t}function Oe(t){pt.size===0&&Js(),pt.add(t)}async function Js(){let t=wt();for(let e=F(t,yt);;){
await Vs(t,yt,e).value,e=F(t,yt);for(let r of pt)r()}}var{Object:Be,TypeError:Zs}=globalThis,Qs=new WeakSet;function ti(t,e){
return Be.setPrototypeOf(e,ve(t,false,e).prototype)}function ei(t,e){let{decode:r,prototype:s}=ve(t,true,e),i;try{i=r(e)}catch(a){
throw St(t,\`its decode failed with \${J(a)}\`,a)}if(Be.prototype.isPrototypeOf.call(s,i))return i;let n=\`its decode must r\\
eturn one, received \${R(i)}\`;throw St(t,n,e)}function ve(t,e,r){let s=fr(t);if(s&&!!s.decode===e)return s;throw St(t,\`\${s?
"only one side has registered its class with a decode":"its class is not registered on the receiving side"}. Call regist\\
erClass in a module that both sides import\`,r)}function St(t,e,r){let s=\`receive an instance of \${R(t)}\`,i=new Zs(\`Canno\\
t \${s}: \${e}\`,{cause:r});return Qs.add(i),i}var{Array:ri,ArrayBuffer:si,BigInt:Ce,Date:ii,Map:ni,Object:ai,RegExp:hi}=globalThis,
{Set:oi,Uint8Array:Ie}=globalThis,li=1003,ci=class{#t;#e;#r;#s;#i;#h;#l=0;#n;constructor(t,e,r){this.#r=r,this.#t=t,this.#e=
e,this.#n=t.remaining}value(){let t=this.#t,e=t.byte();if(e>=128)return this.#b(e-128);switch(e){case 0:return;case 1:return null;case 2:
return false;case 3:return true;case 4:return t.int32();case 5:return t.double();case 7:return t.string(e)}if(++this.#l>
li)throw f("it nests too deep");let r=this.#c(e);return this.#l--,r}remember(t){return this.#s?this.#s.push(t):this.#s=[
t],t}#c(t){switch(t){case 65:return this.#k().build(this);case 64:return this.#E().build(this);case 11:return this.#A(this.
remember({}));case 12:return this.#g();case 13:return this.#w();case 16:return this.#O();case 17:return this.#B();case 21:
return this.#m();case 26:return this.#S();case 27:return this.#I();default:return this.#u(t)}}#u(t){let e=this.#t;switch(t){case 66:
return this.remember(e.int32s(e.count()));case 67:return this.remember(e.doubles(e.count()));case 6:{let r=this.#a();return r[0]===
"-"?-Ce(\`0x\${r.slice(1)}\`):Ce(\`0x\${r}\`)}case 10:return this.#d(this.#s);case 14:return this.remember(new ii(e.double()));case 15:
return this.remember(new hi(this.#a(),this.#a()));case 18:return this.remember(ai(this.value()));case 19:return this.remember(
this.#v());case 20:return this.#o(this.#y(),Ls(e.byte(),this.value(),this.value(),this.value()));case 22:{let r=this.#d(
this.#e);return this.remember(_e(r)?pi(r):r)}case 23:return this.#d(this.#e);case 69:if(!this.#r)throw f("a callback is \\
out of place");return this.#r(e.count());case 24:return this.#o(this.#y(),this.#C());default:return this.#a(t)}}#a(t=this.#t.
byte()){return t>=128?this.#b(t-128):t===68?this.#b(this.#t.count()):this.#t.string(t)}#b(t){return this.#h??=new Os(this.#t,
this.#e),this.#h.slice(t)}#f(){let t=this.#t.count();if(this.#n-=t,this.#n<0)throw f("it ends too early");return t}#d(t){
let e=t?.[this.#t.count()];if(e===void 0)throw f("it refers to a missing part");return e}#y(){return this.remember(void 0),
this.#s.length-1}#o(t,e){return this.#s[t]=e,e}#k(){let t=this.#i?.[this.#t.uint16()];if(!t)throw f("it refers to a miss\\
ing shape");return t}#E(){let t=[];for(let r=this.#t.byte();r!==25;r=this.#t.byte())t.push(this.#t.string(r));let e=se.of(
t);if(!e)throw f("a shape is too large");return this.#i??=[],this.#i.push(e),e}#A(t){for(let e=this.#t.byte();e!==25;e=this.#t.
byte()){let r=e===7?this.#t.string(e):this.#a(e);lt(t,r,this.value())}return t}#p(t,e){for(let r=this.#t.byte();r!==25;r=
this.#t.byte())ie(t,this.#a(r),this.value(),e);return t}#g(){let t=this.#f(),e=this.remember(new ri(t));for(let r=0;r<t;r++)
e[r]=this.value();return e}#O(){let t=this.remember(new ni);for(let e=this.#f();e>0;e--)t.set(this.value(),this.value());
return t}#B(){let t=this.remember(new oi);for(let e=this.#f();e>0;e--)t.add(this.value());return t}#w(){let t=this.remember(
[]),e=this.#t.count();e>0&&(t[e-1]=void 0,delete t[e-1]);for(let r=this.#t.byte();r!==25;r=this.#t.byte()){let s=this.#a(
r);if(s==="length")throw f("an array has two lengths");lt(t,s,this.value())}return t}#v(){let t=this.#t.count(),e=this.value(),
r=this.#t.bytes(t);if(e===void 0)return new Ie(r).buffer;if(typeof e!="number")throw f("a buffer's limit is not a number");
let s=new si(t,{maxByteLength:e});return new Ie(s).set(r),s}#m(){let t=this.remember(kr(this.#a(),this.#a(),this.#a()));
return this.#p(this.#p(t,false),true)}#C(){if(!this.#e)throw f("its shared memory is missing");let t=this.#a(),e=Rt.get(
t);if(!e)throw f(\`\${t} is not known on this thread. Import it from the package\`);return e(this.value())}#I(){let t=this.#y(),
e=this.#a();return this.#o(t,ei(e,this.value()))}#S(){let t=this.#a(),e=this.#s?.length??0,r=this.#t.byte(),s=r!==26&&this.#c(
r);if(!s||s!==this.#s?.[e])throw f("an instance is not an object of its own");return ti(t,this.#p(s,true))}};var{ArrayBuffer:ui,
Object:fi,TypeError:di,structuredClone:bi}=globalThis,Me=16*1024,Re=Me/8,W,z=0,Pe=[],Et=class T{block;start;byteLength;extras;version;callbacks=void 0;constructor(e,r,s,i,n){
this.version=n,this.block=e,this.start=r,this.byteLength=s,this.extras=i}static fromBytes(e){let r=w.ofSize(e.length);return r.
bytes.set(e),new T(r,0,e.length,void 0)}static fromParcel({buffer:e,byteLength:r,attachments:s}){let i=new T(new w(e),0,
r,void 0);return s?i.withAttachments(s):i}get isWhole(){return!this.extras?.fate}get returning(){return this.extras?.returning}get bytes(){
let e=this.start*4;return this.block.bytes.subarray(e,e+this.byteLength)}open(e){this.#e();let r=new cs(this.block,this.
start*4,this.byteLength);return new ci(r,this.extras?.attachments,e).value()}withAttachments(e){let r={attachments:e,transferable:Pe,
shareables:Pe};return new T(this.block,this.start,this.byteLength,r)}copy(){let{extras:e,returning:r}=this;if(!e?.transferable.
length||e.fate==="lost")return this;let s=new T(this.block,this.start,this.byteLength,{...e,fate:void 0,...!r&&this.#t()});
return s.callbacks=this.callbacks,r&&s.expect(r.then(()=>this.#t())),s}keep(){let e=U(this.byteLength),r,s=0;this.byteLength>
Re?r=new w(this.copyOfBytes()):((!W||z+e>W.words.length)&&(W=w.ofSize(Me),z=0),[r,s]=[W,z],z+=e,oe(this.block.words,this.
start,r.words,s,e));let i=new T(r,s,this.byteLength,this.extras,this.version);return i.callbacks=this.callbacks,i}toParcel(){
let{byteLength:e,extras:r}=this;this.#e();let s=this.copyOfBytes(),i=[...r?.transferable??[]];return e>Re&&i.push(s),[{buffer:s,
byteLength:e,attachments:r?.attachments},i]}copyOfBytes(){let e=this.start+U(this.byteLength);return this.block.words.slice(
this.start,e).buffer}giveBuffers(){return this.#e(),this.extras?.attachments.filter(u.isArrayBuffer)??[]}restoreBuffers(e){
let{extras:r}=this;if(!r)return;let s=0;r.attachments=r.attachments.map(i=>u.isArrayBuffer(i)?e[s++]:i),r.transferable=e,
r.fate=void 0}expect(e){let r=this.extras;r.fate=void 0,r.returning=e.then(s=>{fi.assign(r,s??{fate:"lost"}),r.returning=
void 0})}#t(){let e=this.extras;if(e.fate==="lost")return;let{attachments:r,transferable:s}=e,i=s.filter(n=>!(n instanceof
ui));return i.length>0&&(e.fate="lost"),bi({attachments:r,transferable:s},{transfer:i})}#e(){if(this.extras?.transferable.
length){if(this.extras.fate==="lost")throw new di("Cannot run task: its moved arguments are gone, to an earlier run or w\\
ith a thread that died. Make the task anew");this.extras.fate="given"}}};var{Object:At}=globalThis,gi={action:"pass on a\\
 stream's chunk",name:"chunk"},H=new Set;function xe(t){H.add(t),Oe(Le),mt(t.peerId)&&Le()}function Le(){for(let t of H)
mt(t.peerId)&&t.fail(new Je("Cannot use a moved stream: the thread at its other end has ended. Finish with the stream wh\\
ile that thread lives, or use executor.stream()"))}function _e(t){return At.hasOwn(t,"ownerId")}function yi(t){let e="re\\
adable"in t,r="getWriter"in t?void 0:(e?t.readable:t).getReader(),s="getReader"in t?void 0:(e?t.writable:t).getWriter(),
{port1:i,port2:n}=new MessageChannel,a=()=>{H.delete(c),i.close()},c={peerId:0,fail(h){Promise.allSettled([r?.cancel(h),
s?.abort(h)]),a()}},o=(h,d)=>{if(h==="open")return xe(At.assign(c,{peerId:d}));let b=h==="read"||h==="cancel"?r:s;return b&&
Reflect.get(b,h).call(b,d)};return i.onmessage=async({data:[h,d,b]})=>{let A=d==="cancel"||d==="close"||d==="abort";try{
let l=await o(d,d==="write"?De(b):b);A||=l?.done===true,d==="read"?$e(i,h,false,l):i.postMessage([h,false,void 0])}catch(l){
A=true,Ne(i,[h,true,l])}A&&(d==="read"||d==="cancel"?r=void 0:s=void 0,!r&&!s&&a())},i.unref?.(),{stream:e?"transform":r?
"readable":"writable",port:n,ownerId:Q.threadId}}function pi(t){let e=t.port,r=new Map,s,i=0,n=t.stream==="transform"?2:
1,a={peerId:t.ownerId,fail(l){s=l;for(let{reject:y}of r.values())y(l);H.delete(a),e.close()}},c=(l,y)=>{if(s)return Promise.
reject(s);let m=Promise.withResolvers();return l==="write"?$e(e,++i,l,y):Ne(e,[++i,l,y]),r.set(i,m),e.ref?.(),m.promise},
o=()=>{let l=true;return async(y,m)=>{let Ct=true;try{let Ge=await c(y,m),Xe=y==="read"?De(Ge):Ge;return Ct=y==="read"?Xe.
done:y!=="write",Xe}finally{Ct&&l&&--n===0&&a.fail(new Error("closed")),l&&=!Ct}}};e.onmessage=({data:[l,y,m]})=>{r.get(
l)?.[y?"reject":"resolve"](m),r.delete(l),r.size===0&&e.unref?.()},e.unref?.(),e.postMessage([0,"open",Q.threadId]),xe(a);
let[h,d]=[o(),o()],b=()=>new ReadableStream({async pull(l){let{done:y,value:m}=await h("read");y?l.close():l.enqueue(m)},
cancel:l=>h("cancel",l).then(()=>{},()=>{})},{highWaterMark:0}),A=()=>new WritableStream({write:l=>d("write",l),close:()=>d(
"close"),abort:l=>d("abort",l).then(()=>{},()=>{})});return t.stream==="readable"?b():t.stream==="writable"?A():At.create(
TransformStream.prototype,{readable:{value:b()},writable:{value:A()}})}function $e(t,e,r,s){let[i,n]=Y(s,gi).toParcel();
t.postMessage([e,r,i],n)}function De(t){return Et.fromParcel(t).open()}function Ne(t,[e,r,s]){try{t.postMessage([e,r,s])}catch{
t.postMessage([e,r,new Error(J(s))])}}var{ArrayBuffer:wi,Map:mi,Set:Si,TypeError:Ei,Uint8Array:je}=globalThis,{structuredClone:Ai}=globalThis,
{isArrayBuffer:Tt}=u,Ti=65536,Ue="be an ArrayBuffer, an open MessagePort or an unlocked stream",Fe="not be the memory of\\
 a WebAssembly module, of a native add-on or of pooled Buffers (leave it out to have it copied)",We;function ki(t,e){let r=(o,h)=>new Ei(
\`Cannot \${e}: transfer[\${t.lastIndexOf(o)}] must \${h}, received \${R(o)}\`),s=new Si,i=[],n=[],a=[];for(let o of t){let h=Oi(
o,s);if(h)throw r(o,h);Tt(o)?(o.byteLength%Ti?i:a).push(o):n.push(o)}let c=new mi;for(let o of a.reverse().concat(i))try{
c.set(o,o.transfer())}catch{if(c.size===0)throw r(o,Fe);c.set(o,new je(new je(o)).buffer)}for(let o of n)c.set(o,o instanceof
MessagePort?Ai(o,{transfer:[o]}):yi(o));return c}function Oi(t,e){if(wi.isView(t))return"be a view's .buffer";let r=Bi(t);
if(!r)return Ue;for(let s of r){if(e.has(s)||s.detached)return"not be transferred twice";e.add(s)}if(P.isUntransferable(
t))return Tt(t)?Fe:Ue}function Bi(t){if(Tt(t))return[t];try{if(t instanceof MessagePort)return tr?(We??=Ci(),We.postMessage(
void 0,[t]),[t]):[t];let e=t instanceof TransformStream?[t.readable,t.writable]:[t];return e.every(vi)?e:void 0}catch{return}}
function vi(t){return(t instanceof ReadableStream||t instanceof WritableStream)&&!t.locked}function Ci(){let{port1:t,port2:e}=new MessageChannel;
return t.close(),e.close(),t}var{TypeError:Ii}=globalThis,kt;function Y(t,e){let r=kt??new Xs;kt=void 0;try{r.encode(t,e)}catch(c){
throw Is(c,e.action,e.name)}finally{kt=r}let{block:s,length:i}=r.out,n=!r.attachments&&!e.transfer?.length,a=new Et(s,0,
i,n?void 0:Ri(r,e),r.version);return a.callbacks=r.callbacks,r.callbacks=void 0,a}function Mi(t,e=false){let r={action:"\\
send the error",name:"error",portable:e};try{return Y(t,{...r,lenient:true})}catch(s){let i=\`The task threw \${q(t)}, whi\\
ch cannot be copied\`;return Y(new Ii(i,{cause:s}),r)}}function Ri(t,e){let{attachments:r,copies:s=[],shareables:i=[]}=t;
t.attachments=void 0,t.copies=void 0,t.shareables=void 0;let{transfer:n,action:a}=e,c=n?.length?ki(n,a):void 0;if(!r)return;
let o=s;return r.forEach((h,d)=>{let b=c?.get(h);b&&(r[d]=b,o.push(_e(b)?b.port:b))}),{attachments:r,transferable:o,shareables:i}}
var ze="setImmediate"in globalThis?"Immediate":"Timeout",He=Mt(\`set\${ze}\`),Ye=Mt(\`clear\${ze}\`);function Pi(){He(),Ye()}var Ke=1;
function Ot(t){let e=He()(t);return()=>Ye()(e)}var xi=Promise.resolve();function Bt(t){xi.then(t)}var K=[],G=false,X;function Li(t){
K.push(t),!G&&(G=true,Bt(vt))}var I=[],M=0;function vt(){er(_i)}function _i(){for(X===void 0&&(X=It(),Ot(()=>X=void 0)),
M===I.length&&([I,K,M]=[K,[],0]);M<I.length;){let t=It();if(t-X>Ke)return void Ot(vt);let e=I[M++];typeof e=="function"?
e():e.runShortly(t)}[I,M]=[[],0],G=K.length>0,G&&Bt(vt)}return{SHARE:tt,revivers:Rt,isShareable:Pt,hasEnded:mt,isOrphan:qs,
onThreadEnd:Oe,Block:w,wordsFor:U,copyWords:oe,hasHandles:xt,toHandles:Lt,fromHandles:_t,CALLBACK:rt,registerErrorClasses:Gt,
Packet:Et,pack:Y,packThrown:Mi,loadTimers:Pi,TIME_SLICE_MS:Ke,afterTurn:Ot,soon:Bt,runShortly:Li}});
`,
};
