// Firefox's store asks for the source of a bundled extension, with the steps that build it.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import packageJson from '../package.json' with { type: 'json' };
import { SOURCE_FILES } from './source-files.ts';
import { filesIn, writeZip } from './zip.ts';

const { version, engines } = packageJson;

const INSTRUCTIONS = `# Building Provider Lens ${version} for Firefox

You need Node ${engines.node} and the npm that comes with it. No other tool is used.
This archive was made with Node ${process.versions.node} on ${process.platform} (${process.arch}).

In the folder that holds this file, run:

\`\`\`sh
npm ci --ignore-scripts
npm run build
\`\`\`

The extension is then in \`dist/firefox\`, and zipped as \`dist/provider-lens-${version}-firefox.zip\`.
\`scripts/build.ts\` is the build script. \`dist/firefox/third-party-licenses.md\` lists the bundled libraries.
`;

const zip = process.argv[2] ?? `dist/provider-lens-${version}-source.zip`;
await mkdir(dirname(zip), { recursive: true });
await writeZip(zip, { ...(await filesIn('.', SOURCE_FILES)), 'BUILDING.md': Buffer.from(INSTRUCTIONS) });
console.error(`Wrote ${zip}.`);
