import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChangeQueue } from '../../src/check/change-queue.js';

test('gives changes in time order, the later of two for one time, however adding and taking mix', () => {
  const step = fc.option(fc.tuple(fc.nat(60), fc.integer()), { freq: 4 });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
      const queue = new ChangeQueue();
      const model = new Map<number, number>();
      for (const change of [...steps, ...steps.map(() => null)]) {
        const firstPs = Math.min(...model.keys());
        expect(queue.nextPs).toBe(firstPs);
        if (change) {
          queue.add(...change);
          model.set(...change);
        } else if (model.size > 0) {
          expect(queue.take()).toBe(model.get(firstPs));
          model.delete(firstPs);
        }
      }
    }),
    { numRuns: 30 },
  );
});
