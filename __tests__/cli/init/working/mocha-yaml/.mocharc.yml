# Types are only stripped.
require: tsx
extension: ts
