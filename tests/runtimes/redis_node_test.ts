import { testRedisOn } from "./redis.ts";

testRedisOn("Node.js");
