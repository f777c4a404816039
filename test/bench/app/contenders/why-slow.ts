import type { Create } from '../contender.ts';
import { withOptions } from './callsight.ts';

export const create: Create = withOptions({ rule: { keepSlowerThan: 'p99', keepRepeats: 10 } });
