import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';

test('the glue places on an iCE40, the generator at 120 MHz or more, and each netlist passes its scenarios', async () => {
  const { stdout } = await execa('make', ['--silent', 'synth'], { cwd: packagePath() });
  expect(Number(/^glue_timing +(\d+)/m.exec(stdout)?.[1])).toBeGreaterThanOrEqual(120);
  expect(stdout.match(/matches its golden model/g)).toHaveLength(4);
});
