import { test } from 'vitest';
import { follow } from '../examples/follow-guide.js';
import { GUIDES, readPage } from '../examples/guides.js';

test.each(Object.entries(GUIDES).filter(([, { long, followedBy }]) => long && !followedBy))(
  '%s works from an empty folder',
  (page, guide) => follow(readPage(page), guide),
);
