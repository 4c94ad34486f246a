import { describeTargets } from './target-suite.js';

await describeTargets('chips');
