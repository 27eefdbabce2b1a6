import { Faults } from '@planogram/problems';
import { expect, it } from 'vitest';
import { checkOperators, OPERATOR_GROUPS, OPERATORS, type Operator } from '../src/index.js';
import { parse, resultOf } from './support.js';

const INTRO = `# Operators

Every operator of a formula. The examples are text expressions, run at 2026-01-15T12:00:00Z in UTC: \`round(x, 2)\` is
\`{"round": [{"var": "x"}, 2]}\` in JSONLogic. An operator whose name is a sign can be called in backticks.

- Null compares as 0, so \`cost < 5\` holds for a product without a cost. Test \`cost is not null\` first.
- A backslash in quoted text starts a JSON escape. Double it in a regular expression: \`"\\\\bwool\\\\b"\`.
- Regular expressions have RE2's syntax, without lookaround or backreferences.

The page is generated from the table in \`libs/logic/src/operators\` by \`npx vitest run --project unit libs/logic -u\`.
`;

const code = (text: string) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const row = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;

function rowOf({ name, arity: [least, most], description, example: [text, result] }: Operator): string {
  const count = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  return row([code(name), count, description, code(text), code(JSON.stringify(result))]);
}

it.each([...OPERATORS.values()])(
  'the example of $name uses it and gives its result',
  ({ name, example: [text, result] }) => {
    const [faults, used] = [new Faults(), new Set<string>()];
    checkOperators(parse(text), faults, ({ operator }) => used.add(operator));
    expect(faults.all).toEqual([]);
    expect(used).toContain(name);
    expect(resultOf(text)).toEqual(result);
  },
);

it('keeps the reference page in step with the table', async () => {
  const columns = ['Operator', 'Arguments', 'Description', 'Example', 'Result'];
  const head = row(columns) + row(columns.map(() => '---'));
  const groups = [...OPERATOR_GROUPS].map(
    ([title, group]) => `## ${title}\n\n${head}${group.map(rowOf).join('')}`,
  );
  await expect([INTRO, ...groups].join('\n')).toMatchFileSnapshot('../../../docs/reference/operators.md');
});
