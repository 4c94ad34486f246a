import './matchers.js';

export { type DesignFixtures, type DesignTestOptions, designTest } from './fixture.js';
