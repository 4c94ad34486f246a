import { ADC, VGA_GAINS, vgaDecibels } from '../../chips/ad9920a/gains.js';
import { powerUpWords, SETTLE_PS } from '../../chips/ad9920a/power-up.js';
import { type RegisterValues, registers } from '../../chips/ad9920a/registers.js';
import { SHORTEST_PERIOD_PS } from '../../chips/ad9920a/rules/serial.js';
import { POSITIONS } from '../../chips/ad9920a/timing-core.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { NS } from '../../wave/time.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, type SignalChain } from '../gain.js';
import { type Margin, Refusal, sensorMargin, within } from '../margin.js';
import { planField } from './ad9920a-field.js';
import { blackLevelFor, planCli, refuseColumnBinning } from './timing-core.js';

/** Each sample comes at the last position of its level. For SHD that is just clear of the region before H1 rises. */
const EDGES = { RGNEGLOC: 16, SHPLOC: 31, H1NEGLOC: 32, SHDLOC: 63, DOUTPHASEP: 32, DOUTPHASEN: 0 } as const;
/** H1 to H4 and RG at 17.3 mA; the others are not connected. */
// biome-ignore format: a table
const DRIVES: RegisterValues = {
  H1DRV: 4, H2DRV: 4, H3DRV: 4, H4DRV: 4, RGDRV: 7, HLDRV: 0, H5DRV: 0, H6DRV: 0, H7DRV: 0, H8DRV: 0,
};

/** With the CDS gain at 0 dB, as at reset. */
const CHAIN: SignalChain = { name: 'ad9920a', adc: ADC, gains: VGA_GAINS, lowestCode: 15, decibelsAt: vgaDecibels };

function margin(symbol: string, description: string, planned: number, min: number, max?: number): Margin {
  return within({ rule: `ad9920a.${symbol}`, description, source: 'Table 4', planned, min, max });
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  refuseColumnBinning('AD9920A', camera);
  if (camera.trigger) throw new Refusal('plan.trigger', 'the AD9920A is planned in master mode, where it runs freely');
  const blackLevel = blackLevelFor('ad9920a.CLAMPLEVEL', camera);
  const positionPs = pixelPs / POSITIONS;
  const cli = planCli(request);
  const [least, most] = [Math.floor(0.4 * pixelPs), Math.ceil(0.6 * pixelPs)];
  const toVideoPs = (EDGES.SHDLOC - EDGES.SHPLOC) * positionPs;
  const margins = [
    margin('tCONV', 'the CLI period', pixelPs, SHORTEST_PERIOD_PS, 100 * NS),
    margin('cliPulse', "CLI's high time", cli.highPs, least, most),
    margin('tS1', 'the time from SHP to SHD', toVideoPs, least),
    margin('tS2', 'the time from SHD to SHP', pixelPs - toVideoPs, least),
    ...sensorMargin(camera.sensor, 'tR', EDGES.RGNEGLOC * positionPs),
  ];
  const { code: VGAGAIN, transfer } = chooseGain(CHAIN, camera, blackLevel);
  const { field, settings, schedule } = planField(request, EDGES.H1NEGLOC * positionPs);
  return {
    clocks: cli.clocks,
    schedule,
    transfer,
    writes: [
      ...registers.set(registers.resetImage(), { SW_RST: 1 }),
      { waitPs: SETTLE_PS },
      ...powerUpWords({
        fields: [field],
        settings: { ...settings, ...DRIVES, ...EDGES, VGAGAIN, CLAMPLEVEL: 4 * blackLevel },
      }),
    ],
    margins,
  };
}

/** The AD9920A makes every clock of the sensor. */
export const ad9920aFrontEnd: FrontEnd = {
  name: 'ad9920a',
  defaultClockHz: 40e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9920a },
  plan,
};
