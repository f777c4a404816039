import type { Create } from '../contender.ts';
import { withRules } from './callsight.ts';

export const create: Create = withRules(0, [{ match: '*', args: 'on-error' }]);
