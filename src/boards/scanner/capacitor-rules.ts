import type { Bench } from '../../check/model.js';
import type { Rule } from '../../check/rule.js';
import { leakedCharge, settlingSeconds, twoFigures } from '../../chips/lm9822/clamp-capacitor.js';
import { count } from '../../support/count.js';
import { formatSi } from '../../support/si-units.js';
import { formatTime, SECOND } from '../../wave/time.js';
import { couplingOf } from './camera.js';
import type { Job } from './job.js';

/** The models' capacitor is ideal, so the picture shows neither fault. Gives what to call as each page starts. */
export function addCapacitorRules(
  bench: Bench,
  chips: ReadonlyMap<string, Bench>,
  { camera, sensor, page }: Job,
): () => void {
  const { capacitor } = camera.clamp;
  if (capacitor === undefined) return () => undefined;
  const [{ clamp, vsmp }, { sh, phi }] = ['afe', 'sensor'].map((name) => (chips.get(name) as Bench).pins);
  const coupling = couplingOf(camera);
  const [size, allowed] = [formatSi(capacitor, 'F'), formatSi(coupling.droop, 'V')];
  const warning = (symbol: string, description: string): Rule =>
    bench.rule({ symbol, description, source: 'LM9822, section 6.1', warning: true, needs: [] });
  const held = warning('clampDroop', 'The clamp capacitor holds its voltage to the last pixel of a line');
  const settled = warning('clampSettled', 'The clamp capacitor has charged before a page starts');
  let [closedPs, closedInLinePs, mostInLinePs, samples, pixels] = [0, 0, 0, 0, 0];

  clamp.onFall(() => {
    // A fall with no rise before it is only the pin taking its idle level.
    if (!(clamp.roseAt >= 0)) return;
    closedPs += bench.now - clamp.roseAt;
    closedInLinePs += bench.now - clamp.roseAt;
    [mostInLinePs, samples] = [Math.max(mostInLinePs, closedInLinePs), 0];
  });
  vsmp.onRise(() => samples++);
  sh.onRise(() => {
    [pixels, closedInLinePs] = [0, 0];
  });
  phi.onRise(() => {
    if (++pixels !== sensor.layout.darkColumns + page.width || closedPs === 0) return;
    const charge = leakedCharge(coupling, (bench.now - clamp.fellAt) / SECOND, samples);
    held.require(charge / capacitor <= coupling.droop, () => {
      const needed = formatSi(twoFigures(charge / coupling.droop, Math.ceil), 'F');
      return `The ${size} clamp capacitor droops by ${formatSi(charge / capacitor, 'V')} from CLMP to the end of the line, and ${allowed} is allowed. Use at least ${needed}`;
    });
  });
  return () => {
    const neededPs = Math.round(settlingSeconds(coupling, capacitor) * SECOND);
    settled.require(closedPs >= neededPs, () => {
      const lines = mostInLinePs > 0 ? count(Math.ceil(neededPs / mostInLinePs), 'line') : 'lines';
      return (
        `The scan starts too early: CLMP had clamped for ${formatTime(closedPs)}, and the ${size} capacitor needs ` +
        `${formatTime(neededPs)} to come within ${allowed}. Clock ${lines} with CLMP before the first that is kept`
      );
    });
  };
}
