// Writes the JSON Schemas in docs/schemas from their zod source: npx tsx scripts/schemas.ts
import { mkdir, writeFile } from 'node:fs/promises';
import { jsonSchemas } from '../src/trace/json-schemas.ts';

await mkdir('docs/schemas', { recursive: true });
for (const [name, schema] of Object.entries(jsonSchemas())) {
  await writeFile(`docs/schemas/${name}`, `${JSON.stringify(schema, null, 2)}\n`);
}
