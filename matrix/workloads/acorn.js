import { readFileSync } from 'node:fs';
import { parse, tokenizer } from './acorn/index.js';

const source = readFileSync(`${__dirname}/acorn/index.js`, 'utf8');
const options = { ecmaVersion: 'latest', sourceType: 'module', locations: true };

function errorOf(code) {
  try {
    return parse(code, options);
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

export const run = () => [
  parse(source, options),
  [...tokenizer(source.slice(0, source.indexOf('var Parser =')), options)].length,
  ['let a; let a;', '/(?<a>.)(?<a>.)/', 'class A { m() { this.#b; } }', '`${'].map(errorOf),
];
