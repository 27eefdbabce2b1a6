import { isList } from '@planogram/problems';
import { fieldsOf, isRootName, operationOf, type Logic } from './logic.js';
import { OPERATORS } from './operators/table.js';

/** Says a rule in plain words, from the phrase that each operator has in the table. */
export function explainLogic(logic: Logic, nameOf: (name: string) => string): string {
  const say = (node: Logic, inLoop: boolean, isInner: boolean): string => {
    if (isList(node))
      return node.length ? `[${node.map((item) => say(item, inLoop, false)).join(', ')}]` : 'an empty list';
    const operation = operationOf(node);
    if (!operation) return node === null ? 'nothing' : JSON.stringify(node);
    const { operator: name, args } = operation;
    const fields = fieldsOf(operation);
    if (fields)
      return `an object with ${fields.map(([key, rule]) => `${key} as ${say(rule, inLoop, true)}`).join(', ')}`;
    if (name === 'var' && args.length < 2 && operationOf(args[0]) === undefined) {
      const path = typeof args[0] === 'string' ? args[0] : JSON.stringify(args[0] ?? '').replace('""', '');
      return inLoop && !isRootName(path) ? sayElement(path) : nameOf(path);
    }
    const operator = OPERATORS.get(name);
    const isChoice = name === 'if' || name === '?:';
    const parts = args.map((arg, index) =>
      say(arg, inLoop || (operator?.loops === true && index === 1), !isChoice || isBranching(arg)),
    );
    if (name === 'var')
      parts[0] = operationOf(args[0]) ? `the value named ${parts[0]}` : say({ var: [args[0]] }, inLoop, true);
    const phrase = operator?.says(parts) ?? name;
    // Brackets keep apart what a sentence would run together.
    return isInner && args.length > 1 ? `(${phrase})` : phrase;
  };
  const sentence = say(logic, false, false);
  return `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`;
}

function isBranching(logic: Logic): boolean {
  return operationOf(logic)?.operator === 'if';
}

function sayElement(path: string): string {
  if (path === '' || path === 'current') return 'the element';
  if (path.startsWith('accumulator'))
    return `the result so far${path.slice('accumulator'.length).replace('.', "'s ")}`;
  return `its ${path.replace(/^current\./, '').replaceAll('_', ' ')}`;
}
