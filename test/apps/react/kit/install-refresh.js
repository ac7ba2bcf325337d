import { injectIntoGlobalHook } from 'react-refresh/runtime';

// A dev server puts this before everything else on the page.
injectIntoGlobalHook(window);
