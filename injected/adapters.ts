import type { AdapterEntry } from './adapter.ts';
import { angular } from './angular/adapter.ts';
import { react } from './react/adapter.ts';

export const adapters: AdapterEntry[] = [react, angular];
