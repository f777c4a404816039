import { packageBuild } from '../../scripts/build.ts';
import { explainOldApi } from './explain-old-api.ts';

export default packageBuild(
  {
    index: 'src/index.ts',
    register: 'src/register.ts',
    'needs-api': 'src/needs-api.ts',
    'sender-thread': 'src/sender-thread.ts',
    cli: 'src/cli.ts',
  },
  { plugins: [explainOldApi()], copy: 'src/config/file/schema.json' },
);
