import { packageBuild } from '../../scripts/build.ts';

export default packageBuild({ index: 'src/index.ts', recorder: 'src/recorder.ts' });
