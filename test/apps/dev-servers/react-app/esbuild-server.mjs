import { context } from 'esbuild';

const options = { entryPoints: ['main.jsx'], bundle: true, sourcemap: true, jsx: 'automatic', jsxDev: true };
const build = await context({ ...options, outdir: 'bundled', write: false, tsconfigRaw: {} });
await build.serve({ servedir: 'bundled', host: '127.0.0.1', port: Number(process.argv[2]) });
