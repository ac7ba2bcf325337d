import type { SourceLocation } from '../protocol/events.ts';
import { pathOfSource } from '../sources/source-path.ts';

/** Such as `src/cart/total.tsx:12`: with the folders, for a reader that is to open the file. */
export const describePath = ({ url, line }: SourceLocation): string => `${pathOfSource(url) || url}:${line}`;
