import { ADC, VGA_GAINS, vgaDecibels } from '../../chips/ad9920a/gains.js';
import { powerUpWords, SETTLE_PS } from '../../chips/ad9920a/power-up.js';
import { type RegisterValues, registers } from '../../chips/ad9920a/registers.js';
import { SHORTEST_PERIOD_PS } from '../../chips/ad9920a/rules/serial.js';
import { FINE_PER_LSB } from '../../chips/common/adc.js';
import { applyGain } from '../../chips/common/gain.js';
import { highBetween } from '../../fpga/settings.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { NS } from '../../wave/time.js';
import { chooseGain, type FrontEnd, type FrontEndPlan, type Request, type Transfer } from '../front-end.js';
import { type Margin, Refusal, sensorMargin, within } from '../margin.js';
import { planField } from './ad9920a-field.js';

const POSITIONS = 64;
/** Each sample comes at the last position of its level. For SHD that is just clear of the region before H1 rises. */
const EDGES = { RGNEGLOC: 16, SHPLOC: 31, H1NEGLOC: 32, SHDLOC: 63, DOUTPHASEP: 32, DOUTPHASEN: 0 } as const;
/** H1 to H4 and RG at 17.3 mA; the others are not connected. */
// biome-ignore format: a table
const DRIVES: RegisterValues = {
  H1DRV: 4, H2DRV: 4, H3DRV: 4, H4DRV: 4, RGDRV: 7, HLDRV: 0, H5DRV: 0, H6DRV: 0, H7DRV: 0, H8DRV: 0,
};
const LOWEST_GAIN_CODE = 15;

/** With the CDS gain at 0 dB, as at reset. */
function transferAt(code: number, blackLevel: number): Transfer {
  return {
    gainDb: vgaDecibels(code),
    blackLevel,
    maxCode: ADC.maxCode,
    codeOf: (microvolts) => ADC.toCode(ADC.toFine(applyGain(microvolts, VGA_GAINS[code])) + blackLevel * FINE_PER_LSB),
  };
}

function margin(symbol: string, description: string, planned: number, min: number, max?: number): Margin {
  return within({ rule: `ad9920a.${symbol}`, description, source: 'Table 4', planned, min, max });
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  const { clocksPerPixel: phases = 2, blackLevel = 128 } = camera;
  if (camera.binning.columns > 1) {
    throw new Refusal('plan.binning', 'the AD9920A pulses RG in every pixel, so it cannot bin columns');
  }
  if (camera.trigger) throw new Refusal('plan.trigger', 'the AD9920A is planned in master mode, where it runs freely');
  if (blackLevel > 255) {
    throw new Refusal('ad9920a.CLAMPLEVEL', `the black level would be ${blackLevel}; at most 255 is allowed`);
  }
  const positionPs = pixelPs / POSITIONS;
  const cliRise = Math.ceil(phases / 2);
  const [least, most] = [Math.floor(0.4 * pixelPs), Math.ceil(0.6 * pixelPs)];
  const toVideoPs = (EDGES.SHDLOC - EDGES.SHPLOC) * positionPs;
  const margins = [
    margin('tCONV', 'the CLI period', pixelPs, SHORTEST_PERIOD_PS, 100 * NS),
    margin('cliPulse', "CLI's high time", ((phases - cliRise) * pixelPs) / phases, least, most),
    margin('tS1', 'the time from SHP to SHD', toVideoPs, least),
    margin('tS2', 'the time from SHD to SHP', pixelPs - toVideoPs, least),
    sensorMargin('tR', EDGES.RGNEGLOC * positionPs),
  ];
  const codes = { first: LOWEST_GAIN_CODE, last: 1023, transferAt: (code: number) => transferAt(code, blackLevel) };
  const VGAGAIN = chooseGain('ad9920a', camera, codes);
  const { field, settings, schedule } = planField(request, EDGES.H1NEGLOC * positionPs);
  return {
    // The glue makes only CLI. It takes the data, HD and VD on the edge at which it raises CLI.
    clocks: { phases, adcclk_pattern: highBetween(cliRise, 0, phases), sample_pattern: 1 << (cliRise - 1) },
    schedule,
    transfer: transferAt(VGAGAIN, blackLevel),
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
