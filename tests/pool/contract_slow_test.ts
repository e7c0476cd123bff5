import { testContract } from "./contract.ts";

testContract({ isSlow: true });
