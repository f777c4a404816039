import { packageBuild } from '../../scripts/build.ts';

export default packageBuild({
  index: 'src/index.ts',
  hooks: 'src/node-hooks/hooks.ts',
  patterns: 'src/transform/file-patterns.ts',
  'auto-loader': 'src/node-hooks/loader.ts',
});
