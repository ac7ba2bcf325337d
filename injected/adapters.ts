import type { AdapterEntry } from './adapter.ts';

export const adapters: AdapterEntry[] = [];
