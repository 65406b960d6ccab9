// Which instances are dissolved into their parents. Sums cannot merge, and times cannot be carried, across a module's
// ports. So an instance is dissolved where its arithmetic meets other arithmetic with no register between, or meets a
// constant. Any other stays, and its module is optimised once for all its instances.
import type { InstanceDef, ModuleDef, Node } from '@arith/dsl/ir';
import { inline, postOrder } from '@arith/dsl/internal';
import { sourceOfBit } from '../words/wiring.js';

export const isArithmetic = ({ op }: Node): boolean => ['add', 'sub', 'mul', 'div', 'rem', 'lt'].includes(op);

export const childrenOf = ({ instances }: ModuleDef): ModuleDef[] =>
  instances.map(({ module }) => module).filter(({ extern }) => !extern);

/** By module and port: whether arithmetic reads an input, or drives an output, with no register between. */
type Exposed = ReadonlyMap<ModuleDef, readonly boolean[]>;

/** By node: whether arithmetic drives it, and whether it drives arithmetic, with no register between. */
function arithmeticAround({ nodes, instances }: ModuleDef, exposed: Exposed): { before: boolean[]; after: boolean[] } {
  const [before, after] = [nodes.map(isArithmetic), nodes.map(() => false)];
  for (const { module, connections } of instances) {
    connections.forEach((id, port) => {
      if (id >= 0 && exposed.get(module)?.[port])
        (module.ports[port].direction === 'input' ? after : before)[id] = true;
    });
  }
  nodes.forEach(({ args }, id) => (before[id] ||= args.some((arg) => before[arg])));
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (after[id] || isArithmetic(nodes[id])) for (const arg of nodes[id].args) after[arg] = true;
  }
  return { before, after };
}

/** Gives a function from each module under `top` to that module with instances dissolved. */
export function dissolver(top: ModuleDef): (def: ModuleDef) => ModuleDef {
  const exposed = new Map<ModuleDef, boolean[]>();
  for (const def of postOrder(top, childrenOf)) {
    const { before, after } = arithmeticAround(def, exposed);
    exposed.set(
      def,
      def.ports.map(({ direction, node }) => (direction === 'input' ? after : before)[node]),
    );
  }

  return (start) => {
    for (let def = start; ;) {
      const { nodes } = def;
      const { before, after } = arithmeticAround(def, exposed);
      // A constant at the top is a sign that the port is wider than its value, if the whole is not constant.
      const isNarrowed = (id: number): boolean => sourceOfBit(nodes, id, nodes[id].width - 1).source === undefined;
      const meets = ({ module, connections }: InstanceDef): boolean =>
        connections.some((id, port) => {
          if (id < 0 || !exposed.get(module)?.[port]) return false;
          return module.ports[port].direction === 'input' ? before[id] || isNarrowed(id) : after[id];
        });
      // Attributes would go with the instance that has them.
      const dissolved = new Set(
        def.instances.filter((each) => !each.attributes && !each.module.attributes && meets(each)),
      );
      if (dissolved.size === 0) return def;
      def = inline(def, (instance) => dissolved.has(instance));
    }
  };
}
