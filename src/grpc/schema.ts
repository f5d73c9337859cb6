// What proto-loader's plain objects do not show: which fields have presence, and which keys are no fields.

import { isReference } from '../foundation/builtins';
import { Descriptor, ENUM, FIELD, FILE, LABEL_REPEATED, LONG_TYPES } from './descriptors';
import { MESSAGE, METHOD, NAME, OPTION, SERVICE, TYPE } from './descriptors';

/** A field of a message, or the values of a map. */
export interface Field {
  /** Its message, the messages in its list, or its map. */
  readonly shape: Shape | undefined;
  readonly enumNames: readonly string[];
  readonly isBytes: boolean;
  /** Whether sending this decoded value means the same as sending none. */
  saysNothing(value: unknown): boolean;
}

/** A type of message, or of map. */
export interface Shape {
  field(key: string): Field | undefined;
  /** Whether `key` is a oneof, under which the decoder may name the member that is set. */
  isOneof(key: string): boolean;
  /** How the decoder spells a key. */
  keyAsRead(key: string): string;
  /** For an `Any`: the type that a URL names. */
  packed(url: string): Shape | undefined;
}

interface Declared {
  readonly name: string;
  readonly descriptor: Descriptor;
  readonly isEnum: boolean;
}

const never = (): boolean => false;
const joined = (scope: string, name: string): string => (scope ? `${scope}.${name}` : name);
const folded = (name: string): string => name.replaceAll('_', '').toLowerCase();
const option = (of: Descriptor, options: number, field: number): number | undefined =>
  of.list(options)[0]?.number(field);
const isMapEntry = (message: Descriptor): boolean =>
  option(message, MESSAGE.options, OPTION.mapEntry) === 1;

// proto-loader calls every file proto3. A field of proto2 shows by not being packed.
const hasPresence = (field: Descriptor): boolean =>
  field.has(FIELD.oneof) ||
  field.has(FIELD.default) ||
  option(field, FIELD.options, OPTION.packed) === 0;

function isZero(type: number | undefined, value: unknown): boolean {
  if (type === TYPE.string || type === TYPE.bytes)
    return (value as ArrayLike<unknown> | null)?.length === 0;
  if (typeof value === 'number') return Object.is(value, 0);
  return value === false || String(value) === '0';
}

/** protobufjs reads a 64-bit key as its eight bytes, and sends `'false'`, like any text, as true. */
function mapKey(type: number | undefined, key: string): string {
  if (type === TYPE.bool) return key === 'false' ? 'true' : key;
  if (!LONG_TYPES.includes(type) || !/^-?\d+$/.test(key)) return key;
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(key)));
  return bytes.toString('latin1');
}

/** The types that one call of proto-loader has loaded. */
export class Schema {
  private readonly declared = new Map<string, Declared>();
  private readonly shapes = new Map<string, Shape>();
  private readonly methods = new Map<string, [service: string, method: Descriptor]>();

  constructor(files: readonly Buffer[]) {
    for (const file of files.map((bytes) => new Descriptor(bytes))) {
      const scope = file.text(FILE.package);
      this.declare(scope, file.list(FILE.messages), file.list(FILE.enums));
      for (const service of file.list(FILE.services)) {
        const name = joined(scope, service.text(NAME));
        for (const method of service.list(SERVICE.methods))
          this.methods.set(`/${name}/${method.text(NAME)}`, [name, method]);
      }
    }
  }

  /** The type of the requests or responses of the method at `path`. */
  shapeAt(path: string, side: keyof typeof METHOD): Shape | undefined {
    const [service, method] = this.methods.get(path) ?? [];
    return method && this.shapeOf(this.resolve(service as string, method.text(METHOD[side])));
  }

  private declare(scope: string, messages: Descriptor[], enums: Descriptor[]): void {
    for (const descriptor of enums) {
      const name = joined(scope, descriptor.text(NAME));
      this.declared.set(name, { name, descriptor, isEnum: true });
    }
    for (const descriptor of messages.filter((each) => !isMapEntry(each))) {
      const name = joined(scope, descriptor.text(NAME));
      this.declared.set(name, { name, descriptor, isEnum: false });
      this.declare(name, descriptor.list(MESSAGE.messages), descriptor.list(MESSAGE.enums));
    }
  }

  private resolve(scope: string, written: string): Declared | undefined {
    if (written.startsWith('.')) return this.declared.get(written.slice(1));
    const levels = scope.split('.');
    for (let depth = levels.length; depth >= 0; depth--) {
      const found = this.declared.get(joined(levels.slice(0, depth).join('.'), written));
      if (found) return found;
    }
    return [...this.declared.values()].find(({ name }) => name.endsWith(`.${written}`));
  }

  private shapeOf(type: Declared | undefined): Shape | undefined {
    if (!type || type.isEnum) return undefined;
    let shape = this.shapes.get(type.name);
    if (shape) return shape;
    const { name, descriptor } = type;
    const fields = new Map<string, Field>();
    const oneofs = descriptor.list(MESSAGE.oneofs).map((oneof) => oneof.text(NAME));
    shape = {
      field: (key) => fields.get(key),
      isOneof: (key) => oneofs.includes(key),
      keyAsRead: (key) => key,
      packed: (url) =>
        name === 'google.protobuf.Any'
          ? this.shapeOf(this.resolve('', url.slice(url.lastIndexOf('/') + 1)))
          : undefined,
    };
    // A type may hold itself.
    this.shapes.set(name, shape);
    const entries = descriptor.list(MESSAGE.messages).filter(isMapEntry);
    for (const field of descriptor.list(MESSAGE.fields)) {
      const key = field.text(NAME);
      const entry = entries.find((each) => folded(each.text(NAME)) === folded(key));
      fields.set(key, entry ? this.mapOf(name, entry) : this.fieldOf(name, field));
    }
    return shape;
  }

  private mapOf(scope: string, entry: Descriptor): Field {
    const [key, value] = entry.list(MESSAGE.fields) as [Descriptor, Descriptor];
    const keyAsRead = (written: string): string => mapKey(key.number(FIELD.type), written);
    const values = { ...this.fieldOf(scope, value), saysNothing: never };
    return {
      shape: { field: () => values, isOneof: never, keyAsRead, packed: () => undefined },
      enumNames: [],
      isBytes: false,
      saysNothing: (map) => isReference(map) && Object.keys(map).length === 0,
    };
  }

  private fieldOf(scope: string, field: Descriptor): Field {
    const typeName = field.text(FIELD.typeName);
    const type = typeName ? this.resolve(scope, typeName) : undefined;
    const values = type?.isEnum ? type.descriptor.list(ENUM.values) : [];
    const zeros: unknown[] = values
      .filter((value) => !value.number(ENUM.valueNumber))
      .map((value) => value.text(NAME));
    const shape = this.shapeOf(type);
    const isList = field.number(FIELD.label) === LABEL_REPEATED;
    const isPlain = !isList && !shape && !hasPresence(field);
    const kind = field.number(FIELD.type);
    return {
      shape,
      enumNames: values.map((value) => value.text(NAME)),
      isBytes: kind === TYPE.bytes,
      saysNothing: (value) =>
        isList
          ? Array.isArray(value) && value.length === 0
          : isPlain && (zeros.includes(value) || isZero(kind, value)),
    };
  }
}

/** The shape of a message as it is written, which for an `Any` is that of the message in it. */
export function shapeAsWritten(shape: Shape | undefined, message: object): Shape | undefined {
  const url: unknown = Reflect.get(message, '@type');
  return (typeof url === 'string' ? shape?.packed(url) : undefined) ?? shape;
}
