// The type that `mockery/runtime` is published with. Only expanded code imports it, so it offers nothing.

declare const runtime: unknown;

export = runtime;
