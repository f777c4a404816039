import { packageBuild } from '../../scripts/build.ts';

export default packageBuild(
  { index: 'src/index.ts', register: 'src/register.ts', 'sender-thread': 'src/sender-thread.ts', cli: 'src/cli.ts' },
  { copy: 'src/config/file/schema.json' },
);
