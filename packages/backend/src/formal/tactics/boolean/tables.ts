// A lookup table is many gates on few inputs. As a ROM and as a `case` it has no gate in common, which defeats sweeping.
// So the outputs of such logic are compared whole, by decision diagrams.
import { arity, coneOf, FALSE, gateOf, INPUT, type Literal, truthTables } from '@arith/dsl/logic';
import { type Budget, equalByDiagrams, Equalities, gatesAbove, type Pair } from '../../kernel/index.js';
import type { SampledGraph } from '../problem/graph.js';
import { equate, type Problem } from '../problem/problem.js';

const MOST_ADDRESS_BITS = 12;
const LEAST_ADDRESS_BITS = 5;
const LEAST_GATES = 600;

/** The gates that depend on just these bits of one input word. */
interface Table {
  readonly inputs: readonly number[];
  readonly outputs: Set<number>;
}

function tablesOf({ graph, claim, inputs: words }: Problem): Table[] {
  const wordOf = new Map(words.flatMap((bits, word) => Array.from(bits, (bit) => [gateOf(bit), word])));
  const used = coneOf(graph, claim.pairs.flat());
  const byInputs = new Map<string, Table>();
  const tableOf = new Array<Table | undefined>(graph.size);
  const tableFor = (inputs: number[]): Table | undefined => {
    const isOneWord = inputs.every((input) => wordOf.get(input) === wordOf.get(inputs[0]));
    if (inputs.length > MOST_ADDRESS_BITS || !isOneWord) return undefined;
    const key = inputs.sort((a, b) => a - b).join();
    if (!byInputs.has(key)) byInputs.set(key, { inputs, outputs: new Set() });
    return byInputs.get(key);
  };
  for (let gate = 1; gate < used.length; gate++) {
    if (!used[gate]) continue;
    const pins = arity(graph.kind(gate));
    let within = 0;
    for (let pin = 0; pin < pins; pin++) if (tableOf[gateOf(graph.fanin(gate, pin))]) within++;
    if (graph.kind(gate) === INPUT) tableOf[gate] = tableFor([gate]);
    if (within === 0) continue;
    const fanins = graph.fanins(gate);
    const inputs = fanins.flatMap((fanin) => tableOf[fanin]?.inputs ?? []);
    const table = (tableOf[gate] = fanins.every((fanin) => tableOf[fanin])
      ? tableFor([...new Set(inputs)])
      : undefined);
    for (const fanin of fanins) if (tableOf[fanin] !== table) tableOf[fanin]?.outputs.add(fanin);
  }
  for (const gate of claim.pairs.flat().map(gateOf)) tableOf[gate]?.outputs.add(gate);
  return [...byInputs.values()].filter(({ outputs }) => outputs.size > 0);
}

const literalsOf = (gates: Iterable<number>): Literal[] => Array.from(gates, (gate) => 2 * gate);

/** The pairs of outputs that have one truth table. Samples would miss most of a table's words. */
function equalOutputs(graph: SampledGraph, inputs: readonly number[], outputs: readonly number[]): Pair[] {
  const gates = gatesAbove(graph, literalsOf(outputs), inputs);
  const tables = truthTables(graph, inputs, gates);
  // That a case is complete, and so never gives x, is a table of zeros.
  const zeros = tables.get(inputs[0])!.map(() => 0);
  const byTable = new Map<string, Literal>([[zeros.join(), FALSE]]);
  return outputs.flatMap((gate): Pair[] => {
    const inverted = tables.get(gate)![0] & 1;
    const key = tables
      .get(gate)!
      .map((word) => word ^ -inverted)
      .join();
    if (byTable.has(key)) return [[2 * gate + inverted, byTable.get(key)!]];
    byTable.set(key, 2 * gate + inverted);
    return [];
  });
}

const isWithin = (small: Table, large: Table): boolean => small.inputs.every((input) => large.inputs.includes(input));

export function mergeTables(problem: Problem, budget: Budget): Problem | undefined {
  const { graph, context } = problem;
  const tables = tablesOf(problem).sort((a, b) => b.inputs.length - a.inputs.length);
  const merged: Table[] = [];
  const facts: Equalities[] = [];
  for (const table of tables.filter(({ inputs }) => inputs.length >= LEAST_ADDRESS_BITS)) {
    if (merged.some((earlier) => isWithin(table, earlier))) continue;
    const size = gatesAbove(graph, literalsOf(table.outputs), table.inputs).length;
    if (size < LEAST_GATES) continue;
    // In one of the two forms, a bit of a table may not read the whole address.
    const outputs = tables.flatMap((other) => (isWithin(other, table) ? [...other.outputs] : []));
    const pairs = equalOutputs(graph, table.inputs, outputs);
    const fact = equalByDiagrams(context, pairs, table.inputs, { budget, nodes: 100 * size });
    if (fact instanceof Equalities) facts.push(fact);
    merged.push(table);
  }
  return facts.some(({ pairs }) => pairs.length > 0) ? equate(problem, facts) : undefined;
}
