import { testRedisOn } from "./redis.ts";

testRedisOn("Bun");
