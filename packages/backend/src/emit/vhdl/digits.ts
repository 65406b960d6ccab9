import type { Scope } from '../print/scope.js';

/**
 * Declares a function `name(value, radix, least)` that gives a signed vector's digits, at least `least` of them. VHDL's
 * own stop at 32 bits for decimals, and give capitals for hex.
 */
export function declareDigits(scope: Scope, name: string): string[] {
  const locals = ['value', 'radix', 'least', 'symbols', 'rest', 'text', 'first'].map((wish) =>
    scope.claim(`${name}_${wish}`),
  );
  const [value, radix, least, symbols, rest, text, first] = locals;
  return [
    '  -- pragma translate_off',
    `  function ${name}(${value} : signed; ${radix}, ${least} : integer) return string is`,
    `    constant ${symbols} : string(1 to 16) := "0123456789abcdef";`,
    `    variable ${rest} : unsigned(${value}'length + 4 downto 0);`,
    `    variable ${text} : string(1 to ${value}'length + 1);`,
    `    variable ${first} : integer := ${text}'right + 1;`,
    '  begin',
    `    if ieee.std_logic_1164.is_x(std_logic_vector(${value})) then`,
    '      return "x";',
    '    end if;',
    `    ${rest} := unsigned(abs resize(${value}, ${rest}'length));`,
    `    while ${rest} /= 0 or ${text}'right + 1 - ${first} < ${least} loop`,
    `      ${first} := ${first} - 1;`,
    `      ${text}(${first}) := ${symbols}(to_integer(${rest} mod ${radix}) + 1);`,
    `      ${rest} := ${rest} / ${radix};`,
    '    end loop;',
    `    if ${value} < 0 then`,
    `      return "-" & ${text}(${first} to ${text}'right);`,
    '    end if;',
    `    return ${text}(${first} to ${text}'right);`,
    '  end function;',
    '  -- pragma translate_on',
  ];
}
