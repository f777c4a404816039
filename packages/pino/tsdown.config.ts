import { packageBuild } from '../../scripts/build.ts';

export default packageBuild({ index: 'src/index.ts', internal: 'src/internal.ts' });
