// Generated from ../thread_main.ts by `deno task build`. Do not edit.
export const PARTS = {
"thread_main.js": `(function($load,$url){"use strict";const{FORK_JOIN_URL,REF_VALUES_URL,ownModules,shareableLoader,tasks}=$load("shared_15\\
.js");const{}=$load("shared_17.js");const{}=$load("shared_19.js");ownModules.set(FORK_JOIN_URL,()=>(async()=>$load("fork\\
_join.thread_main.js"))());ownModules.set(REF_VALUES_URL,()=>Promise.resolve(tasks));shareableLoader.load=()=>(async()=>$load(
"sync.shareables.js"))();async function serveWorker(boot,parts){if("isMessageBoot"in boot)return(await(async()=>$load("t\\
hread.message.inside.message_main.js"))()).serve(boot);let{serve}=await(async()=>$load("thread.worker.inside.worker_main\\
.js"))();return serve(boot,parts)}async function serveProcess(boot){let{serve}=await(async()=>$load("thread.process.insi\\
de.process_main.js"))();await serve(boot)}return{serveProcess,serveWorker}});
`,
"shared_15.js": `(function($load,$url){"use strict";const{Packet,TimeoutError,atomicsClock,describe,pack,realClock,wait2:wait}=$load("sha\\
red_17.js");const{is,nodeProcess,realm}=$load("shared_19.js");var{Function,Object}=globalThis,LOAD_LIMIT_MS=3e4,WRAPPED="\\
executors$wrapped",imports=new Map,last,FORK_JOIN_URL="executors:fork_join",ownModules=new Map;function loadExport(target,context){
return target===last?.target&&last.namespace[target.name]===last.fn?last.fn:findExport(target,context)}function findExport(target,context){
if(target.namespace)return pick(target,target.namespace);let entry=imports.get(target.url)??startImport(target.url);if(entry.
namespace)return pick(target,entry.namespace);if(entry.overdue)throw overdueError(target.url);let limits={timeout:LOAD_LIMIT_MS,
signal:context.signal},clock=realm.depth>0&&context.clock===realClock?atomicsClock:context.clock,settled=false;return wait(
"load",clock,limits,(resolve,reject)=>{entry.promise.finally(()=>settled=true).then(resolve,reject)}).then(namespace=>pick(
target,namespace),error=>{throw settled||!(error instanceof TimeoutError)?error:(entry.overdue=true,overdueError(target.
url))})}function startImport(url){realm.loading.add(url);let entry={promise:(ownModules.get(url)?.()??import(url)).finally(
()=>realm.loading.delete(url))};return imports.set(url,entry),entry.promise.then(namespace=>entry.namespace=namespace,()=>imports.
delete(url)),entry}function overdueError(url){return new TimeoutError(\`Cannot run task: \${url} has not loaded after \${LOAD_LIMIT_MS}\\
 ms. Look for a top-level await that never ends, in it or in what it imports\`)}function findFunction(namespace,name){let{
default:owner,[name]:named}=namespace,method=Object(owner)===owner&&!isBuiltIn(owner,name)?owner[name]:void 0,value=name in
namespace&&!isCompiledDefault(owner,name)?named:method;if(typeof value=="function")return constructorOf(value)??(value===
method?value.bind(owner):value)}var constructors=new WeakMap;function constructorOf(fn){let construct=constructors.get(fn);
if(construct!==void 0)return construct;let isClass=Object.getOwnPropertyDescriptor(fn,"prototype")?.writable===false,Class=fn;
return construct=isClass?(...args)=>new Class(...args):null,constructors.set(fn,construct),construct}function isCompiledDefault(owner,name){
return name==="default"&&typeof owner=="object"&&!!owner?.__esModule}function isBuiltIn(owner,name){return name in(typeof owner==
"function"?Function:Object).prototype&&!Object.hasOwn(owner,name)}function functionNames(namespace){let names=[namespace,
Object(namespace.default)].flatMap(Object.keys);return[...new Set(names)].filter(name=>findFunction(namespace,name))}function pick(target,loaded){
let{url,name}=target,namespace=loaded[WRAPPED]??loaded,found=findFunction(namespace,name);if(found)return last={target,namespace,
fn:found},found;let[value,functions]=[namespace[name],functionNames(namespace)],fault=name in namespace?\`the export "\${name}\\
" of \${url} is \${describe(value)}, not a function\`:\`\${url} has no export named "\${name}"\`;throw new TypeError(\`Cannot ru\\
n task: \${fault}. Export such a function, or call one of: \${functions.join(", ")||"(none)"}\`)}function encode(value,action){
let{bytes,extras}=pack(value,{action,name:"value",isRepeatable:true});return{bytes:bytes.slice(),attachments:extras?.attachments,
hasShareables:!!extras?.shareables.length}}function decode({bytes,attachments}){let packet=Packet.fromBytes(bytes);if(!attachments)
return packet.open();let own=attachments.map(item=>is.isArrayBuffer(item)?item.slice(0):item);return packet.withAttachments(
own).open()}var{Map:Map2,Object:Object2,Set:Set2}=globalThis,REF_VALUES_URL="executors:ref_values",keptValues=new Map2,sharedValues=new Map2,
shareableLoader={};async function decodeWhenReady(encoded){return encoded.hasShareables&&await shareableLoader.load?.(),
[decode(encoded)]}function freezeDeeply(root){let seen=new Set2([root]);for(let value of seen){if(typeof value!="object"||
value===null||ArrayBuffer.isView(value))continue;let prototype=Object2.getPrototypeOf(value);(prototype===Object2.prototype||
prototype===Array.prototype)&&Object2.freeze(value);let parts=value instanceof Map2||value instanceof Set2?[...value.keys(),
...value.values()]:Object2.values(value);for(let part of parts)typeof part=="object"&&seen.add(part)}}var tasks={callMethod(object,name,...args){
let method=object?.[name];if(typeof method=="function")return method.apply(object,args);throw new TypeError(\`Cannot call\\
 method: the kept value has no method named "\${name}"\`)},encodeValue:value=>encode(value,"copy kept value"),encodeKept:id=>tasks.
encodeValue(keptValues.get(id).value),forgetShared(...ids){for(let id of ids)sharedValues.delete(id)},async disposeKept(ids){
let errors=[];for(let id of ids.toReversed()){let value=keptValues.get(id)?.value;keptValues.delete(id);try{await(value?.[Symbol.
asyncDispose]??value?.[Symbol.dispose])?.call(value)}catch(error){errors.push(error)}}if(errors.length>1)throw new AggregateError(
errors,"Kept values failed to be disposed");if(errors.length>0)throw errors[0]},memoryMb(){let{heapUsed,external}=nodeProcess().
memoryUsage();return(heapUsed+external)/2**20}};return{FORK_JOIN_URL,ownModules,loadExport,REF_VALUES_URL,keptValues,sharedValues,
shareableLoader,decodeWhenReady,freezeDeeply,tasks}});
`,
"shared_17.js": `(function($load,$url){"use strict";const{CAN_TRY_PORTS,PROTOCOL,THREAD_ID_BITS,__export,denoCore,is,lazyGlobal,oncePerRealm,
realm,recognizeCopies,runningTask,runtime}=$load("shared_19.js");var atomics_exports={};__export(atomics_exports,{LINE:()=>LINE,
add:()=>add,compareExchange:()=>compareExchange,exchange:()=>exchange,load:()=>load,notify:()=>notify,store:()=>store,wait:()=>wait,
waitAsync:()=>waitAsync});var add=Atomics.add,load=Atomics.load,store=Atomics.store,exchange=Atomics.exchange,compareExchange=Atomics.
compareExchange,notify=Atomics.notify,wait=Atomics.wait,waitAsync=Atomics.waitAsync,LINE=16;var monotonicNow=performance.
now.bind(performance),{now:wallNow}=Date;var systemClock={now:monotonicNow},{Int32Array:Int32Array2,Math:Math2,SharedArrayBuffer}=globalThis,
MAX_NATIVE_DELAY=2**31-1;function startTimer(clock,ms,callback,weak=false){if(ms===1/0)return()=>{};let deadline=clock.now()+
ms,cancel,arm=delay=>{cancel=clock.setTimer?.(wake,delay)??nativeTimer(wake,delay,weak)},wake=()=>{let left=deadline-clock.
now();left>0?arm(left):callback()};return arm(Math2.max(0,ms)),()=>cancel()}function nativeTimer(callback,ms,weak){let clear=clearTimeout,
timer=setTimeout(callback,Math2.min(Math2.ceil(ms),MAX_NATIVE_DELAY));return weak&&timer.unref?.(),()=>clear(timer)}var realSetTimeout=lazyGlobal(
"setTimeout"),realClearTimeout=lazyGlobal("clearTimeout"),realClock={now:monotonicNow,setTimer(callback,ms){let delay=Math2.
min(Math2.ceil(ms),MAX_NATIVE_DELAY),timer=realSetTimeout()(callback,delay);return()=>realClearTimeout()(timer)}},weakRealClock={
now:monotonicNow,setTimer(callback,ms){let timer=realSetTimeout()(callback,Math2.ceil(ms));return timer.unref?.(),()=>realClearTimeout()(
timer)}},atomicsClock={now:monotonicNow,setTimer(callback,ms){if(!SharedArrayBuffer)return weakRealClock.setTimer(callback,
ms);let word=new Int32Array2(new SharedArrayBuffer(4)),isOff=false;return waitAsync(word,0,0,Math2.max(1,ms)).value.then(
()=>isOff||callback()),()=>{isOff=true,notify(word,0)}}};function holdEventLoop(){return startTimer(realClock,Number.MAX_VALUE,
()=>{})}var SHARE=Symbol.for(\`\${PROTOCOL}.share\`),revivers=oncePerRealm("revivers",new Map);function isShareable(value){
return SHARE in value}var MAX_LENGTH=120,MAX_ITEMS=5,{Array:Array2,Error:Error2,Object:Object2}=globalThis;function describe(value){
if(Object2(value)!==value)return preview(value);try{return abbreviate(outline(value))}catch{return\`an unprintable \${typeof value}\`}}
function describeClass(value){if(Object2(value)!==value)return preview(value);try{return abbreviate(className(value))}catch{
return\`an unprintable \${typeof value}\`}}function preview(value){try{return abbreviate(runtime.inspect(value,{depth:1,items:MAX_ITEMS,
characters:MAX_LENGTH}))}catch{return\`an unprintable \${typeof value}\`}}function abbreviate(text){let line=text.replace(/\\s*\\n\\s*/g,
" ");return line.length>MAX_LENGTH?\`\${line.slice(0,MAX_LENGTH)}\\u2026\`:line}function className(object){if(typeof object==
"function"){let name=ownValue(object,"name");return typeof name=="string"&&name?\`[Function: \${name}]\`:"[Function (anonym\\
ous)]"}for(let at=Object2.getPrototypeOf(object);at;at=Object2.getPrototypeOf(at)){let Class=ownValue(at,"constructor"),
name=typeof Class=="function"&&ownValue(Class,"name");if(name&&typeof name=="string")return name}return"Object"}function outline(object){
if(is.isDate(object))return preview(new Date(object));let name=className(object);if(name==="Array"&&Array2.isArray(object)){
let items=Array2.from({length:Math.min(object.length,MAX_ITEMS+1)},(_,index)=>outlinePart(ownValue(object,index)));return enclose(
"[",items,"]")}if(name!=="Object")return name;let entries=Object2.keys(object).slice(0,MAX_ITEMS+1).map(key=>\`\${key}: \${outlinePart(
ownValue(object,key))}\`);return enclose("{",entries,"}")}function outlinePart(part){return typeof part=="string"?'"\\u2026"':
describeClass(part)}function enclose(open,parts,close){return parts.length===0?open+close:(parts.length>MAX_ITEMS&&(parts[MAX_ITEMS]=
"\\u2026"),\`\${open} \${parts.join(", ")} \${close}\`)}function ownValue(object,key){return Object2.getOwnPropertyDescriptor(
object,key)?.value}function describeError(error){let asText=part=>typeof part=="string"?part:describe(part);try{if(error instanceof
Error2)return\`\${asText(error.name)}: \${asText(error.message)}\`}catch{}return preview(error)}function isInstance(value,Class){
try{return value instanceof Class}catch{return false}}var{ArrayBuffer:ArrayBuffer2}=globalThis,{serialize,deserialize}=denoCore??
{},carrier;function hasHandles(){if(carrier!==void 0)return carrier!==null;try{carrier=serialize(0);let trial=new ArrayBuffer2(
1),[back]=fromHandles(toHandles([trial]));if(trial.detached&&is.isArrayBuffer(back)&&back.byteLength===1)return true}catch{}
return carrier=null,false}function toHandles(buffers){let list=buffers.slice();return serialize(0,{transferredArrayBuffers:list}),
list}function fromHandles(handles){let list=handles.slice();return carrier??=serialize(0),deserialize(carrier,{transferredArrayBuffers:list}),
list}var{Object:Object3,Reflect:Reflect2}=globalThis,CALLBACK=Symbol.for("@concurrent/executors.callback");function callbackOf(value){
return typeof value=="function"&&Object3.hasOwn(value,CALLBACK)?Reflect2.get(value,CALLBACK):void 0}var{AbortSignal:AbortSignal2,
Array:Array3,Number:Number2,Object:Object4,RangeError:RangeError2,TypeError:TypeError2}=globalThis;function wrongType(action,requirement,value){
return new TypeError2(\`Cannot \${action}: \${requirement}, received \${describe(value)}\`)}function wrongValue(action,requirement,value){
return new RangeError2(\`Cannot \${action}: \${requirement}, received \${describe(value)}\`)}function checkInteger(action,name,value,min,max=Number2.
MAX_SAFE_INTEGER){if(typeof value!="number")throw wrongType(action,\`\${name} must be a number\`,value);if((Number2.isInteger(
value)||value===1/0)&&value>=min&&value<=max)return value;let range=max<Number2.MAX_SAFE_INTEGER?\`from \${min} to \${max}\`:
\`of at least \${min}\`;throw wrongValue(action,\`\${name} must be an integer \${range}\`,value)}function checkType(action,name,value,type){
if(typeof value!==type)throw wrongType(action,\`\${name} must be a \${type}\`,value)}function checkSignal(action,signal){if(signal!==
void 0&&!(signal instanceof AbortSignal2))throw wrongType(action,"signal must be an AbortSignal",signal)}function checkOptions(action,options,known){
if(options!==void 0){if(typeof options!="object"||!options||isOtherKind(options,known)){let example=known.includes("time\\
out")?", as in { timeout: { seconds: 5 } }":"",requirement=\`options must be an object with any of \${known.join(", ")}\${example}\`;
throw wrongType(action,requirement,options)}for(let key in options)if(!known.includes(key)){let requirement=\`an option m\\
ust be one of \${known.join(", ")}\`;throw wrongType(action,requirement,key)}}}function isOtherKind(object,known){let prototype=Object4.
getPrototypeOf(object);if(prototype===Object4.prototype)return false;if(Array3.isArray(object))return true;if(known.some(
key=>key in object))return false;for(let next;prototype&&(next=Object4.getPrototypeOf(prototype));){if(Object4.getOwnPropertyNames(
prototype).some(name=>name!=="constructor"))return true;prototype=next}return false}var{ArrayBuffer:ArrayBuffer3,Math:Math3}=globalThis,
HAS_SHARED_MEMORY="SharedArrayBuffer"in globalThis;function noSharedMemory(action){return new TypeError(\`Cannot \${action}\\
: this page has no shared memory, because it is not cross-origin isolated. Serve it with "Cross-Origin-Opener-Policy: sa\\
me-origin" and "Cross-Origin-Embedder-Policy: require-corp"\`)}var SharedBuffer=globalThis.SharedArrayBuffer??class{constructor(){
throw noSharedMemory("use locks, atomics, shared collections or work stealing")}},STEP_BYTES=16*2**20,MAX_BYTES=2**30,uncounted=0;
function noteShared(value){value instanceof SharedBuffer&&(uncounted+=value.byteLength,!(uncounted<STEP_BYTES)&&(new ArrayBuffer3(
Math3.min(uncounted,MAX_BYTES)),uncounted=0))}var VIEW_NAMES=["DataView","Int8Array","Uint8Array","Uint8ClampedArray","I\\
nt16Array","Uint16Array","Int32Array","Uint32Array","Float16Array","Float32Array","Float64Array","BigInt64Array","BigUin\\
t64Array"];var{Map:Map2,Object:Object5}=globalThis,BUILT_IN=[Object5,Function,Array,Map2,Set,Date,RegExp,Error,ArrayBuffer,
SharedBuffer,...VIEW_NAMES.map(name=>Reflect.get(globalThis,name))],{byName,byPrototype}=oncePerRealm("registered classe\\
s",{byName:new Map2,byPrototype:new Map2});function hasRegistrations(){return byPrototype.size>0}function registrationOf(prototype){
if(hasRegistrations())for(let at=prototype;at;at=Object5.getPrototypeOf(at)){let registration=byPrototype.get(at);if(registration)
return registration}}function registrationNamed(name){return byName.get(name)}var{Map:Map3,Object:Object6,Set:Set2}=globalThis,
{hasOwn,keys,values}=Object6,SHORT_ARRAY=5,LAST_KEYS=[void 0,"0","1","2","3","4"];function denseItems(array){let{length}=array;
if(length<=SHORT_ARRAY){let names=keys(array);return names.length===length&&(length===0||names[length-1]===LAST_KEYS[length])?
array:void 0}let items=values(array);if(items.length===length){for(let i=0;i<length;i++)if(!(i in array))return;return items}}
function mapItems(map){let items=[];return Map3.prototype.forEach.call(map,(item,key)=>items.push(key,item)),items}function setItems(set){
return[...Set2.prototype.values.call(set)]}function withoutDeleted(record,names,items){let left=names.filter(name=>hasOwn(
record,name));return left.length!==items.length?{...record}:Object6.fromEntries(left.map((name,i)=>[name,items[i]]))}function fieldsBeside(kind,value){
return kind==="view"||kind==="boxed"?keys(value).slice(value.length):kind==="record"||kind==="array"||kind==="error"?[]:
keys(value)}var errors_exports={};__export(errors_exports,{CancellationError:()=>CancellationError,ExecutionError:()=>ExecutionError,
InterruptedError:()=>InterruptedError,RejectedExecutionError:()=>RejectedExecutionError,ThreadDeathError:()=>ThreadDeathError,
TimeoutError:()=>TimeoutError});var CancellationError=class extends Error{name="CancellationError"},ExecutionError=class extends Error{name="\\
ExecutionError"},TimeoutError=class extends Error{name="TimeoutError"},InterruptedError=class extends Error{name="Interr\\
uptedError"},RejectedExecutionError=class extends Error{name="RejectedExecutionError"},ThreadDeathError=class extends Error{name="\\
ThreadDeathError"};var{Error:Error3,Map:Map4,Object:Object7,Reflect:Reflect3}=globalThis,GLOBAL_NAMES=["Error","Aggregat\\
eError","EvalError","RangeError","ReferenceError","SuppressedError","SyntaxError","TypeError","URIError"],DOM_EXCEPTION="\\
DOMException",prototypeByKey=oncePerRealm("error prototypes",new Map4),keyByPrototype=oncePerRealm("error keys",new Map4);
function register(prefix,scope,names=Object7.keys(scope)){for(let name of names){let prototype=scope[name]?.prototype;prototype&&
(prototypeByKey.set(prefix+name,prototype),keyByPrototype.set(prototype,prefix+name))}}register("",globalThis,GLOBAL_NAMES);
runtime.errorClasses&&register(runtime.errorClasses.prefix,runtime.errorClasses.classes);register("WebAssembly.",globalThis.
WebAssembly??{},["CompileError","LinkError","RuntimeError"]);registerErrorClasses(errors_exports);function errorClassKey(error){
if(error instanceof DOMException)return DOM_EXCEPTION;for(let at=error;at;at=Object7.getPrototypeOf(at)){let key=keyByPrototype.
get(at);if(key)return key}return"Error"}function blankError(key,name,message){let error=key===DOM_EXCEPTION?new DOMException(
message,name):Object7.setPrototypeOf(withoutFrames(message||void 0),prototypeByKey.get(key)??Error3.prototype);if(delete error.
stack,error.name!==name){let descriptor={value:name,writable:true,configurable:true};Object7.defineProperty(error,"name",
descriptor)}return error}function withoutFrames(message){let limit=Error3.stackTraceLimit;Reflect3.set(Error3,"stackTrac\\
eLimit",0);let error=new Error3(message);return Reflect3.set(Error3,"stackTraceLimit",limit),error}function registerErrorClasses(classes){
register("executors.",classes),recognizeCopies(classes)}var{Array:Array4,ArrayBuffer:ArrayBuffer4,Error:Error4,Object:Object8,
Symbol:Symbol2,WeakSet:WeakSet2}=globalThis,{Iterator,String:String2,structuredClone}=globalThis,{getPrototypeOf,keys:keys2}=Object8,
recordPrototypes=new WeakSet2,UNTAGGED=[Date,RegExp,Number,String2,Boolean],HOST_OBJECT=Symbol2.for("Deno.core.hostObjec\\
t");function kindOf(value,prototype){if(Array4.isArray(value))return"array";if(ArrayBuffer4.isView(value))return"view";if(prototype===
Object8.prototype||recordPrototypes.has(prototype))return"record";if(is.isArrayBuffer(value))return"buffer";if(is.isMap(
value))return"map";if(is.isSet(value))return"set";if(is.isDate(value))return"date";if(value instanceof Error4||is.isNativeError(
value))return"error";if(is.isRegExp(value))return"regExp";if(is.isBoxedPrimitive(value))return"boxed";if(isShareable(value))
return"shareable";if(is.isSharedArrayBuffer(value))return"sharedBuffer";if(prototype){if("then"in prototype&&"isDone"in prototype&&
"cancel"in prototype)return"future";if(isExecutor(prototype))return"executor"}return Symbol2.toStringTag in value?mayBeNative(
value)?"native":"record":(prototype&&!UNTAGGED.some(Class=>value instanceof Class)&&recordPrototypes.add(prototype),"rec\\
ord")}function isExecutor(prototype){if("submit"in prototype&&"take"in prototype&&"poll"in prototype)return true;if(!("e\\
xecute"in prototype))return false;if("shutdownNow"in prototype)return true;for(let at=prototype;at;at=getPrototypeOf(at))
if(/^(Serial|Direct)Executor$/.test(at.constructor?.name))return true;return false}function mayBeNative(value){if(keys2(
value).length===0||HOST_OBJECT in value||value instanceof Iterator||is.isModuleNamespaceObject(value)||is.isGeneratorObject(
value))return true;for(let at=getPrototypeOf(value);at;at=getPrototypeOf(at))if(isGlobalPrototype(at))return true;return false}
function isGlobalPrototype(prototype){let tag=Object8.getOwnPropertyDescriptor(prototype,Symbol2.toStringTag);if(typeof tag?.
value!="string")return false;let scope=globalThis;for(let name of tag.value.split("."))scope=scope?.[name];return scope?.
prototype===prototype}function cloneNative(value){let copy;try{copy=structuredClone(value)}catch{return"refused"}if(getPrototypeOf(
copy)!==Object8.prototype)return copy;let prototype=getPrototypeOf(value);return prototype?isGlobalPrototype(prototype)?
prototype[Symbol2.toStringTag]==="CryptoKey"||Object8.getOwnPropertySymbols(value).length>0?"refused":"record":(keys2(value).
length>0&&recordPrototypes.add(prototype),"record"):"record"}var{AggregateError,Array:Array5,DOMException:DOMException2,
Map:Map5,Object:Object9,Set:Set3}=globalThis,{String:String3,TypeError:TypeError3}=globalThis;function errorFields(error){
let message=attempt(()=>error.message,""),visible=Object9.keys(error),isVisible=new Set3(visible),hidden=Object9.getOwnPropertyNames(
error).filter(key=>key!=="message"&&!isVisible.has(key));typeof message!="string"&&!isVisible.has("message")&&hidden.push(
"message");let inheritsCode="code"in error&&!Object9.hasOwn(error,"code"),keepsClass=error instanceof DOMException2||registrationOf(
Object9.getPrototypeOf(error));return inheritsCode&&!keepsClass&&hidden.push("code"),{name:attempt(()=>String3(error.name),
""),message:attempt(()=>String3(message),""),hidden,visible}}var Sieve=class{#verdicts=new Map5;#portable;#transferred;constructor(portable,transferred){
this.#portable=portable,this.#transferred=transferred}read(owner,key){let value=owner[key];return!(key==="errors"&&owner instanceof
AggregateError&&Array5.isArray(value))||this.passes(value)?value:value.map(item=>this.passes(item)?item:new TypeError3(\`\\
This error was \${describeClass(item)}, which cannot be copied\`))}passes(value,depth=0){if(typeof value=="function"||typeof value==
"symbol")return false;if(typeof value!="object"||value===null)return true;if(depth>1e3)return false;let verdict=this.#verdicts.
get(value);return verdict===void 0&&(this.#verdicts.set(value,true),verdict=attempt(()=>this.#judge(value,depth),false),
this.#verdicts.set(value,verdict)),verdict}#judge(value,depth){if(is.isProxy(value))return false;let prototype=Object9.getPrototypeOf(
value);if(registrationOf(prototype)?.encode)return true;let allPass=items=>items.every(item=>this.passes(item,depth+1));
switch(kindOf(value,prototype)){case"array":{let items=Object9.values(value);return items.length!==value.length||allPass(
items)}case"map":return allPass(mapItems(value));case"set":return allPass(setItems(value));case"view":return this.passes(
value.buffer);case"buffer":return!value.detached;case"boxed":return this.passes(value.valueOf());case"shareable":case"sh\\
aredBuffer":return!this.#portable;case"future":case"executor":return false;case"native":{if(this.#transferred?.has(value))
return!this.#portable;let copy=cloneNative(value);return copy==="record"||copy!=="refused"&&!this.#portable}default:return true}}};
function attempt(read,fallback){try{return read()}catch{return fallback}}var{Array:Array6,Object:Object10,Set:Set4}=globalThis,
{parse,stringify}=JSON,{getPrototypeOf:getPrototypeOf2,keys:keys3}=Object10,{isProxy}=is,lookupGetter=Reflect.get(Object10.
prototype,"__lookupGetter__"),MAX_DEPTH2=100,MAX_ARRAY_LENGTH=48,MAX_STRING_ARRAY_LENGTH=512,MAX_STRING_LENGTH=1024,MAX_KEYS=127;
function toJsonText(value){if(!(!lookupGetter||"toJSON"in Array6.prototype))return isDocument(value,new Set4,0)?stringify(
value):void 0}function fromJsonText(text){return parse(text)}function isDocument(value,seen,depth){if(typeof value=="str\\
ing")return value.length<=MAX_STRING_LENGTH;if(typeof value=="number")return value-value===0&&(value!==0||1/value>0);if(typeof value==
"boolean"||value===null)return true;if(typeof value!="object"||depth>MAX_DEPTH2||isProxy(value))return false;let seenCount=seen.
size;if(seen.add(value).size===seenCount)return false;let prototype=getPrototypeOf2(value);if(Array6.isArray(value)){let{
length}=value,limit=typeof value[0]=="string"?MAX_STRING_ARRAY_LENGTH:MAX_ARRAY_LENGTH;if(prototype!==Array6.prototype||
length>limit||keys3(value).length!==length)return false;for(let i=0;i<length;i++)if(!isDocument(value[i],seen,depth+1))return false;
return true}if(prototype!==Object10.prototype)return false;let keyCount=0;for(let key in value)if(++keyCount>MAX_KEYS||lookupGetter.
call(value,key)||!isDocument(value[key],seen,depth+1))return false;return true}var{Reflect:Reflect4,Uint8Array,queueMicrotask}=globalThis,
loaded,isLoading=false;function load2(){return loaded??=Reflect4.get(globalThis,"Buffer")}function isNodeBuffer(view){return"\\
utf8Slice"in view&&view instanceof Uint8Array}function newNodeBuffer(buffer,offset,length){return Reflect4.construct(Uint8Array,
[buffer,offset,length],load2())}function utf16Decoder(){return!loaded&&!isLoading&&(isLoading=true,queueMicrotask(load2)),
loaded?.prototype.ucs2Slice}var hasRefs=false,lastKey=0;function newKey(){return lastKey=lastKey+1|0,lastKey}var BY_VALUE=Symbol(
"by value"),RefHandle=class{#entry;constructor(entry){hasRefs=true,this.#entry=entry}static is(value){return#entry in value}static entryOf(handle){
return handle.#entry}},KEY=1,COUNT=2,ENTRIES=4;function toHeaderWords(tag,refs){let words=[tag,newKey(),refs.length,0];for(let ref of refs){
let{kind,id}=RefHandle.entryOf(ref);words.push(kind,id)}return words}function headerLength(words,start){return ENTRIES+2*
words[start+COUNT]}function readHeader(words,start){let entries=[],end=start+headerLength(words,start);for(let at=start+
ENTRIES;at<end;at+=2)entries.push({kind:words[at],id:words[at+1]});return{key:words[start+KEY],entries}}var{Map:Map6,Set:Set5}=globalThis,
SCANNED_OBJECTS=64,MAX_FULL_SCANS=32,Seen=class{#list=[];#set;#positions;#fullScans=0;get count(){return this.#list.length}add(object){
let list=this.#list,set=this.#set;if(set){if(set.add(object).size===list.length)return this.#find(object)}else if(this.#positions){
let earlier=this.#positions.get(object);if(earlier!==void 0)return earlier;this.#positions.set(object,list.length)}else{
let earlier=list.indexOf(object);if(earlier>=0)return earlier;list.length===SCANNED_OBJECTS&&(this.#set=new Set5(list).add(
object))}return list.push(object),-1}truncate(count){for(let object of this.#list.splice(count))(this.#set??this.#positions)?.
delete(object)}clear(){if(this.#set||this.#positions)this.#list=[],this.#set=void 0,this.#positions=void 0,this.#fullScans=
0;else for(;this.#list.length>0;)this.#list.pop()}#find(object){let list=this.#list,recent2=list.indexOf(object,-SCANNED_OBJECTS);
if(recent2>=0)return recent2;if(++this.#fullScans===MAX_FULL_SCANS){let positions=new Map6;this.#positions=positions;for(let i=0;i<
list.length;i++)positions.set(list[i],i);this.#set=void 0}return list.indexOf(object)}};var{Function:Function2,Map:Map7}=globalThis,
{stringify:stringify2}=JSON,{defineProperty}=Object,MAX_SHAPE_KEYS=127,MAX_KEY_LENGTH=128,MAX_CACHED_KEYS=32*1024,COMPILE_AFTER=100,
Shape=class _Shape{encoding=0;position=0;#keys;#uses=0;#compiled;#lastKey;#lastChild;#children;static#root=new _Shape;static#cachedKeys=0;static#mayCompile=true;static of(keys5){
if(keys5.length>MAX_SHAPE_KEYS)return;_Shape.#cachedKeys>MAX_CACHED_KEYS&&(_Shape.#root=new _Shape,_Shape.#cachedKeys=0);
let shape=_Shape.#root;for(let i=0;i<keys5.length;i++){let key=keys5[i];if(shape.#lastKey!==key){if(key.length>MAX_KEY_LENGTH)
return;shape.#turnTo(key)}shape=shape.#lastChild}return shape.#keys||(shape.#keys=keys5,_Shape.#cachedKeys+=keys5.length),
shape}build(source){if(this.#compiled)return this.#compiled(source);let keys5=this.#keys;++this.#uses===COMPILE_AFTER&&this.#compile(
keys5);let object=source.remember({});for(let i=0;i<keys5.length;i++)setField(object,keys5[i],source.value());return object}#turnTo(key){
let child=this.#children?.get(key);child||(child=new _Shape,_Shape.#cachedKeys++,this.#lastChild&&(this.#children??=new Map7(
[[this.#lastKey,this.#lastChild]]),this.#children.set(key,child))),this.#lastKey=key,this.#lastChild=child}#compile(keys5){
if(!_Shape.#mayCompile||keys5.includes("__proto__"))return;let literals=keys5.map(key=>stringify2(key)),fields=literals.
map(key=>\`\${key}: null\`).join(", "),stores=literals.map(key=>\`object[\${key}] = source.value();\`);try{this.#compiled=new Function2(
"source",\`const object = source.remember({ \${fields} });
        \${stores.join(\`
\`)}
        return object;\`)}catch{_Shape.#mayCompile=false}}};function setField(owner,key,value){key==="__proto__"?defineField(
owner,key,value,true):owner[key]=value}function defineField(owner,key,value,enumerable){defineProperty(owner,key,{value,
enumerable,writable:true,configurable:true})}var{Uint8Array:Uint8Array2}=globalThis,{serialize:serialize2,deserialize:deserialize2}=denoCore??
{},HEADER_BYTES=2,TWO_BYTE_STRING=99,MAX_PREFIX_BYTES=HEADER_BYTES+1+5,SCRATCH_BYTES=256*1024,header,scratch;function hasNativeUtf16(){
if(header!==void 0)return header!==null;try{header=serialize2("a\\u0102\\uD800").slice(0,HEADER_BYTES);let bytes=toUtf16("\\
a\\u0102\\uD800");if(bytes.join()==="97,0,2,1,0,216"&&fromUtf16(bytes)==="a\\u0102\\uD800")return true}catch{}return header=
null,false}function toUtf16(text){return serialize2(text).subarray(-2*text.length)}function fromUtf16(bytes){let size=MAX_PREFIX_BYTES+
bytes.length;scratch??=new Uint8Array2(SCRATCH_BYTES);let message=size<=SCRATCH_BYTES?scratch:new Uint8Array2(size),prefix=[
header[0],header[1],TWO_BYTE_STRING],rest=bytes.length;for(;rest>127;rest>>>=7)prefix.push(rest&127|128);prefix.push(rest);
let start=MAX_PREFIX_BYTES-prefix.length;return message.set(prefix,start),message.set(bytes,MAX_PREFIX_BYTES),deserialize2(
message.subarray(start,size),{})}var{Array:Array7,ArrayBuffer:ArrayBuffer5,RangeError:RangeError3,Uint8Array:Uint8Array3}=globalThis,
{fromCharCode}=String,utf8=new TextDecoder("utf-8",{ignoreBOM:true}),recent=new Array7(1024).fill(""),unshared=new Uint8Array3(
0),UTF16_CHUNK=4096,Reader=class _Reader{#block;#start;#end;#at;constructor(block,start,byteLength){this.#block=block,this.#start=
start,this.#at=this.#start,this.#end=start+byteLength}get remaining(){return this.#end-this.#at}byte(){if(this.#at>=this.#end)
throw malformed("it ends too early");return this.#block.bytes[this.#at++]}tail(count){if(count>this.#end-this.#start)throw malformed(
"it ends too early");return new _Reader(this.#block,this.#end-count,count)}uint16(){return this.#block.view.getUint16(this.#take(
2),true)}int32(){return this.#block.view.getInt32(this.#take(4),true)}count(){return this.int32()>>>0}double(){return this.#block.
view.getFloat64(this.#take(8),true)}int32s(count){let{view}=this.#block,start=this.#take(count*4),items=new Array7(count);
for(let i=0;i<count;i++)items[i]=view.getInt32(start+i*4,true);return items}doubles(count){let{view}=this.#block,start=this.#take(
count*8),items=new Array7(count);for(let i=0;i<count;i++)items[i]=view.getFloat64(start+i*8,true);return items}bytes(count){
let start=this.#take(count);return this.#block.bytes.subarray(start,start+count)}string(tag){if(tag===7)return this.#shortAscii(
this.byte());if(tag===8)return this.#utf8(this.count());if(tag===9)return this.#utf16(this.count());throw malformed(\`tag\\
 \${tag} is unknown or out of place\`)}#shortAscii(length){let{bytes}=this.#block,start=this.#take(length),hash=length;for(let i=0;i<
length;i++)hash=hash*31+bytes[start+i]|0;hash&=recent.length-1;let known=recent[hash],same=known.length===length;for(let i=0;same&&
i<length;i++)same=known.charCodeAt(i)===bytes[start+i];if(same)return known;let units=new Array7(length);for(let i=0;i<length;i++)
units[i]=bytes[start+i];let text=fromCharCode(...units);return recent[hash]=text,text}#utf8(byteLength){let bytes=this.bytes(
byteLength);if(bytes.buffer instanceof ArrayBuffer5)return utf8.decode(bytes);let offset=bytes.byteOffset%8,end=offset+byteLength;
return unshared.length<end&&(unshared=new Uint8Array3(2*end)),unshared.set(bytes,offset),utf8.decode(unshared.subarray(offset,
end))}#utf16(length){if(hasNativeUtf16())return fromUtf16(this.bytes(length*2));let start=this.#take(length*2),decode=utf16Decoder();
if(decode)return decode.call(this.#block.bytes,start,this.#at);let text="";for(let done=0;done<length;){let units=[];for(;done<
length&&units.length<UTF16_CHUNK;done++)units.push(this.#block.view.getUint16(start+done*2,true));text+=fromCharCode(...units)}
return text}#take(count){let start=this.#at;if(start+count>this.#end)throw malformed("it ends too early");return this.#at=
start+count,start}};function malformed(fault){return new RangeError3(\`Cannot decode value: \${fault}\`)}var{ArrayBuffer:ArrayBuffer6,
DataView,Int32Array:Int32Array3,Uint8Array:Uint8Array4}=globalThis,Block=class _Block{buffer;bytes;words;view;constructor(buffer){
this.buffer=buffer,this.bytes=new Uint8Array4(buffer),this.words=new Int32Array3(buffer),this.view=new DataView(buffer)}static ofSize(byteLength){
return new _Block(new ArrayBuffer6(wordsFor(byteLength)*4))}};function wordsFor(byteLength){return(byteLength+7>>>3)*2}var SHORT_COPY_WORDS=48;
function copyWords(source,from,target,to,count){if(count>SHORT_COPY_WORDS)target.set(source.subarray(from,from+count),to);else
for(let i=0;i<count;i++)target[to+i]=source[from+i]}var{Math:Math4,RangeError:RangeError4}=globalThis,{charCodeAt}=String.
prototype,utf82=new TextEncoder,SHORT_STRING=32,NATIVE_UTF16_LENGTH=1024,BEYOND_LATIN_1=/[\\u0100-\\uffff]/,INITIAL_BYTES=4096,
KEPT_BYTES=1<<20,Writer=class{block=Block.ofSize(INITIAL_BYTES);length=0;#capacity=INITIAL_BYTES;reset(){this.length=0,this.#capacity>
KEPT_BYTES&&(this.#capacity=INITIAL_BYTES,this.block=Block.ofSize(INITIAL_BYTES))}byte(value){let at=this.length;at===this.#capacity&&
this.#grow(at+1),this.block.bytes[at]=value,this.length=at+1}uint16(tag,value){let{bytes,view}=this.#reserve(3);bytes[this.
length]=tag,view.setUint16(this.length+1,value,true),this.length+=3}int32(tag,value){let{bytes,view}=this.#reserve(5);bytes[this.
length]=tag,view.setInt32(this.length+1,value,true),this.length+=5}double(tag,value){let{bytes,view}=this.#reserve(9);bytes[this.
length]=tag,view.setFloat64(this.length+1,value,true),this.length+=9}numbers(items){let count=items.length;if(count===0)
return false;let areInt32=true;for(let i=0;i<count;i++){let item=items[i];if(typeof item!="number")return false;areInt32&&=
isInt32(item)}this.int32(areInt32?66:67,count);let size=areInt32?4:8,{view}=this.#reserve(count*size);for(let i=0,at=this.
length;i<count;i++,at+=size)areInt32?view.setInt32(at,items[i],true):view.setFloat64(at,items[i],true);return this.length+=
count*size,true}number(value){isInt32(value)?this.int32(4,value):this.double(5,value)}bytes(source){this.#reserve(source.
length).bytes.set(source,this.length),this.length+=source.length}string(text){text.length<=SHORT_STRING&&this.#shortAscii(
text)||(text.isWellFormed()?this.#utf8(text):this.#utf16(text))}longString(text){BEYOND_LATIN_1.test(text)?this.#utf16(text):
this.#utf8(text)}#shortAscii(text){let{bytes}=this.#reserve(text.length+2),at=this.length;bytes[at++]=7,bytes[at++]=text.
length;for(let i=0;i<text.length;i++){let unit=charCodeAt.call(text,i);if(unit>127)return false;bytes[at++]=unit}return this.
length=at,true}#utf8(text){this.int32(8,0);let start=this.length;for(let rest=text,bytesPerUnit=1;rest;bytesPerUnit=3){let{
bytes}=this.#reserve(rest.length*bytesPerUnit),{read,written}=utf82.encodeInto(rest,bytes.subarray(this.length));this.length+=
written,rest=rest.slice(read)}this.block.view.setInt32(start-4,this.length-start,true)}#utf16(text){if(this.int32(9,text.
length),text.length>=NATIVE_UTF16_LENGTH&&hasNativeUtf16())return checkSize(this.length+text.length*2),this.bytes(toUtf16(
text));let{view}=this.#reserve(text.length*2),start=this.length;for(let i=0;i<text.length;i++)view.setUint16(start+i*2,charCodeAt.
call(text,i),true);this.length+=text.length*2}prepend(header2){let size=4*header2.length,{bytes,words}=this.#reserve(size);
bytes.copyWithin(size,0,this.length);for(let i=0;i<header2.length;i++)words[i]=header2[i];this.length+=size}#reserve(count){
let needed=this.length+count;return needed<=this.#capacity?this.block:this.#grow(needed)}#grow(needed){checkSize(needed);
let doubled=Math4.min(this.#capacity*2,1073741824),grown=Block.ofSize(Math4.max(needed+INITIAL_BYTES,doubled));return grown.
bytes.set(this.block.bytes.subarray(0,this.length)),this.#capacity=grown.bytes.length,this.block=grown,this.block}};function checkSize(needed){
if(!(needed<=1073741824))throw new RangeError4(\`it must take at most \${1073741824} bytes, but needs \${needed} or more. S\\
end it in parts\`)}function textBytes(text){return text.length*(BEYOND_LATIN_1.test(text)?2:1)}function isInt32(value){return(value|
0)===value&&(value!==0||1/value>0)}var MAX_SLICE_LENGTH=1024,PIECE_LENGTH=2048,FOOTER_BYTES=5,{substring}=String.prototype,
TextWriter=class{byteLength=0;#pieces=[];#piece="";add(out,text){let{length}=text;length<=127?out.byte(128+length):out.int32(
68,length),this.#piece+=text,this.#piece.length>=PIECE_LENGTH&&this.#endPiece()}writeTo(out,writePiece){this.#piece&&this.#endPiece();
let start=out.length;for(let piece of this.#pieces)writePiece(piece);out.int32(4,out.length-start+FOOTER_BYTES)}#endPiece(){
let piece=this.#piece.isWellFormed()?this.#piece.toWellFormed():this.#piece;this.byteLength+=textBytes(piece),checkSize(
this.byteLength),this.#pieces.push(piece),this.#piece=""}},TextReader=class{#in;#attachments;#piece="";#at=0;constructor(value,attachments){
this.#attachments=attachments,this.#in=value.tail(value.tail(4).count())}slice(length){this.#at===this.#piece.length&&this.#nextPiece();
let end=this.#at+length;if(end>this.#piece.length)throw malformed("its text ends too early");let start=this.#at;return this.#at=
end,substring.call(this.#piece,start,end)}#nextPiece(){let tag=this.#in.byte(),piece=tag===23?this.#attachments?.[this.#in.
count()]:this.#in.string(tag);if(typeof piece!="string")throw malformed("its text is missing");this.#piece=piece,this.#at=
0}};var{AbortSignal:AbortSignal3,Object:Object11,RangeError:RangeError5,TypeError:TypeError4}=globalThis,Uncopyable=class{value;reason;path=[];#brand=true;constructor(value,reason){
this.value=value,this.reason=reason}static is(thrown){return Object11(thrown)===thrown&&#brand in thrown}};function within(key,thrown){
return Uncopyable.is(thrown)&&thrown.path.unshift(key),thrown}var REMEDIES={type:"cannot be copied to another thread. Pa\\
ss plain data instead",signal:"cannot be copied. Pass it as submit's signal option, and read the task's own signal",stream:"\\
cannot be copied. List it in the transfer option, or in the context's transfer()",generator:"is a generator, and cannot \\
be copied. Run its task with executor.stream()",future:"is a future, and cannot be copied. Await it, and pass its result",
executor:"is an executor, and cannot be copied. Submit to it from this thread, or create one inside the task",cycle:"is \\
part of what its class's encode returned for it. Leave that link out, and restore it in decode",callback:"is a callback,\\
 which works only among the arguments of a task that is submitted on this machine, and not in a fork, a setup or a resul\\
t",body:"has a body, which can be read only once. Pass its bytes instead",bounds:"lies outside its buffer, which has shr\\
unk. Make a new view",detached:"has been transferred already. Copy it before you transfer it",unportable:"cannot leave t\\
his process. Pass plain data, or use threads that share memory"};function explain(error,action,name){if(!Uncopyable.is(error)){
let Class=isInstance(error,RangeError5)?RangeError5:TypeError4;return new Class(\`Cannot \${action}: copying \${name} faile\\
d with \${describeError(error)}\`,{cause:error})}if(error.reason==="depth")return new RangeError5(\`Cannot \${action}: \${name}\\
 must nest at most \${1e3} levels deep. Flatten it\`);let path=error.path.map(key=>/^[A-Za-z_$][\\w$]*$/.test(\`\${key}\`)?\`.\${key}\`:
\`[\${describe(key)}]\`),reason=betterReason(error)??error.reason;return new TypeError4(\`Cannot \${action}: \${name}\${path.join(
"")}, which is \${describeClass(error.value)}, \${REMEDIES[reason]}\`)}function betterReason({value,reason}){return isInstance(
value,AbortSignal3)?"signal":reason!=="type"?void 0:is.isGeneratorObject(value)?"generator":[ReadableStream,WritableStream,
TransformStream].some(Class=>isInstance(value,Class))?"stream":void 0}var{DataView:DataView2,Reflect:Reflect5,Uint8Array:Uint8Array5}=globalThis,
VIEW_CLASSES=VIEW_NAMES.map(name=>Reflect5.get(globalThis,name));function newView(kind,buffer,offset,length){let View=VIEW_CLASSES[kind];
if(!View||!is.isAnyArrayBuffer(buffer)||typeof offset!="number"||length!==void 0&&typeof length!="number")throw malformed(
"a typed array has parts of the wrong kind");let count=length;return offset%1===.5?newNodeBuffer(buffer,offset,count):new View(
buffer,offset,count)}function isInBounds(view){try{return view instanceof DataView2?view.byteLength:Uint8Array5.prototype.
at.call(view,0),true}catch{return false}}function tracksLength(view){let buffer=view.buffer;if(!buffer.resizable&&!buffer.
growable)return false;let{byteLength}=view,end=view.byteOffset+byteLength,size=buffer.byteLength,step=view.BYTES_PER_ELEMENT??
1;if(end+step<=size)return false;if(buffer.growable)return end===size;let canGrow=end+step<=buffer.maxByteLength;if(!canGrow&&
byteLength===0)return false;let trialSize=canGrow?end+step:end-step,cutOff=new Uint8Array5(buffer).slice(trialSize);try{
buffer.resize(trialSize)}catch{return true}let tracks=canGrow?view.byteLength>byteLength:isInBounds(view);return buffer.
resize(size),canGrow||new Uint8Array5(buffer).set(cutOff,trialSize),tracks}var{Object:Object12,TypeError:TypeError5}=globalThis,
url={toData:({href})=>href,fromData:href=>new URL(href)},searchParams={toData:params=>[...params],fromData:pairs=>new URLSearchParams(
pairs)},headers={toData:headers2=>[...headers2],fromData:pairs=>new Headers(pairs)},request={toData:request2=>[request2.
url,{method:request2.method,headers:[...request2.headers],redirect:request2.redirect,body:bodyOf(request2)}],fromData:([
url2,init])=>new Request(url2,{...init,signal:runningTask()?.signal??null,duplex:"half"})},response={toData(response2){let{
status,statusText,url:url2,redirected}=response2;if(status===101)throw new TypeError5("a response that upgrades its conn\\
ection cannot leave its thread");let init={status,statusText,headers:[...response2.headers]};return[bodyOf(response2),init,
url2,redirected]},fromData([body,init,url2,redirected]){if(init.status===0)return Response.error();let response2=new Response(
body,init);return url2?Object12.defineProperties(response2,{url:{value:url2},redirected:{value:redirected}}):response2}},
CLASSES={__proto__:null,URL:url,URLSearchParams:searchParams,Headers:headers,Request:request,Response:response};function bodyOf({
body,bodyUsed}){if(!bodyUsed&&!body?.locked)return body;throw new TypeError5("its body has been read already. Pass a clo\\
ne() that was made before")}function webClassOf(value){let name=Reflect.get(value,Symbol.toStringTag);return typeof name==
"string"&&name in CLASSES&&value instanceof Reflect.get(globalThis,name)?name:void 0}function hasBody(name){return name===
"Request"||name==="Response"}function toWebData(name,value){return CLASSES[name].toData(value)}function fromWebData(name,data){
return CLASSES[name]?.fromData(data)}var{Array:Array8,Date:Date2,Math:Math5,Object:Object13,RegExp:RegExp2,Set:Set6,Symbol:Symbol3}=globalThis,
{Uint8Array:Uint8Array6}=globalThis,{isProxy:isProxy2}=is,{getPrototypeOf:getPrototypeOf3,keys:keys4,values:values2}=Object13,
ATTACHED_BUFFER_BYTES=96*1024,ATTACHED_TEXT_BYTES=120*1024,SHAPES_FROM_BYTES=128,SLICES_FROM_BYTES=768,MAX_UTF16_LENGTH=2**
24,SPARE_SHAPES=512,DOCUMENT_BYTES=512,MAX_DOCUMENT_PAUSE=15,encodings=0,Encoder=class{out=new Writer;attachments;copies;shareables;callbacks;refs;bodies;#seen=new Seen;#portable=false;#isRepeatable=false;#allowsCallbacks=false;#transferred;#hasInstances=false;#unfinished;#lenient=false;#sieve;#mayCompact=false;#isCompact=false;#text;#encoding=0;#shapeCount=0;#spareShapes=0;#mayBeDocument=false;#documentPause=0;#nextPause=0;get version(){
if(!(this.#isCompact||!this.#portable))return this.#hasInstances?2:1}encode(value,options){let{transfer,stored=false}=options;
if(this.out.reset(),this.attachments=void 0,this.copies=void 0,this.shareables=void 0,this.callbacks=void 0,this.refs=void 0,
this.bodies=void 0,this.#isRepeatable=options.isRepeatable===true,this.#allowsCallbacks=options.allowsCallbacks===true&&
!stored,this.#portable=options.portable??stored,this.#transferred=transfer?.length?new Set6(transfer):void 0,this.#lenient=
options.lenient===true,this.#mayCompact=!stored&&!this.#lenient,this.#hasInstances=false,this.#isCompact=false,this.#shapeCount=
0,this.#spareShapes=SPARE_SHAPES,!(this.#mayBeDocument&&this.#document(value)))try{options.isList?this.#list(value):this.#value(
value,0),this.#text&&this.#endText(this.#text),this.refs&&this.out.prepend(toHeaderWords(71,this.refs)),this.#mayBeDocument=
this.out.length>=DOCUMENT_BYTES&&--this.#documentPause<0}finally{this.#seen.clear(),this.#text=void 0,this.#sieve=void 0,
this.#transferred=void 0,this.#unfinished=void 0}}#document(value){if(!this.#mayCompact||this.#transferred)return false;
let text=toJsonText(value);return this.#mayBeDocument=text!==void 0&&text.length>=DOCUMENT_BYTES,text===void 0?(this.#documentPause=
this.#nextPause,this.#nextPause=Math5.min(2*this.#nextPause+1,MAX_DOCUMENT_PAUSE),false):(this.#nextPause=0,this.#mayBeDocument?
(this.#isCompact=true,this.out.byte(70),this.out.string(text),true):false)}#endText(text){this.#isCompact=true,text.writeTo(
this.out,piece=>{hasHandles()&&textBytes(piece)===piece.length?this.out.longString(piece):this.#longString(piece)})}#value(value,depth){
let{out}=this;typeof value=="number"?out.number(value):typeof value=="string"?this.#string(value):typeof value=="object"?
value===null?out.byte(1):this.#object(value,depth+1):typeof value=="boolean"?out.byte(value?3:2):value===void 0?out.byte(
0):typeof value=="bigint"?(out.byte(6),out.string(value.toString(16))):this.#callback(value)}#callback(value){let fn=callbackOf(
value);if(!fn)throw new Uncopyable(value,"type");if(!this.#allowsCallbacks)throw new Uncopyable(fn,"callback");this.callbacks??=
[];let index=this.callbacks.push(fn)-1;this.#isCompact=true,this.out.int32(69,index)}#string(text){let{out}=this;text.length>
MAX_SLICE_LENGTH?this.#longString(text):this.#mayCompact&&out.length>=SLICES_FROM_BYTES&&text?(this.#text??=new TextWriter,
this.#text.add(out,text)):out.string(text)}#longString(text){textBytes(text)+this.out.length+(this.#text?.byteLength??0)>=
ATTACHED_TEXT_BYTES&&!this.#portable?this.#attach(23,text):this.#mayCompact&&text.length<=MAX_UTF16_LENGTH?this.out.longString(
text):this.out.string(text)}#object(value,depth){if(hasRefs&&RefHandle.is(value))return this.#ref(value,depth);let earlier=this.#seen.
add(value);if(earlier>=0){if(this.#unfinished?.has(value))throw new Uncopyable(value,"cycle");return this.out.int32(10,earlier)}
if(depth>1e3)throw new Uncopyable(value,"depth");if(isProxy2(value))throw new Uncopyable(value,"type");let isArray=Array8.
isArray(value);if(isArray&&!hasRegistrations())return this.#array(value,depth);let prototype=getPrototypeOf3(value);if(prototype===
(isArray?Array8:Object13).prototype)return isArray?this.#array(value,depth):this.#record(value,depth);let registration=registrationOf(
prototype);registration?.decode?this.#encodedInstance(value,registration,depth):registration?this.#instance(value,registration,
depth):this.#ofKind(kindOf(value,prototype),value,depth)}#record(record,depth){let names=keys4(record),shape=this.#shapeOf(
names);if(!shape)return this.out.byte(11),this.#properties(record,names,depth);let items=values2(record);if(items.length===
names.length)this.#shape(shape,names);else return this.#record(withoutDeleted(record,names,items),depth);let i=0;try{for(;i<
items.length;i++)this.#value(items[i],depth)}catch(error){throw within(names[i],error)}}#shapeOf(names){return this.#mayCompact&&
this.out.length>=SHAPES_FROM_BYTES&&this.#spareShapes>0&&this.#shapeCount<=65535?Shape.of(names):void 0}#shape(shape,names){
if(this.#shapeCount===0&&(this.#encoding=++encodings),shape.encoding===this.#encoding)return this.#spareShapes++,this.out.
uint16(65,shape.position);this.#isCompact=true,this.#spareShapes--,shape.encoding=this.#encoding,shape.position=this.#shapeCount++,
this.out.byte(64);for(let name of names)this.out.string(name);this.out.byte(25)}#properties(owner,names,depth){if(this.#lenient)
return this.#possibleProperties(owner,names,depth);let i=0;try{for(;i<names.length;i++)this.#key(names[i]),this.#value(owner[names[i]],
depth)}catch(error){throw within(names[i],error)}this.out.byte(25)}#key(name){this.out.length>=SLICES_FROM_BYTES&&name.length<=
MAX_SLICE_LENGTH?this.#string(name):this.out.string(name)}#possibleProperties(owner,names,depth){this.#sieve??=new Sieve(
this.#portable,this.#transferred);for(let i=0;i<names.length;i++){let undo=this.#checkpoint();try{let value=this.#sieve.
read(owner,names[i]);if(!this.#sieve.passes(value))continue;this.out.string(names[i]),this.#value(value,depth)}catch{undo()}}
this.out.byte(25)}#checkpoint(){let{length}=this.out,{count}=this.#seen,hadInstances=this.#hasInstances;return()=>{this.
out.length=length,this.#seen.truncate(count),this.#hasInstances=hadInstances}}#list(items){this.#seen.add(items),this.#items(
12,items,0)}#array(array,depth){let items=denseItems(array);items?this.#mayCompact&&this.out.numbers(items)?this.#isCompact=
true:this.#items(12,items,depth):(this.out.int32(13,array.length),this.#properties(array,keys4(array),depth))}#items(tag,items,depth){
let{length}=items;this.out.int32(tag,tag===16?length/2:length);let i=0;try{for(;i<length;i++)this.#value(items[i],depth)}catch(error){
throw within(tag===16?i>>1:i,error)}}#ref(ref,depth){if(!this.#allowsCallbacks)return this.#value(ref[BY_VALUE](),depth);
this.refs??=[];let known=this.refs.indexOf(ref);this.#isCompact=true,this.out.int32(72,known<0?this.refs.push(ref)-1:known)}#ofKind(kind,value,depth){
switch(kind){case"record":return this.#record(value,depth);case"array":return this.#array(value,depth);case"map":return this.#items(
16,mapItems(value),depth);case"set":return this.#items(17,setItems(value),depth);case"error":return this.#error(value,depth);case"\\
native":{let name=this.#mayCompact?webClassOf(value):void 0;return name?this.#webValue(name,value,depth):this.#native(value,
depth)}default:return this.#leaf(kind,value,depth)}}#leaf(kind,value,depth){let{out}=this;switch(kind){case"view":return this.#view(
value,depth);case"buffer":return this.#buffer(value);case"sharedBuffer":return this.#attachObject(value,value);case"date":
return out.double(14,Date2.prototype.getTime.call(value));case"regExp":{let{source,flags}=new RegExp2(value);return out.
byte(15),out.string(source),out.string(flags)}case"boxed":return out.byte(18),this.#value(value.valueOf(),depth);case"sh\\
areable":return this.#shareable(value,depth);default:throw new Uncopyable(value,kind)}}#instance(value,{name},depth){this.#className(
26,name);let kind=kindOf(value,getPrototypeOf3(value));kind==="record"?this.#record(value,depth):kind==="error"?this.#error(
value,depth):this.#ofKind(kind,value,depth),this.#properties(value,fieldsBeside(kind,value),depth)}#encodedInstance(value,{
name,encode},depth){this.#className(27,name),this.#unfinished??=new Set6,this.#unfinished.add(value);try{if(encode)return this.#value(
encode(value),depth);this.#seen.add({}),this.#ofKind(kindOf(value,getPrototypeOf3(value)),value,depth+1)}finally{this.#unfinished.
delete(value)}}#className(tag,name){this.#hasInstances=true,this.out.byte(tag),this.out.string(name)}#webValue(name,value,depth){
if(this.#portable&&hasBody(name))throw new Uncopyable(value,"unportable");let data=toWebData(name,value),body=hasBody(name)?
value.body:null;if(body){if(this.#isRepeatable)throw new Uncopyable(value,"body");this.bodies??=[],this.bodies.push(body),
this.#transferred??=new Set6,this.#transferred.add(body)}this.#isCompact=true,this.out.byte(73),this.out.string(name),this.#value(
data,depth+1)}#native(value,depth){let copy=this.#isTransferred(value)?value:cloneNative(value);if(copy==="refused")throw new Uncopyable(
value,"type");copy==="record"?this.#record(value,depth):this.#attachObject(value,copy)}#buffer(buffer){if(buffer.detached)
throw new Uncopyable(buffer,"detached");if(!this.#portable&&this.#isTransferred(buffer))return this.#attachObject(buffer,
buffer);let limit=buffer.resizable?buffer.maxByteLength:void 0;this.#bytes(new Uint8Array6(buffer),limit)}#bytes(bytes,maxByteLength){
if(bytes.length>=ATTACHED_BUFFER_BYTES&&!this.#portable&&maxByteLength===void 0){let copy=new Uint8Array6(bytes).buffer;
return this.copies??=[],this.copies.push(copy),this.#attach(22,copy)}this.out.int32(19,bytes.length),this.#value(maxByteLength,
0),this.out.bytes(bytes)}#view(view,depth){let buffer=view.buffer;if(buffer.resizable&&!buffer.detached&&!isInBounds(view))
throw new Uncopyable(view,"bounds");let name=view[Symbol3.toStringTag];this.out.byte(20),this.out.byte(Math5.max(0,VIEW_NAMES.
indexOf(name)));let isBuffer=isNodeBuffer(view);if(isBuffer&&this.#leavesItsBuffer(view))return this.#seen.add({}),this.#bytes(
view),this.out.number(.5),this.out.byte(0);this.#value(buffer,depth-1),this.out.number(view.byteOffset+(isBuffer?.5:0));
let length=view.length??view.byteLength;this.#value(tracksLength(view)?void 0:length,depth)}#leavesItsBuffer({buffer,byteLength}){
return byteLength===buffer.byteLength||"growable"in buffer?false:this.#portable||!this.#isTransferred(buffer)}#error(error,depth){
let fields=errorFields(error);this.out.byte(21),this.out.string(errorClassKey(error)),this.out.string(fields.name),this.
out.string(fields.message);let wasLenient=this.#lenient,couldCompact=this.#mayCompact;this.#lenient=true,this.#mayCompact=
false,this.#possibleProperties(error,fields.hidden,depth),this.#possibleProperties(error,fields.visible,depth),this.#lenient=
wasLenient,this.#mayCompact=couldCompact}#shareable(value,depth){if(this.#portable)throw new Uncopyable(value,"unportabl\\
e");let{kind,state}=value[SHARE]();this.shareables??=[],this.shareables.push(value),this.out.byte(24),this.out.string(kind),
this.#value(state,depth)}#isTransferred(value){return this.#transferred?.has(value)===true}#attachObject(original,attachment){
if(this.#portable)throw new Uncopyable(original,"unportable");this.#attach(22,attachment)}#attach(tag,attachment){this.attachments??=
[],this.out.int32(tag,this.attachments.push(attachment)-1)}};var{Object:Object14,TypeError:TypeError6}=globalThis,refusals=new WeakSet;
function withClass(name,copy){return Object14.setPrototypeOf(copy,find(name,false,copy).prototype)}function decodeInstance(name,data){
let{decode,prototype}=find(name,true,data),instance;try{instance=decode(data)}catch(cause){throw refusal(name,\`its decod\\
e failed with \${describeError(cause)}\`,cause)}if(Object14.prototype.isPrototypeOf.call(prototype,instance))return instance;
let fault=\`its decode must return one, received \${describe(instance)}\`;throw refusal(name,fault,data)}function find(name,isEncoded,data){
let registration=registrationNamed(name);if(registration&&!!registration.decode===isEncoded)return registration;throw refusal(
name,\`\${registration?"only one side has registered its class with a decode":"its class is not registered on the receivin\\
g side"}. Call registerClass in a module that both sides import\`,data)}function refusal(name,fault,cause){let action=\`re\\
ceive an instance of \${describe(name)}\`,error=new TypeError6(\`Cannot \${action}: \${fault}\`,{cause});return refusals.add(error),
error}var{add:add2,compareExchange:compareExchange2,load:load3,notify:notify2,store:store2,waitAsync:waitAsync2}=atomics_exports;
var ENDS=1;var MAX_WORKERS=2**15,MAX_THREAD_ID=2**THREAD_ID_BITS-1,entryOf=id=>3+id%MAX_WORKERS*2;var listeners=oncePerRealm(
"thread listeners",new Set);function threadIds(){return realm.threadIds??=new Int32Array(new SharedBuffer((3+MAX_WORKERS*
2)*4))}function hasEnded(id){return id!==0&&load3(threadIds(),entryOf(id))!==id}function isOrphan(id){return load3(threadIds(),
entryOf(id))===-id}function onThreadEnd(listener){listeners.size===0&&HAS_SHARED_MEMORY&&watchEnds(),listeners.add(listener)}
async function watchEnds(){let table=threadIds();for(let ends=load3(table,ENDS);;){await waitAsync2(table,ENDS,ends).value,
ends=load3(table,ENDS);for(let listener of listeners)listener()}}var{Object:Object15}=globalThis,CHUNK={action:"pass on \\
a stream's chunk",name:"chunk"},sides=new Set;function watch(side){sides.add(side),onThreadEnd(failOrphans),hasEnded(side.
peerId)&&failOrphans()}function failOrphans(){for(let side of sides)hasEnded(side.peerId)&&side.fail(new ThreadDeathError(
"Cannot use a transferred stream: the thread at its other end has ended. Finish with the stream while that thread lives,\\
 or use executor.stream()"))}function isTransferredStream(attachment){return Object15.hasOwn(attachment,"ownerId")}function transferStream(stream){
let isPair="readable"in stream,reader="getWriter"in stream?void 0:(isPair?stream.readable:stream).getReader(),writer="ge\\
tReader"in stream?void 0:(isPair?stream.writable:stream).getWriter(),{port1,port2}=new MessageChannel,close=()=>{sides.delete(
side),port1.close()},side={peerId:0,fail(error){Promise.allSettled([reader?.cancel(error),writer?.abort(error)]),close()}},
call=(method,argument)=>{if(method==="open")return watch(Object15.assign(side,{peerId:argument}));let target=method==="r\\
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
Object15.create(TransformStream.prototype,{readable:{value:readable()},writable:{value:writable()}})}function postChunk(port,id,kind,chunk){
let[parcel,transferred]=pack(chunk,CHUNK).toParcel();port.postMessage([id,kind,parcel],transferred)}function openChunk(parcel){
return Packet.fromParcel(parcel).open()}function post(port,[id,kind,reason]){try{port.postMessage([id,kind,reason])}catch{
port.postMessage([id,kind,new Error(describeError(reason))])}}var{Array:Array9,ArrayBuffer:ArrayBuffer7,BigInt,Date:Date3,
Map:Map8,Object:Object16,RegExp:RegExp3}=globalThis,{Set:Set7,Uint8Array:Uint8Array7}=globalThis,MAX_NESTED_TAGS=1003,Decoder=class{#in;#attachments;#refs;#makeCallback;#seen;#shapes;#text;#depth=0;#itemsLeft;constructor(reader,attachments,makeCallback,refs){
this.#refs=refs,this.#makeCallback=makeCallback,this.#in=reader,this.#attachments=attachments,this.#itemsLeft=reader.remaining}value(){
let input=this.#in,tag=input.byte();if(tag>=128)return this.#slice(tag-128);switch(tag){case 0:return;case 1:return null;case 2:
return false;case 3:return true;case 4:return input.int32();case 5:return input.double();case 7:return input.string(tag)}
if(++this.#depth>MAX_NESTED_TAGS)throw malformed("it nests too deep");let value=this.#compound(tag);return this.#depth--,
value}remember(object){return this.#seen?this.#seen.push(object):this.#seen=[object],object}#compound(tag){switch(tag){case 65:
return this.#earlierShape().build(this);case 64:return this.#newShape().build(this);case 11:return this.#properties(this.
remember({}));case 12:return this.#array();case 13:return this.#sparseArray();case 16:return this.#map();case 17:return this.#set();case 21:
return this.#error();case 26:return this.#instance();case 27:return this.#encodedInstance();default:return this.#leaf(tag)}}#leaf(tag){
let input=this.#in;switch(tag){case 66:return this.remember(input.int32s(input.count()));case 67:return this.remember(input.
doubles(input.count()));case 6:{let digits=this.#string();return digits[0]==="-"?-BigInt(\`0x\${digits.slice(1)}\`):BigInt(
\`0x\${digits}\`)}case 10:return this.#itemOf(this.#seen);case 14:return this.remember(new Date3(input.double()));case 15:return this.
remember(new RegExp3(this.#string(),this.#string()));case 18:return this.remember(Object16(this.value()));case 19:return this.
remember(this.#buffer());case 20:return this.#fill(this.#reserve(),newView(input.byte(),this.value(),this.value(),this.value()));case 22:{
let attachment=this.#itemOf(this.#attachments);return this.remember(isTransferredStream(attachment)?openStream(attachment):
attachment)}case 23:return this.#itemOf(this.#attachments);case 69:if(!this.#makeCallback)throw malformed("a callback is\\
 out of place");return this.#makeCallback(input.count());case 72:if(!this.#refs)throw malformed("a ref is out of place");
return this.#refs[input.count()];case 73:return this.#fill(this.#reserve(),this.#webValue());case 70:return fromJsonText(
this.#string());case 24:return this.#fill(this.#reserve(),this.#shareable());default:return this.#string(tag)}}#string(tag=this.#in.
byte()){return tag>=128?this.#slice(tag-128):tag===68?this.#slice(this.#in.count()):this.#in.string(tag)}#slice(length){
return this.#text??=new TextReader(this.#in,this.#attachments),this.#text.slice(length)}#itemCount(){let count=this.#in.
count();if(this.#itemsLeft-=count,this.#itemsLeft<0)throw malformed("it ends too early");return count}#itemOf(list){let item=list?.[this.#in.
count()];if(item===void 0)throw malformed("it refers to a missing part");return item}#reserve(){return this.remember(void 0),
this.#seen.length-1}#fill(position,object){return this.#seen[position]=object,object}#earlierShape(){let shape=this.#shapes?.[this.#in.
uint16()];if(!shape)throw malformed("it refers to a missing shape");return shape}#newShape(){let keys5=[];for(let tag=this.#in.
byte();tag!==25;tag=this.#in.byte())keys5.push(this.#in.string(tag));let shape=Shape.of(keys5);if(!shape)throw malformed(
"a shape is too large");return this.#shapes??=[],this.#shapes.push(shape),shape}#properties(owner){for(let tag=this.#in.
byte();tag!==25;tag=this.#in.byte()){let key=tag===7?this.#in.string(tag):this.#string(tag);setField(owner,key,this.value())}
return owner}#definedProperties(owner,enumerable){for(let tag=this.#in.byte();tag!==25;tag=this.#in.byte())defineField(owner,
this.#string(tag),this.value(),enumerable);return owner}#array(){let count=this.#itemCount(),array=this.remember(new Array9(
count));for(let i=0;i<count;i++)array[i]=this.value();return array}#map(){let map=this.remember(new Map8);for(let n=this.#itemCount();n>
0;n--)map.set(this.value(),this.value());return map}#set(){let set=this.remember(new Set7);for(let n=this.#itemCount();n>
0;n--)set.add(this.value());return set}#sparseArray(){let array=this.remember([]),length=this.#in.count();length>0&&(array[length-
1]=void 0,delete array[length-1]);for(let tag=this.#in.byte();tag!==25;tag=this.#in.byte()){let key=this.#string(tag);if(key===
"length")throw malformed("an array has two lengths");setField(array,key,this.value())}return array}#buffer(){let byteLength=this.#in.
count(),maxByteLength=this.value(),bytes=this.#in.bytes(byteLength);if(maxByteLength===void 0)return new Uint8Array7(bytes).
buffer;if(typeof maxByteLength!="number")throw malformed("a buffer's limit is not a number");let buffer=new ArrayBuffer7(
byteLength,{maxByteLength});return new Uint8Array7(buffer).set(bytes),buffer}#error(){let error=this.remember(blankError(
this.#string(),this.#string(),this.#string()));return this.#definedProperties(this.#definedProperties(error,false),true)}#webValue(){
let name=this.#string(),value=fromWebData(name,this.value());if(!value)throw malformed(\`\${name} is no class of the web\`);
return value}#shareable(){if(!this.#attachments)throw malformed("its shared memory is missing");let kind=this.#string(),
revive=revivers.get(kind);if(!revive)throw malformed(\`\${kind} is not known on this thread. Import it from the package\`);
return revive(this.value())}#encodedInstance(){let position=this.#reserve(),name=this.#string();return this.#fill(position,
decodeInstance(name,this.value()))}#instance(){let name=this.#string(),position=this.#seen?.length??0,tag=this.#in.byte(),
copy=tag!==26&&this.#compound(tag);if(!copy||copy!==this.#seen?.[position])throw malformed("an instance is not an object\\
 of its own");return withClass(name,this.#definedProperties(copy,true))}};var{Array:Array10}=globalThis,MAX_ITEMS2=8,MAX_STRING_LENGTH2=32,
MAX_SCALARS_BYTES=128;function writeScalars(out,value,isList){return isList?writeList(out,value):writeScalar(out,value)}
function readScalars(input){let tag=input.byte();return tag===12?readList(input):readScalar(input,tag)}function writeList(out,items){
if(items.length>MAX_ITEMS2)return false;out.int32(12,items.length);for(let i=0;i<items.length;i++)if(!writeScalar(out,items[i]))
return false;return true}function writeScalar(out,value){if(typeof value=="number")out.number(value);else if(typeof value==
"boolean")out.byte(value?3:2);else if(typeof value=="string"&&value.length<=MAX_STRING_LENGTH2)out.string(value);else return false;
return true}function readList(input){let count=input.count();if(count>MAX_ITEMS2)return;let items=new Array10(count);for(let i=0;i<
count;i++){let item=readScalar(input,input.byte());if(item===void 0)return;items[i]=item}return items}function readScalar(input,tag){
switch(tag){case 4:return input.int32();case 5:return input.double();case 3:return true;case 2:return false;case 7:return input.
string(tag)}}var{ArrayBuffer:ArrayBuffer8,Object:Object17,TypeError:TypeError7,structuredClone:structuredClone2}=globalThis,
SLAB_BYTES=16*1024,MAX_SLAB_SHARE=SLAB_BYTES/8,slab,slabUsed=0,NONE=[],Packet=class _Packet{block;start;byteLength;extras;version;callbacks=void 0;refs=void 0;constructor(block,start,byteLength,extras,version){
this.version=version,this.block=block,this.start=start,this.byteLength=byteLength,this.extras=extras}static fromBytes(bytes){
let block=Block.ofSize(bytes.length);return block.bytes.set(bytes),new _Packet(block,0,bytes.length,void 0)}static fromParcel({
buffer,byteLength,attachments}){let packet=new _Packet(new Block(buffer),0,byteLength,void 0);return attachments?packet.
withAttachments(attachments):packet}get isWhole(){return!this.extras?.fate}get returning(){return this.extras?.returning}get bytes(){
let from=this.start*4;return this.block.bytes.subarray(from,from+this.byteLength)}get refHeader(){let{words}=this.block;
return this.block.bytes[this.start*4]===71?readHeader(words,this.start):void 0}open(makeCallback,refs){return this.openScalars()??
this.#decode(makeCallback,refs)}openScalars(){let{block,start,byteLength}=this;if(!(byteLength>MAX_SCALARS_BYTES||this.extras))
return readScalars(new Reader(block,start*4,byteLength))}#decode(makeCallback,refs){this.#give();let{block,start,byteLength,
extras}=this,skipped=refs?4*headerLength(block.words,start):0,reader=new Reader(block,start*4+skipped,byteLength-skipped);
return new Decoder(reader,extras?.attachments,makeCallback,refs).value()}withAttachments(attachments){let extras={attachments,
transferable:NONE,shareables:NONE};return new _Packet(this.block,this.start,this.byteLength,extras)}copy(){let{extras,returning}=this;
if(!extras?.transferable.length||extras.fate==="lost")return this;let copy=new _Packet(this.block,this.start,this.byteLength,
{...extras,fate:void 0,...!returning&&this.#copyParts()});return copy.callbacks=this.callbacks,copy.refs=this.refs,returning&&
copy.expect(returning.then(()=>this.#copyParts())),copy}keep(){let count=wordsFor(this.byteLength),block,start=0;this.byteLength>
MAX_SLAB_SHARE?block=new Block(this.copyOfBytes()):((!slab||slabUsed+count>slab.words.length)&&(slab=Block.ofSize(SLAB_BYTES),
slabUsed=0),[block,start]=[slab,slabUsed],slabUsed+=count,copyWords(this.block.words,this.start,block.words,start,count));
let kept=new _Packet(block,start,this.byteLength,this.extras,this.version);return kept.callbacks=this.callbacks,kept.refs=
this.refs,kept}toParcel(){let{byteLength,extras}=this;this.#give();let buffer=this.copyOfBytes(),transfer=[...extras?.transferable??
[]];return byteLength>MAX_SLAB_SHARE&&transfer.push(buffer),[{buffer,byteLength,attachments:extras?.attachments},transfer]}copyOfBytes(){
let end=this.start+wordsFor(this.byteLength);return this.block.words.slice(this.start,end).buffer}giveBuffers(){return this.#give(),
this.extras?.attachments.filter(is.isArrayBuffer)??[]}restoreBuffers(buffers){let{extras}=this;if(!extras)return;let next=0;
extras.attachments=extras.attachments.map(item=>is.isArrayBuffer(item)?buffers[next++]:item),extras.transferable=buffers,
extras.fate=void 0}expect(parts){let extras=this.extras;extras.fate=void 0,extras.returning=parts.then(returned=>{Object17.
assign(extras,returned??{fate:"lost"}),extras.returning=void 0})}#copyParts(){let extras=this.extras;if(extras.fate==="l\\
ost")return;let{attachments,transferable}=extras,transfer=transferable.filter(item=>!(item instanceof ArrayBuffer8));return transfer.
length>0&&(extras.fate="lost"),structuredClone2({attachments,transferable},{transfer})}#give(){if(this.extras?.transferable.
length){if(this.extras.fate==="lost")throw new TypeError7("Cannot run task: its moved arguments are gone, to an earlier \\
run or with a thread that died. Make the task anew");this.extras.fate="given"}}};var{ArrayBuffer:ArrayBuffer9,Map:Map9,Set:Set8,
TypeError:TypeError8,Uint8Array:Uint8Array8}=globalThis,{structuredClone:structuredClone3}=globalThis,{isArrayBuffer}=is,
GRAPHICS=["OffscreenCanvas","ImageBitmap","VideoFrame"],WASM_PAGE_BYTES=65536,KINDS="be an ArrayBuffer, an open MessageP\\
ort or an unlocked stream",DETACHABLE="not be the memory of a WebAssembly module, of a native add-on or of pooled Buffer\\
s (leave it out to have it copied)",closedPort;function transferAll(transfer,action){let refuse=(item,requirement)=>new TypeError8(
\`Cannot \${action}: transfer[\${transfer.lastIndexOf(item)}] must \${requirement}, received \${describe(item)}\`),listed=new Set8,
buffers=[],others=[],mayBeWasm=[];for(let item of transfer){let unmet=unmetRequirement(item,listed);if(unmet)throw refuse(
item,unmet);isArrayBuffer(item)?(item.byteLength%WASM_PAGE_BYTES?buffers:mayBeWasm).push(item):others.push(item)}let transferred=new Map9;
for(let buffer of mayBeWasm.reverse().concat(buffers))try{transferred.set(buffer,buffer.transfer())}catch{if(transferred.
size===0)throw refuse(buffer,DETACHABLE);transferred.set(buffer,new Uint8Array8(new Uint8Array8(buffer)).buffer)}for(let item of others)
transferred.set(item,item instanceof MessagePort||isGraphic(item)?structuredClone3(item,{transfer:[item]}):transferStream(
item));return transferred}function unmetRequirement(item,listed){if(ArrayBuffer9.isView(item))return"be a view's .buffer";
let parts=transferredParts(item);if(!parts)return KINDS;for(let part of parts){if(listed.has(part)||part.detached)return"\\
not be transferred twice";listed.add(part)}if(runtime.isUntransferable(item))return isArrayBuffer(item)?DETACHABLE:KINDS}
function transferredParts(item){if(isArrayBuffer(item)||isGraphic(item))return[item];try{if(item instanceof MessagePort)
return CAN_TRY_PORTS?(closedPort??=newClosedPort(),closedPort.postMessage(void 0,[item]),[item]):[item];let streams=item instanceof
TransformStream?[item.readable,item.writable]:[item];return streams.every(isUnlockedStream)?streams:void 0}catch{return}}
function isGraphic(item){return runtime.isBrowser&&GRAPHICS.some(name=>{let Class=Reflect.get(globalThis,name);return Class&&
item instanceof Class})}function isUnlockedStream(item){return(item instanceof ReadableStream||item instanceof WritableStream)&&
!item.locked}function newClosedPort(){let{port1,port2}=new MessageChannel;return port1.close(),port2.close(),port1}var{TypeError:TypeError9}=globalThis,
idleEncoder,scalars=new Writer;function pack(value,options){let isPlain=!options.transfer&&!options.portable&&!options.stored;
return scalars.length=0,isPlain&&writeScalars(scalars,value,options.isList)?new Packet(scalars.block,0,scalars.length,void 0):
packAny(value,options)}function packAny(value,options){let encoder=idleEncoder??new Encoder;idleEncoder=void 0;try{encoder.
encode(value,options)}catch(error){throw explain(error,options.action,options.name)}finally{idleEncoder=encoder}let{block,
length}=encoder.out,plain=!encoder.attachments&&!options.transfer?.length,packet=new Packet(block,0,length,plain?void 0:
takeExtras(encoder,options),encoder.version);return packet.callbacks=encoder.callbacks,packet.refs=encoder.refs,encoder.
callbacks=void 0,encoder.refs=void 0,packet}function packThrown(thrown,portable=false){let options={action:"send the err\\
or",name:"error",portable};try{return pack(thrown,{...options,lenient:true})}catch(cause){let message=\`The task threw \${describeClass(
thrown)}, which cannot be copied\`;return pack(new TypeError9(message,{cause}),options)}}function takeExtras(encoder,options){
let{attachments,copies=[],shareables=[]}=encoder;encoder.attachments=void 0,encoder.copies=void 0,encoder.shareables=void 0;
let{action}=options,unlisted=encoder.bodies?.filter(body=>!options.transfer?.includes(body));encoder.bodies=void 0;let transfer=unlisted?
[...options.transfer??[],...unlisted]:options.transfer,transferred=transfer?.length?transferAll(transfer,action):void 0;
if(!attachments)return;let transferable=copies;return attachments.forEach((original,i)=>{let item=transferred?.get(original);
item&&(attachments[i]=item,transferable.push(isTransferredStream(item)?item.port:item))}),{attachments,transferable,shareables}}
var Subscribers=class extends Set{handleEvent(){for(let callback of[...this].reverse())this.delete(callback)&&callback()}},
subscribersOf=new WeakMap;function onAbort(signal,callback){let subscribers=subscribersOf.get(signal);return subscribers||
(subscribers=new Subscribers,subscribersOf.set(signal,subscribers)),subscribers.size===0&&signal.addEventListener("abort",
subscribers,{once:true}),subscribers.add(callback),()=>{subscribers.delete(callback)&&subscribers.size===0&&signal.removeEventListener(
"abort",subscribers)}}function reasonOf(signal){return Reflect.get(AbortSignal.prototype,"reason",signal)}var NANOS_PER_MILLI=1e6,
UNITS=[["weeks",6048e11],["days",864e11],["hours",36e11],["minutes",6e10],["seconds",1e9],["milliseconds",1e6],["microse\\
conds",1e3],["nanoseconds",1]],FIELDS=new Set(["years","months",...UNITS.map(([unit])=>unit)]);function toMillis(action,name,duration){
let millis=typeof duration=="number"?duration:partsOf(action,name,duration).reduce(addPart,0);if(Number.isNaN(millis))throw wrongValue(
action,\`\${name} must not be NaN\`,duration);return millis}function partToMillis([amount,nanos]){return nanos>=NANOS_PER_MILLI?
amount*(nanos/NANOS_PER_MILLI):amount/(NANOS_PER_MILLI/nanos)}function addPart(millis,part){return millis+partToMillis(part)}
function partsOf(action,name,duration){if(typeof duration=="number")return[[duration,NANOS_PER_MILLI]];let malformed2=()=>wrongType(
action,\`\${name} must be milliseconds, a Temporal.Duration or an object such as { seconds: 5 }\`,duration);if(typeof duration!=
"object"||duration===null)throw malformed2();let fields=duration;for(let key in fields)if(!FIELDS.has(key))throw malformed2();
if(fields.years||fields.months)throw wrongValue(action,\`\${name} must be in weeks or smaller units, as months and years v\\
ary in length\`,duration);let parts=[];for(let[unit,nanos]of UNITS){let amount=fields[unit];if(amount!==void 0){if(typeof amount!=
"number")throw malformed2();parts.push([amount,nanos])}}if(parts.length===0)throw malformed2();return parts}var{Promise:Promise2}=globalThis;
function checkWaitOptions(action,options){return checkOptions(action,options,["timeout","signal"]),checkSignal(action,options?.
signal),options?.timeout===void 0?1/0:toMillis(action,"timeout",options.timeout)}function wait2(action,clock,options,subscribe,interrupt,lastLook){
let timeout=checkWaitOptions(action,options),signal=options?.signal;return new Promise2((resolve,reject)=>{signal?.throwIfAborted();
let cleanups=[],settled=false,ending=settle=>value=>{settled=true,settle(value);for(let cleanup of cleanups.splice(0))cleanup()},
fail=ending(reject),unsubscribe=subscribe(ending(resolve),fail);if(typeof unsubscribe=="function"&&(settled?unsubscribe():
cleanups.push(unsubscribe)),!settled){for(let one of[signal,interrupt]){if(one?.aborted)return fail(one.reason);one&&cleanups.
push(onAbort(one,()=>fail(one.reason)))}cleanups.push(startTimer(clock,timeout,()=>{lastLook?.(),settled||fail(timedOut(
action,timeout))}))}})}function timedOut(action,ms){return new TimeoutError(\`Cannot \${action}: timed out after \${ms} ms\`)}
function waitInterruptibly(action,clock,options,subscribe,lastLook){return wait2(action,clock,options,subscribe,interruptSignal(),
lastLook)}var interruptible=true;function interruptSignal(){let task=interruptible?runningTask():void 0;return!task||task.
ended?void 0:task.waitSignal}function sleep(clock,ms,signal){return wait2("sleep",clock,{signal},resolve=>ms===1/0?void 0:
startTimer(clock,ms,resolve))}return{describe,describeClass,preview,describeError,CancellationError,ExecutionError,TimeoutError,
InterruptedError,ThreadDeathError,add,load,store,exchange,compareExchange,notify,wait,waitAsync,LINE,atomics_exports,monotonicNow,
systemClock,startTimer,realClock,atomicsClock,holdEventLoop,onAbort,reasonOf,wrongType,wrongValue,checkInteger,checkType,
checkSignal,checkOptions,toMillis,partToMillis,partsOf,checkWaitOptions,wait2,waitInterruptibly,sleep,hasHandles,toHandles,
fromHandles,CALLBACK,SharedBuffer,noteShared,registerErrorClasses,SHARE,revivers,isShareable,Block,wordsFor,copyWords,hasEnded,
isOrphan,onThreadEnd,Packet,pack,packThrown}});
`,
"shared_19.js": `(function($load,$url){"use strict";var __defProp=Object.defineProperty;var __export=(target,all)=>{for(var name in all)__defProp(
target,name,{get:all[name],enumerable:true})};function lazyGlobal(name){let{get,value=get?void 0:Reflect.get(globalThis,
name)}=Object.getOwnPropertyDescriptor(globalThis,name)??{},load=get?.bind(globalThis),loaded=value;return()=>loaded??=load?.()}
var nodeProcess=lazyGlobal("process"),builtIns=Object.create(null);function builtIn(name){return builtIns[name]??=nodeProcess().
getBuiltinModule(\`node:\${name}\`)}function isLoaded(name){return name in builtIns}function brandTest(Class,key){if(!Class)
return()=>false;let{get,value:method}=Object.getOwnPropertyDescriptor(Class.prototype,key),probe=get??method;return value=>{
if(!Object.prototype.isPrototypeOf.call(Class.prototype,value))return false;try{return probe.call(value),true}catch{return false}}}
function typeTests(){let hasTag=tag=>value=>Object(value)[Symbol.toStringTag]===tag,isArrayBuffer=brandTest(ArrayBuffer,
"byteLength"),isSharedArrayBuffer=brandTest(globalThis.SharedArrayBuffer,"byteLength"),boxTests=[Number,String,Boolean,BigInt,
Symbol].map(Class=>brandTest(Class,"valueOf"));return{isArrayBuffer,isSharedArrayBuffer,isAnyArrayBuffer:value=>isArrayBuffer(
value)||isSharedArrayBuffer(value),isBoxedPrimitive:value=>boxTests.some(test=>test(value)),isDate:brandTest(Date,"getTi\\
me"),isGeneratorObject:value=>hasTag("Generator")(value)||hasTag("AsyncGenerator")(value),isMap:brandTest(Map,"size"),isModuleNamespaceObject:hasTag(
"Module"),isNativeError:value=>value instanceof Error,isProxy:()=>false,isRegExp:brandTest(RegExp,"source"),isSet:brandTest(
Set,"size")}}var SHOWN={depth:2,items:10,characters:200};function inspect(value,limits=SHOWN){if(typeof value=="string")
return JSON.stringify(value.slice(0,limits.characters));if(typeof value=="bigint")return\`\${value}n\`;if(typeof value=="fu\\
nction")return\`[Function: \${value.name||"anonymous"}]\`;if(typeof value!="object"||value===null||value instanceof Error)return String(
value);let name=Object.getPrototypeOf(value)?.constructor?.name??"Object";if(limits.depth<0)return\`[\${name}]\`;let inner={
...limits,depth:limits.depth-1};if(Array.isArray(value))return\`[ \${value.slice(0,limits.items).map(item=>inspect(item,inner)).
join(", ")} ]\`;let fields=ArrayBuffer.isView(value)?[]:Object.entries(value).slice(0,limits.items).map(([key,item])=>\`\${key}\\
: \${inspect(item,inner)}\`);return\`\${name==="Object"?"":\`\${name} \`}{\${fields.length>0?\` \${fields.join(", ")} \`:""}}\`}function browserRuntime(){
return{name:"a browser",isBrowser:true,inspectKey:"nodejs.util.inspect.custom",canStopLoops:true,canLimitHeap:false,hasPermissions:false,
prefersWebWorkers:true,types:typeTests(),inspect,isUntransferable:()=>false,maySys:()=>false,isModuleNotFound:error=>error instanceof
TypeError,compileScript:expression=>(0,eval)(expression),onUnload:listener=>addEventListener("pagehide",listener),reportError:error=>reportError(
error)}}function compileAsCommonJs(expression,url){let file=builtIn("url").fileURLToPath(url),script=new(builtIn("module")).
Module(file),compile=Reflect.get(script,"_compile");return compile?(compile.call(script,\`module.exports = \${expression}\`,
file),script.exports):(0,eval)(expression)}function nodeRuntime(){let{types,inspect:inspect2}=builtIn("util");return{name:"\\
Node.js",isBrowser:false,inspectKey:"nodejs.util.inspect.custom",canStopLoops:true,canLimitHeap:true,hasPermissions:false,
prefersWebWorkers:false,types,inspect(value,limits){return typeof value=="string"?JSON.stringify(value.slice(0,limits?.characters)):
inspect2(value,{breakLength:1/0,...limits&&{compact:true,depth:limits.depth,maxArrayLength:limits.items,maxStringLength:limits.
characters}})},isUntransferable:object=>builtIn("worker_threads").isMarkedAsUntransferable(object),maySys:()=>true,isModuleNotFound:error=>error.
code==="ERR_MODULE_NOT_FOUND",compileScript:compileAsCommonJs,onUnload:listener=>{nodeProcess().on("exit",listener)},reportError:error=>{
nodeProcess().emit("uncaughtException",error)}}}function bunRuntime(){return{...nodeRuntime(),name:"Bun",canLimitHeap:false}}
var denoInternals="Deno"in globalThis?Reflect.get(Deno,Reflect.get(Deno,"internal")):void 0,denoCore=denoInternals?.core;
function denoRuntime(){let{inspect:inspect2}=Deno;return{name:"Deno",isBrowser:false,inspectKey:"Deno.customInspect",canStopLoops:false,
canLimitHeap:true,hasPermissions:true,prefersWebWorkers:true,errorClasses:{prefix:"Deno.",classes:Deno.errors},types:denoCore?.
isProxy?denoCore:builtIn("util").types,inspect:(value,limits)=>inspect2(value,{breakLength:1/0,...limits&&{compact:true,
depth:limits.depth,iterableLimit:limits.items,strAbbreviateSize:limits.characters}}),isUntransferable:object=>Object.getOwnPropertySymbols(
object).some(key=>key.description==="nodejs.worker_threads.untransferable"),maySys:kind=>Deno.permissions.querySync({name:"\\
sys",kind}).state==="granted",isModuleNotFound:error=>error instanceof TypeError,compileScript(expression,url){if(!denoCore?.
evalContext)return compileAsCommonJs(expression,url);let[value,error]=denoCore.evalContext(expression,url);if(error)throw error.
thrown;return value},onUnload:listener=>addEventListener("unload",listener),reportError:error=>reportError(error)}}function detect(){
if("Bun"in globalThis)return bunRuntime();let isNode=globalThis.navigator?.userAgent.startsWith("Node.js");if("Deno"in globalThis&&
!isNode)return denoRuntime();if(isNode&&nodeProcess().getBuiltinModule!==void 0)return nodeRuntime();if("Worker"in globalThis&&
"navigator"in globalThis&&!isNode)return browserRuntime();throw new Error("Cannot load @concurrent/executors: it needs D\\
eno, Node.js 24, Bun or a browser, and this is none of them")}var runtime=detect(),INSPECT=Symbol.for(runtime.inspectKey),
is=runtime.types;function canReceiveNow(){return runtime.isBrowser||isLoaded("worker_threads")||!builtIn("worker_threads")}
var inboxes=new WeakMap;function receiveNow(port){return runtime.isBrowser?inboxes.get(port)?.messages.shift():builtIn("\\
worker_threads").receiveMessageOnPort(port)?.message}var PROTOCOL="@concurrent/executors protocol 1",{Function,Map:Map2,
Object:Object2,Reflect:Reflect2,Symbol:Symbol2}=globalThis,KEY=Symbol2.for(PROTOCOL);Reflect2.defineProperty(globalThis,
KEY,{value:new Map2});var values=Reflect2.get(globalThis,KEY);function oncePerRealm(name,value){return values.has(name)||
values.set(name,value),values.get(name)}var isInstance=Function.prototype[Symbol2.hasInstance];function recognizeCopies(classes){
for(let[name,Class]of Object2.entries(classes)){let copies=oncePerRealm(\`class \${name}\`,[]);if(copies.push(Class)===1)continue;
let value=function(instance){return(copies.includes(this)?copies:[this]).some(copy=>isInstance.call(copy,instance))};for(let copy of copies)
Reflect2.defineProperty(copy,Symbol2.hasInstance,{value})}}var realm=oncePerRealm("realm",{threadId:0,depth:0,beforeExit:new Set,
loading:new Set});function runningTask(){return realm.storage?.getStore()??realm.task}function knownTask(action){if(!realm.
untrackedCount||realm.storage?.getStore())return runningTask();throw new Error(\`Cannot \${action}: several tasks may shar\\
e this event loop, and a browser cannot tell which one is running after an await. Use the task's context argument, do th\\
is before the task's first await, or run the task on a worker of its own\`)}var THREAD_ID_BITS=26;function isDenoBefore(version){
if(runtime.name!=="Deno")return false;let running=Deno.version.deno.split("."),difference=version.split(".").map((part,i)=>parseInt(
running[i])-parseInt(part)).find(difference2=>difference2!==0);return difference!==void 0&&difference<0}var CAN_TRY_PORTS=runtime.
name==="Deno"&&!isDenoBefore("2.7.14");return{__export,lazyGlobal,nodeProcess,builtIn,denoInternals,denoCore,runtime,INSPECT,
is,canReceiveNow,receiveNow,PROTOCOL,oncePerRealm,recognizeCopies,realm,runningTask,knownTask,THREAD_ID_BITS,isDenoBefore,
CAN_TRY_PORTS}});
`,
"task.current_task.js": `(function($load,$url){"use strict";const{currentTask,trackTasks}=$load("shared_9.js");const{captureScope}=$load("shared_\\
18.js");const{}=$load("shared_19.js");return{captureScope,currentTask,trackTasks}});
`,
"shared_9.js": `(function($load,$url){"use strict";const{newAsyncStorage}=$load("shared_18.js");const{knownTask,realm}=$load("shared_19.\\
js");function trackTasks(){realm.storage??=newAsyncStorage()}trackTasks();function currentTask(){let task=knownTask("get\\
 the current task");if(task)return task;throw new Error("Cannot get the current task: no task is running here. Call curr\\
entTask() inside a function that an executor runs")}return{trackTasks,currentTask}});
`,
"shared_18.js": `(function($load,$url){"use strict";const{builtIn,denoCore,isDenoBefore,runtime}=$load("shared_19.js");var hasVariables=!isDenoBefore(
"2.7.6"),core=hasVariables||isDenoBefore("2.1.0")?denoCore:void 0,{getAsyncContext,setAsyncContext}=core??{},AsyncVariable=hasVariables?
core?.AsyncVariable:void 0;function newSynchronousStorage(){let current;return{getStore:()=>current,run(value,body){let previous=current;
current=value;try{return body()}finally{current=previous}}}}function newAsyncStorage(){if(runtime.isBrowser)return newSynchronousStorage();
if(!getAsyncContext)return new(builtIn("async_hooks")).AsyncLocalStorage;let own=newKeyedStorage();if(!AsyncVariable)return own;
let variable=new AsyncVariable,value={},areBothSet=()=>variable.get()===value&&own.getStore()===value,enter=body=>runThenRestore(
variable.enter(value),body);return own.run(value,()=>enter(areBothSet))&&enter(()=>own.run(value,areBothSet))?own:{getStore:()=>variable.
get(),run:(value2,body)=>runThenRestore(variable.enter(value2),body)}}function newKeyedStorage(){let KEY=Symbol();return{
getStore:()=>getAsyncContext()?.[KEY],run(value,body){let previous=getAsyncContext(),next=previous?{...previous}:{};return next[KEY]=
value,setAsyncContext(next),runThenRestore(previous,body)}}}var inRootScope=getAsyncContext?void 0:captureScope();function withoutScope(body){
if(!getAsyncContext)return inRootScope(body);let previous=getAsyncContext();return previous===void 0?body():(setAsyncContext(
void 0),runThenRestore(previous,body))}function captureScope(){if(runtime.isBrowser)return body=>body();if(!getAsyncContext)
return builtIn("async_hooks").AsyncLocalStorage.snapshot();let captured=getAsyncContext();return body=>{let previous=getAsyncContext();
return setAsyncContext(captured),runThenRestore(previous,body)}}function runThenRestore(context,body){try{return body()}finally{
setAsyncContext(context)}}return{newAsyncStorage,withoutScope,captureScope}});
`,
"thread.message.inside.message_main.js": `(function($load,$url){"use strict";const{ChannelLink,EXITING,READY}=$load("shared_10.js");const{}=$load("shared_11.js");
const{catchStrayErrors,interceptExits}=$load("shared_13.js");const{}=$load("shared_14.js");const{}=$load("shared_15.js");
const{}=$load("shared_16.js");const{Packet,pack}=$load("shared_17.js");const{}=$load("shared_18.js");const{realm}=$load(
"shared_19.js");var INTERRUPT=0,COPIED_BYTES=1024;function postFrame(port,kind,number=0,value){if(!value)return port.postMessage(
[kind,number]);let[parcel,transferred]=value.toParcel(),transfer=!parcel.attachments&&parcel.byteLength<=COPIED_BYTES?[]:
transferred;port.postMessage([kind,number,parcel],transfer)}function packetOf([,,parcel]){return parcel&&Packet.fromParcel(
parcel)}var EXIT_CALL={action:"exit",name:"call"};function serve({port,threadName,depth}){realm.depth=depth;let interruptedSerial,
send=(kind,number,value)=>postFrame(port,kind,number,value),link=new ChannelLink(threadName,"packet",send,serial=>serial===
interruptedSerial);port.onmessage=({data})=>{let[kind,number]=data;if(kind!==INTERRUPT)return link.receive(kind,number,packetOf(
data));interruptedSerial=number,link.poll()},interceptExits(call=>send(EXITING,0,pack(call,EXIT_CALL))),catchStrayErrors(
error=>link.uncaught(error)),send(READY)}return{serve}});
`,
"shared_10.js": `(function($load,$url){"use strict";const{ToldCredit}=$load("shared_11.js");const{taskThatThrew}=$load("shared_13.js");const{
TaskRunner,answered,compile}=$load("shared_14.js");const{monotonicNow,packThrown,realClock}=$load("shared_17.js");const{
realm}=$load("shared_19.js");var DEFINE=16,TRACE=17,RUN=18,ALLOW=19,CALL_RETURNED=20,CALL_THREW=21,INTERRUPT_AGAIN=22,READY=23,
STARTED=24,UNCAUGHT=25,EXITING=26,ENDED=27,FLAGS_SHIFT=8,SAYS_STARTED=16,LARGE_OUTCOME_BYTES=64*1024;function nextSerial(serial){
return serial+1|0}var{now:wallNow}=Date,ChannelLink=class{delivery;threadName;clock=realClock;#send;#isInterrupted;#codes=[];#credit=new ToldCredit;traceparent;#context;#codeId=0;#args;#serial=0;flags=0;#startedAt=0;constructor(threadName,delivery,send,isInterrupted){
this.delivery=delivery,this.#isInterrupted=isInterrupted,this.threadName=threadName,this.#send=send}poll(){this.#context?.
poll()}receive(kind,number,value){switch(kind){case DEFINE:this.#codes[number]={definition:value.open()};return;case TRACE:
this.traceparent=value.open();return;case ALLOW:return this.#credit.set(number);case INTERRUPT_AGAIN:return this.#context?.
interrupted(true);case CALL_RETURNED:case CALL_THREW:return answered(number,kind===CALL_THREW,()=>value.open());default:
return this.#run(number,kind>>FLAGS_SHIFT,value)}}#run(codeId,flags,args){let runner=new TaskRunner(this);this.#context=
runner.context,realm.task=this.#context,this.#codeId=codeId,this.flags=flags,this.#args=args,this.#serial=nextSerial(this.#serial),
flags&SAYS_STARTED&&this.#send(STARTED,wallNow()),this.#startedAt=monotonicNow(),flags&8&&runner.context.poll(),runner.run()}target(){
let code=this.#codes[this.#codeId];return code.target??=compile(code.definition)}takeArguments(){return this.#args}credit(){
return this.#credit}isInterrupted(){return(this.flags&8)!==0||this.#isInterrupted(this.#serial)}callHost(callId,call){this.#send(
9,callId,call)}send(kind,number,value){this.#send(kind,number,value)}uncaught(error){let isOwn=!!this.#context&&this.#context===
taskThatThrew(error);this.#send(UNCAUGHT,+isOwn,packThrown(error,true))}finish(failed,outcome){realm.task=void 0,this.#context=
void 0,this.#args=void 0,this.traceparent=void 0;let runTime=monotonicNow()-this.#startedAt;(outcome?.byteLength??0)>LARGE_OUTCOME_BYTES&&
this.#send(ENDED),this.#send(failed?2:1,runTime,outcome)}};return{READY,EXITING,ChannelLink}});
`,
"shared_11.js": `(function($load,$url){"use strict";var ToldCredit=class{#count=0;#resume;set(count){let resume=this.#resume;this.#count=
count,this.#resume=void 0,resume?.()}allowed(){return this.#count}whenRaised(_count,resume){this.#resume=resume}};return{
ToldCredit}});
`,
"shared_13.js": `(function($load,$url){"use strict";const{denoInternals,nodeProcess,realm,runtime}=$load("shared_19.js");var IS_DENO=runtime.
name==="Deno",{Object}=globalThis,ThreadExit=class extends Error{#brand=true;static is(error){return Object(error)===error&&
#brand in error}};function catchStrayErrors(report){if(runtime.isBrowser)return catchEvents(report);if(!IS_DENO)return catchProcessErrors(
report);let dispatch=dispatchEvent.bind(globalThis);globalThis.dispatchEvent=event=>{let isRejection=event?.type==="unha\\
ndledrejection";if(!isRejection&&event?.type!=="error")return dispatch(event);let error=isRejection?event.reason:event.error;
try{if(!ThreadExit.is(error)&&dispatch(event)&&isRejection&&denoInternals?.nodeProcessUnhandledRejectionCallback?.(event),
event.defaultPrevented)return false}catch(thrown){error=thrown}return event.preventDefault(),ThreadExit.is(error)||report(
error),false}}function catchEvents(report){let take=(event,error)=>{let isHandled=event.defaultPrevented;event.preventDefault(),
isHandled||report(error)};addEventListener("error",event=>take(event,event.error)),addEventListener("unhandledrejection",
event=>take(event,event.reason))}function catchProcessErrors(report){let process=nodeProcess(),isAlone=event=>process.listenerCount(
event)===1,wasRejectionThrown=false;process.on("uncaughtException",(error,origin)=>{wasRejectionThrown=origin==="unhandl\\
edRejection",isAlone("uncaughtException")&&!ThreadExit.is(error)&&report(error)}),process.on("unhandledRejection",reason=>{
let isNews=!wasRejectionThrown;wasRejectionThrown=false,!(!isNews||!isAlone("unhandledRejection"))&&process.emit("uncaug\\
htException",reason)})}function runExitListeners(report){if(runtime.prefersWebWorkers)return;let process=nodeProcess(),listeners=process.
rawListeners("exit");process.removeAllListeners("exit");for(let listener of listeners)try{listener.call(process,0)}catch(error){
ThreadExit.is(error)||report(error)}}function interceptExits(onExit){runtime.prefersWebWorkers&&(globalThis.close=()=>onExit(
"close()")),!runtime.isBrowser&&((IS_DENO?Deno:nodeProcess()).exit=(code=0)=>{throw onExit(\`exit(\${code})\`),new ThreadExit(
"The thread has exited")})}var{Proxy,Reflect}=globalThis,lastThrown;function followTimers(){let timers=globalThis;for(let name of[
"setTimeout","setInterval","setImmediate"])name in timers&&(timers[name]=new Proxy(timers[name],{apply:(set,self,[callback,
...rest])=>Reflect.apply(set,self,[noting(callback),...rest])}))}function taskThatThrew(error){let thrown=lastThrown;return lastThrown=
void 0,thrown&&thrown.error===error?thrown.task:realm.storage?.getStore()}function noting(callback){return typeof callback!=
"function"?callback:function(...args){try{return Reflect.apply(callback,this,args)}catch(error){throw lastThrown={error,
task:realm.storage.getStore()},error}}}return{catchStrayErrors,runExitListeners,interceptExits,followTimers,taskThatThrew}});
`,
"shared_14.js": `(function($load,$url){"use strict";const{decodeWhenReady,freezeDeeply,keptValues,loadExport,sharedValues}=$load("shared_\\
15.js");const{TIME_SLICE_MS,afterTurn,soon}=$load("shared_16.js");const{CALLBACK,InterruptedError,checkType,monotonicNow,
onAbort,pack,packThrown,realClock,startTimer,toMillis,wait2:wait,wrongType}=$load("shared_17.js");const{builtIn,oncePerRealm,
realm,runningTask,runtime}=$load("shared_19.js");var OWN_FRAMES=12,OWN_FOLDER=/^(?:file:\\/\\/)?(.*\\/)base\\/call_site\\.[jt]s$/.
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
definition)}catch(cause){if(cause instanceof EvalError)throw new EvalError("Cannot run task: an inline function has to b\\
e compiled on its thread, which the content security policy forbids. Export it from a module and use taskModule(), or al\\
low script-src 'unsafe-eval'",{cause});try{let holder=evaluate(\`{\${definition}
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
not call back: the task that was given this callback has ended. Await the call before the task returns");return callAndWait(
context,callId=>send(callId,[...args,index]))})}function callAndWait(waiter,send){let limits={signal:waiter?.waitSignal};
return wait("call back",waiter?.clock??realClock,limits,(resolve,reject)=>{let callId=++lastCallId;return send(callId),unanswered.
set(callId,(failed,value)=>(failed?reject:resolve)(value)),()=>{unanswered.delete(callId)}})}function answered(callId,failed,open){
let settle=unanswered.get(callId);try{settle?.(failed,open())}catch(error){settle(true,error)}}var{getOwnPropertyDescriptor}=Object,
Call=class{target;args;constructor(target,args){this.target=target,this.args=args}get[Symbol.toStringTag](){return"Calla\\
ble"}keeping(kept){return Object.assign(Object.create(Object.getPrototypeOf(this)),this,{kept})}toString(){return taskName(
this)}},CallWithResult=class extends Call{result;constructor(target,args,result){super(target,args),this.result=result}},
NO_ARGS=[],moduleFunctions=new WeakMap;function refuseModuleFunction(action,fn){let name=moduleFunctions.get(fn);if(name!==
void 0)throw new TypeError(\`Cannot \${action}: "\${name}" of a task module makes tasks, and is not one. Call it, as in mod\\
ule.\${name}(\\u2026)\`)}function checkTask(action,task){if(task instanceof Call)return;if(typeof task=="function")return refuseModuleFunction(
action,task);let hint=typeof task?.then=="function"?" (pass the function, not what calling it returns)":"";throw wrongType(
action,\`task must be a function, or made by task() or taskModule()\${hint}\`,task)}function targetOf(task){return typeof task==
"function"?task:task.target}function argsOf(task){if(typeof task=="function")return NO_ARGS;let{args,kept}=task;return kept&&
!kept.returning?reopen(kept):args}function reopen(copied){let toCallback=index=>callback(copied.callbacks[index]);return copied.
copy().open(toCallback,copied.refs)}function taskName(task){return targetName(targetOf(task))}function targetName(target){
let name=getOwnPropertyDescriptor(target,"name")?.value;return typeof name=="string"&&name||"anonymous"}function copyArguments(action,args,threads,transfer,options){
if(!(!transfer?.length&&args.every(isImmutable)))return pack(args,{action,name:"args",isList:true,portable:threads?.sharesMemory===
false,stored:threads?.storesJobs,transfer,allowsCallbacks:options?.allowsCallbacks,isRepeatable:options?.isRepeatable}).
keep()}function isImmutable(value){let type=typeof value;return type==="object"?value===null:type!=="function"&&type!=="\\
symbol"}var API=Symbol.for("opentelemetry.js.api.1"),SPAN=Symbol.for("OpenTelemetry Context Key SPAN"),HEADER=/^00-([\\da-f]{32})-([\\da-f]{16})-([\\da-f]{2})$/,
TRACEPARENT_WORDS=7;function toSpanIds(header){let match=typeof header=="string"&&HEADER.exec(header);if(!match)return;let[
,traceId="",spanId="",flags=""]=match;if(!(/^0+$/.test(traceId)||/^0+$/.test(spanId)))return{traceId,spanId,traceFlags:parseInt(
flags,16),isRemote:true}}function traceparentToWords(header){return header.slice(3).replaceAll("-","").match(/.{1,8}/g).
map(word=>parseInt(word,16)|0)}function traceparentFromWords(words){let digits="";for(let word of words)digits+=(word>>>
0).toString(16).padStart(8,"0");return\`00-\${digits.slice(0,32)}-\${digits.slice(32,48)}-\${digits.slice(-2)}\`}function activeIds(context){
return context.getValue(SPAN)?.spanContext()}function withSpan(context,span){return context.setValue(SPAN,span)}function withTraceparent(context,header){
let ids=toSpanIds(header);return activeIds(context)?.spanId===ids.spanId?context:withSpan(context,new ForeignSpan(ids))}
function continueTrace(header,body){let manager=Reflect.get(globalThis,API)?.context;return manager?manager.with(withTraceparent(
manager.active(),header),body):body()}var ForeignSpan=class{#ids;constructor(ids){this.#ids=ids}spanContext(){return this.#ids}isRecording(){
return false}};for(let name of["addEvent","addLink","addLinks","end","recordException","setAttribute","setAttributes","s\\
etStatus","updateName"])Reflect.set(ForeignSpan.prototype,name,function(){return this});var{AbortController,AbortSignal,
Error:Error3,Promise:Promise2,Set:Set2}=globalThis,{defineProperties}=Object,{get}=Reflect,Context=class{forker;interruptDelivered=false;traceparent=void 0;#driver;#controller;#laterController;#reason;#sleepers;#endCallbacks;#transfers;#ended=false;constructor(driver){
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
!realm.storage}enter(body){let{wrapper}=realm.task===this?realm:this.#driver,run=wrapper?()=>wrapper(this,body):body;return runtime.
isBrowser&&realm.task!==this&&!this.#ended&&(realm.untrackedCount=(realm.untrackedCount??0)+1,this.onEnd(()=>realm.untrackedCount--)),
realm.storage?realm.storage.run(this,run):run()}onEnd(callback2){this.#endCallbacks??=[],this.#endCallbacks.push(callback2)}end(){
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
error)}};function indexOfCopy(position){return-1-position}var RefArguments=class{#header;#context;#callHost;#values=[];constructor(header,context,callHost){
this.#header=header,this.#context=context,this.#callHost=callHost}gather(){let missing,{entries}=this.#header;for(let position=0;position<
entries.length;position++){let arriving=this.#find(entries[position],position);arriving&&(missing??=[],missing.push(arriving))}
if(!missing)return;let all=Promise.all(missing),{clock,signal}=this.#context;return all.catch(()=>{}),wait("get value",clock,
{signal},(resolve,reject)=>{all.then(resolve,reject)})}open(args,makeCallback){let make=this.#header.entries.some(({kind})=>kind!==
0)?index=>this.#lasting(index):makeCallback,opened=args.open(make,this.#values);return this.keepsResult&&opened.pop(),opened}get keepsResult(){
return this.#header.entries.at(-1).kind===2}keepResult(value){let{threadName}=this.#context;keptValues.set(this.#header.
entries.at(-1).id,{value,threadName})}#find({kind,id},position){if(kind===0)return this.#findShared(id,position);if(kind!==
1)return;let kept=keptValues.get(id);if(kept?.threadName===this.#context.threadName){this.#values[position]=kept.value;return}
return this.#fetch(this.#header.key,indexOfCopy(position)).then(([value])=>{this.#values[position]=value})}#findShared(id,position){
let shared=sharedValues.get(id)??{};sharedValues.has(id)||(sharedValues.set(id,shared),shared.arriving=this.#fetch(id,indexOfCopy(
0)).then(([value])=>{freezeDeeply(value),shared.value=value,shared.arriving=void 0},error=>{throw sharedValues.delete(id),
error}));let take=()=>{this.#values[position]=shared.value};if(shared.arriving)return shared.arriving.then(take);take()}async#fetch(key,index){
return decodeWhenReady(await callAndWait(void 0,callId=>this.#callHost(callId,[key,index])))}#lasting(index){let{key}=this.#header,
callHost=this.#callHost,context=this.#context;return callback((...args)=>{let caller=runningTask()??context;return callAndWait(
caller.ended?void 0:caller,callId=>callHost(callId,[...args,key,index]))})}};var{Promise:Promise4}=globalThis,{isArray}=Array,
NO_ARGS2=[],RESULT2={action:"return the task's result",name:"result"},PROGRESS_NAMES={action:"report progress",name:"pro\\
gress"},NAMES={3:PROGRESS_NAMES,4:{action:"stream task",name:"value"},8:{action:"call back",name:"args",isList:true}},TaskRunner=class{context;#link;#isInline=false;constructor(link){
this.#link=link,this.context=new Context(this)}get threadName(){return this.#link.threadName}get clock(){return this.#link.
clock}get wrapper(){return this.#link.wrapper}isInterrupted(){return this.#link.isInterrupted()}report(progress){this.#link.
flags&2&&this.#send(3,0,progress)}run(){let value;try{let target=this.#link.target(),fn=target instanceof Promise4?target.
then(target2=>this.#load(target2)):this.#load(target);if(value=typeof fn=="function"?this.#call(fn):fn.then(fn2=>this.#call(
fn2)),isThenable(value))return Promise4.resolve(value).then(result=>this.#returned(false,result),error=>this.#returned(true,
error))}catch(error){return this.#returned(true,error)}this.#returned(false,value)}end(failed,outcome){let link=this.#link;
if(this.context.end(),link.delivery==="value")return link.finish(failed,outcome);try{failed||(outcome=this.#deliverResult(
outcome))}catch(error){[failed,outcome]=[true,error]}link.finish(failed,failed?this.#deliverError(outcome):outcome)}#returned(failed,outcome){
let link=this.#link;link.join?link.join(failed,outcome):this.end(failed,outcome)}#load(target){return this.#isInline=typeof target==
"function",typeof target=="function"?target:loadExport(target,this.context)}#call(fn){let args=this.#link.takeArguments();
if(!args)return this.#invoke(fn,NO_ARGS2);if(isArray(args))return this.#invoke(fn,args);let copied=args,scalars=copied.openScalars();
if(scalars)return this.#invoke(fn,scalars);let header=copied.refHeader;return header?this.#callWithRefs(fn,copied,header):
this.#invoke(fn,copied.open(this.#callbackMaker()))}#callWithRefs(fn,args,header){let refs=new RefArguments(header,this.
context,(callId,call)=>this.#link.callHost(callId,this.#encode(8,call))),invoke=()=>{let result=this.#invoke(fn,refs.open(
args,this.#callbackMaker()));return refs.keepsResult?isThenable(result)?Promise4.resolve(result).then(value=>refs.keepResult(
value)):refs.keepResult(result):result},arriving=refs.gather();return arriving?arriving.then(invoke):invoke()}#invoke(fn,args){
let{context}=this,link=this.#link,isStreamed=(link.flags&4)!==0,{traceparent}=link;if(context.traceparent=traceparent,!isStreamed&&
!traceparent&&!link.enter&&context.isEntered)return this.#isInline?fn(...args,context):fn(...args);let call=this.#isInline?
()=>fn(...args,context):()=>fn(...args),run=isStreamed?()=>produce(call(),context,link,(kind,value)=>this.#send(kind,0,value)):
call,body=traceparent?()=>continueTrace(traceparent,run):run;return link.enter?link.enter(body):context.enter(body)}#callbackMaker(){
return index=>callbackFor(this.context,index,(callId,call)=>this.#send(8,callId,call))}#send(kind,number,value){this.context.
ended||this.#link.send(kind,number,this.#encode(kind,value))}#encode(kind,value){let{delivery}=this.#link,transfer=kind===
4?this.context.takeTransfers():void 0;if(delivery==="value"||this.#link.relaysMessages)return value;if(kind===6||kind===
7)return packThrown(value,true);let names=NAMES[kind],portable=delivery==="bytes";return names&&pack(value,transfer||portable?
{...names,transfer,portable}:names)}#deliverResult(result){let{delivery,flags,resultNames=RESULT2}=this.#link,wantsResult=flags&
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
"shared_16.js": `(function($load,$url){"use strict";const{monotonicNow}=$load("shared_17.js");const{withoutScope}=$load("shared_18.js");const{
lazyGlobal,runtime}=$load("shared_19.js");var waiting=[],sender;function afterMessageTurn(callback){if(!sender){let{port1,
port2}=new MessageChannel;port2.onmessage=()=>waiting.shift()(),sender=port1}waiting.push(callback),sender.postMessage(void 0)}
var kind="setImmediate"in globalThis?"Immediate":"Timeout",setImmediate=lazyGlobal(\`set\${kind}\`),clearImmediate=lazyGlobal(
\`clear\${kind}\`);function loadTimers(){setImmediate(),clearImmediate()}var TIME_SLICE_MS=1;function afterTurn(callback){if(runtime.
isBrowser){let isOff=false;return afterMessageTurn(()=>isOff||callback()),()=>isOff=true}let immediate=setImmediate()(callback);
return()=>clearImmediate()(immediate)}var resolved=Promise.resolve();function soon(callback){resolved.then(callback)}var waiting2=[],
scheduled=false,sliceStart;function runShortly(work){waiting2.push(work),!scheduled&&(scheduled=true,soon(runWaiting))}var batch=[],
next=0;function runWaiting(){withoutScope(runBatch)}function runBatch(){for(sliceStart===void 0&&(sliceStart=monotonicNow(),
afterTurn(()=>sliceStart=void 0)),next===batch.length&&([batch,waiting2,next]=[waiting2,[],0]);next<batch.length;){let now=monotonicNow();
if(now-sliceStart>TIME_SLICE_MS)return void afterTurn(runWaiting);let work=batch[next++];typeof work=="function"?work():
work.runShortly(now)}[batch,next]=[[],0],scheduled=waiting2.length>0,scheduled&&soon(runWaiting)}return{afterMessageTurn,
loadTimers,TIME_SLICE_MS,afterTurn,soon,runShortly}});
`,
"thread.worker.inside.worker_main.js": `(function($load,$url){"use strict";const{AWAKE,PARKED,WakeSignal}=$load("shared_7.js");const{STREAMS,writeThrough}=$load(
"shared_12.js");const{catchStrayErrors,followTimers,interceptExits,runExitListeners,taskThatThrew}=$load("shared_13.js");
const{TRACEPARENT_WORDS,TaskRunner,answered,compile,traceparentFromWords}=$load("shared_14.js");const{}=$load("shared_15\\
.js");const{afterMessageTurn}=$load("shared_16.js");const{Block,LINE,Packet,add,atomicsClock,compareExchange,copyWords,fromHandles,
hasHandles,load,monotonicNow,noteShared,notify,pack,packThrown,realClock,startTimer,store,toHandles,wait,waitAsync,wordsFor}=$load(
"shared_17.js");const{}=$load("shared_18.js");const{THREAD_ID_BITS,builtIn,is,nodeProcess,realm,runtime}=$load("shared_1\\
9.js");var KIB_WORDS=256,SHARED_RING={slots:4096,arenaWords:1024*KIB_WORDS},OWN_RING={slots:1024,arenaWords:256*KIB_WORDS},
CARRIER_RING={slots:2**17,arenaWords:1024*KIB_WORDS},OUTBOX_CAPACITY=512*KIB_WORDS,MAX_INLINE_BYTES=127*1024,HOST_WAKE=0,
REFILL_SEQUENCE=1,PARK_COUNT=LINE,SPINNER_COUNT=2*LINE,POOL_WORDS=3*LINE,WORKER_WAKE=0,MAY_CLAIM=1,IGNORES_MAX_TASKS=2,LAST_SLOT=LINE,
BOOTED=LINE+1,SHARED_WEIGHT=LINE+2,LAST_PING=LINE+3,STARTING_SLOT=LINE+4,WORKER_WORDS=2*LINE,ARGS_IN_PARCEL=16,HAS_SHAREABLES=32,
IS_LIFECYCLE=64,IS_TRACED=128,STARTED=16,DROPPED=17,UNCAUGHT=18,EXITED=19,STOLE=20,NO_SLOT=-1;var FROM_OWN_RING=32,VALUE_IN_PARCEL=64,
VALUE_HAS_SHAREABLES=128;function takeOverOutput({isRelayed,terminals}){STREAMS.forEach((name,index)=>{let stream=nodeProcess()[name];
writeThrough(name,isRelayed?bytes=>post({executorsOutput:name,bytes}):void 0);let size=terminals[index];if(!size)return;
let{getColorDepth,hasColors}=builtIn("tty").WriteStream.prototype;Object.assign(stream,size,{isTTY:true,getColorDepth,hasColors}),
addCursorMethods(stream)})}function post(write){builtIn("worker_threads").parentPort.postMessage(write)}function addCursorMethods(stream){
let{clearLine,clearScreenDown,cursorTo,moveCursor,getWindowSize}=builtIn("tty").WriteStream.prototype;Object.assign(stream,
{clearLine,clearScreenDown,cursorTo,moveCursor,getWindowSize})}var TAIL=0,STATES=LINE;var QUEUED=1,RUNNING=2,ENDED=3;var SEQUENCE_SHIFT=2,
THREAD_SHIFT=31-THREAD_ID_BITS,ABANDONED=4,INTERRUPTED=8,KILLED=16,MARKS_MASK=ABANDONED|INTERRUPTED|KILLED,CODE_ID=0,FLAGS=1,
BYTE_LENGTH=2,TIMEOUT=3,ENTRY_HEADER=4,REFERENCES_SHIFT=16,NO_REFERENCES=[];function queuedWord(sequence){return sequence<<
SEQUENCE_SHIFT|QUEUED}var RingReader=class{entry=Block.ofSize(256);slot=-1;#words;#slots;#runningWord;#announce;#cursor;constructor(words,shape,threadId,announce=()=>{}){
this.#words=words,this.#slots=shape.slots,this.#runningWord=threadId<<THREAD_SHIFT|RUNNING,this.#announce=announce,this.#cursor=
this.tail()-shape.slots|0}get cursor(){return this.#cursor}tail(){return load(this.#words,TAIL)}hasNews(){return this.tail()!==
this.#cursor}claim(tail){let words=this.#words;for(tail-this.#cursor>>>0>this.#slots&&(this.#cursor=tail-this.#slots|0);this.#cursor!==
tail;){let queued=queuedWord(this.#cursor),slot=this.#cursor&this.#slots-1;if(this.#cursor=this.#cursor+1|0,!(words[STATES+
slot]!==queued||!this.#copy(slot)||(this.#announce(slot),compareExchange(words,STATES+slot,queued,this.#runningWord)!==queued)))
return this.slot=slot,true}return false}references(){let{words}=this.entry,count=words[FLAGS]>>>REFERENCES_SHIFT;if(count===
0)return NO_REFERENCES;let references=[];for(let i=0;i<count;i++)references.push(words[ENTRY_HEADER+i]);return references}arguments(){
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
this.#tail=previous,node.previous=void 0,node.next=void 0,this.size--)}delete(item){let node=this.head;for(;node&&node.item!==
item;)node=node.next;return node&&this.remove(node),!!node}toArray(){let items=[];for(let node=this.#head;node;node=node.
next)items.push(node.item);return items}};var{Int32Array:Int32Array2,Map,Object:Object2,Promise:Promise2}=globalThis,CommandReader=class{#definitions;#compiled=[];#buffers;#parcels=new Map;#parts;#signals;#obey;#lookups=new LinkedQueue;constructor(boot,parts,obey){
this.#definitions=new Map(boot.definitions),this.#buffers=new Map(boot.buffers.splice(0)),this.#signals=new Int32Array2(
boot.workerSignals),this.#obey=obey,this.#parts=parts,boot.port.onmessage=({data})=>this.#receive(data)}target(id){let known=this.#compiled[id];
if(known)return known;let definition=this.#definitions.get(id);return definition&&(this.#compiled[id]=compile(definition)),
this.#compiled[id]}withBuffers(items){let buffers=items.map(item=>typeof item=="number"?this.#buffers.get(item):item);return buffers.
includes(void 0)?void 0:buffers}hasPart(name){return name in this.#parts}takeParcel(id){let command=this.#parcels.get(id);
return this.#parcels.delete(id),command}waitFor(find){return new Promise2((resolve,reject)=>{this.#lookups.push(()=>{try{
let found=find();if(found===void 0)return false;resolve(found)}catch(error){reject(error)}return true})})}#receive(command){
switch(command.type){case"define":this.#definitions.set(command.id,command.definition);break;case"share":this.#buffers.set(
command.id,command.buffer),store(this.#signals,SHARED_WEIGHT,command.weight);break;case"unshare":for(let id of command.ids)
noteShared(this.#buffers.get(id)),this.#buffers.delete(id);break;case"parcel":this.#parcels.set(command.id,command),command.
args.parcel.attachments?.forEach(noteShared);break;case"answer":answered(command.callId,command.failed,()=>Packet.fromParcel(
command.parcel).open());break;case"parts":Object2.assign(this.#parts,command.parts);break;case"ping":store(this.#signals,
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
if(runtime.isBrowser)return new Promise3(afterMessageTurn);let{value}=waitAsync(this.#turnWord,0,0);return notify(this.#turnWord,
0),value}spin(isOver){let found=false;if(add(this.#poolSignals,SPINNER_COUNT,1)<this.#maxSpinners){let deadline=monotonicNow()+
SPIN_MS;do found=isOver();while(!found&&monotonicNow()<deadline)}return add(this.#poolSignals,SPINNER_COUNT,-1),found}#park(){
if(this.#source.park(this.#onWake))return new Promise3(resolve=>this.#resume=resolve)}#onWake=()=>{this.#source.setAwake(),
this.#resume?.(),this.#resume=void 0}};var TRANSFERRED=0,BYTES=-1,MAX_TRANSFERRED=64,MAX_REFERENCE_BYTES=(2*MAX_TRANSFERRED+
4)*4,{isArrayBuffer}=is,NONE=[];function isLarge({byteLength}){return byteLength>MAX_INLINE_BYTES}function needsHandles(packet){
return isLarge(packet)||!!packet.extras?.transferable.length}function takesHandles({extras}){let{transferable=NONE,fate,
returning}=extras??{};return hasHandles()&&!fate&&!returning&&transferable.length<=MAX_TRANSFERRED&&transferable.every(isArrayBuffer)}
function toReferences(packet,ids){let buffers=packet.giveBuffers();isLarge(packet)&&buffers.push(packet.copyOfBytes());let handles=toHandles(
buffers),references=[],next=0;for(let id of ids)references.push(id),id===TRANSFERRED&&references.push(handles[next++]);return isLarge(
packet)&&references.push(BYTES,handles[next],packet.byteLength),references}function fromReferences(references){let handles=[],
ids=[],byteLength=0;for(let i=0;i<references.length;i++){let id=references[i];id<=TRANSFERRED&&handles.push(references[++i]>>>
0),id===BYTES?byteLength=references[++i]:ids.push(id)}if(handles.length===0)return{attachments:ids,bytes:void 0};let buffers=fromHandles(
handles),next=0;return{attachments:ids.map(id=>id===TRANSFERRED?buffers[next++]:id),bytes:byteLength>0?new Packet(new Block(
buffers[next]),0,byteLength,void 0):void 0}}var TAIL2=0,HEAD=LINE,RECORDS=2*LINE,KIND=0,SLOT=1,BYTE_LENGTH2=2,REFERENCE_COUNT=3,
STARTED_AT=4,ENDED_AT=6,RECORD_HEADER=8,RECORD_BYTES=RECORD_HEADER*4,PADDING=0,NO_REFERENCES2=[];var OutboxWriter=class{#block;#capacity;#onFull;#tail;#knownHead;constructor(block,onFull){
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
value&&needsParcel(value)&&(kind|=VALUE_IN_PARCEL,value.extras?.shareables.length&&(kind|=VALUE_HAS_SHAREABLES),value=void 0);
let references;if(value&&needsHandles(value)){let ids=value.extras?.attachments.map(()=>TRANSFERRED)??[];references=toReferences(
value,ids),isLarge(value)&&(value=void 0)}this.#outbox.write(kind,slot,startedAt,endedAt,value,references)}notice(kind,slot,value,startedAt){
if(this.closed)return;value&&(value.extras||isLarge(value))&&this.#outbox.flush(),this.prepare(value);let now=this.now();
this.write(kind,slot,startedAt??now,now,value),this.wakeHost()}hasSpareRoom(value){let needsEmpty=value&&(value.extras||
isLarge(value));return this.closed||this.#outbox.usedBytes<=(needsEmpty?0:MAX_INLINE_BYTES)}uncaught(error,origin,slot){
try{this.notice(UNCAUGHT|origin,slot,packThrown(error))}catch{this.notice(UNCAUGHT|origin,slot,packThrown(error,true))}}wakeHost(){
this.#hostSignal.state!==AWAKE&&this.#hostSignal.wake()}wakeHostIfDue(sequence){let state=this.#hostSignal.state;if(state===
AWAKE)return;let due=(sequence-load(this.#signals,REFILL_SEQUENCE)|0)>=0;(state===PARKED||due)&&this.#hostSignal.wake()}};
function needsParcel(value){let{extras}=value;return!extras&&!isLarge(value)?false:extras?.attachments.length!==extras?.
transferable.length||!takesHandles(value)}var WorkSource=class{ownRing;shared;tasksLeft=1/0;#poolSignals;#signals;#wakeSignal;constructor(memory,threadId){
let signals=memory.workerSignals;this.#signals=signals,this.#poolSignals=memory.poolSignals,this.#wakeSignal=new WakeSignal(
signals,WORKER_WAKE),this.ownRing=new RingReader(...memory.ownRing,threadId),this.shared=new RingReader(...memory.sharedRing,
threadId,slot=>signals[LAST_SLOT]=slot),store(signals,LAST_SLOT,0)}claim(){if(this.#isUsedUp())return;let tail=this.shared.
tail(),mayClaim=this.#mayClaim();return this.ownRing.claim(this.ownRing.tail())?this.ownRing:mayClaim&&this.shared.claim(
tail)?this.shared:void 0}hasWork=()=>!this.#isUsedUp()&&(this.ownRing.hasNews()||this.shared.hasNews()&&this.#mayClaim());doze(ms){
this.#wakeSignal.doze(ms,this.hasWork)}park(onWake){return this.#wakeSignal.sleep(PARKED,this.#countAndLook,onWake)}setAwake(){
this.#wakeSignal.setAwake()}#countAndLook=()=>(add(this.#poolSignals,PARK_COUNT,1),this.hasWork());#isUsedUp(){return this.
tasksLeft<=0&&load(this.#signals,IGNORES_MAX_TASKS)===0}#mayClaim(){return load(this.#signals,MAY_CLAIM)!==0}};var{Math,
Object:Object3}=globalThis,ENTRY="@concurrent/executors.timeLimit",MAX_LIMIT_MS=2**31-1,STOPPED=Symbol("stopped"),limiter;
function loadLimiter(){return runtime.isBrowser?Promise.resolve(unlimited):limiter??=import("node:vm").then(({Script})=>{
let current;Object3.defineProperty(globalThis,ENTRY,{value:()=>current()});let script=new Script(\`this["\${ENTRY}"]()\`);return(ms,body)=>{
if(ms>MAX_LIMIT_MS)return body();let outcome;current=()=>{try{outcome={value:body()}}catch(error){outcome={error}}};try{
script.runInThisContext({timeout:Math.ceil(ms)})}catch{}if(current=void 0,!outcome)return STOPPED;if("error"in outcome)throw outcome.
error;return outcome.value}},()=>unlimited)}var unlimited=(_ms,body)=>body();var RETRY_MS=1,MAX_BYTES=32*2**20,MESSAGE_BYTES=128,
SendQueue=class{#records;#slot;#messages=[];#next=0;#byteLength=0;#onEmpty;constructor(records,slot){this.#records=records,
this.#slot=slot}get#isEmpty(){return this.#next===this.#messages.length}send(kind,number,value){if(this.#isEmpty&&this.#records.
hasSpareRoom(value))return this.#records.notice(kind,this.#slot,value,number);for(this.#isEmpty&&this.#drainLater(),this.#messages.
push([kind,number,value?.keep()]),this.#byteLength+=bytesOf(value);this.#byteLength>MAX_BYTES;)this.#sendNext()}whenEmpty(callback){
this.#isEmpty?callback():this.#onEmpty=callback}#drainLater(){startTimer(atomicsClock,RETRY_MS,()=>{for(;!this.#isEmpty&&
this.#records.hasSpareRoom(this.#messages[this.#next][2]);)this.#sendNext();if(!this.#isEmpty)return this.#drainLater();
let onEmpty=this.#onEmpty;this.#onEmpty=void 0,onEmpty?.()})}#sendNext(){let[kind,number,value]=this.#messages[this.#next++];
2*this.#next>=this.#messages.length&&(this.#messages=this.#messages.slice(this.#next),this.#next=0),this.#byteLength-=bytesOf(
value);try{this.#records.notice(kind,this.#slot,value,number)}catch(error){this.#records.uncaught(error,kind&FROM_OWN_RING,
this.#slot)}}};function bytesOf(value){return MESSAGE_BYTES+(value?.byteLength??0)}var{Error,Math:Math2,Promise:Promise4}=globalThis,
hasShareables=false,WorkerRun=class{slot;origin;flags;traceparent=void 0;enter=void 0;limit=void 0;join=void 0;#worker;#runner=new TaskRunner(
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
kind|this.origin,this.slot,packet,number),this.#timeout!==0&&records.makeRoom()}callHost(callId,call){let{records}=this.#worker;
records.notice(9,NO_SLOT,call,callId)}#queue(){if(this.#sendQueue)return this.#sendQueue;let queue=new SendQueue(this.#worker.
records,this.slot);return this.join=(failed,outcome)=>queue.whenEmpty(()=>this.#runner.end(failed,outcome)),this.#sendQueue=
queue,queue}prepare(outcome){let{records}=this.#worker;records.closed||records.prepare(outcome)}finish(failed,outcome){let worker=this.#worker,
{records}=worker;if(realm.task=void 0,worker.running[worker.boot.isCarrier?this.slot:0]=void 0,this.flags&4&&this.#ring.
stopWaiting(this.slot),records.closed)return;let endedAt=records.now();worker.endedAt=endedAt;let marks=this.#ring.end(this.
slot);if(marks&KILLED)return worker.exit();let kind=marks&ABANDONED?DROPPED:failed?2:1;records.write(kind|this.origin,this.
slot,this.#startedAt,endedAt,outcome),this.origin?records.wakeHost():records.wakeHostIfDue(this.#ring.cursor)}#find(codeId,references){
let{commands}=this.#worker;if(this.flags&ARGS_IN_PARCEL){let message=commands.takeParcel(references[0]);if(!message)return;
if(this.#args=Packet.fromParcel(message.args.parcel),message.definition)return compile(message.definition)}else if(this.#attachments){
let attachments=commands.withBuffers(this.#attachments);if(!attachments)return;this.#attachments=void 0,this.#args=this.#args.
withAttachments(attachments)}return commands.target(codeId)}async#awaitTarget(target,codeId,references){let{commands,records}=this.#worker;
if(target??=await commands.waitFor(()=>this.#find(codeId,references)),this.flags&HAS_SHAREABLES){let hasCome=()=>commands.
hasPart("sync.shareables.js")||void 0;hasCome()||await commands.waitFor(hasCome),await(async()=>$load("sync.shareables.j\\
s"))(),hasShareables=true}if(this.#timeout===0)return target;let limiter2=await loadLimiter();return this.limit=step=>this.#within(
limiter2,step),this.enter=body=>this.#within(limiter2,()=>this.context.enter(body)),records.makeRoom(),this.#startedAt=records.
now(),records.notice(STARTED|this.origin,this.slot),target}};var TIME_SLICE_MS=1,STOLEN_RUN={action:"record fork",name:"\\
run"},EXIT_NOTE={action:"exit",name:"note"};async function serve(boot,parts){boot.niceness!==void 0&&builtIn("os").setPriority(
boot.niceness),boot.output&&takeOverOutput(boot.output),realm.threadId=boot.threadId,realm.threadIds=new Int32Array(boot.
threadIds),realm.depth=boot.depth;let poolSignals=new Int32Array(boot.poolSignals),workerSignals=new Int32Array(boot.workerSignals),
source=new WorkSource({poolSignals,workerSignals,sharedRing:[new Int32Array(boot.sharedRing),SHARED_RING],ownRing:[new Int32Array(
boot.ownRing),boot.isCarrier?CARRIER_RING:OWN_RING]},boot.threadId);source.tasksLeft=boot.maxTasks;let records=new RecordWriter(
boot),idle=new IdleStrategy(source,poolSignals,boot.maxSpinners),exit=note=>{for(let run of worker.running)run?.context.
end();records.notice(EXITED,0,note&&pack(note,EXIT_NOTE)),records.closed=true,realm.exited=true;for(let cleanUp of realm.
beforeExit)cleanUp()},commands=new CommandReader(boot,parts,order=>{order.type==="exit"?(runExitListeners(error=>records.
uncaught(error,0,NO_SLOT)),exit()):worker.running[boot.isCarrier?order.slot:0]?.context.interrupted(order.again)}),worker={
boot,records,commands,exit,idle,running:[],endedAt:0};realm.reportStolen=run=>{let startedAt=records.now()-run[1];records.
notice(STOLE,NO_SLOT,pack(run,STOLEN_RUN),startedAt)},interceptExits(call=>exit({reason:"call",call})),catchStrayErrors(
error=>{let origin=taskThatThrew(error),run=worker.running.find(run2=>run2&&run2.context===origin);records.uncaught(error,
run?.origin??0,run?.slot??NO_SLOT)}),(boot.namesUncaught||boot.isCarrier)&&await(async()=>$load("task.current_task.js"))(),
boot.namesUncaught&&followTimers(),boot.memoryLimitMb!==void 0&&watchHeap(boot.memoryLimitMb,()=>exit({reason:"memory"})),
store(workerSignals,BOOTED,1);let now=records.now(),sliceStart=now;for(;!records.closed;){let claimed=source.claim();if(claimed){
idle.foundWork(now),claimed.entry.words[FLAGS]&IS_LIFECYCLE||source.tasksLeft--;let run=new WorkerRun(worker,claimed,claimed===
source.ownRing,now);boot.isCarrier?(store(workerSignals,STARTING_SLOT,run.slot+1),run.start(),store(workerSignals,STARTING_SLOT,
0),await void 0,now=records.now()):(await run.start(),now=worker.endedAt)}else{let parked=idle.wait(now);parked&&await parked,
now=records.now(),parked&&(sliceStart=now)}now-sliceStart>TIME_SLICE_MS&&(await idle.turn(),now=records.now(),sliceStart=
now)}}return{serve}});
`,
"shared_7.js": `(function($load,$url){"use strict";const{exchange,load,notify,store,wait,waitAsync}=$load("shared_17.js");var AWAKE=0,DOZING=1,
PARKED=2,WakeSignal=class{#words;#index;#listening=false;constructor(words,index){this.#words=words,this.#index=index}get state(){
return load(this.#words,this.#index)}wake(){exchange(this.#words,this.#index,AWAKE)!==AWAKE&&notify(this.#words,this.#index)}setAwake(){
store(this.#words,this.#index,AWAKE)}doze(ms,hasWork){store(this.#words,this.#index,DOZING),hasWork()||wait(this.#words,
this.#index,DOZING,ms),this.setAwake()}sleep(state,hasWork,onWake){return store(this.#words,this.#index,state),!hasWork()&&
this.#listen(state,onWake)?true:(this.setAwake(),false)}close(){notify(this.#words,this.#index)}#listen(state,onWake){if(this.#listening)
return true;let{async,value}=waitAsync(this.#words,this.#index,state);return async?(value.then(()=>{this.#listening=false,
onWake()}),this.#listening=true,this.#listening):false}};return{AWAKE,PARKED,WakeSignal}});
`,
"shared_12.js": `(function($load,$url){"use strict";const{builtIn,nodeProcess,runtime}=$load("shared_19.js");function ownProcess(){if(runtime.
name==="Deno"){let{exit,kill:kill2,pid}=Deno;return{exit,killSelf:()=>kill2(pid,"SIGKILL"),ignore:signal=>Deno.addSignalListener(
signal,()=>{})}}let process=nodeProcess(),kill=process.kill.bind(process);return{exit:process.exit.bind(process),killSelf:()=>kill(
process.pid,"SIGKILL"),ignore:signal=>process.on(signal,()=>{})}}function inheritedSocket(fd){let net=builtIn("net");return runtime.
name==="Bun"?net.connect({fd}):new net.Socket({fd})}function blockingWriter(fd){let{writeSync}=builtIn("fs"),{wait}=Atomics,
word=new Int32Array(new SharedArrayBuffer(4));return chunk=>{for(let at=0;at<chunk.length;)try{at+=writeSync(fd,chunk,at,
chunk.length-at)}catch(error){if(error.code!=="EAGAIN")throw error;wait(word,0,0,1)}}}function workerSnippets(fd){return{
imports:'import net from "node:net";',socket:runtime.name==="Bun"?\`net.connect({ fd: \${fd} })\`:\`new net.Socket({ fd: \${fd}\\
 })\`,killSelf:runtime.name==="Deno"?'Deno.kill(Deno.pid, "SIGKILL")':'process.kill(process.pid, "SIGKILL")'}}var STREAMS=[
"stdout","stderr"];function writeThrough(name,write=quietWriter(STREAMS.indexOf(name)+1)){let{Buffer}=builtIn("buffer"),
stream=nodeProcess()[name];stream._write=(chunk,encoding,done)=>{write(Buffer.from(chunk,encoding)),done()},stream._writev=
(chunks,done)=>{write(Buffer.concat(chunks.map(({chunk,encoding})=>Buffer.from(chunk,encoding)))),done()}}function quietWriter(descriptor){
let write=blockingWriter(descriptor);return bytes=>{try{write(bytes)}catch{}}}return{ownProcess,inheritedSocket,blockingWriter,
workerSnippets,STREAMS,writeThrough}});
`,
};
