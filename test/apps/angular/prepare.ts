// Compiles and links the Angular version that is named, so that no test waits for it and no two workers both do it.
import { build } from './build.ts';
import { VERSION_WITH_LIBRARIES } from './build/compile.ts';

const version = process.argv[2];
// Between them, these apps import most of the packages that need linking.
for (const app of version === VERSION_WITH_LIBRARIES ? ['recipes', 'third-party'] : ['recipes'])
  await build(`${version}-dev`, app);
