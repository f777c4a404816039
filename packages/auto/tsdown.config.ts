import { packageBuild } from '../../scripts/build.ts';

export default packageBuild({ index: 'src/index.ts', hooks: 'src/hooks.ts', 'auto-loader': 'src/loader.ts' });
