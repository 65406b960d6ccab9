// The ports of a design with streams or a handshake, by their job. Both are the same thing here: a word moves on a
// channel in each clock in which its `valid` and `ready` are both 1.
import type { Module } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { declaresStreams } from '@arith/dsl/internal';
import { type Circuit, ModuleBuilder, type ModuleDef, type NodeId, type Port } from '@arith/dsl/ir';
import { clockingProblem } from '@arith/dsl/logic';
import { findFlag } from '../../sim/check/bench/protocol.js';
import { findStreams } from '../../sim/check/streams/channels.js';
import type { Reset } from '../../sim/machine/resets.js';
import { isData } from '../sequential/runner.js';

const BIT = { width: 1, signed: false };

/** The names of a channel's ports. */
export interface Channel {
  readonly valid: string;
  readonly ready: string;
  readonly data: readonly string[];
}

export interface Channels {
  readonly inputs: readonly Channel[];
  readonly outputs: readonly Channel[];
  /** The inputs of no channel, but for clocks and resets. */
  readonly settings: readonly string[];
  /** Whether some output is in no channel. */
  readonly hasOtherOutputs: boolean;
  /**
   * The rules of the protocol `'handshake'` differ from those of streams in two ways: a result may only come once its
   * input has been accepted, and `outValid` may wait for `outReady`.
   */
  readonly isHandshake: boolean;
}

const HANDSHAKE = { inValid: 'input', outReady: 'input', inReady: 'output', outValid: 'output' } as const;

/** Undefined for a design with neither. */
export function channelsOf(source: Module | undefined, def: ModuleDef, resets: readonly Reset[]): Channels | undefined {
  const rest = (taken: readonly string[], wanted: (port: Port) => boolean): string[] =>
    def.ports
      .filter((port) => wanted(port) && !taken.includes(port.name) && !resets.some(({ name }) => name === port.name))
      .map(({ name }) => name);
  const isOutput = ({ direction }: Port): boolean => direction === 'output';
  if (source?.protocol === 'handshake') {
    for (const [name, direction] of Object.entries(HANDSHAKE)) {
      if (findFlag(def, name, direction)) continue;
      refuse(`${def.name} has the protocol 'handshake', but no ${direction} ${name} of Bool.`, 'Add that port.');
    }
    const flags = Object.keys(HANDSHAKE);
    return {
      inputs: [{ valid: 'inValid', ready: 'inReady', data: rest(flags, isData) }],
      outputs: [{ valid: 'outValid', ready: 'outReady', data: rest(flags, isOutput) }],
      settings: [],
      hasOtherOutputs: false,
      isHandshake: true,
    };
  }
  if (!declaresStreams(source?.ports ?? {})) return undefined;
  const nameOf = (port: number): string => def.ports[port].name;
  const [inputs, outputs] = ['input', 'output'].map((direction) =>
    findStreams(def.ports)
      .filter(({ valid }) => def.ports[valid].direction === direction)
      .map(({ valid, ready, data }) => ({ valid: nameOf(valid), ready: nameOf(ready), data: data.map(nameOf) })),
  );
  const taken = [...inputs, ...outputs].flatMap(({ valid, ready, data }) => [valid, ready, ...data]);
  const hasOtherOutputs = rest(taken, isOutput).length > 0;
  return { inputs, outputs, settings: rest(taken, isData), hasOtherOutputs, isHandshake: false };
}

const nodeOf = ({ ports }: Pick<ModuleDef, 'ports'>, name: string): NodeId =>
  ports.find((port) => port.name === name)!.node;

/** A reference with no state gives only the results of a handshake, so its flags are made wires. */
export function withWiredFlags(reference: Circuit): Circuit {
  const sources = new Map([
    ['outValid', 'inValid'],
    ['inReady', 'outReady'],
  ]);
  const hasBoth = (port: Port): boolean => reference.top.ports.some(({ name }) => name === sources.get(port.name));
  const ports = reference.top.ports.map((port) =>
    hasBoth(port) ? { ...port, node: nodeOf(reference.top, sources.get(port.name)!) } : port,
  );
  const top = { ...reference.top, ports };
  return { top, modules: reference.modules.with(-1, top) };
}

/** A flat module that also assumes that each offer on its inputs stands, with the same data, until it is taken. */
export function withStandingOffers(def: ModuleDef, { inputs }: Channels, resets: readonly Reset[]): ModuleDef {
  if (def.registers.length === 0 || clockingProblem(def)) return def;
  const builder = ModuleBuilder.from(def);
  const { clock } = builder.registers[0];
  const flag = (name: string): NodeId => builder.cast(nodeOf(builder, name), BIT);
  const inverse = (bit: NodeId): NodeId => builder.add('not', BIT, [bit]);
  const allOf = (bits: NodeId[]): NodeId => bits.reduce((all, bit) => builder.add('and', BIT, [all, bit]));
  const previous = (next: NodeId): NodeId => {
    const node = builder.leaf('register', builder.nodes[next]);
    builder.registers.push({ name: 'offered', inferred: true, node, next, clock });
    return node;
  };
  const running = resets.map(({ name, active }) => (active ? inverse(flag(name)) : flag(name)));
  for (const { valid, ready, data } of inputs) {
    const isWaiting = previous(allOf([flag(valid), inverse(flag(ready)), ...running]));
    const same = data.map((name) => builder.add('eq', BIT, [nodeOf(builder, name), previous(nodeOf(builder, name))]));
    const isBroken = allOf([isWaiting, inverse(allOf([flag(valid), ...same])), ...running]);
    builder.assumptions.push({ holds: inverse(isBroken), message: '' });
  }
  return builder.finish();
}
