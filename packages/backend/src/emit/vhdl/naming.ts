import { attributedParts } from '@arith/dsl/internal';
import { wordsOf } from '../print/keywords.js';
import type { Naming } from '../print/naming.js';

/** Those of VHDL-2008 with its PSL, and the few that VHDL-2019 adds. */
const KEYWORDS = `
  abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body buffer bus
  case component configuration constant context cover default disconnect downto else elsif end entity exit fairness file
  for force function generate generic group guarded if impure in inertial inherit inout is label library linkage literal
  loop map mod nand new next nor not null of on open or others out package parameter port postponed private procedure
  process property protected pure range record register reject release rem report restrict restrict_guarantee return rol
  ror select sequence severity shared signal sla sll sra srl strong subtype then to transport type unaffected units
  until use variable view vmode vpkg vprop vunit wait when while with xnor xor`;

/** The names that the printed text relies on, which a signal would hide. */
const LIBRARY_WORDS = `
  character extern failure falling_edge false ieee integer resize rising_edge rtl shift_left shift_right signed std std_logic
  std_logic_vector string to_integer to_signed to_unsigned true unsigned work`;

const RESERVED = wordsOf(KEYWORDS, LIBRARY_WORDS);

/** GHDL reads names of up to 1,023 characters, and suffixes need some of those. */
const MAX_LENGTH = 900;

/** A letter first, no underscore last or beside another, and case is ignored. */
export const VHDL_NAMING: Naming = {
  language: 'VHDL',
  rule: 'Start with a letter, and use letters and digits, with single underscores between them.',
  keywords: RESERVED,
  reserved: RESERVED,
  portsHideModule: true,
  isIdentifier: (name) => name.length <= MAX_LENGTH && /^[A-Za-z](_?[A-Za-z\d])*$/.test(name),
  mend(name) {
    const joined = (name.slice(0, MAX_LENGTH - 1).match(/[A-Za-z\d]+/g) ?? []).join('_');
    return /^[A-Za-z]/.test(joined) ? joined : `n${joined}`;
  },
  key: (name) => name.toLowerCase(),
  temporary: (owner, count) => `${owner}_t${count}`,
  // The components that stand for extern modules, and the attributes, with a type that only they need.
  fixedNames: (def) => [
    ...def.instances.flatMap(({ module }) => (module.extern ? [module.name] : [])),
    ...attributedParts(def).flatMap(({ attributes }) => [...Object.keys(attributes!), 'boolean']),
  ],
};

/** Names that cannot be changed. One that is not legal, or that differs from another only in case, is `\extended\`. */
export function escapeNames(names: readonly string[]): string[] {
  const { key, isIdentifier } = VHDL_NAMING;
  const counts = new Map<string, number>();
  for (const name of names) counts.set(key(name), (counts.get(key(name)) ?? 0) + 1);
  const isPlain = (name: string): boolean =>
    isIdentifier(name) && !RESERVED.has(key(name)) && counts.get(key(name)) === 1;
  return names.map((name) => (isPlain(name) ? name : `\\${name.replaceAll('\\', '\\\\')}\\`));
}
