import { resolve } from 'node:path';

// The tests run a copy of this app two folders below its packages. Left alone, Next takes the whole checkout for its root.
export default { outputFileTracingRoot: resolve('../..'), agentRules: false };
