import { testTracesOn } from "./jdk_traces/replay.ts";

testTracesOn("Web Worker");
