// Runs one version's Angular compiler on the project in the current folder. Unlike `ngc` it checks no types and
// parses no JSDoc, which take half of the time and change nothing in the output.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(resolve('tsconfig.json'));
const { JSDocParsingMode } = require('typescript');
const { createCompilerHost, formatDiagnostics, performCompilation, readConfiguration } = await import(
  pathToFileURL(require.resolve('@angular/compiler-cli')).href
);

const { rootNames, options } = readConfiguration('tsconfig.json', { noCheck: true });
const { diagnostics } = performCompilation({
  rootNames,
  options,
  host: Object.assign(createCompilerHost({ options }), { jsDocParsingMode: JSDocParsingMode.ParseNone }),
  gatherDiagnostics: (program) => program.getTsSyntacticDiagnostics(),
});
if (diagnostics.length > 0) throw new Error(formatDiagnostics(diagnostics));
