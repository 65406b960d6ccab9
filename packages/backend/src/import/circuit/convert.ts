// Turns a flat netlist into a word-level module, from the outputs back, so that what nothing reads is never looked at.
import { type ModuleDef, type NodeId, type Port, wrap } from '@arith/dsl/ir';
import type { Elaborated } from '../yosys/elaborate.js';
import { type CellLibrary, foldLogic, type LibraryCell, type PinFunction } from './library-cell.js';
import { type Net, type NetlistCell, numberOf } from '../yosys/netlist.js';
import type { Caveat } from '../source/caveat.js';
import { READ_LIMITS } from '../source/limits.js';
import { refuseAt } from '../source/tokens.js';
import { locate, plainName, shapeOf, Signals } from './signals.js';
import { isAlwaysZero } from './always-zero.js';
import { BitwiseBuilder, unsigned } from './bitwise.js';
import { ArrayMemory } from './memories.js';
import { Operands, OPERATORS } from './operators.js';
import { Scheduler } from './schedule.js';
import { UNDEFINED_PORT } from './undefined-port.js';
import { Wiring } from './wiring.js';
import { type Bit, type Word, Words } from './words.js';

const LATCH_EFFORT = { nodes: 20_000, evaluations: 4_000_000 };
const UNKNOWN_EFFORT = { nodes: 2000, evaluations: 200_000 };
const CELLS_BETWEEN_POLLS = 1024;

/** The inputs of a register. */
interface RegisterInputs {
  readonly clock: Word;
  readonly next: Word;
  readonly reset?: { readonly signal: Word; readonly value: bigint };
}

