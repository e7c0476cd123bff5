import { vitePlugin } from "@concurrent/executors";

export default { plugins: [vitePlugin()] };
