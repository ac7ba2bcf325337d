// React 16.8 has no JSX runtime.
export { createElement as jsxElement, Fragment as JsxFragment } from 'react';
