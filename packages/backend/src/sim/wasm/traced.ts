import { withPlainState } from '@arith/dsl/internal';
import type { ModuleDef, NodeId, Port } from '@arith/dsl/ir';
import { WasmMachine } from './machine.js';
import { compileWords } from './words/compile.js';
import { readValue, sameValue } from '../machine/columns.js';
import { PROBE_PREFIX } from '../machine/probes.js';
import { PERIOD, TraceFile } from '../trace/file.js';
import { change, codeOf, header, type Variable } from '../trace/vcd.js';

/** The words of memories up to this depth are traced, as in Verilator. */
const MOST_TRACED_DEPTH = 32;

/** The module with a port for every named signal, and the variables that stand for its ports by index. */
function withProbes(flat: ModuleDef): { probed: ModuleDef; variables: Variable[] } {
  const [nodes, ports] = [[...flat.nodes], [...flat.ports]];
  const ids = new Map<NodeId, number>();
  ports.forEach(({ node, direction }, i) => direction === 'input' && ids.set(node, i));
  const variables: Variable[] = [];
  const probe = (name: string, node: NodeId, kind: Variable['kind']): void => {
    const { width, signed } = nodes[node];
    if (!ids.has(node)) {
      ids.set(node, ports.push({ name, path: [name], direction: 'output', width, signed, isClock: false, node }) - 1);
    }
    variables.push({ path: name.split('.'), width, kind, id: ids.get(node)! });
  };
  for (const { name, node } of flat.ports) if (!name.startsWith(PROBE_PREFIX)) probe(name, node, 'wire');
  for (const { name, node } of flat.registers) probe(name, node, 'reg');
  for (const { name, node } of flat.names) probe(name, node, 'wire');
  flat.memories.forEach(({ name, depth, width, signed, contents }, param) => {
    for (let i = 0; !contents && depth <= MOST_TRACED_DEPTH && i < depth; i++) {
      const address = nodes.push({ op: 'const', args: [], param: 0, width: 8, signed: false, value: BigInt(i) }) - 1;
      probe(`${name}[${i}]`, nodes.push({ op: 'read', args: [address], param, width, signed }) - 1, 'reg');
    }
  });
  return { probed: { ...flat, nodes, ports }, variables };
}

interface Wire {
  readonly code: string;
  readonly port: Port;
  readonly column: Uint32Array;
  readonly written: Uint32Array;
}

const LOW = new Uint32Array(1);

/** The built-in engine with one lane, writing every change to a VCD file. */
export class TracedMachine extends WasmMachine {
  private readonly wires: readonly Wire[];
  private readonly file: TraceFile;
  private time = 0;

  constructor(flat: ModuleDef, path: string) {
    const { probed, variables } = withProbes(flat);
    super(compileWords(withPlainState(probed), 1));
    this.wires = [...new Set(variables.map(({ id }) => id))].map((id): Wire => {
      const column = this.columns[id];
      return { code: codeOf(id), port: probed.ports[id], column, written: column.slice() };
    });
    this.file = new TraceFile(path);
    this.file.write(header(flat.name, variables));
  }

  override edge(count: number): boolean {
    this.record(false);
    const failed = super.edge(count);
    this.settle(count, false);
    this.record(true);
    if (failed) this.file.flush();
    return failed;
  }

  sample(): void {
    this.record(false);
    this.time += PERIOD / 2;
  }

  override close(): void {
    super.close();
    this.file.write(`#${this.time}\n`);
    this.file.close();
  }

  private record(clocksHigh: boolean): void {
    let text = '';
    for (const { code, port, column, written } of this.wires) {
      const now = port.isClock && !clocksHigh ? LOW : column;
      if (this.time > 0 && sameValue(now, 0, written, 0, now.length)) continue;
      written.set(now);
      text += change(code, port.width, port.width === 1 ? now[0] & 1 : readValue(now, 0, { ...port, signed: false }));
    }
    if (text) this.file.write(this.time === 0 ? `#0\n$dumpvars\n${text}$end\n` : `#${this.time}\n${text}`);
    this.time += PERIOD / 2;
  }
}