class Converter {
  readonly caveats: Caveat[] = [];
  private readonly builder: BitwiseBuilder;
  private readonly words: Words;
  private readonly wiring: Wiring;
  private readonly scheduler: Scheduler;
  private readonly bits = new Map<Net, Bit>();
  private readonly signals: Signals;
  private readonly arrays = new Map<string, ArrayMemory>();
  private arrayCells: readonly NetlistCell[] | undefined;
  private readonly clocks = new Set<NodeId>();
  /** Connects the inputs of the state that has been read. That may find more state. */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly source: Elaborated,
    library?: CellLibrary,
    poll?: () => void,
  ) {
    this.builder = new BitwiseBuilder({ name: source.name, location: locate(source) });
    this.words = new Words(this.builder);
    this.bits.set('0', this.words.zero).set('1', this.words.one);
    this.wiring = new Wiring(source, library);
    this.signals = new Signals(source, this.wiring, this.words, this.bits);
    let count = 0;
    this.scheduler = new Scheduler(this.wiring, (cell) => {
      if (++count % CELLS_BETWEEN_POLLS === 0) poll?.();
      this.build(cell);
    });
  }

  convert(): ModuleDef {
    const { builder, words } = this;
    const { ports: declared, netnames } = this.source.netlist;
    const wires = Object.entries(declared).map(([name, wire]) => ({ ...netnames[name], ...wire, name }));
    const inputs = wires.map((wire) => {
      if (wire.direction !== 'input') return undefined;
      const node = builder.leaf('input', shapeOf(wire));
      this.assign(wire.bits, words.known(builder.cast(node, unsigned(wire.bits.length))));
      return node;
    });
    const nodes = wires.map((wire, i) => inputs[i] ?? this.defined(this.resolve(wire.bits), wire.attributes?.src));
    for (const connect of this.pending) connect();
    for (const latch of this.scheduler.cutLatches) this.resolve(latch.connections.Q);
    const ports = wires.map((wire, i): Port => ({
      name: wire.name,
      path: [wire.name],
      direction: inputs[i] === undefined ? 'output' : 'input',
      isClock: this.clocks.has(nodes[i]),
      node: builder.cast(nodes[i], shapeOf(wire)),
      ...shapeOf(wire),
      location: this.signals.locateValue(wire),
    }));
    builder.ports = [...ports, ...builder.ports];
    this.signals.nameNodes();
    return builder.finish();
  }

  /** A word in which each x may be either value. `src` is where it is stored, or leaves the module. */
  private defined(word: Word, src?: string): NodeId {
    const { builder } = this;
    if (isAlwaysZero(builder.nodes, word.unknown, UNKNOWN_EFFORT)) return word.value;
    const width = builder.widthOf(word.value);
    const free = builder.input(`${UNDEFINED_PORT}${builder.ports.length}`, unsigned(width), {
      location: locate(this.source, src),
    });
    return builder.xor(word.value, builder.and(word.unknown, free));
  }

  /** The bits of nets whose drivers are built. With no driver, a net keeps its initial value, or else is x. */
  private bitsOf(nets: readonly Net[]): Bit[] {
    return nets.map((net) => this.bits.get(net) ?? this.bits.get(this.wiring.initial.get(net) ?? 'x') ?? this.words.x);
  }

  private resolve(nets: readonly Net[]): Word {
    this.scheduler.require(nets);
    return this.words.gather(this.bitsOf(nets));
  }

  private assign(nets: readonly Net[], result: Word | Bit[]): void {
    const bits = Array.isArray(result) ? result : this.words.bitsOf(result);
    nets.forEach((net, i) => this.bits.set(net, bits[i] ?? this.words.zero));
  }

  /** A control pin of one of Yosys's cells, made active high. */
  private control(cell: NetlistCell, pin: string): Word {
    const word = this.resolve(cell.connections[pin]);
    return numberOf(cell, `${pin}_POLARITY`) === 1 ? word : this.words.not(word);
  }

  private build(cell: NetlistCell): void {
    const { words, wiring } = this;
    const { type, connections } = cell;
    const operator = OPERATORS.get(type);
    if (operator) {
      const result = operator(new Operands(words, cell, (pin) => this.bitsOf(connections[pin])), words);
      if (result && 'value' in result) this.signals.noteOperator(result.value, cell);
      this.assign(connections.Y, result ?? wiring.refuse(cell, 'has a power whose exponent is variable or negative'));
    } else if (type === '$memrd')
      this.assign(connections.DATA, this.arrayOf(cell).read(this.resolve(connections.ADDR)));
    else if (type === '$dlatch') this.assign(connections.Q, this.openLatch(cell));
    else if (['$dff', '$adff', '$aldff'].includes(type)) this.assign(connections.Q, this.addFlipFlops(cell));
    else this.buildLibraryCell(cell, wiring.libraryCell(cell)!);
  }

  /** Yosys sees a latch in some cases that are complete. One that never holds is a wire. */
  private openLatch(cell: NetlistCell): Word {
    const { builder, words, wiring } = this;
    const open = this.control(cell, 'EN');
    if (!isAlwaysZero(builder.nodes, builder.not(open.value), LATCH_EFFORT)) {
      const what = `has state with no clock, such as a latch, in ${wiring.describe(cell.connections.Q).name}`;
      wiring.refuse(cell, what, 'Assign it in every branch, or add a default.');
    }
    return words.unknownIf(open.unknown, this.resolve(cell.connections.D));
  }

  private clockOf(cell: NetlistCell, { value }: Word): NodeId {
    if (this.builder.nodes[value].op !== 'input')
      this.wiring.refuse(
        cell,
        'has a flip-flop that the rising edge of a clock port does not clock',
        'Use an enable in place of a gated clock, and invert a falling one outside the module.',
      );
    this.clocks.add(value);
    return value;
  }

  private noteInitialValue(cell: NetlistCell): void {
    const text =
      'state has an initial value, which simulators and FPGAs obey and ASIC synthesis does not. It was obeyed';
    this.caveats.push({ place: this.source.placeOf(cell.attributes.src), text });
  }

  private addRegister(
    cell: NetlistCell,
    outputs: readonly Net[],
    initial: bigint | undefined,
    inputs: (state: Word) => RegisterInputs,
  ): Word {
    const { builder } = this;
    const { src } = cell.attributes;
    const [wire, width] = [this.signals.wireOf.get(outputs[0]), outputs.length];
    const shape = wire?.bits.length === width ? shapeOf(wire) : unsigned(width);
    const node = builder.leaf('register', shape);
    const state = this.words.known(builder.cast(node, unsigned(width)));
    // The user's name goes to the port.
    const isTaken = Object.hasOwn(this.source.netlist.ports, wire?.name ?? '');
    this.pending.push(() => {
      const { clock, next, reset } = inputs(state);
      builder.registers.push({
        name: plainName(wire?.name ?? 'state') + (isTaken ? '_reg' : ''),
        node,
        clock: this.clockOf(cell, clock),
        next: builder.cast(this.defined(next, src), shape),
        reset: reset && {
          signal: this.defined(reset.signal, src),
          value: wrap(reset.value, shape),
          async: true,
        },
        ...(initial !== undefined && { initial: wrap(initial, shape) }),
        location: locate(this.source, src),
      });
    });
    return state;
  }

  private addFlipFlops(cell: NetlistCell): Word {
    const { D, Q } = cell.connections;
    const digits = Q.map((net) => this.wiring.initial.get(net)).reverse();
    const initial = digits.some(Boolean) ? BigInt(`0b${digits.map((digit) => digit ?? '0').join('')}`) : undefined;
    if (initial !== undefined) this.noteInitialValue(cell);
    return this.addRegister(cell, Q, initial, () => ({
      clock: this.control(cell, 'CLK'),
      next: this.resolve(D),
      reset: this.asynchronousReset(cell),
    }));
  }

  /** Yosys takes a reset to a value that it has not worked out, such as `LIMIT - 1`, for an asynchronous load. */
  private asynchronousReset(cell: NetlistCell): RegisterInputs['reset'] {
    const { ARST, AD } = cell.connections;
    if (ARST && /[^01]/.test(cell.parameters.ARST_VALUE)) this.wiring.refuse(cell, 'resets a register to x');
    if (ARST) return { signal: this.control(cell, 'ARST'), value: BigInt(`0b${cell.parameters.ARST_VALUE}`) };
    if (!AD) return undefined;
    const loaded = this.resolve(AD);
    const value = this.builder.constantValue(loaded.value);
    if (value === undefined || !this.words.isKnown(loaded))
      return this.wiring.refuse(cell, 'has an asynchronous reset to a value that is not constant');
    return { signal: this.control(cell, 'ALOAD'), value };
  }

  private buildLibraryCell(cell: NetlistCell, { inputs, outputs, flipFlop }: LibraryCell): void {
    const { words, wiring } = this;
    const compute = (logic: PinFunction, state?: Word): Word =>
      foldLogic<Word>(logic, {
        pin: (pin) => {
          if (state && pin === flipFlop?.state) return state;
          if (state && pin === flipFlop?.inverted) return words.not(state);
          if (!inputs.some(({ name }) => name === pin))
            wiring.refuse(cell, `uses ${cell.type}, whose function reads ${pin}, which is no input`);
          return this.resolve([cell.connections[pin]?.[0] ?? 'z']);
        },
        constant: (value) => (value ? words.one : words.zero).word,
        not: (a) => words.not(a),
        and: (a, b) => words.and(a, b),
        or: (a, b) => words.or(a, b),
        xor: (a, b) => words.xor(a, b),
      });
    const stored =
      flipFlop &&
      this.addRegister(cell, [cell.connections[outputs[0].name]?.[0] ?? 'x'], undefined, (state) => {
        const resets = [flipFlop.clear, flipFlop.preset]
          .flatMap((logic, value) => (logic ? [{ signal: compute(logic, state), value: BigInt(value) }] : []))
          .filter(({ signal }) => !words.isKnown(signal) || this.builder.constantValue(signal.value) !== 0n);
        if (resets.length > 1) wiring.refuse(cell, 'has a flip-flop with both a set and a reset');
        return { clock: compute(flipFlop.clock, state), next: compute(flipFlop.next, state), reset: resets[0] };
      });
    for (const { name, logic } of outputs) {
      if (!cell.connections[name]?.length) continue;
      if (!logic) wiring.refuse(cell, `uses ${name} of ${cell.type}, which has no plain function in the library`);
      this.assign(cell.connections[name], compute(logic!, stored));
    }
  }

  private arrayOf({ parameters: { MEMID } }: NetlistCell): ArrayMemory {
    if (this.arrays.has(MEMID)) return this.arrays.get(MEMID)!;
    const { cells, memories } = this.source.netlist;
    const arrayCells = (this.arrayCells ??= Object.values(cells).filter(({ type }) => type.startsWith('$mem')));
    const cellsOf = (type: string): NetlistCell[] =>
      arrayCells.filter((cell) => cell.type === type && cell.parameters.MEMID === MEMID);
    const writers = cellsOf('$memwr_v2').sort((a, b) => numberOf(a, 'PORTID') - numberOf(b, 'PORTID'));
    const initials = cellsOf('$meminit_v2').map((cell) => this.withConstantPins(cell));
    const name = MEMID.replace(/^\\/, '');
    const { size, attributes } = memories![name];
    const location = locate(this.source, attributes?.src);
    if (size > READ_LIMITS.depth)
      refuseAt(
        location,
        `${name} has ${size} words, and the limit is ${READ_LIMITS.depth}`,
        'Keep it outside the module.',
      );
    const array = new ArrayMemory(
      this.words,
      { name: plainName(name), location },
      memories![name],
      initials,
      writers.length > 0,
    );
    this.arrays.set(MEMID, array);
    if (writers.length === 0) return array;
    if (initials.length > 0) this.noteInitialValue(initials[0]);
    this.pending.push(() => {
      const ports = writers.map((cell) => {
        const { ADDR, DATA, EN } = cell.connections;
        const enables = this.defined(this.resolve(EN), cell.attributes.src);
        // Yosys makes the data x wherever it is not written, and such an x goes nowhere.
        const { value, unknown } = this.resolve(DATA);
        const data = this.defined({ value, unknown: this.builder.and(unknown, enables) }, cell.attributes.src);
        return { clock: this.clockOf(cell, this.control(cell, 'CLK')), address: this.resolve(ADDR), data, enables };
      });
      array.connect(ports);
    });
    return array;
  }

  /** A cell that fills an array, with the logic on its pins worked out. */
  private withConstantPins(cell: NetlistCell): NetlistCell {
    const { words } = this;
    const digits = new Map([
      [words.zero, '0'],
      [words.one, '1'],
      [words.x, 'x'],
    ]);
    const digitOf = (bit: Bit): string =>
      digits.get(bit) ?? this.wiring.refuse(cell, 'fills an array with a value that is not constant');
    const pins = Object.entries(cell.connections).map(([pin, nets]) => [
      pin,
      words.bitsOf(this.resolve(nets)).map(digitOf),
    ]);
    return { ...cell, connections: Object.fromEntries(pins) };
  }
}

/** A netlist as one flat module with the same ports, and then those that give each x its value. */
export function convertNetlist(
  source: Elaborated,
  library?: CellLibrary,
  poll?: () => void,
): { module: ModuleDef; caveats: Caveat[] } {
  const converter = new Converter(source, library, poll);
  return { module: converter.convert(), caveats: [...source.caveats, ...converter.caveats] };
}
