import { lm9822 } from '../../chips/lm9822/chip.js';
import { verilogParameters } from '../../verify/chip-scenario.js';
import type { BoardChip } from '../board-chip.js';
import type { Job } from './job.js';
import { lineSensor } from './sensor-model.js';

export function scannerChips({ page, camera, parameters }: Job): BoardChip[] {
  return [
    {
      model: lm9822,
      instance: 'afe',
      module: 'lm9822',
      files: ['lm9822.f'],
      parameters,
      verilogParameters: verilogParameters(lm9822, parameters),
      defaults: { os_r: 'sensor.os_r', os_g: 'sensor.os_g', os_b: 'sensor.os_b' },
      movers: { once: ['sen', 'sclk', 'sdi'], always: ['mclk', 'vsmp'] },
      mustBeReset: ['sen'],
    },
    {
      model: lineSensor(page),
      instance: 'sensor',
      module: 'scanner_lm9822_sensor',
      files: ['boards/scanner_lm9822_sensor.sv'],
      movers: {
        always: ['sh', 'phi', ...(camera.sensor === 'ccd' ? ['rs'] : []), ...(page.height > 2 ? ['step'] : [])],
      },
      mustBeReset: ['step'],
    },
  ];
}
