import { V_LOW, V_MIDDLE } from '../../../chips/sensor.js';
import type { Drawing } from '../../../report/timing.js';
import { Draughtsman, type Material } from './draughtsman.js';
import { timesOf } from './line-snapshot.js';

const PIXELS_SHOWN = 8;

export function drawLine(material: Material): Drawing {
  const { v2RosePs, v2FellPs, endPs, pins } = material.snapshot;
  const hFalls = timesOf(pins['sensor.h1'], 0).filter((timePs) => timePs >= v2FellPs);
  const [firstPs, lastPs = endPs] = [hFalls[0], hFalls[PIXELS_SHOWN]];
  const leadPs = Math.min((lastPs - v2RosePs) / 10, v2FellPs - v2RosePs);
  const pen = new Draughtsman(material, { zeroPs: v2RosePs, fromPs: v2RosePs - leadPs, toPs: lastPs });
  const v1Edge = (level: number, nearPs: number): number | undefined =>
    timesOf(pins['sensor.v1'], level).sort((one, other) => Math.abs(one - nearPs) - Math.abs(other - nearPs))[0];
  // The rule has one figure for both pairs of edges, so the pair that is further apart carries it.
  const pairs = [
    [v2RosePs, v1Edge(V_LOW, v2RosePs)],
    [v2FellPs, v1Edge(V_MIDDLE, v2FellPs)],
  ] as const;
  const apart = ([one, other = one]: (typeof pairs)[number]): number => Math.abs(one - other);
  const [v2Ps, v1Ps] = pairs[Number(apart(pairs[1]) > apart(pairs[0]))];
  return {
    title: 'One line transfer',
    ...pen.frame,
    traces: ['v1', 'v2', 'h1', 'h2'].flatMap((pin) => pen.clock(`sensor.${pin}`)),
    samples: [],
    spans: [
      ...pen.span(`${material.delays.sensor.name}.tVE`, 'V1 against V2', v2Ps, v1Ps),
      ...pen.span(`${material.delays.sensor.name}.tVCCD`, 'V2 pulse', v2RosePs, v2FellPs),
      ...pen.span(`${material.delays.sensor.name}.tHD`, 'V2 to H clocks', v2FellPs, firstPs),
    ],
  };
}
