/** The layers of an adapter, highest first. Each may import only those after it. */
const LAYERS = [
  'adapter',
  'parts',
  'stores',
  'renders',
  'state',
  'tree',
  'naming',
  'discovery',
  'wrappers',
  'records',
  'internals',
];

/** Only `internals/` reads these. Fields with common names, such as `type`, cannot be told from ours. */
const PRIVATE_FIELDS = {
  react: [
    'tag',
    'return',
    'child',
    'sibling',
    'alternate',
    'elementType',
    'stateNode',
    'memoizedProps',
    'memoizedState',
    'updateQueue',
    'effectTag',
    'contextDependencies',
    'actualDuration',
    'selfBaseDuration',
    'containerInfo',
    'bundleType',
    'currentDispatcherRef',
    '_currentValue',
    '_debugOwner',
    '_debugSource',
    '_debugStack',
  ],
  angular: [
    '_destroyed',
    '_lView',
    '_onDestroyHooks',
    '_tNode',
    'bindingStartIndex',
    'blueprint',
    'componentOffset',
    'computation',
    'directiveEnd',
    'directiveRegistry',
    'directiveStart',
    'expandoStartIndex',
    'firstCreatePass',
    'hostBindingOpCodes',
    'hostVars',
    'injectImpl',
    'lastReadVersion',
    'nextProducer',
    'pipeRegistry',
    'preOrderCheckHooks',
    'producerLastReadVersion',
    'producerNode',
    'providerIndexes',
    'providersResolver',
    'records',
    'viewProvidersResolver',
    'ɵcmp',
    'ɵdir',
    'ɵfac',
    'ɵpipe',
    'ɵprov',
  ],
};

const HOOK_IMPORTS = [
  { regex: '^[^.]', message: 'The hook ships no dependency.' },
  { group: ['**/extension/**', '**/panel/**', '**/test/**'], message: 'The hook stands alone.' },
  {
    group: ['**/src/**', '!**/src/protocol/paths.ts', '!**/src/protocol/packing.ts'],
    allowTypeImports: true,
    message: 'The hook takes only types, path helpers and packing codes from src/.',
  },
];
const SRC_IMPORTS = {
  group: ['**/injected/**', '**/extension/**', '**/panel/**', '**/test/**'],
  message: 'src/ imports nothing from the others.',
};

const refuseImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

function layerOverride(layer, index) {
  const higher = LAYERS.slice(0, index).join('|');
  const others = { regex: '/(react|angular)/', message: 'One adapter does not import the other.' };
  const upwards = (start) => ({
    regex: `^${start}(${higher})[./]`,
    message: `${layer} may import only the layers below it: ${LAYERS.slice(index + 1).join(', ') || 'none'}.`,
  });
  return [
    {
      files: [`injected/{react,angular}/${layer}.ts`],
      rules: refuseImports(...HOOK_IMPORTS, others, upwards('\\./')),
    },
    {
      files: [`injected/{react,angular}/${layer}/*`],
      rules: refuseImports(...HOOK_IMPORTS, others, upwards('\\.\\./')),
    },
  ];
}

function privateFieldsOverride([framework, fields]) {
  const message = `Read ${framework}'s private fields through a function in internals/.`;
  return {
    files: [`injected/${framework}/**`],
    excludeFiles: ['**/internals/**'],
    rules: { 'no-restricted-properties': ['error', ...fields.map((property) => ({ property, message }))] },
  };
}

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'import'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', '.cache', 'runs', 'test-results'],
  rules: {
    eqeqeq: ['error', 'smart'],
    'prefer-const': 'error',
    'no-var': 'error',
    'typescript/no-explicit-any': 'error',
    'typescript/no-floating-promises': 'error',
    'typescript/unbound-method': 'off',
    'typescript/no-meaningless-void-operator': 'off',
    'typescript/require-array-sort-compare': 'off',
  },
  overrides: [
    {
      files: ['test/**'],
      rules: {
        'no-empty-pattern': 'off',
        'typescript/no-explicit-any': 'off',
        'typescript/restrict-template-expressions': 'off',
      },
    },
    {
      files: ['{bench,extension,injected,panel,scripts,src}/**/*.{ts,tsx}'],
      rules: {
        'import/no-cycle': ['error', { ignoreTypes: false }],
        'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
        'typescript/no-misused-promises': 'error',
      },
    },
    {
      files: ['injected/**'],
      rules: {
        'no-restricted-globals': ['error', 'chrome', 'browser', 'setTimeout', 'setInterval'],
        ...refuseImports(...HOOK_IMPORTS),
      },
    },
    ...LAYERS.flatMap(layerOverride),
    ...Object.entries(PRIVATE_FIELDS).map(privateFieldsOverride),
    {
      files: ['src/**'],
      rules: {
        'no-restricted-globals': ['error', 'window', 'document', 'chrome', 'browser', 'process', 'Buffer'],
        ...refuseImports(SRC_IMPORTS, {
          group: ['node:*', 'playwright', '**/cli/**', '**/playwright/**'],
          message: 'Only src/cli and src/playwright run in Node alone.',
        }),
      },
    },
    {
      files: ['src/cli/**', 'src/playwright/**'],
      rules: { 'no-restricted-globals': 'off', ...refuseImports(SRC_IMPORTS) },
    },
    {
      files: ['panel/**'],
      rules: {
        'no-restricted-globals': ['error', 'chrome', 'browser'],
        ...refuseImports({
          group: [
            'webextension-polyfill',
            'node:*',
            '**/injected/**',
            '**/extension/**',
            '**/src/cli/**',
            '**/src/playwright/**',
          ],
          message: 'The panel is given a connection, and touches no extension or Node API.',
        }),
      },
    },
  ],
};
