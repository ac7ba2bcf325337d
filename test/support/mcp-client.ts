import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { QUICK_BROWSER } from './command-line.ts';

/** Starts `provider-lens mcp` as an agent would, and talks to it with the SDK's own client. */
export async function connectToMcp(cli: string, cwd?: string) {
  const client = new Client({ name: 'test', version: '1' });
  const env = { ...process.env, ...QUICK_BROWSER };
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [cli, 'mcp'], env, cwd }));
  const call = async (name: string, args: Record<string, unknown>, options = {}) => {
    const { content, isError = false } = await client.callTool(
      { name, arguments: args },
      { timeout: 200_000, ...options },
    );
    return { text: content.map((part) => (part.type === 'text' ? part.text : '')).join(''), isError };
  };
  return { client, call };
}
