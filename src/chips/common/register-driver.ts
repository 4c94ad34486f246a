import type { SpiDriver } from '../../testbench/buses/spi.js';
import type { FieldValues, RegisterMap, Word } from './register-map.js';

/** The base of each chip's driver. It remembers what it wrote, so that a field can change and its neighbours stay. */
export abstract class RegisterDriver<Name extends string> {
  readonly #image: Uint32Array;

  /** `spi` is there for frames of your own, which the driver does not remember. */
  protected constructor(
    protected readonly registers: RegisterMap<Name>,
    readonly spi: SpiDriver,
  ) {
    this.#image = registers.resetImage();
  }

  /** Writes fields by name: each word that holds one of them, once, in the order given. */
  async write(fields: FieldValues<Name>): Promise<void> {
    await this.writeWords(this.registers.set(this.#image.slice(), fields));
  }

  /** Writes raw words, in order. If one does not fit the frame, none is sent. */
  async writeWords(words: readonly Word[]): Promise<void> {
    const frames = this.framesFor(words);
    for (const word of words) this.remember(word);
    for (const frame of frames) await this.spi.transferBits(frame);
  }

  /** A field's bits as last written through this driver, or its reset value. */
  written(field: Name): number {
    return this.registers.get(this.#image, field);
  }

  /** The bits of each frame, in the order sent. It throws for a word that does not fit. */
  protected abstract framesFor(words: readonly Word[]): readonly (readonly number[])[];

  protected remember({ address, value }: Word): void {
    this.#image[address] = value;
  }

  /** For a chip with a software reset. */
  protected forget(): void {
    this.#image.set(this.registers.resetImage());
  }
}

/** For a chip whose registers can be read back. */
export abstract class ReadbackDriver<Name extends string> extends RegisterDriver<Name> {
  /** Reads a field's bits back from the chip. */
  async read(field: Name): Promise<number> {
    const { address, lastAddress } = this.registers.field(field);
    const image = this.registers.resetImage();
    image.set(await this.readWords(address, lastAddress - address + 1), address);
    return this.registers.get(image, field);
  }

  /** Reads successive addresses. */
  async readWords(address: number, count = 1): Promise<number[]> {
    const words: number[] = [];
    while (words.length < count) words.push(await this.readWord(address + words.length));
    return words;
  }

  abstract readWord(address: number): Promise<number>;
}
