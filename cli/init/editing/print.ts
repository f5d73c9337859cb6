// Values as source text, in the style of the file that they go into.

/** Source text that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | number | boolean | null | Code | Value[] | Members;
export interface Members {
  [key: string]: Value;
}

export interface Style {
  isJson: boolean;
  quote: string;
  /** One level of indentation. */
  indent: string;
  newline: string;
  semicolon: string;
}

export const NEW_FILE: Style = {
  isJson: false,
  quote: "'",
  indent: '  ',
  newline: '\n',
  semicolon: ';',
};

const isMembers = (value: Value): value is Members =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Code);

function printString(text: string, { quote }: Style): string {
  const doubled = JSON.stringify(text);
  return quote === '"' || /['"]/.test(text) ? doubled : `'${doubled.slice(1, -1)}'`;
}

/** `key: value`. With the `margin` of its line, an object takes a line for each member. */
export function printMember(key: string, value: Value, style: Style, margin?: string): string {
  const isBare = !style.isJson && /^[a-z_$][\w$]*$/i.test(key);
  return `${isBare ? key : printString(key, style)}: ${print(value, style, margin)}`;
}

/** A value. Without a `margin` it stays on one line, as what is in an array always does. */
export function print(value: Value, style: Style, margin?: string): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return printString(value, style);
  if (Array.isArray(value)) return `[${value.map((each) => print(each, style)).join(', ')}]`;
  if (!isMembers(value)) return String(value);

  const inner = margin === undefined ? undefined : margin + style.indent;
  const members = Object.entries(value).map(([key, each]) => printMember(key, each, style, inner));
  if (members.length === 0) return '{}';
  if (inner === undefined) return `{ ${members.join(', ')} }`;
  const lines = members.map((member) => style.newline + inner + member).join(',');
  return `{${lines}${style.isJson ? '' : ','}${style.newline}${margin}}`;
}
