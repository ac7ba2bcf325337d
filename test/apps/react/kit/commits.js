import { useEffect } from 'react';
import { count } from './record.js';

/**
 * Counts committed renders, where counting calls would not do: under StrictMode, Suspense and transitions.
 * React may run one render's effect again, so each render brings a ticket that is good once.
 */
export function useCommitCount(name) {
  const ticket = { used: false };
  useEffect(() => {
    if (!ticket.used) count(name);
    ticket.used = true;
  });
}
