import { anyOf, pathsOf } from '../../check/corners/path.js';
import type { AreaSensor } from '../../chips/sensor.js';
import type { BoardDelays, DesignInput, SampleWindow } from '../../plan/delays.js';
import { type Plan, planCamera } from '../../plan/plan.js';
import { InputError } from '../../support/errors.js';
import { refusal } from '../board-file.js';
import { isDelayed } from '../nets.js';
import { BoardPaths } from '../timing/board-paths.js';
import type { Wiring } from '../wiring.js';
import type { Intent } from './intent.js';
import { SETTLE_PS, WINDOW_SIDES } from './sample-windows.js';

const WINDOWS = WINDOW_SIDES.flatMap(({ symbol, from, to, description: words, settling }): SampleWindow[] => {
  const side = { from, to, description: `the time from ${words.replace(/^The/, 'the')}` };
  // A sample in the very instant of an edge takes the level from before it.
  const inside = { ...side, rule: `board.${symbol}`, source: 'double sampling', min: settling ? 1 : 0 };
  const source = "five time constants of the sensor's amplifier";
  return settling ? [inside, { ...side, rule: `board.${settling}`, source, min: SETTLE_PS, warning: true }] : [inside];
});

/** A board, as the planner sees it. */
export function delaysOf(wiring: Wiring, sensor: AreaSensor): BoardDelays {
  const { board, chips, nets, clocks } = wiring;
  const paths = new BoardPaths(wiring);
  const frontEnds = chips.map(({ instance }) => instance).filter((instance) => instance !== 'sensor');
  const inputs = nets.flatMap(({ to, receiver, sources, setupPs = 0, holdPs = 0 }): DesignInput[] => {
    const pin = sources.find((source) => frontEnds.includes(source.split('.')[0]))?.split('.')[1];
    return pin && !receiver.chip ? [{ pin, path: anyOf(pathsOf(paths.at(to))), setupPs, holdPs }] : [];
  });
  return {
    sensor,
    file: board.file,
    isDelayed:
      nets.some((net) => isDelayed(net) || net.setupPs || net.holdPs) || clocks.some(({ jitterPs }) => jitterPs > 0),
    frontEnds,
    launch: paths.launch(),
    inputs,
    windows: WINDOWS,
    pathsAt: (pin) => paths.at(pin),
  };
}

/** Throws an InputError if nothing holds on the board, or if its clocks are not on the pins that a plan programs. */
export function planOn(wiring: Wiring, { camera, frontEnd }: Intent, file: string): Plan {
  for (const [pin, outputs] of Object.entries(frontEnd.drives ?? {})) {
    const from = wiring.nets.find(({ to }) => to === `sensor.${pin}`)?.from ?? '';
    const [, inverter, output] = /^([!~]?)\s*afe\.(\w+)$/i.exec(from) ?? [];
    if (output === undefined || outputs.includes((inverter && '!') + output.toLowerCase())) continue;
    const sources = outputs.map((each) => each.replace(/^!?/, '$&afe.')).join(' or ');
    throw refusal(wiring.board, `nets.sensor.${pin}`, `a plan drives it from ${sources}, and the board has ${from}`);
  }
  return planCamera(camera, file, delaysOf(wiring, camera.sensor));
}

/** A design that plays the table gets the plan for its board. If there is none, the run shows what breaks. */
export function replanned(wiring: Wiring, intent: Intent, file: string): Intent {
  if (!intent.plan || wiring.board.builtIn) return intent;
  try {
    const plan = planOn(wiring, intent, file);
    return { ...plan, plan };
  } catch (error) {
    if (error instanceof InputError) return intent;
    throw error;
  }
}
