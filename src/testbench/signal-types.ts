/** A number up to 32 bits and for a real; a bigint above. */
export type Value = number | bigint;

/** A signal that the testbench reads and waits for. */
export interface Output<T extends Value = number> {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
  /** After a wait, the settled value. */
  readonly value: T;
  /** The value just before the present time step: what a flip-flop on this edge took. */
  readonly sampled: T;
  /** Waits for the count-th rising edge; of bit 0 if the signal is a vector. */
  rising(count?: number): Promise<void>;
  falling(count?: number): Promise<void>;
  changed(): Promise<void>;
  /** Waits until the signal has this value. No time passes if it has it already. */
  until(value: Value | boolean): Promise<void>;
  /** One bit as a signal of its own; 0 is the least significant. */
  bit(index: number): Output;
  /** Bits `high` to `low`, counted as for `bit`, as an unsigned signal. Over 32 bits it gives a bigint: `slice<bigint>`. */
  slice<S extends Value = number>(high: number, low: number): Output<S>;
}

/** A signal that the testbench can also write. */
export interface Signal<T extends Value = number> extends Output<T> {
  get value(): T;
  /** The design sees it at the testbench's next wait, in the same time step. */
  set value(value: Value | boolean);
  bit(index: number): Signal;
  slice<S extends Value = number>(high: number, low: number): Signal<S>;
}

/** A three-state port. Writing drives it; reading gives the level of the net, whoever drives it. */
export interface Inout<T extends Value = number> extends Signal<T> {
  /** Stops driving. An inout starts released. */
  release(): void;
  /** Neither side drives any bit of the port. */
  readonly floating: boolean;
  bit(index: number): Inout;
  slice<S extends Value = number>(high: number, low: number): Inout<S>;
}

/** What a packed struct or union has besides its value. */
export interface WithFields<Fields> {
  /** Each field as a signal of its own. */
  readonly fields: Fields;
}

/** An enum that the testbench reads and waits for. */
export interface EnumOutput<Name extends string, T extends Value = number> extends Output<T> {
  /** The name of the present value, if it has one. */
  readonly enumName: Name | undefined;
  until(value: Value | boolean | Name): Promise<void>;
}

/** An enum that the testbench can also write, by number or by name. */
export interface EnumSignal<Name extends string, T extends Value = number> extends Signal<T> {
  get value(): T;
  set value(value: Value | boolean | Name);
  /** The name of the present value, if it has one. */
  readonly enumName: Name | undefined;
  until(value: Value | boolean | Name): Promise<void>;
}

/** A signal that is found by its path. What does not suit it fails at run time. */
export interface ExposedSignal<T extends Value = number>
  extends EnumSignal<string, T>,
    WithFields<Readonly<Record<string, ExposedSignal>>> {
  /** Holds it at this value, whatever drives it, from the testbench's next wait. The build must list it in `forceable`. */
  force(value: Value | boolean | string): void;
  /** Ends a force. A net follows its driver again; a register keeps the value until it is next assigned. */
  release(): void;
}

/** An unpacked array or a memory. Indices are those of the declaration. */
export interface OutputArray<Element, T extends Value = number> {
  readonly name: string;
  readonly length: number;
  at(index: number): Element;
  /** Every element, from the lowest index up, with inner dimensions laid end to end. */
  read(): T[];
}

export interface SignalArray<Element = Signal, T extends Value = number> extends OutputArray<Element, T> {
  /** Writes consecutive elements, from index `start` or the lowest. */
  load(values: ArrayLike<Value>, start?: number): void;
}

/** A port of a design that has no generated types. What does not suit the port fails at run time. */
interface UntypedPort extends Inout, SignalArray<UntypedPort>, WithFields<UntypedPorts> {
  get value(): number;
  set value(value: Value | boolean | string);
  readonly enumName: string | undefined;
  until(value: Value | boolean | string): Promise<void>;
  force(value: Value | boolean | string): void;
}

export type UntypedPorts = Readonly<Record<string, UntypedPort>>;
