import { pluginReact } from '@rsbuild/plugin-react';

export default { plugins: [pluginReact()], source: { entry: { index: './main.jsx' } } };
