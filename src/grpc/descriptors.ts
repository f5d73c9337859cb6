// proto-loader publishes its types only as encoded descriptors, and has no decoder for them.

/** One encoded descriptor. Its fields go by their numbers in descriptor.proto. */
export class Descriptor {
  private readonly fields = new Map<number, (number | Buffer)[]>();

  constructor(bytes: Buffer) {
    let at = 0;
    const varint = (): number => {
      let value = 0;
      for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
        byte = bytes[at++] ?? 0;
        value += (byte & 0x7f) * scale;
      }
      return value;
    };
    const take = (length: number): Buffer => bytes.subarray(at, (at += length));
    while (at < bytes.length) {
      const tag = varint();
      const [number, wire] = [Math.floor(tag / 8), tag % 8];
      const value = wire === 0 ? varint() : take(wire === 2 ? varint() : wire === 1 ? 8 : 4);
      const values = this.fields.get(number) ?? [];
      values.push(value);
      this.fields.set(number, values);
    }
  }

  has(field: number): boolean {
    return this.fields.has(field);
  }

  number(field: number): number | undefined {
    return this.fields.get(field)?.[0] as number | undefined;
  }

  text(field: number): string {
    return this.fields.get(field)?.[0]?.toString() ?? '';
  }

  list(field: number): Descriptor[] {
    return (this.fields.get(field) ?? []).map((bytes) => new Descriptor(bytes as Buffer));
  }
}

/** The number of the name, in every descriptor. */
export const NAME = 1;
export const FILE = { package: 2, messages: 4, enums: 5, services: 6 };
export const SERVICE = { methods: 2 };
export const METHOD = { request: 2, response: 3 };
export const MESSAGE = { fields: 2, messages: 3, enums: 4, options: 7, oneofs: 8 };
export const FIELD = { label: 4, type: 5, typeName: 6, default: 7, options: 8, oneof: 9 };
export const ENUM = { values: 2, valueNumber: 2 };
export const OPTION = { packed: 2, mapEntry: 7 };
export const LABEL_REPEATED = 3;
export const TYPE = { bool: 8, string: 9, bytes: 12 };
export const LONG_TYPES: readonly unknown[] = [3, 4, 6, 16, 18];
