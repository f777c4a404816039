import { packageBuild } from '../../scripts/build.ts';
import { inlinePage } from './inline-page.ts';

export default packageBuild({ index: 'src/index.ts', recorder: 'src/recorder.ts' }, { plugins: [inlinePage()] });
